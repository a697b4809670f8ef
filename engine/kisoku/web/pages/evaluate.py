"""Works out one rule, for one case or for each row of an uploaded file."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api.browsing import can_be_run, owner_of, product_names
from kisoku.api.evaluation import RuleToRun
from kisoku.api.inputs import SPELLING
from kisoku.web.page import Page, asked, asked_books, go_to, posted, table_file
from kisoku.web.pages.rules import INPUT, try_rule
from kisoku.web.uploads import asked_files, read_options, uploads
from kisoku.web.workbench import bench
from kisoku.writers.answers.values import rows_sheet

pages = Blueprint("evaluate", __name__)

_MOST_SHOWN = 200


@pages.post("/eval")
def upload() -> Response:
    given = posted(
        "rule", "on", "known_on", *SPELLING, *(name for name in request.form if name.startswith(INPUT))
    )
    return go_to("evaluate.show", **given, **uploads("input"))


@pages.get("/eval")
def show() -> Response:
    books, path = bench().books(), asked("rule")
    product = asked("product") or owner_of(path)
    path = path if owner_of(path) == product else ""
    page = Page(
        "eval.html", names=product_names(books), product=product, path=path, rules={}, reading=SPELLING
    )
    page.add(on=asked("on") or books.day(None), inputs={}, typed={}, answered=None, entry=None)
    with page.answering():
        books = asked_books()
        day = books.day(asked("on") or None)
        rows = books.show(product, on=day) if product else []
        page.add(on=day, rules={row.rule: row.name for row in rows if can_be_run(row)})
        if path:
            rule = RuleToRun(books, path, day)
            page.add(entry=books.show(path, on=day)[0])
            if files := asked_files("input"):
                given = {name: asked(INPUT + name) for name in rule.inputs if asked(INPUT + name)}
                answered = rule.answer_file(given, files[0], read_options(), explain=bool(asked("format")))
                if asked("format"):
                    return table_file(rows_sheet(answered, explain=True), "answers", path, day)
                page.add(answered=answered, notices=answered.notices, most=_MOST_SHOWN, prefix=INPUT)
                page.add(inputs=rule.inputs, typed={name: given.get(name, "") for name in rule.inputs})
            else:
                try_rule(page, rule, at_once=True)
    return page.render()
