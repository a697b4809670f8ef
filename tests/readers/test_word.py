"""Marked changes are read as Word saves them, and as they look in text."""

import io
import zipfile
from datetime import date, time
from decimal import Decimal

import docx as python_docx
import pytest
from docx.oxml.ns import qn

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.readers.source import Source
from kisoku.readers.word.edits import find_edits
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.reader import read_document
from support import SHARED, needs_shared
from word_samples import BY, docx, numbering, paragraph, run, runs, table

LEVELS = numbering(
    ("decimal", "Rule %1.", 10), ("decimal", "%2."), ("decimal", "(%3)"), ("lowerLetter", "%4.")
)


def read(*content, **parts):
    return read_document(Source("invented.docx", docx(*content, **parts)))


def read_text(text):
    return read_document(Source("invented.txt", text.encode()))


def lines_of(texts):
    return [line.strip() for text in texts for line in text.split("\n") if line.strip()]


def accepted(document):
    return lines_of(each.now for each in document.paragraphs)


def rejected(document):
    return lines_of(each.was for each in document.paragraphs)


def edits(document):
    return [(edit.was, edit.now) for each in document.paragraphs for edit in find_edits(each)]


@needs_shared
def test_each_sample_reads_as_its_two_companions():
    def lines(file):
        paragraphs = python_docx.Document(file).element.body.iter(qn("w:p"))
        texts = ("".join(each.text or "" for each in p.iter(qn("w:t"))).strip() for p in paragraphs)
        return [text for text in texts if text]

    samples = [str(file).removesuffix("-Accepted.docx") for file in (SHARED / "word").glob("*-Accepted.docx")]
    assert len(samples) >= 9
    for sample in samples:
        document = read_document(f"{sample}.docx")
        assert accepted(document) == lines(f"{sample}-Accepted.docx"), sample
        assert rejected(document) == lines(f"{sample}-Rejected.docx"), sample


@pytest.mark.parametrize(
    "text",
    [
        "Keep [-sixteen (16)-]{+eighteen (18)+} strikes.",
        "Keep [-six-]{+eigh+}teen (1[-6-]{+8+}) strikes.",
        "Keep {+eighteen+}[-sixteen-] ({+18+}[-16-]) strikes.",
        "[-Keep sixteen (16) strikes.-]{+Keep eighteen (18) strikes.+}",
        "[-Keep sixteen (16) strikes.-]\n{+Keep eighteen (18) strikes.+}",
    ],
)
def test_a_number_is_one_edit_however_it_was_typed(text):
    assert edits(read(text)) == [("sixteen (16)", "eighteen (18)")]


def test_automatic_numbers_differ_between_the_old_and_the_new_text():
    document = read(
        paragraph("Strikes", level=0),
        paragraph("Each side.", level=1),
        paragraph("{+Tea.+}", level=2, end="ins"),
        paragraph("Rice.", level=2),
        paragraph("[-Near.-]", level=3, end="del"),
        paragraph("Far.", level=3),
        paragraph("Beans.", level=2),
        paragraph("All.", level=3),
        numbering=LEVELS,
    )
    head = ["Rule 10. Strikes", "1. Each side."]
    assert rejected(document) == [*head, "(1) Rice.", "a. Near.", "b. Far.", "(2) Beans.", "a. All."]
    assert accepted(document) == [*head, "(1) Tea.", "(2) Rice.", "a. Far.", "(3) Beans.", "a. All."]


def test_numbers_come_from_styles_and_start_again_where_a_list_says_so():
    again = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="15"/></w:lvlOverride>'
    styles = (
        '<w:style w:styleId="Base"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
        '<w:style w:styleId="Rule"><w:basedOn w:val="Base"/></w:style>'
    )
    document = read(
        paragraph("One.", properties='<w:pStyle w:val="Rule"/>'),
        paragraph("Two.", properties='<w:numPr><w:numId w:val="2"/></w:numPr>'),
        paragraph("Three.", properties='<w:pStyle w:val="Rule"/>'),
        numbering=f'{LEVELS}<w:num w:numId="2"><w:abstractNumId w:val="0"/>{again}</w:num>',
        styles=styles,
    )
    assert accepted(document) == ["Rule 10. One.", "Rule 15. Two.", "Rule 16. Three."]


