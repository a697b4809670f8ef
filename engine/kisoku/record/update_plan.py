"""Decides what an update does with each file, from three texts: as copied, as it is, and as now shipped."""

from collections.abc import Collection
from typing import NamedTuple

from kisoku.checks.loading import Files
from kisoku.messages import Message, say
from kisoku.record.changing import free_name, names_in_use
from kisoku.record.folder import with_schema_link
from kisoku.record.merging import merged
from kisoku.rulebook.copy.fingerprints import fingerprint
from kisoku.rulebook.copy.origin import ORIGIN, Copied, Origin, Shipment, read_origin, releases
from kisoku.rulebook.findings import Document
from kisoku.rulebook.folder import is_revision

SET_ASIDE = "set-aside"
KEPT = "kept"


class FileChange(NamedTuple):
    """`change` is added, replaced, removed, merged, restored or kept."""

    change: str
    file: str
    detail: Message | None = None


class Plan:
    """`texts` are to be written, or for None removed. `moves` set aside the files that are restored."""

    def __init__(
        self, files: Files, origin: Origin, shipment: Shipment, *, merge: bool, restore: Collection[str]
    ) -> None:
        self._shipment, self._old, self._merge, self._restore = shipment, origin.files, merge, restore
        self._taken = names_in_use(files)
        # A logged revision is the user's, whatever its name or its text.
        self._own = {name: each.text for name, each in files.by_name.items() if not each.adoption}
        for name in (*shipment.texts, *(each.file for each in origin.files.values())):
            if not is_revision(name) and (files.folder / name).is_file():
                self._own[name] = Document.read(files.folder / name).text
        self._fingerprints = {name: fingerprint(text) for name, text in self._own.items()}
        self._released = {(name, row.fingerprint) for each in releases() for name, row in each.files.items()}
        self._is_guessed = origin in releases()  # the copy may have no list, and so be of any release
        self.changes: list[FileChange] = []
        self.texts: dict[str, str | None] = {}
        self.moves: dict[str, str] = {}
        self._copied: dict[str, Copied] = {}
        old = self._following_renames()
        for name in sorted(old.keys() - shipment.texts.keys()):
            self._no_longer_shipped(name, old[name])
        for name in shipment.texts:
            if name in old:
                self._still_shipped(name, old[name])
            else:
                self._newly_shipped(name)
        if (path := files.folder / ORIGIN).is_file() and not read_origin(path):  # damaged, or not ours at all
            self.changes.append(FileChange("replaced", ORIGIN, self._set_aside(ORIGIN)))
        self.changes.sort(key=lambda each: each.file)
        self.origin = Origin(shipment.release, shipment.edition, self._copied)

    def _following_renames(self) -> dict[str, Copied]:
        """If an edited file is now shipped under another name, it counts as the one of that name."""
        old = dict(self._old)
        new = {each: name for name, each in self._shipment.fingerprints.items() if name not in old}
        for name in old.keys() - self._shipment.texts.keys():
            file = self._find(copied := old[name])
            if copied.fingerprint in new and not (file and self._is_unedited(name, file, copied)):
                old[new.pop(copied.fingerprint)] = old.pop(name)
        return old

    def _find(self, copied: Copied) -> str | None:
        """Finds a file where it was put or, if it has been moved, by its text."""
        if copied.file in self._own:
            return copied.file
        placed = {each.file for each in self._old.values()}
        moved = (name for name, each in self._fingerprints.items() if each == copied.fingerprint)
        return next((name for name in moved if name not in placed), None)

    def _is_unedited(self, name: str, file: str, copied: Copied) -> bool:
        is_released = self._is_guessed and (name, self._fingerprints[file]) in self._released
        return is_released or self._fingerprints[file] == copied.fingerprint

    def _no_longer_shipped(self, name: str, copied: Copied) -> None:
        if not (file := self._find(copied)):
            return
        if self._is_unedited(name, file, copied):
            self.texts[file] = None
            self.changes.append(FileChange("removed", file))
        elif {name, file} & {*self._restore}:
            self.texts[file] = None
            self.changes.append(FileChange("removed", file, self._set_aside(file)))
        else:
            self._keep(name, file, copied, say("update.edited-not-shipped"))

    def _still_shipped(self, name: str, copied: Copied) -> None:
        file, has_changed = self._find(copied), copied.fingerprint != self._shipment.fingerprints[name]
        if file and self._fingerprints[file] == self._shipment.fingerprints[name]:
            self._copied[name] = self._shipment.copied(name, file)
        elif file and self._is_unedited(name, file, copied):
            self._write("replaced", name, file)
        elif {name, file} & {*self._restore}:
            self._write("restored", name, file or self._free(name), self._set_aside(file) if file else None)
        elif not file:
            self._keep(name, copied.file, copied, say("update.deleted"))
        elif not has_changed:
            self._keep(name, file, copied, say("update.edited"))
        elif (text := merged(copied.hashes, self._own[file], self._shipment.texts[name])) and self._merge:
            self._write("merged", name, file, say("update.merged"), text)
        else:
            self._keep(name, file, copied, say("update.can-merge" if text else "update.clashes"))

    def _newly_shipped(self, name: str) -> None:
        wanted = self._shipment.fingerprints[name]
        same = (
            file for file, each in self._fingerprints.items() if each == wanted and file not in self.texts
        )
        if file := next(same, None):  # the user has copied it in already
            self._copied[name] = self._shipment.copied(name, file)
        elif (file := self._free(name)) == name:
            self._write("added", name, name)
        else:
            self._write("added", name, file, say("update.name-taken", name=name))

    def _free(self, name: str) -> str:
        """A user's file keeps its name, which the log may hold. The shipped one takes the next."""
        if name.casefold() not in {each.casefold() for each in self._taken}:
            return name
        return free_name(name, [*self._taken, *self._shipment.texts])

    def _set_aside(self, file: str) -> Message:
        self.moves[file] = self._free(f"{SET_ASIDE}/{file}")
        self._taken.append(self.moves[file])
        return say("update.set-aside", file=self.moves[file])

    def _write(
        self, change: str, name: str, file: str, detail: Message | None = None, text: str | None = None
    ) -> None:
        self.texts[file] = with_schema_link(file, text or self._shipment.texts[name])
        self._taken.append(file)
        self._copied[name] = self._shipment.copied(name, file)
        self.changes.append(FileChange(change, file, detail))

    def _keep(self, name: str, file: str, copied: Copied, detail: Message) -> None:
        self._copied[name] = copied._replace(file=file)  # it is still the text that the edits began from
        self.changes.append(FileChange(KEPT, file, detail))
