"""The series that past closes would have listed, with and without an amendment."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from kisoku.market.contracts import Contract
from kisoku.market.replay import Strike
from kisoku.review.impact.model import DayCount, Specimen

_SERIES_PER_STRIKE = 2  # a put and a call


class Run(NamedTuple):
    """The closes replayed under one set of rules."""

    contracts: Sequence[Contract] = ()
    strikes: Sequence[Strike] = ()


def day_counts(before: Run, after: Run, days: Sequence[date]) -> list[DayCount]:
    """The first day has no count of new series: all that was listed before the closes arrives on it."""
    (was, new_was), (now, new_now) = _counts(before, days), _counts(after, days)
    return [
        DayCount(day, was[at], now[at], new_was[at] if at else None, new_now[at] if at else None)
        for at, day in enumerate(days)
    ]


def _counts(run: Run, days: Sequence[date]) -> tuple[list[int], list[int]]:
    ends = {each.contract: each.last_trading_day for each in run.contracts}
    new, gone = [0] * (len(days) + 1), [0] * (len(days) + 2)
    for (listed_on, contract), count in Counter((s.listed_on, s.contract) for s in run.strikes).items():
        new[bisect_left(days, listed_on or days[0])] += count * _SERIES_PER_STRIKE
        gone[bisect_left(days, ends[contract]) + 1] += count * _SERIES_PER_STRIKE
    return list(accumulate(new[at] - gone[at] for at in range(len(days)))), new


def specimen(
    before: Run, after: Run, series: Mapping[str, Mapping[date, Decimal]], end: date
) -> Specimen | None:
    """The latest contract that shows a difference, by preference one whose whole life the closes cover."""
    groups: dict[tuple[str, str], tuple[list[Strike], list[Strike]]] = {}
    for side, run in enumerate((before, after)):
        for strike in run.strikes:
            groups.setdefault((strike.underlying, strike.contract), ([], []))[side].append(strike)
    ends = {each.contract: each.last_trading_day for each in (*before.contracts, *after.contracts)}

    def merit(key: tuple[str, str]) -> tuple[object, ...]:
        old, new = ({(each.strike, each.listed_on) for each in side} for side in groups[key])
        complete = all(each.complete for side in groups[key] for each in side)
        last = ends[key[1]]
        return old != new, complete, last <= end, last if last <= end else end - last

    if not groups:
        return None
    underlying, contract = key = max(groups, key=merit)
    closes = series.get(underlying) or next(iter(series.values()))
    return Specimen(f"{underlying} {contract}".strip(), *groups[key], closes, min(ends[contract], end))
