"""Lays out a redline together with its effect in the market, for two dates or for a proposal."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from kisoku.compare.diff import Difference
from kisoku.compare.model import Impact
from kisoku.messages import say
from kisoku.writers.answers.rules import changes_sheet, redline
from kisoku.writers.impact.rows import impact_sheet
from kisoku.writers.impact.sections import coverage_words, figure_columns, notes, sections
from kisoku.writers.impact.strikes import backtest_notes
from kisoku.writers.sheet import Sheet
from kisoku.writers.text import table, wrapped


def diff_sheet(rows: Sequence[Difference], impact: Callable[[], Impact]) -> Sheet:
    """The effect takes time to calculate, so `impact` is called only for a format that shows it."""

    def lines() -> Iterator[str]:
        found = impact()
        if rows or not found.effects:
            yield from redline(rows) if rows else [say("answers.no-change")]
        else:
            is_postponed = all(effect.planned for effect in found.effects)
            yield say("answers.only-postponed" if is_postponed else "answers.undone")
        if found.effects or any(row.is_amendment for row in rows):
            yield from _effect_lines(found)

    return changes_sheet(
        rows, text=lines(), page=lambda: _page(impact()), document=lambda layout: _document(impact(), layout)
    )


def proposal_sheet(impact: Impact) -> Sheet:
    page, document = partial(_page, impact), partial(_document, impact)
    return replace(impact_sheet(impact), text=_proposal_lines(impact), page=page, document=document)


def notes_beside_rows(impact: Impact) -> Iterator[str]:
    """Gives what the text of an impact says and its rows have no room for."""
    for effect in impact.effects:
        yield from (f"{effect.product}: {note}" for note in notes(effect, impact.names))
        if effect.backtest:
            yield from filter(None, [*backtest_notes(effect.backtest, impact.names), effect.backtest.doubt])
    yield from filter(None, [coverage_words(impact)])


def _page(impact: Impact) -> str:
    from kisoku.writers.html import report_page  # Jinja is slow to import

    return report_page(impact)


def _document(impact: Impact, layout: str) -> bytes:
    from kisoku.writers.word.files import word_file  # and so is python-docx

    return word_file(impact, layout)


def _proposal_lines(impact: Impact) -> Iterator[str]:
    yield from wrapped(impact.title)
    for label, fact in impact.about:
        if label.code == "compare.assuming":
            yield from wrapped(fact, f"{label}: ")
    yield ""
    yield from redline(impact.differences)
    yield from _effect_lines(impact)


def _effect_lines(impact: Impact) -> Iterator[str]:
    for section in sections(impact):
        heading = say(
            "answers.effect", day=section.effects[0].day, names=section.heading, products=section.products
        )
        yield from wrapped(heading, "", "    ")
        yield from wrapped(section.summary, "  ")
        for block in section.blocks:
            if block.rows or block.points:
                yield ""
            yield from wrapped(block.lead, "  ")
            if block.rows:
                yield from table(block.headers, block.rows, "    ", figure_columns(block))
            for point in block.points:
                yield from wrapped(point, "    * ")
            for note in block.notes:
                yield from wrapped(note, "    ")
        yield ""
    yield from wrapped(coverage_words(impact))
