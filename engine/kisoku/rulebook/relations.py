"""Reads the relations that files state between a product's rules, such as one interval dividing another."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from kisoku.language.literals import narrow
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record
from kisoku.rulebook.rule_reader import Context
from kisoku.rulebook.rule_set import RuleSet, prefixes_of
from kisoku.rulebook.rules import Heading, Rule
from kisoku.rulebook.yaml_tree import Map, Text, top_level

_KEY = "@relation"  # no rule can be called this


@dataclass(frozen=True, eq=False)
class Relation:
    """A test that is run as if it were one more rule of a product. It applies where it compiles."""

    name: str
    words: Text
    test: Text
    cite: str
    for_each: str
    when_changed: str
    heading: Heading
    entry: Map

    def paths(self, rules: RuleSet) -> list[str]:
        """Lists where it stands in a product: at the top, or inside each member of a group."""
        if not self.for_each:
            return [_KEY]
        return [f"{self.for_each}.{name}.{_KEY}" for name in rules.groups(self.for_each)]

    def may_use(self, local: str, rules: RuleSet, changed: Collection[str]) -> bool:
        """Tells, without parsing the test, whether any of some rules could be behind it."""
        prefixes = prefixes_of(local)
        named = (prefix + name for name in re.findall(r"[\w.]+", narrow(self.test)) for prefix in prefixes)
        return any(not set(changed).isdisjoint(rules.reach(name)) for name in named if name in rules.rules)

    def added_to(self, rules: RuleSet, local: str) -> RuleSet:
        inputs = Context(self.heading).within(self.entry).inputs
        rule = Rule(
            f"{rules.owner}.{local}",
            self.test,
            self.cite,
            "text",
            self.words,
            inputs,
            self.heading,
            self.test.place,
        )
        return RuleSet(rules.owner, {**rules.rules, local: rule}, rules.calendars, rules.aliases)


def relations_on(record: Record, day: date) -> list[Relation]:
    """Returns the relations stated by a day. A later one replaces an earlier one of the same name."""
    firsts: dict[Document, Heading] = {}
    for heading, revision in record.revisions:
        if heading.day <= day and revision.whole:
            firsts.setdefault(revision.document, heading)
    return list({each.name: each for heading in firsts.values() for each in _stated(heading)}.values())


@lru_cache(maxsize=256)
def _stated(heading: Heading) -> list[Relation]:
    found = []
    for name, entry in (top_level(heading.place.document, "relations") or {}).items():
        cite, group, rule = (
            " ".join(entry.get(key, "").split()) for key in ("cite", "for_each", "when_changed")
        )
        found.append(
            Relation(
                str(name), entry["say"], entry["test"], cite, narrow(group), narrow(rule), heading, entry
            )
        )
    return found
