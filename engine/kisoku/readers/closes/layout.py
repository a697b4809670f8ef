"""Finds which columns of a table of closes hold the date, the close and the underlying."""

import re
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.readers.cells.numbers import is_number
from kisoku.readers.cells.text import codes_in, quoted, security_code
from kisoku.readers.tables import column_names as roles
from kisoku.readers.tables import columns
from kisoku.readers.tables.table import Table

_NOTES = re.compile(r"(note|comment|remark|memo|source)s?|備考|メモ", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?")


class Layout(NamedTuple):
    """`closes` has a column for each security that heads one, or else a single column, named ''.

    `code` is the security that heads that single column.
    """

    day: int
    closes: dict[int, str]
    underlying: int | None
    code: str


def find_layout(table: Table) -> Layout:
    day = columns.date_column(table, roles.DATE)
    asked = columns.asked_column(table, "close_column")
    underlying = columns.asked_column(table, "underlying_column")
    if underlying is None:
        underlying = columns.named_column(table, roles.UNDERLYING, (day, asked))
    found = _close_columns(table, (day, underlying)) if asked is None else [asked]
    closes = {column: _ticker(table, column) if underlying is None else "" for column in found}
    code = ""
    securities = set(closes.values()) - {""}
    if len(securities) < 2 or len(securities) < len(closes):  # not a table with one column for each security
        close = columns.only_column(table, found, roles.CLOSE)
        if close is None:
            raise columns.missing_column(table, roles.CLOSE)
        closes, code = {close: ""}, closes[close]
    if day == underlying or day in closes or underlying in closes:
        raise KisokuError(say("closes.two-purposes", file=table.name))
    for column in closes:
        _refuse_split_numbers(table, column)
    if any(roles.ADJUSTED.fits(*table.labels(column)) for column in closes):
        table.notes.append(say("closes.adjusted-heading"))
    return Layout(day, closes, underlying, code)


def _close_columns(table: Table, taken: tuple[int, int | None]) -> list[int]:
    """Returns those that are best named, or else all that hold numbers."""
    letters = (roles.CLOSE_LETTER,) if columns.named_columns(table, roles.OTHER_LETTERS) else ()
    for role in (roles.CLOSE, *letters, roles.ADJUSTED_CLOSE):
        if found := columns.named_columns(table, role, taken):
            return found
    numeric = [
        column
        for column in range(table.width)
        if column not in taken
        if codes_in(" ".join(table.labels(column))) or any(is_number(row[column]) for row in table.rows[:500])
        if table.labels(column) or not table.header_rows or column > taken[0]  # not pandas' row numbers
    ]
    if numeric and all(_is_another_figure(table, column) for column in numeric):
        raise columns.missing_column(table, roles.CLOSE)
    return numeric


def _is_another_figure(table: Table, column: int) -> bool:
    labels = table.labels(column)
    named = roles.CLOSE.fits(*labels) or roles.ADJUSTED_CLOSE.fits(*labels)
    return not named and roles.NOT_A_CLOSE.fits(*labels)


def _ticker(table: Table, column: int) -> str:
    """Reads a column's security from a row such as Ticker,9990.T,9991.T, or from its heading."""
    for row in table.header_rows:
        if column < len(row) and row[column] and roles.UNDERLYING.fits(next(filter(None, row))):
            return "" if roles.CLOSE.fits(row[column]) else security_code(row[column])
    codes = set(codes_in(" ".join(table.labels(column))))
    return codes.pop() if len(codes) == 1 and not _is_another_figure(table, column) else ""


def _refuse_split_numbers(table: Table, close: int) -> None:
    """An unquoted 53,700.39 fits the header if a column for notes, or one with no name, comes next."""
    if table.delimiter != "," or not table.header_rows or close + 1 == table.width:
        return
    if not all(_NOTES.fullmatch(label) for label in table.labels(close + 1)):
        return
    for line, row in zip(table.lines, table.rows, strict=True):
        if _THOUSANDS.fullmatch(joined := f"{row[close]},{row[close + 1]}"):
            raise table.error(line, say("closes.split-number", cell=quoted(joined), column=close + 2))
