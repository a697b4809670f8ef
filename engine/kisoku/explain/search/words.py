"""Cuts text into the words that are compared, and corrects typing mistakes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

Phrase = tuple[str, ...]

# Japanese has no spaces, so each of its characters is a word, and a Japanese term is a phrase of them.
_WORD = re.compile(r"[a-z]+|[0-9]{4}-[0-9]{2}(?:-[0-9]{2})?(?![0-9])|[0-9]+(?:[.:][0-9]+)?|[^\W_]")
_IGNORED = re.compile(r"(?<=[0-9]),(?=[0-9]{3})|['’]s\b")
_SMALL_WORDS = {
    *("a", "an", "the", "of", "for", "to", "in", "on", "at", "by", "with", "from", "about", "and", "or"),
    *("is", "are", "was", "be", "do", "does", "can", "it", "its", "that", "this", "there", "please"),
    *("i", "we", "me", "my", "our", "what", "when", "where", "which", "who", "how"),
}
_ENDINGS = (("ies", "y"), ("sses", "ss"), ("ss", "ss"), ("s", ""))
_TWO_TYPOS_FROM = 7  # letters


@lru_cache(maxsize=16384)
def words_in(text: str) -> Phrase:
    """Lists the words as they are spelt, in lower case and without the small ones."""
    plain = _IGNORED.sub("", unicodedata.normalize("NFKC", text).casefold())
    return tuple(word for word in _WORD.findall(plain) if word not in _SMALL_WORDS)


@lru_cache(maxsize=16384)
def stem(word: str) -> str:
    """Gives 'list', 'lists', 'listed' and 'listing' one form."""
    if len(word) < 3 or not word.isalpha():
        return word.removeprefix("0") if ":" in word else word
    word = next((word.removesuffix(old) + new for old, new in _ENDINGS if word.endswith(old)), word)
    shorter = re.sub(r"(?:ing|ed|e)$", "", word)
    return re.sub(r"([^aeiousf])\1$", r"\1", shorter) if len(shorter) > 3 else word


def phrase_of(text: str) -> Phrase:
    return tuple(map(stem, words_in(text)))


def is_latin(word: str) -> bool:
    return word.isascii()


class Vocabulary:
    """The words that there are to find. A word of the `headings` is the likeliest correction of a typo."""

    def __init__(self, headings: Iterable[str], texts: Iterable[str]) -> None:
        listed = list(map(words_in, headings))
        self._counts = Counter(word for words in listed for word in words)
        self._in_headings = set(self._counts)
        self._neighbours = {pair for words in listed for pair in pairwise(words)}
        self._counts.update(word for text in texts for word in words_in(text))
        self._stems = set(map(stem, self._counts))

    def __contains__(self, word: str) -> bool:
        return stem(word) in self._stems

    def meant(self, typed: str, before: str, after: str) -> list[str]:
        """Returns the known words that were most likely meant between two others, or the one typed."""
        if typed in self or not (typed.isalpha() and is_latin(typed)) or not 3 <= len(typed) <= 30:
            return [typed]

        def likeliest(words: Iterable[str]) -> list[str]:
            def likelihood(word: str) -> tuple[int, bool, int, str]:
                in_context = len(self._neighbours & {(before, word), (word, after)})
                return in_context, word in self._in_headings, self._counts[word], word

            return sorted(words, key=likelihood)[-1:]

        halves = ([typed[:at], typed[at:]] for at in range(2, len(typed) - 2))
        return (
            likeliest(word for word in self._counts if _is_typo(typed, word, 1))
            or next((pair for pair in halves if all(map(self._counts.get, pair))), [])
            or likeliest(word for word in self._counts if len(typed) > 3 and word.startswith(typed))
            or likeliest(word for word in self._counts if _is_typo(typed, word, 2))
            or [typed]
        )


def _is_typo(typed: str, word: str, most: int) -> bool:
    """Short words are too alike for every change of a letter to be a typo: 'tax' is not 'max'."""
    if len(typed) == 3:
        return (
            most == 1
            and (typed[0], typed[-1], len(word)) == (word[0], word[-1], 4)
            and _within(typed, word, 1)
        )
    starts_alike = typed[0] == word[0] or typed[:2] == word[1::-1]
    if most == 2:
        return len(typed) >= _TWO_TYPOS_FROM and starts_alike and _within(typed, word, 2)
    return len(word) > 3 and (starts_alike or len(typed) > 4) and _within(typed, word, 1)


def _within(one: str, other: str, typos: int) -> bool:
    """A typo is a letter added, left out or changed, or two letters that have changed places."""
    if abs(len(one) - len(other)) > typos:
        return False
    at = next((at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), None)
    if at is None or not typos:
        return at is None
    one, other = one[at:], other[at:]
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    rests += [(one[2:], other[2:])] if one[:2] == other[1::-1] else []
    return any(_within(*rest, typos - 1) for rest in rests)
