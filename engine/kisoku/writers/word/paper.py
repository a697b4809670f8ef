"""An A4 Word document with Kisoku's styles, and the plain paragraphs and tables that go in it."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table, _Cell, _Row
from docx.text.paragraph import Paragraph

from kisoku.readers.word.marked import OWN_AUTHOR
from kisoku.writers.text import safe

WIDTH = 170  # millimetres between the margins
NOTE, CELL, CLAUSE, POINT = "Note", "Table Text", "Clause", "List Bullet"

_INK, _SOFT = "1B2430", "566170"
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")
# Size in points, whether bold, colour, and the points before and after.
_STYLES = {
    "Normal": (10, False, _INK, 0, 5),
    "Title": (17, True, _INK, 0, 8),
    "Heading 1": (13, True, _INK, 16, 6),
    "Heading 2": (11, True, _INK, 12, 4),
    CLAUSE: (10, False, _INK, 2, 6),
    CELL: (9.5, False, _INK, 0, 2),
    POINT: (9.5, False, _INK, 0, 2),
    NOTE: (8.5, False, _SOFT, 2, 3),
    "Footer": (8, False, _SOFT, 0, 0),
}


def element(tag: str, **attributes: object) -> BaseOxmlElement:
    """Makes a piece of Word's XML for which python-docx has no call."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def writable(text: str) -> str:
    """Spells out the characters that XML cannot hold."""
    return _NOT_XML.sub("\ufffd", safe(text))


def new_document(title: str) -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    page.footer_distance = Mm(10)
    _set_styles(document)
    _number_pages(page.footer.paragraphs[0])
    about = document.core_properties
    about.title, about.comments = writable(title)[:255], ""
    about.author = about.last_modified_by = OWN_AUTHOR
    about.created = about.modified = datetime.now(UTC).replace(microsecond=0)
    # Without this, Word opens the file in its compatibility mode.
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    return document


def _set_styles(document: Document) -> None:
    for name, (size, bold, colour, before, after) in _STYLES.items():
        if name not in document.styles:
            document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
        style = document.styles[name]
        for inherited in style.element.xpath(".//w:rFonts | .//w:pBdr | .//w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.bold = "Arial", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour)
        style.element.rPr.rFonts.set(qn("w:eastAsia"), "Yu Gothic")
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.05
    points = document.styles[POINT].paragraph_format
    points.left_indent, points.first_line_indent = Mm(4), Mm(-4)
    points.tab_stops.add_tab_stop(Mm(4))
    # Otherwise Word may set Japanese in the forms of Chinese.
    for language in document.styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:eastAsia"), "ja-JP")


def _number_pages(footer: Paragraph) -> None:
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    field = element("fldSimple", instr="PAGE")
    field.append(footer.add_run("1")._r)
    footer._p.append(field)


def write(place: Document | _Cell, text: str = "", style: str = "Normal", *, bold: bool = False) -> Paragraph:
    """Adds a paragraph. A new cell comes with an empty one, which is used first."""
    if isinstance(place, _Cell) and len(place.paragraphs) == 1 and place.paragraphs[0]._p.pPr is None:
        paragraph: Paragraph = place.paragraphs[0]
    else:
        paragraph = place.add_paragraph()
    # Setting the style by its name searches all styles each time, which is slow in a long document.
    paragraph._p.style = style.replace(" ", "")
    if text:
        paragraph.add_run(writable(text)).bold = bold or None
    return paragraph


def new_table(document: Document, widths: Sequence[float], headers: Sequence[str] = ()) -> Table:
    """Widths are in millimetres. The headers are repeated on each page."""
    table: Table = document.add_table(0, len(widths))
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    borders, margins = element("tblBorders"), element("tblCellMar")
    for side in ("top", "left", "bottom", "right", "insideH", "insideV"):
        borders.append(element(side, val="single", sz=4, color="B4BDC8"))
    for side, twips in (("top", 60), ("left", 100), ("bottom", 20), ("right", 100)):
        margins.append(element(side, w=twips, type="dxa"))
    layout = table._tbl.tblPr.find(qn("w:tblLayout"))
    layout.addprevious(borders)
    layout.addnext(margins)
    if headers:
        row = new_row(table)
        row._tr.get_or_add_trPr().append(element("tblHeader"))
        for cell, header in zip(row.cells, headers, strict=True):
            write_label(cell, header).paragraph_format.keep_with_next = True
    return table


def new_row(table: Table, *, may_split: bool = False) -> _Row:
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    if not may_split:
        row._tr.get_or_add_trPr().append(element("cantSplit"))
    return row


def write_label(cell: _Cell, text: str) -> Paragraph:
    cell._tc.get_or_add_tcPr().append(element("shd", val="clear", color="auto", fill="F4F6F8"))
    return write(cell, text, CELL, bold=True)


def to_bytes(document: Document) -> bytes:
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
