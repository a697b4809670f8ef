"""Checks each revision's date, and the calendar days that it opens or closes."""

from collections.abc import Iterator
from datetime import date
from itertools import islice
from pathlib import PurePath

from kisoku.compare import changed_days, differences
from kisoku.market.exchange import Exchange, calendars_in
from kisoku.market.views import CalendarView, ProductView
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.rules import Rule, split_path
from kisoku.rulebook.schema import DESCRIBING_SECTIONS
from kisoku.rulebook.yaml_tree import top_level


def date_findings(exchange: Exchange) -> Iterator[Finding]:
    record, today = exchange.record, exchange.today()
    for heading, revision in record.revisions:
        day, is_proposal = heading.day, revision.document in record.proposals
        if not (heading.as_of or heading.ends) and exchange.is_open(day) is False:
            calendar = exchange.calendar(day)
            # A notice may close the very day on which it takes effect.
            if day not in calendar.own_days or calendar.own_days[day].revision is not heading:
                code = "closed-date.postponed" if heading.planned != day else "closed-date.effective"
                message = say(code, day=day, closed=calendar.why_closed(day), next=calendar.shift(day, 1))
                yield Finding(message, heading.place)
        if heading.step != "start":
            continue
        if is_proposal and day < today:
            yield Finding(say("past-date.effective", day=day), heading.place)
        file = revision.file or revision
        describes = (top_level(file.document, key) for key in DESCRIBING_SECTIONS)
        if is_proposal and not file.changes and file.whole and not any(describes):
            yield Finding(say("no-change.proposal"), heading.place)
        names = PurePath(revision.document.name).parts
        if not is_proposal and not any(name.startswith(str(heading.planned)) for name in names):
            yield Finding(say("file-name.other-day", day=heading.planned), heading.place)


def as_of_findings(exchange: Exchange) -> Iterator[Finding]:
    """Warns of a proposal that is dated with `as_of` but changes rules that are already on record."""
    record = exchange.record
    for heading in (heading for heading in record.proposed if heading.as_of):
        earlier = record.without([heading.place.document])
        if not earlier.timeline or earlier.timeline[0].day > heading.day:
            continue
        before, after = earlier.on(heading.day), record.on(heading.day)
        amended = [
            row.rule
            for owner in before.stated
            for row in differences(record, before, after, owner)
            if (row.old and row.old.grade != "unknown" and row.change != "restated")
            or _lists_differently(before, row.rule, exchange.today())
        ]
        if amended:
            yield Finding(say("as-of-amends.rules", rules=amended), heading.place)


def _lists_differently(before: InForce, path: str, today: date) -> bool:
    """Tells whether a new rule changes listings on record: a contract's rule, or a day still to come."""
    owner, local = split_path(path)
    days, contracts = CalendarView(before.rule_set(owner)).days, ProductView(before.rule_set(owner)).contracts
    if days.holds(local):
        return local > days[today].local
    return contracts.holds(local) and bool(contracts.cycles)


def calendar_findings(before: InForce, after: InForce, name: str) -> Iterator[Finding]:
    """Checks the days that one revision opens or closes in one calendar."""
    old, new = (calendars_in(each).places[name] for each in (before, after))
    # Pinning a year for the first time changes only what the library said, and that is reported as drift.
    named = old.own_days.keys() | new.own_days.keys()
    unnamed = (
        day
        for day in changed_days(old, new)
        if day < after.day and day not in named and day.year in old.pinned
    )
    for day in islice(unnamed, 1):
        year = new.view.years[day.year]
        if year and year.rule.revision.day == after.day and not year.rule.revision.as_of:
            yield changes_the_past(year.rule, day, after.day)
    for day in sorted(named):
        rule = new.own_days.get(day) or old.own_days[day]
        if old.own_days.get(day) is new.own_days.get(day) or not old.first <= day <= old.last:
            continue
        if day in new.own_days and rule.revision.as_of:
            continue
        if day not in changed_days(old, new):
            closed = None if old.is_open(day) else old.why_closed(day)
            yield Finding(
                say("no-change.closed" if closed else "no-change.open", day=day, closed=closed), rule.place
            )
        elif day < after.day:
            yield changes_the_past(rule, day, after.day)


def changes_the_past(rule: Rule, day: date, effective: date) -> Finding:
    message = say("changes-the-past.day", day=day, effective=effective)
    return Finding(message, rule.place, witness=say("witness.value", value=day))
