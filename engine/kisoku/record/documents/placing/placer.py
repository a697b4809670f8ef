"""Finds the clause that each paragraph of a regulation belongs to.

The paragraph's label decides. Where there is none, or a scan has separated headings from their text, there
are several readings. Each gains points where a paragraph's numbers and words fit its clause, and has a
loss for each thing that it must suppose. The best few are kept from one paragraph to the next.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from kisoku.readers.word.marked import Paragraph
from kisoku.record.documents.on_record.mentions import Mentions, words_in
from kisoku.record.documents.placing import labels
from kisoku.record.documents.placing.labels import Start
from kisoku.record.documents.placing.sections import Section, wording
from kisoku.record.documents.placing.steps import NOT_ON_RECORD, STEP, WRONG_ORDER, steps
from kisoku.record.documents.placing.tree import Fits, Stack, Tree, key_in
from kisoku.rulebook.clauses.index import ClauseId

_REMARKS = "remarks"
_KEPT_READINGS = 8


@dataclass(frozen=True, eq=False)
class Passage:
    """A paragraph in its place. `clause` is None if that is not on record, and `number` empty outside any.

    `start` is where the words begin in the old text, after any label. `own_number` is longer than `number`
    where the labels are finer than the clauses on record.
    """

    paragraph: Paragraph
    regulation: str
    clause: ClauseId | None
    number: str
    start: int = 0
    is_heading: bool = False
    own_number: str = ""

    @property
    def cite(self) -> str:
        return ", ".join(filter(None, (self.regulation, self.number)))


class _Place(NamedTuple):
    """`stack` is the last label with those above it, of which `depth` are still open.

    `heads` are the headings in the first cell of a table's row, and `head` is the one that has been reached.
    """

    stack: Stack = ()
    depth: int = 0
    heads: tuple[Stack, ...] = ()
    head: int = 0
    in_heads: bool = False
    carrying: float = 0  # the loss for text that still belongs to the row before: none after a page break

    @property
    def open(self) -> Stack:
        return self.stack[: self.depth]

    @property
    def last(self) -> Stack:
        """The place from which the next heading counts."""
        return self.heads[-1] if self.heads else self.stack

    def at(self, stack: Stack) -> "_Place":
        return self._replace(stack=stack, depth=len(stack))


class _Reading(NamedTuple):
    """One reading of the document so far: its score, its last passage, and the reading before that."""

    score: float
    passage: Passage | None = None
    earlier: "_Reading | None" = None


_Option = tuple[_Place, Stack, float]  # the place afterwards, the paragraph's own clause, and the loss


class Placer:
    def __init__(self, mentions: Mentions, regulation: str, section: Section) -> None:
        self._tree, self._section = Tree(mentions, regulation), section
        self._starts = [self._tree.start(wording(each)) for each in section.body]
        self._has_labels = any(start.levels for start in self._starts)
        # An outline that has lost its table has its headings, which may stand apart from their text.
        in_cells = any(map(_heads_row, section.body, self._starts))
        self._is_flattened = self._tree.is_outline and not in_cells

    def place(self) -> tuple[float, list[Passage]]:
        """Returns how well the paragraphs fit this regulation, and each one in its place."""
        readings, added = {_Place(): _Reading(0)}, Stack()
        for at, (paragraph, start) in enumerate(zip(self._section.body, self._starts, strict=True)):
            # New clauses have their own numbering, which must not move the place in the old text.
            if not paragraph.was.strip() and (start.levels or added):
                last = added or next(iter(readings)).last
                added = steps(self._tree, last, start, paragraph.now)[0][0] if start.levels else added
                passage = self._passage(paragraph, added, 0, False)
                readings = {
                    place: _Reading(reading.score, passage, reading) for place, reading in readings.items()
                }
            else:
                readings, added = self._advanced(readings, at), ()
        reading: _Reading | None = next(iter(readings.values()))
        score, passages = reading.score if reading else 0, []
        while reading and reading.passage:
            passages.append(reading.passage)
            reading = reading.earlier
        return score, passages[::-1]

    def _advanced(self, readings: dict[_Place, _Reading], at: int) -> dict[_Place, _Reading]:
        """Takes one more paragraph into each reading, and keeps the best readings, the best first."""
        paragraph, start = self._section.body[at], self._starts[at]
        text, is_remark = wording(paragraph), at in self._section.remarks
        fits, found = Fits(self._tree, text), dict[_Place, _Reading]()
        for place, reading in readings.items():
            headings = list(self._headings(place, at, text))
            if is_remark or (paragraph.aside and not start.levels):
                beside = self._remarks(place) if is_remark else self._asides(place)
                options, headings = [(place, max(beside, key=fits.of), 0.0)], []
            else:
                options = headings or list(self._options(place, start, text, paragraph))
            for new, stack, loss in options:
                score = reading.score + fits.of(stack) - loss
                if new not in found or score > found[new].score:
                    passage = self._passage(paragraph, stack, 0 if is_remark else start.end, bool(headings))
                    found[new] = _Reading(score, passage, reading)
        return dict(sorted(found.items(), key=lambda item: -item[1].score)[:_KEPT_READINGS])

    def _headings(self, place: _Place, at: int, text: str) -> Iterator[_Option]:
        """The readings of a paragraph as a heading of an outline. There are none if it is not a heading."""
        paragraph, start = self._section.body[at], self._starts[at]
        is_flat = self._is_flattened and bool(start.levels) and start.levels[-1].rank <= labels.ITEM
        if not (is_flat or _heads_row(paragraph, start)):
            return
        for stack, loss in steps(self._tree, place.last, start, text):
            if is_flat and not self._tree.has_title(key_in(stack), text[: start.end + 130]):
                continue
            if place.in_heads:
                heads = (*(head for head in place.heads if head != stack[: len(head)]), stack)
                yield place._replace(heads=heads), stack, loss
            elif place.heads and place.head >= 0:
                carrying = 0 if at in self._section.after_break else 2 * STEP
                heads = (place.heads[place.head], stack)
                yield place._replace(heads=heads, head=0, in_heads=True, carrying=carrying), stack, loss
            else:
                yield _Place((), 0, (stack,), -1, True), stack, loss

    def _options(self, place: _Place, start: Start, text: str, paragraph: Paragraph) -> Iterator[_Option]:
        """The readings of any other paragraph: under the present heading, or under a later one of its row."""
        is_under = place.heads and start.levels and start.levels[0].rank > place.heads[-1][-1].rank
        if start.is_full or (start.levels and not paragraph.cells and not is_under):
            place = _Place().at(place.last)
        is_first_cell = place.in_heads and bool(paragraph.cells) and paragraph.cells[0].column == 0
        place = place._replace(in_heads=is_first_cell)
        origins = [(place, place.carrying if place.head == 0 else 0)] if place.head >= 0 else []
        for head in range(place.head + 1, len(place.heads)):
            origins.append((place.at(place.heads[head])._replace(head=head), STEP * (head - place.head - 1)))
        for origin, loss in origins:
            floor = len(origin.heads[origin.head]) if origin.heads else 0
            for stack, more in steps(self._tree, origin.stack, start, text) if start.levels else ():
                leaves_row = stack[:floor] != origin.stack[:floor]
                yield origin.at(stack), stack, loss + more + WRONG_ORDER * leaves_row
            if not start.levels:
                options = self._unlabelled(origin, floor, text, paragraph)
                yield from ((new, stack, loss + more) for new, stack, more in options)

    def _unlabelled(self, place: _Place, floor: int, text: str, paragraph: Paragraph) -> Iterator[_Option]:
        """A paragraph with no label continues its clause, returns to one above, or starts a named part."""
        tree = self._tree
        yield place, place.open, 0
        here = tree.order.get(key_in(place.open), -1)
        for depth in range(place.depth, floor - 1, -1):
            if depth < place.depth and place.heads:
                yield place._replace(depth=depth), place.stack[:depth], STEP
            for key in tree.children.get(key_in(place.stack[:depth]), ()):
                if key[-1] == _REMARKS and not self._section.remarks:
                    yield place, tree.stack(key), STEP
                elif key[-1] != _REMARKS and key in tree.named and tree.order[key] > here:
                    # A numbered note or example nearly always shows its number.
                    stack = tree.stack(key)
                    yield place.at(stack), stack, WRONG_ORDER if key[-1].isdigit() else STEP
        # Only the whole title will do for a heading that has lost its number.
        for key in tree.titled.get(frozenset(words_in(text[:200])), ()):
            is_within = key_in(place.stack[:1]) in ((), key[:-1])
            if tree.order[key] > here and len(key) <= 2 and is_within:
                stack = tree.stack(key)
                yield _Place((), 0, (stack,), -1, True) if place.heads else _Place().at(stack), stack, STEP
        if paragraph.cells and not self._has_labels and here <= 0:
            # A table that is given alone is known by its numbers.
            yield from ((place.at(stack), stack, NOT_ON_RECORD) for stack in tree.tables)

    def _remarks(self, place: _Place) -> list[Stack]:
        """A remark belongs to one of the headings beside it, and to its remarks if those are on record."""
        found = []
        for head in place.heads[::-1] or (place.open,):
            keys = ((*key_in(head[:depth]), _REMARKS) for depth in range(len(head), 0, -1))
            found.append(next((self._tree.stack(key) for key in keys if key in self._tree.order), head))
        return found

    def _asides(self, place: _Place) -> list[Stack]:
        """A footnote or a text box belongs to the clause that it hangs from, or is a note of its own."""
        return [place.open, *(self._tree.stack(key) for key in self._tree.order if key[0] == "note")]

    def _passage(self, paragraph: Paragraph, stack: Stack, start: int, is_heading: bool) -> Passage:
        tree = self._tree
        key, own = tree.known(stack), tree.number(stack)
        clause, number = (tree.id(key), tree.numbers[key]) if key else (None, own)
        start += len(paragraph.was) - len(paragraph.was.lstrip())
        return Passage(paragraph, tree.regulation, clause, number, start, is_heading, own)


def _heads_row(paragraph: Paragraph, start: Start) -> bool:
    """Whether a paragraph is a short, labelled one in the first cell of a table's row."""
    is_first_cell = len(paragraph.cells) == 1 and paragraph.cells[0].column == 0
    return is_first_cell and bool(start.levels) and len(paragraph.text) < start.end + 130
