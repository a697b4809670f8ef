"""Running one named rule on inputs as people write them."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date
from decimal import Decimal

from kisoku.errors import KisokuError, NotOnRecord, suggest
from kisoku.language.literals import narrow
from kisoku.language.trace import Trace
from kisoku.language.values import Month, Type, Value, plain, show, trimmed
from kisoku.market.calendars import UNCONFIRMED
from kisoku.market.cycles import cycles_of, name_inputs
from kisoku.market.exchange import Exchange
from kisoku.market.product import MissingInput, Product
from kisoku.review.diff import check_path
from kisoku.rulebook.inputs import Input
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.rulebook.rules import is_product, is_shared, split_path

_CONTRACT_DAYS = [f"contracts.{day}" for day in (*CONTRACT_DAYS, "next_contract_starts")]


class RuleCall:
    """`inputs` are those that it may need. An input that only an untaken branch uses can be left out."""

    def __init__(self, exchange: Exchange, path: str, day: date) -> None:
        self.path = path = narrow(path)
        owner, self.local = split_path(path)
        check_path(exchange.record, path)
        if is_shared(owner):
            raise KisokuError(
                f"{path} runs only as part of a product. Put a product's id in place of {owner}."
            )
        self.product = product = exchange.product(owner, day)
        if self.local not in product.rules:
            raise self._absent(exchange, day)
        self.rule = product.rules[self.local]
        self.kind: Type = product.rule_set.compiled(self.local).kind
        self.inputs: dict[str, Input] = product.rule_set.inputs(self.local)
        # One list of inputs should serve for every version of a rule, and for its like in other products.
        self._idle = {**_inputs_elsewhere(exchange, self.local), **product.rule_set.declared(self.local)}

    def _absent(self, exchange: Exchange, day: date) -> KisokuError:
        days = [rules.day for rules in exchange.record.timeline if rules.rule(self.path)]
        day = exchange.rules_of or day
        if not days:
            inside = self.product.rule_set.groups(self.local) if self.local else list(self.product.rules)
            return KisokuError(f"{self.path} is a group of rules. Add one of: {', '.join(inside[:12])}.")
        if days[0] > day:
            return NotOnRecord(f"{self.path} is on record from {days[0]}, not for {day}.")
        return NotOnRecord(f"{self.path} had been repealed by {day}. 'kisoku history {self.path}' says when.")

    def read(self, given: Mapping[str, object]) -> dict[str, Value]:
        values = {name: spec.default for name, spec in self.inputs.items() if spec.default is not None}
        for name, value in given.items():
            spec = self.inputs.get(name) or self._idle.get(name)
            if spec is None:
                raise KisokuError(
                    f"{self.path} has no input '{name}'. {suggest(name, self.inputs, self.usage())}"
                )
            values[name] = spec.read(_as_text(name, value, spec.kind))
        return values

    def run(self, given: Mapping[str, object], trace: Trace | None = None) -> Value:
        values = self.read(given)
        try:
            value: Value = self._rules_for(values).value(self.local, values, trace)
        except MissingInput as error:
            raise KisokuError(f"{error} {self.usage()}") from None
        return trimmed(value) if isinstance(value, Decimal) else value

    def _rules_for(self, values: dict[str, Value]) -> Product:
        """A contract's days follow its cycle's own rules and any notice, as they do in a listing."""
        name, cycles = values.get("nominal_date") or values.get("month"), cycles_of(self.product)
        if self.local not in _CONTRACT_DAYS or not isinstance(name, date | Month):
            return self.product
        if cycle := next((cycle for cycle in cycles if cycle.has(name)), None):
            values |= name_inputs(name)
            return cycle.rules_for(name)
        if isinstance(name, date):
            raise KisokuError(
                f"{self.product.id} has no weekly contract {name}. For a monthly one, give month alone."
            )
        return self.product

    def cautions(self, given: Collection[str], value: Value, trace: Trace) -> Iterator[str]:
        """What a reader should know of one answer."""
        for name, spec in self.inputs.items():
            if spec.default is not None and name not in given:
                yield f"{name} is taken to be {show(spec.default, spec.kind)}."
        for rule in dict.fromkeys(step.rule[1] for step in trace.steps):
            if rule.grade == "assumed":
                yield f"{rule.path} is assumed, not stated. {rule.about}".strip()
        places = [
            self.product.calendars.places[name]
            for name in self.product.rule_set.compiled(self.local).calendars
        ]
        if isinstance(value, date) and any(value > place.confirmed_until for place in places):
            yield f"This is provisional: {UNCONFIRMED}."

    def usage(self) -> str:
        described = ", ".join(f"{name} ({spec.words})" for name, spec in self.inputs.items())
        return f"Its inputs are: {described}." if described else "It takes no inputs."


def _inputs_elsewhere(exchange: Exchange, local: str) -> dict[str, Input]:
    stated = (rules.stated for rules in exchange.record.timeline)
    owners = (
        rules for each in stated for owner, rules in each.items() if is_product(owner) or "shared." in owner
    )
    return {
        name: spec for rules in owners if (rule := rules.get(local)) for name, spec in rule.inputs.items()
    }


def _as_text(name: str, value: object, kind: Type) -> str:
    if isinstance(value, float):
        raise KisokuError(f"Give {name} as text or a Decimal, like '{value}': a float is not exact.")
    if isinstance(value, Decimal):
        return show(value, kind) if kind is Type.PERCENTAGE else plain(value)
    return show(value)
