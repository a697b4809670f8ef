"""Writes what was typed on a draft's cards back into the draft."""

import re
from typing import Any

from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.language.literals import narrow
from kisoku.messages import say
from kisoku.record.draft_store import digest
from kisoku.record.forms.cards import Address, Card, Entry, cards_of
from kisoku.record.forms.fields import Fields
from kisoku.record.forms.open_draft import OpenDraft, as_day
from kisoku.rulebook.clauses.bindings import escaped
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.writing import body_data

_FIELD = re.compile(r"((?:heading|c[0-9a-f]{12})-.+)-([0-9a-f]{12})")
_NUMBERING = re.compile(r"^\(?[0-9a-z-]{1,4}[.)] ")


def edits_in(fields: Fields) -> dict[str, str]:
    """Gives the new value of each field that differs from what its page showed."""
    named = ((_FIELD.fullmatch(name), fields.text(name)) for name in fields.lists)
    return {found[1]: text for found, text in named if found and digest(text) != found[2]}


def with_edits(draft: OpenDraft, edits: dict[str, str]) -> list[str]:
    """Returns the values that have no field any more, because another tab has removed their change."""
    entries = {entry.name: entry for card in cards_of(draft.text) for entry in card.entries}
    for name, text in edits.items():
        if name in entries:
            _set(draft, entries[name], text)
    return [text for name, text in edits.items() if name not in entries and text]


def _set(draft: OpenDraft, entry: Entry, text: str) -> None:
    group, key = _group(draft, entry.address), entry.address[-1]
    value: Any = [each.strip() for each in re.split("[,、]", narrow(text))] if entry.is_list else text
    value = str(as_day(text) or text) if entry.is_date else value
    if not text and key not in ("now", "value", "note", "unknown", "cite"):
        group.pop(key, None)
    elif group is draft.data:
        draft.put(str(key), value)
    else:
        group[key] = value


def _group(draft: OpenDraft, address: Address) -> Any:
    group: Any = draft.data
    for part in address[:-1]:
        group = group[part]
    return group


def _card(draft: OpenDraft, name: str) -> Card:
    card = next((each for each in cards_of(draft.text)[1:] if each.name == name), None)
    if card is None:
        raise KisokuError(say("forms.change-gone"))
    return card


def table_at(text: str, name: str) -> dict[str, str]:
    """Gives the fields with which the form for a rule opens on a table that a card shows."""
    for card in cards_of(text):
        for entry in (each for each in card.entries if each.name == name):
            start = card.entry("effective")
            return {"rule": entry.path, "own_effective": start.value if start else ""}
    raise KisokuError(say("forms.change-gone"))


def remove_card(draft: OpenDraft, name: str) -> None:
    address = _card(draft, name).address
    del _group(draft, address)[address[-1]]
    if address[1:] and not draft.data[str(address[0])]:
        del draft.data[str(address[0])]


def start_from_rule(draft: OpenDraft, name: str) -> None:
    """Makes a change start from the rule that is in force on its day."""
    card = _card(draft, name)
    if card.kind != "rule":
        raise KisokuError(say("forms.change-gone"))
    change = _group(draft, card.address)[card.address[-1]]
    draft.change_dates = {"effective": change["effective"]} if as_day(change.get("effective")) else {}
    change["was"] = body_data(draft.rule_without(change, card.path).body)


def record_wording(draft: OpenDraft, finding: Finding) -> None:
    """Answers a document's marked change by saying that it rewords or adds a clause, and changes no rule."""
    if "clause" not in finding.full_message.parameters:
        raise KisokuError(say("forms.finding-gone"))
    cite = str(finding.full_message.parameters["clause"])
    book = clauses_of(draft.on_record.record)
    if any(book.get(each, draft.day) for each in book.index.cited(cite)):
        draft.put_change({"reword_clause": cite, "about": finding.place.source_line.strip()})
    else:
        words = _NUMBERING.sub("", one_line(finding.full_message.parameters.get("now", "")))
        draft.put_change({"add_clause": cite, "text": escaped(words)})
