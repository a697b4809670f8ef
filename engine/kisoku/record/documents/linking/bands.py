"""Reads a whole table of bands from a document, where rows are added or removed."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.messages.words import plain
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.prices import PriceWords
from kisoku.record.documents.linking import rows
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.on_record.product_names import products_named
from kisoku.record.documents.placing.placer import Passage
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.rules import Rule, Table, is_product, split_path
from kisoku.rulebook.writing import OneLine, body_data

_Band = dict[str, str]
_ORDER = ("from", "above", "below", "up_to", "then")


class NewTable(NamedTuple):
    path: str
    rule: Rule
    now: Any
    passages: list[Passage]


def new_tables(clause: ClauseId, passages: Sequence[Passage], mentions: Mentions) -> Iterator[NewTable]:
    """A table counts only if its old rows are exactly the rule's bands, and every new row can be read."""
    amounts = (amount for mention in mentions.of(clause) for amount in mention.amounts)
    tables = {amount.path: amount.rule for amount in amounts if isinstance(amount.rule.body, Table)}
    owners = {split_path(path)[0] for path in tables}
    names = {owner: name for owner, name in mentions.product_names.items() if owner in owners}
    for products, own in _tables(passages, names):
        old = _bands([[cell.paragraph.was for cell in row] for row in own], mentions.prices)
        new = _bands([[cell.paragraph.now for cell in row] for row in own], mentions.prices)
        edges = [[band and [key for key in band if key != "then"] for band in side] for side in (old, new)]
        if not all(new) or not new or edges[0] == edges[1]:
            continue  # with the same bands, each number is compared on its own
        if _is_reworded(own, mentions.prices):
            continue
        for path, rule in tables.items():
            owner, data = split_path(path)[0], body_data(rule.body)
            is_named = owner in products or not (is_product(owner) and (products or len(owners) > 1))
            if is_named and _same(old, data["bands"]):
                now = data | {"bands": [OneLine(band) for band in new if band]}
                yield NewTable(path, rule, now, [passage for row in own for passage in row])


def _tables(
    passages: Sequence[Passage], names: dict[str, str]
) -> Iterator[tuple[set[str], list[list[Passage]]]]:
    """Yields each run of rows that have an edge, with the products that it is for."""
    products, run = set[str](), list[list[Passage]]()
    for row in rows.rows_of(passages):
        named = {each for cell in row for each in products_named(cell.paragraph.was[cell.start :], names)}
        is_band = len(row) > 1 and any(rows.compares(cell.paragraph.text) for cell in row)
        if run and (named or not is_band):
            yield products, run
            run = []
        products = named or products
        if is_band:
            run.append(row)
    if run:
        yield products, run


def _is_reworded(table: Sequence[Sequence[Passage]], prices: PriceWords) -> bool:
    """Whether words change that bands cannot hold, such as "for puts". A new row may repeat old words."""
    old = [" ".join(cell.paragraph.was for cell in row).strip() for row in table]
    new = [" ".join(cell.paragraph.now for cell in row).strip() for row in table]
    known = rows.other_words(" ".join(old), prices)
    for was, now in zip(old, new, strict=True):
        words = rows.other_words(now, prices)
        if words - known or (was and now and words != rows.other_words(was, prices)):
            return True
    return False


def _bands(table: Sequence[Sequence[str]], prices: PriceWords) -> list[_Band | None]:
    """Reads the rows that have any text. One that is not understood gives None."""
    filled = ([text.strip() for text in row if text.strip()] for row in table)
    return [_band(row, prices) for row in filled if row]


def _band(row: Sequence[str], prices: PriceWords) -> _Band | None:
    *cells, answer = row
    found: _Band = {}
    for text in filter(rows.compares, cells):
        for figure in find_figures(text):
            edge = rows.side_of(text, figure, prices)
            if not edge or edge in found or not isinstance(figure.value, Decimal):
                return None
            found[edge] = plain(figure.value)
    then = find_figures(answer)
    if len(then) == 1 and isinstance(then[0].value, Decimal):
        found["then"] = plain(then[0].value) + ("%" if then[0].kind == "percentage" else "")
    elif answer in ("-", "–", "—", "－"):
        found["then"] = "0"
    return {key: found[key] for key in _ORDER if key in found} if "then" in found and len(found) > 1 else None


def _same(read: Sequence[_Band | None], bands: Sequence[dict[str, Any]]) -> bool:
    def plainly(band: dict[str, Any] | None) -> list[tuple[str, str]]:
        return sorted((key, str(value).replace(",", "")) for key, value in (band or {}).items())

    return sorted(map(plainly, read)) == sorted(map(plainly, bands))
