"""Doubts a title whose direction, such as wider, shorter or halved, is not that of the changes."""

import re
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from typing import Any

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import ANSWER, Figure, factor, seconds_moved, size_of
from kisoku.checks.doubts.reading.prose import COUNT, MOMENT, SIZE, STEP, Direction, Prose, stems
from kisoku.checks.doubts.reading.quantities import Span
from kisoku.checks.doubts.titles.vocabulary import spoken, words_of
from kisoku.language.values import NUMERIC, Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding

_MULTIPLES = {"doubl": Decimal(2), "tripl": Decimal(3), "quadr": Decimal(4), "halv": Decimal("0.5")}
# After these, a comparative says where the amendment applies, or what it is for.
_SCOPE = r"(for|at|in|of|on|among|no|not|never|avoid|prevent|\w+ \w+ to)( the| a| an)?"
_NOT_A_DIRECTION = "than|band|edge|bound|end\\b|tier|price[sd]\\b|premium|dated|time|room|choice"
# 'More flexible' is a quality, and 'longer flexible contracts' is a length.
_QUALITIES = "liquid|active|often|granular|frequent|precise|flexib|even|regular"
_WISHES = r"(want|ask\w* for|request\w*|call\w* for|propos\w*)( to| an?)?|this|we|will|should"
# 'More' and 'tighter' have a plain direction only with one of these.
_MEASURED = {
    COUNT: {"strike", "contract", "serial", "weekly", "holder"},
    SIZE: {"limit", "range", "interval"},
}
_FILLERS = frozenset(
    stems("the a an for of to from by in on it is are be all and its their new option future index")
    + stems("per cent point times")
)
_GAPS = frozenset({"break", "lunch", "recess", "gap", "pre", "auction", "interval", "pause", "between"})
_BOTH = {1, -1}


def direction_doubts(amendment: Amendment) -> Iterator[Finding]:
    # A reason also tells what the market has done, so it counts only where the title gives no direction.
    prose = amendment.title if amendment.title.directions else amendment.why
    for phrase in prose.phrases:
        direction = next(prose.directions_in(phrase), None)
        if not direction or not _is_a_claim(amendment, prose, direction, phrase):
            continue
        words = _words_around(amendment, prose, direction, phrase) - _FILLERS - set(prose.price_words)
        needs_a_measure = direction.kind == COUNT or direction.word.startswith("tight")
        if needs_a_measure and words and not words & _MEASURED[direction.kind]:
            continue
        changes = _changes_meant(amendment, prose, words)
        if not changes or any(each.is_doubted or direction.word in words_of(each) for each in changes):
            continue
        about = {"words": amendment.name_of(prose), "said": prose.quote(direction.span)}
        others = ((say("place.words"), prose.place(direction.span)),)
        if change := _going_the_other_way(changes, direction, words):
            assert change.old and change.new
            old, new = next(iter(change.pairing.figures), (change.old.text, change.new.text))
            message = say("title-disagrees.direction", rule=change.local, old=old, new=new, **about)
            yield Finding(message, change.place, others)
        elif found := _not_multiplied(prose, direction, changes):
            change, old, new = found
            message = say("title-disagrees.direction", rule=change.local, old=old, new=new, **about)
            yield Finding(message, new.place, others)


def _is_a_claim(amendment: Amendment, prose: Prose, direction: Direction, phrase: Span) -> bool:
    """Whether a word of direction says what the amendment does."""
    word, kind, _, span = direction
    if prose.follows(span, _SCOPE) or prose.precedes(span, _NOT_A_DIRECTION):
        return False
    if kind == COUNT and prose.precedes(span, _QUALITIES):
        return False
    # 'Reduce halts by widening the ranges' goes both ways.
    if any(prose.directions_in((span[1], phrase[1]))) and prose.precedes(span, r".*\b(by|through|via)\b"):
        return False
    is_an_order = span[0] == 0 and not word.endswith(("er", "ed", "ing", "more"))
    return prose is amendment.title or is_an_order or prose.follows(span, _WISHES)


def _words_around(amendment: Amendment, prose: Prose, direction: Direction, phrase: Span) -> set[str]:
    """Returns the words that say what goes up or down. They end where the purpose or the means begins."""
    before, after = prose.plain[phrase[0] : direction.span[0]], prose.plain[direction.span[1] : phrase[1]]
    after = re.split(r" (?:to|so) (?!the | *\d)| by ", after)[0]
    return spoken(f"{before} {after}" if prose is amendment.title else " ".join(after.split()[:4]))


