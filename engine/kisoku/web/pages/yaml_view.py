"""A draft as YAML text, with each finding at its line."""

from typing import Any

from flask import Blueprint, jsonify, render_template, request
from werkzeug.wrappers import Response

from kisoku import InvalidRulebooks
from kisoku.api import drafting
from kisoku.api.drafting import DRAFT_NAME, Draft, Fields
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.web.page import Page, asked, go_to, link
from kisoku.web.pages.drafts import adopted_page, opened
from kisoku.web.typed import sent_or_kept
from kisoku.web.uploads import uploads
from kisoku.web.workbench import bench

pages = Blueprint("yaml_view", __name__)

# Each adds the keys of a change, to be filled in.
_BLANKS = {
    "rule": ("Changed rule", "rule", "was", "now"),
    "add": ("New rule or product", "add", "now"),
    "restate": ("New citation only", "restate"),
    "closed": ("Extra closed day", "closed", "about"),
    "move": ("Moved last trading day", "move", "contract", "last_trading_day"),
    "postpone": ("Postponed revision", "postpone", "to"),
}
_STEPS = {"impact": "proposal.impact", "download": "proposal.file", "forms": "amend.show"}


@pages.get("/amend/yaml")
def show() -> Response:
    draft = bench().draft_or_new(asked("draft"))
    return adopted_page(draft) if draft.adopted_as else _shown(Page("yaml.html"), draft)


@pages.post("/amend")
def act() -> Response:
    """Every button saves the text. A text that names no draft starts one."""
    draft, page = bench().draft_or_new(asked("draft")), Page("yaml.html")
    text, action = request.form.get("text", "").replace("\r\n", "\n"), request.form.get("action", "")
    with page.answering():
        if action == "open":
            return go_to("yaml_view.show", draft=opened(uploads("file")["file"]).key)
        if action in _STEPS and not text.strip():
            raise KisokuError(say("pages.draft-empty"))
        if action == "impact" and _verdict(text)["errors"]:
            raise KisokuError(say("pages.draft-errors"))
        # The whole text is saved, so it must not overwrite what another tab has done to the draft since.
        is_outdated = draft.edited and request.form.get("version") != draft.version and text != draft.text
        is_apart = is_outdated or draft.adopted_as
        saved = bench().store.save(drafting.new_key() if is_apart else draft.key, _after(action, text))
        bench().store.forget_typed(_address(draft))
        if is_apart:
            return go_to("yaml_view.show", draft=saved.key, apart_from=draft.key)
        return go_to(_STEPS.get(action, "yaml_view.show"), draft=saved.key)
    return _shown(page, draft)


@pages.post("/amend/check")
def check() -> Response:
    """Validates a text while it is being typed. A text that names no draft is saved as a new one."""
    text, key = request.form.get("text", "").replace("\r\n", "\n"), asked("draft")
    verdict = _verdict(text)
    if text.strip() and not key and "refusal" not in verdict:
        same = next((draft for draft in bench().open_drafts() if draft.text == text), None)
        key = (same or bench().store.save(drafting.new_key(), text)).key
    html = render_template("verdict.html", **verdict)
    return jsonify(draft=key, heading=drafting.draft_heading(text), verdict=html)


def _after(action: str, text: str) -> str:
    """Returns the text once a button has done its work. A program may also send one rule's change with it."""
    if action in ("change", "repeal"):
        path = request.form.get("path", "")
        values = Fields(request.form.to_dict(flat=False)).updated({"rule": path, "owner": ""}).lists
        form = drafting.open_form(bench().books(), text, "rule" if action == "change" else "repeal", values)
        form.fields = form.fields.updated({"shown": form.choice})
        form.fields.needed("rule")
        drafting.fill_form(form)
        return drafting.write_form(form)
    return drafting.with_blank(text, _BLANKS[action][1:]) if action in _BLANKS else text


def _verdict(text: str) -> dict[str, Any]:
    try:
        drafting.refuse_too_long(text)
        findings = drafting.check_draft(bench().books(), text)
    except InvalidRulebooks:
        raise
    except KisokuError as error:
        return {"is_empty": False, "findings": [], "errors": 1, "refusal": error.message, "marks": []}
    marks = [
        {"line": each.line, "severity": each.severity, "message": each.on_page().message}
        for each in findings
        if each.file == DRAFT_NAME
    ]
    errors = sum(each.severity == "error" for each in findings)
    return {"is_empty": not text.strip(), "findings": findings, "errors": errors, "marks": marks}


def _address(draft: Draft) -> str:
    return link("yaml_view.show", draft=draft.key)


def _shown(page: Page, draft: Draft) -> Response:
    typed = sent_or_kept(_address(draft)) or {}
    text = next(iter(typed.get("text", ())), draft.text).replace("\r\n", "\n")
    version = next(iter(typed.get("version", ())), "") if text != draft.text else draft.version
    page.add(
        draft=draft, address=_address(draft), text=text, version=version, blanks=_BLANKS, **_verdict(text)
    )
    return page.render()
