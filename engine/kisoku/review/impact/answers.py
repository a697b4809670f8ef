"""The ranges of input for which a rule's answer changes."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import product as combinations
from math import prod
from random import Random
from typing import Any, NamedTuple

from kisoku.errors import NotOnRecord
from kisoku.language.tables import Range
from kisoku.language.values import listed, show
from kisoku.market.product import Product, RuleFailed
from kisoku.review.impact.cases import Axis, axes
from kisoku.review.impact.model import AnswerChange, RuleEffect

_CASES = 8_000
_SINGLED_OUT = 4  # so few days or months are each named
_UNTELLING = {"no answer", "not on record", "0"}  # poor examples
_Box = tuple[tuple[int, ...], ...]  # the cells taken from each axis


class _Case(NamedTuple):
    values: tuple[Any, ...]
    was: str
    now: str


def compare_answers(
    old: Product, new: Product, local: str, day: date, days: Sequence[date] = ()
) -> RuleEffect:
    """`days` are those on which a calendar has changed."""
    inputs = axes((old, new), local, day, days)
    names, sizes = [axis.spec.name for axis in inputs], [range(len(axis.cells)) for axis in inputs]

    def run(values: tuple[Any, ...]) -> _Case:
        given = dict(zip(names, values, strict=True))
        return _Case(values, _answer(old, local, given), _answer(new, local, given))

    chance, count = Random(0), prod(map(len, sizes))
    boxes: dict[_Box, list[_Case]] = {}
    if count > _CASES:
        picks = (tuple(chance.choice(chance.choice(a.cells).samples) for a in inputs) for _ in range(_CASES))
        boxes[tuple(map(tuple, sizes))] = list(map(run, picks))
    else:
        for cells in combinations(*sizes):
            samples = [axis.cells[at].samples for axis, at in zip(inputs, cells, strict=True)]
            picked = _some(samples, max(_CASES // count, 8), chance)
            boxes[tuple((at,) for at in cells)] = list(map(run, picked))
    proved = count <= _CASES and all(axis.whole for axis in inputs)
    changed = {box: cases for box, cases in boxes.items() if any(case.was != case.now for case in cases)}
    steady = all(len({case[1:] for case in cases}) == 1 for cases in changed.values())
    changes = [
        change
        for box, cases in _merged(inputs, changed, steady=steady)
        for change in _described(inputs, box, cases)
    ]
    return RuleEffect(local, tuple(changes), None if proved else sum(map(len, boxes.values())))


def _answer(product: Product, local: str, given: dict[str, Any]) -> str:
    try:
        return show(product.value(local, given), product.rule_set.compiled(local).kind)
    except NotOnRecord:
        return "not on record"
    except (RuleFailed, TypeError, AttributeError):  # an amendment may give an input another type
        return "no answer"


def _some(samples: Sequence[Sequence[Any]], most: int, chance: Random) -> list[tuple[Any, ...]]:
    if prod(map(len, samples)) <= most:
        return list(combinations(*samples))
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
        telling = [case for case in differing if _UNTELLING.isdisjoint(case[1:])] or differing
        shown, seen = telling[len(telling) // 2 if numeric else 0], ""
        if len(differing) < len(cases):
            seen = ", ".join([f"{len(differing):,} of {len(cases):,} cases", *_spread(inputs, differing)])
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


def _spread(inputs: Sequence[Axis], differing: list[_Case]) -> Iterator[str]:
    """Where the differences lie, for a rule with one sampled input. With more, the ends are mere chance."""
    sampled = [at for at, axis in enumerate(inputs) if not axis.whole]
    for at in sampled if len(sampled) == 1 else ():
        spec, values = inputs[at].spec, [case.values[at] for case in differing]
        try:
            ends = dict.fromkeys(show(end, spec.kind) for end in (min(values), max(values)))
        except TypeError:  # durations have no order
            continue
        yield f"with {spec.name} {' to '.join(ends)}"
