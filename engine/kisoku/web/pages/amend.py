"""One draft, as fields: its dates, its changes, and each finding beside the field that it is about."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api import drafting
from kisoku.api.drafting import Draft, Fields
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.web.page import Page, asked, go_to, link
from kisoku.web.pages import forms
from kisoku.web.pages.drafts import adopted_page, list_page
from kisoku.web.typed import sent_or_kept, unfinished
from kisoku.web.workbench import bench

pages = Blueprint("amend", __name__)

_PAGES = {"impact": "proposal.impact", "review": "proposal.adopt", "yaml": "yaml_view.show"}
_EDITS = ("remove", "restart", "fix", "accept", "unaccept", "reword")


@pages.get("/amend")
def show() -> Response:
    if asked("rule") or asked("owner"):
        return forms.show("rule")
    if draft := bench().store.find(asked("draft")):
        return adopted_page(draft) if draft.adopted_as else _shown(Page("draft.html"), draft)
    page = list_page()
    if asked("draft"):
        with page.answering():
            bench().draft(asked("draft"))
    return page.render()


@pages.post("/amend/draft")
def edit() -> Response:
    """Every button first saves the fields that were changed."""
    books, draft, page = bench().books(), bench().draft(asked("draft")), Page("draft.html")
    if draft.adopted_as:
        return adopted_page(draft)
    store, fields = bench().store, Fields(request.form.to_dict(flat=False))
    action, _, subject = fields.text("action").partition(":")
    if action == "delete":
        store.delete(draft.key)
        return go_to("amend.show", deleted=draft.heading["title"] or "Untitled")
    with page.answering():
        text, lost = drafting.with_edits(books, draft.text, drafting.edits_in(fields))
        draft = store.save(draft.key, text) if text != draft.text else draft
        store.forget_typed(_address(draft))
        if lost:
            raise KisokuError(say("forms.typed-without-change", values=lost))
        if action in _EDITS:
            why = fields.text(f"why:{subject}")
            against = store.source(draft)
            draft = store.save(draft.key, drafting.after_action(books, text, against, action, subject, why))
        if action == "detach":
            store.note(draft.key, source_name="")
        _keep_reasons(draft, fields, but=f"why:{subject}")
        return _next_page(draft, action, subject)
    return _shown(page, draft)


def _keep_reasons(draft: Draft, fields: Fields, but: str) -> None:
    """A reason that was typed beside one warning stays there while another button is pressed."""
    names = (name for name in fields.lists if name.startswith("why:") and name != but)
    if reasons := {name: [fields.text(name)] for name in names if fields.text(name)}:
        bench().store.keep_typed(_address(draft), draft.key, reasons)


def _next_page(draft: Draft, action: str, subject: str) -> Response:
    if action == "form":
        return go_to("forms.show", kind=subject, draft=draft.key)
    if action == "clause":
        return go_to("forms.show", kind="clause", draft=draft.key, clause=subject)
    if action == "table":
        return go_to("forms.show", kind="rule", draft=draft.key, **drafting.table_at(draft.text, subject))
    if action == "copy":
        return go_to("amend.show", draft=bench().store.copy(draft).key)
    if action == "download":
        if subject == "yaml":
            return go_to("proposal.file", draft=draft.key)
        return go_to("proposal.impact", draft=draft.key, format="docx", layout=subject)
    return go_to(_PAGES.get(action, "amend.show"), draft=draft.key)


def _address(draft: Draft) -> str:
    return link("amend.show", draft=draft.key)


def _shown(page: Page, draft: Draft) -> Response:
    view = drafting.view_draft(bench().books(), draft.text, bench().store.source(draft))
    typed = Fields(sent_or_kept(_address(draft)) or {})
    page.add(draft=draft, address=_address(draft), typed=typed, edits=drafting.edits_in(typed))
    page.add(cards=view.cards, findings=view.findings, names=view.names, plain=view.plain)
    page.add(unfinished=unfinished(draft.key))
    return page.render()
