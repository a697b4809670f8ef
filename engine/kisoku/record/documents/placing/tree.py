"""One regulation's clauses, as placing a paragraph needs them: their order, labels, words and numbers."""

import re
from functools import cached_property

from kisoku.readers.word.figures import find_figures
from kisoku.record.documents.on_record.mentions import Mentions, words_in
from kisoku.record.documents.on_record.product_names import products_named
from kisoku.record.documents.placing import labels
from kisoku.record.documents.placing.labels import Level, Start, full_number, start_of
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.numbers import Key, key_of

Stack = tuple[Level, ...]  # a label, after those of the clauses above it
_NOTE = re.compile("[⁰¹²³⁴-⁹]+")


class Tree:
    """`named` has the clauses that have a name in place of a number, such as a table or remarks.

    `titled` gives the clauses by the words of their titles.
    """

    def __init__(self, mentions: Mentions, regulation: str) -> None:
        self.mentions, self.regulation, self._index = mentions, regulation, mentions.book.index
        keys = (each.key for each in self._index.under(ClauseId(regulation, ())))
        self.order = {key: at for at, key in enumerate(keys) if key[0] != "supplementary"}
        self.children: dict[Key, list[Key]] = {}
        for key in self.order:
            parent = self._index.parent(self.id(key))
            self.children.setdefault(parent.key if parent else (), []).append(key)
        self.numbers = {key: self._index.number(self.id(key)) for key in self.order}
        self.named = {key for key, number in self.numbers.items() if not self._is_numbered(number)}
        self._titles = {key: frozenset(words_in(self._title(key))) for key in self.order}
        self.titled: dict[frozenset[str], list[Key]] = {}
        for key, title in self._titles.items():
            if title:
                self.titled.setdefault(title, []).append(key)
        self._values: dict[Key, set[object]] = {}
        self._words: dict[Key, set[str]] = {}

    def id(self, key: Key) -> ClauseId:
        return ClauseId(self.regulation, key)

    @staticmethod
    def _is_numbered(number: str) -> bool:
        return start_of(number).end >= len(number) or start_of(f"{number}.").end > len(number)

    def start(self, text: str) -> Start:
        """Reads a paragraph's labels as `start_of` does, and also the name of a part that has no number."""
        for key in sorted(self.named, key=len, reverse=True):
            name = re.escape(self.numbers[key]).replace(r"\ ", r"[ .]\s?")
            if named := re.match(rf"{name}(?:[.:]|(?=\s+[^a-z\s]|$))", text):
                return Start(self.stack(key), named.end(), True)
        if (note := _NOTE.match(text)) and (key := key_of(f"Note {note[0]}")) in self.named:
            return Start(self.stack(key), note.end(), True)
        start = start_of(text)
        bare = next((key for key in self.children.get((), ()) if self.numbers[key] == text), None)
        return full_number(bare, text, len(text)) if bare and not start.levels else start

    def stack(self, key: Key) -> Stack:
        levels = full_number(key, self.numbers[key], 0).levels
        if key in self.named:
            parent = self._index.parent(self.id(key))
            count = len(parent.key) if parent else 0
            return (*levels[:count], *(level._replace(rank=labels.NAMED) for level in levels[count:]))
        return levels

    def known(self, stack: Stack) -> Key | None:
        """Returns the clause on record. A label deeper than any on record belongs to the one above."""
        for depth in range(len(stack), 0, -1):
            if (key := key_in(stack[:depth])) in self.order:
                is_finest = all(each in self.named for each in self.children.get(key, ()))
                return key if depth == len(stack) or is_finest else None
        return None

    def _title(self, key: Key) -> str:
        versions = self.mentions.book.versions.get(self.id(key), ())
        return next((clause.title for _, clause in versions if clause and clause.title), "")

    def words(self, key: Key) -> set[str]:
        """The words of all that is on record for a clause."""
        if key not in self._words:
            texts = (reading.text for reading, _ in self.mentions.readings(self.id(key)))
            self._words[key] = {*self._titles[key], *words_in(" ".join(texts))}
        return self._words[key]

    def values(self, key: Key) -> set[object]:
        if key not in self._values:
            own = [each for _, mentions in self.mentions.readings(self.id(key)) for each in mentions]
            self._values[key] = {each.figure.value for each in own} | self.mentions.values(self.id(key))
        return self._values[key]

    @property
    def is_outline(self) -> bool:
        return any(re.fullmatch("[IVX]+", self.numbers[key]) for key in self.children.get((), ()))

    @cached_property
    def tables(self) -> list[Stack]:
        """The clauses that state a table of bands."""
        stated = ((key, self.mentions.of(self.id(key))) for key in self.order if key[-1] != "remarks")
        return [self.stack(key) for key, known in stated if any(each.amounts[0].role for each in known)]

    def names_another(self, key: Key, heading: str) -> bool:
        """Tells whether a heading is for other products than the clause that has its number."""
        if key not in self.order or not self._titles[key] or self._titles[key] == set(words_in(heading)):
            return False
        own, named = (
            products_named(each, self.mentions.product_names) for each in (self._title(key), heading)
        )
        return bool(own and named and not own & named and len(heading) < 60)

    def has_title(self, key: Key, text: str) -> bool:
        text = text[start_of(text).end :]
        title, words = self._titles.get(key, frozenset()), set(words_in(text[:100]))
        starts_with_it = title == set(words_in(text[:200])[: len(words_in(self._title(key)))])
        return bool(title) and (starts_with_it or len(title & words) >= 0.6 * len(title | words))

    def number(self, stack: Stack) -> str:
        """Writes a number in the style of those on record."""
        depth = next((n for n in range(len(stack), 0, -1) if key_in(stack[:n]) in self.order), 0)
        if whole := [at for at, level in enumerate(stack) if at >= depth and start_of(level.text).is_full]:
            number, depth = stack[whole[-1]].text, whole[-1] + 1
        else:
            number = self.numbers[key_in(stack[:depth])] if depth else ""
        for level in stack[depth:]:
            label = level.text.rstrip(".")
            if level.rank == labels.PARAGRAPH and number:
                label = f".{label}" if number.isalpha() else f"({label})"
            number += label
        return number


class Fits:
    """How well one paragraph fits each clause that it may belong to."""

    def __init__(self, tree: Tree, text: str) -> None:
        self._tree, self._words = tree, set(words_in(text))
        figures = find_figures(text[start_of(text).end :], tree.mentions.prices)
        self._values = {figure.value for figure in figures if figure.unit != "phrase"}

    def of(self, stack: Stack) -> float:
        if (key := self._tree.known(stack)) is None:
            return 0.2  # so that a title or a preface joins no clause by one chance word
        words = self._tree.words(key)
        shared = (
            len(self._words & words) / (len(self._words) * len(words)) ** 0.5 if self._words and words else 0
        )
        values = self._tree.values(key)
        return 3 * shared + min(len(self._values & values), 3) - 0.3 * min(len(self._values - values), 3)


def key_in(stack: Stack) -> Key:
    return tuple(level.key for level in stack)
