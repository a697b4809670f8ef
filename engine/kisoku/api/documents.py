"""Regulations as people hold them: importing a copy, and drafting from or checking against its changes."""

import os
from collections.abc import Sequence
from pathlib import Path

from kisoku.api.common import Day, as_date, exact
from kisoku.checks.loading import Folder, Proposal, Proposals, as_list, read_files, sound_record
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError
from kisoku.messages import Rows, say
from kisoku.readers.source import Source
from kisoku.readers.word.reader import read_document
from kisoku.record.adopting import adopt
from kisoku.record.documents import drafting
from kisoku.record.documents.against import Comparison
from kisoku.record.documents.changes import MarkedChange
from kisoku.record.documents.drafting import Drafted
from kisoku.record.documents.importing import ImportedClause, revision_from
from kisoku.record.documents.placing.cited import with_cited_clauses
from kisoku.record.documents.placing.placed import is_new_regulation
from kisoku.record.documents.review import Review
from kisoku.rulebook.findings import Finding, in_order
from kisoku.rulebook.revision import read_revision

__all__ = ["Drafted", "ImportedClause", "MarkedChange", "draft_from", "import_regulation", "validate_against"]

# A path, or a name with the bytes of an upload.
DocumentFile = str | os.PathLike[str] | Source


@exact
def draft_from(
    file: DocumentFile,
    *,
    rulebooks: Folder = None,
    proposals: Proposals = (),
    effective: Day | None = None,
    regulation: str | None = None,
    title: str = "",
    why: str | None = None,
    drafted_by: str | None = None,
    published: Day | None = None,
    output: Path | None = None,
) -> Drafted:
    """Drafts a proposal from a document's marked changes, and writes it to any `output`.

    `effective` replaces the day in its supplementary provisions. `regulation` names a text that has no title.
    """
    text, files = read_document(file), read_files(rulebooks, proposals)
    record = with_cited_clauses(sound_record(files.documents, files.proposals))
    review = Review(text, record, effective=as_date(effective) if effective else None, regulation=regulation)
    return drafting.draft_from(
        review,
        files,
        output,
        title,
        why=why,
        drafted_by=drafted_by,
        published=published and as_date(published),
    )


@exact
def validate_against(
    proposals: Proposals,
    file: DocumentFile,
    *,
    rulebooks: Folder = None,
    assuming: Sequence[Proposal] = (),
    regulation: str | None = None,
) -> Rows[Finding]:
    """Returns what `validate` finds, and every place where the proposals and the document disagree."""
    text, given = read_document(file), as_list(proposals)
    own = read_files(rulebooks, given).proposals
    if not own:
        raise KisokuError(say("documents.no-proposal"))
    files = read_files(rulebooks, [*assuming, *given])
    found = validate_files(files)
    revisions = [read_revision(each) for each in own]
    days = [each.heading.day for each in revisions if each.heading and each.whole]
    if len(days) < len(own):
        return Rows(found, [*found.notices, say("documents.not-compared", file=text.name)])
    others = tuple(each for each in files.proposals if each not in own)
    # If the proposal is in the folder, later revisions may need it, so the whole folder is read.
    record = with_cited_clauses(sound_record(read_files(rulebooks, others).documents, others))
    comparison = Comparison(Review(text, record, default_day=min(days), regulation=regulation), own)
    return Rows(in_order([*found, *comparison.findings]), [*found.notices, *comparison.notices])


@exact
def import_regulation(
    file: DocumentFile,
    rulebooks: Folder,
    *,
    on: Day | None = None,
    regulation: str | None = None,
    by: str | None = None,
) -> tuple[Path, Rows[ImportedClause]]:
    """Stores a copy of a regulation in the user's own rulebooks. Returns the new file, and what was linked.

    `on` is the date of the copy, if its heading gives none. `regulation` may name a new one.
    """
    text = read_document(file)
    if rulebooks is None:
        raise KisokuError(say("documents.import-no-folder"))
    record = with_cited_clauses(sound_record(read_files(rulebooks, ()).documents))
    if regulation and is_new_regulation(regulation, record):
        record = with_cited_clauses(record, regulation)
    revision, clauses = revision_from(text, record, as_date(on) if on else None, regulation)
    path, _ = adopt(revision, rulebooks, by=by, why=say("documents.import-why"))
    return path, clauses
