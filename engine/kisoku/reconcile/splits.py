"""Recognises a split or a consolidation from what it did to the strikes."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Product
from kisoku.reconcile.filed import Strikes, strikes_in

# Each contract's strikes in the earlier file and in the later.
Pairs = Sequence[tuple[Strikes, Strikes]]

_SMALLER_TERM = 20  # 21 for 20 is a ratio that companies use
_MOST_MISSES = Fraction(1, 5)  # the share of the earlier strikes that a ratio may fail to explain
_DAY_MOVE = Fraction(3, 2)  # the most by which a ratio may differ from the fall in the close


def adjusted(
    product: Product, strikes: Iterable[Decimal], actions: Iterable[CorporateAction]
) -> frozenset[Decimal]:
    for action in actions:
        strikes = [_adjusted(product, each, action) for each in strikes]
    return frozenset(strikes)


# An underlying's contracts share most of their strikes.
@lru_cache(maxsize=4096)
def _adjusted(product: Product, strike: Decimal, action: CorporateAction) -> Decimal:
    return product.strikes.adjustment.strike.value(action.inputs(strike=strike))


def has_new_letter(pairs: Pairs) -> bool:
    """Whether a whole series was replaced by one with a new letter. Only an adjustment does that."""
    return any(before.keys() - after.keys() and after.keys() - before.keys() for before, after in pairs)


def recognise(
    product: Product, underlying: str, day: date, pairs: Pairs, fall: Fraction | None
) -> CorporateAction | None:
    """The simple ratio that best explains the later strikes. `fall` is one day's close over the next's."""
    total = sum(len(series) for before, _ in pairs for series in before.values())
    # A new trading unit changes the letter alone. With a series more, something else has happened.
    may_be_one = all(len(after) <= len(before) for before, after in pairs) or not has_new_letter(pairs)
    scored, allowed = [], _MOST_MISSES * total
    # The simplest ratios come first. Once one fits, the rest can be given up at their first miss.
    for ratio in sorted({Fraction(1), *_ratios(pairs)}, key=lambda each: each.numerator * each.denominator):
        apart = max(ratio / fall, fall / ratio) if fall else max(ratio, 1 / ratio)
        is_possible = may_be_one if ratio == 1 else (not fall or apart <= _DAY_MOVE)
        if is_possible:
            action = CorporateAction(day, underlying, Decimal(ratio.denominator), Decimal(ratio.numerator))
            if (misses := _count_misses(product, pairs, action, int(allowed))) <= allowed:
                scored.append((-misses, -apart, ratio, action))
                allowed = Fraction(misses)
    return max(scored)[-1] if scored else None


def _ratios(pairs: Pairs) -> Iterator[Fraction]:
    """Ratios to try, from the two highest strikes: rounding moves them least, and one may be a break."""
    before, after = max(pairs, key=lambda pair: sum(map(len, pair[1].values())))
    for old in sorted(strikes_in(before))[-2:]:
        for new in strikes_in(after):
            yield from _simple_ratios(old, new)


@lru_cache(maxsize=4096)
def _simple_ratios(old: Decimal, new: Decimal) -> tuple[Fraction, Fraction]:
    ratio = Fraction(old) / Fraction(new)
    simple = max(ratio, 1 / ratio).limit_denominator(_SMALLER_TERM)
    whole = Fraction(round(simple))
    return (simple, whole) if ratio >= 1 else (1 / simple, 1 / whole)


def _count_misses(product: Product, pairs: Pairs, action: CorporateAction, allowed: int) -> int:
    """How many earlier strikes an action fails to turn into later ones. Counting stops past `allowed`."""
    misses = 0
    for before, after in pairs:
        for series in before.values():
            moved, nowhere = set(), set()
            for strike in series:
                moved.add(new := _adjusted(product, strike, action) if action.is_split else strike)
                if not any(new in other for other in after.values()):
                    nowhere.add(new)
                    if misses + len(nowhere) > allowed:
                        return allowed + 1
            misses += min(len(moved - other) for other in after.values())
    return misses
