"""Checks that each relation in the rulebooks can be read, and that it applies to at least one product."""

import re
from collections.abc import Iterator
from datetime import date

from kisoku.language.values import Type
from kisoku.market.exchange import Product, product_in
from kisoku.messages import say
from kisoku.rulebook.findings import Fault, Finding
from kisoku.rulebook.record import Record
from kisoku.rulebook.relations import Relation, relations_on
from kisoku.rulebook.schema import is_group


def relation_findings(record: Record, since: date) -> Iterator[Finding]:
    for heading, revision in record.revisions:
        if heading.day >= since:
            for relation in relations_on(record, heading.day):
                if relation.test.place.document == revision.document:
                    yield from _if_unusable(record, relation, heading.day)


def _if_unusable(record: Record, relation: Relation, day: date) -> Iterator[Finding]:
    faults, names = [], set(re.findall(r"[\w.]+", relation.test))
    for rules in reversed([each for each in record.timeline if each.day >= day]):
        # One product that it applies to is enough, so those with the most of its names are tried first.
        missing = {owner: len(names.difference(rules.rule_set(owner).rules)) for owner in rules.products}
        for owner in sorted(missing, key=missing.__getitem__):
            for local in relation.paths(rules.rule_set(owner)):
                if not (fault := relation_fault(relation, product_in(rules, owner), local)):
                    return
                faults.append(fault)
    # The likeliest reason is one that is not a missing name, or else a missing name with a similar one.
    likeliest = max(
        faults,
        key=lambda each: (each.code != "unknown-name", bool(each.full_message.other_fix)),
        default=None,
    )
    unused = say("not-reached.relation", name=relation.name)
    if likeliest and likeliest.code != "unknown-name":
        yield likeliest
    elif likeliest:
        yield Finding(unused.with_fix(likeliest.full_message.other_fix), likeliest.place)
    # A relation may be for a group, such as further ladders, that no product has yet.
    elif not is_group(f"any.{relation.for_each}"):
        yield Finding(unused, relation.test.place)


def relation_fault(relation: Relation, product: Product, local: str) -> Finding | None:
    """Returns the reason why a relation cannot be tested on a product, if there is one."""
    try:
        kind = with_relation(relation, product, local).rule_set.compiled(local).kind
    except Fault as fault:
        return fault.finding
    if kind not in (Type.YES_NO, Type.UNKNOWN):
        return Finding(say("wrong-type.relation", given=kind.noun), relation.test.place)
    if relation.when_changed and relation.when_changed not in product.rules:
        return Finding(say("unknown-name.rule-or-input", name=relation.when_changed), relation.test.place)
    return None


def with_relation(relation: Relation, product: Product, local: str) -> Product:
    """Returns the product with the relation's test as one more rule."""
    return Product(relation.added_to(product.rule_set, local), product.calendars)
