"""Works out the figures that a title may rightly give: the rules' own, and those that follow from them."""

from collections.abc import Iterable, Iterator
from datetime import time
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import (
    BUSINESS_DAYS,
    DAY,
    MONTH,
    ORDINAL,
    WEEK,
    Figure,
    seconds_between,
    seconds_moved,
)
from kisoku.checks.doubts.reading.prose import Prose, stems
from kisoku.checks.doubts.reading.quantities import Quantity
from kisoku.language.values import Type
from kisoku.market.exchange import Product

_Implied = tuple[Type, Decimal | int]


def is_among(said: Quantity, figures: Iterable[Figure]) -> bool:
    return any(_may_mean(said, figure) for figure in figures)


def _may_mean(said: Quantity, figure: Figure) -> bool:
    if said.is_exactly(figure):
        return True
    if said.kind is Type.NUMBER and figure.kind is Type.DURATION:
        return said.face == figure.face
    if figure.role == BUSINESS_DAYS and said.role == ORDINAL:
        # 'The fifth business day' may count the day itself as the first.
        return bool(said.face == figure.value + 1)
    if figure.role == BUSINESS_DAYS and said.kind is Type.DURATION and not said.is_days:
        return bool(said.size == figure.value * WEEK / 5)
    if said.kind is figure.kind is Type.TIME:
        # A time in a title may leave out 'p.m.'.
        return said.size.hour < 12 and seconds_between(said.size, figure.value) == DAY // 2
    return False


def is_a_difference(prose: Prose, said: Quantity, changes: list[Change]) -> bool:
    """Whether a quantity is what some figure, or all the figures together, went up or down by."""
    if said.kind is Type.TIME:
        return False
    for change in changes:
        if any(_is_the_gap(prose, said, change, old, new) for old, new in change.pairing.figures):
            return True
    return bool(said.size == abs(sum(each for change in changes for each in _movements(change))))


def _is_the_gap(prose: Prose, said: Quantity, change: Change, old: Figure, new: Figure) -> bool:
    if old.kind is new.kind is Type.TIME:
        return said.kind is Type.DURATION and said.size == abs(seconds_moved(old.value, new.value))
    if old.size is None or new.size is None:
        return False
    gap = abs(new.size - old.size)
    typed_gap = gap * 100 if new.kind is Type.PERCENTAGE else gap
    if said.kind is new.kind and said.is_about(gap):
        return True
    if (said.kind is Type.NUMBER or said.is_days) and said.face == typed_gap:
        return True
    if said.kind is Type.NUMBER:
        # Eight more on each side are sixteen more strikes.
        return "side" in stems(change.key) and said.face == 2 * gap and not prose.has("side")
    if said.kind is Type.PERCENTAGE:
        return bool(old.size and abs(gap / old.size - said.size) <= Decimal("0.02"))
    # The third Friday is one week after the second.
    return new.role == ORDINAL and said.size == gap * WEEK


def _movements(change: Change) -> Iterator[Decimal | int]:
    """Yields what a change adds to the total of all the differences."""
    for old, new in change.pairing.figures:
        if old.kind is new.kind is Type.TIME:
            # The end of regular trading moves with the closing auction, and is not counted twice.
            if not change.key.startswith("regular"):
                yield abs(seconds_moved(old.value, new.value))
        elif old.size is not None and new.size is not None and not change.repeats_others:
            yield new.size - old.size
    if not change.repeats_others:
        yield from (each.value for each in change.pairing.added if each.kind is Type.NUMBER)


def follows_from_rules(amendment: Amendment, said: Quantity, *, of_old: bool) -> bool:
    """Whether a quantity follows from the old or the new rules, as 65 strikes do from 32 on each side."""
    changed = [change.local for change in amendment.amended]
    products = {old if of_old else new for change in amendment.amended for old, new in change.products[:3]}
    return any(
        (said.kind, said.size) == implied
        for product in filter(None, products)
        for source in (_of_ladders, _of_cycles, _of_sessions)
        for implied in source(product, changed)
    )


def _of_ladders(product: Product, changed: list[str]) -> Iterator[_Implied]:
    """Yields how many strikes each changed ladder has, and how far it reaches."""
    for ladder in product.strikes.ladders:
        if not (ladder.each_side and any(map(ladder.holds, changed))):
            continue
        if isinstance(width := ladder.each_side.compiled.literal, Decimal):
            yield Type.NUMBER, 2 * width + 1
            yield Type.NUMBER, 2 * width
            if ladder.interval and isinstance(interval := ladder.interval.compiled.literal, Decimal):
                yield Type.NUMBER, width * interval
                yield Type.NUMBER, 2 * width * interval


def _of_cycles(product: Product, changed: list[str]) -> Iterator[_Implied]:
    """Yields the number of contracts in all, of weekly ones and of quarterly ones, and their lengths."""
    if not any(map(product.contracts.holds, changed)):
        return
    cycles = [
        (len(cycle.months.entries), count)
        for cycle in product.contracts.cycles
        if isinstance(count := cycle.count.compiled.literal, Decimal)
    ]
    yield Type.NUMBER, sum(count for _, count in cycles)
    yield Type.NUMBER, sum(count for months, count in cycles if not months)
    yield Type.NUMBER, sum(count for months, count in cycles if 0 < months <= 4)
    for months, count in cycles:
        yield Type.DURATION, count * 12 * MONTH / months if months else count * WEEK
        yield Type.DURATION, count * MONTH  # 'six months' may be six contract months


def _of_sessions(product: Product, changed: list[str]) -> Iterator[_Implied]:
    """Yields the length of time between any two times of the sessions."""
    if any(map(product.sessions.holds, changed)):
        terms = (term for session in product.sessions.by_name.values() for term in session.times if term)
        times = [clock for term in terms if isinstance(clock := term.compiled.literal, time)]
        yield from ((Type.DURATION, seconds_between(one, other)) for one in times for other in times)
