"""Reading single values, from a rulebook, a command line or a form."""

import re
from collections.abc import Callable
from datetime import date, time
from decimal import Decimal

from kisoku import limits
from kisoku.language.problems import ExpressionError
from kisoku.language.values import Duration, Month, Period, Type, Value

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
_WORD = (
    "(zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|hundred|thousand|million"
    "|(thir|four|fif|six|seven|eigh|nine)teen|(twen|thir|for|fif|six|seven|eigh|nine)ty)"
)
NUMBER_WORDS = re.compile(rf"(?<!is )\b{_WORD}([ -]{_WORD})*\b(?! of\b)", re.IGNORECASE)
_YES_NO = {"yes": True, "true": True, "no": False, "false": False}


def narrow(text: str) -> str:
    return text if text.isascii() else text.translate(_NARROW)


def read_value(text: str, kind: Type) -> Value:
    if kind is Type.TEXT:
        return text.strip()
    read, sample = _READERS[kind]
    try:
        return read(narrow(text).strip())
    except (ValueError, KeyError):
        shown = text if len(text) < 60 else text[:57] + "..."
        raise ExpressionError("bad-value", f"'{shown}' is not {kind.noun}.", f"Write it {sample}.") from None


def read_date(text: str) -> date:
    day = read_value(text, Type.DATE)
    assert isinstance(day, date)
    return day


def read_number(text: str) -> Decimal:
    number = read_value(text, Type.NUMBER)
    assert isinstance(number, Decimal)
    return number


def _parts(pattern: re.Pattern[str], text: str) -> list[int]:
    match = pattern.fullmatch(text)
    if not match:
        raise ValueError(text)
    return [int(group) for group in match.groups() if group]


def _number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise ValueError(text)
    if sum(map(str.isdigit, text)) > limits.NUMBER_DIGITS:
        raise ExpressionError(
            "limit", f"A number may have at most {limits.NUMBER_DIGITS} digits.", "Shorten it."
        )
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


_READERS: dict[Type, tuple[Callable[[str], Value], str]] = {
    Type.NUMBER: (_number, "in digits, like 24, 0.5 or 1,000"),
    Type.PERCENTAGE: (_percentage, "with its sign, like 4%"),
    Type.DATE: (lambda text: date(*_parts(_DATE, text)), "as year, month and day, like 2026-02-16"),
    Type.MONTH: (_month, "as year and month, like 2026-03"),
    Type.TIME: (_time, "on the 24-hour clock, like 15:45"),
    Type.DURATION: (_duration, "like 9 months, 1 year 3 months or 30 seconds"),
    Type.PERIOD: (_period, "like 9 months, or like 5 or 6 weeks"),
    Type.YES_NO: (lambda text: _YES_NO[text.lower()], "as yes or no"),
}
