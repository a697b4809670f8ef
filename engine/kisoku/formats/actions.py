"""Splits, consolidations and changes of trading unit."""

import re
from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from kisoku.formats import columns
from kisoku.formats.cells import BadCell, is_placeholder, name_key, quoted, security_code, tidy
from kisoku.formats.column_names import ACTION, EX_DATE, RATIO, UNDERLYING, Role
from kisoku.formats.date_cells import DateColumn
from kisoku.formats.number_cells import is_number, read_number
from kisoku.formats.source import Source
from kisoku.formats.table_reader import NO_OPTIONS, ReadOptions, Table, read_table
from kisoku.market.closes import CorporateAction

_Kind = Literal["split", "consolidation", "trading_unit"]

_ROLES = (EX_DATE, UNDERLYING, ACTION, RATIO)
_SPELLINGS: dict[_Kind, str] = {
    "split": "(stock|share|forward)?split|(株式|投資口|受益権)?分割",
    "consolidation": "(stock|share)?consolidat(ion|e)|reverse(stock|share)?split|(株式|投資口|受益権)?併合",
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


def read_actions(source: Source, options: ReadOptions = NO_OPTIONS) -> list[CorporateAction]:
    """One action for each day and underlying, in date order."""
    asked = (options.date_column, options.underlying_column)
    table = read_table(
        source,
        options,
        lambda rows: columns.find_header(rows, _ROLES, asked),
        "has no table of actions. It needs the header date,underlying,action,ratio.",
    )
    at = _layout(table)
    dates = DateColumn(table.cells(at[0]), options.date_order, "UTC")
    mark = table.decimal_mark(at[3])
    found: defaultdict[tuple[date, str], dict[_Kind, _Change]] = defaultdict(dict)
    for line, row in zip(table.lines, table.rows, strict=True):
        day, underlying, action, ratio = (row[column] for column in at)
        if _is_note(row, day, action, ratio, dates):
            continue
        try:
            if line in table.problems:
                raise BadCell(table.problems[line])
            if is_placeholder(underlying):
                raise BadCell("the underlying is missing. Give the security's code.")
            kind = _kind(action)
            _add(found[dates.read(day), security_code(underlying)], kind, _change(line, kind, ratio, mark))
        except BadCell as problem:
            raise table.error(line, problem) from None
    return [_merged(*key, changes) for key, changes in sorted(found.items())]


def _layout(table: Table) -> tuple[int, int, int, int]:
    def named(role: Role, flag: str | None = None) -> int:
        column = columns.named_column(table, role, flag)
        if column is None:
            raise columns.missing_column(table, role, flag)
        return column

    if not table.header_rows and table.width == len(_ROLES):
        return 0, 1, 2, 3
    flag, asked = "--underlying-column", table.options.underlying_column
    underlying = columns.asked_column(table, asked, flag) if asked else named(UNDERLYING, flag)
    return columns.date_column(table, EX_DATE), underlying, named(ACTION), named(RATIO)


def _is_note(row: list[str], day: str, action: str, ratio: str, dates: DateColumn) -> bool:
    """A blank row, a comment, a footer, a total or a repeated header."""
    if tidy(row[0]).startswith("# ") or re.match(r"#\d", row[0]):
        return True
    if day in dates.days or tidy(day)[:1].isdigit():
        return False
    return not any(re.fullmatch(pattern, name_key(action)) for pattern in _SPELLINGS.values()) and not (
        tidy(action) and re.search(r"\d", ratio)
    )


def _kind(cell: str) -> _Kind:
    for kind, pattern in _SPELLINGS.items():
        if re.fullmatch(pattern, name_key(cell)):
            return kind
    raise BadCell(f"{quoted(cell)} is not an action. Write split, consolidation or trading_unit.")


def _change(line: int, kind: _Kind, cell: str, mark: str | None) -> _Change:
    text = tidy(cell)[:80].lower()
    if match := _PAIR.fullmatch(text):
        parts = [match[1], match[2]]
    elif match := _AFTER_FOR_BEFORE.fullmatch(text):
        parts = [match[2], match[1]]
    else:
        parts = [cell]
    if not all(map(is_number, parts)):
        raise BadCell(f"{quoted(cell)} is not a ratio. Write a number, or before:after as in 1:4.")
    numbers = [read_number(part, mark) for part in parts]
    if min(numbers) <= 0:
        raise BadCell(f"the ratio {quoted(cell)} must be above zero. Correct it.")
    bare = len(numbers) == 1
    before, after = (numbers[0], _ONE) if bare else numbers
    if before == after:
        raise BadCell(f"a ratio of {quoted(cell)} changes nothing. Correct it, or delete the row.")
    if (kind == "split" and bare) or (kind == "consolidation" and after > before):
        before, after = after, before
    if kind == "split" and after < before:
        raise BadCell(
            f"a split of {quoted(cell)} leaves fewer shares. Write four for one as 4 or 1:4, "
            "or change the action to consolidation."
        )
    if bare and min(before, after) < 1 and _is_whole(max(before, after) / min(before, after)):
        before, after = (before / after, _ONE) if after < before else (_ONE, after / before)
    if kind == "trading_unit" and not _is_whole(max(before, after) / min(before, after) * 4):
        # Excel turns 1000:100 into 1001:40 or 41.736.
        raise BadCell(f"{quoted(cell)} is no likely change of trading unit. Write it like 1000 to 100.")
    return _Change(line, before, after, bare)


def _is_whole(number: Decimal) -> bool:
    return number == number.to_integral_value()


def _add(changes: dict[_Kind, _Change], kind: _Kind, change: _Change) -> None:
    for other, earlier in changes.items():
        if (other == "trading_unit") == (kind == "trading_unit"):
            raise BadCell(
                f"line {earlier.line} already has a {other} of this underlying on this day. Keep one row."
            )
    changes[kind] = change


def _merged(day: date, underlying: str, changes: dict[_Kind, _Change]) -> CorporateAction:
    unchanged = _Change(0, _ONE, _ONE, bare=False)
    shares = changes.get("split") or changes.get("consolidation") or unchanged
    unit = changes.get("trading_unit", unchanged)
    # A consolidation may be written 10 or 0.1, and people write the unit's row the same way.
    mirrors = unit.before * shares.before == unit.after * shares.after
    if "consolidation" in changes and unit.bare and mirrors:
        unit = unit._replace(before=unit.after, after=unit.before)
    return CorporateAction(day, underlying, shares.before, shares.after, unit.before, unit.after)
