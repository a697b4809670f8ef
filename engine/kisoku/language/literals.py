"""Reads single values, from a rulebook, a command line or a form."""

import re
from collections.abc import Callable
from datetime import date, time
from decimal import Decimal
from typing import cast

from kisoku import limits
from kisoku.errors import ExpressionError
from kisoku.language.number_words import CARDINALS
from kisoku.language.values import Duration, Month, Period, Type, Value
from kisoku.messages import say

# Japanese keyboards type full-width forms, and word processors curl quotes. Offsets are kept.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    0x3000: 0x20,
    0xA0: 0x20,
    0x2212: ord("-"),
    0x201C: ord('"'),
    0x201D: ord('"'),
    0xD7: ord("*"),
    0xF7: ord("/"),
}
_NUMBER = re.compile(r"[+-]?(([1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]+)(\.[0-9]+)?|\.[0-9]+)")
_DATE = re.compile(r"([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?|([0-9]{4})([0-9]{2})([0-9]{2})")
_MONTH = re.compile(r"([0-9]{4})[-/年]([0-9]{1,2})月?|([0-9]{4})([0-9]{2})")
_TIME = re.compile(r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?")
_UNITS = {
    "year": (12, 0, 0),
    "month": (1, 0, 0),
    "week": (0, 7, 0),
    "day": (0, 1, 0),
    "hour": (0, 0, 3600),
    "minute": (0, 0, 60),
    "second": (0, 0, 1),
}
_PART = rf"([0-9]{{1,6}})\s+({'|'.join(_UNITS)})s?"
_WORD = f"({'|'.join([*CARDINALS, 'hundred', 'thousand', 'million'])})"
NUMBER_WORDS = re.compile(rf"(?<!is )\b{_WORD}([ -]{_WORD})*\b(?! of\b)", re.IGNORECASE)
_YES_NO = {"yes": True, "true": True, "no": False, "false": False}


def narrow(text: str) -> str:
    return text if text.isascii() else text.translate(_NARROW)


def read_value(text: str, kind: Type) -> Value:
    """Reads a value of a given type, or raises ExpressionError."""
    value = try_value(text, kind)
    if value is None:
        shown = text if len(text) < 60 else text[:57] + "..."
        raise ExpressionError(say(f"bad-value.not-{kind.name.lower()}", text=shown))
    return value


def try_value(text: str, kind: Type) -> Value | None:
    """Returns None for text that is no such value. A number that is too long still raises an error."""
    try:
        return text.strip() if kind is Type.TEXT else _READERS[kind](narrow(text).strip())
    except (ValueError, KeyError):
        return None


def read_date(text: str) -> date:
    return cast(date, read_value(text, Type.DATE))


def read_number(text: str) -> Decimal:
    return cast(Decimal, read_value(text, Type.NUMBER))


def _parts(pattern: re.Pattern[str], text: str) -> list[int]:
    match = pattern.fullmatch(text)
    if not match:
        raise ValueError(text)
    return [int(group) for group in match.groups() if group]


def _number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise ValueError(text)
    if sum(map(str.isdigit, text)) > limits.NUMBER_DIGITS:
        raise ExpressionError(say("limit.digits", limit=limits.NUMBER_DIGITS))
    return Decimal(text.replace(",", ""))


def _percentage(text: str) -> Decimal:
    if not text.endswith("%"):
        raise ValueError(text)
    return _number(text[:-1].rstrip()).scaleb(-2)


def _month(text: str) -> Month:
    year, month = _parts(_MONTH, text)
    return Month.of(date(year, month, 1))


def _time(text: str) -> time:
    hour, minute, *second = _parts(_TIME, text)
    return time(hour, minute, second[0] if second else 0)


def _duration(text: str) -> Duration:
    if not re.fullmatch(rf"{_PART}(\s+{_PART}){{0,6}}", text):
        raise ValueError(text)
    parts = [[int(count) * size for size in _UNITS[unit]] for count, unit in re.findall(_PART, text)]
    return Duration(*map(sum, zip(*parts, strict=True)))


def _period(text: str) -> Period:
    choices = " ".join(text.split()).split(" or ")
    unit = choices[-1].split()[1:2]
    return Period.of(*(_duration(" ".join([c, *unit]) if c.isdigit() else c) for c in choices))


_READERS: dict[Type, Callable[[str], Value]] = {
    Type.NUMBER: _number,
    Type.PERCENTAGE: _percentage,
    Type.DATE: lambda text: date(*_parts(_DATE, text)),
    Type.MONTH: _month,
    Type.TIME: _time,
    Type.DURATION: _duration,
    Type.PERIOD: _period,
    Type.YES_NO: lambda text: _YES_NO[text.lower()],
}
