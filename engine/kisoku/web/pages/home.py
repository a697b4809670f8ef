"""The home page: a search, the usual tasks, the revisions, and how far the record is checked."""

from flask import Blueprint
from werkzeug.wrappers import Response

from kisoku.api.browsing import summarize
from kisoku.api.drafting import products_with_ladders
from kisoku.web.page import Page, asked, asked_books
from kisoku.web.workbench import bench

pages = Blueprint("home", __name__)

_MOST_FOUND = 50


@pages.get("/")
def show() -> Response:
    books = bench().books()
    overview, examples = summarize(books)
    page = Page("home.html", today=books.day(None), examples=examples, **overview._asdict())
    page.add(drafts=bench().open_drafts(), with_ladders=products_with_ladders(books))
    return page.render()


@pages.get("/search")
def search() -> Response:
    page = Page("search.html", on=asked("on") or bench().books().day(None), hits=None, most=_MOST_FOUND)
    with page.answering():
        if asked("q"):
            hits = asked_books().search(asked("q"), on=asked("on") or None, limit=_MOST_FOUND)
            page.add(hits=hits, notices=hits.notices)
    return page.render()
