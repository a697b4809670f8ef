"""Finds the products and calendars that are in force on each day."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from kisoku.errors import NotOnRecord
from kisoku.market.calendars.calendar import Calendars, PlaceCalendar, calendars_of
from kisoku.market.term import Term
from kisoku.market.views import ExchangeView, ProductView
from kisoku.messages import Message, say
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.interning import interned, kept_on_argument
from kisoku.rulebook.paths import no_such_product
from kisoku.rulebook.record import Record
from kisoku.rulebook.rule_set import RuleSet
from kisoku.rulebook.rules import Rule, is_same, is_under


class Product(ProductView):
    """The engine's own rules are attributes, as in `product.contracts.total`. `term` gives any rule."""

    calendars: Calendars

    def __init__(self, rule_set: RuleSet, calendars: Calendars) -> None:
        super().__init__(rule_set, "", calendars)
        self.id, self.rules = rule_set.owner, rule_set.rules

    def term(self, local: str) -> Term[Any]:
        return Term(self.rule_set, local, self.calendars)

    def rules_behind(self, paths: Iterable[str]) -> tuple[tuple[str, Rule], ...]:
        """Those of the named rules that it has, with all that they use."""
        used = {name for local in paths if local in self.rules for name in self.rule_set.reach(local)}
        return tuple(entry for entry in self.rules.items() if entry[0] in used)

    def terms_unlike(self, other: "Product") -> list[str]:
        """The rules in which a contract of this version differs from a contract of another."""
        sides = self.contracts, other.contracts
        return [
            local
            for local in (self.rules | other.rules if other is not self else ())
            if not is_same(self.rules.get(local), other.rules.get(local))
            if not (self.like.holds(local) or any(side.decides_listing(local) for side in sides))
        ]


product_of = interned(4096)(Product)


class Era(NamedTuple):
    """From `start` until the next era, a product's rules stay the same. None once it is repealed.

    `product` is for new contracts. `kept` has the versions that older ones keep, the oldest first, each with
    the day before which its contracts were first listed.
    """

    start: date
    product: Product | None
    kept: tuple[tuple[date, Product], ...] = ()

    def product_for(self, listed_on: date) -> Product | None:
        """The rules of a contract that was first listed on a day."""
        return next((product for before, product in self.kept if listed_on < before), self.product)


def era_index(eras: Sequence[Era], day: date) -> int:
    """The position of the era that holds a day, or -1 before the first."""
    return bisect_right(eras, day, key=lambda era: era.start) - 1


def product_on(eras: Sequence[Era], day: date, listed_on: date = date.max) -> Product | None:
    """The rules on a day, for a new contract or for one that was first listed on `listed_on`."""
    at = era_index(eras, day)
    return eras[at].product_for(listed_on) if at >= 0 else None


@kept_on_argument
def calendars_in(rules: InForce) -> Calendars:
    own = ExchangeView(rules.rule_set("exchange")).calendar.text
    return calendars_of(tuple(rules.rule_set(f"calendars.{name}") for name in rules.calendars), own)


def product_in(rules: InForce, owner: str) -> Product:
    return product_of(rules.rule_set(owner), calendars_in(rules))


class Exchange:
    """The rules on record, by day. With `rules_of`, that one date's rules govern every day.

    `notices` go with every answer, as they say what was left out of the record.
    """

    def __init__(self, record: Record, rules_of: date | None = None, notices: Sequence[Message] = ()) -> None:
        self.record, self.notices = record, notices
        self.rules_of = rules_of
        self._fixed = record.on(rules_of) if rules_of else None
        self._eras: dict[str, list[Era]] = {}

    def rules(self, day: date) -> InForce:
        return self._fixed or self.record.on(day)

    def calendar(self, day: date) -> PlaceCalendar:
        """The exchange's own calendar. The earliest serves before the record, as closes can be older."""
        return calendars_in(self.rules(max(day, self.record.timeline[0].day))).own

    def business_days(self, first: date, last: date) -> list[date]:
        found: list[date] = []
        revised = [rules.day for rules in self.record.timeline if first < rules.day <= last]
        for start, end in pairwise([first, *revised, last + timedelta(1)]):
            days = map(date.fromordinal, range(start.toordinal(), end.toordinal()))
            found += filter(self.calendar(start).is_open, days)
        return found

    def day_before(self, day: date) -> date:
        """The previous business day, by the calendar then in force."""
        return self.calendar(day - timedelta(1)).shift(day, -1)

    def is_open(self, day: date) -> bool | None:
        """Whether a day is a business day. None outside the calendar's range."""
        calendar = self.calendar(day)
        return calendar.is_open(day) if calendar.covers(day) else None

    @cached_property
    def about(self) -> ExchangeView:
        """The exchange's own rules, in their latest version."""
        return ExchangeView(self.record.timeline[-1].rule_set("exchange"))

    @cached_property
    def zone(self) -> str:
        return self.about.time_zone.text

    @cached_property
    def checked_until(self) -> date | None:
        return self.about.checked_until.value() if self.about.checked_until else None

    def today(self) -> date:
        return datetime.now(ZoneInfo(self.zone)).date()

    @cached_property
    def product_ids(self) -> list[str]:
        """Every product that was ever on record."""
        return list(dict.fromkeys(name for rules in self.record.timeline for name in rules.products))

    def first_day(self, owner: str) -> date:
        for rules in self.record.timeline:
            if owner in rules.stated:
                return rules.day
        raise no_such_product(owner, self.product_ids)

    def product(self, owner: str, day: date) -> Product:
        first, day = self.first_day(owner), self.rules_of or day
        if day < first:
            raise NotOnRecord(say("market.too-early", product=owner, first=first, day=day))
        if owner not in self.rules(day).stated:
            repealed = max(
                when.day for path, when, _ in self.record.repeals if when.day <= day and is_under(path, owner)
            )
            raise NotOnRecord(say("market.repealed", product=owner, repealed=repealed, day=day))
        return product_in(self.rules(day), owner)

    def eras(self, owner: str) -> list[Era]:
        if owner not in self._eras:
            first = self.first_day(owner)
            eras: list[Era] = []
            if self.rules_of:
                eras.append(Era(date.min, self.product(owner, self.rules_of)))
            for rules in () if self.rules_of else self.record.timeline:
                product = product_in(rules, owner) if owner in rules.stated else None
                era = Era(rules.day, product, self._kept(product, rules.day) if product else ())
                if rules.day >= first and (not eras or eras[-1][1:] != era[1:]):
                    eras.append(era)
            self._eras[owner] = eras
        return self._eras[owner]

    def _kept(self, product: Product, day: date) -> tuple[tuple[date, Product], ...]:
        found: list[tuple[date, Product]] = []
        for before, record in reversed(self.record.earlier_contracts.items()):
            if before <= day and product.id in record.on(day).stated:
                older = product_in(record.on(day), product.id)
                if older.terms_unlike(found[0][1] if found else product):
                    found.insert(0, (before, older))
        return tuple(found)
