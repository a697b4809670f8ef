"""Adds an explanation to an answer: as a last column, or as numbered steps."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from kisoku.rulebook.rules import split_path
from kisoku.writers.sheet import Sheet
from kisoku.writers.text import wrapped

if TYPE_CHECKING:
    from kisoku.explain.steps import Step


def with_explanations(sheet: Sheet, steps: Iterable[Iterable["Step"]] | None) -> Sheet:
    if steps is None:
        return sheet
    rows = [(*row, "\n".join(map(str, each))) for row, each in zip(sheet.rows, steps, strict=True)]
    return replace(sheet, columns=[*sheet.columns, "explanation"], rows=rows)


def step_lines(steps: Iterable["Step"]) -> Iterator[str]:
    for number, step in enumerate(steps, 1):
        yield from wrapped(step.source.authority, f"{number:>3}. ", "       ")
        yield from wrapped(f"{step.label.line(step.value)} [{split_path(step.rule)[1]}]", "     ", "       ")
        yield from wrapped(step.text, "     ")
        yield from wrapped(" ".join(step.who_and_why), "     ")
