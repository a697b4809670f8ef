"""Keeps drafts on disk, with what was typed into forms and has not been sent yet.

A draft is KEY.yaml, an ordinary proposal. KEY.json holds notes about it, and KEY.source the file that it
was made from. What was typed is in typed/, under a hash of its form's address.
"""

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.files import read_bytes, write_atomically
from kisoku.messages import say
from kisoku.readers.source import Source
from kisoku.record.editing import heading
from kisoku.rulebook.copy.log import WITHDRAW, read_log
from kisoku.rulebook.findings import Document

DRAFT_NAME = "proposal.yaml"
_KEY = re.compile(r"[0-9a-f]{12}")


def digest(*parts: object) -> str:
    return sha256(repr(parts).encode("utf-8", "replace")).hexdigest()[:12]


def new_key() -> str:
    return os.urandom(6).hex()


def is_key(key: str) -> bool:
    return bool(_KEY.fullmatch(key))


def refuse_too_long(text: str) -> None:
    if len(text.encode("utf-8", "replace")) > limits.RULEBOOK_FILE_BYTES:
        raise KisokuError(say("pages.draft-too-long", most=limits.RULEBOOK_FILE_BYTES // limits.MEGABYTE))


@dataclass(frozen=True)
class Draft:
    """`edited` is None until it is first saved. `adopted_as` names the revision that it became.

    `source_name` is the marked-up document that it was made from, and `regulation` what that was read as.
    """

    key: str
    text: str = ""
    edited: datetime | None = None
    adopted_as: str = ""
    source_name: str = ""
    regulation: str = ""

    @property
    def document(self) -> Document:
        return Document(DRAFT_NAME, self.text)

    @property
    def version(self) -> str:
        return digest(self.text)

    @cached_property
    def heading(self) -> dict[str, str]:
        return {"title": "", "effective": "", **heading(self.text)}


class MarkedSource(NamedTuple):
    """The marked-up document that a draft was made from, and any regulation that the user said it is."""

    file: Source
    regulation: str


class Typed(NamedTuple):
    """What was typed into the form at an address. `draft` is the key of that form's draft."""

    address: str
    draft: str
    fields: dict[str, list[str]]


def personal_folder() -> Path:
    """Returns where drafts go when the rulebooks' own folder is read-only."""
    if chosen := os.environ.get("KISOKU_DRAFTS"):
        return Path(chosen)
    data = os.environ.get("XDG_DATA_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".local/share"
    return Path(data, "kisoku", "drafts")


class DraftStore:
    """The drafts in `folder`, which are for the rulebooks in `rulebooks`."""

    def __init__(self, folder: Path, rulebooks: Path) -> None:
        self.folder, self._rulebooks = folder, rulebooks

    def find(self, key: str) -> Draft | None:
        file = self.folder / f"{key}.yaml"
        if not is_key(key) or not file.is_file():
            return None
        notes, edited = _read_notes(file.with_suffix(".json")), datetime.fromtimestamp(file.stat().st_mtime)
        named = {name: str(notes.get(name, "")) for name in ("adopted_as", "source_name", "regulation")}
        # An amendment is often withdrawn to be corrected, so its draft can then be edited again.
        if named["adopted_as"] and self._is_withdrawn(named["adopted_as"]):
            named["adopted_as"] = ""
        return Draft(key, Document.read(file).text, edited, **named)

    def _is_withdrawn(self, revision: str) -> bool:
        if (self._rulebooks / revision).exists():
            return False
        entries = read_log(self._rulebooks).entries
        return any(entry.action == WITHDRAW and entry.revision == revision for entry in entries)

    def drafts(self) -> list[Draft]:
        """Lists the drafts, the latest first. A file that cannot be read is left out."""
        found: list[Draft] = []
        for file in self.folder.glob("*.yaml"):
            with suppress(KisokuError):
                found += filter(None, [self.find(file.stem)])
        return sorted(found, key=lambda draft: draft.edited or datetime.min, reverse=True)

    def save(self, key: str, text: str) -> Draft:
        refuse_too_long(text)
        data = Document(DRAFT_NAME, text).text.encode("utf-8", "replace")
        self._write(self._file(key, "yaml"), data.replace(b"\0", b""))
        return self.find(key) or Draft(key)

    def note(self, key: str, **notes: str) -> None:
        file = self._file(key, "json")
        self._write(file, json.dumps(_read_notes(file) | notes).encode())

    def keep_source(self, key: str, source: MarkedSource) -> None:
        self._write(self._file(key, "source"), source.file.data)
        self.note(key, source_name=source.file.name, regulation=source.regulation)

    def source(self, draft: Draft) -> MarkedSource | None:
        file = self._file(draft.key, "source")
        if not (draft.source_name and file.is_file()):
            return None
        data = read_bytes(file, limits.DATA_FILE_BYTES)
        return MarkedSource(Source(draft.source_name, data), draft.regulation)

    def copy(self, draft: Draft) -> Draft:
        made = self.save(new_key(), draft.text)
        if source := self.source(draft):
            self.keep_source(made.key, source)
        return made

    def delete(self, key: str) -> None:
        for kind in ("yaml", "json", "source"):
            _remove(self._file(key, kind))
        self.forget_all_typed(key)

    def keep_typed(self, address: str, draft: str, fields: Mapping[str, Sequence[str]]) -> None:
        notes = {"address": address, "draft": draft, "fields": fields}
        self._write(self._typed_file(address), json.dumps(notes).encode())

    def typed(self, address: str) -> dict[str, list[str]] | None:
        found = _read_typed(self._typed_file(address))
        return found.fields if found else None

    def all_typed(self) -> Iterator[Typed]:
        return filter(None, map(_read_typed, sorted(self.folder.glob("typed/*.json"))))

    def forget_typed(self, address: str) -> None:
        _remove(self._typed_file(address))

    def forget_all_typed(self, key: str) -> None:
        for each in [each for each in self.all_typed() if each.draft == key]:
            self.forget_typed(each.address)

    def _file(self, key: str, kind: str) -> Path:
        if not is_key(key):
            raise KisokuError(say("pages.draft-gone"))
        return self.folder / f"{key}.{kind}"

    def _typed_file(self, address: str) -> Path:
        return self.folder / "typed" / f"{digest(address)}.json"

    def _write(self, file: Path, data: bytes) -> None:
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise KisokuError(say("files.cannot-write", path=file.parent, reason=error.strerror)) from None
        write_atomically(file, data)


def _remove(file: Path) -> None:
    try:
        file.unlink(missing_ok=True)
    except OSError as error:
        raise KisokuError(say("files.cannot-write", path=file, reason=error.strerror)) from None


def _read_notes(file: Path) -> dict[str, Any]:
    """Damaged notes are ignored, because the draft itself is complete without them."""
    with suppress(OSError, ValueError):
        if isinstance(notes := json.loads(file.read_bytes()), dict):
            return notes
    return {}


def _read_typed(file: Path) -> Typed | None:
    match _read_notes(file):
        case {"address": str(address), "draft": str(draft), "fields": dict(fields)}:
            lists = {name: list(map(str, each)) for name, each in fields.items() if isinstance(each, list)}
            return Typed(address, draft, lists)
    return None
