"""Warns of closes that are probably wrong: prices that nothing trades at, and very large moves."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from math import prod

from kisoku.market.data import CorporateAction, bare_code
from kisoku.messages import Message, say
from kisoku.readers.cells.text import codes_in
from kisoku.readers.closes.rows import Series
from kisoku.readers.tables.table import summary

# More than the worst day of a major index or a share's usual price limit, and less than a 3-for-2 split.
_JUMP = Decimal("1.4")
_NEIGHBOURING_DAYS = 14
# Some sites keep prices as 32-bit floats, so 41250.36 comes as 41250.359375.
_BINARY_NOISE = Decimal(2) ** -23


def untraded_prices(series: Series, code: str) -> list[Message]:
    """Warns of prices that nothing trades at: a share is quoted in tenths, and an index in hundredths."""
    places = []
    for name, closes in series.items():
        is_share = codes_in(name or code) == [name or code]
        scale = 10 if is_share else 100
        odd = {
            close
            for close in set(closes.values())
            if abs(close * scale - round(close * scale)) > close * scale * _BINARY_NOISE
        }
        if odd:
            day = next(day for day, close in closes.items() if close in odd)
            places.append(f"{name} {day} ({closes[day]})".strip())
    return summary("closes.untraded-price", places)


def _is_jump(before: Decimal, close: Decimal) -> bool:
    return close > before * _JUMP or before > close * _JUMP


def jumps(series: Series, actions: Sequence[CorporateAction]) -> list[Message]:
    """Across an ex-date the close should move by the action's ratio, and at other times by far less."""
    moves: dict[str, list[Message]] = {"closes.jump": [], "closes.unmoved": []}
    for name, closes in series.items():
        own = [action for action in actions if not name or bare_code(action.underlying) == bare_code(name)]
        for (previous, before), (day, close) in pairwise(closes.items()):
            due = [action for action in own if previous < action.day <= day] if own else own
            expected = prod((each.shares_before / each.shares_after for each in due), start=before)
            if _is_jump(expected, close) and (day - previous).days <= _NEIGHBOURING_DAYS:
                move = say("closes.move", name=name, day=day, before=before, close=close)
                moves["closes.unmoved" if due else "closes.jump"].append(move)
    return [note for code, places in moves.items() for note in summary(code, places)]
