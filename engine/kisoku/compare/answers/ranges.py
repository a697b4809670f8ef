"""Finds the ranges of input for which a rule's answer changes."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import product as every_way
from math import prod
from operator import gt, lt

from kisoku.compare.answers.cases import Axis
from kisoku.compare.answers.numbers import both_answer, turning_points
from kisoku.compare.answers.search import Box, Goal, Search
from kisoku.compare.answers.versions import Case, Versions
from kisoku.compare.model import (
    DIFFERS,
    EVERY,
    FALLS,
    GAINS,
    LOSES,
    RISES,
    SAMPLED,
    SOME,
    AnswerChange,
    InputRange,
    RuleEffect,
)
from kisoku.language.values import NUMERIC

_MOST_CELLS = 100  # with more, one outline round them all is easier to read
_MOST_AXES = 3
_SINGLED_OUT = 4  # so few days or months are each named

_DIFFERS = Goal(lambda case: case.differs, lambda solver: solver.differs())


def _kind_of_change(had: bool, has: bool) -> Goal:
    """Looks for inputs that differ, and that have an answer, or have none, on each side."""
    return Goal(
        lambda case: case.differs and (case.was.value is not None, case.now.value is not None) == (had, has),
        lambda solver: (
            solver.differs()
            & (solver.is_answered(solver.was) == had)
            & (solver.is_answered(solver.now) == has)
        ),
    )


_KINDS = [
    (LOSES, _kind_of_change(True, False)),
    (GAINS, _kind_of_change(False, True)),
    (DIFFERS, _kind_of_change(True, True)),
    (DIFFERS, _kind_of_change(False, False)),
]
_DIRECTIONS = [(FALLS, both_answer(gt)), (RISES, both_answer(lt))]


def compare_numbers(versions: Versions, day: date, days: Sequence[date] = ()) -> RuleEffect:
    """Compares one of a ladder's numbers, whose inputs are always given, and says where it rises or falls."""
    if not versions.inputs:
        return compare_answers(versions, day, days)
    search = Search(versions, day, days)
    search.cut_at(turning_points(search))
    changes, tried = _changes(search, [*_DIRECTIONS, *_KINDS[:2], _KINDS[-1]])
    return RuleEffect(versions.new.local, tuple(changes), tried or None)


def compare_answers(versions: Versions, day: date, days: Sequence[date] = ()) -> RuleEffect:
    """`days` are those on which a calendar that the rule uses has changed."""
    local = versions.new.local
    if not versions.inputs:
        case = versions.run({})
        values = (AnswerChange(case.was.text, case.now.text),) if case.differs else ()
        return RuleEffect(local, values, None, has_inputs=False)
    found = [_compare(versions, day, days, name) for name in ["", *versions.differ_when_left_out()]]
    if not any(changes or tried for changes, tried in found):
        # A rule may answer without an input that its branch does not read, and that can change too.
        found = [_compare(versions, day, days, name) for name in versions.required()]
    changes = tuple(change for each, _ in found for change in each)
    return RuleEffect(local, changes, sum(tried for _, tried in found) or None)


def _compare(
    versions: Versions, day: date, days: Sequence[date], left_out: str
) -> tuple[list[AnswerChange], int]:
    # With an input left out, one way of having no answer in place of another is no news.
    changes, tried = _changes(Search(versions, day, days, left_out), _KINDS[:-1] if left_out else _KINDS)
    return [change._replace(left_out=left_out) for change in changes], tried


def _changes(search: Search, kinds: Sequence[tuple[str, Goal]]) -> tuple[list[AnswerChange], int]:
    """Returns the changes, and how many cases were sampled where the solver could not decide."""
    changes, tried, everything = list[AnswerChange](), 0, search.everything
    if search.turns_on_holidays():
        samples = search.samples(everything)
        for kind, goal in kinds:
            changes += (each._replace(kind=kind) for each in _sampled(search, goal, everything, samples))
        return changes, len(samples)
    if search.never(_DIFFERS, everything):
        return [], 0
    for kind, goal in kinds:
        box, found = _outline(search, goal)
        if search.decided:
            described = _proved(search, goal, box, found) if found else iter(())
        else:
            cases = [*search.samples(box), *found]
            described, tried = _sampled(search, goal, box, cases), max(tried, len(cases))
        changes += (change._replace(kind=kind) for change in described)
    return changes, tried


