"""What the language needs of a calendar."""

from collections.abc import Callable
from datetime import date
from typing import Protocol


class BusinessCalendar(Protocol):
    name: str

    def is_open(self, day: date) -> bool: ...

    def shift(self, day: date, business_days: int) -> date: ...

    def why_closed(self, day: date) -> str: ...


# Given calendar names, the calendar that is open when all of them are. No names means the exchange's own.
Calendars = Callable[[tuple[str, ...]], BusinessCalendar]
