"""Gives notices for answers that depend on what is assumed: a whole rule, or the case of it that applied.

Only a rule that may be assumed is run again, so this adds no time to most answers.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from kisoku.errors import NotOnRecord
from kisoku.language.trace import Trace
from kisoku.market.contracts.cycles import Name, cycle_of_replaced
from kisoku.market.contracts.days import name_inputs
from kisoku.market.contracts.listing import Contract
from kisoku.market.contracts.lives import Life
from kisoku.market.term import Inputs, Term
from kisoku.messages import Message, say
from kisoku.rulebook.rules import ASSUMED, Rule


class Assumption(NamedTuple):
    """An assumed rule, and the contract or underlying (the `subject`) that depends on it."""

    rule: Rule
    notice_code: str
    subject: str
    product: str = ""


def caution(rule: Rule) -> Message:
    code = "explain.assumed-in-case" if rule.because else "explain.assumed"
    return say(code, path=rule.path, because=rule.because, about=rule.about)


def assumed_in(trace: Trace) -> list[Rule]:
    return [rule for rule in dict.fromkeys(step.rule[1] for step in trace.steps) if rule.grade == ASSUMED]


def assumed_by(term: Term[Any], inputs: Inputs | None = None) -> list[Rule]:
    """The assumed rules that one rule's answer depends on."""
    if not term or not term.rule_set.may_be_assumed(term.local):
        return []
    trace = Trace()
    with suppress(NotOnRecord):  # the answer itself says what is not on record
        term.value(inputs, trace)
    return assumed_in(trace)


def contract_assumptions(contracts: Iterable[Contract], shown: Iterable[str]) -> Iterator[Message]:
    """`shown` are those of a contract's days that the answer depends on."""
    return assumption_notices(each for contract in contracts for each in _behind_contract(contract, shown))


def assumption_notices(found: Iterable[Assumption]) -> Iterator[Message]:
    """Makes one notice of all the subjects that depend on the same assumption."""
    gathered: dict[tuple[str, str, Message], dict[str, None]] = {}
    for rule, code, subject, product in found:
        gathered.setdefault((code, product, caution(rule)), {})[subject] = None
    for (code, product, why), subjects in gathered.items():
        yield say(code, product=product, subjects=[*subjects], why=why)


def _behind_contract(contract: Contract, shown: Iterable[str]) -> Iterator[Assumption]:
    life, cycle = contract.life, contract.life.listed_by
    if not (cycle.product.rule_set.assumes or life.cycle.product.rule_set.assumes):
        return
    days = life.cycle.terms_for(life.name).days
    terms = [*cycle.view.listing_terms, *(days[which] for which in shown if getattr(contract, which))]
    rules = [rule for term in terms for rule in assumed_by(term, name_inputs(life.name))]
    if life.replaces:
        before = cycle_of_replaced(cycle, life.replaces).terms_for(life.replaces)
        rules += assumed_by(
            before.next_contract_starts or before.last_trading_day, name_inputs(life.replaces)
        )
    for rule in rules:
        yield Assumption(rule, "explain.listing-assumed", contract.contract, contract.product)
    for name, term in passed_over(life):
        for rule in assumed_by(term, name_inputs(name)):
            yield Assumption(rule, "explain.skip-assumed", str(name), contract.product)


def passed_over(life: Life) -> Iterator[tuple[Name, Term[Any]]]:
    """The contracts that would have been listed before this one, each with the rule that left it out."""
    cycle, view = life.listed_by, life.listed_by.view
    if cycle.stronger or view.skip:
        for number in range(cycle.number_near(life.replaces or life.first), cycle.number_near(life.name)):
            if not cycle.is_member(number):
                yield cycle.contract(number), view.skip if cycle.is_skipped(number) else view.gives_way_to
