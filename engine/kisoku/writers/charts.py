"""Charts of contracts and strikes, as inline SVG. Each is empty where there is nothing to draw."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal

from markupsafe import Markup

from kisoku.compare.model import DayCount, LadderChange
from kisoku.language.values import show
from kisoku.market.contracts.listing import Contract
from kisoku.market.strikes.replay import Strike
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.writers import svg
from kisoku.writers.svg import WIDTH, Scale, curve, line, tag, text

_LEFT, _RIGHT, _TOP, _FOOT = 84, WIDTH - 34, 28, 40


def lives_chart(
    contracts: Sequence[Contract], before: Sequence[Contract] | None = None, day: date | None = None
) -> Markup:
    """A bar for each contract of one product. With `before`, a hollow bar above it shows what it was."""
    now, was = ({each.contract: each for each in side} for side in (contracts, before or ()))
    rows = sorted((was | now).values(), key=lambda each: each.last_trading_day)
    if not rows:
        return Markup()
    every = [*was.values(), *now.values()]
    first = min(day or date.max, *(each.first_trading_day for each in every))
    last = max(day or date.min, *(each.last_trading_day for each in every))
    if day and before is not None:
        first = max(first, day - (last - day) / 3)  # the past is the same on both sides
    step, top = 15 if before is None else 18, _TOP + 12
    x = Scale(first.toordinal() - 1, last.toordinal(), _LEFT + 14, _RIGHT)
    bottom = top + step * len(rows) + 4
    parts = [*svg.date_axis(x, top, bottom, "First to last trading day")]
    parts.append(text("title end", "Contract", x.start - 8, top - 4))
    for index, row in enumerate(rows):
        y, old, new = top + step * index, was.get(row.contract), now.get(row.contract)
        changed = before is not None and _days(old) != _days(new)
        kind, name = ("tick end changed", f"▸ {row.contract}") if changed else ("tick end", row.contract)
        parts.append(text(kind, name, x.start - 8, y + 12))
        if any(each and each.first_trading_day < first for each in (old, new)):
            parts.append(text("tick", "◂", x.start - 6, y + 12))
        if old and changed:
            parts.append(_bar("bar before", old, x, y + 2, 5))
        if new:
            parts.append(_bar("bar after", new, x, y + 9, 6) if changed else _bar("bar", new, x, y + 5, 7))
    if day:
        label = text("key middle", str(day), max(x(day), Decimal(x.start + 32)), top - 6)
        parts += [line("day", x(day), top - 2, x(day), bottom), label]
    if before is not None:
        parts += svg.legend([("bar", "Unchanged"), ("bar before", "Before"), ("bar after", "After")], x.start)
    return svg.picture(f"The trading periods of the contracts of {rows[0].product}", bottom + _FOOT, parts)


def _days(contract: Contract | None) -> object:
    return contract and [getattr(contract, day) for day in ("first_trading_day", *CONTRACT_DAYS)]


def _bar(kind: str, contract: Contract, x: Scale, y: int, height: int) -> Markup:
    first, last = contract.first_trading_day, contract.last_trading_day
    tip = tag("title", "tip", f"{contract.contract}: {first} to {last}")
    return tag("rect", kind, tip, x=x(first), y=y, width=max(x(last) - x(first), 1), height=height)


def ladder_chart(
    strikes: Sequence[Strike],
    closes: Mapping[date, Decimal],
    before: Sequence[Strike] | None = None,
    until: date | None = None,
) -> Markup:
    """One contract's strikes, each a line from the day it was listed, with the underlying's closes."""
    days = [each.listed_on for each in (*strikes, *(before or ())) if each.listed_on]
    if not days:
        return Markup()
    last = until or max([*days, *closes])
    first = min(*days, last - timedelta(5))
    now, was = ({each.strike: each.listed_on or first for each in side} for side in (strikes, before or ()))
    shown = sorted((day, close) for day, close in closes.items() if first <= day <= last)
    levels = [*now, *was, *(close for _, close in shown)]
    ticks, bottom = svg.round_numbers(min(levels), max(levels)), 330
    x = Scale(first.toordinal(), last.toordinal() + 1, _LEFT, _RIGHT)
    y = Scale(ticks[0], ticks[-1], bottom, _TOP)
    parts = [*svg.date_axis(x, _TOP, bottom, "Day"), *svg.value_axis(y, ticks, x, "Strike and close")]
    parts = [part for part in parts if not part.startswith('<line class="grid"')]  # they look like strikes
    parts.append(line("axis", _LEFT, _TOP, _LEFT, bottom))
    changed = []  # drawn last, as close strikes run together in print
    for strike in sorted(now | was):
        new = x(now[strike]) if strike in now else x.end
        old = new if before is None else x(was[strike]) if strike in was else x.end
        if old != new:
            kind = "strike after" if new < old else "strike before"
            changed.append(line(kind, min(old, new), y(strike), max(old, new), y(strike)))
        if max(old, new) < x.end:
            parts.append(line("strike", max(old, new), y(strike), x.end, y(strike)))
    points = [(x(day), y(close)) for day, close in shown]
    parts += [*changed, curve("halo", points), curve("close", points)]
    keys = [
        ("strike", "Listed before and after"),
        ("strike after", "Only after"),
        ("strike before", "Only before"),
    ]
    keys = [key for key in keys if any(f'class="{key[0]}"' in part for part in parts)]
    parts += svg.legend([("close", "Close"), *([("strike", "Strike")] if before is None else keys)], _LEFT)
    return svg.picture("The strikes listed, with the underlying's close", bottom + _FOOT, parts)


def series_chart(days: Sequence[DayCount]) -> Markup:
    """How many series stand listed on each day of a backtest, and under it the difference."""
    if len(days) < 2:
        return Markup()
    gaps, middle, bottom = [each.now - each.was for each in days], 170, 280
    ticks = svg.round_numbers(0, max(7, *(max(each.was, each.now) for each in days)))
    gap_ticks = svg.round_numbers(min(0, *gaps), max(0 if min(gaps) < -4 else 4, *gaps), 4)
    x = Scale(days[0].day.toordinal(), days[-1].day.toordinal(), _LEFT, _RIGHT)
    y, gap = Scale(0, ticks[-1], middle, _TOP), Scale(gap_ticks[0], gap_ticks[-1], bottom, middle + 26)
    parts = [
        *svg.date_axis(x, _TOP, bottom, "Day"),
        *svg.value_axis(y, ticks, x, "Series listed"),
        *svg.value_axis(gap, gap_ticks, x, "Change"),
        line("axis", x.start, gap(0), x.end, gap(0)),
        curve("count before", ((x(each.day), y(each.was)) for each in days)),
        curve("count after", ((x(each.day), y(each.now)) for each in days)),
        curve("count", ((x(each.day), gap(each.now - each.was)) for each in days)),
        *svg.legend([("count before", "Before"), ("count after", "After"), ("count", "Change")], _LEFT),
    ]
    return svg.picture("Series listed on each day, before and after", bottom + _FOOT, parts)


def widths_chart(changes: Sequence[LadderChange]) -> Markup:
    """Each ladder's strikes by their distance from the money. It needs no closes."""
    rows = [
        (f"{change.ladder}, {side}", side, shape.each_side, shape.interval)
        for change in changes
        if all(shape.reach is not None for shape in (change.was, change.now) if shape)
        for side, shape in (("before", change.was), ("after", change.now))
        if shape and isinstance(shape.interval, Decimal) and isinstance(shape.each_side, int)
    ]
    if not rows:
        return Markup()
    reach = max(count * interval for _, _, count, interval in rows)
    ticks, bottom = svg.round_numbers(-reach, reach), 12 + 22 * len(rows)
    x = Scale(ticks[0], ticks[-1], _LEFT + 14, _RIGHT)

    def parts() -> Iterator[Markup]:
        for tick in ticks:
            yield line("axis" if tick else "day", x(tick), bottom if tick else 2, x(tick), bottom + 4)
            yield text("tick middle", f"{'+' if tick > 0 else ''}{show(tick)}", x(tick), bottom + 16)
        yield line("axis", x.start, bottom, x.end, bottom)
        yield text("title middle", "Strike, from the one at the money", x(0), bottom + 33)
        for index, (label, side, count, interval) in enumerate(rows):
            y = 8 + 22 * index
            yield text("tick end", label, x.start - 8, y + 11)
            rungs = "".join(f"M{x(interval * at)} {y}v14" for at in range(-count, count + 1))
            yield tag("path", f"rungs {side}", d=rungs)

    return svg.picture("The width of each ladder, before and after", bottom + _FOOT, parts())
