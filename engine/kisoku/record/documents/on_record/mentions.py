"""Lists the numbers that a clause should mention on a day, from its words on record and from its rules."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import accumulate

from kisoku.messages import Message, say
from kisoku.readers.word.figures import Figure, find_figures
from kisoku.readers.word.prices import PriceWords
from kisoku.record.documents.on_record.amounts import Amount, amounts_of
from kisoku.rulebook.clauses.bindings import Binding
from kisoku.rulebook.clauses.clause import Clause
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.reading import Part, Reading, reader_of
from kisoku.rulebook.names import names_of
from kisoku.rulebook.price_words import price_words
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_product, split_path

# How well we know that a clause states a number, the best first: its words on record are linked to the rule,
# the rule cites the clause, or the rule cites a clause above it.
LINKED, CITED, ABOVE = range(3)
_WORD = re.compile(r"[a-z]+(?:-[a-z]+)*|[^\W\da-z_]{2}")
_SMALL_WORDS = frozenset(
    {"the", "a", "an", "of", "and", "or", "to", "is", "are", "be", "shall", "that", "for", "in"}
)
_REACH = 5  # words on each side of a number that say what it counts


@dataclass(frozen=True)
class Mention:
    """One number that a clause should state.

    `amounts` is empty if no rule holds the number, and `formula` is set if it is calculated from rules.
    `words` are those around it, weighted by how near they stand. `following` are those after it, in order.
    """

    figure: Figure
    amounts: tuple[Amount, ...]
    rank: int
    words: dict[str, float]
    formula: Binding | None = None
    following: tuple[str, ...] = ()

    @property
    def is_expected(self) -> bool:
        """Whether every copy of the clause should have this number. A text may say "the day before" for 1."""
        is_unsaid = self.figure.value == (1 if self.figure.unit == "days" else 0)
        return self.rank == LINKED and not self.formula and not is_unsaid


def words_in(text: str) -> list[str]:
    return [word.removesuffix("s") for word in _WORD.findall(text.lower()) if word not in _SMALL_WORDS]


def words_after(text: str, figure: Figure) -> tuple[str, ...]:
    return tuple(words_in(text[figure.end : figure.end + 80])[: _REACH + 1])


def words_around(text: str, figures: Sequence[Figure], at: int) -> dict[str, float]:
    """Weighs the words around one of the figures, as far as the next figure or the end of the sentence."""
    figure = figures[at]
    before = text[figures[at - 1].end if at else 0 : figure.start][-200:].rpartition(". ")[2]
    after = text[figure.end : figures[at + 1].start if figures[at + 1 :] else None][:200].partition(". ")[0]
    sides = ((words_in(before)[::-1], 0.7), (words_in(after), 1.0))
    weights = [(word, most / step) for words, most in sides for step, word in enumerate(words[:_REACH], 1)]
    return dict(sorted(weights, key=lambda pair: pair[1]))


def _may_be_stated(amount: Amount, rank: int) -> bool:
    if amount.is_whole_rule:  # a rule that was observed or assumed is not in the text
        return amount.rule.grade in ("text", "public")
    if amount.role:
        return rank == CITED
    # A formula is full of ones and twos, and so is a sentence.
    return bool(amount.figure.unit) or amount.figure.kind != "number" or amount.figure.value not in (0, 1, 2)


class Mentions:
    """What the clauses of a record state on one day."""

    def __init__(self, record: Record, day: date) -> None:
        self.day, self.rules, self.names = day, record.on(day), names_of(record)
        self._reader = reader_of(record)
        self.book, self.prices = self._reader.book, PriceWords(price_words(record))
        self._found: dict[ClauseId, list[Mention]] = {}
        self._readings: dict[ClauseId, list[tuple[Reading, list[Mention]]]] = {}

    def readings(self, clause: ClauseId) -> list[tuple[Reading, list[Mention]]]:
        """The official words if they are stored, and the summary, each with a mention for every number."""
        if clause not in self._readings:
            read = []
            if known := self.book.get(clause, self.day):
                read.append(self._reader.read(known, self.day))
                if known.text and known.summary:
                    read.append(self._reader.read(known, self.day, official=False))
            self._readings[clause] = [(reading, list(self._in_words(reading))) for reading in read]
        return self._readings[clause]

    def of(self, clause: ClauseId) -> list[Mention]:
        """A clause that is not on record on the day states nothing."""
        if clause not in self._found:
            known = self.book.get(clause, self.day)
            self._found[clause] = list(self._of(known)) if known else []
        return self._found[clause]

    def values(self, clause: ClauseId) -> set[object]:
        """The values of the clause's own rules."""
        return {each.figure.value for each in self.of(clause) if each.rank != ABOVE}

    def _rules_of(self, clause: ClauseId) -> dict[str, Rule]:
        return {path: rule for reading, _ in self.readings(clause) for path, rule in reading.rules.items()}

    def _of(self, clause: Clause) -> Iterator[Mention]:
        linked = [each for _, mentions in self.readings(clause.id) for each in mentions if each.amounts]
        yield from linked
        seen = {(amount.rule.original, amount.spot) for each in linked for amount in each.amounts}
        holder: ClauseId | None = clause.id
        while holder:
            rank = CITED if holder == clause.id else ABOVE
            for path, rule in self._rules_of(holder).items():
                owner = split_path(path)[0]
                if rank == ABOVE and clause.products and is_product(owner) and owner not in clause.products:
                    continue
                for amount in amounts_of(path, rule, self.prices):
                    if _may_be_stated(amount, rank) and (rule.original, amount.spot) not in seen:
                        seen.add((rule.original, amount.spot))
                        yield Mention(amount.figure, (amount,), rank, self._name_words(amount))
            holder = self.book.index.parent(holder)

    def _name_words(self, amount: Amount) -> dict[str, float]:
        label = self.names.of(amount.path, amount.rule)
        return dict.fromkeys(words_in(f"{label.name} {label.unit}"), 0.3)

    def _in_words(self, reading: Reading) -> Iterator[Mention]:
        text = "".join(part.text for part in reading.parts)
        figures = find_figures(text, self.prices)
        ends = list(accumulate(len(part.text) for part in reading.parts))
        spans = [(part, end - len(part.text), end) for part, end in zip(reading.parts, ends, strict=True)]
        for at, figure in enumerate(figures):
            amounts, formula = list[Amount](), None
            for part, start, end in spans:
                if part.binding and start < figure.end and figure.start < end:
                    inside = [each for each in figures if start < each.end and each.start < end]
                    amounts += self._shown(part, part.binding, inside.index(figure), len(inside))
                    formula = formula if part.binding.is_plain else part.binding
            words = {word: 0.3 for amount in amounts for word in self._name_words(amount)}
            words |= words_around(text, figures, at)
            yield Mention(
                figure, tuple(dict.fromkeys(amounts)), LINKED, words, formula, words_after(text, figure)
            )

    def _shown(self, part: Part, binding: Binding, at: int, count: int) -> Iterator[Amount]:
        """Yields the amounts behind one of the `count` numbers that a binding shows."""
        for path in part.paths:
            sources = (each for each in binding.sources if each.path == path or path.endswith(each.path))
            pieces = {source.piece for source in sources}
            rule = self.rules.rule(path)
            amounts = amounts_of(path, rule, self.prices) if rule else []
            if pieces != {None}:
                yield from (amount for amount in amounts if pieces & set(amount.pieces))
            elif len(amounts) == count:
                yield amounts[at]

    def name_of(self, path: str) -> Message:
        name, owner = self.names.of(path, self.rules.rule(path)).name, self.names.owner(split_path(path)[0])
        return say("documents.rule", name=name, owner=owner)

    @cached_property
    def _linked_by(self) -> dict[ClauseId, set[str]]:
        return {
            clause.id: {
                path
                for words in filter(None, (clause.summary, clause.text))
                for binding in words.bindings
                for source in binding.sources
                for path in source.paths(clause.products)
            }
            for clause in self.book.on(self.day)
        }

    @cached_property
    def linked_paths(self) -> set[str]:
        """Every rule whose value some clause gives."""
        return set().union(*self._linked_by.values())

    def clauses_linking(self, written_at: Collection[str]) -> list[ClauseId]:
        """The clauses that give the value of some rules, for any product that has them."""
        paths = {
            path for path in self.linked_paths if (rule := self.rules.rule(path)) and rule.path in written_at
        }
        return [clause for clause, own in self._linked_by.items() if own & paths]

    @cached_property
    def product_names(self) -> dict[str, str]:
        return {product: self.names.owner(product) for product in self.rules.products}

    def is_in_a_name(self, before: str, digits: str) -> bool:
        """Tells from the text before a number whether it is part of a product's name, as in "Index 100"."""
        words = re.findall(r"[a-z]+", before[-30:].lower())
        return bool(words) and (words[-1], digits) in self._numbers_in_names

    @cached_property
    def _numbers_in_names(self) -> set[tuple[str, str]]:
        """Each number in a product's name, with each of the two words before it."""
        words = [re.findall(r"[a-z]+|[0-9]+", name.lower()) for name in self.product_names.values()]
        pairs = (
            (word, number) for name in words for at, number in enumerate(name) for word in name[:at][-2:]
        )
        return {(word, number) for word, number in pairs if number.isdigit() and word.isalpha()}
