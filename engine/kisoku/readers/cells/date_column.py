"""Reads a column of dates. Whether the day or the month comes first is settled for the whole column."""

import re
from collections.abc import Iterable
from datetime import date
from functools import reduce
from itertools import pairwise

from kisoku.messages import Message, say
from kisoku.readers.cells.dates import ANY_ORDER, ORDERS, date_readings
from kisoku.readers.cells.text import AmbiguousCell, BadCell, quoted

_YEAR_FIRST = re.compile(r"(?:19|20)[0-9]{2}([-/])[0-9]{2}\1[0-9]{2}")
_DOTTED = re.compile(r"\s*\d\d?\. ?\d\d?\. ?\d{4}")


class DateColumn:
    """`order` is the one that the user gave, if any. `serial_zero` is the day that Excel counts from."""

    def __init__(self, cells: Iterable[str], order: str | None, zone: str, serial_zero: date) -> None:
        self.days: dict[str, date] = {}
        """Every cell that can be read."""
        self._order = order
        self._unsettled: dict[str, dict[str, date]] = {}
        distinct = list(dict.fromkeys(cells))
        for cell in distinct:
            readings = _readings(cell, zone, serial_zero)
            if ANY_ORDER in readings:
                self.days[cell] = readings[ANY_ORDER]
            elif readings:
                self._unsettled[cell] = readings
        self._orders = [order] if order else self._fitting_orders()
        for cell, readings in self._unsettled.items():
            days = {readings[each] for each in self._orders or readings if each in readings}
            if len(days) == 1:
                self.days[cell] = days.pop()
        self._swapped = self._swapped_by_excel([cell for cell in distinct if cell in self.days])
        for cell in self._swapped:
            del self.days[cell]

    def read(self, cell: str) -> date:
        if cell in self.days:
            return self.days[cell]
        if cell in self._swapped:
            raise AmbiguousCell(say("cells.swapped", cell=quoted(cell)))
        if cell not in self._unsettled:
            raise BadCell(say("cells.not-a-date", cell=quoted(cell)))
        if self._order:
            raise BadCell(say("cells.not-in-order", cell=quoted(cell), order=self._order))
        choices = {o: day for o, day in self._unsettled[cell].items() if o in (self._orders or ORDERS)}
        days = _either(say("cells.long-date", day=day) for day in dict.fromkeys(choices.values()))
        flags = _either(say("cells.date-order", order=order) for order in choices)
        raise AmbiguousCell(say("cells.two-dates", cell=quoted(cell), days=days, flags=flags))

    def _fitting_orders(self) -> list[str]:
        """Returns the orders under which every cell is a date. There are none if the column mixes them."""
        orders = [order for order in ORDERS if all(order in each for each in self._unsettled.values())]
        if len(orders) < 2 or not self._unsettled:
            return orders
        if "dmy" in orders and all(map(_DOTTED.match, self._unsettled)):
            return ["dmy"]  # no locale puts the month first between dots
        if "ymd" in orders and len(self._unsettled) > 2:
            # With two-digit years, taking the day for the year puts successive rows a year apart.
            steps = {order: self._usual_step(order) for order in orders}
            if min(steps.values()) <= 7:
                return [order for order in orders if steps[order] < 360]
        return orders

    def _swapped_by_excel(self, cells: list[str]) -> set[str]:
        """Returns the cells whose day and month Excel has swapped.

        Given 03/12/2026 and 03/13/2026, an Excel that puts the day first stores 3 December and some text.
        We suspect that if exactly the days after the 12th are text, and the dates are closer when unswapped.
        """
        stored = {cell: self.days[cell] for cell in cells if cell not in self._unsettled}
        late = {cell for cell in cells if self.days[cell].day > 12}
        if not self._unsettled or late != set(cells) - stored.keys():
            return set()
        unswapped = {cell: date(day.year, day.day, day.month) for cell, day in stored.items()}

        def distance(days: dict[str, date]) -> int:
            return sum(abs((days[b] - days[a]).days) for a, b in pairwise(cells))

        if distance(self.days | unswapped) >= distance(self.days):
            return set()
        return {cell for cell in stored if unswapped[cell] != stored[cell]}

    def _usual_step(self, order: str) -> int:
        steps = sorted(abs((b[order] - a[order]).days) for a, b in pairwise(self._unsettled.values()))
        return steps[len(steps) // 2]


def _either(choices: Iterable[Message]) -> Message:
    return reduce(lambda first, second: say("cells.either", first=first, second=second), choices)


def _readings(cell: str, zone: str, serial_zero: date) -> dict[str, date]:
    if _YEAR_FIRST.fullmatch(cell):
        try:
            return {ANY_ORDER: date.fromisoformat(cell.replace("/", "-"))}
        except ValueError:
            return {}
    return date_readings(cell, zone, counts=True, zero=serial_zero)
