"""Lines up the old and the new text of a rule, to find which figure or word took the place of which."""

from difflib import SequenceMatcher

from kisoku.checks.doubts.reading.figures import (
    TEST,
    Figure,
    edges_in,
    figures_in,
    figures_of,
    rows_of,
    tree_of,
)
from kisoku.checks.doubts.reading.formula_pairing import pair_formulas, shape_of
from kisoku.checks.doubts.reading.pairs import Pairing, Turn
from kisoku.language.literals import narrow
from kisoku.rulebook.rules import Band, Body, Reasons, Table
from kisoku.rulebook.yaml_tree import Text


def paired(old: Body, new: Body) -> Pairing:
    found = Pairing()
    if isinstance(old, Text) and isinstance(new, Text):
        pair_formulas(found, old, new)
    elif isinstance(old, Table) and isinstance(new, Table) and _by(old) == _by(new):
        _tables(found, old, new)
    elif isinstance(old, Reasons) and isinstance(new, Reasons):
        _reasons(found, old, new)
    else:
        found.added, found.is_rewritten = figures_in(new), True
    return found


def _by(table: Table) -> list[str]:
    return narrow(table.by).split()


def _tables(found: Pairing, old: Table, new: Table) -> None:
    was, now, old_rows, new_rows = edges_in(old), edges_in(new), rows_of(old), rows_of(new)
    if len(old_rows) == len(new_rows) and len(was) == len(now) and not _has_slid(was, now):
        edges, rows = list(zip(was, now, strict=True)), list(zip(old_rows, new_rows, strict=True))
    else:
        edges = [(one, other) for one in was for other in now if one.value == other.value]
        rows = [(one, other) for one in old_rows for other in new_rows if _is_same_band(one, other)]
        _added_and_lost_bands(found, old, new)
    for one, other in edges:
        found.pair(one, other)
    for before, after in rows:
        pair_formulas(found, before.then, after.then)
    for one, other in edges:
        old_word, new_word = _edge_word(old_rows, one), _edge_word(new_rows, other)
        if old_word != new_word:
            found.turns.append(Turn("edge", f"{old_word} {one}", f"{new_word} {other}", other.place))


def _edge_word(rows: list[Band], edge: Figure) -> str:
    is_included = {row.range.low: row.range.low_included for row in rows}
    return "from" if is_included[edge.value] else "above"


def _added_and_lost_bands(found: Pairing, old: Table, new: Table) -> None:
    old_rows, new_rows = rows_of(old), rows_of(new)
    old_edges = [edge.value for edge in edges_in(old)]
    added_edges = [edge for edge in edges_in(new) if edge.value not in old_edges]
    added_rows = [row for row in new_rows if not any(_is_same_band(each, row) for each in old_rows)]
    # Where a band is split, one half keeps the old answer.
    answers = {each.value for row in old_rows for each in figures_of(row.then)}
    added_answers = [each for row in added_rows for each in figures_of(row.then) if each.value not in answers]
    found.added += [*added_edges, *added_answers]
    found.is_rewritten = added_edges == edges_in(new) and len(old_edges) > 1
    if len(old_rows) - len(new_rows) == 1 and not found.is_rewritten and not (added_edges and added_answers):
        gone = next((row for row in old_rows if all(row.then != each.then for each in new_rows)), None)
        if gone:
            found.turns.append(Turn("band", gone.range.words(gone.kind), gone.then, new.by.place))


def _has_slid(was: list[Figure], now: list[Figure]) -> bool:
    """Whether one band was dropped and another added, so that the rows between them have moved along."""
    old, new = ([edge.value for edge in edges] for edges in (was, now))
    moved = [one for one, other in zip(old, new, strict=True) if one != other]
    return len(moved) > 1 and len(set(old) - set(new)) == 1


def _is_same_band(old: Band, new: Band) -> bool:
    return (old.range.low, old.range.high, old.names) == (new.range.low, new.range.high, new.names)


def _reasons(found: Pairing, old: Reasons, new: Reasons) -> None:
    left = dict(enumerate(old.reasons))
    for when, words in new.reasons:
        scores = {at: _likeness(reason, (when, words)) for at, reason in left.items()}
        best = max(scores, key=scores.__getitem__, default=None)
        # A new reason must not take the place of an old one that is still there further down.
        if best is None or scores[best] < 0.7 or (left[best] != (when, words) and left[best] in new.reasons):
            found.added += figures_of(when, TEST)
        else:
            pair_formulas(found, left.pop(best)[0], when, TEST)
    if len(new.reasons) < len(old.reasons):
        found.turns += [Turn("reason", said, "", new.otherwise.place) for _, said in left.values()]


def _likeness(old: tuple[Text, Text], new: tuple[Text, Text]) -> float:
    """Scores two reasons: 1 if their tests have the same shape, and up to 1 more for their words."""
    was, now = (shape_of(tree) if (tree := tree_of(when)) else when for when, _ in (old, new))
    return (was == now) + SequenceMatcher(None, " ".join(old), " ".join(new)).ratio()
