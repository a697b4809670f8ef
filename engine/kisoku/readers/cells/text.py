"""Tidies the text of a cell, and recognises placeholders, error values and security codes."""

import re
import unicodedata

from kisoku.errors import KisokuError

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u202a\u202c\xad"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"), "-")
_TIDY = {**_INVISIBLE, **_DASHES, ord("\u2019"): "'"}
_ACCENTS = re.compile("[\u0300-\u036f]")
_PLACEHOLDERS = frozenset(
    {"", ".", "..", "...", "-", "--", "---", "ー", "*", "\\n", "休場", "休", "なし"}
    | {"na", "n/a", "n.a.", "#n/a", "#n/a n/a", "#nv", "<na>", "nan", "nat", "nd", "null", "none", "nil"}
    | {"closed", "holiday"}
)
# Excel's in any language, such as #VALUE!, #¡REF!, #N/D or #####, and those of LibreOffice and Bloomberg.
_ERROR = re.compile(
    r"#[^\s#a-z0-9][^\sa-z]*[!?]|#N(?:/[A-Z]\b.*|V|B|\.A\.)|#[^\Wa-z0-9][^\sa-z0-9]{2,}|#{3,}|Err: ?[0-9]+"
)
_CODE_IN_TEXT = re.compile(r"(?<![0-9A-Z])([1-9][0-9A-Z][0-9][0-9A-Z])0?(?![0-9A-Z])")
_CODE_AS_NUMBER = re.compile(r"([0-9]+|[0-9]{1,3}[,. '][0-9]{3})(?:[.,]0{1,2})?")
# The exchange's own data adds a 0 for ordinary shares.
_CODE = re.compile(r"(?:TYO:|TSE:)?([0-9][0-9A-Z]{3})0?(?:[.,]0+|\.T|\.JP| J[PT](?: EQUITY)?)?")


class BadCell(KisokuError):
    """A cell that cannot be read. The reader adds the file and line."""


class AmbiguousCell(BadCell):
    """A cell with two readings. The message names the flag that chooses."""


class StoredNumber(str):
    """A number that a workbook stores as such. Its mark is a point, whatever the user's locale."""


def tidy(cell: str) -> str:
    """Removes padding, full-width forms, invisible characters, and Excel's ways of marking text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).translate(_TIDY)
    cell = cell.strip()
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1].strip()
    if len(cell) > 1 and cell[0] in "'\"" and cell[-1] == cell[0]:
        return cell[1:-1].strip()
    return cell.removeprefix("'")


def is_placeholder(cell: str) -> bool:
    return tidy(cell).lower() in _PLACEHOLDERS


def is_error(cell: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that failed."""
    return bool(_ERROR.fullmatch(tidy(cell[:100])))


def is_blank(row: list[str]) -> bool:
    return not tidy("".join(row))


def quoted(cell: str) -> str:
    """Returns a cell as a message shows it: in quotes, short, and on one line."""
    text = "".join(c if c.isprintable() else " " for c in cell.strip()[:41])
    return f"'{text[:40]}…'" if len(text) > 40 else f"'{text}'"


def name_key(name: str) -> str:
    """Returns a name without case, accents, spaces or punctuation, for comparing."""
    letters = _ACCENTS.sub("", unicodedata.normalize("NFKD", name[:200]).casefold())
    # Composing the letters again keeps ピ apart from ヒ, and lets a pattern be written in ordinary Japanese.
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", letters)))


def codes_in(text: str) -> list[str]:
    """Returns what look like security codes in a heading or a file's name."""
    return _CODE_IN_TEXT.findall(tidy(text).upper())


def security_code(cell: str) -> str:
    """Makes 7203 from 7203.0, 7,203, 72030 or 7203.T, and 130A from 130a. Other names stay as they are."""
    text = tidy(cell)
    if match := _CODE.fullmatch(text.upper()):
        return match[1]
    if match := _CODE_AS_NUMBER.fullmatch(text):
        return "".join(filter(str.isdigit, match[1]))
    return "".join(c if c.isprintable() else " " for c in text)
