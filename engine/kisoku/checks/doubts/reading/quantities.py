"""Finds the figures and dates in the lower-case text of a title or a reason.

People write titles loosely, as in "3.45pm", "30s" or "June", so this reads more forms than the reader of
regulations in `readers/word/figures.py` does. What it cannot read, it leaves alone.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, time
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.checks.doubts.reading.figures import BUSINESS_DAYS, DAY, HOUR, MONTH, ORDINAL, WEEK, Figure
from kisoku.language.number_words import CARDINALS, ORDINAL_WORDS, ORDINALS, SCALES, WORDS, value_of
from kisoku.language.values import MONTHS, Type

Span = tuple[int, int]

_SECONDS = {
    "second": 1,
    "sec": 1,
    "s": 1,
    "minute": 60,
    "min": 60,
    "hour": HOUR,
    "day": DAY,
    "week": WEEK,
    "month": MONTH,
    "year": 12 * MONTH,
}
_SCALE, _UNIT = "|".join([*SCALES, "k"]), "|".join(_SECONDS)
_DIGITS = r"(?:\d{1,3}(?:,\d{3}){1,5}|\d{1,18})(?:\.\d{1,9})?"
# This takes a while to compile, so it is left until some text has a number.
_QUANTITY = rf"""(?<![\w.:])(?:
      (?P<hour>\d\d?)(?:[:.](?P<minute>\d\d))?\ ?(?P<half>[ap])\.?m\b | (?P<hour24>\d\d?):(?P<minute24>\d\d)
    | (?P<ordinal>\d\d?(?:st|nd|rd|th) | (?!\w+[\ -]second){ORDINAL_WORDS})\b
    | (?P<number>(?:{_DIGITS}|{WORDS})(?:[\ -]?(?:{_SCALE})\b)?(?:\ and\ a\ half)?
        | half\ an?(?=\ (?:{_UNIT})\b))
      (?:[\ -]?(?:(?P<percent>%|per\ ?cent\b|percentage\ points?\b)
        | (?:(?:more|fewer|extra)\ )?(?:(?P<business>(?:business|trading|working)[\ -]days?)
            |(?:calendar[\ -])?(?P<unit>{_UNIT})s?)\b))?
    )(?![a-z\d])"""
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in map(str.lower, MONTHS))
# The first letter of each group's name says which part of the date it is.
_DATE = re.compile(
    rf"""(?<![\w,.])(?:(?P<y1>\d{{4}})[-/年](?P<m1>\d\d?)(?:[-/月](?P<d1>\d\d?))?
    | (?:(?P<d2>\d\d?)(?:st|nd|rd|th)?\ (?:of\ )?)?(?P<m2>{_MONTH})\b
      (?:\ (?P<d3>\d\d?)(?:st|nd|rd|th)?\b)?(?:,?\ (?P<y2>\d{{4}}))?
    | (?<=\b(?:in|of)\ )(?P<y3>20[1-9]\d) | (?P<y4>20[2-9][1-9]))(?![\d,]\d|\w)""",
    re.VERBOSE | re.ASCII,
)
# Numbers that name something, and measure nothing.
_LABELS = re.compile(
    r"\b(rules?|articles?|clauses?|paragraphs?|sections?|items?|notices?|no\.|phase|stage|"
    r"step|tier|part|version|annex)"
    r" ?(\d[\w().-]*|one|two|three)|\b[ivx]+\.\d[\w().]*|第\d+[条項号]|\d+[年月日]|"
    r"(?<=[^\x00-\x7f])\d+(?=[\u30a0-\u30ff])"
)
_SHARES = {"whole": Decimal(1), "half": Decimal("0.5"), "quarter": Decimal("0.25")}
_SHARE = re.compile(r"\b(whole|half|quarter)[ -](?:a |index )?")
_DECIMAL_PLACES = re.compile(rf"\b(\d|{'|'.join(CARDINALS)}) decimal", re.ASCII)


class Quantity(NamedTuple):
    """A figure in prose. `size` is as `Figure.size` gives it, and `face` is the number without its unit."""

    kind: Type
    size: Any
    face: Decimal
    role: str
    span: Span

    def is_exactly(self, figure: Figure) -> bool:
        if self.kind is Type.TIME or figure.kind is Type.TIME:
            return bool(self.size == figure.value)
        if self.kind is Type.NUMBER or (figure.kind is Type.NUMBER and self.is_days):
            return figure.kind is not Type.DURATION and self.face == figure.face
        return self.kind is figure.kind and self.is_about(figure.size)

    def is_about(self, size: Decimal | None) -> bool:
        """A month and 30 days are much the same. Nothing else is rounded."""
        slack = self.size / 60 if self.kind is Type.DURATION and self.size >= DAY else 0
        return size is not None and abs(size - self.size) <= slack

    @property
    def is_days(self) -> bool:
        return self.kind is Type.DURATION and self.size == self.face * DAY

    @property
    def is_a_week_or_more(self) -> bool:
        return self.kind is Type.DURATION and self.size >= WEEK


class Day(NamedTuple):
    """A date in prose, of which any part may be left out."""

    year: int | None
    month: int | None
    day: int | None
    span: Span

    def fits(self, other: date) -> bool:
        return (
            self.year in (None, other.year)
            and self.month in (None, other.month)
            and self.day in (None, other.day)
        )


def blanked(text: str, spans: Iterable[Span]) -> str:
    """Replaces parts of a text by spaces, so that the rest stays where it is."""
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def has_a_number(text: str) -> bool:
    """A quick test that is true of every text with a quantity."""
    words = re.findall("[a-z]+|[0-9]", text)
    return any(word.isdigit() or word in CARDINALS or word in ORDINALS or word in _SHARES for word in words)


def days_in(text: str) -> Iterator[Day]:
    for match in _DATE.finditer(text):
        if match[0] == "may":
            continue
        parts = {name[0]: value for name, value in match.groupdict().items() if value}
        year, month, day = (_date_part(parts[key]) if key in parts else None for key in "ymd")
        yield Day(year, month, day, match.span())


def _date_part(text: str) -> int:
    return int(text) if text.isdigit() else 1 + [name[:3].lower() for name in MONTHS].index(text[:3])


def quantities_in(text: str, price_words: Iterable[str]) -> list[Quantity]:
    if not has_a_number(text):
        return []
    text = blanked(text, [day.span for day in days_in(text)])
    steps = list(_steps(text, ("point", "number", *price_words)))
    text = blanked(text, [*(each.span() for each in _LABELS.finditer(text)), *(each.span for each in steps)])
    return sorted([*steps, *_joined(text, list(_plain_quantities(text)))], key=lambda each: each.span)


def _steps(text: str, units: Iterable[str]) -> Iterator[Quantity]:
    """Reads the sizes of steps that are given in words: whole points, half a point, two decimal places."""
    for match in _SHARE.finditer(text):
        if unit := next((unit for unit in units if text.startswith(unit, match.end())), None):
            size = _SHARES[match[1]]
            yield Quantity(Type.NUMBER, size, size, "", (match.start(), match.end() + len(unit)))
    for match in _DECIMAL_PLACES.finditer(text):
        size = Decimal(10) ** -value_of(match[1])
        yield Quantity(Type.NUMBER, size, size, "", match.span())


def _plain_quantities(text: str) -> Iterator[Quantity]:
    for match in re.finditer(_QUANTITY, text, re.VERBOSE | re.ASCII):
        number, span = value_of(match["number"] or match["ordinal"] or ""), match.span()
        if match["hour"] or match["hour24"]:
            hour = int(match["hour24"] or int(match["hour"]) % 12 + 12 * (match["half"] == "p"))
            minute = int(match["minute"] or match["minute24"] or 0)
            with suppress(ValueError):
                yield Quantity(Type.TIME, time(hour, minute), Decimal(hour), "", span)
        elif match["percent"]:
            yield Quantity(Type.PERCENTAGE, number / 100, number, "", span)
        elif match["business"]:
            yield Quantity(Type.DURATION, number * DAY, number, BUSINESS_DAYS, span)
        elif match["unit"]:
            yield Quantity(Type.DURATION, number * _SECONDS[match["unit"]], number, "", span)
        else:
            yield Quantity(Type.NUMBER, number, number, ORDINAL if match["ordinal"] else "", span)


def _joined(text: str, quantities: list[Quantity]) -> list[Quantity]:
    """Reads '1 year and 3 months' as one length, and gives the first of '30 to 60 seconds' its unit."""
    found = quantities[:1]
    for second in quantities[1:]:
        first = found.pop()
        between = text[first.span[1] : second.span[0]]
        if _is_one_length(first, between, second):
            found.append(first._replace(size=first.size + second.size, span=(first.span[0], second.span[1])))
            continue
        has_unit = second.kind in (Type.DURATION, Type.PERCENTAGE) and second.face
        if between in (" to ", " or ", " -> ") and first.kind is Type.NUMBER and not first.role and has_unit:
            size = second.size / second.face * first.face
            first = second._replace(size=size, face=first.face, span=first.span)
        found += [first, second]
    return found


def _is_one_length(first: Quantity, between: str, second: Quantity) -> bool:
    if not (first.kind is second.kind is Type.DURATION and first.face):
        return False
    # '2 minutes and 30 seconds' is one length, but '60 seconds and 30 seconds' are two.
    is_remainder = second.size < first.size / first.face
    return (len(between) == 1 and first.size > second.size) or (between == " and " and is_remainder)
