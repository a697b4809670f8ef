"""Finds where a copy of a clause lacks a number that the rules give, or has another in its place."""

from collections.abc import Sequence

from kisoku.record.documents.linking.links import Number
from kisoku.record.documents.on_record.amounts import Amount
from kisoku.record.documents.on_record.mentions import Mention, words_after


def not_found(known: Sequence[Mention], found: set[Amount], unlinked: Sequence[Number]) -> list[Mention]:
    """Lists the mentions that a copy lacks, one for each value. `found` are the amounts that it states.

    One wrong edge leaves its whole row unlinked. The row's other numbers are there, so they are not listed.
    """
    missing = [each for each in known if each.is_expected and found.isdisjoint(each.amounts)]
    present = {each.figure.value for each in unlinked}
    by_value: dict[object, Mention] = {}
    for mention in [each for each in missing if each.figure.value not in present] or missing:
        by_value.setdefault(mention.figure.value, mention)
    return list(by_value.values())


def first_mismatch(
    known: Sequence[Mention], found: set[Amount], unlinked: Sequence[Number]
) -> tuple[Number, Mention] | None:
    """Returns a number of the copy, and the mention of another value whose place it has taken."""
    missing = not_found(known, found, unlinked)
    expected = {each.figure.value for each in known if found.isdisjoint(each.amounts)}
    others = [each for each in unlinked if each.figure.value not in expected]
    pairs = [(number, each) for each in missing for number in others if _is_same_kind(number, each)]
    for number, mention in pairs:
        if number.figure.kind != "number" or _has_same_noun(number, mention):
            return number, mention
    # A summary has other words than the copy, so one number too many and one too few must be enough.
    return pairs[0] if len(missing) == len(others) == len(pairs) == 1 else None


def _is_same_kind(number: Number, mention: Mention) -> bool:
    figure, own = number.figure, mention.figure
    return (figure.kind, figure.is_ordinal, figure.unit) == (own.kind, own.is_ordinal, own.unit)


def _has_same_noun(number: Number, mention: Mention) -> bool:
    following = words_after(number.passage.paragraph.was, number.figure)[:1]
    return bool(following) and following == mention.following[:1]
