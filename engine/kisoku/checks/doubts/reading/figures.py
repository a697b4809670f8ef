"""The figures that are written in a rule: its numbers, percentages, lengths of time, times and dates."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import time
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.errors import ExpressionError
from kisoku.language.literals import narrow, try_value
from kisoku.language.number_words import value_of
from kisoku.language.syntax import parse
from kisoku.language.tree import Node
from kisoku.language.values import Duration, Type, show
from kisoku.rulebook.findings import Place
from kisoku.rulebook.rules import Band, Body, Reasons, Table
from kisoku.rulebook.yaml_tree import Text

# What a figure does in its rule.
ANSWER, TEST, EDGE, ORDINAL, BUSINESS_DAYS = "answer", "test", "edge", "ordinal", "business days"
ORDINARY_FACTOR = Decimal(4)  # a figure may become this many times larger or smaller without explanation
# Lengths of time, in seconds.
HOUR = 3600
DAY = 24 * HOUR
WEEK = 7 * DAY
MONTH = DAY * 1461 // 48  # four years have 1,461 days

_KINDS = (Type.NUMBER, Type.PERCENTAGE, Type.DURATION, Type.TIME, Type.DATE, Type.MONTH)
_TESTS = ("compare", "one_of", "multiple_of")


class Figure(NamedTuple):
    kind: Type
    value: Any
    text: str
    place: Place
    role: str = ANSWER

    @property
    def size(self) -> Decimal | None:
        return size_of(self.value)

    @property
    def face(self) -> Decimal | None:
        """The number as it is typed, without its unit: 30 for both 30% and 30 seconds."""
        if isinstance(self.value, Duration):
            return Decimal(self.text.split()[0])
        return self.value * 100 if self.kind is Type.PERCENTAGE else self.size

    @property
    def digits(self) -> str:
        return "".join(filter(str.isdigit, self.text))

    def __str__(self) -> str:
        if self.role == BUSINESS_DAYS:
            return f"{self.text} business day{'' if self.value == 1 else 's'}"
        return self.text if self.kind is not Type.NUMBER or self.role == ORDINAL else show(self.value)


def size_of(value: object) -> Decimal | None:
    """Returns a number by which values of one kind can be compared. For a length of time it is in seconds."""
    if isinstance(value, Duration):
        return Decimal(value.months * MONTH + value.days * DAY + value.seconds)
    return value if isinstance(value, Decimal) else None


def seconds_moved(old: time, new: time) -> int:
    """Returns the seconds from one time of day to another, by the shorter way round the clock."""
    return (seconds_between(old, new) + DAY // 2) % DAY - DAY // 2


def seconds_between(start: time, end: time) -> int:
    seconds = (end.hour - start.hour) * HOUR + (end.minute - start.minute) * 60 + end.second - start.second
    return seconds % DAY


def factor(one: Decimal, other: Decimal) -> Decimal:
    """Returns the larger of two positive numbers divided by the smaller."""
    return max(one, other) / min(one, other)


def tree_of(text: Text) -> Node | None:
    """Parses an expression. A plain value needs no parser, which takes a while to build."""
    with suppress(ExpressionError):
        for kind in _KINDS:
            if try_value(text, kind) is not None:
                return Node(kind.name, " ".join(narrow(text).split()), (), 0, len(text))
        return parse(text, text.place.document.trees)
    return None


def figure_of(node: Node, text: Text, role: str) -> Figure | None:
    place = text.place if node.span == (0, len(text)) else text.place_of(node.span)
    if node.kind == "ORDINAL" and node.text != "last":
        return Figure(Type.NUMBER, value_of(node.text), node.text, place, ORDINAL)
    kind = next((kind for kind in _KINDS if kind.name == node.kind), None)
    value = try_value(node.text, kind) if kind else None
    return Figure(kind, value, node.text, place, role) if kind and value is not None else None


def role_of(parent: Node, index: int, role: str) -> str:
    """Returns the role of one child of a phrase that has the given role."""
    if parent.kind == "business_days" and index == 0:
        return BUSINESS_DAYS
    return TEST if parent.kind in _TESTS or (parent.kind == "choice" and index == 0) else role


def figures_under(node: Node | None, text: Text, role: str = ANSWER) -> Iterator[Figure]:
    if node is None:
        return
    if figure := figure_of(node, text, role):
        yield figure
    for index, child in enumerate(node.children):
        yield from figures_under(child, text, role_of(node, index, role))


def figures_of(text: Text, role: str = ANSWER) -> list[Figure]:
    return list(figures_under(tree_of(text), text, role))


def rows_of(table: Table) -> list[Band]:
    """Returns the bands of a table that goes by a number, lowest first. Other tables keep their order."""
    if not goes_by_number(table):
        return list(table.bands)
    return sorted(
        table.bands,
        key=lambda band: (band.range.low is not None, band.range.low or 0, not band.range.low_included),
    )


def goes_by_number(table: Table) -> bool:
    return all(band.kind in (Type.NUMBER, Type.PERCENTAGE) for band in table.bands)


def edges_in(table: Table) -> list[Figure]:
    """Returns the edges between a table's bands. Each is placed at the band that it starts."""
    rows = [band for band in rows_of(table)[1:] if band.range.low is not None]
    return [Figure(row.kind, row.range.low, show(row.range.low, row.kind), row.place, EDGE) for row in rows]


def figures_in(body: Body) -> list[Figure]:
    if isinstance(body, Table):
        return [*edges_in(body), *(each for band in rows_of(body) for each in figures_of(band.then))]
    if isinstance(body, Reasons):
        return [each for when, _ in body.reasons for each in figures_of(when, TEST)]
    return figures_of(body) if isinstance(body, Text) else []
