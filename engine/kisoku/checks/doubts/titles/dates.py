"""Doubts a title or a reason whose dates, or whose promise of an end, disagree with the file's dates."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from kisoku.checks.doubts.amendment import Amendment, Dated
from kisoku.checks.doubts.reading.figures import DAY
from kisoku.checks.doubts.reading.prose import Prose
from kisoku.checks.doubts.reading.quantities import Day
from kisoku.errors import KisokuError
from kisoku.language.literals import try_value
from kisoku.language.values import MONTHS, Month, Type
from kisoku.market.contracts.cycles import read_name
from kisoku.messages import say
from kisoku.rulebook.findings import Finding

_PART_OF = "( the)?( (end|start) of)?"
_STARTS = (
    f"(from|effective|effect( on| from| in)?|(starting|starts?|beginning)( on| in)?|as of|as from){_PART_OF}"
)
_ENDS = f"(until|till|through|(ends?|ending|expires?)( on| in)?){_PART_OF}"
_PROMISES = (
    r"(takes? effect|effective|in force|(this|it|change|amendment|measure) (\w+ ){1,2}?)"
    r"\W*(on|from|in|until|through)?( the)?"
)
_OF_A_CONTRACT = r"contract|expir|cycle|month|series|sq\b|and\b|review"
_OF_A_MEASURE = "trial|pilot|measure|temporar|period only"
TEMPORARY = "temporar|for a limited|time-limited"
_RETURNS = (
    r"(present|current|old|earlier|usual|normal) (\w+ ){1,2}(will )?(return|resume|appl\w+ again)"
    r"|(this|it|measure|change) (is temporary|(will )?(lapse|revert))"
)
_OPEN_ENDED = "further notice|permanent|(later|another|separate) (notice|revision|amendment)|review"
_NOT_TEMPORARY = "end|lift|withdraw|permanent|repeal|extend|postpon|restor|revert|clos|until further"
_NOTICE_KEYS = ("closed", "open", "to", "last_trading_day", "sq_day", "settlement_day")


def worded_date_doubts(amendment: Amendment) -> Iterator[Finding]:
    said = ((prose, day) for prose in (amendment.title, amendment.why) for day in prose.days)
    findings = (
        _wrong_day(amendment, prose, day) for prose, day in said if _is_a_claim(amendment, prose, day)
    )
    if finding := next(filter(None, findings), None):
        yield finding
    if ends := _under(amendment, "until"):
        yield from _wrong_end(amendment, ends)
    else:
        yield from _missing_end(amendment)


def _under(amendment: Amendment, *keys: str) -> list[Dated]:
    return [each for each in amendment.dates if each.key in keys]


def _is_a_claim(amendment: Amendment, prose: Prose, said: Day) -> bool:
    """Whether a date in the words is meant to be one of the file's dates."""
    if prose.precedes(said.span, _OF_A_CONTRACT) and not _under(
        amendment, "closed", "open", "last_trading_day"
    ):
        return False
    # A month may be a contract month, or a case of a rule that goes by the month.
    names_months = any(each.new and re.search("|".join(MONTHS), each.new.text) for each in amendment.amended)
    if not said.day and (names_months or amendment.stated("applies_to")):
        return False
    is_start_or_end = prose.follows(said.span, f"{_STARTS}|{_ENDS}")
    if prose is amendment.title:
        return bool(is_start_or_end or _under(amendment, *_NOTICE_KEYS) or (said.month and said.year))
    # A reason may tell of any date in the past, so only its promises count.
    is_past = said.year and said.year < amendment.dates[0].day.year
    return bool(is_start_or_end and said.month and not is_past and prose.follows(said.span, _PROMISES))


def _wrong_day(amendment: Amendment, prose: Prose, said: Day) -> Finding | None:
    notices, other_days = _under(amendment, *_NOTICE_KEYS), list(_other_days(amendment))
    quote, place = prose.quote(said.span), prose.place(said.span)
    if prose.follows(said.span, _ENDS):
        if not (meant := _under(amendment, "until")):
            is_missing = prose is amendment.title and not notices and not other_days
            return Finding(say("title-disagrees.no-until", said=quote), place) if is_missing else None
    elif prose.follows(said.span, _STARTS):
        meant = notices or _under(amendment, "effective", "as_of")
    else:
        meant = notices or amendment.dates
    # What lasts 'until July' ends on the last day of June.
    days_after = [each.day + timedelta(1) for each in meant if each.key == "until"]
    if any(map(said.fits, [*(each.day for each in meant), *days_after, *other_days])):
        return None
    first = meant[0]
    is_swapped = said.day and said._replace(month=said.day, day=said.month).fits(first.day)
    code = "title-disagrees.swapped" if is_swapped else "title-disagrees.date"
    message = say(code, words=amendment.name_of(prose), said=quote, key=first.key, day=first.day)
    return Finding(message, first.place, ((say("place.words"), place),))


def _other_days(amendment: Amendment) -> Iterator[date]:
    """Yields the days that the rules themselves name, and the day of a revision that is postponed."""
    values: list[object] = []
    for entry in amendment.entries:
        with suppress(KisokuError):
            values += [read_name(entry[key]) for key in ("contract", "postpone") if key in entry]
    for change in amendment.amended:
        values += [each.value for rule in (change.old, change.new) for each in change.figures(rule)]
        # A rule may be named by a date. Where that is a calendar's day, it is among the file's own dates.
        if change.products or not change.new:
            values.append(try_value(change.key, Type.DATE))
    for value in values:
        if isinstance(value, date | Month):
            yield value.first_day if isinstance(value, Month) else value


def _missing_end(amendment: Amendment) -> Iterator[Finding]:
    """Finds words that call the amendment temporary, in a file that has no last day."""
    title, why = amendment.title, amendment.why
    is_timed_trial = title.has("trial|pilot") and any(
        title.precedes(each.span, "trial|pilot") or title.follows(each.span, "for")
        for each in title.quantities
        if each.is_a_week_or_more
    )
    promising = title if title.has(TEMPORARY) or is_timed_trial else why if why.has(_RETURNS) else None
    if not promising or title.has(_NOT_TEMPORARY) or why.has(_OPEN_ENDED) or any(_other_days(amendment)):
        return
    # Another file may be what ends it.
    last = amendment.after.record.timeline[-1]
    changes = [each for each in amendment.amended if each.old and each.new and each.products]
    if changes and all(last.rule(each.path) is each.new for each in changes):
        yield Finding(
            say("title-disagrees.temporary", words=amendment.name_of(promising)), promising.text.place
        )


def _wrong_end(amendment: Amendment, ends: list[Dated]) -> Iterator[Finding]:
    """Finds a title that calls the amendment permanent, or gives it another length than its last day does."""
    title, end = amendment.title, ends[0]
    if title.has("permanent") and not title.has(f"{TEMPORARY}|trial|pilot"):
        yield Finding(say("title-disagrees.permanent", day=end.day), end.place)
    if len(ends) > 1:
        return
    days = (end.day - amendment.dates[0].day).days + 1
    for said in title.quantities:
        is_length = title.follows(said.span, "for") or title.precedes(said.span, _OF_A_MEASURE)
        if said.is_a_week_or_more and is_length and abs(days * DAY - said.size) > said.size / 6:
            message = say("title-disagrees.length", said=title.quote(said.span), days=days)
            yield Finding(message, end.place, ((say("place.words"), title.place(said.span)),))
