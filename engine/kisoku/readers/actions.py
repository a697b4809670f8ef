"""Reads files of corporate actions: splits, consolidations, spin-offs and changes of trading unit."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Literal, NamedTuple

from kisoku.errors import KisokuError
from kisoku.market.data import CorporateAction
from kisoku.messages import Message, say
from kisoku.readers.cells.date_column import DateColumn
from kisoku.readers.cells.numbers import is_number, read_number
from kisoku.readers.cells.text import (
    BadCell,
    codes_in,
    is_error,
    is_placeholder,
    name_key,
    quoted,
    security_code,
    tidy,
)
from kisoku.readers.read_options import NO_OPTIONS, ReadOptions
from kisoku.readers.several_files import Notes, code_in_name, read_each
from kisoku.readers.source import Source
from kisoku.readers.tables import columns
from kisoku.readers.tables.column_names import ACTION, EX_DATE, RATIO, UNDERLYING, Role
from kisoku.readers.tables.reader import read_table
from kisoku.readers.tables.table import Table, holds_data

_Kind = Literal["split", "consolidation", "spin-off", "trading_unit"]

_ROLES = (EX_DATE, UNDERLYING, ACTION, RATIO)
_SPELLINGS: dict[_Kind, str] = {
    "split": "(stock|share|forward)?split|(株式|投資口|受益権)?分割",
    "consolidation": "(stock|share)?consolidat(ion|e)|reverse(stock|share)?split|(株式|投資口|受益権)?併合",
    "spin-off": "(partial)?spin-?(off|out)|demerger|(パーシャル)?スピンオフ|株式分配",
    "trading_unit": "(change(of|in)?)?(trading|share|board)?(unit|lot)(size)?(change)?"
    "|(売買単位|単元株式数|単元株数|単元|単位)の?(変更)?",
}
# Excel takes 1:4 for a time, and saves it as 1:04 or 01:04:00.
_PAIR = re.compile(r"([^:]+?)[株口]? ?(?::|->|→|対|-?(?:in)?to-?) ?([^:]+?)[株口]?(?::00)?(?: am)?")
_AFTER_FOR_BEFORE = re.compile(r"(.+?)[ -]for[ -](.+)")
_ONE = Decimal(1)


class _Change(NamedTuple):
    line: int
    before: Decimal
    after: Decimal
    bare: bool  # written as one number, so its direction was not spelled out

    def has_ratio(self, before: Decimal, after: Decimal) -> bool:
        return self.before * after == self.after * before


_Changes = dict[tuple[date, str], dict[_Kind, _Change]]


def read_actions(
    sources: Source | Iterable[Source],
    options: ReadOptions = NO_OPTIONS,
    notes: list[Message] | None = None,
    *,
    zone: str = "UTC",
) -> list[CorporateAction]:
    """Returns one action for each day and underlying, in date order. Adds to `notes` what is left out."""
    file_notes, found = Notes(), _Changes()
    places: dict[tuple[date, str, _Kind], tuple[str, Message]] = {}
    for table, changes in read_each(sources, options.spelling(), partial(_read_file, zone=zone), file_notes):
        repeats = []
        for (day, code), kinds in changes.items():
            known = found.setdefault((day, code), {})
            for kind, change in kinds.items():
                place = table.name, table.place(change.line)
                if (other := _conflicting(known, kind)) is None:
                    known[kind], places[day, code, kind] = change, place
                elif other == kind and known[kind].has_ratio(change.before, change.after):
                    repeats.append(change.line)
                else:
                    first = places[day, code, other]
                    raise KisokuError(say("actions.two-files", name=code, day=day, one=first, other=place))
        table.note_lines("actions.repeated", repeats)
        file_notes.add(table.name, table.notes)
    if notes is not None:
        notes += file_notes.lines()
    return [_merged(*key, changes) for key, changes in sorted(found.items())]


def _read_file(source: Source, options: ReadOptions, zone: str) -> tuple[Table, _Changes]:
    no_table = say("actions.no-table", file=source.name)
    table = read_table(source, options, lambda rows: columns.find_header(rows, _ROLES, ()), no_table)
    day_at, underlying_at, _, ratio_at = at = _layout(table)
    dates, mark = table.dates(day_at, zone), table.decimal_mark(ratio_at)
    code = _code_from_name(table, source, dates) if underlying_at is None else ""
    found: defaultdict[tuple[date, str], dict[_Kind, _Change]] = defaultdict(dict)
    left_out = []
    # A first row with a faulty date and no plain number looks like a second row of the header.
    for line, row in zip(table.header_lines[1:], table.header_rows[1:], strict=True):
        if unsaved := table.unsaved_in(line, at):
            raise table.error(line, unsaved)
        if any(map(_kind, row)):
            raise table.error(line, say("actions.no-date"))
    for line, row in zip(table.lines, table.rows, strict=True):
        day, underlying, action, ratio = (code if column is None else row[column] for column in at)
        if unsaved := table.unsaved_in(line, at):
            raise table.error(line, unsaved)
        if _is_note(row, day, action, ratio, dates):
            if holds_data(row) or codes_in(row[underlying_at or 0]):
                left_out.append(line)
            continue
        try:
            if line in table.problems:
                raise BadCell(table.problems[line])
            if is_placeholder(underlying) or is_error(underlying):
                raise BadCell(say("actions.no-underlying"))
            if not (kind := _kind(action)):
                raise BadCell(say("actions.unknown-action", cell=quoted(action)))
            _add(found[dates.read(day), security_code(underlying)], kind, _change(line, kind, ratio, mark))
        except BadCell as problem:
            raise table.error(line, problem.message) from None
    table.note_lines("actions.left-out", left_out)
    units = (kinds["trading_unit"] for kinds in found.values() if "trading_unit" in kinds)
    table.note_lines("actions.unit-as-ratio", sorted(unit.line for unit in units if unit.bare))
    if not found:
        table.notes.append(say("actions.none"))
    return table, found


def _layout(table: Table) -> tuple[int, int | None, int, int]:
    """Returns the columns of the ex-date, the underlying if there is one, the action and the ratio."""

    def named(role: Role) -> int:
        column = columns.named_column(table, role)
        if column is None:
            raise columns.missing_column(table, role)
        return column

    if not table.header_rows and table.width == len(_ROLES):
        return 0, 1, 2, 3
    # Any fourth column may be the underlying under another heading, so the file's name cannot stand in.
    underlying = (
        named(UNDERLYING) if table.width != len(_ROLES) - 1 else columns.named_column(table, UNDERLYING)
    )
    return columns.date_column(table, EX_DATE), underlying, named(ACTION), named(RATIO)


def _code_from_name(table: Table, source: Source, dates: DateColumn) -> str:
    code = code_in_name(source.name, dates.days.values())
    if not code:
        raise KisokuError(say("actions.unnamed-file", file=table.name))
    table.notes.append(say("actions.code-from-name", code=code))
    return code


def _is_note(row: list[str], day: str, action: str, ratio: str, dates: DateColumn) -> bool:
    """Whether it is a blank row, a comment, a footer, a total or a repeated header."""
    if tidy(row[0]).startswith("# ") or re.match(r"#\d", row[0]):
        return True
    if day in dates.days or tidy(day)[:1].isdigit():
        return False
    return not _kind(action) and not (tidy(action) and re.search(r"\d", ratio))


def _kind(cell: str) -> _Kind | None:
    return next((kind for kind, pattern in _SPELLINGS.items() if re.fullmatch(pattern, name_key(cell))), None)


def _change(line: int, kind: _Kind, cell: str, mark: str | None) -> _Change:
    text = tidy(cell)[:80].lower()
    if match := _PAIR.fullmatch(text):
        parts = [match[1], match[2]]
    elif match := _AFTER_FOR_BEFORE.fullmatch(text):
        parts = [match[2], match[1]]
    else:
        parts = [cell]
    if not all(map(is_number, parts)):
        raise BadCell(say("actions.not-a-ratio", cell=quoted(cell)))
    numbers = [read_number(part, mark) for part in parts]
    if min(numbers) <= 0:
        raise BadCell(say("actions.not-above-zero", cell=quoted(cell)))
    bare = len(numbers) == 1
    before, after = (numbers[0], _ONE) if bare else numbers
    if before == after:
        raise BadCell(say("actions.no-change", cell=quoted(cell)))
    if kind == "spin-off":
        # Its ratio is what the strikes are multiplied by, so it acts as a split of that many shares into one.
        if not bare or before > 1:
            raise BadCell(say("actions.not-a-factor", cell=quoted(cell)))
        return _Change(line, before, after, bare)
    # A split of 4 is 1 into 4. A consolidation always leaves fewer shares, whichever way it is written.
    if (kind == "split" and bare) or (kind == "consolidation" and after > before):
        before, after = after, before
    if kind == "split" and after < before:
        raise BadCell(say("actions.fewer-shares", cell=quoted(cell)))
    times = max(before, after) / min(before, after)
    if bare and min(before, after) < 1 and _is_whole(times):  # so that 0.1 is 10 into 1
        before, after = (times, _ONE) if after < before else (_ONE, times)
    if kind == "trading_unit" and not _is_whole(times * 4):
        # Excel turns 1000:100 into 1001:40 or 41.736.
        raise BadCell(say("actions.unlikely-unit", cell=quoted(cell)))
    return _Change(line, before, after, bare)


def _is_whole(number: Decimal) -> bool:
    return number == number.to_integral_value()


def _conflicting(changes: dict[_Kind, _Change], kind: _Kind) -> _Kind | None:
    """Returns the change that this one conflicts with. A day may have one of shares and one of the unit."""
    return next((other for other in changes if (other == "trading_unit") == (kind == "trading_unit")), None)


def _add(changes: dict[_Kind, _Change], kind: _Kind, change: _Change) -> None:
    if other := _conflicting(changes, kind):
        raise BadCell(say("actions.two-rows", line=changes[other].line, action=other))
    changes[kind] = change


def _merged(day: date, underlying: str, changes: dict[_Kind, _Change]) -> CorporateAction:
    unchanged = _Change(0, _ONE, _ONE, bare=False)
    shares = changes.get("split") or changes.get("consolidation") or changes.get("spin-off", unchanged)
    unit = changes.get("trading_unit", unchanged)
    # A consolidation may be written 10 or 0.1, and people write the unit's row the same way.
    if "consolidation" in changes and unit.bare and unit.has_ratio(shares.after, shares.before):
        unit = unit._replace(before=unit.after, after=unit.before)
    return CorporateAction(day, underlying, shares.before, shares.after, unit.before, unit.after)
