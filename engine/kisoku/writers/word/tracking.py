"""Word's tracked changes: words, paragraphs and table rows that are marked as inserted or deleted."""

from collections.abc import Sequence
from datetime import UTC, datetime
from difflib import SequenceMatcher
from itertools import count

from docx.document import Document
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph

from kisoku.writers.marked_words import stretches
from kisoku.writers.word.paper import element, writable, write

INSERTED, DELETED = "ins", "del"


class Tracker:
    """Marks changes in one author's name. It also turns Track Changes on, for whoever edits the file next."""

    def __init__(self, document: Document, author: str) -> None:
        self._author, self._numbers = writable(author)[:255], count(1)
        self._moment = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:00Z")
        document.settings.element.find(qn("w:defaultTabStop")).addprevious(element("trackRevisions"))

    def _mark(self, kind: str) -> BaseOxmlElement:
        return element(kind, id=next(self._numbers), author=self._author, date=self._moment)

    def add(self, paragraph: Paragraph, text: str, kind: str | None, *, bold: bool = False) -> None:
        """Adds words that are inserted, deleted or, with no `kind`, kept."""
        if not text:
            return
        run = paragraph.add_run(writable(text))
        run.bold = bold or None
        if kind:
            mark = self._mark(kind)
            paragraph._p.append(mark)
            mark.append(run._r)
        if kind == DELETED:
            for words in run._r.findall(qn("w:t")):
                words.tag = qn("w:delText")

    def add_changed(self, paragraph: Paragraph, was: str, now: str) -> None:
        for gone, come in stretches(was, now):
            if gone == come:
                self.add(paragraph, gone, None)
            else:
                self.add(paragraph, gone, DELETED)
                self.add(paragraph, come, INSERTED)

    def mark_paragraph(self, paragraph: Paragraph, kind: str | None) -> None:
        """Marks a paragraph's end, so that no empty line is left. Set the paragraph's format first."""
        if kind:
            properties = element("rPr")
            properties.append(self._mark(kind))
            paragraph._p.get_or_add_pPr().append(properties)

    def mark_row(self, row: _Row, kind: str) -> None:
        row._tr.get_or_add_trPr().append(self._mark(kind))

    def write(self, place: Document | _Cell, was: str | None, now: str | None, style: str) -> Paragraph:
        """Adds a paragraph. It is inserted if `was` is None, and deleted if `now` is."""
        paragraph = write(place, "", style)
        self.add_changed(paragraph, was or "", now or "")
        self.mark_paragraph(paragraph, kind_of(was, now))
        return paragraph


def kind_of(was: object, now: object) -> str | None:
    return INSERTED if was is None else DELETED if now is None else None


def paired_lines(was: Sequence[str], now: Sequence[str]) -> list[tuple[str | None, str | None]]:
    """Gives each old line with the new one that takes its place. The last pair has both, if both have lines.

    The end of a cell's last paragraph cannot be taken out, so a line that comes or goes must not be last.
    """
    pairs: list[tuple[str | None, str | None]] = []
    both = int(bool(was and now))
    old, new = was[: len(was) - both], now[: len(now) - both]
    for _, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
        if end - start == new_end - new_start:
            pairs += zip(old[start:end], new[new_start:new_end], strict=True)
        else:
            pairs += [(line, None) for line in old[start:end]]
            pairs += [(None, line) for line in new[new_start:new_end]]
    return [*pairs, (was[-1], now[-1])] if both else pairs
