"""Doubts the shape of a table: bands out of order or out of line, and an edge that is off the step."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, pairwise
from statistics import median_high
from typing import NamedTuple

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import (
    ANSWER,
    EDGE,
    ORDINARY_FACTOR,
    Figure,
    edges_in,
    factor,
    figures_of,
    goes_by_number,
    rows_of,
)
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Band, Rule, Table


class _Row(NamedTuple):
    """A band with its least and greatest answers, which differ where it holds a choice."""

    band: Band
    low: Figure
    high: Figure

    @property
    def sizes(self) -> tuple[Decimal, Decimal]:
        return self.low.size or Decimal(0), self.high.size or Decimal(0)


def _rows(rule: Rule | None) -> list[_Row]:
    """Returns nothing unless the rule is a table by a number whose answers can be put in order."""
    if not rule or not isinstance(rule.body, Table) or not goes_by_number(rule.body):
        return []
    found = []
    for band in (each for each in rows_of(rule.body) if not each.then.startswith("not on record")):
        answers = [each for each in figures_of(band.then) if each.role == ANSWER and each.size is not None]
        if not answers or any(sign in band.then for sign in "*/+"):
            return []
        answers.sort(key=lambda each: each.size or 0)
        found.append(_Row(band, answers[0], answers[-1]))
    return found


def _steps(rows: Sequence[_Row]) -> list[int]:
    return [(after.sizes > before.sizes) - (after.sizes < before.sizes) for before, after in pairwise(rows)]


def _trend(rows: Sequence[_Row]) -> int:
    """Returns 1 if the answers only rise, -1 if they only fall, and otherwise 0."""
    ways = set(_steps(rows)) - {0}
    return ways.pop() if len(ways) == 1 else 0


def _by(rule: Rule | None) -> str:
    return rule.body.by if rule and isinstance(rule.body, Table) else ""


def _expected_trend(amendment: Amendment, change: Change) -> int:
    if (old := _rows(change.old)) and _by(change.old) == _by(change.new):
        return _trend(old)
    siblings = (rule for each in amendment.products_before if (rule := each.rules.get(change.local)))
    trends = {_trend(_rows(rule)) for rule in siblings if _by(rule) == _by(change.new)}
    if len(trends) == 1:
        return trends.pop()
    if not _by(change.new).isidentifier():
        return 0  # a table by a ratio, such as strike to close, may well fall and then rise
    steps = _steps(_rows(change.new))
    return 1 if change.is_step else (sum(steps) > 0) - (sum(steps) < 0)


def swap_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    rows, old = _rows(change.new), _rows(change.old)
    if len(rows) != len(old) or not (trend := _trend(old)) or _trend(rows) == trend:
        return
    for first, second in combinations(range(len(rows)), 2):
        if rows[first].sizes == old[second].sizes != old[first].sizes == rows[second].sizes:
            message = say("table-shape.swapped", first=rows[first].high, second=rows[second].high)
            yield Finding(message, rows[first].high.place, ((say("place.band"), rows[second].high.place),))
            return


def rank_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """In a table by names, such as a session's phases, finds the least answer becoming the greatest."""
    old, new = _by_name(change.old), _by_name(change.new)
    if len(old) > 2 and old.keys() == new.keys():
        (least, was), (_, next_least), *_ = sorted(old.items(), key=lambda each: each[1].size or 0)
        now = new.pop(least)
        is_greatest = all((each.size or 0) < (now.size or 0) for each in new.values())
        if was.size != next_least.size and is_greatest and not amendment.states(now):
            yield Finding(say("table-shape.rank", band=least, new=now), now.place)


def _by_name(rule: Rule | None) -> dict[str, Figure]:
    bands = rule.body.bands if rule and isinstance(rule.body, Table) else ()
    answers = ((band.names, figures_of(band.then)) for band in bands if band.names)
    return {", ".join(names): found[0] for names, found in answers if len(found) == 1 and found[0].size}


def order_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    rows = _rows(change.new)
    if not rows or change.is_restated:
        return
    trend, changed = _expected_trend(amendment, change), [each.place for each in change.pairing.new_figures]
    for (before, after), step in zip(pairwise(rows), _steps(rows), strict=True):
        if trend and step == -trend:
            code = "table-shape.falls" if trend > 0 else "table-shape.rises"
            evidence = say("doubts.always-did" if _rows(change.old) else "doubts.others-do")
            message = say(
                code, first=before.band.then, second=after.band.then, band=after.band.words, evidence=evidence
            )
            yield Finding(message, (before if before.high.place in changed else after).high.place)
            return
    yield from list(_new_band_doubts(amendment, change, rows))[:1] or _odd_one_out(amendment, change)


