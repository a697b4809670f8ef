"""The page of a committee's report that someone signs, in HTML and in Word."""

import html
import re
import shutil
import subprocess

import pytest

from support import ROOT, change, proposal, write
from word_files import accepted, tables, written

LAKE = "--rulebooks", ROOT / "examples/word/rules"
CITE = "Lakeside Trading Rules, Rule 3(2)"
NEAR = "lake-options.strikes.near"


def saved(folder, head, changes):
    changes = changes.replace("Invented Rules, Rule 1", CITE)
    return write(folder / "p.yaml", f"format: 1\neffective: 2047-03-01\n{head}\nchanges:\n{changes}")


def in_word(folder, file):
    return dict(tables(written(folder / "report.docx", "impact", file, *LAKE))[0])


def in_html(folder, file):
    page = written(folder / "report.html", "impact", file, *LAKE).read_text(encoding="utf-8")
    found = re.findall(r'<th scope="row">(.*?)</th><td>(.*?)</td>', page.split("</table>")[0], re.S)
    points = ((label, re.findall(r"<(?:li|p)\b[^>]*>(.*?)</(?:li|p)>", cell)) for label, cell in found)
    return {label: html.unescape(re.sub("<[^>]+>", "", " / ".join(cell))) for label, cell in points}


BOTH = pytest.mark.parametrize("page_of", [in_word, in_html])


@BOTH
def test_the_page_says_what_why_when_who_and_with_what_effect(tmp_path, page_of):
    head = "title: Wider\nwhy: The index moves <further>.\ndrafted_by: Rules Department\nuntil: 2047-09-30"
    changes = change(f"{NEAR}.each_side", 6, 8) + change(f"{NEAR}.top_up_at", 5, 7)
    page = page_of(tmp_path, saved(tmp_path, head, changes))
    assert page["What changes"].split(" / ")[0] == (
        f"Lake Index Options: “Strikes on each side, near ladder” goes from 6 strikes to 8 strikes ({CITE})."
    )
    assert page["Why"] == "The index moves <further>."
    assert page["From when"].startswith("Friday 2047-03-01. It is temporary: its last day is 2047-09-30")
    assert page["Drafted by"] == "Rules Department"
    assert "from 13 to 17 strikes" in page["Effect on the market"]
    assert page["Warnings accepted"] == "None."


@BOTH
def test_what_the_proposal_does_not_say_is_not_made_up(tmp_path, page_of):
    page = page_of(tmp_path, saved(tmp_path, "title: Closed", "- {closed: 2047-03-05, cite: Notice 1}\n"))
    assert page["Why"] == page["Drafted by"] == "Not stated in the proposal."
    assert page["What changes"] == "Lakeside calendar: 2047-03-05 is a closed day (Notice 1)."


@BOTH
def test_a_warning_that_nobody_has_accepted_is_set_apart(tmp_path, page_of):
    wider = change(f"{NEAR}.each_side", 6, 8)
    page = page_of(tmp_path, saved(tmp_path, "title: Wider", wider))
    assert page["Warnings accepted"] == "None."
    assert "a side is down to 5" in page["Warnings not yet accepted"]
    head = "title: Wider\naccept: [{code: late-trigger, why: It saves listings.}]"
    page = page_of(tmp_path, saved(tmp_path, head, wider))
    assert re.search("a side is down to 5.* Accepted because: It saves listings.", page["Warnings accepted"])
    assert "a side is down to 5" not in page.get("Warnings not yet accepted", "")


@BOTH
def test_a_change_of_words_alone_is_on_the_page(tmp_path, page_of):
    added = '- {add_clause: "Lakeside Trading Rules, Rule 5", summary: Strikes are published.}\n'
    page = page_of(tmp_path, saved(tmp_path, "title: Publication", added))
    assert page["What changes"] == "Lakeside Trading Rules, Rule 5 is added. Strikes are published."
    assert page["From when"] == "Friday 2047-03-01."


def test_a_warning_about_two_rules_gives_both_their_plain_names(tmp_path):
    file = proposal(tmp_path, change("lake-options.strikes.initial.each_side", 6, 10))
    report = written(tmp_path / "report.docx", "impact", file, *LAKE)
    warning = next(line for line in accepted(report) if "stays at 6" in line)
    assert "near ladder" in warning and "each_side" not in warning


def test_rules_that_are_added_together_share_a_sentence(tmp_path):
    tier = "{interval: 25, each_side: 4, top_up_at: 3, starts: 1st Monday of month}"
    added = f"- {{add: lake-options.strikes.tiers.front, now: {tier}, cite: Notice 2}}\n"
    changes = in_word(tmp_path, saved(tmp_path, "title: Finer", added))["What changes"]
    assert changes.startswith(
        "Lake Index Options: 4 rules are added, among them “Strike interval, front ladder” (25 points)"
    )
    assert " / " not in changes


REASON = "The index moves further than it did. 指数の変動が大きい。 " * 30


def crowded(folder):
    closures = "".join(
        f"- {{closed: 2047-04-{day:02}, cite: Notice {day}}}\n"
        for day in range(1, 30)
        if day % 7 < 6 and day % 7
    )
    head = f"title: {'A long title. ' * 20}\nwhy: {REASON}\ndrafted_by: {'Rules Department, ' * 40}"
    return saved(folder, head, closures + change(f"{NEAR}.each_side", 6, 80))


def test_what_has_no_room_is_counted_and_given_on_the_following_pages(tmp_path):
    page = in_word(tmp_path, crowded(tmp_path))
    *shown, rest = page["What changes"].split(" / ")
    assert rest == f"And {22 - len(shown)} more, on the following pages."
    text = accepted(tmp_path / "report.docx")
    details = text[text.index("Details") :]
    assert sum("is a closed day" in line for line in details) == 21
    assert REASON.strip() in details


@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler"
)
def test_the_room_for_approval_is_on_the_first_printed_page(tmp_path):
    file = written(tmp_path / "report.docx", "impact", crowded(tmp_path), *LAKE)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", file], cwd=tmp_path, check=True)
    subprocess.run(["pdftotext", "report.pdf"], cwd=tmp_path, check=True)
    first, second, *_ = (tmp_path / "report.txt").read_text(encoding="utf-8").split("\f")
    assert all(label in first for label in ("Approved by", "Signature", "Conditions"))
    assert second.startswith("Details")
