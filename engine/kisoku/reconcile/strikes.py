"""Checks one contract's strikes against those of the file before, and against what the day adds."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from kisoku.market.contracts.listing import Contract
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Product
from kisoku.market.strikes.daily import Addition
from kisoku.market.strikes.rules import strike_rules
from kisoku.market.term import Inputs, Term
from kisoku.messages import say
from kisoku.reconcile.filed import NO_STRIKES, Strikes, united
from kisoku.reconcile.report import (
    MISSING_STRIKE,
    REMOVED_STRIKE,
    SKIPPED,
    UNEXPECTED_STRIKE,
    Report,
    Subject,
)
from kisoku.reconcile.splits import adjusted


@dataclass
class StrikeCheck:
    """`required` has the listed strikes and the missing ones.

    The next day is checked against those, so that one missing strike does not cause other breaks.
    """

    report: Report
    at: Subject
    product: Product
    contract: Contract
    listed: Strikes

    def __post_init__(self) -> None:
        self.required, self._unexplained = self.listed, dict(self.listed)

    def check_kept(self, before: Strikes, actions: Sequence[CorporateAction], *, moved: bool) -> Strikes:
        """Checks that no strike has gone, and returns the earlier strikes as they now stand."""
        if not moved and before == self.listed:
            self._unexplained = {}
            return self.listed
        kept: dict[str, frozenset[Decimal]] = {}
        for letter in sorted(before, key=lambda letter: (-len(before[letter]), letter)):
            series, now = adjusted(self.product, before[letter], actions), letter
            if moved:  # the series may have a new letter, so take the one that matches it best
                free = sorted(self.listed.keys() - kept.keys()) or sorted(self.listed)
                now = max(free, key=lambda other: len(series & self.listed[other]))
            kept[now] = kept.get(now, NO_STRIKES) | series
            if lacking := self._require(self._lacking(series, [now]), now):
                kind = MISSING_STRIKE if actions else REMOVED_STRIKE
                broken = self.product.strikes.adjustment.strike if actions else self._ladder_term()
                detail = say("reconcile.adjusted-strike" if actions else "reconcile.removed-strike")
                for strike in lacking:
                    self.report.add_break(self.at, kind, broken, detail, strike)
        return kept

    def check_added(self, addition: Addition, letters: Sequence[str]) -> None:
        """Checks that what the daily step adds is listed, under one of some letters."""
        self.report.saw_addition(self.at, addition)
        if not addition.strikes:
            return
        lacking, view = self._lacking(frozenset(addition.strikes), letters), self.product.strikes
        if not lacking:
            return
        days = {"last_trading_day": self.contract.last_trading_day, "listing_day": self.at.day}
        if (addition.top_up or addition.action) and view.may_skip and view.may_skip.value(days):
            self.report.set_aside(SKIPPED, ((self.at.name, strike) for strike in lacking))
            return
        if addition.top_up or addition.action:
            code = "reconcile.tier-strike" if addition.top_up else "reconcile.special-strike"
        else:
            code = "reconcile.opening-strike" if addition.ladder else "reconcile.wide-strike"
        close = addition.quarter_end_close or addition.close
        detail = say(code, tier=addition.rule, close=close and round(close, 4))
        broken = addition.ladder.view.each_side if addition.ladder else view.wide.range
        for strike in self._require(lacking, letters[-1]):
            self.report.add_break(self.at, MISSING_STRIKE, broken, detail, strike)

    def allow_wide(self, inputs: Inputs) -> None:
        """Allows every strike at the wide interval, for when the quarter-end close is not known."""
        interval = self.product.strikes.wide.interval.value(inputs)
        for letter, series in self._unexplained.items():
            self._unexplained[letter] = frozenset(strike for strike in series if strike % interval)

    def check_extra(self) -> None:
        """Checks that discretion allows whatever the other checks have not explained."""
        extra = self.product.strikes.extra
        for series in self._unexplained.values():
            for strike in sorted(series):
                if extra and extra.value({"strike": strike}):
                    self.report.add_extra(self.at, strike)
                else:
                    broken, detail = extra or self._ladder_term(), say("reconcile.unexpected-strike")
                    self.report.add_break(self.at, UNEXPECTED_STRIKE, broken, detail, strike)

    def _ladder_term(self) -> Term[Any]:
        """The rule to cite where no one rule is broken."""
        if rules := strike_rules(self.product):
            return (rules.tier_on(self.contract.life, self.at.day) or rules.initial).view.each_side
        return self.product.kind

    def _require(self, lacking: list[Decimal], letter: str) -> list[Decimal]:
        """Adds missing strikes to those that are `required`, and returns them."""
        if lacking:
            self.required = united([self.required, {letter: frozenset(lacking)}])
        return lacking

    def _lacking(self, strikes: frozenset[Decimal], letters: Sequence[str]) -> list[Decimal]:
        """Marks strikes as explained under some letters, and returns those that are not listed there."""
        lacking = strikes
        for letter in self.listed.keys() & letters:
            if letter in self._unexplained:
                self._unexplained[letter] -= strikes
            lacking = lacking - self.listed[letter]
        return sorted(lacking)
