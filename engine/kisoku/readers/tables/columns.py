"""Finds the header of a table of dated rows, and the column for each purpose."""

import re
from collections.abc import Collection, Sequence

from kisoku.errors import KisokuError, did_you_mean
from kisoku.messages import Message, say
from kisoku.readers.cells.dates import date_readings
from kisoku.readers.cells.numbers import is_number
from kisoku.readers.cells.text import is_blank, is_error, name_key, quoted, tidy
from kisoku.readers.read_options import NoSuchName, say_flag
from kisoku.readers.tables.column_names import UNDERLYING, Role
from kisoku.readers.tables.table import DIGIT, Header, Table, is_date

_MORE_HEADER_ROWS = 3
_DATE_OR_RATIO = re.compile(r"\d+[-/:][\d/.:-]+")


def _known_names(row: list[str], roles: Sequence[Role], asked: Collection[str | None]) -> int:
    """Counts how many of the roles, and of the columns asked for by name, the row names."""
    keys = {name_key(name) for name in asked if name and not name.isdigit()}
    cells = set(row)
    return sum(role.fits(*cells) for role in roles) + sum(name_key(cell) in keys for cell in cells)


def find_header(rows: list[list[str]], roles: Sequence[Role], asked: Collection[str | None]) -> Header | None:
    """Finds the row above the data that names most columns, with any rows of units or tickers under it."""
    best = (0, 0, 0)  # the most known names, then the most cells, then the highest row
    data: list[int] = []  # the first rows that have both a date and a number
    for index, row in enumerate(rows):
        if is_blank(row[1:]):
            continue  # a title
        if any(map(is_date, row)):
            if any(is_number(cell) and not is_date(cell) for cell in row):
                data.append(index)
            if len(data) > 2:
                break
        elif DIGIT.sub("", "".join(row)).strip(". ,"):  # it has words
            best = max(best, (_known_names(row, roles, asked), sum(map(bool, row)), -index))
    score, start = best[0], -best[2]
    if score == 1 and not any(date_readings(cell, counts=True) for row in rows for cell in row):
        return None  # one familiar word does not make a table
    if not score:
        return _header_above(rows, data[0]) if data else None
    end = start + 1
    while end < min(len(rows), start + 1 + _MORE_HEADER_ROWS) and _continues_header(rows[end]):
        end += 1
    return Header(start, end, score)


def _header_above(rows: list[list[str]], first_data: int) -> Header:
    """With no known names, the header is the row above the data, unless that is a title or more data."""
    above = next((index for index in reversed(range(first_data)) if not is_blank(rows[index])), None)
    if above is None or is_blank(rows[above][1:]) or any(map(is_date, rows[above])):
        return Header(first_data, first_data, 0)
    if not is_number(rows[above][-1]) or is_blank(rows[above][:1]):
        return Header(above, above + 1, 0)
    return Header(above, above, 0)  # a row of data with a faulty date


def _continues_header(row: list[str]) -> bool:
    if any(is_date(cell) or is_error(cell) or _DATE_OR_RATIO.fullmatch(tidy(cell)) for cell in row):
        return False
    label = next(filter(None, row), "")
    return not any(map(is_number, row)) or UNDERLYING.fits(label)  # as in Ticker,7203,7203


def _describe(table: Table, columns: Sequence[int]) -> Message:
    """Lists columns as a flag would name them."""
    names = [
        f"{column + 1} ({quoted(' '.join(labels))})" if (labels := table.labels(column)) else str(column + 1)
        for column in columns[:12]
    ]
    return say("tables.columns-and-more" if len(columns) > 12 else "tables.places", shown=names)


def asked_column(table: Table, option: str) -> int | None:
    """Finds the column that a flag names, by its heading or else its number from 1."""
    asked, every = getattr(table.options, option), range(table.width)
    if not asked:
        return None
    names = [[*table.labels(column), " ".join(table.labels(column))] for column in every]
    found = [column for column in every if tidy(asked) in names[column]]
    found = found or [
        column for column in every if name_key(asked) in filter(None, map(name_key, names[column]))
    ]
    found = found or [column for column in every if str(column + 1) == asked.strip()]
    if len(found) == 1:
        return found[0]
    code = "tables.same-name" if found else "tables.no-such-column"
    columns = _describe(table, found or every)
    problem = say(code, file=table.name, name=quoted(asked), flag=say_flag(option), columns=columns)
    if found:
        raise KisokuError(problem)
    hint = did_you_mean(asked, [label for column in every for label in table.labels(column)])
    raise NoSuchName(option, problem.with_fix(hint))


def named_column(table: Table, role: Role, taken: Collection[int | None] = ()) -> int | None:
    return only_column(table, named_columns(table, role, taken), role)


def named_columns(table: Table, role: Role, taken: Collection[int | None] = ()) -> list[int]:
    """Returns the columns whose names fit the role best."""
    ranks = {
        column: min(found)
        for column in range(table.width)
        if column not in taken
        and (found := [rank for label in table.labels(column) if (rank := role.rank(label)) is not None])
    }
    best = min(ranks.values(), default=None)
    return [column for column, rank in ranks.items() if rank == best]


def only_column(table: Table, columns: Sequence[int], role: Role) -> int | None:
    """Returns the first of the columns, or raises an error if their cells differ."""
    if any(table.cells(column) != table.cells(columns[0]) for column in columns[1:]):
        raise KisokuError(_problem("tables.several-columns", "tables.choose-column", table, role, columns))
    return columns[0] if columns else None


def date_column(table: Table, role: Role) -> int:
    """Finds the column by the flag, by name, or as the only one that holds dates."""
    if (asked := asked_column(table, "date_column")) is not None:
        return asked
    top = table.rows[:20]
    dated = [column for column in range(table.width) if any(is_date(row[column]) for row in top)]
    # A name alone can mislead: "Day" may hold weekdays, and "Time" the time of day.
    undated = {
        column
        for column in range(table.width)
        if dated and not any(date_readings(row[column], counts=True) for row in top)
    }
    found = named_column(table, role, undated)
    if found is None:
        allowed = [column for column in dated if not any(map(role.rules_out, table.labels(column)))]
        found = only_column(table, allowed, role)
    if found is None:
        raise missing_column(table, role)
    return found


def missing_column(table: Table, role: Role) -> KisokuError:
    problem = _problem("tables.no-column", "tables.name-column", table, role, range(table.width))
    table.note_unsaved(range(table.width))
    notes = [say("tables.further-note", note=note) for note in table.notes]
    return KisokuError(say("tables.with-notes", problem=problem, notes=notes))


def _problem(code: str, fix: str, table: Table, role: Role, columns: Sequence[int]) -> Message:
    """`fix` takes the place of the message's own where a flag can name the column."""
    problem = say(code, file=table.name, role=role.name, columns=_describe(table, columns))
    by_flag = role.option and table.options.takes_names
    return problem.with_fix(say(fix, flag=say_flag(role.option), role=role.name) if by_flag else None)
