"""Reads what a table's layout says about a number: whether it is a band's edge or answer."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from kisoku.language.literals import narrow
from kisoku.readers.word.figures import Figure, find_figures
from kisoku.readers.word.prices import PriceWords
from kisoku.record.documents.placing.placer import Passage

_BEFORE = {
    "up_to": r"up to(?: and including)?|(?:not|no) (?:more than|greater than|exceeding|above|over)"
    r"|at most|[≤≦]|<=",
    "from": r"from|at least|(?:not|no) (?:less than|below|under)|[≥≧]|>=",
    "below": r"less than|below|under|<",
    "above": r"more than|greater than|above|over|exceeding|>",
}
_AFTER = {
    "from": r"(?:or|and) (?:more|above|over|higher|greater)(?! than)|以上|[≤≦]|<=",
    "up_to": r"(?:or|and) (?:less|below|under|lower)(?! than)|以下|[≥≧]|>=",
    "below": r"未満|>",
    "above": r"超|を超え|<",
}
_COMPARES = re.compile("|".join(rf"(?<![a-z])(?:{words})" for words in (*_BEFORE.values(), *_AFTER.values())))
_JOINING_WORDS = {"and", "but", "to", "場合"}


def side_of(text: str, figure: Figure, prices: PriceWords) -> str | None:
    """Says which edge of a band a number is, in the rulebook's words, if the words beside it say so."""
    before, after = narrow(text[: figure.start][-40:]), narrow(text[figure.end :][:40])
    unit = rf"(?:\s*(?:pts?\.|{prices.any}|[±-]))*\s*"
    for side, words in _AFTER.items():
        if re.match(rf"{unit}(?:{words})", after, re.IGNORECASE):
            return side
    for side, words in _BEFORE.items():
        if re.search(rf"(?<![a-z])(?:{words}){unit}$", before, re.IGNORECASE):
            return side
    return None


def compares(text: str) -> bool:
    """Tells whether a short cell holds a band's edges, even if a scan has put its words out of order."""
    return len(text) < 100 and bool(_COMPARES.search(narrow(text).lower()))


def other_words(text: str, prices: PriceWords) -> set[str]:
    """Returns the words of a row that are not its numbers, their units or the words for an edge."""
    for figure in reversed(find_figures(text)):
        text = f"{text[: figure.start]} {text[figure.end :]}"
    text = re.sub(prices.any, " ", _COMPARES.sub(" ", narrow(text).lower()), flags=re.IGNORECASE)
    return set(re.findall(r"[^\W\dぁ-ん]+", text)) - _JOINING_WORDS  # hiragana only joins the words


def is_bare_cell(passage: Passage, prices: PriceWords) -> bool:
    """Tells whether a cell holds only amounts."""
    text, bare = narrow(passage.paragraph.was), rf"(?=.*[0-9])(?:{prices.any}|mil(?:lion)?|[0-9\s,.%±])+"
    return bool(passage.paragraph.cells) and len(text) < 40 and bool(re.fullmatch(bare, text))


def rows_of(passages: Sequence[Passage]) -> Iterator[list[Passage]]:
    """Groups the short cells of each row. Any other paragraph stands alone."""

    def row(passage: Passage) -> object:
        cells = passage.paragraph.cells
        return cells[-1][:2] if cells and len(passage.paragraph.text) < 120 else passage

    for _, group in groupby(passages, key=row):
        cells = list(group)
        # The paragraphs of one cell are lines of text, and not a row.
        if len({each.paragraph.cells for each in cells}) * 2 > len(cells):
            yield cells
        else:
            yield from ([each] for each in cells)
