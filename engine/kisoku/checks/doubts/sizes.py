"""Doubts a figure that is far from the one it replaces, from the rule's history and from its siblings."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.precedents import FAR, evidence, precedents
from kisoku.checks.doubts.reading.figures import (
    ANSWER,
    BUSINESS_DAYS,
    EDGE,
    ORDINAL,
    ORDINARY_FACTOR,
    Figure,
    factor,
)
from kisoku.language.values import Type
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding

_NEAR = Decimal("1.5")
_ENDS = "no\\b|none|zero|stop|end|ceas|abolish|remov|drop|discontinu|suspend|withdraw|without|scrap|only"
_TENFOLD = "tenfold|ten-fold|ten times|10 times|10x|tenth|factor of (ten|10)|(ten|10).for.(one|1)"


def size_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    if change.repeats_others:
        return
    pairs = [
        (old, new) for old, new in change.pairing.figures if old.kind is new.kind and new.role != ORDINAL
    ]
    found = [doubt for old, new in pairs for doubt in _pair_doubts(amendment, change, old, new)]
    # Where a whole table is out by one factor, that is one mistake.
    yield from found[:1] if len(found) > 2 else found


def _pair_doubts(amendment: Amendment, change: Change, old: Figure, new: Figure) -> Iterator[Finding]:
    was, now = old.size, new.size
    if not was or now is None or was < 0 or now < 0 or amendment.states(new):
        return
    if not now:
        counts = [cycle.count.local for _, product in change.products for cycle in product.contracts.cycles]
        if change.local not in counts and new.role == ANSWER and not amendment.has_words(_ENDS):
            yield Finding(say("odd-size.zero", old=old), new.place)
        return
    times = factor(was, now)
    known = precedents(amendment, change, new) if times > ORDINARY_FACTOR else []
    if times > ORDINARY_FACTOR and not _seems_meant(amendment, change, old, new, known):
        code = "odd-size.larger" if now > was else "odd-size.smaller"
        message = say(code, old=old, new=new, times=_rounded(times), evidence=evidence(old, known))
        yield Finding(message.with_fix(_hint(amendment, old, new)), new.place)
    elif new.kind is Type.PERCENTAGE and was <= 1 < now:
        yield Finding(say("odd-size.over-all", old=old, new=new), new.place)


def _seems_meant(
    amendment: Amendment, change: Change, old: Figure, new: Figure, known: Sequence[Figure]
) -> bool:
    """Whether there is enough evidence that a large change is meant."""
    assert old.size and new.size
    times = factor(old.size, new.size)
    has_precedent = any(each.size and factor(each.size, new.size) <= _NEAR for each in known)
    way = 1 if new.size > old.size else -1
    is_announced = any(direction.way == way for direction in amendment.title.directions)
    if _is_factor_stated(amendment, old.size, new.size):
        return True
    if times <= FAR:
        is_a_few_days = new.role == BUSINESS_DAYS and abs(new.size - old.size) <= 5
        # A fifth or five times is what a wrong zero makes of a doubled or halved value.
        is_ordinary = is_announced and (times != 5 or _is_scaled_by_fives(change, new))
        return is_a_few_days or has_precedent or change.pairing.is_rewritten or is_ordinary
    # A wrong zero in the only figure that differs would mean that no change was meant at all.
    in_ladder = any(product.strikes.holds(change.local) for _, product in change.products)
    return times == 10 and change.pairing.is_single and is_announced and has_precedent and not in_ladder


def _is_factor_stated(amendment: Amendment, was: Decimal, now: Decimal) -> bool:
    """Whether the words give the factor, or give another figure that changes by the same factor."""
    times = factor(was, now)
    if times == 10 and amendment.has_words(_TENFOLD):
        return True
    for prose in (amendment.title, amendment.why):
        if any(each.face == times and prose.precedes(each.span, "times|fold") for each in prose.quantities):
            return True
    pairs = (pair for change in amendment.amended for pair in change.pairing.figures)
    return any(
        old.size and new.size and new.size / old.size == now / was and amendment.states(new)
        for old, new in pairs
    )


def _is_scaled_by_fives(change: Change, new: Figure) -> bool:
    """Ticks, intervals and the edges of bands go 1, 5, 10, 50, so a factor of five is one step for them."""
    return change.is_step or new.role == EDGE or change.pairing.is_single


def digit_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Finds a round number that has become an uneven one, as when 2,200 becomes 2,020."""
    pairs = [
        (old, new) for old, new in change.pairing.figures if old.kind is new.kind is Type.NUMBER and old.value
    ]
    ratios = [new.value / old.value for old, new in pairs]
    for (old, new), ratio in zip(pairs, ratios, strict=True):
        if not _is_uneven(new) or new.value < 100 or change.repeats_others or amendment.states(new):
            continue
        # A round factor, or one that several figures share, explains an uneven result.
        is_scaled = ratios.count(ratio) > 1 or (4 * ratio) % 1 == 0 or (10 * ratio) % 1 == 0
        if is_scaled or amendment.has_words("%|per ?cent"):
            continue
        if not any(map(_is_uneven, (old, *precedents(amendment, change, new)))):
            yield Finding(say("odd-size.digits", old=old, new=new), new.place)
            return


def _is_uneven(figure: Figure) -> bool:
    digits = figure.digits.strip("0")
    return len(digits) > 2 and not digits.endswith("5")


def _rounded(times: Decimal) -> Message:
    return say("doubts.times" if times == round(times) else "doubts.about-times", times=round(times))


def _hint(amendment: Amendment, old: Figure, new: Figure) -> Message | None:
    """Offers a figure from the title that would be an ordinary change."""
    for each in amendment.title.quantities:
        is_comparable = each.kind is new.kind and not each.role
        if is_comparable and old.size and each.size and 1 < factor(old.size, each.size) <= ORDINARY_FACTOR:
            return say("doubts.fix-title-says", said=amendment.title.quote(each.span))
    return None
