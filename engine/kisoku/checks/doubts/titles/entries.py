"""Doubts a title that names another weekday, or another code, than the one that the changes bring in."""

from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.prose import stems
from kisoku.language.values import WEEKDAYS
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Listing


def entry_doubts(amendment: Amendment) -> Iterator[Finding]:
    for change in amendment.amended:
        for said, written in filter(None, (_weekdays(amendment, change), _codes(amendment, change))):
            what = say("doubts.has", rule=change.local, new=written)
            message = say("title-disagrees.number", words=say("doubts.title"), said=said, change=what)
            yield Finding(message, change.place)


def _weekdays(amendment: Amendment, change: Change) -> tuple[str, str] | None:
    """Returns a weekday that only the title has, and one that only the new rule has."""
    title, old = amendment.title, change.old.text if change.old else ""
    new = change.new.text if change.new else ""
    added = [day for day in WEEKDAYS if day in new and day not in old]
    # A rule that counts from one weekday may well give another.
    if not added or {"before", "after"} & {*stems(new), *stems(title.plain)}:
        return None
    named = [day for day in WEEKDAYS if title.has(day.lower())]
    written = " ".join(f"{each.path} {each.new.text}" for each in amendment.amended if each.new).lower()
    missing = [day for day in named if day.lower() not in written and day not in old]
    return (missing[0], added[0]) if missing and set(added).isdisjoint(named) else None


def _codes(amendment: Amendment, change: Change) -> tuple[str, str] | None:
    """Returns a code that only the title has, and one that a list gains or loses and the title lacks."""
    if not (change.old and change.new and isinstance(change.new.body, Listing)):
        return None
    title, moved = amendment.title, sorted(set(change.new.entries) ^ set(change.old.entries))
    lengths = set(map(len, moved))
    said = [
        word for word in stems(title.plain) if word.isdigit() and len(word) in lengths and word not in moved
    ]
    unsaid = [code for code in moved if code.isdigit() and code not in title.text]
    if not (said and unsaid) or any(str(day.year) == said[0] for day in title.days):
        return None
    return said[0], unsaid[0]
