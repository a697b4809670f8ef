"""Reads the forms that take data files."""

from dataclasses import fields

from flask import request

from kisoku.api.drafting import FieldError
from kisoku.api.inputs import ReadOptions, Source
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.web.page import asked
from kisoku.web.workbench import bench

READING = tuple(field.name for field in fields(ReadOptions))


def read_options() -> ReadOptions:
    return ReadOptions(**{name: asked(name) or None for name in READING})


def uploads(*names: str) -> dict[str, str]:
    """Gives each file field's key: that of the file just chosen, or else of the one in use."""
    return {name: bench().keep_upload(name) or _in_use(name) for name in names}


def _in_use(name: str) -> str:
    return "" if request.form.get(f"drop_{name}") else request.form.get(f"kept_{name}", "")


def chosen_file(key: str) -> Source:
    """Returns the upload of a form whose one file field is called "file"."""
    if files := bench().recall(key):
        return files[0]
    raise FieldError("file", say("pages.choose-file"))


def asked_files(name: str) -> tuple[Source, ...] | None:
    """Returns the upload that the address names, if it names one."""
    return bench().upload(name) if asked(name) else None


def asked_opening() -> Source | None:
    first, *others = asked_files("opening") or [None]
    if others:
        raise KisokuError(say("pages.several-openings"))
    return first
