"""Compares the contracts that one product lists under two sets of rules, far enough ahead to see all."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from kisoku import limits
from kisoku.compare import model
from kisoku.compare.model import EARLIER, GAINED, RELABELLED, ContractChange, Listings
from kisoku.compare.reach import Reach, changed_days
from kisoku.errors import KisokuError
from kisoku.language.compiled import subterms
from kisoku.language.tables import written_values
from kisoku.language.values import Duration, Month
from kisoku.market.contracts import listing
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.listing import Contract
from kisoku.market.contracts.lives import SETTLEMENT_REACH, listing_changes
from kisoku.market.exchange import Era, Exchange, Product, era_index, product_on
from kisoku.rulebook.revision import CONTRACT_DAYS

FIRST, LAST = "first_trading_day", "last_trading_day"
_LABELS = ("cycle", "inferred", "provisional")
_DAY = timedelta(1)
_YEAR = Duration(months=12)


class Side(NamedTuple):
    """A product's eras under one set of rules. First trading days before `on_record` are inferred."""

    eras: Sequence[Era] = ()
    on_record: date = date.min

    @classmethod
    def of(cls, exchange: Exchange, owner: str) -> "Side":
        first = listing.first_listing(exchange, owner) if owner in exchange.product_ids else None
        return cls(listing.listing_eras(exchange, owner), first.day) if first else cls()

    def contracts(self, start: date, end: date) -> dict[str, Contract]:
        return {each.contract: each for each in listing.contracts_in(self.eras, self.on_record, start, end)}


class ListingComparison:
    """The two sides have the same rules before `day`."""

    def __init__(self, before: Side, after: Side, day: date) -> None:
        self.before, self.after, self.day = before, after, day

    @cached_property
    def rule_changes(self) -> dict[date, bool]:
        """Each day on which either side's listing rules change, and whether the sides then differ."""
        sides = [
            listing_changes(side.eras) if any(cycles_of(era.product) for era in side.eras) else []
            for side in (self.before, self.after)
        ]

        def basis(side: list[tuple[Era, object]], day: date) -> object:
            at = era_index([era for era, _ in side], day)
            return side[at][1] if at >= 0 else None

        days = sorted({self.day, *(era.start for side in sides for era, _ in side if era.start > self.day)})
        return {day: basis(sides[0], day) != basis(sides[1], day) for day in days}

    @property
    def may_differ(self) -> bool:
        return any(self.rule_changes.values())

    def trading(self, day: date) -> list[tuple[Contract, Contract]]:
        """Returns the contracts that both sides have listed by a day, with their days as they then stand."""
        was, now = self._both(day)
        return [(was[name], now[name]) for name in was if name in now]

    def listings(self, acting: Sequence[date]) -> dict[date, Listings]:
        """Files each change under the latest of the `acting` days that can have caused it."""
        differing = [day for day, differs in self.rule_changes.items() if differs]
        days = [differing[0], *(day for day in differing[1:] if day in acting)]
        end, problem = self.horizon(), None
        for until in shorter_horizons(differing[0], end):
            try:
                was, now, changes = self._compare(until)
            except KisokuError as error:
                problem = problem or error.message
                continue
            placed = {day: list[ContractChange]() for day in days}
            for shown, change in changes:
                day = max(day for day in days if day <= max(shown, days[0]))
                placed[day].append(_mark_appearing(change, day))
            return {day: Listings(until, was, now, placed[day], problem) for day in days}
        return {days[0]: Listings(None, (), (), (), problem)}

    def horizon(self) -> date:
        """Returns the day up to which contracts must be listed for every kind of difference to show."""
        products, named = list[Product](), list[date]()
        for day in self.rule_changes:
            old, new = (product_on(side.eras, day) for side in (self.before, self.after))
            products += filter(None, (old, new))
            for was, now in Reach(old, new).calendars.values():
                # Changes that recur to the calendar's end show well before it.
                named += [each for each in changed_days(was, now)[-1:] if each.year < now.last.year - 1]
                confirmed = {was.confirmed_until, now.confirmed_until}
                named += [min(confirmed)] if len(confirmed) > 1 else []
        return horizon_from(max(self.rule_changes), dict.fromkeys(products), named)

    def _both(self, end: date) -> list[dict[str, Contract]]:
        """Lists each side's contracts, with those that have expired and are not yet settled."""
        try:
            return [side.contracts(self.day - SETTLEMENT_REACH, end) for side in (self.before, self.after)]
        except KisokuError:
            return [side.contracts(self.day - 45 * _DAY, end) for side in (self.before, self.after)]

    def _compare(
        self, until: date
    ) -> tuple[list[Contract], list[Contract], list[tuple[date, ContractChange]]]:
        """Each change comes with the first day on which it can be seen."""
        was, now = self._both(until)
        covered = was | now
        # A contract that one side has not listed yet may still come, up to its own last day.
        if was.keys() != now.keys() or until < max(self.rule_changes):
            was, now = self._both(max([until, *(each.last_trading_day for each in covered.values())]))
        final = [(was[name], now[name]) for name in covered if name in was and name in now]
        changes = [
            (min(side.first_trading_day for side in (change.was, change.now) if side), change)
            for name in covered
            for change in _listing_change(was.get(name), now.get(name))
        ]
        # A later revision may move a contract again, or move it back.
        in_force: dict[object, int] = {}
        starts = [day for day in self.rule_changes if day <= until] or [self.day]
        for start, following in zip(starts, [*starts[1:], None], strict=True):
            pairs = self.trading(following - _DAY) if following else final
            found = {change[:3]: change for pair in pairs for change in term_changes(*pair)}
            for key in in_force.keys() - found.keys():
                at = in_force.pop(key)
                changes[at] = changes[at][0], changes[at][1]._replace(until=start - _DAY)
            for key in (key for key in found if key not in in_force):
                in_force[key] = len(changes)
                changes.append((start, found[key]))
        changes.sort(key=lambda entry: (covered[entry[1].contract].last_trading_day, entry[1].contract))
        before, after = ([each for name, each in side.items() if name in covered] for side in (was, now))
        return before, after, changes


