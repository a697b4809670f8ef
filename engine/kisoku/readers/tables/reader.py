"""Reads a table from any file: finds the encoding, the delimiter or sheet, and the header."""

import re
from collections.abc import Callable, Iterator, Sequence

from kisoku.errors import KisokuError
from kisoku.files import NotText, decode
from kisoku.messages import Message, say
from kisoku.readers.cells.text import quoted
from kisoku.readers.read_options import ReadOptions
from kisoku.readers.source import Source
from kisoku.readers.tables.grid import (
    DELIMITERS,
    SPACES,
    Grid,
    check_size,
    declared_delimiter,
    single_column_text,
    split_text,
)
from kisoku.readers.tables.table import (
    HEAD_COLUMNS,
    HEAD_ROWS,
    Header,
    Table,
    holds_data,
    summary,
    unsaved_note,
)

_HEAD_CHARACTERS = 65_536
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"

FindHeader = Callable[[list[list[str]]], Header | None]


class NoTable(KisokuError):
    """A file that has no table of the kind that is wanted. `notes` may say why."""

    def __init__(self, problem: Message, notes: Sequence[Message] = ()) -> None:
        self._problem, self._notes = problem, [say("tables.note-as-sentence", note=note) for note in notes]
        super().__init__(say("tables.with-notes", problem=problem, notes=self._notes))

    def as_note(self) -> Message:
        """Says the same of a file in a folder, which is only left out."""
        problem = say(self._problem.code, **{**self._problem.parameters, "file": say("sources.this-file")})
        return say("sources.left-out", reason=say("tables.with-notes", problem=problem, notes=self._notes))


def read_table(source: Source, options: ReadOptions, find_header: FindHeader, no_table: Message) -> Table:
    """Raises NoTable with the message `no_table` where `find_header` finds nothing."""
    source, notes = source.unpacked(), list[Message]()
    if source.data.startswith(_OLD_WORKBOOK):
        raise KisokuError(say("tables.old-workbook", file=source.name))
    if source.is_zip:
        found = _in_workbook(source, options, find_header, notes)
        if options.encoding is not None:
            notes.append(say("tables.encoding-not-used"))
    else:
        found = _in_text(source, options, find_header)
        if options.sheet is not None:
            notes.append(say("tables.sheet-not-used"))
    if found is None:
        raise NoTable(no_table, notes)
    return Table(*found, options, notes)


def _head(grid: Grid) -> list[list[str]]:
    return [row[:HEAD_COLUMNS] for row in grid.rows[:HEAD_ROWS]]


def _in_workbook(
    source: Source, options: ReadOptions, find_header: FindHeader, notes: list[Message]
) -> tuple[Grid, Header] | None:
    from kisoku.readers.tables.xlsx import read_sheets

    grids, hidden = read_sheets(source, options.sheet)
    found = {title: (grid, header) for title, grid in grids.items() if (header := find_header(_head(grid)))}
    # A sheet may hold a CSV file's lines in one column.
    found = found or {
        title: inner
        for title, grid in grids.items()
        if (inner := _delimited(grid.name, single_column_text(grid), find_header))
    }
    named = {title: each for title, each in found.items() if each[1].score} or found
    if len(named) > 1:
        problem = say("tables.several-sheets", file=source.name, titles=list(map(quoted, named)))
        raise KisokuError(problem.with_fix(say("tables.choose-sheet") if options.takes_names else None))
    others = [
        title for title in grids if named and title not in named and any(map(holds_data, grids[title].rows))
    ]
    unread = summary("tables.other-sheet", others, quoted) + summary("tables.hidden-sheet", hidden, quoted)
    notes += [note.with_fix(say("tables.name-sheet") if options.takes_names else None) for note in unread]
    if not named:  # formulas with no saved value may be the reason
        for grid in grids.values():
            notes += unsaved_note([cell for row in grid.unsaved.values() for cell in row.values()])
    return next(iter(named.values()), None)


def _in_text(source: Source, options: ReadOptions, find_header: FindHeader) -> tuple[Grid, Header] | None:
    try:
        text = decode(source.data, source.name, options.encoding)
    except NotText as error:
        hinted = say("tables.name-the-encoding", problem=error.message)
        raise NotText(hinted if options.takes_names else error.message) from None
    if not text or text.isspace():
        raise NoTable(say("tables.empty", file=source.name))
    if text[:200].lstrip().lower().startswith(("<!doctype", "<html", "<?xml", "%pdf")):
        raise KisokuError(say("tables.document", file=source.name))
    found = _delimited(source.name, text, find_header)
    # Excel saves each line in quotes if it had put a CSV file into one column.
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
    """Scores each delimiter on the top of the file: by known names, then columns, then rows that fit."""
    top = "\n".join(text[:_HEAD_CHARACTERS].split("\n")[:HEAD_ROWS])
    for delimiter in delimiters:
        rows = _head(split_text(name, top, delimiter))
        if header := find_header(rows):
            width = len(rows[header.start])
            fitting = [row for row in rows[header.end :] if len(row) == width]
            # Any sentence splits on spaces, so they count only where figures line up under the header.
            if delimiter != SPACES or any(map(holds_data, fitting)):
                yield (header.score, width, len(fitting)), delimiter
