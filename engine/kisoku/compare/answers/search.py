"""Looks for inputs on which two versions of a rule behave in some way: by the solver, or else by samples."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import product as every_way
from math import prod
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from kisoku.compare.answers.cases import axis_of, may_jump
from kisoku.compare.answers.versions import Case, Versions
from kisoku.language.values import Type

if TYPE_CHECKING:
    from kisoku.compare.answers.solver import Solver

Box = tuple[tuple[int, ...], ...]  # the cells taken from each axis

_SAMPLES = 1_000
_SECOND_TRIES = 200
_FIRST_LOOK = 50
_NEAR_DAYS = 21  # the first samples of a date are those round a changed day


class Goal(NamedTuple):
    """One question, as the evaluator tests it and as the solver is asked it."""

    holds: Callable[[Case], bool]
    formula: Callable[["Solver"], Any]

    def __and__(self, other: "Goal") -> "Goal":
        return Goal(
            lambda case: self.holds(case) and other.holds(case),
            lambda solver: self.formula(solver) & other.formula(solver),
        )

    @property
    def opposite(self) -> "Goal":
        return Goal(lambda case: not self.holds(case), lambda solver: ~self.formula(solver))


class Search:
    """`left_out` is an input that is not given. `days` are those on which a calendar has changed.

    `decided` stays true while the solver has settled every question.
    """

    def __init__(self, versions: Versions, day: date, days: Sequence[date] = (), left_out: str = "") -> None:
        self.versions, self.decided = versions, True
        self._names = [name for name in versions.inputs if name != left_out]
        self._samples: dict[tuple[Box, int], list[Case]] = {}
        solver = self._solver if may_jump(versions) else None
        self._cuts = {name: solver.cuts(name) if solver else set() for name in self._names}
        self._days = day, days
        self.cut_at({})

    @cached_property
    def _solver(self) -> "Solver | None":
        """None where an input changes its type, because the solver cannot give it two."""
        if any(len({spec.kind for spec in self.versions.specs(name)}) > 1 for name in self._names):
            return None
        from kisoku.compare.answers.solver import Solver

        return Solver(self.versions, self._names)

    def cut_at(self, more: Mapping[str, Collection[Any]]) -> None:
        """Divides each input's values into cells: where the rules may jump, and at any `more` values."""
        cuts = {name: {*own, *more.get(name, ())} for name, own in self._cuts.items()}
        self.axes = [axis_of(self.versions, name, each, *self._days) for name, each in cuts.items()]
        self._samples.clear()
        self.everything: Box = tuple(tuple(range(len(axis.cells))) for axis in self.axes)

    def find(self, goal: Goal, box: Box) -> Case | None:
        """Returns a case that the evaluator confirms. None is a proof only if `decided` is still true."""
        if self._solver is None:
            self.decided = False
            return None
        from kisoku.compare.answers.solver import Undecided

        try:
            offered = self._solver.find(goal.formula, self.axes, box)
            if offered is None:
                return None
            tries = self._around(offered, box)
        except Undecided:
            tries = iter(self.samples(box, _SECOND_TRIES))
        found = next(filter(goal.holds, tries), None)
        self.decided &= found is not None
        return found

    def turns_on_holidays(self) -> bool:
        """Whether only the calendars differ, and the rule is seen to use them. Then no solver can help."""
        if not self.versions.only_calendars_differ:
            return False
        self.samples(self.everything, _FIRST_LOOK)
        return self.versions.has_met_a_calendar

    def never(self, goal: Goal, box: Box) -> bool:
        """Whether it is proved that no input in the box meets the goal."""
        self.decided = True
        return self.find(goal, box) is None and self.decided

    def _around(self, offered: dict[str, Any], box: Box) -> Iterator[Case]:
        if self.cells_of(offered, box):
            yield self.versions.run(offered)
        yield from self.samples(box, _SECOND_TRIES)

    def cells_of(self, inputs: Any, box: Box) -> Box | None:
        """Returns the cell that each input is in, or None if one is outside the box."""
        found = tuple(
            tuple(at for at in cells if axis.cells[at].holds(inputs[axis.name]))[:1]
            for axis, cells in zip(self.axes, box, strict=True)
        )
        return found if all(found) else None

    def samples(self, box: Box, most: int = _SAMPLES) -> list[Case]:
        """Returns up to `most` cases from the box, the same ones on every run."""
        if (box, most) not in self._samples:
            names, picks = [axis.name for axis in self.axes], self._picks(self._values(box), most)
            self._samples[box, most] = [
                self.versions.run(dict(zip(names, pick, strict=True))) for pick in picks
            ]
        return self._samples[box, most]

    def _picks(self, values: list[list[Any]], most: int) -> Iterable[tuple[Any, ...]]:
        if prod(map(len, values)) <= most:
            return every_way(*values)
        chance = Random(0)
        # Two dates matter most when they are close together.
        near = [each[:_NEAR_DAYS] if isinstance(each[0], date) else each for each in values]
        return dict.fromkeys(
            tuple(map(chance.choice, near if count % 2 else values)) for count in range(most)
        )

    def _values(self, box: Box) -> list[list[Any]]:
        return [
            [sample for at in cells for sample in axis.cells[at].samples]
            for axis, cells in zip(self.axes, box, strict=True)
        ]

    def best_example(self, goal: Goal, box: Box, found: Sequence[Case]) -> Case:
        """Picks one of the cases found, and makes its inputs as ordinary as they can be."""
        best = min([*found, *filter(goal.holds, self.samples(box, _SECOND_TRIES))], key=_oddness)
        for _ in range(2):
            for axis, values in zip(self.axes, self._values(box), strict=True):
                if values and (
                    axis.kind not in (Type.DATE, Type.MONTH) or best.inputs[axis.name] not in values
                ):
                    others = (self.versions.run({**best.inputs, axis.name: value}) for value in values[:150])
                    best = min([*filter(goal.holds, others), best], key=_oddness)
        return best


def _oddness(case: Case) -> tuple[int, int, int]:
    """The best example has real answers, few reasons, and numbers of an everyday size."""
    numbers = (value for value in case.inputs.values() if isinstance(value, Decimal))
    size = sum(
        abs(number.adjusted() - 3) + len(f"{number:f}".strip("0.")) + 5 * (number <= 0) for number in numbers
    )
    answers = case.was, case.now
    unhelpful = sum(answer.value is None or answer.text == "0" for answer in answers)
    return unhelpful, sum(answer.text.count(";") for answer in answers), size
