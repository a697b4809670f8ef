"""Splits a clause's words into plain text and bindings: the links, in braces, that rules fill in."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from kisoku.errors import ExpressionError
from kisoku.language.literals import narrow
from kisoku.messages import say

_FIELD = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_PATH = r"\.?[a-z0-9][\w-]*(?:\.[\w-]+)*(?:#[1-9][0-9]{0,3})?"
_TERM = re.compile(rf"(?:([0-9]{{1,6}}) ?\* ?)?({_PATH}(?:, ?{_PATH})*)")
_NUMBER = re.compile(
    r"(?<![\w.:])([0-9]{1,2}:[0-9]{2}|[0-9]++(?:,[0-9]{3})*+(?:\.[0-9]+)?+)(?:st|nd|rd|th)?(?!\w)"
)


class Source(NamedTuple):
    """A rule, or with `piece` the nth number in its text. A path that starts with a full stop is relative."""

    path: str
    piece: int | None

    def paths(self, products: Sequence[str]) -> list[str]:
        return [product + self.path for product in products] if self.path[0] == "." else [self.path]


class Term(NamedTuple):
    """A value that several rules may state at once, as where one clause covers four products."""

    factor: int
    sources: tuple[Source, ...]


class Binding(NamedTuple):
    """The sum of its terms and `constant`. `sample` shows how to write it, and `span` is where it stands."""

    terms: tuple[Term, ...]
    constant: Decimal
    sample: str
    span: tuple[int, int]

    @property
    def is_plain(self) -> bool:
        """Whether it shows a rule's own value, rather than one calculated from it."""
        return len(self.terms) == 1 and self.terms[0].factor == 1 and not self.constant

    @property
    def sources(self) -> list[Source]:
        return [source for term in self.terms for source in term.sources]


def escaped(text: str) -> str:
    """Makes words safe to use in a clause, where braces would start a binding."""
    return text.replace("{", "{{").replace("}", "}}")


@lru_cache(maxsize=4096)
def template_of(text: str) -> tuple[str | Binding, ...]:
    """Raises ExpressionError, with the place, for braces that hold no binding."""
    parts: list[str | Binding] = []
    at = 0
    for found in _FIELD.finditer(text):
        parts.append(text[at : found.start()])
        parts.append(found[0][0] if found[0] in ("{{", "}}") else _binding(found))
        at = found.end()
    return tuple(part for part in (*parts, text[at:]) if part != "")


def _binding(field: re.Match[str]) -> Binding:
    formula, _, sample = " ".join((field[1] or "").split()).partition(" as ")
    terms, constant = list[Term](), Decimal(0)
    pieces = re.split(r" ([+-]) ", narrow(formula))
    for sign, text in zip(["+", *pieces[1::2]], pieces[::2], strict=True):
        if re.fullmatch("[0-9]{1,9}", text):
            constant += Decimal(sign + text)
        elif found := _TERM.fullmatch(text):
            terms.append(Term(int(sign + (found[1] or "1")), tuple(map(_source, found[2].split(",")))))
        else:
            terms = []
            break
    if not terms:
        raise ExpressionError(say("syntax.binding", text=field[0][:60]), field.span())
    return Binding(tuple(terms), constant, sample, field.span())


def _source(text: str) -> Source:
    path, _, piece = text.strip().removeprefix("products.").partition("#")
    return Source(path, int(piece) if piece else None)


def pieces_of(text: str) -> list[re.Match[str]]:
    """Finds the numbers and times in a rule's text, as `#1` and `#2` count them. Group 1 has the digits."""
    return list(_NUMBER.finditer(narrow(text)))


def outline_of(text: str) -> str:
    """A rule's text without its numbers. While this stays the same, `#2` keeps its meaning."""
    return re.sub(r"(?<=[a-z])s\b|\s", "", _NUMBER.sub("#", narrow(text)))
