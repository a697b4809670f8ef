"""Finds why a contract's days are provisional: the calendar days that they rest on are not confirmed."""

from datetime import date, timedelta

from kisoku.market.calendars.watch import Watch as Watch
from kisoku.market.contracts.cycles import Cycle, Name, cycles_of
from kisoku.market.contracts.days import Doubts


def watched_day(cycle: Cycle, name: Name, which: str) -> tuple[date | None, Doubts]:
    """One of a contract's days, with its doubts."""
    if rule := cycle.day_rule(name, which):
        doubts = rule.doubts(name)
        return rule.day(name), doubts
    return None, ()


def cycle_of_replaced(cycle: Cycle, replaced: Name) -> Cycle:
    """The cycle of the contract that one of `cycle` replaced, which may be another of the product's."""
    if cycle.fits(replaced):
        return cycle
    return next((other for other in cycles_of(cycle.product) if other.fits(replaced)), cycle)


def start_doubts(cycle: Cycle, replaced: Name | None, first: date) -> Doubts:
    """The doubts about a contract's first day, which rests on the days of the one that it replaced."""
    watch, start, earlier = Watch(), first, tuple[str, ...]()
    if replaced:
        before = cycle_of_replaced(cycle, replaced)
        vacates, earlier = watched_day(before, replaced, "next_contract_starts")
        if vacates is None:
            last, earlier = watched_day(before, replaced, "last_trading_day")
            vacates = last + timedelta(1) if last else first
        start = min(vacates, first)
    for offset in range((first - start).days + 1):
        watch.consult(cycle.product.calendars.own, start + timedelta(offset))
    return (*earlier, *watch.doubts)
