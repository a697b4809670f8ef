"""Makes the fixes that have only one right answer in proposals' own files, for `validate --fix`."""

from collections.abc import Sequence
from pathlib import Path

from kisoku import limits
from kisoku.checks.loading import Files
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError
from kisoku.files import decode, read_bytes, saved_like, write_atomically
from kisoku.messages import Rows, say
from kisoku.record.editing import with_fix
from kisoku.rulebook.findings import Document, Finding

_MOST_FIXES = 200


def fix_files(files: Files, paths: Sequence[Path]) -> tuple[list[Finding], Rows[Finding]]:
    """Returns the findings that were fixed, and those that remain. Only `paths` are changed.

    The proposals are validated again after each edit, because one fix may remove a finding or show another.
    Nothing is written until the end.
    """
    if not paths:
        raise KisokuError(say("record.no-proposal-to-fix"))
    named, originals = {path.resolve() for path in paths}, files.proposals
    fixed, findings = list[Finding](), validate_files(files)
    while len(fixed) < _MOST_FIXES:
        finding = next((each for each in findings if each.edit and Path(each.file).resolve() in named), None)
        if finding is None:
            break
        old = finding.place.document
        new = Document(old.name, with_fix(old.text, finding))
        files = files._replace(proposals=tuple(new if each == old else each for each in files.proposals))
        fixed, findings = [*fixed, finding], validate_files(files)
    pairs = zip(originals, files.proposals, strict=True)
    for path, data in [(Path(old.name), _new_bytes(old, new)) for old, new in pairs if old != new]:
        write_atomically(path, data)
    return fixed, findings


def _new_bytes(old: Document, new: Document) -> bytes:
    data = read_bytes(Path(old.name), limits.RULEBOOK_FILE_BYTES)
    if decode(data, old.name) != old.text:
        raise KisokuError(say("record.edited-since", file=old.name))
    return saved_like(data, new.text, old.name)
