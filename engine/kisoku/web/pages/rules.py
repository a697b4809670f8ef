"""The rules on a date: an index, a product's rules, a search, and one rule with its history and a trial."""

from datetime import date
from typing import Any

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api.browsing import owner_names, owner_of, products_using, search
from kisoku.api.evaluation import RuleToRun
from kisoku.api.rulebooks import Rulebooks
from kisoku.errors import KisokuError
from kisoku.messages import Rows
from kisoku.web.page import Page, asked, asked_books, table_file
from kisoku.web.workbench import bench
from kisoku.writers.answers.rules import rules_sheet

pages = Blueprint("rules", __name__)

_MOST_FOUND = 300
INPUT = "in."  # so that an input may be called 'on' or 'format'


@pages.get("/rules")
@pages.get("/rules/<path>")
def show(path: str = "") -> Response:
    books = bench().books()
    page = Page("rules.html", path=path, on=asked("on") or books.day(None), q=asked("q"))
    with page.answering():
        books = asked_books()
        day = books.day(asked("on") or None)
        history = books.history(path) if path else []
        if any(row.rule == path for row in history) and not asked("format"):
            return _one_rule(books, path, day)
        page.add(on=day, names=owner_names(books, day), products=books.products(on=day))
        rows = search(books, asked("q"), path, day) if asked("q") else _rules(books, path, day)
        if asked("format"):
            return table_file(rules_sheet(rows), "rules", path, day)
        page.add(notices=rows.notices, count=len(rows))
        if path or asked("q"):
            page.add(sections=_sections(rows[:_MOST_FOUND] if asked("q") else rows), most=_MOST_FOUND)
            page.add(revised=list(dict.fromkeys(row.effective for row in history)))
    return page.render()


def _rules(books: Rulebooks, path: str, day: date) -> Rows[Any]:
    return books.show(path, on=day, contract=asked("contract") or None)


def _sections(rows: list[Any]) -> dict[str, list[Any]]:
    """Groups rules by owner and first part of the path. An owner's ungrouped rules come first, together."""
    sections: dict[str, list[Any]] = {}
    for row in rows:
        owner = owner_of(row.rule)
        local = row.rule.removeprefix(f"{owner}.")
        sections.setdefault(owner, [])
        sections.setdefault(f"{owner}.{local.split('.')[0]}" if "." in local else owner, []).append(row)
    return {path: entries for path, entries in sections.items() if entries}


def _one_rule(books: Rulebooks, path: str, day: date) -> Response:
    """The history is there even on a day when the rule is not."""
    page = Page("rule.html", path=path, on=day, history=books.history(path)[::-1])
    page.add(inheritors=(), inputs={}, typed={})
    with page.answering():
        rows = _rules(books, path, day)
        page.add(entry=rows[0], notices=rows.notices, names=owner_names(books, day))
        page.add(inheritors=products_using(books, rows[0], day))
        if rows[0].of_product:
            try_rule(page, RuleToRun(books, path, day, asked("contract") or None))
    return page.render()


def try_rule(page: Page, rule: RuleToRun, *, at_once: bool = False) -> None:
    """Adds a rule's inputs and its answer to a page. `at_once` also answers a rule that is a plain value."""
    typed = {name: asked(INPUT + name) for name in rule.inputs}
    page.add(inputs=rule.inputs, typed=typed, prefix=INPUT)
    is_asked = any(name.startswith(INPUT) for name in request.args)
    if is_asked or (not rule.inputs and (rule.derived or at_once)):
        try:
            answer, steps = rule.answer({name: text for name, text in typed.items() if text})
            page.add(answer=answer, steps=steps)
        except KisokuError as error:
            page.refuse(error)
            page.add(tried=True)
