"""Every clause that was ever on record, in its regulation's order, and the ones that a text refers to."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kisoku.rulebook.clauses.numbers import Key, Number, key_from, key_of, labels_of, numbers_in, tidied

_VERSION = re.compile(r"\(?\bas (?:of|at|revised on|amended on) [0-9]{4}-[0-9]{2}-[0-9]{2}\)?", re.IGNORECASE)


class ClauseId(NamedTuple):
    regulation: str
    key: Key

    def holds(self, other: "ClauseId") -> bool:
        """Whether the other is this clause, or one under it."""
        return self.regulation == other.regulation and other.key[: len(self.key)] == self.key


class Index:
    def __init__(self) -> None:
        self._names: dict[str, str] = {}  # each regulation, by every name that it has, in lower case
        self._order: dict[str, list[Key]] = {}
        self._numbers: dict[ClauseId, str] = {}
        self._cited: dict[str, tuple[ClauseId, ...]] = {}

    def __iter__(self) -> Iterator[ClauseId]:
        return (ClauseId(name, key) for name in self.regulations for key in self._order[name])

    def __contains__(self, clause: ClauseId) -> bool:
        return clause in self._numbers

    @property
    def regulations(self) -> list[str]:
        return sorted(self._order)

    def number(self, clause: ClauseId) -> str:
        """The number as its regulation writes it."""
        return self._numbers[clause]

    def cite(self, clause: ClauseId) -> str:
        return f"{clause.regulation}, {self._numbers[clause]}"

    def add_regulation(self, name: str, others: Iterable[str] = ()) -> str:
        """Returns the name under which it is on record, which is the first that it was given."""
        first = self.regulation_named(name) or str(name)
        self._order.setdefault(first, [])
        for each in (name, *others):
            self._names.setdefault(tidied(each).lower(), first)
        return first

    def add(
        self, regulation: str, number: str, *, after: ClauseId | None = None, last: bool = False
    ) -> ClauseId:
        """A new clause goes where its number puts it, unless it is to be `last` or come `after` another."""
        clause, order = ClauseId(regulation, key_of(number)), self._order[regulation]
        if clause in self._numbers:
            return clause
        self._numbers[clause], at = str(number), len(order)
        if after:
            at = 1 + max(at for at, key in enumerate(order) if key[: len(after.key)] == after.key)
        elif not last:
            at = self._place_for(clause)
        order.insert(at, clause.key)
        return clause

    def _place_for(self, clause: ClauseId) -> int:
        order = self._order[clause.regulation]

        def rank(key: Key) -> list[tuple[int, ...]]:
            return [label.rank for label in labels_of(self._numbers[ClauseId(clause.regulation, key)])]

        parent, own = self.parent(clause), rank(clause.key)
        family = [at for at, key in enumerate(order) if not parent or key[: len(parent.key)] == parent.key]
        earlier = [at for at in family if rank(order[at]) <= own]
        return earlier[-1] + 1 if earlier else family[0] if family else 0

    def parent(self, clause: ClauseId) -> ClauseId | None:
        above = (
            ClauseId(clause.regulation, clause.key[:count]) for count in range(len(clause.key) - 1, 0, -1)
        )
        return next((each for each in above if each in self._numbers), None)

    def above(self, clause: ClauseId) -> list[ClauseId]:
        """Lists the clauses that hold one, the outermost first."""
        parent = self.parent(clause)
        return [*self.above(parent), parent] if parent else []

    def regulation_named(self, name: str) -> str | None:
        return self._names.get(tidied(name).lower())

    def split(self, text: str) -> tuple[str | None, str]:
        """Returns the regulation that a text names, if it names one, and the rest of the text."""
        text = _VERSION.sub(" ", tidied(text))
        lower = "".join(letter.lower()[0] for letter in text) if not text.isascii() else text.lower()
        for name in sorted((name for name in self._names if name in lower), key=len, reverse=True):
            if found := re.search(rf"(?<![a-z]){re.escape(name)}(?![a-z])", lower):
                return self._names[name], f"{text[: found.start()]} {text[found.end() :]}"
        return None, text

    def cited(self, cite: str) -> tuple[ClauseId, ...]:
        """The known clauses that a citation names, with lists and ranges spelt out."""
        if cite not in self._cited:
            found: list[ClauseId] = []
            named = None
            for source in tidied(cite).split(";"):
                regulation, rest = self.split(source)
                named = regulation or named
                found += self._cited_in(named, rest) if named else self._cited_without_name(rest)
            self._cited[cite] = tuple(dict.fromkeys(found))
        return self._cited[cite]

    def _cited_in(self, regulation: str, text: str) -> list[ClauseId]:
        """Words before the first number name some other source, as in 'A circular, Rule 3'."""
        listed = self._listed(regulation, text, loosely=True)
        is_other = listed and listed[0] not in self and labels_of(text)[0].kind in ("word", "letter")
        return [] if is_other else [each for each in listed if each in self]

    def _cited_without_name(self, text: str) -> list[ClauseId]:
        """A citation without a regulation's name counts where just one regulation has its clauses."""
        if len(labels_of(text)) < min(len(self._order), 2):
            return []
        matches = list(filter(None, (self._cited_in(name, text) for name in self._order)))
        return matches[0] if len(matches) == 1 else []

    def asked(self, text: str) -> list[list[ClauseId]]:
        """Reads a question. Gives, for each regulation that it may mean, the numbers in it, known or not.

        A regulation's name alone gives the empty number, which holds all of its clauses.
        """
        regulation, rest = self.split(text)
        names = [regulation] if regulation else self.regulations
        if not regulation and not labels_of(rest):
            return [] if text.strip() else [[ClauseId(name, ())] for name in names]
        if not regulation and not any(all(map(self.under, self._listed(name, rest))) for name in names):
            names, rest = self._described(rest)
        readings = [self._listed(name, rest) or [ClauseId(name, ())] for name in names]
        if any(all(map(self.under, listed)) for listed in readings):
            return readings
        others = [[each] for name in names for each in self._other_readings(name, rest) if self.under(each)]
        return others or readings

    def _described(self, text: str) -> tuple[list[str], str]:
        """Takes a few words of a regulation's name, such as 'securities', for the name."""
        words = {label.key for label in labels_of(text) if label.kind == "word"}
        known = {name: set(key_of(name)) for name in self._names}
        used = {word for word in words if any(word in each for each in known.values())}
        names = sorted({self._names[name] for name, each in known.items() if used <= each})
        rest = re.sub(r"[^\W\d_]+", lambda word: "" if word[0].lower() in used else word[0], text)
        return (names, rest) if names else (self.regulations, text)

    def _other_readings(self, regulation: str, text: str) -> Iterator[ClauseId]:
        """'10-4-1' and '10, 4, 1' may each be one number, and '6(3)' may be short for 'I.6(3)'."""
        if bare := re.fullmatch(r"(?i)[ ,]*(?:rule ?)?([0-9]+(?:(?:-|, ?)(?:[0-9]+[a-z]?|[a-z]))+) *", text):
            yield ClauseId(regulation, key_of(bare[1].replace("-", " ")))
        if len(numbers_in(text)) == 1 and labels_of(text)[0].level is None:
            for key in (key for key in self._order[regulation] if len(key) == 1):
                if labels_of(self.number(ClauseId(regulation, key)))[0].kind == "roman":
                    yield ClauseId(regulation, key + key_of(text))

    def under(self, clause: ClauseId) -> list[ClauseId]:
        keys, count = self._order[clause.regulation], len(clause.key)
        return [ClauseId(clause.regulation, key) for key in keys if key[:count] == clause.key]

    def _listed(self, regulation: str, text: str, *, loosely: bool = False) -> list[ClauseId]:
        """Spells out a list or a range. `loosely` drops unknown words from the end of each number."""

        def exists(key: Key) -> bool:
            return ClauseId(regulation, key) in self._numbers

        def known_part(number: Number) -> Key:
            """Words such as 'second sentence' say where in a clause to look."""
            while loosely and len(number) > 1 and number[-1].kind == "word" and not exists(key_from(number)):
                number = number[:-1]
            return key_from(number)

        keys: list[Key] = []
        for number, ends_range in numbers_in(text, exists):
            key = known_part(number)
            if ends_range and exists(key) and exists(keys[-1]):
                order, depth = self._order[regulation], max(len(key), len(keys[-1]))
                between = order[order.index(keys[-1]) + 1 : order.index(key)]
                keys += [each for each in between if len(each) <= depth and key[: len(each)] != each]
            keys.append(key)
        return [ClauseId(regulation, key) for key in keys]