def _change(kind: str, was: Contract | None, now: Contract | None, *columns: str) -> ContractChange:
    pairs = ((which, getattr(was, which, None), getattr(now, which, None)) for which in columns)
    name = next(each.contract for each in (was, now) if each)
    return ContractChange(name, kind, tuple(pair for pair in pairs if pair[1] != pair[2]), was, now)


def _listing_change(was: Contract | None, now: Contract | None) -> Iterator[ContractChange]:
    if was and now and now.first_trading_day != was.first_trading_day:
        is_earlier = now.first_trading_day < was.first_trading_day
        yield _change(EARLIER if is_earlier else model.LATER, was, now, FIRST)
    elif (was is None) != (now is None):
        yield _change(GAINED if now else model.LOST, was, now, FIRST, LAST)


def term_changes(was: Contract, now: Contract) -> Iterator[ContractChange]:
    """Yields what differs in a contract that both sides list, apart from its first day."""
    if was == now:
        return
    ends = _change(model.CUT_SHORT if now.life.cut_short else model.MOVED, was, now, *CONTRACT_DAYS)
    yield from (change for change in (ends, _change(RELABELLED, was, now, *_LABELS)) if change.columns)


def _mark_appearing(change: ContractChange, day: date) -> ContractChange:
    """Marks a contract that appears on the effective date, or on the next business day if that is closed."""
    if change.change not in (GAINED, EARLIER) or change.now is None:
        return change
    calendar = change.now.life.listed_by.product.calendars.own
    at_once = change.now.first_trading_day == (day if calendar.is_open(day) else calendar.shift(day, 1))
    return change._replace(change=model.APPEARS) if at_once else change


def horizon_from(day: date, products: Iterable[Product], days: Iterable[date] = ()) -> date:
    """Returns the day ten years on or, if later, a year past any of `days` or any date in the rules."""
    latest = max([day, *days, *(each for product in products for each in _named_days(product))])
    latest = min(latest, date(limits.YEARS[-2], 12, 31))
    return max(_YEAR.times(limits.YEARS_AHEAD).after(day), _YEAR.after(latest))


def shorter_horizons(day: date, end: date) -> Iterator[date]:
    """Yields `end`, then ever nearer ends, for where a calendar stops too soon."""
    years = end.year - day.year
    yield end
    while years:
        years = years * 3 // 4
        yield _YEAR.times(years).after(day)


def _named_days(product: Product) -> Iterator[date]:
    periods = {cycle.period.local for cycle in product.contracts.cycles}
    for local in product.contracts.rules | product.strikes.rules:
        if local in periods:
            continue
        compiled = product.rule_set.compiled(local)
        terms, values = subterms(compiled), list(written_values(compiled))
        days = [
            each.last_day if isinstance(each, Month) else each
            for each in values
            if isinstance(each, date | Month)
        ]
        if any(each.term.form == "part_of" and each.term.detail == ("year of",) for each in terms):
            years = (int(each) for each in values if isinstance(each, Decimal) and int(each) in limits.YEARS)
            days += [date(year, 12, 31) for year in years]
        # In '20 years after 2030-01', the date that matters is the later one.
        length = sum(31 * each.months + each.days for each in values if isinstance(each, Duration))
        yield from (date.fromordinal(min(each.toordinal() + length, date.max.toordinal())) for each in days)