def _changes_meant(amendment: Amendment, prose: Prose, words: set[str]) -> list[Change]:
    """Returns the changes that some words are most likely about."""
    words = {word for word in words if not word.isdigit()}
    scores = {change: len(words & words_of(change)) for change in amendment.amended}
    best = max(scores.values(), default=0)
    is_about_all = prose is amendment.title and not words and len(prose.phrases) == 1
    return [change for change, score in scores.items() if score == best and (best or is_about_all)]


def _going_the_other_way(changes: list[Change], direction: Direction, words: set[str]) -> Change | None:
    """Returns a change that goes against a direction, unless another one goes with it."""
    ways = {change: _ways(change, direction.kind, words) for change in changes}
    if any(direction.way in found for found in ways.values()):
        return None
    against = [change for change, found in ways.items() if found]
    return min(against, key=lambda each: each.repeats_others, default=None)


def _not_multiplied(
    prose: Prose, direction: Direction, changes: list[Change]
) -> tuple[Change, Figure, Figure] | None:
    """Where the words say 'double' or 'halve' and no figure is, returns a change with its two figures."""
    multiple = next((times for start, times in _MULTIPLES.items() if direction.word.startswith(start)), None)
    if not multiple or prose.follows(direction.span, "than|nearly|almost|about|roughly"):
        return None
    if not all(change.old and change.new and not change.pairing.added for change in changes):
        return None
    found = []
    for change in changes:
        for old, new in change.pairing.figures:
            if old.size and new.size and not change.is_trigger:
                # Doubling the strikes halves their interval.
                wanted = [old.size * multiple, *([old.size / multiple] if change.is_step else [])]
                if any(_is_close(size, old.size, new.size) for size in wanted):
                    return None
                found.append((change, old, new))
    return min(found, key=lambda each: each[0].repeats_others, default=None)


def _is_close(wanted: Decimal, old: Decimal, new: Decimal) -> bool:
    """Allows for rounding, as when half of 9 is given as 4 or 5."""
    if wanted <= 0 or new <= 0:
        return False
    return factor(wanted, new) <= Decimal("1.05") or (wanted % 1 != 0 and abs(wanted - new) < 1 < old)


def _ways(change: Change, kind: str, words: set[str]) -> set[int]:
    """Returns the directions in which a change goes, in one sense of 'more' and 'less'.

    Where the direction cannot be told, both are returned, so that no title is contradicted.
    """
    if not (change.old and change.new and change.product and change.sides[0]):
        return _BOTH
    if kind == STEP:
        if change.is_step:
            return _answer_ways(change)
        return set() if change.kind is Type.NUMBER else _BOTH
    if kind == MOMENT:
        return _answer_ways(change) if change.kind in (Type.TIME, Type.DATE) else _BOTH
    if change.kind is Type.TIME:
        if words & _GAPS or kind == COUNT:
            return _BOTH
        # A session is longer if it closes later or opens earlier.
        sessions = change.product.sessions.by_name.values()
        opens = any(each.opening_auction.local == change.local for each in sessions)
        return {-way if opens else way for way in _answer_ways(change)}
    # A finer interval gives more strikes and a narrower ladder.
    if change.is_step and kind == COUNT:
        return {-way for way in _answer_ways(change)}
    if change.is_step and not words & {change.key, "tick", "step", "interval"}:
        return _BOTH
    if kind == COUNT and change.kind not in (Type.NUMBER, Type.PERIOD, Type.DURATION):
        return _BOTH
    if change.pairing.added or change.pairing.turns:
        is_plain_size = kind == SIZE and change.kind in NUMERIC and not change.is_step
        return _answer_ways(change) if is_plain_size else _BOTH
    written = {way for old, new in change.pairing.figures if (way := _way(old.value, new.value))}
    if change.kind in (Type.TEXT, Type.YES_NO):
        return written if words & {"threshold", "minimum", "holder", "period"} else _BOTH
    if change.kind is Type.DATE or any(new.role != ANSWER for _, new in change.pairing.figures):
        return written | _answer_ways(change)
    return _answer_ways(change) if change.product.rule_set.compiled(change.local).inputs else written


def _answer_ways(change: Change) -> set[int]:
    return {way for case in change.cases if (way := _way(case.was.value, case.now.value))} or _BOTH


def _way(old: Any, new: Any) -> int:
    if isinstance(old, time) and isinstance(new, time):
        old, new = 0, seconds_moved(old, new)
    elif not (isinstance(old, date) and isinstance(new, date)):
        old, new = size_of(old), size_of(new)
    return 0 if old is None or new is None else int(new > old) - int(new < old)
