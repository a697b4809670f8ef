"""Marks the warnings that a file accepts, and points out an `accept` that matches nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from kisoku.errors import did_you_mean
from kisoku.language.japanese import one_line
from kisoku.language.literals import narrow
from kisoku.messages import say
from kisoku.messages.message import finding_codes
from kisoku.rulebook.changes import Postpone
from kisoku.rulebook.findings import DOUBTS, WARNINGS, Document, Finding, errors_in
from kisoku.rulebook.record import Record
from kisoku.rulebook.yaml_tree import Items, Map, Text, top_level

_ACCEPTABLE = WARNINGS - {"unused-accept"}


@lru_cache(maxsize=256)
def _entries(document: Document) -> list[tuple[Text, str]]:
    """Returns each code with its reason. An entry of the wrong shape is an error, and accepts nothing."""
    entries = top_level(document, "accept")
    maps = (each for each in entries if isinstance(each, Map)) if isinstance(entries, Items) else ()
    pairs = ((each.get("code"), each.get("why")) for each in maps)
    return [
        (code, one_line(why))
        for code, why in pairs
        if isinstance(code, Text) and isinstance(why, Text) and code and why
    ]


def accepts_a_doubt(document: Document) -> bool:
    return any(narrow(code) in DOUBTS for code, _ in _entries(document))


def with_acceptances(findings: Sequence[Finding], record: Record) -> list[Finding]:
    marked = []
    for finding in findings:
        files = _files_that_may_accept(finding, record) if finding.code in _ACCEPTABLE else []
        reasons = [why for file in files for code, why in _entries(file) if narrow(code) == finding.code]
        marked.append(replace(finding, accepted=" ".join(reasons), edit=None) if reasons else finding)
    return marked


def _files_that_may_accept(finding: Finding, record: Record) -> list[Document]:
    """Returns a warning's own file, and any file that postponed that one to a closed day."""
    files = [finding.place.document]
    if finding.full_message.code == "closed-date.postponed":
        day = finding.full_message.parameters["day"]
        for _, revision in record.revisions:
            if any(isinstance(change, Postpone) and change.to == day for change in revision.changes):
                files.append(revision.document)
    return files


def unused_acceptances(findings: Sequence[Finding], record: Record) -> Iterator[Finding]:
    """Checks only proposals, because an adopted revision never gets some of the warnings."""
    for document in record.proposals:
        used = {
            each.code
            for each in findings
            if each.accepted and document in _files_that_may_accept(each, record)
        }
        for text, _ in _entries(document):
            if (code := narrow(text)) not in finding_codes():
                message = say("unused-accept.no-such-code", code=code)
                yield Finding(message.with_fix(did_you_mean(code, _ACCEPTABLE)), text.place)
            elif code not in _ACCEPTABLE:
                yield Finding(say("unused-accept.error", code=code), text.place)
            # An error may have stopped the check that gives this warning.
            elif code not in used and not errors_in(findings):
                yield Finding(say("unused-accept.no-warning", code=code), text.place)
