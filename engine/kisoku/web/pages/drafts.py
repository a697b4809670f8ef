"""The list of drafts, and the ways to make one from a file or from another draft."""

import re

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api.clauses import regulations
from kisoku.api.drafting import Draft, MarkedSource, from_document, new_key
from kisoku.api.inputs import Source
from kisoku.files import decode
from kisoku.web.page import Page, asked, go_to, posted
from kisoku.web.typed import unfinished
from kisoku.web.uploads import chosen_file, uploads
from kisoku.web.workbench import bench

pages = Blueprint("drafts", __name__)


def list_page() -> Page:
    page = Page("drafts.html", drafts=bench().open_drafts(), unfinished=unfinished(), kept="", typed={})
    page.add(regulations=regulations(bench().books()))
    return page


def adopted_page(draft: Draft) -> Response:
    """Every page of an adopted draft says that it was adopted, also after the browser's Back button."""
    bench().books()  # the page's header names the exchange
    return Page("adopted.html", draft=draft).render(400 if request.method == "POST" else 200)


@pages.post("/amend/open")
def open_file() -> Response:
    """The upload is kept, so that a user who is asked for a date need not choose the file again."""
    page, key = list_page(), uploads("file")["file"]
    page.add(kept=key, typed=posted("effective", "regulation"))
    with page.answering():
        return go_to("amend.show", draft=opened(key).key)
    return page.render()


def opened(upload: str) -> Draft:
    """A file always becomes a new draft, so that it replaces none."""
    store, file = bench().store, chosen_file(upload)
    if _is_proposal(file):
        return store.save(new_key(), decode(file.data, file.name))
    given = posted("effective", "regulation")
    draft = store.save(new_key(), from_document(bench().books(), file, **given))
    store.keep_source(draft.key, MarkedSource(file, given["regulation"]))
    return draft


def _is_proposal(file: Source) -> bool:
    """Notepad adds .txt to a proposal's name, and a marked-up regulation may be plain text too."""
    name = file.name.lower()
    if name.endswith(".txt"):
        return bool(re.search(r"(?m)^(format|changes) *:", decode(file.data, file.name)))
    return name.endswith((".yaml", ".yml"))


@pages.post("/amend/copy")
def copy() -> Response:
    return go_to("amend.show", draft=bench().store.copy(bench().draft(asked("draft"))).key)
