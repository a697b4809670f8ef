"""Guesses about a contract's last trading day and SQ day."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from itertools import product as combinations
from statistics import mode

from kisoku.errors import KisokuError
from kisoku.language.values import WEEKDAYS, Month
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.exchange import Product
from kisoku.market.term import Term
from kisoku.messages.words import counted
from kisoku.reconcile.detective.guess import Edit, Guess, text, with_answer
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.report import WRONG_LAST_DAY, WRONG_SQ_DAY
from kisoku.rulebook.rules import Table
from kisoku.rulebook.yaml_tree import Text

LAST_DAY, SQ_DAY = "last_trading_day", "sq_day"
_COUNT = re.compile(r"\b([0-9]+) (business day|day|week|month)s?\b")
_ORDINAL = re.compile(r"\b(?:[0-9]{1,2}(?:st|nd|rd|th)|first|second|third|fourth|last)(?= )")
_SHIFTED = re.compile(r"[0-9]+ business days? (?:before|after) (?:\((.*)\)|(.*))")
_WEEKDAY = re.compile("|".join(WEEKDAYS))
_OPPOSITES = {"earlier": "later", "later": "earlier", "before": "after", "after": "before"}
_MOST_DAYS_BACK = 6
_MOST_KEPT = 6

Days = Mapping[Name, date]
_Wording = tuple[str, float]  # a rule's new text, and the size of that edit


def day_guesses(trial: Trial, guess: Guess) -> Iterator[Guess]:
    """Rules that give the filed days, for all contracts or for new ones. Both days may have moved."""
    expected = trial.boards[-1].expected
    wrong = {each.contract for each in trial.misfits(guess) if each.kind in (WRONG_LAST_DAY, WRONG_SQ_DAY)}
    since = min((expected[name].first_trading_day for name in wrong & expected.keys()), default=date.min)
    for which in (LAST_DAY, SQ_DAY):
        for first in _fitting(trial, guess, which):
            yield first
            if trial.cost(first) and since >= trial.rules.known_from:
                yield first._replace(day=since, for_new_contracts=True)
            if trial.cost(first) and which == LAST_DAY:
                yield from _fitting(trial, first, SQ_DAY)


def _fitting(trial: Trial, guess: Guess, which: str) -> Iterator[Guess]:
    """Guesses that give most of the wrong days. Working out single days is much quicker than a trial."""
    board, product = trial.boards[-1], trial.product(guess)
    by_rule: dict[str, tuple[Product, dict[Name, date]]] = {}
    for misfit in trial.misfits(guess):
        contract = board.expected.get(misfit.contract)
        if contract and misfit.kind == (WRONG_LAST_DAY if which == LAST_DAY else WRONG_SQ_DAY):
            listed, name = board.listed[misfit.underlying][misfit.contract], contract.life.name
            sq_days = (day for day in listed.sq_days(board.day) if day and day >= board.day)
            filed = listed.last_trading_day if which == LAST_DAY else next(sq_days, None)
            cycle = next((each for each in cycles_of(product) if each.fits(name)), None)
            if filed and cycle:
                local = cycle.product.contracts.days[which].local
                _, days = by_rule.setdefault(local, (cycle.product, {}))
                days[name] = filed
    for local, (rules, days) in by_rule.items():
        if len(days) > 1:
            edits = [*reworded(rules, rules.term(local), _other_words), *fresh_rules(rules, local, days)]
            yield from giving_days(trial, (trial.edited(guess, edit) for edit in edits), which, days)


def giving_days(trial: Trial, guesses: Iterable[Guess], which: str, days: Days) -> list[Guess]:
    """The few smallest of the guesses that give the most of some days, if that is at least half."""
    scored = []
    for guess in dict.fromkeys(guesses):
        with suppress(KisokuError):
            cycles = cycles_of(trial.product(guess))
            right = sum(
                any(cycle.fits(name) and cycle.day(name, which) == day for cycle in cycles)
                for name, day in days.items()
            )
            scored.append((right, guess))
    most = max((right for right, _ in scored), default=0)
    best = (guess for right, guess in scored if right == most and 2 * right >= len(days))
    return sorted(best, key=lambda guess: guess.size)[:_MOST_KEPT]


def reworded(
    product: Product, term: Term[date], reword: Callable[[str], Iterator[_Wording]]
) -> Iterator[Edit]:
    """The rule, or one that it uses, in each of the wordings that `reword` gives."""
    for local in product.rule_set.reach(term.local):
        body = product.rules[local].body
        if isinstance(body, Text):
            yield from (Edit(local, text(new), size) for new, size in reword(" ".join(body.split())))
        elif isinstance(body, Table):
            for at, band in enumerate(body.bands):
                for new, size in reword(" ".join(band.then.split())):
                    yield Edit(local, with_answer(body, at, new), size)


def other_counts(old: str, reach: int = 3) -> Iterator[_Wording]:
    """The text with one count of days, weeks or months raised or lowered by up to `reach`."""
    for found in _COUNT.finditer(old):
        was = int(found[1])
        for count in range(max(was - reach, 1), was + reach + 1):
            if count != was:
                yield _replaced(old, found, counted(count, found[2])), 1


def _other_words(old: str) -> Iterator[_Wording]:
    """The text with another count, shift, direction, ordinal or weekday."""
    yield from other_counts(old, _MOST_DAYS_BACK)
    if shifted := _SHIFTED.fullmatch(old):
        yield shifted[1] or shifted[2], 1
    else:
        for count, way in combinations(range(1, _MOST_DAYS_BACK), ("before", "after")):
            yield f"{counted(count, 'business day')} {way} ({old})", 1.2
    for found in re.finditer("|".join(_OPPOSITES), old):
        yield _replaced(old, found, _OPPOSITES[found[0]]), 1
    for found in _ORDINAL.finditer(old):
        weekday = _WEEKDAY.match(old, found.end() + 1)
        places = [*map(_ordinal, range(1, 5 if weekday else 29)), "last"]
        for place, name in combinations(places, WEEKDAYS if weekday else [""]):
            new = _replaced(_replaced(old, weekday, name) if weekday else old, found, place)
            changes_both = weekday and place != found[0] and name not in old
            if new != old:
                yield new, 1.1 if changes_both else 1


def _replaced(words: str, found: re.Match[str], new: str) -> str:
    return words[: found.start()] + new + words[found.end() :]


def fresh_rules(product: Product, local: str, days: Days) -> Iterator[Edit]:
    """Rules of the usual shapes: a day of the month, or some business days before one."""
    calendar = product.calendars.own
    for back in range(_MOST_DAYS_BACK):
        with suppress(KisokuError):  # a filed day may lie beyond the calendar
            anchors = {name: calendar.shift(day, back) if back else day for name, day in days.items()}
            for anchor in _anchors(anchors):
                words = f"{counted(back, 'business day')} before ({anchor})" if back else anchor
                yield Edit(local, text(words), 1.3 + back / 100)


def _anchors(days: Days) -> Iterator[str]:
    """Phrases for a day, such as '2nd Friday of month', that may give most of these days."""
    if all(isinstance(name, date) for name in days):
        yield from (f"nominal_date, or {way} if closed" for way in ("earlier", "later"))
        return
    ahead = mode(12 * (day.year - name.year) + day.month - name.month for name, day in days.items())
    month = "month"
    if ahead:
        month = f"({counted(abs(ahead), 'month')} {'after' if ahead > 0 else 'before'} month)"
    week, weekday = mode(((day.day + 6) // 7, WEEKDAYS[day.weekday()]) for day in days.values())
    is_last = all((Month(day.year, day.month).last_day - day).days < 7 for day in days.values())
    yield from (f"{end} business day of {month}" for end in ("last", "first"))
    places = [f"{_ordinal(week)} {weekday}"]
    if is_last:
        places.append(f"last {weekday}")
    for place in (*places, f"{_ordinal(mode(day.day for day in days.values()))} day"):
        yield from (f"{place} of {month}, or {way} if closed" for way in ("earlier", "later"))


def _ordinal(number: int) -> str:
    ending = {1: "st", 2: "nd", 3: "rd"}.get(number if number < 20 else number % 10, "th")
    return f"{number}{ending}"
