"""The forms that take data files."""

from dataclasses import fields

from flask import request

from kisoku.formats.source import Source
from kisoku.formats.table_reader import ReadOptions
from kisoku.web.page import asked
from kisoku.web.workbench import bench

READING = tuple(field.name for field in fields(ReadOptions))


def read_options() -> ReadOptions:
    return ReadOptions(**{name: asked(name) or None for name in READING})


def uploads(*names: str) -> dict[str, str]:
    """The key for each file field of a posted form: of the file just chosen, or else of the one in use."""
    return {name: bench().keep_upload(name) or _in_use(name) for name in names}


def _in_use(name: str) -> str:
    return "" if request.form.get(f"drop_{name}") else request.form.get(f"kept_{name}", "")


def asked_file(name: str, what: str) -> Source | None:
    """The upload that the address names, if it names one."""
    return bench().upload(asked(name), what)[0] if asked(name) else None
