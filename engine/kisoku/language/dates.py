"""Operators on dates, months and durations."""

from collections.abc import Callable, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice
from typing import Any

from dateutil.relativedelta import relativedelta, weekday

from kisoku import limits
from kisoku.errors import EvaluationError, ExpressionError
from kisoku.language.compiled import BusinessCalendar, Operation, Operator, expect
from kisoku.language.number_words import ordinal_ending
from kisoku.language.values import MONTHS, WEEKDAYS, Duration, Month, Type, with_weekday
from kisoku.messages import Message, say

DATE, MONTH, DURATION = Type.DATE, Type.MONTH, Type.DURATION
_ORDINALS = {"first": 1, "second": 2, "third": 3, "fourth": 4, "last": -1}
_Finder = Callable[..., date | None]


def _position(word: str, most: int, noun: str) -> int:
    position = _ORDINALS.get(word) or int(word[:-2])
    if position == 0 or position > most:
        raise ExpressionError(say("bad-value.no-such-position", phrase=f"{word} {noun}", most=most))
    ending = ordinal_ending(position)
    if word not in _ORDINALS and not word.endswith(ending):
        raise ExpressionError(say("bad-value.ordinal", word=word, meant=f"{position}{ending}"))
    return position


def _nth(words: Sequence[str], kinds: Sequence[Type], noun: str, most: int, find: _Finder) -> Operation:
    """Builds an operator that picks one of a month's days. `find` takes the position, then the operands."""
    phrase = f"{words[0]} {noun}"
    expect(f"{phrase} of", kinds[0], MONTH)
    position = _position(words[0], most, noun)

    def apply(*operands: Any) -> date:
        found = find(position, *operands)
        if found is None:
            raise EvaluationError(say("operators.no-nth-day", month=operands[-1], phrase=phrase))
        return found

    def explain(day: date, *operands: Any) -> Message:
        code = "operators.nth-day" if len(operands) == 1 else "operators.nth-day-in"
        return say(code, phrase=phrase, calendar=operands[0], month=operands[-1], day=day)

    return Operation(DATE, apply, explain)


