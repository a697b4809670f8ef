"""Validates rulebooks and proposals, and runs their worked examples."""

from collections.abc import Sequence
from pathlib import Path

from kisoku.api.common import exact
from kisoku.checks.examples import ExampleReport, example_report
from kisoku.checks.loading import Folder, Proposals, read_files, sound_record
from kisoku.checks.validation import validate_files
from kisoku.messages import Rows
from kisoku.record import fixing
from kisoku.rulebook.findings import Finding, failures_in


@exact
def validate(proposals: Proposals = (), *, rulebooks: Folder = None) -> Rows[Finding]:
    """Returns every error and warning in the rulebooks or, with proposals, those that they cause."""
    return validate_files(read_files(rulebooks, proposals))


@exact
def validate_and_fix(
    files: Sequence[Path], *, rulebooks: Folder = None, assuming: Sequence[Path] = ()
) -> tuple[list[Finding], Rows[Finding]]:
    """Makes the automatic fixes in `files`. Returns the findings that were fixed, and those that remain."""
    return fixing.fix_files(read_files(rulebooks, [*assuming, *files]), files)


def fails(findings: Sequence[Finding], *, strict: bool) -> bool:
    return bool(failures_in(findings, strict=strict))


@exact
def try_examples(proposals: Proposals = (), *, rulebooks: Folder = None) -> ExampleReport:
    files = read_files(rulebooks, proposals)
    return example_report(sound_record(files.documents, files.proposals))
