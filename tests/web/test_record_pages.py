"""Word files, the review, the log and withdrawal, on the invented exchange in examples/word."""

import io
import shutil
import zipfile

import pytest

from copies import Copy, edit
from kisoku.web.app import create_app
from support import ROOT, rows, run
from visitor import Visitor
from word_samples import docx

TITLE, WIDTH = "Lakeside Trading Rules", "lake-options.strikes.near.each_side"
PROVISIONS = "{+Supplementary Provisions+}\n{+These revisions shall take effect on March 1, 2047.+}"
REVIEW = {"Reviewed by": "The <b>reviewer</b>", "Reason": "Members asked.", "Your name": "The drafter"}


def rule_3(width="six (6)", trigger="five (5)", rest=""):
    return (
        "Rule 3. Exercise Prices\n1. A contract opens with six (6) prices on each side, 50 points apart.\n"
        f"2. With {trigger} or fewer left, prices are added "
        f"until there are {width} above and {width} below.{rest}"
    )


WIDER = rule_3("[-six (6)-]{+eight (8)+}", "[-five (5)-]{+seven (7)+}")


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(ROOT / "examples" / "word" / "rules", tmp_path / "rules")


@pytest.fixture
def lake(folder):
    return create_app(folder).test_client()


def uploaded(client, *content):
    file = "amendment.docx", docx(TITLE, *content)
    return Visitor(client).fill({"A Word file": file}).press("Open as a new draft")


def adopted(tab):
    tab.press("Review and adopt").fill(REVIEW)
    return tab.press("Adopt with the warnings" if "Adopt with the warnings" in tab.text else "Adopt")


def width_on(folder, day):
    return rows("eval", WIDTH, "--on", day, "--rulebooks", folder)[0]["value"]


def test_a_word_file_with_no_date_is_asked_for_one_and_need_not_be_chosen_again(lake):
    tab = uploaded(lake, WIDER)
    assert "Give that day with “Effective date”" in tab.text
    tab.fill({"Effective date": "2047-03-01"}).press("Open as a new draft")
    assert tab.value("New value", "Strikes on each side") == "8"


def test_a_draft_that_departs_from_its_word_file_cannot_be_adopted(lake, folder):
    tab = uploaded(lake, WIDER, PROVISIONS).fill({"New value": "9"}, "Strikes on each side")
    assert "but the proposal gives 9" in tab.press("Save and check").text
    address = tab.address.replace("/amend", "/amend/adopt")
    assert lake.post(address, data={"confirmed": "yes"}).status_code == 400
    assert lake.get(address.replace("adopt", "impact") + "&format=docx").status_code == 400
    assert "Adopted." in adopted(tab.press("Stop comparing it with amendment.docx")).text
    assert width_on(folder, "2047-03-01") == "9"


@pytest.mark.parametrize(
    ("rest", "kind", "clause"),
    [
        (" {+The exchange announces each addition.+}", "reword", "Rule 3(2)"),
        ("\n{+3. The exchange announces each addition.+}", "add", "Rule 3(3)"),
    ],
)
def test_a_marked_change_of_words_waits_for_a_person(lake, rest, kind, clause):
    tab = uploaded(lake, rule_3(rest=rest), PROVISIONS)
    assert "still need you" in tab.text and "announces each addition" in tab.text
    tab.press("It changes only the wording")
    assert "still need you" not in tab.text
    assert f"{kind}_clause: {TITLE}, {clause}" in tab.proposal and "#" not in tab.proposal
    assert "Sound" in tab.text and "Adopted." in adopted(tab).text


@pytest.mark.parametrize(
    ("name", "data"), [("a.docx", b"PK\x03\x04 broken"), ("a.pdf", b"%PDF-1.7\0"), ("a.yaml", b"\0")]
)
def test_a_file_that_cannot_be_read_is_refused_by_name(lake, name, data):
    tab = Visitor(lake).fill({"A Word file": (name, data)}).press("Open as a new draft")
    assert tab.reply.status_code == 400 and f"That did not work {name}" in tab.text


def test_a_draft_downloads_as_word_with_tracked_changes(lake):
    key = uploaded(lake, WIDER, PROVISIONS).address.partition("=")[2]
    reply = lake.post(f"/amend/draft?draft={key}", data={"action": "download:tracked"}, follow_redirects=True)
    text = zipfile.ZipFile(io.BytesIO(reply.data)).read("word/document.xml").decode()
    assert "<w:ins " in text and "<w:del " in text
    assert reply.headers["Content-Disposition"].endswith(".docx")


def test_the_review_needs_a_reviewer_and_adopts_only_what_it_showed(lake, folder):
    draft = uploaded(lake, WIDER, PROVISIONS).fill({"Why it is intended": "Only the near ladder."})
    draft.press("Accept the warning")
    review = Visitor(lake, draft.address).press("Review and adopt")
    assert "Fill this in" in review.fill({**REVIEW, "Reviewed by": " "}).press("Adopt").text
    draft.fill({"Title": "Another title"}).press("Save and check")
    assert "has changed since this page showed it" in review.fill(REVIEW).press("Adopt").text
    assert width_on(folder, "2047-03-01") == "6"
    review.press("Adopt")
    (row,) = rows("log", "--rulebooks", folder)
    assert [row[key] for key in ("title", "reviewed_by", "why", "by")] == ["Another title", *REVIEW.values()]
    assert "The &lt;b&gt;reviewer" in lake.get("/log").text


