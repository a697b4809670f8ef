"""Answers what a clause says on a date, and which rules encode it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.explain.dating import dating_notices
from kisoku.market.exchange import Exchange
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.clauses.book import ClauseBook, sound_clauses
from kisoku.rulebook.clauses.clause import Clause
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.reading import OFFICIAL, Part, Reader, Reading, reader_of
from kisoku.rulebook.rules import Note, Rule, Unknown


@dataclass(frozen=True)
class ClauseEntry:
    """`no_rule` says that no rule encodes the clause, where that is so. A summary's `text` ends with it."""

    regulation: str
    clause: str
    text: str
    source: str
    rules: str
    since: date
    title: str
    no_rule: str
    depth: int = field(repr=False)
    reading: Reading = field(repr=False, compare=False)

    @property
    def cite(self) -> str:
        return f"{self.regulation}, {self.clause}"

    @property
    def paths(self) -> list[str]:
        return list(self.reading.rules)

    @property
    def parts(self) -> Sequence[Part]:
        return self.reading.parts


def list_clauses(exchange: Exchange, reference: str, day: date) -> Rows[ClauseEntry]:
    """Lists the clauses at or under a reference, in their regulation's order. No reference lists them all."""
    book, reader = sound_clauses(exchange.record), reader_of(exchange.record)
    dated, day = list(dating_notices(exchange, day)), exchange.rules_of or day
    if not book.regulations:
        raise NotOnRecord(say("clauses.none"))
    exchange.rules(day)
    asked = _asked(book, reference)
    clauses = [clause for each in asked if (clause := book.get(each, day))]
    if not clauses:
        raise NotOnRecord(_not_in_force(book, asked[0], day))
    parents = {book.index.parent(each.id) for each in book.on(day)}
    rows = [_entry(reader, clause, day, is_last=clause.id not in parents) for clause in clauses]
    notices = [*book.notices, *_rule_notices(book, clauses, rows, day), *dated]
    if len(names := dict.fromkeys(each.regulation for each in clauses)) > 1 and reference.strip():
        notices.insert(0, say("clauses.several", regulations=list(names), example=clauses[0].cite))
    return Rows(rows, notices)


def _asked(book: ClauseBook, reference: str) -> list[ClauseId]:
    index = book.index
    readings = [listed for source in reference.split(";") for listed in index.asked(source)]
    found = {
        each
        for listed in readings
        if all(map(index.under, listed))
        for one in listed
        for each in index.under(one)
    }
    if not found:
        raise KisokuError(
            say("clauses.no-clause", reference=reference.strip()).with_fix(_hint(book, reference, readings))
        )
    return [each for each in index if each in found]


def _hint(book: ClauseBook, reference: str, readings: Sequence[Sequence[ClauseId]]) -> Message | None:
    index, (named, rest) = book.index, book.index.split(reference)
    elsewhere = (
        [listed[0] for listed in index.asked(rest) if all(each in index for each in listed)] if named else []
    )
    if elsewhere:
        return say("clauses.fix-elsewhere", cite=index.cite(elsewhere[0]))
    missing = [each for listed in readings for each in listed if not index.under(each)]
    if parents := list(filter(None, map(index.parent, missing))):
        parent = max(parents, key=lambda each: len(each.key))
        below = [index.number(each) for each in index.under(parent) if index.parent(each) == parent]
        code = "clauses.fix-below" if below else "clauses.fix-nothing-below"
        return say(code, cite=index.cite(parent), numbers=below)
    if named:
        held = [index.number(each) for each in index.under(ClauseId(named, ())) if not index.parent(each)]
        return say("clauses.fix-held", regulation=named, numbers=held)
    return did_you_mean(reference.partition(",")[0], book.regulations)


def _not_in_force(book: ClauseBook, clause: ClauseId, day: date) -> Message:
    cite, versions = book.index.cite(clause), book.versions.get(clause, [])
    later = next((each for when, each in versions if each and when > day), None)
    if later and book.version(clause, day)[0] == date.min:
        code = "clauses.not-held-yet" if later.heading.as_of else "clauses.not-added-yet"
        return say(code, cite=cite, first=later.since, day=day)
    return say("clauses.deleted", cite=cite, day=book.version(clause, day)[0])


def _entry(reader: Reader, clause: Clause, day: date, *, is_last: bool) -> ClauseEntry:
    reading, index = reader.read(clause, day), reader.book.index
    no_rule = _no_rule(clause, list(reading.rules.values())) if is_last or clause.no_rule else ""
    text = reading.text if reading.source == OFFICIAL else f"{reading.text} {no_rule}".strip()
    depth = len(index.above(clause.id))
    rules, since = "; ".join(reading.rules), reader.since(clause, day)
    return ClauseEntry(
        clause.regulation,
        clause.number,
        text,
        reading.source,
        rules,
        since,
        clause.title,
        no_rule,
        depth,
        reading,
    )


def _no_rule(clause: Clause, rules: Sequence[Rule]) -> str:
    if not all(isinstance(rule.body, Note | Unknown) for rule in rules):
        return ""
    is_noted = any(isinstance(rule.body, Note) for rule in rules)
    return say("clauses.no-rule", why=clause.no_rule or (say("clauses.only-a-note") if is_noted else ""))


def _rule_notices(
    book: ClauseBook, clauses: Sequence[Clause], rows: Sequence[ClauseEntry], day: date
) -> Iterator[Message]:
    """Warns where the words shown may differ from the regulation's own text on the day."""
    by_notice: dict[tuple[str, object], tuple[list[str], list[str]]] = {}
    for clause, row in zip(clauses, rows, strict=True):
        for kind, fact, cite in _cautions(book, clause, row.reading, day):
            numbers, cites = by_notice.setdefault((kind, fact), ([], []))
            numbers += [clause.number] if clause.number not in numbers else []
            cites += [source for source in cite.split("; ") if source not in cites]
    for (kind, fact), (numbers, cites) in by_notice.items():
        quoted = [f"'{number}'" if "," in number else number for number in numbers]
        yield say(f"clauses.note-{kind}", fact=fact, cites=cites, numbers=quoted)


def _cautions(
    book: ClauseBook, clause: Clause, reading: Reading, day: date
) -> Iterator[tuple[str, object, str]]:
    """Yields each warning's kind, the day or grade that it is about, and any citation."""
    if clause.text and reading.source != OFFICIAL:
        yield "outdated-copy", clause.text.heading.day, ""
    elif clause.text and clause.text.heading.day > day:
        yield "later-copy", clause.text.heading.day, ""
    # The parts of a sum may be observed, where the sum itself is in the text.
    plain = (part for part in reading.parts if not part.binding or part.binding.is_plain)
    for rule in (rule for part in plain for path in part.paths for rule in reading.versions[path]):
        citing = {each.regulation for each in book.index.cited(rule.cite)}
        is_amended = not rule.revision.as_of and rule.revision.day > clause.since
        if is_amended and clause.regulation not in citing:
            yield "amended-elsewhere", rule.revision.day, rule.cite
        elif rule.grade not in ("text", "unknown"):
            yield "graded", rule.grade, ""
        yield from (("limited", limit, "") for limit in rule.limits)
