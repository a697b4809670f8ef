"""Checks the clauses: that each edit finds its clause, and each binding its rule."""

from collections.abc import Iterator, Sequence
from datetime import date

from kisoku.errors import did_you_mean
from kisoku.messages import Message, say
from kisoku.rulebook.changes import Postpone
from kisoku.rulebook.clauses.bindings import Binding, Source, pieces_of
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.clause import Clause, Words
from kisoku.rulebook.clauses.reading import paths_under
from kisoku.rulebook.clauses.spelling import as_number
from kisoku.rulebook.clauses.statements import statements_in
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import split_path
from kisoku.rulebook.schema import rule_spec


def clause_findings(record: Record, since: date) -> list[Finding]:
    """A clause is checked against the rules that it was written for. Amending those needs no edit to it."""
    steps = [step for step in record.revisions if since == date.min or step[1].document in record.proposals]
    postpones = any(isinstance(change, Postpone) for _, step in steps for change in step.changes)
    if not postpones and not any(any(statements_in(step)) for step in steps):
        return []
    book, documents = clauses_of(record), {step.document for _, step in steps}
    found, seen = list(book.findings), set[object]()
    versions = ((day, clause) for each in book.versions.values() for day, clause in each if clause)
    for day, clause in versions:
        # A later version of a clause may keep the words, or the list of rules, of an earlier one.
        for words in filter(None, (clause.summary, clause.text)):
            if words.heading.place.document in documents and (words, clause.products) not in seen:
                seen.add((words, clause.products))
                found += _binding_findings(record, clause, words)
        place = clause.rules[0].place if clause.rules else None
        if place and place.document in documents and place not in seen:
            seen.add(place)
            found += _listed_findings(record, clause, record.on(day))
    return found


def _from(record: Record, rules: InForce) -> list[InForce]:
    """A rule counts if it is there when the words are written, or comes on record later."""
    return [rules, *(each for each in record.timeline if each.day >= rules.day)]


def _binding_findings(record: Record, clause: Clause, words: Words) -> Iterator[Finding]:
    for binding in words.bindings:
        for source in binding.sources:
            if message := _source_fault(_from(record, words.rules), clause, binding, source):
                yield Finding(message, words.source.place_of(binding.span))


def _source_fault(
    timeline: Sequence[InForce], clause: Clause, binding: Binding, source: Source
) -> Message | None:
    if not (paths := source.paths(clause.products)):
        return say("unknown-rule.no-products", path=source.path)
    for path in paths:
        rule = next(filter(None, (rules.rule(path) for rules in timeline)), None)
        if not rule:
            return _unknown(timeline[0], clause, path)
        if source.piece and source.piece > (count := len(pieces_of(rule.text))):
            return say("unknown-rule.piece", path=path, piece=source.piece, count=count, text=rule.text)
        if not (binding.is_plain or source.piece) and as_number(rule.text) is None:
            return say("bad-value.binding-not-number", path=path, text=rule.text)
    return None


def _listed_findings(record: Record, clause: Clause, rules: InForce) -> Iterator[Finding]:
    for written in clause.rules:
        if not (paths := Source(written, None).paths(clause.products)):
            yield Finding(say("unknown-rule.no-products", path=written), written.place)
        for path in paths:
            # A clause may watch for a rule that the engine would read, such as contracts that it rules out.
            may_come = split_path(path)[0] in rules.stated and rule_spec(path)
            if not may_come and not any(paths_under(each, path) for each in _from(record, rules)):
                yield Finding(_unknown(rules, clause, path), written.place)


def _unknown(rules: InForce, clause: Clause, path: str) -> Message:
    owner, local = split_path(path)
    if inside := paths_under(rules, path):
        fix: Message | None = say("unknown-rule.fix-group", path=inside[0])
    elif owner in rules.stated:
        fix = did_you_mean(local, rules.rule_set(owner).rules)
    else:
        fix = did_you_mean(owner, rules.stated)
    return say("unknown-rule.bound", clause=clause.cite, path=path, day=rules.day).with_fix(fix)
