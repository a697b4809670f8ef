"""Finds the numbers that are written in a rule, and the value of each that fits the listings best."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from decimal import Decimal
from math import inf
from typing import NamedTuple

from kisoku.language.values import trimmed
from kisoku.market.exchange import Product
from kisoku.market.term import Term
from kisoku.reconcile.detective.guess import Edit, Guess, text, with_answer
from kisoku.reconcile.detective.trial import Trial
from kisoku.rulebook.rules import Body, Table
from kisoku.rulebook.yaml_tree import Text

# Neither a part of a name, a date or a time, nor an ordinal.
_NUMBER = re.compile(r'"[^"]*"|(?<![\w.:-])([0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?)(?![\w:-])')
_FARTHEST = 256  # steps from the value on record
_MOST_TIES = 8


class Number(NamedTuple):
    """One number in a rule's expression, or in the answer of one of its bands."""

    local: str
    body: Body
    band: int | None
    span: tuple[int, int]
    value: Decimal

    def set_to(self, value: Decimal, size: float) -> Edit:
        def written(old: Text) -> str:
            return f"{old[: self.span[0]]}{trimmed(value):f}{old[self.span[1] :]}"

        if isinstance(self.body, Table) and self.band is not None:
            answer = written(self.body.bands[self.band].then)
            return Edit(self.local, with_answer(self.body, self.band, answer), size)
        assert isinstance(self.body, Text)
        return Edit(self.local, text(written(self.body)), size)


def penalty(value: Decimal) -> float:
    """What a value adds to an edit's size. An exchange prefers 24 or 25 to 22, and 22 to 23."""
    if value % 4 == 0 or value % 5 == 0:
        return 0
    return 0.01 if value % 2 == 0 else 0.02


def numbers_behind(product: Product, term: Term[Decimal] | Term[object]) -> Iterator[Number]:
    """The numbers in a rule, and in the rules that it uses."""
    for local in product.rule_set.reach(term.local) if term else ():
        body = product.rules[local].body
        answers = enumerate(band.then for band in body.bands) if isinstance(body, Table) else [(None, body)]
        for band, answer in answers:
            for found in _NUMBER.finditer(answer) if isinstance(answer, Text) else ():
                if found[1]:
                    yield Number(local, body, band, found.span(1), Decimal(found[1].replace(",", "")))


class Dial(NamedTuple):
    """A number that can be raised or lowered in steps, where a higher value requires more strikes.

    `guess_at` gives the guess for a value, with the rules that must move with it.
    """

    number: Number
    step: Decimal
    guess_at: Callable[[Decimal], Guess]
    lowest: Decimal = Decimal(0)
    highest: Decimal | None = None

    def moved_by(self, steps: int) -> Guess | None:
        value = self.number.value + steps * self.step
        allowed = (
            value >= self.lowest
            and abs(steps) <= _FARTHEST
            and (self.highest is None or value <= self.highest)
        )
        return self.guess_at(value) if allowed else None

    def best(self, trial: Trial, direction: int) -> Guess:
        """Doubles its step until the fit gets worse, and then halves it. Several values can fit alike."""

        def cost(steps: int) -> float:
            guess = self.moved_by(steps * direction)
            return trial.cost(guess) if guess and steps >= 0 else inf

        best, stride = 0, 1
        while 0 < cost(best) < inf and cost(stride) <= cost(best):
            best, stride = stride, stride * 2
        while stride := stride // 2:
            best = min((best + stride, best, best - stride), key=cost)
        # Of the values that fit alike, this is the nearest to the one that it started from.
        best = bisect_left(range(best), True, key=lambda steps: cost(steps) <= cost(best))
        return self.guess_at(self.number.value + best * direction * self.step)

    def try_neighbours(self, trial: Trial) -> None:
        """Tries the values on both sides for as long as they fit as well, so that the trial keeps them."""
        cost = trial.cost(self.guess_at(self.number.value))
        for direction in (-1, 1):
            for steps in range(1, _MOST_TIES):
                if (guess := self.moved_by(steps * direction)) is None or trial.cost(guess) > cost:
                    break
