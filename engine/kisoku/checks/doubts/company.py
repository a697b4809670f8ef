"""Doubts a change that leaves behind a rule which has always kept it company."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment, Change
from kisoku.checks.doubts.citations import clauses_in
from kisoku.checks.doubts.figures import figures_in
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Note, Rule, Unknown, is_product, is_shared

_SETS_APART = (
    "only|alone|except|exclud|unchanged|unaffected|not (chang|affect|appl|for)|keeps? (its|"
    "their)|stays?\\b|remains?\\b|"
    "separate|independent|differ|decoupl|its own|their own|pilot|trial"
)
_THE_LARGE_ONE = "large\\b|standard|full-size|regular\\b"


def company_doubts(amendment: Amendment) -> Iterator[Finding]:
    seen: set[object] = set()
    for change in amendment.amended:
        if not (change.old and change.new and change.products):
            continue
        if not is_product(change.owner):
            yield from () if seen else _across_sets(amendment, change, seen)
            continue
        group = change.owner, change.local.partition(".")[0]
        if (
            change.follows
            or change.is_prose
            or isinstance(change.new.body, Note | Unknown)
            or seen & {group, change.local}
        ):
            continue
        if not any(each.is_doubted for each in amendment.changes if each.local == change.local):
            searches = (_sizes_out_of_order, _across_products, _between_ladders, _within_a_clause)
            if finding := next((each for search in searches for each in search(amendment, change)), None):
                seen |= {group, change.local}
                yield finding


def _outcomes(amendment: Amendment, change: Change, path: str) -> list[Rule]:
    """Returns another rule's versions from the day of the change, in case it follows later."""
    timeline = (rules for rules in amendment.after.record.timeline if rules.day >= change.day)
    return list(dict.fromkeys(rule for rules in timeline if (rule := rules.rule(path))))


def _were_equal(one: dict[date, Rule], other: dict[date, Rule]) -> bool:
    days = one.keys() & other.keys()
    return (
        bool(days)
        and max(one) == max(other)
        and all(a.says(b.body) for a, b in {(one[day], other[day]) for day in days})
    )


def _across_products(amendment: Amendment, change: Change) -> Iterator[Finding]:
    assert change.new and change.old
    own, names = amendment.history(change.owner, change.local), amendment.names
    changed = {each.owner: each for each in amendment.amended if each.local == change.local and each.new}
    mentions = [each for each in amendment.named if not each.is_group] or names.mentions(amendment.why.text)
    named = {name for mention in mentions if not mention.is_group for name in mention.products}
    left: dict[Message, list[Product]] = {}
    for other in (
        each for each in amendment.others if each.id != change.owner and change.local in each.rules
    ):
        theirs = amendment.history(other.id, change.local)
        bond, are_sizes = _bond(own, theirs), names.are_sizes(change.owner, other.id)
        if not bond and are_sizes and own and _were_equal(own, theirs):
            # Where the source has no numbered clauses, two sizes of one contract still belong together.
            bond = None if clauses_in(change.old.cite) else say("doubts.always-equal")
        if not bond and other.id not in changed:
            continue
        outcomes = _outcomes(amendment, change, f"{other.id}.{change.local}")
        if not outcomes or any(change.new.says(rule.body) for rule in outcomes):
            continue
        is_close = bool(bond) and (are_sizes or bond.code == "doubts.moved-together") if bond else False
        if other.id in changed:
            yield from _differing(
                amendment, change, changed[other.id], bond if is_close or not named else None
            )
        elif (
            not bond or theirs[max(theirs)].original is change.old.original or amendment.remarks(_SETS_APART)
        ):
            continue
        elif is_close:
            # 'Nikkei 225 Options' may be meant to cover the minis, but not the other way round.
            is_settled = change.owner in named and (
                not names.is_narrower(other.id, change.owner) or amendment.remarks(_THE_LARGE_ONE)
            )
            if not is_settled and not _is_mentioned(amendment, other):
                left.setdefault(bond, []).append(other)
        elif not named and not any(
            names.are_sizes(change.owner, each) for each in changed if each in names.products
        ):
            left.setdefault(bond, []).append(other)
    for bond, products in left.items():
        message = say(
            "left-behind.products",
            rule=change.local,
            products=[each.name.text for each in products],
            bond=bond,
        )
        rule = products[0].rules[change.local]
        yield Finding(
            message, change.place, ((say("place.rule", path=f"{products[0].id}.{change.local}"), rule.place),)
        )


def _across_sets(amendment: Amendment, change: Change, seen: set[object]) -> Iterator[Finding]:
    """Two shared sets may state one fact from one source. A title that names neither is about both."""
    assert change.old
    if amendment.named or amendment.remarks(_SETS_APART) or change.is_doubted:
        return
    rules = amendment.after.rules(change.day)
    for owner in (owner for owner in rules.stated if is_shared(owner) and owner != change.owner):
        rule = rules.stated[owner].get(change.local)
        if rule and rule.cite == change.old.cite and rule.says(change.old.body):
            seen.add(change.local)
            message = say(
                "left-behind.clause", rule=change.path, other=rule.path, value=rule.text, cite=rule.cite
            )
            yield Finding(message, change.place, ((say("place.rule", path=rule.path), rule.place),))
            return


