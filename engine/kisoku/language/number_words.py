"""Reads and writes English numbers in words, such as "twenty-four", "one hundred and five" and "third"."""

import re
from collections.abc import Iterable
from decimal import Decimal

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven"),
    *("twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_IRREGULAR_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def _ordinal(word: str) -> str:
    return _IRREGULAR_ORDINALS.get(word) or word.replace("y", "ie") + "th"


def _any(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


# The value of each single word.
CARDINALS = dict(zip((*_SMALL, *_TENS), (*range(20), *range(20, 100, 10)), strict=True))
ORDINALS = {_ordinal(word): value for word, value in CARDINALS.items() if value}
SCALES = {"billion": 10**9, "million": 10**6, "thousand": 1000, "hundred": 100}

# Patterns for whole numbers below a million. WORDS_PREFIX may end in the middle of a longer word.
_BELOW_100 = rf"(?:(?:{_any(_TENS)})(?:(?:-\s?|\s)(?:{_any(_SMALL[1:10])}))?|{_any(_SMALL)})"
_BELOW_1000 = rf"(?:{_BELOW_100}(?:\shundred(?:\s(?:and\s)?{_BELOW_100})?)?)"
WORDS_PREFIX = rf"{_BELOW_1000}(?:\sthousand(?:\s(?:and\s)?{_BELOW_1000})?)?"
WORDS = rf"{WORDS_PREFIX}\b"
ORDINAL_WORDS = rf"(?:(?:{_any(_TENS)})[-\s])?(?:{_any(ORDINALS)})"


def value_of(text: str) -> Decimal:
    """Reads one number in words, in digits or in both, such as "2.5 million", "30k" or "two and a half"."""
    total = part = Decimal(0)
    for word in re.findall(r"[a-z]+|[0-9]+(?:\.[0-9]+)?", text.lower().replace(",", "")):
        if word[0].isdigit():
            part += Decimal(word)
        elif word == "half":
            part += Decimal("0.5")
        elif word == "hundred":
            part *= 100
        elif scale := SCALES.get("thousand" if word == "k" else word):
            total, part = total + part * scale, Decimal(0)
        else:
            part += CARDINALS.get(word) or ORDINALS.get(word, 0)
    return total + part


def in_words(number: int) -> str:
    for name, size in SCALES.items():
        if number >= size:
            count, rest = divmod(number, size)
            return f"{in_words(count)} {name}" + (f" {in_words(rest)}" if rest else "")
    if number < len(_SMALL):
        return _SMALL[number]
    return _TENS[number // 10 - 2] + (f"-{_SMALL[number % 10]}" if number % 10 else "")


def ordinal_in_words(number: int) -> str:
    return re.sub("[a-z]+$", lambda last: _ordinal(last[0]), in_words(number))


def ordinal_ending(number: int) -> str:
    """Returns the "st" of 21st, or the "th" of 11th."""
    return "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
