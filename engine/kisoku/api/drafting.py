"""Drafting with forms: the drafts on disk, the forms that add to one, and its cards with their findings."""

import os
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from kisoku.api.common import exact
from kisoku.api.documents import draft_from, validate_against
from kisoku.api.impact import assess_proposal
from kisoku.api.reconciliation import draft_suspicions
from kisoku.api.record import can_adopt
from kisoku.api.rulebooks import Rulebooks
from kisoku.api.validation import validate
from kisoku.compare.model import Impact
from kisoku.errors import KisokuError
from kisoku.messages import Rows, say
from kisoku.readers.source import Source
from kisoku.reconcile.result import Reconciliation
from kisoku.record import editing
from kisoku.record.draft_store import (
    DRAFT_NAME,
    Draft,
    DraftStore,
    MarkedSource,
    digest,
    is_key,
    new_key,
    personal_folder,
    refuse_too_long,
)
from kisoku.record.forms import card_edits
from kisoku.record.forms.cards import Card, cards_of
from kisoku.record.forms.fields import FieldError, Fields, Values
from kisoku.record.forms.form import Form
from kisoku.record.forms.kinds import FORMS, REPEATED_FIELDS
from kisoku.record.forms.open_draft import OpenDraft
from kisoku.record.forms.wording import in_plain_words
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.folder import rulebook_folder
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.writing import with_schema

__all__ = [
    "DRAFT_NAME",
    "FORMS",
    "REPEATED_FIELDS",
    "Draft",
    "FieldError",
    "Fields",
    "Impact",
    "MarkedSource",
    "Reconciliation",
    "is_key",
    "new_key",
    "refuse_too_long",
]

draft_heading = exact(editing.heading)
with_blank = exact(editing.with_blank)
edits_in = card_edits.edits_in
table_at = exact(card_edits.table_at)


def store_for(rulebooks: Path | None) -> DraftStore:
    """Drafts are kept in the user's own rulebooks' folder or, if that is read-only, in a personal one."""
    folder = rulebook_folder(rulebooks)
    if can_adopt(rulebooks) and os.access(folder, os.W_OK):
        return DraftStore(folder / "drafts", folder)
    name = "shipped" if rulebooks is None else digest(str(folder.resolve()))
    return DraftStore(personal_folder() / name, folder)


@exact
def open_form(books: Rulebooks, text: str, kind: str, values: Values) -> Form:
    return FORMS[kind](OpenDraft(books.exchange, text), Fields(values))


@exact
def fill_form(form: Form, row_action: str = "") -> bool:
    """Looks up what is chosen, and adds or removes a row if asked. Says whether the form can be written."""
    is_ready = form.look_up()
    if is_ready and row_action:
        form.rearrange(row_action)
    return is_ready


@exact
def write_form(form: Form) -> str:
    """Returns the draft's new text."""
    return form.written()


@exact
def products_with_ladders(books: Rulebooks) -> dict[str, str]:
    return open_form(books, "", "ladder", {}).products


@exact
def from_document(books: Rulebooks, file: Source, effective: str, regulation: str) -> str:
    """Drafts from a document's marked changes. Forms can add to the text, even if it changes no rule."""
    drafted = draft_from(
        file, rulebooks=books.folder, effective=effective or None, regulation=regulation or None
    )
    # The end of the text lists what needs a person. It is left out, because the page lists that itself.
    text = drafted.text.partition("\n\n#")[0].rstrip("\n") + "\n"
    return OpenDraft(books.exchange, with_schema(text, None)).text


def from_suspicions(books: Rulebooks, found: Reconciliation) -> str:
    """The link to the schema is left out, as it would be wrong wherever the draft is downloaded to."""
    return with_schema(draft_suspicions(books, found)[0], None)


class DraftView(NamedTuple):
    """`cards` is None if the text is not laid out as a proposal."""

    cards: list[Card] | None
    findings: Rows[Finding]
    names: Names
    rules: InForce

    def plain(self, finding: Finding, *, on_card: bool = True) -> Finding:
        """Words a finding with plain names. On its own card, the product's name is left out."""
        cards = self.cards or []
        path = next((card.path for card in cards if card.holds(finding)), "")
        return in_plain_words(finding, self.names, self.rules, path, on_card=on_card).on_page()


