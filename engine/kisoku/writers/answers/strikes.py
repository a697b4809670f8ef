"""Lays out strikes, and the closes that they come from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from kisoku.explain.selection import StrikeAnswer, StrikeGroups
from kisoku.language.values import show
from kisoku.market.data import Closes
from kisoku.market.strikes.replay import Strike
from kisoku.market.strikes.runs import runs
from kisoku.messages import say
from kisoku.writers.answers.steps import step_lines, with_explanations
from kisoku.writers.sheet import Sheet, sheet_of
from kisoku.writers.text import table, wrapped

_COLUMNS = ("product", "underlying", "contract", "strike", "listed_on", "rule", "complete")


def strikes_sheet(answer: StrikeAnswer) -> Sheet:
    """Only a product that corporate actions can adjust has a column for the size of its contracts."""
    columns = (*_COLUMNS, "trading_units") if answer.adjustable else _COLUMNS
    return _explained(sheet_of(answer.strikes, columns, "Strikes", text=_by_contract(answer.strikes)), answer)


def ladder_sheet(product: str, answer: StrikeAnswer) -> Sheet:
    by_rule = groupby(answer.strikes, key=lambda row: row.rule)
    groups = ((rule, list(group)) for rule, group in by_rule)
    lines = table(("strikes", "count", "rule"), ((_runs(rows), len(rows), rule) for rule, rows in groups))
    heading = say("answers.strikes", title=product, count=len(answer.strikes))
    return _explained(sheet_of(answer.strikes, ("strike", "rule"), "Ladder", text=[heading, *lines]), answer)


def _explained(sheet: Sheet, answer: StrikeAnswer) -> Sheet:
    if answer.groups is None:
        return sheet
    steps = {id(row): steps for group, steps in answer.groups for row in group}
    lines = _reasons(answer.new_groups) if answer.new_groups else [say("answers.no-strike-added")]
    return with_explanations(replace(sheet, text=lines), (steps[id(row)] for row in answer.strikes))


def _title(row: Strike) -> str:
    return " ".join(filter(None, (row.product, row.underlying, row.contract)))


def _runs(rows: Sequence[Strike]) -> str:
    return "; ".join(runs([row.strike for row in rows]))


def _by_contract(strikes: Sequence[Strike]) -> Iterator[str]:
    for (title, units), group in groupby(strikes, key=lambda row: (_title(row), row.trading_units)):
        first, *others = rows = list(group)
        notes = [say("answers.units", units=round(units, 4))] if units != 1 else []
        if not first.complete:
            notes.append(say("answers.not-complete"))
        yield ", ".join([say("answers.strikes", title=title, count=len(rows)), *notes])
        if first.listed_on and not others:
            yield "  " + say("answers.one-strike", strike=first.strike, day=first.listed_on, rule=first.rule)
        else:
            yield from (f"  {run}" for run in runs([row.strike for row in rows]))


def _reasons(groups: StrikeGroups) -> Iterator[str]:
    for rows, steps in groups:
        first, day, units = rows[0], rows[0].listed_on, rows[0].trading_units
        rule = first.rule if units == 1 else f"{first.rule}, {say('answers.units', units=units)}"
        dated = "answers.listed-on" if first.complete else "answers.listed-by"
        code = dated if day else "answers.listed"
        yield from wrapped(say(code, title=_title(first), strikes=_runs(rows), day=day, rule=rule), rest="  ")
        if first.rule == "opening":
            yield from wrapped(say("answers.from-opening"), "     ")
        yield from step_lines(steps)
        yield ""


def closes_sheet(closes: Closes) -> Sheet:
    rows = [(day, name, close) for name, series in closes.series.items() for day, close in series.items()]

    def lines() -> Iterator[str]:
        # The same number of decimals down the column, so that the points line up.
        places = max(len(show(close).partition(".")[2]) for _, _, close in rows)
        size = len(f"{max(close for _, _, close in rows):,.{places}f}")
        for day, name, close in rows:
            yield f"{day}  {f'{name}  ' if name else ''}{close:>{size},.{places}f}"
        yield say("answers.closes", count=len(rows), first=min(rows)[0], last=max(rows)[0])

    return Sheet(("date", "underlying", "close"), rows, title="Closes", text=lines())
