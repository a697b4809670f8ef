"""Doubts a figure whose unit has changed, such as a dropped percent sign or minutes for seconds."""

from collections.abc import Iterable, Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import ORDINARY_FACTOR, Figure, factor
from kisoku.checks.doubts.reading.pairs import Pair
from kisoku.language.values import NUMERIC, Type, show
from kisoku.market.exchange import Product
from kisoku.messages import say
from kisoku.rulebook.findings import Edit, Finding


def unit_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    for pair in change.pairing.figures:
        old, new = pair
        if {old.kind, new.kind} == NUMERIC and new.value:
            code = "odd-unit.percent-dropped" if old.kind is Type.PERCENTAGE else "odd-unit.percent-added"
            meant = _as_percentage(pair)
            fix = say("general.did-you-mean", name=meant) if meant else None
            message = say(code, old=old, new=new, worth=show(new.value, old.kind))
            yield Finding(message.with_fix(fix), new.place, edit=percent_edit(pair))
        elif old.kind is new.kind is Type.DURATION and not amendment.states(new):
            yield from _duration_doubts(old, new)
    for turn in (turn for turn in change.pairing.turns if turn.kind == "days"):
        is_business = "business" in turn.new
        words = "business|trading day|working" if is_business else r"calendar|weeks?\b|months?\b"
        if not amendment.has_words(words):
            code = "odd-unit.business-days" if is_business else "odd-unit.calendar-days"
            yield Finding(say(code, old=turn.old, new=turn.new), turn.place)
    yield from _type_doubts(amendment, change)


def percent_edit(pair: Pair) -> Edit | None:
    meant = _as_percentage(pair)
    return Edit.replacing(pair.new.place, pair.new.text, meant) if meant else None


def _as_percentage(pair: Pair) -> str | None:
    """Returns what a number was meant to be, if just one reading of it is near the old percentage."""
    old, new = pair
    if (old.kind, new.kind) != (Type.PERCENTAGE, Type.NUMBER) or min(old.value, new.value) <= 0:
        return None
    near = (each for each in (new.value / 100, new.value) if factor(each, old.value) <= ORDINARY_FACTOR)
    return next((show(each, Type.PERCENTAGE) for each in near), None)


def _duration_doubts(old: Figure, new: Figure) -> Iterator[Finding]:
    was, now = (figure.text.split()[1].removesuffix("s") for figure in (old, new))
    if was != now and old.size and new.size and old.face and new.face:
        times = factor(old.size, new.size)
        # The number would have been an ordinary change in the old unit.
        if (
            times > ORDINARY_FACTOR
            and factor(old.face, new.face) <= min(ORDINARY_FACTOR, times / 2)
            and (times > 6 or old.face == new.face)
        ):
            meant = f"{new.face} {was}{'' if new.face == 1 else 's'}"
            fix = say("general.did-you-mean", name=meant) if new.face != old.face else None
            yield Finding(
                say("odd-unit.duration", old=old, new=new, was=was, now=now).with_fix(fix), new.place
            )


def _type_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Compares the type of a whole rule with what it was or, if it is new, with that of its siblings."""
    kind = change.kind
    if kind is None or kind is Type.UNKNOWN or change.is_prose:
        return
    if any({old.kind, new.kind} == NUMERIC for old, new in change.pairing.figures):
        return  # that is reported as a percent sign
    own = _kinds(change.local, filter(None, [change.sides[0]]))
    usual = own or _kinds(change.local, amendment.products_before)
    if len(usual) == 1 and kind not in usual and not {kind, *usual} <= {Type.DURATION, Type.PERIOD}:
        code = "odd-unit.type" if own else "odd-unit.siblings-type"
        yield Finding(say(code, rule=change.local, was=usual.pop().noun, now=kind.noun), change.place)


def _kinds(local: str, products: Iterable[Product]) -> set[Type]:
    return {each.rule_set.compiled(local).kind for each in products if local in each.rules} - {Type.UNKNOWN}
