"""Lays out clauses with their rules, and an amendment clause by clause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING

from kisoku.messages import say
from kisoku.writers.sheet import Sheet, sheet_of
from kisoku.writers.text import wrapped

if TYPE_CHECKING:
    from kisoku.compare.clauses import ClauseChange
    from kisoku.compare.diff import Difference
    from kisoku.explain.clauses import ClauseEntry
    from kisoku.rulebook.names import Names

_MOST_RULES = 6  # under one clause, on a terminal
_SHORT_VALUE = 30  # characters


def clauses_sheet(rows: Sequence["ClauseEntry"], names: "Names", *, contents: bool = False) -> Sheet:
    columns = ("regulation", "clause", "text", "source", "rules", "since")
    return sheet_of(rows, columns, "Clauses", text=_contents(rows) if contents else _clauses(rows, names))


def _contents(rows: Sequence["ClauseEntry"]) -> Iterator[str]:
    for regulation, group in groupby(rows, key=lambda row: row.regulation):
        yield regulation
        for row in (row for row in group if not row.depth):
            yield from wrapped(f"{row.clause}  {row.title}", "  ", "    ")
        yield ""


def _clauses(rows: Sequence["ClauseEntry"], names: "Names") -> Iterator[str]:
    for regulation, group in groupby(rows, key=lambda row: row.regulation):
        yield from (regulation, "")
        for row in group:
            yield from wrapped(f"{row.clause}  {row.title}", "", "    ")
            yield from wrapped(row.reading.text if row.reading.text != row.title else "", "  ")
            yield from wrapped(row.no_rule, "  ")
            rules = list(row.reading.rules.items())
            # One more rule takes no more room than saying that there is one more.
            shown = rules if len(rules) <= _MOST_RULES + 1 else rules[:_MOST_RULES]
            for path, rule in shown:
                label = names.of(path, rule)
                words = label.line(rule.text) if len(rule.text) <= _SHORT_VALUE else label.name
                yield from wrapped(f"{words} ({path})", "    * ")
            if more := len(rules) - len(shown):
                yield from wrapped(say("clauses.more-rules", count=more), "    * ")
            yield from (f"  [{say(f'clauses.source-{row.source}', day=row.since)}]", "")


def by_clause(sheet: Sheet, rows: Sequence["ClauseChange"]) -> Sheet:
    """Puts a row for each clause in place of a sheet's own. Its reports already go by clause."""
    columns = ("regulation", "clause", "change", "was", "now", "effective", "rules")
    return replace(sheet, columns=columns, rows=list(map(attrgetter(*columns), rows)), text=_changes(rows))


def _changes(rows: Sequence["ClauseChange"]) -> Iterator[str]:
    yield from wrapped(_summary(rows))
    for regulation, group in groupby(rows, key=lambda row: row.regulation):
        yield from ("", *wrapped(regulation, "", "    "))
        for row in group:
            yield from ("", *wrapped(_heading(row), "", "    "))
            yield from wrapped(row.about, "  ")
            if row.was == row.now:
                yield from wrapped(row.now or "", "    ")
            else:
                yield from (*wrapped(row.was or "", "  - "), *wrapped(row.now or "", "  + "))
            for difference in row.differences if row.clause else ():
                yield from wrapped(_rule_line(difference, row), "    * ")


def _summary(rows: Sequence["ClauseChange"]) -> str:
    """Counts the clauses whose rules change, and separately those in which only the words change."""
    ruled = [row for row in rows if row.clause and row.differences]
    worded = [row for row in rows if row.clause and not row.differences]
    outside = [each for row in rows if not row.clause for each in row.differences]
    counts = (("ruled", ruled), ("worded", worded), ("outside", outside))
    sentences = [say(f"clauses.count-{kind}", count=len(some)) for kind, some in counts if some]
    return " ".join(sentences) or say("clauses.no-change")


def _heading(row: "ClauseChange") -> str:
    named = f"{row.clause}  {row.title}".strip() or say("clauses.no-clause-on-record")
    return say("clauses.change-heading", clause=named, change=row.change, day=row.effective)


def _rule_line(difference: "Difference", row: "ClauseChange") -> str:
    was, now = (difference.label.amount(text) if text else text for text in (difference.was, difference.now))
    kind = "changed" if was and now else "added" if now else "repealed"
    is_short = max(len(was or ""), len(now or "")) <= _SHORT_VALUE
    code = f"clauses.line-{kind}" if is_short else "clauses.line-long"
    words = say(code, name=difference.name, owner=difference.owner_name, was=was, now=now, change=kind)
    grade = [difference.new.grade] if difference.new and difference.new.grade != "text" else []
    elsewhere = [] if row.regulation in difference.cite else [difference.cite]
    return f"{words} ({'; '.join([difference.rule, *elsewhere, *difference.limits, *grade])})"
