"""Gathers what the revisions say about clauses, in the order in which it takes effect."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from kisoku.rulebook.changes import EditClause
from kisoku.rulebook.record import Record
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.rules import Heading
from kisoku.rulebook.schedule import Step
from kisoku.rulebook.sections import is_shipped_exchange, shipped_documents
from kisoku.rulebook.yaml_tree import Map, Text, top_level

_HAS_CLAUSES = re.compile(r"^regulations:|_clause:", re.MULTILINE)


class Stated(NamedTuple):
    """A file's section on one regulation."""

    name: Text
    section: Map

    @property
    def has_summaries(self) -> bool:
        return any("summary" in entry for entry in self.section.get("clauses", {}).values())


class Ending(NamedTuple):
    """The return of the earlier wording, after the last day of a temporary one."""

    edit: Stated | EditClause


class Statement(NamedTuple):
    day: date
    heading: Heading
    content: Stated | EditClause | Ending

    @property
    def is_copy(self) -> bool:
        """Whether it is an imported copy, whose words already include the amendments of its own day."""
        return (
            isinstance(self.content, Stated) and bool(self.heading.as_of) and not self.content.has_summaries
        )

    @property
    def order(self) -> tuple[date, bool, bool]:
        """Within a day, endings come first and copies last."""
        return self.day, not isinstance(self.content, Ending), self.is_copy


def statements_of(record: Record) -> tuple[list[Statement], bool]:
    """Also tells whether they include the shipped clauses, because this copy of the rulebooks has none."""
    own = [each for step in record.revisions for each in statements_in(step)]
    has_clauses = any(
        isinstance(each.content, Stated) and each.content.has_summaries and each.day == record.timeline[0].day
        for each in own
    )
    borrowed = [] if has_clauses or not is_shipped_exchange(record) else list(_shipped_for(record, own))
    return sorted([*borrowed, *own], key=lambda each: each.order), bool(borrowed)


def statements_in(step: Step) -> Iterator[Statement]:
    heading, revision = step
    sections = (
        top_level(revision.document, "regulations") if heading.step == "start" and revision.whole else None
    )
    found: list[tuple[Stated | EditClause, date | None]] = [
        (Stated(name, section), (revision.file or revision).until)
        for name, section in (sections or {}).items()
    ]
    found += [(change, change.until) for change in revision.changes if isinstance(change, EditClause)]
    for content, until in found:
        yield Statement(heading.day, heading, content)
        if until:
            yield Statement(until + timedelta(1), heading, Ending(content))


def _shipped_for(record: Record, own: list[Statement]) -> Iterator[Statement]:
    """Yields the shipped statements that go with the revisions that the record has."""
    first, last = record.timeline[0].day, record.timeline[-1].day
    titles = {(heading.planned, heading.title): heading for heading, _ in record.revisions}
    stating = {each.heading for each in own}
    for document in (each for each in shipped_documents() if _HAS_CLAUSES.search(each.text)):
        for heading, revision in read_revision(replace(document, is_checked=True)).steps:
            theirs = titles.get((heading.planned, heading.title))
            if theirs not in stating and (theirs or (heading.as_of and first <= heading.day <= last)):
                yield from statements_in((theirs or heading, revision))
