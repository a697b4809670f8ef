"""Works out each contract's life, by stepping from each expiry or revision to the next."""

from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from heapq import merge
from itertools import filterfalse
from operator import itemgetter

from kisoku.market.contracts.cycles import Cycle, Name, cycle_of_replaced, cycles_of, listing_rules
from kisoku.market.exchange import Era, Product, era_index
from kisoku.rulebook.findings import Fault
from kisoku.rulebook.revision import CONTRACT_DAYS

_DAY = timedelta(1)
MARGIN = timedelta(400)  # the distance to the farthest contract swings by up to a year
SETTLEMENT_REACH = timedelta(366)  # how long after its last day a contract is looked at as unsettled

# The contracts that fill the counts, each with the day on which it gives up its place, and with its cycle.
_Places = Mapping[Name, tuple[date, Cycle]]
_VACATES = itemgetter(0)


@dataclass(slots=True)
class Life:
    """One contract. `listed_by` is the cycle that started it, and `cycle` the one that now sets its days."""

    name: Name
    listed_by: Cycle
    cycle: Cycle
    first: date
    last: date
    replaces: Name | None  # None where a revision started it
    cut_short: bool = False  # by the product's repeal
    keeps_from: date | None = None  # the day of the revision whose days it does not take, if there is one

    @property
    def days(self) -> list[date | None]:
        """Its last trading, SQ and settlement days."""
        return [self.cycle.day(self.name, which) for which in CONTRACT_DAYS]

    @property
    def may_start(self) -> date:
        """The earliest that its first day can be. It is before `first` where the day is not on record."""
        if not (self.replaces and self.listed_by.product.contracts.next_contract_may_start):
            return self.first
        earliest = cycle_of_replaced(self.listed_by, self.replaces).may_vacate(self.replaces)
        return min(self.first, earliest or self.first)

    def is_unsettled(self, day: date) -> bool:
        return self.last + SETTLEMENT_REACH >= day and max(filter(None, self.days)) >= day


def listing_changes(eras: Sequence[Era]) -> list[tuple[Era, object]]:
    """The eras in which something that contracts depend on has changed, each with what they depend on.

    Contracts in run-off may still use rules and calendars that no cycle in force does.
    """
    found: list[tuple[Era, object]] = []
    helpers, places = set[str](), set[str]()
    for era in eras:
        basis: object = None
        if product := era.product:
            rules = listing_rules(product)
            helpers.update(rules.rules.keys() - rules.contracts.rules.keys())
            places.update(rules.calendars.places)
            calendars = [*map(product.calendars.places.get, sorted(places))]
            basis = rules, product.rules_behind(helpers), calendars, _kept_days(era, rules)
        if not found or found[-1][1] != basis:
            found.append((era, basis))
    return found


def _kept_days(era: Era, later: Product) -> list[tuple[date, Product]]:
    """The listing rules that older contracts keep, where they differ from those of the next ones."""
    found = []
    for before, product in reversed(era.kept):
        with suppress(Fault):  # once its contracts have gone, a version need not stay sound
            if (rules := listing_rules(product)) is not later:
                found.append((before, later := rules))
    return found


def lives(eras: Sequence[Era], start: date, end: date) -> list[Life]:
    """Each contract that trades in a span, in the order of their last days."""
    if not eras or end < eras[0].start:
        return []
    eras = [era for era, _ in listing_changes(eras)]
    # Which rules a contract keeps, and so when the next one starts, can be told only from before the change.
    changed = (before for era in eras[: era_index(eras, end) + 1] for before, _ in era.kept)
    begin = _early_enough(eras, min([start, *changed]))
    while True:
        found = [life for life in _list_forwards(eras, max(begin, eras[0].start), end) if life.last >= start]
        if begin <= eras[0].start or all(life.first > begin + MARGIN / 10 for life in found):
            return sorted(found, key=lambda life: (life.last, str(life.name)))
        begin -= start - begin


def _early_enough(eras: Sequence[Era], start: date) -> date:
    """A day before every contract that trades at the start was listed, under whichever rules."""
    begin = start - MARGIN
    for index, era in enumerate(eras[: era_index(eras, start) + 1]):
        day = min(start, eras[index + 1].start) if index + 1 < len(eras) else start
        farthest = max(map(_VACATES, _usual_places(tuple(cycles_of(era.product)), day).values()), default=day)
        if farthest + MARGIN >= start:
            begin = min(begin, day - (farthest - day) - MARGIN)
    return begin


def _to_list(cycles: tuple[Cycle, ...], day: date, gone: Set[Name], kept: Mapping[Name, date]) -> _Places:
    """The contracts that fill each cycle's count on a day, apart from those that are `gone`."""
    if not kept and gone.isdisjoint(usual := _usual_places(cycles, day)):
        return usual
    return _places(cycles, day, gone, kept)


@lru_cache(maxsize=16384)
def _usual_places(cycles: tuple[Cycle, ...], day: date) -> _Places:
    """The checks and the comparison of one proposal list the same years several times."""
    return _places(cycles, day, frozenset(), {})


