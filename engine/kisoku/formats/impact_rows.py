"""An impact study as one flat table: a row for each thing that was one value and is now another."""

from collections.abc import Iterator

from kisoku.formats.sheet import Sheet
from kisoku.review.impact.model import Effect, Impact

IMPACT_COLUMNS = ("product", "effective", "topic", "subject", "change", "detail", "was", "now", "basis")

_SHAPE = ("interval", "each_side", "strikes", "reach", "top_up_at")


def impact_sheet(impact: Impact) -> Sheet:
    rows = [(effect.product, effect.day, *row) for effect in impact.effects for row in _rows(effect)]
    return Sheet(IMPACT_COLUMNS, rows, title="Impact")


def _change(was: object, now: object) -> str:
    return "same" if was == now else "added" if was is None else "repealed" if now is None else "changed"


def _rows(effect: Effect) -> Iterator[tuple[object, ...]]:
    for rule, was, now in effect.through:
        yield "rule", rule, "changed" if was and now else _change(was, now), None, was, now, None
    for each in effect.listings.changes if effect.listings else ():
        basis = "provisional" if any(side and side.provisional for side in (each.was, each.now)) else None
        yield from (("contract", each.contract, each.change, *days, basis) for days in each.days)
    for ladder, old, new in effect.ladders:
        for name in _SHAPE:
            was, now = (getattr(shape, name, None) for shape in (old, new))
            if was != now:
                yield "ladder", ladder, _change(old, new), name, was, now, None
    for rule, changes, tried, _ in effect.rules:
        basis = "proved" if tried is None else "sampled"
        for inputs, was, now, example, seen in changes:
            detail = f"{inputs} ({seen})" if seen else inputs
            if example:
                detail += f", for example {example}"
            yield "answer", rule, "changed", detail or None, was, now, basis
        if not changes:
            yield "answer", rule, "same", None, None, None, basis
    for day in effect.backtest.days if effect.backtest else ():
        yield "backtest", day.day, _change(day.was, day.now), "series_listed", day.was, day.now, None
        if day.new_was is not None:
            added = day.new_was, day.new_now
            yield "backtest", day.day, _change(*added), "series_added", *added, None
