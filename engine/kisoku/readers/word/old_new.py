"""Reads a table with the new text beside the old (新旧対照表), and pairs paragraphs typed again."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby

from kisoku.language.literals import narrow
from kisoku.readers.word.marked import DELETED, INSERTED, KEPT, Paragraph

_NEW = re.compile(r"(?:新|改正後|改正案|変更後|new|revised|amended|after|proposed)")
_OLD = re.compile(r"(?:旧|改正前|現行|変更前|old|current|present|before|existing)")
_ABSENT = re.compile(
    r"[(\[]\s*(?:新設|削る|削除|new|newly (?:added|established)|added|deleted|removed)\s*[)\]]"
)
_WORD = re.compile(r"[A-Za-z]+|\d+(?:[,.:]\d+)*|\s+|.", re.DOTALL)
_LOOK_AHEAD = 30  # paragraphs, in the search for one's other version
_MOST_WORDS = 1500  # beyond which two versions are not compared word by word


def old_new_tables(paragraphs: Sequence[Paragraph]) -> list[Paragraph] | None:
    """Returns the document with each such table as one marked text, or None if it has no such table."""
    found: list[Paragraph] = []
    columns: dict[int, tuple[int, int]] = {}
    for row, group in groupby(paragraphs, key=lambda each: each.cells[0][:2] if each.cells else None):
        cells = list(group)
        if row and (heads := _heads(cells)):
            columns[row[0]] = heads
        elif row and row[0] in columns:
            found += _row(cells, *columns[row[0]])
        else:
            found += cells
    return found if columns else None


def _heads(row: Sequence[Paragraph]) -> tuple[int, int] | None:
    """Returns the columns of the old and the new text, if this row has their headings."""

    def column(words: re.Pattern[str]) -> int | None:
        for paragraph in row:
            parts = re.findall(
                r"[a-z]+|[^\W\da-z]+", re.sub(r"(?<![a-z])\s", "", paragraph.text[:40].lower())
            )
            named = [part for part in parts if part not in ("text", "version", "rules", "provisions")]
            if named and all(map(words.fullmatch, named)):
                return paragraph.cells[0].column
        return None

    old, new = column(_OLD), column(_NEW)
    is_head = len({each.cells[0].column for each in row}) <= 3 and len(row) <= 6
    return (old, new) if is_head and old is not None and new is not None else None


def _row(row: Sequence[Paragraph], old: int, new: int) -> list[Paragraph]:
    def side(column: int, text_of: str) -> list[Paragraph]:
        texts = ((each, getattr(each, text_of)) for each in row if each.cells[0].column == column)
        return [
            replace(each, text=text, marks=KEPT * len(text), cells=each.cells[1:])
            for each, text in texts
            if text.strip() and not _ABSENT.fullmatch(narrow(text).strip().lower())
        ]

    others = [replace(each, cells=()) for each in row if each.cells[0].column not in (old, new)]
    sides = side(old, "was"), side(new, "now")
    # A title across both columns is no change.
    is_title = len(row) == 1 and not row[0].is_marked and not any(map(str.isdigit, row[0].text))
    return [*others, *([*sides[0], *sides[1]] if is_title else _compared(*sides, in_cell=True))]


def retyped(paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    """Pairs paragraphs that are deleted whole with those that are inserted whole in their place."""
    found: list[Paragraph] = []

    def key(paragraph: Paragraph) -> object:
        return paragraph.marks.strip(DELETED) == "" or paragraph.marks.strip(INSERTED) == "", paragraph.cells

    for _, group in groupby(paragraphs, key=key):
        run = list(group)
        old = [each for each in run if not each.marks.strip(DELETED)]
        new = [each for each in run if not each.marks.strip(INSERTED)]
        found += _compared(old, new, in_cell=bool(run[0].cells)) if old and new else run
    return found


def _compared(old: Sequence[Paragraph], new: Sequence[Paragraph], in_cell: bool) -> Iterator[Paragraph]:
    """Yields two versions of some paragraphs as one, with the words that differ marked."""
    done = 0
    for at, before in enumerate(old):
        scores = [_likeness(before.text, each.text) for each in new[done : done + _LOOK_AHEAD]]
        best = max(scores, default=0)
        partner = done + scores.index(best) if scores else done
        # Leave the partner for a later old paragraph that is exactly the same as it.
        is_taken = (
            best < 1
            and scores
            and any(each.text == new[partner].text for each in old[at + 1 : at + 1 + _LOOK_AHEAD])
        )
        if (in_cell and len(old) == len(new) == 1) or (best >= 0.5 and not is_taken):
            yield from (each.marked(0, len(each.text), INSERTED) for each in new[done:partner])
            yield _merged(before, new[partner])
            done = partner + 1
        else:
            yield before.marked(0, len(before.text), DELETED)
    yield from (each.marked(0, len(each.text), INSERTED) for each in new[done:])


def _likeness(one: str, other: str) -> float:
    if one == other:
        return 1
    first, second = (set(_WORD.findall(text)) for text in (one, other))
    return 0.99 * 2 * len(first & second) / (len(first) + len(second))


def _merged(before: Paragraph, after: Paragraph) -> Paragraph:
    old, new = _WORD.findall(before.text), _WORD.findall(after.text)
    pieces = [(before.text, KEPT)] if old == new else [(before.text, DELETED), (after.text, INSERTED)]
    if old != new and max(len(old), len(new)) <= _MOST_WORDS:
        pieces = []
        for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
            gone, come = "".join(old[start:end]), "".join(new[new_start:new_end])
            pieces += [(gone, KEPT)] if kind == "equal" else [(gone, DELETED), (come, INSERTED)]
    text, marks = "".join(text for text, _ in pieces), "".join(mark * len(text) for text, mark in pieces)
    return replace(before.joined(after), text=text, marks=marks)
