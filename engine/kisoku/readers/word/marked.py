"""A document as paragraphs in which each character is kept, deleted or inserted."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from kisoku.messages import Message

KEPT, DELETED, INSERTED, MOVED_AWAY, MOVED_HERE = " ", "-", "+", "<", ">"
UNDERLINED = "_"  # only until the reader has settled what underlining means in this document
NOT_IN_OLD, NOT_IN_NEW = INSERTED + MOVED_HERE, DELETED + MOVED_AWAY
OWN_AUTHOR = "Kisoku"  # of the files that we write, and of their tracked changes
SUPERSCRIPT = str.maketrans("0123456789,", "⁰¹²³⁴⁵⁶⁷⁸⁹˒")  # keeps a footnote's number apart from others


class Cell(NamedTuple):
    table: int
    row: int
    column: int


@dataclass(frozen=True)
class Paragraph:
    """`text` holds the old and the new words together, and `marks` has one mark for each character.

    `line` is its line in a text file, or its place among a Word file's paragraphs. `cells` has the outermost
    table first. `aside` is a text box, a note, a header or a footer, which the numbering passes over.
    """

    text: str
    marks: str
    line: int = 1
    cells: tuple[Cell, ...] = ()
    authors: tuple[str, ...] = ()
    aside: bool = False

    @cached_property
    def was(self) -> str:
        return self._text_without(NOT_IN_OLD)

    @cached_property
    def now(self) -> str:
        return self._text_without(NOT_IN_NEW)

    @property
    def is_marked(self) -> bool:
        return bool(self.marks.strip())

    def _text_without(self, marks: str) -> str:
        return "".join(self.text[at] for at in self.positions(marks)) if self.is_marked else self.text

    def positions(self, left_out: str) -> list[int]:
        """Where each character of the old or the new text stands in `text`. Give NOT_IN_OLD or NOT_IN_NEW."""
        return [at for at, mark in enumerate(self.marks) if mark not in left_out]

    def part(self, start: int, end: int | None = None) -> "Paragraph":
        return replace(self, text=self.text[start:end], marks=self.marks[start:end])

    def accepted(self) -> "Paragraph":
        return replace(self, text=self.now, marks=KEPT * len(self.now)).stripped()

    def stripped(self) -> "Paragraph":
        return self.part(len(self.text) - len(self.text.lstrip()), len(self.text.rstrip()))

    def marked(self, start: int, end: int, mark: str) -> "Paragraph":
        return replace(self, marks=self.marks[:start] + mark * (end - start) + self.marks[end:])

    def joined(self, other: "Paragraph", joint: str = "", mark: str = KEPT) -> "Paragraph":
        return replace(
            self,
            text=self.text + joint + other.text,
            marks=self.marks + mark * len(joint) + other.marks,
            authors=tuple(dict.fromkeys(self.authors + other.authors)),
        )

    def without(self, pattern: re.Pattern[str]) -> "Paragraph":
        """Takes out whatever matches, and leaves the other characters their marks."""
        edges = [0, *(at for match in pattern.finditer(self.text) for at in match.span()), len(self.text)]
        if len(edges) == 2:
            return self
        spans = [slice(*pair) for pair in zip(edges[::2], edges[1::2], strict=True)]
        text, marks = ("".join(whole[span] for span in spans) for whole in (self.text, self.marks))
        return replace(self, text=text, marks=marks)


@dataclass(frozen=True)
class MarkedText:
    """`marking` says how changes are shown: `tracked`, `underlined`, `table`, `struck` or `none`.

    With `struck`, inserted words are not marked. With `none`, as in text from a PDF, nothing is.
    """

    name: str
    paragraphs: Sequence[Paragraph]
    marking: str
    is_word: bool
    notices: Sequence[Message] = ()
    title: str = ""
