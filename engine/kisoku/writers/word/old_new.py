"""An amendment as a Japanese table of new and old (新旧対照表): new on the left, changed words underlined."""

from collections.abc import Iterator, Sequence

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph

from kisoku.compare.amendment import Amendment, Passage
from kisoku.messages import say
from kisoku.record.documents.schedule.rows import ScheduleRow, schedule_rows
from kisoku.writers.impact.plain_changes import source_words, unseen_edit
from kisoku.writers.marked_words import stretches
from kisoku.writers.word.paper import CELL, NOTE, WIDTH, new_row, new_table, writable, write
from kisoku.writers.word.provisions import numbered, provisions
from kisoku.writers.word.tracking import paired_lines

_NEW, _OLD = "新", "旧"
_UNCHANGED, _ADDED, _DELETED = "（略）", "（新設）", "（削る）"
_SPACE = "\u3000"


def write_old_new(document: Document, amendment: Amendment) -> None:
    for name, passages in amendment.regulations.items():
        table = _table(document, name, source_words([each for each in passages if each.terms]))
        for run in _runs(passages):
            _write_clauses(table, run, passages)
    if rows := list(schedule_rows(amendment)):
        table = _table(document, say("amendment.schedule"), say("amendment.schedule-about"))
        for row in rows:
            _write_rule(table, row)
    if found := list(provisions(amendment)):
        write(document, say("amendment.japanese-provisions"), "Heading 1")
        japanese, english = numbered([each.japanese for each in found]), [each.english for each in found]
        for sentence, translation in zip(japanese, english, strict=True):
            write(document, sentence).paragraph_format.keep_with_next = True
            write(document, translation, NOTE)


def _table(document: Document, name: str, about: str) -> Table:
    write(document, say("amendment.japanese-title", name=name), "Heading 1")
    for words in (about, say("amendment.japanese-legend")):
        write(document, words, NOTE).paragraph_format.keep_with_next = True
    table = new_table(document, (WIDTH / 2, WIDTH / 2), (_NEW, _OLD))
    for cell in table.rows[0].cells:
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    return table


def _runs(passages: Sequence[Passage]) -> Iterator[list[Passage]]:
    """Yields each amended clause and each clause above one alone, and the unchanged ones between in runs.

    What is under an unchanged clause goes with it, and a rule or chapter with no change is left out.
    """
    amended = [each for each in passages if each.terms]
    shown = [each for each in passages if any(map(each.holds, amended))]
    run, run_parent = list[Passage](), None
    for at, passage in enumerate(passages):
        parent = next((each for each in reversed(passages[:at]) if each.holds(passage)), None)
        if passage not in shown and parent not in shown:
            continue
        if run and (passage in shown or parent is not run_parent):
            yield run
            run = []
        if passage in shown:
            yield [passage]
        else:
            run, run_parent = [*run, passage], parent
    if run:
        yield run


def _write_clauses(table: Table, run: Sequence[Passage], passages: Sequence[Passage]) -> None:
    first, last = run[0], run[-1]
    new, old = new_row(table, may_split=len(first.now or first.was or "") > 1200).cells
    if first.terms:
        title = "" if first.title in ("", first.was, first.now) else first.title + "\n"
        _write_pair(new, old, first.was, first.now, CELL, first.number + _SPACE + title)
        if edit := unseen_edit(first):
            write(new, edit, NOTE)
            write(old, edit, NOTE)
        return
    is_above = any(each.terms and first.holds(each) for each in passages)
    joint = "・" if len(run) == 2 else "～"
    numbers = first.number + (joint + last.number if run[1:] else "")
    for cell in (new, old):
        paragraph = write(cell, numbers + _SPACE, CELL, bold=is_above)
        _add(paragraph, first.title if is_above and first.title else _UNCHANGED, is_changed=False)
        paragraph.paragraph_format.keep_with_next = is_above or None


def _write_rule(table: Table, row: ScheduleRow) -> None:
    was, now = row.sides
    new, old = new_row(table, may_split=len([*was.value, *now.value]) > 40).cells
    _write_pair(new, old, row.name if row.was else None, row.name if row.now else None, CELL)
    for before, after, style in ((was.value, now.value, CELL), (was.source, now.source, NOTE)):
        for gone, come in paired_lines(before, after):
            _write_pair(new, old, gone, come, style, opposite=False)
    for cell, side in ((new, row.now), (old, row.was)):
        if side and row.path:
            write(cell, row.path, NOTE)


def _write_pair(
    new: _Cell,
    old: _Cell,
    was: str | None,
    now: str | None,
    style: str,
    lead: str = "",
    *,
    opposite: bool = True,
) -> None:
    """With `opposite`, a side that lacks the text says so."""
    pairs = list(stretches(was or "", now or ""))
    for cell, text, side, lacking in ((new, now, 1, _DELETED), (old, was, 0, _ADDED)):
        if text is not None:
            paragraph = write(cell, "", style)
            _add(paragraph, lead, is_changed=was is None or now is None, bold=True)
            for pair in pairs:
                _add(paragraph, pair[side], is_changed=pair[0] != pair[1])
        elif opposite:
            write(cell, lacking, style)


def _add(paragraph: Paragraph, text: str, *, is_changed: bool, bold: bool = False) -> None:
    if text:
        run = paragraph.add_run(writable(text))
        run.bold, run.underline = bold or None, is_changed or None
