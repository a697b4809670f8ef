"""Answers a search: by a path or a clause number if the words are one, and otherwise by their topics."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from kisoku.errors import KisokuError, did_you_mean
from kisoku.explain.dating import dating_notices
from kisoku.explain.rules import RuleEntry, known_path, rule_entry
from kisoku.explain.search.entries import CLAUSE, KINDS, RULE, Entry, entries_on, entry_of_rule
from kisoku.explain.search.question import Question
from kisoku.explain.search.ranking import Match, ranked
from kisoku.explain.search.words import Vocabulary
from kisoku.language.literals import narrow
from kisoku.market.exchange import Exchange
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.clauses.numbers import labels_of
from kisoku.rulebook.names import names_of
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import is_shared, is_under, split_path
from kisoku.rulebook.terms import terms_of

_LONGEST = 500  # characters of a question


@dataclass(frozen=True)
class Hit:
    """`name` is what another command takes: a clause's citation, a rule's path or a product's id."""

    kind: str
    name: str
    text: str
    title: str = field(repr=False)
    cite: str = field(repr=False)
    grade: str = field(default="text", repr=False)

    @property
    def path(self) -> str:
        return "" if self.kind == CLAUSE else self.name


def search(exchange: Exchange, words: str, day: date, kind: str | None, limit: int | None) -> Rows[Hit]:
    if kind not in (None, *KINDS):
        raise KisokuError(say("search.no-kind", kind=kind, kinds=KINDS).with_fix(did_you_mean(kind, KINDS)))
    if limit is not None and limit < 1:
        raise KisokuError(say("search.bad-limit", limit=limit))
    if not words.strip():
        raise KisokuError(say("search.no-words"))
    entries, notices = entries_on(exchange.record, exchange.rules_of or day), list[Message]()
    found = list(_named(exchange, entries, words[:_LONGEST], day))
    if not found:
        matches, notices = _matches(exchange, entries, words)
        found = [_under(exchange, each.entry, each.owners, day) for each in matches]
    hits = [_hit(entry) for entry in found if kind in (None, entry.kind)]
    if limit and len(hits) > limit:
        notices.append(say("search.more", shown=limit, count=len(hits)))
    if not hits:
        notices.append(
            say("search.nothing", words=" ".join(words.split())[:80], day=exchange.rules_of or day)
        )
    return Rows(hits[:limit], [*notices, *dating_notices(exchange, day)])


def search_rules(exchange: Exchange, words: str, path: str, day: date) -> Rows[RuleEntry]:
    """Finds the rules that have all the words. Inherited rules are under each product, where people look."""
    rules, path = exchange.rules(day), known_path(exchange.record, path)
    matches, notices = _matches(
        exchange, entries_on(exchange.record, exchange.rules_of or day), words, whole=True
    )
    found = []
    for entry, _, _, owners in (each for each in matches if each.share == 1 and each.entry.kind == RULE):
        paths = [entry.name] if is_shared(f"{path}.") else [f"{owner}.{entry.local}" for owner in owners]
        versions = ((each, rules.rule(each)) for each in paths if is_under(each, path))
        found += [rule_entry(exchange, each, rule, day) for each, rule in versions if rule]
    return Rows(found, [*(notices if found else ()), *dating_notices(exchange, day)])


def _matches(
    exchange: Exchange, entries: tuple[Entry, ...], words: str, *, whole: bool = False
) -> tuple[list[Match], list[Message]]:
    question = Question(words[:_LONGEST], terms_of(exchange.record), _vocabulary(exchange.record, entries))
    if not question.topics:
        return [], []
    matches, lacking = ranked(entries, question.topics)
    # What is left of a question must still be most of it, or the results would be about something else.
    if len(lacking) * 2 + question.is_corrected > len(question.topics) or (lacking and whole):
        return [], []
    if matches and lacking:
        question.notices.append(say("search.lacking", words=[f"'{topic.typed}'" for topic in lacking]))
    elif matches and not any(each.share == 1 for each in matches):
        question.notices.append(say("search.partial"))
    return matches, question.notices


@lru_cache(maxsize=4)
def _vocabulary(record: Record, entries: tuple[Entry, ...]) -> Vocabulary:
    texts = {
        text for each in entries for text in (each.keywords, each.body, each.cite, *each.owners.values())
    }
    terms = (name for term in terms_of(record) for name in term.names)
    return Vocabulary({*(each.title for each in entries), *terms}, texts)


def _named(exchange: Exchange, entries: Sequence[Entry], words: str, day: date) -> Iterator[Entry]:
    """Yields the rules under a path, or the clauses under a reference with the rules that cite them."""
    path = narrow(words).strip().removeprefix("products.")
    owner, prefix = split_path(path)
    for entry in (each for each in entries if each.kind == RULE) if prefix else ():
        if owner in entry.owners and is_under(entry.local, prefix):
            yield _under(exchange, entry, [owner], day)
        elif is_under(entry.name, path):
            yield entry
    index = clauses_of(exchange.record).index
    if asked := _clauses_named(index, path):
        cites = set(map(index.cite, asked))
        yield from (each for each in entries if each.kind == CLAUSE and each.name in cites)
        yield from (
            each for each in entries if each.kind == RULE and asked.intersection(index.cited(each.cite))
        )


def _clauses_named(index: Index, words: str) -> set[ClauseId]:
    """A number alone is more likely a value than a clause, and 'Nikkei 225' a product than a table."""
    if regulation := index.regulation_named(words):
        return set(index.under(ClauseId(regulation, ())))
    if not re.search(r"\d|\b[IVX]+$", words) or re.fullmatch(r"[\d,.:% -]+", words):
        return set()
    numbers = (each for listed in index.asked(words) for each in listed if each in index)
    numbered = (each for each in numbers if labels_of(index.number(each))[0].kind != "word")
    return {each for number in numbered for each in index.under(number)}


def _under(exchange: Exchange, entry: Entry, owners: Sequence[str], day: date) -> Entry:
    """Shows a shared rule under the product that was asked about, with that product's citation and unit."""
    if entry.kind != RULE or len(owners) != 1:
        return entry
    rule = exchange.rules(day).rule(path := f"{owners[0]}.{entry.local}")
    return entry_of_rule(names_of(exchange.record), path, rule, entry.owners) if rule else entry


def _hit(entry: Entry) -> Hit:
    grade = entry.rule.grade if entry.rule else "text"
    return Hit(entry.kind, entry.name, entry.text, entry.title, entry.cite, grade)
