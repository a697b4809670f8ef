"""Reads the number that starts a paragraph, such as "Rule 10.", "(1)-2", "b." or "第10条"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from kisoku.language.literals import narrow
from kisoku.language.number_words import WORDS
from kisoku.readers.word.marked import Paragraph
from kisoku.readers.word.prices import PriceWords
from kisoku.rulebook.clauses.numbers import Key, key_of

TOP, PARAGRAPH, ITEM, LETTER, BRACKETED, SMALL_ROMAN, NAMED = range(7)  # the usual order of levels

_DEEPER = r"(?:\s?\((?:[0-9]+|[a-z])\)(?:-[0-9]+)?|,\s(?:Paragraph|Item)\s[0-9-]+|(?<=[0-9)])[a-z]\b)"
_KANJI_NUMBER = "[0-9〇一二三四五六七八九十百]+"
_FULL = re.compile(
    rf"(?:(?:Rule|Article|Section)\s[0-9]+(?:-[0-9]+)*(?:{_DEEPER})*|[IVX]+\.[0-9]+(?:{_DEEPER})*"
    rf"|(?:第\s?{_KANJI_NUMBER}\s?[条項号](?:の{_KANJI_NUMBER})*)+(?:[a-z]\b)?)"
    r"(?:[.:]?(?=\s|$)(?!\s+(?:of|and|or|to|through|shall|is)\b)|(?=\())"
)
_SHORT = (
    (TOP, r"[IVX]{1,5}\."),
    (PARAGRAPH, r"[0-9]{1,2}(?:-[0-9]{1,2})?\."),
    (ITEM, r"\([0-9]{1,2}\)(?:[-の][0-9]{1,2})?"),
    (LETTER, r"[a-z][.)]"),
    (BRACKETED, r"\([a-z]\)"),
    (SMALL_ROMAN, r"\([ivx]{2,4}\)"),
)
_ANY_SHORT = "|".join(f"({pattern})" for _, pattern in _SHORT)
_LEADING = re.compile(rf"(?:{_ANY_SHORT})(?=\s|$|[^\x00-\x7f]|(?<=\))[A-Z])(?!\s+(?:through|or|and|of)\b)")
# Japanese puts no full stop after a label, and gives a run of unchanged ones as (1)～(3) or １・２.
_JAPANESE = re.compile(
    r"(?:([0-9]{1,2}(?:の[0-9])?)|[a-zイロハニホヘト])(?=\u2003|\s+[^\x00-\x7f]|\s+\([^\x00-\x7f]|[~・〜])"
)
_RUN = re.compile(r"\s*[~・〜]\s*")
# The space before a bullet or a label in the middle of a line.
_INSIDE = re.compile(
    rf"(?<=\S)\s+(?:(?P<bullet>[➤➢→•]\s+|[-–]\s+(?=[A-Z]))|(?=(?:{_ANY_SHORT})\s+(?:[A-Z]|\([a-z]\)\s[A-Z])))"
)
_NO_LABEL_AFTER = re.compile(rf"(?:\b(?:{WORDS}|Rule|Paragraph|Item|in|of|and|or|through)|,)$", re.I)


class Level(NamedTuple):
    """One label. `rank` is its usual depth, such as PARAGRAPH, and `text` is as the document writes it."""

    rank: int
    key: str
    text: str


class Start(NamedTuple):
    """The labels at the start of a paragraph. With `is_full`, they are a whole number, such as Rule 10(4)."""

    levels: tuple[Level, ...] = ()
    end: int = 0
    is_full: bool = False


def full_number(key: Key, text: str, end: int) -> Start:
    """Takes each part of a whole number for the level at which it usually stands."""
    levels: list[Level] = []
    for at, part in enumerate(key):
        least = levels[-1].rank + 1 if levels else TOP
        usual = NAMED if len(part) > 1 and part.isalpha() and at else LETTER if part.isalpha() and at else TOP
        levels.append(Level(max(least, usual), part, text if at == len(key) - 1 else ""))
    return Start(tuple(levels), end, True)


def start_of(text: str) -> Start:
    text = narrow(text[:200].replace("\u3000", "\u2003"))  # a wide space stays one of its own kind
    if full := _FULL.match(text):
        return full_number(key_of(full[0]), full[0].rstrip(".:"), full.end())
    levels, end = list[Level](), 0
    while level := _short(text, end):
        if levels and level.rank <= levels[-1].rank:
            break
        end = text.index(level.text, end) + len(level.text)
        if (run := _RUN.match(text, end)) and (
            last := _short(f"{text} あ", run.end())
        ):  # it may end the line
            level, end = last, run.end() + len(last.text)
        levels.append(level)
    return Start(tuple(levels), end)


def _short(text: str, at: int) -> Level | None:
    at += len(text[at:]) - len(text[at:].lstrip())
    if found := _LEADING.match(text, at):
        rank = _SHORT[(found.lastindex or 1) - 1][0]
    elif found := _JAPANESE.match(text, at):
        rank = PARAGRAPH if found[1] else LETTER
    else:
        return None
    return Level(rank, "-".join(key_of(found[0])), found[0])


def one_label_each(paragraph: Paragraph, in_outline: bool, prices: PriceWords) -> Iterator[Paragraph]:
    """Splits a table's cell, or any line of an outline, where a scan has run its items together."""
    start, text = 0, paragraph.text
    for gap in _INSIDE.finditer(text) if paragraph.cells or in_outline else ():
        before = text[start : gap.start()]
        is_label_alone = start_of(before).end == len(before)
        is_kept = not paragraph.marks[gap.start() : gap.end()].strip() or len(set(paragraph.marks)) == 1
        if gap["bullet"]:  # a dash before a price gives a range
            is_item = gap["bullet"][0] not in "-–" or not re.match(prices.before, text[gap.end() :])
        else:
            is_item = not (_NO_LABEL_AFTER.search(before[-30:]) or prices.is_price(before[-30:], ""))
        if is_kept and is_item and not is_label_alone:
            yield paragraph.part(start, gap.start())
            start = gap.end()
    yield paragraph.part(start)
