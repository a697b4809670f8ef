"""Finds the data files in a list of files and folders."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.source import Source

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".gz", ".zip")
# What macOS, Windows and an open spreadsheet leave behind. None of it is the user's.
_SYSTEM_FILES = ("._", ".ds_store", "__macosx", "~$", ".~lock.", "thumbs.db", "desktop.ini")


class FoundFile(NamedTuple):
    """A file that has not been read yet. It is `in_folder` if the user named only its folder."""

    file: Path | Source
    in_folder: bool = False

    @property
    def name(self) -> str:
        return self.file.name if isinstance(self.file, Source) else str(self.file)

    def read(self) -> Source:
        if isinstance(self.file, Source):
            return self.file.unpacked()
        return replace(Source.from_path(self.file), in_folder=self.in_folder)


def find_files(
    given: Iterable[Path | Source], notes: list[Message], apart_from: Iterable[Path | Source] = ()
) -> list[FoundFile]:
    """Lists each file once. A folder stands for its data files, `apart_from` those with another purpose."""
    others = {path.resolve() for path in apart_from if isinstance(path, Path)}
    found: dict[Path | int, FoundFile] = {}
    for position, each in enumerate(given):
        if isinstance(each, Source):
            found[position] = FoundFile(each)
        elif not each.is_dir():
            found[each.resolve()] = FoundFile(each)
        else:
            left_out: list[Message] = []
            paths = [path for path in _files_in(each, left_out) if path.resolve() not in others]
            if not paths:
                raise KisokuError(say("sources.empty-folder", folder=each, notes=left_out))
            notes += left_out
            for path in paths:
                found.setdefault(path.resolve(), FoundFile(path, in_folder=True))
    return list(found.values())


def _files_in(folder: Path, notes: list[Message]) -> list[Path]:
    """Returns the data files in and under a folder, and adds a note of the rest."""
    files, others, seen = list[Path](), list[Path](), set[Path]()

    def refuse(error: OSError) -> None:
        raise KisokuError(say("files.cannot-read", path=error.filename, reason=error.strerror))

    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        seen.add(Path(parent).resolve())
        entered = []
        for name in sorted([*folders, *names]):
            if name.lower().startswith(_SYSTEM_FILES):
                continue
            path = Path(parent, name)
            if name.startswith("."):
                others.append(path)
            elif path.is_dir():
                if path.resolve() not in seen:  # a link can lead back to a parent
                    entered.append(name)
            elif path.suffix.lower() in _SUFFIXES and path.is_file():
                files.append(path)
            else:
                others.append(path)
        folders[:] = entered
    if others:
        inside = [path.relative_to(folder) for path in others]
        notes.append(say("sources.not-data", folder=folder, files=inside))
    return sorted(files)
