"""Finds why a contract's days are provisional: the calendar days that they rest on are not confirmed."""

from collections.abc import Iterator
from datetime import timedelta

from kisoku.market.contracts.cycles import cycle_of_replaced
from kisoku.market.contracts.days import Doubts
from kisoku.market.contracts.lives import Life
from kisoku.rulebook.revision import CONTRACT_DAYS


def doubts_about(life: Life) -> Doubts:
    doubts = list(_about_first_day(life))
    for which in () if life.cut_short else CONTRACT_DAYS:
        if rule := life.cycle.day_rule(life.name, which):
            doubts += rule.doubts(life.name)
    if doubt := life.cycle.product.calendars.own.doubt(life.last):
        doubts.append(doubt)
    return tuple(dict.fromkeys(doubts))


def _about_first_day(life: Life) -> Iterator[str]:
    """A contract's first day rests on the days of the one that it replaced."""
    start, calendar = life.first, life.listed_by.product.calendars.own
    if replaced := life.replaces:
        cycle = cycle_of_replaced(life.listed_by, replaced)
        for which, wait in (("next_contract_starts", 0), ("last_trading_day", 1)):
            if rule := cycle.day_rule(replaced, which):
                yield from rule.doubts(replaced)
                start = min(start, rule.day(replaced) + timedelta(wait))
                break
    days = (start + timedelta(offset) for offset in range((life.first - start).days + 1))
    yield from filter(None, map(calendar.doubt, days))
