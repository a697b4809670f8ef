"""Splits a document into its regulations, and each one's heading, clauses and supplementary provisions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from kisoku.language.literals import narrow
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.marked import Paragraph
from kisoku.readers.word.prices import PriceWords
from kisoku.record.documents.placing.labels import one_label_each, start_of
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.index import Index
from kisoku.rulebook.price_words import price_words
from kisoku.rulebook.record import Record

AS_OF = re.compile(r"^\W*as (?:of|at)\b|現在\W*$", re.IGNORECASE)
_SUPPLEMENTARY = re.compile(r"\W*(?:supplementary (?:provisions?|rules?)\b|[付附]\s*則)", re.IGNORECASE)
_TAKES_EFFECT = re.compile(
    r"\b(?:th(?:is|ese)|the)\s+(?:\w+\s+)?(?:revision|amendment|change|rule|specification)s?\b.{0,40}?"
    r"\b(?:takes? effect|into (?:force|effect)|effective|be (?:implemented|enforced))\b"
    r"|^effective date\b|施行(?:する|し|日)",
    re.IGNORECASE,
)
_AROUND_TITLE = re.compile(
    r"(?i)\b(?:partial|revisions?|amendments?|to|of|the|as|at|draft|proposed|tracked|changes|excerpts?)\b"
    r"|の?一部改正|新旧対照表|抄|案|現在|[\W\d]"
)


@dataclass
class Section:
    """One regulation's part of a document. `regulation` is None where no known title stands over it."""

    regulation: str | None
    heading: list[Paragraph] = field(default_factory=list)
    body: list[Paragraph] = field(default_factory=list)
    supplementary: list[Paragraph] = field(default_factory=list)
    # Places in `body`: those in a table's column of remarks, and those after a page break in a table.
    remarks: set[int] = field(default_factory=set)
    after_break: set[int] = field(default_factory=set)


class _Line(NamedTuple):
    """A paragraph, and what its place in an outline's table shows."""

    paragraph: Paragraph
    is_remark: bool
    is_after_break: bool
    is_among_labels: bool


def wording(paragraph: Paragraph) -> str:
    """The old text, by which a paragraph is recognised, unless all of it is new."""
    return paragraph.was.strip() or paragraph.now.strip()


def is_supplementary_heading(paragraph: Paragraph) -> bool:
    return bool(_SUPPLEMENTARY.match(narrow(wording(paragraph))))


def says_takes_effect(text: str) -> bool:
    return bool(_TAKES_EFFECT.search(text))


def sections_of(paragraphs: Sequence[Paragraph], record: Record) -> list[Section]:
    index, prices = clauses_of(record).index, PriceWords(price_words(record))
    sections, is_supplementary = [Section(None)], False
    for line in _without_column_heads(paragraphs, prices):
        paragraph, text = line.paragraph, wording(line.paragraph)
        named, rest = _title_in(text, index)
        if named and (not rest or named != sections[-1].regulation):
            is_supplementary = False
            if named != sections[-1].regulation or sections[-1].supplementary:
                sections.append(Section(named))
        section, start = sections[-1], start_of(text)
        if named and rest:  # a whole citation stands before the clause's words
            paragraph = paragraph.part(paragraph.text.rfind(rest[:12], 0, len(text) - len(rest) + 12))
        if is_supplementary_heading(paragraph) and not line.is_among_labels:
            is_supplementary = True
        elif start.is_full and not says_takes_effect(text):
            is_supplementary = False
        gives_day = says_takes_effect(paragraph.now) and not start.is_full and _has_date(paragraph)
        if is_supplementary or gives_day:
            section.supplementary.append(paragraph)
        elif (named and not rest) or (len(text) < 100 and AS_OF.search(text)):
            section.heading.append(paragraph)
        elif not is_supplementary_heading(paragraph):
            if line.is_remark:
                section.remarks.add(len(section.body))
            if line.is_after_break:
                section.after_break.add(len(section.body))
            section.body.append(paragraph)
    return sections


def _has_date(paragraph: Paragraph) -> bool:
    return any(figure.kind == "date" for figure in find_figures(paragraph.now))


def _title_in(text: str, index: Index) -> tuple[str | None, str]:
    """Returns the regulation that a line is the title of, or starts by citing, and what follows."""
    name, comma, rest = text.partition(", ")
    if comma and (named := index.regulation_named(name)) and start_of(rest).is_full:
        return named, rest
    if len(text) > 200:
        return None, ""
    for figure in reversed(find_figures(text)):
        text = text[: figure.start] + text[figure.end :] if figure.kind == "date" else text
    named, rest = index.split(text)
    return (named, "") if named and not _AROUND_TITLE.sub("", rest) else (None, "")


def _without_column_heads(paragraphs: Sequence[Paragraph], prices: PriceWords) -> Iterator[_Line]:
    """An outline is one long table, which gives its column heads again on each page."""
    in_outline = any(re.search(r"(?:^|\s)[IVX]{1,4}\. [A-Z]", each.text[:200]) for each in paragraphs)
    parts = (part for paragraph in paragraphs for part in one_label_each(paragraph, in_outline, prices))
    rows = [
        list(row) for _, row in groupby(parts, key=lambda each: each.cells[0][:2] if each.cells else id(each))
    ]
    remarks, heads, after_break = None, list[str](), False
    for row in rows:
        texts = [narrow(each.text).lower() for each in row]
        if row[0].cells and len(row) > 1 and (texts == heads or texts[-1] in ("remarks", "備考")):
            remarks, after_break, heads = row[-1].cells[0].column, bool(heads), texts
            continue
        first = [each for each in row if each.cells and each.cells[0].column == 0]
        has_labels = any(start_of(wording(each)).levels for each in first)
        for paragraph in row:
            column = paragraph.cells[0].column if paragraph.cells else 0
            is_remark = remarks is not None and column >= remarks and len(paragraph.cells) == 1
            yield _Line(paragraph, is_remark, after_break, has_labels and column == 0)
        after_break = False
