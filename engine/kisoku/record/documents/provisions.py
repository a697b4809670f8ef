"""Reads a document's supplementary provisions: from when it applies, until when, and to which contracts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from kisoku.language.literals import narrow
from kisoku.readers.word.figures import find_figures
from kisoku.readers.word.marked import Paragraph
from kisoku.record.documents.placing.labels import start_of
from kisoku.record.documents.placing.sections import Section, is_supplementary_heading, says_takes_effect
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.rules import NEW_CONTRACTS

_SENTENCE = re.compile(r"(?<=[0-9a-z]{2}\.)\s+(?=[A-Z])|(?<=。)|[;,]\s+(?=provided\b)")
_SUBJECT = re.compile(
    r"(?:(?:however|provided|that),?\s+)*th(?:is|ese|e)\s+(?:(?:revision|amendment|change|provision)s?"
    r"(?:\s+(?:to|of)\s+(?P<clauses>.+?))?|(?:\w+\s+)?(?:rule|specification|regulation|outline)s?)"
    r"\s+(?:(?:shall|will)\s+)?(?=takes? |comes? |enters? |becomes? |be |is |are |remains? |appl)",
    re.IGNORECASE,
)
_TERMS = {
    "effective": r"(?:takes? effect|(?:come|enter)s? into (?:force|effect)|(?:becomes?|be|is|are) "
    r"(?:effective|implemented|enforced)) (?:on|from|as of|as from|on and after)",
    "until": r"remains? in (?:effect|force) (?:until|through)",
    "applies_to": r"appl(?:y|ies) only to (?:new )?contracts (?:that are )?(?:first )?listed on or after",
}
_JAPANESE_SUBJECT = re.compile(
    r"(?:ただし、|.{1,8}の規定にかかわらず、)?(?:この\w{1,12}?|(?P<clauses>.+?)の(?:改正)?規定)は、?\s*"
)
_JAPANESE_TERMS = {
    "effective": "から(?:施行|実施)する",
    "until": "限り、?その効力を失う",
    "applies_to": "以後に取引を開始する限月取引に限り適用する",
}
# In the next two patterns, # stands for the date.
_AROUND_DATE = re.compile(r"(?:\w+day,? |the )*#(?: \((?:\w+day|hereinafter [^)]*|the [^)]*)\))?")
_LABELLED = re.compile(r"(?:effective date|date of effect|施行日)\s*:?\s*#", re.IGNORECASE)
# Kisoku's own documents have these sentences, which give no date.
_EACH_PHASE = re.compile("the day of each revision|それぞれの施行の日")
_EACH_DAY = date.min  # the day of a term that has those words in place of a date
_OF_SCHEDULE = re.compile(
    "^The schedule gives the dates of|dates of its own in the schedule|別表に定める日|別表に期日"
)
_MAY_LIMIT = re.compile(
    r"(?i)\b(?:notwithstanding|provided|however|appl(?:y|ies)|until|contracts?)\b|ただし|適用"
)


class Term(NamedTuple):
    """A proposal's key `effective`, `until` or `applies_to`, for some clauses or for a regulation."""

    key: str
    day: date
    regulation: str | None
    clauses: tuple[ClauseId, ...] = ()

    @property
    def value(self) -> str:
        return NEW_CONTRACTS if self.key == "applies_to" else str(self.day)


@dataclass
class Provisions:
    """`unread` holds each paragraph that may limit the amendment and cannot be drafted as it stands."""

    terms: list[Term] = field(default_factory=list)
    unread: list[tuple[Section, Paragraph]] = field(default_factory=list)

    def days(self, regulation: str | None = None) -> list[date]:
        """The days on which the whole document, or its part on one regulation, is said to take effect."""
        general = [each for each in self.terms if each.key == "effective" and not each.clauses]
        return sorted({each.day for each in general if regulation in (None, each.regulation)})

    def for_clause(self, clause: ClauseId | None) -> dict[str, Term]:
        """Returns the terms that hold for a clause, by their keys. The one that names it most exactly wins.

        If its regulation has no provisions of its own, the last provisions of the document hold.
        """
        general = [each for each in self.terms if not each.clauses]
        own = [each for each in general if clause and each.regulation == clause.regulation]
        last = [each for each in general if each.regulation == general[-1].regulation]
        named = [(one, each) for each in self.terms for one in each.clauses if clause and one.holds(clause)]
        named.sort(key=lambda pair: len(pair[0].key))
        return {each.key: each for each in (*(own or last), *(term for _, term in named))}

    def conflicts(self, term: Term, default_day: date | None) -> bool:
        """Whether another term contradicts this one, or a proposal cannot say it.

        A proposal's new contracts are always those first listed on or after its effective date.
        """
        for clause in term.clauses or [ClauseId(term.regulation or "", ())]:
            terms = self.for_clause(clause)
            if term.key == "applies_to":
                start = terms["effective"].day if "effective" in terms else default_day
                if start and term.day not in (start, _EACH_DAY):
                    return True
            elif term.clauses and terms[term.key].day != term.day:
                return True
        return False


