"""Matches the words of a title with those in the paths of the changed rules, and points at the words."""

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.prose import stems
from kisoku.checks.doubts.reading.quantities import Span
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding

# A word in a rule's path, and what people also say for it. Plurals are as `stems` leaves them.
_SYNONYMS = {
    "strike": "ladder grid",
    "interval": "spacing spaced apart",
    "side": "width",
    "session": "hour open close start finish",
    "opening": "open start",
    "closing": "close finish",
    "dcb": "breaker",
    "halt": "pause",
    "contract": "expiry expirie month weeklie listing maturitie",
    "settlement": "settle",
    "report": "reporting",
    "multiplier": "size unit",
    "expiry": "deadline cutoff",
    "due": "deadline",
}


def spoken(text: str) -> set[str]:
    """Returns the words of some prose, with the words that rules use for them."""
    words = set(stems(text))
    return words | {word for word, others in _SYNONYMS.items() if not words.isdisjoint(others.split())}


def words_of(change: Change) -> set[str]:
    """Returns the words of a rule's path. A test is also known by the names of the things that it tests."""
    words = set(stems(change.local)) - {"at", "on", "to", "up", "each", "of"}
    if change.product and change.kind in (Type.TEXT, Type.YES_NO) and change.pairing.figures:
        lines = "".join(figure.place.source_line for _, figure in change.pairing.figures)
        inputs = [name for name in change.product.rule_set.inputs(change.local) if name in lines]
        words |= {"threshold", "minimum", *(word for name in inputs for word in stems(name))}
    return words


def at_title(amendment: Amendment, code: str, span: Span, change: Change, **details: object) -> Finding:
    """Returns a finding that points at some words of the title, and also at a change."""
    message = say(code, said=amendment.title.quote(span), **details)
    return Finding(message, amendment.title.place(span), ((say("place.change"), change.place),))
