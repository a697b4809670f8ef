"""What follows drafting: a proposal's impact, its downloads, and its adoption."""

from dataclasses import replace
from typing import Any

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku import InvalidRulebooks
from kisoku.api import record
from kisoku.api.browsing import product_names
from kisoku.api.clauses import proposal_by_clause
from kisoku.api.drafting import (
    Draft,
    DraftView,
    Fields,
    Impact,
    draft_impact,
    edits_in,
    effective_day,
    view_draft,
)
from kisoku.api.impact import assess_proposal
from kisoku.api.rulebooks import Rulebooks
from kisoku.api.validation import fails
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.web.page import Page, asked, download, go_to, link, posted, table_file
from kisoku.web.pages.drafts import adopted_page
from kisoku.web.typed import signed_form, unfinished
from kisoku.web.uploads import READING, asked_files, read_options, uploads
from kisoku.web.workbench import bench
from kisoku.writers.answers.effects import proposal_sheet

pages = Blueprint("proposal", __name__)


@pages.get("/amend/proposal")
def file() -> Response:
    draft = bench().draft(asked("draft"))
    return download(draft.text.encode(), "yaml", "proposal", effective_day(draft))


@pages.post("/amend/impact")
def upload() -> Response:
    question = posted("draft", "product", "underlying", *READING)
    return go_to("proposal.impact", **question, **uploads("closes", "actions"))


@pages.get("/amend/impact")
def impact() -> Response:
    books, draft = bench().books(), bench().draft(asked("draft"))
    if draft.adopted_as:
        return adopted_page(draft)
    page = Page("impact.html", impact=None, options=product_names(books, with_strikes=True), reading=READING)
    with page.answering():
        study = _impact(books, draft)
        study = replace(study, findings=_without_errors(draft).findings)
        if asked("format"):
            return table_file(proposal_sheet(study), "impact", effective_day(draft))
        page.add(impact=study)
    return page.render()


def _impact(books: Rulebooks, draft: Draft) -> Impact:
    """Includes a backtest if the address asks for one."""
    backtest: dict[str, Any] = {name: asked_files(name) for name in ("closes", "actions")}
    backtest |= {name: asked(name) or None for name in ("product", "underlying")}
    if not any(backtest.values()):
        return draft_impact(books, draft)
    return assess_proposal(draft.document, rulebooks=bench().folder, options=read_options(), **backtest)


@pages.route("/amend/adopt", methods=["GET", "POST"])
def adopt() -> Response:
    """The review. Its form names the version that it shows, so that what is adopted is what was read."""
    books, draft = bench().books(), bench().draft(asked("draft"))
    if draft.adopted_as:
        return adopted_page(draft)
    view = _without_errors(draft)
    address = link("proposal.adopt", draft=draft.key)
    typed = signed_form(address, why=draft.heading.get("why", ""))
    page = Page("adopt.html", draft=draft, folder=books.folder.resolve(), address=address, typed=typed)
    if request.method == "POST":
        with page.answering():
            return _adopted(draft, typed)
    clauses = proposal_by_clause(draft.document, rulebooks=bench().folder)
    unsaved = edits_in(Fields(bench().store.typed(link("amend.show", draft=draft.key)) or {}))
    page.add(impact=draft_impact(books, draft), clauses=clauses, is_unsaved=bool(unsaved))
    page.add(findings=view.findings, plain=view.plain, unfinished=unfinished(draft.key))
    return page.render()


def _without_errors(draft: Draft) -> DraftView:
    """People sign what follows, so a draft must also agree with any document that it was made from."""
    view = view_draft(bench().books(), draft.text, bench().store.source(draft))
    if fails(view.findings, strict=False):
        raise InvalidRulebooks(view.findings)
    return view


def _adopted(draft: Draft, typed: Fields) -> Response:
    if not bench().can_adopt:
        raise KisokuError(say("pages.read-only"))
    if not typed.text("confirmed"):
        raise KisokuError(say("pages.not-confirmed"))
    if typed.text("version") not in ("", draft.version):
        raise KisokuError(say("pages.changed-since-review"))
    # A program may leave these out, as the command allows. The page always sends them.
    names = ("reviewed_by", "why", "by")
    reviewer, why, by = (typed.needed(name) if name in request.form else "" for name in names)
    revision, _ = record.adopt(draft.document, bench().folder, by=by or None, why=why, reviewed_by=reviewer)
    bench().store.note(draft.key, adopted_as=revision.name)
    bench().store.forget_all_typed(draft.key)
    return go_to("home.show", adopted=effective_day(draft))
