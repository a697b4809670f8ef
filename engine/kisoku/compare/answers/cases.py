"""Cuts the values that each input may take into ranges, with samples from each range."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.compare.answers.versions import Versions
from kisoku.compare.model import OTHER_TEXT
from kisoku.errors import KisokuError
from kisoku.language.tables import Range, pieces, written_values
from kisoku.language.values import NUMERIC, TEMPORAL, Duration, Month, Type, at_position, position
from kisoku.rulebook.inputs import Input

# Close enough together that a small move in a ratio between two inputs shows.
_DIGITS = [Decimal(digits) for digits in ("1", "1.2", "1.5", "2", "3", "4", "5", "7", "9.5")]
_ROUND = [digits * Decimal(10) ** power for power in range(-1, 10) for digits in _DIGITS]
# Round numbers alone would hide a change in rounding.
_NUMBERS = [
    *_ROUND,
    *(round(value * Decimal("1.1579"), 2) for value in _ROUND[::3]),
    Decimal(0),
    Decimal(-10),
]
_PERCENTAGES = [Decimal(count) / 1000 for count in (0, 7, 10, 20, 50, 100, 200, 500, 1000)]
_NEARBY_DAYS = range(-10, 11)


class Cell(NamedTuple):
    """Some values of one input. `where` is a range, or None for a cell that holds only its samples."""

    where: Range | None
    samples: Sequence[Any]

    def holds(self, value: Any) -> bool:
        return self.where.holds(value) if self.where else value in self.samples


class Axis(NamedTuple):
    """One input. Its cells, in order, cover every value that either version allows."""

    name: str
    kind: Type
    cells: Sequence[Cell]

    @property
    def is_ordered(self) -> bool:
        return self.cells[0].where is not None


def _written_values(versions: Versions) -> list[Any]:
    """Returns the values that stand in the text of either version, or of a rule that it uses."""
    written = [value for side in versions.sides for value in written_values(side.compiled)]
    return written + [value for side in versions.sides for value in side.defaults().values()]


def may_jump(versions: Versions) -> bool:
    """Whether there can be cuts. A date or a time has them only where a rule compares it with a fixed one."""
    has_number = any(spec.kind in NUMERIC for spec in versions.inputs.values())
    return has_number or any(isinstance(value, date | Month | time) for value in _written_values(versions))


def axis_of(versions: Versions, name: str, cuts: Collection[Any], day: date, days: Sequence[date]) -> Axis:
    """`cuts` are where the answer may jump, and `days` are those on which a calendar has changed."""
    kind, written = versions.inputs[name].kind, _written_values(versions)
    specs = [spec for spec in versions.specs(name) if spec.kind is kind]
    cells: Iterable[Cell]
    if kind in NUMERIC:
        cells = _number_cells(specs, cuts, [value for value in written if isinstance(value, Decimal)])
    elif kind in TEMPORAL:
        cells = _ordered_cells(sorted(cuts), list(_moments(kind, [*written, *cuts], day, days)))
    elif kind is Type.YES_NO:
        cells = [Cell(None, [choice]) for choice in (True, False)]
    elif kind is Type.TEXT:
        words = [word for spec in specs for word in spec.bounds.one_of]
        if not all(spec.bounds.one_of for spec in specs):
            words += [*(value for value in written if isinstance(value, str)), OTHER_TEXT]
        cells = [Cell(None, [word]) for word in dict.fromkeys(words)]
    else:
        lengths = [Duration(months) for months in (1, 3, 6, 12, 36, 60, 120)]
        lengths += [Duration(days=count) for count in (1, 7, 28)]
        lengths += [Duration(seconds=count) for count in (1, 30, 60, 600, 3600)]
        cells = [Cell(None, [*lengths, *(value for value in written if isinstance(value, Duration))])]
    return Axis(name, kind, list(cells))


def _number_cells(
    specs: Sequence[Input], cuts: Collection[Decimal], written: list[Decimal]
) -> Iterator[Cell]:
    def allowed(value: Decimal) -> bool:
        for spec in specs:
            with suppress(KisokuError):
                spec.bounds.check(spec.name, value)
                return True
        return False

    percentage = specs[0].kind is Type.PERCENTAGE
    unit, usual = (Decimal("0.01"), _PERCENTAGES) if percentage else (Decimal(1), _NUMBERS)
    bounds = [limit for spec in specs for limit in (spec.bounds.at_least, spec.bounds.above)]
    edges = sorted({*cuts, *(limit for limit in bounds if limit is not None)})
    near = [value + step for value in (*edges, *written) for step in (-unit, 0, unit)]
    candidates = sorted(
        {*near, *usual, *(value // 1 + step for value in (*edges, *usual) for step in (-1, 0, 1))}
    )
    candidates = [value for value in candidates if allowed(value)]
    for where, middle in pieces(edges):
        samples = [value for value in candidates if where.holds(value)] or list(filter(allowed, [middle]))
        if samples:
            yield Cell(where, samples)


def _ordered_cells(cuts: list[Any], samples: list[Any]) -> Iterator[Cell]:
    # The samples hold the neighbours of every cut, so a range with no sample is empty.
    for where, _ in pieces(cuts):
        if inside := [value for value in dict.fromkeys(samples) if where.holds(value)]:
            yield Cell(where, inside)


def _moments(kind: Type, written: list[Any], day: date, days: Sequence[date]) -> Iterator[Any]:
    if kind is Type.TIME:
        yield from (time(*divmod(minute, 60)) for minute in range(0, 24 * 60, 5))
        named_seconds = (position(value) for value in written if isinstance(value, time))
        near = (second + step for second in named_seconds for step in (-60, 0, 60, -1, 1))
        yield from (at_position(second, kind) for second in near if 0 <= second < 24 * 3600)
        return
    named = [each.first_day if isinstance(each, Month) else each for each in written]
    marks = [*days, *(each for each in named if isinstance(each, date) and 1 < each.year < 9999)]
    # A rule that counts years or months from its input meets a changed day from that far away.
    spans = {each.times(sign) for each in written if isinstance(each, Duration) for sign in (-1, 1)}
    for span in sorted(spans, key=str):
        with suppress(ValueError, OverflowError):
            marks += [span.after(each) for each in days]
    if kind is Type.MONTH:
        yield from (Month.of(day).plus(offset) for offset in range(120))
        yield from (Month.of(each).plus(offset) for each in marks for offset in range(-4, 5))
    else:
        yield from (each + timedelta(offset) for each in marks for offset in _NEARBY_DAYS)
        yield from (day + timedelta(offset) for offset in range(366))
        yield from (Duration(months).after(day) for months in range(12, 132, 3))
