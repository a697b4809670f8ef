"""Guesses about which contracts are listed: another count, a new cycle, or the cycles of another product."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import takewhile

from kisoku.errors import KisokuError
from kisoku.language.values import MONTHS, WEEKDAYS
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.exchange import Product, product_in
from kisoku.market.views import PATHS, CycleView
from kisoku.reconcile.detective.guess import CYCLES, Edit, Guess, list_of, text
from kisoku.reconcile.detective.numbers import penalty
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.names import name_of
from kisoku.reconcile.report import MISSING_CONTRACT, UNEXPECTED_CONTRACT

_WEEKLY_DAY = "nominal_date, or earlier if closed"


def cycle_guesses(trial: Trial, guess: Guess) -> Iterator[Guess]:
    """Guesses that go one step further than `guess`."""
    product, misfits = trial.product(guess), trial.misfits(guess)
    missing, unexpected = (
        {name for each in misfits if each.kind == kind and (name := name_of(each.contract))}
        for kind in (MISSING_CONTRACT, UNEXPECTED_CONTRACT)
    )
    for cycle in cycles_of(product):
        fewer, more = (sum(map(cycle.fits, names)) for names in (missing, unexpected))
        for count in range(max(cycle.count - fewer, 0), cycle.count + more + 1):
            other = trial.edited(guess, _count(cycle.name, count, 1))
            yield from (other._replace(day=day) for day in _first_days(trial, guess, count < cycle.count))
    if unexpected:
        for edits in _new_cycles(trial, product, unexpected):
            yield trial.edited(guess, *edits)
    if len(unexpected) > 1:
        for names in _arrangements(trial, product):
            with suppress(KisokuError):
                yield from _rearranged(trial, guess, product, names)


def _count(cycle: str, count: int, size: float) -> Edit:
    size += penalty(Decimal(count)) if size else 0
    return Edit(PATHS.contracts.cycles[cycle].count.local, text(count), size)


def _first_days(trial: Trial, guess: Guess, is_lower: bool) -> Iterator[date]:
    """A lower count may also date from the day on which the first missing contract would have started."""
    yield guess.day
    expected = trial.boards[-1].expected
    due = [
        expected[each.contract].first_trading_day
        for each in trial.misfits(guess)
        if each.contract in expected
    ]
    if is_lower and due and trial.rules.known_from <= min(due) < guess.day:
        yield min(due)


def _defined(trial: Trial) -> dict[str, CycleView]:
    """The cycles that the rulebooks define for any product to use."""
    rules = trial.rules.rules(trial.files[-1].day)
    owners = (owner for owner in rules.stated if owner.startswith("cycles."))
    return {owner.partition(".")[2]: CycleView(rules.rule_set(owner)) for owner in owners}


def _new_cycles(trial: Trial, product: Product, unexpected: Collection[Name]) -> Iterator[list[Edit]]:
    """Each way of adding one cycle. A cycle that the rulebooks already define is likelier than a new one."""
    own = product.contracts.cycles.names
    free = {name: view for name, view in _defined(trial).items() if name not in own}
    weekdays = [WEEKDAYS[name.weekday()] for name in unexpected if isinstance(name, date)]
    months = [MONTHS[name.month - 1] for name in unexpected if not isinstance(name, date)]
    yield from _weekly_cycles(product, free, weekdays)
    for name, view in free.items():
        if count := sum(month in view.months.entries for month in months):
            yield [_count(name, count, 1 + len(view.months.entries) / 100)]
    is_defined = any({*view.months.entries} == {*months} for view in free.values())
    if len(months) >= (2 if own else 1) and not is_defined:
        chosen = [month for month in MONTHS if month in months]
        name = _unused("-".join(chosen).lower() if len(chosen) < 4 else "other-months", [*own, *free])
        cycle = PATHS.contracts.cycles[name]
        yield [_count(name, len(months), 1.7), Edit(cycle.months.local, list_of(chosen), 0)]


def _weekly_cycles(product: Product, free: dict[str, CycleView], weekdays: list[str]) -> Iterator[list[Edit]]:
    """`weekdays` has the weekday of each unexpected contract. `free` are cycles that the product lacks."""
    own = product.contracts.cycles.names
    for weekday in dict.fromkeys(weekdays):
        if any(view.weekday.text == weekday for view in product.contracts.cycles):
            continue
        known = next((name for name, view in free.items() if view.weekday.text == weekday), None)
        name = known or _unused(weekday.lower(), [*own, *free])
        cycle, edits = PATHS.contracts.cycles[name], [_count(name, weekdays.count(weekday), 1)]
        if not known:
            edits += _weekly_definition(product, name, weekday)
        if own:  # two contracts may not end on one day, as a holiday would sometimes make them
            edits.append(Edit(cycle.gives_way_to.local, list_of(own), 0))
        yield edits
        yield [*edits, Edit(cycle.skip.local, text("nominal_date is closed"), 1)]


def _weekly_definition(product: Product, name: str, weekday: str) -> Iterator[Edit]:
    """A weekly cycle's definition. Its days are those of the product's other weeklies, if it has any."""
    yield Edit(PATHS.contracts.cycles[name].weekday.local, text(weekday), 0)
    sibling = next((view for view in product.contracts.cycles if view.weekday), None)
    days = {key: term.rule.body for key, term in sibling.days.items() if term} if sibling else {}
    uses = product.rule_set.reach(product.contracts.last_trading_day.local)
    key = "sq_day" if product.contracts.sq_day.local in uses else "last_trading_day"
    for which, body in (days or {key: text(_WEEKLY_DAY)}).items():
        yield Edit(f"{CYCLES}.{name}.{which}", body, 0)


def _unused(name: str, taken: Collection[str]) -> str:
    return _unused(f"{name}-new", taken) if name in taken else name


def _arrangements(trial: Trial, product: Product) -> list[tuple[str, ...]]:
    """The sets of monthly cycles that other products have."""
    rules = trial.rules.rules(trial.files[-1].day)
    monthly = {name for name, view in _defined(trial).items() if view.months}
    others = (product_in(rules, owner).contracts.cycles.names for owner in rules.products)
    found = (
        tuple(sorted(monthly.intersection(names))) for names in (product.contracts.cycles.names, *others)
    )
    return [names for names in dict.fromkeys(found) if names]


def _rearranged(trial: Trial, guess: Guess, product: Product, names: Sequence[str]) -> Iterator[Guess]:
    """The product with these monthly cycles, each with as many contracts as are listed without a gap."""
    dropped = [view for view in product.contracts.cycles if view.months and view.key not in names]
    needed = {name for view in product.contracts.cycles for name in view.gives_way_to.entries}
    if any(view.key in needed for view in dropped):
        return
    guess = guess.plus(*(Edit(view.local, None, 0) for view in dropped))
    board = trial.boards[-1]
    listed = {name_of(name) for contracts in board.listed.values() for name in contracts}
    taken, edits = set[Name](), list[Edit]()
    for cycle in cycles_of(trial.product(guess.plus(*(_count(name, 1, 0) for name in names)))):
        if cycle.name in names:
            free = (name for name, _ in cycle.holding_places(board.day) if name not in taken)
            own = list(takewhile(listed.__contains__, free))
            if not own:
                return
            taken.update(own)
            edits.append(_count(cycle.name, len(own), 1.5 / len(names)))
    yield trial.edited(guess, *edits)
