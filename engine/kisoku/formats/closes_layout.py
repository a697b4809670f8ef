"""Which columns of a table of closes hold the date, the close and the underlying."""

import re
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.formats import columns
from kisoku.formats.cells import quoted
from kisoku.formats.column_names import ADJUSTED_CLOSE, CLOSE, DATE, NOT_A_CLOSE, UNDERLYING
from kisoku.formats.number_cells import is_number
from kisoku.formats.table_reader import Table

_NOTES = re.compile(r"(note|comment|remark|memo|source)s?|備考|メモ", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?")


class Layout(NamedTuple):
    day: int
    close: int
    underlying: int | None


def find_layout(table: Table, warnings: list[str]) -> Layout:
    options = table.options
    day = columns.date_column(table, DATE)
    close = (
        columns.asked_column(table, options.close_column, "--close-column") if options.close_column else None
    )
    if options.underlying_column:
        underlying: int | None = columns.asked_column(table, options.underlying_column, "--underlying-column")
    else:
        underlying = columns.named_column(table, UNDERLYING, "--underlying-column", (day, close))
    if close is None:
        close = _close_column(table, (day, underlying), warnings)
    if len({day, close, underlying}) < 3:
        raise KisokuError(f"{table.name}: one column is given two purposes. Check the --…-column flags.")
    _refuse_split_numbers(table, close)
    return Layout(day, close, underlying)


def _close_column(table: Table, taken: tuple[int, int | None], warnings: list[str]) -> int:
    flag = "--close-column"
    if (found := columns.named_column(table, CLOSE, flag, taken)) is not None:
        return found
    if (found := columns.named_column(table, ADJUSTED_CLOSE, flag, taken)) is not None:
        warnings.append("its closes are adjusted ones, which may differ from those that the exchange used.")
        return found
    numeric = [
        column
        for column in range(table.width)
        if column not in taken and any(is_number(row[column]) for row in table.rows[:500])
        if table.labels(column) or not table.header_rows or column > taken[0]  # not pandas' row numbers
    ]
    found = columns.only_column(table, numeric, CLOSE, flag)
    if found is None or any(NOT_A_CLOSE.rank(label) is not None for label in table.labels(found)):
        raise columns.missing_column(table, CLOSE, flag)
    return found


def _refuse_split_numbers(table: Table, close: int) -> None:
    """An unquoted 53,700.39 fits the header if a column for notes, or one with no name, comes next."""
    if table.delimiter != "," or not table.header_rows or close + 1 == table.width:
        return
    if not all(_NOTES.fullmatch(label) for label in table.labels(close + 1)):
        return
    for line, row in zip(table.lines, table.rows, strict=True):
        if _THOUSANDS.fullmatch(joined := f"{row[close]},{row[close + 1]}"):
            problem = (
                f"{quoted(joined)} may be one number. Put quotes around it, or rename column {close + 2}."
            )
            raise table.error(line, problem)
