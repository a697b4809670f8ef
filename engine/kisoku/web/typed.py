"""Keeps what is typed into a form until the form is sent, so that a reload or a restart loses nothing."""

from urllib.parse import parse_qs, urlsplit

from flask import Blueprint, abort, request
from werkzeug.wrappers import Response

from kisoku.api.drafting import Fields
from kisoku.api.record import login_name
from kisoku.web.page import asked, go_to
from kisoku.web.workbench import bench

pages = Blueprint("typed", __name__)

Values = dict[str, list[str]]


@pages.post("/typed")
def keep() -> Response:
    """A page's script sends the whole form here as it changes. `address` is the page that shows the form."""
    address = asked("address")
    if not address.startswith(("/amend", "/log")):
        abort(400)
    draft = parse_qs(urlsplit(address).query).get("draft", [""])[0]
    bench().store.keep_typed(address, draft, request.form.to_dict(flat=False))
    return Response(status=204)


@pages.post("/typed/discard")
def discard() -> Response:
    bench().store.forget_typed(asked("address"))
    return go_to("amend.show", draft=asked("draft"))


def sent_or_kept(address: str) -> Values | None:
    """Gives the form that this request sends, or else what was last typed into the form at an address."""
    return request.form.to_dict(flat=False) if request.method == "POST" else bench().store.typed(address)


def signed_form(address: str, **starting: str) -> Fields:
    """Gives the fields of a form whose sender is named in the log. The name starts as the login name."""
    return Fields({"by": login_name(), **starting, **(sent_or_kept(address) or {})})


def unfinished(draft: str | None = None) -> list[tuple[str, str]]:
    """Gives the address and the kind of each form that was left with something typed in it.

    They are those of one draft, or else those that would have started a new one.
    """
    store, found = bench().store, []
    for each in store.all_typed():
        path = urlsplit(each.address).path
        is_wanted = each.draft == draft if draft else not store.find(each.draft)
        if is_wanted and path.startswith(("/amend/form/", "/amend/yaml")):
            found.append((each.address, path.rpartition("/")[2]))
    return found
