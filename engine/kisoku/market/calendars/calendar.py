"""Business calendars: pinned or library holidays, the rulebook's own days, and the range on record."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from functools import cache, cached_property, lru_cache

from kisoku import limits
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.values import WEEKDAYS
from kisoku.market.calendars.library import LibraryCalendar, library_calendar
from kisoku.market.calendars.yearly import YearlyDays, read_day
from kisoku.market.term import Term
from kisoku.market.views import CalendarView
from kisoku.messages import Message, say
from kisoku.messages.words import listed
from kisoku.rulebook.interning import interned
from kisoku.rulebook.rule_set import RuleSet

_LONGEST_CLOSURE = 366


class Calendar:
    def __init__(self, name: str) -> None:
        self.name = name
        self._next: dict[int, dict[date, date]] = {1: {}, -1: {}}

    def is_open(self, day: date) -> bool:
        raise NotImplementedError

    def why_closed(self, day: date) -> Message:
        raise NotImplementedError

    def doubt(self, day: date) -> Message | None:
        """Why the day may yet turn out otherwise. None where it is confirmed."""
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
        raise KisokuError(say("calendar.never-open", calendar=self.name, day=day))


class PlaceCalendar(Calendar):
    """One market's calendar. A pinned year's holidays are the rulebook's, and any other's the library's.

    Raises Fault where its rules name an impossible day.
    """

    def __init__(self, rules: RuleSet) -> None:
        def date_of(term: Term[date], otherwise: date) -> date:
            return term.value() if term else otherwise

        self.rules, self.view = rules, (view := CalendarView(rules))
        super().__init__(view.name.text)
        self.code = next(iter(view.holidays.entries), None)
        self._weekend = {WEEKDAYS.index(name) for name in view.weekend.entries}
        self._yearly = YearlyDays(view.every_year.entries)
        self.own_days = {read_day(day.entries[0], day.key): day.rule for day in view.days if day.entries}
        self.pinned = {
            int(year.key): {read_day(text, f"{year.key}-{text}") for text in year.entries}
            for year in view.years
        }
        self._known_from = date_of(view.known_from, date(limits.YEARS[0], 1, 1))
        self._known_until = date_of(view.known_until, date(limits.YEARS[-1], 12, 31))
        self.confirmed_from = date_of(view.confirmed_from, date.min)
        self.confirmed_until = date_of(view.confirmed_until, date.max)
        self._open: dict[date, bool] = {}

    @cached_property
    def library(self) -> LibraryCalendar | None:
        return library_calendar(str(self.code)) if self.code else None

    @cached_property
    def _years(self) -> set[int]:
        """The years whose holidays are known."""
        if not self.code:
            return set(limits.YEARS)
        return {*self.pinned, *(self.library.years if self.library else ())}

    @property
    def first(self) -> date:
        return max(self._known_from, date(min(self._years), 1, 1))

    @property
    def last(self) -> date:
        return min(self._known_until, date(max(self._years), 12, 31))

    def covers(self, day: date) -> bool:
        """Whether the day is on record. Unlike `first` and `last`, it needs no library for a pinned year."""
        return self._known_from <= day <= self._known_until and (
            day.year in self.pinned or day.year in self._years
        )

    def is_open(self, day: date) -> bool:
        known = self._open.get(day)
        if known is None:
            if not self.covers(day):
                span = {"first": self.first, "last": self.last}
                raise NotOnRecord(say("calendar.not-on-record", calendar=self.name, day=day, **span))
            own = self.own_days.get(day)
            known = own.text == "open" if own else self.turns_on_holidays(day) and not self._is_holiday(day)
            self._open[day] = known
        return known

    def turns_on_holidays(self, day: date) -> bool:
        """Whether it is left to the year's holidays to say if the day is open."""
        return not (day in self.own_days or day.weekday() in self._weekend or day in self._yearly)

    def _is_holiday(self, day: date) -> bool:
        if day.year in self.pinned:
            return day in self.pinned[day.year]
        return bool(self.library and self.library.name(day))

    def why_closed(self, day: date) -> Message:
        if own := self.own_days.get(day):
            return say("calendar.closed-for", calendar=self.name, reason=own.about or own.cite)
        if day.weekday() in self._weekend:
            return say("calendar.closed-on-weekend", calendar=self.name, weekday=WEEKDAYS[day.weekday()])
        if not self._is_holiday(day):
            phrase = self._yearly.phrase_for(day)
            code = "calendar.closed-by-phrase" if phrase else "calendar.closed-every-year"
            return say(code, calendar=self.name, phrase=phrase)
        name = self.library and self.library.name(day)
        return say(
            "calendar.closed-for" if name else "calendar.closed-on-holiday", calendar=self.name, reason=name
        )

    def doubt(self, day: date) -> Message | None:
        pinned = day.year in self.pinned
        left_blank = self.pinned and not pinned and not self.code
        if left_blank or not self.confirmed_from <= day <= self.confirmed_until:
            return _not_confirmed(self.name, day.year)
        if not pinned and self.turns_on_holidays(day) and self.library and self.library.is_estimated(day):
            return say("calendar.estimated", calendar=self.name, day=day)
        return None


@lru_cache(maxsize=4096)
def _not_confirmed(calendar: str, year: int) -> Message:
    return say("calendar.not-confirmed", calendar=calendar, year=year)


class JointCalendar(Calendar):
    """Open when all of its members are."""

    def __init__(self, members: Sequence[PlaceCalendar]) -> None:
        super().__init__(listed([member.name for member in members]))
        self._members = members

    def is_open(self, day: date) -> bool:
        return all(member.is_open(day) for member in self._members)

    def why_closed(self, day: date) -> Message:
        return next(member for member in self._members if not member.is_open(day)).why_closed(day)

    def doubt(self, day: date) -> Message | None:
        """One confirmed closure settles the day, whatever the other members may turn out to be."""
        doubts = []
        for member in self._members:
            if doubt := member.doubt(day):
                doubts.append(doubt)
            elif member.covers(day) and not member.is_open(day):
                return None
        return next(iter(doubts), None)


class Calendars:
    """All the calendars in force. Called with names, it gives the one that is open when all of them are."""

    def __init__(self, places: Mapping[str, PlaceCalendar], own: str) -> None:
        self.places = {**places, "": places[own]}
        self.own = places[own]
        self._joint = cache(lambda names: JointCalendar([self.places[name] for name in names]))

    def __call__(self, names: tuple[str, ...]) -> Calendar:
        return self._joint(names) if names else self.own


place_calendar = interned(256)(PlaceCalendar)


@interned(256)
def calendars_of(rule_sets: tuple[RuleSet, ...], own: str) -> Calendars:
    return Calendars({rules.owner.split(".")[1]: place_calendar(rules) for rules in rule_sets}, own)
