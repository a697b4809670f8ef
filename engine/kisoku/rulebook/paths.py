"""Finds the rules under a path that a user typed, and says what is wrong with a path that has none."""

import re
from collections.abc import Collection

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.messages import say
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_product, is_under, split_path
from kisoku.rulebook.schema import rule_spec


def rules_under(rules: InForce | None, path: str) -> dict[str, Rule]:
    """Returns the rules under a path, with a product's inherited ones. No path gives each rule once."""
    if rules is None:
        return {}
    owner = split_path(path)[0]
    if owner in rules.stated and not owner.startswith("shared."):
        found = ((f"{owner}.{local}", rule) for local, rule in rules.rule_set(owner).rules.items())
        return {name: rule for name, rule in found if is_under(name, path)}
    return {name: rule for name, rule in rules.stated_rules() if is_under(name, path)}


def check_path(record: Record, path: str) -> None:
    """Refuses a path that was never on record."""
    if any(rules.rule(path) or rules_under(rules, path) for rules in reversed(record.timeline)):
        return
    owner, local = split_path(path)
    owners = dict.fromkeys(name for rules in record.timeline for name in rules.stated)
    if owner not in owners:
        raise no_such_product(owner, owners)
    if is_product(owner) and _other_products_have(record, local):
        raise NotOnRecord(say("lookup.not-for-product", path=path, owner=owner))
    parts = (name.split(".") for rules in record.timeline for name in rules_under(rules, owner))
    known = {split_path(".".join(part[:count]))[1] for part in parts for count in range(2, len(part) + 1)}
    raise KisokuError(say("rulebook.no-rule", path=path, owner=owner).with_fix(did_you_mean(local, known)))


def _other_products_have(record: Record, local: str) -> bool:
    """Tells a rule that the sources leave out from a mistyped name. The schema names the commonest ones."""
    if "." not in local and rule_spec(f"any.{local}"):
        return True
    return any(rules_under(rules, f"{each}.{local}") for rules in record.timeline for each in rules.products)


def no_such_product(typed: str, known: Collection[str]) -> KisokuError:
    """Where the typed name is the start of several, such as a future and an option, all are offered."""
    start = re.sub(r"[\W_]", "", typed.lower())
    longer = [name for name in known if start and name.replace("-", "").startswith(start)]
    is_unclear = len(longer) > 1 and not any(name.replace("-", "") == start for name in longer)
    fix = say("rulebook.fix-choose-product", names=longer) if is_unclear else did_you_mean(typed, known)
    return KisokuError(say("rulebook.no-product", owner=typed).with_fix(fix))
