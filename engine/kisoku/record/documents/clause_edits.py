"""Reads back the edits of wording in a file that Kisoku wrote, where nobody else has touched the clause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from kisoku.messages import say
from kisoku.readers.word.marked import OWN_AUTHOR
from kisoku.record.documents.changes import MarkedChange
from kisoku.record.documents.linking.linked_words import linked_words
from kisoku.record.documents.linking.links import by_passage, link_numbers
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.placing.placer import Passage
from kisoku.record.documents.review import Review
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.numbers import key_of
from kisoku.rulebook.clauses.reading import OFFICIAL
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record

_OF_WORDING = {f"documents.text-{kind}" for kind in ("wording", "added", "removed")}


def described_edits(review: Review) -> dict[ClauseId, str]:
    """An edit that leaves no mark in a summary is described in a line under it."""
    lead = say("amendment.edit", about="")
    own = (
        each for each in review.placed.passages if review.text.title and each.paragraph.now.startswith(lead)
    )
    return {each.clause: each.paragraph.now.removeprefix(lead).strip() for each in own if each.clause}


def with_clause_edits(
    review: Review, changes: Sequence[MarkedChange], draft: Document
) -> tuple[list[dict[str, str]], list[MarkedChange]]:
    """Returns the entries for the proposal, and the marked changes with those entries counted as drafted."""
    entries = [
        {"reword_clause": review.index.cite(key), "about": about}
        for key, about in described_edits(review).items()
    ]
    left: dict[str, list[MarkedChange]] = {}
    for change in changes:
        if change.needs_person and change.regulation and review.text.title:
            left.setdefault(change.cite, []).append(change)
    ours = [
        cite
        for cite, own in left.items()
        if all(each.message.code in _OF_WORDING and each.authors == (OWN_AUTHOR,) for each in own)
    ]
    if ours:
        entries += _entries(review, ours, Record(review.record.documents, (*review.record.proposals, draft)))
    message = say("documents.clause-edit")
    return entries, [
        replace(each, outcome="drafted", message=message) if each.needs_person and each.cite in ours else each
        for each in changes
    ]


def _entries(review: Review, cites: Sequence[str], after: Record) -> Iterator[dict[str, str]]:
    deleted: list[ClauseId] = []
    for cite in cites:
        passages = [each for each in review.placed.passages if each.cite == cite]
        clause = ClauseId(passages[0].regulation, key_of(passages[0].number))
        terms = review.terms([clause])
        own = {
            key: value
            for key, value in terms.items()
            if review.terms().get(key) != value and key != "applies_to"
        }
        readings = review.mentions.readings(clause)
        marked = [each for each in passages if each.paragraph.is_marked]
        if not any(each.paragraph.now.strip() for each in marked):
            if not any(each.holds(clause) for each in deleted):
                yield {"delete_clause": cite, **own}
            deleted.append(clause)
            continue
        words = _new_words(clause, marked, Mentions(after, date.fromisoformat(terms["effective"])))
        key = "text" if readings and readings[0][0].source == OFFICIAL else "summary"
        yield {"reword_clause" if readings else "add_clause": cite, key: words, **own}


def _new_words(clause: ClauseId, passages: Sequence[Passage], mentions: Mentions) -> str:
    known = mentions.book.get(clause, mentions.day)
    accepted = []
    for passage in passages:
        paragraph = passage.paragraph.accepted()
        rest = paragraph.text.removeprefix(passage.number).lstrip()
        rest = rest.removeprefix(f"{known.title}. ") if known and known.title else rest
        accepted.append(replace(passage, paragraph=paragraph, start=len(paragraph.text) - len(rest)))
    return linked_words(accepted, by_passage(link_numbers(clause, accepted, mentions)))[0]
