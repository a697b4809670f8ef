"""The prices at which strikes may be listed."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.arithmetic import round_down
from kisoku.language.values import trimmed
from kisoku.messages import say

ZERO = Decimal(0)


class Grid:
    """Multiples of an interval, which may change at the edges of price bands."""

    def __init__(self, interval: Callable[[Decimal], Decimal], edges: Iterable[Decimal] = ()) -> None:
        self.interval = interval
        self._edges = sorted(edge for edge in edges if edge > 0)
        # A replay asks about the same few prices again and again. 100 and 100.00 are one key, so answers are
        # trimmed, or they would keep the form of whichever was asked first.
        self.holds = cache(self._holds)
        self.above = cache(lambda price: trimmed(self._above(price)))
        self.below = cache(lambda price: trimmed(self._below(price)))

    def _holds(self, price: Decimal) -> bool:
        return price > 0 and not price % self.interval(price)

    def _above(self, price: Decimal) -> Decimal:
        at = bisect_right(self._edges, price)
        edge = self._edges[at] if at < len(self._edges) else None
        step = self.interval(price + 1 if edge is None else (price + edge) / 2)
        found = round_down(price, step) + step
        if edge is None or found < edge:
            return found
        return edge if self.holds(edge) else self.above(edge)

    def _below(self, price: Decimal) -> Decimal:
        """The next strike down, or zero where there is none."""
        if price <= 0:
            return ZERO
        at = bisect_left(self._edges, price)
        edge = self._edges[at - 1] if at else ZERO
        step = self.interval((price + edge) / 2)
        found = -round_down(-price, step) - step
        if found > edge:
            return found
        return edge if self.holds(edge) else self.below(edge)

    def around(self, centre: Decimal, each_side: int) -> list[Decimal]:
        lower, upper = [trimmed(centre)], [trimmed(centre)]
        for _ in range(each_side):
            lower.append(self.below(lower[-1]))
            upper.append(self.above(upper[-1]))
        return [price for price in (*reversed(lower[1:]), *upper) if price]

    def between(self, low: Decimal, high: Decimal) -> list[Decimal]:
        """The strikes that are strictly between two prices."""
        found: list[Decimal] = []
        while (low := self.above(low)) < high:
            found.append(low)
            if len(found) > limits.STRIKES_PER_CONTRACT:
                raise too_many_strikes()
        return found


class SearchedGrid(Grid):
    """A grid whose edges are not known beforehand, for example because they move with the close.

    `steps` are the values that its interval can have. Their multiples are tried in turn.
    """

    def __init__(self, interval: Callable[[Decimal], Decimal], steps: Iterable[Decimal]) -> None:
        super().__init__(interval)
        self._steps = set(steps)

    def _above(self, price: Decimal) -> Decimal:
        return self._search(price, 1)

    def _below(self, price: Decimal) -> Decimal:
        return self._search(price, -1)

    def _search(self, price: Decimal, sign: int) -> Decimal:
        for _ in range(limits.STRIKES_PER_CONTRACT):
            price = sign * min(round_down(sign * price, step) + step for step in self._steps)
            if price <= 0 or self.holds(price):
                return max(price, ZERO)
        raise too_many_strikes()


def too_many_strikes() -> KisokuError:
    return KisokuError(say("market.too-many-strikes", limit=limits.STRIKES_PER_CONTRACT))
