"""Validating rulebooks and proposals, and running their worked examples."""

from dataclasses import dataclass
from functools import lru_cache

from kisoku.api.common import exact
from kisoku.api.loading import Folder, Proposals, read_files, sound_record
from kisoku.review.checks import Checker, in_order
from kisoku.review.examples import Unreached, run_examples, unreached
from kisoku.rulebook.findings import Document, Finding, errors_in
from kisoku.rulebook.record import Record


@exact
def validate(proposals: Proposals = (), *, rulebooks: Folder = None) -> list[Finding]:
    """Every error and warning in the rulebooks, with the proposals as if adopted together."""
    files = read_files(rulebooks, proposals)
    record = Record(files.documents, files.proposals)
    checker = Checker(record)
    found = [*files.warnings, *checker.findings]
    if checker.runnable and not checker.broken:
        days = [heading.day for heading, revision in record.revisions if revision.document in files.proposals]
        earlier = _example_failures(files.documents) if days else None
        if earlier is None:
            found += run_examples(record).failures
        else:
            # Examples see nothing after their own revision, so those before the proposals are as they were.
            untouched = {
                revision.document for heading, revision in record.revisions if heading.day < min(days)
            }
            found += [finding for finding in earlier if finding.place.document in untouched]
            found += run_examples(record, lambda document: document not in untouched).failures
    return in_order(found)


@lru_cache(maxsize=8)
def _example_failures(documents: tuple[Document, ...]) -> list[Finding] | None:
    """None where the rulebooks cannot be run without the proposals."""
    record = Record(documents)
    return None if errors_in(Checker(record).findings) else run_examples(record).failures


@dataclass(frozen=True)
class ExampleReport:
    passed: int
    failures: list[Finding]
    unreached: list[Unreached]


@exact
def try_examples(proposals: Proposals = (), *, rulebooks: Folder = None) -> ExampleReport:
    files = read_files(rulebooks, proposals)
    record = sound_record(files.documents, files.proposals)
    run = run_examples(record)
    return ExampleReport(run.passed, in_order(run.failures), list(unreached(record, run)))
