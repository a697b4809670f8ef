"""What a clause says on a date: its words with their numbers filled in, and the rules behind it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from kisoku.messages import say
from kisoku.rulebook.clauses.bindings import Binding, Source
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.clause import Clause, Words
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.values import Filler, rule_words, shows_change
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.interning import kept_on_argument
from kisoku.rulebook.names import names_of
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, Unknown, is_same, is_under, split_path

OFFICIAL, SUMMARY = "official", "summary"
_COUNTED = re.compile(
    r" (?:business |calendar )?(?:day|week|month|year|second|contract|strike price|strike|tick|point)(s?)\b"
)
_Pieces = dict[str, list[int | None]]  # by path, which numbers are shown. None is the whole rule.


class Part(NamedTuple):
    """A stretch of a clause's text. `paths` name the rules that it shows, and are empty for plain words."""

    text: str
    paths: tuple[str, ...] = ()
    binding: Binding | None = None


@dataclass(frozen=True)
class Reading:
    """What a clause says on one day. `source` is OFFICIAL or SUMMARY.

    `rules` has all the clause's rules by where each is written, and `stated` has those that its text gives.
    `versions` has the rule for each path in `parts`: that of the day, or else the one that was repealed.
    """

    source: str
    parts: tuple[Part, ...]
    rules: Mapping[str, Rule]
    stated: Mapping[str, Rule]
    versions: Mapping[str, Sequence[Rule]]

    @property
    def text(self) -> str:
        return "".join(part.text for part in self.parts).strip()

    def behind(self, other: "Reading") -> list[Rule]:
        """The rules that this reading states in words that the other one lacks."""
        theirs = {(part.text, part.paths) for part in other.parts}
        paths = (path for part in self.parts if (part.text, part.paths) not in theirs for path in part.paths)
        return [rule for path in paths for rule in self.versions[path]]


class Reader:
    def __init__(self, record: Record) -> None:
        self.record, self.book, self._names = record, clauses_of(record), names_of(record)
        self._citing: dict[InForce, dict[ClauseId, list[str]]] = {}
        self._paths_found: dict[tuple[Clause, InForce], list[str]] = {}
        self._bound: dict[tuple[str, date], _Pieces] = {}

    def read(self, clause: Clause, day: date, official: bool = True, rules: InForce | None = None) -> Reading:
        """The official words are used unless the rules have been amended in a way that they cannot show.

        A summary is followed by each such amendment, so it never says less than the rules do.
        """
        now = rules or self.record.on(day)
        words, source = clause.summary, SUMMARY
        is_current = official and clause.text and not any(self._amendments(clause, clause.text, day, now))
        if clause.text and (is_current or not words):
            words, source = clause.text, OFFICIAL
        own = self._rules(self._paths(clause, now), now)
        if not words:
            return Reading(source, (Part(clause.title),), own, {}, {})
        filler = Filler(clause.products, words.rules, now, self._names)
        parts = [
            *_filled(words, filler, is_summary=source == SUMMARY),
            *self._amendments(clause, words, day, now),
        ]
        paths = [path for part in parts for path in part.paths]
        versions = {path: list(filter(None, [now.rule(path) or words.rules.rule(path)])) for path in paths}
        stated = self._rules(paths, now)
        return Reading(source, tuple(parts), stated | own, stated, versions)

    def since(self, clause: Clause, day: date) -> date:
        """The day from which the clause has read as it does on a day."""
        start = self.record.on(clause.since).day
        timeline = [rules for rules in self.record.timeline if start <= rules.day <= day]
        paths = dict.fromkeys(path for rules in timeline for path in self._paths(clause, rules))
        for after, before in pairwise(reversed(timeline)):
            if any(before.rule(path) is not after.rule(path) for path in paths):
                was, now = (self.read(clause, day, False, rules).text for rules in (before, after))
                if was != now:
                    return after.day
        return clause.since

    def _rules(self, paths: Sequence[str], rules: InForce) -> dict[str, Rule]:
        return {rule.path: rule for rule in map(rules.rule, paths) if rule}

    def _paths(self, clause: Clause, rules: InForce) -> list[str]:
        """Lists the rules that a clause binds or names, and those that cite it."""
        if (clause, rules) not in self._paths_found:
            named = (path for each in clause.rules for path in Source(each, None).paths(clause.products))
            listed = [each for path in named for each in paths_under(rules, path)]
            bound = [*_pieces(clause, clause.summary), *_pieces(clause, clause.text)]
            self._paths_found[clause, rules] = [*bound, *listed, *self._cited_by(rules).get(clause.id, ())]
        return self._paths_found[clause, rules]

    def _cited_by(self, rules: InForce) -> Mapping[ClauseId, list[str]]:
        if rules not in self._citing:
            found = self._citing[rules] = {}
            for path, rule in rules.stated_rules():
                for clause in self.book.index.cited(rule.cite):
                    found.setdefault(clause, []).append(path)
        return self._citing[rules]

    def _amendments(self, clause: Clause, words: Words, day: date, now: InForce) -> Iterator[Part]:
        """Yields a sentence for each amendment of the clause's rules that no binding shows."""
        if words.rules is now:
            return
        own, seen = _pieces(clause, words), set[str]()
        for path in dict.fromkeys([*self._paths(clause, words.rules), *self._paths(clause, now)]):
            old, new = words.rules.rule(path), now.rule(path)
            rule = new or old
            if not rule or (old and new and old.text == new.text) or is_same(old, new) or rule.path in seen:
                continue
            if rule.revision.as_of and not (old and new) and not (old and words.rules.day <= now.day):
                continue  # first recorded, which is no amendment
            pieces = own.get(path, [])
            # The official words must show for themselves what the clause's summary does.
            if not (words is clause.text and path in _pieces(clause, clause.summary)):
                pieces = [*pieces, *self._shown_elsewhere(clause, path, rule, day, now, is_bound=path in own)]
            if not shows_change(pieces, old, new):
                seen.add(rule.path)
                yield self._sentence(path, old, new)

    def _shown_elsewhere(
        self, clause: Clause, path: str, rule: Rule, day: date, rules: InForce, *, is_bound: bool
    ) -> list[int | None]:
        """The pieces of a rule that other clauses show, in this regulation or in one that it now cites."""
        cited = () if is_bound else self.book.index.cited(rule.cite)
        regulations = {clause.regulation, *(each.regulation for each in cited)}
        pieces = (piece for name in regulations for piece in self._bound_in(name, day, rules).get(path, ()))
        return [piece for piece in pieces if piece or not is_bound]

    def _bound_in(self, regulation: str, day: date, rules: InForce) -> _Pieces:
        """The pieces of each rule that a regulation shows, in any clause."""
        if (regulation, day) not in self._bound:
            found = self._bound[regulation, day] = {}
            for clause in (each for each in self.book.on(day) if each.regulation == regulation):
                for path, pieces in _pieces(clause, clause.summary or clause.text).items():
                    for name in {path, rule.path if (rule := rules.rule(path)) else path}:
                        found.setdefault(name, []).extend(pieces)
        return self._bound[regulation, day]

    def _sentence(self, path: str, old: Rule | None, new: Rule | None) -> Part:
        rule = new or old
        assert rule
        label, owner = self._names.of(path, rule), split_path(rule.path if new else path)[0]
        kind, value = "amended" if old and new else "added" if new else "repealed", rule_words(rule)
        if new and isinstance(new.body, Unknown):
            kind, value = "unknown", " ".join(new.body.reason.split())
        names = {"name": label.over(value), "owner": self._names.owner(owner)}
        return Part(
            " " + say(f"clauses.rule-{kind}", value=label.amount(value).rstrip("."), **names), (path,)
        )


