"""Sums up the record: its revisions by day, and how far it has been checked."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

from kisoku.compare.diff import Difference, history
from kisoku.market.exchange import Exchange, calendars_in
from kisoku.market.views import CalendarView
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Heading, Rule


class Milestone(NamedTuple):
    """One day's revisions. `recorded` counts the rules whose earliest text on record is of that day."""

    day: date
    headings: list[Heading]
    amended: list[Difference]
    recorded: int


class Overview(NamedTuple):
    """All but the milestones describe the latest rules."""

    milestones: list[Milestone]
    products: list[str]
    grades: Counter[str]
    checked_until: date | None
    checked: Rule | None  # the rule that gives that day
    calendars: list[CalendarView]  # those whose holidays are confirmed until a day


def overview(exchange: Exchange) -> Overview:
    latest = exchange.record.timeline[-1]
    views = (calendars_in(latest).places[name].view for name in latest.calendars)
    calendars = [view for view in views if view.confirmed_until]
    grades = Counter(rule.grade for _, rule in latest.stated_rules())
    checked = exchange.checked_until, exchange.about.checked_until.rule if exchange.checked_until else None
    return Overview(list(_milestones(exchange.record)), latest.products, grades, *checked, calendars)


def _milestones(record: Record) -> Iterator[Milestone]:
    changes = history(record)
    for day, headings in groupby((heading for heading, _ in record.revisions), key=lambda each: each.day):
        rows = [row for row in changes if row.effective == day]
        amended = [row for row in rows if row.is_amendment]
        yield Milestone(day, list(headings), amended, len(rows) - len(amended))
