"""Reads from the gaps between listed strikes what a ladder's interval may have become."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from kisoku.errors import NotOnRecord
from kisoku.language.tables import Range
from kisoku.language.values import trimmed
from kisoku.market.strikes.daily import Addition
from kisoku.market.strikes.intervals import STRIKE
from kisoku.market.strikes.ladders import Ladder
from kisoku.market.term import Term
from kisoku.reconcile.detective.guess import Edit, Guess, text
from kisoku.reconcile.detective.numbers import numbers_behind
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.filed import strikes_in
from kisoku.reconcile.report import Misfit
from kisoku.rulebook.rules import Band, Table

_MOST_GAPS = 5
_ROUND = [Decimal(digit).scaleb(power) for power in range(-2, 10) for digit in (1, 2, 3, 5)]


def interval_edits(
    trial: Trial, guess: Guess, term: Term[Decimal], cases: Sequence[tuple[Misfit, Addition]]
) -> Iterator[list[Edit]]:
    """For each gap that the misfits suggest, the ways of writing it into the rule."""
    gaps, numbers = _gaps(trial, cases), list(numbers_behind(trial.product(guess), term))
    tables = {each.local: each.body for each in numbers if _is_by_strike(each.body)}
    for gap in sorted(gaps, key=lambda gap: (-len(gaps[gap]), gap))[:_MOST_GAPS]:
        plain = [each.set_to(gap, 1) for each in numbers if each.local not in tables and each.value != gap]
        if plain:
            yield plain
        for local, table in tables.items():
            assert isinstance(table, Table)
            yield [_table_edit(trial, guess, local, each) for each in _with_gap(table, gap, gaps[gap])]


def with_fewer_bands(trial: Trial, guess: Guess, edit: Edit) -> Iterator[Edit]:
    """A table of intervals, with one of its new edges taken out."""
    if isinstance(table := edit.body, Table) and _is_by_strike(table):
        for lower, upper in pairwise(table.bands):
            if upper.range.low in _edges_on_record(trial, guess, edit.local):
                continue
            for kept in lower, upper:
                joined = _with_band(table, lower.range.joined(upper.range), kept.then)
                yield _table_edit(trial, guess, edit.local, joined)


def _table_edit(trial: Trial, guess: Guess, local: str, table: Table) -> Edit:
    """Each new edge counts against a table, and more so if it is not a round number."""
    new = _edges(table) - _edges_on_record(trial, guess, local)
    return Edit(local, table, 1 + min(sum(0.02 if edge in _ROUND else 0.05 for edge in new), 0.3))


def _edges_on_record(trial: Trial, guess: Guess, local: str) -> set[Decimal]:
    body = trial.product(Guess(guess.day)).rules[local].body
    return _edges(body) if isinstance(body, Table) else set()


def _edges(table: Table) -> set[Decimal]:
    return {edge for band in table.bands for edge in (band.range.low, band.range.high) if edge}


def _is_by_strike(body: object) -> bool:
    return isinstance(body, Table) and body.by == STRIKE and not body.bands[0].names


def _gaps(trial: Trial, cases: Sequence[tuple[Misfit, Addition]]) -> dict[Decimal, list[Decimal]]:
    """Each gap beside a misfit that is not the ladder's interval, with the strikes at which it starts."""
    found, listed = defaultdict(list), trial.boards[-1].listed
    for misfit, addition in cases:
        assert misfit.strike
        strikes = sorted(strikes_in(listed[misfit.underlying][misfit.contract].strikes))
        first, last = bisect_left(strikes, misfit.strike) - 1, bisect_right(strikes, misfit.strike)
        # Past the end of the listed strikes, the last gap is the only evidence.
        for at in range(max(min(first, len(strikes) - 2), 0), min(max(last, 1), len(strikes) - 1)):
            low, gap = strikes[at], strikes[at + 1] - strikes[at]
            if not low % gap and not _is_on_grid(addition.ladder, low, gap):
                found[trimmed(gap)].append(low)
    return found


def _is_on_grid(ladder: Ladder | None, low: Decimal, gap: Decimal) -> bool:
    try:
        return bool(ladder and ladder.grid.holds(low) and ladder.grid.above(low) == low + gap)
    except NotOnRecord:
        return False


def _with_gap(table: Table, gap: Decimal, starts: Sequence[Decimal]) -> Iterator[Table]:
    """The new band may end where the evidence does, at a round number, or at an edge that the table has."""
    edges, ordered = sorted(_edges(table)), sorted(starts)
    # A stray gap far from the rest should not stretch the band.
    stray = len(ordered) // 10
    for low, high in {(ordered[0], ordered[-1] + gap), (ordered[stray], ordered[-1 - stray] + gap)}:
        below = next((edge for edge in reversed(edges) if edge <= low), None)
        above = next((edge for edge in edges if edge >= high), None)
        lows = [each for each in _ROUND if (below or 0) < each <= low][-2:]
        highs = [each for each in _ROUND if high <= each and (above is None or each < above)][:2]
        for start in dict.fromkeys([below, *reversed(lows), low]):
            for end in dict.fromkeys([above, *highs, high]):
                yield _with_band(table, Range(start, start is not None, end, False), f"{gap:f}")


def _with_band(table: Table, where: Range, interval: str) -> Table:
    """The table with one interval throughout a range. Bands that come to have the same one are joined."""
    lower, upper = list[Band](), list[Band]()
    for band in sorted(table.bands, key=lambda band: band.range.low or 0):
        old = band.range
        if where.low is not None and (old.low or 0) < where.low:
            is_cut = old.high is None or old.high >= where.low
            lower.append(
                band._replace(range=old._replace(high=where.low, high_included=False)) if is_cut else band
            )
        if where.high is not None and (old.high is None or old.high > where.high):
            is_cut = (old.low or 0) <= where.high
            upper.append(
                band._replace(range=old._replace(low=where.high, low_included=True)) if is_cut else band
            )
    bands: list[Band] = []
    for band in (*lower, table.bands[0]._replace(range=where, then=text(interval)), *upper):
        if bands and bands[-1].then.replace(",", "") == band.then.replace(",", ""):
            bands[-1] = bands[-1]._replace(range=bands[-1].range.joined(band.range))
        else:
            bands.append(band)
    return table._replace(bands=tuple(bands))
