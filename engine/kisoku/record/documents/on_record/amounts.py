"""Lists the numbers inside a rule, which are called its amounts."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from kisoku.readers.word.figures import Figure, find_figures
from kisoku.readers.word.prices import PriceWords
from kisoku.rulebook.clauses.bindings import pieces_of
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.rules import (
    Listing,
    Reasons,
    Rule,
    Table,
    Unknown,
    body_lines,
    is_shared,
    split_path,
)

EDGE, ANSWER = "edge", "answer"


@dataclass(frozen=True)
class Amount:
    """One number of a rule. An edge that two bands share counts once, as does a limit that a reason repeats.

    `spot` tells it from the rule's other amounts. In a table, `role` is EDGE or ANSWER, and `edges` are those
    of its band. `pieces` are its places in the rule's text, counted as a clause's `#n` counts them.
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


def amounts_of(path: str, rule: Rule, prices: PriceWords) -> list[Amount]:
    """Lists a rule's numbers in the order of its text, once for each place."""
    if isinstance(rule.body, Unknown | Listing) or path.endswith((".name", ".code", ".underlying_codes")):
        return []
    lines, pieces = body_lines(rule.body), pieces_of(rule.text)
    starts = [0, *accumulate(len(line) + len("; ") for line in lines)]
    found = []
    for row, line in enumerate(lines):
        for spot, figure, role, edges in _in_line(rule, row, line, find_figures(line, prices)):
            start, end = starts[row] + figure.start, starts[row] + figure.end
            own = tuple(at for at, piece in enumerate(pieces, 1) if start <= piece.start() < end)
            if own:
                found.append(Amount(path, spot, rule, figure, role, edges, own))
    return found


def _in_line(
    rule: Rule, row: int, line: str, figures: list[Figure]
) -> Iterator[tuple[tuple[object, ...], Figure, str, frozenset[object]]]:
    """Yields the spot, the figure, the role and the edges of each number in one line of a rule."""
    if isinstance(rule.body, Table):
        answer = line.index(": ")
        edges = frozenset[object](figure.value for figure in figures if figure.start < answer)
        for figure in figures:
            if figure.start < answer:
                yield (EDGE, figure.value), figure, EDGE, edges
            else:
                yield (row, figure.start - answer - len(": ")), figure, ANSWER, edges
    else:
        for figure in figures:
            same = figure.value if isinstance(rule.body, Reasons) else figure.start
            yield (row, same), figure, "", frozenset()


def heirs(rules: InForce, path: str) -> list[str]:
    """Lists the paths under which products inherit a shared rule. Any other rule has only its own path."""
    shared = rules.rule(path) if is_shared(path) else None
    if not shared:
        return [path]
    paths = (f"{product}.{split_path(path)[1]}" for product in rules.products)
    return [each for each in paths if (own := rules.rule(each)) and own.original is shared.original] or [path]
