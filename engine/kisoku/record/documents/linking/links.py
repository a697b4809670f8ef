"""Finds the rule that each number of a clause states.

A number is linked only to a rule of its own clause that has the same value. Where several have, the table's
layout and the words beside it decide. If they do not, it stays in doubt.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from kisoku.readers.word.figures import Figure, find_figures
from kisoku.readers.word.prices import PriceWords
from kisoku.record.documents.linking import rows
from kisoku.record.documents.on_record.amounts import ANSWER, EDGE, Amount
from kisoku.record.documents.on_record.mentions import LINKED, Mention, Mentions, words_after, words_around
from kisoku.record.documents.on_record.product_names import products_named
from kisoku.record.documents.placing.placer import Passage
from kisoku.rulebook.clauses.bindings import Binding
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.rules import is_product, split_path

_CLEAR_LEAD = 0.25  # by which one rule's words must fit better than the next one's


@dataclass(frozen=True, eq=False)
class Number:
    """A number in a document's old text. It states `amounts`, or is calculated from them by `formula`.

    With `in_doubt` it states only some of them, and nothing says which.
    """

    passage: Passage
    figure: Figure
    amounts: tuple[Amount, ...] = ()
    formula: Binding | None = None
    in_doubt: bool = False
    is_in_a_name: bool = False

    @property
    def is_unlinked(self) -> bool:
        """Whether it could state a rule, and states none."""
        return not (self.amounts or self.is_in_a_name or self.figure.unit == "phrase")


@dataclass(frozen=True)
class _Context:
    """What stands around a number. `role` and `edges` are set in a table's row, as in an `Amount`."""

    words: dict[str, float]
    products: frozenset[str]
    role: str | None
    edges: frozenset[object]
    following: tuple[str, ...]


def link_numbers(clause: ClauseId, passages: Sequence[Passage], mentions: Mentions) -> list[Number]:
    """Returns every number in the old text of a clause's passages, in order."""
    found = list(_with_contexts(clause, passages, mentions))
    numbers = [number for number, _ in found]
    if (exact := _as_on_record(clause, passages, numbers, mentions)) is not None:
        return exact
    known = mentions.of(clause)
    fitting = [_fitting(number, context, known) for number, context in found]
    groups: dict[tuple[int, ...], list[int]] = {}  # the numbers that fit the same mentions
    for at, own in enumerate(fitting):
        groups.setdefault(tuple(map(id, own)), []).append(at)
    for rivals in groups.values():
        own = fitting[rivals[0]]
        chosen = _chosen(own, [found[at][1] for at in rivals])
        for at, mine in zip(rivals, chosen, strict=True):
            numbers[at] = replace(_stating(numbers[at], mine or own), in_doubt=bool(own and not mine))
    return numbers


def by_passage(numbers: Iterable[Number]) -> dict[Passage, list[Number]]:
    found: dict[Passage, list[Number]] = {}
    for number in numbers:
        found.setdefault(number.passage, []).append(number)
    return found


def _chosen(fitting: list[Mention], rivals: Sequence[_Context]) -> list[list[Mention]]:
    """Gives each of some equal numbers the mentions that it stands for, or none where that is in doubt."""
    meanings = _meanings(fitting)
    if len(rivals) == 1 and not any(map(_needs_its_own_place, fitting)):
        return [fitting]  # the clause has no other place for any of them
    scores = [[max(_likeness(each, context) for each in own) for own in meanings] for context in rivals]
    best = list(map(_clear_best, scores))
    if len(rivals) == len(meanings) > 1:
        # Each rule has one place, so two numbers cannot both have it, and the last one has what is left.
        claims = [
            _clear_best([own[at] if best[one] == at else -1 for one, own in enumerate(scores)])
            for at in range(len(meanings))
        ]
        best = [at if at is not None and claims[at] == one else None for one, at in enumerate(best)]
        if len(left := set(range(len(meanings))) - set(best)) == 1:
            best = [min(left) if at is None else at for at in best]
    chosen = [[] if at is None else meanings[at] for at in best]
    return [
        [] if _is_one_of_several(own, context) else own for own, context in zip(chosen, rivals, strict=True)
    ]


def _meanings(fitting: Sequence[Mention]) -> list[list[Mention]]:
    """Groups the mentions that say the same thing. One rule of several products is stated once for all."""
    groups: dict[object, list[Mention]] = {}
    for mention in fitting:
        alike = frozenset((split_path(each.path)[1], each.spot) for each in mention.amounts)
        groups.setdefault((alike, mention.formula is None), []).append(mention)
    return list(groups.values())


def _clear_best(scores: Sequence[float]) -> int | None:
    ranked = sorted(range(len(scores)), key=lambda at: -scores[at])
    is_clear = ranked and all(scores[ranked[0]] - scores[at] >= _CLEAR_LEAD for at in ranked[1:])
    return ranked[0] if is_clear else None


def _is_one_of_several(mentions: Sequence[Mention], context: _Context) -> bool:
    """Products with tables of their own may have the same row, and only a heading tells them apart."""
    owners = {frozenset(split_path(each.path)[0] for each in mention.amounts) for mention in mentions}
    return len(owners) > 1 and bool(mentions[0].amounts[0].role) and not context.products


