"""Finds the new number where nothing marks it: after struck text, or run together with the old one."""

import re
from collections.abc import Iterator
from decimal import Decimal

from kisoku.language.number_words import ORDINAL_WORDS, WORDS, WORDS_PREFIX, value_of
from kisoku.readers.word.figures import DIGITS, MONTHS, find_figures
from kisoku.readers.word.marked import DELETED, INSERTED, KEPT, Paragraph
from kisoku.readers.word.prices import CODE_SHAPE

_SPELT = rf"(?:{ORDINAL_WORDS}|{WORDS_PREFIX})"
_SHAPES = {
    "words": rf"{_SPELT}\b",
    "clock": "[0-9]{1,2}:[0-9]{2}",
    "digits": rf"{DIGITS}(?:st|nd|rd|th)?",
    "month": rf"(?:{MONTHS})\b",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{shape})" for name, shape in _SHAPES.items()) + r"|\w+|\S", re.I)
_GLUED_WORDS = re.compile(rf"\b({_SPELT})({_SPELT})\b(?:\s*\(([0-9,]+)\))?", re.IGNORECASE)
_GLUED_BRACKETS = re.compile(rf"\b((?:{WORDS})\s*\([0-9,]+\))((?:{WORDS})\s*\([0-9,]+\))", re.IGNORECASE)
_DIGITS_ALONE = re.compile(rf"\b({WORDS})\s*\(([0-9]+)\)", re.IGNORECASE)
_GROUPED = r"[0-9]{1,3}(?:,[0-9]{3})+"
_CLOCK = r"[0-9]{1,2}:[0-9]{2}(?: ?[ap]\.m\.)?"
_DAY = rf"(?:{MONTHS}) [0-9]{{1,2}}"
# Pairs that cannot be read as one number.
_GLUED = [
    re.compile(rf"(?<![0-9.,:])({old})({new})(?![0-9]|[,.][0-9])")
    for old, new in (
        (_DAY, _DAY),
        (rf"{_DAY}, [0-9]{{4}}", rf"{_DAY}, [0-9]{{4}}"),
        (r"(?<=, )20[0-9]{2}", r"20[0-9]{2}"),
        (_CLOCK, _CLOCK),
        (rf"{DIGITS}%", rf"{DIGITS}%"),
        (_GROUPED, rf"{_GROUPED}|[1-9][0-9]{{0,2}}"),
        (rf"{CODE_SHAPE} {DIGITS}", rf"[A-Z]{{3}} {DIGITS}"),
        (r"[0-9]+\.[0-9]+?", r"0\.[0-9]+"),
        (r"[0-9]{1,2}(?:st|nd|rd|th)", r"[0-9]{1,2}(?:st|nd|rd|th)"),
    )
]


def after_deletions(paragraph: Paragraph) -> Paragraph:
    """Marks the number that stands beside a struck one as inserted. Other new words cannot be told."""
    for struck in re.finditer(f"{re.escape(DELETED)}+", paragraph.marks):
        start, end = struck.span()
        gone = paragraph.text[start:end]
        kept = re.match(f"{KEPT}*", paragraph.marks[end : end + 200])
        after = paragraph.text[end : end + (kept.end() if kept else 0)]
        if length := _replacement(gone, after):
            paragraph = paragraph.marked(end, end + length, INSERTED)
        elif re.fullmatch(_SHAPES["words"], gone, re.IGNORECASE):
            before = re.search(rf"\b{_SPELT}$", paragraph.text[max(start - 40, 0) : start], re.IGNORECASE)
            if before:
                paragraph = paragraph.marked(start - len(before[0]), start, INSERTED)
    return paragraph


def _replacement(gone: str, after: str) -> int:
    """Returns how many characters of `after` replace the struck text: the same shape, or a number."""
    tokens = list(_TOKEN.finditer(gone[:200]))
    if not any(token.lastgroup for token in tokens):
        return 0
    shape = (_SHAPES[token.lastgroup] if token.lastgroup else re.escape(token[0]) for token in tokens)
    if len(tokens) < 12 and (same := re.match(r"\s*" + r"\s*".join(shape), after, re.IGNORECASE)):
        return same.end()
    old, new = find_figures(gone), find_figures(after)
    if len(old) == 1 and old[0].text == gone.strip() and new and not after[: new[0].start].strip():
        return new[0].end
    if re.fullmatch(rf"\s*(?:{WORDS}) or (?:{WORDS})\s*", gone, re.IGNORECASE):
        return words.end() if (words := re.match(rf"\s*(?:{WORDS})", after, re.IGNORECASE)) else 0
    return 0


def run_together(paragraph: Paragraph) -> Paragraph:
    """Marks an old and a new number whose spelling shows that they are two: "sixteentwenty-four (1624)"."""
    for start, middle, end in _pairs(paragraph.text):
        if not paragraph.marks[start:end].strip():
            paragraph = as_replaced(paragraph, start, middle, end)
    return paragraph


def as_replaced(paragraph: Paragraph, start: int, middle: int, end: int) -> Paragraph:
    """Marks the text from `start` to `middle` as deleted, and the rest up to `end` as inserted."""
    return paragraph.marked(start, middle, DELETED).marked(middle, end, INSERTED)


def _pairs(text: str) -> Iterator[tuple[int, int, int]]:
    for pattern in (_GLUED_BRACKETS, *_GLUED):
        yield from ((match.start(), match.end(1), match.end()) for match in pattern.finditer(text))
    for match in _GLUED_WORDS.finditer(text):
        old, new, digits = value_of(match[1]), value_of(match[2]), match[3] or ""
        if old % 10 == 0 and old > 10 > new and digits in ("", str(old + new)):
            continue  # "twentyfour" has only lost its hyphen
        yield match.start(), match.end(1), match.end(2)
        if length := _old_digits(digits, old, new):
            yield match.start(3), match.start(3) + length, match.end(3)
    for match in _DIGITS_ALONE.finditer(text):
        if length := _old_digits(match[2], value_of(match[1]), None):
            yield match.start(2), match.start(2) + length, match.end(2)


def _old_digits(digits: str, old: Decimal, new: Decimal | None) -> int:
    """Returns how many of the digits are the old number's. Either side may disagree with its words."""
    for spelt in (f"{old:,}", str(old)):
        if digits.startswith(spelt) and digits != spelt and digits != str(new):
            return len(spelt)
    return len(digits) - len(str(new)) if new is not None and digits.endswith(str(new)) else 0
