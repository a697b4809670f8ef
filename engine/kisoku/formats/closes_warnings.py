"""What is odd in a series of closes, in a few lines however long the file."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise

from kisoku.market.closes import CorporateAction

_EXAMPLES = 3
# Past the worst day of a major index and the usual price limit of a share, and short of a 3-for-2 split.
_JUMP = Decimal("1.4")
_NEIGHBOURING_DAYS = 14


def summary(problem: str, places: Sequence[str], mend: str = "") -> list[str]:
    if not places:
        return []
    more = f" and {len(places) - _EXAMPLES:,} more" if len(places) > _EXAMPLES else ""
    return [f"{problem}: {', '.join(places[:_EXAMPLES])}{more}. {mend}".strip()]


def closed_days(days: Collection[date]) -> list[str]:
    return summary("a row on a day when the exchange was closed is left out", list(map(str, sorted(days))))


def jumps(series: Mapping[str, Mapping[date, Decimal]], actions: Sequence[CorporateAction]) -> list[str]:
    found = [
        f"{name} {day} ({before} to {close})".strip()
        for name, closes in series.items()
        for (previous, before), (day, close) in pairwise(closes.items())
        if (close > before * _JUMP or before > close * _JUMP)
        and (day - previous).days <= _NEIGHBOURING_DAYS
        and not any(name in ("", a.underlying) and previous < a.day <= day for a in actions)
    ]
    return summary("the close jumps implausibly", found, "Check it; if it is a split, give it in --actions.")
