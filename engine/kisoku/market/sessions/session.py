"""Finds the trading session that runs at a moment, and the trading day that it belongs to."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.literals import narrow, read_date
from kisoku.language.values import with_weekday
from kisoku.market.calendars.watch import Watch
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.listing import contracts
from kisoku.market.exchange import Exchange, Product
from kisoku.market.term import Inputs, Term
from kisoku.messages import say

ANSWER = ("open", "session", "phase", "trading_day")
_DAY = timedelta(1)
_MOMENT = re.compile(
    r"([^\sT]+)(?:T|\s+)(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)\s*(Z|UTC|[+-]\d\d(?::?[0-5]\d)?)?", re.ASCII
)


class Hours(NamedTuple):
    name: str
    opening_auction: time
    regular_until: time
    closing_auction: time
    for_next_day: bool

    def moments(self, day: date) -> list[datetime]:
        """Its three times when it opens on a day. One earlier than the opening is on the next day."""
        clocks = self.opening_auction, self.regular_until, self.closing_auction
        return [datetime.combine(day + _DAY if clock < clocks[0] else day, clock) for clock in clocks]

    def phase(self, day: date, moment: datetime) -> str | None:
        opens, pauses, closes = self.moments(day)
        if not opens <= moment <= closes:
            return None
        if moment in (opens, closes):
            return "opening auction" if moment == opens else "closing auction"
        return "regular" if moment < pauses else "pre-closing"


class UsedRule(NamedTuple):
    """A rule that an answer rests on, with what to say of it and any inputs that it was given."""

    term: Term[Any]
    text: str = ""
    inputs: Inputs | None = None


@dataclass(frozen=True)
class Session:
    """The answer of `session`. `open` holds from the opening auction to the closing one."""

    at: datetime  # on the exchange's clock
    open: bool
    session: str | None
    phase: str
    trading_day: date | None
    notices: tuple[str, ...] = ()
    used: tuple[UsedRule, ...] = field(default=(), repr=False, compare=False)
    provisional: bool = False


def read_moment(at: datetime | str, zone: str) -> datetime:
    """Reads a date and time, and gives it on the exchange's clock, to the second."""
    try:
        if not isinstance(at, datetime):
            match = _MOMENT.fullmatch(narrow(str(at)).strip().upper())
            if not match:
                raise ValueError(at)
            day, hour, rest, offset = match.groups("")
            at = datetime.fromisoformat(f"{read_date(day)}T{hour:0>2}{rest}{offset.replace('UTC', 'Z')}")
        return (at.astimezone(ZoneInfo(zone)) if at.tzinfo else at).replace(tzinfo=None, microsecond=0)
    except (ValueError, OverflowError, KisokuError):
        raise KisokuError(say("session.not-a-moment", text=str(at)[:60])) from None


def hours_of(product: Product) -> list[Hours]:
    """The hours of each of a product's sessions, in the order in which they open."""
    found = []
    for name, view in product.sessions.by_name.items():
        opens, pauses, closes = (term.value() for term in view.times)
        for_next_day = bool(view.trading_day) and view.trading_day.value() == "next"
        found.append(Hours(name, opens, pauses, closes, for_next_day))
    return sorted(found, key=lambda hours: hours.opening_auction)


def session_at(exchange: Exchange, owner: str, moment: datetime) -> Session:
    return _SessionFinder(exchange, owner, moment).answer()


