"""A workbook's sheets as rows of text, so that they read like any other table."""

import io
import re
import warnings
from datetime import datetime, time, timedelta
from decimal import Context
from typing import Any

from kisoku.errors import KisokuError
from kisoku.formats.cells import StoredNumber, name_key
from kisoku.formats.grid import Grid, check_size
from kisoku.formats.sheet import cell_text, plain_decimal
from kisoku.formats.source import Source

# Excel shows 15 digits; any beyond are binary noise, as in 0.30000000000000004.
_AS_EXCEL_SHOWS = Context(prec=15)
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].')


def read_sheets(source: Source, wanted: str | None) -> dict[str, Grid]:
    """The sheet named `wanted`, or every visible one."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we don't use
            book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
            pages = _chosen(source.name, book.worksheets, wanted)
            several = len(book.worksheets) > 1
            return {
                page.title: _grid(f"{source.name}, sheet '{page.title}'" if several else source.name, page)
                for page in pages
            }
    except KisokuError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML parsers raise
        raise KisokuError(
            f"{source.name} is damaged or is not an Excel workbook. Save it again as .xlsx or CSV."
        ) from None


def _chosen(name: str, pages: list[Any], wanted: str | None) -> list[Any]:
    if wanted is None:
        return [page for page in pages if page.sheet_state == "visible"]
    named = [page for page in pages if page.title == wanted]
    named = named or [page for page in pages if name_key(page.title) == name_key(wanted)]
    named = named or [page for number, page in enumerate(pages, 1) if str(number) == wanted]
    if not named:
        titles = ", ".join(f"'{page.title}'" for page in pages)
        raise KisokuError(f"{name} has no sheet '{wanted}'. Give --sheet one of {titles}.")
    return named[:1]


def _grid(name: str, page: Any) -> Grid:
    page.reset_dimensions()  # some programs declare a wrong size, and openpyxl would stop there
    rows, lines, size = [], [], 0
    for line, cells in enumerate(page.iter_rows(), 1):
        size += len(cells)
        check_size(name, line, size)
        row = ["" if cell.value is None else _text(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        if row:
            rows.append(row)
            lines.append(line)
    return Grid(name, rows, lines)


def _text(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "n":
        number = _AS_EXCEL_SHOWS.create_decimal(repr(value))
        if "%" in cell.number_format and "%" in _FORMAT_LITERALS.sub("", cell.number_format):
            return StoredNumber(plain_decimal(number.scaleb(2)) + "%")
        return StoredNumber(plain_decimal(number))
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return cell_text(value)
