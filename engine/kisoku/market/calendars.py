"""Business calendars: a library's holidays, the rulebook's own days, and the range that is on record."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import Any

from kisoku import limits
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.values import WEEKDAYS, listed
from kisoku.rulebook.findings import Fault, Finding
from kisoku.rulebook.rule_set import RuleSet
from kisoku.rulebook.yaml_tree import Text

UNCONFIRMED = "that year's holidays are not confirmed"  # why a day is provisional
_LONGEST_CLOSURE = 366


class Calendar:
    def __init__(self, name: str) -> None:
        self.name = name
        self._next: dict[int, dict[date, date]] = {1: {}, -1: {}}

    def is_open(self, day: date) -> bool:
        raise NotImplementedError

    def why_closed(self, day: date) -> str:
        raise NotImplementedError

    def shift(self, day: date, business_days: int) -> date:
        try:
            return self._next[business_days][day]
        except KeyError:
            step = 1 if business_days > 0 else -1
            known = self._next[step]
            for _ in range(abs(business_days)):
                day = known.get(day) or known.setdefault(day, self._neighbour(day, step))
            return day

    def _neighbour(self, day: date, step: int) -> date:
        for distance in range(1, _LONGEST_CLOSURE):
            if self.is_open(found := day + timedelta(step * distance)):
                return found
        raise KisokuError(f"{self.name} has no business day within a year of {day}. Check its calendar.")


@cache
def _library(code: str) -> Any:
    from holidays import country_holidays, financial_holidays
    from holidays.registry import EntityLoader

    # Not `list_supported_financial`, which imports every market to list them.
    if code in EntityLoader.get_financial_codes():
        return financial_holidays(code, language="en_US")
    return country_holidays(code, language="en_US") if code in EntityLoader.get_country_codes() else None


class PlaceCalendar(Calendar):
    """Raises Fault where its rules name an unknown library calendar or an impossible day."""

    def __init__(self, rules: RuleSet) -> None:
        def date_of(local: str, otherwise: date) -> date:
            day: date = rules.compiled(local).run({}) if local in rules.rules else otherwise
            return day

        def entries(local: str) -> Sequence[Text]:
            return rules.rules[local].entries if local in rules.rules else ()

        super().__init__(rules.rules["name"].text)
        self.rules = rules
        self._weekend = {WEEKDAYS.index(name) for name in entries("weekend")}
        self._yearly = {_day(text, f"2000-{text}").timetuple()[1:3] for text in entries("every_year")}
        self.own_days = {
            _day(rule.entries[0], local[5:]): rule
            for local, rule in rules.rules.items()
            if local.startswith("days.") and rule.entries
        }
        self.first, self.last = (
            date_of("known_from", date(limits.YEARS[0], 1, 1)),
            date_of("known_until", date(limits.YEARS[-1], 12, 31)),
        )
        self._holidays: Mapping[date, str] = {}
        for code in entries("holidays"):
            library = self._holidays = _library(str(code))
            if library is None:
                message = f"The holidays library has no calendar '{code}'."
                raise Fault(Finding("bad-value", code.place, message, "Use a code like XJPX or JP."))
            # Outside its years the library silently reports no holidays.
            self.first = max(self.first, date(library.start_year, 1, 1))
            self.last = min(self.last, date(library.end_year, 12, 31))
        self.confirmed_until = date_of("confirmed_until", self.last)
        self._open: dict[date, bool] = {}

    def is_open(self, day: date) -> bool:
        known = self._open.get(day)
        if known is None:
            known = self._open[day] = self._closure(day) is None
        return known

    def why_closed(self, day: date) -> str:
        return f"closed in {self.name} ({self._closure(day)})"

    def _closure(self, day: date) -> str | None:
        if not self.first <= day <= self.last:
            raise NotOnRecord(
                f"The {self.name} calendar is on record from {self.first} to {self.last}, not for {day}."
            )
        if own := self.own_days.get(day):
            return None if own.text == "open" else own.about or own.cite
        if day.weekday() in self._weekend:
            return f"a {WEEKDAYS[day.weekday()]}"
        return self._holidays.get(day) or (
            "closed every year" if (day.month, day.day) in self._yearly else None
        )


def _day(text: Text, spelling: str) -> date:
    try:
        if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", spelling):
            return date.fromisoformat(spelling)
    except ValueError:
        pass
    raise Fault(Finding("bad-value", text.place, "There is no such day.", "Check the month and the day."))


class JointCalendar(Calendar):
    """Open when all of its members are."""

    def __init__(self, members: Sequence[Calendar]) -> None:
        super().__init__(listed([member.name for member in members]))
        self._members = members

    def is_open(self, day: date) -> bool:
        return all(member.is_open(day) for member in self._members)

    def why_closed(self, day: date) -> str:
        return next(member for member in self._members if not member.is_open(day)).why_closed(day)


class Calendars:
    """All the calendars in force. Called with names, it gives the one that is open when all of them are."""

    def __init__(self, places: Mapping[str, PlaceCalendar], own: str) -> None:
        self.places = {**places, "": places[own]}
        self.own = places[own]
        self._joint: dict[tuple[str, ...], Calendar] = {(): self.own}

    def __call__(self, names: tuple[str, ...]) -> Calendar:
        if names not in self._joint:
            self._joint[names] = JointCalendar([self.places[name] for name in names])
        return self._joint[names]


place_calendar = lru_cache(maxsize=256)(PlaceCalendar)


@lru_cache(maxsize=256)
def calendars_of(rule_sets: tuple[RuleSet, ...], own: str) -> Calendars:
    return Calendars({rules.owner.split(".")[1]: place_calendar(rules) for rules in rule_sets}, own)
