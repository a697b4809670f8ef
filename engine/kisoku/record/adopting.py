"""Adopts a proposal: checks it, stores it as a revision, and logs who did so and why."""

from pathlib import Path

from kisoku.checks.loading import Files, Folder, Proposal, read_files
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError
from kisoku.market.exchange import Exchange
from kisoku.messages import say
from kisoku.record import changing
from kisoku.record.editing import with_adoption
from kisoku.record.folder import SCHEMA
from kisoku.rulebook.copy.fingerprints import fingerprint
from kisoku.rulebook.copy.journal import Change
from kisoku.rulebook.copy.log import ADOPT, Entry
from kisoku.rulebook.findings import Finding, InvalidRulebooks, errors_in, failures_in
from kisoku.rulebook.record import Record
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.writing import with_schema


def adopt(
    proposal: Proposal,
    rulebooks: Folder,
    *,
    strict: bool = False,
    by: str | None = None,
    why: str | None = None,
    reviewed_by: str | None = None,
) -> tuple[Path, list[Finding]]:
    """Returns the new revision's path, and the warnings. A proposal with errors is refused.

    `by` is the login name unless given, and `why` the proposal's own reason. If the proposal gives no day
    of publication, the day of adoption is written into it.
    """
    root = changing.own_folder(rulebooks)
    by, why, reviewer = changing.signer(by), changing.log_text(why), changing.log_text(reviewed_by)
    files = read_files(root, proposal)
    (document,) = files.proposals  # read once, so that what is stored is what was checked
    # A proposal that lies among the revisions is left out of them when it is read.
    if len(files.documents) < len(read_files(root, ()).documents):
        raise KisokuError(say("record.already-adopted", file=document.name, folder=root))

    def prepare(files: Files) -> tuple[Change, tuple[Path, list[Finding]]]:
        findings = validate_files(files._replace(proposals=(document,)))
        heading = read_revision(document).heading
        if heading is None or failures_in(findings, strict=strict):
            raise InvalidRulebooks(findings)
        today = Exchange(Record(files.documents, (document,))).today()
        name = changing.free_name(f"{heading.day}.yaml", changing.names_in_use(files))
        text = document.text if heading.published else with_adoption(document, today)
        text = with_schema(text, SCHEMA if (root / SCHEMA).is_file() else None)
        # A proposal is checked after all the revisions. Once stored, it takes its place among them.
        after = changing.with_texts(files, {name: text})
        if errors := errors_in(validate_files(after)):
            raise InvalidRulebooks(errors)
        entry = Entry(
            changing.now(after),
            ADOPT,
            revision=name,
            title=heading.title,
            by=by,
            reviewed_by=reviewer,
            why=why or heading.why,
            sha256=fingerprint(text),
        )
        change = Change(entry.as_line(files.audit.log.last_id), writes={name: text.encode()})
        return change, (root / name, [each for each in findings if each.place.document == document])

    return changing.change_folder(root, prepare)
