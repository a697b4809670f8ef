"""Runs two versions of one rule on inputs as a user would give them."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.compiled import Calendars
from kisoku.language.values import TEMPORAL, Type, Value, show
from kisoku.market.calendars.partial import LeftOut, PartialCalendar, common_days
from kisoku.market.exchange import Product
from kisoku.market.term import Inputs
from kisoku.rulebook.inputs import Input

NOT_ON_RECORD, NO_ANSWER = "not on record", "no answer"


class Answer(NamedTuple):
    """`value` is None where there is no answer. `text` is then NOT_ON_RECORD or NO_ANSWER."""

    text: str
    value: Value | None = None


class Case(NamedTuple):
    inputs: Mapping[str, Any]
    was: Answer
    now: Answer

    @property
    def differs(self) -> bool:
        return self.was.text != self.now.text


class Version:
    def __init__(self, product: Product, local: str) -> None:
        self.product, self.local = product, local
        self.compiled = product.rule_set.compiled(local)
        self.rules = [(name, product.rules[name]) for name in product.rule_set.reach(local)]
        specs = product.rule_set.inputs(local)
        self.needed = {name: specs[name] for name in self.compiled.inputs}
        # An input that is declared and not used is still checked when it is given.
        self.inputs = {**product.rule_set.declared(local), **self.needed}
        self._term, self._defaults = product.term(local), self.defaults()
        self._read = cache(lambda name, value, kind: self.inputs[name].read(show(value, kind)))

    def defaults(self) -> dict[str, Value]:
        return {name: spec.default for name, spec in self.needed.items() if spec.default is not None}

    def answer(self, inputs: Inputs, kinds: Mapping[str, Type], calendars: Calendars | None = None) -> Answer:
        """Each input is read as if a user had typed it, as a value of the type that `kinds` gives."""
        given = self._defaults.copy()
        try:
            for name, each in inputs.items():
                if spec := self.inputs.get(name):
                    kind = kinds[name]
                    given[name] = (
                        each if kind is spec.kind and kind in TEMPORAL else self._read(name, each, kind)
                    )
            value = self._term.value(given, None, calendars)
        except NotOnRecord:
            return Answer(NOT_ON_RECORD)
        except KisokuError:
            return Answer(NO_ANSWER)
        return Answer(show(value, self.compiled.kind), value)


class Versions:
    """`inputs` are those that either version needs, and those whose bounds have changed.

    With `other`, the second side is another rule, so that two rules can be held against each other.
    """

    def __init__(self, old: Product, new: Product, local: str, other: str = "") -> None:
        self.sides = self.old, self.new = Version(old, local), Version(new, other or local)
        self.calendars = sorted(self.old.compiled.calendars | self.new.compiled.calendars)
        self._cases: dict[object, Case] = {}
        was, now = self.old.inputs, self.new.inputs
        rebounded = {
            name: spec
            for name, spec in was.items()
            if name in now and (spec.kind, spec.bounds) != (now[name].kind, now[name].bounds)
        }
        self.inputs: dict[str, Input] = {
            name: was.get(name, spec)
            for name, spec in (self.old.needed | self.new.needed | rebounded).items()
        }
        self._kinds = {name: spec.kind for name, spec in self.inputs.items()}
        self._has_same_rules = self.old.rules == self.new.rules
        self.only_calendars_differ = self._has_same_rules and old.calendars is not new.calendars
        self.has_met_a_calendar = False  # in any run so far

    def specs(self, name: str) -> list[Input]:
        return [side.inputs[name] for side in self.sides if name in side.inputs]

    def run(self, inputs: Inputs) -> Case:
        key = tuple(inputs.items())
        if (case := self._cases.get(key)) is None:
            case = self._cases[key] = self._run(inputs)
        return case

    def _run(self, inputs: Inputs) -> Case:
        """Where the rules are the same, one run serves both sides, unless it meets a day that has changed."""
        try:
            if self._has_same_rules:
                answer = self.new.answer(inputs, self._kinds, self._common_calendar)
                return Case(inputs, answer, answer)
        except LeftOut:
            pass
        return Case(inputs, self.old.answer(inputs, self._kinds), self.new.answer(inputs, self._kinds))

    def _common_calendar(self, names: tuple[str, ...]) -> PartialCalendar:
        self.has_met_a_calendar = True
        return common_days(self.old.product.calendars, self.new.product.calendars, names)

    def typed(self, inputs: Mapping[str, Any]) -> dict[str, str]:
        return {name: show(value, self.inputs[name].kind) for name, value in inputs.items()}

    def required(self) -> list[str]:
        """Returns the inputs that both versions use and that have no default."""
        return [
            name for name, spec in self.old.needed.items() if spec.default is None and name in self.new.needed
        ]

    def differ_when_left_out(self) -> list[str]:
        """Returns the inputs whose default has changed, or that only one version must be given."""

        def when_left_out(side: Version, name: str) -> object:
            return side.needed[name].default if name in side.needed else side

        found = []
        for name in self.inputs:
            was, now = (when_left_out(side, name) for side in self.sides)
            unused = was is self.old or now is self.new
            if (was is None) != (now is None) or (was != now and not unused):
                found.append(name)
        return found
