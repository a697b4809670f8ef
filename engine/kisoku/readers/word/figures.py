"""Finds the numbers in a sentence: "nine (9)", "1,000", "4%", "3:15 p.m.", "one year and six months"."""

import re
from datetime import date, time
from decimal import Decimal
from typing import Literal, NamedTuple

from kisoku.language import values
from kisoku.language.literals import narrow
from kisoku.language.number_words import ORDINAL_WORDS, SCALES, WORDS, value_of
from kisoku.readers.cells.dates import ANY_ORDER, date_readings, read_time
from kisoku.readers.word.prices import ANY_EXCHANGE, CODE_SHAPE, PriceWords

Kind = Literal["number", "percentage", "time", "duration", "date"]
Unit = Literal["", "price", "days", "weekday", "day of month", "phrase"]
Length = tuple[tuple[Decimal, str], ...]  # such as 1 year and 6 months
Value = Decimal | time | date | frozenset[tuple[Decimal, Decimal]]

MONTHS = "|".join(values.MONTHS)
DIGITS = r"(?:[0-9]{1,3}(?:,[0-9]{3}){1,6}(?![0-9])|[0-9]{1,20})(?:\.[0-9]{1,10})?"
_COUNT = rf"(?:(?:{WORDS})(?:\s*\(\s*{DIGITS}\s*\))?|{DIGITS}(?:\s*\(\s*(?:{WORDS})\s*\))?)"
_SPAN = r"(?:(?:year|month|week|hour|minute|second)s?\b|年間?|[かヶケカ箇]月間?|週間|時間|分間|秒間?)"
# "Thirty-second halt" has a length of time, and "twenty-second day" has an ordinal.
_ORDINAL_SECOND = (
    r"[a-z]+ty[-\s]second(?:\s*\([0-9]+nd\)|\s+(?:(?:business|calendar|trading)\s+)?day\b|\s+of\b)"
)
_PART = rf"(?!{_ORDINAL_SECOND}){_COUNT}[\s-]*{_SPAN}"
_JAPANESE_PART = rf"{DIGITS}(?:[千百]?[万億]|[千百])"  # such as the 2万 and the 5千 of 2万5千
_LENGTH = rf"{_PART}(?:(?:\s+and\s+|\s*){_PART})?"
_MONTH = rf"(?:{MONTHS}|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\.?)"
_HALF = r"[ap]\.m\.?|[ap]m\b"
_FIGURE = re.compile(
    rf"""(?:(?<![A-Za-z0-9_])|(?<={CODE_SHAPE})(?=[0-9]))(?<![0-9][.,:])(?:
      (?P<date>{_MONTH}\s+[0-9]{{1,2}}(?:st|nd|rd|th)?,?\s+[0-9]{{4}}
        | [0-9]{{1,2}}(?:st|nd|rd|th)?\s+(?:of\s+)?{_MONTH},?\s+[0-9]{{4}}
        | [0-9]{{4}}[-/][0-9]{{1,2}}[-/][0-9]{{1,2}}
        | (?:(?:令和|平成)\s*(?:[0-9]{{1,2}}|元)|[0-9]{{4}})\s*年\s*[0-9]{{1,2}}\s*月\s*[0-9]{{1,2}}\s*日)
    | (?P<time>[0-9]{{1,2}}:[0-9]{{2}}(?![0-9])(?:\s*(?:{_HALF}))? | [0-9]{{1,2}}\s*(?:{_HALF})
        | (?:午前|午後)?[0-9]{{1,2}}時(?!間)(?:[0-9]{{1,2}}分)?)
    | (?P<duration>(?:{_COUNT}\s+or\s+)?{_LENGTH}(?:\s+or\s+{_LENGTH})?)
    | (?P<percentage>{_COUNT}\s*(?:%|percent\b|per\ cent\b))
    | (?P<ordinal>(?:{ORDINAL_WORDS})\b(?:\s*\([0-9]{{1,3}}(?:st|nd|rd|th)\))?
        | [0-9]{{1,3}}(?:st|nd|rd|th)\b)
    | (?P<japanese>(?:{_JAPANESE_PART}){{1,5}}(?:{DIGITS})?)
    | (?P<number>{_COUNT}(?P<scale>\s*(?:thousand\b|million\b|mil\b\.?|billion\b|万|億))?)
        (?!,?[0-9]|[A-Za-z]{{3}})
    )""",
    re.IGNORECASE | re.VERBOSE,
)
_COUNTS = re.compile(rf"(?P<count>{_COUNT})[\s-]*(?P<span>{_SPAN})?|(?P<or>\bor\b)", re.IGNORECASE)
_SCALES = SCALES | {"mil": 10**6, "百": 100, "千": 1000, "万": 10**4, "億": 10**8}
_JAPANESE_SPANS = {"年": "year", "週": "week", "時": "hour", "分": "minute", "秒": "second"}
_MONTHS_IN = {"year": 12, "month": 1}
_SECONDS_IN = {"week": 604800, "hour": 3600, "minute": 60, "second": 1}
_DAYS_AFTER = re.compile(r"[\s-]*(?:(?:business|calendar|trading)\s+)?days?\b|\s*(?:営業)?日", re.IGNORECASE)
_WEEKDAY_AFTER = re.compile(r"\s*(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|.曜)", re.IGNORECASE)
# These numbers point at other text, or are turns of phrase. They state no amount.
_POINTER = re.compile(r"\b(?:Rule|Paragraph|Item|Article|Page|Example)s?[\s.]*(?:[0-9]+-)?$")
_MONTH_BEFORE = re.compile(rf"\b(?:{MONTHS})\s+$")
_PHRASE = re.compile(
    r"\s*(?:(?:such|said|of the|paragraphs|decimal)\b|business day (?:earlier|later)|[条項号])", re.IGNORECASE
)


