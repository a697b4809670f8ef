"""Finds the figures that show what is usual for a rule: its earlier ones, and those of other products."""

from collections.abc import Sequence
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import Figure, figures_in
from kisoku.messages import Message, say

# A figure this many times larger or smaller is far from another. It is less than ten, because a wrong
# zero may come with an ordinary change the other way.
FAR = Decimal("6.5")


def precedents(
    amendment: Amendment, change: Change, like: Figure, *, by_key: bool = False, same_scale: bool = False
) -> list[Figure]:
    """Returns the figures of the same kind and role in the rule's history, and in the same rule elsewhere.

    With `by_key`, a rule of the same name in another group counts too. With `same_scale`, only products on
    the same underlying count, because other prices may be of any size.
    """
    owners = [product.id for _, product in change.products] or [change.owner]
    rules = list(amendment.history(owners[0], change.local).values())
    for product in amendment.products_before:
        if same_scale and not any(amendment.names.are_priced_alike(product.id, owner) for owner in owners):
            continue
        if by_key:
            rules += [
                rule.original for local, rule in product.rules.items() if local.endswith(f".{change.key}")
            ]
        elif change.local in product.rules:
            rules.append(product.rules[change.local].original)
    figures = (each for rule in dict.fromkeys(rules) for each in figures_in(rule.body))
    return [each for each in figures if (each.kind, each.role) == (like.kind, like.role) and each.size]


def evidence(old: Figure | None, known: Sequence[Figure]) -> Message | str:
    """Says what the precedents are, unless they only repeat the old figure."""
    every = sorted([*known, *([old] if old else [])], key=lambda each: each.size or 0)
    if every[0].size == every[-1].size:
        return "" if old else say("doubts.always", value=every[0])
    return say("doubts.range", low=every[0], high=every[-1])
