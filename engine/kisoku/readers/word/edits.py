"""Says what a paragraph's marks change: whole words and whole numbers, wherever Word has cut them."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from kisoku.readers.word.figures import Figure, find_figures
from kisoku.readers.word.marked import MOVED_AWAY, MOVED_HERE, NOT_IN_NEW, NOT_IN_OLD, Paragraph

_WORD = re.compile(r"[A-Za-z]+|\S")
_SENTENCE_END = re.compile(r"\.(?:\s+(?=[A-Z])|\s*$)|。")
_NEAR = 3  # words, within which other new wording may change what a number means
_MOST_WORDS = 600  # beyond which a replaced passage is one edit
_AGREEING = {"are": "is", "an": "a", "have": "has"}


class Edit(NamedTuple):
    """One change. Where one number replaces another, `old` and `new` hold them.

    `start` and `end` are its place in the old text. `is_reworded` marks a number whose sentence changes too,
    in a way that may give the number another meaning.
    """

    was: str
    now: str
    start: int
    end: int
    old: Figure | None = None
    new: Figure | None = None
    is_reworded: bool = False
    is_move: bool = False


class _Word(NamedTuple):
    start: int
    end: int
    place: tuple[int, ...]  # of its characters, among the old and new ones together
    key: str
    figure: Figure | None


class _Rewording(NamedTuple):
    """A change that is more than one number replacing another. `near` counts the old text's words."""

    sentence: int
    near: range
    has_figure: bool


def find_edits(paragraph: Paragraph) -> list[Edit]:
    if paragraph.was == paragraph.now:
        return []
    old = _words(paragraph.was, paragraph.positions(NOT_IN_OLD))
    new = _words(paragraph.now, paragraph.positions(NOT_IN_NEW))
    edits: list[tuple[Edit, int]] = []  # each with the number of old words before it
    wording: list[_Rewording] = []
    sentence_ends = [match.start() for match in _SENTENCE_END.finditer(paragraph.was)]

    def sentence(edit: Edit) -> int:
        return bisect_left(sentence_ends, edit.start)

    for gone, come, at in _differences(old, new):
        was, now = _text_of(gone, paragraph.was), _text_of(come, paragraph.now)
        start = gone[0].start if gone else old[at - 1].end if at else 0
        is_move = all(paragraph.marks[word.place[0]] in MOVED_AWAY + MOVED_HERE for word in (*gone, *come))
        edit = Edit(was, now, start, start + len(was), is_move=is_move)
        if len(gone) == len(come) == 1 and gone[0].figure and come[0].figure:
            edits.append((edit._replace(old=gone[0].figure, new=come[0].figure), at))
        else:
            edits.append((edit, at))
            has_figure = any(word.figure for word in (*gone, *come))
            wording.append(_Rewording(sentence(edit), range(at - _NEAR, at + len(gone) + _NEAR), has_figure))

    def is_reworded(edit: Edit, at: int) -> bool:
        return any(
            each.sentence == sentence(edit) and (each.has_figure or at in each.near)
            for each in wording[:_MOST_WORDS]
        )

    # The numbers of a sentence may have changed places, so if one is in doubt, all are.
    doubted = {sentence(edit) for edit, at in edits if edit.old and is_reworded(edit, at)}
    found = [edit._replace(is_reworded=sentence(edit) in doubted) for edit, _ in edits]
    return found or [Edit(paragraph.was, paragraph.now, 0, len(paragraph.was))]


def _text_of(words: Sequence[_Word], text: str) -> str:
    return text[words[0].start : words[-1].end] if words else ""


def _words(text: str, positions: Sequence[int]) -> list[_Word]:
    words, at = [], 0
    for figure in (*find_figures(text), None):
        for match in _WORD.finditer(text, at, figure.start if figure else len(text)):
            # "One contract is" becoming "Two contracts are" changes only the number.
            key = _AGREEING.get(match[0].lower(), match[0].lower()).removesuffix("s")
            words.append(_Word(*match.span(), tuple(positions[match.start() : match.end()]), key, None))
        if figure:
            at = figure.end
            words.append(_Word(figure.start, at, tuple(positions[figure.start : at]), "0", figure))
    return words


def _differences(old: list[_Word], new: list[_Word]) -> Iterator[tuple[list[_Word], list[_Word], int]]:
    """Yields the words that go, those that come, and how many old words stand before them."""
    in_new = {word.place: at for at, word in enumerate(new)}
    kept = [(at, in_new[word.place]) for at, word in enumerate(old) if word.place in in_new]
    start = new_start = 0
    for end, new_end in (*kept, (len(old), len(new))):
        gone, come = old[start:end], new[new_start:new_end]
        if gone and come and max(len(gone), len(come)) <= _MOST_WORDS:
            yield from _within(gone, come, start)
        elif gone or come:
            yield gone, come, start
        start, new_start = end + 1, new_end + 1


def _within(gone: list[_Word], come: list[_Word], at: int) -> Iterator[tuple[list[_Word], list[_Word], int]]:
    """People often type a whole phrase again to change one number in it."""
    matcher = SequenceMatcher(None, [word.key for word in gone], [word.key for word in come], False)
    if matcher.ratio() < 0.6:
        yield gone, come, at
        return
    for kind, start, end, new_start, new_end in matcher.get_opcodes():
        if kind != "equal":
            yield gone[start:end], come[new_start:new_end], at + start
            continue
        for step, (one, other) in enumerate(zip(gone[start:end], come[new_start:new_end], strict=True)):
            if one.figure and other.figure and one.figure.text != other.figure.text:
                yield [one], [other], at + start + step
