"""A document with each of its paragraphs in a regulation and a clause."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from difflib import SequenceMatcher

from kisoku.errors import KisokuError, did_you_mean
from kisoku.messages import Message, say
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.marked import MarkedText
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.placing.placer import Passage, Placer
from kisoku.record.documents.placing.sections import AS_OF, Section
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.record import Record

_SAMPLE = 400  # paragraphs by which an untitled text is recognised
_CLEAR_LEAD = 1.5  # by which one regulation must fit an untitled text better than the next


@dataclass
class Placed:
    passages: list[Passage]
    notices: list[Message]

    def by_clause(self) -> dict[ClauseId, list[Passage]]:
        found: dict[ClauseId, list[Passage]] = {}
        for passage in self.passages:
            if passage.clause:
                found.setdefault(passage.clause, []).append(passage)
        return found


def is_new_regulation(name: str, record: Record) -> bool:
    """A name that is near one on record counts as a typing mistake, so that nothing is stored twice."""
    index = clauses_of(record).index
    is_similar = any(
        SequenceMatcher(None, name.lower(), each.lower()).ratio() > 0.85 for each in index.regulations
    )
    return not (index.regulation_named(name) or _having_words(name, index) or is_similar)


def regulation_asked(name: str | None, index: Index) -> str | None:
    """Takes a few words of a regulation's name, where only one has them."""
    if not name:
        return None
    having = _having_words(name, index)
    found = index.regulation_named(name) or (having[0] if len(having) == 1 else None)
    if not found:
        fix = None if having else did_you_mean(name, index.regulations)
        raise KisokuError(say("documents.no-regulation", name=name, known=index.regulations).with_fix(fix))
    return found


def _having_words(name: str, index: Index) -> list[str]:
    return [each for each in index.regulations if all(word in each.lower() for word in name.lower().split())]


def place(
    text: MarkedText,
    sections: Sequence[Section],
    mentions: Mentions,
    asked: str | None,
    *,
    has_cover: bool = False,
) -> Placed:
    """`asked` names the regulation of a document with no title. With `has_cover`, such text is in none."""
    index = mentions.book.index
    if not index.regulations:
        raise KisokuError(say("documents.no-clauses"))
    placed, has_title = Placed([], []), any(section.regulation for section in sections)
    for section in sections:
        if section.regulation or (asked and not has_title):
            section.regulation = section.regulation or asked
            placed.passages += Placer(mentions, section.regulation or "", section).place()[1]
        elif has_title or has_cover:  # a cover page
            placed.passages += [Passage(paragraph, "", None, "") for paragraph in section.body]
        else:
            section.regulation, passages = _likeliest(text, section, mentions)
            placed.passages += passages
            placed.notices.append(say("documents.untitled", regulation=section.regulation))
    return placed


def _likeliest(text: MarkedText, section: Section, mentions: Mentions) -> tuple[str, list[Passage]]:
    """Returns the regulation that an untitled text clearly fits best, and the text placed in it."""
    known = mentions.book.index.regulations
    sample = replace(section, body=section.body[:_SAMPLE])
    readings = {name: Placer(mentions, name, sample).place() for name in known}
    first, *others = sorted(known, key=lambda name: -readings[name][0])
    score, passages = readings[first]
    is_known = any(states_a_value(each, mentions) for each in passages) or (
        not others and any(each.clause for each in passages)
    )
    if not is_known or (others and score - readings[others[0]][0] < _CLEAR_LEAD):
        raise KisokuError(say("documents.which-regulation", file=text.name, known=known))
    return first, Placer(mentions, first, section).place()[1] if section.body[_SAMPLE:] else passages


def states_a_value(passage: Passage, mentions: Mentions) -> bool:
    """Whether the old text has the value of one of its clause's rules."""
    figures = find_figures(passage.paragraph.was[passage.start :])
    return bool(passage.clause and mentions.values(passage.clause) & {each.value for each in figures})


def as_of(section: Section) -> date | None:
    """The day that a regulation's heading gives, with its changes accepted."""
    lines = (each.now for each in section.heading if AS_OF.search(each.now) or "as of" in each.now.lower())
    values = (figure.value for line in lines for figure in find_figures(line))
    return next((value for value in values if isinstance(value, date)), None)
