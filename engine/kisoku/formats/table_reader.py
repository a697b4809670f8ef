"""The one reader of tables: finds the encoding, the delimiter or sheet, and the header."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.files import NotText, decode
from kisoku.formats.cells import is_blank, quoted, tidy
from kisoku.formats.date_spellings import ORDERS
from kisoku.formats.grid import (
    DELIMITERS,
    SPACES,
    Grid,
    check_size,
    declared_delimiter,
    single_column_text,
    split_text,
)
from kisoku.formats.number_cells import MARKS, shown_mark
from kisoku.formats.source import Source

_HEAD_ROWS = 200
_HEAD_COLUMNS = 300
_HEAD_CHARACTERS = 65_536
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")


@dataclass(frozen=True)
class ReadOptions:
    """What settles an ambiguous file. Each is the command-line flag of the same name."""

    date_order: str | None = None
    decimal_mark: str | None = None
    date_column: str | None = None
    close_column: str | None = None
    underlying_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.date_order not in (None, *ORDERS):
            raise KisokuError(f"--date-order is one of {', '.join(ORDERS)}, not '{self.date_order}'.")
        if self.decimal_mark not in (None, *MARKS):
            raise KisokuError(f"--decimal-mark is point or comma, not '{self.decimal_mark}'.")


NO_OPTIONS = ReadOptions()


class Header(NamedTuple):
    """Rows `start` up to `end` name the columns; none, if the two are equal. `score` counts known names."""

    start: int
    end: int
    score: int


FindHeader = Callable[[list[list[str]]], Header | None]


class Table:
    """The rows under a header, each at least as wide as it."""

    def __init__(self, grid: Grid, header: Header, options: ReadOptions) -> None:
        self.name = grid.name
        self.options = options
        self.header_rows = grid.rows[header.start : header.end]
        self.rows = grid.rows[header.end :]
        self.lines = grid.lines[header.end :]
        self.delimiter = grid.delimiter
        shape = self.header_rows or self.rows[:1]
        if not grid.delimiter:
            shape = grid.rows[header.start :]  # a worksheet's cells cannot slip into the next column
        self.width = width = max(map(len, shape), default=0)
        check_size(self.name, len(self.rows), len(self.rows) * width)
        last = next(filter(None, reversed(self.rows)), [])
        self.last_row_cells = len(last) if grid.delimiter and last else width
        """Fewer than `width` in a text file that may have been cut short."""
        self.problems: dict[int, str] = {}
        """By line, the rows that did not split into the header's columns."""
        for line, row in zip(self.lines, self.rows, strict=True):
            if len(row) < width:
                row += [""] * (width - len(row))
            elif len(row) > width and not is_blank(row[width:]):
                self.problems[line] = (
                    f"the row has {len(row)} cells where {width} are expected. "
                    f"Put quotes around any value that holds {grid.delimiter!r}."
                )
        self.problems |= dict.fromkeys(grid.broken, "a quotation mark is not closed. Close or remove it.")

    def labels(self, column: int) -> list[str]:
        return [tidy(row[column]) for row in self.header_rows if column < len(row) and tidy(row[column])]

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def decimal_mark(self, column: int) -> str | None:
        """From the flag, the column, the rest of the table or the kind of file, in that order."""
        mark = (
            self.options.decimal_mark
            or shown_mark(row[column] for row in self.rows)
            or shown_mark(cell for row in self.rows[:_HEAD_ROWS] for cell in row[:_HEAD_COLUMNS])
        )
        # Where the decimal mark is a comma, spreadsheets don't separate cells with one.
        # A single column shows its delimiter only by the quotes around a comma.
        commas = self.delimiter == "," and (self.width > 1 or any("," in row[0] for row in self.rows))
        return mark or ("point" if commas or _JAPANESE.search(str(self.header_rows)) else None)

    def error(self, line: int, problem: object) -> KisokuError:
        return KisokuError(f"{self.name}, {'line' if self.delimiter else 'row'} {line}: {problem}")


def read_table(source: Source, options: ReadOptions, find_header: FindHeader, expected: str) -> Table:
    """`expected` ends the message for a file in which `find_header` finds nothing."""
    source = source.unpacked()
    if source.data.startswith(_OLD_WORKBOOK):
        raise KisokuError(
            f"{source.name} is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV."
        )
    found = (_in_workbook if source.is_zip else _in_text)(source, options, find_header)
    if found is None:
        raise KisokuError(f"{source.name} {expected}")
    return Table(*found, options)


def _head(grid: Grid) -> list[list[str]]:
    return [row[:_HEAD_COLUMNS] for row in grid.rows[:_HEAD_ROWS]]


def _in_workbook(source: Source, options: ReadOptions, find_header: FindHeader) -> tuple[Grid, Header] | None:
    from kisoku.formats.xlsx_reader import read_sheets

    grids = read_sheets(source, options.sheet).items()
    found = {title: (grid, header) for title, grid in grids if (header := find_header(_head(grid)))}
    found = found or {
        title: inner
        for title, grid in grids
        if (inner := _delimited(grid.name, single_column_text(grid), find_header))
    }
    named = {title: each for title, each in found.items() if each[1].score} or found
    if len(named) > 1:
        titles = ", ".join(map(quoted, named))
        raise KisokuError(f"{source.name} has such a table on several sheets: {titles}. Choose with --sheet.")
    return next(iter(named.values()), None)


def _in_text(source: Source, options: ReadOptions, find_header: FindHeader) -> tuple[Grid, Header] | None:
    try:
        text = decode(source.data, source.name, options.encoding)
    except NotText as error:
        raise NotText(f"{error} Or name its encoding with --encoding.") from None
    if not text or text.isspace():
        raise KisokuError(f"{source.name} is empty. Save or download it again.")
    if text[:200].lstrip().lower().startswith(("<!doctype", "<html", "<?xml", "%pdf")):
        raise KisokuError(f"{source.name} is a web page or a document, not a table. Save the data as CSV.")
    found = _delimited(source.name, text, find_header)
    if found is None and re.search('^"', text[:_HEAD_CHARACTERS], re.MULTILINE):
        return _delimited(source.name, single_column_text(split_text(source.name, text, ";")), find_header)
    return found


def _delimited(name: str, text: str, find_header: FindHeader) -> tuple[Grid, Header] | None:
    lines = text.count("\n")
    check_size(name, lines, max(map(text.count, DELIMITERS)))
    declared = declared_delimiter(text)
    for delimiters in [(declared,)] if declared else [DELIMITERS, (SPACES,)]:
        if trials := list(_trials(name, text, delimiters, find_header)):
            (_, width, _), delimiter = max(trials, key=lambda trial: trial[0])
            check_size(name, lines, lines * width)
            grid = split_text(name, text, delimiter)
            header = find_header(_head(grid))
            return (grid, header) if header else None
    return None


def _trials(
    name: str, text: str, delimiters: tuple[str, ...], find_header: FindHeader
) -> Iterator[tuple[tuple[int, int, int], str]]:
    """How well each delimiter splits the top of the file: known names, then columns, then rows that fit."""
    top = "\n".join(text[:_HEAD_CHARACTERS].split("\n")[:_HEAD_ROWS])
    for delimiter in delimiters:
        rows = _head(split_text(name, top, delimiter))
        if header := find_header(rows):
            width = len(rows[header.start])
            yield (header.score, width, sum(len(row) == width for row in rows[header.end :])), delimiter
