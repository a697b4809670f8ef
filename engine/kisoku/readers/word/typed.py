"""Reads the layout that is typed into a text: `~~` and tags as marks, tabs and tags as tables, broken lines.

Text that was converted from a PDF is often pasted into Word as it is, so a Word file is read in this way too.
"""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from kisoku.language.number_words import WORDS
from kisoku.readers.word.marked import DELETED, INSERTED, KEPT, SUPERSCRIPT, UNDERLINED, Cell, Paragraph

_MARKING = re.compile(r"~~|</?(del|s|strike|ins|u|sup)>|&(?:[a-z]{2,6}|#[0-9]{2,5});", re.IGNORECASE)
_TAG_MARKS = {"del": DELETED, "s": DELETED, "strike": DELETED, "ins": INSERTED, "u": UNDERLINED}
_LAYOUT = re.compile(r"\t|<(/?)(p|ul|ol|li|br|table|thead|tbody|tr|td|th)\b[^<>]{0,200}>", re.IGNORECASE)
_DECORATION = re.compile(
    r"^\s*(?:#{1,6}\s+)?(?:[-–•・➤➢→*]\s+)*|\*\*|</?(?:b|i|em|strong)>|[\u00ad\u200b\ufeff]|^[-|:\s]{3,}$"
)
_LABEL = r"(?:\(?(?:[0-9]{1,2}|[a-z]|[IVX]{1,4})[.)](?:-[0-9]{1,2})?|Rule [0-9-]+\.?|第\S{1,8}|[0-9]{1,2})"
_TAB_AFTER_LABEL = re.compile(rf"(?:[-–•・➤➢]|{_LABEL}(?:\s*{_LABEL})?)\t")
_STARTS_CLAUSE = re.compile(r"(?:\(?[a-z]\)|[a-z]\.)\s(?!through|or |and |of |is |at )|[a-z]\s*[^\x00-\x7f]")
_OPEN_END = re.compile(r"(?:\b(?:of|the|and|or|a|an|to|at|by|on|in|for|than|said|Rule|Paragraph|Item)|,)$")
_ENDS_IN_WORDS = re.compile(rf"(?:{WORDS})$", re.IGNORECASE)
_REPEATED = 24  # characters. A scan often repeats the end of a line, and a shorter match may be chance.


