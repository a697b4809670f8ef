"""Lists the rules that an update changes, with the days on which each one differs."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_same


class RuleChange(NamedTuple):
    """`change` is changed, added, removed or restated. It holds from `since` up to any `until`."""

    change: str
    rule: str
    was: str | None
    now: str | None
    since: date
    until: date | None = None


def rule_changes(before: Record, after: Record) -> list[RuleChange]:
    """Compares the two records on each day that either has a revision, and gives each difference once."""
    if not before.timeline:  # it has errors, which the update fixes
        return []
    rows: list[RuleChange] = []
    still_differing: dict[str, int] = {}  # each rule's index in `rows`
    for day in sorted({rules.day for record in (before, after) for rules in record.timeline}):
        sides = [record.on(day) if record.timeline[0].day <= day else None for record in (before, after)]
        stated = (path for rules in sides if rules for path, _ in rules.stated_rules())
        for path in dict.fromkeys([*stated, *still_differing]):
            found = _difference(*(rules.rule(path) if rules else None for rules in sides))
            last = rows[still_differing[path]] if path in still_differing else None
            if last and found == (last.change, last.was, last.now):
                continue
            if last:
                rows[still_differing.pop(path)] = last._replace(until=day - timedelta(1))
            if found:
                still_differing[path] = len(rows)
                rows.append(RuleChange(found[0], path, found[1], found[2], day))
    return rows


def _difference(old: Rule | None, new: Rule | None) -> tuple[str, str | None, str | None] | None:
    """Returns the kind of change, and the old and new text, or None if the two versions are alike."""
    if old and new and is_same(old, new) and old.extent == new.extent:
        was, now = (f"{rule.cite}; {rule.grade}" for rule in (old, new))
        return None if was == now else ("restated", was, now)
    if not (old or new):
        return None
    if old and new and old.says(new.body) and old.extent == new.extent:
        names = [
            name for name in {**old.inputs, **new.inputs} if old.inputs.get(name) != new.inputs.get(name)
        ]
        return "changed", _inputs(old, names), _inputs(new, names)
    was, now = ("; ".join([rule.text, *rule.limits]) if rule else "" for rule in (old, new))
    return "changed" if old and new else "added" if new else "removed", was or None, now or None


def _inputs(rule: Rule, names: Sequence[str]) -> str:
    return "; ".join(f"input {name}: {rule.inputs[name].words}" for name in names if name in rule.inputs)
