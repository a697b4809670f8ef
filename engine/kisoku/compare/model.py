"""The facts that a comparison finds. `writers/impact/` puts them into words."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, Self

from kisoku.compare.amendment import Amendment
from kisoku.compare.diff import Difference
from kisoku.language.tables import Range
from kisoku.language.values import Type, Value
from kisoku.market.contracts.listing import Contract
from kisoku.market.strikes.replay import Strike
from kisoku.messages import Message
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import Rule

APPEARS, GAINED, LOST, MOVED = "appears", "gained", "lost", "moved"
EARLIER, LATER, CUT_SHORT = "starts earlier", "starts later", "cut short"
RELABELLED = "relabelled"
LOSES, GAINS, DIFFERS = "loses", "gains", "differs"
RISES, FALLS = "rises", "falls"
EVERY, SOME, SAMPLED = "every", "some", "sampled"
OTHER_TEXT = "any other text"  # the sample that stands for every word that a rule does not name


class Cause(NamedTuple):
    """A rule that differs between the two sides."""

    old: Rule | None
    new: Rule | None

    @property
    def rule(self) -> str:
        """The path where it is written."""
        return next(rule.path for rule in (self.new, self.old) if rule)


class ContractChange(NamedTuple):
    """`columns` are those that differ, each with what it was and what it is now.

    A contract `appears` on the effective date itself. One that is `gained` is listed later, and would
    never have been. A contract whose start and end both change has two of these. `until` is the last
    day on which the change stands, if a later revision overtakes it.
    """

    contract: str
    change: str
    columns: tuple[tuple[str, Any, Any], ...]
    was: Contract | None
    now: Contract | None
    until: date | None = None


@dataclass(frozen=True)
class Listings:
    """Every contract that is listed by `until`, on each side. `problem` says why that is not further."""

    until: date | None
    before: Sequence[Contract]
    after: Sequence[Contract]
    changes: Sequence[ContractChange]
    problem: Message | None = None


class DayChange(NamedTuple):
    """A day that one of the product's calendars opens or closes."""

    calendar: str
    day: date
    opens: bool


class Varying(str):
    """The text of a ladder's number that is not one fixed value. `inputs` are what it goes by."""

    inputs: tuple[str, ...]

    def __new__(cls, text: str, inputs: Iterable[str] = ()) -> Self:
        made = super().__new__(cls, text)
        made.inputs = tuple(inputs)
        return made


class Shape(NamedTuple):
    """A ladder's numbers. `strikes` and `reach` are None where what they are made of varies."""

    interval: Decimal | Varying
    each_side: int | Varying
    top_up_at: int | Varying | None

    @property
    def strikes(self) -> int | None:
        return 2 * self.each_side + 1 if isinstance(self.each_side, int) else None

    @property
    def reach(self) -> Decimal | None:
        if isinstance(self.interval, Decimal) and isinstance(self.each_side, int):
            return self.interval * self.each_side
        return None


class LadderChange(NamedTuple):
    """`starts` is the rule for a named tier's first day. A ladder `is_own` if it lists its underlyings."""

    ladder: str
    was: Shape | None
    now: Shape | None
    starts: str = ""
    is_own: bool = False


class InputRange(NamedTuple):
    """Some values of one input: `ranges` if they have an order, or else `values`."""

    name: str
    kind: Type
    ranges: tuple[Range, ...] = ()
    values: tuple[Value, ...] = ()


class AnswerChange(NamedTuple):
    """A rule answers differently for inputs in `ranges`, when the input `left_out` is not given.

    Where the answers vary within the ranges, `was` and `now` are those for `example`, and `share` says which
    inputs change: EVERY, SOME or SAMPLED. An `example` with no `share` is a single case that was found.
    """

    was: str
    now: str
    kind: str = DIFFERS  # LOSES or GAINS if only one side has an answer; RISES or FALLS for a ladder's number
    left_out: str = ""
    ranges: tuple[InputRange, ...] = ()
    example: tuple[tuple[str, str], ...] = ()  # each input's name, and its value as a user types it
    share: str = ""
    sampled: tuple[int, int] = (0, 0)  # how many cases changed, of how many


class RuleEffect(NamedTuple):
    """`tried` is how many cases were sampled. It is None where the solver covered every input."""

    rule: str
    changes: tuple[AnswerChange, ...]
    tried: int | None
    has_inputs: bool = True
    by_calendar: bool = False  # the rule and those it uses stay the same


class DayCount(NamedTuple):
    """The series that stand listed on a day, and how many of them are new. None on the first day."""

    day: date
    was: int
    now: int
    new_was: int | None
    new_now: int | None


class ExampleContract(NamedTuple):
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
    example: ExampleContract | None
    caveats: Sequence[str]
    doubt: str = ""
    left_out: Mapping[str, str] = field(default_factory=dict)  # the underlyings that lack a close, and why


class NewContracts(NamedTuple):
    """Changed rules that reach only the contracts first listed from a day. `only` if no other changes."""

    day: date
    causes: Sequence[Cause]
    only: bool


@dataclass(frozen=True)
class Effect:
    """What one day's amendments do to one product. `through` holds the changed rules that reach it.

    `until` gives the last day of each of those, and of each ladder and rule, that later stops differing.
    """

    product: str
    name: str
    day: date
    through: Sequence[Cause]
    status: str  # added, repealed or amended
    listings: Listings | None
    ladders: Sequence[LadderChange]
    rules: Sequence[RuleEffect]
    days: Sequence[DayChange]
    sets_strikes: bool  # whether the amendment can change which series are listed
    other_causes: Sequence[Cause]  # those of `through` that the contracts, ladders and days do not show
    until: dict[object, date] = field(default_factory=dict)
    same_from: date | None = None  # when both sides have the same rules again
    differs_again: date | None = None  # when they differ once more, as when a temporary change ends
    notes: Sequence[str] = ()  # codes: wide-added, wide-repealed, change-date-moved or tier-start-moved
    backtest: Backtest | None = None
    new_contracts: NewContracts | None = None
    listed: tuple[date | None, date] | None = None  # if only for older contracts: listed from, and before
    outlives: bool = False  # whether older contracts still differ after `same_from`
    planned: tuple[date, date] | None = None  # if measured against a postponed step: its old and new days
    follows: date | None = None  # the day of an earlier phase that changed the same rules

    @property
    def shows(self) -> bool:
        """Whether any contract, ladder, day or answer changes."""
        contracts = self.listings and self.listings.changes
        return bool(contracts or self.ladders or self.days or any(rule.changes for rule in self.rules))


class Coverage(NamedTuple):
    """What a comparison looked at. A product that is `first_recorded` has nothing to be compared with."""

    products: Sequence[str]
    first_recorded: Sequence[str] = ()
    path: str = ""  # where only the changes under one path were followed


@dataclass(frozen=True)
class Impact:
    """`about` is what was compared, as labelled facts. `findings` is None where nothing was validated."""

    title: str
    about: Sequence[tuple[Message, str]]
    differences: Sequence[Difference]
    effects: Sequence[Effect]
    findings: Sequence[Finding] | None
    notices: Sequence[str]
    coverage: Coverage
    names: Names
    amendment: Callable[[], Amendment]  # its text, which takes time to gather

    @property
    def is_proposal(self) -> bool:
        return self.findings is not None
