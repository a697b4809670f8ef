"""Reads a question as a list of topics, each with all the ways in which a rulebook may say it."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from kisoku.explain.search.words import Phrase, Vocabulary, is_latin, phrase_of, stem, words_in
from kisoku.language.japanese import HIRAGANA
from kisoku.messages import Message, say
from kisoku.rulebook.terms import MarketTerm

_MOST_WORDS = 60
_JAPANESE_TYPO_FROM = 4  # characters, of which one may be wrong


class Topic(NamedTuple):
    """The first of the `phrases` is the one that was typed."""

    typed: str
    phrases: tuple[Phrase, ...]


class Question:
    """`notices` say how the words were understood, where that is not as they were typed."""

    def __init__(self, text: str, terms: Sequence[MarketTerm], vocabulary: Vocabulary) -> None:
        self._terms: dict[Phrase, list[MarketTerm]] = {}
        for term in terms:
            for phrase in filter(None, dict.fromkeys(map(phrase_of, term.names))):
                self._terms.setdefault(phrase, []).append(term)
        self.notices: list[Message] = []
        words, given = list[str](), words_in(text)[:_MOST_WORDS]
        for typed, after in pairwise([*given, ""]):
            words += (meant := vocabulary.meant(typed, words[-1] if words else "", after))
            if meant != [typed]:
                self.notices.append(say("search.corrected", typed=typed, meant=" ".join(meant)))
        self.is_corrected = tuple(words) != given
        self.topics = list({topic.phrases[0]: topic for topic in self._topics(words)}.values())

    def _topics(self, words: Sequence[str]) -> Iterator[Topic]:
        """Takes the longest term at each place. What lies between terms is taken as it stands."""
        stems, at, plain = tuple(map(stem, words)), 0, list[str]()
        while at < len(words):
            if phrase := self._term_at(stems[at:]):
                yield from _plain_topics(plain, alone=False)
                yield self._term_topic(_joined(words[at : at + len(phrase)]), stems[at:], phrase)
                plain = []
            else:
                plain.append(words[at])
            at += len(phrase) or 1
        yield from _plain_topics(plain, alone=len(plain) == len(words))

    def _term_at(self, stems: Phrase) -> Phrase:
        def fit(phrase: Phrase) -> tuple[int, int] | None:
            wrong = [word for word, typed in zip(phrase, stems, strict=False) if word != typed]
            is_japanese = not any(map(is_latin, (*phrase, *stems[: len(phrase)])))
            typos_allowed = 1 if is_japanese and len(phrase) >= _JAPANESE_TYPO_FROM else 0
            fits = len(phrase) <= len(stems) and len(wrong) <= typos_allowed
            return (len(phrase) - len(wrong), -len(wrong)) if fits else None

        fits = {phrase: found for phrase in self._terms if (found := fit(phrase))}
        return max(fits, key=fits.__getitem__, default=())

    def _term_topic(self, typed: str, stems: Phrase, phrase: Phrase) -> Topic:
        terms, own = self._terms[phrase], stems[: len(phrase)]
        if own != phrase:
            self.notices.append(say("search.corrected", typed=typed, meant=_joined(phrase)))
        for term in terms:
            if term.means and not set(phrase_of(term.name)) <= set(phrase):
                self.notices.append(say("search.term", typed=typed, term=term.name, means=term.means))
        others = (phrase_of(name) for term in terms for name in term.names)
        return Topic(typed, tuple(filter(None, dict.fromkeys([own, *others]))))


def _plain_topics(words: Sequence[str], *, alone: bool) -> Iterator[Topic]:
    """Each Latin word is a topic, and so is each run of Japanese between its particles."""

    def script(word: str) -> str:
        is_particle = not (alone and len(words) < 5) and re.match(f"[{HIRAGANA}]", word)
        return "latin" if is_latin(word) else "particle" if is_particle else "japanese"

    for kind, group in groupby(words, script):
        run = tuple(group)
        if kind == "latin":
            yield from (Topic(word, ((stem(word),),)) for word in run)
        elif kind == "japanese":
            yield Topic("".join(run), (run,))


def _joined(words: Sequence[str]) -> str:
    return (" " if all(map(is_latin, words)) else "").join(words)
