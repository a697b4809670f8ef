"""Turns the XML of a Word file into marked paragraphs, with their automatic numbers written out."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element

from kisoku import limits
from kisoku.readers.word import marked
from kisoku.readers.word.marked import DELETED, INSERTED, KEPT, NOT_IN_NEW, NOT_IN_OLD, Cell, Paragraph
from kisoku.readers.word.numbering import Numbering
from kisoku.readers.word.package import Package, Styles, setting, too_large, whole_number

_TRACKED = {"ins": INSERTED, "del": DELETED, "moveFrom": marked.MOVED_AWAY, "moveTo": marked.MOVED_HERE}
_TRACKED_CELLS = {"cellIns": INSERTED, "cellDel": DELETED}
_GONE = "x"  # inserted by one author and deleted by another, so in neither text
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOLS = {"F0B1": "±", "F0A3": "≤", "F0B3": "≥", "F03C": "<", "F03E": ">", "F0B4": "×", "F025": "%"}
# Properties, a field's code, readings over kanji, and the second copy of a drawing for older programs.
_NOT_TEXT = frozenset({"pPr", "rPr", "sdtPr", "sdtEndPr", "instrText", "delInstrText", "rt", "Fallback"})
_CONTENTS = re.compile("toc [1-9]", re.IGNORECASE)  # a style has this name in every language
_OFF = (None, "0", "false", "off", "none")


class _Within(NamedTuple):
    """What an element stands inside: tracked changes, cells, a note or a text box, and a link."""

    mark: str = KEPT
    authors: tuple[str, ...] = ()
    cells: tuple[Cell, ...] = ()
    aside: bool = False
    in_link: bool = False

    def tracked(self, element: Element) -> "_Within":
        """Adds one tracked change to any that it stands inside."""
        mark = (_TRACKED | _TRACKED_CELLS)[element.tag]
        if self.mark != KEPT:
            is_undone = self.mark == _GONE or (self.mark in NOT_IN_OLD) != (mark in NOT_IN_OLD)
            mark = _GONE if is_undone else self.mark
        author = element.get("author", "")[:100]
        return self._replace(mark=mark, authors=(*self.authors, author) if author else self.authors)

    def by(self, properties: Element | None) -> "_Within":
        """Adds the changes that the properties of a row, a cell or a paragraph's end record."""
        within = self
        for element in () if properties is None else properties:
            if element.tag in _TRACKED or element.tag in _TRACKED_CELLS:
                within = within.tracked(element)
        return within


@dataclass
class _Typed:
    """One of Word's own paragraphs. `end` is the mark on the paragraph's end, which can be changed too."""

    within: _Within
    properties: Element | None
    end: str
    pieces: list[tuple[str, str]] = field(default_factory=list)
    authors: list[str] = field(default_factory=list)
    asides: list[tuple[Element, _Within]] = field(default_factory=list)

    def has_text(self, left_out: str) -> bool:
        return any(text.strip() for text, mark in self.pieces if mark not in left_out)

    def properties_before(self) -> Element | None:
        """Its properties with any tracked change to them rejected."""
        if self.properties is None or self.properties.find("numPr/ins") is not None:
            return None
        earlier = self.properties.find("pPrChange/pPr")
        return self.properties if earlier is None else earlier


