"""Gathers the text of an amendment from a comparison by clause, for a proposal or for two dates."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from kisoku.compare.amendment import Amendment, Passage, Postponement, Terms, is_postponed
from kisoku.compare.clauses import ClauseChange, clauses_between, clauses_proposed
from kisoku.compare.diff import Difference, list_changes
from kisoku.messages import Message, say
from kisoku.messages.words import listed
from kisoku.rulebook.changes import Postpone
from kisoku.rulebook.clauses.bindings import outline_of
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.numbers import key_of
from kisoku.rulebook.clauses.reading import OFFICIAL
from kisoku.rulebook.names import names_of
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Heading
from kisoku.rulebook.yaml_tree import top_level

if TYPE_CHECKING:
    from kisoku.compare.comparison import Comparison


def amendment_proposed(comparison: "Comparison") -> Amendment:
    record, rows = comparison.record, clauses_proposed(comparison)
    moves = list(_postponements(comparison))
    # What a postponed revision would have changed is not amended back, so it is no part of this text.
    own = [row for row in rows if not _is_only_postponed(row, moves)]
    differences = [row for row in comparison.differences if not is_postponed(row)]
    found = _amendment(record, own, differences, comparison.days[-1], comparison.headings)
    return replace(found, postponements=moves, notes=_named(rows.notices, record))


def amendment_between(record: Record, before: date, after: date, path: str) -> Amendment:
    first, last = sorted((before, after))
    rows, differences = clauses_between(record, first, last, path), list_changes(record, first, last, path)
    amended = [row for row in differences if row.is_amendment]
    days = {row.effective for row in rows} | {row.effective for row in amended}
    headings = [each for each, _ in record.revisions if each.day in days and not each.as_of]
    found, notes = _amendment(record, rows, amended, last, headings), _named(rows.notices, record)
    if recorded := len(differences) - len(amended):
        notes.append(say("amendment.first-recorded", count=recorded))
    if len(headings) == 1 and headings[0].step == "start":
        return replace(found, notes=[say("amendment.compared", first=first, last=last), *notes])
    title = say("compare.title", first=first, last=last)
    return Amendment(title, found.regulations, found.schedule, notes=notes)


def _named(notices: Iterable[str], record: Record) -> list[str]:
    """Gives each rule in the notices its plain name."""
    return [each.naming(names_of(record).mention) if isinstance(each, Message) else each for each in notices]


def _postponements(comparison: "Comparison") -> Iterator[Postponement]:
    """One for each revision that moves."""
    planned = [each for each, _ in comparison.before.record.revisions]
    for heading, revision in comparison.record.revisions:
        for change in revision.changes if heading in comparison.headings else ():
            if isinstance(change, Postpone):
                titles = (
                    [change.title]
                    if change.title
                    else [each.name for each in planned if each.day == change.day]
                )
                for title in dict.fromkeys(titles):
                    yield Postponement(title, change.day, change.to, change.cite, heading.day)


def _is_only_postponed(row: ClauseChange, moves: Sequence[Postponement]) -> bool:
    if row.differences:
        return all(map(is_postponed, row.differences))
    return any(row.effective == each.was != each.day for each in moves)


def _amendment(
    record: Record,
    rows: Sequence[ClauseChange],
    differences: Sequence[Difference],
    last: date,
    headings: Sequence[Heading],
) -> Amendment:
    by_clause: dict[ClauseId, list[ClauseChange]] = {}
    for row in (each for each in rows if each.clause and _shows_change(each)):
        by_clause.setdefault(ClauseId(row.regulation, key_of(row.clause)), []).append(row)
    passages = {clause: _passage(clause, group) for clause, group in by_clause.items()}
    verdicts: dict[str, list[bool]] = {}
    for clause, group in by_clause.items():
        for row in group:
            for each in row.differences:
                verdicts.setdefault(each.rule, []).append(_is_stated(each, passages[clause]))
    schedule = [each for each in differences if not all(verdicts.get(each.rule, [False]))]
    starts = [each for each in headings if each.step == "start"]
    drafters = (top_level(each.place.document, "drafted_by") for each in starts)
    return Amendment(
        title="; ".join(each.name for each in starts),
        regulations=dict(_regulations(record, passages, last)),
        schedule=schedule,
        why=" ".join(each.why for each in starts if each.why),
        published=max((each.published for each in starts if each.published), default=None),
        drafted_by=listed(list(dict.fromkeys(" ".join(each.split()) for each in drafters if each))),
    )


def _shows_change(row: ClauseChange) -> bool:
    """False where a summary only gains sentences that describe rules, as the schedule gives those better."""
    is_only_longer = bool(row.was and row.now and row.now.startswith(row.was))
    return row.is_edited or (row.is_worded and not is_only_longer)


def _passage(clause: ClauseId, rows: Sequence[ClauseChange]) -> Passage:
    """A clause that changes on several days goes from its first words to its last."""
    first, last = rows[0], rows[-1]
    terms = [Terms.of(each) for row in rows for each in row.differences]
    terms += [Terms(row.effective, row.until) for row in rows if not row.differences]
    return Passage(
        clause.key,
        last.clause,
        last.title,
        first.was,
        last.now,
        tuple(sorted(dict.fromkeys(terms), key=lambda each: each.day)),
        is_official=all(row.source == OFFICIAL for row in rows),
        is_reworded=any(row.is_edited for row in rows),
        about=" ".join(row.about for row in rows if row.about),
    )


def _is_stated(row: Difference, passage: Passage) -> bool:
    """Whether the clause shows the whole of a rule's change, as numbers that take the place of others."""
    if not (row.old and row.new and passage.was and passage.now) or passage.terms[1:]:
        return False
    if row.rule.startswith("shared."):  # the clauses may name only some of the products that share it
        return False
    is_plain = row.old.inputs == row.new.inputs and row.new.grade == "text" and row.was != row.now
    has_same_form = outline_of(row.old.text) == outline_of(row.new.text)
    return is_plain and has_same_form and _around_figures(passage.was) == _around_figures(passage.now)


def _around_figures(text: str) -> list[str]:
    """The words between the numbers, in which a plural counts as its singular."""
    from kisoku.readers.word.figures import find_figures  # its patterns take a while to compile

    edges = [0, *(at for figure in find_figures(text) for at in (figure.start, figure.end)), len(text)]
    return [outline_of(text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _regulations(
    record: Record, amended: Mapping[ClauseId, Passage], day: date
) -> Iterator[tuple[str, list[Passage]]]:
    book = clauses_of(record)

    def passages(clauses: Iterable[ClauseId]) -> Iterator[Passage]:
        for each in clauses:
            if each in amended:
                yield amended[each]
            elif clause := book.get(each, day):
                yield Passage(each.key, clause.number, clause.title)

    for name in dict.fromkeys(each.regulation for each in book.index if each in amended):
        yield name, list(passages(book.index.under(ClauseId(name, ()))))
