"""Shortens a settlement file before it is read, by folding together rows that differ only in their strike.

Nearly every row follows one of the same contract. A regular expression checks that such a row has
nothing unusual and agrees with the first row of its run, so only that first row needs to be read in full.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_OTHER_CELL = rb"[ 0-9A-Za-z.+-]*+"
_NUMBER = rb"(?:[0-9]{1,12}+(?:\.[0-9]{1,12}+)?+)?+"
_STRIKE = rb"[1-9][0-9]{0,11}+(?:\.[0-9]{1,12}+)?+"


class Columns(NamedTuple):
    """The position of each column that is used."""

    name: int
    month: int
    strike: int
    price: int
    close: int
    days: int


class Folded(NamedTuple):
    """`data` has the first row of each run. Its line N is the whole file's line `lines[N]`."""

    data: bytes
    lines: list[int]
    runs: dict[int, frozenset[Decimal]]  # the strikes of each run, by its first line in the whole file


def fold(data: bytes, at: Columns, width: int) -> Folded | None:
    """Returns None if the columns are in an order that the regular expression cannot match."""
    if at.name > at.strike:
        return None
    kept, lines, runs, line = [], [0], {}, 1
    strike_cells = re.compile(rb"[^,]*+," * at.strike + rb"([0-9.]++).*+\n").findall
    for match in _run_pattern(at, width).finditer(data):
        lines.append(line)
        kept.append(match["first"] or match[0])
        if match["first"]:
            strikes = tuple(strike_cells(data, *match.span()))
            runs[line] = _as_prices(strikes)
            line += len(strikes)
        else:
            line += 1
    if data.endswith(b"\n"):  # the reader counts an empty last line
        lines.append(line)
    return Folded(b"".join(kept), lines, runs)


@lru_cache(maxsize=16)
def _run_pattern(at: Columns, width: int) -> re.Pattern[bytes]:
    """Matches a run of rows, or else any one line."""
    first, later = [_OTHER_CELL] * width, [_OTHER_CELL] * width
    # The last cell names the underlying, in any language. No other cell may hide a byte that is not text.
    first[-1], later[-1] = rb'(?P<last>[^,"\r\n]*+)', rb"(?P=last)"
    name, month, strike, price, close, days = at
    stem = rb"(?P<stem>(?:PUT|CAL)_[0-9A-Z]++_[0-9A-Z]++_)"
    first[name] = stem + rb"(?P<strike>" + _STRIKE + rb")(?P<letter>[A-Z]*+)"
    later[name] = rb"(?P=stem)(?P<next>" + _STRIKE + rb")(?P=letter)"
    first[strike], later[strike] = rb"(?P=strike)", rb"(?P=next)"
    first[price] = later[price] = _NUMBER
    for column, group in ((month, b"month"), (close, b"close"), (days, b"days")):
        first[column], later[column] = rb"(?P<%b>%b)" % (group, _OTHER_CELL), rb"(?P=%b)" % group
    return re.compile(
        rb"(?P<first>%b\r?\n)(?:%b\r?\n)*+|[^\n]*+\n|[^\n]++" % (b",".join(first), b",".join(later))
    )


# Puts and calls have the same strikes, and so do most contracts from one day to the next.
@lru_cache(maxsize=4096)
def _as_prices(strikes: tuple[bytes, ...]) -> frozenset[Decimal]:
    return frozenset(map(_as_price, strikes))


@lru_cache(maxsize=16384)
def _as_price(strike: bytes) -> Decimal:
    return Decimal(strike.decode("ascii"))
