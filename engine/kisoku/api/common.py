"""What every call shares: exact arithmetic, and dates and numbers as people write them."""

from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal, localcontext
from functools import wraps
from threading import RLock
from typing import ParamSpec, TypeVar

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.literals import narrow, read_date, read_number
from kisoku.language.values import decimal_context
from kisoku.messages import say
from kisoku.messages.words import plain
from kisoku.rulebook.findings import Fault, Finding, InvalidRulebooks

Day = date | str
Number = Decimal | int | str

_Result = TypeVar("_Result")
_Arguments = ParamSpec("_Arguments")
_ENGINE = RLock()
_ARITHMETIC = decimal_context(2 * limits.NUMBER_DIGITS + 2)  # the product of the two longest numbers fits


def exact(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Runs a function in the engine's own decimal context, one thread at a time. Every API call has it.

    Rules are compiled when first used and shared between loads, so threads take turns. Python would run
    only one of them at a time anyway.
    """

    @wraps(function)
    def wrapped(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with _ENGINE, localcontext(_ARITHMETIC):
            return function(*arguments, **keywords)

    return wrapped


def as_date(day: Day) -> date:
    found = day.date() if isinstance(day, datetime) else day if isinstance(day, date) else read_date(str(day))
    if found.year not in limits.YEARS:
        raise KisokuError(say("lookup.year", day=found, first=limits.YEARS[0], last=limits.YEARS[-1]))
    return found


def as_number(number: Number) -> Decimal:
    if isinstance(number, float):
        raise KisokuError(say("lookup.float", number=number))
    return read_number(plain(number) if isinstance(number, Decimal) else str(number))


def as_values(pairs: Iterable[str], sample: str) -> dict[str, str]:
    """Reads texts of the form NAME=VALUE, in which the name and the sign may be full-width."""
    values: dict[str, str] = {}
    for pair in pairs:
        at = narrow(pair).find("=")
        name = narrow(pair[:at]).strip()
        if at < 1:
            raise KisokuError(say("lookup.no-name", pair=pair, sample=sample))
        if name in values:
            raise KisokuError(say("lookup.given-twice", name=name))
        values[name] = pair[at + 1 :]
    return values


def as_span(
    on: Day | None, start: Day | None, end: Day | None, today: Callable[[], date]
) -> tuple[date, date]:
    if on is not None and (start is not None or end is not None):
        raise KisokuError(say("lookup.day-and-span"))
    if (start is None) != (end is None):
        raise KisokuError(say("lookup.both-ends"))
    day = today() if on is None else as_date(on)
    first, last = (day, day) if start is None or end is None else (as_date(start), as_date(end))
    if last < first:
        raise KisokuError(say("lookup.span-backwards", first=first, last=last))
    if (last - first).days > limits.SPAN_YEARS * 366:
        raise KisokuError(say("lookup.span-too-long", years=limits.SPAN_YEARS))
    return first, last


def findings_of(error: KisokuError) -> list[Finding]:
    """Gives the faults in the rulebooks that an error stands for, if it stands for any."""
    if isinstance(error, Fault):
        return [error.finding]
    return error.findings if isinstance(error, InvalidRulebooks) else []
