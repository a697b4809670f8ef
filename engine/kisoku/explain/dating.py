"""Gives the notices about dates: what was left out, what may be out of date, and what is temporary."""

from collections.abc import Iterable, Iterator
from datetime import date

from kisoku.market.exchange import Exchange
from kisoku.messages import Message, say
from kisoku.rulebook.rules import Rule


def dating_notices(exchange: Exchange, day: date) -> Iterator[str]:
    """Says what was left out, and warns where a day is before what is proposed or after what is checked."""
    record, until, day = exchange.record, exchange.checked_until, exchange.rules_of or day
    yield from exchange.notices
    if record.proposed and record.first_proposed > day:
        yield say("listing.not-yet-in-force", day=record.first_proposed)
    if until and day > until:
        yield say("listing.last-checked", day=until)


def temporary_notices(rules: Iterable[Rule]) -> Iterator[Message]:
    by_day: dict[date, dict[str, None]] = {}
    for rule in rules:
        if rule.extent.until:
            by_day.setdefault(rule.extent.until, {})[rule.path] = None
    yield from (say("listing.temporary", rules=[*paths], until=day) for day, paths in by_day.items())
