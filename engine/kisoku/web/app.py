"""The web application: its pages, its guards, and what it shows when something is wrong."""

import mimetypes
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, g, render_template, request, send_file
from werkzeug.exceptions import HTTPException

from kisoku.api.clauses import cited
from kisoku.api.common import findings_of
from kisoku.api.drafting import DRAFT_NAME, finding_key
from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.messages.words import sentence_case
from kisoku.web import guards, progress, typed
from kisoku.web.page import Page, asked, here, link, without_package_folder
from kisoku.web.pages import (
    amend,
    clauses,
    compare,
    drafts,
    evaluate,
    forms,
    home,
    log,
    market,
    proposal,
    reconcile,
    rules,
    strikes,
    terms,
    yaml_view,
)
from kisoku.web.workbench import UPLOAD_BYTES, Workbench
from kisoku.writers.html import TEMPLATES, environment

_HERE = Path(__file__).parent
_PAGES = (
    *(home, clauses, rules, evaluate, compare, market, strikes, terms, reconcile),
    *(amend, drafts, forms, yaml_view, typed, proposal, log, progress),
)


class _App(Flask):
    def create_jinja_environment(self) -> Any:
        """Uses the reports' environment, so that pages and reports show rules and findings alike."""
        shared = environment(_HERE / "templates")
        shared.finalize = without_package_folder
        shared.filters.update(
            for_page=_for_page,
            unique_findings=_unique_findings,
            as_choices=_as_choices,
            sentence=sentence_case,
            in_words=_in_words,
            day_before=lambda day: day - timedelta(1),
        )
        shared.globals.update(
            asked=asked, here=here, link=link, draft_name=DRAFT_NAME, finding_key=finding_key
        )
        shared.globals.update(
            cited=_cited, request=request, g=g, bench=self.extensions["kisoku"], most_bytes=UPLOAD_BYTES
        )
        return shared

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ.get("PATH_INFO", "").startswith(("/static/", progress.ADDRESS)):
            return self.wsgi_app(environ, start_response)
        with progress.turn():
            return self.wsgi_app(environ, start_response)


def create_app(rulebooks: Path | None = None) -> Flask:
    # Windows takes these types from its registry, where other programs often set them wrongly.
    for extension, kind in ((".js", "text/javascript"), (".css", "text/css"), (".svg", "image/svg+xml")):
        mimetypes.add_type(kind, extension)
    app = _App(__name__)
    app.extensions["kisoku"] = Workbench(rulebooks)
    app.config.update(guards.LIMITS)
    app.before_request(guards.refuse_strangers)
    app.before_request(guards.refuse_repeats)
    app.after_request(guards.add_headers)
    for module in _PAGES:
        app.register_blueprint(module.pages)
    app.add_url_rule("/static/base.css", "base_css", lambda: send_file(TEMPLATES / "base.css", "text/css"))
    app.register_error_handler(KisokuError, _unanswered)
    app.register_error_handler(HTTPException, _trouble)
    return app


def _for_page(said: Any) -> Any:
    """Words a message or a finding for a page. What a user wrote stays as it is."""
    if isinstance(said, Message) and "books" in g:
        return said.on_page(g.books.names.mention)
    return said.on_page() if hasattr(said, "on_page") else said


def _in_words(phrase: str) -> str:
    """Writes the names in a rule's phrase as ordinary words, for readers who never see the rulebooks."""
    return re.sub(r"\bsq\b", "SQ", str(phrase).replace("_", " ")).replace(" * ", " × ")


def _as_choices(choices: Iterable[str]) -> Mapping[str, Any]:
    """In a plain list of choices, each is its own label."""
    return choices if isinstance(choices, Mapping) else {each: each for each in choices}


def _cited(cite: str) -> list[tuple[str, str]]:
    return cited(g.books, cite)


def _unique_findings(findings: Iterable[Any]) -> list[Any]:
    return list({finding_key(each): each for each in findings}.values())


def _unanswered(error: KisokuError) -> Any:
    if findings := findings_of(error):
        if request.blueprint == "proposal" and "books" in g:  # they loaded, so the draft is at fault
            return render_template("unsound.html", findings=findings), 400
        return render_template("broken.html", findings=findings), 503
    page = Page("trouble.html")
    page.refuse(error)
    return page.render()


def _trouble(error: HTTPException) -> Any:
    heading, text = error.name, say("pages.go-back")
    if error.code == 404:
        heading, text = "No such page", say("pages.no-page")
    elif error.code == 413:
        heading, text = guards.why_too_large(error)
    elif error.code == 500:
        heading, text = "Something went wrong inside Kisoku", say("pages.own-fault")
    return render_template("trouble.html", problem={"heading": heading, "text": text}), error.code
