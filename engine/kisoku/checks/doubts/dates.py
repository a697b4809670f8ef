"""Doubts a proposal's dates where a year or a month seems to be mistyped."""

from collections.abc import Iterator
from datetime import date, timedelta

from kisoku import limits
from kisoku.checks.doubts.amendment import Amendment, Dated
from kisoku.checks.doubts.titles.dates import TEMPORARY, worded_date_doubts
from kisoku.language.values import Duration, Type
from kisoku.market.contracts.cycles import cycles_of, read_name
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding

_YEAR = timedelta(366)
# For each key, how many years after the proposal takes effect its date may be without explanation.
_USUAL_YEARS = {"effective": 5, "until": 5, "to": 2, "closed": 2, "open": 2}
_USUAL_MOVE = 21  # days


def date_doubts(amendment: Amendment) -> Iterator[Finding]:
    """A date that is odd in itself is not also compared with the title."""
    yield from [*_far_dates(amendment), *_moves(amendment)] or worded_date_doubts(amendment)


def _far_dates(amendment: Amendment) -> Iterator[Finding]:
    start, *others = amendment.dates
    today = max(amendment.after.today(), amendment.record.timeline[0].day)
    if start.day > Duration(months=12 * limits.PROPOSAL_YEARS).after(today):
        yield Finding(say("odd-date.far", day=start.day, years=limits.PROPOSAL_YEARS), start.place)
        return
    worded = [said for prose in (amendment.title, amendment.why) for said in prose.days if said.year]
    for dated in others:
        if any(said.fits(dated.day) for said in worded):
            continue
        if message := _odd_publication(amendment, dated, today) or _long_after(amendment, dated):
            yield Finding(message, dated.place)
    last_year = start.day.year + 2 * limits.PROPOSAL_YEARS
    for change in (each for each in amendment.amended if each.old and each.products):
        for figure in change.pairing.new_figures:
            if figure.kind in (Type.DATE, Type.MONTH) and figure.value.year > last_year:
                message = say("odd-date.long-after", key=change.key, day=figure.value, start=start.day)
                yield Finding(message, figure.place)


def _odd_publication(amendment: Amendment, dated: Dated, today: date) -> Message | None:
    day, start = dated.day, amendment.dates[0].day
    if dated.key != "published":
        return None
    if start - day > 2 * _YEAR:
        return say("odd-date.published", day=day, start=start)
    if day > start >= today and amendment.document in amendment.record.proposals:
        return say("odd-date.published-late", day=day, start=start)
    return None


def _long_after(amendment: Amendment, dated: Dated) -> Message | None:
    key, day, _ = dated
    if key not in _USUAL_YEARS:
        return None
    starts = [
        each.day for each in amendment.dates if each.key in ("effective", "postpone") and each.day < day
    ]
    start = max(starts, default=amendment.dates[0].day)
    years = 3 if key == "until" and amendment.title.has(f"{TEMPORARY}|emergency") else _USUAL_YEARS[key]
    # A notice for a day that is a year and a few weeks away is more likely meant for a few weeks away.
    is_a_year_late = key in ("closed", "open") and 365 <= (day - start).days <= 365 + 92
    if is_a_year_late or day - start > years * _YEAR:
        return say("odd-date.long-after", key=key, day=day, start=start)
    return None


def _moves(amendment: Amendment) -> Iterator[Finding]:
    """A notice usually moves a contract by some days. A month or a year is more likely a mistake."""
    for change in amendment.amended:
        old, new = change.sides
        if not (change.new and old and new):
            continue
        for moved in (each for each in new.contracts.moved if each.holds(change.local)):
            name, day = read_name(moved.key), moved.days[change.key].value()
            usual = next((cycle.day(name, change.key) for cycle in cycles_of(old) if cycle.fits(name)), None)
            is_stated = any(said.day and said.fits(day) for said in amendment.title.days)
            if usual and (days := abs((day - usual).days)) > _USUAL_MOVE and not is_stated:
                yield Finding(
                    say("odd-date.move", contract=name, day=day, usual=usual, days=days), change.place
                )
                return
