"""Finds where a proposal and the document that it stands for disagree, in both directions."""

from collections.abc import Iterator, Sequence
from typing import Any

from kisoku.messages import say
from kisoku.readers.word.figures import find_figures
from kisoku.record.documents.changes import MarkedChange, RuleChange
from kisoku.record.documents.clause_edits import described_edits
from kisoku.record.documents.on_record.amounts import heirs
from kisoku.record.documents.proposed import Proposed, clause_named, proposal_in
from kisoku.record.documents.review import Review
from kisoku.record.documents.rule_data import same_value, value_text
from kisoku.record.documents.schedule_check import checked_with_schedule, outside_schedule
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.numbers import key_of
from kisoku.rulebook.findings import Document, Finding, Place
from kisoku.rulebook.rules import UNLIMITED, is_under
from kisoku.rulebook.schema import FORMAT
from kisoku.rulebook.writing import yaml_text

# Why a marked change needs a person: the document disagrees with itself, or it changes a number.
_UNCLEAR = {
    *("words-and-digits", "two-places", "two-dates", "with-another"),
    *("not-shown", "not-as-scheduled", "heading-other-day"),
}
_NUMBERS = {
    *("no-rule", "no-clause", "unknown-clause", "clause-not-yet", "rule-not-yet"),
    *("other-text", "other-kind", "which-rule", "worked-out"),
}
_LONGEST_VALUE = 4  # words. A longer one is a formula, whose numbers a text need not give.


