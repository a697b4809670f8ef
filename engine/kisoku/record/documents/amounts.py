"""The numbers inside a rule, and the same rule with some of them replaced."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import time
from decimal import Decimal
from itertools import accumulate
from typing import Any

from kisoku.language.number_words import ordinal_ending
from kisoku.messages.words import counted, plain, spelled
from kisoku.readers.word.figures import Figure, find_figures
from kisoku.rulebook.clauses.bindings import pieces_of
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.rules import (
    Listing,
    Note,
    Reasons,
    Rule,
    Table,
    Unknown,
    body_lines,
    is_shared,
    split_path,
)
from kisoku.rulebook.writing import body_data

EDGE, BAND = "edge", "band"
_NOT_THE_VALUE = {"about", "cite", "grade", "grades", "inputs", "name", "unit"}
_COUNTED_DAYS = re.compile(r"(?<![0-9.,])([0-9]+)( (?:business |calendar )?day)s?\b")


@dataclass(frozen=True)
class Amount:
    """One number of a rule. An edge that two bands share is one, as is a limit that a reason repeats.

    `role` is EDGE, BAND for a band's answer, or nothing. `edges` are those of that band. `pieces` count its
    places as a clause's `#n` does.
    """

    path: str
    spot: tuple[object, ...]
    rule: Rule = field(compare=False, repr=False)
    figure: Figure = field(compare=False)
    role: str = field(default="", compare=False)
    edges: frozenset[object] = field(default=frozenset(), compare=False)
    pieces: tuple[int, ...] = field(default=(), compare=False)

    @property
    def is_whole_rule(self) -> bool:
        return self.figure.text == self.rule.text


def amounts_of(path: str, rule: Rule) -> list[Amount]:
    """Lists a rule's numbers in the order of its text, once for each place."""
    if isinstance(rule.body, Unknown | Listing) or path.endswith((".name", ".code", ".underlying_codes")):
        return []
    lines, pieces = body_lines(rule.body), pieces_of(rule.text)
    starts = [0, *accumulate(len(line) + len("; ") for line in lines)]
    found = []
    for row, line in enumerate(lines):
        for spot, figure, role, edges in _in_line(rule, row, line):
            start, end = starts[row] + figure.start, starts[row] + figure.end
            own = tuple(at for at, piece in enumerate(pieces, 1) if start <= piece.start() < end)
            if own:
                found.append(Amount(path, spot, rule, figure, role, edges, own))
    return found


def _in_line(
    rule: Rule, row: int, line: str
) -> Iterator[tuple[tuple[object, ...], Figure, str, frozenset[object]]]:
    figures = find_figures(line)
    if isinstance(rule.body, Table):
        answer = line.index(": ")
        edges = frozenset[object](figure.value for figure in figures if figure.start < answer)
        for figure in figures:
            if figure.start < answer:
                yield (EDGE, figure.value), figure, EDGE, edges
            else:
                yield (row, figure.start - answer - len(": ")), figure, BAND, edges
    else:
        for figure in figures:
            same = figure.value if isinstance(rule.body, Reasons) else figure.start
            yield (row, same), figure, "", frozenset()


def written(new: Figure, amount: Amount, old: Figure) -> str | None:
    """Writes a document's new number as the rule needs it, or returns None if it is of another kind."""
    own, value = amount.figure, new.value
    if new.kind != old.kind or value is None:
        return None
    if new.kind == "duration" and own.kind == "duration":
        return _duration(new)
    if new.kind == "duration":  # the rule holds only the count
        (count, span), *more = (part for length in new.lengths for part in length)
        value = count if not more and span == old.lengths[0][0][1] else None
    if isinstance(value, Decimal):
        digits = plain(value, "," if "," in own.text else "")
        if own.is_ordinal:
            return digits + ordinal_ending(int(value))
        return f"{digits}%" if own.kind == "percentage" else digits
    return spelled(value) if isinstance(value, time) or new.kind == "date" else None


def _duration(figure: Figure) -> str:
    choices = [" ".join(counted(count, span) for count, span in length) for length in figure.lengths]
    return re.sub(r"^([0-9]+) (\w+?)s? or ([0-9]+ \2s)$", r"\1 or \3", " or ".join(choices))


def with_amounts(rule: Rule, new: Mapping[Amount, str]) -> Any:
    """Returns the rule's value, as data for YAML, with new text for some of its numbers."""
    data, by_spot = body_data(rule.body), {amount.spot: text for amount, text in new.items()}

    def replaced(text: str, row: int, by_value: bool = False) -> str:
        text = " ".join(text.split())
        for figure in reversed(find_figures(text)):
            if (now := by_spot.get((row, figure.value if by_value else figure.start))) is not None:
                rest = _COUNTED_DAYS.sub(
                    _agreeing, now + text[figure.end :], 1 if figure.unit == "days" else -1
                )
                text = text[: figure.start] + rest
        return text

    if isinstance(rule.body, Table):
        for row, band in enumerate(data["bands"]):
            for key, text in band.items():
                if key == "then":
                    band[key] = replaced(text, row)
                elif isinstance(text, str) and (edge := find_figures(text)):
                    band[key] = by_spot.get((EDGE, edge[0].value), text).replace(",", "")
        if "otherwise" in data:
            data["otherwise"] = replaced(data["otherwise"], len(data["bands"]))
    elif isinstance(rule.body, Reasons):
        for row, reason in enumerate(data["reasons"]):
            reason.update({key: replaced(text, row, True) for key, text in reason.items()})
        data["otherwise"] = replaced(data["otherwise"], len(data["reasons"]), True)
    elif isinstance(rule.body, Note):
        data["note"] = replaced(data["note"], 0)
    else:
        data = replaced(data, 0)
    return data


def _agreeing(days: re.Match[str]) -> str:
    return days[1] + days[2] + ("" if days[1] == "1" else "s")


def heirs(rules: InForce, path: str) -> list[str]:
    """The path under which each product has a shared rule. Any other rule has only its own."""
    rule, local = rules.rule(path) if is_shared(path) else None, split_path(path)[1]
    paths = (f"{product}.{local}" for product in rules.products if rule)
    return [
        each for each in paths if rule and (own := rules.rule(each)) and own.original is rule.original
    ] or [path]


def value_text(data: Any) -> str:
    """Writes a value that is data for YAML on one line."""
    if isinstance(data, Mapping):
        keys = sorted(
            data.keys() - _NOT_THE_VALUE,
            key=lambda key: (key == "then", key not in ("by", "from", "above"), key),
        )
        return " ".join(
            value_text(data[key]) if key in ("bands", "value") else f"{key} {value_text(data[key])}"
            for key in keys
        )
    return "; ".join(map(value_text, data)) if isinstance(data, list) else " ".join(str(data or "").split())


def same_value(one: Any, other: Any) -> bool:
    """Compares numbers by their values, so that 1,000 is 1000 and 12 months are 1 year."""

    def parts(data: Any) -> tuple[list[str], list[object]]:
        text = value_text(data)
        figures = find_figures(text)
        for figure in reversed(figures):
            text = f"{text[: figure.start]} # {text[figure.end :]}"
        return [word.removesuffix("s") for word in text.split()], [
            (each.kind, each.value) for each in figures
        ]

    return parts(one) == parts(other)
