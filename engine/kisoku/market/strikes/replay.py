"""Replays closes day by day, to find the strikes that each contract has."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.values import trimmed
from kisoku.market.contracts.cycles import read_name
from kisoku.market.contracts.listing import Contract, contracts
from kisoku.market.data import CorporateAction, Opening, bare_code
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.daily import Addition, DailyRules, Series, daily_rules, daily_step
from kisoku.market.strikes.filed import is_in_doubt
from kisoku.market.strikes.quiet_days import follow_closes
from kisoku.market.strikes.rules import CYCLE, StrikeRules, strike_rules
from kisoku.messages import say

_UNIT_PLACES = 8  # three shares into one leaves a third


class MissingClose(KisokuError):
    """One underlying lacks a close that its strikes need."""


class _Columns(NamedTuple):
    product: str
    underlying: str
    contract: str
    strike: Decimal
    listed_on: date | None
    rule: str
    complete: bool
    trading_units: Decimal


class Strike(_Columns):
    """A row of `strikes`. If it is not `complete`, the contract may have more, or had this one earlier."""

    _additions: Mapping[Decimal, Addition]


def why_listed(row: Strike) -> Addition:
    """The addition that listed a row's strike. It is not one of the columns."""
    return row._additions[row.strike]


def _rows(names: tuple[str, str, str], series: Series, complete: bool) -> Iterator[Strike]:
    units = trimmed(round(series.trading_units, _UNIT_PLACES))
    # The rows share their attributes, because a dictionary for each would double the memory of a long replay.
    attributes = {"_additions": series.strikes}
    for strike in series.ordered:
        why = series.strikes[strike]
        row = tuple.__new__(Strike, (*names, strike, why.day, why.rule, complete, units))
        row.__dict__ = attributes
        yield row


def opening_ladder(
    exchange: Exchange,
    owner: str,
    day: date,
    close: Decimal,
    quarter_end_close: Decimal,
    contract: str = "",
    underlying: str = "",
) -> list[Strike]:
    """The strikes that a new contract would open with. Raises MissingInput if that depends on which it is."""
    rules, series = strike_rules(exchange.product(owner, day)), Series()
    if rules is None:
        raise NotOnRecord(say("market.no-ladder", product=owner))
    if min(close, quarter_end_close) <= 0:
        raise KisokuError(say("market.close-not-positive"))
    name = read_name(contract) if contract else None
    trading = contracts(exchange, owner, day, day) if name and CYCLE in rules.goes_by else []
    life = next((each.life for each in trading if each.life.name == name), None)
    today = DailyRules(rules, life or name, underlying=bare_code(underlying))
    series.add(daily_step(today, None, None, close, quarter_end_close=quarter_end_close))
    return list(_rows((owner, underlying, str(name or "")), series, complete=True))


class Adjustment(NamedTuple):
    """A corporate action, with the size and the strikes of a series before it."""

    rules: StrikeRules
    action: CorporateAction
    trading_units: Decimal
    strikes: Sequence[Decimal]


class _Stretch(NamedTuple):
    """Days of a contract's life under the same rules and tier, as positions in the replay's list of days."""

    start: int
    end: int
    today: DailyRules


