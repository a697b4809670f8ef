"""Writes HTML, with the template environment that reports and the workbench share."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path, PurePath

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from kisoku.compare.model import Impact
from kisoku.language.values import show_cell, with_weekday
from kisoku.messages import say
from kisoku.messages.words import counted, listed
from kisoku.rulebook.rules import Reasons, Rule, Table, is_product, split_path
from kisoku.writers import charts
from kisoku.writers.impact import sections as wording
from kisoku.writers.impact.contracts import charted, is_visible
from kisoku.writers.impact.front_page import front_page
from kisoku.writers.impact.plain_changes import source_words, unseen_edit, when
from kisoku.writers.impact.redline import by_day, day_notes, other_changes, step_notes
from kisoku.writers.marked_words import marked_words

TEMPLATES = Path(__file__).with_name("templates")

_URL = re.compile(r"(https?://[^\s<>\"']*[^\s<>\"'.,;:)])", re.IGNORECASE)
_DATE = re.compile(r"([0-9]{4}-[0-9]{2}(?:-[0-9]{2})?)")


def environment(*extra_template_folders: Path | str) -> Environment:
    """Templates are looked for in the folders given, then among the shared ones."""
    found = Environment(
        loader=FileSystemLoader([*extra_template_folders, TEMPLATES], encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.filters.update(number=show_cell, counted=counted, listed=listed, cite=cite)
    found.filters.update(prose=prose, with_weekday=with_weekday, file_name=lambda path: PurePath(path).name)
    found.filters.update(owner=lambda row: split_path(row.rule)[0])
    functions = (split_path, is_product, rule_rows, marked_rows, marked_words, by_day, other_changes)
    found.globals.update({function.__name__: function for function in functions})
    found.globals.update(day_notes=day_notes, step_notes=step_notes)
    found.globals.update(say=say, when=when, source_words=source_words, unseen_edit=unseen_edit)
    found.globals.update(charts=charts, wording=wording, charted=charted, is_visible=is_visible)
    found.tests.update(figure=wording.is_figure)
    return found


def report_page(impact: Impact) -> str:
    """Writes an impact study as one page that needs no other file."""
    css = "".join((TEMPLATES / name).read_text(encoding="utf-8") for name in ("base.css", "front_page.css"))
    amendment = impact.amendment()
    page = front_page(impact, amendment) if impact.is_proposal else None
    return (
        environment()
        .get_template("report.html")
        .render(impact=impact, amendment=amendment, page=page, css=css)
    )


def cite(text: str) -> Markup:
    """A citation as text, in which only http and https addresses become links."""
    link = Markup('<a href="{0}" rel="noreferrer">{0}</a>')
    parts = enumerate(_URL.split(str(text)))
    return Markup().join(link.format(part) if at % 2 else escape(part) for at, part in parts)


def prose(text: str) -> Markup:
    """A sentence whose dates do not break across lines."""
    whole = Markup('<span class="nowrap">{}</span>')
    parts = enumerate(_DATE.split(str(text)))
    return Markup().join(whole.format(part) if at % 2 else escape(part) for at, part in parts)


def rule_rows(rule: Rule | None) -> list[tuple[str, str]]:
    """A case and its answer for each band or reason. Nothing for a rule that is not laid out in rows."""
    match rule.body if rule else None:
        case Table(by, bands):
            return [(f"By {by}:", ""), *((band.words, _figure(band.then)) for band in bands)]
        case Reasons(reasons, otherwise):
            return [
                *((f"when {case}", str(reason)) for case, reason in reasons),
                ("otherwise", str(otherwise)),
            ]
    return []


def _figure(text: str) -> str:
    return f"{int(text):,}" if re.fullmatch(r"[1-9][0-9]{3,23}", text) else str(text)


def marked_rows(old: Rule | None, new: Rule | None) -> Iterator[tuple[str, str, str]]:
    """The rows of two versions of a table, each marked same, del or ins."""
    before, after = (rule_rows(rule) or ([(rule.text, "")] if rule else []) for rule in (old, new))
    for kind, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
        yield from (("same" if kind == "equal" else "del", *row) for row in before[start:end])
        yield from (("ins", *row) for row in after[new_start:new_end] if kind != "equal")
