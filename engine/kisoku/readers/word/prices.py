"""Recognises the words and signs that make a number a price. The caller gives the names of currencies."""

import re
from collections.abc import Iterable

CODE_SHAPE = r"(?-i:\b[A-Z]{3})"  # what every currency's code looks like
_SIGNS = r"[$€£¥￥\\]"  # Japanese fonts show a backslash as a currency sign
_POINTS = ("point", "pt", "ポイント")


class PriceWords:
    """`before` is a pattern for what may stand before a price. `any` also has what may stand after it."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        words = sorted({*names, *_POINTS}, key=lambda word: (-len(word), word))
        codes = [rf"(?<![A-Za-z]){re.escape(word)}" for word in words if word.isupper()]
        units = [rf"{re.escape(word)}s?(?![A-Za-z])" if word.isascii() else re.escape(word) for word in words]
        self.before = f"(?:{'|'.join([_SIGNS, *codes])})"
        self.any = f"(?:{'|'.join([_SIGNS, *units])})"
        self._before = re.compile(rf"{self.before}\s*±?\s*$", re.IGNORECASE)
        # A sign or a code between two numbers belongs to the second.
        self._after = re.compile(rf"[\s-]*(?!{self.before}\s*±?\s*[0-9]){self.any}", re.IGNORECASE)

    def is_price(self, before: str, after: str) -> bool:
        """Tells from the words on each side of a number."""
        return bool(self._before.search(before) or self._after.match(after))


ANY_EXCHANGE = PriceWords()
