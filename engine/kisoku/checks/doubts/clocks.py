"""Doubts times of day: the twelve-hour clock, a session of odd length, a closing auction left behind."""

from collections.abc import Iterator
from datetime import time

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import HOUR, seconds_between, seconds_moved
from kisoku.language.values import Duration, Type
from kisoku.market.exchange import Product
from kisoku.market.sessions.session import Hours, hours_of
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding

_USUAL_LENGTHS = range(HOUR // 2, 16 * HOUR + 1)
_ABOUT_THE_GAP = "pre-?clos|order.accept|non-?cancel|gap|pause|call (period|phase)|auction (period|phase)"


def clock_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    for old, new in change.pairing.figures:
        if not (old.kind is new.kind is Type.TIME):
            continue
        moved = abs(seconds_moved(old.value, new.value))
        theirs = (each.term(change.local) for each in amendment.products_before if change.local in each.rules)
        if any(term.compiled.literal == new.value for term in theirs):
            continue  # it is brought into line with another product
        if moved >= 9 * HOUR:
            message = say("odd-time.twelve-hour", old=old.value, new=new.value, meant=_other_half(new.value))
        elif moved > 4 * HOUR and not _is_explained(amendment, change, new.value):
            message = say("odd-time.far", old=old.value, new=new.value, moved=Duration(seconds=moved))
        else:
            continue
        # The times of one session move together, so the first of them speaks for the rest.
        group = change.owner, change.group
        if change.group and any(
            each.is_doubted and (each.owner, each.group) == group for each in amendment.changes
        ):
            change.doubts.add("odd-time")
        else:
            yield Finding(message, new.place)


def _is_explained(amendment: Amendment, change: Change, clock: time) -> bool:
    """Whether the words give this time or a direction, or the time comes from another session."""
    said = [each.size for each in (*amendment.title.quantities, *amendment.why.quantities)]
    known = [
        each
        for hours in _hours(change.sides[0])
        for each in (hours.opening_auction, hours.regular_until, hours.closing_auction)
    ]
    times = (each for each in (*said, *known) if isinstance(each, time))
    is_near = any(abs(seconds_moved(each, clock)) <= HOUR // 4 for each in times)
    return is_near or bool(amendment.title.directions) or amendment.has_words("midnight|noon")


def _other_half(clock: time) -> time:
    return clock.replace(hour=(clock.hour + 12) % 24)


def session_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Looks at each changed session as a whole, and reports at the first of its changes."""
    for change in amendment.amended:
        old, new = change.sides
        if not new or change.kind is not Type.TIME:
            continue
        before = {hours.name: hours for hours in _hours(old)}
        same_owner = [each for each in amendment.amended if each.owner == change.owner]
        for hours in _hours(new):
            own = [each for each in same_owner if new.sessions.by_name[hours.name].holds(each.local)]
            if own[:1] != [change] or any(each.is_doubted for each in own):
                continue
            if message := _hours_doubt(amendment, before.get(hours.name), hours):
                yield Finding(message, change.place)


def _hours(product: Product | None) -> list[Hours]:
    is_whole = product and all(all(each.times) for each in product.sessions.by_name.values())
    return hours_of(product) if product and is_whole else []


def _length(hours: Hours) -> int:
    return seconds_between(hours.opening_auction, hours.closing_auction)


def _gap(hours: Hours) -> int:
    """Returns the seconds from the end of regular trading to the closing auction."""
    return seconds_between(hours.regular_until, hours.closing_auction)


def _hours_doubt(amendment: Amendment, old: Hours | None, new: Hours) -> Message | None:
    length, gap = _length(new), _gap(new)
    if gap > length:
        return None  # that is an error of order
    if length not in _USUAL_LENGTHS and (not old or _length(old) in _USUAL_LENGTHS):
        said = [each.size for each in amendment.title.quantities if each.kind is Type.DURATION]
        is_stated = any(abs(size - length) < HOUR for size in said)
        return None if is_stated else say("odd-time.session", hours=new, length=Duration(seconds=length))
    known = [old] if old else [hours for product in amendment.products_before for hours in _hours(product)]
    usual = set(map(_gap, known))
    if len(usual) != 1 or gap in usual or amendment.has_words(_ABOUT_THE_GAP):
        return None
    was = usual.pop()
    # A title that names the auction or regular trading may mean a small change to just that time.
    if 0 < gap <= 3 * was and (not old or amendment.has_words("auction|regular|continuous")):
        return None
    code = "left-behind.auction" if gap else "left-behind.no-gap"
    return say(code, hours=new, was=Duration(seconds=was), now=Duration(seconds=gap))