def _places(cycles: Sequence[Cycle], day: date, gone: Set[Name], kept: Mapping[Name, date]) -> _Places:
    places: dict[Name, tuple[date, Cycle]] = {}
    for cycle in (cycle for cycle in cycles if cycle.count):
        full = len(places) + cycle.count
        for name, vacates in _holding_places(cycle, day, kept):
            if name not in places and name not in gone:
                places[name] = vacates, cycle
                if len(places) == full:
                    break
    return places


def _holding_places(cycle: Cycle, day: date, kept: Mapping[Name, date]) -> Iterator[tuple[Name, date]]:
    """A contract that has `kept` its days gives up its place when those say, whatever the cycle's do."""
    if not kept:
        return cycle.holding_places(day)
    older = sorted(place for place in kept.items() if place[1] > day and cycle.has(place[0]))
    return iter(merge(older, (place for place in cycle.holding_places(day) if place[0] not in kept)))


def _list_forwards(eras: Sequence[Era], day: date, end: date) -> list[Life]:
    listed: dict[Name, Life] = {}
    before: _Places = {}
    first_era = era_index(eras, day)
    for index in range(first_era, era_index(eras, end) + 1):
        era = eras[index]
        day = max(day, era.start) if index == first_era else era.start
        cycles = tuple(cycles_of(era.product))
        last_day = min(end, eras[index + 1].start - _DAY) if index + 1 < len(eras) else end
        # A contract that has expired holds no place, though the new rules might have let it run on.
        expired = (life for life in listed.values() if life.last < day <= life.last + MARGIN)
        gone = {life.name for life in expired if not _awaits_successor(life, day)}
        for life in listed.values():
            if life.last >= day:
                _revise(life, era, cycles)
            elif era.product and life.is_unsettled(day):
                _revise_settlement(life, era, cycles)
        older = (life for life in listed.values() if life.keeps_from and life.last >= day)
        kept = {life.name: life.cycle.ends(life.name)[1] for life in older}
        gone.update(_displaced(cycles, [life for life in listed.values() if life.last >= day]))
        if not any(cycle.count for cycle in cycles):
            continue
        calendar = cycles[0].product.calendars.own
        while day <= last_day:
            if not calendar.is_open(day):
                day = calendar.shift(day, 1)
                continue
            wanted = _to_list(cycles, day, gone, kept)
            for name in filterfalse(listed.__contains__, wanted):
                _, cycle = wanted[name]
                if (last := cycle.ends(name)[0]) >= day:
                    listed[name] = Life(name, cycle, cycle, day, last, _replaced(before, cycle, day))
            before, day = wanted, min(map(_VACATES, wanted.values()))
    return list(listed.values())


def _awaits_successor(life: Life, day: date) -> bool:
    """Where gaps are allowed, a contract that has expired keeps its place until the next one is due."""
    return life.cycle.allows_gaps and not life.cut_short and life.cycle.ends(life.name)[1] > day


def _displaced(cycles: Sequence[Cycle], trading: Sequence[Life]) -> Iterator[Name]:
    """A cycle whose count is 0 is given way to only for the contracts that it still has."""
    closed = {cycle.name for cycle in cycles if not cycle.count}
    for life in (life for life in trading if life.cycle.name in closed):
        for cycle in (cycle for cycle in cycles if life.cycle.name in cycle.view.gives_way_to.entries):
            yield from cycle.ending_on(life.last, life.name)


def _replaced(before: _Places, cycle: Cycle, day: date) -> Name | None:
    """The contract that has just given up its place: one of the same cycle, or else of the same series."""
    alike = None
    for name, (vacates, other) in before.items():
        if vacates <= day:
            if other.name == cycle.name:
                return name
            if other.weekday is None and cycle.weekday is None and other.suffix == cycle.suffix:
                alike = alike or name
    return alike


def _revise(life: Life, era: Era, cycles: Sequence[Cycle]) -> None:
    """A revision applies to contracts that already trade. One whose cycle has gone runs out as it was."""
    if era.product is None:
        life.last, life.cut_short = life.cycle.product.calendars.own.shift(era.start, -1), True
        return
    product = era.product_for(life.first) or era.product
    life.keeps_from = None
    if listing_rules(product) is not listing_rules(era.product):
        life.keeps_from = next(before for before, _ in era.kept if life.first < before)
        cycles = cycles_of(product)
    same = (cycle for cycle in cycles if cycle.name == life.cycle.name)
    other = (cycle for cycle in cycles if cycle.has(life.name))
    life.cycle = next(same, None) or next(other, None) or life.cycle.carried_to(product)
    life.last = life.cycle.ends(life.name)[0]


def _revise_settlement(life: Life, era: Era, cycles: Sequence[Cycle]) -> None:
    """After its last trading day, a contract follows a revision only if its past days stay the same."""
    _revise(revised := replace(life), era, cycles)
    if all(was == now for was, now in zip(life.days, revised.days, strict=True) if was and was < era.start):
        life.cycle, life.keeps_from = revised.cycle, revised.keeps_from
