"""Drafts on disk, their cards, and the findings beside their fields. The amendments are invented."""

import pytest

from kisoku.web.app import create_app
from support import ROOT, change, proposal, run
from visitor import Visitor

NEAR = "nikkei225-options.strikes.near"
CITE = "Enforcement Rules, Rule 10(4)(1)b and c"
WIDER = f"""\
# Agreed on Monday.
format: 1
title: A wider ladder
effective: 2047-03-01
changes:
  - rule: {NEAR}.each_side
    was: 24  # since February
    now: 32
    cite: {CITE}
"""
WIDTH, SAVE = "Strikes on each side", "Save and check"


def opened(client, text=WIDER):
    return Visitor(client).fill({"A Word file": ("saved.yaml", text.encode())}).press("Open as a new draft")


def started(client, day):
    tab = Visitor(client, "/amend/form/ladder?product=topix-options")
    return tab.fill({WIDTH: 12}, "Near ladder").fill({"Effective date": day})


def findings_beside(tab, label, within=""):
    beside = tab.field(label, within).get("aria-describedby", None)
    return " ".join(each.text for each in tab.page.all("div") if each.get("id") == beside)


def test_two_tabs_have_a_draft_each_and_an_opened_file_replaces_neither(own):
    first, second = started(own, "2047-03-01"), started(own, "2047-04-01")
    first.press("Put in the draft"), second.press("Put in the draft")
    assert opened(own).proposal == WIDER
    assert "effective: 2047-03-01" in first.proposal and "effective: 2047-04-01" in second.proposal
    assert Visitor(own).text.count("Strike ladder of TOPIX Options") == 2


def test_a_duplicated_tab_neither_redates_the_first_nor_merges_into_it(own):
    first = started(own, "2047-03-01")
    second = Visitor(own, first.address).fill({WIDTH: 7}, "Far ladder").fill({"Effective date": "2047-04-01"})
    first.press("Put in the draft"), second.press("Put in the draft")
    assert "effective: 2047-03-01" in first.proposal and ".far." not in first.proposal
    assert "effective: 2047-04-01" in second.proposal and ".near." not in second.proposal


def test_drafts_and_unsent_typing_survive_a_restart(own, my_rules):
    draft, form = opened(own).fill({"Title": "Half typ"}).keep(), started(own, "2047-0").keep()
    again = create_app(my_rules).test_client()
    assert Visitor(again, draft.address).value("Title") == "Half typ"
    resumed = Visitor(again).press("Continue with it")
    assert (resumed.value("Effective date"), resumed.value(WIDTH, "Near ladder")) == ("2047-0", "12")
    assert resumed.address == form.address
    assert "Continue with it" not in resumed.press("Cancel").text
    assert (
        run("validate", "--strict", "--rulebooks", my_rules).status == 0
    )  # drafts are no part of the record


def test_two_tabs_on_one_draft_undo_nothing_of_each_other(own):
    first = opened(own)
    second, as_yaml = Visitor(own, first.address), Visitor(own, first.address).press("Show the YAML")
    first.fill({"Effective date": "2047-04-01"}).press(SAVE)
    second.fill({"New value": "30"}).press(SAVE)
    both = WIDER.replace("03-01", "04-01").replace("32", "30")
    assert first.proposal == both
    as_yaml.fill({"The draft": WIDER + "# Mine.\n"}).press("Save")
    assert "saved as a separate draft" in as_yaml.text
    assert (first.proposal, as_yaml.proposal) == (both, WIDER + "# Mine.\n")
    first.press("Remove")
    assert "this was not saved: 28" in second.fill({"New value": "28"}).press(SAVE).text


def test_a_finding_stands_beside_its_field_in_plain_words(client):
    tab = opened(client).fill({"Effective date": "2047-03-02", "New value": "many", "Title": ""}).press(SAVE)
    assert "many" in findings_beside(tab, "New value")
    tab.fill({"New value": "32"}).press(SAVE)
    assert "not a business day" in findings_beside(tab, "Effective date")
    assert "“Trigger for adding strikes, near ladder”" in findings_beside(tab, "New value")


def test_a_fix_is_applied(client):
    tab = opened(client).press("Apply this fix")
    assert tab.proposal.startswith(f"{WIDER}  - rule: {NEAR}.top_up_at\n    was: 23\n    now: 31\n")
    assert "Sound" in tab.text


def test_a_warning_is_accepted_with_its_reason_and_taken_back(client):
    tab = opened(client).press("Accept the warning")
    assert "without a reason" in tab.text
    tab.fill({"Why it is intended": "Members <b>asked</b>: so"}).press("Accept the warning")
    assert "0 errors, 0 warnings, 1 accepted warning" in tab.text
    assert "This is intended, because: Members <b>asked</b>: so" in tab.text
    assert tab.press("Stop accepting it").proposal == WIDER


def test_a_stale_change_can_start_from_the_rule_in_force(client):
    tab = opened(client, WIDER.replace("24  # since February", "16"))
    assert "has been 24 since 2026-02-16" in findings_beside(tab, "New value")
    assert "was: 24\n" in tab.press("Start from the rule in force").proposal


def test_a_draft_is_copied_and_deleted(own, my_rules):
    first = opened(own)
    copy = Visitor(own, first.address).press("Make a copy")
    assert "“A wider ladder” has been deleted" in Visitor(own, first.address).press("Delete this draft").text
    assert [file.read_text() for file in (my_rules / "drafts").glob("*.yaml")] == [copy.proposal] == [WIDER]
    assert Visitor(own, first.address).reply.status_code == 410


@pytest.mark.parametrize(
    "text",
    [
        "title: [",
        "- a list",
        "",
        "changes: text\nproducts: [a]\nnames: 3",
        "effective: [1]\ntitle: {a: b}\nchanges: [a, [b], {}, {rule: [x]}, {add: x, now: [[a]]}, {move: .}]",
        WIDER
        + "  - rule: a.b\n    was: {bands: 3}\n    now: {by: x, bands: [{then: [1]}, 4]}\nproducts: {a: b}",
        WIDER.replace("2047", "1901") + "accept: [{code: nothing, why: x}]\nexamples: [{name: a}]",
    ],
)
def test_a_draft_of_any_shape_has_its_pages(client, text):
    tab = opened(client, text)
    assert tab.reply.status_code == 200 and "Sound" not in tab.text
    key = tab.address.partition("=")[2]
    for page in ("yaml", "adopt", "impact", "form/closure", "form/ladder", "form/move", "form/rule"):
        query = "product=topix-options&rule=topix-options.tick_size&day=2047-03-08"
        assert client.get(f"/amend/{page}?draft={key}&{query}").status_code in (200, 400)
    assert tab.press(SAVE).proposal == text


def test_errors_do_not_say_where_kisoku_is_installed(client, tmp_path):
    page = client.get("/rules/topix-options.strikes.interval_change_date?in.month=0001-01")
    stale = opened(client, proposal(tmp_path, change(f"{NEAR}.each_side", 16, 32)).read_text())
    assert "strikes.yaml:" in page.text and "2026-02-16.yaml" in stale.text
    assert str(ROOT) not in page.text + stale.reply.text
