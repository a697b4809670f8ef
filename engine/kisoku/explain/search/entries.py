"""Lists all that can be found on a day, each thing with the words that it is found by."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from kisoku.messages import say
from kisoku.rulebook.clauses.book import sound_clauses
from kisoku.rulebook.clauses.clause import Clause
from kisoku.rulebook.clauses.reading import Reader, reader_of
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names, names_of
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_shared, split_path

CLAUSE, RULE, PRODUCT = KINDS = "clause", "rule", "product"
_OF_THE_PRODUCT = ("name", "kind", "like")  # the product's own row answers for these rules


@dataclass(frozen=True, eq=False)
class Entry:
    """`owners` gives the words for each of its products. Entries of one `family` are much alike."""

    kind: str
    name: str
    title: str
    text: str
    family: str
    keywords: str = ""
    body: str = ""
    cite: str = ""
    owners: Mapping[str, str] = field(default_factory=dict)
    rule: Rule | None = None

    @property
    def local(self) -> str:
        """A rule's path under its owner, which also serves as its keywords."""
        return self.keywords

    @property
    def is_dated(self) -> bool:
        """Whether it is one of a long list of days or years."""
        return self.kind == RULE and bool(re.search(r"\.[0-9]{4}", self.local))


@lru_cache(maxsize=4)
def entries_on(record: Record, day: date) -> tuple[Entry, ...]:
    rules, names = record.on(day), names_of(record)
    owners = {owner: f"{names.owner(owner)} | {owner}" for owner in rules.stated}
    reader = reader_of(record)
    clauses = sound_clauses(record).on(day)
    return (
        *(_product(rules, product, names.owner(product)) for product in rules.products),
        *(_clause(reader, clause, day, owners) for clause in clauses),
        *_rules(rules, names, owners),
    )


def _product(rules: InForce, product: str, name: str) -> Entry:
    code, kind = (rule.text if (rule := rules.rule(f"{product}.{key}")) else "" for key in ("code", "kind"))
    text = say("search.product", name=name, code=code) if code else name
    return Entry(PRODUCT, product, name, text, product, keywords=f"{product} {code} {kind}")


def _rules(rules: InForce, names: Names, owners: Mapping[str, str]) -> Iterator[Entry]:
    """A rule that products share is one entry, which has all of them as its owners."""
    users: dict[tuple[Rule, str], dict[str, Rule]] = {}
    for owner in (owner for owner in rules.stated if not is_shared(owner)):
        for local, rule in rules.rule_set(owner).rules.items():
            if local not in _OF_THE_PRODUCT or owner == "exchange":
                users.setdefault((rule.original, local), {})[owner] = rule
    for (rule, local), versions in users.items():
        first = next(iter(versions))
        path = rule.path if len(versions) > 1 else f"{first}.{local}"
        shown = rule if len(versions) > 1 else versions[first]
        yield entry_of_rule(names, path, shown, {each: owners[each] for each in versions})


def entry_of_rule(names: Names, path: str, rule: Rule, owners: Mapping[str, str]) -> Entry:
    label, (owner, local), value = names.of(path, rule), split_path(path), rule.text
    text = say("search.rule", owner=names.owner(owner), line=label.line(value))
    family = re.sub(r"\..*\.|[0-9]", ".", local)  # the same for each cycle, ladder or day
    body = f"{label.amount(value)} {rule.about} {rule.grade}"
    return Entry(RULE, path, label.name, text, family, local, body, rule.cite, owners, rule)


def _headings(reader: Reader, clause: Clause, day: date) -> list[str]:
    """Lists the titles of a clause and of those above it, the nearest first."""
    parent = reader.book.index.parent(clause.id)
    above = parent and reader.book.get(parent, day)
    return [*filter(None, [clause.title]), *(_headings(reader, above, day) if above else ())]


def _clause(reader: Reader, clause: Clause, day: date, owners: Mapping[str, str]) -> Entry:
    reading, names = reader.read(clause, day), names_of(reader.record)
    # The summary is searched as well, because its words are those of the rules' names.
    summary = reader.read(clause, day, official=False).text if clause.text else ""
    named = dict.fromkeys(names.of(path, rule).name for path, rule in reading.rules.items())
    title, products = clause.title, [each for each in clause.products if each in owners]
    titles, has_title = _headings(reader, clause, day), title and title != reading.text
    return Entry(
        CLAUSE,
        clause.cite,
        title,
        say("search.clause", title=title, text=reading.text) if has_title else reading.text,
        f"{clause.regulation} {titles[:1]}",
        keywords=" | ".join([*titles, clause.number]),
        body=" | ".join([reading.text, summary, *named]),
        cite=clause.cite,
        owners={each: owners[each] for each in products},
    )
