"""Gives notices for strikes that depend on an assumed rule."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache

from kisoku.explain.assumptions import Assumption, assumed_by, assumption_notices
from kisoku.explain.reasons import strike_steps
from kisoku.explain.steps import Step
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.daily import Addition
from kisoku.market.strikes.intervals import STRIKE
from kisoku.market.strikes.replay import Adjustment, Strike, why_listed
from kisoku.market.strikes.rules import StrikeRules
from kisoku.market.term import View
from kisoku.market.views import LadderView
from kisoku.messages import Message, say
from kisoku.rulebook.rules import ASSUMED, Rule


def strike_assumptions(
    exchange: Exchange, strikes: Iterable[Strike], adjustments: Iterable[Adjustment] = ()
) -> Iterator[Message]:
    found = [*_behind_ladders(exchange, strikes), *_behind_adjustments(adjustments)]
    return assumption_notices(Assumption(rule, "explain.strikes-assumed", subject) for rule, subject in found)


def _behind_ladders(exchange: Exchange, strikes: Iterable[Strike]) -> Iterator[tuple[Rule, str]]:
    for rows, steps in strike_steps(exchange, _worth_explaining(strikes)):
        row, rules = rows[0], why_listed(rows[0]).rules
        starts = [tier.view.starts.path for tier in rules.tiers if tier.view.starts] if rules else []
        for step in steps:
            if step.grade == ASSUMED and not (step.rule in starts and _is_stated_by_then(exchange, step)):
                yield step.source, row.underlying or row.contract or row.product


def _worth_explaining(strikes: Iterable[Strike]) -> Iterator[Strike]:
    """Yields the strikes whose steps may show an assumption.

    A tier's first day is the same for a whole contract, so one strike of each contract is enough for it.
    """
    seen, by_band = set(), dict[int, bool]()  # the second is by the addition, which many rows share
    for row in strikes:
        if (added := why_listed(row)).close:
            ladder = added.ladder and added.ladder.view
            by_close, by_contract = _may_be_assumed(added.rules, ladder)
            if id(added) not in by_band:
                by_band[id(added)] = _has_assumed_interval(added)
            if by_close or by_band[id(added)]:
                yield row
            elif by_contract and (key := (added.rules, ladder, row.contract, row.underlying)) not in seen:
                seen.add(key)
                yield row


def _has_assumed_interval(added: Addition) -> bool:
    """An interval may be assumed in only some of its bands, so it is tried at the outermost strikes."""
    if not added.ladder or not (term := added.ladder.view.interval).rule_set.may_be_assumed(term.local):
        return False
    prices = added.close, min(added.strikes), max(added.strikes)
    return any(assumed_by(term, {**(added.inputs or {}), STRIKE: price}) for price in prices)


def _is_stated_by_then(exchange: Exchange, step: Step) -> bool:
    """A tier's first day depends on the rule in force when it comes, not on one of months before."""
    day = max(date.fromisoformat(step.value), exchange.record.timeline[0].day)
    then = exchange.rules(day).rule(step.rule)
    later = then and then.original is step.source.original and then.restated != step.source.restated
    return bool(then and later and then.grade != ASSUMED and not then.grades)


@lru_cache(maxsize=1024)
def _may_be_assumed(rules: StrikeRules, ladder: LadderView | None) -> tuple[bool, bool]:
    """Whether a ladder's numbers, and the tiers' first days, may be assumed. None is for wide strikes."""
    view = rules.view

    def any_in(*used: View | None) -> bool:
        return any(view.rule_set.may_be_assumed(local) for each in used if each for local in each.rules)

    if ladder is None:
        return any_in(view.base_value, view.wide), False
    own = ladder.each_side, ladder.top_up_at  # the interval is tried by itself
    numbers = any_in(view.base_value, *own, view.at_the_money, view.fills_grid, view.initial.applies)
    return numbers, any_in(*(tier.starts for tier in view.tiers))


def _behind_adjustments(adjustments: Iterable[Adjustment]) -> Iterator[tuple[Rule, str]]:
    """A special setting that is not made depends on its rule as much as one that is."""
    cases: dict[tuple[StrikeRules, CorporateAction], tuple[set[Decimal], set[Decimal]]] = {}
    for rules, action, units, strikes in adjustments:
        all_strikes, all_units = cases.setdefault((rules, action), (set(), set()))
        all_strikes.update(strikes)
        all_units.add(units)
    for (rules, action), inputs in cases.items():
        terms = rules.view.adjustment
        found = assumed_by(terms.special_setting, action.inputs())
        for term, values in zip((terms.strike, terms.trading_units), inputs, strict=True):
            for value in sorted(values):
                found += assumed_by(term, action.inputs(**{term.key: value}))
        for rule in dict.fromkeys(found):
            yield rule, say("explain.from-day", underlying=action.underlying, day=action.day)
