"""Follows one product through time under two sets of rules, and finds what differs from each day."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from kisoku.compare.answers.ranges import compare_answers, compare_numbers
from kisoku.compare.answers.versions import Version, Versions
from kisoku.compare.ladders import ladder_changes, strike_notes, uses_change_date
from kisoku.compare.model import Cause, DayChange, Effect, LadderChange, Listings, NewContracts, RuleEffect
from kisoku.compare.reach import Reach, changed_days
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.kept import open_lives
from kisoku.market.exchange import Era, era_index, product_on
from kisoku.market.strikes.rules import strike_rules

_DAY = timedelta(1)
Cache = dict[object, RuleEffect]  # the answers compared so far, as products share most rules


class _State(NamedTuple):
    """All that differs on one day, apart from contracts."""

    causes: Sequence[Cause] = ()
    ladders: Sequence[LadderChange] = ()
    rules: Sequence[RuleEffect] = ()
    days: Sequence[DayChange] = ()

    @property
    def items(self) -> set[object]:
        return {item for part in self for item in part}

    def without(self, known: Container[object]) -> "_State":
        return _State._make([item for item in part if item not in known] for part in self)


def product_effects(
    old: Sequence[Era], new: Sequence[Era], days: Sequence[date], listings: dict[date, Listings], cache: Cache
) -> list[Effect]:
    """Returns an effect for each of the days on which something new differs, for a new contract."""

    def states() -> Iterator[tuple[date, Reach, _State]]:
        pair, state = None, _State()
        for day in days:
            reach = _reach(old, new, day)
            if (reach.old, reach.new) != pair:
                pair, state = (reach.old, reach.new), _state(reach, day, cache)
            yield day, reach, state

    found = _follow(states(), listings)
    return [replace(each, new_contracts=_new_contracts(each, old, new)) for each in found]


def kept_effects(old: Sequence[Era], new: Sequence[Era], days: Sequence[date], cache: Cache) -> list[Effect]:
    """Returns what differs for contracts that keep earlier rules, where it does not for new ones."""

    def states(since: date | None, before: date) -> Iterator[tuple[date, Reach, _State]]:
        for day in (day for day in days if day >= before):
            own, newest = _reach(old, new, day, before - _DAY), _reach(old, new, day)
            state = _State()
            if own.sides != newest.sides and own.causes and _has_contracts(new, day, since, before):
                state = _state(own, day, cache).without(_state(newest, day, cache).items)
            yield day, own, state

    changes = sorted({before for era in (*old, *new) for before, _ in era.kept})
    return [
        replace(effect, listed=listed, sets_strikes=False)
        for listed in zip([None, *changes], changes, strict=False)
        for effect in _follow(states(*listed), {})
    ]


def _reach(old: Sequence[Era], new: Sequence[Era], day: date, listed_on: date = date.max) -> Reach:
    return Reach(product_on(old, day, listed_on), product_on(new, day, listed_on))


def _has_contracts(eras: Sequence[Era], day: date, since: date | None, before: date) -> bool:
    """Whether any contract that was first listed between two days may still be open."""
    if lives := open_lives(eras, day):
        return any((since or date.min) <= life.first < before for life in lives)
    return not cycles_of(product_on(eras, day))


def _new_contracts(effect: Effect, old: Sequence[Era], new: Sequence[Era]) -> NewContracts | None:
    """Finds the changed rules that do not reach the contracts listed before some day."""
    every = _reach(old, new, effect.day)
    if not (every.old and every.new):
        return None
    cut_offs = {day for eras in (old, new) for day, _ in eras[era_index(eras, effect.day)].kept}
    for before in sorted(cut_offs, reverse=True):
        older = _reach(old, new, effect.day, before - _DAY)
        kept = (local for local in every.changed if local not in older.changed)
        causes = [every.changed[local] for local in kept if not every.new.contracts.decides_listing(local)]
        if causes := [each for each in causes if each in effect.through]:
            return NewContracts(before, causes, len(causes) == len(effect.through))
    return None


def _follow(states: Iterable[tuple[date, Reach, _State]], listings: dict[date, Listings]) -> list[Effect]:
    found: list[Effect] = []
    reported: dict[object, Effect] = {}  # each difference, with the effect that reported it
    for day, reach, state in states:
        for item in reported.keys() - state.items:
            reported.pop(item).until[item] = day - _DAY
        if not state.causes:
            found = [
                each if each.same_from or not each.through else replace(each, same_from=day) for each in found
            ]
        else:
            found = [
                replace(each, differs_again=day) if each.same_from and not each.differs_again else each
                for each in found
            ]
        fresh = state.without(reported)
        if (any(fresh) or day in listings) and reach.sides:
            found.append(_effect(reach, day, fresh, listings.get(day)))
            reported |= dict.fromkeys(fresh.items, found[-1])
    return found


def _state(reach: Reach, day: date, cache: Cache) -> _State:
    if not reach.causes:
        return _State()
    days = [
        DayChange(new.name, each, new.is_open(each))
        for old, new in reach.used_calendars
        for each in changed_days(old, new)
        if each >= day
    ]
    return _State(reach.causes, list(ladder_changes(reach)), list(_answers(reach, day, cache)), days)


def _effect(reach: Reach, day: date, fresh: _State, listings: Listings | None) -> Effect:
    sets_strikes = any(map(strike_rules, reach.sides)) and bool(
        any(reach.sides[-1].strikes.is_replayed(local) for local in reach.rules)
        or (listings and listings.changes)
        or fresh.days
    )
    status = "amended" if reach.old and reach.new else "added" if reach.new else "repealed"
    product = reach.sides[-1]
    notes = list(strike_notes(reach)) if fresh.causes else []
    shown = [product.contracts, *([product.strikes] if fresh.ladders or notes else [])]
    others = [cause for local, cause in reach.changed.items() if not any(view.holds(local) for view in shown)]
    return Effect(
        *(product.id, product.name.text, day, fresh.causes, status, listings),
        *(fresh.ladders, fresh.rules, fresh.days, sets_strikes),
        other_causes=[cause for cause in others if cause in fresh.causes],
        notes=notes,
    )


def _as_written(version: Version) -> tuple[object, ...]:
    """A rule and all that it uses. Many products state the same rules, which need be compared only once."""
    return tuple((name, type(rule.body), rule.text, *rule.inputs.values()) for name, rule in version.rules)


def _answers(reach: Reach, day: date, cache: Cache) -> Iterator[RuleEffect]:
    old, new = reach.old, reach.new
    if not (old and new):
        return
    regular = any(map(cycles_of, reach.sides))
    shape = {term.local for ladder in new.strikes.ladders for term in ladder.numbers}
    numbers = {term.local for term in new.strikes.numbers}
    kept = [local for local in reach.rules if local in old.rules and local in new.rules]
    for local in sorted(kept, key=lambda local: (local not in reach.changed, len(new.rule_set.reach(local)))):
        # The contracts and the ladders already show the changes to their own rules.
        idle = new.strikes.interval_change_date.holds(local) and not uses_change_date(reach)
        if idle or (regular and new.contracts.holds(local)):
            continue
        versions = Versions(old, new, local)
        if local in shape and not versions.inputs:
            continue
        used = map(_as_written, versions.sides)
        places = [side.calendars.places.get(name) for side in (old, new) for name in versions.calendars]
        key = *used, *places, local in numbers
        if key not in cache:
            compare = compare_numbers if local in numbers else compare_answers
            effect = compare(versions, day, reach.days_of(local))
            cache[key] = effect._replace(by_calendar=not reach.by_rule(local))
        yield cache[key]
