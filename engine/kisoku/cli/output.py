"""Sends an answer where it was asked for: the terminal, a pipe or a file."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import click

from kisoku.cli.progress import progress_hidden
from kisoku.errors import KisokuError
from kisoku.files import write_atomically
from kisoku.messages import Message, Namer, say
from kisoku.writers.formats import EXTENSIONS, to_bytes, to_csv, to_json
from kisoku.writers.sheet import Sheet
from kisoku.writers.text import safe, table, wrapped

_NAMER = "kisoku.namer"


def echo(text: str | bytes, *, nl: bool = True, err: bool = False) -> None:
    """Every command prints through this, so that nothing is mixed with the progress bar."""
    with progress_hidden():
        click.echo(text, nl=nl, err=err)


def notify(*lines: str, wrap: bool = True) -> None:
    """Prints to standard error, where it does not mix with the answer."""
    if wrap and sys.stderr.isatty():
        lines = tuple("\n".join(wrapped(line, rest="  ")) for line in lines)
    if lines:
        echo(safe("\n".join(lines)), err=True)


def note(*notices: str) -> None:
    notify(*(named(say("commands.note", notice=notice)) for notice in notices))


def name_rules_with(namer: Namer) -> None:
    """Has this command's notices and errors give each rule's plain name."""
    click.get_current_context().meta[_NAMER] = namer


def named(message: Message) -> Message:
    context = click.get_current_context(silent=True)
    return message.naming(context.meta[_NAMER]) if context and _NAMER in context.meta else message


@dataclass(frozen=True)
class Output:
    """What --format and --output ask for."""

    style: str | None
    file: Path | None
    layout: str | None = None

    @property
    def extension(self) -> str:
        return self.file.suffix.lower() if self.file else ""

    @property
    def is_redirected(self) -> bool:
        """Whether the answer goes to a file or a program, rather than to the reader's screen."""
        return bool(self.file) or self.style in ("csv", "json")

    def send(self, sheet: Sheet, notices: Iterable[str] = (), *, failed: object = False) -> None:
        """Gives the answer and then its notices. If `failed` is true, it ends with exit status 1."""
        notices = list(notices)
        if self.file:
            write_atomically(self.file, self._content(self.file, sheet, notices))
            notify(say("output.wrote", file=self.file))
        elif self.is_redirected and not sys.stdout.isatty():
            # Programs get UTF-8, whatever the locale.
            echo(self._text(sheet).encode("utf-8", "replace"), nl=False)
        else:
            echo(safe(self._text(sheet)), nl=False)
        note(*notices)
        if failed:
            click.get_current_context().exit(1)

    def _text(self, sheet: Sheet) -> str:
        if self.style in ("csv", "json"):
            return to_csv(sheet) if self.style == "csv" else to_json(sheet)
        headers = [column.replace("_", " ") for column in sheet.columns]
        lines = table(headers, sheet.rows) if sheet.text is None else sheet.text
        return safe("".join(f"{line}\n" for line in lines))

    def _content(self, file: Path, sheet: Sheet, notices: list[str]) -> bytes:
        extension = self.extension
        if file.exists() and _is_being_read(file):
            raise KisokuError(say("output.being-read", file=file))
        if extension in (*EXTENSIONS, ".docx") and self.style not in (None, extension[1:]):
            raise KisokuError(say("output.wrong-format", style=self.style, file=file.name))
        if extension == ".docx":
            from kisoku.writers.word.files import refuse_to_replace_others

            refuse_to_replace_others(file)
        if sheet.page and extension in (".html", ".htm"):
            if self.style:
                notices.append(say("output.format-unused", file=file.name))
            return sheet.page().encode("utf-8", "replace")
        if extension == ".txt" or (self.style and extension not in (*EXTENSIONS, ".html", ".yaml", ".yml")):
            return self._text(sheet).encode("utf-8", "replace")
        return to_bytes(sheet, extension, notices, self.layout)


def _is_being_read(file: Path) -> bool:
    for name, value in click.get_current_context().params.items():
        # These read all that a folder holds.
        places = [file, *file.resolve().parents] if name in ("closes", "actions") else [file]
        values = value if isinstance(value, tuple) else [value]
        paths = (each for each in values if isinstance(each, Path) and each.exists())
        if name != "output" and any(path.samefile(place) for path in paths for place in places):
            return True
    return False
