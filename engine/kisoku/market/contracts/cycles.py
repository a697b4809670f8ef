"""A cycle of contracts under one date's rules: which contracts belong to it, and their days."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from functools import cache

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.trace import Trace
from kisoku.language.values import MONTHS, WEEKDAYS, Month
from kisoku.market.calendars.calendar import calendars_of
from kisoku.market.contracts.days import DayRule, name_inputs
from kisoku.market.contracts.suffixes import suffix_of
from kisoku.market.exchange import Product, product_of
from kisoku.market.term import RuleFailed
from kisoku.market.views import ContractDaysView, ContractsView
from kisoku.messages import say
from kisoku.rulebook.contract_names import Name as Name
from kisoku.rulebook.contract_names import SuffixedMonth, try_name
from kisoku.rulebook.interning import kept_on_argument
from kisoku.rulebook.rule_set import RuleSet, rule_set
from kisoku.rulebook.rules import Unknown

_SEARCH = 3 * limits.CONTRACTS_PER_CYCLE


class TooFewContracts(RuleFailed):
    """A cycle cannot fill its count."""


def read_name(text: str) -> Name:
    if name := try_name(text):
        return name
    raise KisokuError(say("market.not-a-contract", text=text))


class Cycle:
    """One cycle of a product. Its contracts are numbered in order, to step through them either way."""

    def __init__(self, product: Product, name: str) -> None:
        own = product.contracts.cycles[name]
        self.name, self.product = name, _with_days_of(product, own)
        self.view, self.count = self.product.contracts.cycles[name], int(own.count.value())
        self.months = sorted({MONTHS.index(month) + 1 for month in own.months.entries})
        weekday = own.weekday.text
        self.weekday = WEEKDAYS.index(weekday) if weekday else None
        self.per_year = 52 if weekday else len(self.months)
        self.suffix = suffix_of(product.contracts, own)
        self.allows_gaps = bool(product.contracts.allows_gaps and product.contracts.allows_gaps.value())
        self.stronger: list[Cycle] = []
        self._moved = set(product.contracts.moved.names)
        self._day_rules: dict[tuple[Name | None, str], DayRule | None] = {}
        # Listing asks about the same contracts again at each expiry.
        self.ends, self.is_member = cache(self._ends), cache(self._is_member)
        self.contract, self.is_skipped = cache(self._contract), cache(self._is_skipped)
        self._vacates, self._place = cache(self._vacates_on), cache(self._place_of)

    def carried_to(self, product: Product) -> "Cycle":
        """A repealed cycle, for the contracts that it leaves: its own rules stay, and the rest move on."""
        # Where all of its contract rules have gone, the old ones stand in, and notices still apply.
        old = self.product.rules
        if product.contracts.last_trading_day:
            old = {local: rule for local, rule in old.items() if not product.contracts.holds(local)}
        rules = RuleSet(product.id, old | product.rules | self.view.rules, product.rule_set.calendars, {})
        carried = Cycle(Product(rules, product.calendars), self.name)
        carried.suffix = self.suffix
        return carried

    def _contract(self, number: int) -> Name:
        if self.weekday is not None:
            return date.fromordinal(number * 7 + self.weekday + 1)
        year, index = divmod(number, len(self.months))
        month = Month(year, self.months[index])
        return SuffixedMonth(*month, self.suffix) if self.suffix else month

    def number_near(self, when: Name) -> int:
        if self.weekday is not None:
            return ((when if isinstance(when, date) else when.first_day).toordinal() - 1) // 7
        return when.year * len(self.months) + bisect_left(self.months, when.month)

    def fits(self, name: Name) -> bool:
        """Whether a name suits the cycle's months or weekday, which needs no calendar."""
        return self.contract(self.number_near(name)) == name

    def has(self, name: Name) -> bool:
        return self.fits(name) and self.is_member(self.number_near(name))

    def terms_for(self, name: Name) -> ContractsView:
        """The rules for one contract's days: its cycle's, or those of a notice that has moved it."""
        if self._moved and str(name) in self._moved:
            return _with_days_of(self.product, self.product.contracts.moved[name]).contracts
        return self.product.contracts

    def day(self, name: Name, which: str, trace: Trace | None = None) -> date | None:
        """One of a contract's days. None where the product has none on record."""
        rule = self.day_rule(name, which)
        return rule.day(name, trace) if rule else None

    def day_rule(self, name: Name, which: str) -> DayRule | None:
        """The rule for one of a contract's days, or None where that day is not on record."""
        key = (name if self._moved and str(name) in self._moved else None), which
        if key not in self._day_rules:
            term = self.terms_for(name).days[which]
            is_known = term and not isinstance(term.rule.body, Unknown)
            self._day_rules[key] = DayRule(term, self.product.calendars) if is_known else None
        return self._day_rules[key]

    def _ends(self, name: Name) -> tuple[date, date]:
        """Its last trading day, and the day on which it gives up its place in the count."""
        # Where the day is not on record, running the rule raises an error that says why.
        last = self.day(name, "last_trading_day") or self.terms_for(name).last_trading_day.value()
        return last, self.day(name, "next_contract_starts") or self.product.calendars.own.shift(last, 1)

    def may_vacate(self, name: Name) -> date | None:
        """The earliest day for a contract's successor, where only the latest is on record."""
        term = self.product.contracts.next_contract_may_start
        return term.value(name_inputs(name)) if term else None

    def _is_skipped(self, number: int) -> bool:
        return bool(self.view.skip and self.view.skip.value(name_inputs(self.contract(number))))

    def gives_way(self, number: int) -> bool:
        """Of contracts that give way to one another, the one that holidays have moved least is listed."""
        own = self, self.contract(number)
        return bool(self.stronger) and any(
            own not in _all_stronger(*rival) or _holiday_move(*rival) < _holiday_move(*own)
            for rival in _all_stronger(*own)
        )

    def ending_on(self, day: date, near: Name) -> Iterator[Name]:
        """Its contracts with a given last trading day, of those around that day or around a name."""
        centres = self.number_near(near), self.number_near(day)
        for number in range(min(centres) - 1, max(centres) + 2):
            if not self.is_skipped(number) and self.ends(self.contract(number))[0] == day:
                yield self.contract(number)

    def _is_member(self, number: int) -> bool:
        return not self.is_skipped(number) and not self.gives_way(number)

    def holding_places(self, day: date) -> Iterator[tuple[Name, date]]:
        """The contracts that could fill the count on a day, nearest first, with when each stops doing so."""
        first, vacates, place_of = self.number_near(day), self._vacates, self._place
        for _ in range(_SEARCH):
            if vacates(first - 1) <= day and vacates(first - 2) <= day:  # a notice can reorder neighbours
                break
            first -= 1
        else:
            raise self._too_few(day)
        idle, patience = 0, self.per_year * 10
        while idle < patience:
            idle += 1
            if (place := place_of(first)) and place[1] > day:
                idle = 0
                yield place
            first += 1
        raise self._too_few(day)

    def _vacates_on(self, number: int) -> date:
        return self.ends(self.contract(number))[1]

    def _place_of(self, number: int) -> tuple[Name, date] | None:
        return (self.contract(number), self._vacates(number)) if self.is_member(number) else None

    def _too_few(self, day: date) -> TooFewContracts:
        reason = say("market.too-few-contracts", day=day, count=self.count, cycle=self.name)
        witness = say("market.on-day", subject=self.product.id, day=day)
        return TooFewContracts(self.view.count.path, self.view.count.rule, reason, witness)