def paths_under(rules: InForce, path: str) -> list[str]:
    owner, prefix = split_path(path)
    own = rules.rule_set(owner).rules if owner in rules.stated else ()
    return [f"{owner}.{local}" for local in own if is_under(local, prefix)]


def _pieces(clause: Clause, words: Words | None) -> _Pieces:
    found: _Pieces = {}
    for source in (source for binding in (words.bindings if words else ()) for source in binding.sources):
        for path in source.paths(clause.products):
            found.setdefault(path, []).append(source.piece)
    return found


def _filled(words: Words, filler: Filler, *, is_summary: bool) -> Iterator[Part]:
    """A sentence of a summary is left out once none of its numbers is in the rules any more."""
    for sentence in _sentences(words.template):
        values = {part: filler.text(part) for part in sentence if isinstance(part, Binding)}
        if is_summary and values and not any(values.values()):
            continue
        last = None
        for part in sentence:
            if isinstance(part, Binding):
                last = values[part]
                yield Part(last or say("clauses.not-stated"), tuple(filler.paths(part)), part)
            else:
                yield Part(_agreeing(part, last) if is_summary and last else part)


def _sentences(template: Sequence[str | Binding]) -> list[list[str | Binding]]:
    sentences: list[list[str | Binding]] = [[]]
    for part in template:
        first, *rest = (
            re.split(r"(?<=\.)(?= [A-Z])", re.sub(r"\s+", " ", part)) if isinstance(part, str) else [part]
        )
        sentences[-1].append(first)
        sentences += [[each] for each in rest]
    return sentences


def _agreeing(words: str, value: str) -> str:
    """Makes '1 business day' and '2 business days' of the same summary."""
    found = _COUNTED.match(words) if value[-1].isdigit() else None
    return f"{words[: found.start(1)]}{'' if value == '1' else 's'}{words[found.end() :]}" if found else words


@kept_on_argument
def reader_of(record: Record) -> Reader:
    return Reader(record)