def _needs_its_own_place(mention: Mention) -> bool:
    """An excerpt may leave out a table's rows, or a sentence that the words on record have."""
    return mention.rank == LINKED or not all(amount.is_whole_rule for amount in mention.amounts)


def _stating(number: Number, mentions: Sequence[Mention]) -> Number:
    amounts = tuple(dict.fromkeys(amount for mention in mentions for amount in mention.amounts))
    return replace(number, amounts=amounts, formula=mentions[0].formula if mentions else None)


def _with_contexts(
    clause: ClauseId, passages: Sequence[Passage], mentions: Mentions
) -> Iterator[tuple[Number, _Context]]:
    owners = {split_path(amount.path)[0] for each in mentions.of(clause) for amount in each.amounts}
    names = {owner: name for owner, name in mentions.product_names.items() if owner in owners}
    products, prices = frozenset[str](), mentions.prices
    for row in rows.rows_of(passages):
        figures = {each: _figures(each, prices) for each in row}
        is_row = len(row) > 1 or rows.is_bare_cell(row[0], prices)
        edge_cells = _edge_cells(row, prices) if is_row else []
        edges = {
            (each, figure.start): figure.value
            for each in row
            for figure in figures[each]
            if each in edge_cells or rows.side_of(each.paragraph.was, figure, prices)
        }
        values = frozenset[object](edges.values())
        for passage, own in figures.items():
            text = passage.paragraph.was
            products = frozenset(products_named(text[passage.start :], names)) or products
            for at, figure in enumerate(own):
                role = EDGE if (passage, figure.start) in edges else ANSWER if is_row or edges else None
                around, following = words_around(text, own, at), words_after(text, figure)
                is_in_a_name = not figure.unit and mentions.is_in_a_name(text[: figure.start], figure.text)
                number = Number(passage, figure, is_in_a_name=is_in_a_name)
                yield number, _Context(around, products, role, values, following)


def _figures(passage: Passage, prices: PriceWords) -> list[Figure]:
    return [figure for figure in find_figures(passage.paragraph.was, prices) if figure.start >= passage.start]


def _edge_cells(row: Sequence[Passage], prices: PriceWords) -> list[Passage]:
    """In a row of bare numbers, all but the last are edges, and the column heads say which."""
    worded = [each for each in row if rows.compares(each.paragraph.was)]
    if worded or not all(rows.is_bare_cell(each, prices) for each in row[-2:]):
        return worded
    return [each for each in row[:-1] if rows.is_bare_cell(each, prices)]


def _as_on_record(
    clause: ClauseId, passages: Sequence[Passage], numbers: Sequence[Number], mentions: Mentions
) -> list[Number] | None:
    """If the old text is the very text on record, its numbers are linked as they are there."""
    text = _unspaced("".join(each.paragraph.was[each.start :] for each in passages))
    for reading, known in mentions.readings(clause):
        own = _unspaced(reading.text)
        if known and text.endswith(own) and len(numbers) >= len(known):
            before, rest = numbers[: -len(known)], numbers[-len(known) :]
            pairs = list(zip(rest, known, strict=True))
            if all(number.figure.value == mention.figure.value for number, mention in pairs):
                return [*before, *(_stating(number, [mention]) for number, mention in pairs)]
    return None


def _unspaced(text: str) -> str:
    return "".join(text.split())


def _fitting(number: Number, context: _Context, known: Sequence[Mention]) -> list[Mention]:
    """Lists the best-known mentions that have the number's value, and suit its product and its row."""
    if number.is_in_a_name:
        return []
    found = [each for each in known if _is_same(number.figure, each) and _suits_products(each, context)]
    found = [each for each in found if _suits_row(each.amounts[0], context)]
    best = min((each.rank for each in found), default=LINKED)
    return [each for each in found if each.rank == best]


def _is_same(figure: Figure, mention: Mention) -> bool:
    own = mention.figure
    is_amount = figure.value is not None and figure.unit != "phrase"
    if not is_amount or (figure.kind, figure.value) != (own.kind, own.value):
        return False
    if figure.unit == own.unit:
        return figure.is_ordinal == own.is_ordinal or figure.unit == "days"
    if figure.is_ordinal or own.is_ordinal:
        return figure.is_ordinal and own.is_ordinal and "weekday" not in (figure.unit, own.unit)
    return {figure.unit, own.unit} == {"", "price"} or (figure.unit == "days" and "day" in mention.words)


def _suits_products(mention: Mention, context: _Context) -> bool:
    owners = {split_path(amount.path)[0] for amount in mention.amounts}
    is_in_table = context.role is not None or mention.amounts[0].role
    if is_in_table and context.products and all(map(is_product, owners)):
        return bool(owners & context.products)
    return True


def _suits_row(amount: Amount, context: _Context) -> bool:
    if not amount.role or context.role is None:
        return True
    if amount.role == EDGE:
        return context.role == EDGE
    return context.role == ANSWER and (context.edges <= amount.edges or amount.edges < context.edges)


def _likeness(mention: Mention, context: _Context) -> float:
    pairs = zip(mention.following, context.following, strict=False)
    same_start = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
    same_band = mention.amounts[0].role == ANSWER and mention.amounts[0].edges == context.edges
    same_words = sum(weight * mention.words.get(word, 0) for word, weight in context.words.items())
    return same_band + 0.2 * same_start + same_words
