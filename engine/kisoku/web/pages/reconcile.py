"""Uploaded settlement files against the rules."""

from flask import Blueprint
from werkzeug.wrappers import Response

from kisoku.api.drafting import Reconciliation, from_suspicions, new_key
from kisoku.api.inputs import SPELLING
from kisoku.api.reconciliation import reconcile
from kisoku.api.rulebooks import Rulebooks
from kisoku.web import progress
from kisoku.web.page import Page, asked, go_to, posted, table_file
from kisoku.web.uploads import asked_files, read_options, uploads
from kisoku.web.workbench import bench
from kisoku.writers.answers.breaks import breaks_sheet

pages = Blueprint("reconcile", __name__)

_MOST_SHOWN = 500


@pages.post("/reconcile")
def upload() -> Response:
    return go_to("reconcile.show", **posted(*SPELLING), **uploads("files", "actions"))


@pages.post("/reconcile/draft")
def draft() -> Response:
    """Opens the amendment that would explain the listings as a new draft. The address names the files."""
    books = bench().books()
    text = from_suspicions(books, _reconciled(books))
    return go_to("amend.show", draft=bench().store.save(new_key(), text).key)


@pages.get("/reconcile")
def show() -> Response:
    books, page = bench().books(), Page("reconcile.html", found=None, reading=SPELLING)
    with page.answering():
        if asked("files"):
            found = _reconciled(books)
            if asked("format"):
                return table_file(breaks_sheet(found), "breaks", *found.days[-1:])
            page.add(found=found, entries=found.entries(), most=_MOST_SHOWN, notices=found.notices)
    return page.render()


def _reconciled(books: Rulebooks) -> Reconciliation:
    files, actions = bench().upload("files"), asked_files("actions")
    return reconcile(books, files, actions=actions, options=read_options(), progress=_report)


def _report(done: int, total: int) -> None:
    progress.report(f"Checking file {done + 1} of {total}…" if done < total else "Looking for amendments…")
