"""Finds which answers are provisional, by watching the calendar days that they consult."""

from datetime import date, timedelta

from kisoku.language import compiled as language
from kisoku.market.calendars.calendar import Calendar, Calendars
from kisoku.messages import Message, say


class Watch:
    """Collects `doubts`: the reasons why the days consulted so far may yet turn out otherwise."""

    def __init__(self) -> None:
        self.doubts: dict[str, None] = {}

    def consult(self, calendar: Calendar, day: date) -> None:
        if doubt := calendar.doubt(day):
            self.doubts[doubt] = None

    def over(self, calendars: Calendars) -> language.Calendars:
        """Wraps calendars, so that the days that a rule consults in them are watched."""
        return lambda names: _Watched(calendars(names), self)

    def notices(self) -> list[Message]:
        doubts = list(self.doubts)
        code = "calendar.provisional-and-more" if doubts[3:] else "calendar.provisional"
        return [say(code, doubts=doubts[:3])] if doubts else []


class _Watched:
    def __init__(self, calendar: Calendar, watch: Watch) -> None:
        self._calendar, self._watch, self.name = calendar, watch, calendar.name

    def is_open(self, day: date) -> bool:
        is_open = self._calendar.is_open(day)
        self._watch.consult(self._calendar, day)
        return is_open

    def shift(self, day: date, business_days: int) -> date:
        found, step = self._calendar.shift(day, business_days), timedelta(1 if business_days > 0 else -1)
        while day != found:
            day += step
            self._watch.consult(self._calendar, day)
        return found

    def why_closed(self, day: date) -> str:
        return self._calendar.why_closed(day)
