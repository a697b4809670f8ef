"""The words that differ between two versions of a text."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, takewhile
from operator import itemgetter

from markupsafe import Markup, escape

from kisoku.language.japanese import HIRAGANA, KANJI, KATAKANA, has_japanese

# In Japanese, a change of script is the nearest thing to the end of a word.
_SCRIPTS = f"[{KANJI}]+|[{HIRAGANA}]+|[{KATAKANA}]+"
_LETTER = rf"[^\W{KANJI}{HIRAGANA}{KATAKANA}]"
# A regulation writes a number twice, as in "twenty four (24)", and amends both at once.
_SPELT_NUMBER = r"(?:(?i:twen|thir|for|fif|six|seven|eigh|nine)ty )?[A-Za-z-]+ \([0-9][0-9,.]*(?:[a-z]{2})?\)"
_WORD = re.compile(rf"\s+|{_SPELT_NUMBER}|{_SCRIPTS}|{_LETTER}+(?:[.,:-]{_LETTER}+)*%?|.")
_COMPOUND_PART = re.compile(f"[{KANJI}{HIRAGANA}]{{2,}}")
_SHORT = 7  # words and spaces


def marked_words(was: str | None, now: str | None, *, is_prose: bool = False) -> Markup:
    """One text with its deletions and insertions. A short value is replaced whole, unless it is prose."""
    was, now, parts = was or "", now or "", []
    is_short = min(len(_WORD.findall(text)) for text in (was, now)) <= _SHORT and not has_japanese(was)
    for deleted, inserted in [(was, now)] if is_short and not is_prose else stretches(was, now):
        if deleted == inserted:
            parts.append(escape(deleted))
        else:
            marks = (("del", deleted), ("ins", inserted))
            gap = Markup("" if has_japanese(deleted + inserted) else " ")
            parts.append(gap.join(Markup("<{0}>{1}</{0}>").format(*mark) for mark in marks if mark[1]))
    return Markup().join(parts)


def stretches(was: str, now: str) -> Iterator[tuple[str, str]]:
    """Cuts two texts into pairs of old and new words, which are equal where nothing changes.

    Texts with little in common are one pair.
    """
    old, new = _WORD.findall(was), _WORD.findall(now)
    matcher, pairs = SequenceMatcher(None, old, new, False), [(was, now)]
    if list(map(_shape, old)) == list(map(_shape, new)):
        pairs = list(zip(old, new, strict=True))
    elif _are_alike(old, new, matcher):
        spans = (opcode[1:] for opcode in matcher.get_opcodes())
        pairs = [("".join(old[start:end]), "".join(new[first:last])) for start, end, first, last in spans]
    for old_words, new_words in _in_phrases(pairs):
        same = old_words == new_words
        yield from [(old_words, new_words)] if same else filter(any, _narrowed(old_words, new_words))


def _are_alike(old: list[str], new: list[str], matcher: SequenceMatcher[str]) -> bool:
    """Whether a third of the shorter text's words are kept. Any two texts share spaces and full stops."""
    kept = (word for start, _, size in matcher.get_matching_blocks() for word in old[start : start + size])
    same, *whole = (sum(word[0].isalnum() for word in words) for words in (kept, old, new))
    return same > 0 and 3 * same >= min(whole)


def _shape(word: str) -> str:
    """Where only numbers change, each is paired with the one that takes its place."""
    return "0" if word[0].isdecimal() or re.fullmatch(_SPELT_NUMBER, word) else word


def _in_phrases(pairs: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """Joins neighbours of one kind. A lone space between two changes is part of one changed phrase."""
    changed = [deleted != inserted for deleted, inserted in pairs]
    for at in range(1, len(pairs) - 1):
        changed[at] |= pairs[at][0].isspace() and changed[at - 1] and changed[at + 1]
    for _, group in groupby(zip(changed, pairs, strict=True), key=itemgetter(0)):
        deleted, inserted = zip(*(pair for _, pair in group), strict=True)
        yield "".join(deleted), "".join(inserted)


def _narrowed(deleted: str, inserted: str) -> list[tuple[str, str]]:
    """A run of kanji may be several words, so what both runs start or end with is left unmarked."""
    head = _shared_start(deleted, inserted)
    deleted, inserted = deleted[len(head) :], inserted[len(head) :]
    tail = _shared_start(deleted[::-1], inserted[::-1])[::-1]
    return [(head, head), (deleted.removesuffix(tail), inserted.removesuffix(tail)), (tail, tail)]


def _shared_start(one: str, other: str) -> str:
    same = takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))
    found = _COMPOUND_PART.match("".join(letter for letter, _ in same))
    return found[0] if found else ""
