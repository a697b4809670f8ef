"""Puts a settlement file in the rulebooks' terms: products, underlyings, contracts and strikes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, cached_property

from kisoku.errors import KisokuError
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.listing import Contract
from kisoku.market.exchange import Product
from kisoku.messages import say
from kisoku.readers.settlement import SettlementFile
from kisoku.reconcile.codes import CodeBook, as_filed
from kisoku.reconcile.filed import Filed, Listed, Strikes, merged, regular_contracts, usual_close
from kisoku.reconcile.names import name_in

_MOVED_BY_HOLIDAYS = timedelta(6)


@dataclass
class Board:
    """One product on one day: the contracts that the rules expect, and those that the file has.

    `required` has the strikes that the next file must keep, by underlying and contract.
    """

    product: Product
    in_force: bool
    on_record_from: date | None
    expected: Mapping[str, Contract]
    filed: Filed
    required: dict[str, dict[str, Strikes]] = field(default_factory=dict)

    @property
    def day(self) -> date:
        return self.filed.day

    @cached_property
    def listed(self) -> dict[str, dict[str, Listed]]:
        """The file's contracts, by underlying and by our name for each."""
        name_of, found = cache(self._name), {}
        for underlying, listed in self.filed.contracts.items():
            named: dict[str, Listed] = {}
            for each in listed:
                name = name_of(each.month, each.last_trading_day)
                named[name] = merged([named[name], each]) if name in named else each
            found[underlying] = named
        return found

    def close(self, underlying: str, contract: str = "") -> Decimal | None:
        """The close in a contract's rows, or else in the other rows with its code, futures included."""
        listed = self.listed.get(underlying, {}).get(contract)
        if listed and listed.close:
            return listed.close
        return self.filed.closes.get(underlying or as_filed(self.product.code.text))

    def _name(self, month: str, last_trading_day: date | None) -> str:
        """Our name for a contract. If a product has weeklies, the file names its monthlies by a date too."""
        name = name_in(self.product, month, last_trading_day)
        text = str(name or month)
        if isinstance(name, date) and text not in self.expected and (monthly := self.expected.get(text[:7])):
            weekly = any(cycle.weekday is not None and cycle.has(name) for cycle in cycles_of(self.product))
            if not weekly and self._is_monthly(monthly, month, name):
                return monthly.contract
        return text

    def _is_monthly(self, monthly: Contract, month: str, nominal: date) -> bool:
        rows = (each for listed in self.filed.contracts.values() for each in listed if each.month == month)
        last, filed = monthly.last_trading_day, next(rows).last_trading_day
        if filed == last or nominal == monthly.sq_day:
            return True
        # It may be the monthly contract with a wrong last day, unless its rows show an expiry of their own.
        return last < nominal <= last + _MOVED_BY_HOLIDAYS and not (filed and last < filed < nominal)


@dataclass
class DayListing:
    """One day's file. `unknown` has the contracts of each kind and code that no product on record has."""

    day: date
    boards: dict[str, Board] = field(default_factory=dict)
    flexible: set[tuple[str, date | None]] = field(default_factory=set)
    unknown: dict[tuple[str, str], Filed] = field(default_factory=dict)
    too_early: dict[str, date] = field(default_factory=dict)  # products, with the day that their rules start
    elsewhere: dict[str, str] = field(default_factory=dict)  # codes, with the other exchange that lists them


def listing_of(book: CodeBook, file: SettlementFile, day: date) -> DayListing:
    codes, listing, closes = book.on(day), DayListing(day), dict[str, Decimal]()
    listing.flexible = {(issue.code, issue.last_trading_day) for issue in file.issues if issue.flexible}
    filed: dict[str, dict[str, Sequence[Listed]]] = {owner: {} for owner in codes.products}
    # Options come first, as the close in their rows is the one that their strikes are set from.
    for (kind, code), listed in sorted(regular_contracts(file).items(), key=_options_first):
        if close := usual_close(listed):
            closes.setdefault(code, close)
        status, underlying = codes.find(kind, code) or (None, "")
        if status is None and (venue := book.other_venue(code)):
            listing.elsewhere[code] = venue
        elif status is None:
            listing.unknown[kind, code] = Filed(day, {"": listed}, closes)
        elif status.on_record_from:
            listing.too_early[status.product.id] = status.on_record_from
        elif line := max(each.no_strike_at for each in listed):
            raise KisokuError(say("reconcile.no-strike", file=file.name, line=line))
        else:
            filed[status.product.id][underlying] = listed
    for owner, status in codes.products.items():
        trades = status.in_force and not status.on_record_from
        own = Filed(day, filed[owner], closes)
        expected = book.schedule(owner).expected(status.product, own) if trades else {}
        listing.boards[owner] = Board(*status, expected, own)
    return listing


def _options_first(entry: tuple[tuple[str, str], object]) -> tuple[bool, str]:
    kind, code = entry[0]
    return kind == "futures", code
