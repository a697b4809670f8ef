"""Checks the exchange's settlement files against the rules."""

from collections.abc import Callable
from pathlib import Path

from kisoku.api.common import exact
from kisoku.api.data_files import DataFiles, as_files, read_corporate_actions
from kisoku.api.rulebooks import Rulebooks
from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.folders import find_files
from kisoku.readers.read_options import ReadOptions
from kisoku.reconcile.files import ReconcileRun
from kisoku.reconcile.result import Reconciliation
from kisoku.rulebook.findings import Finding


@exact
def reconcile(
    books: Rulebooks,
    files: DataFiles,
    *,
    actions: DataFiles | None = None,
    options: ReadOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Reconciliation:
    """Takes files or folders in any order. `progress` is told how many files are done, and of how many."""
    given, action_files, notes = as_files(files), as_files(actions), list[Message]()
    found = find_files(given, notes, action_files)
    events = read_corporate_actions(books.exchange, action_files, options, notes, given)
    return ReconcileRun(books.exchange, found, events, notes, progress).result()


@exact
def draft_suspicions(
    books: Rulebooks, found: Reconciliation, file: Path | None = None
) -> tuple[str, list[Finding]]:
    """Drafts one proposal for all the suspected amendments, and writes it to any new `file`.

    Returns its text, and what the validator finds in it.
    """
    # Imported here so that reconciling without a draft never loads the checks.
    from kisoku.record.drafts import save_draft
    from kisoku.record.observed import observed_draft

    if not found.suspicions:
        raise KisokuError(say("suspicions.nothing-to-draft"))
    return save_draft(observed_draft(books.exchange, books.files, found.suspicions), books.files, file)
