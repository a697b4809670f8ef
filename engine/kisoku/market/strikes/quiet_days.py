"""Takes the daily step over many days, and skips the days on which it is known to add nothing.

Strikes are never removed. So once a ladder has needed nothing at one base value, it never will at that value.
If the base value is the nearest listed strike, and the ladder does not fill its grid, it also needs nothing
at any close between two that needed nothing. All this is remembered separately for each ladder.
"""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from kisoku.market.data import CorporateAction
from kisoku.market.strikes.daily import DailyRules, Series, daily_step
from kisoku.market.strikes.ladders import Ladder
from kisoku.market.strikes.rules import CLOSE

_INFINITY = Decimal("Infinity")


class _Quiet:
    """The base values, and the range of closes, for which one ladder is known to need no more strikes."""

    __slots__ = ("bases", "high", "low")

    def __init__(self) -> None:
        self.bases: set[Decimal] = set()
        self.low, self.high = _INFINITY, -_INFINITY


def follow_closes(
    series: Series,
    today: DailyRules,
    days: list[date],
    closes: list[Decimal],
    special: CorporateAction | None,
) -> None:
    """Adds to a series on days that have the same rules. `special` applies to the first day only."""
    if today.tier is None or series.stalled:
        series.add(daily_step(today, days[0], series, closes[0], special))
        return
    known: defaultdict[Ladder, _Quiet] = defaultdict(_Quiet)
    ladder, varies = today.ladder(closes[0]), CLOSE in today.tier.goes_by
    quiet = known[ladder]
    for day, close in zip(days, closes, strict=True):
        if varies:
            ladder = today.ladder(close)
            quiet = known[ladder]
        if quiet.low <= close <= quiet.high:
            continue
        if not quiet.bases or ladder.at_the_money(series, close) not in quiet.bases:
            additions = daily_step(today, day, series, close, special)
            series.add(additions)
            today, special, top_up = today.on_later_days(), None, additions[-1].top_up
            assert top_up
            if top_up.from_listed and min(top_up.above, top_up.below) <= ladder.top_up_at:
                # The new strikes may change which one is nearest, so this day shows nothing about others.
                if ladder.fills_grid:  # they also change how the adjusted strikes are counted
                    known.clear()
                    quiet = known[ladder]
                continue
            quiet.bases.add(top_up.base)
        if ladder.from_listed and not ladder.fills_grid:
            if close < quiet.low:
                quiet.low = close
            if close > quiet.high:
                quiet.high = close
