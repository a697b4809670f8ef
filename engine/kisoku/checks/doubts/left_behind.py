"""Doubts a change that leaves behind another rule which has always had the same value."""

from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.cites import clauses_in
from kisoku.checks.doubts.reading.figures import figures_in
from kisoku.checks.doubts.siblings import (
    SETS_APART,
    differing,
    other_products,
    sizes_out_of_order,
    stays_apart,
    were_equal,
)
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Note, Rule, Unknown, is_product, is_shared

_THE_FIRST_LADDER = "open|first|new contract|listing|listed"
_THE_LATER_LADDER = "addition|added|top|distant|dated|back month|deferred|long"


def left_behind_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Reports one finding for each rule, and one for each section of a product, such as its strikes."""
    reported: set[object] = set()
    for change in amendment.amended:
        if not (change.old and change.new and change.products):
            continue
        keys = {change.local, (change.owner, change.local.partition(".")[0])}
        if is_product(change.owner):
            finding = None if reported & keys else _in_products(amendment, change)
        else:
            finding = None if reported else _other_set(amendment, change)
        if finding:
            reported |= keys
            yield finding


def _in_products(amendment: Amendment, change: Change) -> Finding | None:
    assert change.new
    if change.repeats_others or change.is_prose or isinstance(change.new.body, Note | Unknown):
        return None
    if any(each.is_doubted for each in amendment.changes if each.local == change.local):
        return None
    searches = (sizes_out_of_order, other_products, _other_ladder, _same_clause)
    return next((finding for search in searches for finding in search(amendment, change)), None)


def _pointing_at(message: Message, change: Change, path: str, rule: Rule) -> Finding:
    return Finding(message, change.place, ((say("place.rule", path=path), rule.place),))


def _other_set(amendment: Amendment, change: Change) -> Finding | None:
    """Two shared sets may state one fact from one source. A title that names neither is about both."""
    assert change.old
    if amendment.named or amendment.has_words(SETS_APART) or change.is_doubted:
        return None
    for owner, rules in amendment.after.rules(change.day).stated.items():
        rule = rules.get(change.local) if is_shared(owner) and owner != change.owner else None
        if rule and rule.cite == change.old.cite and rule.says(change.old.body):
            message = say(
                "left-behind.clause", rule=change.path, other=rule.path, value=rule.text, cite=rule.cite
            )
            return _pointing_at(message, change, rule.path, rule)
    return None


def _other_ladder(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """A contract opens with one ladder and goes on with its first tier. Many products keep the two alike."""
    old, product = change.products[0]
    first, tier = product.strikes.initial, next(filter(None, product.strikes.tiers), None)
    if not old or not tier:
        return
    own, twin = (first, tier) if first.holds(change.local) else (tier, first)
    if change.local not in (own.interval.local, own.each_side.local):
        return
    for terms in ((own.interval, twin.interval), (own.each_side, twin.each_side)):
        if not were_equal(*(amendment.history(product.id, term.local) for term in terms)):
            return
    path, local = f"{twin.path}.{change.key}", f"{twin.local}.{change.key}"
    rule = stays_apart(amendment, change, path)
    if not rule or change.doubts or amendment.has_words(SETS_APART):
        return
    if other := next((each for each in amendment.amended if each.path == path), None):
        if not other.doubts:
            yield from differing(amendment, change, other, say("doubts.always-equal"))
        return
    # Being alike in one product may be chance. A title that names the one ladder has chosen it.
    having_both = (
        each.rules for each in amendment.products_before if {change.local, local} <= each.rules.keys()
    )
    are_always_alike = all(rules[change.local].says(rules[local].body) for rules in having_both)
    words = _THE_FIRST_LADDER if own is first else _THE_LATER_LADDER
    if are_always_alike and not amendment.has_words(rf"{own.key}\b|{words}"):
        message = say("left-behind.ladder", rule=change.path, other=path, value=rule.text)
        yield _pointing_at(message, change, path, rule)


def _same_clause(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """One clause may be written twice, as a settlement day is for contracts and again for exercise."""
    assert change.old
    product, changed = change.products[0].new, {each.local for each in amendment.amended}
    old_figures = {(old.kind, old.role, old.value) for old, _ in change.pairing.figures}
    for local, rule in product.rules.items():
        if (
            local.endswith(f".{change.key}")
            and local.partition(".")[0] != change.local.partition(".")[0]
            and local not in changed
            and set(clauses_in(rule.cite)) & set(clauses_in(change.old.cite))
            and old_figures & {(each.kind, each.role, each.value) for each in figures_in(rule.body)}
            and not amendment.has_words(SETS_APART)
        ):
            message = say(
                "left-behind.clause", rule=change.path, other=rule.path, value=rule.text, cite=rule.cite
            )
            yield _pointing_at(message, change, rule.path, rule)