class Body:
    """`seen` counts what the file holds: `tracked` changes, and each kind of thing that is not read."""

    def __init__(self, package: Package) -> None:
        self._package, self._styles = package, Styles(package)
        self._numbering = package.parts("numbering")
        self._notes = {
            (f"{kind}Reference", note.get("id")): note
            for kind in ("footnote", "endnote")
            for part in package.parts(f"{kind}s")
            for note in part
        }
        self._typed: list[_Typed] = []
        self._tables = count(1)
        self._fields: list[bool] = []  # for each open field, whether its code is still being read
        self.seen: Counter[str] = Counter()
        self._blocks(package.body, _Within())
        in_body = len(self._typed)
        for part in (*package.parts("header"), *package.parts("footer")):
            self._blocks(part, _Within(aside=True))
        self._typed[in_body:] = [each for each in self._typed[in_body:] if each.authors]
        self.paragraphs = list(self._paragraphs())

    def _blocks(self, parent: Element, within: _Within) -> None:
        for element in parent:
            if element.tag == "p":
                self._paragraph(element, within)
            elif element.tag == "tbl":
                self._table(element, within)
            elif element.tag == "altChunk":
                self.seen["attached"] += 1
            elif element.tag not in _NOT_TEXT:
                self._blocks(element, within.tracked(element) if element.tag in _TRACKED else within)

    def _table(self, table: Element, within: _Within) -> None:
        number = next(self._tables)
        for row_number, row in enumerate(_inside(table, "tr")):
            in_row, column = within.by(row.find("trPr")), whole_number(setting(row, "trPr/gridBefore"), 0)
            for cell in _inside(row, "tc"):
                cells = (*within.cells, Cell(number, row_number, column))
                self._blocks(cell, in_row.by(cell.find("tcPr"))._replace(cells=cells))
                column += whole_number(setting(cell, "tcPr/gridSpan"), 1)

    def _paragraph(self, element: Element, within: _Within) -> None:
        if len(self._typed) >= limits.DOCUMENT_PARAGRAPHS:
            raise too_large(self._package.name, "paragraphs", limits.DOCUMENT_PARAGRAPHS)
        if _CONTENTS.fullmatch(self._styles.setting(setting(element, "pPr/pStyle"), "name") or ""):
            return  # a table of contents only repeats the headings
        end = within.by(element.find("pPr/rPr"))
        typed = _Typed(within, element.find("pPr"), end.mark, authors=list(end.authors))
        self.seen["tracked"] += end.mark != KEPT
        self._typed.append(typed)
        self._runs(element, typed, within, None)
        self._fields = [False] * len(self._fields)  # a field that is never closed must not hide the rest
        for aside, around in typed.asides:
            self._blocks(aside, around._replace(aside=True))

    def _runs(self, parent: Element, typed: _Typed, within: _Within, look: Element | None) -> None:
        """Adds the text under an element to a paragraph. `look` is the formatting of the run."""
        for element in parent:
            tag = element.tag
            if tag in ("t", "delText") or tag in _CHARACTERS:
                self._add(_CHARACTERS.get(tag) or element.text or "", typed, within, look)
            elif tag == "sym":
                self._add(_SYMBOLS.get(element.get("char", "").upper(), " "), typed, within, look)
            elif tag == "fldChar":
                kind = element.get("fldCharType")
                opened = self._fields if kind == "begin" else self._fields[:-1]
                self._fields = opened[-20:] + ([] if kind == "end" else [kind == "begin"])
            elif tag == "txbxContent":
                typed.asides.append((element, within))
            elif (note := self._notes.pop((tag, element.get("id")), None)) is not None:
                typed.asides.append((note, within))
            elif tag == "commentReference":
                self.seen["comments"] += 1
            elif tag in _TRACKED:
                self._runs(element, typed, within.tracked(element), look)
            elif tag not in _NOT_TEXT:
                self.seen["pictures"] += tag in ("blip", "imagedata") and within.mark != KEPT
                inside = within._replace(in_link=True) if tag == "hyperlink" else within
                self._runs(element, typed, inside, element.find("rPr") if tag == "r" else look)

    def _add(self, text: str, typed: _Typed, within: _Within, look: Element | None) -> None:
        mark = within.mark
        self.seen["tracked"] += mark != KEPT
        if mark == _GONE or any(self._fields):
            return
        if mark == KEPT and self._has(look, "vanish"):
            self.seen["hidden"] += bool(text.strip())
            return
        if mark == KEPT and (self._has(look, "strike") or self._has(look, "dstrike")):
            mark = DELETED
        elif mark == KEPT and self._has(look, "u") and not (within.in_link or self._fields):
            mark = marked.UNDERLINED
        if setting(look, "vertAlign") == "superscript":
            text = text.translate(marked.SUPERSCRIPT)
        typed.pieces.append((text, mark))
        typed.authors += within.authors

    def _has(self, look: Element | None, name: str) -> bool:
        if look is None:
            return False
        return (
            setting(look, name) or self._styles.setting(setting(look, "rStyle"), f"rPr/{name}")
        ) not in _OFF

    def _labels(self, left_out: str) -> dict[int, str]:
        """Gives the automatic numbers of the old or the new text. Paragraphs that join there share one."""
        numbering, labels, first = Numbering(self._numbering, self._styles), {}, None
        for at, typed in enumerate(self._typed):
            if first is None and typed.has_text(left_out):
                first = at
            if typed.end not in left_out + _GONE or (first is not None and not self._follows(at)):
                owner = self._typed[at if first is None else first]
                label = numbering.label(
                    owner.properties_before() if left_out == NOT_IN_OLD else owner.properties
                )
                if first is not None and label:
                    labels[first] = f"{label} "
                first = None
        return labels

    def _follows(self, at: int) -> bool:
        """Tells whether the next paragraph is in the same cell, so that the two can run into one."""
        here, *after = ((typed.within.cells, typed.within.aside) for typed in self._typed[at : at + 2])
        return after == [here]

    def _paragraphs(self) -> Iterator[Paragraph]:
        old, new = self._labels(NOT_IN_OLD), self._labels(NOT_IN_NEW)
        waiting, joint = None, KEPT
        for at, typed in enumerate(self._typed):
            was, now = old.get(at, ""), new.get(at, "")
            pieces = [*([(was, KEPT)] if was == now else [(was, DELETED), (now, INSERTED)]), *typed.pieces]
            paragraph = Paragraph(
                "".join(text for text, _ in pieces),
                "".join(mark * len(text) for text, mark in pieces),
                at + 1,
                typed.within.cells,
                tuple(dict.fromkeys(typed.authors)),
                typed.within.aside,
            )
            if waiting and _runs_into(waiting, joint, paragraph):
                paragraph = waiting.joined(paragraph, "" if joint == _GONE else "\n", joint)
            elif waiting and not paragraph.text.strip() and typed.end != KEPT and self._follows(at):
                continue
            elif waiting:
                yield waiting
            waiting, joint = (
                (paragraph, typed.end) if typed.end != KEPT and self._follows(at) else (None, KEPT)
            )
            if waiting is None:
                yield paragraph
        if waiting:
            yield waiting


def _runs_into(first: Paragraph, joint: str, second: Paragraph) -> bool:
    """A paragraph that is added or taken away whole stays one of its own, whichever end Word has marked."""
    if joint == _GONE:
        return True
    if joint in NOT_IN_OLD:
        return bool(first.was.strip() and second.was.strip())
    return bool(first.now.strip() and second.now.strip())


def _inside(parent: Element, tag: str) -> Iterator[Element]:
    """Finds rows or cells, also where a content control wraps them."""
    for element in parent:
        if element.tag == tag:
            yield element
        elif element.tag in ("sdt", "sdtContent", "customXml"):
            yield from _inside(element, tag)
