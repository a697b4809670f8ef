"""Which products an amendment reaches, and what it does to each."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from kisoku.errors import NotOnRecord
from kisoku.limits import YEARS_AHEAD
from kisoku.market.cycles import cycles_of
from kisoku.market.exchange import Exchange, product_in
from kisoku.market.ladders import LADDERS, Ladder, strike_rules
from kisoku.market.product import Product
from kisoku.review.impact.answers import compare_answers
from kisoku.review.impact.listings import compare_listings
from kisoku.review.impact.model import Cause, Effect, LadderChange, Listings, RuleEffect, Shape
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.rules import Rule

_Rules = dict[str, Rule]
# What decides the series that are listed. The exchange's discretion and corporate actions are not replayed.
_REPLAYED = tuple(
    f"strikes.{name}"
    for name in ("initial", "far", "near", "wide", "base_value", "interval_change_date", "at_the_money")
)
_CHANGE_DATE = "strikes.interval_change_date"


def _changed(old: _Rules, new: _Rules) -> dict[str, Cause]:
    found = {}
    for local in old | new:
        was, now = old.get(local), new.get(local)
        if not (was and now and was.says(now.body) and was.inputs == now.inputs):
            path = (now or old[local]).path
            found[local] = Cause(path, was.text if was else None, now.text if now else None)
    return found


def _rules(rules: InForce, owner: str) -> _Rules:
    return rules.rule_set(owner).rules if owner in rules.stated else {}


class Comparison:
    """One product on one day, with and without an amendment."""

    def __init__(self, before: Exchange, after: Exchange, owner: str, day: date) -> None:
        self.before, self.after, self.owner, self.day = before, after, owner, day
        old, new = before.rules(day), after.rules(day)
        self.old, self.new = (
            product_in(side, owner) if owner in side.stated else None for side in (old, new)
        )
        self.changed = _changed(_rules(old, owner), _rules(new, owner))
        self.calendars = {
            name: causes
            for name in dict.fromkeys((*old.calendars, *new.calendars))
            if (
                causes := list(_changed(*(_rules(side, f"calendars.{name}") for side in (old, new))).values())
            )
        }
        general = _changed(_rules(old, "exchange"), _rules(new, "exchange"))
        own = self.calendars.get(_rules(new, "exchange")["calendar"].text, [])
        if own := [*own, *(general[local] for local in ("calendar", "time_zone") if local in general)]:
            self.calendars[""] = own

    @property
    def causes(self) -> list[Cause]:
        used = {""}
        if self.new and self.calendars:
            used = used.union(*(self.new.rule_set.compiled(local).calendars for local in self.new.rules))
        by_calendar = (cause for name, causes in self.calendars.items() if name in used for cause in causes)
        return list(dict.fromkeys([*self.changed.values(), *by_calendar]))

    def _reached(self, local: str) -> bool:
        return any(
            not self.changed.keys().isdisjoint(side.rule_set.reach(local))
            or not self.calendars.keys().isdisjoint(side.rule_set.compiled(local).calendars)
            for side in (self.old, self.new)
            if side and local in side.rules
        )

    def effect(self, known: dict[object, RuleEffect]) -> Effect:
        """`known` keeps the answers compared so far, as products share most rules."""
        sides = [side for side in (self.old, self.new) if side]
        every = dict.fromkeys(local for side in sides for local in side.rules)
        reached = [local for local in every if self._reached(local)]
        regular = any(map(cycles_of, sides))
        listings, notes = None, list[str]()
        if regular and any(local.startswith("contracts.") for local in reached):
            listings = self._listings(notes)
        sets_strikes = any(map(strike_rules, sides)) and (
            any(local.startswith(_REPLAYED) for local in reached) or bool(listings and listings.changes)
        )
        others = [local for local in reached if not (regular and local.startswith("contracts."))]
        others = [local for local in others if local != _CHANGE_DATE or self._has_two_ladders()]
        notes += self._strike_notes(others)
        rules = self._answers(others, known)
        status = "amended" if self.old and self.new else "added" if self.new else "repealed"
        head = self.owner, sides[-1].text("name"), self.day, self.causes, status
        return Effect(*head, listings, list(self._ladders()), list(rules), sets_strikes, notes)

    def _has_two_ladders(self) -> bool:
        every = (strike_rules(side) for side in (self.old, self.new))
        return any(rules and {"far", "near"} <= rules.ladders.keys() for rules in every)

    def _strike_notes(self, reached: list[str]) -> Iterator[str]:
        old, new = strike_rules(self.old), strike_rules(self.new)
        if old and new and old.has_wide != new.has_wide:
            yield f"New contracts {'now' if new.has_wide else 'no longer'} open with wide strikes."
        if old and new and _CHANGE_DATE in reached and _CHANGE_DATE in self.changed:
            yield "Contracts that already trade follow the new interval change date at once."

    def _listings(self, notes: list[str]) -> Listings | None:
        try:
            listings = compare_listings(self.before, self.after, self.owner, self.day)
        except NotOnRecord as error:
            notes.append(f"Its contracts could not be compared. {error}")
            return None
        if listings.until.year < self.day.year + YEARS_AHEAD:
            notes.append(f"Its calendars let the contracts be compared only up to {listings.until}.")
        return listings

    def _ladders(self) -> Iterator[LadderChange]:
        old, new = (rules.ladders if (rules := strike_rules(side)) else {} for side in (self.old, self.new))
        for name in LADDERS if self.new else ():
            was, now = (_shape(side[name]) if name in side else None for side in (old, new))
            if was != now:
                yield LadderChange(name, was, now)

    def _answers(self, reached: list[str], known: dict[object, RuleEffect]) -> Iterator[RuleEffect]:
        old, new = self.old, self.new
        if not (old and new):
            return
        places = [
            side.calendars.places[name]
            for side in (old, new)
            for name in self.calendars
            if name in side.calendars.places
        ]
        days = sorted({day for place in places for day in place.own_days if day >= self.day})
        kept = (local for local in reached if local in old.rules and local in new.rules)
        leads: list[dict[str, Any]] = []
        for local in sorted(
            kept, key=lambda local: (local not in self.changed, len(new.rule_set.reach(local)))
        ):
            in_ladder = local.startswith(tuple(f"strikes.{name}." for name in LADDERS))
            if not in_ladder or any(side.rule_set.compiled(local).inputs for side in (old, new)):
                used = [
                    {name: side.rules[name] for name in side.rule_set.reach(local)} for side in (old, new)
                ]
                key = self.day, *(tuple(rules.items()) for rules in used)
                if key not in known:
                    by_calendar = all(self.changed.keys().isdisjoint(rules) for rules in used)
                    found = compare_answers(old, new, local, self.day, days, leads)
                    known[key] = found._replace(by_calendar=by_calendar)
                yield known[key]


def _shape(ladder: Ladder) -> Shape:
    product: Product = ladder.product
    trigger = ladder.top_up_at if ladder.name in ("far", "near") else None
    return Shape(ladder.uniform or product.rule(f"{ladder.path}.interval").text, ladder.each_side, trigger)


def effects(before: Exchange, after: Exchange, days: list[date], only: str = "") -> list[Effect]:
    """Each product, on each of the days on which a change first reaches it."""
    found: list[Effect] = []
    known: dict[object, RuleEffect] = {}
    seen, latest = set[tuple[str, Cause]](), dict[str, int]()
    for day in days:
        for owner in dict.fromkeys([*before.rules(day).products, *after.rules(day).products]):
            if only not in ("", owner):
                continue
            comparison = Comparison(before, after, owner, day)
            causes = {(owner, cause) for cause in comparison.causes}
            if causes - seen:
                seen |= causes
                latest[owner] = len(found)
                found.append(comparison.effect(known))
            elif not causes and owner in latest:
                at, note = latest.pop(owner), f"From {day} its rules are the same either way."
                found[at] = replace(found[at], notes=[*found[at].notes, note])
    return found
