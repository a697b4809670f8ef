"""A product's strike rules on one date: its ladders, and which of them applies to a contract on a day."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, Generic, TypeVar

from kisoku import limits
from kisoku.language.trace import Trace
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.contracts.days import name_inputs
from kisoku.market.contracts.lives import Life
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Product
from kisoku.market.strikes.grid import Grid, too_many_strikes
from kisoku.market.strikes.intervals import STRIKE, grid_of
from kisoku.market.strikes.ladders import Ladder
from kisoku.market.term import Inputs, Term
from kisoku.market.views import LadderView, StrikesView, TierView
from kisoku.rulebook.rule_set import RuleSet

CLOSE, MONTH, CYCLE, UNDERLYING = "close", "month", "cycle", "underlying"
GIVEN = (CLOSE, MONTH, CYCLE, UNDERLYING)  # the inputs that a ladder's numbers may use

_View = TypeVar("_View", bound=LadderView, covariant=True)


def ladder_inputs(close: Decimal, contract: Life | Name | None, underlying: str) -> dict[str, Any]:
    """The inputs for a ladder's numbers. A contract's name gives only its month. An underlying may be ''."""
    inputs = {CLOSE: close, **(contract_inputs(contract) if contract else {}), UNDERLYING: underlying}
    return {name: value for name, value in inputs.items() if name in GIVEN}


def contract_inputs(contract: Life | Name) -> dict[str, Any]:
    """A contract's cycle is the one that listed it, so it stays the same for life."""
    if isinstance(contract, Life):
        return {**name_inputs(contract.name), CYCLE: contract.listed_by.name}
    return name_inputs(contract)


class LadderRule(Generic[_View]):
    """One ladder as the rules state it. `goes_by` names the inputs that its numbers use, except the strike.

    `own` has the ladder that is used instead, for each underlying that has its own.
    """

    def __init__(
        self, strikes: StrikesView, view: _View, own: Mapping[str, "LadderRule[LadderView]"] = {}
    ) -> None:
        self.view, self.name, self._strikes, self._own = view, view.key, strikes, own
        terms: list[Term[Any]] = [*view.numbers, *filter(None, [strikes.fills_grid])]
        self._uses = sorted({name for term in terms for name in term.compiled.inputs} - {STRIKE})
        others = (name for each in own.values() for name in (UNDERLYING, *each.goes_by))
        self.goes_by: list[str] = sorted({*self._uses, *others})
        self._remembered = lru_cache(maxsize=4096)(self._work_out)
        self._ladder = lru_cache(maxsize=1024)(self._new_ladder)
        self._grid = lru_cache(maxsize=1024)(self._new_grid)

    def at(self, inputs: Inputs) -> Ladder:
        """The ladder for a close, a contract and an underlying. The same numbers give the same object."""
        if own := self._own.get(inputs.get(UNDERLYING, "")):
            return own.at(inputs)
        return self._remembered(*((name, inputs[name]) for name in self._uses if name in inputs))

    def _work_out(self, *given: tuple[str, Any]) -> Ladder:
        view, inputs = self.view, dict(given)
        each_side, uses = int(view.each_side.value(inputs)), view.interval.compiled.inputs
        top_up_at = int(view.top_up_at.value(inputs)) if view.top_up_at else each_side - 1
        fills_grid = bool(self._strikes.fills_grid and self._strikes.fills_grid.value(inputs))
        uniform = None if STRIKE in uses else view.interval.value(inputs)
        grid = self._grid(uniform, () if uniform else tuple(pair for pair in given if pair[0] in uses))
        return self._ladder(grid, uniform, each_side, top_up_at, fills_grid)

    def _new_ladder(
        self, grid: Grid, uniform: Decimal | None, each_side: int, top_up_at: int, fills_grid: bool
    ) -> Ladder:
        from_listed, base_value = self._strikes.at_the_money.text == "listed", self._strikes.base_value
        fills_grid &= from_listed
        return Ladder(self.view, grid, uniform, each_side, top_up_at, from_listed, fills_grid, base_value)

    def _new_grid(self, uniform: Decimal | None, given: tuple[tuple[str, Any], ...]) -> Grid:
        return Grid(lambda strike: uniform) if uniform else grid_of(self.view.interval, dict(given))


Tier = LadderRule[TierView]


