"""Reads the rows of one table of closes. Each gives a close, an error, or a note of why it is left out."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from kisoku.market.data import Prices
from kisoku.messages import Message, say
from kisoku.readers.cells.numbers import is_number, read_number
from kisoku.readers.cells.text import BadCell, is_error, is_placeholder, quoted, security_code, tidy
from kisoku.readers.closes.layout import Layout
from kisoku.readers.tables.column_names import CLOSE, DATE
from kisoku.readers.tables.table import Table, holds_data, summary

Series = dict[str, Prices]  # by underlying

_MEANT_AS_DATE = re.compile(r"\d[\d\s/.:年月日-]*|\d+[-/. ]\w+[-/. ]\d+.{0,25}")
_COMMENT = re.compile(r"#(?![#A-Z]{2})")  # but not Excel's ##### or #REF!
_SUMMARY = re.compile(
    r"(grand |sub)?total|sum|average|mean|median|count|(min|max)(imum)?|[合小総]計|平均|最[高安大小]"
)
_ZERO, _EMPTY, _ERROR = "closes.zero", "closes.blank", "closes.error-value"
_TOTAL, _UNDATED = "closes.summary-row", "closes.undated"


def read_series(table: Table, at: Layout, zone: str) -> Series:
    rows = _Rows(table, at, zone)
    series: defaultdict[str, Prices] = defaultdict(dict)
    for column, heading in at.closes.items():
        for line, name, day, close in rows.closes(column, heading):
            earlier = series[name].setdefault(day, close)
            if earlier != close:
                first = next(each[0] for each in rows.closes(column, heading) if each[1:3] == (name, day))
                code, place = "closes.two-rows" if name else "closes.two-rows-unnamed", table.place(first)
                problem = say(code, name=name, day=day, close=close, earlier=earlier, place=place)
                raise table.error(line, problem)
    for reason in (_ZERO, _EMPTY, _ERROR, _TOTAL, _UNDATED):
        table.notes += summary(reason, list(rows.left_out[reason]), rows.place)
    table.notes += summary("closes.none-at-all", sorted(rows.without_close - series.keys() - {""}))
    table.note_unsaved([at.day, at.underlying, *at.closes])
    return dict(series)


class _Rows:
    """The rows of one table, and those that were left out of it."""

    def __init__(self, table: Table, at: Layout, zone: str) -> None:
        self._table, self._at, self._dates = table, at, table.dates(at.day, zone)
        self._days = [self._dates.days.get(cell) for cell in table.cells(at.day)]
        cells = [""] * len(self._days) if at.underlying is None else table.cells(at.underlying)
        codes = {
            cell: "" if is_placeholder(cell) or is_error(cell) else security_code(cell) for cell in set(cells)
        }
        self._names = [codes[cell] for cell in cells]
        self._named = any(name and day for name, day in zip(self._names, self._days, strict=True))
        self.left_out: defaultdict[str, dict[tuple[int, str], None]] = defaultdict(dict)
        """For each reason, the lines with a detail of each."""
        self.without_close: set[str] = set()
        """The underlyings that have a row without a close."""

    def closes(self, column: int, heading: str) -> Iterator[tuple[int, str, date, Decimal]]:
        """Yields the line, underlying, day and close of each row that has them."""
        table, mark = self._table, self._table.decimal_mark(column)
        used = {self._at.day, self._at.underlying, column}
        numbers: dict[str, Decimal] = {}
        for line, row, day, name in zip(table.lines, table.rows, self._days, self._names, strict=True):
            cell, name = row[column], name or heading
            try:
                if line in table.unsaved and used & table.unsaved[line].keys():
                    continue  # `read_series` names its cells in a note
                if day and line in table.problems:
                    raise BadCell(table.problems[line])
                is_usual = day and cell[:1].isdigit() and (name or not self._named)
                if not is_usual and self._has_no_close(line, row, column, day, name):
                    continue
                assert day
                # A workbook's stored 1.234 and its text 1.234 may be different numbers.
                close = numbers.get(cell) if mark == "point" else None
                if close is None:
                    close = numbers[cell] = read_number(cell, mark)
                if close < 0:
                    raise BadCell(say("closes.negative", day=day, close=close))
                if not close:
                    self._leave_out(_ZERO, line, name)
                elif self._named and not name:
                    raise BadCell(say("closes.no-underlying", day=day))
                else:
                    yield line, name, day, close
            except BadCell as problem:
                raise table.error(line, problem.message) from None

    def _has_no_close(self, line: int, row: list[str], column: int, day: date | None, name: str) -> bool:
        """Whether a row is to be left out. If so, it notes the reason."""
        used = (at for at in (self._at.day, self._at.underlying, column) if at is not None)
        if faulty := next((row[at] for at in sorted(used) if is_error(row[at])), ""):
            self._leave_out(_ERROR, line, name, quoted(faulty))
        elif day is None:
            if reason := self._why_undated(row, column):
                self._leave_out(reason, line)
        elif is_placeholder(row[column]):
            self._leave_out(_EMPTY, line, name, str(day))
        else:
            return False
        return True

    def _leave_out(self, reason: str, line: int, name: str = "", detail: str = "") -> None:
        self.without_close.add(name)
        self.left_out[reason][line, f"{name} {detail}".strip()] = None

    def place(self, row: tuple[int, str]) -> Message:
        place, detail = self._table.place(row[0]), row[1]
        return say("tables.place-with-detail", place=place, detail=detail) if detail else place

    def _why_undated(self, row: list[str], column: int) -> str:
        """Returns no reason for a blank row, a footnote or the header again. Raises if it may be a close."""
        table, cell, figure = self._table, row[self._at.day], row[column]
        label = tidy(cell)
        if row in table.header_rows:
            return ""
        if _COMMENT.match(tidy(row[0])):
            return _UNDATED if holds_data(row) else ""
        if is_number(figure):
            if any(_SUMMARY.match(tidy(each).lower()) for each in (row[0], label)):
                return _TOTAL
            if not label:
                raise BadCell(say("closes.no-date", cell=quoted(figure)))
        if is_number(figure) or _MEANT_AS_DATE.fullmatch(label):
            self._dates.read(cell)  # raises an error that says what is wrong with the date
        moved = figure and not CLOSE.fits(figure) and tidy(figure) not in table.labels(column)
        if moved and any(DATE.rank(each) == 0 for each in row) and CLOSE.fits(*row):
            raise BadCell(say("closes.second-header"))
        return _UNDATED if holds_data(row) else ""
