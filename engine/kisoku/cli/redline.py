"""Changes to rules as a redline in plain text: what goes after a minus, what comes after a plus."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby

from kisoku.cli.terminal import wrapped
from kisoku.language.values import counted
from kisoku.review.diff import Difference
from kisoku.rulebook.rules import body_lines, split_path

_FOLDED_FROM = 6


def redline(differences: Sequence[Difference], *, fold: bool = True) -> Iterator[str]:
    """With `fold`, a product's many first recorded rules are one line, since they are no amendment."""
    for day, on_day in groupby(
        sorted(differences, key=lambda row: row.effective), key=lambda row: row.effective
    ):
        yield f"{day}"
        rows = list(on_day)
        first: dict[str, list[Difference]] = {}
        for row in (row for row in rows if fold and row.change == "first recorded"):
            first.setdefault(split_path(row.rule)[0], []).append(row)
        folded = {owner: group for owner, group in first.items() if len(group) >= _FOLDED_FROM}
        for row in rows:
            if row.change != "first recorded" or split_path(row.rule)[0] not in folded:
                yield from _difference(row)
        for owner, group in folded.items():
            yield f"  {owner}: {counted(len(group), 'rule')} first recorded"
        yield ""


def _difference(row: Difference) -> Iterator[str]:
    yield from wrapped(f"{row.rule} ({row.change})", "  ", "    ")
    old, new = (body_lines(rule.body) if rule else [] for rule in (row.old, row.new))
    for kind, old_start, old_end, new_start, new_end in SequenceMatcher(
        None, old, new, autojunk=False
    ).get_opcodes():
        for line in old[old_start:old_end]:
            yield from wrapped(line, "      " if kind == "equal" else "    - ")
        for line in () if kind == "equal" else new[new_start:new_end]:
            yield from wrapped(line, "    + ")
    grade = f"; {row.new.grade}" if row.new and row.new.grade != "text" else ""
    yield from wrapped(f"[{row.cite}{grade}]", "    ")
