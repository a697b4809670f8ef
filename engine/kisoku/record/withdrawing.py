"""Takes an adoption out of force. Its text moves to `withdrawn/`, and its lines stay in the log."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from kisoku.checks.loading import Files, Folder
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.record import changing
from kisoku.record.listing import known_name, shipped_names
from kisoku.rulebook.copy.audit import WITHDRAWN
from kisoku.rulebook.copy.fingerprints import fingerprint
from kisoku.rulebook.copy.journal import Change
from kisoku.rulebook.copy.log import WITHDRAW, Entry
from kisoku.rulebook.findings import Document, Finding, errors_in
from kisoku.rulebook.folder import name_in
from kisoku.rulebook.record import own_record
from kisoku.rulebook.revision import read_revision


@dataclass(frozen=True)
class Withdrawal:
    """`kept_as` is None if the file had been deleted. `warnings` are those that the withdrawal causes."""

    revision: str
    title: str
    kept_as: Path | None
    warnings: list[Finding]
    notices: list[Message]


def withdraw(
    revision: str, rulebooks: Folder, *, why: str = "", by: str | None = None, dry_run: bool = False
) -> Withdrawal:
    """Raises Refused where another revision depends on this one. A `dry_run` needs no `why`."""
    root, why = changing.own_folder(rulebooks), changing.log_text(why)
    if not (why or dry_run):
        raise KisokuError(say("log.no-reason"))
    by = "" if dry_run else changing.signer(by)

    def prepare(files: Files) -> tuple[Change | None, Withdrawal]:
        name = known_name(files, revision)
        adoptions = _adoptions(files, name)
        document = files.by_name.get(name)
        after = changing.with_texts(files, {name: None})
        findings, warnings = _check(files, after, name)
        at = changing.now(None if errors_in(findings) else after)
        heading = read_revision(document).heading if document else None
        title = adoptions[0].title if adoptions else heading.title if heading else ""
        moves = {name: _place_to_keep(files, name)} if document else {}
        entry = Entry(
            at,
            WITHDRAW,
            revision=name,
            title=title,
            by=by,
            why=why,
            sha256=fingerprint(document.text) if document else "",
            ends=" ".join(each.id for each in adoptions),
            kept_as=moves.get(name, ""),
        )
        notices = list(_notices(files, document, entry)) if document else []
        result = Withdrawal(name, title, root / moves[name] if moves else None, warnings, notices)
        return None if dry_run else Change(entry.as_line(files.audit.log.last_id), moves), result

    return changing.change_folder(root, prepare)


def _adoptions(files: Files, name: str) -> list[Entry]:
    """Finds the lines that adopted a file. A user's file from before the log has none."""
    standing = files.audit.standing
    if name in shipped_names(files):
        raise KisokuError(say("log.withdraw-shipped", revision=name))
    found = [entry for entry, file in standing.items() if file == name]
    found = found or [entry for entry, file in standing.items() if entry.revision == name and not file]
    if found or name in files.by_name:
        return found
    if renamed := [file for entry, file in standing.items() if entry.revision == name]:
        raise KisokuError(say("log.renamed", revision=name, file=renamed[0]))
    last = [entry for entry in files.audit.log.entries if entry.revision == name][-1]
    raise KisokuError(say("log.already-withdrawn", revision=name, by=last.by, day=last.at.date()))


def _place_to_keep(files: Files, name: str) -> str:
    wanted = f"{WITHDRAWN}/{name}"
    is_free = not (files.folder / wanted).exists()
    return wanted if is_free else changing.free_name(wanted, changing.names_in_use(files))


def _check(files: Files, after: Files, name: str) -> tuple[list[Finding], list[Finding]]:
    """Returns all the findings afterwards, and the new warnings. Errors that are there already may stay."""
    if not after.documents:
        raise KisokuError(say("log.withdraw-last", revision=name))
    findings = validate_files(after)
    if not findings:
        return [], []
    before = validate_files(files)
    known = {(each.code, each.file, each.line) for each in before}
    new = [each for each in findings if (each.code, each.file, each.line) not in known]
    if errors := errors_in(new):
        names = dict.fromkeys(name_in(files.folder, each.place.document) for each in errors)
        dependents = [changing.titled(each, files.by_name[each]) for each in names]
        code = "log.needed-by-shipped" if names.keys() <= shipped_names(files) else "log.needed"
        raise changing.Refused(say(code, revision=name, dependents=dependents), errors)
    # Errors elsewhere stop some checks, and so could hide what depends on this file.
    is_faulty = any(name_in(files.folder, each.place.document) == name for each in errors_in(before))
    if name in files.by_name and errors_in(findings) and not is_faulty:
        raise changing.Refused(say("log.cannot-tell", revision=name), errors_in(findings))
    return findings, new


def _notices(files: Files, document: Document, entry: Entry) -> Iterator[Message]:
    steps = own_record(files.documents).revisions
    days = (heading.day for heading, step in steps if step.document == document)
    if (first := min(days, default=None)) and first <= entry.at.date():
        yield say("log.was-in-force", revision=entry.revision, day=first)
    if document.adoption and document.adoption.edited:
        yield say("log.kept-as-edited", revision=entry.revision)
