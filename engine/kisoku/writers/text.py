"""Lays out text for a terminal: wrapped paragraphs and aligned tables."""

import re
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest

from kisoku.language.japanese import JAPANESE, has_japanese, one_line
from kisoku.language.values import show_cell

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_GAP = "  "
_SPACE = re.compile(r"[ \t\n\r\f\v]")
# Japanese breaks between any two characters, but not before a closing mark or after an opening one.
_CLOSING = (
    r"、。，．・：；？！）」』】〕〉》］｝％ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々ﾞﾟ\u3099\u309a,.:;?!)\]'"
)
_OPENING = r"（「『【〔〈《［｛(\['"
_BREAK = rf"(?<= )(?! )|(?:(?<=[{JAPANESE}])|(?=[{JAPANESE}]))(?<![ {_OPENING}])(?![ {_CLOSING}])"
_NARROWEST_JAPANESE = 12  # cells, below which a column of it is hard to read


def width() -> int:
    return min(max(shutil.get_terminal_size().columns, 60), 120) if sys.stdout.isatty() else 80


def safe(text: str) -> str:
    """Escapes the characters that a terminal would obey."""
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    rest = " " * len(first) if rest is None else rest
    return _filled(text, width(), first, rest)


def _filled(text: str, size: int, first: str = "", rest: str = "") -> list[str]:
    """Fills lines of at most `size` cells. A longer word stays whole, so that it can be copied."""
    lines, indent, line = [], first, ""
    for piece in _pieces(text):
        if line.strip() and cells(indent + line + piece.rstrip(" ")) > size:
            lines.append(indent + line.rstrip(" "))
            indent, line = rest, ""
        line += piece
    return [*lines, indent + line.rstrip(" ")] if line.strip() else lines


def _pieces(text: str) -> list[str]:
    """Splits text wherever a line may break. Each piece keeps the spaces after it."""
    return re.split(_BREAK, _SPACE.sub(" ", text))


def cells(text: str) -> int:
    """How many columns the text takes: two for each Japanese character."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], indent: str = "", numeric: Sequence[bool] = ()
) -> Iterator[str]:
    """Columns of numbers, or those marked `numeric`, line up on the right. Wide columns of words wrap."""
    rows = list(rows)
    numeric = numeric or [any(type(row[at]) in (int, Decimal) for row in rows) for at in range(len(headers))]
    texts = [[safe(header) for header in headers], *([_text(cell) for cell in row] for row in rows)]
    columns = list(zip(*texts, strict=True))
    widths = [max(map(cells, column)) for column in columns]
    excess = sum(widths) + len(_GAP) * (len(widths) - 1) + len(indent) - width()
    if excess > 0:
        least = [max(map(_least_width, set(column))) for column in columns]
        for _ in range(excess):
            spare = [at for at in range(len(widths)) if widths[at] > least[at]]
            if not spare:
                break
            widths[max(spare, key=widths.__getitem__)] -= 1
    texts.insert(1, ["-" * size for size in widths])
    for row in texts:
        parts = [
            [text] if cells(text) <= size else _filled(text, size)
            for text, size in zip(row, widths, strict=True)
        ]
        for line in zip_longest(*parts, fillvalue=""):
            pads = (" " * (size - cells(text)) for text, size in zip(line, widths, strict=True))
            padded = (
                pad + text if right else text + pad
                for text, pad, right in zip(line, pads, numeric, strict=True)
            )
            yield (indent + _GAP.join(padded)).rstrip()


def _least_width(text: str) -> int:
    longest = max(cells(piece.rstrip(" ")) for piece in _pieces(text))
    return max(longest, min(cells(text), _NARROWEST_JAPANESE)) if has_japanese(text) else longest


def _text(cell: object) -> str:
    return safe(one_line(show_cell(cell)))
