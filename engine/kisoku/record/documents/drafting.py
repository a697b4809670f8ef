"""Writes the proposal that a reviewed document amounts to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path, PurePath
from typing import Any

from kisoku.checks.loading import Files
from kisoku.messages import Message, say
from kisoku.messages.words import listed
from kisoku.readers.word.marked import OWN_AUTHOR
from kisoku.record import drafts
from kisoku.record.documents.changes import MarkedChange, RuleChange
from kisoku.record.documents.clause_edits import with_clause_edits
from kisoku.record.documents.review import Review
from kisoku.record.documents.rule_data import same_value
from kisoku.record.documents.schedule_check import checked_with_schedule, outside_schedule
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.schema import FORMAT, NEEDS_A_PERSON
from kisoku.rulebook.writing import body_data, yaml_text


@dataclass(frozen=True)
class Drafted:
    """A proposal's text, every marked change of the document, and what `validate` finds in the proposal."""

    text: str
    effective: date
    changes: Sequence[MarkedChange]
    findings: Sequence[Finding]
    notices: Sequence[Message]

    @property
    def needs_person(self) -> bool:
        return any(change.needs_person for change in self.changes)


def draft_from(review: Review, files: Files, file: Path | None, title: str = "", **keys: object) -> Drafted:
    """`keys` are the proposal's own, such as `why`. What needs a person is listed at its end."""
    own = review.terms()
    entries = [
        *(_entry(change, review, own) for change in outside_schedule(review)),
        *review.schedule.changes,
    ]
    authors = dict.fromkeys(name for each in review.text.paragraphs for name in each.authors)
    given = {"drafted_by": listed([name for name in authors if name != OWN_AUTHOR]), **review.schedule.keys}
    given |= {key: str(value) for key, value in keys.items() if value}
    heading = {"format": str(FORMAT), "title": _one_line(title or review.text.title) or _title(review), **own}
    heading |= {key: _one_line(value) for key, value in given.items() if value}
    of_rules = drafts.as_document({**heading, "changes": entries}, files, file)
    edits, changes = with_clause_edits(review, checked_with_schedule(review, [of_rules]), of_rules)
    drafted = drafts.as_document({**heading, "changes": [*entries, *edits]}, files, file)
    on_record = list(_on_record(review))
    findings = drafts.own_findings(drafted, files) if (entries or edits) and not on_record else []
    document = Document(drafted.name, drafted.text + _left_for_a_person(changes))
    drafts.write_new(document, file)
    return Drafted(document.text, review.day, changes, findings, [*review.notices, *on_record])


def _title(review: Review) -> str:
    clauses = [each.clause_id for each in review.changes if each.clause_id and each.outcome != "no effect"]
    regulations = list(dict.fromkeys(each.regulation for each in review.changes if each.regulation))
    named = _citation(clauses, review.index) if 0 < len(set(clauses)) <= 3 else listed(regulations)
    return str(say("documents.title", named=named or PurePath(review.text.name).name))


def _one_line(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _entry(change: RuleChange, review: Review, own: dict[str, str]) -> dict[str, Any]:
    terms = {key: value for key, value in review.terms(change.clauses).items() if own.get(key) != value}
    values = {"was": body_data(change.rule.body), "now": change.now}
    return {"rule": change.path, **values, "cite": _citation(change.clauses, review.index), **terms}


def _citation(clauses: Sequence[ClauseId], index: Index) -> str:
    """Cites clauses as a drafter would: Rule 10(4)(1)b and c."""
    sources = []
    for regulation in dict.fromkeys(clause.regulation for clause in clauses):
        own = list(dict.fromkeys(each for each in clauses if each.regulation == regulation))
        numbers, parents = [index.number(each) for each in own], {index.parent(each) for each in own}
        shared = index.number(parent) if len(parents) == 1 and (parent := parents.pop()) else ""
        short = f"{regulation}, {listed([numbers[0], *(each.removeprefix(shared) for each in numbers[1:])])}"
        sources.append(short if list(index.cited(short)) == own else f"{regulation}, {'; '.join(numbers)}")
    return "; ".join(sources)


def _left_for_a_person(changes: Sequence[MarkedChange]) -> str:
    """The end of the proposal. `validate` warns of each entry, so that no report hides what is missing."""
    entries = [
        {
            "clause": _one_line(change.cite or say("documents.part-none")),
            **({"text": text} if (text := _one_line(change.excerpt)) else {}),
            "why": _one_line(change.message.problem),
        }
        for change in changes
        if change.needs_person
    ]
    if not entries:
        return ""
    return f"\n# {say('documents.comment', count=len(entries))}\n{yaml_text({NEEDS_A_PERSON: entries})}"


def _on_record(review: Review) -> Iterator[Message]:
    """The document may be one that has already been adopted."""
    titles: dict[tuple[str, date], list[str]] = {}
    for change in review.rule_changes:
        day = date.fromisoformat(review.terms(change.clauses)["effective"])
        rule = review.record.on(max(day, review.mentions.day)).rule(change.path)
        if rule and same_value(body_data(rule.body), change.now):
            titles.setdefault((rule.revision.name, rule.revision.day), []).append(change.path)
    for (title, day), paths in titles.items():
        yield say("documents.on-record", title=title, day=day, count=len(paths))
