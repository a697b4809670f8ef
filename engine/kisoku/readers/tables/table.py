"""Holds the rows under a header, with notes of what was left out."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.cells.date_column import DateColumn
from kisoku.readers.cells.dates import date_readings
from kisoku.readers.cells.numbers import is_number, shown_mark
from kisoku.readers.cells.text import is_blank, tidy
from kisoku.readers.read_options import ReadOptions
from kisoku.readers.tables.grid import Grid, check_size

HEAD_ROWS = 200
HEAD_COLUMNS = 300

_EXAMPLES = 3
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
DIGIT = re.compile(r"\d")


class Header(NamedTuple):
    """Rows `start` up to `end` name the columns; none, if the two are equal. `score` counts known names."""

    start: int
    end: int
    score: int


def summary(code: str, places: Sequence[Any], describe: Callable[[Any], object] = str) -> list[Message]:
    """Returns one note, if there are any places. Only the first few are described: there may be millions."""
    if not places:
        return []
    shown, more = list(map(describe, places[:_EXAMPLES])), len(places) - _EXAMPLES
    listed = say("tables.places-and-more" if more > 0 else "tables.places", shown=shown, more=more)
    return [say(code, places=listed)]


def is_date(cell: str) -> bool:
    return bool(DIGIT.search(cell) and date_readings(cell))


def holds_data(row: list[str]) -> bool:
    """Whether leaving the row out could lose something. A title or a footnote is only words."""
    return any(is_number(cell) or is_date(cell.lstrip("# ")) for cell in row if DIGIT.search(cell))


def unsaved_note(cells: Sequence[str]) -> list[Message]:
    return [say("tables.unsaved-formulas", cells=cells)] if cells else []


class Table:
    """Each row is at least as wide as the header. `notes` say what was left out."""

    def __init__(self, grid: Grid, header: Header, options: ReadOptions, notes: Sequence[Message]) -> None:
        self.name, self.options, self._grid = grid.name, options, grid
        self.header_rows = grid.rows[header.start : header.end]
        self.header_lines = grid.lines[header.start : header.end]
        self.rows = grid.rows[header.end :]
        self.lines = grid.lines[header.end :]
        self.delimiter, self.unsaved = grid.delimiter, grid.unsaved
        shape = self.header_rows or self.rows[:1]
        if not grid.delimiter:
            shape = grid.rows[header.start :]  # a worksheet's cells cannot slip into the next column
        self.width = width = max(map(len, shape), default=0)
        check_size(self.name, len(self.rows), len(self.rows) * width)
        last = next(filter(None, reversed(self.rows)), [])
        self.last_row_cells = len(last) if grid.delimiter and last else width
        """Fewer than `width` in a text file that may have been cut short."""
        self.problems: dict[int, Message] = {}
        """By line, the rows that did not split into the header's columns."""
        too_wide = cache(partial(say, "tables.wide-row", width=width, delimiter=grid.delimiter))
        for line, row in zip(self.lines, self.rows, strict=True):
            if len(row) < width:
                row += [""] * (width - len(row))
            elif len(row) > width and not is_blank(row[width:]):
                self.problems[line] = too_wide(cells=len(row))
        self.problems |= dict.fromkeys(grid.broken, say("tables.open-quote"))
        above = zip(grid.lines, grid.rows[: header.start], strict=False)
        self.notes = list(notes)
        self.note_lines("tables.above-table", [line for line, row in above if holds_data(row)])

    def labels(self, column: int) -> list[str]:
        return [tidy(row[column]) for row in self.header_rows if column < len(row) and tidy(row[column])]

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def dates(self, column: int, zone: str) -> DateColumn:
        return DateColumn(self.cells(column), self.options.date_order, zone, self._grid.serial_zero)

    def decimal_mark(self, column: int) -> str | None:
        """Tries the flag, the column, the rest of the table and the kind of file, in that order."""
        mark = (
            self.options.decimal_mark
            or shown_mark(row[column] for row in self.rows)
            or shown_mark(cell for row in self.rows[:HEAD_ROWS] for cell in row[:HEAD_COLUMNS])
        )
        # Where the decimal mark is a comma, spreadsheets don't separate cells with one.
        # A single column shows its delimiter only by the quotes around a comma.
        commas = self.delimiter == "," and (self.width > 1 or any("," in row[0] for row in self.rows))
        return mark or ("point" if commas or _JAPANESE.search(str(self.header_rows)) else None)

    def unsaved_in(self, line: int, columns: Collection[int | None]) -> Message | None:
        """Returns the problem of a row that needs a formula's value, where none is saved."""
        cells = [name for column, name in self.unsaved.get(line, {}).items() if column in columns]
        return say("tables.unsaved-formula", cells=cells) if cells else None

    def note_unsaved(self, columns: Collection[int | None]) -> None:
        cells = [name for row in self.unsaved.values() for column, name in row.items() if column in columns]
        self.notes += unsaved_note(cells)

    def note_lines(self, code: str, lines: Sequence[int]) -> None:
        self.notes += summary(code, lines, self.place)

    def notes_with_name(self) -> list[Message]:
        return [say("sources.note", files=[self.name], note=note) for note in self.notes]

    def place(self, line: int) -> Message:
        return say("tables.line" if self.delimiter else "tables.row", number=line)

    def error(self, line: int, problem: Message) -> KisokuError:
        return KisokuError(say("tables.at", file=self.name, place=self.place(line), problem=problem))
