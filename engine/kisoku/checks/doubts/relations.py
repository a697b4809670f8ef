"""Doubts a change that breaks one of the relations that the rulebooks state between rules."""

from collections.abc import Iterator
from contextlib import suppress

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change, Sides
from kisoku.checks.doubts.witnesses import described, realistic, within, witness
from kisoku.checks.relations import relation_fault, with_relation
from kisoku.compare import Case, Goal, Search, Versions
from kisoku.errors import KisokuError
from kisoku.language.values import Type, show
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.relations import Relation, relations_on


def relation_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Reports one relation for each change, and each relation once for all its products."""
    reached: dict[Sides, list[Change]] = {}
    for change in (each for each in amendment.amended if each.new):
        for sides in change.products:
            reached.setdefault(sides, []).append(change)
    tried: set[object] = set()
    for relation in relations_on(amendment.after.record, amendment.last_day):
        # A relation that this file states is tested on every product, whether or not that changes.
        is_new = relation.test.place.document == amendment.document
        for sides in [Sides(None, each) for each in amendment.names.products.values()] if is_new else reached:
            changes, rule_set = [] if is_new else reached[sides], sides.new.rule_set
            for local in relation.paths(rule_set):
                if is_new or relation.may_use(local, rule_set, [each.local for each in changes]):
                    with suppress(KisokuError):  # the product lacks a rule that the relation names
                        yield from _broken(amendment, relation, sides, local, changes, tried)


def _broken(
    amendment: Amendment,
    relation: Relation,
    sides: Sides,
    local: str,
    changes: list[Change],
    tried: set[object],
) -> Iterator[Finding]:
    old, new = sides.old, with_relation(relation, sides.new, local)
    used = new.rule_set.reach(local)
    causes = [each for each in changes if each.local in used and relation.when_changed in ("", each.local)]
    if (changes and not causes) or new.rule_set.compiled(local).kind is not Type.YES_NO:
        return
    # A broken relation often explains a wrong size. Other doubts have already said all that is needed.
    if any(each.doubts - {"odd-size", "title-disagrees", "wrong-clause"} for each in causes):
        return
    key = relation, tuple(new.rules[name].original for name in used[1:])
    if key in tried:
        return
    tried.add(key)
    if old and local in relation.paths(old.rule_set) and not relation_fault(relation, old, local):
        versions = Versions(with_relation(relation, old, local), new, local)
        goal = _is_false("now") & _is_false("was").opposite
    else:
        versions, goal = Versions(new, new, local), _is_false("now")
    search = Search(versions, amendment.last_day) if versions.inputs else None
    if case := witness(search, versions, within(goal, realistic(amendment, versions) or [])):
        code = "relation-broken.cited" if relation.cite else "relation-broken.rules"
        message = say(
            code, relation=relation.words, values=list(_values(new, local, case)), cite=relation.cite
        )
        fix = say("checks.fix-other-first") if any(each.is_doubted for each in causes) else None
        place = causes[0].place if causes else relation.test.place
        others = [(say("place.change"), each.place) for each in causes[1:]]
        others.append((say("place.relation"), relation.words.place))
        yield Finding(message.with_fix(fix), place, tuple(others), described(versions, case))


def _is_false(side: str) -> Goal:
    return Goal(
        lambda case: getattr(case, side).value is False, lambda solver: solver.is_false(getattr(solver, side))
    )


def _values(product: Product, local: str, case: Case) -> Iterator[Message]:
    """Gives the value of each rule that a relation names, in the case that breaks it."""
    for name in sorted(product.rule_set.uses.get(local, ())):
        term, inputs = product.term(name), product.rule_set.inputs(name)
        defaults = {key: spec.default for key, spec in inputs.items() if spec.default is not None}
        with suppress(KisokuError):
            value = term.value(defaults | dict(case.inputs))
            yield say("doubts.rule-is", rule=name, value=show(value, term.compiled.kind))
