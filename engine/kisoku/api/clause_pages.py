"""Gathers what the workbench shows about one clause."""

from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from kisoku.api.common import exact
from kisoku.api.rulebooks import Rulebooks
from kisoku.compare.clauses import ClauseChange
from kisoku.errors import KisokuError
from kisoku.explain.clauses import ClauseEntry
from kisoku.messages import Rows
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.record import Record


class ClausePage(NamedTuple):
    """The clauses at or under a reference, those above them, and how they have changed, the latest first."""

    clauses: Rows[ClauseEntry]
    above: list[str]  # their numbers, the outermost first
    changes: list[ClauseChange]


@exact
def clause_page(books: Rulebooks, reference: str, day: date) -> ClausePage:
    rows = books.clause(reference, on=day)
    above = _numbers_above(books.exchange.record, rows[0].cite)
    return ClausePage(rows, above, _changes(books, reference, rows))


def _numbers_above(record: Record, cite: str) -> list[str]:
    index = clauses_of(record).index
    return [index.number(each) for clause in index.cited(cite)[:1] for each in index.above(clause)]


def _changes(books: Rulebooks, reference: str, rows: Rows[ClauseEntry]) -> list[ClauseChange]:
    """Compares each revision's day with the day before, so that every amendment has rows of its own."""
    shown = {(row.regulation, row.clause) for row in rows}
    states = {rules.day: _state(books, reference, rules.day) for rules in books.exchange.record.timeline}
    # A comparison reads every clause, so it is made only for the days on which these ones differ.
    days = [day for before, day in pairwise(states) if states[before] != states[day]]
    changes = (row for day in reversed(days) for row in books.diff_by_clause(day - timedelta(1), day))
    return [row for row in changes if (row.regulation, row.clause) in shown]


def _state(books: Rulebooks, reference: str, day: date) -> list[object]:
    """Gives all that an amendment can change in some clauses: their words, their dates and their rules."""
    try:
        rows = books.clause(reference, on=day)
    except KisokuError:  # they are not in force on that day
        return []
    return [(row.cite, row.text, row.since, row.reading.rules) for row in rows]
