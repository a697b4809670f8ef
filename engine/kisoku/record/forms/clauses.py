"""The form that amends one clause: the rules that it states, and its wording."""

from kisoku.explain.clauses import ClauseEntry, list_clauses
from kisoku.messages import Message, say
from kisoku.record.forms.fields import FieldError, Values, beside
from kisoku.record.forms.ladders import ValuesForm
from kisoku.rulebook.rules import Note


class ClauseForm(ValuesForm):
    choosers = ("clause",)
    clause: ClauseEntry

    def choose(self) -> Values:
        with beside("clause"):
            self.clause, *below = list_clauses(
                self.draft.runnable, self.fields.text("clause"), self.draft.day
            )
        self.below = [each for each in below if each.text]
        rules = {path: rule for each in (self.clause, *below) for path, rule in each.reading.rules.items()}
        stated = {path for each in (self.clause, *below) for path in each.reading.stated}
        in_force = [path for path in rules if self.draft.rules.rule(path)]
        # The numbers that the words give come first. Notes are words themselves.
        self.stated = [path for path in in_force if path in stated and not isinstance(rules[path].body, Note)]
        return {**self.starting_with(in_force), "cite": self.clause.cite, "about": "", "delete": ""}

    def write(self) -> Message:
        fields, cite = self.fields, self.clause.cite
        if self.changed():
            super().write()
        elif not (fields.text("about") or fields.text("delete")):
            raise FieldError("", say("forms.nothing-changed"))
        if fields.text("about") or fields.text("delete"):
            kind = "delete_clause" if fields.text("delete") else "reword_clause"
            about = {"about": fields.text("about")} if fields.text("about") else {}
            earlier = self.draft.change_to(cite, ("reword_clause", "delete_clause"))
            self.draft.put_change({kind: cite, **about}, earlier)
        return say("forms.title-clause", cite=cite)
