"""A draft as YAML, and the changes that a program can send with it. The amendments are invented."""

import html
import io
import re

import pytest

from kisoku.api.rulebooks import load
from kisoku.record.drafts import draft
from kisoku.record.forms.fields import Fields
from kisoku.record.forms.value import ValueFields
from kisoku.rulebook.findings import Document
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.rule_reader import read_body
from kisoku.rulebook.rules import Unknown
from kisoku.rulebook.writing import yaml_text

NEAR = "nikkei225-options.strikes.near"
BY_HAND = f"""\
# Agreed on Monday.
format: 1
changes:
- rule: {NEAR}.each_side
  was: 24
  now: 30  # or 32?
  cite: Rule 1

# Last, the heading.
title: >
  A long
  title
effective: 2047-03-01
"""


def editor(reply):
    return html.unescape(re.search(r'<textarea id="text"[^>]*>\n(.*?)</textarea>', reply.text, re.DOTALL)[1])


def post(client, text="", action="change", **fields):
    form = {"path": f"{NEAR}.top_up_at", "value": "29", "cite": "Rule 2", "effective": "2047/3/1", **fields}
    return client.post("/amend", data={"text": text, "action": action, **form}, follow_redirects=True)


def test_the_form_starts_a_draft_with_was_filled_in(client):
    assert editor(post(client, title="Later: a trigger")) == (
        "format: 1\ntitle: 'Later: a trigger'\neffective: 2047-03-01\nchanges:\n"
        f"  - rule: {NEAR}.top_up_at\n    was: 23\n    now: 29\n    cite: Rule 2\n"
    )


def test_the_form_adds_to_what_was_typed_and_leaves_the_rest(client, words):
    reply = post(client, BY_HAND.replace("\n", "\r\n"), title="A long title")
    added = f"- rule: {NEAR}.top_up_at\n  was: 23\n  now: 29\n  cite: Rule 2\n"
    assert editor(reply) == BY_HAND.replace("Rule 1\n", "Rule 1\n" + added)
    assert "Sound" in words(reply)


def test_a_second_change_to_a_rule_replaces_the_first(client):
    reply = post(client, BY_HAND, path=f"{NEAR}.each_side", value="32", title="Short", effective="2047-03-04")
    replaced = BY_HAND.replace("30  # or 32?", "32").replace("Rule 1", "Rule 2").replace("03-01", "03-04")
    assert editor(reply) == replaced.replace(">\n  A long\n  title", "Short")


def test_a_rule_can_be_repealed_and_a_day_closed(client):
    text = editor(post(client, action="repeal", path="nikkei225-options.strikes.extra"))
    text = editor(post(client, text, action="closed"))
    assert text.endswith(".extra\n    cite: Rule 2\n  - closed: \n    about: \n    cite: \n")
    filled = text.replace("closed: ", "closed: 2047-03-05").replace(": \n", ": Invented\n")
    verdicts = [client.post("/amend/check", data={"text": each}).json["verdict"] for each in (text, filled)]
    assert ["Fix the errors" in verdict for verdict in verdicts] == [True, False]


@pytest.mark.parametrize(
    ("text", "fields", "says"),
    [
        (BY_HAND, {"cite": ""}, "needs a citation"),
        (BY_HAND, {"effective": ""}, "takes effect"),
        (BY_HAND, {"effective": "2047-02-30"}, "2047-02-30"),
        ("title: [", {}, "cannot add to the draft"),
        ("{format: 1, changes: [{repeal: a}]}  # A comment", {}, "cannot add to the draft"),
        ("- a list", {}, "cannot add to the draft"),
    ],
)
def test_a_refused_change_loses_nothing(client, words, text, fields, says):
    reply = post(client, text, **fields)
    assert (reply.status_code, editor(reply)) == (400, text)
    assert says in words(reply)


def test_every_blank_has_the_space_after_its_colon(client):
    text = editor(post(client, editor(post(client, action="closed")), action="restate"))
    assert [line for line in text.splitlines() if line.endswith(":")] == ["changes:"]
    assert text.count(": \n") == 7


def test_a_proposal_saved_by_notepad_opens(client):
    text = BY_HAND.replace("Rule 1", "業務規程第7条")
    file = io.BytesIO(text.replace("\n", "\r\n").encode("cp932")), "proposal.yaml"
    assert editor(post(client, "title: old", "open", file=file)) == text


def test_the_impact_can_be_backtested(client, words, japanese_closes):
    key = client.post("/amend/check", data={"text": BY_HAND}).json["draft"]
    fields = {"draft": key, "closes": (io.BytesIO(japanese_closes), "closes.csv")}
    address = client.post("/amend/impact", data=fields).location
    assert "49 to 61 strikes" in words(client.get(address))
    assert "series_listed" in client.get(address + "&format=csv").text
    assert "series_listed" not in client.get(f"/amend/impact?draft={key}&format=csv").text


def test_every_rule_comes_back_unchanged_from_an_untouched_form():
    books, altered = load(), []
    day = books.exchange.record.timeline[-1].day
    for entry in books.show(on=day):
        if isinstance(entry.source.body, Unknown):
            continue
        fields = Fields(ValueFields.of(entry.source.body).fields())
        proposal = draft(books.exchange, day, {entry.rule: ValueFields.posted(fields).typed()}, "Rule 1")
        (change,) = read_revision(Document("draft", yaml_text(proposal))).changes
        if not entry.source.says(read_body(change.now)):
            altered.append(entry.rule)
    assert altered == []


def test_the_form_keeps_the_dates_of_the_change_that_it_replaces(client):
    dated = BY_HAND.replace("  cite: Rule 1\n", "  cite: Rule 1\n  until: 2047-06-30\n")
    assert "  until: 2047-06-30\n" in editor(post(client, dated, path=f"{NEAR}.each_side", value="28"))
