"""The log: a line of JSON for each adoption, withdrawal and update.

Each line stands alone, so git merges two branches by keeping the lines of both. Its `id` is a hash of the
rest of it, and `after` names the line that came before, so a line that is edited or removed is noticed.
"""

import json
import re
from dataclasses import dataclass, field
from datetime import datetime
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from kisoku import limits
from kisoku.files import NotText, decode, read_bytes
from kisoku.messages import say
from kisoku.rulebook.findings import Document, Finding, Place

LOG = "log.jsonl"
ADOPT, WITHDRAW, UPDATE = "adopt", "withdraw", "update"

_TEXTS = ("action", "revision", "title", "by", "reviewed_by", "why", "sha256", "ends", "kept_as")
_CONFLICT_MARKER = re.compile(r"(<{7}|={7}|>{7}|\|{7})( |$)")


@dataclass(frozen=True)
class Entry:
    """One line. For a withdrawal, `ends` has the ids of its adoptions, and `kept_as` names the kept text.

    For an update, `files` lists the files that were added, replaced and so on. It is only ever written.
    """

    at: datetime
    action: str
    revision: str = ""
    title: str = ""
    by: str = ""
    reviewed_by: str = ""
    why: str = ""
    sha256: str = ""
    ends: str = ""
    kept_as: str = ""
    files: dict[str, list[str]] = field(default_factory=dict, compare=False)
    id: str = ""
    line: int = 0

    def as_line(self, after: str) -> str:
        """`after` is the id of the log's last line."""
        values: dict[str, Any] = {"at": self.at.isoformat(timespec="seconds")}
        values |= {key: getattr(self, key) for key in _TEXTS}
        values |= {"files": self.files, "after": after}
        given = {key: value for key, value in values.items() if value}
        return json.dumps(given | {"id": _id(given)}, ensure_ascii=False)


class Log(NamedTuple):
    """The entries in the order of the file, and warnings about lines that have been altered."""

    document: Document = Document(LOG, "")
    entries: tuple[Entry, ...] = ()
    warnings: tuple[Finding, ...] = ()

    @property
    def last_id(self) -> str:
        return self.entries[-1].id if self.entries else ""

    def place(self, entry: Entry) -> Place:
        return Place(self.document, entry.line)


def log_bytes(folder: Path) -> bytes:
    return read_bytes(folder / LOG, limits.DATA_FILE_BYTES) if (folder / LOG).exists() else b""


def _text(data: bytes) -> str:
    try:
        return decode(data, LOG)
    except NotText:  # the undamaged lines can still be read
        return data.decode("utf-8", "replace")


def _id(values: dict[str, Any]) -> str:
    return sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:12]


def _read_entry(values: dict[str, Any], stated_id: str, line: int) -> Entry:
    at, texts = datetime.fromisoformat(values["at"]), {key: str(values.get(key, "")) for key in _TEXTS}
    return Entry(at if at.tzinfo else at.astimezone(), **texts, files={}, id=stated_id, line=line)


def read_log(folder: Path) -> Log:
    document = Document(str(folder / LOG), _text(log_bytes(folder)))
    entries: dict[str, Entry] = {}
    before: dict[int, str] = {}
    warnings: list[Finding] = []
    for number, line in enumerate(document.lines, 1):
        # A merge that git could not finish has the lines of both sides between its markers.
        if not line.strip() or _CONFLICT_MARKER.match(line):
            continue
        try:
            values = json.loads(line)
            entry = _read_entry(values, str(values.pop("id")), number)
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError, OverflowError, OSError):
            warnings.append(Finding(say("history-altered.line-unreadable"), Place(document, number)))
            continue
        if _id(values) != entry.id:
            warnings.append(Finding(say("history-altered.line-edited"), Place(document, number)))
        entries.setdefault(entry.id, entry)
        before[number] = str(values.get("after", ""))
    if not warnings:
        gaps = (number for number, after in before.items() if after and after not in entries)
        warnings = [Finding(say("history-altered.line-removed"), Place(document, number)) for number in gaps]
    return Log(document, tuple(entries.values()), tuple(warnings))


def with_line(data: bytes, line: str) -> bytes:
    """Adds a line to the bytes of a log, with the line ending that it has."""
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:  # an editor saved it in another encoding
        data = _text(data).encode("utf-8", "replace")
    ending = b"\r\n" if b"\r\n" in data else b"\n"
    return data + (ending if data and not data.endswith(b"\n") else b"") + line.encode() + ending
