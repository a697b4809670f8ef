"""What changed in the rules between two dates."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import takewhile

from kisoku.errors import KisokuError, suggest
from kisoku.rulebook.in_force import InForce, lineage
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_under, split_path


@dataclass(frozen=True)
class Difference:
    """`change` is changed, added, repealed or first recorded."""

    rule: str
    change: str
    was: str | None
    now: str | None
    effective: date
    cite: str
    old: Rule | None = field(repr=False, compare=False)
    new: Rule | None = field(repr=False, compare=False)


def rules_under(rules: InForce | None, path: str) -> dict[str, Rule]:
    """With no path, each rule once, where it is written. Under a product, those that it inherits too."""
    if rules is None:
        return {}
    owner = split_path(path)[0]
    if owner in rules.stated and not owner.startswith("shared."):
        found = ((f"{owner}.{local}", rule) for local, rule in rules.rule_set(owner).rules.items())
        return {name: rule for name, rule in found if is_under(name, path)}
    return {name: rule for name, rule in rules.stated_rules() if is_under(name, path)}


def check_path(record: Record, path: str) -> None:
    """Refuses a path that was never on record."""
    if any(rules_under(rules, path) for rules in reversed(record.timeline)):
        return
    owner, local = split_path(path)
    owners = {name for rules in record.timeline for name in rules.stated}
    if owner not in owners:
        raise KisokuError(
            f"There is no product '{owner}'. " + suggest(owner, owners, "'kisoku products' lists them.")
        )
    parts = (name.split(".") for rules in record.timeline for name in rules_under(rules, owner))
    known = {split_path(".".join(part[:count]))[1] for part in parts for count in range(2, len(part) + 1)}
    raise KisokuError(
        f"There is no rule {path}. " + suggest(local, known, f"'kisoku show {owner}' lists its rules.")
    )


def differences(
    record: Record, before: InForce | None, after: InForce, path: str = ""
) -> Iterator[Difference]:
    """`record` is the one that `after` belongs to."""
    old_rules, new_rules = rules_under(before, path), rules_under(after, path)
    paths = list(old_rules | new_rules)
    if before and not path:
        # A product's repeal of a rule that it only inherits is stated nowhere else.
        paths += [
            f"{owner}.{local}"
            for owner, rules in after.stated.items()
            for local, rule in rules.items()
            if not rule
        ]
    for name in dict.fromkeys(paths):
        old, new = (
            old_rules.get(name) or (before and before.rule(name)),
            new_rules.get(name) or after.rule(name),
        )
        old = old or _first_recorded(record, after, name, new)
        if new and not old:
            since = _since(after, name, new)
            change = "first recorded" if since.revision.as_of else "added"
            yield Difference(name, change, None, new.text, since.revision.day, new.cite, None, new)
        elif old and not new:
            day, cite = _repeal(record, after, name, old)
            yield Difference(name, "repealed", old.text, None, day, cite, old, None)
        elif old and new and (not old.says(new.body) or old.inputs != new.inputs):
            yield Difference(name, "changed", old.text, new.text, new.revision.day, new.cite, old, new)


def _first_recorded(record: Record, after: InForce, path: str, new: Rule | None) -> Rule | None:
    """A rule that was first recorded and then amended, both within the span, was changed and not added."""
    if new is None or new.revision.as_of:
        return None
    versions = [rules.rule(path) for rules in record.timeline if rules.day <= after.day]
    unbroken = list(takewhile(bool, reversed(versions)))
    first = unbroken[-1]
    return first if first and first.revision.as_of and not first.says(new.body) else None


def _since(rules: InForce, path: str, rule: Rule) -> Rule:
    """An inherited rule reaches a product only once the product takes it."""
    owner, local = split_path(path)
    if rule.path == path:
        return rule
    link = f"{local.rsplit('.', 1)[0]}.count" if rule.path.startswith("cycles.") else "like"
    return max(rule, rules.rule(f"{owner}.{link}") or rule, key=lambda each: each.revision.day)


def _repeal(record: Record, after: InForce, path: str, old: Rule) -> tuple[date, str]:
    for gone, heading, repeal in reversed(record.repeals):
        if gone in (path, old.path) and heading.day <= after.day:
            return heading.day, repeal.cite
    likes = (after.stated.get(name, {}).get("like") for name in lineage(after.stated, split_path(path)[0]))
    like = max(filter(None, likes), key=lambda rule: rule.revision.day, default=old)
    return like.revision.day, like.cite


def history(
    record: Record, path: str = "", since: date = date.min, until: date = date.max
) -> list[Difference]:
    """Each revision's differences from the one before it, for those after `since`."""
    pairs = zip([None, *record.timeline], record.timeline, strict=False)
    return [
        difference
        for before, after in pairs
        if since < after.day <= until
        for difference in differences(record, before, after, path)
    ]
