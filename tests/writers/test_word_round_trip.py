"""`draft --from` on a Word file that Kisoku wrote gives the proposal back."""

import random
import shutil

import docx
import pytest
import yaml

from support import ROOT, SHARED, needs_shared, proposal, rows, run, write
from word_files import W, written

EXAMPLE = ROOT / "examples/word"
LAKE = "--rulebooks", EXAMPLE / "rules"
TICKS = "{by: price, bands: [{up_to: %s, then: %s}, {above: %s, then: %s}]}"
HEAD = ("title", "effective", "until", "applies_to", "published", "why", "drafted_by")


def amend(rule, was, now, clause, more=""):
    cite = f'"Lakeside Trading Rules, Rule {clause}"'
    return f"- {{rule: lake-options.{rule}, was: {was}, now: {now}, cite: {cite}{more}}}\n"


def loaded(file):
    return yaml.load(file.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)


def meaning(file, *books):
    """The proposal's own keys, and all that it changes in the rules and in the market."""
    effects = sorted(tuple(row.values()) for row in rows("impact", file, *books))
    return {key: loaded(file).get(key) for key in HEAD}, effects


def drafted_from(document, *books, status=0):
    back = document.with_suffix(".yaml")
    back.unlink(missing_ok=True)
    ran = run("draft", "--from", document, "--output", back, *books)
    assert ran.status == status, ran.err
    return back


def comes_back(file, folder, *books):
    report = written(folder / "report.docx", "impact", file, *books)
    assert meaning(drafted_from(report, *books), *books) == meaning(file, *books)


@needs_shared
@pytest.mark.parametrize(
    "file", sorted((SHARED / "proposals/sound").glob("*.yaml")), ids=lambda file: file.stem
)
def test_each_sound_sample_comes_back(file, tmp_path):
    comes_back(file, tmp_path)


def test_a_past_amendment_comes_back_from_its_diff(tmp_path):
    back = loaded(drafted_from(written(tmp_path / "changes.docx", "diff", "2026-02-13", "2026-02-16")))
    assert back["effective"] == "2026-02-16"
    assert {(each["rule"], each["was"], each["now"]) for each in back["changes"]} == {
        ("nikkei225-options.strikes.near.each_side", "16", "24"),
        ("nikkei225-options.strikes.near.top_up_at", "15", "23"),
    }


def test_a_shared_rule_comes_back_for_every_product_that_shares_it(tmp_path):
    day = "2nd Friday of (%s months before month), or earlier if closed"
    change = (
        f"- rule: shared.index-options.strikes.interval_change_date\n  was: {day % 3}\n  now: {day % 6}\n"
    )
    file = proposal(tmp_path, change + "  cite: Enforcement Rules, Rule 10(4)\n")
    text = written(tmp_path / "text.docx", "diff", "2047-02-28", "2047-03-01", "--with", file)
    assert loaded(drafted_from(text))["changes"] == loaded(file)["changes"]


def random_changes(choose):
    count, side, first, edge, tick = (
        choose.randint(*each) for each in ((3, 9), (7, 120), (7, 40), (101, 5000), (6, 50))
    )
    interval = choose.choice(["2.5", "25", "100", "1000"])
    period = "contracts.cycles.quarterly.period", "6 months", f"{3 * count} months", "2(1)"
    groups = [
        amend("contracts.cycles.quarterly.count", 2, count, "2(1)") + amend(*period),
        amend("strikes.near.each_side", 6, side, "3(2)")
        + amend("strikes.near.top_up_at", 5, side - 1, "3(2)"),
        amend("strikes.initial.each_side", 6, first, "3(1)"),
        amend("strikes.initial.interval", 50, interval, "3(1)")
        + amend("strikes.near.interval", 50, interval, "3(2)"),
        amend("tick_size", TICKS % (100, 1, 100, 5), TICKS % (edge, 1, edge, tick), "4"),
    ]
    return "".join(choose.sample(groups, choose.randint(1, 4)))


def in_force(file, *books):
    """Each rule's answer, with a length of time in months, as it may come back in years."""
    found = {
        row["rule"]: row["value"]
        for row in rows("show", "lake-options", "--on", "2047-03-01", "--with", file, *books)
    }
    words = found.pop("lake-options.contracts.cycles.quarterly.period").split()
    return found, sum(
        int(count) * (12 if "year" in unit else 1)
        for count, unit in zip(words[::2], words[1::2], strict=True)
    )


@pytest.mark.parametrize("is_imported", [False, True], ids=["summaries", "official"])
def test_random_values_come_back(tmp_path, is_imported):
    books, choose = ("--rulebooks", shutil.copytree(LAKE[1], tmp_path / "rules")), random.Random(is_imported)
    if is_imported:
        assert run("import", EXAMPLE / "regulation.docx", "--on", "2026-01-05", *books).status == 0
    for _ in range(8):
        file = proposal(tmp_path, random_changes(choose))
        text = written(tmp_path / "text.docx", "diff", "2047-02-28", "2047-03-01", "--with", file, *books)
        assert in_force(drafted_from(text, *books), *books) == in_force(file, *books)


