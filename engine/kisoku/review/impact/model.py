"""The findings of an impact study, before they are put into words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from kisoku.market.contracts import Contract
from kisoku.market.replay import Strike
from kisoku.review.diff import Difference
from kisoku.rulebook.findings import Finding

APPEARS, GAINED, LOST, MOVED = "appears", "gained", "lost", "moved"
EARLIER, LATER, CUT_SHORT = "starts earlier", "starts later", "cut short"


class Cause(NamedTuple):
    """A changed rule, at the path where it is written."""

    rule: str
    was: str | None
    now: str | None


class ContractChange(NamedTuple):
    """`days` are those that differ, each with what it was and what it is now.

    A contract `appears` on the effective date itself. One that is `gained` is listed later, and would
    never have been. A contract whose start and end both change has two of these.
    """

    contract: str
    change: str
    days: tuple[tuple[str, date | None, date | None], ...]
    was: Contract | None
    now: Contract | None


@dataclass(frozen=True)
class Listings:
    """Every contract that trades between the effective date and `until`, on each side."""

    until: date
    before: Sequence[Contract]
    after: Sequence[Contract]
    changes: Sequence[ContractChange]


class Shape(NamedTuple):
    """`interval` is the rule's text where it depends on the strike."""

    interval: Decimal | str
    each_side: int
    top_up_at: int | None

    @property
    def strikes(self) -> int:
        return 2 * self.each_side + 1

    @property
    def reach(self) -> Decimal | None:
        return self.interval * self.each_side if isinstance(self.interval, Decimal) else None


class LadderChange(NamedTuple):
    ladder: str
    was: Shape | None
    now: Shape | None


class AnswerChange(NamedTuple):
    """Inputs for which a rule answers differently.

    Where the answer varies within `inputs`, `was` and `now` are those at `example`. Where only some of
    the cases tried there differ, `seen` says which.
    """

    inputs: str
    was: str
    now: str
    example: str = ""
    seen: str = ""


class RuleEffect(NamedTuple):
    """`tried` is how many cases were sampled. It is None where every possible input is covered."""

    rule: str
    changes: tuple[AnswerChange, ...]
    tried: int | None
    by_calendar: bool = False  # the rule and those it uses stay the same


class DayCount(NamedTuple):
    """The series that stand listed on a day, and how many of them are new. None on the first day."""

    day: date
    was: int
    now: int
    new_was: int | None
    new_now: int | None


class Specimen(NamedTuple):
    """The contract that a backtest shows against the closes."""

    name: str
    before: Sequence[Strike]
    after: Sequence[Strike]
    closes: Mapping[date, Decimal]
    until: date


@dataclass(frozen=True)
class Backtest:
    """`caveats` say what was assumed of the closes, and `doubt` why they may be another product's."""

    days: Sequence[DayCount]
    specimen: Specimen | None
    caveats: Sequence[str]
    doubt: str = ""


@dataclass(frozen=True)
class Effect:
    """What one day's amendments do to one product. `through` holds the changed rules that reach it."""

    product: str
    name: str
    day: date
    through: Sequence[Cause]
    status: str  # added, repealed or amended
    listings: Listings | None
    ladders: Sequence[LadderChange]
    rules: Sequence[RuleEffect]
    sets_strikes: bool  # whether the amendment can change which series are listed
    notes: Sequence[str] = ()
    backtest: Backtest | None = None


@dataclass(frozen=True)
class Impact:
    """`about` is what was compared, as labelled facts. `findings` is None where nothing was validated."""

    title: str
    about: Sequence[tuple[str, str]]
    differences: Sequence[Difference]
    effects: Sequence[Effect]
    findings: Sequence[Finding] | None
    notices: Sequence[str]