class _SessionFinder:
    """A session follows the rules of the day on which it opens, which may be the day before the moment."""

    def __init__(self, exchange: Exchange, owner: str, moment: datetime) -> None:
        self.exchange, self.owner, self.moment, self.day = exchange, owner, moment, moment.date()
        self.product = exchange.product(owner, self.day)
        self.used: list[UsedRule] = []
        self.notices: list[str] = []
        self.watch = Watch()

    def answer(self) -> Session:
        if not self.product.sessions.by_name:
            raise NotOnRecord(say("session.no-hours", product=self.owner))
        if not self._takes_part(self.product):
            self.notices.append(say("session.no-contracts", product=self.owner))
            return self._session(None, "closed", None)
        if running := self._opened_on(self.day - _DAY) or self._opened_on(self.day):
            return running
        for hours in hours_of(self.product):
            view = self.product.sessions.by_name[hours.name]
            self.used += map(UsedRule, (view.opening_auction, view.closing_auction))
        return self._session(None, "closed", self._trading_day_while_closed())

    def _session(self, name: str | None, phase: str, trading_day: date | None) -> Session:
        answer, notices = (name is not None, name, phase, trading_day), (*self.notices, *self.watch.notices())
        return Session(self.moment, *answer, notices, tuple(self.used), bool(self.watch.doubts))

    def _takes_part(self, product: Product) -> bool:
        term = product.sessions.regular_contracts_only
        if term and all(used.term.local != term.local for used in self.used):
            self.used.append(UsedRule(term))
        if not term or not term.value() or any(cycle.count for cycle in cycles_of(product)):
            return True
        # Those of a cycle that is repealed, or whose count is 0, run on.
        return bool(contracts(self.exchange, self.owner, self.day, self.day))

    def _is_open(self, day: date) -> bool:
        calendar = self.exchange.calendar(day)
        is_open = calendar.is_open(day)
        self.watch.consult(calendar, day)
        return is_open

    def _next_business_day(self, day: date, *, watched: bool = True) -> date:
        """Finds it by each day's own calendar, so that a closure by notice counts."""
        following = day + _DAY
        while not (self._is_open if watched else self.exchange.calendar(following).is_open)(following):
            following += _DAY
        return following

    def _running(self, day: date, rules_day: date) -> Hours | None:
        """The session that would hold the moment. Off the record, the moment's own hours stand in."""
        try:
            product = self.exchange.product(self.owner, rules_day)
        except NotOnRecord:
            product = self.product
        return next((hours for hours in hours_of(product) if hours.phase(day, self.moment)), None)

    def _opened_on(self, day: date) -> Session | None:
        # Until a session is found that could hold the moment, the answer does not rest on these days.
        holiday = not self.exchange.calendar(day).is_open(day)
        following = self._next_business_day(day, watched=False)
        hours, revised = self._running(day, day), self._running(day, following)
        if not hours and not (revised and (holiday or revised.for_next_day)):
            return None
        self.watch.consult(self.exchange.calendar(day), day)
        product = self.exchange.product(self.owner, day)
        if not self._takes_part(product) or (holiday and not self._has_holiday_trading(product, day)):
            return None
        for_next_day = holiday or hours is None or hours.for_next_day
        if for_next_day and self.owner not in self.exchange.rules(following).stated:
            return None  # it is repealed by the trading day that this session would belong to
        if hours is None or (for_next_day and hours != revised):
            raise NotOnRecord(say("session.hours-changed", day=day, trading_day=following))
        trading_day = self._next_business_day(day) if for_next_day else day
        view = product.sessions.by_name[hours.name]
        self.used += map(UsedRule, view.times)
        if hours.for_next_day:
            text = say(
                "session.counts-for-next-day", day=with_weekday(day), trading_day=with_weekday(trading_day)
            )
            self.used.append(UsedRule(view.trading_day, text))
        name = f"holiday {hours.name}" if holiday else hours.name
        return self._session(name, hours.phase(day, self.moment) or "closed", trading_day)

    def _has_holiday_trading(self, product: Product, day: date) -> bool:
        view, closed = product.sessions.holiday_trading, self.exchange.calendar(day).why_closed(day)
        if announced := view.days[day]:
            held = announced.value() == "held"
            text = say("session.holiday-trading" if held else "session.closed", day=day, closed=closed)
            self.used.append(UsedRule(announced, text))
            return held
        if not view.other_days:
            return False
        inputs = {"closed_day": day}
        self.used.append(UsedRule(view.other_days, say("session.closed", day=day, closed=closed), inputs))
        try:
            return view.other_days.value(inputs, None, self.watch.over(product.calendars))
        except NotOnRecord:
            where = {"product": self.owner, "path": view.days.local}
            raise NotOnRecord(say("session.holiday-not-announced", day=day, closed=closed, **where)) from None

    def _trading_day_while_closed(self) -> date | None:
        day, moment, every = self.day, self.moment, hours_of(self.product)
        evenings = [hours.moments(day)[0] for hours in every if hours.for_next_day]
        if not self._is_open(day):
            return self._next_business_day(day) if evenings else None
        closes = [hours.moments(day)[-1] for hours in every if not hours.for_next_day]
        if not evenings or (closes and moment <= max(closes)):
            return day
        if moment >= min(evenings):
            return self._next_business_day(day)
        bounds = self.product.sessions.trading_day_ends, self.product.sessions.trading_day_starts
        self.used += [UsedRule(term) for term in bounds if term]
        try:
            ends, starts = (term.value() for term in bounds)
        except NotOnRecord:
            self.notices.append(say("session.trading-day-unknown"))
            return None
        if moment.time() >= starts:
            return self._next_business_day(day)
        if moment.time() <= ends:
            return day
        self.notices.append(say("session.between-trading-days", ends=ends, starts=starts))
        return None