WIDER = amend("strikes.initial.each_side", 6, 7, "3(1)")
KINDS = {
    "closure": "- {closed: 2047-03-14, cite: Notice 1, about: An upgrade}\n",
    "moved day": "- {move: lake-options, contract: 2047-06, last_trading_day: 2047-06-12, cite: Notice 2}\n",
    "repeal": "- {repeal: lake-options.code, cite: Notice 3}\n",
    "note": "- {add: lake-options.memo, now: {note: 呼値は見直す。}, cite: Notice 4, grade: assumed}\n",
    "formula": amend("strikes.initial.each_side", 6, "close / 400 rounded up to 1", "3(1)"),
    "two phases": WIDER + amend("strikes.initial.each_side", 7, 8, "3(1)", ", effective: 2047-06-03"),
    "one temporary": WIDER + amend("strikes.initial.interval", 50, 100, "3(1)", ", until: 2047-06-28"),
    "table by month": amend(
        "strikes.initial.interval",
        50,
        "{by: month, bands: [{before: 2048-03, then: 50}, {from: 2048-03, then: 25}]}",
        "3(1)",
    ),
    "table by text": amend(
        "strikes.initial.interval",
        50,
        "{by: cycle, bands: [{is: quarterly, then: 25}], otherwise: 50}",
        "3(1)",
    ),
    "reasons": "- {add: lake-options.check, cite: Notice 6,"
    " now: {reasons: [{when: 1 > 2, say: 'no: never'}], otherwise: fine}}\n",
}


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_in_the_schedule_comes_back(tmp_path, kind):
    head = "format: 1\ntitle: A trial\neffective: 2047-03-01\npublished: 2047-01-15\n"
    head += "why: It was asked for.\ndrafted_by: Rules Department\n"
    comes_back(write(tmp_path / "p.yaml", f"{head}changes:\n{KINDS[kind]}"), tmp_path, *LAKE)


def test_a_postponement_comes_back(tmp_path):
    planned = "--with", proposal(tmp_path, WIDER, name="planned.yaml")
    delay = proposal(tmp_path, "- {postpone: 2047-03-01, to: 2047-06-03, cite: Notice 7}\n", "2047-02-01")
    comes_back(delay, tmp_path, *LAKE, *planned)


def test_a_new_clause_comes_back(tmp_path):
    added = '- {add_clause: "Lakeside Trading Rules, Rule 5", summary: Strikes are published.}\n'
    file = proposal(tmp_path, added)
    back = drafted_from(written(tmp_path / "report.docx", "impact", file, *LAKE), *LAKE)
    assert loaded(back)["changes"] == loaded(file)["changes"]


def test_what_cannot_come_back_is_listed_for_a_person(tmp_path):
    fee = "- {add: lake-options.fee, cite: Notice 8, now: {inputs: {lots: number}, value: lots * 3}}\n"
    report = written(tmp_path / "report.docx", "impact", proposal(tmp_path, WIDER + fee), *LAKE)
    back = drafted_from(report, *LAKE, status=1)
    assert [each["rule"] for each in loaded(back)["changes"]] == ["lake-options.strikes.initial.each_side"]
    assert "lots * 3" in " ".join(back.read_text(encoding="utf-8").replace("#", "").split())


def test_the_table_of_new_and_old_gives_its_clauses_back_and_lists_its_schedule(tmp_path):
    file = proposal(tmp_path, WIDER + KINDS["closure"] + KINDS["repeal"])
    table = written(tmp_path / "table.docx", "impact", file, "--layout", "old-new", *LAKE)
    back = drafted_from(table, *LAKE, status=1)
    assert [(each["was"], each["now"]) for each in loaded(back)["changes"]] == [("6", "7")]
    left = [each["text"] for each in loaded(back)["needs_a_person"] if "Schedule of rules" in each["clause"]]
    assert [("2047-03-14" in each, "LAKE" in each) for each in sorted(left)] == [(False, True), (True, False)]


def test_the_drafter_can_be_named_when_drafting(tmp_path):
    values = "--effective", "2047-03-01", "--cite", "Notice 9", "--set", "lake-options.code=LAKE2"
    for source in (values, ("--from", EXAMPLE / "amendment.docx")):
        assert (
            "\ndrafted_by: Market Planning\n"
            in run("draft", *source, "--drafted-by", "Market Planning", *LAKE).out
        )


def retyped(file, old, new):
    """Changes the first inserted text that reads `old`, as someone would in Word."""
    document = docx.Document(file)
    next(each for each in document.element.findall(f".//{W}ins//{W}t") if each.text == old).text = new
    document.save(file)
    return file


def test_an_edit_in_word_is_what_comes_back(tmp_path):
    report = written(tmp_path / "report.docx", "impact", proposal(tmp_path, WIDER), *LAKE)
    assert loaded(drafted_from(retyped(report, "7", "9"), *LAKE))["changes"][0]["now"] == "9"


def test_a_clause_that_no_longer_agrees_with_the_schedule_needs_a_person(tmp_path):
    report = written(tmp_path / "report.docx", "impact", proposal(tmp_path, KINDS["two phases"]), *LAKE)
    drafted_from(retyped(report, "8", "9"), *LAKE, status=1)