def nth_weekday(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    name = words[1].title()
    return _nth(words, kinds, name, 5, partial(_find_weekday, WEEKDAYS.index(name)))


@lru_cache(maxsize=65536)
def _find_weekday(day_of_week: int, position: int, month: Month) -> date | None:
    start = month.first_day if position > 0 else month.last_day
    day = start + relativedelta(weekday=weekday(day_of_week, position))
    return day if day.month == month.month else None


def nth_day(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    return _nth(words, kinds, "day", 31, lambda position, month: _count_days(position, None, month))


def nth_business_day(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    return _nth(words, kinds, "business day", 31, _count_days)


@lru_cache(maxsize=16384)  # a calendar that is being watched is a new object each time, so it is always asked
def _count_days(position: int, calendar: BusinessCalendar | None, month: Month) -> date | None:
    """Finds the nth open day. It consults no more than it needs, as each can make an answer provisional."""
    numbers = range(1, month.last_day.day + 1)
    days = (date(*month, number) for number in (numbers if position > 0 else reversed(numbers)))
    return next(islice(filter(calendar.is_open if calendar else None, days), abs(position) - 1, None), None)


def named_month(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    expect(f"{words[0]} of", kinds[0], DATE, MONTH)
    number = MONTHS.index(words[0].title()) + 1
    return Operation(MONTH, lambda when: Month(when.year, number))


def part_of(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    if words[0] == "week of":
        expect(words[0], kinds[0], DATE)
        return Operation(
            DATE,
            lambda day: day - timedelta(day.weekday()),
            lambda r, day: say("operators.week", day=day, monday=r),
        )
    expect(words[0], kinds[0], DATE, MONTH)
    if words[0] == "month of":
        return Operation(MONTH, Month.of)
    return Operation(Type.NUMBER, lambda when: Decimal(when.year))


def roll(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    direction = "earlier" if "earlier" in words[0] else "later"
    expect(f"or {direction} if closed", kinds[0], DATE)
    step = -1 if direction == "earlier" else 1

    def explain(result: date, calendar: BusinessCalendar, day: date) -> Message:
        if result == day:
            return say("operators.is-open", day=day, calendar=calendar.name)
        closed = calendar.why_closed(day)
        return say(f"operators.moves-{direction}", day=day, closed=closed, result=with_weekday(result))

    return Operation(
        DATE, lambda calendar, day: day if calendar.is_open(day) else calendar.shift(day, step), explain
    )


def business_days(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    phrase = f"business days {words[0]}"
    expect(phrase, kinds[0], Type.NUMBER)
    expect(phrase, kinds[1], DATE)
    sign = -1 if words[0] == "before" else 1

    def apply(calendar: BusinessCalendar, count: Decimal, day: date) -> date:
        whole = int(count)
        if whole != count or not 0 <= whole <= limits.BUSINESS_DAY_STEPS:
            raise EvaluationError(say("operators.bad-count", count=count, limit=limits.BUSINESS_DAY_STEPS))
        return calendar.shift(day, sign * whole)

    def explain(result: date, calendar: BusinessCalendar, count: Decimal, day: date) -> Message:
        between = (day + timedelta(sign * offset) for offset in range(1, abs((result - day).days)))
        holidays = [d for d in between if d.weekday() < 5 and not calendar.is_open(d)]
        reached = with_weekday(result)
        if len(holidays) == 1:
            closed = calendar.why_closed(holidays[0])
            reached = say("operators.past-holiday", day=reached, holiday=holidays[0], closed=closed)
        code = f"operators.business-days-{words[0]}"
        return say(code, count=int(count), calendar=calendar.name, day=day, result=reached)

    return Operation(DATE, apply, explain)


@lru_cache(maxsize=16384)
def _move(when: date | Month | time, length: Duration, sign: int) -> date | Month | time:
    by = length.times(sign)
    if isinstance(when, Month) and not (by.days or by.seconds):
        return when.plus(by.months)
    if isinstance(when, date) and not by.seconds:
        return by.after(when)
    if isinstance(when, time) and not (by.months or by.days):
        return (datetime.combine(date(2000, 1, 1), when) + timedelta(seconds=by.seconds)).time()
    raise EvaluationError(say("operators.units-differ", when=when, by=by))


def check_units(kind: Type, by: Duration) -> None:
    """Refuses a literal duration whose units cannot move a value of this type."""
    code, spare = {
        MONTH: ("wrong-type.month-moved", by.days or by.seconds),
        DATE: ("wrong-type.date-moved", by.seconds),
    }.get(kind, ("wrong-type.time-moved", by.months or by.days))
    if spare:
        raise ExpressionError(say(code, by=by))


def offset(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    if kinds[0] is Type.NUMBER:
        raise ExpressionError(say("wrong-type.no-unit", word=words[0]))
    expect(words[0], kinds[0], DURATION)
    expect(words[0], kinds[1], DATE, MONTH, Type.TIME)
    sign = -1 if words[0] == "before" else 1
    return Operation(
        kinds[1],
        lambda by, when: _move(when, by, sign),
        lambda r, by, when: say(f"operators.offset-{words[0]}", by=by, when=when, result=r),
    )


def _repeat(count: Decimal, duration: Duration) -> Duration:
    if count != int(count) or count < 0:
        raise EvaluationError(say("operators.not-whole", count=count, duration=duration))
    return duration.times(int(count))


def duration_arithmetic(sign: str, left: Type, right: Type) -> Operation:
    if sign in "+-" and right is DURATION and left in (DATE, MONTH, Type.TIME):
        kind, apply, explain = offset(["after" if sign == "+" else "before"], [right, left])
        assert explain
        return Operation(kind, lambda when, by: apply(by, when), lambda r, when, by: explain(r, by, when))
    if sign == "*" and (left, right) == (Type.NUMBER, DURATION):
        return Operation(DURATION, _repeat)
    if sign == "*" and (left, right) == (DURATION, Type.NUMBER):
        return Operation(DURATION, lambda duration, count: _repeat(count, duration))
    raise ExpressionError(say("wrong-type.duration-arithmetic", sign=sign, left=left.noun, right=right.noun))


def is_open(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    expect(words[0], kinds[0], DATE)
    wanted = words[0] == "is open"

    def explain(result: bool, calendar: BusinessCalendar, day: date) -> Message:
        if result == wanted:
            return say("operators.is-open", day=day, calendar=calendar.name)
        return say("operators.is-closed", day=day, closed=calendar.why_closed(day))

    return Operation(Type.YES_NO, lambda calendar, day: calendar.is_open(day) == wanted, explain)


def _falls(word: str, names: list[str], name_of: Callable[[Any], str]) -> Operation:
    return Operation(
        Type.YES_NO,
        lambda when: name_of(when) in names,
        lambda r, when: say(f"operators.falls-{word}{'' if r else '-not'}", when=when, names=names),
    )


def falls_in(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    expect("falls in", kinds[0], DATE, MONTH)
    return _falls("in", [word.title() for word in words], lambda when: MONTHS[when.month - 1])


def falls_on(words: Sequence[str], kinds: Sequence[Type]) -> Operation:
    expect("falls on", kinds[0], DATE)
    return _falls("on", [word.title() for word in words], lambda day: WEEKDAYS[day.weekday()])


OPERATORS: dict[str, Operator] = {
    operator.__name__: operator
    for operator in (
        *(nth_weekday, nth_day, nth_business_day, named_month, part_of),
        *(roll, business_days, offset, is_open, falls_in, falls_on),
    )
}
