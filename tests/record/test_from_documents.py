"""`draft --from`, `validate --against` and `import`, on an invented regulation."""

import shutil

import pytest
import yaml

from kisoku.api.documents import draft_from, import_regulation, validate_against
from kisoku.api.inputs import Document, Source
from kisoku.errors import KisokuError
from support import ROOT, rows, run, write
from word_files import accepted
from word_samples import docx, numbering, paragraph, saved, table

LAKE = ROOT / "examples" / "word" / "rules"
TITLE = "Lakeside Trading Rules"
PROVISIONS = "{+Supplementary Provisions+}\n{+These revisions shall take effect on April 1, 2030.+}"
START = "These revisions take effect on April 1, 2030."
LATER = "The revisions to Rule {} take effect on {}, 2030."
NEAR, TICK = "lake-options.strikes.near", "lake-options.tick_size"
SIX = "[-six (6)-]{+eight (8)+}"


def rule_3(above="six (6)", below="six (6)", trigger="five (5)", rest=""):
    return (
        "Rule 3. Exercise Prices\n1. A contract opens with six (6) prices on each side, 50 points apart.\n"
        f"2. With {trigger} or fewer left, "
        f"prices are added until there are {above} above and {below} below.{rest}"
    )


def document(*content, provisions=PROVISIONS, **parts):
    return Source("amendment.docx", docx(TITLE, *content, provisions, **parts))


def drafted(*content, rulebooks=LAKE, **more):
    return draft_from(document(*content, **more), rulebooks=rulebooks)


def values(draft):
    return {each["rule"]: each["now"] for each in yaml.load(draft.text, yaml.BaseLoader)["changes"]}


def left(draft):
    return [(each.clause, each.message.code.split(".")[1]) for each in draft.changes if each.needs_person]


@pytest.fixture
def lake(tmp_path):
    return shutil.copytree(LAKE, tmp_path / "rules")


def test_a_changed_number_becomes_a_change_of_its_own_clauses_rule(tmp_path):
    file = saved(tmp_path / "a.docx", TITLE, rule_3(SIX, SIX, "[-five (5)-]{+seven (7)+}"), PROVISIONS)
    ran = run("draft", "--from", file, "--rulebooks", LAKE, "--output", tmp_path / "p.yaml")
    assert ran.status == 0, ran.words
    proposal = yaml.safe_load((tmp_path / "p.yaml").read_text(encoding="utf-8"))
    assert (str(proposal["effective"]), proposal["drafted_by"]) == ("2030-04-01", "drafter")
    assert proposal["changes"] == [
        {"rule": f"{NEAR}.top_up_at", "was": 5, "now": 7, "cite": f"{TITLE}, Rule 3(2)"},
        {"rule": f"{NEAR}.each_side", "was": 6, "now": 8, "cite": f"{TITLE}, Rule 3(2)"},
    ]
    assert run("validate", tmp_path / "p.yaml", "--against", file, "--rulebooks", LAKE).status == 0


@pytest.mark.parametrize(
    ("text", "reasons"),
    [
        (rule_3(SIX), ["two-places"]),
        (rule_3(SIX, "[-six (6)-]{+nine (9)+}"), ["two-places", "two-places"]),
        (rule_3(SIX, "[-six-]{+eight+} (6)"), ["two-places", "words-and-digits"]),
        (rule_3(trigger="[-four (4)-]{+three (3)+}"), ["no-rule"]),
        (rule_3(trigger="[-four (4)-]{+five (5)+}"), ["already"]),
        (rule_3(trigger="[-five (5)-]{+5%+}"), ["other-kind"]),
        (rule_3(trigger="[-five (5)-]{+half of the seven (7)+}"), ["text-wording"]),
        (rule_3(rest=" Notice is given [-ten (10)-]{+five (5)+} days before."), ["no-rule"]),
        (rule_3(rest="[- The exchange may add more.-]"), ["text-wording"]),
    ],
)
def test_nothing_is_guessed(text, reasons):
    draft = drafted(text)
    assert values(draft) == {}
    assert left(draft) == [("Rule 3(2)", reason) for reason in reasons]


def test_what_needs_a_person_fails_the_command_and_stays_in_the_proposal(tmp_path):
    added = "{+3. The exchange may add others.+}"
    file = saved(tmp_path / "a.docx", TITLE, rule_3(SIX, SIX), added, PROVISIONS)
    ran = run("draft", "--from", file, "--rulebooks", LAKE)
    assert ran.status == 1
    assert [each["rule"] for each in yaml.safe_load(ran.out)["changes"]] == [f"{NEAR}.each_side"]
    assert "Rule 3(3)" in ran.out and "Rule 3(3)" in ran.err


