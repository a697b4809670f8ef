"""Translates compiled rules into formulas for the z3 solver.

Numbers, yes or no, text and comparisons are exact. An operator on dates becomes a function about which the
solver knows nothing. That is safe for proving two rules the same, but the solver may then offer an input
that does not really behave as it supposes, so every input that it offers must be run to confirm it.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from functools import reduce
from typing import Any, NamedTuple

import z3

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.arithmetic import COMPARISONS
from kisoku.language.compiled import CALENDARS, Compiled
from kisoku.language.quotients import as_fraction
from kisoku.language.tables import Range
from kisoku.language.values import NUMERIC, TEMPORAL, Month, Type, position

ANSWERED, NOT_ON_RECORD, NO_ANSWER = range(3)

_TEXT_BASE = 2**20  # more than the pieces of text that two rules can hold
_MOST_CASES = 600


class Formula(NamedTuple):
    """A rule in z3's terms. `value` counts only where `state` is ANSWERED, and is None if it never is."""

    value: Any
    state: Any


Inputs = Mapping[str, Any]


class Translator:
    """Makes formulas. `boundaries` collects the expressions at whose zeros an answer may jump."""

    def __init__(self) -> None:
        self.context = z3.Context()  # of its own, so that a verdict never depends on earlier questions
        self.boundaries: list[Any] = []
        self.states = [z3.IntVal(state, self.context) for state in (ANSWERED, NOT_ON_RECORD, NO_ANSWER)]
        self._numbers: dict[Hashable, int] = {}

    def variable(self, name: str, kind: Type) -> Any:
        return z3.Const(name, self._sort(kind))

    def constant(self, value: object) -> Any:
        if isinstance(value, bool):
            return z3.BoolVal(value, self.context)
        if isinstance(value, Decimal):
            return z3.RealVal(str(as_fraction(value)), self.context)
        if isinstance(value, date | Month | time):
            return z3.IntVal(position(value), self.context)
        return z3.RealVal(self._text(value) if isinstance(value, str) else self._number(value), self.context)

    def holds(self, where: Range, value: Any) -> Any:
        tests = []
        if where.low is not None:
            low = self.constant(where.low)
            tests.append(value >= low if where.low_included else value > low)
        if where.high is not None:
            high = self.constant(where.high)
            tests.append(value <= high if where.high_included else value < high)
        return (z3.Or if where.passes_midnight else z3.And)(*tests, self.context)

    def within(self, bounds: Any, value: Any) -> Any:
        """Returns the condition that a value keeps the bounds of an input or a rule."""
        ranges = Range(bounds.at_least, True, bounds.at_most, True), Range(bounds.above)
        tests = [self.holds(each, value) for each in ranges]
        if bounds.whole:
            tests.append(z3.IsInt(value))
        if bounds.one_of:
            tests.append(self._among(value, map(self.constant, bounds.one_of)))
        return z3.And(*tests)

    def translate(self, compiled: Compiled, calendars: Any, inputs: Inputs) -> Formula:
        """Returns an expression's formula. Whatever needs an input that is not in `inputs` has no answer."""
        if not compiled.inputs:
            return self._run(compiled, calendars)
        form, parts, detail = compiled.term

        def part(each: Compiled) -> Formula:
            return self.translate(each, calendars, inputs)

        match form:
            case "input" if detail in inputs:
                return Formula(inputs[detail], self.states[ANSWERED])
            case "input":
                return Formula(None, self.states[NO_ANSWER])
            case "unknown_operand":
                return part(detail)
            case "choice":
                return self._choose(*map(part, parts))
            case "either":
                return self._choose(part(parts[0]), self._answer(True), part(parts[1]))
            case "both":
                return self._choose(part(parts[0]), part(parts[1]), self._answer(False))
            case "table":
                return self._table(detail, *map(part, parts))
            case "text_table":
                return self._text_table(detail, *map(part, parts))
        # Every other form works out all of its operands first, in order.
        places = [each.term.detail for each in parts if each.term.form == "calendar"]
        operands = [part(each) for each in parts[form == "call" :] if each.term.form != "calendar"]
        values, states = [each.value for each in operands], [each.state for each in operands]
        if any(value is None for value in values):
            result = Formula(None, self.states[NO_ANSWER])
        elif form == "call":
            result = self.translate(parts[0], calendars, {**inputs, **dict(zip(detail, values, strict=True))})
        elif exact := self._exactly(compiled, values):
            result = exact
        else:
            used = tuple(calendars.places[name] for names in places for name in names or [""])
            kinds = tuple(each.kind for each in parts)
            result = self._opaque((form, detail, kinds, used), compiled.kind, values)
        return Formula(result.value, self._first_problem([*states, result.state]))

    def _run(self, compiled: Compiled, calendars: Any) -> Formula:
        try:
            return self._answer(compiled.run({CALENDARS: calendars}))
        except NotOnRecord:
            return Formula(None, self.states[NOT_ON_RECORD])
        except (KisokuError, ArithmeticError, ValueError):
            return Formula(None, self.states[NO_ANSWER])

    def _answer(self, value: object) -> Formula:
        return Formula(self.constant(value), self.states[ANSWERED])

    def _unless(self, fails: Any, value: Any) -> Formula:
        return Formula(value, _if(z3.simplify(fails), self.states[NO_ANSWER], self.states[ANSWERED]))

    def _first_problem(self, states: Sequence[Any]) -> Any:
        problems = [state for state in states if not state.eq(self.states[ANSWERED])]
        return reduce(
            lambda later, state: z3.If(state == ANSWERED, later, state),
            reversed(problems[:-1]),
            problems[-1] if problems else self.states[ANSWERED],
        )

    def _choose(self, test: Formula, then: Formula, otherwise: Formula) -> Formula:
        if test.value is None:
            return test
        state = self._first_problem([test.state, _if(test.value, then.state, otherwise.state)])
        return Formula(_if(test.value, then.value, otherwise.value), state)

    def _table(self, ranges: Sequence[Range], key: Formula, *answers: Formula) -> Formula:
        if key.value is None:
            return key
        found = Formula(None, self.states[NO_ANSWER])
        for where, answer in reversed(list(zip(ranges, answers, strict=True))):
            edges = (edge for edge in (where.low, where.high) if edge is not None)
            self.boundaries += [key.value - self.constant(edge) for edge in edges]
            found = self._choose(Formula(self.holds(where, key.value), self.states[ANSWERED]), answer, found)
        return Formula(found.value, self._first_problem([key.state, found.state]))

    def _text_table(self, bands: Sequence[Sequence[str]], key: Formula, *answers: Formula) -> Formula:
        if key.value is None:
            return key
        found = Formula(None, self.states[NO_ANSWER])
        for names, answer in reversed(list(zip(bands, answers, strict=True))):
            test = Formula(self._among(key.value, map(self.constant, names)), self.states[ANSWERED])
            found = self._choose(test, answer, found) if names else answer
        return Formula(found.value, self._first_problem([key.state, found.state]))

    def _among(self, value: Any, choices: Iterable[Any]) -> Any:
        return z3.Or(*(value == choice for choice in choices), self.context)

    def _exactly(self, compiled: Compiled, values: Sequence[Any]) -> Formula | None:
        """Returns an operator's exact formula, or None if it has none."""
        form, parts, words = compiled.term
        first, last, answered = values[0], values[-1], self.states[ANSWERED]
        if form in ("compare", "one_of", "extreme", "difference") and z3.is_arith(first):
            self.boundaries += [first - other for other in values[1:]]
        match form:
            case "arithmetic" if all(part.kind in NUMERIC for part in parts):
                if words[0] == "/":
                    self.boundaries.append(last)
                    return self._unless(last == 0, _by_cases(last, lambda divisor: first / divisor))
                if words[0] == "*":
                    product = _by_cases(first, lambda a: _by_cases(last, lambda b: a * b))
                    return Formula(product, answered)
                return Formula(first + last if words[0] == "+" else first - last, answered)
            case "sign":
                return Formula(-first if words[0] == "-" else first, answered)
            case "round":
                return self._unless(last <= 0, _by_cases(last, lambda step: _rounded(words, first, step)))
            case "multiple_of":
                return self._unless(last <= 0, _by_cases(last, lambda step: z3.IsInt(first / step)))
            case "compare":
                return Formula(COMPARISONS[words[0]][0](first, last), answered)
            case "one_of":
                return Formula(self._among(first, values[1:]), answered)
            case "extreme":
                larger = words[0].startswith(("greater", "later"))
                return Formula(z3.If(first >= last if larger else first <= last, first, last), answered)
            case "difference":
                return Formula(z3.If(first >= last, first - last, last - first), answered)
            case "opposite":
                return Formula(z3.Not(first), answered)
            case "bounded":
                self.boundaries += [first] if z3.is_real(first) else []
                return self._unless(z3.Not(self.within(words, first)), first)
            case "reasons":
                return Formula(self._reasons(values, *words), answered)
        return None

    def _reasons(self, tests: Sequence[Any], *answers: str) -> Any:
        text = z3.RealVal(0, self.context)
        for test, answer in zip(tests, answers, strict=False):
            shift = z3.RealVal(_TEXT_BASE ** len(answer.split("; ")), self.context)
            text = z3.If(test, text * shift + self.constant(answer), text)
        return z3.If(z3.Or(*tests), text, self.constant(answers[-1]))

    def _opaque(self, identity: Hashable, kind: Type, values: Sequence[Any]) -> Formula:
        def function(role: str, sort: Any) -> Any:
            name = f"{role} {self._number(identity)}"
            return z3.Function(name, *(value.sort() for value in values), sort)(*values)

        unknown, fails = (function(role, self._sort(Type.YES_NO)) for role in ("unknown", "fails"))
        state = z3.If(unknown, self.states[NOT_ON_RECORD], self._unless(fails, None).state)
        return Formula(function("value", self._sort(kind)), state)

    def _sort(self, kind: Type) -> Any:
        if kind is Type.YES_NO:
            return z3.BoolSort(self.context)
        return (z3.IntSort if kind in TEMPORAL else z3.RealSort)(self.context)

    def _number(self, thing: Hashable) -> int:
        return self._numbers.setdefault(thing, len(self._numbers) + 1)

    def _text(self, text: str) -> int:
        """Numbers a text, one digit for each piece between semicolons, so that joining is arithmetic."""
        return reduce(lambda code, piece: code * _TEXT_BASE + self._number(piece), text.split("; "), 0)


