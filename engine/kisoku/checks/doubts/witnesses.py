"""Finds a witness: inputs for which a rule gives a certain kind of answer.

The solver offers the inputs, and the rule is run on them to confirm. Dates and months are sampled.
"""

from collections.abc import Mapping
from contextlib import suppress
from functools import reduce
from operator import and_
from typing import Any

from kisoku.checks.doubts.amendment import Amendment
from kisoku.compare import Case, Goal, Search, Versions
from kisoku.errors import KisokuError
from kisoku.language.compiled import subterms
from kisoku.language.values import NUMERIC, Type
from kisoku.messages import Message, say
from kisoku.rulebook.inputs import Bounds
from kisoku.rulebook.schema import rule_spec

Limits = list[tuple[str, Bounds]]  # by the name of an input


def realistic(amendment: Amendment, versions: Versions) -> Limits | None:
    """Keeps the numbers that the engine gives a rule, such as a close, near those of the worked examples.

    A ladder that is a share of the close need not work for a close of 1.
    Returns None if nothing shows the scale.
    """
    product, found = versions.new.product, Limits()
    specs = (rule_spec(f"{product.id}.{local}") for local in product.rule_set.reach(versions.new.local))
    for name in {name for spec in specs if spec and spec.inputs for name in spec.inputs}:
        if name in versions.inputs and versions.inputs[name].kind in NUMERIC:
            if typical := amendment.typical_inputs(product.id).get(name):
                found.append((name, Bounds(at_least=min(typical) / 2, at_most=max(typical) * 2)))
            elif any(each.term.form in ("arithmetic", "round") for each in subterms(versions.new.compiled)):
                return None
    return found


def within(goal: Goal, limits: Limits) -> Goal:
    """Narrows a goal to the inputs that keep some bounds."""
    return Goal(
        lambda case: goal.holds(case) and all(_keeps(case.inputs, name, bounds) for name, bounds in limits),
        lambda solver: reduce(
            and_, (solver.keeps(name, bounds) for name, bounds in limits), goal.formula(solver)
        ),
    )


def _keeps(inputs: Mapping[str, Any], name: str, bounds: Bounds) -> bool:
    with suppress(KisokuError):
        bounds.check(name, inputs[name])
        return True
    return False


def witness(search: Search | None, versions: Versions, goal: Goal) -> Case | None:
    """Returns a case that the evaluator confirms. A rule without inputs needs no search."""
    if search is None:
        return next(filter(goal.holds, [versions.run({})]), None)
    if not any(axis.kind in (Type.DATE, Type.MONTH) for axis in search.axes):
        search.decided = True
        if case := search.find(goal, search.everything):
            return search.best_example(goal, search.everything, [case])
        if search.decided:
            return None
    return next(filter(goal.holds, search.samples(search.everything)), None)


def inputs_of(versions: Versions, case: Case) -> list[Message]:
    return [say("witness.input", name=name, value=text) for name, text in versions.typed(case.inputs).items()]


def described(versions: Versions, case: Case) -> Message:
    """Gives the product and the inputs of a case, as a finding shows them."""
    return say("witness.given", inputs=[versions.new.product.id, *inputs_of(versions, case)])
