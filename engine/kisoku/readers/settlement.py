"""Reads the exchange's daily settlement files, in English or Japanese."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from operator import itemgetter
from typing import Literal, NamedTuple, cast

from kisoku.errors import KisokuError
from kisoku.files import NotText
from kisoku.messages import Message, say
from kisoku.readers.cells.numbers import read_number
from kisoku.readers.cells.text import AmbiguousCell, BadCell, is_placeholder, name_key, quoted, tidy
from kisoku.readers.read_options import NO_OPTIONS
from kisoku.readers.settlement_runs import Columns, fold
from kisoku.readers.source import Source
from kisoku.readers.tables.grid import check_size
from kisoku.readers.tables.reader import read_table
from kisoku.readers.tables.table import Header, Table, holds_data

Kind = Literal["FUT", "CAL", "PUT"]
# The English and Japanese headings, in the order of `Columns`.
_COLUMNS = (
    ("Issue Name", "銘柄名称"),
    ("Contract Month", "限月"),
    ("Strike Price", "権利行使価格"),
    ("Settlement Price", "清算価格"),
    ("Underlying Price", "原資産価格"),
    ("Days until Maturity", "残日数"),
)
_KEYS = [set(map(name_key, names)) for names in _COLUMNS]
_HEADER_WITHIN = 20
_HEAD_BYTES = 65_536
_KINDS = ("FUT_", "CAL_", "PUT_")
_EXPIRY = re.compile(r"([0-9]{6})([A-Z]{2})?")
_STRIKE = re.compile(r"([0-9]{1,12}(?:\.[0-9]{1,12})?)([A-Z]*)")
_DAY_IN_NAME = re.compile(r"(?<![0-9])(20[0-9]{2})[-_]?([0-9]{2})[-_]?([0-9]{2})(?![0-9])")


class Issue(NamedTuple):
    """One row: a futures contract, or a put or call at one strike."""

    line: int
    name: str
    kind: Kind
    code: str
    last_trading_day: date | None  # None where the name holds no date, as for rolling spot futures
    flexible: bool
    contract_month: str  # as written: 202603, or 20260320 for a weekly or flexible contract
    strike: Decimal | None
    adjusted: str  # the letter after the strike in the name, or ""
    settlement_price: Decimal | None
    underlying_price: Decimal | None
    days_to_maturity: int | None

    @property
    def product_kind(self) -> str:
        """The `kind` of its product, as a rulebook writes it."""
        return "futures" if self.kind == "FUT" else "options"


@dataclass(frozen=True)
class SettlementFile:
    """`day` comes from the file's name, because the rows do not state it.

    If an issue stands for a run of rows, `runs` has all their strikes, by the issue's line.
    """

    name: str
    day: date | None
    issues: list[Issue]
    runs: Mapping[int, frozenset[Decimal]] = field(default_factory=dict)


def read_settlement(source: Source, notes: list[Message] | None = None) -> SettlementFile:
    """Gives an issue for every row. Adds to `notes` what is left out."""
    table, at = _table(source)
    issues = _issues(table, at)
    if notes is not None:
        notes += table.notes_with_name()
    return SettlementFile(source.name, day_in_name(source.name), issues)


def read_listings(source: Source, notes: list[Message] | None = None) -> SettlementFile:
    """Gives only one issue for each run of strikes. It is quicker, but omits most settlement prices."""
    source = source.unpacked()
    # Whatever is unusual is read again in full, so that errors and notes name the right line.
    with suppress(KisokuError):
        if not source.is_zip and (file := _read_folded(source)):
            return file
    return read_settlement(source, notes)


def _read_folded(source: Source) -> SettlementFile | None:
    """Reads a file that is just as the exchange publishes it. Returns None for any other."""
    head = b"\n".join(source.data[:_HEAD_BYTES].split(b"\n")[:-1][:_HEADER_WITHIN])
    top, at = _table(Source(source.name, head))
    folded = fold(source.data, at, top.width) if top.delimiter == "," else None
    if folded is None or not folded.runs:
        return None
    check_size(source.name, folded.lines[-1], folded.lines[-1] * top.width)
    table, columns = _table(Source(source.name, folded.data))
    is_plain = (columns, table.delimiter, table.decimal_mark(at.close)) == (at, ",", "point")
    if not is_plain or table.problems or len(folded.lines) - 1 not in table.lines[-1:]:
        return None
    table.lines = [folded.lines[line] for line in table.lines]
    issues = _issues(table, at)
    if table.notes or not folded.runs.keys() <= {issue.line for issue in issues}:
        return None
    return SettlementFile(source.name, day_in_name(source.name), issues, folded.runs)


def _table(source: Source) -> tuple[Table, Columns]:
    """The rows, and the position of each column that is used."""
    no_table = say("settlement.no-table", file=source.name)
    try:
        table = read_table(source, NO_OPTIONS.spelling(), _find_header, no_table)
    except NotText:
        raise KisokuError(say("settlement.damaged", file=source.name)) from None
    at = Columns(*(_column(table, index) for index in range(len(_COLUMNS))))
    # A single cell is a footnote. A cell that we use is whole only if another follows it.
    if 1 < table.last_row_cells < min(table.width, max(at) + 2):
        raise KisokuError(say("settlement.cut-short", file=table.name))
    return table, at


def day_in_name(name: str) -> date | None:
    match = _DAY_IN_NAME.search(re.split(r"[\\/]", name)[-1])
    try:
        return date(int(match[1]), int(match[2]), int(match[3])) if match else None
    except ValueError:
        return None


def _find_header(rows: list[list[str]]) -> Header | None:
    for index, row in enumerate(rows[:_HEADER_WITHIN]):
        if _KEYS[0].intersection(map(name_key, row)):
            return Header(index, index + 1, 1)
    return None


def _column(table: Table, index: int) -> int:
    for column, label in enumerate(table.header_rows[0]):
        if name_key(label) in _KEYS[index]:
            return column
    raise KisokuError(say("settlement.no-column", file=table.name, names=_COLUMNS[index]))


def _issues(table: Table, at: Columns) -> list[Issue]:
    mark = table.decimal_mark(at.close)

    def number(cell: str) -> Decimal | None:
        return None if not cell[:1].isdigit() and is_placeholder(cell) else read_number(cell, mark)

    # Months, strikes and prices repeat many times. `typed` keeps a StoredNumber apart from the same text.
    price: Callable[[str], Decimal | None] = lru_cache(maxsize=None, typed=True)(number)
    days = cache(lambda cell: None if (found := number(cell)) is None else int(found))
    month = cache(lambda cell: re.sub(r"[.,]0+$|[,. ]", "", tidy(cell)))
    cells = itemgetter(*at)
    issues, left_out = [], []
    for line, row in zip(table.lines, table.rows, strict=True):
        name, month_cell, strike_cell, settlement, underlying, maturity = cells(row)
        try:
            if line in table.unsaved and (unsaved := table.unsaved_in(line, at)):
                raise BadCell(unsaved)
            # Tidying is slow, and a name as published does not need it.
            if not (name.startswith(_KINDS) and name[-1].isalnum() and name.isascii()):
                name = tidy(name).upper()
                if not name.startswith(_KINDS):
                    if not tidy(month_cell) or name_key(name) in _KEYS[0]:
                        if holds_data(row):
                            left_out.append(line)
                        continue  # a note, or the header again
                    raise BadCell(say("settlement.not-an-issue", cell=quoted(name)))
            if line in table.problems:
                raise BadCell(table.problems[line])
            stem, _, ending = (name, "", "") if name.startswith("FUT") else name.rpartition("_")
            kind, code, last_trading_day, flexible = _contract(stem)
            named_strike, adjusted = _strike_in_name(ending)
            strike = price(strike_cell)
            issues.append(
                Issue(
                    line,
                    name,
                    kind,
                    code,
                    last_trading_day,
                    flexible,
                    month(month_cell),
                    named_strike if strike is None else strike,
                    adjusted,
                    price(settlement),
                    price(underlying),
                    days(maturity),
                )
            )
        except AmbiguousCell:  # its fix is a flag that settlement files don't take
            raise table.error(line, say("settlement.two-numbers")) from None
        except BadCell as problem:
            raise table.error(line, problem.message) from None
    if not issues:
        raise KisokuError(say("settlement.no-issues", file=table.name))
    table.note_lines("settlement.left-out", left_out)
    return issues


@lru_cache(maxsize=8192)
def _contract(stem: str) -> tuple[Kind, str, date | None, bool]:
    """Reads CAL_225_260312, or CAL_7203_260312XN for a flexible contract."""
    kind = cast(Kind, stem[:3])
    code, _, expiry = stem[4:].partition("_")
    match = _EXPIRY.fullmatch(expiry)
    if not match:
        return kind, code, None, False
    try:
        return kind, code, date.fromisoformat(f"20{match[1]}"), bool(match[2])
    except ValueError:
        raise BadCell(say("settlement.not-a-date", digits=match[1], cell=quoted(stem))) from None


@lru_cache(maxsize=8192)
def _strike_in_name(ending: str) -> tuple[Decimal | None, str]:
    match = _STRIKE.fullmatch(ending)
    return (Decimal(match[1]), match[2]) if match else (None, "")
