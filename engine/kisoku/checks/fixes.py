"""Adds to each finding of a proposal the edit that fixes it, but only where that edit is certain."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from kisoku.checks.doubts.change import ABOUT_A_VALUE
from kisoku.checks.doubts.reading.pairing import paired
from kisoku.checks.doubts.units import percent_edit
from kisoku.errors import KisokuError
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Edit, Finding, Place
from kisoku.rulebook.record import Record
from kisoku.rulebook.rule_reader import read_body, typed
from kisoku.rulebook.rules import Rule, is_shared, split_path
from kisoku.rulebook.writing import block_end, yaml_text
from kisoku.rulebook.yaml_tree import Items, Map, Text, top_level

# Findings about a rule that follows from another, with the parameter that holds its right value.
_FOLLOWERS = {
    "late-trigger.ladder": "best",
    "trigger-too-high.ladder": "best",
    "total-disagrees.counts": "counted",
    "period-disagrees.cycle": "real",
}
_COPIED_KEYS = ("grade", "effective", "until", "applies_to")


def with_fixes(findings: Sequence[Finding], record: Record) -> list[Finding]:
    doubts = [each for each in findings if each.code in ABOUT_A_VALUE and not each.accepted]
    doubted = {line for each in doubts for line in _changes_of(each, record)}
    # Where a total and a count were both typed and disagree, nothing may be worked out from the count.
    for each in findings:
        if each.code == "total-disagrees" and _both_typed(each, record):
            doubted |= _changes_of(each, record)
    return [
        _fixed(each, record, doubted)
        if each.place.document in record.proposals and not each.accepted
        else each
        for each in findings
    ]


def _fixed(finding: Finding, record: Record, doubted: set[object]) -> Finding:
    message = finding.full_message
    if message.code not in _FOLLOWERS:
        return replace(finding, edit=finding.edit or next(filter(None, _edits(finding)), None))
    if finding.code != "period-disagrees" and _both_typed(finding, record):
        code = (
            "checks.fix-total-or-count"
            if finding.code == "total-disagrees"
            else "checks.fix-width-or-trigger"
        )
        return replace(finding, full_message=message.with_fix(say(code)))
    if doubted & _changes_of(finding, record):
        return replace(finding, full_message=message.with_fix(say("checks.fix-other-first")))
    return finding if message.other_fix else replace(finding, edit=_forgotten_change(finding, record))


def _changes_of(finding: Finding, record: Record) -> set[object]:
    """Returns the file and the first line of each proposed change that a finding points at."""
    places = [finding.place, *(place for _, place in finding.others)]
    proposed = (place for place in places if place.document in record.proposals)
    return {(place.document, entry.place.line) for place in proposed if (entry := _change_at(place))}


def _both_typed(finding: Finding, record: Record) -> bool:
    """Whether the proposal changes both a rule and the one that follows from it. Either may be wrong."""
    follower = _follower(finding, record)
    return bool(
        follower and follower.place.document in record.proposals and len(_changes_of(finding, record)) > 1
    )


def _edits(finding: Finding) -> Iterator[Edit | None]:
    message, place = finding.full_message, finding.place
    hint = message.other_fix.parameters if message.other_fix else {}
    if "typed" in hint:
        yield _renaming(place, hint["typed"], hint["name"], is_key=message.code == "unknown-key.key")
    if message.code == "unknown-key.near-miss":
        yield _renaming(place, message.parameters["name"], message.parameters["meant"], is_key=True)
    if message.code == "as-of-amends.rules":
        yield Edit.replacing(place._replace(column=1, width=place.column), "as_of", "effective")
    if finding.code == "wrong-type" and (entry := _change_at(place)) and {"was", "now"} <= entry.keys():
        with suppress(KisokuError, KeyError, TypeError, AttributeError):  # its shape may be wrong too
            yield from map(percent_edit, paired(read_body(entry["was"]), read_body(entry["now"])).figures)


def _renaming(place: Place, typed_name: str, meant: str, *, is_key: bool) -> Edit | None:
    entry = _change_at(place)
    if is_key and (meant in entry if entry else top_level(place.document, meant) is not None):
        return None
    # A short name may also be part of a longer one earlier in the same path.
    start = place.column - 1
    whole = re.compile(rf"(?<![\w-]){re.escape(typed_name)}(?![\w-])").search(place.source_line, start)
    if not whole or whole.start() > start + place.width:
        return None
    return Edit.replacing(place._replace(column=whole.start() + 1), typed_name, meant)


def _change_at(place: Place) -> Map | None:
    """Returns the entry of `changes` in which a place stands."""
    entries = top_level(place.document, "changes")
    if not isinstance(entries, Items):
        return None
    earlier = [each for each in entries if (each.place.line, each.place.column) <= (place.line, place.column)]
    if not earlier or not isinstance(entry := earlier[-1], Map):
        return None
    end = block_end(place.document.lines, entry.place.line - 1, entries.place.column - 1)
    return entry if place.line <= end else None


def _follower(finding: Finding, record: Record) -> Rule | None:
    """Returns the trigger, total or period that a finding is about, as it is when the change takes effect."""
    document, entry = finding.place.document, _change_at(finding.place)
    heading = next((heading for heading in record.proposed if heading.place.document == document), None)
    if not entry or not heading:
        return None
    day = typed(entry["effective"], Type.DATE) if "effective" in entry else heading.day
    return record.on(day).rule(finding.full_message.parameters["path"])


def _forgotten_change(finding: Finding, record: Record) -> Edit | None:
    """Adds a change of the rule that follows, after the change that made it necessary."""
    document, parameters = finding.place.document, finding.full_message.parameters
    entry, entries = _change_at(finding.place), top_level(document, "changes")
    rule = _follower(finding, record)
    if not entry or not rule or rule.place.document in record.proposals or not isinstance(entries, Items):
        return None
    lines, indent = document.lines, entries.place.column - 1
    cause = str(entry.get("rule") or entry.get("add") or entry.get("repeal") or "")
    is_plain = isinstance(rule.body, Text) and rule.body[0].isdigit()
    if not is_plain or not cause or not entries.place.source_line[indent:].startswith("-"):
        return None
    # A trigger that was late before may be meant to stay so.
    if "best" in parameters and not (rule.text.isdecimal() and entry.get("was") == str(int(rule.text) + 1)):
        return None
    if is_shared(cause) and split_path(cause)[0] != split_path(rule.path)[0]:
        return None
    earlier = [rules.rule(cause) for rules in record.timeline if rules.day < record.first_proposed][-1:]
    cite = entry.get("cite")
    keeps_clause = not isinstance(cite, Text) or any(each and each.cite == cite for each in earlier)
    change = {
        "rule": rule.path if is_shared(cause) else parameters["path"],
        "was": rule.text,
        "now": str(parameters[_FOLLOWERS[finding.full_message.code]]),
        "cite": rule.cite if keeps_clause else str(cite),
    } | {key: str(entry[key]) for key in _COPIED_KEYS if key in entry}
    written = textwrap.dedent(yaml_text({"changes": [change]}).partition("\n")[2])
    added = textwrap.indent(written, " " * indent).rstrip("\n").split("\n")
    return Edit(block_end(lines, entry.place.line - 1, indent) + 1, (), tuple(added))
