"""Lays out a document's marked changes, and the clauses of an imported regulation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import TYPE_CHECKING

from kisoku.messages import Message, say
from kisoku.writers.sheet import Sheet
from kisoku.writers.text import wrapped

if TYPE_CHECKING:
    from kisoku.record.documents.changes import MarkedChange
    from kisoku.record.documents.importing import ImportedClause

_HEADINGS = {"drafted": "drafted", "no effect": "no-effect", "needs a person": "person"}


def marked_lines(changes: Sequence["MarkedChange"]) -> Iterator[str]:
    """What needs a person comes last, where it stays on the screen."""
    for outcome, code in _HEADINGS.items():
        own = [change for change in changes if change.outcome == outcome]
        if own:
            yield say(f"documents.list-{code}")
        advised = set()
        for cite, group in groupby(own, key=lambda change: change.cite):
            yield from wrapped(cite or say("documents.part-none"), "  ")
            for change in group:
                yield from wrapped(change.excerpt, "    ")
                # The same advice is given once.
                is_advised = change.message.code in advised
                yield from wrapped(change.message.problem if is_advised else change.message, "      ")
                advised.add(change.message.code)
        if own:
            yield ""


def marked_tally(changes: Sequence["MarkedChange"], day: date) -> Message:
    counts = Counter(change.outcome for change in changes)
    left = counts["needs a person"]
    code = "documents.tally-person" if left else "documents.tally"
    return say(code, left=left, count=len(changes), drafted=counts["drafted"], day=day)


def imported_sheet(clauses: Sequence["ImportedClause"]) -> Sheet:
    columns = ("regulation", "clause", "linked", "rules", "not_found")
    rows = [
        (
            each.regulation,
            each.clause,
            *("; ".join(part) or None for part in (each.linked, each.paths, each.missing)),
        )
        for each in clauses
    ]
    return Sheet(columns, rows, title="Imported clauses", text=_imported_lines(clauses))


def _imported_lines(clauses: Sequence["ImportedClause"]) -> Iterator[str]:
    for regulation, group in groupby(
        (each for each in clauses if each.linked), key=lambda each: each.regulation
    ):
        yield regulation
        for each in group:
            yield from wrapped(
                say("documents.import-linked", clause=each.clause, numbers=list(dict.fromkeys(each.linked))),
                "  ",
                "    ",
            )
            yield from wrapped(each.rules, "    ")
        yield ""
    for each in (each for each in clauses if each.missing):
        yield from wrapped(
            say("documents.import-missing", clause=each.clause, numbers=each.missing), "", "  "
        )
    new, linked = sum(each.is_new for each in clauses), sum(len(each.linked) for each in clauses)
    rules = len({path for each in clauses for path in each.paths})
    yield say("documents.import-tally", count=len(clauses), new=new, linked=linked, rules=rules)
