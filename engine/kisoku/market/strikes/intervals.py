"""Makes the grid of strikes that a rule for the interval describes."""

from decimal import Decimal

from kisoku.language.compiled import CALENDARS, Compiled, branches
from kisoku.language.values import Type
from kisoku.market.strikes.grid import Grid, SearchedGrid
from kisoku.market.term import Inputs, Term

STRIKE = "strike"


def grid_of(term: Term[Decimal], inputs: Inputs) -> Grid:
    """`inputs` are those that the interval depends on, apart from the strike."""

    def interval(strike: Decimal) -> Decimal:
        return term.value({**inputs, STRIKE: strike})

    compiled = term.compiled
    if _has_fixed_edges(compiled, STRIKE) or not (steps := _steps(term)):
        return Grid(interval, (edge for name, edge in compiled.edges if name == STRIKE))
    return SearchedGrid(interval, steps)


def can_be_followed(term: Term[Decimal]) -> bool:
    """Whether every strike of the grid can be found, if the interval depends on more than the strike."""
    compiled = term.compiled
    if len(compiled.inputs) < 2 or _has_fixed_edges(compiled, STRIKE):
        return True
    return not any(each.inputs for each in branches(compiled))


def _steps(term: Term[Decimal]) -> list[Decimal]:
    """The values that the interval can have. Empty unless the rule chooses among fixed numbers."""
    answers = [each for each in branches(term.compiled) if each.kind is not Type.UNKNOWN]
    if any(each.inputs for each in answers):
        return []
    return [step for each in answers if (step := each.run({CALENDARS: term.calendars})) > 0]


def _has_fixed_edges(compiled: Compiled, name: str) -> bool:
    """Whether an input is used only to compare it, unchanged, with numbers that are written in the rule."""
    form, parts, detail = compiled.term
    if name not in compiled.inputs or form == "input":
        return name not in compiled.inputs
    if form in ("compare", "one_of") and all(part.input_name or part.literal is not None for part in parts):
        return len(compiled.inputs) == 1
    if form == "call":
        rule, given = parts[0], dict(zip(detail, parts[1:], strict=True))
        # The rule that is called may receive the input under its own name, or under others.
        passed_as = [key for key, value in given.items() if value.input_name == name]
        if name not in given:
            passed_as.append(name)
        others = [value for value in given.values() if value.input_name != name]
        is_fixed_inside = all(_has_fixed_edges(rule, key) for key in passed_as)
        return is_fixed_inside and all(_has_fixed_edges(value, name) for value in others)
    if form == "table" and parts[0].input_name == name:
        parts = parts[1:]  # the bands of a table have fixed edges
    return all(_has_fixed_edges(part, name) for part in parts)
