"""Applies the revisions to the regulations' clauses, and gives the clauses in force on any date."""

from bisect import bisect_right
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from kisoku.errors import did_you_mean
from kisoku.messages import Message, say
from kisoku.rulebook.changes import EditClause
from kisoku.rulebook.clauses.bindings import template_of
from kisoku.rulebook.clauses.clause import Clause, Words
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.clauses.numbers import key_of, numbers_in
from kisoku.rulebook.clauses.statements import Ending, Stated, Statement, statements_of
from kisoku.rulebook.findings import Fault, Finding, InvalidRulebooks
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.interning import kept_on_argument
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Heading
from kisoku.rulebook.yaml_tree import Map, Text, reported_at

Version = tuple[date, Clause | None]  # None once it is deleted


class ClauseBook:
    """Every version of every clause. If there are `findings`, some edits could not be applied."""

    def __init__(self, record: Record) -> None:
        self.index, self.findings = Index(), list[Finding]()
        self.versions: dict[ClauseId, list[Version]] = {}
        self._record = record
        self._last_days: dict[tuple[ClauseId, date], date] = {}
        # What each statement replaced, by its identity, so that a temporary one can be undone.
        self._replaced: dict[int, list[tuple[ClauseId, Clause | None, Clause | None]]] = {}
        self._edited: dict[tuple[Heading, ClauseId], Text] = {}
        statements, self._is_borrowed = statements_of(record) if record.timeline else ([], False)
        for statement in statements:
            self._statement = statement  # the one that the methods below are applying
            try:
                self._apply(statement)
            except Fault as fault:
                self.findings.append(fault.finding)
        # A shipped edit that does not fit the user's folder is not the user's mistake.
        own = {*record.documents, *record.proposals}
        self.findings = [each for each in self.findings if each.place.document in own]

    @property
    def regulations(self) -> list[str]:
        return self.index.regulations

    @property
    def notices(self) -> list[Message]:
        return [say("clauses.borrowed")] if self._is_borrowed else []

    def version(self, clause: ClauseId, day: date) -> Version:
        versions = self.versions.get(clause, ())
        at = bisect_right(versions, day, key=lambda version: version[0])
        return versions[at - 1] if at else (date.min, None)

    def get(self, clause: ClauseId, day: date) -> Clause | None:
        return self.version(clause, day)[1]

    def last_day(self, clause: ClauseId, edited: date) -> date | None:
        """The last day of an edit that took effect on the day `edited`, if it is temporary."""
        return self._last_days.get((clause, edited))

    def on(self, day: date) -> list[Clause]:
        return [clause for each in self.index if (clause := self.get(each, day))]

    def _apply(self, statement: Statement) -> None:
        content = statement.content
        if isinstance(content, Stated):
            self._state(content)
        elif isinstance(content, Ending):
            for clause, old, new in self._replaced.get(id(content.edit), ()):
                now = self._current(clause)
                self._last_days[clause, statement.heading.day] = statement.day - timedelta(1)
                if (now and now.heading) is (new and new.heading):  # unless it has been amended since
                    self._put(clause, old and replace(old, since=statement.day, about=""))
        else:
            self._edit(content)

    def _current(self, clause: ClauseId) -> Clause | None:
        return self.get(clause, date.max)

    def _put(self, clause: ClauseId, new: Clause | None) -> None:
        replaced = self._replaced.setdefault(id(self._statement.content), [])
        replaced.append((clause, self._current(clause), new))
        self.versions.setdefault(clause, []).append((self._statement.day, new))

    def _state(self, stated: Stated) -> None:
        is_new = not self.index.regulation_named(stated.name)
        regulation = self.index.add_regulation(stated.name, _several(stated.section.get("also")))
        for number, entry in stated.section.get("clauses", {}).items():
            try:
                clause = self._add_number(regulation, number, number, last=is_new)
                self._mark_edited(clause, number)
                self._write(clause, entry, is_edit=not self._statement.heading.as_of)
            except Fault as fault:
                self.findings.append(fault.finding)

    def _add_number(
        self, regulation: str, number: str, written: Text, after: ClauseId | None = None, last: bool = False
    ) -> ClauseId:
        is_list = isinstance(self._statement.content, EditClause) and len(numbers_in(number)) > 1
        if is_list or not key_of(number):
            raise Fault(say("unknown-clause.no-number", text=written), written.place)
        return self.index.add(regulation, " ".join(number.strip(" ,").split()), after=after, last=last)

    def _mark_edited(self, clause: ClauseId, written: Text) -> None:
        if (first := self._edited.setdefault((self._statement.heading, clause), written)) is not written:
            other = say("place.first-changed"), first.place
            raise Fault(say("changed-twice.clause", clause=self.index.cite(clause)), written.place, other)

    def _edit(self, edit: EditClause) -> None:
        written, entry = edit.entry[edit.action], edit.entry
        regulation, number = self.index.split(written)
        if not regulation:
            fix = did_you_mean(written.partition(",")[0], self.regulations)
            message = say("unknown-clause.regulation", text=written, known=self.regulations)
            raise Fault(
                (message if self.regulations else say("unknown-clause.none")).with_fix(fix), written.place
            )
        if edit.action != "add_clause":
            clause = self._existing(regulation, number, written)
        else:
            after = entry.get("after")
            after = after and self._existing(regulation, self.index.split(after)[1], after)
            clause = self._add_number(regulation, number, written, after=after)
        if edit.action == "delete_clause":
            self._edited.pop((self._statement.heading, clause), None)  # its number may be used again at once
            for each in filter(self._current, self.index.under(clause)):
                self._put(each, None)
            return
        self._mark_edited(clause, written)
        if edit.action == "add_clause" and self._current(clause):
            raise Fault(say("already-exists.clause", clause=self.index.cite(clause)), written.place)
        is_described = "about" in entry and edit.action != "add_clause"
        if not (is_described or entry.keys() & {"summary", "text", "title"}):
            raise Fault(say("missing-key.clause-words", clause=self.index.cite(clause)), written.place)
        if (old := self._current(clause)) and _is_as_written(old, entry):
            raise Fault(say("no-change.clause", clause=old.cite), written.place)
        self._write(clause, entry, is_edit=True)

    def _existing(self, regulation: str, number: str, written: Text) -> ClauseId:
        clause, day = ClauseId(regulation, key_of(number)), self._statement.day
        if not self._current(clause):
            parent = self.index.parent(clause)
            near = [
                each for each in self.index.under(parent or ClauseId(regulation, ())) if self._current(each)
            ]
            beside = [self.index.number(each) for each in near if self.index.parent(each) == parent]
            fix = say("unknown-clause.fix-beside", numbers=beside) if beside else None
            raise Fault(say("unknown-clause.clause", text=written, day=day).with_fix(fix), written.place)
        return clause

    def _write(self, clause: ClauseId, entry: Map, *, is_edit: bool) -> None:
        """Sets the keys that an entry gives, and leaves the rest."""
        heading, old = self._statement.heading, self._current(clause)
        parent = self.index.parent(clause)
        above = parent and self._current(parent)
        new = old or Clause(clause, self.index.number(clause), heading, heading.day)
        given: dict[str, Any] = {
            key: " ".join(entry[key].split()) for key in ("title", "no_rule") if key in entry
        }
        given |= {key: self._words(entry[key]) for key in ("summary", "text") if key in entry}
        given["products"] = _several(entry.get("for")) or new.products or (above.products if above else ())
        given["rules"] = _several(entry.get("rules")) or new.rules
        if is_edit:
            given |= {
                "heading": heading,
                "since": heading.day,
                "about": " ".join(entry.get("about", "").split()),
            }
            if "summary" in entry or "about" in entry:
                given.setdefault("text", None)  # the stored official words are those of before the edit
        new = replace(new, **given)
        if old and not is_edit and "text" in entry:
            self._use_for_earlier_days(new)
        self._put(clause, new)

    def _use_for_earlier_days(self, new: Clause) -> None:
        """A copy's words also serve for earlier days, back to the clause's last rewording."""
        versions = self.versions[new.id]
        for at, (day, old) in enumerate(versions):
            if old and old.heading is new.heading and not old.text:
                versions[at] = day, replace(old, text=new.text, title=old.title or new.title)

    def _words(self, source: Text) -> Words:
        with reported_at(source):
            template_of(source)
        return Words(source, self._statement.heading, self._rules_then())

    def _rules_then(self) -> InForce:
        """The rules that the statement's words describe, without any later amendment of the same day."""
        heading, rules = self._statement.heading, self._record.on(self._statement.day)
        if heading.as_of:
            return rules if self._statement.is_copy else rules.unamended or rules
        return next((step for step in self._record.steps if step.heading is heading), rules)


def _is_as_written(clause: Clause, entry: Map) -> bool:
    held = {"title": clause.title, "summary": clause.summary, "text": clause.text}
    given = entry.keys() - {"reword_clause", "effective", "until"}
    texts = {key: (words.source if isinstance(words, Words) else words or "") for key, words in held.items()}
    return all(key in texts and entry[key].split() == texts[key].split() for key in given)


def _several(given: Text | list[Text] | None) -> tuple[Text, ...]:
    return (given,) if isinstance(given, Text) else tuple(given or ())


@kept_on_argument
def clauses_of(record: Record) -> ClauseBook:
    """Reads the clauses when they are first wanted, so that other answers do not wait for them."""
    return ClauseBook(record)


def sound_clauses(record: Record) -> ClauseBook:
    """The same, but raises InvalidRulebooks where an edit could not be applied."""
    book = clauses_of(record)
    if book.findings and not record.is_partial:
        raise InvalidRulebooks(book.findings)
    return book
