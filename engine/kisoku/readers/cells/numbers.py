"""Reads numbers as any locale writes them. The decimal mark is settled for a whole column."""

import re
from collections.abc import Iterable
from decimal import Decimal

from kisoku.limits import NUMBER_DIGITS
from kisoku.messages import say
from kisoku.readers.cells.text import AmbiguousCell, BadCell, StoredNumber, quoted, tidy

MARKS = ("point", "comma")

_CURRENCY = re.compile(r"^(-?)\s*(?:[¥\\$€£]|JPY)\s*|\s*(?:[¥$€£円]|JPY|yen)$", re.IGNORECASE)
_NEGATIVE = re.compile(r"[-▲△]\s*(.*)|\((.*)\)|(.*)-")
_PLAIN = re.compile(r"[0-9]+(?:\.[0-9]+)?")


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+"
    lakhs = rf"[1-9][0-9]?(?:[{group}][0-9]{{2}})+[{group}][0-9]{{3}}" if group == "," else thousands
    return re.compile(rf"([0-9]*|{thousands}|{lakhs})(?:[{mark}]([0-9]*))?([eE][-+]?[0-9]{{1,3}})?")


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


def _read(cell: str, mark: str) -> Decimal | None:
    text = _CURRENCY.sub(r"\1", tidy(cell)[:100])
    sign = ""
    if negative := _NEGATIVE.fullmatch(text):
        sign, text = "-", _CURRENCY.sub("", negative[1] or negative[2] or negative[3] or "")
    match = _PATTERNS[mark].fullmatch(text if sign else text.removeprefix("+"))
    if not match or not (match[1] or match[2]):
        return None
    whole = "".join(filter(str.isdigit, match[1]))
    return Decimal(f"{sign}{whole}.{match[2] or ''}{match[3] or ''}")


def is_number(cell: str) -> bool:
    return any(_read(cell, mark) is not None for mark in MARKS)


def shown_mark(cells: Iterable[str]) -> str | None:
    """Returns the decimal mark that most cells show. 1,234.5 shows one, and 1,234 does not."""
    lead = 0  # how many more cells show a point than a comma
    for cell in cells:
        if ("." in cell or "," in cell or not cell.isascii()) and not isinstance(cell, StoredNumber):
            text = tidy(cell).removesuffix("%")
            lead += (_read(text, "point") is not None) - (_read(text, "comma") is not None)
            if abs(lead) > 20:
                break
    if not lead:
        return None
    return "point" if lead > 0 else "comma"


def read_number(cell: str, mark: str | None) -> Decimal:
    """With no `mark`, a cell is read only if both marks give the same number, or just one gives any."""
    if mark == "point" and len(cell) <= NUMBER_DIGITS and _PLAIN.fullmatch(cell):
        return Decimal(cell)
    if isinstance(cell, StoredNumber):
        mark = "point"
    marks = (mark,) if mark else MARKS
    readings = sorted({number for each in marks if (number := _read(cell, each)) is not None})
    if len(readings) > 1:
        raise AmbiguousCell(say("cells.two-numbers", cell=quoted(cell), low=readings[0], high=readings[1]))
    if not readings and is_number(cell):
        raise AmbiguousCell(say(f"cells.not-with-{mark}", cell=quoted(cell)))
    if not readings:
        raise BadCell(say("cells.not-a-number", cell=quoted(cell)))
    number = readings[0]
    if len(number.as_tuple().digits) > NUMBER_DIGITS or abs(number.adjusted()) >= NUMBER_DIGITS:
        raise BadCell(say("cells.too-many-digits", cell=quoted(cell), limit=NUMBER_DIGITS))
    return number