def test_a_change_that_was_left_out_is_warned_of_until_its_entry_is_deleted(tmp_path):
    ladder = rule_3(SIX, SIX, "[-five (5)-]{+seven (7)+}")
    source = document(ladder, "{+3. The exchange may add others.+}")
    text = draft_from(source, rulebooks=LAKE, title="A wider near ladder").text
    file, books = write(tmp_path / "a.yaml", text), ("--rulebooks", LAKE)
    assert [row["code"] for row in rows("validate", file, "--strict", *books, status=1)] == ["needs-a-person"]
    assert run("impact", file, *books, "--output", report := tmp_path / "report.docx").status == 0
    assert any("not in this proposal: Lakeside Trading Rules, Rule 3(3)" in each for each in accepted(report))
    write(file, text.partition("needs_a_person:")[0])
    assert rows("validate", file, "--strict", *books) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["validate", "a.docx"], "kisoku draft --from"),
        (["draft", "--from", "a.docx", "--output", "b.docx"], "b.yaml"),
        (["draft", "--from", "first", "a.docx"], "quotation marks"),
        (["diff", "2030-01-01", "2030-04-01", "--output", "a.docx"], "has not been changed"),
    ],
)
def test_a_word_file_in_the_wrong_place_is_explained_and_left_alone(arguments, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = saved(tmp_path / "a.docx", TITLE, rule_3(SIX, SIX), PROVISIONS)
    before, ran = file.read_bytes(), run(*arguments, "--rulebooks", LAKE)
    assert (ran.status, words in ran.words) == (2, True)
    assert [each.read_bytes() for each in tmp_path.glob("*.docx")] == [before]


def test_an_inserted_clause_does_not_move_the_old_ones():
    levels = numbering(("decimal", "Rule %1.", 3), ("decimal", "%2."))
    draft = drafted(
        paragraph("Exercise Prices", level=0),
        paragraph("{+Prices are whole numbers.+}", level=1, end="ins"),
        paragraph(f"A contract opens with {SIX} prices on each side.", level=1),
        numbering=levels,
    )
    assert values(draft) == {"lake-options.strikes.initial.each_side": "8"}
    assert left(draft) == [("Rule 3(1)", "text-added"), ("Rule 3(1)", "renumbered")]


def bands(*edges):
    return {"by": "price", "bands": [dict(each) for each in edges]}


def test_a_number_in_a_table_changes_its_band():
    ticks = table(["Price", "Tick"], ["100 points or less", "1"], ["More than 100 points", "[-5-]{+10+}"])
    assert values(drafted("Rule 4. Tick Size", ticks)) == {
        TICK: bands({"up_to": "100", "then": "1"}, {"above": "100", "then": "10"})
    }


def test_an_edge_must_change_in_both_of_its_rows():
    ticks = table(["[-100-]{+200+} points or less", "1"], ["More than 100 points", "5"])
    assert left(drafted("Rule 4. Tick Size", ticks)) == [("Rule 4", "two-places")]


def test_an_inserted_row_gives_the_whole_table():
    ticks = table(
        ["100 points or less", "1 point"],
        ["More than 100 points{+, up to 1,000 points+}", "5 points"],
        ["ins", "More than 1,000 points", "10 points"],
    )
    draft = drafted("Rule 4. Tick Size", ticks)
    middle = {"above": "100", "up_to": "1000", "then": "5"}
    assert values(draft) == {
        TICK: bands({"up_to": "100", "then": "1"}, middle, {"above": "1000", "then": "10"})
    }
    assert not draft.needs_person


@pytest.mark.parametrize(
    ("first", "last"),
    [
        ("1 point", ["More than 1,000 points, except for puts", "10 points"]),
        ("1 point", ["More than 1,000 points", "10 ticks"]),
        ("1 point{+ for calls+}", ["More than 1,000 points", "10 points"]),
    ],
)
def test_a_table_with_new_words_is_not_drafted_without_them(first, last):
    middle = ["More than 100 points{+, up to 1,000 points+}", "5 points"]
    draft = drafted("Rule 4. Tick Size", table(["100 points or less", first], middle, ["ins", *last]))
    assert (values(draft), draft.needs_person) == ({}, True)


def test_a_japanese_table_of_new_and_old():
    sides = [
        f"第３条　（略）\n２　{trigger}種類以下となったときは、上下各{width}種類となるまで設定する。"
        for trigger, width in (("７", "８"), ("５", "６"))
    ]
    ending = ["付　則\nこの改正規定は、令和１２年４月１日から施行する。", ""]
    draft = drafted(table(["新", "旧"], sides, ending), provisions="")
    assert values(draft) == {f"{NEAR}.top_up_at": "7", f"{NEAR}.each_side": "8"}
    assert (str(draft.effective), draft.needs_person) == ("2030-04-01", False)


def test_digits_that_run_together_are_separated_by_the_rule():
    text = f"{TITLE}\nRule 3(1) Prices are set at intervals of 50100 points.\n"
    draft = draft_from(Source("a.txt", text.encode()), rulebooks=LAKE, effective="2030-04-01")
    assert values(draft) == {"lake-options.strikes.initial.interval": "100"}


def test_the_provisions_give_phases_and_limits():
    provisions = (
        "Supplementary Provisions\n1. These revisions shall take effect on April 1, 2030. "
        "However, the revisions to Rule 4 shall take effect on June 3, 2030.\n"
        "2. These revisions shall remain in effect until 30 June 2031."
    )
    tick = "Rule 4. The tick is 1 point up to 100 points, and [-5-]{+2+} points for a higher price."
    proposal = yaml.load(drafted(rule_3(SIX, SIX), tick, provisions=provisions).text, yaml.BaseLoader)
    assert (proposal["effective"], proposal["until"]) == ("2030-04-01", "2031-06-30")
    assert [each.get("effective") for each in proposal["changes"]] == [None, "2030-06-03"]


@pytest.mark.parametrize(
    ("sentence", "needs_person"),
    [
        ("This amendment comes into force on Monday, the 1st of April 2030.", False),
        ("Effective date: Apr. 1, 2030", False),
        ("These rules take effect on April 1, 2030 and do not apply to weekly contracts.", True),
        ("These revisions take effect on April 1, 2030. However, the exchange may name a later day.", True),
        (f"{START} These revisions apply only to contracts first listed on or after April 1, 2030.", False),
        (f"{START} These revisions apply only to contracts first listed on or after June 3, 2030.", True),
        (f"{START} {LATER.format('3(2)', 'May 1')} {LATER.format('3(2)', 'June 3')}", True),
    ],
)
def test_the_day_is_read_and_whatever_else_is_said_needs_a_person(sentence, needs_person):
    draft = drafted(rule_3(SIX, SIX), provisions=f"Supplementary Provisions\n{sentence}")
    assert (str(draft.effective), draft.needs_person) == ("2030-04-01", needs_person)


def test_the_provision_that_names_a_clause_most_exactly_gives_its_day():
    provisions = (
        f"Supplementary Provisions\n{START} {LATER.format('3(2)', 'June 3')} {LATER.format('3', 'May 1')}"
    )
    (entry,) = yaml.load(drafted(rule_3(SIX, SIX), provisions=provisions).text, yaml.BaseLoader)["changes"]
    assert entry["effective"] == "2030-06-03"


def test_a_number_that_differs_without_a_mark_is_noted():
    notices = drafted(rule_3(SIX, SIX, trigger="seven (7)")).notices
    assert [each.code for each in notices] == ["documents.unmarked"]


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Rule 3(1) The seven (7) values above and below are set, 50 points apart.", "seven (7)", "6"),
        ("Rule 4. The tick is one (1) point up to 300 points, and five (5) points above that.", "300", "100"),
    ],
)
def test_the_note_names_the_number_that_differs(text, wrong, right):
    changed = "Rule 2(1) There are [-two (2)-]{+three (3)+} contracts."
    (note,) = drafted(changed, text).notices
    assert f"'{wrong}'" in note and f"'{right}'" in note


