"""What a reconciliation finds: breaks, what is set aside, and what could not be checked."""

import datetime
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.language.values import trimmed
from kisoku.market.strikes.daily import Addition
from kisoku.market.term import Term
from kisoku.messages import Message, say

# The reasons for which something is set aside, and the summary's heading for each.
EXTRA, SKIPPED, FLEXIBLE = "extra", "skipped", "flexible"
SPECIAL, NOT_ON_RECORD, NO_STRIKE_RULES = "special", "not-on-record", "no-strike-rules"
ADJUSTED, COME_OR_GONE, ELSEWHERE = "adjusted", "come-or-gone", "elsewhere"
_HEADINGS = {
    "discretion": (EXTRA, SKIPPED, FLEXIBLE),
    "unrecorded": (SPECIAL, NOT_ON_RECORD, NO_STRIKE_RULES),
    "others": (ADJUSTED, COME_OR_GONE, ELSEWHERE),
}

MISSING_CONTRACT, UNEXPECTED_CONTRACT = "missing contract", "unexpected contract"
WRONG_LAST_DAY, WRONG_SQ_DAY = "wrong last trading day", "wrong SQ day"
MISSING_STRIKE, REMOVED_STRIKE, UNEXPECTED_STRIKE = "missing strike", "removed strike", "unexpected strike"
SUSPECTED_AMENDMENT = "suspected amendment"
# The breaks that another value of a rule could explain.
_EXPLICABLE = (
    MISSING_CONTRACT,
    UNEXPECTED_CONTRACT,
    WRONG_LAST_DAY,
    WRONG_SQ_DAY,
    MISSING_STRIKE,
    UNEXPECTED_STRIKE,
)
_MOST_CASES_NAMED = 8


@dataclass(frozen=True)
class Break:
    """A break that lasts is one row, from `date` to `last_seen`. Only an amendment has a `value`."""

    date: datetime.date
    kind: str
    product: str
    underlying: str
    contract: str
    strike: Decimal | None
    detail: str
    rule: str
    cite: str
    last_seen: datetime.date
    value: str = ""
    explained: int | None = None
    unexplained: int | None = None


BREAK_COLUMNS = tuple(Break.__dataclass_fields__)


class Misfit(NamedTuple):
    """A difference between the listings and the rules, which an amendment might explain.

    It is not always a break: a strike that discretion allows is a misfit too.
    """

    kind: str
    underlying: str
    contract: str
    strike: Decimal | None


Misfits = dict[Misfit, datetime.date]  # each with the first day on which it shows


class Subject(NamedTuple):
    """What a break or a notice is about."""

    day: datetime.date
    product: str
    underlying: str = ""
    contract: str = ""

    @property
    def name(self) -> str:
        return " ".join(filter(None, self[1:]))

    def dated(self, code: str = "market.on-day") -> Message:
        return say(code, subject=self.name, day=self.day)


