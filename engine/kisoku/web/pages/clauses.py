"""The regulations clause by clause, with a page for each from which it can be amended."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api.clause_pages import clause_page
from kisoku.api.clauses import regulations
from kisoku.api.documents import import_regulation
from kisoku.web.page import Page, asked, asked_books, posted
from kisoku.web.uploads import chosen_file, uploads
from kisoku.web.workbench import bench

pages = Blueprint("clauses", __name__)


@pages.route("/clauses/import", methods=["GET", "POST"])
def import_text() -> Response:
    """Stores the user's own copy of a regulation. The upload is kept, in case its date is asked for."""
    books, key, given = bench().books(), uploads("file")["file"], posted("on", "regulation")
    page = Page("import.html", kept=key, typed=given, imported=None, regulations=regulations(books))
    if request.method == "POST":
        with page.answering():
            day, regulation = given["on"] or None, given["regulation"] or None
            path, rows = import_regulation(chosen_file(key), bench().folder, on=day, regulation=regulation)
            page.add(imported=rows, revision=path.name, notices=rows.notices)
    return page.render()


@pages.get("/clauses")
def show() -> Response:
    books, reference = bench().books(), asked("ref")
    page = Page("clauses.html", on=asked("on") or books.day(None), found=None, contents={})
    with page.answering():
        books = asked_books()
        day = books.day(asked("on") or None)
        if reference:
            found = clause_page(books, reference, day)
            page.add(on=day, found=found, notices=found.clauses.notices)
        else:
            tops = [row for row in books.clause(on=day) if not row.depth]
            contents = {name: [row for row in tops if row.regulation == name] for name in regulations(books)}
            page.add(on=day, contents=contents)
    return page.render()
