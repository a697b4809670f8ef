"""The schedule of an amendment: a row for each changed rule that no clause states in full.

`reading.py` reads these rows back, so a row says all that a proposal needs.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from kisoku.compare.amendment import Amendment, Terms
from kisoku.compare.diff import Difference
from kisoku.language.values import MONTHS
from kisoku.messages import say
from kisoku.record.documents.schedule.rule_lines import value_lines
from kisoku.rulebook.rules import Rule

HEADERS = "Rule", "Value", "Source and dates"


class Side(NamedTuple):
    """The lines of a rule's value, and those that say where it comes from and when it holds."""

    value: Sequence[str]
    source: Sequence[str]


class ScheduleRow(NamedTuple):
    """`was` is None for a rule that is added, and `now` for one that is repealed.

    `path` is the line that gives its path. The day of a postponed revision has none.
    """

    name: str
    path: str
    was: Side | None
    now: Side | None

    @property
    def sides(self) -> tuple[Side, Side]:
        """The old and the new side, with no lines for one that is missing."""
        return self.was or Side((), ()), self.now or Side((), ())


def long_date(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.day}, {day.year}"


def schedule_rows(amendment: Amendment) -> Iterator[ScheduleRow]:
    common = amendment.common_terms if amendment.terms else None
    for each in amendment.postponements:
        source = [each.cite, *_own_terms(Terms(each.day), common)]
        days = (Side([long_date(day)], source) for day in (each.was, each.now))
        yield ScheduleRow(say("amendment.day-of-revision", title=each.title), "", *days)
    for row in amendment.schedule:
        name = say("amendment.rule-of", owner=row.owner_name, name=row.label.title)
        was, now = (_side(row, rule, common) if rule else None for rule in (row.old, row.new))
        if now and was == now:  # or the row would have no mark
            now = Side(now.value, [*now.source, say("amendment.unseen-change")])
        yield ScheduleRow(name, say("amendment.path", path=row.rule), was, now)


def _side(row: Difference, rule: Rule, common: Terms | None) -> Side:
    """A new value is marked under the citation of its amendment. Only a restated rule shows both."""
    latest = rule if row.change == "restated" else row.new
    source = [latest.cite if latest and row.change == "restated" else row.cite]
    if latest and latest.grade != "text":
        source.append(say("amendment.grade", grade=latest.grade))
    if rule.about and (not row.old or (row.new and row.old.about != row.new.about)):
        source.append(say("amendment.about", about=rule.about))
    if not row.old or (row.new and row.old.inputs != row.new.inputs):
        source += [say("amendment.input", name=name, kind=each.words) for name, each in rule.inputs.items()]
    return Side(value_lines(rule.body), [*source, *_own_terms(Terms.of(row), common)])


def _own_terms(terms: Terms, common: Terms | None) -> Iterator[str]:
    """Says where a row's dates differ from those of the whole amendment."""
    if not common or terms.day != common.day:
        yield say("amendment.row-from", day=long_date(terms.day))
    if terms.until and not (common and common.until):
        yield say("amendment.row-until", day=long_date(terms.until))
    if terms.new_contracts and not (common and common.new_contracts):
        yield say("amendment.row-new-contracts")
