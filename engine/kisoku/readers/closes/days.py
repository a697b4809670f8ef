"""Checks the dates of closes against the exchange's calendar."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from functools import cache
from itertools import pairwise

from kisoku.errors import KisokuError
from kisoku.language.values import WEEKDAYS
from kisoku.messages import say
from kisoku.readers.closes.rows import Series
from kisoku.readers.tables.table import Table, summary

_DAY = timedelta(1)
_FEWEST_DAYS = 5  # with fewer, one stray row looks like a pattern
_TIMES_BETTER = 4  # how much better the dates must fit when moved, for the file to be refused


def on_open_days(table: Table, series: Series, is_open: Callable[[date], bool | None]) -> Series:
    """Moves the closes as --shift-days asks, and leaves out the days on which the exchange was closed."""
    days, asked = sorted(set[date]().union(*series.values())), table.options.shift_days

    @cache
    def closed(shift: int) -> list[date]:
        return [day + shift * _DAY for day in days if is_open(day + shift * _DAY) is False]

    shift = int(asked or 0)
    if shift and len(closed(0)) < len(closed(shift)):
        table.notes.append(say("closes.shift-not-used"))
        shift, asked = 0, None
    if asked is None and closed(0) and _is_daily(days):
        better = min((1, -1), key=lambda each: len(closed(each)))
        if _TIMES_BETTER * len(closed(better)) <= len(closed(0)):
            raise _wrong_by_a_day(table.name, days, better, closed(0))
    if shift:
        table.notes.append(say("closes.moved-later" if shift > 0 else "closes.moved-earlier"))
        series = {name: {day + shift * _DAY: each[day] for day in each} for name, each in series.items()}
    if not (shut := set(closed(shift))):
        return series
    table.notes += summary("closes.closed-day", closed(shift))
    kept = {name: {day: each[day] for day in each if day not in shut} for name, each in series.items()}
    return {name: each for name, each in kept.items() if each}


def _is_daily(days: Sequence[date]) -> bool:
    return len(days) >= _FEWEST_DAYS and 2 * sum(b - a == _DAY for a, b in pairwise(days)) >= len(days)


def _wrong_by_a_day(name: str, days: Sequence[date], shift: int, closed: Sequence[date]) -> KisokuError:
    week = sorted({day.weekday() for day in days}, key=lambda weekday: (weekday + shift) % 7)
    code = "closes.a-day-early" if shift > 0 else "closes.a-day-late"
    first, last = WEEKDAYS[week[0]], WEEKDAYS[week[-1]]
    return KisokuError(say(code, file=name, first=first, last=last, count=len(closed), day=closed[0]))