@exact
def view_draft(books: Rulebooks, text: str, against: MarkedSource | None) -> DraftView:
    findings = check_draft(books, text, against)
    own = [each for each in findings if not against or each.file != against.file.name]
    try:
        cards, draft = cards_of(text, own), OpenDraft(books.exchange, text)
        return DraftView(cards, findings, draft.names, draft.rules)
    except KisokuError:
        return DraftView(None, findings, books.names, OpenDraft(books.exchange, "").rules)


def shipped_folder() -> Path:
    return rulebook_folder(None)


@exact
def check_draft(books: Rulebooks, text: str, against: MarkedSource | None = None) -> Rows[Finding]:
    """A draft that was made from a marked-up document is also compared with it."""
    if not text.strip():
        return Rows()
    return _findings(books.folder, text, against, _state(books))


@lru_cache(maxsize=16)
def _findings(folder: Path, text: str, against: MarkedSource | None, _state: object) -> Rows[Finding]:
    """A draft's page is shown again and again, so it is validated only when something has changed."""
    draft = Document(DRAFT_NAME, text)
    if against is None:
        return validate(draft, rulebooks=folder)
    try:
        return validate_against(draft, against.file, rulebooks=folder, regulation=against.regulation or None)
    except KisokuError as error:  # the rules may have changed, so that the document no longer fits them
        found = validate(draft, rulebooks=folder)
        return Rows(
            found, [*found.notices, say("forms.not-compared", file=against.file.name, cause=error.message)]
        )


def _state(books: Rulebooks) -> object:
    """Gives all that a remembered result depends on, other than the draft."""
    return books.files.documents, tuple(books.notices), books.day(None)


def draft_impact(books: Rulebooks, draft: Draft) -> Impact:
    """The impact page, the review and each download show the same impact, so it is worked out once."""
    return _impact(books.folder, draft.document, _state(books))


@lru_cache(maxsize=2)
def _impact(folder: Path, draft: Document, _state: object) -> Impact:
    return assess_proposal(draft, rulebooks=folder)


@exact
def effective_day(draft: Draft) -> str:
    """Gives it as a date where it can be read as one, and otherwise as it was typed."""
    heading = read_revision(draft.document).heading
    return str(heading.day) if heading else draft.heading["effective"]


def finding_key(finding: Finding) -> str:
    """Gives a finding a name that stays the same when another part of the draft is edited."""
    return digest(finding.code, finding.full_message.problem, finding.place.source_line.strip())


@exact
def with_edits(books: Rulebooks, text: str, edits: dict[str, str]) -> tuple[str, Sequence[str]]:
    """Returns the new text, and the values whose field has gone."""
    if not edits:
        return text, ()
    draft = OpenDraft(books.exchange, text)
    lost = card_edits.with_edits(draft, edits)
    return draft.text, lost


@exact
def after_action(
    books: Rulebooks, text: str, against: MarkedSource | None, action: str, subject: str, why: str
) -> str:
    """Does what a button on a card or a finding asks. `subject` names that card or finding."""
    if action in ("remove", "restart"):
        draft = OpenDraft(books.exchange, text)
        (card_edits.remove_card if action == "remove" else card_edits.start_from_rule)(draft, subject)
        return draft.text
    if action == "unaccept":
        return editing.without_accepted(text, subject)
    finding = next((each for each in check_draft(books, text, against) if finding_key(each) == subject), None)
    if finding is None:
        raise KisokuError(say("forms.finding-gone"))
    if action == "reword":
        card_edits.record_wording(draft := OpenDraft(books.exchange, text), finding)
        return draft.text
    if action == "fix":
        return editing.with_fix(text, finding)
    try:
        return editing.with_accepted(text, finding, why)
    except KisokuError as error:
        raise FieldError(f"why:{subject}", error.message) from None
