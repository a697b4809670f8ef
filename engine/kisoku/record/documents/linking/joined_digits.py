"""Separates an old and a new number that have run together, where only the rule in force can tell them apart.

In text that was copied from a PDF, "250500" may be 250 becoming 500.
"""

import re
from dataclasses import replace
from decimal import Decimal

from kisoku.messages.words import plain
from kisoku.readers.word.figures import DIGITS
from kisoku.readers.word.marked import NOT_IN_OLD
from kisoku.readers.word.replacements import as_replaced
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.placing.placer import Passage

_RUN_OF_DIGITS = re.compile(r"(?<![\w.,:(])[0-9][0-9,.]*[0-9](?![0-9:)])")
_NEW_NUMBER = re.compile(rf"(?!0[0-9,]|0$){DIGITS}")
# A regulation writes a thousand as 1,000, so four digits without a comma are one number only as a year.
_ONE_NUMBER = re.compile(r"[0-9]{1,3}(,[0-9]{3})*(\.[0-9]+)?|(19|20)[0-9]{2}")


def with_digits_separated(passage: Passage, mentions: Mentions) -> tuple[Passage, list[int]]:
    """Marks each such pair. Also returns the places, in the old text, of those that could be one number."""
    known = mentions.values(passage.clause) if passage.clause else set()
    olds = {plain(value, mark) for value in known if isinstance(value, Decimal) for mark in ("", ",")}
    if not olds:
        return passage, []
    paragraph, text, unsure = passage.paragraph, passage.paragraph.was, []
    places = paragraph.positions(NOT_IN_OLD)
    for match in _RUN_OF_DIGITS.finditer(text, passage.start):
        digits, start = match[0], places[match.start()]
        end = start + len(digits)
        is_marked = bool(paragraph.marks[start:end].strip())
        if digits in olds or is_marked or mentions.is_in_a_name(text[: match.start()], digits):
            continue
        fits = [old for old in olds if digits.startswith(old) and _NEW_NUMBER.fullmatch(digits, len(old))]
        if len(fits) == 1:
            paragraph = as_replaced(paragraph, start, start + len(fits[0]), end)
            if _ONE_NUMBER.fullmatch(digits):
                unsure.append(start)
    places = paragraph.positions(NOT_IN_OLD)
    return replace(passage, paragraph=paragraph), [places.index(start) for start in unsure]
