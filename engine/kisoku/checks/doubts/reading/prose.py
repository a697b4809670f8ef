"""A title or a reason in English, with the ways in which the doubts search it."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from kisoku.checks.doubts.reading.quantities import (
    Day,
    Quantity,
    Span,
    blanked,
    days_in,
    has_a_number,
    quantities_in,
)
from kisoku.language.literals import narrow
from kisoku.rulebook.findings import Place
from kisoku.rulebook.yaml_tree import Text

SIZE, STEP, COUNT, LENGTH, MOMENT = "size", "step", "count", "length", "moment"
_VERB = "(?:e|es|ed|ing|s)?"
# For each thing that can be measured, the words for more of it and for less.
_MORE = {
    SIZE: "wider|higher|larger|bigger|broader|"
    f"(?:widen|rais|increas|expand|enlarg|broaden|doubl|tripl|quadrupl){_VERB}",
    STEP: "coarser|sparser",
    COUNT: "more|additional|extra",
    LENGTH: f"longer|(?:lengthen|extend|prolong){_VERB}",
    MOMENT: f"later|(?:delay|defer){_VERB}",
}
_LESS = {
    SIZE: "narrower|smaller|tighter|cuts?|cutting|"
    f"(?:narrow|lower|reduc|decreas|halv|tighten|shrink|trim){_VERB}",
    STEP: "finer|denser",
    COUNT: "fewer",
    LENGTH: f"shorter|shorten{_VERB}",
    MOMENT: r"earlier|sooner|faster|quicker|(?:bring|brought) (?:\w+ ){0,4}forward",
}
_GROUPS = (f"(?P<{kind}_more>{_MORE[kind]})|(?P<{kind}_less>{_LESS[kind]})" for kind in _MORE)
_DIRECTION = re.compile(rf"(?<![\w-])(?:{'|'.join(_GROUPS)})(?![\w-])")
_PHRASE_BREAK = re.compile(r"[;:,.](?: |$)|\b(?:and|but|while|with|so|because|as)\b|[()]")


def stem(word: str) -> str:
    return word.removesuffix("s") if len(word) > 3 and not word.endswith("ss") else word


def stems(text: str) -> list[str]:
    """Splits text or a path into words without their plural endings, and into numbers."""
    return [stem(word) for word in re.findall(r"[a-z]+|[0-9]+", narrow(text).lower())]


def lowered(text: str) -> str:
    """Lowers only the English letters, so that every character stays at its offset."""
    return "".join(each.lower() if each.isascii() else each for each in narrow(text))


def name_pattern(name: str) -> str:
    """Returns a pattern that finds a name, in any language, in lowered text."""
    return r"s?\W".join(stems(name)) or re.escape(lowered(name))


class Direction(NamedTuple):
    """A word such as 'wider'. `kind` is what it measures, and `way` is 1 for more or -1 for less."""

    word: str
    kind: str
    way: int
    span: Span


class Prose:
    """`plain` is the text in lower case, with spaces in place of the words that say nothing about a change.

    Those are the products' `names`, and a currency before a number. Finding the `price_words` takes a while,
    so they are asked for only if the text has a number.
    """

    def __init__(self, text: Text, names: Iterable[Span], price_words: Callable[[], list[str]]) -> None:
        self.text = text
        self.lowered = lowered(text).replace("\n", " ")
        plain = blanked(self.lowered, names)
        self.price_words = price_words() if has_a_number(plain) else []
        self.price_unit = "|".join(map(re.escape, ["point", *self.price_words]))
        currencies = (
            re.finditer(rf"(?<![a-z])(?:{self.price_unit})(?= ?\d)", plain) if self.price_words else ()
        )
        self._currencies = [each.span() for each in currencies]
        self.plain = blanked(plain, self._currencies)

    def has(self, pattern: str) -> bool:
        """Whether a word starts with something that the pattern matches."""
        return bool(re.search(rf"(?<![a-z])(?:{pattern})", self.plain))

    def follows(self, span: Span, pattern: str) -> bool:
        """Whether the words just before a span match a pattern."""
        return bool(re.search(rf"(?<![a-z])(?:{pattern})\W*\Z", self.plain[max(span[0] - 80, 0) : span[0]]))

    def precedes(self, span: Span, pattern: str) -> bool:
        """Whether the words just after a span match a pattern."""
        return bool(re.match(rf"\W*(?:{pattern})", self.plain[span[1] :]))

    def is_price(self, span: Span) -> bool:
        """Whether a number has a currency before it, or the unit of a price soon after it."""
        has_currency = any(0 <= span[0] - end <= 1 for _, end in self._currencies)
        return has_currency or self.precedes(span, rf"(\w+[ -]){{0,3}}?({self.price_unit})")

    def quote(self, span: Span) -> str:
        return " ".join(self.text[span[0] : span[1]].split())

    def place(self, span: Span) -> Place:
        return self.text.place_of(span)

    @cached_property
    def phrases(self) -> list[Span]:
        """The parts between punctuation and words such as 'and'. Each may be about a different change."""
        breaks = [each.span() for each in _PHRASE_BREAK.finditer(self.plain)]
        starts, ends = [0, *(end for _, end in breaks)], [*(start for start, _ in breaks), len(self.plain)]
        spans = zip(starts, ends, strict=True)
        return [(start, end) for start, end in spans if self.lowered[start:end].strip()]

    @cached_property
    def days(self) -> list[Day]:
        return list(days_in(self.plain))

    @cached_property
    def quantities(self) -> list[Quantity]:
        return quantities_in(self.plain, self.price_words)

    @cached_property
    def directions(self) -> list[Direction]:
        return list(self.directions_in((0, len(self.plain))))

    def directions_in(self, span: Span) -> Iterator[Direction]:
        for match in _DIRECTION.finditer(self.plain, *span):
            kind, _, way = str(match.lastgroup).partition("_")
            yield Direction(match[0], kind, 1 if way == "more" else -1, match.span())
