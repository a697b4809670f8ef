"""Lays out rules with their citations, and changes to them: - marks old lines, and + new ones."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import Any

from kisoku.compare.diff import Difference
from kisoku.explain.rules import RuleEntry
from kisoku.messages import say
from kisoku.rulebook.labels import Label
from kisoku.rulebook.rules import Heading, Rule, body_lines, split_path
from kisoku.writers.impact.redline import by_day, day_notes, other_changes, step_notes
from kisoku.writers.sheet import Sheet, sheet_of
from kisoku.writers.text import table, wrapped

_GATHERED_FROM = 3  # rules that are added or repealed together, and so share a heading


def rules_sheet(rows: Sequence[RuleEntry]) -> Sheet:
    columns = ("rule", "value", "cite", "grade", "since", "until", "applies_to", "name", "unit")
    return sheet_of(rows, columns, "Rules", text=_rules(rows))


def _rules(rows: Sequence[RuleEntry]) -> Iterator[str]:
    for (owner, name), entries in groupby(rows, key=lambda row: (split_path(row.rule)[0], row.owner_name)):
        yield from wrapped(f"{name} [{owner}]", "", "  ")
        # Neighbours with one source share one line for it.
        for authority, group in groupby(entries, key=lambda row: row.source.authority):
            yield from wrapped(authority, "  ", "        ")
            for row in group:
                yield from _rule(row.label, split_path(row.rule)[1], row.source, "    ")
                yield from wrapped(f"({row.source.about})" if row.source.about else "", "      ")
        yield ""


def _rule(label: Label, path: str, rule: Rule, lead: str) -> Iterator[str]:
    first, *others = lines = body_lines(rule.body)
    indent = " " * (len(lead) + 2)
    yield from wrapped(f"{label.title} [{path}]" if others else f"{label.line(first)} [{path}]", lead, indent)
    for line in lines if others else ():
        yield from wrapped(line, f"{lead}  ", f"{indent}  ")


def changes_sheet(
    rows: Sequence[Difference], title: str = "Changes", more: Sequence[str] = (), **others: Any
) -> Sheet:
    columns = ("rule", "change", "was", "now", "effective", "cite", "until", "applies_to", "published", "why")
    return sheet_of(rows, (*columns, "name", "unit", *more), title, **others)


def history_sheet(rows: Sequence[Difference], revisions: Sequence[Heading] | None) -> Sheet:
    """Where `revisions` are given, a terminal lists them in place of every version of every rule."""
    return changes_sheet(
        rows,
        "History",
        ("by", "reviewed_by"),
        text=_revisions(revisions) if revisions else redline(rows, fold=False),
    )


def _revisions(revisions: Sequence[Heading]) -> Iterator[str]:
    kinds = {"start": "effective", "phase": "next phase", "end": "ended"}
    listing = ((each.day, "as of" if each.as_of else kinds[each.step], each.title) for each in revisions)
    yield from table(("date", "kind", "title"), listing)
    for each in revisions:
        if each.step == "start" and (notes := step_notes(each)):
            yield from ("", *wrapped(f"{each.day} {each.name}", "", "  "))
            yield from (line for note in notes for line in wrapped(note, "  "))


def redline(differences: Sequence[Difference], *, fold: bool = True) -> Iterator[str]:
    """With `fold`, a day's many first recorded rules are one sentence, since they are no amendment."""
    for day, rows, folded in by_day(differences, fold):
        yield f"{day}"
        yield from (line for note in day_notes(rows) for line in wrapped(note, "  "))
        cited = None
        for (change, owner, source), group in groupby(rows, _group_key):
            run = list(group)
            yield from wrapped(source, "  ", "        ") if source != cited else ()
            cited = source
            if change in ("added", "repealed") and len(run) >= _GATHERED_FROM:
                heading = say(f"answers.rules-{change}", name=run[0].owner_name, owner=owner, count=len(run))
                yield from wrapped(heading, "    ", "      ")
                yield from (line for row in run for line in _briefly(row))
            else:
                yield from (line for row in run for line in _difference(row))
        yield from wrapped(folded, "  ")
        yield ""


def _difference(row: Difference) -> Iterator[str]:
    label = row.label
    yield from wrapped(f"{row.owner_name}: {label.over(row.was, row.now)} ({row.change})", "    ", "      ")
    old, new = (list(map(label.amount, body_lines(rule.body))) if rule else [] for rule in (row.old, row.new))
    matcher = SequenceMatcher(None, old, new, autojunk=False)
    for kind, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for line in old[old_start:old_end]:
            yield from wrapped(line, "        " if kind == "equal" else "      - ")
        for line in () if kind == "equal" else new[new_start:new_end]:
            yield from wrapped(line, "      + ")
    for name, was, now in other_changes(row):
        for sign, words in (("-", was), ("+", now)):
            yield from wrapped(f"{name}: {words}" if words else "", f"      {sign} ")
    yield f"      [{row.rule}]"


def _group_key(row: Difference) -> tuple[str, str, str]:
    grade = [row.new.grade] if row.new and row.new.grade != "text" else []
    source = "; ".join([row.cite, *row.limits, *grade])
    return row.change, split_path(row.rule)[0], source


def _briefly(row: Difference) -> Iterator[str]:
    assert row.source
    return _rule(row.label, split_path(row.rule)[1], row.source, "      + " if row.new else "      - ")
