"""Names the withdrawn revisions that an answer about the past leaves out."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Protocol

from kisoku.messages import Message, say
from kisoku.rulebook.changes import target_of
from kisoku.rulebook.copy.audit import Audit
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.rules import Rule, is_under


class _Version(Protocol):
    @property
    def new(self) -> Rule | None: ...


def withdrawn_since(audit: Audit, day: date) -> Iterator[Message]:
    """Those that were known on a day, and had not yet been withdrawn."""
    for entry, document in audit.withdrawn.items():
        heading = read_revision(document).heading if document else None
        if document and heading and heading.known_from <= day < entry.at.date():
            about = {"title": heading.name, "withdrawn": entry.at.date(), "file": document.name}
            yield say("log.known-then", day=day, **about)


def withdrawn_under(audit: Audit, path: str, history: Sequence[_Version]) -> Iterator[Message]:
    """Those that changed a rule under a path, or one that the path inherits."""
    paths = {path, *(row.new.path for row in history if row.new)}
    for entry, document in audit.withdrawn.items():
        targets = [target_of(change) for change in read_revision(document).changes] if document else [None]
        # A postponement names no rule, and nor does a text that is lost. Either may bear on any.
        touched = [target[0] if target else "" for target in targets]
        if not path or any(
            is_under(one, other) or is_under(other, one) for one in touched for other in paths
        ):
            about = {"revision": entry.revision, "title": entry.title, "by": entry.by, "why": entry.why}
            yield say("log.left-out-of-history", day=entry.at.date(), **about)