def _new_band_doubts(amendment: Amendment, change: Change, rows: Sequence[_Row]) -> Iterator[Finding]:
    """Compares each new edge or answer with its neighbour. The old table shows how far apart they may be."""
    assert change.new and isinstance(change.new.body, Table)
    added = {each.place for each in change.pairing.added}
    old_edges = edges_in(change.old.body) if change.old and isinstance(change.old.body, Table) else []
    lines = (
        ([row.high for row in rows], [row.high for row in _rows(change.old)]),
        (edges_in(change.new.body), old_edges),
    )
    for line, old_line in lines:
        usual = [factor(one.size, other.size) for one, other in pairwise(old_line) if one.size and other.size]
        for one, other in pairwise(line):
            new, neighbour = (other, one) if other.place in added else (one, other)
            if new.place in added and _is_far(change, new, neighbour, usual) and not amendment.states(new):
                code = "table-shape.far-edge" if new.role == EDGE else "table-shape.far-band"
                yield Finding(say(code, new=new, neighbour=neighbour), new.place)


def _is_far(change: Change, new: Figure, neighbour: Figure, usual: list[Decimal]) -> bool:
    """`usual` are the factors between neighbours in the old table."""
    if not (new.size and neighbour.size) or min(new.size, neighbour.size) < 0:
        return False
    times = factor(new.size, neighbour.size)
    most = max(ORDINARY_FACTOR + 1, 2 * max(usual)) if usual else Decimal(12)
    if new.role == EDGE:  # edges often go up by tens
        return times > max(most, Decimal(10)) if usual else times >= 100
    # Just that factor is still usual for a step down, and for ticks, which go 1, 5, 10, 50.
    return times > most if new.size <= neighbour.size or change.is_step else times >= most


def _odd_one_out(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Finds the one band that was missed, or scaled differently, when all the rest were scaled alike."""
    rows, old = _rows(change.new), _rows(change.old)
    if len(rows) != len(old) or len(rows) < 4:
        return
    ratios = {
        at: new.sizes[1] / was.sizes[1]
        for at, (was, new) in enumerate(zip(old, rows, strict=True))
        if was.sizes[1] > 0 and new.sizes[1] > 0
    }
    usual = median_high(ratios.values()) if len(ratios) > 3 else Decimal(1)
    odd = [at for at, ratio in ratios.items() if ratio != usual]
    if usual == 1 or len(odd) != 1:
        return
    [at] = odd
    row = rows[at]
    if amendment.states(row.high) or amendment.has_words(r"except|but\b|other than|apart"):
        return
    if ratios[at] == 1:  # the first or the last band may be left as it is on purpose
        is_odd = 0 < at < len(rows) - 1 or amendment.title.has(r"all\b|every|throughout|across")
    else:
        is_odd = factor(ratios[at], usual) > Decimal("1.2")
    if is_odd:
        message = say(
            "table-shape.odd-one-out",
            band=row.band.words,
            old=old[at].high,
            new=row.high,
            times=round(usual, 2),
        )
        yield Finding(message, row.high.place)


def edge_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """In a table of ticks or intervals, each band must start on a multiple of its own step."""
    rows = _rows(change.new)
    if not rows or change.is_restated or not change.is_step or not _goes_by_what_it_steps(change):
        return
    unchanged = {(row.band.range.low, row.sizes) for row in _rows(change.old)}
    for row in rows[1:]:
        edge, step = row.band.range.low, row.sizes[1]
        if edge is not None and (edge, row.sizes) not in unchanged and step > 0 and edge % step:
            yield Finding(say("off-step.edge", edge=edge, step=row.high), row.band.place)
            return


def _goes_by_what_it_steps(change: Change) -> bool:
    """An interval may go by the strike, whose edges must be on it, or by the close, whose edges need not."""
    assert change.product
    return _by(change.new) in ("strike", "price") or (
        change.local == change.product.tick_size.local and _by(change.new) == _by(change.old)
    )
