"""Works out which of a product's rules a change can reach, from what each rule really depends on."""

from collections.abc import Mapping
from datetime import date, timedelta
from functools import cached_property, lru_cache

from kisoku.compare.diff import is_restated
from kisoku.compare.model import Cause
from kisoku.market.calendars.calendar import PlaceCalendar
from kisoku.market.exchange import Product
from kisoku.rulebook.rules import Rule, is_same


def changed_rules(old: Mapping[str, Rule], new: Mapping[str, Rule]) -> dict[str, Cause]:
    pairs = ((local, old.get(local), new.get(local)) for local in {**old, **new})
    return {local: Cause(was, now) for local, was, now in pairs if not is_same(was, now)}


@lru_cache(maxsize=256)
def changed_days(old: PlaceCalendar, new: PlaceCalendar) -> list[date]:
    """Returns the days that are open in one calendar and closed in the other, where both are on record."""
    first, last = max(old.first, new.first), min(old.last, new.last)
    days = old.own_days.keys() | new.own_days.keys()
    if not all(map(new.view.days.holds, changed_rules(old.rules.rules, new.rules.rules))):
        days = {first + timedelta(offset) for offset in range((last - first).days + 1)}
    return sorted(day for day in days if first <= day <= last and old.is_open(day) != new.is_open(day))


class Reach:
    """One product under two sets of rules. It is None on a side where it does not exist."""

    def __init__(self, old: Product | None, new: Product | None) -> None:
        self.old, self.new = old, new
        self.sides = [side for side in (old, new) if side]
        self.changed = changed_rules(old.rules if old else {}, new.rules if new else {})
        was, now = (side.calendars.places if side and old and new else {} for side in (old, new))
        # By name, where '' is the exchange's own.
        self.calendars = {
            name: (was[name], now[name]) for name in was if was[name] is not now.get(name, was[name])
        }

    @cached_property
    def used_calendars(self) -> list[tuple[PlaceCalendar, PlaceCalendar]]:
        """The calendars that differ and that the product uses, each in its two versions."""
        used = {""}
        for side in self.sides if self.calendars else ():
            used = used.union(*(side.rule_set.compiled(local).calendars for local in side.rules))
        return list(dict.fromkeys(pair for name, pair in self.calendars.items() if name in used))

    @cached_property
    def causes(self) -> list[Cause]:
        """The changed rules, its own and inherited, and those of the calendars that it uses."""
        calendars = (changed_rules(old.rules.rules, new.rules.rules) for old, new in self.used_calendars)
        found = [cause for changed in (self.changed, *calendars) for cause in changed.values()]
        if self.old and self.new:
            pairs = (Cause(self.old.rules.get(local), rule) for local, rule in self.new.rules.items())
            found += (pair for pair in pairs if is_restated(*pair))
        return list(dict.fromkeys(found))

    @cached_property
    def rules(self) -> list[str]:
        """Every rule whose answer may differ."""
        every = dict.fromkeys(local for side in self.sides for local in side.rules)
        return [local for local in every if self.by_rule(local) or self._calendars_of(local)]

    def by_rule(self, local: str) -> bool:
        """Whether the rule, or one that it uses, has changed."""
        sides = (side for side in self.sides if self.changed and local in side.rules)
        return any(not self.changed.keys().isdisjoint(side.rule_set.reach(local)) for side in sides)

    def days_of(self, local: str) -> list[date]:
        """Returns the days that have changed in the calendars that a rule uses."""
        return sorted(
            {day for name in self._calendars_of(local) for day in changed_days(*self.calendars[name])}
        )

    def _calendars_of(self, local: str) -> set[str]:
        sides = (side for side in self.sides if local in side.rules)
        return {
            name
            for side in sides
            for name in side.rule_set.compiled(local).calendars
            if name in self.calendars
        }
