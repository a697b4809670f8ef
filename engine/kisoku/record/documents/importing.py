"""Turns a user's copy of a regulation into a revision that holds its words, with numbers linked to rules."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath

from kisoku.errors import KisokuError
from kisoku.language.literals import narrow
from kisoku.messages import Rows, say
from kisoku.messages.words import listed
from kisoku.readers.word.marked import MarkedText
from kisoku.record.documents.linking.linked_words import linked_words
from kisoku.record.documents.linking.links import by_passage, link_numbers
from kisoku.record.documents.linking.mismatches import not_found
from kisoku.record.documents.on_record.mentions import Mentions, words_in
from kisoku.record.documents.placing.labels import start_of
from kisoku.record.documents.placing.placed import Placed, as_of, place, regulation_asked, states_a_value
from kisoku.record.documents.placing.placer import Passage
from kisoku.record.documents.placing.sections import Section, sections_of
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.numbers import Key, key_of
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record
from kisoku.rulebook.schema import FORMAT
from kisoku.rulebook.writing import yaml_text

_OMITTED = re.compile(r"[(\[]\s*(?:omitted|unchanged|no change|略|中略)\.?\s*[)\]]", re.IGNORECASE)
_TITLE = re.compile(r".{1,80}(?:\bRules|\bRegulations|規程|規則)")
_LONGEST_TITLE = 200


@dataclass(frozen=True)
class ImportedClause:
    """`linked` has each number that now follows a rule. `missing` has those that the copy lacks."""

    regulation: str
    clause: str
    linked: tuple[str, ...]
    paths: tuple[str, ...]
    missing: tuple[str, ...]
    is_new: bool

    @property
    def rules(self) -> str:
        return "; ".join(self.paths)


def revision_from(
    text: MarkedText, record: Record, day: date | None, regulation: str | None
) -> tuple[Document, Rows[ImportedClause]]:
    """`day` is the date of the copy, where its heading gives none or a wrong one."""
    notices = [*text.notices]
    if any(each.is_marked for each in text.paragraphs):
        notices.append(say("documents.import-accepted"))
    text = replace(text, paragraphs=[each.accepted() for each in text.paragraphs if each.now.strip()])
    sections, asked = (
        sections_of(text.paragraphs, record),
        regulation_asked(regulation, clauses_of(record).index),
    )
    is_untitled = not (asked or any(each.regulation for each in sections))
    days = sorted({each for each in map(as_of, sections) if each})
    if len(days) > 1 and not day:
        raise KisokuError(say("documents.import-several-days", file=text.name, days=days))
    if not (day := day or next(iter(days), None)):
        day = _likeliest_day(text, sections, record, asked)
        notices.append(say("documents.import-undated", day=day))
    if day < record.timeline[0].day:
        raise KisokuError(
            say("documents.import-too-old", file=text.name, day=day, first=record.timeline[0].day)
        )
    mentions = Mentions(record, day)
    placed = place(text, sections, mentions, asked)
    if is_untitled:
        _check_regulation(text, placed, mentions)
    entries, rows = _clauses(placed, mentions)
    if not rows:
        raise KisokuError(say("documents.import-no-clauses", file=text.name))
    lines = [
        each.paragraph.line for each in placed.passages if not each.number and len(each.paragraph.text) > 100
    ]
    if lines:
        notices.append(say("documents.import-outside", count=len(lines), lines=lines))
    title = say("documents.import-title", named=listed(list(entries)), name=PurePath(text.name).name)
    data = {
        "format": str(FORMAT),
        "title": str(title),
        "as_of": str(day),
        "regulations": {name: {"clauses": clauses} for name, clauses in entries.items()},
    }
    return Document(text.name, yaml_text(data)), Rows(rows, [*notices, *placed.notices])


def _check_regulation(text: MarkedText, placed: Placed, mentions: Mentions) -> None:
    """Refuses to store a text as a known regulation's official words, if it may well be another one's."""
    first = text.paragraphs[0].text
    has_other_title = _TITLE.fullmatch(first) and not start_of(first).levels
    if has_other_title or not any(states_a_value(each, mentions) for each in placed.passages):
        known = mentions.book.regulations
        raise KisokuError(say("documents.import-which-regulation", file=text.name, known=known))


def _likeliest_day(text: MarkedText, sections: Sequence[Section], record: Record, asked: str | None) -> date:
    """The latest revision whose rules have the most of the copy's numbers."""
    clauses = place(text, sections, Mentions(record, record.timeline[-1].day), asked).by_clause()

    def linked(day: date) -> int:
        mentions = Mentions(record, day)
        return sum(
            bool(each.amounts) for key, own in clauses.items() for each in link_numbers(key, own, mentions)
        )

    return max((rules.day for rules in reversed(record.timeline)), key=linked)


def _clauses(placed: Placed, mentions: Mentions) -> tuple[dict[str, dict[str, object]], list[ImportedClause]]:
    numbers = by_passage(
        number for clause, own in placed.by_clause().items() for number in link_numbers(clause, own, mentions)
    )
    found = {amount for own in numbers.values() for number in own for amount in number.amounts}
    by_number: dict[tuple[str, Key], list[Passage]] = {}
    for passage in (each for each in placed.passages if each.number):
        by_number.setdefault((passage.regulation, key_of(passage.own_number)), []).append(passage)
    entries: dict[str, dict[str, object]] = {}
    rows = []
    for (regulation, key), passages in by_number.items():
        if not key or any(_OMITTED.search(narrow(each.paragraph.text)) for each in passages):
            continue
        number = passages[0].own_number
        clause = passages[0].clause if passages[0].number == number else None
        known = mentions.book.get(clause, mentions.day) if clause else None
        title, passages = _titled(passages, known.title if known else "")
        words, linked = linked_words(passages, numbers)
        entry = {"title": title} if title and not (known and known.title) else {}
        if entry := entry | ({"text": words} if words else {}):
            entries.setdefault(regulation, {})[number] = entry
        paths = dict.fromkeys(amount.path for each in linked for amount in each.amounts)
        unlinked = [each for passage in passages for each in numbers.get(passage, ()) if each.is_unlinked]
        lacking = not_found(mentions.of(clause), found, unlinked) if clause and words else []
        if words or title:
            texts = tuple(each.figure.text for each in linked)
            missing = tuple(each.figure.text for each in lacking)
            rows.append(ImportedClause(regulation, number, texts, tuple(paths), missing, not known))
    return entries, rows


def _titled(passages: list[Passage], known: str) -> tuple[str, list[Passage]]:
    """Separates a clause's title from its words."""
    first = passages[0]
    text = first.paragraph.text[first.start :].strip()
    is_short = 0 < len(text) < _LONGEST_TITLE and text[-1] not in ".;:。" and first.start > 0
    if is_short and (
        first.is_heading or words_in(text) == words_in(known) or not (known or re.search(r"\d|shall", text))
    ):
        return text, passages[1:]
    return "", passages
