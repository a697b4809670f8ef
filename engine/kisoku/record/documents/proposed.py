"""Lists what a proposal says that it changes, in a form that can be compared with a document."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from kisoku.market.views import ExchangeView
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.rulebook.changes import Add, Amend, Change, EditClause, Postpone, Repeal
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.clauses.numbers import key_of
from kisoku.rulebook.findings import Document, Place
from kisoku.rulebook.revision import OWN_CALENDAR, read_revision
from kisoku.rulebook.rules import Extent
from kisoku.rulebook.writing import body_data
from kisoku.rulebook.yaml_tree import Map


class Proposed(NamedTuple):
    """`was` is None for a new rule, and `now` for a repeal.

    `is_from_text` is false for a part of a new group that is observed or assumed, which no document gives.
    """

    path: str
    was: Any
    now: Any
    cite: str
    day: date
    extent: Extent
    place: Place
    is_from_text: bool = True

    @property
    def terms(self) -> dict[str, str]:
        given = {"effective": self.day, "until": self.extent.until, "applies_to": self.extent.applies_to}
        return {key: str(value) for key, value in given.items() if value}


@dataclass
class Proposal:
    """A new citation or grade is left out, because a regulation does not state those."""

    rules: list[Proposed] = field(default_factory=list)
    clauses: dict[ClauseId, Place] = field(default_factory=dict)
    postponements: list[Postpone] = field(default_factory=list)


def clause_named(text: str, index: Index) -> ClauseId:
    """Reads the citation of one clause, which need not be on record."""
    regulation, number = index.split(text)
    return ClauseId(regulation or "", key_of(number))


def proposal_in(documents: Sequence[Document], mentions: Mentions) -> Proposal:
    own = ExchangeView(mentions.rules.rule_set("exchange"))
    found, index, calendar = Proposal(), mentions.book.index, mentions.rules.rule(own.calendar.path)
    steps = (step for document in documents for step in read_revision(document).steps)
    for day, change in ((heading.day, change) for heading, step in steps for change in step.changes):
        if isinstance(change, Postpone):
            found.postponements.append(change)
        elif isinstance(change, EditClause):
            written = change.entry[change.action]
            found.clauses[clause_named(written, index)] = written.place
        elif rule := _rule_in(change, day):
            found.rules.append(
                rule._replace(path=rule.path.replace(OWN_CALENDAR, calendar.text if calendar else ""))
            )
    return found


def _rule_in(change: Change, day: date) -> Proposed | None:
    if isinstance(change, Amend):
        now = change.now.get("value", change.now) if isinstance(change.now, Map) else change.now
        path, context = change.path, change.context
        return Proposed(str(path), body_data(change.was), now, context.cite, day, context.extent, path.place)
    if isinstance(change, Add):
        rule = change.rule
        is_from_text = rule.grade == "text" or change.within in ("", rule.path)
        return Proposed(
            rule.path, None, body_data(rule.body), rule.cite, day, rule.extent, rule.place, is_from_text
        )
    if isinstance(change, Repeal):
        return Proposed(str(change.path), None, None, change.cite, day, change.extent, change.path.place)
    return None