def test_what_one_author_inserts_and_another_deletes_is_in_neither_text():
    undone = f'<w:ins {BY}><w:del w:author="reviewer">{run("20", tag="delText")}</w:del></w:ins>'
    second = f'<w:ins w:author="reviewer">{run("24")}</w:ins>'
    document = read(paragraph("Keep [-16-]", xml=undone + second))
    assert edits(document) == [("16", "24")]
    assert document.paragraphs[0].authors == ("drafter", "reviewer")


def test_fields_controls_boxes_and_notes_are_read_once():
    field = "".join(
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>{after}'
        for kind, after in (
            ("begin", run("REF x", tag="instrText")),
            ("separate", run("Rule 2")),
            ("end", ""),
        )
    )
    control = f"<w:sdt><w:sdtPr/><w:sdtContent>{runs(' gives [-5-]{+6+}')}</w:sdtContent></w:sdt>"
    inside = f"<w:txbxContent>{paragraph('Box [-1-]{+2+}.')}</w:txbxContent>"
    box = f"<mc:AlternateContent><mc:Choice>{inside}</mc:Choice><mc:Fallback>{inside}</mc:Fallback>"
    raised = run("1", '<w:vertAlign w:val="superscript"/>')
    rest = f'<w:r>{box}</mc:AlternateContent><w:footnoteReference w:id="2"/><w:commentReference/></w:r>'
    document = read(
        paragraph(xml=field + control + raised + rest + run("secret", "<w:vanish/>")),
        footnotes=f'<w:footnote w:id="2">{paragraph("Note [-3-]{+4+}.")}</w:footnote>',
        header=paragraph("Unchanged") + paragraph("[-Draft-]"),
    )
    assert accepted(document) == ["Rule 2 gives 6¹", "Box 2.", "Note 4."]
    assert edits(document) == [("5", "6"), ("1", "2"), ("3", "4"), ("Draft", "")]
    assert [notice.code for notice in document.notices] == ["word.unread-comments", "word.unread-hidden"]


def test_a_table_of_contents_is_passed_over():
    entry = paragraph("Rule 10. Strikes [-3-]{+4+}", properties='<w:pStyle w:val="11"/>')
    styles = '<w:style w:styleId="11"><w:name w:val="toc 1"/></w:style>'
    assert accepted(read(entry, "Rule 10. Strikes", styles=styles)) == ["Rule 10. Strikes"]


def test_strike_through_and_underlining_are_marks_but_a_heading_is_not():
    line = '<w:u w:val="single"/>'
    changed = (
        run("Keep ") + run("9", "<w:strike/>") + run("12", line) + run(" each.", '<w:strike w:val="0"/>')
    )
    assert edits(read(paragraph(xml=run("Strikes", line)), paragraph(xml=changed))) == [("9", "12")]


def test_an_old_new_table_is_one_marked_text():
    document = read(
        table(
            ["新", "旧"],
            ["第１０条　（略）\n２　上下各２４種類とする。", "第１０条　（略）\n２　上下各１６種類とする。"],
            ["３　本所が定める。", "（新設）"],
            ["（削る）", "４　申請による。"],
        )
    )
    assert edits(document) == [("１６", "２４"), ("", "３　本所が定める。"), ("４　申請による。", "")]


