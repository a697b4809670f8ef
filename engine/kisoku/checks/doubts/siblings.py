"""Doubts a change that treats a product differently from a related one, such as its mini contract."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import pairwise

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.cites import clauses_in
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Rule, Unknown

# Words which show that the drafter meant to leave the other rules as they are.
SETS_APART = (
    r"only|alone|except|exclud|unchanged|unaffected|not (chang|affect|appl|for)|keeps? (its|their)|stays?\b|"
    r"remains?\b|separate|independent|differ|decoupl|its own|their own|pilot|trial"
)
_THE_LARGE_ONE = r"large\b|standard|full-size|regular\b"

_History = dict[date, Rule]


def sizes_out_of_order(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """A smaller contract has had a smaller multiplier or tick than the larger one, and now has a larger."""
    (old, new), names = change.products[0], amendment.names
    if not old or not (change.is_step or new.multiplier.local == change.local):
        return
    for other in (each for each in amendment.products_before if names.are_sizes(new.id, each.id)):
        ours = _numbers(change.local, old, new)
        theirs = _numbers(change.local, other, amendment.products_after.get(other.id))
        if len(ours) < 2 or len(theirs) < 2:
            continue
        is_smaller = names.is_narrower(new.id, other.id)
        (small_was, small), (large_was, large) = (ours, theirs) if is_smaller else (theirs, ours)
        if small_was < large_was and small > large:
            smaller, larger = names.names([new.id, other.id] if is_smaller else [other.id, new.id])
            about = {"smaller": smaller, "larger": larger, "one": small, "other": large}
            yield Finding(say("siblings-differ.order", rule=change.local, **about), change.place)


def _numbers(local: str, *versions: Product | None) -> list[Decimal]:
    """Returns a rule's value in each version of a product where that is a plain number."""
    values = (each.term(local).compiled.literal for each in versions if each and local in each.rules)
    return [value for value in values if isinstance(value, Decimal)]


def other_products(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Finds the products that have always had the same rule, and now keep it or get a different one."""
    assert change.old
    own = amendment.history(change.owner, change.local)
    changed = {each.owner: each for each in amendment.amended if each.local == change.local and each.new}
    left: dict[Message, list[Product]] = {}
    for other in amendment.products_before:
        if other.id == change.owner or change.local not in other.rules:
            continue
        theirs = amendment.history(other.id, change.local)
        are_sizes = amendment.names.are_sizes(change.owner, other.id)
        # Where the source has no numbered clauses, two sizes of one contract still belong together.
        bond = _bond(own, theirs, equal_is_enough=are_sizes and not clauses_in(change.old.cite))
        if not (bond or other.id in changed) or not stays_apart(
            amendment, change, f"{other.id}.{change.local}"
        ):
            continue
        is_close = bond is not None and (are_sizes or bond.code == "doubts.moved-together")
        if other.id in changed:
            applies = is_close or not _named(amendment)
            yield from differing(amendment, change, changed[other.id], bond if applies else None)
            continue
        # To override an inherited rule for one product is to leave the others out on purpose.
        is_inherited = bond and theirs[max(theirs)].original is change.old.original
        if bond and not is_inherited and _seems_forgotten(amendment, change, other, is_close=is_close):
            left.setdefault(bond, []).append(other)
    for bond, products in left.items():
        names = [each.name.text for each in products]
        message = say("left-behind.products", rule=change.local, products=names, bond=bond)
        path, rule = f"{products[0].id}.{change.local}", products[0].rules[change.local]
        yield Finding(message, change.place, ((say("place.rule", path=path), rule.place),))


def _named(amendment: Amendment) -> set[str]:
    """Returns the single products that the title names, or else those that the reason names."""
    in_title = [mention for mention in amendment.named if not mention.is_group]
    mentions = in_title or amendment.names.mentions(amendment.why.text)
    return {owner for mention in mentions if not mention.is_group for owner in mention.products}


def _seems_forgotten(amendment: Amendment, change: Change, other: Product, *, is_close: bool) -> bool:
    names, named = amendment.names, _named(amendment)
    if amendment.has_words(SETS_APART):
        return False
    if not is_close:
        changed = {each.owner for each in amendment.amended if each.local == change.local and each.new}
        return not named and not any(
            names.are_sizes(change.owner, each) for each in changed & names.products.keys()
        )
    # 'Gold Options' may be meant to cover the mini options too, but not the other way round.
    may_cover_it = names.is_narrower(other.id, change.owner) and not amendment.has_words(_THE_LARGE_ONE)
    if change.owner in named and not may_cover_it:
        return False
    # A reason that names the other product, and says that it is left alone, has thought of it.
    is_in_reason = any(each.products == {other.id} for each in names.mentions(amendment.why.text))
    return not (is_in_reason and amendment.why.has(r"not\b|no\b|later|left|leav"))


def stays_apart(amendment: Amendment, change: Change, path: str) -> Rule | None:
    """Returns another rule as it is on the day of a change, unless it gets the same value then or later."""
    assert change.new
    timeline = (rules for rules in amendment.after.record.timeline if rules.day >= change.day)
    versions = list(dict.fromkeys(rule for rules in timeline if (rule := rules.rule(path))))
    return versions[0] if versions and not any(change.new.says(rule.body) for rule in versions) else None


def were_equal(one: _History, other: _History) -> bool:
    pairs = {(one[day], other[day]) for day in one.keys() & other.keys()}
    return bool(pairs) and max(one) == max(other) and all(ours.says(theirs.body) for ours, theirs in pairs)


def _bond(own: _History, theirs: _History, *, equal_is_enough: bool) -> Message | None:
    """Says what ties two rules together, if anything does."""
    if not were_equal(own, theirs):
        return None
    days = sorted(own.keys() & theirs.keys())
    if moved := [day for before, day in pairwise(days) if not own[day].says(own[before].body)]:
        return say("doubts.moved-together", day=moved[-1])
    clauses = {clause for rule in theirs.values() for clause in clauses_in(rule.cite)[:1]}
    if shared := [rule.cite for rule in own.values() if clauses.intersection(clauses_in(rule.cite)[:1])]:
        return say("doubts.one-clause", clause=shared[-1])
    return say("doubts.always-equal") if equal_is_enough else None


def differing(amendment: Amendment, change: Change, other: Change, bond: Message | None) -> Iterator[Finding]:
    """Doubts two changes to different values, where they were always alike or the title gives one value."""
    both, title = (change, other), amendment.title
    if any(each.new and isinstance(each.new.body, Unknown) for each in both):
        return  # a value that is not on record may well be the same
    stated = sum(any(amendment.states(new) for _, new in each.pairing.figures) for each in both)
    are_single = all(each.pairing.is_single and each.pairing.figures for each in both)
    if (are_single and stated == 2) or amendment.has_words(SETS_APART):
        return
    if not bond and are_single and stated == 1 and len(title.quantities) == 1 and change.day == other.day:
        bond = say("doubts.one-in-title", said=title.quote(title.quantities[0].span))
    if bond:
        ours, theirs = ([str(new) for _, new in each.pairing.figures] for each in both)
        only_ours = [value for value in ours if value not in theirs]
        only_theirs = [value for value in theirs if value not in ours]
        code = "siblings-differ.values" if only_ours and only_theirs else "siblings-differ.rules"
        message = say(code, first=change.path, second=other.path, one=only_ours, other=only_theirs, bond=bond)
        yield Finding(message, other.place, ((say("place.change"), change.place),))