class Figure(NamedTuple):
    """A number in a text. Equal values are equal however they are written: twelve months are one year.

    `unit` is what the words beside it show. It is `phrase` for a number that states no amount, as in
    "Rule 3". Where words and digits disagree, `value` is None.
    """

    start: int
    end: int
    text: str
    kind: Kind
    value: Value | None
    unit: Unit = ""
    is_ordinal: bool = False
    lengths: tuple[Length, ...] = ()  # a duration as it is written, with each choice


def find_figures(text: str, prices: PriceWords = ANY_EXCHANGE) -> list[Figure]:
    """`prices` affects only the `unit` of a figure."""
    plain = narrow(text).replace("\u2011", "-").replace("\u2010", "-")
    figures = (_figure(match, text, prices) for match in _FIGURE.finditer(plain))
    return [figure for figure in figures if figure]


def _figure(match: re.Match[str], text: str, prices: PriceWords) -> Figure | None:
    """Returns None for a date or a time that does not exist."""
    start, end = match.span()
    place = start, end, text[start:end]
    if match["date"]:
        day = _date(match[0])
        return Figure(*place, "date", day) if day else None
    if match["time"]:
        moment = _time(match[0])
        return None if moment is None else Figure(*place, "time", moment)
    if match["duration"]:
        lengths = _lengths(match[0])
        return Figure(*place, "duration", frozenset(map(_size, lengths)) or None, lengths=lengths)
    if match["percentage"]:
        return Figure(*place, "percentage", _count(match[0]))
    value = _japanese(match[0]) if match["japanese"] else _count(match[0].removesuffix(match["scale"] or ""))
    if value is not None and match["scale"]:
        value *= _SCALES[match["scale"].strip().rstrip(".").lower()]
    unit = _unit(match.string[max(start - 24, 0) : start], match.string[end : end + 30], prices)
    return Figure(*place, "number", value, unit, bool(match["ordinal"]))


def _count(text: str) -> Decimal | None:
    """Reads words, digits or both. Returns None if the two disagree."""
    digits = re.search(DIGITS, text)
    words = re.search(rf"(?<![0-9A-Za-z])(?:{ORDINAL_WORDS}|{WORDS})\b", text, re.IGNORECASE)
    readings = {value_of(each[0]) for each in (digits, words) if each}
    return readings.pop() if len(readings) == 1 else None


def _japanese(text: str) -> Decimal:
    """Reads digits with Japanese units: 2万5,000 and 2万5千 are both 25,000."""
    total = part = Decimal(0)
    for digits, small, large in re.findall(rf"({DIGITS})([千百]?)([万億]?)", text):
        part += value_of(digits) * _SCALES.get(small, 1)
        if large:
            total, part = total + part * _SCALES[large], Decimal(0)
    return total + part


def _date(text: str) -> date | None:
    return date_readings(re.sub(r"of\s+|\s+(?=[年月日])|(?<=[年月和成])\s+", "", text)).get(ANY_ORDER)


def _time(text: str) -> time | None:
    numbers = re.findall("[0-9]+", text)
    half = "pm" if re.search("p|午後", text.lower()) else "am" if re.search("a|午前", text.lower()) else ""
    return read_time(f"{numbers[0]}:{numbers[1].zfill(2) if numbers[1:] else '00'} {half}")


def _lengths(text: str) -> tuple[Length, ...]:
    choices: list[list[tuple[Decimal, str]]] = [[]]
    matches = list(_COUNTS.finditer(text))
    for at, match in enumerate(matches):
        if match["or"]:
            choices.append([])
            continue
        # In "five or six weeks" the first number takes its unit from the second.
        span = next(each["span"] for each in matches[at:] if each["span"]).lower().removesuffix("s")
        if (count := _count(match["count"])) is None:
            return ()
        choices[-1].append((count, span if span.isascii() else _JAPANESE_SPANS.get(span[0], "month")))
    return tuple(map(tuple, choices))


def _size(length: Length) -> tuple[Decimal, Decimal]:
    months = sum(count * _MONTHS_IN.get(span, 0) for count, span in length)
    seconds = sum(count * _SECONDS_IN.get(span, 0) for count, span in length)
    return Decimal(months), Decimal(seconds)


def _unit(before: str, after: str, prices: PriceWords) -> Unit:
    if prices.is_price(before, after):
        return "price"
    if _POINTER.search(before) or _PHRASE.match(after):
        return "phrase"
    if _MONTH_BEFORE.search(before):
        return "day of month"
    return "days" if _DAYS_AFTER.match(after) else "weekday" if _WEEKDAY_AFTER.match(after) else ""
