"""Puts a Word file together: an amendment's text, which for a proposal follows the committee's report."""

from contextlib import suppress
from pathlib import Path

from docx.document import Document

from kisoku.compare.amendment import Amendment
from kisoku.compare.model import Impact
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.readers.source import Source
from kisoku.readers.word.package import Package
from kisoku.record.documents.schedule.rows import long_date
from kisoku.writers.impact.front_page import front_page
from kisoku.writers.sheet import OLD_NEW
from kisoku.writers.word.old_new import write_old_new
from kisoku.writers.word.paper import NOTE, new_document, to_bytes, write
from kisoku.writers.word.report import write_details, write_front_page
from kisoku.writers.word.tracked_text import write_tracked


def word_file(impact: Impact, layout: str) -> bytes:
    """The text comes last, so that the file closes with supplementary provisions, as an amendment does."""
    amendment = impact.amendment()
    document = new_document(amendment.title)
    if impact.is_proposal:
        page = front_page(impact, amendment)
        write_front_page(document, page)
        write_details(document, impact, page)
    title = write(document, say("amendment.text") if impact.is_proposal else amendment.title, "Title")
    title.paragraph_format.page_break_before = impact.is_proposal or None
    for note in amendment.notes:
        write(document, note, NOTE)
    _write_text(document, amendment, layout)
    return to_bytes(document)


def refuse_to_replace_others(file: Path) -> None:
    """A Word file that a person has saved may be the only copy, whereas a report can be written again."""
    with suppress(KisokuError):
        if not file.is_file() or Package(Source.from_path(file)).is_last_saved_by_kisoku:
            return
    raise KisokuError(say("output.not-own-word-file", file=file))


def _write_text(document: Document, amendment: Amendment, layout: str) -> None:
    if amendment.why:
        write(document, say("amendment.why", why=amendment.why))
    if amendment.published:
        write(document, say("amendment.published", day=long_date(amendment.published)))
    if not amendment.terms:
        write(document, say("amendment.nothing"))
    elif layout == OLD_NEW:
        write_old_new(document, amendment)
    else:
        write_tracked(document, amendment)