def _outline(search: Search, goal: Goal) -> tuple[Box, list[Case]]:
    """Returns the smallest box outside which nothing changes, and the cases that were found inside it."""
    search.decided = True
    box, first = search.everything, search.find(goal, search.everything)
    found = [first] if first else []
    for index, axis in enumerate(search.axes if found else ()):
        while search.decided:
            taken = [at for at in box[index] if any(axis.cells[at].holds(c.inputs[axis.name]) for c in found)]
            rest = tuple(at for at in box[index] if at not in taken)
            case = search.find(goal, (*box[:index], rest, *box[index + 1 :])) if rest else None
            if case:
                found.append(case)
            elif search.decided:
                box = (*box[:index], tuple(taken), *box[index + 1 :])
                break
    return box, found


def _proved(search: Search, goal: Goal, box: Box, found: list[Case]) -> Iterator[AnswerChange]:
    known = {search.cells_of(case.inputs, box) or box: [case] for case in found}
    changed = dict(known)
    few = prod(map(len, box)) <= _MOST_CELLS and sum(len(cells) > 1 for cells in box) <= _MOST_AXES
    for cell in (tuple((at,) for at in cells) for cells in every_way(*box)) if few else ():
        if cell not in known and (case := search.find(goal, cell)):
            changed[cell] = [case]
    if few and search.decided:
        steady = all(search.never(_other_than(cases[0]), cell) for cell, cases in changed.items())
        boxes = _merged(search.axes, changed, steady=steady)
    else:
        steady, boxes = False, [(box, found)]
    for part, cases in boxes:
        if steady or search.never(_other_than(cases[0]), part):
            yield AnswerChange(cases[0].was.text, cases[0].now.text, ranges=_ranges(search, part))
        else:
            change = _example(search, search.best_example(goal, part, cases))
            share = EVERY if search.never(goal.opposite, part) else SOME
            yield change._replace(ranges=_ranges(search, part), share=share)


def _other_than(case: Case) -> Goal:
    return Goal(
        lambda other: (other.was.text, other.now.text) != (case.was.text, case.now.text),
        lambda solver: ~(solver.gives(solver.was, case.was) & solver.gives(solver.now, case.now)),
    )


def _sampled(search: Search, goal: Goal, box: Box, cases: list[Case]) -> Iterator[AnswerChange]:
    differing = list({tuple(case.inputs.values()): case for case in cases if goal.holds(case)}.values())
    if len(differing) <= _SINGLED_OUT and not any(axis.kind in NUMERIC for axis in search.axes):
        yield from (_example(search, case) for case in differing)
    elif differing:
        change = _example(search, search.best_example(goal, box, differing))
        counts = len(differing), len(cases)
        yield change._replace(ranges=_ranges(search, box), share=SAMPLED, sampled=counts)


def _example(search: Search, case: Case) -> AnswerChange:
    inputs = search.versions.typed(case.inputs)
    return AnswerChange(case.was.text, case.now.text, example=tuple(inputs.items()))


def _merged(
    axes: Sequence[Axis], boxes: dict[Box, list[Case]], *, steady: bool
) -> list[tuple[Box, list[Case]]]:
    """Joins neighbours that have the same answers or, if answers are not `steady`, any neighbours."""
    for at, axis in reversed(list(enumerate(axes))):
        lines: dict[object, list[tuple[Box, list[Case]]]] = {}
        for box in sorted(boxes):
            cases = boxes[box]
            answers = (cases[0].was.text, cases[0].now.text) if steady else None
            line = lines.setdefault((box[:at], box[at + 1 :], answers), [])
            if line and (not axis.is_ordered or line[-1][0][at][-1] + 1 == box[at][0]):
                last, earlier = line.pop()
                box, cases = (*box[:at], last[at] + box[at], *box[at + 1 :]), earlier + cases
            line.append((box, cases))
        boxes = {box: cases for line in lines.values() for box, cases in line}
    return [(box, boxes[box]) for box in sorted(boxes)]


def _ranges(search: Search, box: Box) -> tuple[InputRange, ...]:
    """Returns the values that the box takes of each input, unless it takes them all."""
    pairs = zip(search.axes, box, strict=True)
    return tuple(_range(axis, taken) for axis, taken in pairs if len(taken) < len(axis.cells))


def _range(axis: Axis, taken: tuple[int, ...]) -> InputRange:
    if not axis.is_ordered:
        return InputRange(axis.name, axis.kind, values=tuple(axis.cells[at].samples[0] for at in taken))
    starts = [at for at in taken if at - 1 not in taken]
    ends = [at for at in taken if at + 1 not in taken]
    ranges = []
    for start, end in zip(starts, ends, strict=True):
        first, last = axis.cells[start].where, axis.cells[end].where
        assert first and last
        whole = first.joined(last)
        if not start and first.low != whole.high:
            whole = whole._replace(low=None)  # the input's own bound goes without saying
        ranges.append(whole)
    return InputRange(axis.name, axis.kind, tuple(ranges))