class Report:
    """Collects what is found, file by file."""

    def __init__(self) -> None:
        self.breaks: list[Break] = []
        self.misfits: defaultdict[str, Misfits] = defaultdict(dict)  # by product
        self.unchecked: set[Subject] = set()  # where a ladder is not on record
        self._aside: defaultdict[str, set[Hashable]] = defaultdict(set)
        self._contracts: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        self._new_strikes: dict[Subject, int] = {}
        self._notes: dict[tuple[str, datetime.date | None], dict[object, None]] = {}
        self._today: dict[Hashable, int] = {}  # the position of each break that today's file shows
        self._yesterday: dict[Hashable, int] = {}

    def next_day(self) -> None:
        self._yesterday, self._today = self._today, {}

    def add_break(
        self, at: Subject, kind: str, broken: Term[Any], detail: Message, strike: Decimal | None = None
    ) -> None:
        """Adds a break, or makes it last a day longer if the file before had it too."""
        self.add_misfit(at, kind, strike)
        # A strike that never came looks, from its second day, like one that was removed.
        key = MISSING_STRIKE if kind == REMOVED_STRIKE else kind, at[1:], strike
        index = self._today.get(key, self._yesterday.get(key))
        self._today[key] = len(self.breaks) if index is None else index
        if index is not None:
            self.breaks[index] = replace(self.breaks[index], last_seen=at.day)
        else:
            price, cite = None if strike is None else trimmed(strike), broken.rule.authority
            self.breaks.append(Break(at.day, kind, *at[1:], price, detail, broken.path, cite, at.day))

    def add_misfit(self, at: Subject, kind: str, strike: Decimal | None) -> None:
        if kind in _EXPLICABLE:
            self.misfits[at.product].setdefault(Misfit(kind, at.underlying, at.contract, strike), at.day)

    def add_extra(self, at: Subject, strike: Decimal) -> None:
        """Counts a strike that discretion allows."""
        self.add_misfit(at, UNEXPECTED_STRIKE, strike)
        self.set_aside(EXTRA, [(*at[1:], strike)])

    def drop_extras(self, product: str, explained: Iterable[Misfit]) -> None:
        """What a suspected amendment explains is no longer counted as discretion."""
        self._aside[EXTRA] -= {(product, *misfit[1:]) for misfit in explained}

    def misfits_only(self) -> "Report":
        """A report for what is too uncertain to be a break. It adds only to this one's misfits."""
        tally = Tally()
        tally.misfits = self.misfits
        return tally

    def saw_addition(self, at: Subject, addition: Addition) -> None:
        """Is called with each ladder that a contract is checked against. Only a `Tally` keeps them."""

    def count_contracts(self, product: str, underlying: str, contracts: Iterable[str]) -> None:
        self._contracts[product, underlying].update(contracts)

    def count_new_strikes(self, at: Subject, count: int) -> None:
        if count > 0:
            self._new_strikes[at] = count

    def set_aside(self, reason: str, things: Iterable[Hashable]) -> None:
        """Counts things that are not breaks. Each counts once, however many files show it."""
        self._aside[reason].update(things)

    def note(self, code: str, case: object, since: datetime.date | None = None) -> None:
        """Adds a case to a notice. One notice has all its cases, so that a year of files stays readable."""
        self._notes.setdefault((code, since), {})[case] = None

    def aside_counts(self) -> dict[str, int]:
        """Programs look these counts up by their labels, so each label is always in the plural."""
        reasons = (reason for group in _HEADINGS.values() for reason in group)
        return {say(f"reconcile.aside-{reason}", count=0): len(self._aside[reason]) for reason in reasons}

    def summary(self) -> dict[str, dict[str, int]]:
        """The counts of what was checked and what was set aside, under their headings."""
        checked = {
            "products": len({product for (product, _), names in self._contracts.items() if names}),
            "contracts": sum(map(len, self._contracts.values())),
            "strikes": sum(self._new_strikes.values()),
        }
        summary: dict[str, dict[str, int]] = {}
        summary[say("reconcile.group-checked")] = {
            say(f"reconcile.checked-{what}", count=count): count for what, count in checked.items()
        }
        for heading, reasons in _HEADINGS.items():
            counts = {reason: len(self._aside[reason]) for reason in reasons}
            summary[say(f"reconcile.group-{heading}")] = {
                say(f"reconcile.aside-{reason}", count=count): count for reason, count in counts.items()
            }
        return summary

    def notices(self) -> Iterator[Message]:
        for (code, since), found in self._notes.items():
            more, cases = len(found) - _MOST_CASES_NAMED, [*found][:_MOST_CASES_NAMED]
            listed = say("reconcile.more-cases" if more > 0 else "reconcile.cases", cases=cases, more=more)
            yield say(code, cases=listed, since=since)


class Tally(Report):
    """A report that keeps only the misfits, and the ladders that each contract was checked against."""

    def __init__(self) -> None:
        super().__init__()
        self.additions: dict[tuple[str, str], list[Addition]] = {}

    def add_break(
        self, at: Subject, kind: str, broken: Term[Any], detail: Message, strike: Decimal | None = None
    ) -> None:
        self.add_misfit(at, kind, strike)

    def set_aside(self, reason: str, things: Iterable[Hashable]) -> None:
        pass

    def saw_addition(self, at: Subject, addition: Addition) -> None:
        self.additions.setdefault((at.underlying, at.contract), []).append(addition)
