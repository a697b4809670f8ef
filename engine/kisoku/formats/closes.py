"""Daily closes, from a download or a spreadsheet."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from kisoku.errors import KisokuError
from kisoku.files import NotText
from kisoku.formats import columns
from kisoku.formats.cells import BadCell, is_placeholder, quoted, security_code, tidy
from kisoku.formats.closes_layout import Layout, find_layout
from kisoku.formats.closes_warnings import closed_days, jumps, summary
from kisoku.formats.column_names import ADJUSTED_CLOSE, CLOSE, DATE, UNDERLYING
from kisoku.formats.date_cells import DateColumn
from kisoku.formats.number_cells import is_number, read_number
from kisoku.formats.source import Source
from kisoku.formats.table_reader import NO_OPTIONS, ReadOptions, Table, read_table
from kisoku.market.closes import Closes, CorporateAction

_ROLES = (DATE, CLOSE, ADJUSTED_CLOSE, UNDERLYING)
_MEANT_AS_DATE = re.compile(r"\d[\d\s/.:年月日-]*|\d+[-/. ]\w+[-/. ]\d+.{0,25}")
_COMMENT = re.compile(r"#(?![#A-Z]{2})")  # but not Excel's ##### or #REF!
_SUMMARY = re.compile(
    r"(grand |sub)?total|sum|average|mean|median|count|(min|max)(imum)?|[合小総]計|平均|最[高安大小]"
)


def _unknown(day: date) -> None:
    return None


def read_closes(
    source: Source,
    options: ReadOptions = NO_OPTIONS,
    *,
    is_open: Callable[[date], bool | None] = _unknown,
    zone: str = "UTC",
    actions: Sequence[CorporateAction] = (),
) -> Closes:
    """`is_open` gives None outside its calendar's range. `zone` is the exchange's time zone."""
    warnings: list[str] = []
    try:
        table = _table(source, options)
    except NotText:
        # Dates and figures are the same in every code page.
        if options.encoding or b"\0" in source.unpacked().data:
            raise
        table = _table(source, replace(options, encoding="latin-1"))
        warnings.append("its encoding is unknown, so its names may be garbled. Name it with --encoding.")
    series = _read_series(table, find_layout(table, warnings), zone, warnings)
    if not series:
        raise KisokuError(f"{table.name} has no row with both a date and a close. Check the file.")
    closed = {day for day in set().union(*series.values()) if is_open(day) is False}
    ordered = {
        name: {day: closes[day] for day in sorted(closes) if day not in closed}
        for name, closes in sorted(series.items())
    }
    warnings += closed_days(closed) + jumps(ordered, actions)
    return Closes(source.name, ordered, [f"{table.name}: {warning}" for warning in warnings])


def _table(source: Source, options: ReadOptions) -> Table:
    asked = (options.date_column, options.close_column, options.underlying_column)
    return read_table(
        source,
        options,
        lambda rows: columns.find_header(rows, _ROLES, asked),
        "has no table of closes. It needs a column of dates and one of closes, under the header date,close.",
    )


def _read_series(table: Table, at: Layout, zone: str, warnings: list[str]) -> dict[str, dict[date, Decimal]]:
    day_cells = table.cells(at.day)
    dates = DateColumn(day_cells, table.options.date_order, zone)
    mark = table.decimal_mark(at.close)
    name_cells = [""] * len(day_cells) if at.underlying is None else table.cells(at.underlying)
    names = {cell: "" if is_placeholder(cell) else security_code(cell) for cell in set(name_cells)}
    named = any(names[name] for name, day in zip(name_cells, day_cells, strict=True) if day in dates.days)
    series: defaultdict[str, dict[date, Decimal]] = defaultdict(dict)
    numbers: dict[str, Decimal] = {}
    zeros, undated = [], []
    for line, row, day_cell, name_cell in zip(table.lines, table.rows, day_cells, name_cells, strict=True):
        try:
            day = dates.days.get(day_cell)
            if day is None:
                if _holds_figures(table, at, row, dates):
                    undated.append(f"line {line}")
                continue
            if line in table.problems:
                raise BadCell(table.problems[line])
            cell = row[at.close]
            # A workbook's stored 1.234 and its text 1.234 may be different numbers.
            close = numbers.get(cell) if mark == "point" else None
            if close is None:
                if not cell[:1].isdigit() and is_placeholder(cell):
                    continue
                close = numbers[cell] = read_number(cell, mark)
            if close <= 0:
                if close:
                    raise BadCell(
                        f"the close of {day} is {close}, below zero. Correct it, or check the column."
                    )
                zeros.append(f"line {line}")
                continue
            name = names[name_cell]
            if named and not name:
                raise BadCell(f"the close of {day} has no underlying. Fill it in.")
            earlier = series[name].setdefault(day, close)
            if earlier != close:
                first = next(
                    number
                    for number, d, n, r in zip(table.lines, day_cells, name_cells, table.rows, strict=True)
                    if dates.days.get(d) == day and names[n] == name and is_number(r[at.close])
                )
                raise BadCell(_two_closes(day, name, earlier, first, close))
        except BadCell as problem:
            raise table.error(line, problem) from None
    warnings += summary("a close of zero counts as no close", zeros)
    warnings += summary("a summary row is left out", undated)
    return dict(series)


def _holds_figures(table: Table, at: Layout, row: list[str], dates: DateColumn) -> bool:
    """For a row without a date: whether it is a total rather than a note. Raises if it may be a close."""
    label, figure = tidy(row[at.day]), row[at.close]
    if _COMMENT.match(tidy(row[0])):
        return False
    if is_number(figure):
        if any(_SUMMARY.match(tidy(cell).lower()) for cell in (row[0], label)):
            return True
        if not label:
            raise BadCell(f"the close {quoted(figure)} has no date. Fill it in, or delete the row.")
        dates.read(row[at.day])
    if _MEANT_AS_DATE.fullmatch(label):
        dates.read(row[at.day])
    moved = figure and CLOSE.rank(figure) is None and tidy(figure) not in table.labels(at.close)
    if moved and any(DATE.rank(cell) == 0 for cell in row) and columns.known_names(row, (CLOSE,)):
        raise BadCell("a second header puts the columns in another order. Keep one table to a file.")
    return False


def _two_closes(day: date, name: str, earlier: Decimal, line: int, close: Decimal) -> str:
    subject = f"{name} has two closes for {day}" if name else f"there are two closes for {day}"
    hint = (
        "" if name else " If the file holds several underlyings, name their column with --underlying-column."
    )
    return f"{subject}: {close} here and {earlier} on line {line}. Delete the wrong one.{hint}"