def _sizes_out_of_order(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """A smaller contract has had a smaller multiplier or tick than the larger one, and now has a larger."""
    old, new = change.products[0]
    if not old or not (change.is_step or new.multiplier.local == change.local):
        return
    for other in (each for each in amendment.others if amendment.names.are_sizes(new.id, each.id)):
        sides = old, other, new, amendment.completed.get(other.id)
        values = [
            each.term(change.local).compiled.literal for each in sides if each and change.local in each.rules
        ]
        numbers = [each for each in values if isinstance(each, Decimal)]
        if len(numbers) == len(sides) and (numbers[0] - numbers[1]) * (numbers[2] - numbers[3]) < 0:
            smaller, larger = (new, other) if amendment.names.is_narrower(new.id, other.id) else (other, new)
            ours, theirs = numbers[2:] if smaller is new else numbers[:1:-1]
            if ours > theirs:
                about = {
                    "smaller": smaller.name.text,
                    "larger": larger.name.text,
                    "one": ours,
                    "other": theirs,
                }
                yield Finding(say("siblings-differ.order", rule=change.local, **about), change.place)


def _is_mentioned(amendment: Amendment, product: Product) -> bool:
    """Whether the reason names a product that the file leaves alone, so that it was thought of."""
    return any(
        mention.products == {product.id} for mention in amendment.names.mentions(amendment.why.text)
    ) and amendment.why.has("not\\b|no\\b|later|left|leav")


def _bond(own: dict[date, Rule], theirs: dict[date, Rule]) -> Message | None:
    """Says what ties two rules together, if anything does. Being equal is not enough."""
    if not own or not _were_equal(own, theirs):
        return None
    days = sorted(own.keys() & theirs.keys())
    if moved := [day for day in days[1:] if not own[day].says(own[days[days.index(day) - 1]].body)]:
        return say("doubts.moved-together", day=moved[-1])
    others = {clause for rule in theirs.values() for clause in clauses_in(rule.cite)[:1]}
    shared = [rule.cite for rule in own.values() if others & set(clauses_in(rule.cite)[:1])]
    return say("doubts.one-clause", clause=shared[-1]) if shared else None


def _differing(
    amendment: Amendment, change: Change, other: Change, bond: Message | None
) -> Iterator[Finding]:
    """Doubts two changes to different values, where they were always alike or the title gives one value."""
    if any(each.new and isinstance(each.new.body, Unknown) for each in (change, other)):
        return  # a value that is not on record may well be the same
    stated = [any(amendment.states(new) for _, new in each.pairing.figures) for each in (change, other)]
    is_plain = all(each.pairing.is_single and each.pairing.figures for each in (change, other))
    if (
        not bond
        and is_plain
        and len(amendment.title.quantities) == 1
        and stated[0] != stated[1]
        and change.day == other.day
    ):
        bond = say("doubts.one-in-title", said=amendment.title.quote(amendment.title.quantities[0].span))
    values = [[str(new) for _, new in each.pairing.figures] for each in (change, other)]
    own = [[value for value in ours if value not in theirs] for ours, theirs in (values, values[::-1])]
    if bond and not (all(stated) and is_plain) and not amendment.remarks(_SETS_APART):
        code = "siblings-differ.values" if all(own) else "siblings-differ.rules"
        message = say(code, first=change.path, second=other.path, one=own[0], other=own[1], bond=bond)
        yield Finding(message, other.place, ((say("place.change"), change.place),))


def _between_ladders(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """A contract opens with one ladder and goes on with its first tier. Many products keep the two alike."""
    assert change.new
    old, product = change.products[0]
    ladders = [product.strikes.initial, *filter(None, product.strikes.tiers)][:2]
    own = next((each for each in ladders if each.holds(change.local)), None)
    if (
        not old
        or own is None
        or len(ladders) < 2
        or change.local not in (own.interval.local, own.each_side.local)
    ):
        return
    twin = ladders[own is ladders[0]]
    pairs = (own.interval, twin.interval), (own.each_side, twin.each_side)
    if not all(_were_equal(*(amendment.history(product.id, term.local) for term in pair)) for pair in pairs):
        return
    path = f"{twin.path}.{change.key}"
    outcomes = _outcomes(amendment, change, path)
    if not outcomes or any(change.new.says(rule.body) for rule in outcomes) or amendment.remarks(_SETS_APART):
        return
    if other := next((each for each in amendment.amended if each.path == path), None):
        if not other.doubts and not change.doubts:
            yield from _differing(amendment, change, other, say("doubts.always-equal"))
        return
    # Being alike in one product may be chance. A title that names the one ladder has chosen it.
    locals_ = change.local, f"{twin.local}.{change.key}"
    both = (
        [each.rules[local] for local in locals_]
        for each in amendment.others
        if all(local in each.rules for local in locals_)
    )
    is_general = all(one.says(other.body) for one, other in both)
    names = f"{own.key}\\b" + (
        "|open|first|new contract|listing|listed"
        if own is ladders[0]
        else "|addition|added|top|distant|dated|back month|deferred|long"
    )
    if not change.doubts and is_general and not amendment.remarks(names):
        message = say(
            "left-behind.ladder",
            rule=change.local,
            other=f"{twin.local}.{change.key}",
            value=outcomes[0].text,
        )
        yield Finding(message, change.place, ((say("place.rule", path=path), outcomes[0].place),))


def _within_a_clause(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """One clause may be written twice, as a settlement day is for contracts and again for exercise."""
    assert change.old
    product, changed = change.products[0].new, {each.local for each in amendment.amended}
    moved = {(old.kind, old.role, old.value) for old, _ in change.pairing.figures}
    for local, rule in product.rules.items():
        if (
            local.endswith(f".{change.key}")
            and local.partition(".")[0] != change.local.partition(".")[0]
            and local not in changed
            and set(clauses_in(rule.cite)) & set(clauses_in(change.old.cite))
            and moved & {(each.kind, each.role, each.value) for each in figures_in(rule.body)}
            and not amendment.remarks(_SETS_APART)
        ):
            message = say(
                "left-behind.clause", rule=change.local, other=local, value=rule.text, cite=rule.cite
            )
            yield Finding(message, change.place, ((say("place.rule", path=rule.path), rule.place),))