class Comparison:
    """The result is in `findings` and `notices`."""

    def __init__(self, review: Review, proposals: Sequence[Document]) -> None:
        self._review, self._rules, self._name = review, review.mentions.rules, review.mentions.name_of
        self._changes, self._proposal = (
            checked_with_schedule(review, proposals),
            proposal_in(proposals, review.mentions),
        )
        data = {"format": str(FORMAT), **review.terms(), "changes": review.schedule.changes}
        self._schedule = proposal_in([Document(review.text.name, yaml_text(data))], review.mentions)
        self._answered: set[MarkedChange] = set()  # changes of wording for which the proposal has a rule
        found = [each for change in outside_schedule(review) for each in self._drafted(change)]
        found += [*self._scheduled(), *self._not_in_document()]
        # A wrong date is reported once, however many changes have it.
        self.findings = list({each.full_message: each for each in reversed(found)}.values())
        self.findings += [*self._others_not_in_document(), *self._unanswered()]
        self.notices = [
            *review.notices,
            say("documents.compared", file=review.text.name, count=len(self._changes)),
        ]
        if by_hand := dict.fromkeys(each.cite for each in self._changes if each in self._answered):
            self.notices.append(say("documents.compare-by-hand", clauses=list(by_hand)))
        if provisions := [each.now or each.was for each in self._changes if _reason(each) == "provision"]:
            self.notices.append(say("documents.provisions-by-hand", texts=list(dict.fromkeys(provisions))))

    def _in_document(self, change: MarkedChange) -> Place:
        line, text = max(change.line, 1), " ".join(change.excerpt.split())
        return Place(Document(self._review.text.name, "\n" * (line - 1) + text), line, 1, len(text))

    def _drafted(self, change: RuleChange) -> Iterator[Finding]:
        """A shared rule may be amended for all of its products at once, or for each."""
        in_clause = [each for each in self._changes if each.clause_id in change.clauses]
        marked = next(
            (each for each in in_clause if set(each.paths) & {change.path, *change.stated_as}), in_clause[0]
        )
        wanted = [path for each in change.stated_as or [change.path] for path in heirs(self._rules, each)]
        reach = [
            (each, heirs(self._rules, each.path)) for each in self._proposal.rules if each.now is not None
        ]
        own = [each for each, paths in reach if set(wanted).intersection(paths)]
        missing = [path for path in wanted if not any(path in paths for _, paths in reach)]
        stated = Proposed(
            change.path,
            change.rule.text,
            change.now,
            marked.cite,
            self._review.day,
            UNLIMITED,
            self._in_document(marked),
        )
        yield from self._compared(
            stated, own, missing if own else [change.path], self._review.terms(change.clauses)
        )

    def _scheduled(self) -> Iterator[Finding]:
        """A schedule's rows are changes in the rulebook's own form, so they are compared as they are."""
        for row in self._schedule.rules:
            repealed = (
                each for each in self._proposal.rules if each.now is None and is_under(row.path, each.path)
            )
            own = [*(each for each in self._proposal.rules if each.path == row.path), *repealed]
            same = [each for each in own if same_value(each.now, row.now)]
            closest = [each for each in same if each.terms == row.terms] or same or own
            stated = row._replace(
                cite=say("documents.part-schedule"), place=Place(Document(self._review.text.name, ""))
            )
            yield from self._compared(stated, closest[:1], [] if own else [row.path], row.terms)

    def _compared(
        self, stated: Proposed, own: Sequence[Proposed], missing: Sequence[str], terms: dict[str, str]
    ) -> Iterator[Finding]:
        words = {"clause": stated.cite, "was": _shown(stated.was), "now": _shown(stated.now)}
        for path in missing:
            yield Finding(
                say("not-in-proposal.number", name=self._name(path), path=path, **words), stated.place
            )
        for each in own:
            if not same_value(each.now, stated.now):
                name, proposed = self._name(each.path), _shown(each.now)
                message = say("differs-from-document.value", name=name, proposed=proposed, **words)
                yield Finding(message, each.place, ((say("documents.place"), stated.place),))
            yield from self._other_terms(each, terms)

    def _other_terms(self, proposed: Proposed, terms: dict[str, str]) -> Iterator[Finding]:
        if not self._review.has_own_day:
            return
        for key in terms | proposed.terms:
            given, stated = proposed.terms.get(key), terms.get(key)
            if given != stated:
                code = "term" if given and stated else "only-proposed" if given else "only-in-document"
                message = say(f"differs-from-document.{code}", key=key, proposed=given, stated=stated)
                yield Finding(message, proposed.place)

    def _not_in_document(self) -> Iterator[Finding]:
        review = self._review
        drafted = {path for each in review.rule_changes for path in heirs(self._rules, each.path)}
        unclear = {path for each in self._changes if _reason(each) in _UNCLEAR for path in each.paths}
        for each in self._proposal.rules:
            paths = heirs(self._rules, each.path)
            left = [path for path in paths if each.now is None or path not in drafted]
            is_scheduled = any(is_under(row.path, each.path) for row in self._schedule.rules)
            if not left or is_scheduled or unclear & {each.path, *paths} or not each.is_from_text:
                continue
            cited = review.index.cited(each.cite) or [clause_named(each.cite, review.index)]
            if (answered := self._wording_behind(each, cited)) is not None:
                self._answered.update(answered)
                yield from self._other_terms(each, review.terms(cited))
            else:
                name = self._name(each.path if left == paths else left[0])
                yield Finding(say("not-in-document.rule", name=name, file=review.text.name), each.place)

    def _wording_behind(self, proposed: Proposed, cited: Sequence[ClauseId]) -> list[MarkedChange] | None:
        """Returns the changes of wording that a proposed rule may stand for, or None if it stands for none.

        Only a person can turn new wording into a rule, but the rule's new numbers must be in that wording.
        """
        review = self._review
        near = [
            each for each in self._changes if each.needs_person and any(_is_at(each, one) for one in cited)
        ]
        old, new = _values(proposed.was), _values(proposed.now)
        if any(
            (old - new) & review.numbers.unchanged(path)
            for path in {proposed.path, *heirs(self._rules, proposed.path)}
        ):
            return None
        if worked_out := [
            each for each in near if _reason(each) == "worked-out" and proposed.path in each.paths
        ]:
            return worked_out
        gives = {each: _values(each.was if _reason(each) == "already" else each.now) for each in near}
        stated = set[object]().union(*gives.values())
        if proposed.was is None or review.text.marking in ("struck", "none"):  # new words may have no mark
            own = (
                each
                for each in review.placed.passages
                if each.clause and any(one.holds(each.clause) for one in cited)
            )
            stated.update(*(_values(each.paragraph.now) for each in own))
        is_formula = proposed.was is None and len(value_text(proposed.now).split()) > _LONGEST_VALUE
        if not near or not (is_formula or new - old <= stated):
            return None
        # Another changed number of the clause is not answered by this one.
        return [each for each in near if _reason(each).startswith("text-") or gives[each] & new]

    def _others_not_in_document(self) -> Iterator[Finding]:
        text = self._review.text
        for each in self._proposal.postponements:
            if (each.day, each.to) not in ((one.day, one.to) for one in self._schedule.postponements):
                yield Finding(say("not-in-document.postponement", day=each.day), each.place)
        described = described_edits(self._review)
        for clause, place in self._proposal.clauses.items():
            if (
                clause not in described
                and text.marking in ("tracked", "table")
                and not any(_is_at(each, clause) for each in self._changes)
            ):
                yield Finding(say("not-in-document.clause", file=text.name), place)

    def _unanswered(self) -> Iterator[Finding]:
        for change in (each for each in self._changes if each.needs_person and _reason(each) != "provision"):
            words = {"clause": change.cite, "reason": change.message.problem}
            if _reason(change) in _UNCLEAR:
                message = say("unclear-document.change", **words)
            elif change in self._answered or any(_is_at(change, each) for each in self._proposal.clauses):
                continue
            elif _reason(change) in _NUMBERS:
                message = say("not-in-proposal.other-number", was=change.was, now=change.now, **words)
            else:
                message = say("wording-not-in-proposal.change", now=change.now, **words)
            yield Finding(message, self._in_document(change))


def _reason(change: MarkedChange) -> str:
    return change.message.code.removeprefix("documents.")


def _is_at(change: MarkedChange, clause: ClauseId) -> bool:
    own = change.clause_id or ClauseId(change.regulation, key_of(change.clause))
    return bool(own.key and clause.key) and (clause.holds(own) or own.holds(clause))


def _values(data: Any) -> set[object]:
    return {figure.value for figure in find_figures(value_text(data))}


def _shown(data: Any) -> str:
    return value_text(data) or say("documents.nothing")
