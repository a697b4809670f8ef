"""Builders of invented files."""

import io
import zipfile

from openpyxl import Workbook

from kisoku.readers.source import Source


def source(content: str | bytes, name: str = "data.csv") -> Source:
    return Source(name, content.encode() if isinstance(content, str) else content)


def workbook(*, merged: tuple[str, ...] = (), **sheets: list[list[object]]) -> bytes:
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
        for cells in merged:
            page.merge_cells(cells)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def zipped(members: dict[str, bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()
