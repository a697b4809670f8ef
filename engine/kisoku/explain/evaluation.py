"""Runs one named rule on inputs as people write them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.explain.assumptions import assumed_in, caution
from kisoku.explain.dating import temporary_notices
from kisoku.explain.kept import contract_named, contract_notices, kept_notices, product_of_contract
from kisoku.explain.steps import Step, traced, with_names
from kisoku.language.literals import narrow
from kisoku.language.trace import Trace
from kisoku.language.values import Month, Type, Value, show, trimmed
from kisoku.market.calendars.watch import Watch
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.contracts.days import name_inputs
from kisoku.market.exchange import Exchange
from kisoku.market.term import MissingInput, Term
from kisoku.messages import Message, say
from kisoku.messages.words import plain
from kisoku.rulebook.inputs import Input
from kisoku.rulebook.paths import check_path, rules_under
from kisoku.rulebook.rules import GRADES, is_product, is_shared, split_path
from kisoku.rulebook.schema import rule_spec


@dataclass(frozen=True)
class Answer:
    """A rule's value. `grade` is the weakest among the rules that gave it, each in the case that applied."""

    value: Value
    grade: str
    provisional: bool
    notices: tuple[str, ...]


class RuleCall:
    """One rule on one day. An input can be left out if the case that applies does not need it.

    It is the rule for new contracts, unless a contract is named, either in `contract` or by an input.
    """

    def __init__(self, exchange: Exchange, path: str, day: date, contract: str | Name | None = None) -> None:
        self._exchange, self._day = exchange, exchange.rules_of or day
        self.path = path = narrow(path)
        owner, self.local = split_path(path)
        check_path(exchange.record, path)
        if is_shared(owner):
            raise KisokuError(say("explain.shared-rule", path=path, owner=owner))
        self._newest = product = exchange.product(owner, day)
        self._contract = (
            contract_named(exchange, product, day, contract) if isinstance(contract, str) else contract
        )
        if self._contract:
            product = product_of_contract(exchange, product, day, self._contract)
        self.product = product
        self._by_contract: dict[Name, RuleCall] = {}
        if self.local not in product.rules:
            raise self._absent()
        self.rule = product.rules[self.local]
        self._contract_day = next(
            (key for key, term in product.contracts.days.items() if term.local == self.local), ""
        )
        self.kind: Type = product.rule_set.compiled(self.local).kind
        self.inputs: dict[str, Input] = product.rule_set.inputs(self.local)
        # A program can give the same inputs to every version of a rule, in every product.
        self._accepted = {
            **_inputs_elsewhere(exchange, self.local),
            **product.rule_set.declared(self.local),
            **self.inputs,
        }
        spec = rule_spec(path)
        from_engine = spec.inputs if spec and spec.inputs else {}
        self._contract_inputs = [name for name in ("nominal_date", "month") if name in from_engine]
        named = name_inputs(self._contract) if self._contract else {}
        self._implied = {name: named[name] for name in self._contract_inputs if name in named}

    @property
    def needs_inputs(self) -> bool:
        return any(spec.default is None and name not in self._implied for name, spec in self.inputs.items())

    @property
    def unused_inputs(self) -> list[str]:
        """The inputs that are accepted, but have no effect on this version of the rule."""
        name_the_contract = self._contract_inputs if self._contract_day or self._contract else ()
        return [name for name in self._accepted if name not in self.inputs and name not in name_the_contract]

    def steps(self, trace: Trace) -> list[Step]:
        return with_names(traced(trace), self._exchange.record)

    def _absent(self) -> KisokuError:
        """Says why the path gives no rule on the day."""
        if self.local in self._newest.rules:
            return NotOnRecord(say("explain.not-for-contract", path=self.path, contract=self._contract))
        if not self.local:
            return KisokuError(say("explain.product", path=self.path))
        if inside := self.product.rule_set.groups(self.local):
            return KisokuError(say("explain.group", path=self.path, names=inside))
        days = [rules.day for rules in self._exchange.record.timeline if rules_under(rules, self.path)]
        code = "explain.too-early" if days[0] > self._day else "explain.repealed"
        kept = kept_notices(self._exchange, self.product, self._day, [self.local])
        message = say(code, path=self.path, first=days[0], day=self._day)
        return NotOnRecord(message.with_fix(None if self._contract else next(kept, None)))

    def read(self, given: Mapping[str, object]) -> dict[str, Value]:
        values = {name: spec.default for name, spec in self.inputs.items() if spec.default is not None}
        for name, value in given.items():
            spec = self._accepted.get(name)
            if spec is None:
                fix = did_you_mean(name, self.inputs) or self._usage()
                raise KisokuError(say("explain.no-such-input", path=self.path, name=name).with_fix(fix))
            values[name] = spec.read(_as_text(name, value, spec.kind))
        for name, value in self._implied.items():
            if values.setdefault(name, value) != value:
                raise KisokuError(say("explain.other-contract", name=name, contract=self._contract))
        return values

    def _for_contract(self, given: Mapping[str, object]) -> "RuleCall":
        """Where a contract's rule is given a contract, the answer comes from that contract's own rules."""
        if self._contract or not any(era.kept for era in self._exchange.eras(self.product.id)):
            return self
        values = self.read(given)
        name = next((values[key] for key in self._contract_inputs if key in values), None)
        if not isinstance(name, date | Month):
            return self
        if name not in self._by_contract:
            self._by_contract[name] = RuleCall(self._exchange, self.path, self._day, name)
        return self._by_contract[name]

    def run(self, given: Mapping[str, object], trace: Trace | None = None) -> Value:
        call = self._for_contract(given)
        return call._run(call.read(given), trace, None)

    def _run(self, values: dict[str, Value], trace: Trace | None, watch: Watch | None) -> Value:
        watched = watch.over(self.product.calendars) if watch else None
        try:
            value: Value = self._term_for(values).value(values, trace, watched)
        except MissingInput as error:
            raise KisokuError(error.message.with_fix(self._usage())) from None
        if watch and self._contract_day and isinstance(value, date):
            watch.consult(self.product.calendars.own, value)
        return trimmed(value) if isinstance(value, Decimal) else value

    def answer(self, given: Mapping[str, object], trace: Trace | None = None) -> Answer:
        """Runs the rule, and gives its value with what a reader should know of it."""
        if (call := self._for_contract(given)) is not self:
            return call.answer(given, trace)
        values, trace, watch = self.read(given), trace or Trace(), Watch()
        notices = [*self._input_notices(given), *self._date_notices({name: values[name] for name in given})]
        value = self._run(values, trace, watch)
        notices += [*map(caution, assumed_in(trace)), *watch.notices(), *self._version_notices]
        notices += temporary_notices(step.rule[1] for step in trace.steps)
        grade = max((step.rule[1].grade for step in trace.steps), key=GRADES.index)
        return Answer(value, grade, bool(watch.doubts), tuple(notices))

    @cached_property
    def _version_notices(self) -> list[Message]:
        if self._contract:
            return list(contract_notices(self._newest, self.product, self._contract, [self.local]))
        return list(kept_notices(self._exchange, self.product, self._day, [self.local]))

    def _term_for(self, values: dict[str, Value]) -> Term[Any]:
        """A contract's days follow its cycle's own rules and any notice, as they do in a listing."""
        name, cycles = values.get("nominal_date") or values.get("month"), cycles_of(self.product)
        if self._contract_day and isinstance(name, date | Month):
            if cycle := next((cycle for cycle in cycles if cycle.has(name)), None):
                values |= name_inputs(name)
                return cycle.terms_for(name).days[self._contract_day]
            if isinstance(name, date):
                raise KisokuError(say("explain.no-such-weekly", product=self.product.id, contract=name))
        return self.product.term(self.local)

    def _input_notices(self, given: Collection[str]) -> Iterator[str]:
        if unused := [name for name in self.unused_inputs if name in given]:
            yield say("explain.unused", names=unused, path=self.path, day=self._day)
        by_unit: dict[str, list[str]] = {}
        for name, spec in self.inputs.items():
            if spec.default is not None and name not in given:
                yield say("explain.default", name=name, value=show(spec.default, spec.kind))
            elif spec.unit and name in given:
                by_unit.setdefault(spec.unit, []).append(name)
        for unit, names in by_unit.items():
            yield say("explain.unit", names=names, unit=unit)

    def _date_notices(self, values: Mapping[str, Value]) -> Iterator[str]:
        """Warns of input days that are older than the rules, which are those of the day asked about."""
        days = {
            name: value.last_day if isinstance(value, Month) else value
            for name, value in values.items()
            if name in self.inputs and isinstance(value, date | Month)
        }
        if not days:
            return
        first = self._exchange.first_day(owner := self.product.id)
        if early := [name for name, day in days.items() if day < first]:
            yield say("explain.before-record", names=early, product=owner, first=first, day=self._day)
        if other := [name for name, day in days.items() if first <= day < self._same_since]:
            yield say("explain.before-revision", names=other, since=self._same_since, day=self._day)

    @cached_property
    def _same_since(self) -> date:
        """The first day of the rules that the answer depends on, with their present grades."""
        used, since = self._newest.rules_behind([self.local]), self._day
        for era in reversed([era for era in self._exchange.eras(self.product.id) if era.start <= self._day]):
            rules = era.product.rules if era.product else {}
            if any(rules.get(local) is not rule for local, rule in used):
                break
            since = era.start
        return since

    def _usage(self) -> Message:
        described = [f"{name} ({spec.words})" for name, spec in self.inputs.items()]
        return say("explain.inputs" if described else "explain.no-inputs", inputs=described)


def _inputs_elsewhere(exchange: Exchange, local: str) -> dict[str, Input]:
    """The inputs of the rule with this path in any product or shared set, on any date."""
    owners = (entry for rules in exchange.record.timeline for entry in rules.stated.items())
    found = (rules.get(local) for owner, rules in owners if is_product(owner) or owner.startswith("shared."))
    return {name: spec for rule in found if rule for name, spec in rule.inputs.items()}


def _as_text(name: str, value: object, kind: Type) -> str:
    if isinstance(value, float):
        raise KisokuError(say("explain.float", name=name, value=value))
    if isinstance(value, Decimal):
        return show(value, kind) if kind is Type.PERCENTAGE else plain(value)
    return show(value)
