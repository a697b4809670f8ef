"""The supplementary provisions that close an amendment: when it takes effect, and how far it reaches."""

from collections.abc import Callable, Iterator
from datetime import date
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from kisoku.compare.amendment import Amendment, Terms
from kisoku.messages import say
from kisoku.messages.words import listed
from kisoku.record.documents.schedule.rows import long_date

_Clauses = list[tuple[str, str]]  # each one's regulation and number


class Provision(NamedTuple):
    """`kind` names its sentence in each language. With no `clauses`, it is about the whole amendment."""

    kind: str
    day: date
    clauses: _Clauses

    @property
    def english(self) -> str:
        by_regulation = groupby(self.clauses, key=itemgetter(0))
        named = [f"{name}, {listed([number for _, number in group])}" for name, group in by_regulation]
        return say(f"amendment.provision-{self.kind}", day=long_date(self.day), clauses=named)

    @property
    def japanese(self) -> str:
        named = "、".join(f"{name}, {number}" for name, number in self.clauses)
        return say(f"amendment.japanese-{self.kind}", day=self.day, clauses=named)


def provisions(amendment: Amendment) -> Iterator[Provision]:
    if not amendment.terms:
        return
    common = amendment.common_terms
    # A clause that changes in steps has its rules in the schedule, each with its own dates.
    single = [(name, each.number, each.terms[0]) for name, each in amendment.amended if not each.terms[1:]]
    in_steps = [(name, each.number) for name, each in amendment.amended if each.terms[1:]]

    def exceptions(kind: str, day_of: Callable[[Terms], date | None]) -> Iterator[Provision]:
        for day in sorted(set(filter(None, (day_of(terms) for *_, terms in single)))):
            yield Provision(
                kind, day, [(name, number) for name, number, terms in single if day_of(terms) == day]
            )

    yield Provision("start", common.day, [])
    yield from exceptions("later", lambda terms: terms.day if terms.day != common.day else None)
    if common.until:
        yield Provision("until", common.until, [])
    else:
        yield from exceptions("some-until", lambda terms: terms.until)
    if common.new_contracts and all(terms.day == common.day for terms in amendment.terms):
        yield Provision("new", common.day, [])
    elif common.new_contracts:
        yield Provision("new-by-phase", common.day, [])
    else:
        yield from exceptions("some-new", lambda terms: terms.day if terms.new_contracts else None)
    if in_steps:
        yield Provision("steps", common.day, in_steps)
    if any(Terms.of(row) != common for row in amendment.schedule):
        yield Provision("schedule", common.day, [])


def numbered(sentences: list[str]) -> list[str]:
    return [f"{at}. {sentence}" for at, sentence in enumerate(sentences, 1)] if sentences[1:] else sentences
