"""Reads back what only Kisoku writes in a Word file: the schedule, the reason and the day of publication."""

import re
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from kisoku.messages import say
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.marked import Paragraph
from kisoku.record.documents.schedule.rows import HEADERS
from kisoku.record.documents.schedule.rule_lines import value_from
from kisoku.rulebook.rules import NEW_CONTRACTS

_PATH = re.compile(r"[\w-]+(?:\.[\w:-]+)+")
_DAY = re.compile(r"calendars\.([^.]+)\.days\.([^.]+)")
_MOVED = re.compile(r"([^.]+)\.contracts\.moved\.([^.]+)\.([^.]+)")
_FIELD = "\0"  # stands for the value in one of our sentences


class Unread(NamedTuple):
    """A marked row that a person must write into the proposal."""

    name: str
    was: str
    now: str
    line: int


class Schedule(NamedTuple):
    """`rest` is the document without the schedule. `changes` and `keys` are for the proposal."""

    rest: list[Paragraph]
    changes: list[dict[str, Any]]
    unread: list[Unread]
    keys: dict[str, str]


def read_schedule(paragraphs: Sequence[Paragraph]) -> Schedule:
    found, tables = Schedule([], [], [], {}), set[int]()
    headings = say("amendment.schedule"), say("amendment.schedule-about")
    paragraphs = _without_two_columns(paragraphs, found.unread)
    for place, group in groupby(paragraphs, key=lambda each: each.cells[0][:2] if each.cells else None):
        row = list(group)
        if place and tuple(each.now for each in row) == HEADERS:
            tables.add(place[0])
            while found.rest and found.rest[-1].text in headings:
                found.rest.pop()
        elif not place or place[0] not in tables:
            found.rest.extend(each for each in row if not _take_key(each, found.keys))
        elif any(each.was != each.now for each in row):
            was, now = (
                [_lines(row, column, side) for column in range(len(HEADERS))] for side in ("was", "now")
            )
            if change := _change(was, now):
                found.changes.append(change)
            else:
                old, new = ("; ".join([*value, *source]) for _, value, source in (was, now))
                found.unread.append(Unread(" ".join(now[0] or was[0]), old, new, row[0].line))
    return found


def _without_two_columns(paragraphs: Sequence[Paragraph], unread: list[Unread]) -> Sequence[Paragraph]:
    """In a table of new and old, a rule's value and source share a cell, so its rows are left to a person."""
    texts = [each.now for each in paragraphs]
    title = say("amendment.japanese-title", name=say("amendment.schedule"))
    start = next((at for at, text in enumerate(texts) if text.split() == title.split()), len(texts))
    ends = (at for at in range(start, len(texts)) if texts[at] == say("amendment.japanese-provisions"))
    end, row = next(ends, len(texts)), list[Paragraph]()
    notes = say("amendment.schedule-about"), say("amendment.japanese-legend")
    own = [each for each in paragraphs[start + 1 : end] if each.now not in notes]
    for paragraph in own:
        row.append(paragraph)
        if paragraph is own[-1] or _field(paragraph.now or paragraph.was, say("amendment.path", path=_FIELD)):
            was, now = ("; ".join(filter(None, map(attrgetter(side), row[1:]))) for side in ("was", "now"))
            unread.append(Unread(row[0].now or row[0].was, was, now, row[0].line))
            row = []
    return [*paragraphs[:start], *paragraphs[end:]]


def _lines(row: Sequence[Paragraph], column: int, side: str) -> list[str]:
    texts = (getattr(each, side).strip() for each in row if each.cells[0].column == column)
    return list(filter(None, texts))


def _field(line: str, wording: str) -> str | None:
    """Returns what stands in a line where `wording`, one of our sentences, has its field."""
    start, _, end = wording.partition(_FIELD)
    return line[len(start) : len(line) - len(end)] if line.startswith(start) and line.endswith(end) else None


def _day(text: str | None) -> str | None:
    figures = find_figures(text or "")
    is_date = len(figures) == 1 and figures[0].kind == "date" and figures[0].text == text
    return str(figures[0].value) if is_date and figures[0].value else None


def _take_key(paragraph: Paragraph, keys: dict[str, str]) -> bool:
    """Adds the reason or the day of publication to `keys`, and says whether the paragraph gave one."""
    if why := _field(paragraph.now, say("amendment.why", why=_FIELD)):
        keys["why"] = why
    elif day := _day(_field(paragraph.now, say("amendment.published", day=_FIELD))):
        keys["published"] = day
    else:
        return False
    return True


def _source(lines: Sequence[str]) -> dict[str, str] | None:
    """The keys of a change that a row's last cell gives, or None if one of its lines is not understood."""
    keys = {"cite": lines[0]} if lines else {}
    for line in lines[1:]:
        readings = {
            "grade": _field(line, say("amendment.grade", grade=_FIELD)),
            "about": _field(line, say("amendment.about", about=_FIELD)),
            "effective": _day(_field(line, say("amendment.row-from", day=_FIELD))),
            "until": _day(_field(line, say("amendment.row-until", day=_FIELD))),
            "applies_to": NEW_CONTRACTS if line == say("amendment.row-new-contracts") else None,
        }
        if not any(readings.values()):
            return None
        keys |= {key: value for key, value in readings.items() if value}
    return keys or None


def _change(was: Sequence[list[str]], now: Sequence[list[str]]) -> dict[str, Any] | None:
    """Each side has the lines of the row's three cells."""
    names, source = now[0] or was[0], _source(now[2] or was[2])
    old, new = (value_from(side[1]) if side[1] else "" for side in (was, now))
    is_whole = all(all(side) or not any(side) for side in (was, now))
    if not (names and source and is_whole) or None in (old, new) or (was[0] and now[0] and was[0] != now[0]):
        return None
    if title := _field(names[0], say("amendment.day-of-revision", title=_FIELD)):
        day, to = (_day(" ".join(side[1])) for side in (was, now))
        return {"postpone": day, "to": to, "title": title, **source} if day and to else None
    path = _field(names[-1], say("amendment.path", path=_FIELD)) or ""
    if not _PATH.fullmatch(path):
        return None
    if not new:
        return {"repeal": path, **source}
    if old == new:
        regraded = {"grade": "text"} if "grade" in (_source(was[2]) or ()) else {}
        return {"restate": path, **regraded, **source} if _is_restated(was[2], now[2]) else None
    if (day_of := _DAY.fullmatch(path)) and new in ("closed", "open"):
        return {new: day_of[2], "calendar": day_of[1], **source}
    if moved := _MOVED.fullmatch(path):
        return {"move": moved[1], "contract": moved[2], moved[3]: new, **source}
    if about := source.pop("about", None):
        new = {**new, "about": about} if isinstance(new, dict) else {"value": new, "about": about}
    return {"rule": path, "was": old, "now": new, **source} if old else {"add": path, "now": new, **source}


def _is_restated(was: Sequence[str], now: Sequence[str]) -> bool:
    """Whether the citation, the grade or the description is what changes, rather than only a date."""
    old, new = (_source(lines) or {} for lines in (was, now))
    return any(old.get(key) != new.get(key) for key in ("cite", "grade", "about"))