class Replay:
    """One product's contracts up to a day. What is the same for every underlying is worked out once."""

    def __init__(
        self,
        exchange: Exchange,
        product_id: str,
        contracts: Sequence[Contract],
        end: date,
        opening: Opening | None = None,
    ) -> None:
        self.product_id, self.contracts, self.opening = product_id, contracts, opening
        self._exchange = exchange
        self.adjustments: list[Adjustment] = []  # all of them, as a strike keeps only its last
        self.eras = exchange.eras(product_id)
        on_record = next((era.start for era in self.eras if strike_rules(era.product)), None)
        if on_record is None or on_record > end:
            raise NotOnRecord(say("strikes.no-rules", product=product_id, day=end))
        day = opening.day if opening and opening.strikes else on_record
        if day < on_record and day < exchange.day_before(on_record):
            raise NotOnRecord(say("market.opening-too-early", day=day, product=product_id, first=on_record))
        self.calendar = exchange.calendar(end)
        first = max(on_record, min((contract.first_trading_day for contract in contracts), default=end))
        self.days = exchange.business_days(max(first, opening.day + timedelta(1)) if opening else first, end)
        self.close_days = [exchange.day_before(self.days[0]), *self.days[:-1]] if self.days else []
        self._stretches = {contract.contract: list(self._stretches_of(contract)) for contract in contracts}

    def _stretches_of(self, contract: Contract) -> Iterator[_Stretch]:
        days, life = self.days, contract.life
        at, end = bisect_left(days, contract.first_trading_day), bisect_right(days, contract.last_trading_day)
        while at < end:
            today = daily_rules(self._exchange, self.product_id, life, days[at])
            changes = (*(era.start for era in self.eras), *today.rules.tier_starts(life).values())
            until = min([end, *(bisect_left(days, day) for day in changes if day > days[at])])
            yield _Stretch(at, until, today)
            at = until

    def strikes(
        self,
        underlying: str,
        closes: Mapping[date, Decimal],
        source: str,
        actions: Sequence[CorporateAction] = (),
    ) -> list[Strike]:
        """Replays one underlying's closes, which were read from `source`."""
        known, rows = _Closes(self, underlying, closes, source, actions), list[Strike]()
        for contract in self.contracts:
            all_series, complete = self._contract(contract, known)
            for series in all_series:
                rows += _rows((self.product_id, underlying, contract.contract), series, complete)
        return rows

    def _contract(self, contract: Contract, closes: "_Closes") -> tuple[list[Series], bool]:
        """A contract's series, of which only the last still grows, and whether they are complete."""
        series, start, complete = self._start(contract, closes)
        all_series = [series]
        for stretch in self._stretches[contract.contract]:
            if start >= stretch.end:
                continue
            # A corporate action changes the strikes, so it starts a new run of days.
            begin, today = max(stretch.start, start), stretch.today.for_underlying(closes.code)
            ex_dates = [at for at in closes.actions if begin < at < stretch.end]
            for first, last in pairwise([begin, *ex_dates, stretch.end]):
                if first > stretch.start:
                    today = today.on_later_days()
                prices, special = closes.before(first, last), None
                if actions := closes.actions.get(first):
                    special = self._adjust(all_series, today.rules, actions, self.days[first])
                follow_closes(all_series[-1], today, self.days[first:last], prices, special)
        return all_series, complete

    def _start(self, contract: Contract, closes: "_Closes") -> tuple[Series, int, bool]:
        """A contract's first known strikes, the position of the next day, and whether they are complete."""
        stretches, key = self._stretches[contract.contract], (closes.underlying, contract.contract)
        first = stretches[0].start if stretches else len(self.days)
        if self.opening and (opened := self.opening.strikes.get(key)):
            series = Series.from_file(opened, is_adjusted=key in self.opening.adjusted)
            close = closes.on(self.opening.day) if series.adjusted and stretches else None
            unsure = close and is_in_doubt(series, stretches[0].today.for_underlying(closes.code), close)
            return series, first, not unsure and key not in self.opening.partial
        at = max(first, closes.first)
        day = self.days[at] if at < len(self.days) else date.min
        if day != contract.first_trading_day:  # it began before the closes or the rules
            stalled = any(contract.first_trading_day < each < day for each in closes.ex_dates)
            return Series(whole=False, stalled=stalled), at, False
        series, today = Series(), stretches[0].today.for_underlying(closes.code)
        (close,) = closes.before(at, at + 1)
        quarter_end = today.rules.quarter_end(contract.life.name, day)
        level = closes.on(quarter_end) if quarter_end else None
        series.add(daily_step(today, day, None, close, quarter_end_close=level))
        return series, at + 1, level is not None or quarter_end is None

    def _adjust(
        self, all_series: list[Series], rules: StrikeRules, actions: list[CorporateAction], day: date
    ) -> CorporateAction | None:
        """Adjusts each series, and returns the action that brings a special setting, if one does."""
        for action in actions:
            for series in all_series:
                self.adjustments.append(Adjustment(rules, action, series.trading_units, series.ordered))
                series.adjust(rules, action, day)
        if special := rules.special_setting(actions):
            # A second action can bring an older series back to the standard size, and it then carries on.
            standard = next((each for each in all_series if each.trading_units == 1), Series())
            all_series[:] = [*(each for each in all_series if each is not standard), standard]
        return special


class _Closes:
    """One underlying's closes and actions, by the position of the replay's day that uses each.

    `first` is the position of the first day whose previous close is in the file.
    """

    def __init__(
        self,
        replay: Replay,
        underlying: str,
        closes: Mapping[date, Decimal],
        source: str,
        actions: Sequence[CorporateAction],
    ) -> None:
        self.underlying, self._replay, self._closes, self._source = underlying, replay, closes, source
        self._earliest, self.code = min(closes, default=date.max), bare_code(underlying)
        self.first = bisect_left(replay.close_days, self._earliest)
        self._prices = list(map(closes.get, replay.close_days))
        self.ex_dates = [action.day for action in actions if action.is_split]
        self.actions: dict[int, list[CorporateAction]] = {}
        for action in sorted(actions, key=lambda action: action.day):
            at = bisect_left(replay.days, action.day)
            if at < len(replay.days) and action.day > replay.close_days[at]:
                self.actions.setdefault(at, []).append(action)
                # The close before an ex-date counts as adjusted too.
                if (close := self._prices[at]) is not None:
                    self._prices[at] = action.adjust_close(close)
        if replay.days and self.first == len(replay.days) and not underlying:
            raise self._missing(replay.close_days[-1])

    def before(self, first: int, last: int) -> list[Decimal]:
        """The close before each of the replay's days, from the position `first` up to `last`."""
        prices = [price for price in self._prices[first:last] if price is not None]
        if len(prices) < last - first:
            days = self._replay.close_days[first:last]
            raise self._missing(next(day for day in days if day not in self._closes))
        return prices

    def on(self, day: date) -> Decimal | None:
        """The close of a day, or None before the file starts."""
        if day >= self._earliest and day not in self._closes:
            raise self._missing(day)
        return self._closes.get(day)

    def _missing(self, day: date) -> MissingClose:
        name, last = self.underlying, max(self._closes, default=day)
        message = say(
            "market.no-close-of" if name else "market.no-close", file=self._source, underlying=name, day=day
        )
        if day > last:
            code = "market.closes-end-or-delisted" if name else "market.closes-end"
            message = message.with_fix(say(code, last=last, day=self._replay.calendar.shift(last, 1)))
        return MissingClose(message)