def test_a_withdrawal_needs_a_reason_and_gives_the_draft_back(lake, folder):
    tab = adopted(uploaded(lake, WIDER, PROVISIONS)).press("See it in the log")
    assert "Your drafts" not in Visitor(lake).text
    assert "Say why" in tab.press("Withdraw 2047-03-01.yaml").press("Withdraw").text
    tab.fill({"Reason": "Adopted too soon.", "Your name": "The drafter"}).press("Withdraw")
    assert "Adopted too soon." in tab.text and "Withdraw 2047" not in tab.reply.text
    assert width_on(folder, "2047-03-01") == "6"
    assert f"rule: {WIDTH}" in tab.press("2047-03-01.yaml").text
    assert "Your drafts" in Visitor(lake).text
    assert lake.get("/log?format=csv").text.count("2047-03-01.yaml") == 2


def test_a_withdrawal_by_the_command_also_gives_the_draft_back(lake, folder):
    tab = uploaded(lake, WIDER, PROVISIONS)
    address = tab.address
    assert "This draft has been adopted" in adopted(tab).open(address).text
    assert run("withdraw", "2047-03-01.yaml", "--why", "Too soon", "--rulebooks", folder).status == 0
    assert tab.open(address).value("New value", "Strikes on each side") == "8"
    assert "This amendment was withdrawn" in tab.open("/log/revision?revision=2047-03-01").text


def test_a_revisions_page_shows_its_changes_and_says_if_it_was_edited_or_deleted(lake, folder):
    tab = adopted(uploaded(lake, WIDER, PROVISIONS)).open("/log/revision?revision=2047-03-01")
    assert [each.text for each in tab.page.all("del", "ins")] == ["6", "8", "5", "7"]
    assert "Members asked." in tab.text and "edited" not in tab.text
    for old, new in (("now: 8", "now: 9"), ("was: 6", "was: 4")):  # the second edit makes an error
        edit(folder / "2047-03-01.yaml", old, new)
        assert tab.open(tab.address).text.count("has been edited") == 1 and new in tab.text
    (folder / "2047-03-01.yaml").unlink()
    assert "has been deleted" in tab.open(tab.address).text and "Members asked." in tab.text


def test_the_impact_follows_the_draft_and_the_rulebooks(lake, folder):
    draft = uploaded(lake, WIDER, PROVISIONS).press("Stop comparing it with amendment.docx")
    address = draft.address.replace("/amend", "/amend/impact")
    assert "13 to 17 strikes" in Visitor(lake, address).text
    draft.fill({"New value": "9"}, "Strikes on each side").press("Save and check")
    assert "13 to 19 strikes" in Visitor(lake, address).text
    renamed = "format: 1\ntitle: A name\neffective: 2046-03-01\nchanges:\n"
    renamed += "- {rule: lake-options.name, was: Lake Index Options, now: Pond Options, cite: Rule 1}\n"
    (folder / "2046-03-01.yaml").write_text(renamed, encoding="utf-8")
    assert "Pond Options" in Visitor(lake, address).text


def test_a_revision_that_another_builds_on_is_not_withdrawn(lake):
    adopted(uploaded(lake, WIDER, PROVISIONS))
    later = Visitor(lake, "/amend/form/ladder?product=lake-options")
    later.fill({"Strikes on each side": 10}, "Near ladder").fill({"Effective date": "2047-04-01"})
    tab = adopted(later.press("Put in the draft")).open("/log").press("Withdraw 2047-03-01.yaml")
    assert "It cannot be withdrawn" in tab.text and "2047-04-01.yaml" in tab.text


def test_a_clause_is_amended_from_its_page_and_shows_an_imported_text(lake):
    tab = Visitor(lake, "/clauses").press("Import your own copy of a regulation")
    tab.fill({"A Word or text file": ("rules.docx", docx(TITLE, rule_3()))}).press("Import")
    tab.press(f"{TITLE}, Rule 3(2)")
    assert "until there are six (6) above" in tab.text
    tab.press("Amend this clause").fill(
        {"Strikes on each side": 8, "Trigger": 7, "Effective date": "2047-03-01"}
    )
    tab.press("Put in the draft")
    assert tab.value("Citation") == f"{TITLE}, Rule 3(2)"
    assert "until there are eight (8) above" in adopted(tab).open("/clauses?ref=3(2)&on=2047-03-01").text


def test_a_copy_is_updated_from_the_log_page(own, my_rules):
    assert "There is nothing to update" in Visitor(own, "/log/update").text
    # A copy made before the latest revision was shipped has neither its file nor its line in shipped.txt.
    latest, listed = max(my_rules.glob("2*.yaml")), my_rules / "shipped.txt"
    latest.unlink()
    lines = listed.read_text(encoding="utf-8").splitlines(keepends=True)
    listed.write_text("".join(line for line in lines if latest.name not in line), encoding="utf-8")
    tab = Visitor(own, "/log").press("Check for an update of the rulebooks")
    assert f"added {latest.name}" in tab.text and not latest.exists()
    assert "Updated." in tab.fill({"Your name": "The drafter"}).press("Update").text
    assert latest.exists()


def test_an_update_that_leaves_an_edited_file_behind_says_so(tmp_path, monkeypatch):
    copy, tea = Copy(tmp_path, monkeypatch), "2030-01-01/tea.yaml"
    edit(copy.folder / tea, "fee: 10", "fee: 15")
    edit(copy.shipped / tea, "fee: 10", "fee: 20")
    tab = Visitor(create_app(copy.folder).test_client(), "/log/update")
    assert "Partly updated." in tab.fill({"Your name": "The drafter"}).press("Update").text
    assert f"{tea} does not have the latest" in tab.press("See which").text
    assert "nothing to update" not in tab.text
