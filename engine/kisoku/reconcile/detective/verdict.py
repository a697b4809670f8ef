"""Decides whether what a guess explains is a pattern, or could just be discretion or a mistake."""

from collections import Counter
from collections.abc import Mapping, Set
from datetime import date
from typing import NamedTuple

from kisoku.reconcile.detective.guess import Guess
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.report import MISSING_CONTRACT, UNEXPECTED_CONTRACT, Misfit

_FAULTS = 10  # a guess may make one new misfit for this many that it explains: exchanges make mistakes
_FEWEST_STRIKES = 3
_FEWEST_PRICES = 4


class Verdict(NamedTuple):
    """What a guess does to the misfits of some days. `left` includes the new ones that it `made`."""

    guess: Guess
    explained: Mapping[Misfit, date]
    made: Mapping[Misfit, date]
    left: Mapping[Misfit, date]

    def until(self, day: date) -> "Verdict":
        """The same, for the days before one."""
        parts = ({misfit: seen for misfit, seen in part.items() if seen < day} for part in self[1:])
        return Verdict(self.guess, *parts)

    def without(self, misfits: Set[Misfit]) -> "Verdict":
        return self._replace(left={misfit: day for misfit, day in self.left.items() if misfit not in misfits})

    @property
    def is_contradicted(self) -> bool:
        return _FAULTS * len(self.made) > len(self.explained)

    @property
    def contradicted_on(self) -> date | None:
        """The first day that contradicts the guess. Another amendment may have come by then."""
        made, explained = Counter(self.made.values()), Counter(self.explained.values())
        support = len(self.explained) / 5  # a long record of fitting outweighs one day's mistake
        return min((day for day in made if _FAULTS * made[day] > explained[day] + support), default=None)

    @property
    def unexplained(self) -> list[Misfit]:
        """What stays unexplained on the days that show the pattern."""
        days = set(self.explained.values())
        return [misfit for misfit, day in self.left.items() if day in days]


def verdict_on(trial: Trial, guess: Guess) -> Verdict:
    before, after = trial.before.misfits, trial.misfits(guess)
    explained = {misfit: day for misfit, day in before.items() if misfit not in after}
    made = {misfit: day for misfit, day in after.items() if misfit not in before}
    return Verdict(guess, explained, made, after)


def is_strike_pattern(verdict: Verdict) -> bool:
    """Discretion often gives one price to many contracts, so the different prices are what counts.

    Few prices make a pattern only if they are all that the day leaves to explain.
    """
    explained = verdict.explained
    if verdict.is_contradicted or len(explained) < _FEWEST_STRIKES:
        return False
    prices = {(misfit.underlying, misfit.strike) for misfit in explained}
    return len(prices) >= _FEWEST_PRICES * verdict.guess.values_changed or not verdict.unexplained


def is_contract_pattern(verdict: Verdict, shown_on: date, files: int) -> bool:
    """One contract is a pattern only as the next one of a cycle, when nothing else is wrong.

    One that is missing from a single file is likelier a fault in the file, unless it was due that day.
    """
    explained, guess = verdict.explained, verdict.guess
    if verdict.is_contradicted or not explained or len(verdict.unexplained) > len(explained):
        return False
    if len({misfit.contract for misfit in explained}) > guess.values_changed:
        return True
    kinds = {misfit.kind for misfit in explained}
    is_seen_enough = kinds == {UNEXPECTED_CONTRACT} or (
        kinds == {MISSING_CONTRACT} and (files > 1 or guess.day == shown_on)
    )
    return is_seen_enough and len(guess.edits) == 1 and not verdict.unexplained
