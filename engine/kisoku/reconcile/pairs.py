"""Checks one product from one file to the next: any adjustments, and each contract's strikes."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from kisoku.errors import NotOnRecord
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Exchange, product_on
from kisoku.market.strikes.daily import DailyRules, Series, daily_rules, daily_step
from kisoku.market.strikes.filed import likeliest_series
from kisoku.market.strikes.rules import StrikeRules
from kisoku.messages import say
from kisoku.reconcile.filed import NO_STRIKES, Strikes, growing_letters, strikes_in
from kisoku.reconcile.listing import Board
from kisoku.reconcile.report import ADJUSTED, Report, Subject
from kisoku.reconcile.splits import Pairs, has_new_letter, recognise
from kisoku.reconcile.strikes import StrikeCheck


class _Change(NamedTuple):
    """What happened to an underlying between the files. If `moved`, its series may have new letters."""

    actions: Sequence[CorporateAction] = ()
    moved: bool = False
    recognised: bool = False


# Most contracts have the same strikes as the day before, and the daily step does not change what it is given.
@lru_cache(maxsize=2048)
def _series(strikes: frozenset[Decimal], is_adjusted: bool) -> Series:
    return Series.from_file(strikes, is_adjusted=is_adjusted)


@dataclass
class PairCheck:
    """One product in two files. `closes` are its closes in the files so far, by underlying and day."""

    report: Report
    exchange: Exchange
    earlier: Board
    board: Board
    rules: StrikeRules
    actions: Mapping[str, Sequence[CorporateAction]]
    closes: Mapping[tuple[str, date], Decimal]

    def __post_init__(self) -> None:
        self.day, self.product = self.board.day, self.board.product
        self._consecutive = self.earlier.day == self.exchange.day_before(self.day)
        # Every underlying has the same contracts, under the same rules.
        eras, expected = self.exchange.eras(self.product.id), self.board.expected
        self._rules_of = {
            name: product_on(eras, self.day, each.first_trading_day) or self.product
            for name, each in expected.items()
        }
        self._today = cache(
            lambda name: daily_rules(self.exchange, self.product.id, expected[name].life, self.day)
        )

    def run(self) -> None:
        """Checks the strikes, and brings the board's `required` up to date for the next file."""
        board, before = self.board, self.earlier
        if before.on_record_from:
            self.report.note("reconcile.earlier-before-rules", Subject(self.day, self.product.id).dated())
            return
        for underlying, now in board.required.items():
            if underlying in before.required or not underlying:
                self._underlying(underlying, before.required.get(underlying, {}), now)
            elif self._consecutive and before.required:
                self._new_underlying(underlying, now)
        # A file without the product has missing contracts, and says nothing about any one underlying.
        board.required = board.required or before.required

    def _underlying(self, underlying: str, before: dict[str, Strikes], now: dict[str, Strikes]) -> None:
        at = Subject(self.day, self.product.id, underlying)
        change: _Change | None = _Change()
        if before != now or underlying in self.actions:
            change = self._change(at, [(before[name], now[name]) for name in now if name in before])
        if change is None:
            return
        for name, contract in self.board.expected.items():
            if name in now:
                subject = Subject(self.day, self.product.id, underlying, name)
                check = StrikeCheck(self.report, subject, self._rules_of[name], contract, now[name])
                kept = check.check_kept(before.get(name, {}), change.actions, moved=change.moved)
                if self._consecutive and underlying not in self.rules.special_underlyings:
                    self._additions(check, kept, change)
                now[name] = check.required
            elif name in before and not change.moved:
                now[name] = before[name]  # a missing contract must have its strikes when it returns

    def _new_underlying(self, underlying: str, now: dict[str, Strikes]) -> None:
        """No file has its earlier close, so nothing is a break. Its strikes still show its ladder."""
        report = self.report.misfits_only()
        for name, listed in now.items():
            at, strikes = Subject(self.day, self.product.id, underlying, name), sorted(listed.get("", ()))
            check = StrikeCheck(report, at, self._rules_of[name], self.board.expected[name], listed)
            with suppress(NotOnRecord):
                today = self._today(name).for_underlying(underlying)
                if strikes and not today.rules.has_wide:
                    (opening,) = daily_step(today, self.day, None, close=strikes[len(strikes) // 2])
                    check.check_added(opening, [""])
                    check.check_extra()

    def _additions(self, check: StrikeCheck, kept: Strikes, change: _Change) -> None:
        at, contract = check.at, check.contract
        close = self.earlier.close(at.underlying, at.contract)
        if close is None:
            self.report.note("reconcile.no-close", at._replace(contract="").dated())
            return
        if not kept and contract.first_trading_day != self.day:
            self.report.note("reconcile.earlier-lacks-contract", at.dated())
            return
        for action in change.actions:
            close = action.adjust_close(close)
        today = self._today(at.contract).for_underlying(at.underlying)
        try:
            if kept:
                self._old_contract(check, today, close, kept, change)
            else:
                self._new_contract(check, today, close)
        except NotOnRecord:
            self.report.unchecked.add(at)
            self.report.note("reconcile.ladder-not-on-record", at._replace(contract="").dated())
            return
        check.check_extra()
        if kept is not check.listed:
            before, after = (sum(map(len, each.values())) for each in (kept, check.listed))
            self.report.count_new_strikes(at, after - before)

    def _new_contract(self, check: StrikeCheck, today: DailyRules, close: Decimal) -> None:
        quarter_end = today.rules.quarter_end(check.contract.life.name, self.day)
        level = self.closes.get((check.at.underlying, quarter_end)) if quarter_end else None
        for addition in daily_step(today, self.day, None, close, quarter_end_close=level):
            check.check_added(addition, sorted(check.listed))
        if quarter_end and not level:
            check.allow_wide(today.inputs(close))
            case = say("reconcile.needs-file", subject=check.at.name, day=quarter_end)
            self.report.note("reconcile.no-quarter-end", case)

    def _old_contract(
        self, check: StrikeCheck, today: DailyRules, close: Decimal, kept: Strikes, change: _Change
    ) -> None:
        special = today.rules.special_setting(change.actions) if change.actions else None
        # The files don't show a change of trading unit, which can make the setting needless.
        if special and change.recognised and len(check.listed) <= len(kept):
            self.report.note("reconcile.special-unknown", check.at._replace(contract="").dated())
            special = None
        ladder = today.ladder(close) if today.tier and not special else None
        # The letters of the series that may gain strikes, and of those that are new today.
        old = growing_letters(kept, ladder.size) if ladder else []
        new = sorted(check.listed.keys() - kept.keys()) if kept is not check.listed else []
        is_adjusted = any(letter != "" for letter in old) or any(action.is_split for action in change.actions)
        series = _series(strikes_in(kept, old), is_adjusted)
        if ladder and is_adjusted:
            later = strikes_in(check.listed, [*old, *new])
            series = likeliest_series(series, today, self.day, close, later)
        for addition in daily_step(today, self.day, series, close, special):
            check.check_added(addition, [*old, *new] or sorted(check.listed))

    def _change(self, at: Subject, pairs: Pairs) -> _Change | None:
        """Finds how an underlying's strikes were adjusted. Returns None if the ratio cannot be found."""
        if not self.product.strikes.adjustment.strike:
            return _Change(moved=has_new_letter(pairs))
        actions = self.actions.get(at.underlying, ())
        if given := [each for each in actions if self.earlier.day < each.day <= self.day]:
            self.report.set_aside(ADJUSTED, ((at.name, each.day) for each in given))
            return _Change(given, moved=True)
        if all(
            series <= after.get(letter, NO_STRIKES) for old, after in pairs for letter, series in old.items()
        ):
            return _Change()  # every earlier strike is still there
        was, now = (each.close(at.underlying) for each in (self.earlier, self.board))
        fall = Fraction(was) / Fraction(now) if was and now and self._consecutive else None
        action = recognise(self.product, at.underlying, self.day, pairs, fall)
        new_series = action is None and any(after.keys() - old.keys() for old, after in pairs)
        if not ((action and action.is_split) or new_series or has_new_letter(pairs)):
            return _Change()
        self.report.set_aside(ADJUSTED, [(at.name, self.day)])
        when = "market.on-day" if self._consecutive else "reconcile.by-day"
        if action is None:
            self.report.note("reconcile.no-simple-ratio", at.dated(when))
            return None
        code = "reconcile.split" if action.is_split else "reconcile.new-letter"
        what = say(code, subject=at.name, before=action.shares_before, after=action.shares_after)
        self.report.note("reconcile.recognised", say(when, subject=what, day=self.day))
        return _Change([action] if action.is_split else [], moved=True, recognised=True)
