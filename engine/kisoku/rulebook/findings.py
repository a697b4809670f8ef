"""Findings: the errors and warnings in a rulebook, each with its place in a file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.files import decode, read_bytes
from kisoku.language.tree import Trees
from kisoku.messages import Message, say

# The warnings of `checks/doubts/`, which only proposals earn.
DOUBTS = frozenset(
    {
        *("odd-size", "odd-unit", "odd-time", "odd-date", "odd-list", "odd-answer"),
        *("turned-round", "part-lost", "table-shape", "off-step", "stale-words"),
        *("left-behind", "siblings-differ", "sq-day-parts", "incomplete-product", "relation-broken"),
        *("title-disagrees", "wrong-clause"),
    }
)
WARNINGS = DOUBTS | frozenset(
    {
        *("closed-date", "past-date", "late-trigger", "terms-change"),
        *("not-reached", "file-name", "not-checked", "as-of-amends"),
        *("calendar-drift", "not-pinned", "local-zone", "never-returns", "unused-accept", "unused-name"),
        *("history-altered", "wording-not-in-proposal", "needs-a-person"),
    }
)


class Adoption(NamedTuple):
    """What the log says of a revision. `edited` means that its text is no longer what was adopted."""

    day: date
    by: str
    reviewed_by: str
    why: str
    edited: bool

    @property
    def words(self) -> list[Message]:
        code = "log.adopted-reviewed" if self.reviewed_by else "log.adopted-by"
        who = say(code, day=self.day, by=self.by, reviewer=self.reviewed_by)
        return [who, *([say("log.edited-since")] if self.edited else [])]


@dataclass(frozen=True)
class Document:
    """The text of a rulebook or proposal. It need not be on disk.

    `is_checked` says that it is known to fit the schema. `trees` holds its expressions once they are parsed.
    The cache supplies both, so that neither jsonschema nor the parser need be imported.
    """

    name: str
    text: str = field(repr=False)
    is_checked: bool = field(default=False, compare=False, repr=False)
    trees: Trees = field(default_factory=dict, compare=False, repr=False)
    adoption: Adoption | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        """Normalises line endings, because text from a browser has not been through `decode`."""
        plain = self.text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        object.__setattr__(self, "text", plain)

    @classmethod
    def read(cls, path: Path | str) -> "Document":
        if Path(path).suffix.lower() in (".doc", ".docx") and Path(path).is_file():
            raise KisokuError(say("rulebook.is-word-file", file=path))
        return cls(str(path), decode(read_bytes(Path(path), limits.RULEBOOK_FILE_BYTES), str(path)))

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")


class Place(NamedTuple):
    """A position in a document. Lines and columns count from 1."""

    document: Document
    line: int = 1
    column: int = 1
    width: int = 1

    @property
    def source_line(self) -> str:
        return "".join(self.document.lines[self.line - 1 : self.line])

    def __str__(self) -> str:
        return f"{self.document.name}:{self.line}:{self.column}"


class Edit(NamedTuple):
    """A fix that a program can make: the `old` lines, which start at `line`, become the `new` ones."""

    line: int
    old: tuple[str, ...]
    new: tuple[str, ...]

    @classmethod
    def replacing(cls, place: Place, typed: str, meant: str) -> "Edit | None":
        """Replaces text that stands at a place. Returns None if it is not written there as it reads."""
        text, start = place.source_line, place.column - 1
        found = text.find(typed, start, start + max(place.width, len(typed)) + 2)
        fixed = text[:found] + meant + text[found + len(typed) :]
        return cls(place.line, (text,), (fixed,)) if typed and found >= 0 else None

    def applied(self, lines: Sequence[str]) -> list[str]:
        return [*lines[: self.line - 1], *self.new, *lines[self.line - 1 + len(self.old) :]]


@dataclass(frozen=True)
class Finding:
    """An error or a warning. `full_message` holds its code, its problem and its fix.

    `others` are the other places in a conflict, each with a label. `witness` is a case that shows it.
    `edit` is the fix, where that is certain. `accepted` is the file's reason for keeping a warning.
    """

    full_message: Message
    place: Place
    others: tuple[tuple[Message, Place], ...] = ()
    witness: Message | Literal[""] = ""
    edit: Edit | None = None
    accepted: str = ""
    subject: str = field(default="", compare=False)  # the clause, name and product of its rule, if it has one

    @property
    def code(self) -> str:
        return self.full_message.code.partition(".")[0]

    @property
    def message(self) -> str:
        return self.full_message.problem

    @property
    def mend(self) -> str:
        """The fix. This is its name in the released columns."""
        return self.full_message.fix

    @property
    def severity(self) -> str:
        return "warning" if self.code in WARNINGS else "error"

    @property
    def file(self) -> str:
        return self.place.document.name

    @property
    def line(self) -> int:
        return self.place.line

    def on_page(self) -> "Finding":
        """Returns the same finding, worded for the workbench."""
        return replace(self, full_message=self.full_message.on_page())

    def __str__(self) -> str:
        return f"{self.place}: {self.severity} [{self.code}]: {self.message} {self.mend}"


class Fault(KisokuError):
    """An exception that carries a finding, for where reading or compiling cannot go on."""

    def __init__(self, message: Message, place: Place, *others: tuple[Message, Place]) -> None:
        self.finding = Finding(message, place, others)
        super().__init__(say("rulebook.finding", place=place, code=self.finding.code, message=message))


class InvalidRulebooks(KisokuError):
    """The rulebooks have errors, so nothing is answered from them."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__("\n".join(map(str, self.findings)))


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity == "error"]


def failures_in(findings: Iterable[Finding], *, strict: bool) -> list[Finding]:
    """Returns the errors and, if `strict`, the warnings that have not been accepted."""
    return [finding for finding in findings if not finding.accepted] if strict else errors_in(findings)


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """Sorts findings by file and position, and drops repeats."""
    return sorted(dict.fromkeys(findings), key=lambda each: (each.file, each.line, each.place.column))
