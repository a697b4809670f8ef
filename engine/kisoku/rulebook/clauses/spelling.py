"""Writes a rule's value in the style of a regulation: 'twenty-four (24)', 'second', '8:00 a.m.'."""

import re
from decimal import Decimal

from kisoku.language.literals import NUMBER_WORDS, narrow
from kisoku.language.number_words import in_words, ordinal_ending, ordinal_in_words
from kisoku.messages.words import plain

_ORDINAL_WORD = re.compile(r"(?:[a-z]+[ -])?(?:first|second|third|[a-z]+th)(?: ?\(.*\))?")
_NUMBER = r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?"
_UNIT = "(?:year|month|week|day|hour|minute|second)s?"
_DURATION = re.compile(rf"(?:[0-9]+ or )*[0-9]+ {_UNIT}(?: (?:or )?[0-9]+ {_UNIT})*")
_WIDE = {code: code + 0xFEE0 for code in map(ord, "0123456789,.:%")}


def as_number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", "")) if len(text) < 40 and re.fullmatch(_NUMBER, text) else None


def in_digits(number: Decimal) -> str:
    return f"{Decimal(plain(number)):,f}"


def is_single_value(text: str) -> bool:
    """Whether a rule's text is a number, a percentage, a time or a length of time."""
    return bool(re.fullmatch(rf"{_NUMBER} ?%?|[0-9]{{1,2}}:[0-9]{{2}}", text) or _DURATION.fullmatch(text))


def spelt_like(value: str, sample: str) -> str:
    """Writes a value in the style of a sample. If they are equal, the sample is returned unchanged."""
    style = narrow(sample).lower()
    if found := re.fullmatch(r"([0-9]{1,2}):([0-9]{2})", value):
        text = _time(int(found[1]), found[2], narrow(sample))
    elif _DURATION.fullmatch(value):
        if _has_words(style) or " and " in style:
            value = re.sub(r"(?<=[a-z]) (?<!or )(?=[0-9])", " and ", value)
        text = re.sub("[0-9]+", lambda each: _number(Decimal(each[0]), style), value)
    elif (number := as_number(value.removesuffix("%"))) is not None:
        text = _number(number, style) + ("%" if value.endswith("%") and "%" in style else "")
    else:
        text = value
    if _bare(text) == _bare(style):
        return sample
    text = text[:1].upper() + text[1:] if sample[:1].isupper() else text
    return text.translate(_WIDE) if re.search("[０-９]", sample) else text


def _bare(text: str) -> str:
    return re.sub(r"[-\u2010\u2011\s,]|\band\b", "", text.lower())


def _has_words(style: str) -> bool:
    return any(word[0] != "million" for word in NUMBER_WORDS.finditer(style))


def _time(hour: int, minutes: str, sample: str) -> str:
    if found := re.search(r"( ?)([ap])(\.?m\.?)", sample, re.IGNORECASE):
        half = "ap"[hour >= 12]
        half = half.upper() if found[2].isupper() else half
        return f"{(hour - 1) % 12 + 1}:{minutes}{found[1]}{half}{found[3]}"
    return f"{hour}:{minutes}" if re.match("[0-9]:", sample) else f"{hour:02}:{minutes}"


def _number(number: Decimal, style: str) -> str:
    digits = plain(number) if re.search("[0-9]{4}", style) else in_digits(number)
    if (scale := re.search(r"(?<=[0-9]) ?mil(?:lion|\.)?", style)) and number >= 10**6:
        return in_digits(number.scaleb(-6)) + scale[0]
    if number % 1 or number >= 10**12:
        return digits
    whole = int(number)
    if re.search(r"[0-9](?:st|nd|rd|th)\b", style):
        digits += ordinal_ending(whole)
    if _ORDINAL_WORD.fullmatch(style) and not re.search(rf" {_UNIT}$", style):
        words = ordinal_in_words(whole)
    elif _has_words(style):
        words = in_words(whole)
    else:
        return digits
    return f"{words} ({digits})" if re.search(r"\([0-9]", style) else words
