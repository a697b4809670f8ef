"""Goes through a marked-up document, and says what each change means for the rules."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.word.edits import Edit, find_edits
from kisoku.readers.word.marked import MarkedText, Paragraph
from kisoku.record.documents.changes import MarkedChange, Outcome, RuleChange
from kisoku.record.documents.linking.changed_numbers import Spot
from kisoku.record.documents.linking.joined_digits import with_digits_separated
from kisoku.record.documents.linking.new_values import NewValues, new_values
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.placing.placed import as_of, place, regulation_asked
from kisoku.record.documents.placing.sections import AS_OF, Section, sections_of
from kisoku.record.documents.provisions import read_provisions
from kisoku.record.documents.rule_data import value_text
from kisoku.record.documents.schedule.reading import read_schedule
from kisoku.record.documents.verdicts import Verdicts
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.record import Record

_PERSON: Outcome = "needs a person"
_BESIDE = 28  # characters that are shown on each side of a change
_LAST_LINE = limits.DOCUMENT_PARAGRAPHS  # puts the schedule's changes after those of the clauses


class Review:
    """The document's old values are compared with the rules of the day before it takes effect.

    `effective` replaces the document's own day, and `default_day` is used if it gives none. `changes` has
    every marked change with its outcome, and `rule_changes` has the new values that can be drafted.
    """

    def __init__(
        self,
        text: MarkedText,
        record: Record,
        *,
        effective: date | None = None,
        default_day: date | None = None,
        regulation: str | None = None,
    ) -> None:
        self.text, self.record, self.index = text, record, clauses_of(record).index
        self.notices: list[Message] = [*text.notices]
        self.schedule = read_schedule(text.paragraphs)
        sections = sections_of(self.schedule.rest, record)
        self.provisions = read_provisions(sections, self.index, effective or default_day)
        self._is_day_given = effective is not None
        day = self._day(sections, effective, default_day)
        before = max(day - timedelta(1), record.timeline[0].day) if day else record.timeline[-1].day
        self._day_before = Mentions(record, before)
        self._place(sections, self._day_before, regulation)
        if not day:
            raise self._no_day(sections)
        self.day = day
        if text.marking in ("none", "struck", "underlined"):
            self.notices.append(say(f"documents.marking-{text.marking}"))
        self._values = self._values_read()
        self.numbers = self._values.numbers
        self.rule_changes = [each for each in self._values.rule_changes if self._has_one_date(each)]
        others = (each for each in self._values.rule_changes if not self._has_one_date(each))
        self._with_two_dates = {path for each in others for path in (each.path, *each.stated_as)}
        self.mentions, self._verdicts = self.numbers.mentions, Verdicts(self._values, record)
        found = [
            *self._in_headings(sections),
            *self._in_clauses(),
            *self._in_provisions(),
            *self._in_schedule(),
        ]
        self.changes = [*sorted(found, key=lambda change: change.line), *self._left_out()]
        if not self.changes and not text.title:
            raise self._no_marks()
        if unmarked := self._verdicts.unmarked():
            self.notices.append(unmarked)

    def _place(self, sections: Sequence[Section], mentions: Mentions, regulation: str | None) -> None:
        text, asked = self.text, regulation_asked(regulation, self.index)
        has_marks = any(paragraph.is_marked for paragraph in text.paragraphs)
        has_schedule = bool(self.schedule.changes or self.schedule.unread)
        try:
            self.placed = place(text, sections, mentions, asked, has_cover=has_schedule)
        except KisokuError as error:
            if has_marks or error.message.code != "documents.which-regulation":
                raise
            raise self._no_marks() from None
        self._unsure: set[Spot] = set()
        if text.marking == "none":
            separated = [with_digits_separated(each, mentions) for each in self.placed.passages]
            self.placed.passages = [passage for passage, _ in separated]
            self._unsure = {(passage, start) for passage, starts in separated for start in starts}
        self._edits = {each: find_edits(each.paragraph) for each in self.placed.passages}
        if not has_marks and sum(map(len, self._edits.values())) == len(self._unsure):
            raise self._no_marks()
        self.notices += self.placed.notices

    def _values_read(self) -> NewValues:
        """Another revision of the same day may come first, if the old numbers are the ones that it sets."""
        is_revised = (
            self.day > self._day_before.day and self.record.on(self.day) is not self._day_before.rules
        )
        days = [self._day_before, *([Mentions(self.record, self.day)] if is_revised else [])]
        readings = (new_values(self.placed, self._edits, self._unsure, mentions) for mentions in days)
        return max(readings, key=lambda values: len(values.rule_changes))

    def _no_marks(self) -> KisokuError:
        code = "documents.no-tracked-changes" if self.text.is_word else "documents.no-marks"
        return KisokuError(say(code, file=self.text.name))

    def _day(
        self, sections: Sequence[Section], effective: date | None, default_day: date | None
    ) -> date | None:
        days = self.provisions.days()
        if effective and days and days != [effective]:
            self.notices.append(say("documents.day-given", day=effective, own=days))
        is_clear = all(
            len(self.provisions.days(each.regulation)) <= 1 for each in sections if each.regulation
        )
        is_clear = is_clear and (len(days) == 1 or any(each.regulation for each in sections))
        self.has_own_day = bool(days) and is_clear
        return effective or (days[0] if self.has_own_day else default_day)

    def _no_day(self, sections: Sequence[Section]) -> KisokuError:
        if days := self.provisions.days():
            return KisokuError(say("documents.several-days", file=self.text.name, days=days))
        headed = next(
            (as_of(each) for each in sections if any(line.is_marked for line in each.heading)), None
        )
        fix = say("documents.fix-heading-day", day=headed) if headed else None
        return KisokuError(say("documents.no-day", file=self.text.name).with_fix(fix))

    def terms(self, clauses: Sequence[ClauseId] = ()) -> dict[str, str]:
        """The keys `effective`, `until` and `applies_to` for some clauses, or for the whole document."""
        terms = self.provisions.for_clause(clauses[0] if clauses else None)
        found = {key: term.value for key, term in terms.items()}
        is_own = "effective" in terms and terms["effective"].clauses
        if not clauses or not (is_own or (self.has_own_day and not self._is_day_given)):
            found["effective"] = str(self.day)
        return {"effective": str(self.day)} | found

    def _has_one_date(self, change: RuleChange) -> bool:
        """The provisions may give different dates to two clauses that state the same rule."""
        return all(self.terms([clause]) == self.terms(change.clauses) for clause in change.clauses)

    def _in_clauses(self) -> Iterator[MarkedChange]:
        for passage in self.placed.passages:
            for edit in self._edits[passage]:
                outcome, message, paths = self._verdicts.of(passage, edit)
                if outcome == "drafted" and self._with_two_dates.intersection(paths):
                    names = [self.mentions.name_of(path) for path in paths]
                    outcome, message = _PERSON, say("documents.two-dates", names=names)
                before, after = _beside(passage.paragraph.was, edit)
                yield MarkedChange(
                    regulation=passage.regulation,
                    clause=passage.number,
                    was=edit.was,
                    now=edit.now,
                    outcome=outcome,
                    message=message,
                    paths=paths,
                    line=passage.paragraph.line,
                    authors=passage.paragraph.authors,
                    clause_id=passage.clause,
                    before=before,
                    after=after,
                )

    def _in_headings(self, sections: Sequence[Section]) -> Iterator[MarkedChange]:
        for section in sections:
            days = {self.day, *self.provisions.days(section.regulation)}
            for paragraph in (each for each in section.heading if each.was != each.now):
                is_dated = AS_OF.search(paragraph.now) or any(edit.new for edit in find_edits(paragraph))
                if is_dated and as_of(section) in days:
                    yield self._outside(
                        section, paragraph, "heading", "no effect", say("documents.heading-day")
                    )
                elif is_dated:
                    message = say("documents.heading-other-day", day=self.day)
                    yield self._outside(section, paragraph, "heading", _PERSON, message)
                elif paragraph.was.strip():
                    yield self._outside(section, paragraph, "heading", _PERSON, say("documents.text-wording"))

    def _in_provisions(self) -> Iterator[MarkedChange]:
        for section, paragraph in self.provisions.unread:
            yield self._outside(section, paragraph, "provisions", _PERSON, say("documents.provision"))

    def _in_schedule(self) -> Iterator[MarkedChange]:
        part = say("documents.part-schedule")
        for entry in self.schedule.changes:
            action, path = next(iter(entry.items()))
            was, now = value_text(entry.get("was")), value_text(entry.get("now"))
            message = say("documents.from-schedule", action=action, path=path)
            yield MarkedChange(
                "", part, was, now or ("" if was else path), "drafted", message, (path,), _LAST_LINE
            )
        for row in self.schedule.unread:
            message = say("documents.schedule-unread", name=row.name)
            yield MarkedChange("", part, row.was, row.now, _PERSON, message, (), row.line)

    @staticmethod
    def _outside(
        section: Section, paragraph: Paragraph, part: str, outcome: Outcome, message: Message
    ) -> MarkedChange:
        was = paragraph.was if paragraph.is_marked else ""
        where = section.regulation or "", say(f"documents.part-{part}")
        return MarkedChange(
            *where, was, paragraph.now, outcome, message, (), paragraph.line, paragraph.authors
        )

    def _left_out(self) -> Iterator[MarkedChange]:
        """Another clause of the same regulation must change too. Another regulation has its own amendment."""
        amended = {clause.regulation for change in self.rule_changes for clause in change.clauses}
        others: dict[str, list[str]] = {}
        for clause, amount in self.numbers.elsewhere():
            if clause.regulation in amended:
                message = say("documents.not-shown", names=[self.mentions.name_of(amount.path)])
                was, where = amount.figure.text, (clause.regulation, self.index.number(clause))
                yield MarkedChange(*where, was, was, _PERSON, message, (amount.path,), 0, (), clause)
            else:
                others.setdefault(clause.regulation, []).append(self.index.number(clause))
        for regulation, numbers in others.items():
            clauses = list(dict.fromkeys(numbers))
            self.notices.append(say("documents.also-stated", regulation=regulation, clauses=clauses))


def _beside(text: str, edit: Edit) -> tuple[str, str]:
    """A few words of the old text on each side of a change, by which a person can find it."""
    before, after = text[: edit.start], text[edit.end :]
    if len(before) > _BESIDE:
        before = "..." + re.sub(r"^\S* ", "", before[-_BESIDE:])
    if len(after) > _BESIDE:
        after = re.sub(r" \S*$", "", after[:_BESIDE]) + "..."
    return before.replace("\n", " "), after.replace("\n", " ")