def read_provisions(sections: Sequence[Section], index: Index, default_day: date | None) -> Provisions:
    """`default_day` is the effective date, if the provisions give none."""
    found = Provisions()
    read: list[tuple[Section, Paragraph, list[Term], bool]] = []
    for section in sections:
        # A regulation keeps the provisions of its earlier amendments, which are not marked.
        is_new = any(each.is_marked and says_takes_effect(each.now) for each in section.supplementary)
        has_date = any(says_takes_effect(each.now) for each in section.supplementary)
        for paragraph in section.supplementary:
            if paragraph.is_marked or not is_new:
                terms, is_read = _read(paragraph, section.regulation, index, has_date)
                found.terms += terms
                read.append((section, paragraph, terms, is_read))
    for section, paragraph, terms, is_read in read:
        if not is_read or any(found.conflicts(term, default_day) for term in terms):
            found.unread.append((section, paragraph))
    return found


def _read(
    paragraph: Paragraph, regulation: str | None, index: Index, has_date: bool
) -> tuple[list[Term], bool]:
    """Returns a paragraph's terms, and whether they are all that it says."""
    terms, is_read, was = [], True, " ".join(paragraph.was.split())
    for sentence in _sentences(paragraph):
        if term := _term(sentence, regulation, index):
            terms.append(term)
        elif term := _opening_term(sentence, regulation, index):
            terms, is_read = [*terms, term], False
        elif not _OF_SCHEDULE.search(sentence):
            may_limit = says_takes_effect(sentence) or (has_date and _MAY_LIMIT.search(sentence))
            is_read = is_read and sentence in was and not may_limit
    loses_words = len(paragraph.now.strip()) < len(paragraph.was.strip()) and not terms
    return terms, is_read and not loses_words


def _opening_term(sentence: str, regulation: str | None, index: Index) -> Term | None:
    """A sentence may give the effective date, and go on to say more."""
    end = next((figure.end for figure in find_figures(sentence) if figure.kind == "date"), 0)
    term = _term(sentence[:end], regulation, index) if re.match(r",?\s+and\b|[,;]", sentence[end:]) else None
    return term if term and term.key == "effective" else None


def _sentences(paragraph: Paragraph) -> Iterator[str]:
    text = " ".join(paragraph.now.split())
    if is_supplementary_heading(paragraph):
        first = re.search(r"\bTh(?:is|ese|e) |この", text)
        text = text[first.start() :] if first else ""
    text = text[start_of(text).end :]
    return (sentence.strip() for sentence in _SENTENCE.split(text) if sentence.strip())


def _term(sentence: str, regulation: str | None, index: Index) -> Term | None:
    days = [figure for figure in find_figures(sentence) if isinstance(figure.value, date)]
    day = days[0].value if len(days) == 1 else None
    marked = (
        f"{sentence[: days[0].start]}#{sentence[days[0].end :]}" if day else _EACH_PHASE.sub("#", sentence)
    )
    text = _AROUND_DATE.sub("#", narrow(marked)).rstrip(".。; ")
    if isinstance(day, date) and _LABELLED.fullmatch(text):
        return Term("effective", day, regulation)
    if subject := _SUBJECT.match(text):
        patterns = {key: f"{words} #" for key, words in _TERMS.items()}
    elif subject := _JAPANESE_SUBJECT.match(text):
        patterns = {key: rf"#\s*{words}" for key, words in _JAPANESE_TERMS.items()}
    else:
        return None
    rest = text[subject.end() :]
    key = next((key for key, pattern in patterns.items() if re.fullmatch(pattern, rest)), None)
    if not key or not (day or key == "applies_to"):
        return None
    term, named = Term(key, day if isinstance(day, date) else _EACH_DAY, regulation), subject["clauses"]
    if not named:
        return term
    if whole := index.regulation_named(named.removeprefix("the ")):
        return term._replace(regulation=whole)
    clauses = index.cited(named if index.split(named)[0] or not regulation else f"{regulation}, {named}")
    return term._replace(clauses=clauses) if clauses else None
