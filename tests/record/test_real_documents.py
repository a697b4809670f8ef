"""The exchange's own revisions, and other amendments made by marking its five texts."""

import pytest
import yaml

from kisoku.api.documents import draft_from, import_regulation, validate_against
from kisoku.api.inputs import Source
from support import ROOT, SHARED, needs_shared, rows, run
from word_samples import docx

pytestmark = needs_shared

TEXTS = SHARED / "regulations"
INDEX, CONTRACTS = "2023-11-11-index-options.txt", "2025-05-26-contract-revision.txt"
SECURITIES, STRIKES, WIDE = (
    "2025-11-17-securities-options.txt",
    "2026-02-16-strike-revision.txt",
    "wide-strikes.txt",
)


def changes(draft):
    return {
        each["rule"]: (each["was"], each["now"]) for each in yaml.load(draft.text, yaml.BaseLoader)["changes"]
    }


def test_the_revision_of_2026():
    draft = draft_from(TEXTS / STRIKES)
    near = "nikkei225-options.strikes.near"
    assert changes(draft) == {f"{near}.each_side": ("16", "24"), f"{near}.top_up_at": ("15", "23")}
    assert (str(draft.effective), draft.needs_person) == ("2026-02-16", False)
    found = validate_against(ROOT / "rulebooks/ose/2026-02-16.yaml", TEXTS / STRIKES)
    assert [each.code for each in found] == ["past-date"]


def test_the_revision_of_2025():
    draft = draft_from(TEXTS / CONTRACTS)
    assert changes(draft) == {"topix-futures.contracts.total": ("5", "13")}
    assert str(draft.effective) == "2025-05-26"
    listed = [each for each in draft.changes if each.needs_person]
    assert {each.clause for each in listed} == {
        *("Rule 7(1)(2)", "Rule 7(1)(3)", "Rule 7(1)(4)", "Rule 7(1)(8)", "Rule 7(2)(2)a", "Rule 7(2)(6)"),
        *("Rule 7(2)(7)", "Rule 15(1)(1)-2b", "Rule 15(2)(1)-2b(a)", "Rule 4-2", "Supplementary Provisions"),
    }
    assert {"five years", "four weeks"} <= {each.now for each in listed}
    found = validate_against(ROOT / "rulebooks/ose/2025-05-26.yaml", TEXTS / CONTRACTS)
    assert [each.message for each in found if each.severity == "error"] == []


def amended(name, *edits):
    """Pastes a text into Word, line by line, and tracks each edit after the words that lead to it."""
    text = (TEXTS / name).read_text(encoding="utf-8").partition("Supplementary Provisions\n\n1. These")[0]
    text = "".join(text.split("~~")[::2])
    for lead, old, new in edits:
        assert lead + old in text
        text = text.replace(lead + old, f"{lead}[-{old}-]{{+{new}+}}")
    return Source("amendment.docx", docx(text))


@pytest.mark.parametrize(
    ("name", "edits", "rule", "shown"),
    [
        (INDEX, [("c. TOPIX Options JPY ", "10,000", "1,000")], "topix-options.multiplier", "1,000"),
        (INDEX, [("20 pt. ≤ X < 50 pt.\t\t", "8%", "9%")], "topix-options.price_limit_rate", "9%"),
        (INDEX, [("More than 50 points\t", "5", "10")], "jpx400-options.tick_size", "10"),
        (INDEX, [("shall be ", "15", "20")], "dcb_halt", "else 20 seconds"),
        (SECURITIES, [("±JPY ", "120", "130")], "securities-options.dcb_range", "130"),
        (SECURITIES, [("multiplied by ", "25%", "30%")], "securities-options.price_limit_rate", "30%"),
        (SECURITIES, [("equivalent to ", "0.7%", "0.5%")], "securities-options.positions.rate", "then 0.5%"),
        (SECURITIES, [("Closing auction: ", "11:35", "11:40")], "sessions.morning.closing_auction", "11:40"),
        (WIDE, [("\t±JPY ", "13,000", "14,000")], "nikkei225-options.strikes.wide.range", "14000"),
        (WIDE, [("±", "800", "900")], "topix-options.strikes.wide.range", "900"),
        (
            CONTRACTS,
            [("the nearest ", "eight", "nine")],
            "nikkei225-options.contracts.cycles.serial.count",
            "9",
        ),
        (
            CONTRACTS,
            [("the day that is ", "thirty", "28")],
            "nikkei-vi-futures.contracts.last_trading_day",
            "28 days",
        ),
    ],
)
def test_one_changed_number_changes_one_rule(name, edits, rule, shown):
    draft = draft_from(amended(name, *edits), effective="2027-03-01")
    assert not draft.needs_person, [each.message for each in draft.changes]
    assert changes(draft)
    for path, (was, now) in changes(draft).items():
        assert path.endswith(rule)
        assert str(now).count(shown) == str(was).count(shown) + 1


def test_a_number_changed_in_one_of_two_clauses_is_not_drafted():
    text = (
        (TEXTS / STRIKES).read_text(encoding="utf-8").replace("sixteentwenty-four (1624)", "sixteen (16)", 1)
    )
    draft = draft_from(Source("a.txt", text.encode()))
    assert list(changes(draft)) == ["nikkei225-options.strikes.near.top_up_at"]
    assert [(each.clause, each.message.code) for each in draft.changes if each.needs_person] == [
        ("Rule 10(4)(1)c", "documents.two-places")
    ]


def test_a_rule_in_two_clauses_with_different_dates_is_not_drafted():
    text = (TEXTS / STRIKES).read_text(encoding="utf-8")
    later = "\nHowever, the revisions to Rule 10(4)(1)c shall take effect on March 2, 2026.\n"
    draft = draft_from(Source("a.txt", (text + later).encode()))
    assert list(changes(draft)) == ["nikkei225-options.strikes.near.top_up_at"]
    assert {each.message.code for each in draft.changes if each.needs_person} == {"documents.two-dates"}


def test_an_old_number_that_has_since_been_amended_is_reported():
    draft = draft_from(amended(INDEX, ("Closing auction: ", "3:15", "3:20")), effective="2027-03-01")
    assert [each.message.code for each in draft.changes] == ["documents.other-text"]


def test_an_imported_regulation_is_right_on_other_dates(my_rules):
    import_regulation(TEXTS / STRIKES, my_rules)
    for day, words in (
        ("2026-02-13", "sixteen (16) consecutive"),
        ("2026-02-16", "twenty-four (24) consecutive"),
    ):
        (row,) = rows("clause", "Rule 10(4)(1)b", "--on", day, "--rulebooks", my_rules)
        assert row["source"] == "official"
        assert words in row["text"]
    assert run("draft", "--from", TEXTS / STRIKES, "--rulebooks", my_rules).status == 0
