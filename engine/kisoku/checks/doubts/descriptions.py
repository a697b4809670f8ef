"""Doubts a rule whose own words, in `about` or in a reason, no longer agree with its figures."""

from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import ORDINAL, Figure, figures_of
from kisoku.checks.doubts.reading.quantities import Quantity
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Reasons

_OF_THE_PAST = "was|were|from|previous|former|used to|instead of|rather than|not\\b|until|replac|before"


def description_doubts(amendment: Amendment) -> Iterator[Finding]:
    for change in amendment.amended:
        if change.new and not change.is_doubted:
            yield from _reason_doubts(amendment, change)
            yield from _about_doubts(amendment, change)


def _is_among(quantity: Quantity, figures: list[Figure]) -> bool:
    return any(quantity.is_exactly(each) or quantity.face == each.face for each in figures)


def _reason_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    assert change.new
    if not isinstance(change.new.body, Reasons):
        return
    old = change.old.body.reasons if change.old and isinstance(change.old.body, Reasons) else ()
    for when, words in (reason for reason in change.new.body.reasons if reason not in old):
        figures, prose = figures_of(when), amendment.prose(words)
        in_digits = [each for each in prose.quantities if prose.quote(each.span)[0].isdigit()]
        untested = [each for each in in_digits if not _is_among(each, figures)]
        unsaid = [
            each for each in figures if each.size and not any(_is_among(said, [each]) for said in in_digits)
        ]
        if untested and unsaid:
            message = say("stale-words.reason", said=prose.quote(untested[0].span), tested=unsaid)
            yield Finding(message, prose.place(untested[0].span), ((say("place.test"), when.place),))


def _about_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    assert change.new
    if not change.pairing.figures:
        return
    prose, now = amendment.prose(change.new.about), change.figures(change.new)
    is_kept = bool(change.old and change.old.about == change.new.about)
    strays = [
        each
        for each in prose.quantities
        if each.role != ORDINAL and each.face != 1 and not _is_among(each, now)
    ]
    if not is_kept and (prose.has(_OF_THE_PAST) or len(strays) < len(prose.quantities)):
        return
    for said in strays:
        for old, new in change.pairing.figures:
            # A new description that gives a time or a percentage must mean the rule's only one.
            means_it = not is_kept and len(now) == 1 and said.kind is new.kind is not Type.NUMBER
            if said.is_exactly(old) or means_it:
                message = say(
                    "stale-words.about", said=prose.quote(said.span), new=new, about=change.new.about
                )
                yield Finding(message, new.place)
                return
