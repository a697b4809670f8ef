"""Decides where a finding is reported: at the rule, and in the revision, that most likely caused it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Literal, NamedTuple

from kisoku.market.contracts.lives import Life
from kisoku.messages import Message, say
from kisoku.rulebook.changes import Add, Amend, Expire, Repeal
from kisoku.rulebook.findings import Finding, Place
from kisoku.rulebook.in_force import lineage
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, split_path


class ChangedPath(NamedTuple):
    path: str
    place: Place
    is_repeal: bool


def at_newest(message: Message, rules: Iterable[Rule], witness: Message | Literal[""] = "") -> Finding:
    """Makes a finding at the rule that changed last, since the others were sound without it."""
    newest, *rest = sorted(dict.fromkeys(rules), key=lambda rule: -rule.revision.day.toordinal())
    others = tuple((say("place.rule", path=rule.path), rule.place) for rule in rest[:3])
    return Finding(message, newest.place, others, witness)


def witness_of(code: str, life: Life, **details: object) -> Message:
    """Words a witness that starts with a contract's product and name."""
    return say(code, product=life.cycle.product.id, contract=life.name, **details)


def day_name(key: str) -> Message:
    """Returns the words for one of a contract's days, such as 'SQ day'."""
    return say(f"checks.day-{key}")


def day_rules(life: Life, *days: str) -> list[Rule]:
    """Returns the rules behind some of a contract's days."""
    contracts = life.cycle.terms_for(life.name)
    terms = filter(None, (contracts.days[day] for day in days))
    return [term.rule_set.rules[local] for term in terms for local in term.rule_set.reach(term.local)]


def changes_reaching(record: Record, owner: str, day: date) -> list[ChangedPath]:
    """Returns a day's changes to an owner's own and inherited rules, or else to what all owners use."""
    earlier = [rules for rules in record.timeline if rules.day <= day][-2:]
    family = {name for rules in earlier for name in lineage(rules.stated, owner)}
    changes = []
    for heading, revision in record.revisions:
        for change in revision.changes if heading.day == day else ():
            if isinstance(change, Add):
                changes.append(ChangedPath(change.rule.path, change.rule.place, False))
            elif isinstance(change, Amend | Repeal):
                changes.append(ChangedPath(str(change.path), change.path.place, isinstance(change, Repeal)))
            elif isinstance(change, Expire):
                gone = {path for path, when, _ in record.repeals if when is heading}
                changes += [ChangedPath(path, heading.place, path in gone) for path in change.paths]
    own = [each for each in changes if split_path(each.path)[0] in family]
    return own or [each for each in changes if each.path.startswith(("calendars.", "cycles.", "exchange."))]


def at_its_cause(finding: Finding, changes: Sequence[ChangedPath]) -> Finding:
    """Moves a finding that shows in an older file to the change that most likely brought it on."""
    if not changes or any(finding.place.document == change.place.document for change in changes):
        return finding
    # A repeal is the likeliest cause of a name that is no longer there.
    names = set(_names_in(finding.full_message))
    cause = max(changes, key=lambda change: (change.path.rsplit(".", 1)[-1] in names, change.is_repeal))
    if cause.is_repeal and finding.code in ("unknown-name", "missing-rule"):
        message = say("repeal-in-use.rule", path=cause.path, cause=finding.full_message)
        return Finding(message, cause.place, ((say("place.needed"), finding.place),))
    return replace(finding, place=cause.place, others=((say("place.shows"), finding.place), *finding.others))


def with_its_step(finding: Finding, record: Record, day: date) -> Finding:
    """Says so where a finding in a file shows only from a later phase, or once a temporary change ends."""
    for heading, _ in record.revisions:
        if (
            heading.day == day
            and heading.step != "start"
            and heading.place.document == finding.place.document
        ):
            label = say("place.from-end" if heading.ends else "place.from-phase", day=day)
            if heading.place == finding.place:
                return replace(finding, witness=finding.witness or say("witness.from-day", day=day))
            return replace(finding, others=((label, heading.place), *finding.others))
    return finding


def _names_in(value: object) -> Iterator[str]:
    """Yields the names and parts of paths in a message's parameters. Its own wording is not read."""
    if isinstance(value, Message):
        value = list(value.parameters.values())
    if isinstance(value, list):
        for item in value:
            yield from _names_in(item)
    else:
        yield from re.findall(r"[\w-]+", str(value))