def laid_out(paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
    tables, table, last_line = count(-1, -1), 0, 0  # numbered apart from Word's own tables
    found: list[Paragraph] = []
    for paragraph in paragraphs:
        for line in _lines(_with_marks(paragraph)):
            if "\t" in line.text:
                table = table if table and line.line <= last_line + 1 else next(tables)
                last_line = line.line
            for part in _parts(line, table, tables):
                tidy = part.without(_DECORATION).stripped()
                if tidy.text:
                    _append(found, tidy)
    return found


def _with_marks(paragraph: Paragraph) -> Paragraph:
    if not _MARKING.search(paragraph.text):
        return paragraph
    texts, marks, at, mark, raised = [], [], 0, KEPT, False
    for match in (*_MARKING.finditer(paragraph.text), None):
        part = paragraph.part(at, match.start() if match else None)
        texts.append(part.text.translate(SUPERSCRIPT) if raised else part.text)
        marks.append(part.marks.replace(KEPT, mark))
        if match is None:
            break
        at, tag, closes = match.end(), (match[1] or "").lower(), match[0].startswith("</")
        if match[0] == "~~":
            mark = KEPT if mark == DELETED else DELETED
        elif tag == "sup":
            raised = not closes
        elif tag:
            mark = KEPT if closes else _TAG_MARKS[tag]
        else:
            texts.append(html.unescape(match[0]))
            marks.append(paragraph.marks[match.start()].replace(KEPT, mark) * len(texts[-1]))
    return replace(paragraph, text="".join(texts), marks="".join(marks))


def _lines(paragraph: Paragraph) -> Iterator[Paragraph]:
    """Splits a paragraph at its line breaks. In each line that comes out, a tab means the end of a cell."""
    breaks = [match.start() for match in re.finditer("\n", paragraph.text)]
    breaks = [at for at in breaks if paragraph.marks[at] == KEPT]
    for start, end in zip((-1, *breaks), (*breaks, None), strict=True):
        line = paragraph.part(start + 1, end)
        if re.fullmatch(r"\s*\|.*\|\s*", line.text):
            line = line.stripped().part(1, -1)
            line = replace(line, text=line.text.replace("|", "\t"))
        elif line.cells:
            line = replace(line, text=line.text.replace("\t", " "))
        elif label := _TAB_AFTER_LABEL.match(line.text.lstrip()):
            line = line.stripped()
            line = replace(line, text=label[0].replace("\t", " ") + line.text[label.end() :])
        yield line


def _parts(line: Paragraph, table: int, tables: Iterator[int]) -> Iterator[Paragraph]:
    """Splits a line at its tabs and tags. `table` is the number of the table that tabs make."""
    cells = [*line.cells, *([Cell(table, line.line, 0)] if "\t" in line.text else [])]
    outer, at = len(cells), 0
    for match in _LAYOUT.finditer(line.text):
        yield replace(line.part(at, match.start()), cells=tuple(cells))
        at, tag = match.end(), f"{match[1]}{match[2]}".lower()
        if match[0] == "\t":
            cells[outer - 1 :] = [cells[outer - 1]._replace(column=cells[outer - 1].column + 1)]
        elif tag == "table" and len(cells) < 10:
            cells.append(Cell(next(tables), 0, 0))
        elif tag == "/table":
            del cells[max(outer, len(cells) - 1) :]
        elif tag == "/tr" and len(cells) > outer:
            cells[-1] = Cell(cells[-1].table, cells[-1].row + 1, 0)
        elif tag in ("/td", "/th") and len(cells) > outer:
            cells[-1] = cells[-1]._replace(column=cells[-1].column + 1)
    yield replace(line.part(at), cells=tuple(cells))


def _append(found: list[Paragraph], paragraph: Paragraph) -> None:
    """Drops a line that a scan has repeated, and joins a sentence that a line or a page has broken."""
    last = found[-1] if found else None
    if (
        not last
        or (last.cells, last.aside) != (paragraph.cells, paragraph.aside)
        or last.line == paragraph.line
    ):
        found.append(paragraph)
    elif _is_repeated(last, paragraph):
        return
    elif len(last.text) < 5000 and last.was and last.now and _continues(last.text, paragraph):
        found[-1] = last.joined(paragraph, "" if last.text.endswith("-") else " ")
    else:
        found.append(paragraph)


def _is_repeated(last: Paragraph, paragraph: Paragraph) -> bool:
    text = paragraph.was
    if paragraph.is_marked and not last.now.endswith(paragraph.now):
        return False
    if not (text and paragraph.now) or text[0].isupper() or _STARTS_CLAUSE.match(text):
        return False
    is_tail = len(text) > _REPEATED and last.was.endswith(text) and last.was != text
    return is_tail or (text[0].islower() and len(text) > 60 and last.was.endswith(text[-60:]))


def _continues(before: str, paragraph: Paragraph) -> bool:
    text = paragraph.text
    if before[-1] in ".:;。" or not (paragraph.was and paragraph.now):
        return False
    if re.match(r"\([0-9]+\)", text):
        return bool(_ENDS_IN_WORDS.search(before[-40:]))
    if _STARTS_CLAUSE.match(text) or re.match(r"(?:[0-9]{1,2}|[IVX]+)\.\s", text):
        return False
    # A line this long that ends in a small word, or before a number, was broken by the page's width.
    is_broken = _OPEN_END.search(before[-30:]) or (text[0].isdigit() and before[-1].isalpha())
    return "a" <= text[0] <= "z" or (len(before) > 40 and bool(is_broken))
