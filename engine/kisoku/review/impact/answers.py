"""The ranges of input for which a rule's answer changes."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import product as every_way
from math import prod
from random import Random
from typing import Any, NamedTuple

from kisoku.errors import NotOnRecord
from kisoku.language.tables import Range
from kisoku.language.values import Type, listed, show
from kisoku.market.product import Product, RuleFailed
from kisoku.review.impact.cases import Axis, axes
from kisoku.review.impact.model import AnswerChange, RuleEffect

_CASES = 8_000
_CHANCE = 1e-9  # a bound that the samples could more easily have kept by luck is not reported
_SINGLED_OUT = 4  # so few days or months are each named
_UNTELLING = {"no answer", "not on record", "0"}  # poor examples
_Box = tuple[tuple[int, ...], ...]  # the cells taken from each axis


class _Case(NamedTuple):
    values: tuple[Any, ...]
    was: str
    now: str


def compare_answers(
    old: Product, new: Product, local: str, day: date, days: Sequence[date], leads: list[dict[str, Any]]
) -> RuleEffect:
    """`days` are those on which a calendar has changed.

    `leads` are inputs on which other rules differed. They are tried here too, and this rule's are added.
    """
    inputs = axes((old, new), local, day, days)
    names, sizes = [axis.spec.name for axis in inputs], [range(len(axis.cells)) for axis in inputs]

    def run(values: tuple[Any, ...]) -> _Case:
        given = dict(zip(names, values, strict=True))
        return _Case(values, _answer(old, local, given), _answer(new, local, given))

    chance, count = Random(0), prod(map(len, sizes))
    boxes: dict[_Box, list[_Case]] = {}
    for cells in every_way(*sizes) if count <= _CASES else ():
        samples = [axis.cells[at].samples for axis, at in zip(inputs, cells, strict=True)]
        boxes[tuple((at,) for at in cells)] = list(map(run, _some(samples, max(_CASES // count, 8), chance)))
    proved = count <= _CASES and all(axis.whole for axis in inputs)
    useful = [lead for lead in leads if lead and lead.keys() < set(names)]
    hints = [dict[str, Any]()] * _CASES if count > _CASES else []
    hints += chance.choices(useful, k=_CASES // 8) if useful and not proved else []
    for hint in hints:
        picks = [_pick(axis, hint, chance) for axis in inputs]
        boxes.setdefault(tuple((at,) for at, _ in picks), []).append(run(tuple(value for _, value in picks)))
    changed = {box: cases for box, cases in boxes.items() if any(case.was != case.now for case in cases)}
    differing = [case for cases in changed.values() for case in cases if case.was != case.now]
    leads += (dict(zip(names, case.values, strict=True)) for case in differing[:: len(differing) // 50 + 1])
    steady = all(len({case[1:] for case in cases}) == 1 for cases in changed.values())
    patchy = count > _CASES or (len(inputs) > 2 and len(differing) < sum(map(len, changed.values())))
    groups = (
        [_outline(inputs, boxes, differing)]
        if changed and patchy
        else _merged(inputs, changed, steady=steady)
    )
    changes = [change for box, cases in groups for change in _described(inputs, box, cases)]
    return RuleEffect(local, tuple(changes), None if proved else sum(map(len, boxes.values())))


def _cell_of(axis: Axis, value: Any) -> int | None:
    for at, (where, samples) in enumerate(axis.cells):
        if value in samples or (
            isinstance(where, Range) and isinstance(value, Decimal) and where.holds(value)
        ):
            return at
    return None


def _pick(axis: Axis, hint: dict[str, Any], chance: Random) -> tuple[int, Any]:
    """A value with its cell: the hint's, or else one at random."""
    name = axis.spec.name
    if name in hint and (at := _cell_of(axis, hint[name])) is not None:
        return at, hint[name]
    at = chance.randrange(len(axis.cells))
    return at, chance.choice(axis.cells[at].samples)


def _answer(product: Product, local: str, given: dict[str, Any]) -> str:
    try:
        return show(product.value(local, given), product.rule_set.compiled(local).kind)
    except NotOnRecord:
        return "not on record"
    except (RuleFailed, TypeError, AttributeError):  # an amendment may give an input another type
        return "no answer"


def _some(samples: Sequence[Sequence[Any]], most: int, chance: Random) -> list[tuple[Any, ...]]:
    if prod(map(len, samples)) <= most:
        return list(every_way(*samples))
    return list(dict.fromkeys(tuple(map(chance.choice, samples)) for _ in range(most)))


