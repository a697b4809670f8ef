"""What is odd in a series of closes, in a few lines however long the file."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from math import prod

from kisoku.language.values import some
from kisoku.market.closes import CorporateAction, bare_code

_EXAMPLES = 3
# Past the worst day of a major index and the usual price limit of a share, and short of a 3-for-2 split.
_JUMP = Decimal("1.4")
_NEIGHBOURING_DAYS = 14


def summary(problem: str, places: Sequence[str], mend: str = "") -> list[str]:
    if not places:
        return []
    return [f"{problem}: {some(places, _EXAMPLES)}. {mend}".strip()]


def closed_days(days: Collection[date]) -> list[str]:
    return summary("a row on a day when the exchange was closed is left out", list(map(str, sorted(days))))


def _is_jump(before: Decimal, close: Decimal) -> bool:
    return close > before * _JUMP or before > close * _JUMP


def jumps(series: Mapping[str, Mapping[date, Decimal]], actions: Sequence[CorporateAction]) -> list[str]:
    """Across an ex-date the close should move by the action's ratio, and at other times by far less."""
    plain: list[str] = []
    unmoved: list[str] = []
    for name, closes in series.items():
        own = [action for action in actions if not name or bare_code(action.underlying) == bare_code(name)]
        for (previous, before), (day, close) in pairwise(closes.items()):
            due = [action for action in own if previous < action.day <= day] if own else own
            expected = prod((each.shares_before / each.shares_after for each in due), start=before)
            if _is_jump(expected, close) and (day - previous).days <= _NEIGHBOURING_DAYS:
                (unmoved if due else plain).append(f"{name} {day} ({before} to {close})".strip())
    return [
        *summary("the close jumps implausibly", plain, "Check it; if it is a split, give it in --actions."),
        *summary(
            "the close does not move with a corporate action",
            unmoved,
            "Check its date and ratio, and use closes as they were traded, not adjusted for splits.",
        ),
    ]
