"""A sheet as an Excel workbook, with real dates and numbers."""

import io
import re
import unicodedata
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from kisoku.errors import KisokuError
from kisoku.formats.sheet import Sheet, cell_text

_EXCEL_ROWS = 1_048_576
_EXCEL_DIGITS = 15
_EXCEL_FIRST_YEAR = 1900
_ROWS_MEASURED = 500
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]'\s]+")


def to_xlsx(sheet: Sheet) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    if len(sheet.rows) >= _EXCEL_ROWS:
        raise KisokuError(
            f"Excel holds {_EXCEL_ROWS - 1:,} rows and the answer has {len(sheet.rows):,}. "
            "Ask for less, or write a .csv file."
        )
    book = Workbook(write_only=True)
    title = _NOT_IN_TITLES.sub(" ", _printable(sheet.title)).strip()[:31]
    page = book.create_sheet("Kisoku" if title.lower() in ("", "history") else title)  # Excel reserves that
    page.freeze_panes = "A2"
    for index in range(len(sheet.columns)):
        page.column_dimensions[get_column_letter(index + 1)].width = _width(sheet, index)

    def text_cell(text: str) -> Any:
        cell = WriteOnlyCell(page, text)
        cell.data_type = "s"  # openpyxl takes "=A1" for a formula and "#N/A" for an error
        cell.quotePrefix = text.startswith(("=", "+", "-", "@"))  # still text after an edit
        return cell

    def body_cell(cell: object) -> object:
        value = _value(cell)
        if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "#")):
            return text_cell(value)
        return value

    header = [text_cell(_printable(column)) for column in sheet.columns]
    for heading in header:
        heading.font = Font(name="Calibri", size=11, bold=True)
    page.append(header)
    for row in sheet.rows:
        page.append([body_cell(cell) for cell in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _value(cell: object) -> object:
    """The cell as Excel can hold it. What Excel would change, such as a 20-digit number, stays text."""
    if cell is None or isinstance(cell, bool):
        return cell
    if isinstance(cell, int | Decimal):
        fits = len(cell_text(cell).replace(".", "").strip("-0")) <= _EXCEL_DIGITS
        return cell if fits else cell_text(cell)
    if isinstance(cell, date) and cell.year < _EXCEL_FIRST_YEAR:
        return cell_text(cell)
    if isinstance(cell, datetime | time):
        return cell.replace(tzinfo=None)  # Excel has no zones: keep the clock time
    return cell if isinstance(cell, date) else _printable(cell_text(cell))


def _printable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def _width(sheet: Sheet, index: int) -> int:
    step = len(sheet.rows) // _ROWS_MEASURED + 1
    texts = [sheet.columns[index], *(cell_text(row[index])[:60] for row in sheet.rows[::step])]
    widest = max(sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text) for text in texts)
    return min(max(widest + 2, 9), 60)
