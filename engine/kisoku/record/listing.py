"""Lists the log for a reader, and finds a revision by the name that someone gives it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from kisoku.checks.loading import Files, Folder, read_files
from kisoku.errors import KisokuError, did_you_mean
from kisoku.language.literals import narrow
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.copy.fingerprints import fingerprint
from kisoku.rulebook.copy.origin import origin_of
from kisoku.rulebook.findings import Document
from kisoku.rulebook.revision import read_revision


@dataclass(frozen=True)
class LogRow:
    """`action` is adopt, withdraw or update. `can_withdraw` marks an adoption that is not withdrawn."""

    at: datetime
    action: str
    revision: str
    title: str
    by: str
    reviewed_by: str
    why: str
    can_withdraw: bool


class StoredRevision(NamedTuple):
    """`document` is None if its file has been deleted. `notices` say so, or that it was altered by hand."""

    name: str
    title: str
    document: Document | None
    is_withdrawn: bool
    log: list[LogRow]
    notices: list[Message]


def log(rulebooks: Folder) -> Rows[LogRow]:
    """Every adoption, withdrawal and update, oldest first. It works even if the rulebooks have errors."""
    files = read_files(rulebooks, ())
    notices = files.notices
    if rulebooks is None:
        notices.append(say("log.shipped"))
    elif names := _unlogged(files):
        notices.append(say("log.unlogged", revisions=names))
    return Rows(_rows(files), notices)


def _rows(files: Files) -> Iterator[LogRow]:
    standing = files.audit.standing
    for each in sorted(files.audit.log.entries, key=lambda entry: entry.at):
        name = standing.get(each) or each.revision  # its file may have been renamed
        words = each.title, each.by, each.reviewed_by, each.why
        yield LogRow(each.at, each.action, name, *words, can_withdraw=each in standing)


def unlogged(rulebooks: Folder) -> list[str]:
    """Names the users' own revisions that are not in the log."""
    return [] if rulebooks is None else _unlogged(read_files(rulebooks, ()))


def _unlogged(files: Files) -> list[str]:
    shipped = shipped_names(files)
    return [name for name, each in files.by_name.items() if not each.adoption and name not in shipped]


def shipped_names(files: Files) -> set[str]:
    """Names the revisions that came with Kisoku, even if they have been edited or moved since."""
    texts = {name: each.text for name, each in files.by_name.items() if not each.adoption}
    origin = origin_of(files.folder, texts)
    copied = origin.files.values() if origin else ()
    names, fingerprints = {each.file for each in copied}, {each.fingerprint for each in copied}
    return {name for name, text in texts.items() if name in names or fingerprint(text) in fingerprints}


def known_name(files: Files, revision: str) -> str:
    """Reads a file's name, its path, or its name without .yaml. It may have been withdrawn or deleted."""
    logged = (entry.revision for entry in files.audit.log.entries if entry.revision)
    names = list(dict.fromkeys([*files.by_name, *logged]))
    typed = narrow(revision).strip().replace("\\", "/")
    if typed in names:
        return typed
    found = [name for name in names if name.casefold() == typed.casefold()]
    if not found and "/" in typed and "\0" not in typed:
        found = [name for name in names if (files.folder / name).resolve() == Path(typed).resolve()]
    elif not found and typed:
        # A date alone stands for a revision only where there is no other that it could mean.
        stem = typed.casefold()
        found = [name for name in names if name.casefold().startswith((f"{stem}.", f"{stem}-", f"{stem}/"))]
        found = found if any(name.casefold().startswith(f"{stem}.") for name in found) else []
        found = [name for name in found if name in files.by_name] or found
    if len(found) > 1:
        raise KisokuError(say("log.which-revision", typed=revision, revisions=found))
    if not found:
        message = say("log.no-revision", typed=revision, folder=files.folder)
        raise KisokuError(message.with_fix(did_you_mean(typed, set(names) - shipped_names(files))))
    return found[0]


def find_revision(revision: str, rulebooks: Folder) -> StoredRevision:
    """Finds a revision by the name that someone gives it, whether it is in force or withdrawn."""
    files = read_files(rulebooks, ())
    name = known_name(files, revision)
    kept = {entry.revision: document for entry, document in files.audit.withdrawn.items()}
    document = files.by_name.get(name) or kept.get(name)
    rows = [row for row in _rows(files) if row.revision == name]
    if document is None:
        return StoredRevision(
            name, rows[-1].title if rows else "", None, False, rows, [say("log.no-text", revision=name)]
        )
    heading = read_revision(document).heading
    notices = [each.full_message for each in files.audit.warnings if each.file == document.name]
    return StoredRevision(
        name, heading.title if heading else "", document, name not in files.by_name, rows, notices
    )
