"""Checks settlement files in date order, and then asks the detective about what did not fit."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.market.data import CorporateAction
from kisoku.messages import say
from kisoku.readers.settlement import SettlementFile
from kisoku.reconcile.codes import CodeBook
from kisoku.reconcile.detective.detect import conclusions_about
from kisoku.reconcile.detective.inquiry import Conclusion
from kisoku.reconcile.detective.new_products import new_products
from kisoku.reconcile.detective.suspicion import Suspicion, suspicion_of
from kisoku.reconcile.filed import Filed
from kisoku.reconcile.listing import DayListing, listing_of
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import ELSEWHERE, FLEXIBLE, NOT_ON_RECORD, Report, Subject
from kisoku.reconcile.result import Reconciliation
from kisoku.reconcile.underlyings import Underlyings

_DAY = timedelta(1)


class Reconciler:
    """Give each file to `add`, in date order, and then ask for the `result`."""

    def __init__(self, book: CodeBook, actions: Sequence[CorporateAction]) -> None:
        self.book, self.exchange, self.report = book, book.exchange, Report()
        by_underlying: defaultdict[str, list[CorporateAction]] = defaultdict(list)
        for action in actions:
            by_underlying[action.underlying].append(action)
        self._products: defaultdict[str, ProductCheck]
        self._products = defaultdict(lambda: ProductCheck(self.report, self.exchange, by_underlying))
        self._elsewhere: defaultdict[str, set[str]] = defaultdict(set)
        self._new_codes: defaultdict[tuple[str, str], list[Filed]] = defaultdict(list)
        self._is_all_on_record = False
        self._latest: DayListing | None = None
        self._underlyings: defaultdict[str, Underlyings] = defaultdict(lambda: Underlyings(self.report))
        self._days: list[date] = []
        self._compared: list[date] = []

    def add(self, file: SettlementFile, day: date) -> None:
        """Checks the next file. If a day has two, the next day is compared with the first."""
        exchange, report = self.exchange, self.report
        if not exchange.rules_of and day < exchange.record.timeline[0].day:
            report.note("reconcile.before-record", day)
            return
        listing = listing_of(self.book, file, day)
        if not any(board.listed for board in listing.boards.values()):
            report.note("reconcile.nothing-known", day)
        if not exchange.calendar(day).is_open(day):
            detail = say("reconcile.closed-day", closed=exchange.calendar(day).why_closed(day))
            report.add_break(
                Subject(day, "exchange"), "open on a closed day", exchange.about.calendar, detail
            )
        elif self._latest and self._latest.day == day:
            self._compare_copies(self._latest, listing)
            self._check(listing)
        else:
            self._begin(listing)
            self._check(listing)
            for owner, board in listing.boards.items():
                self._underlyings[owner].check(board)

    def _compare_copies(self, first: DayListing, other: DayListing) -> None:
        pairs = {owner: (board.listed, other.boards[owner].listed) for owner, board in first.boards.items()}
        agree = all(one == two for one, two in pairs.values())
        self.report.note("reconcile.files-agree" if agree else "reconcile.files-differ", first.day)
        for owner, (one, two) in pairs.items():
            for code in sorted(one.keys() ^ two.keys()):
                self.report.note("reconcile.in-some-files", Subject(first.day, owner, code).dated())

    def _begin(self, listing: DayListing) -> None:
        self._latest, day = listing, listing.day
        self.report.next_day()
        # Rulebooks that cover only part of the exchange say nothing about whether a code is new.
        if not self._days:
            self._is_all_on_record = not (listing.unknown or self.exchange.rules_of)
        if self._is_all_on_record:
            for key, filed in listing.unknown.items():
                self._new_codes[key].append(filed)
        before = self.exchange.day_before(day)
        if self._days[-1:] == [before]:
            self._compared.append(day)
        else:
            # The first missing business day is within a month, however long the gap is.
            since = self._days[-1] + _DAY if self._days else before
            first = self.exchange.business_days(since, min(before, since + 30 * _DAY))[0]
            code = "reconcile.missing-days" if first < before else "reconcile.missing-day"
            self.report.note("reconcile.no-day-before", say(code, day=day, first=first, last=before))
        self._days.append(day)

    def _check(self, listing: DayListing) -> None:
        report, unknown = self.report, [f"{code} {kind}" for kind, code in listing.unknown]
        report.set_aside(FLEXIBLE, listing.flexible)
        report.set_aside(NOT_ON_RECORD, [*unknown, *listing.too_early])
        report.set_aside(ELSEWHERE, listing.elsewhere)
        for name in unknown:
            report.note("reconcile.unknown-codes", name)
        for name, since in listing.too_early.items():
            report.note("reconcile.before-product", name, since)
        for code, venue in listing.elsewhere.items():
            self._elsewhere[venue].add(code)
        for owner, board in listing.boards.items():
            self._products[owner].check(board)

    def result(self) -> Reconciliation:
        report = self.report
        if not self._days and not report.breaks:
            raise NotOnRecord(say("reconcile.all-too-early", day=self.exchange.record.timeline[0].day))
        for underlyings in self._underlyings.values():
            underlyings.finish()
        suspicions = self._suspicions()
        breaks = [*report.breaks, *(each.row for each in suspicions)]
        breaks.sort(key=lambda row: (row.date, row.product, row.underlying, row.contract, row.strike or 0))
        venues = (
            say("reconcile.other-venue", venue=name, codes=sorted(codes))
            for name, codes in self._elsewhere.items()
        )
        notices: list[str] = [*report.notices(), *venues]
        return Reconciliation(
            breaks, report.aside_counts(), notices, self._days, self._compared, report.summary(), suspicions
        )

    def _suspicions(self) -> list[Suspicion]:
        found: list[Conclusion] = []
        for owner in [owner for owner, misfits in self.report.misfits.items() if misfits]:
            try:
                found += conclusions_about(owner, self._products[owner])
            except KisokuError:  # a rule with no answer in a case that only the search reaches
                self.report.note("reconcile.not-searched", owner)
        for each in found:
            self.report.drop_extras(each.rules.owner, each.verdict.explained)
        found += new_products(self.exchange, self._new_codes)
        return sorted(map(suspicion_of, found), key=lambda each: (each.day, each.product))
