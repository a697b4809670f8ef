"""Checks some of a product's files again, as if a guess were true, and says what still does not fit."""

from collections.abc import Mapping, Sequence
from copy import copy
from datetime import date
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.market.exchange import Product
from kisoku.market.strikes.daily import Addition
from kisoku.reconcile.contracts import check_contracts
from kisoku.reconcile.detective.guess import Edit, Guess, Supposed
from kisoku.reconcile.filed import Filed
from kisoku.reconcile.listing import Board
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import Misfit, Subject, Tally
from kisoku.reconcile.schedule import Schedule

_NO_ANSWER = 10**9  # the cost of a guess under which a rule fails


class Outcome(NamedTuple):
    """Each misfit with the first day that has it, and the ladders of each contract on the last day."""

    misfits: Mapping[Misfit, date]
    additions: Mapping[tuple[str, str], Sequence[Addition]]


class Trial:
    """Tries guesses on top of `rules`, for the files' contracts or else for their strikes.

    Strikes are checked from the second file on. A guess goes through the same checks as the real rules.
    """

    def __init__(
        self, check: ProductCheck, rules: Supposed, files: Sequence[Filed], *, strikes: bool
    ) -> None:
        self.rules, self.files, self.strikes, self._check = rules, files, strikes, check
        self.tried: dict[Guess, Outcome | None] = {}
        self._products: dict[Guess, Product] = {}
        self.boards = self._boards(rules)
        self.before = self._run(rules, self.boards, None)

    def outcome(self, guess: Guess) -> Outcome | None:
        """None where the engine has no answer under the guess."""
        if not guess.edits:
            return self.before
        if guess not in self.tried:
            try:
                rules = self.rules.supposing(guess)
                boards = self.boards if self.strikes else self._boards(rules)
                self.tried[guess] = self._run(rules, boards, self.before)
            except (KisokuError, LookupError, ArithmeticError):  # no validator has seen a guess
                self.tried[guess] = None
        return self.tried[guess]

    def misfits(self, guess: Guess) -> Mapping[Misfit, date]:
        return (self.outcome(guess) or self.before).misfits

    def cost(self, guess: Guess) -> int:
        """How many misfits a guess leaves."""
        outcome = self.outcome(guess)
        return len(outcome.misfits) if outcome else _NO_ANSWER

    def rank(self, guess: Guess) -> tuple[int, float]:
        """The guess that leaves fewest misfits is best, and then the smallest."""
        return self.cost(guess), guess.size

    def product(self, guess: Guess) -> Product:
        """The product on the last day of the trial."""
        if guess not in self._products:
            product = self.rules.supposing(guess).on(self.files[-1].day)
            assert product
            self._products[guess] = product
        return self._products[guess]

    def edited(self, guess: Guess, *edits: Edit) -> Guess:
        """The guess with more edits, less any that only restore what was there."""
        guess, product = guess.plus(*edits), self.rules.on(guess.day)
        rules = product.rules if product else {}
        changes = (
            each for each in guess.edits if each.local not in rules or rules[each.local].body != each.body
        )
        return guess._replace(edits=tuple(changes))

    def _boards(self, rules: Supposed) -> list[Board]:
        schedule = Schedule(rules, rules.eras(rules.owner), self.files[-1].day)
        products = ((rules.on(filed.day), filed) for filed in self.files)
        return [
            Board(each, True, None, schedule.expected(each, filed), filed) for each, filed in products if each
        ]

    def _run(self, rules: Supposed, boards: list[Board], before: Outcome | None) -> Outcome:
        tally, previous = Tally(), None
        for board in map(copy, boards):
            # After a gap no strike is required, so there is nothing to learn from the earlier file.
            if previous != rules.day_before(board.day):
                check = ProductCheck(tally, rules, self._check.actions, self._check.closes)
            previous = board.day
            board.product = rules.on(board.day) or board.product
            check.move_to(board)
            tally.additions.clear()
            if self.strikes:
                check.check_strikes(board)
            else:
                check_contracts(tally, board)
        misfits = tally.misfits[rules.owner]
        # If a guess takes a ladder to prices where it is not on record, the misfits there still count.
        for misfit, day in before.misfits.items() if before and tally.unchecked else ():
            if Subject(day, rules.owner, misfit.underlying, misfit.contract) in tally.unchecked:
                misfits.setdefault(misfit, day)
        return Outcome(misfits, tally.additions)
