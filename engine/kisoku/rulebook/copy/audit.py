"""Compares the files in a folder with its log: who adopted each, and what has been altered since."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.rulebook.copy.fingerprints import fingerprint
from kisoku.rulebook.copy.log import ADOPT, WITHDRAW, Entry, Log, read_log
from kisoku.rulebook.findings import Adoption, Document, Finding, Place
from kisoku.rulebook.folder import inside, name_in

WITHDRAWN = "withdrawn"


@dataclass
class Audit:
    """`standing` maps each adoption that is not withdrawn to its file's name, or None if the file is gone.

    `withdrawn` maps each withdrawal to the text that was kept, or None if there is none.
    """

    log: Log = field(default_factory=Log)
    standing: dict[Entry, str | None] = field(default_factory=dict)
    withdrawn: dict[Entry, Document | None] = field(default_factory=dict)
    warnings: list[Finding] = field(default_factory=list)


def audited(folder: Path, documents: Sequence[Document]) -> tuple[list[Document], Audit]:
    """Returns the documents, each with its adoption if the log has one."""
    log = read_log(folder)
    audit = Audit(log, warnings=list(log.warnings))
    if not log.entries:
        return list(documents), audit
    by_name = {name_in(folder, document): document for document in documents}
    fingerprints = {name: fingerprint(document.text) for name, document in by_name.items()}
    ended = {each for entry in log.entries if entry.action == WITHDRAW for each in entry.ends.split()}
    adoptions = [entry for entry in log.entries if entry.action == ADOPT and entry.id not in ended]
    audit.standing = _files_of(adoptions, fingerprints)
    uses = Counter(entry.revision for entry in log.entries if entry.action == ADOPT)
    for entry, name in audit.standing.items():
        if name is None:
            audit.warnings.append(_warning("deleted", entry, log.place(entry)))
            continue
        edited = fingerprints[name] != entry.sha256
        adoption = Adoption(entry.at.date(), entry.by, entry.reviewed_by, entry.why, edited)
        by_name[name] = replace(by_name[name], adoption=adoption)
        # Where two branches of a repository took one name, whoever merged them had to rename a file.
        if edited or (name != entry.revision and uses[entry.revision] == 1):
            audit.warnings.append(_warning("edited" if edited else "renamed", entry, Place(by_name[name])))
    for entry in (entry for entry in log.entries if entry.action == WITHDRAW):
        audit.withdrawn[entry] = kept = _kept_text(folder, entry)
        same_text = (each for name, each in by_name.items() if fingerprints[name] == entry.sha256)
        returned = next((each for each in same_text if not each.adoption), None)  # put back by hand
        audit.warnings += _withdrawal_warnings(entry, kept, returned, log)
    return list(by_name.values()), audit


def _files_of(adoptions: Sequence[Entry], fingerprints: dict[str, str]) -> dict[Entry, str | None]:
    """Finds each adoption's file: by its name and its text, else by its text, else by its name."""
    found: dict[Entry, str | None] = dict.fromkeys(adoptions)
    free = dict(fingerprints)
    tests: list[Callable[[Entry, str], bool]] = [
        lambda entry, name: name == entry.revision and free[name] == entry.sha256,
        lambda entry, name: free[name] == entry.sha256,
        lambda entry, name: name == entry.revision,
    ]
    for test in tests:
        for entry in (entry for entry in adoptions if not found[entry]):
            if name := next((name for name in free if test(entry, name)), None):
                found[entry] = name
                del free[name]
    # Two branches that adopted the same text under the same name merge into one file.
    same = {(entry.revision, entry.sha256): name for entry, name in found.items() if name}
    return {entry: name or same.get((entry.revision, entry.sha256)) for entry, name in found.items()}


def _kept_text(folder: Path, entry: Entry) -> Document | None:
    try:
        return Document.read(inside(folder, entry.kept_as)) if entry.kept_as else None
    except KisokuError:
        return None


def _withdrawal_warnings(
    entry: Entry, kept: Document | None, returned: Document | None, log: Log
) -> Iterator[Finding]:
    if returned:
        yield _warning("returned", entry, Place(returned))
    elif kept and fingerprint(kept.text) != entry.sha256:
        yield _warning("withdrawn-edited", entry, Place(kept))
    elif entry.kept_as and not kept:
        yield _warning("withdrawn-deleted", entry, log.place(entry))


def _warning(kind: str, entry: Entry, place: Place) -> Finding:
    about = {"revision": entry.revision, "by": entry.by, "day": entry.at.date(), "kept": entry.kept_as}
    return Finding(say(f"history-altered.{kind}", **about), place)