def _merged(
    inputs: Sequence[Axis], boxes: dict[_Box, list[_Case]], *, steady: bool
) -> list[tuple[_Box, list[_Case]]]:
    """Neighbours join where their answers are the same or, if answers are not `steady`, where both change."""
    for at, axis in reversed(list(enumerate(inputs))):
        ordered = isinstance(axis.cells[0].where, Range) if axis.cells else False
        lines: dict[object, list[tuple[_Box, list[_Case]]]] = {}
        for box, cases in sorted(boxes.items()):
            line = lines.setdefault((box[:at], box[at + 1 :], cases[0][1:] if steady else None), [])
            if line and (not ordered or line[-1][0][at][-1] + 1 == box[at][0]):
                last, earlier = line.pop()
                box, cases = (*box[:at], last[at] + box[at], *box[at + 1 :]), earlier + cases
            line.append((box, cases))
        boxes = {box: cases for line in lines.values() for box, cases in line}
    return sorted(boxes.items())


def _outline(
    inputs: Sequence[Axis], boxes: dict[_Box, list[_Case]], differing: Sequence[_Case]
) -> tuple[_Box, list[_Case]]:
    """One box round all that changed. With many inputs, finer shapes would show only where samples fell."""
    changed = [box for box, cases in boxes.items() if any(case.was != case.now for case in cases)]
    sides = []
    for at, axis in enumerate(inputs):
        taken = sorted({box[at][0] for box in changed})
        side = tuple(range(taken[0], taken[-1] + 1) if isinstance(axis.cells[0].where, Range) else taken)
        by_chance = (len(side) / len(axis.cells)) ** len(differing) > _CHANCE
        sides.append(tuple(range(len(axis.cells))) if by_chance else side)
    inside = (box for box in boxes if all(cells[0] in side for cells, side in zip(box, sides, strict=True)))
    return tuple(sides), [case for box in inside for case in boxes[box]]


def _oddness(case: _Case) -> tuple[bool, int, int]:
    """The best example has real answers, few reasons, and numbers of an everyday size."""
    numbers = (value for value in case.values if isinstance(value, Decimal))
    size = sum(abs(number.adjusted() - 3) + bool(number % 1) for number in numbers)
    return not _UNTELLING.isdisjoint(case[1:]), (case.was + case.now).count(";"), size


def _described(inputs: Sequence[Axis], box: _Box, cases: list[_Case]) -> Iterator[AnswerChange]:
    def given(case: _Case) -> str:
        pairs = zip(inputs, case.values, strict=True)
        return ", ".join(f"{axis.spec.name} = {show(value, axis.spec.kind)}" for axis, value in pairs)

    where = "; ".join(filter(None, map(_where, inputs, box))) or ("any" if inputs else "")
    differing = [case for case in cases if case.was != case.now]
    numeric = any(isinstance(axis.cells[0].where, Range) for axis in inputs)
    if len({case[1:] for case in cases}) == 1:
        yield AnswerChange(where, cases[0].was, cases[0].now)
    elif len(differing) <= _SINGLED_OUT and not numeric:
        yield from (AnswerChange(given(case), case.was, case.now) for case in differing)
    else:
        shown, seen = min(differing, key=_oddness), ""
        if len(differing) < len(cases):
            seen = ", ".join(
                [f"{len(differing):,} of {len(cases):,} cases differ", *_spread(inputs, cases, differing)]
            )
        yield AnswerChange(where, shown.was, shown.now, given(shown), seen)


def _where(axis: Axis, taken: tuple[int, ...]) -> str:
    if len(taken) == len(axis.cells):
        return ""
    first, last = axis.cells[taken[0]].where, axis.cells[taken[-1]].where
    if isinstance(first, Range) and isinstance(last, Range):
        whole = first.joined(last)
        if not taken[0] and first.low != whole.high:
            whole = whole._replace(low=None)  # the input's own bound goes without saying
        return f"{axis.spec.name} {whole.words(axis.spec.kind)}"
    return f"{axis.spec.name} {listed([str(axis.cells[at].where) for at in taken], 'or')}"


def _spread(inputs: Sequence[Axis], cases: list[_Case], differing: list[_Case]) -> Iterator[str]:
    """Where the differences lie, for a rule with one sampled input. With more, the ends are mere chance."""
    sampled = [at for at, axis in enumerate(inputs) if not axis.whole]
    if len(sampled) != 1 or inputs[sampled[0]].spec.kind in (Type.DURATION, Type.TEXT):
        return
    (at,) = sampled
    low, high = (extreme(case.values[at] for case in differing) for extreme in (min, max))
    if 10 * len(differing) < 9 * sum(low <= case.values[at] <= high for case in cases):
        return  # scattered differences have no real ends
    spec, ends = inputs[at].spec, []
    for word, extreme in (("from", min), ("up to", max)):
        seen, tried = (extreme(case.values[at] for case in some) for some in (differing, cases))
        if seen != tried:
            ends.append(f"{word} {show(seen, spec.kind)}")
    if ends:
        yield f"all with {spec.name} {' '.join(ends)}"
