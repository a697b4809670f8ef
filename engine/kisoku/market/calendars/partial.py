"""Calendars that answer for some days only. If a rule runs to its end on one, it consulted no other day."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache

from kisoku.errors import NotOnRecord
from kisoku.market.calendars.calendar import Calendar, Calendars


class LeftOut(Exception):
    """A rule has consulted a day that the calendar leaves out."""


class PartialCalendar(Calendar):
    def __init__(self, whole: Calendar, has: Callable[[date], bool]) -> None:
        super().__init__(whole.name)
        self._whole, self._has = whole, has
        self._open: dict[date, bool] = {}

    def is_open(self, day: date) -> bool:
        if day not in self._open:
            try:
                if not self._has(day):
                    raise LeftOut
                self._open[day] = self._whole.is_open(day)
            except NotOnRecord:
                raise LeftOut from None
        return self._open[day]


@lru_cache(maxsize=64)
def common_days(old: Calendars, new: Calendars, names: tuple[str, ...]) -> PartialCalendar:
    """The days on which two versions of a calendar agree."""
    was, now = old(names), new(names)
    return PartialCalendar(now, lambda day: was.is_open(day) == now.is_open(day))


@lru_cache(maxsize=256)
def confirmed_days(calendars: Calendars, names: tuple[str, ...]) -> PartialCalendar:
    whole = calendars(names)
    return PartialCalendar(whole, lambda day: not whole.doubt(day))
