"""Works out which of a settlement file's strikes were adjusted, which the file itself does not say.

All the strikes of an adjusted series have the same letter, including those that were added later. A ladder
that fills its grid adds nothing among the adjusted strikes, so we need to know where they end.
"""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import takewhile

from kisoku.errors import NotOnRecord
from kisoku.market.strikes.daily import DailyRules, Series, daily_step
from kisoku.market.strikes.grid import Grid
from kisoku.market.strikes.ladders import Span


def likeliest_series(
    series: Series, today: DailyRules, day: date, close: Decimal, later: Collection[Decimal]
) -> Series:
    """Reads a file's series in the way that best explains the `later` strikes, which are those of `day`."""
    below, above = _may_be_added(series, today, close)
    if not (below or above):
        return series

    def misfit(span: Span | None) -> tuple[int, int]:
        """The best span requires the fewest strikes that are not listed, and then explains the most."""
        additions = daily_step(today, day, replace(series, adjusted=span), close)
        added = {strike for addition in additions for strike in addition.strikes}
        return len(added.difference(later)), -len(added.intersection(later))

    lows, highs = series.ordered[: below + 1], series.ordered[::-1][: above + 1]
    low, high = lows[0], highs[0]
    for _ in range(2):  # twice, because the choice of one end can change the best choice of the other
        low = min((each for each in lows if each <= high), key=lambda each: misfit((each, high)))
        high = min((each for each in highs if each >= low), key=lambda each: misfit((low, each)))
    # A special setting has a letter too, though none of its strikes was adjusted.
    spans: list[Span | None] = [(low, high), None] if below == len(series.ordered) else [(low, high)]
    return replace(series, adjusted=min(spans, key=misfit))


def is_in_doubt(series: Series, today: DailyRules, close: Decimal) -> bool:
    """Whether what a file's series gains may depend on which of its strikes were adjusted."""
    return any(_may_be_added(series, today, close))


def _may_be_added(series: Series, today: DailyRules, close: Decimal) -> tuple[int, int]:
    """How many of the lowest strikes, and of the highest, are on a grid and so may have been added later."""
    if not (series.adjusted and today.tier and (ladder := today.ladder(close)).fills_grid):
        return 0, 0
    # The underlying may have had the usual ladder when a strike was added.
    usual = today.for_underlying("").ladder(close)
    on_grid = [_may_hold(ladder.grid, each) or _may_hold(usual.grid, each) for each in series.ordered]
    return sum(takewhile(bool, on_grid)), sum(takewhile(bool, reversed(on_grid)))


def _may_hold(grid: Grid, strike: Decimal) -> bool:
    try:
        return grid.holds(strike)
    except NotOnRecord:
        return True
