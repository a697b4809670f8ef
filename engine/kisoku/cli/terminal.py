"""Text for people: wrapped paragraphs and aligned tables, with nothing in them that a terminal would obey."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest

import click

from kisoku.language.values import show_cell

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_GAP = "  "


def width() -> int:
    return min(max(shutil.get_terminal_size().columns, 60), 120) if sys.stdout.isatty() else 80


def safe(text: str) -> str:
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def notify(*lines: str, wrap: bool = True) -> None:
    for line in lines:
        click.echo(
            safe("\n".join(wrapped(line, rest="  ")) if wrap and sys.stderr.isatty() else line), err=True
        )


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    rest = " " * len(first) if rest is None else rest
    return textwrap.wrap(
        text,
        width(),
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )


def cells(text: str) -> int:
    """How many columns the text takes: two for each Japanese character."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], indent: str = "") -> Iterator[str]:
    """Numbers line up on the right. Where it is too wide, the widest columns of words wrap."""
    rows = list(rows)
    numeric = [any(type(row[at]) in (int, Decimal) for row in rows) for at in range(len(headers))]
    texts = [[safe(header) for header in headers], *([_text(cell) for cell in row] for row in rows)]
    columns = list(zip(*texts, strict=True))
    widths = [max(map(cells, column)) for column in columns]
    excess = sum(widths) + len(_GAP) * (len(widths) - 1) + len(indent) - width()
    if excess > 0:
        least = [
            max((cells(word) for text in set(column) for word in text.split()), default=0)
            for column in columns
        ]
        for _ in range(excess):
            spare = [at for at in range(len(widths)) if widths[at] > least[at]]
            if not spare:
                break
            widths[max(spare, key=widths.__getitem__)] -= 1
    texts.insert(1, ["-" * size for size in widths])
    for row in texts:
        parts = [
            [text]
            if cells(text) <= size
            else textwrap.wrap(text, size, break_long_words=False, break_on_hyphens=False)
            for text, size in zip(row, widths, strict=True)
        ]
        for line in zip_longest(*parts, fillvalue=""):
            pads = (" " * (size - cells(text)) for text, size in zip(line, widths, strict=True))
            padded = (
                pad + text if right else text + pad
                for text, pad, right in zip(line, pads, numeric, strict=True)
            )
            yield (indent + _GAP.join(padded)).rstrip()


def _text(cell: object) -> str:
    return safe(" ".join(show_cell(cell).split()))
