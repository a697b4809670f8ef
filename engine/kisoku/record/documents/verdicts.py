"""Says what became of each edit in a clause, and why one that is not drafted needs a person."""

from collections.abc import Iterable, Sequence
from datetime import date

from kisoku.messages import Message, say
from kisoku.readers.word.edits import Edit
from kisoku.readers.word.figures import Figure
from kisoku.record.documents.changes import Outcome
from kisoku.record.documents.linking.changed_numbers import Spot, numbers_by_spot
from kisoku.record.documents.linking.links import Number
from kisoku.record.documents.linking.new_values import NewValues
from kisoku.record.documents.on_record.amounts import Amount
from kisoku.record.documents.on_record.mentions import LINKED, Mentions
from kisoku.record.documents.placing.placer import Passage
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.record import Record

Verdict = tuple[Outcome, Message, tuple[str, ...]]  # with the paths of the rules that it is about


class Verdicts:
    def __init__(self, values: NewValues, record: Record) -> None:
        self._numbers, self._in_tables = values.numbers, values.in_tables
        self._mentions, self._record = values.numbers.mentions, record
        self._on_day: dict[date, Mentions] = {}
        self._linked: dict[tuple[ClauseId, date], dict[Spot, Number]] = {}
        self._places: dict[Amount, dict[Message, Number]] = {}

    def of(self, passage: Passage, edit: Edit) -> Verdict:
        if paths := self._in_tables.get(passage):
            return "drafted", say("documents.in-table"), tuple(paths)
        if edit.was.split() == edit.now.split():
            return "no effect", say("documents.spacing"), ()
        was, now = passage.paragraph.was.strip(), passage.paragraph.now.strip()
        if was and now and edit.was and edit.end <= passage.start:
            return "needs a person", say("documents.renumbered"), ()
        if edit.old and edit.new:
            return self._of_number(passage, edit, edit.old, edit.new)
        code = "moved" if edit.is_move else "added" if not was else "wording" if now else "removed"
        return "needs a person", say(f"documents.text-{code}"), ()

    def _of_number(self, passage: Passage, edit: Edit, old: Figure, new: Figure) -> Verdict:
        if new.value is not None and (old.kind, old.value) == (new.kind, new.value):
            return "no effect", say("documents.same-value"), ()
        numbers = self._numbers
        number = numbers.all.get((passage, old.start)) or Number(passage, old)
        drafted = [each for each in number.amounts if each in numbers.drafted]
        if not drafted or number.in_doubt or not numbers.follows(number):
            return "needs a person", self._why_not(number, edit, new), _paths(number.amounts)
        names = self._names(drafted)
        others = self._names(each for each in number.amounts if each not in drafted)
        if number.formula and any(not each.formula for one in drafted for each in numbers.places[one]):
            message = say("documents.follows", names=names)
        else:
            message = say(
                "documents.drafted-part" if others else "documents.drafted", names=names, others=others
            )
        return "drafted", message, _paths(drafted)

    def unmarked(self) -> Message | None:
        """Names the numbers that have no mark, and yet are not those of the rules."""
        places = [
            say(
                "documents.place-unmarked",
                clause=each.passage.number,
                text=each.figure.text,
                value=own.figure.text,
            )
            for each, own in self._numbers.unmarked()
        ]
        return say("documents.unmarked", places=places, day=self._mentions.day) if places else None

    def _names(self, amounts: Iterable[Amount]) -> list[Message]:
        return [self._mentions.name_of(path) for path in _paths(amounts)]

    def _why_not(self, number: Number, edit: Edit, new: Figure) -> Message:
        numbers, names = self._numbers, self._names(number.amounts)
        if new.value is None or number.figure.value is None:
            return say("documents.words-and-digits", text=edit.now if new.value is None else edit.was)
        if (number.passage, edit.start) in numbers.unsure:
            return say("documents.perhaps-two", text=edit.was + edit.now, was=edit.was, now=edit.now)
        if not number.amounts and (same := self._in_force_already(number.passage.clause, new)):
            return say("documents.already", names=self._names(same), since=same[0].rule.revision.day)
        if edit.is_reworded:
            return say("documents.reworded")
        if not number.amounts:
            return self._why_unlinked(number.passage, edit)
        if number.in_doubt:
            return say("documents.which-rule", names=names)
        if not number.formula and not all(numbers.new_text(number, amount) for amount in number.amounts):
            return say("documents.other-kind", names=names)
        others = dict.fromkeys(
            words
            for amount in number.amounts
            for words, other in self._places_of(amount).items()
            if other is not number and self._differs(other, number, amount)
        )
        if others:
            return say("documents.two-places", names=names, places=list(others)[:8])
        return say("documents.worked-out" if number.formula else "documents.with-another", names=names)

    def _in_force_already(self, clause: ClauseId | None, new: Figure) -> Sequence[Amount]:
        """Finds a rule that the old text does not state, and whose value is the new number."""
        known = self._mentions.of(clause) if clause else []
        same = [each for each in known if each.rank == LINKED and each.figure.value == new.value]
        is_stated = any(each.formula or self._numbers.places.keys() & each.amounts for each in same)
        return same[0].amounts if same and not is_stated else ()

    def _places_of(self, amount: Amount) -> dict[Message, Number]:
        """Describes the places that state an amount. Those with the same description count once."""
        if amount not in self._places:
            places = self._numbers.places.get(amount, ())
            self._places[amount] = dict(list({self._quoted(each): each for each in places}.items())[:50])
        return self._places[amount]

    def _differs(self, other: Number, number: Number, amount: Amount) -> bool:
        numbers = self._numbers
        if other.formula and not number.formula:
            return not numbers.follows(other)
        if number.formula and not other.formula:
            return True
        return numbers.new_text(other, amount) != numbers.new_text(number, amount)

    def _quoted(self, number: Number) -> Message:
        edit = self._numbers.changed(number)
        code = "documents.place-changed" if edit else "documents.place-unchanged"
        return say(code, clause=number.passage.number, was=number.figure.text, now=edit and edit.now)

    def _why_unlinked(self, passage: Passage, edit: Edit) -> Message:
        """The document may have been written on an older or a newer text of the regulation."""
        clause, day = passage.clause, self._mentions.day
        if clause is None:
            return say("documents.unknown-clause" if passage.number else "documents.no-clause")
        for rules in sorted(self._record.timeline, key=lambda rules: (rules.day > day, abs(rules.day - day))):
            number = self._numbers_on(clause, rules.day).get((passage, edit.start))
            for amount in number.amounts if number else ():
                rule, then = self._mentions.rules.rule(amount.path), amount.rule.revision.day
                if not rule:
                    return say("documents.rule-not-yet", names=self._names([amount]), day=day, then=then)
                if rule.text != amount.rule.text:
                    since, names = rule.revision.day, self._names([amount])
                    return say("documents.other-text", names=names, then=then, since=since, value=rule.text)
        if not self._mentions.book.get(clause, day):
            return say("documents.clause-not-yet", day=day)
        return say("documents.no-rule")

    def _numbers_on(self, clause: ClauseId, day: date) -> dict[Spot, Number]:
        if (clause, day) not in self._linked:
            if day not in self._on_day:
                self._on_day[day] = Mentions(self._record, day)
            mentions = self._on_day[day]
            self._linked[clause, day] = numbers_by_spot(clause, self._numbers.clauses[clause], mentions)
        return self._linked[clause, day]


def _paths(amounts: Iterable[Amount]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(amount.path for amount in amounts))
