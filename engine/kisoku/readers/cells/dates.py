"""Reads one date, month or time of day, however it is written."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

from kisoku.readers.cells.text import name_key, tidy

ORDERS = ("dmy", "mdy", "ymd")
ANY_ORDER = ""
SERIAL_ZERO = date(1899, 12, 30)  # unless a workbook counts from 1904

_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
    if name[:length] != "jui"  # juin or juillet
}
_YEAR_BEFORE_ERA = {"令和": 2018, "r": 2018, "平成": 1988, "h": 1988, "昭和": 1925, "s": 1925}
_CENTURY_TURN = 40  # 39 is 2039 and 40 is 1940
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "jst": 9}

_DAY_NAME = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?"
_OTHER_DAY_NAME = r"[a-z]+(?:tag|woch|dag|di|dì)|dimanche|lunes|martes|miércoles|jueves|viernes|[a-zç]+-feira"
# Weekdays, and the small words of a long date.
_PADDING = re.compile(
    rf"^(?:{_DAY_NAME}|{_OTHER_DAY_NAME}),? *|,? {_DAY_NAME}$| *\((?!utc|gmt)\D{{1,9}}\)| de(?= )| ?[гr]\.$"
    r"| *(?:[月火水木金土日]曜日?|星期.|.요일)| [月火水木金土]$"
)
_AFTERNOON = ("午後", "下午", "오후", "p")
_HALF_DAY = "午前|午後|上午|下午|오전|오후"
_CLOCK = (
    rf"({_HALF_DAY})?" + r" ?(\d{1,2})[:時](?:(\d\d?)分?(?::?(\d\d)秒?(?:[.,]\d+)?)?)? ?(?:([ap])\.?m\.?)?"
)
_TIME = re.compile(_CLOCK, re.ASCII)
_TIMESTAMP = re.compile(
    r"(?P<day>.+?)(?:t|,? +)(?P<clock>(?:(?:"
    + _HALF_DAY
    + r") ?)?\d{1,2}[:時][\d:.,分秒]*(?: ?[ap]\.?m\.?)?)"
    r" ?\(?(?P<name>z|utc|gmt|jst)?\)? ?"
    r"(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?(?: [a-z]{3})?)?",
    re.ASCII,
)
_ERA = re.compile(r"(令和|平成|昭和|[rhs])\.? ?(\d\d?|元)(?=[年./-])", re.ASCII)
_PARTS = re.compile(r"([0-9]+)(?:st|nd|rd|th)?|([a-zà-ÿ]+)|[-/.,' 年月日년월일]+|(.)", re.DOTALL)
_SERIAL = re.compile(r"([1-7][0-9]{4})(?:[.,][0-9]+)?")
_UNIX = re.compile(r"([0-9]{9,10})(?:[0-9]{3})?")
_COMPACT_STAMP = re.compile(r"^(20[0-9]{6})t?([0-9]{2})([0-9]{2})(?:[0-9]{2})?(?=$|[-+z])")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})(?:\.0)?")


def date_readings(
    cell: str, zone: str = "UTC", *, counts: bool = False, zero: date = SERIAL_ZERO
) -> dict[str, date]:
    """Returns the date under each order that gives one, or under ANY_ORDER if the spelling leaves no doubt.

    `counts` also accepts Excel's serial days, Unix times and 202603171530. They look like prices, so it is
    only for a column that is known to hold dates.
    """
    text = _PADDING.sub("", tidy(cell)[:80].lower())
    if counts:
        text = _COMPACT_STAMP.sub(r"\1 \2:\3", text)
    if counts and (match := _SERIAL.fullmatch(text)):
        return {ANY_ORDER: zero + timedelta(days=int(match[1]))}
    if counts and (match := _UNIX.fullmatch(text)):
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=int(match[1]))
        return {ANY_ORDER: _local_day(moment, zone)}
    stamp = _TIMESTAMP.fullmatch(text)
    readings = {}
    for order, (year, month, day) in _fields(stamp["day"] if stamp else text).items():
        try:
            if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2 and 1800 < _year(year) < 2300:
                found = date(_year(year), int(month), int(day))
                readings[order] = _day_of_stamp(found, stamp, zone) if stamp else found
        except ValueError:
            continue
    return readings


def read_time(cell: str) -> time | None:
    match = _TIME.fullmatch(tidy(cell).lower())
    if not match:
        return None
    hour, minute, second = (int(match[group] or 0) for group in (2, 3, 4))
    if (half := match[1] or match[5]) and hour <= 12:
        hour = hour % 12 + (12 if half in _AFTERNOON else 0)
    return time(hour, minute, second) if hour < 24 and minute < 60 and second < 60 else None


def read_month(cell: str) -> tuple[int, int] | None:
    """Reads a year and month from 2026-03, 202603, 3/2026, 2026年3月, or Mar-26 as Excel saves it."""
    text = re.sub(r"^([0-9]{4})([0-9]{2})(?:\.0)?$", r"\1-\2", tidy(cell)[:80].lower()).removesuffix("限")
    parts, named = _parts(_without_era(text))
    if len(parts) != 2:
        return None
    month_first = named == 0 or (named is None and len(parts[1]) == 4)
    year, month = reversed(parts) if month_first else parts
    if len(year) == 4 or (len(year) == 2 and named is not None):
        return (_year(year), int(month)) if 1 <= int(month) <= 12 else None
    return None


def _fields(text: str) -> dict[str, tuple[str, str, str]]:
    """Returns the year, month and day under each order that the spelling allows."""
    if match := _COMPACT.fullmatch(text):
        return {ANY_ORDER: (match[1], match[2], match[3])}
    parts, named = _parts(_without_era(text))
    if len(parts) != 3 or named == 2:
        return {}
    first, second, third = parts
    if len(first) == 4 or "年" in text:
        return {ANY_ORDER: (first, second, third)}
    if named is not None:
        return {ANY_ORDER: (third, first, second) if named == 0 else (third, second, first)}
    return {"dmy": (third, second, first), "mdy": (third, first, second), "ymd": (first, second, third)}


def _parts(text: str) -> tuple[list[str], int | None]:
    """Returns the numbers in a date, and which of them was a month's name."""
    parts: list[str] = []
    named = None
    for digits, word, other in _PARTS.findall(text):
        if other or (word and (named is not None or name_key(word) not in _MONTHS)):
            return [], None
        if word:
            named = len(parts)
        if digits or word:
            parts.append(digits or str(_MONTHS[name_key(word)]))
    return parts, named


def _without_era(text: str) -> str:
    match = _ERA.match(text)
    if not match:
        return text
    return f"{_YEAR_BEFORE_ERA[match[1]] + int(match[2].replace('元', '1'))}{text[match.end() :]}"


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < _CENTURY_TURN else 1900)


def _day_of_stamp(day: date, stamp: re.Match[str], zone: str) -> date:
    clock = read_time(stamp["clock"])
    if clock is None:
        raise ValueError(stamp["clock"])
    if stamp["sign"]:
        offset = timedelta(hours=int(stamp["hours"]), minutes=int(stamp["minutes"] or 0))
        offset = -offset if stamp["sign"] == "-" else offset
    elif stamp["name"]:
        offset = timedelta(hours=_ZONE_HOURS[stamp["name"]])
    else:
        return day
    return _local_day(datetime.combine(day, clock, timezone(offset)), zone)


def _local_day(moment: datetime, zone: str) -> date:
    """Daily data labels a day with its midnight. Any other time is converted to the exchange's time zone."""
    return moment.date() if moment.time() == time() else moment.astimezone(ZoneInfo(zone)).date()