class StrikeRules:
    """All of a product's ladders, and the choice between them. `goes_by` has the inputs that they use."""

    def __init__(self, product: Product) -> None:
        self.product, self.view = product, (view := product.strikes)
        named = [LadderRule(view, each) for each in view.own_ladders]
        own = {str(code): each for each in named for code in each.view.underlyings.entries}
        self.initial = LadderRule(view, view.initial, own)
        self.tiers = [LadderRule(view, tier, own) for tier in view.tiers if tier.each_side]
        self.special = LadderRule(view, view.special, own) if view.special.each_side else self.initial
        ladders: list[LadderRule[LadderView]] = [self.initial, *self.tiers, self.special, *named]
        self.ladders = {each.name: each for each in ladders}
        self.goes_by = {name for term in view.numbers for name in term.compiled.inputs}
        self.goes_by.update(self.initial.goes_by)
        self.has_wide = bool(view.wide.range)
        special = {" ".join(code.split()) for code in view.special_underlyings.entries}
        self.special_underlyings = special.difference(view.recorded_underlyings.entries)  # not on record

    def tier_starts(
        self, life: Life, trace: Trace | None = None, only: Sequence[Tier] = ()
    ) -> dict[Tier, date]:
        """The day on which a contract enters each tier, except a tier that applies from its first day."""
        terms = ((tier, tier.view.starts) for tier in only or self.tiers)
        inputs = contract_inputs(life)
        return {tier: self._for_contract(term, life).value(inputs, trace) for tier, term in terms if term}

    def _for_contract(self, term: Term[date], life: Life) -> Term[date]:
        """Makes a rule that refers to a contract's days use those of its cycle, or those set by a notice."""
        if not _counts_from_days(self.product, term.local):
            return term
        cycle = next((each for each in cycles_of(self.product) if each.has(life.name)), life.cycle)
        return _with_days(self.product, cycle.terms_for(life.name).rule_set).term(term.local)

    def tier_on(self, life: Life, day: date) -> Tier | None:
        """The tier that started last. Of two that start together, it is the one that is listed later."""
        starts = self.tier_starts(life)
        begun = [tier for tier in reversed(self.tiers) if starts.get(tier, day) <= day]
        return max(begun, key=lambda tier: starts.get(tier, date.min), default=None)

    def first_ladder(self, life: Life, day: date, trace: Trace | None = None) -> LadderRule[LadderView]:
        """The ladder that a contract opens with."""
        applies = self.view.initial.applies
        if applies and not applies.value(name_inputs(life.name, listing_day=day), trace):
            return self.tier_on(life, day) or self.initial
        return self.initial

    def special_setting(self, actions: Iterable[CorporateAction]) -> CorporateAction | None:
        """The first of the actions that brings a special setting, if any does."""
        is_due = self.view.adjustment.special_setting
        return next((action for action in actions if is_due and is_due.value(action.inputs())), None)

    def quarter_end(self, name: Name, day: date, trace: Trace | None = None) -> date | None:
        """The day whose close sets a new contract's wide strikes. None where there are no wide strikes."""
        inputs = name_inputs(name, listing_day=day)
        return self.view.wide.quarter_end.value(inputs, trace) if self.has_wide else None

    def wide(self, inputs: Inputs, quarter_end_close: Decimal, trace: Trace | None = None) -> list[Decimal]:
        interval = self.view.wide.interval.value(inputs, trace)
        reach = self.view.wide.range.value({**inputs, "quarter_end_close": quarter_end_close}, trace)
        if reach / interval > limits.STRIKES_EACH_SIDE:
            raise too_many_strikes()
        base = self.view.base_value.value({CLOSE: inputs[CLOSE], "interval": interval}, trace)
        return Grid(lambda strike: interval).around(base, int(reach // interval)) if reach else []


@lru_cache(maxsize=1024)
def _counts_from_days(product: Product, local: str) -> bool:
    return any(term.local in product.rule_set.reach(local) for term in product.contracts.days.values())


@lru_cache(maxsize=1024)
def _with_days(product: Product, days: RuleSet) -> Product:
    """The product, with the rules for one contract's days. Those may be from a cycle that is repealed."""
    rules = RuleSet(product.id, days.rules | product.rules, product.rule_set.calendars, days.aliases)
    return Product(rules, product.calendars)


@lru_cache(maxsize=1024)
def strike_rules(product: Product | None) -> StrikeRules | None:
    return StrikeRules(product) if product and product.strikes.initial.each_side else None
