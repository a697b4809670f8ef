"""What every page does: read its address, show a problem beside its form, and offer a download."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from flask import Response, current_app, g, redirect, render_template, request
from werkzeug.wrappers import Response as Reply

from kisoku import InvalidRulebooks
from kisoku.api.drafting import FieldError, shipped_folder
from kisoku.api.record import Refused
from kisoku.api.rulebooks import Rulebooks
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.messages import say
from kisoku.web.workbench import Gone, bench
from kisoku.writers.formats import to_bytes
from kisoku.writers.sheet import LAYOUTS, Sheet

_SHIPPED = f"{shipped_folder()}{os.sep}"
_DATED_PAGES = ("clauses", "rules", "evaluate", "compare", "market", "strikes", "terms")
_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "ics": "text/calendar",
    "html": "text/html",
    "yaml": "application/yaml",
}


class Page:
    def __init__(self, template: str, **values: Any) -> None:
        self._template, self._status = template, 200
        self._values = {"problem": None, "notices": (), **values}

    def add(self, **values: Any) -> None:
        self._values |= values

    @contextmanager
    def answering(self) -> Iterator[None]:
        """A question that has no answer leaves the page's form in place, with the reason under it."""
        try:
            yield
        except InvalidRulebooks:
            raise
        except KisokuError as error:
            self.refuse(error)

    def refuse(self, error: KisokuError) -> None:
        self._status, heading = 400, "That did not work"
        if isinstance(error, Gone):
            self._status, heading = 410, error.heading
        elif isinstance(error, NotOnRecord):
            self._status, heading = 404, "Not on record"
        elif isinstance(error, Refused):
            self.add(findings=error.findings)
        field = error.field if isinstance(error, FieldError) else ""
        self.add(
            problem={"heading": heading, "text": error.message, "mild": self._status != 400, "field": field}
        )
        if "books" in g and not self._values["notices"]:
            self.add(notices=g.books.left_out)  # it may be why there is no answer

    def render(self, status: int | None = None) -> Reply:
        return Response(render_template(self._template, **self._values), status or self._status)


def without_package_folder(shown: Any) -> Any:
    """Names a shipped file as a user's own copy would. Where Kisoku is installed is of no use to a reader."""
    return shown.replace(_SHIPPED, "") if isinstance(shown, str) and _SHIPPED in shown else shown


def asked(name: str) -> str:
    return request.args.get(name, "").strip()


def asked_books(rules_of: str = "") -> Rulebooks:
    """Loads the rulebooks as they were known on the day that the address gives, if it gives one."""
    return bench().books(rules_of or None, asked("known_on") or None)


def posted(*names: str) -> dict[str, str]:
    return {name: request.form.get(name, "").strip() for name in names}


def link(endpoint: str, /, **values: Any) -> str:
    """Makes an address without its empty parts. It keeps "Known on", if its page has that field."""
    if endpoint.partition(".")[0] in _DATED_PAGES:
        values = {"known_on": asked("known_on"), **values}
    parts: dict[str, Any] = {name: value for name, value in values.items() if value not in (None, "")}
    return current_app.url_for(endpoint, **parts)


def here(page: str = "", /, **changes: Any) -> str:
    """Makes this address with some parts changed, or the same question put to another page."""
    # Flask gives names such as _anchor and _scheme a meaning of its own.
    given = {name: value for name, value in request.args.items() if not name.startswith("_")}
    return link(page or request.endpoint or "home.show", **{**given, **(request.view_args or {}), **changes})


def go_to(endpoint: str, /, **values: Any) -> Reply:
    """Redirects after a form is posted, so that every page has an address that can be reloaded."""
    return redirect(link(endpoint, **values), 303)


def table_file(sheet: Sheet, *name: object, formats: Sequence[str] = ("csv", "xlsx")) -> Reply:
    """Sends a sheet in the format that the address asks for."""
    extension = asked("format")
    if sheet.page and extension == "html":
        return download(sheet.page().encode("utf-8", "replace"), extension, *name)
    if sheet.document and extension == "docx":
        layout = asked("layout") if asked("layout") in LAYOUTS else LAYOUTS[0]
        return download(to_bytes(sheet, ".docx", layout=layout), extension, *name, asked("layout"))
    if extension not in formats:
        raise KisokuError(say("pages.wrong-format", formats=" or ".join(formats), extension=extension))
    return download(to_bytes(sheet, f".{extension}"), extension, *name)


def download(data: bytes, extension: str, *name: object) -> Reply:
    words = "-".join(str(part) for part in name if part)
    stem = "".join(letter if letter.isascii() and letter.isalnum() else "-" for letter in words)[:120]
    reply = Response(data, mimetype=_TYPES[extension])
    reply.headers.set("Content-Disposition", "attachment", filename=f"{stem}.{extension}")
    return reply