@pytest.mark.parametrize(
    ("text", "was", "now"),
    [
        ("until there are ~~nine (9)~~ twelve (12) strikes", "nine (9)", "twelve (12)"),
        ("until there are ~~nine~~twelve (~~9~~12) strikes", "nine (9)", "twelve (12)"),
        ("steps of JPY ~~250~~1,000 each", "250", "1,000"),
        ("a period of ~~nine months~~ one year", "nine months", "one year"),
        ("closes at ~~3:15~~3:45 p.m. daily", "3:15 p.m.", "3:45 p.m."),
        ("shall ~~not~~ trade 5 days", "not", ""),
        ("are sixteentwenty-four (1624) strikes", "sixteen (16)", "twenty-four (24)"),
        ("are twenty fourthirty-two\n(2432) strikes", "twenty four (24)", "thirty-two (32)"),
        ("are sixteen (16)twenty (20) strikes", "sixteen (16)", "twenty (20)"),
        ("are sixteentwenty-four (1625) strikes", "sixteen (16)", "twenty-four (25)"),
        ("are sixteen (1624) strikes", "sixteen (16)", "sixteen (24)"),
        ("FiveThirteen contracts", "Five", "Thirteen"),
        ("the secondthird Friday", "second", "third"),
        ("JPY 1,0002,500 apart", "1,000", "2,500"),
        ("multiplied by 25%30%.", "25%", "30%"),
        ("(As of January 1February 16, 2026)", "January 1, 2026", "February 16, 2026"),
    ],
)
def test_the_new_number_is_found_in_plain_text(text, was, now):
    assert edits(read_text(text)) == [(was, now)]


def test_ordinary_numbers_are_not_taken_for_two():
    assert edits(read_text("Seventeen, twentyfour (24), sixty-six, JPY 10,000, 2026 and 0.25 stay.")) == []


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("one hundred and five (105)", Decimal(105)),
        ("twenty-four (25)", None),
        ("JPY 2 mil.", Decimal(2_000_000)),
        ("１万円", Decimal(10_000)),
        ("２万５，０００円", Decimal(25_000)),
        ("1億2千万円", Decimal(120_000_000)),
        ("5 thousand shares", Decimal(5_000)),
        ("JPY125", Decimal(125)),
        ("the twenty-first day", Decimal(21)),
        ("the twenty-second (22nd) day", Decimal(22)),
        ("12:30 p.m.", time(12, 30)),
        ("午後３時４５分", time(15, 45)),
        ("令和９年３月１日", date(2027, 3, 1)),
        ("1 March 2027", date(2027, 3, 1)),
    ],
)
def test_figures(text, value):
    assert [figure.value for figure in find_figures(text)] == [value]


def test_equal_lengths_of_time_are_equal():
    texts = ("one year and six months", "18 months", "１年６か月", "five or six weeks", "5 weeks or 6 weeks")
    values = [find_figures(text)[0].value for text in texts]
    assert values[0] == values[1] == values[2] != values[3] == values[4]


def zipped(name, data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return packed.getvalue()


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
REFUSED = {
    "old-doc": lambda: COMPOUND + "WordDocument".encode("utf-16-le"),
    "locked": lambda: COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "pdf": lambda: b"%PDF-1.7",
    "other-kind": lambda: zipped("xl/workbook.xml", "<workbook/>"),
    "damaged": lambda: docx("Text.")[:-40],
    "empty": lambda: docx(""),
    "open-mark": lambda: b"Keep ~~9 strikes.\n\nMore.",
    "over-size": lambda: bytes(limits.DOCUMENT_FILE_BYTES + 1),
    "over-unpacked": lambda: zipped("word/media/1.bmp", bytes(limits.DOCUMENT_UNPACKED_BYTES + 1)),
    "over-text": lambda: zipped("word/document.xml", bytes(limits.DOCUMENT_XML_BYTES + 1)),
    "over-elements": lambda: docx("<w:p/>" * limits.DOCUMENT_ELEMENTS),
    "over-depth": lambda: docx("<w:sdt>" * 200 + "</w:sdt>" * 200),
    "over-paragraphs": lambda: docx("<w:p/>" * (limits.DOCUMENT_PARAGRAPHS + 1)),
    "over-characters": lambda: b"Word. " * 200_000,
    "over-paragraph": lambda: b"Word. " * 4_000,
}


@pytest.mark.parametrize("code", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_what_to_do(code):
    with pytest.raises(KisokuError) as refused:
        read_document(Source("invented.docx", REFUSED[code]()))
    assert refused.value.message.code == f"word.{code}"
    assert refused.value.message.fix


def test_entities_are_never_expanded():
    xml = '<!DOCTYPE d [<!ENTITY a "b">]><document><body><p><r><t>&a;</t></r></p></body></document>'
    with pytest.raises(KisokuError) as refused:
        read_document(Source("invented.docx", zipped("word/document.xml", xml)))
    assert refused.value.message.code == "word.damaged"
