"""Reads several files as one, and gathers the notes about them."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from datetime import date
from typing import TypeVar

from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.cells.text import codes_in
from kisoku.readers.read_options import NoSuchName, ReadOptions, say_flag
from kisoku.readers.source import Source
from kisoku.readers.tables.reader import NoTable

_Read = TypeVar("_Read")
_DATE_IN_NAME = re.compile(r"(?<![0-9])(19|20)[0-9]{2}[-_.][01][0-9]([-_.][0-3][0-9])?(?![0-9])")


class Notes:
    """Notes about files. One that applies to many files is given once."""

    def __init__(self) -> None:
        self._files: dict[Message, list[str]] = {}

    def add(self, file: str, notes: Iterable[Message]) -> None:
        for note in dict.fromkeys(notes):
            self._files.setdefault(note, []).append(file)

    def lines(self) -> list[Message]:
        return [say("sources.note", files=files, note=note) for note, files in self._files.items()]


def read_each(
    files: Source | Iterable[Source],
    options: ReadOptions,
    read: Callable[[Source, ReadOptions], _Read],
    notes: Notes,
) -> list[_Read]:
    """Calls `read` on each file. A column or sheet that a flag names need only be in some of the files."""
    found: list[_Read] = []
    lacking: dict[str, list[NoSuchName]] = {}
    left_out: list[NoTable] = []
    for source in [files] if isinstance(files, Source) else files:
        try:
            result, missed = _read_without_missing(source, options, read)
        except NoTable as error:
            if not source.in_folder:
                raise
            left_out.append(error)
            notes.add(source.name, [error.as_note()])
            continue
        found.append(result)
        for each in missed:
            lacking.setdefault(each.option, []).append(each)
            notes.add(source.name, [say("sources.name-not-in-file", flag=say_flag(each.option))])
    if not found:
        raise left_out[0] if left_out else KisokuError(say("sources.no-file"))
    for errors in lacking.values():
        if len(errors) == len(found):
            raise errors[0]
    return found


def _read_without_missing(
    source: Source, options: ReadOptions, read: Callable[[Source, ReadOptions], _Read]
) -> tuple[_Read, list[NoSuchName]]:
    """Reads a file, without any flag that names something that it lacks. Also returns an error for each."""
    try:
        return read(source, options), []
    except NoSuchName as missing:
        try:
            result, more = _read_without_missing(source, replace(options, **{missing.option: None}), read)
        except KisokuError:
            raise missing from None
        return result, [missing, *more]


def code_in_name(name: str, days: Collection[date]) -> str:
    """Finds 9990 in closes-9990.csv or 9990.T_2026.xlsx. A year near the file's days is not a code."""
    years = range(min(days).year - 1, max(days).year + 2) if days else ()
    stem = _DATE_IN_NAME.sub(" ", re.split(r"[\\/]", name)[-1])
    codes = set(codes_in(stem)) - set(map(str, years))
    return codes.pop() if len(codes) == 1 else ""
