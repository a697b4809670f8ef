"""One strike ladder with its numbers worked out: what a contract opens with, and what a close adds."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, Protocol

from kisoku import limits
from kisoku.market.strikes.grid import ZERO, Grid, too_many_strikes
from kisoku.market.term import Term
from kisoku.market.views import LadderView

Span = tuple[Decimal, Decimal]  # the lowest and the highest of a series' adjusted strikes
_Wanted = tuple[list[Decimal], int, int]
UP, DOWN = 1, -1


class Standing(Protocol):
    """The strikes that a contract already has. `Series` in `daily.py` describes each field."""

    ordered: list[Decimal]
    adjusted: Span | None
    whole: bool

    @property
    def strikes(self) -> Mapping[Decimal, object]: ...


class TopUp(NamedTuple):
    """How a top-up was decided. `above` and `below` are the counts that were compared with the trigger."""

    base: Decimal
    above: int
    below: int
    forced: bool
    whole: bool
    from_listed: bool  # whether the base is the nearest listed strike


@dataclass(frozen=True, slots=True, eq=False)
class Ladder:
    """Strikes on a grid, with the same number on each side of the base value.

    `uniform` is the interval, or None if that depends on the strike. Only a tier's ladder is topped up.
    """

    view: LadderView
    grid: Grid
    uniform: Decimal | None
    each_side: int
    top_up_at: int
    from_listed: bool
    fills_grid: bool
    base_value: Term[Decimal]

    @property
    def size(self) -> int:
        """The number of strikes in the full ladder."""
        return 2 * self.each_side + 1

    def base(self, close: Decimal) -> Decimal:
        """The grid's strike at the money."""
        if self.uniform:
            return max(_rounded(self.base_value, close, ZERO, self.uniform), self.uniform)
        upper = self.grid.above(close)
        return self._choose(close, self.grid.below(upper), upper)

    def opening(self, close: Decimal) -> list[Decimal]:
        return self.grid.around(self.base(close), self.each_side)

    def at_the_money(self, listed: Standing, close: Decimal) -> Decimal:
        """The grid's strike at the money, or the nearest listed one where the rules say so."""
        ordered = listed.ordered
        if not (ordered and self._counts_from_listed(listed)):
            return self.base(close)
        at = bisect_right(ordered, close)
        if 0 < at < len(ordered):
            return self._choose(close, ordered[at - 1], ordered[at])
        # The close is outside the listed strikes, so the grid gives one neighbour or both.
        upper = self.grid.above(close)
        lower = self.grid.below(upper)
        if at:
            return self._choose(close, max(lower, ordered[-1]), upper)
        return self._choose(close, lower, min(upper, ordered[0]))

    def top_up(self, listed: Standing, close: Decimal, *, forced: bool) -> tuple[list[Decimal], TopUp]:
        """The strikes to add. If some listed strikes are not known, it gives only those that are certain."""
        reach = self.each_side if listed.whole or forced else min(self.each_side, self.top_up_at + 1)
        trigger = max(self.top_up_at, self.each_side) if forced else self.top_up_at
        base, from_listed = self.at_the_money(listed, close), self._counts_from_listed(listed)
        if from_listed and self.fills_grid:
            wanted, above, below = self._outside_adjusted(listed, base, reach, trigger)
        elif from_listed and listed.ordered:
            wanted, above, below = self._outside_listed(listed.ordered, base, reach, trigger)
        else:
            wanted, above, below = self._around_base(listed, base, reach, trigger)
        return sorted(wanted), TopUp(base, above, below, forced, listed.whole, from_listed)

    def _choose(self, close: Decimal, lower: Decimal, upper: Decimal) -> Decimal:
        """Chooses between two strikes, by applying the rule for the base value to the gap between them."""
        return lower if lower and _rounded(self.base_value, close, lower, upper) <= 0 else upper

    def _counts_from_listed(self, listed: Standing) -> bool:
        """Whether it counts from the nearest listed strike. With `fills_grid`, that is only after a split."""
        return self.from_listed and (listed.adjusted is not None or not self.fills_grid)

    def _next(self, strike: Decimal, side: int) -> Decimal:
        return self.grid.above(strike) if side == UP else self.grid.below(strike)

    # The three ways to top up. Each returns the strikes to add, and the counts above and below the base.

    def _around_base(self, listed: Standing, base: Decimal, reach: int, trigger: int) -> _Wanted:
        """Counts consecutive strikes of the grid, and completes the whole ladder if one side has too few."""
        above = self._consecutive(listed, base, UP, trigger + 1)
        below = self._consecutive(listed, base, DOWN, trigger + 1)
        if base in listed.strikes and min(above, below) > trigger:
            return [], above, below
        ladder = self.grid.around(base, reach)
        wanted = [each for each in (*ladder, *self._gap(listed, ladder)) if each not in listed.strikes]
        return wanted, above, below

    def _outside_listed(self, ordered: list[Decimal], base: Decimal, reach: int, trigger: int) -> _Wanted:
        """Counts all the listed strikes on each side, and extends a side that has too few."""
        over, under = ordered[bisect_right(ordered, base) :], ordered[: bisect_left(ordered, base)]
        wanted = []
        for beyond, last, side in ((over, ordered[-1], UP), (under, ordered[0], DOWN)):
            # Adjusted strikes are off the grid: they count for the trigger, but not towards the reach.
            lacking = reach - sum(map(self.grid.holds, beyond)) if len(beyond) <= trigger else 0
            if lacking > 0 or not beyond:
                wanted += self._outwards(last, side, base, lacking)
        return wanted, len(over), len(under)

    def _outside_adjusted(self, listed: Standing, base: Decimal, reach: int, trigger: int) -> _Wanted:
        """Completes the grid on each side, but adds nothing among the adjusted strikes."""
        above, over = self._side_of_adjusted(listed, base, UP, trigger)
        below, under = self._side_of_adjusted(listed, base, DOWN, trigger)
        gaps = self.grid.between(listed.ordered[-1], base) + self.grid.between(base, listed.ordered[0])
        return list({base, *gaps, *over[:reach], *under[:reach]}.difference(listed.strikes)), above, below

    def _side_of_adjusted(
        self, listed: Standing, base: Decimal, side: int, trigger: int
    ) -> tuple[int, list[Decimal]]:
        """One side's count and, if that is too few, the strikes that it should have, the nearest first."""
        assert listed.adjusted
        (low, high), outermost = listed.adjusted, -1 if side == UP else 0
        # Every adjusted strike counts, until a strike has been added past them.
        adjusted = sum(low <= each <= high and (each - base) * side > 0 for each in listed.ordered)
        if listed.ordered[outermost] == listed.adjusted[outermost] and adjusted > trigger:
            return adjusted, []
        strike, places = base, list[Decimal]()
        while len(places) < max(self.each_side, trigger + 1) and (strike := self._next(strike, side)):
            if strike in listed.strikes or not low <= strike <= high:
                places.append(strike)
        count = next((at for at, each in enumerate(places) if each not in listed.strikes), trigger + 1)
        return count, places if count <= trigger else []

    def _consecutive(self, listed: Standing, strike: Decimal, side: int, enough: int) -> int:
        """Counts the listed strikes that follow one on the grid. A side that reaches zero has enough."""
        step, strikes = self.grid.above if side == UP else self.grid.below, listed.strikes
        for count in range(enough):
            strike = step(strike)
            if strike and strike not in strikes:
                return count
        return enough

    def _gap(self, listed: Standing, ladder: list[Decimal]) -> list[Decimal]:
        """The strikes between the listed ones and a ladder that a jump has moved away from them."""
        strikes, ordered, grid = listed.strikes, listed.ordered, self.grid
        low, high = ladder[0], ladder[-1]
        if ordered and self.fills_grid:  # strikes of an earlier grid leave no gap
            return grid.between(ordered[-1], low) + grid.between(high, ordered[0])
        if not ordered or any(each in strikes and grid.above(each) in strikes for each in ladder):
            return []
        # The gap ends at the nearest two consecutive strikes, so a lone wide strike does not close it.
        lower = (s for s in reversed(ordered[: bisect_right(ordered, low)]) if grid.below(s) in strikes)
        upper = (s for s in ordered[bisect_left(ordered, high) :] if grid.above(s) in strikes)
        start = next(lower, ordered[-1] if ordered[-1] < low else None)
        end = next(upper, ordered[0] if ordered[0] > high else None)
        if start is not None and (end is None or low - start <= end - high):
            return grid.between(start, low)
        return [] if end is None else grid.between(high, end)

    def _outwards(self, strike: Decimal, side: int, base: Decimal, lacking: int) -> list[Decimal]:
        """The strikes after the last one on a side: up to the base, and `lacking` more beyond it."""
        added = []
        while (lacking > 0 or (base - strike) * side > 0) and (strike := self._next(strike, side)):
            added.append(strike)
            if (strike - base) * side > 0:
                lacking -= 1
            if len(added) > limits.STRIKES_PER_CONTRACT:
                raise too_many_strikes()
        return added


# All the contracts of an underlying ask about the same closes.
@lru_cache(maxsize=2048)
def _rounded(base_value: Term[Decimal], close: Decimal, lower: Decimal, upper: Decimal) -> Decimal:
    """Runs the rule for the base value, with prices measured from `lower` and an interval up to `upper`."""
    return base_value.value({"close": close - lower, "interval": upper - lower})
