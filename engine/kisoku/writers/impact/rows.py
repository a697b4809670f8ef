"""Lays out a comparison as one flat table, with a row for each thing that changes its value."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from kisoku.compare.diff import is_restated
from kisoku.compare.model import RELABELLED, Effect, Impact
from kisoku.messages import Message, say
from kisoku.rulebook.names import Names
from kisoku.writers.impact.answers import detail_words
from kisoku.writers.impact.sections import listed_words
from kisoku.writers.impact.strikes import SHAPE_COLUMNS, shape_cell
from kisoku.writers.sheet import Sheet


class _Row(NamedTuple):
    """The middle columns. The product and its day come before them, and the contracts and label after."""

    topic: str
    subject: object
    change: str
    detail: str | None = None
    was: object = None
    now: object = None
    basis: str | None = None
    until: date | None = None
    cases_tried: int | None = None


def impact_sheet(impact: Impact) -> Sheet:
    rows = [
        (effect.product, effect.day, *row, _contracts(effect, row), *_label(impact.names, effect, row))
        for effect in impact.effects
        for row in _rows(effect)
    ]
    return Sheet(("product", "effective", *_Row._fields, "contracts", "name", "unit"), rows, title="Impact")


def _label(names: Names, effect: Effect, row: _Row) -> tuple[str | None, str | None]:
    """Gives the name and the unit, where a row is about one rule."""
    if row.topic not in ("rule", "answer"):
        return None, None
    label = names.of(str(row.subject) if row.topic == "rule" else f"{effect.product}.{row.subject}")
    return label.name, label.unit or None


def _contracts(effect: Effect, row: _Row) -> Message | None:
    """Says which contracts a row is about, where it is not all of them."""
    if effect.listed:
        return listed_words(*effect.listed)
    new = effect.new_contracts
    if not new or row.topic not in ("rule", "ladder", "answer"):
        return None
    is_for_new = new.only or row.subject in [cause.rule for cause in new.causes]
    return say("impact.listed-from", day=new.day) if is_for_new else None


def _change(was: object, now: object) -> str:
    return "same" if was == now else "added" if was is None else "repealed" if now is None else "changed"


def _rows(effect: Effect) -> Iterator[_Row]:
    until = effect.until.get
    for cause in effect.through:
        kind = "restated" if is_restated(*cause) else _change(*cause)
        old, new = (rule and rule.text for rule in cause)
        yield _Row("rule", cause.rule, kind, was=old, now=new, until=until(cause))
    for day in effect.days:
        old, new = ("closed", "open") if day.opens else ("open", "closed")
        yield _Row("calendar", day.day, "changed", day.calendar, old, new, until=until(day))
    for each in effect.listings.changes if effect.listings else ():
        basis = "provisional" if any(side and side.provisional for side in (each.was, each.now)) else None
        topic = "label" if each.change == RELABELLED else "contract"
        for column, before, after in each.columns:
            yield _Row(topic, each.contract, each.change, column, before, after, basis, each.until)
    for ladder in effect.ladders:
        for name in SHAPE_COLUMNS:
            was, now = (shape_cell(shape, name) for shape in (ladder.was, ladder.now))
            if was != now:
                kind = _change(ladder.was, ladder.now)
                yield _Row("ladder", ladder.ladder, kind, name, was, now, until=until(ladder))
    for rule in effect.rules:
        basis = "proved" if rule.tried is None else "sampled"
        same = _Row("answer", rule.rule, "same", basis=basis, until=until(rule), cases_tried=rule.tried)
        for change in rule.changes:
            detail = detail_words(change) if rule.has_inputs else None
            yield same._replace(change="changed", detail=detail, was=change.was, now=change.now)
        if not rule.changes:
            yield same
    for count in effect.backtest.days if effect.backtest else ():
        listed, added = (count.was, count.now), (count.new_was, count.new_now)
        yield _Row("backtest", count.day, _change(*listed), "series_listed", *listed)
        if count.new_was is not None:
            yield _Row("backtest", count.day, _change(*added), "series_added", *added)
