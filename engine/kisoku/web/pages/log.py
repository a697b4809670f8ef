"""The log of adoptions, one revision's text, its withdrawal, and updating the copy."""

from contextlib import suppress

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku import InvalidRulebooks
from kisoku.api import record
from kisoku.messages import say
from kisoku.web.page import Page, asked, download, go_to, link, table_file
from kisoku.web.typed import signed_form
from kisoku.web.workbench import bench
from kisoku.writers.answers.record import log_sheet

pages = Blueprint("log", __name__)


@pages.get("/log")
def show() -> Response:
    """Works even if the rulebooks have errors, because withdrawing a revision may fix them."""
    rows = record.log(bench().folder)
    if asked("format"):
        return table_file(log_sheet(rows), "log")
    unlogged = record.unlogged(bench().folder)
    return Page("log.html", rows=rows[::-1], unlogged=unlogged, notices=rows.notices).render()


@pages.get("/log/revision")
def revision() -> Response:
    found = record.find_revision(asked("revision"), bench().folder)
    if found.document and asked("format"):
        return download(found.document.text.encode(), "yaml", found.name.rpartition(".")[0])
    page = Page("revision.html", revision=found, rows=found.log[::-1], notices=found.notices, changes=())
    with suppress(InvalidRulebooks):  # its text can still be read
        history = bench().books().history()
        page.add(changes=[row for row in history if row.step.place.document == found.document])
    return page.render()


@pages.route("/log/withdraw", methods=["GET", "POST"])
def withdraw() -> Response:
    name, folder = asked("revision"), bench().folder
    address = link("log.withdraw", revision=name)
    typed = signed_form(address)
    page = Page("withdraw.html", address=address, typed=typed, withdrawal=None, findings=())
    with page.answering():
        page.add(withdrawal=record.withdraw(name, folder, dry_run=True))
        if request.method == "POST":
            why, by = typed.needed("why", say("pages.withdrawal-needs-why")), typed.needed("by")
            done = record.withdraw(name, folder, why=why, by=by)
            bench().store.forget_typed(address)
            return go_to("log.show", withdrawn=done.revision)
    return _answered(page)


@pages.route("/log/update", methods=["GET", "POST"])
def update() -> Response:
    """Shows what bringing the copy up to the shipped rulebooks would change, and then does it."""
    folder, address = bench().folder, link("log.update")
    typed = signed_form(address)
    page = Page("update.html", address=address, typed=typed, update=None, findings=())
    with page.answering():
        page.add(update=record.update(folder, dry_run=True))
        if request.method == "POST":
            done = record.update(folder, by=typed.needed("by"))
            bench().store.forget_typed(address)
            return go_to("log.show", updated="partly" if done.notices else "yes")
    return _answered(page)


def _answered(page: Page) -> Response:
    """A page that only says that something cannot be done is no failure. An attempt to do it is one."""
    return page.render(None if request.method == "POST" else 200)
