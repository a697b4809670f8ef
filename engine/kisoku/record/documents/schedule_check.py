"""Compares the clauses of a file that Kisoku wrote with its schedule, which gives some changes in full."""

from collections.abc import Sequence
from dataclasses import replace

from kisoku.messages import say
from kisoku.record.documents.changes import MarkedChange, RuleChange
from kisoku.record.documents.on_record.amounts import heirs
from kisoku.record.documents.review import Review
from kisoku.record.documents.rule_data import same_value
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.reading import reader_of
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import is_under


def _scheduled(review: Review, change: RuleChange) -> list[dict[str, object]]:
    paths = {change.path, change.rule.path, *heirs(review.mentions.rules, change.path)}
    targets = (
        (each, each.get("rule") or each.get("repeal") or each.get("add")) for each in review.schedule.changes
    )
    return [entry for entry, target in targets if target and any(is_under(path, target) for path in paths)]


def outside_schedule(review: Review) -> list[RuleChange]:
    """The changes that only the clauses give."""
    return [change for change in review.rule_changes if not _scheduled(review, change)]


def checked_with_schedule(review: Review, proposals: Sequence[Document]) -> list[MarkedChange]:
    """Returns the marked changes, with the outcomes that the schedule gives them.

    A clause needs no person if its new text is what the rulebooks would say with the proposals.
    """
    if not review.schedule.changes:
        return review.changes
    after = Record(review.record.documents, (*review.record.proposals, *proposals))
    reader, clauses = reader_of(after), review.placed.by_clause()
    days = [heading.day for heading, _ in after.revisions if heading.place.document in proposals]

    def is_shown(clause: ClauseId) -> bool:
        text = "".join("".join(each.paragraph.now for each in clauses.get(clause, ())).split())
        versions = ((reader.book.get(clause, day), day) for day in days if after.timeline)
        readings = (
            reader.read(one, day, official) for one, day in versions if one for official in (True, False)
        )
        return any(each.text and text.endswith("".join(each.text.split())) for each in readings)

    disputed = {
        clause
        for change in review.rule_changes
        for clause in change.clauses
        if (entries := _scheduled(review, change))
        and not any(same_value(each.get("now"), change.now) for each in entries)
    }
    found = []
    for change in review.changes:
        clause = change.clause_id
        if clause and (change.needs_person or clause in disputed) and is_shown(clause):
            change = replace(change, outcome="drafted", message=say("documents.shown-by-schedule"))
        elif clause in disputed and change.outcome == "drafted":
            change = replace(change, outcome="needs a person", message=say("documents.not-as-scheduled"))
        found.append(change)
    return found
