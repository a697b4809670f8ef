"""An amendment as tracked changes of whole clauses, closing with its supplementary provisions."""

from docx.document import Document
from docx.shared import Length, Mm
from docx.table import Table

from kisoku.compare.amendment import Amendment, Passage
from kisoku.messages import say
from kisoku.readers.word.marked import OWN_AUTHOR
from kisoku.record.documents.schedule.rows import HEADERS, ScheduleRow, schedule_rows
from kisoku.writers.impact.plain_changes import source_words, unseen_edit
from kisoku.writers.text import cells
from kisoku.writers.word.paper import CELL, CLAUSE, NOTE, new_row, new_table, write
from kisoku.writers.word.provisions import numbered, provisions
from kisoku.writers.word.tracking import Tracker, kind_of, paired_lines


def write_tracked(document: Document, amendment: Amendment) -> None:
    tracker = Tracker(document, amendment.drafted_by or OWN_AUTHOR)
    for name, passages in amendment.regulations.items():
        write(document, name, "Heading 1")
        amended = [each for each in passages if each.terms]
        write(document, source_words(amended), NOTE).paragraph_format.keep_with_next = True
        shown = [each for each in passages if each.terms or (each.title and any(map(each.holds, amended)))]
        # The numbers stand in the margin, which is as wide as the longest.
        margin = Mm(6 + 2.1 * min(max(cells(each.number) for each in shown), 22))
        for passage in shown:
            _write_clause(document, passage, tracker, margin)
    if rows := list(schedule_rows(amendment)):
        write(document, say("amendment.schedule"), "Heading 1")
        write(document, say("amendment.schedule-about"), NOTE).paragraph_format.keep_with_next = True
        table = new_table(document, (72, 54, 44), HEADERS)
        for row in rows:
            _write_row(table, row, tracker)
    if sentences := numbered([each.english for each in provisions(amendment)]):
        tracker.write(document, None, say("amendment.provisions"), "Heading 1")
        for sentence in sentences:
            tracker.write(document, None, sentence, "Normal")
    write(document)  # the end of the last paragraph can be neither inserted nor deleted


def _write_clause(document: Document, passage: Passage, tracker: Tracker, margin: Length) -> None:
    """The number stands beside the title, or else beside the text."""
    kind = kind_of(passage.was, passage.now)
    has_title = bool(passage.title) and not (passage.terms and passage.title in (passage.was, passage.now))
    paragraph = write(document, "", CLAUSE)
    layout = paragraph.paragraph_format
    layout.left_indent, layout.first_line_indent = margin, -margin
    layout.tab_stops.add_tab_stop(margin)
    layout.keep_with_next = has_title or None
    tracker.add(paragraph, f"{passage.number}\t{passage.title if has_title else ''}", kind, bold=True)
    if has_title and passage.terms:
        tracker.mark_paragraph(paragraph, kind)
        paragraph = write(document, "", CLAUSE)
        paragraph.paragraph_format.left_indent = margin
    tracker.add_changed(paragraph, passage.was or "", passage.now or "")
    tracker.mark_paragraph(paragraph, kind)
    if words := unseen_edit(passage):
        write(document, words, NOTE).paragraph_format.left_indent = margin


def _write_row(table: Table, row: ScheduleRow, tracker: Tracker) -> None:
    was, now = row.sides
    added = new_row(table, may_split=len([*was.value, *now.value]) > 20)
    rule, value, source = added.cells
    if kind := kind_of(row.was, row.now):
        tracker.mark_row(added, kind)
    for text, style in [(row.name, CELL), (row.path, NOTE)] if row.path else [(row.name, CELL)]:
        tracker.write(rule, text if row.was else None, text if row.now else None, style)
    for cell, old, new, style in (
        (value, was.value, now.value, CELL),
        (source, was.source, now.source, NOTE),
    ):
        for gone, come in paired_lines(old, new):
            tracker.write(cell, gone, come, style)
