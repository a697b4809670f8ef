"""Describes changes to strike ladders, and the backtest, in sentences and small tables."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from kisoku.compare.model import Backtest, Effect, LadderChange, Shape, Varying
from kisoku.messages import Message, say
from kisoku.messages.words import spelled
from kisoku.rulebook.names import Names
from kisoku.writers.impact.block import Block
from kisoku.writers.impact.rule_names import RuleNames

SHAPE_COLUMNS = ("interval", "each_side", "strikes", "reach", "top_up_at")


def shape_cell(shape: Shape | None, column: str) -> object:
    """A ladder's value in a column. A count that varies says so, as an empty cell would mean none."""
    is_varying = shape and column in ("strikes", "reach") and isinstance(shape.each_side, Varying)
    return say("impact.varies") if is_varying else getattr(shape, column, None)


def ladder_summary(effect: Effect, names: RuleNames) -> Iterator[Message]:
    changes = effect.ladders
    if effect.planned:
        for name, was, now, *_ in changes:
            sized = was and now and was.strikes != now.strikes
            code = "impact.ladder-size-unplanned" if sized else "impact.ladder-unplanned"
            yield say(code, name=name, was=was, now=now)
        return
    if changes and not any(change.was or change.starts or change.is_own for change in changes):
        yield say("impact.ladders-new", names=[change.ladder for change in changes])
        return
    for name, was, now, *_ in changes:
        if not now:
            yield say("impact.ladder-repealed", name=name)
        elif not was:
            code = "impact.ladder-new" if now.strikes else "impact.ladders-new"
            yield say(code, name=name, names=[name], now=now)
        elif any(old != new and Varying in (type(old), type(new)) for old, new in zip(was, now, strict=True)):
            yield from _varying_summary(name, was, now)
        else:
            interval = names.of_intervals.amount(spelled(now.interval))
            yield say(_fixed_summary(was, now), name=name, was=was, now=now, interval=interval)


def _fixed_summary(was: Shape, now: Shape) -> str:
    same = was.interval == now.interval
    if was.strikes != now.strikes:
        return "impact.ladder-strikes" if same else "impact.ladder-strikes-and-interval"
    return "impact.ladder-top-up" if same else "impact.ladder-interval"


def _varying_summary(name: str, was: Shape, now: Shape) -> Iterator[Message]:
    for key, old, new in zip(Shape._fields, was, now, strict=True):
        if old == new:
            continue
        before, after = (getattr(each, "inputs", ()) for each in (old, new))
        if after:
            code = "depends" if set(before) != set(after) else "rewritten"
        else:
            code = "fixed" if before else "changes"
        about = {"name": name, "number": say(f"impact.ladder-{key}-noun"), "was": old, "now": new}
        yield say(f"impact.number-{code}", inputs=_input_words(after or before), **about)


def _input_words(inputs: Sequence[str]) -> list[Message]:
    return [say(f"impact.the-{name}") for name in inputs]


def ladder_block(changes: Sequence[LadderChange], names: RuleNames) -> Block:
    headers = ("ladder", "", "interval", "each side", "strikes", "reach each side", "trigger")
    rows = tuple(
        (name, side, *(_brief(shape_cell(shape, column)) for column in SHAPE_COLUMNS))
        for name, was, now, *_ in changes
        for side, shape in (("before", was), ("after", now))
        if shape
    )
    note = say("impact.paragraph", sentences=list(map(_about, changes)))
    unit = names.of_intervals.unit
    lead = say("impact.ladders-in", unit=unit) if unit else say("impact.ladders")
    return Block("ladders", lead, headers, rows, (note,))


def _brief(cell: object) -> object:
    """The redline has a varying number's text, and the answers below have its values."""
    return say("impact.varies") if isinstance(cell, Varying) and cell.inputs else cell


def _about(change: LadderChange) -> Message:
    if change.is_own:
        return say("impact.about-own", name=change.ladder)
    if not change.starts:
        return say(f"impact.about-{change.ladder}")
    code = "impact.about-tier" if change.now else "impact.about-repealed-tier"
    return say(code, name=change.ladder, starts=change.starts)


def backtest_summary(backtest: Backtest) -> list[str]:
    was, now = _average([day.was for day in backtest.days]), _average([day.now for day in backtest.days])
    code, share = ("impact.average-and-share", (now - was) / was) if was else ("impact.average", None)
    return [say(code, was=was, now=now, share=share), *filter(None, [backtest.doubt])]


def _average(counts: Sequence[int]) -> Decimal:
    return Decimal(sum(counts)) / len(counts)


def backtest_block(backtest: Backtest, names: RuleNames) -> Block:
    days, was, now, new_was, new_now = zip(*backtest.days, strict=True)
    labels = ["listed on an average day", "listed on the fullest day", f"listed on {days[-1]}"]
    labels += ["added in all", "most added in a day"]
    figures = zip(labels, _figures(was, new_was), _figures(now, new_now), strict=True)
    rows = tuple((label, old, new, f"{new - old:+,}" if new != old else "0") for label, old, new in figures)
    lead = say("impact.backtest", count=len(days), first=days[0], last=days[-1])
    headers = ("series (puts and calls)", "before", "after", "change")
    return Block("backtest", lead, headers, rows, tuple(backtest_notes(backtest, names.names)))


def backtest_notes(backtest: Backtest, names: Names) -> list[str]:
    return [each.naming(names.mention) if isinstance(each, Message) else each for each in backtest.caveats]


def _figures(listed: Sequence[int], added: Sequence[int | None]) -> tuple[int, ...]:
    new = [count or 0 for count in added]
    return round(_average(listed)), max(listed), listed[-1], sum(new), max(new)
