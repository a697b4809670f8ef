"""Says where a paragraph's label leads from the clause before it, such as from Rule 10(4)(1)c to "(2)"."""

from kisoku.record.documents.placing import labels
from kisoku.record.documents.placing.labels import Level, Start
from kisoku.record.documents.placing.tree import Stack, Tree, key_in

# What a reading of the document loses for each thing that it has to suppose.
WRONG_ORDER, NOT_ON_RECORD, STEP = 4.0, 2.0, 0.3
_IN_SEQUENCE = -1.0


def steps(tree: Tree, stack: Stack, start: Start, text: str) -> list[tuple[Stack, float]]:
    """Returns each place that the label may stand for, with its loss, the likeliest first."""
    if start.is_full:
        key = key_in(start.levels)
        if key in tree.named:
            return [(start.levels, WRONG_ORDER * (tree.order[key] < tree.order.get(key_in(stack), -1)))]
        return [(start.levels, NOT_ON_RECORD * (tree.known(start.levels) is None))]
    first = start.levels[0]
    above = tuple(level for level in stack if level.rank < first.rank)
    found = (*above, *start.levels)
    # The levels between may be left out, as in an excerpt, or be a first paragraph that has no label.
    has_gap = first.rank > (above[-1].rank + 1 if above else labels.TOP) and len(above) < 2
    if has_gap and above and key_in(implied := (*above, Level(1, "1", "(1)"), *start.levels)) in tree.order:
        found = implied
    if tree.names_another(key_in(found), text[start.end :]):
        unknown = (*found[:-1], found[-1]._replace(key=f"{found[-1].key}?"))
        if not has_gap:
            return [(unknown, NOT_ON_RECORD)]
        found = unknown
    here = tree.order.get(key_in(found))
    before = tree.order.get(key_in(stack[: len(above) + 1]), -1) if len(stack) > len(above) else -1
    if here is not None and here > before:
        is_first = tree.children.get(key_in(above), [()])[0] == key_in(found[: len(above) + 1])
        own = (found, _IN_SEQUENCE if is_first or before >= 0 else 0)
        if not has_gap:
            return [own]
    elif here is not None:
        own = (found, WRONG_ORDER)
    else:
        own = (found, NOT_ON_RECORD * (tree.known(found) is None))
    others = _elsewhere(tree, above, start, text, has_gap)
    return sorted(
        [own, *((each, STEP) for each in others if key_in(each) != key_in(found))], key=lambda step: step[1]
    )


def _elsewhere(tree: Tree, above: Stack, start: Start, text: str, has_gap: bool) -> list[Stack]:
    """Finds the later clauses with the same label and title, where the heading above them is missing."""
    ending, here = key_in(start.levels), tree.order.get(key_in(above), -1)
    later = [key for key, at in tree.order.items() if at > here and key[-len(ending) :] == ending]
    titled = [key for key in later if tree.has_title(key, text)]
    if has_gap:
        inside = [key for key in titled if key[: len(above)] == key_in(above)]
        paragraphs = [key for key in later if len(key) == 2 and start.levels[0].rank == labels.PARAGRAPH]
        return list(map(tree.stack, inside or (paragraphs if len(paragraphs) == 1 else ())))
    return list(map(tree.stack, titled[:1]))
