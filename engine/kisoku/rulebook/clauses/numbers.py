"""Reads clause numbers as people write them: Rule 10(4)(1)b, 'Paragraph 4 of Rule 10', 第10条第4項."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

Key = tuple[str, ...]

_LEVELS = {
    **dict.fromkeys(("rule", "rules", "article", "articles", "art", "section", "sections", "sec"), 0),
    **dict.fromkeys(("paragraph", "paragraphs", "para", "paras", "par"), 1),
    **dict.fromkeys(("item", "items"), 2),
}
_FILLERS = {"the", "of", "no", "clause", "clauses", "provision", "provisions", "sub", "subitem", "part"}
_JOINTS = {",": ",", "and": "and", "&": "and", "or": "and", "to": "to", "through": "to", "-": "to", "~": "to"}
_TOKEN = re.compile(
    r"\((?P<number_in>[0-9]+(?:-[0-9]+)*)\)(?P<branch>(?:-[0-9]+)*)|(?P<number>[0-9]+(?:-[0-9]+)*)"
    r"|\((?P<letter_in>[^\W\d_]|[ivx]+)\)|(?P<word>[^\W\d_]+)|(?P<joint>[,&~-])"
)
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"), "-") | {0x301C: "~"}
_CIRCLED = {0x2460 + at: f"({at + 1})" for at in range(20)}
_KANJI_DIGITS, _KANJI_TENS = "〇一二三四五六七八九", {"十": 10, "百": 100, "千": 1000}
_JAPANESE_LEVELS = {"条": "Rule", "項": "Paragraph", "号": "Item"}
_JAPANESE_WORDS = {
    **dict.fromkeys(("及び", "および", "並びに", "ならびに", "又は", "と", "・"), "and"),
    "から": "to",
    "まで": "",
    "、": ",",
    "付則": "supplementary",
    "附則": "supplementary",
    "備考": "remarks",
}
_IROHA = dict(zip("イロハニホヘトチリヌ", "abcdefghij", strict=True))
_ROMAN = {"I": 1, "V": 5, "X": 10}


class Label(NamedTuple):
    """One level of a number. `level` is set where a word such as 'Paragraph' named it."""

    key: str
    kind: str  # roman, number, (number), letter, (letter) or word
    level: int | None = None

    @property
    def rank(self) -> tuple[int, ...]:
        """Its place among its siblings. Named parts, such as remarks, come after the numbered ones."""
        if self.kind == "roman":
            values = [_ROMAN[letter] for letter in self.key.upper()]
            return 0, sum(
                -one if one < other else one for one, other in zip(values, [*values[1:], 0], strict=True)
            )
        if "number" in self.kind:
            return 0, *(int(part[:9]) for part in self.key.split("-"))
        return (1,) if self.kind == "word" else (0, *map(ord, self.key))


Number = tuple[Label, ...]


def key_from(number: Number) -> Key:
    return tuple(label.key for label in number)


@lru_cache(maxsize=8192)
def labels_of(text: str) -> Number:
    """Reads the number of one clause."""
    return tuple(token for token in _tokens(text) if isinstance(token, Label))


def key_of(text: str) -> Key:
    """Gives the same key for a clause, however its number is punctuated."""
    return key_from(labels_of(text))


def numbers_in(text: str, exists: Callable[[Key], bool] = lambda _: False) -> list[tuple[Number, bool]]:
    """Reads a list, such as '10(4)(1)a and b, (2) to (3)', and says of each number whether it ends a range.

    Where a shortened number could continue the one before it at several levels, `exists` chooses.
    """
    found: list[tuple[Number, bool]] = []
    for joint, piece in _pieces(text):
        earlier = found[-1][0] if found else ()
        if joint == "," and earlier and _goes_deeper(earlier, piece[0]):
            found[-1] = (*earlier, *piece), found[-1][1]
        else:
            readings = _continuations(earlier, piece)
            number = next((each for each in readings if exists(key_from(each))), readings[0])
            found.append((number, joint == "to" and bool(earlier)))
    return found


def _goes_deeper(earlier: Number, label: Label) -> bool:
    """After a comma, 'Item 1' and 'remarks' are part of the same number, and a second '(4)' is not."""
    if label.level is not None:
        return label.level > 0 and all((each.level or 0) < label.level for each in earlier)
    return label.kind == "word" or (label.kind != "roman" and not _alike(earlier, label))


def _alike(earlier: Number, label: Label) -> list[int]:
    """The levels at which a label could stand. In 'Paragraphs 2 and 4', the bare 4 is a paragraph."""
    return [
        at
        for at, each in enumerate(earlier)
        if each.kind == label.kind or (each.level and label.kind == "number")
    ]


def _continuations(earlier: Number, piece: Number) -> list[Number]:
    """Completes the 'c' of '10(4)b and c' from the number before it. The likeliest reading is first."""
    first = piece[0]
    if not earlier or first.level == 0 or first.kind == "roman":
        return [piece]
    if first.level:
        named = (at for at, each in enumerate(earlier) if (each.level or 0) >= first.level)
        return [(*earlier[: next(named, first.level)], *piece)]
    if not (places := _alike(earlier, first)):
        return [piece] if first.kind in ("word", "number") else [(*earlier, *piece)]
    if first.kind == "number" and len(piece) > 1 and piece[1].kind == "(number)":
        places = places[:1]
    likeliest = places[-min(sum(each.kind == first.kind for each in piece), len(places))]
    return [
        (*earlier[:at], first._replace(kind=earlier[at].kind, level=earlier[at].level), *piece[1:])
        for at in dict.fromkeys([likeliest, *reversed(places)])
    ]


def _pieces(text: str) -> list[tuple[str, Number]]:
    """Splits a list into its numbers as they are written, each with the word that comes before it."""
    pieces: list[tuple[str, Number]] = []
    joint: str | None = ""
    for token in _tokens(text):
        if isinstance(token, str):
            joint = joint if token == "," and joint else token
        elif joint is None:
            pieces[-1] = pieces[-1][0], (*pieces[-1][1], token)
        else:
            pieces.append((joint, (token,)))
            joint = None
    return pieces


def _tokens(text: str) -> Iterator[Label | str]:
    """Yields the labels, and the words that join numbers into lists."""
    level = None
    for found in _TOKEN.finditer(_in_english_order(text)):
        word = (found["word"] or "").lower()
        if word in _LEVELS:
            level = _LEVELS[word]
        elif joint := _JOINTS.get(found["joint"] or word):
            yield joint
        elif word not in _FILLERS:
            yield _label(found, level)
            level = None


def _label(found: re.Match[str], level: int | None) -> Label:
    if number := found["number"] or (found["number_in"] and found["number_in"] + found["branch"]):
        return Label(number, "(number)" if found["number_in"] or level else "number", level)
    word = found["word"] or found["letter_in"]
    key = _IROHA.get(word, word.lower())
    if found["word"] and re.fullmatch("[IVX]+", word):
        return Label(key, "roman")
    return Label(key, "(letter)" if found["letter_in"] else "letter" if len(key) == 1 else "word")


def tidied(text: str) -> str:
    """Gives full-width and typographic characters their ordinary forms."""
    return " ".join(
        (text if text.isascii() else normalize("NFKC", text.translate(_DASHES | _CIRCLED))).split()
    )


def _in_english_order(text: str) -> str:
    """Translates a Japanese number, and turns 'Item 1 of Paragraph 4' into 'Paragraph 4, Item 1'."""
    text = tidied(text)
    if not text.isascii():
        text = re.sub(
            f"[{_KANJI_DIGITS}十百千]+(?=[条項号])|(?<=[条項号]の)[{_KANJI_DIGITS}十]+", _from_kanji, text
        )
        text = re.sub(r"(?<=[0-9)])ー", "-", text)
        text = re.sub(r"第? ?([0-9]+) ?([条項号])((?:の[0-9]+)*)", _from_japanese, text)
        text = re.sub("|".join(_JAPANESE_WORDS), lambda found: f" {_JAPANESE_WORDS[found[0]]} ", text)
        text = re.sub(r"(?<=[0-9)])の(?=[0-9])", "-", text).replace("の", " ")
    text = re.sub(r"(?i)\b((?:paragraph|item)s [0-9]+)-(?=[0-9])", r"\1 to ", text)
    inner_first = re.split(r"(?i) of (?=(?:rule|article|section|paragraph|item) ?[0-9(])", text)
    return ", ".join(reversed(inner_first))


def _from_japanese(found: re.Match[str]) -> str:
    return f" {_JAPANESE_LEVELS[found[2]]} {found[1]}{found[3].replace('の', '-')} "


def _from_kanji(found: re.Match[str]) -> str:
    total = digits = 0
    for letter in found[0][:12]:
        if letter in _KANJI_TENS:
            total, digits = total + (digits or 1) * _KANJI_TENS[letter], 0
        else:
            digits = digits * 10 + _KANJI_DIGITS.index(letter)
    return str(total + digits)
