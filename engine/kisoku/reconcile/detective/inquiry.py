"""Goes through a product's files, and asks of each day with misfits whether an amendment explains them.

A search on that one day finds the guesses that fit best. The files that follow then choose among them, or
contradict them. An accepted guess is taken as true from then on, so that a later amendment can be found too.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from kisoku.reconcile.detective.cycles import cycle_guesses
from kisoku.reconcile.detective.days import day_guesses
from kisoku.reconcile.detective.guess import Guess, Supposed
from kisoku.reconcile.detective.ladders import simplified, strike_guesses, try_other_values
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.detective.verdict import Verdict, is_contract_pattern, is_strike_pattern, verdict_on
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import Misfit

_MOST_STEPS = 8
_BY_CHANCE = 2  # a further change of a ladder must explain more strikes than this
_MOST_COMPARED = 24
FILES_AHEAD = 8  # how many later files choose among the guesses
_MOST_SEARCHES = 3  # each with more underlyings than the one before
_SHORTEST = timedelta(7)  # a change that lasts less than this was discretion or a mistake


class Conclusion(NamedTuple):
    """An accepted guess. `rules` are those before it, and `others` fit the files equally well."""

    rules: Supposed
    verdict: Verdict
    others: Sequence[Guess] = ()


class Inquiry:
    """The search through one product's files. Each conclusion is added to its `rules`."""

    def __init__(self, check: ProductCheck, rules: Supposed) -> None:
        self.check, self.rules, self.files = check, rules, check.files

    def conclusions(self, misfits: Mapping[Misfit, date], *, strikes: bool) -> Iterator[Conclusion]:
        """`misfits` are those of the contracts, or of the strikes, under `rules`."""
        days = set(misfits.values())
        for at, filed in enumerate(self.files):
            # Rules that are applied to earlier files were not yet in force, so they had no amendment.
            if filed.day not in days or filed.day <= (self.rules.rules_of or date.min):
                continue
            # A file that lacks the whole product is faulty, or is an extract. Strikes need the file before.
            if not filed.contracts or (strikes and at == 0):
                continue
            if found := self._explain(at, misfits, strikes):
                # The guess is tried on every later file, so that its counts are complete.
                verdict = verdict_on(self._trial(at, len(self.files), strikes), found.verdict.guess)
                end = verdict.contradicted_on
                yield found._replace(verdict=verdict.until(end) if end and end > filed.day else verdict)
                self.rules, misfits = self.rules.supposing(verdict.guess), verdict.left
                days = set(misfits.values())

    def _trial(self, first: int, last: int, strikes: bool, only: set[str] | None = None) -> Trial:
        """A trial on the files from `first` to `last`, for all the underlyings or `only` some."""
        files = self.files[max(first - 1, 0) if strikes else first : last + 1]
        if only:
            files = [each.only(sorted(only)) for each in files]
        return Trial(self.check, self.rules, files, strikes=strikes)

    def _explain(self, at: int, misfits: Mapping[Misfit, date], strikes: bool) -> Conclusion | None:
        """Searches among the underlyings with misfits, and adds any others that contradict the result."""
        day, whole = self.files[at].day, None
        doubted = {misfit.underlying for misfit, seen in misfits.items() if seen == day}
        for _ in range(_MOST_SEARCHES):
            trial = self._trial(at, at, strikes, doubted)
            best = search(trial, Guess(day), strike_guesses if strikes else contract_guesses)
            if not best.edits or verdict_on(trial, best).is_contradicted:
                return None
            whole = whole or self._trial(at, at, strikes)
            contradicting = {misfit.underlying for misfit in verdict_on(whole, best).made}
            if contradicting <= doubted:
                break
            doubted |= contradicting
        if strikes:
            try_other_values(trial, best := simplified(trial, best))
        guesses = equally_good(trial, best)
        # Where there are many underlyings, those with misfits first narrow the choice, which is far quicker.
        doubted |= {misfit.underlying for misfit in misfits}
        if len(guesses) > 1 and 2 * len(doubted) < len(self.files[at].contracts):
            found = self._choose(at, guesses, strikes, doubted)
            guesses = [found.verdict.guess, *found.others] if found else guesses[:1]
        return self._choose(at, guesses, strikes)

    def _choose(
        self, at: int, guesses: Sequence[Guess], strikes: bool, only: set[str] | None = None
    ) -> Conclusion | None:
        """Chooses among guesses by the files that follow. Returns None if the best is not a pattern."""
        day, earliest = self.files[at].day, min(guess.day for guess in guesses)
        first = next(index for index, filed in enumerate(self.files) if filed.day >= earliest)
        trial = self._trial(first, at + FILES_AHEAD, strikes, only)
        verdicts = [verdict_on(trial, guess) for guess in guesses]
        # The guesses are compared up to the day on which the last of them fails.
        end = max(verdict.contradicted_on or date.max for verdict in verdicts)
        verdicts = sorted(
            (each.until(end) for each in verdicts), key=lambda each: (len(each.left), each.guess.size)
        )
        best, files = verdicts[0], sum(day <= filed.day < end for filed in trial.files)
        if end - day < _SHORTEST:
            return None
        if not (is_strike_pattern(best) if strikes else is_contract_pattern(best, day, files)):
            return None
        return Conclusion(
            self.rules, best, [each.guess for each in verdicts[1:] if len(each.left) == len(best.left)]
        )


def contract_guesses(trial: Trial, guess: Guess) -> Iterator[Guess]:
    yield from cycle_guesses(trial, guess)
    yield from day_guesses(trial, guess)


def search(trial: Trial, guess: Guess, further: Callable[[Trial, Guess], Iterator[Guess]]) -> Guess:
    """Takes the best step for as long as one explains more."""
    for _ in range(_MOST_STEPS):
        if not trial.cost(guess):
            break
        better = min(further(trial, guess), key=trial.rank, default=guess)
        is_further_change = trial.strikes and 0 < guess.values_changed < better.values_changed
        if trial.cost(guess) - trial.cost(better) <= (_BY_CHANCE if is_further_change else 0):
            break
        guess = better
    return guess


def equally_good(trial: Trial, best: Guess) -> list[Guess]:
    """The guesses tried that fit as well as the best, and are no larger."""
    alike = (
        each
        for each in trial.tried
        if trial.cost(each) <= trial.cost(best) and each.values_changed <= best.values_changed
    )
    # Of the guesses that make the same edits, the smallest comes last and is kept.
    distinct = {
        (each.day, frozenset(edit[:2] for edit in each.edits)): each
        for each in sorted(alike, key=trial.rank, reverse=True)
    }
    return sorted(distinct.values(), key=trial.rank)[:_MOST_COMPARED]
