"""Doubts a list: a cycle's weekday or months against its name, and entries that are lost or malformed."""

import re
from collections.abc import Iterator, Sequence

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.prose import stems
from kisoku.language.values import MONTHS, WEEKDAYS
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Listing
from kisoku.rulebook.yaml_tree import Text

_MONTHS_IN = {"monthly": 12, "quarterly": 4}
_ADDS = r"add|extend|includ|join|more\b"
_REMOVES = (
    "remov|drop|delet|replac|swap|review|updat|revis|instead|no longer|out\\b|off\\b|leav|chang|mov|only|end"
)


def list_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    if not change.new or change.is_restated or not (change.is_prose or isinstance(change.new.body, Listing)):
        return
    entries, old = change.new.entries, change.old.entries if change.old else ()
    product = change.sides[1]
    for cycle in product.contracts.cycles if product else ():
        if change.local in (cycle.months.local, cycle.weekday.local):
            if message := _cycle_doubt(amendment, cycle.key, entries, old):
                yield Finding(message, change.place)
            return
    shapes = set(map(_shape, old))
    if len(old) > 5 and len(shapes) == 1:
        for entry in (each for each in entries if _shape(each) not in shapes):
            yield Finding(say("odd-list.entry", entry=entry, example=old[0]), entry.place)
    lost = [each for each in old if each not in entries and not amendment.has_words(re.escape(each.lower()))]
    if lost and len(old) > 2 and amendment.title.has(_ADDS) and not amendment.has_words(_REMOVES):
        yield Finding(say("part-lost.entries", entries=lost), change.place)


def _shape(entry: str) -> object:
    """Codes are alike if they are as long as one another. Words are all alike."""
    return len(entry) if entry[:1].isdigit() else None


def _cycle_doubt(
    amendment: Amendment, name: str, entries: Sequence[Text], old: Sequence[Text]
) -> Message | None:
    # An existing cycle keeps its name when an amendment moves it on purpose.
    moved = set(entries) - set(old) or set(old) - set(entries)
    if not entries or (old and all(amendment.has_words(each.lower()) for each in moved)):
        return None
    if _contradicts(name, entries):
        return say("odd-list.name", cycle=name, entries=entries)
    if entries[0] in WEEKDAYS or len(entries) <= 2 or _is_even(entries) or not _is_even(old):
        return None
    is_announced = all(amendment.has_words(each.lower()) for each in entries)
    return None if is_announced else say("odd-list.uneven", cycle=name, entries=entries)


def _contradicts(name: str, entries: Sequence[Text]) -> bool:
    """Whether a cycle's name, such as 'friday', 'jun-dec' or 'quarterly', does not fit its entries."""
    choices, words = WEEKDAYS if entries[0] in WEEKDAYS else MONTHS, set(stems(name))
    named = {each for each in choices if {each.lower(), each.lower()[:3]} & words}
    if not named <= set(entries):
        return True
    return choices is MONTHS and name in _MONTHS_IN and len(set(entries)) != _MONTHS_IN[name]


def _is_even(names: Sequence[Text]) -> bool:
    """Whether the months make a pattern that repeats within the year."""
    months = {MONTHS.index(name) for name in names}
    return any({(month + step) % 12 for month in months} == months for step in (4, 6))
