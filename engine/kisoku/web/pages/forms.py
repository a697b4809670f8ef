"""The forms that add a change to a draft, or start a draft with one."""

from flask import Blueprint, abort, request
from werkzeug.wrappers import Response

from kisoku.api import drafting
from kisoku.messages import say
from kisoku.web.page import Page, asked, go_to, link
from kisoku.web.pages.drafts import adopted_page
from kisoku.web.typed import sent_or_kept
from kisoku.web.workbench import bench

pages = Blueprint("forms", __name__)

# What an address may fill in.
_ASKED = ("product", "owner", "rule", "clause", "day", "own_effective")


@pages.route("/amend/form/<kind>", methods=["GET", "POST"])
def show(kind: str) -> Response:
    """Every button sends the whole form, so that it works the same with or without scripts."""
    if kind not in drafting.FORMS:
        abort(404)
    books, draft = bench().books(), bench().draft_or_new(asked("draft"))
    if draft.adopted_as:
        return adopted_page(draft)
    given = {name: asked(name) for name in _ASKED if asked(name)}
    address, action = link("forms.show", kind=kind, draft=draft.key, **given), request.form.get("action", "")
    if action == "cancel":
        bench().store.forget_typed(address)
        return go_to("amend.show", draft=draft.key if draft.edited else "")
    # A form that asks for the date was opened to start a draft. If that draft now exists, the form was sent
    # twice or its tab was duplicated. It then starts another draft, unless that would be the same one.
    existing = None
    if action == "put" and "effective" in request.form and draft.heading["effective"]:
        bench().store.forget_typed(address)
        existing, draft = draft, bench().draft_or_new("")
        address = link("forms.show", kind=kind, draft=draft.key, **given)
    form = drafting.open_form(books, draft.text, kind, sent_or_kept(address) or given)
    page = Page(f"forms/{kind}.html", form=form, kind=kind, draft=draft, address=address, given=given)
    page.add(others=[] if draft.edited else bench().open_drafts())
    with page.answering():
        row_action = action.removeprefix("rows:") if action.startswith("rows:") else ""
        is_ready = drafting.fill_form(form, row_action)
        if action == "put" and is_ready:
            text = drafting.write_form(form)
            draft = existing if existing and existing.text == text else bench().store.save(draft.key, text)
            bench().store.forget_typed(address)
            return go_to("amend.show", draft=draft.key)
        if action == "put":
            for name in form.choosers:
                form.fields.needed(name)
            page.add(notices=[say("pages.form-filled")])
    return page.render()
