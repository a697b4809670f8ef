"""Guesses that underlyings have moved from one ladder to another."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from kisoku.market.exchange import Product
from kisoku.market.strikes.rules import UNDERLYING
from kisoku.reconcile.detective.guess import Edit, Guess, list_of, text
from kisoku.reconcile.detective.trial import Trial
from kisoku.rulebook.rules import Body, Listing, Table

# An underlying has moved only if its new ladder explains this many misfits for each one that it makes.
_CLEARLY = 5


class _List(NamedTuple):
    """Where underlyings are named: a rule that is a list, or one band of a table."""

    local: str
    band: int | None = None


def moved_underlyings(trial: Trial, guess: Guess, product: Product) -> Iterator[Guess]:
    """Tries each underlying with a misfit on each list and on none, and moves those that then fit better."""
    lists, before = list(_lists(product)), trial.misfits(guess).keys()
    doubted = {misfit.underlying for misfit in before} - {""}
    if not (lists and doubted):
        return
    costs = Counter(misfit.underlying for misfit in before)
    moves: dict[str, _List | None] = {}
    for target in [*lists, None]:
        all_moved = trial.edited(guess, *_edits(product, lists, dict.fromkeys(doubted, target)))
        after = trial.misfits(all_moved).keys()
        left, gone, made = (
            Counter(each.underlying for each in some) for some in (after, before - after, after - before)
        )
        for code in doubted:
            if left[code] < costs[code] and gone[code] >= _CLEARLY * made[code]:
                moves[code], costs[code] = target, left[code]
    if moves:
        yield trial.edited(guess, *_edits(product, lists, moves))


def _lists(product: Product) -> Iterator[_List]:
    yield from (_List(ladder.underlyings.local) for ladder in product.strikes.own_ladders)
    terms = (term for term in product.strikes.numbers if UNDERLYING in term.compiled.inputs)
    for local in dict.fromkeys(local for term in terms for local in product.rule_set.reach(term.local)):
        body = product.rules[local].body
        if isinstance(body, Listing):
            yield _List(local)
        elif isinstance(body, Table) and body.by == UNDERLYING:
            yield from (_List(local, at) for at, band in enumerate(body.bands) if band.names)


def _edits(product: Product, lists: list[_List], moves: Mapping[str, _List | None]) -> Iterator[Edit]:
    """A width and its trigger may each have a table, so bands of the same underlyings go together."""

    def names(place: _List) -> set[str]:
        rule = product.rules[place.local]
        return set(rule.body.bands[place.band or 0].names if isinstance(rule.body, Table) else rule.entries)

    bodies: dict[str, Body] = {}
    for place in dict.fromkeys(lists):
        joining = {code for code, target in moves.items() if target and names(target) == names(place)}
        if (new := sorted(names(place) - moves.keys() | joining)) == sorted(names(place)):
            continue
        body = bodies.get(place.local, product.rules[place.local].body)
        if isinstance(body, Table):
            bands = list(body.bands)
            bands[place.band or 0] = bands[place.band or 0]._replace(names=tuple(map(text, new)))
            bodies[place.local] = body._replace(bands=tuple(bands))
        else:
            bodies[place.local] = list_of(new)
    for at, (local, body) in enumerate(bodies.items()):
        if isinstance(body, Table):  # a band that is left with no underlying goes
            body = body._replace(bands=(*(band for band in body.bands[:-1] if band.names), body.bands[-1]))
        yield Edit(local, body, 0 if at else 1 + min(len(moves), 30) / 100)
