"""What one running workbench holds: its rulebooks' folder, its drafts, and what it has been sent."""

import re
from collections import OrderedDict
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from flask import current_app, g, request

from kisoku import limits
from kisoku.api.common import Day
from kisoku.api.drafting import Draft, is_key, new_key, store_for
from kisoku.api.inputs import Source
from kisoku.api.record import can_adopt
from kisoku.api.rulebooks import Rulebooks, load
from kisoku.errors import KisokuError
from kisoku.messages import say

UPLOAD_BYTES = limits.DATA_FILE_BYTES


class Memory:
    """Holds uploaded files. When it is full, it forgets those that were used longest ago."""

    def __init__(self, most_bytes: int, most_entries: int) -> None:
        self._most_bytes, self._most_entries = most_bytes, most_entries
        self._entries: OrderedDict[str, tuple[Source, ...]] = OrderedDict()

    def keep(self, files: Sequence[Source]) -> str:
        digest = sha256()
        for file in files:
            # The name is part of the key, because only its name gives a settlement file's date.
            digest.update(sha256(file.name.encode("utf-8", "replace")).digest() + sha256(file.data).digest())
        key = digest.hexdigest()[:20]
        self._entries[key] = tuple(files)
        self._entries.move_to_end(key)
        while len(self._entries) > 1 and self._overfull():
            self._entries.popitem(last=False)
        return key

    def recall(self, key: str) -> tuple[Source, ...] | None:
        if key not in self._entries:
            return None
        self._entries.move_to_end(key)
        return self._entries[key]

    def _overfull(self) -> bool:
        size = sum(len(file.data) for files in self._entries.values() for file in files)
        return size > self._most_bytes or len(self._entries) > self._most_entries


class Gone(KisokuError):
    """An address names an upload that is no longer in memory."""

    heading = "No longer in memory"


class DraftGone(Gone):
    heading = "No such draft"


class Workbench:
    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.can_adopt = can_adopt(folder)  # raises if the folder holds no rulebooks
        self.store = store_for(folder)
        self._uploads = Memory(3 * UPLOAD_BYTES, 100)

    def books(self, rules_of: Day | None = None, known_on: Day | None = None) -> Rulebooks:
        """Loads them as they stand on disk now."""
        books = g.books = load(self.folder, rules_of=rules_of, known_on=known_on)
        return books

    def keep_upload(self, field: str) -> str | None:
        """Keeps the files sent in a form's field. Returns their key, or None if none was chosen."""
        files = [
            Source(re.split(r"[\\/]", file.filename)[-1][-200:], file.read())
            for file in request.files.getlist(field)
            if file.filename
        ]
        return self._uploads.keep(files) if files else None

    def upload(self, field: str) -> tuple[Source, ...]:
        """Returns the files whose key is in a field of the address."""
        files = self._uploads.recall(request.args.get(field, "").strip())
        if files is None:
            raise Gone(say(f"pages.gone-{field}").with_fix(say("pages.upload-again")))
        return files

    def recall(self, key: str) -> tuple[Source, ...]:
        """Returns the files of an upload, or none if it is gone."""
        return self._uploads.recall(key) or ()

    def draft(self, key: str) -> Draft:
        if draft := self.store.find(key):
            return draft
        raise DraftGone(say("pages.draft-gone"))

    def draft_or_new(self, key: str) -> Draft:
        """A new draft has its key before it is saved, so that each tab has its own."""
        if key and not is_key(key):
            raise DraftGone(say("pages.draft-gone"))
        return self.store.find(key) or Draft(key or new_key())

    def open_drafts(self) -> list[Draft]:
        return [draft for draft in self.store.drafts() if not draft.adopted_as]


def bench() -> Workbench:
    found: Workbench = current_app.extensions["kisoku"]
    return found
