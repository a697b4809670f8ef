"""Writes the tables of clauses.md from the shipped rulebooks. Run it after they change."""

from collections import defaultdict
from itertools import groupby
from pathlib import Path

import kisoku
from kisoku.rulebook.rules import Note, Unknown, split_path

PAGE = Path(__file__).with_name("clauses.md")
START, END = "<!-- From here, make_clauses_page.py writes the page. -->", "<!-- Up to here. -->"
LABELS = {
    "name",
    "kind",
    "like",
    "code",
    "underlying_codes",
    "notice",
}  # they describe a product, not a clause
LARGE_GROUPS = {"contracts", "strikes"}  # named down to their next part


def tables():
    books = kisoku.load()
    for regulation, group in groupby(books.clause(on=books.revisions[-1].day), lambda row: row.regulation):
        rows = list(group)
        yield from (f"## {regulation}", "", "| Clause | Rules |", "|---|---|")
        for section in _sections(rows):
            if names := _rule_names(section):
                heading = ": ".join(filter(None, [section[0].clause, section[0].title]))
                yield f"| {heading} | {', '.join(f'`{name}`' for name in names)} |"
        yield from ("", "| Clause with no rule | Why |", "|---|---|")
        for reason, numbers in _without_rules(rows).items():
            yield f"| {'; '.join(numbers)} | {reason} |"
        yield ""


def _sections(rows):
    """Each clause of the top two levels, with the deeper clauses under it."""
    sections = []
    for row in rows:
        if row.depth <= 1:
            sections.append([])
        sections[-1].append(row)
    return sections


def _rule_names(rows):
    rules = (rule for row in rows for rule in row.reading.rules.values())
    names = set()
    for rule in rules:
        owner, local = split_path(rule.path)
        parts = ["contracts", "cycles"] if owner.startswith("cycles.") else local.split(".")
        if parts[0] not in LABELS and not isinstance(rule.body, Note | Unknown):
            names.add(".".join(parts[: 2 if parts[0] in LARGE_GROUPS else 1]))
    return sorted(names)


def _without_rules(rows):
    """The clause numbers for each reason. A run of three or more neighbours is written as a range."""
    numbers = defaultdict(list)
    for (reason, _), group in groupby(rows, lambda row: (row.no_rule, row.depth)):
        run = [row.clause for row in group]
        if reason:
            why = reason.parameters["why"] or "The sources do not give it."
            numbers[why] += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return numbers


def current(page):
    head, _, rest = page.partition(START)
    return "\n".join([head + START, "", *tables(), END + rest.partition(END)[2]])


if __name__ == "__main__":
    PAGE.write_bytes(current(PAGE.read_text(encoding="utf-8")).encode())