def _if(test: Any, then: Any, otherwise: Any) -> Any:
    if then is None or z3.is_false(test):
        return otherwise if otherwise is not None else then
    if otherwise is None or z3.is_true(test) or then.eq(otherwise):
        return then
    return z3.If(test, then, otherwise)


def _by_cases(value: Any, apply: Callable[[Any], Any]) -> Any:
    """Applies a function to each answer of a table, which keeps a product with a rate or a step linear."""

    waiting, seen = [value], 0
    while waiting and seen < _MOST_CASES:
        each, seen = waiting.pop(), seen + 1
        if z3.is_app_of(each, z3.Z3_OP_ITE):
            waiting += each.children()[1:]
        elif not z3.is_rational_value(each):
            return apply(value)
    return apply(value) if waiting else _spread(value, apply)


def _spread(value: Any, apply: Callable[[Any], Any]) -> Any:
    # z3's verdicts depend on which terms are still alive, so none may wait for the garbage collector. That
    # rules out a closure that calls itself.
    if z3.is_app_of(value, z3.Z3_OP_ITE):
        return z3.If(value.arg(0), _spread(value.arg(1), apply), _spread(value.arg(2), apply))
    return apply(value)


def _rounded(words: Sequence[str], number: Any, step: Any) -> Any:
    mirrored = words[0] == "up to" or (words[0] != "down to" and words[-1].endswith("down"))
    steps = (-number if mirrored else number) / step
    if words[0] not in ("down to", "up to"):
        steps += z3.RealVal("1/2", number.ctx)
    result = z3.ToReal(z3.ToInt(steps)) * step
    return -result if mirrored else result