def _all_stronger(cycle: Cycle, name: Name) -> list[tuple[Cycle, Name]]:
    """The contracts with the same last trading day that this one gives way to, directly or through others."""
    found = [(cycle, name)]
    for weaker, its_name in found:
        for other in weaker.stronger:
            rivals = other.ending_on(weaker.ends(its_name)[0], its_name)
            found += [(other, rival) for rival in rivals if (other, rival) not in found]
    return found[1:]


def _holiday_move(cycle: Cycle, name: Name) -> tuple[int, str]:
    """How many days a contract expires from its nominal date. The cycle's name settles a tie."""
    day = cycle.day(name, "sq_day") or cycle.ends(name)[0]
    return abs((day - name).days) if isinstance(name, date) else 0, cycle.name


def _with_days_of(product: Product, group: ContractDaysView) -> Product:
    """The product, with the days that a cycle or a notice has of its own in place of the usual ones."""
    aliases = {f"{product.contracts.local}.{key}": term.local for key, term in group.days.items() if term}
    return Product(product.rule_set.with_aliases(aliases), product.calendars) if aliases else product


@kept_on_argument
def listing_rules(product: Product) -> Product:
    """Just the rules and calendars that its contracts depend on, so that other revisions cost nothing."""
    used, calendars = product.rules_behind(product.contracts.rules), product.calendars
    own = calendars.own.rules.owner.removeprefix("calendars.")
    names = {own}.union(*(product.rule_set.compiled(local).calendars for local, _ in used)) - {""}
    places = tuple(calendars.places[name].rules for name in sorted(names))
    return product_of(rule_set(product.id, used, tuple(sorted(names))), calendars_of(places, own))


def cycles_of(product: Product | None) -> list[Cycle]:
    """A product's cycles. Products that list contracts alike share the list."""
    return _cycles(listing_rules(product)) if product else []


def cycle_of_replaced(cycle: Cycle, replaced: Name) -> Cycle:
    """The cycle of the contract that one of `cycle` replaced, which may be another of the product's."""
    if cycle.fits(replaced):
        return cycle
    return next((other for other in cycles_of(cycle.product) if other.fits(replaced)), cycle)


@kept_on_argument
def _cycles(product: Product) -> list[Cycle]:
    """The cycles in the order in which they choose: near months, say, before the quarterly ones left."""
    cycles = {name: Cycle(product, name) for name in product.contracts.cycles.names}
    for cycle in cycles.values():
        cycle.stronger = [cycles[name] for name in cycle.view.gives_way_to.entries if cycles[name].count]
    return sorted(cycles.values(), key=lambda cycle: -cycle.per_year)