@pytest.mark.parametrize("written", ["CRN {}", "CRN{}", "{} crowns", "{} CRN"])
def test_the_words_for_a_currency_come_from_the_rulebooks(lake, written):
    terms = "price_units: {lake-options: crowns}\nterms: {crown: {also: CRN}}\n"
    write(lake / "2026-01-06.yaml", f"format: 1\ntitle: Crowns\nas_of: 2026-01-06\n{terms}")
    low, high = written.format("100"), written.format("1,000")
    ticks = table(
        [f"{low} or less", "1"],
        [f"More than {low}{{+, up to {high}+}}", "5"],
        ["ins", f"More than {high}", "10"],
    )
    draft = drafted("Rule 4. Tick Size", ticks, rulebooks=lake)
    assert [band["then"] for band in values(draft)[TICK]["bands"]] == ["1", "5", "10"]


def test_the_provisions_of_earlier_amendments_are_passed_over():
    earlier = "Supplementary Provisions\nThese rules shall take effect on January 5, 2026.\n"
    assert str(drafted(rule_3(SIX, SIX), provisions=earlier + PROVISIONS).effective) == "2030-04-01"


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (document(rule_3(), provisions=""), "no-tracked-changes"),
        (Source("a.txt", b"Minutes of a meeting."), "no-marks"),
        (document(rule_3(SIX, SIX), provisions=""), "no-day"),
        (Source("a.docx", docx("Lunch is at [-12-]{+1+}.", PROVISIONS)), "which-regulation"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_document_that_cannot_be_drafted_says_why(source, code):
    with pytest.raises(KisokuError) as refused:
        draft_from(source, rulebooks=LAKE)
    assert refused.value.message.code == f"documents.{code}"


def test_an_amendment_on_record_is_drafted_from_the_rules_before_it(lake, tmp_path):
    first = drafted(rule_3(SIX, SIX), rulebooks=lake)
    assert run("adopt", write(tmp_path / "p.yaml", first.text), "--rulebooks", lake).status == 0
    again = drafted(rule_3(SIX, SIX), rulebooks=lake)
    assert (again.text, again.needs_person) == (first.text, False)
    assert "documents.on-record" in [notice.code for notice in again.notices]
    nine = "[-eight (8)-]{+nine (9)+}"
    assert values(drafted(rule_3(nine, nine), rulebooks=lake)) == {f"{NEAR}.each_side": "9"}
    later = drafted(rule_3(SIX, SIX), rulebooks=lake, provisions=PROVISIONS.replace("2030", "2031"))
    assert values(later) == {}
    assert later.needs_person


def test_rulebooks_with_no_clauses_go_by_their_citations():
    text = "Invented Harbour Rules\nRule 3. Strikes\nMore are added when ~~two~~ one or fewer are left.\n"
    harbour = ROOT / "examples" / "invented-exchange"
    draft = draft_from(Source("a.txt", text.encode()), rulebooks=harbour, effective="2030-04-01")
    assert values(draft) == {"pearl-options.strikes.near.top_up_at": "1"}


def against(changes, *content, effective="2030-04-01"):
    proposal = Document(
        "p.yaml", yaml.safe_dump({"format": 1, "title": "A", "effective": effective, "changes": changes})
    )
    found = validate_against(proposal, document(*content), rulebooks=LAKE)
    return sorted(each.code for each in found if "document" in each.code or "proposal" in each.code)


def change(rule, was, now, clause="Rule 3(2)"):
    return {"rule": rule, "was": was, "now": now, "cite": f"{TITLE}, {clause}"}


def test_a_proposal_is_compared_with_the_document_in_both_directions():
    wider, trigger = change(f"{NEAR}.each_side", 6, 8), change(f"{NEAR}.top_up_at", 5, 7)
    assert against([wider], rule_3(SIX, SIX)) == []
    assert against([wider, trigger], rule_3(SIX, SIX)) == ["not-in-document"]
    assert against([trigger], rule_3(SIX, SIX)) == ["not-in-document", "not-in-proposal"]
    assert against([wider | {"now": 9}], rule_3(SIX, SIX)) == ["differs-from-document"]
    assert against([wider], rule_3(SIX, SIX), effective="2030-04-02") == ["differs-from-document"]
    assert against([wider | {"until": "2030-12-30"}], rule_3(SIX, SIX)) == ["differs-from-document"]
    assert against([wider], rule_3(SIX)) == ["unclear-document"]


def test_new_wording_is_answered_by_an_edit_of_the_clause_and_excuses_no_other_number():
    text, wider = rule_3(SIX, SIX, rest="{+ This is done at once.+}"), change(f"{NEAR}.each_side", 6, 8)
    edit = {"reword_clause": f"{TITLE}, Rule 3(2)", "about": "It says when."}
    assert against([wider], text) == ["wording-not-in-proposal"]
    assert against([wider, edit], text) == []
    assert against([wider, edit, change(f"{NEAR}.top_up_at", 5, 7)], text) == ["not-in-document"]


def test_a_number_of_no_rule_excuses_no_change_of_a_rule_that_stays():
    text = rule_3(rest=" Notice is given [-ten (10)-]{+seven (7)+} days before.")
    assert against([change(f"{NEAR}.top_up_at", 5, 7)], text) == ["not-in-document", "not-in-proposal"]


def test_a_heading_for_another_product_is_not_taken_for_the_clause():
    text = "Enforcement Rules\nRule 10(3)\n(3) JPX-Nikkei Index 400 Options\nEvery [-100-]{+200+} points."
    draft = draft_from(Source("a.docx", docx(text, PROVISIONS)))
    assert (values(draft), left(draft)) == ({}, [("Rule 10(3)(3)", "unknown-clause")])


def test_edits_of_wording_come_back_from_our_own_file(tmp_path):
    edits = [
        {"reword_clause": f"{TITLE}, Rule 2(2)", "about": "Plainer words."},
        {"delete_clause": f"{TITLE}, Rule 3(1)"},
        {"add_clause": f"{TITLE}, Rule 5", "summary": "New strikes are published."},
    ]
    proposal = {"format": 1, "title": "Edits", "effective": "2030-04-01", "changes": edits}
    file = write(tmp_path / "p.yaml", yaml.safe_dump(proposal))
    assert run("impact", file, "--rulebooks", LAKE, "--output", tmp_path / "p.docx").status == 0
    draft = draft_from(tmp_path / "p.docx", rulebooks=LAKE)
    assert (yaml.safe_load(draft.text)["changes"], draft.needs_person) == (edits, False)


def test_an_imported_copy_follows_the_rules(lake, tmp_path):
    copy = saved(
        tmp_path / "copy.docx", TITLE, "(As of January 5, 2026)", rule_3(), "Rule 9. Fees\nNone {yet}."
    )
    linked = {row["clause"]: row["rules"] for row in rows("import", copy, "--rulebooks", lake)}
    assert linked["Rule 3(2)"] == f"{NEAR}.top_up_at; {NEAR}.each_side"
    proposal = write(tmp_path / "p.yaml", drafted(rule_3(SIX, SIX), rulebooks=lake).text)
    assert run("adopt", proposal, "--rulebooks", lake).status == 0

    def text(clause, day):
        (row,) = rows("clause", clause, "--on", day, "--rulebooks", lake)
        return row["source"], row["text"]

    sentence = "With five (5) or fewer left, prices are added until there are {0} above and {0} below."
    assert text("Rule 3(2)", "2030-03-29") == ("official", sentence.format("six (6)"))
    assert text("Rule 3(2)", "2030-04-01") == ("official", sentence.format("eight (8)"))
    assert text("Rule 9", "2030-04-01") == ("official", "None {yet}.")


def test_an_import_names_the_numbers_that_the_copy_lacks(lake):
    _, clauses = import_regulation(document(rule_3(trigger="four (4)"), provisions=""), lake)
    assert {each.clause: each.missing for each in clauses if each.missing} == {"Rule 3(2)": ("5", "50")}


def test_an_omitted_clause_is_not_stored(lake):
    copy = document("Rule 2. Contracts\n1. (Omitted)\n2. Trading ends on a Thursday.", provisions="")
    assert [each.clause for each in import_regulation(copy, lake)[1]] == ["Rule 2", "Rule 2(2)"]


@pytest.mark.parametrize("text", ["Rule 1. Purpose\nHello.", f"Pond Rules\n{rule_3()}"])
def test_a_text_that_may_be_another_regulations_is_not_stored(lake, text):
    with pytest.raises(KisokuError) as refused:
        import_regulation(Source("copy.txt", text.encode()), lake)
    assert refused.value.message.code == "documents.import-which-regulation"


def test_a_new_regulation_can_be_imported(lake):
    copy = Source("fees.txt", b"Rule 1. Fees\n1. A fee is due.\n(1) It is paid monthly.\n")
    import_regulation(copy, lake, regulation="Fee Schedule")
    found = rows("clause", "Fee Schedule", "--on", "2030-04-01", "--rulebooks", lake)
    assert [row["clause"] for row in found] == ["Rule 1", "Rule 1(1)", "Rule 1(1)(1)"]


def test_import_needs_a_folder_of_ones_own(tmp_path):
    assert run("import", saved(tmp_path / "copy.docx", TITLE, rule_3())).status == 2
