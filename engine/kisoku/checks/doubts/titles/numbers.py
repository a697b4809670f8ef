"""Doubts a title or a reason that gives a figure which the changes do not have."""

from collections.abc import Iterator
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import (
    ANSWER,
    BUSINESS_DAYS,
    DAY,
    ORDINAL,
    Figure,
    factor,
    figures_in,
    seconds_moved,
)
from kisoku.checks.doubts.reading.prose import stems
from kisoku.checks.doubts.reading.quantities import Quantity
from kisoku.checks.doubts.titles.claims import Claim, claims_in
from kisoku.checks.doubts.titles.entries import entry_doubts
from kisoku.checks.doubts.titles.implied import follows_from_rules, is_a_difference, is_among
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding

_ROUGHLY = "about|around|roughly|nearly|almost|over|under|some|approximately|than"
_RELATIVE = r"extension|rise|reduction|up\b|down\b|add|new\b|drop|remov"
_OF_TRIGGERS = "top|trigger|replenish|remain|left"


def number_doubts(amendment: Amendment) -> Iterator[Finding]:
    for claim in claims_in(amendment):
        changes = [each for each in amendment.amended if not each.is_trigger or claim.prose.has(_OF_TRIGGERS)]
        candidates = _candidates(claim, changes)
        if not candidates or _is_true(amendment, claim, changes) or _is_roughly_true(claim, candidates):
            continue
        change, figure = min(
            candidates, key=lambda each: (each[0].repeats_others, _distance(claim.said, each[1]))
        )
        if not change.is_doubted:
            yield _finding(amendment, claim, change, figure)
        return
    yield from entry_doubts(amendment)


def _finding(amendment: Amendment, claim: Claim, change: Change, figure: Figure) -> Finding:
    if old := next((old for old, new in change.pairing.figures if new is figure), None):
        what = say("doubts.goes", rule=change.local, old=old, new=figure)
    else:
        what = say("doubts.has", rule=change.local, new=figure)
    code = "title-disagrees.old-number" if claim.gives_old_value else "title-disagrees.number"
    message = say(code, words=amendment.name_of(claim.prose), said=claim.quote, change=what)
    return Finding(message, figure.place, ((say("place.words"), claim.prose.place(claim.said.span)),))


def _candidates(claim: Claim, changes: list[Change]) -> list[tuple[Change, Figure]]:
    """Lists the new figures that a claim could be about."""
    figures = [(change, new) for change in changes for _, new in change.pairing.figures]
    for change in changes:
        added = change.pairing.added
        figures += [(change, new) for new in added if change.kind is not Type.DATE or new.role == ORDINAL]
    found = [(change, new) for change, new in figures if _is_comparable(claim.said, change, new)]
    if claim.said.kind is Type.NUMBER and not claim.is_after_to:
        found = [(change, new) for change, new in found if new.kind is not Type.PERCENTAGE]
    if claim.gives_old_value or claim.gives_difference:
        return found
    # A figure that the words give correctly in another place is not the one that is meant here.
    return [
        (change, new)
        for change, new in found
        if not any(each.is_exactly(new) for each in claim.prose.quantities)
    ]


def _is_comparable(said: Quantity, change: Change, figure: Figure) -> bool:
    if said.role == ORDINAL or figure.role == ORDINAL:
        return figure.role in (ORDINAL, BUSINESS_DAYS) and said.kind is Type.NUMBER
    if figure.kind is Type.TIME:
        return said.kind is Type.TIME or (said.kind is Type.DURATION and said.size < DAY and bool(change.old))
    if not figure.size or not said.size or said.kind is Type.TIME or figure.size < 0:
        return False
    if figure.kind is Type.NUMBER and said.is_days:
        return figure.role == BUSINESS_DAYS or "period" in stems(change.local)
    if said.kind is Type.NUMBER and figure.kind is not Type.DURATION:
        return bool(figure.face) and _distance(said, figure) <= 12
    return said.kind is figure.kind and factor(said.size, figure.size) <= 100


def _distance(said: Quantity, figure: Figure) -> Decimal:
    """Measures how far apart two figures are: in seconds for times of day, and otherwise as a factor."""
    if said.kind is Type.TIME or figure.kind is Type.TIME:
        return Decimal(abs(seconds_moved(said.size, figure.value)) if said.kind is figure.kind else 0)
    ours, theirs = (said.size, figure.size) if said.kind is figure.kind else (said.face, figure.face)
    return factor(ours, theirs) if ours and theirs else Decimal(1000)


def _is_true(amendment: Amendment, claim: Claim, changes: list[Change]) -> bool:
    prose, said = claim.prose, claim.said
    old = [figure for change in changes for figure in change.figures(change.old)]
    new = [figure for change in changes for figure in change.figures(change.new)]
    if not claim.gives_difference and is_among(said, _unchanged_figures(amendment, claim)):
        return True
    was_so = is_among(said, old) or follows_from_rules(amendment, said, of_old=True)
    if claim.gives_old_value:
        return was_so or _is_a_range(claim, new)
    if claim.gives_difference:
        adds_or_repeals = any(change.pairing.added or not change.new for change in changes)
        return is_a_difference(prose, said, changes) or (adds_or_repeals and is_among(said, [*old, *new]))
    is_so = is_among(said, new) or follows_from_rules(amendment, said, of_old=False)
    if claim.gives_new_value:
        return is_so
    # 'A 30-minute extension' is a difference, and 'halts of one minute' is not.
    may_be_relative = bool(prose.directions or prose.has(_RELATIVE)) and not claim.follows("of")
    return is_so or was_so or (may_be_relative and is_a_difference(prose, said, changes))


def _is_roughly_true(claim: Claim, candidates: list[tuple[Change, Figure]]) -> bool:
    sizes = [figure.size for _, figure in candidates if figure.kind is claim.said.kind and figure.size]
    return claim.follows(_ROUGHLY) and any(factor(size, claim.said.size) < Decimal("1.2") for size in sizes)


def _is_a_range(claim: Claim, figures: list[Figure]) -> bool:
    """'From 200 to 500' may name a band, and 'from 9:00 to 11:30' a session."""
    edges = [figure for figure in figures if figure.role != ANSWER or figure.kind is Type.TIME]
    return bool(claim.following and is_among(claim.said, edges) and is_among(claim.following, edges))


def _unchanged_figures(amendment: Amendment, claim: Claim) -> Iterator[Figure]:
    """Yields the figures of related rules that do not change. A title may use them for its subject."""
    if claim.is_after_to:
        return
    changed = {change.local for change in amendment.amended}
    gives_a_count = claim.precedes(r"(\w+ ){0,3}(side|strikes\b|contracts)")
    for change in amendment.amended:
        if not (product := change.sides[1]):
            continue
        section = change.local.partition(".")[0]
        for local, rule in product.rules.items():
            is_count = local.endswith(("each_side", "top_up_at", "count", "total"))
            if local in changed or (gives_a_count and is_count):
                continue
            if local.startswith(f"{section}.") or change.is_linked_to(local, product):
                yield from figures_in(rule.body)
