"""The page that `impact` and `diff` write."""

import re
from xml.etree import ElementTree

from kisoku.api.impact import assess_proposal
from kisoku.readers.source import Source
from kisoku.rulebook.findings import Document
from kisoku.writers.html import cite, report_page
from support import change, proposal, run, write

WIDER = change("topix-options.strikes.near.each_side", 9, 12)
CLOSES = "date,close\n2025-06-02,3000\n2025-06-03,3000\n2025-06-04,3000\n"  # invented


def page(folder, *command):
    ran = run(*command, "--output", folder / "report.html")
    assert (ran.status, ran.out) == (0, ""), ran.err
    return (folder / "report.html").read_text(encoding="utf-8")


def words(html):
    return " ".join(re.sub(r"<[^>]+>", "", html.split("</style>")[1]).split())


def chart(html, label):
    (found,) = (svg for svg in re.findall(r"<svg.*?</svg>", html, re.S) if f'aria-label="{label}' in svg)
    return ElementTree.fromstring(found)


def drawn(svg, kind):
    """Without the legend's sample, which comes last."""
    return svg.findall(f"*[@class='{kind}']")[:-1]


def test_an_impact_report_has_the_redline_the_findings_and_the_ladder(tmp_path):
    changes = WIDER + change("topix-options.strikes.near.top_up_at", 8, 10)
    closes = write(tmp_path / "closes.csv", CLOSES)
    html = page(tmp_path, "impact", proposal(tmp_path, changes), "--closes", closes)
    assert "<del>9</del> <ins>12</ins>" in html
    assert "Invented Rules, Rule 1" in html
    assert "proposal.yaml, line 7 [late-trigger]" in words(html)
    assert str(tmp_path) not in html
    # A trigger of 10 guarantees 11 strikes a side, two more than before.
    ladder = chart(html, "The strikes listed")
    assert (len(drawn(ladder, "strike")), len(drawn(ladder, "strike after"))) == (19, 4)
    assert {"Day", "Strike and close", "3,000"} <= set(ladder.itertext())


def test_a_report_needs_no_other_file_and_no_inline_style(tmp_path):
    html = page(tmp_path, "impact", proposal(tmp_path, WIDER), "--closes", write(tmp_path / "c.csv", CLOSES))
    assert html.count("<svg") == 3
    assert not re.search(r"<script|<link|<img|\ssrc=|\sstyle=|url\(|@import", html)


def test_a_diff_report_charts_the_lives_before_and_after(tmp_path):
    html = page(tmp_path, "diff", "2025-05-23", "2025-05-26", "topix-futures")
    assert "8 contracts appear on 2025-05-26" in words(html)
    lives = chart(html, "The trading periods")
    today = lives.find("line[@class='day']").get("x1")
    assert sum(bar.get("x") == today for bar in drawn(lives, "bar after")) == 8
    assert "2029-12: 2028-09-08 to 2029-12-13" in [
        "".join(bar.itertext()) for bar in drawn(lives, "bar before")
    ]


def test_a_band_table_is_marked_row_by_row(tmp_path):
    def bands(top):
        low = "{below: 1000, then: 0}, {from: 1000, below: 1500, then: 500}"
        low += ", {from: 1500, below: 2000, then: 800}"
        return f"{{by: quarter_end_close, bands: [{low}, {{from: 2000, then: {top}}}]}}"

    html = page(
        tmp_path,
        "impact",
        proposal(tmp_path, change("topix-options.strikes.wide.range", *map(bands, (1000, 1200)))),
    )
    assert "<td>below 1,000</td>" in html
    assert "<del>1,000</del>" in html
    assert "<ins>1,200</ins>" in html


def test_a_diff_with_nothing_in_it_says_so(tmp_path):
    assert "No rule changed." in words(page(tmp_path, "diff", "2026-02-17", "2026-02-18"))


def test_a_proposal_in_memory_is_assessed_and_its_text_stays_text():
    renamed = change("topix-options.name", "TOPIX Options", "<i>x</i>").replace("Invented", "<i>R&D</i>")
    text = f"format: 1\ntitle: <i>New</i>\neffective: 2047-03-01\nchanges:\n{renamed}{WIDER}"
    html = report_page(assess_proposal(Document("<i>.yaml", text), closes=Source("<i>.csv", CLOSES.encode())))
    assert "<i>" not in html
    assert "<h1>&lt;i&gt;New&lt;/i&gt;</h1>" in html
    assert "&lt;i&gt;R&amp;D&lt;/i&gt; Rules" in html


def test_only_web_addresses_in_a_citation_are_links():
    link = "https://example.org/?a=1&amp;b=2"
    assert cite("See https://example.org/?a=1&b=2.") == f'See <a href="{link}" rel="noreferrer">{link}</a>.'
    assert "<a" not in cite("javascript:alert(1) file:///rules.pdf")
    assert '"x' not in cite('https://example.org/"x')
