"""The contracts that an amendment gains, loses and moves."""

from collections.abc import Iterator
from datetime import date

from kisoku.errors import NotOnRecord
from kisoku.language.values import Duration
from kisoku.limits import YEARS_AHEAD
from kisoku.market.contracts import Contract, contracts
from kisoku.market.exchange import Exchange
from kisoku.review.impact.model import (
    APPEARS,
    CUT_SHORT,
    EARLIER,
    GAINED,
    LATER,
    LOST,
    MOVED,
    ContractChange,
    Listings,
)

FIRST, LAST = "first_trading_day", "last_trading_day"


def compare_listings(before: Exchange, after: Exchange, owner: str, day: date) -> Listings:
    """Over ten years, or as many as the calendars cover. Raises NotOnRecord where they cover none."""
    for years in (YEARS_AHEAD, YEARS_AHEAD // 2, 2, 1):
        try:
            return _compare(before, after, owner, day, Duration(months=12 * years).after(day))
        except NotOnRecord:
            continue
    return _compare(before, after, owner, day, day)


def _compare(before: Exchange, after: Exchange, owner: str, day: date, until: date) -> Listings:
    def both(end: date) -> list[list[Contract]]:
        return [
            contracts(side, owner, day, end) if owner in side.product_ids else [] for side in (before, after)
        ]

    if until > day:
        until = max([until, *(each.last_trading_day for side in both(day) for each in side)])
    old, new = both(until)
    if owner in after.product_ids and owner not in after.rules(day).stated:
        # A repeal ends its contracts on the eve, which is outside the span.
        new = [each for each in contracts(after, owner, after.day_before(day), day) if each.life.cut_short]
    was, now = ({each.contract: each for each in side} for side in (old, new))
    # One that outlives the span may yet be listed on the other side, so it proves nothing.
    changes = [
        change
        for each in sorted((was | now).values(), key=lambda each: each.last_trading_day)
        if each.last_trading_day <= until or each.first_trading_day <= day
        for change in _changes(each.contract, was.get(each.contract), now.get(each.contract), day)
    ]
    return Listings(until, old, new, changes)


def _changes(name: str, was: Contract | None, now: Contract | None, day: date) -> Iterator[ContractChange]:
    def change(kind: str, *days: str) -> ContractChange:
        pairs = ((which, getattr(was, which, None), getattr(now, which, None)) for which in days)
        return ContractChange(name, kind, tuple(pair for pair in pairs if pair[1] != pair[2]), was, now)

    if now is None:
        yield change(LOST, FIRST, LAST)
        return
    # Where the effective date is closed, its contracts come on the next business day.
    calendar = now.life.listed_by.product.calendars.own
    at_once = now.first_trading_day == (day if calendar.is_open(day) else calendar.shift(day, 1))
    if was is None:
        yield change(APPEARS if at_once else GAINED, FIRST, LAST)
        return
    if now.first_trading_day < was.first_trading_day:
        yield change(APPEARS if at_once else EARLIER, FIRST)
    elif now.first_trading_day > was.first_trading_day:
        yield change(LATER, FIRST)
    end = change(CUT_SHORT, LAST) if now.life.cut_short else change(MOVED, LAST, "sq_day", "settlement_day")
    if end.days:
        yield end
