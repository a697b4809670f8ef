"""Doubts a change that breaks one of the relations that the rulebooks state between rules."""

from collections.abc import Iterator
from contextlib import suppress

from kisoku.checks.doubts.amendment import Amendment, Change
from kisoku.checks.doubts.totality import inputs_of, realistic, within, witness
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
    relations = relations_on(amendment.after.record, amendment.last_day)
    reached: dict[tuple[Product | None, Product], list[Change]] = {}
    for change in (each for each in amendment.amended if each.new):
        for old, new in change.products:
            reached.setdefault((old, new), []).append(change)
    tried: set[object] = set()
    for relation in relations:
        is_new = relation.test.place.document == amendment.document
        every = {(None, each): list[Change]() for each in amendment.names.products.values()}
        for (old, new), changes in (every if is_new else reached).items():
            for local in relation.paths(new.rule_set):
                if not is_new and not relation.may_use(local, new.rule_set, [each.local for each in changes]):
                    continue
                with suppress(KisokuError):  # the product lacks a rule that the relation names
                    yield from _broken(
                        amendment, relation, old, with_relation(relation, new, local), local, changes, tried
                    )


def _broken(
    amendment: Amendment,
    relation: Relation,
    old: Product | None,
    new: Product,
    local: str,
    changes: list[Change],
    tried: set[object],
) -> Iterator[Finding]:
    used = new.rule_set.reach(local)
    causes = [each for each in changes if each.local in used]
    if relation.when_changed and changes:
        causes = [each for each in causes if each.local == relation.when_changed]
    key = relation, tuple(new.rules[name].original for name in used[1:])
    # A wrong size is often plainer as a broken relation. Other doubts have already said all that there is.
    is_reported = any(each.doubts - {"odd-size", "title-disagrees", "wrong-clause"} for each in causes)
    if (
        new.rule_set.compiled(local).kind is not Type.YES_NO
        or (changes and not causes)
        or is_reported
        or key in tried
    ):
        return
    tried.add(key)
    had = (
        old is not None and local in relation.paths(old.rule_set) and not relation_fault(relation, old, local)
    )
    versions = Versions(with_relation(relation, old, local) if old and had else new, new, local)
    goal = _is_false("now") & _is_false("was").opposite if had else _is_false("now")
    search = Search(versions, amendment.last_day) if versions.inputs else None
    if case := witness(search, versions, within(goal, realistic(amendment, versions) or [])):
        values = list(_values(new, local, case))
        code = "relation-broken.cited" if relation.cite else "relation-broken.rules"
        message = say(code, relation=relation.words, values=values, cite=relation.cite)
        place = causes[0].place if causes else relation.test.place
        others = [(say("place.change"), each.place) for each in causes[1:]] + [
            (say("place.relation"), relation.words.place)
        ]
        fix = say("checks.fix-other-first") if any(each.is_doubted for each in causes) else None
        yield Finding(message.with_fix(fix), place, tuple(others), inputs_of(versions, case))


def _is_false(side: str) -> Goal:
    return Goal(
        lambda case: getattr(case, side).value is False, lambda solver: solver.is_false(getattr(solver, side))
    )


def _values(product: Product, local: str, case: Case) -> Iterator[Message]:
    """Gives the value of each rule that a relation names, in the case that breaks it."""
    for name in sorted(product.rule_set.uses.get(local, ())):
        term = product.term(name)
        defaults = {
            key: spec.default
            for key, spec in product.rule_set.inputs(name).items()
            if spec.default is not None
        }
        with suppress(KisokuError):
            yield say(
                "doubts.rule-is",
                rule=name,
                value=show(term.value(defaults | dict(case.inputs)), term.compiled.kind),
            )
