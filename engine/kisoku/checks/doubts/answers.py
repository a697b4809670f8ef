"""Doubts a rule that now has no answer for some allowed input, or an answer that makes no sense."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.witnesses import Limits, described, realistic, within, witness
from kisoku.compare import NO_ANSWER, Case, Goal, Search, Versions
from kisoku.errors import KisokuError
from kisoku.language.values import NUMERIC, Type
from kisoku.market.exchange import Product
from kisoku.market.term import RuleFailed
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.inputs import Bounds

_OF_BOUNDS = ("operators.no-band", "bad-value.out-of-bounds")
_SIGNED = "negative|signed|minus|net\\b|rebate|spread|basis|differen|profit|loss|change in"


def answer_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Reports one finding for each change, and each rule only once."""
    tried: set[object] = set()
    reported: set[str] = set()
    for change in amendment.amended:
        for versions in _versions_to_try(change):
            # Products that share a rule, and all that it uses, need only one search.
            local = versions.new.local
            key = tuple(
                rule.original for side in versions.sides for _, rule in side.product.rules_behind([local])
            )
            if local in reported or key in tried or (limits := realistic(amendment, versions)) is None:
                continue
            tried.add(key)
            if found := _odd_answer(amendment, change, versions, limits):
                message, case = found
                reported.add(local)
                yield Finding(message, change.place, witness=described(versions, case))
                break


def _versions_to_try(change: Change) -> Iterator[Versions]:
    """A rule that is new is compared with itself."""
    if change.new and not change.is_prose:
        for old, new in change.products:
            for local in _users(change, new):
                yield Versions(old if old and local in old.rules else new, new, local)


def _users(change: Change, product: Product) -> list[str]:
    """Lists the changed rule, then the amounts and dates that are worked out from it.

    The rules of contracts are left out, because they are run for ten years anyway.
    """
    rules, kinds = product.rule_set, (*NUMERIC, Type.DATE)
    users = [
        local
        for local in product.rules
        if change.local in rules.reach(local)[1:] and rules.compiled(local).kind in kinds
    ]
    own = [change.local] if change.local in product.rules else []
    return [
        local
        for local in (*own, *users)
        if not product.contracts.holds(local) and rules.compiled(local).kind is not Type.UNKNOWN
    ]


def _odd_answer(
    amendment: Amendment, change: Change, versions: Versions, limits: Limits
) -> tuple[Message, Case] | None:
    old, new = versions.sides
    is_new = old.product is new.product
    search = Search(versions, change.day) if versions.inputs else None
    allowed = [
        *limits,
        *((name, spec.bounds) for name, spec in new.inputs.items() if name in versions.inputs),
    ]
    was_allowed = [(name, spec.bounds) for name, spec in old.inputs.items() if name in versions.inputs]
    fails = _fails("now") if is_new else _fails("now") & within(_fails("was"), was_allowed).opposite
    # A rule without inputs that has no answer is an error, which the other checks report.
    if search and (case := _failing_case(search, within(fails, allowed))):
        return _failure(versions, case), case
    if new.compiled.kind in NUMERIC and not (is_new and amendment.has_words(_SIGNED)):
        not_negative = _on_numbers(versions, Bounds(at_least=Decimal(0)))
        case = witness(search, versions, within(_negative("now"), [*allowed, *not_negative]))
        if case and (is_new or not witness(search, versions, _negative("was"))):
            return say("odd-answer.negative", rule=new.local, value=case.now.text), case
    elif new.compiled.kind is Type.DATE and search and not is_new and not change.pairing.turns:
        return None if amendment.has_words("calendar|holiday|closed|weekend") else _closed_day(search)
    return None


def _failing_case(search: Search, fails: Goal) -> Case | None:
    """Tries numbers above zero first, and then zero."""
    versions = search.versions
    positive = _on_numbers(versions, Bounds(above=Decimal(0)))
    if (case := witness(search, versions, within(fails, positive))) or not positive:
        return case
    case = witness(search, versions, within(fails, _on_numbers(versions, Bounds(at_least=Decimal(0)))))
    if not case:
        return None
    # An input is often left without bounds. It is then no mistake that a price of zero is in no band,
    # but it is a mistake to divide by it.
    allows_zero = any(
        not case.inputs[name] and versions.inputs[name].bounds.at_least == 0 for name, _ in positive
    )
    return case if allows_zero or _reason(versions, case).code not in _OF_BOUNDS else None


def _on_numbers(versions: Versions, bounds: Bounds) -> Limits:
    return [(name, bounds) for name, spec in versions.inputs.items() if spec.kind in NUMERIC]


def _fails(side: str) -> Goal:
    return Goal(
        lambda case: getattr(case, side).text == NO_ANSWER, lambda solver: solver.fails(getattr(solver, side))
    )


def _negative(side: str) -> Goal:
    return Goal(
        lambda case: isinstance(value := getattr(case, side).value, Decimal) and value < 0,
        lambda solver: solver.is_negative(getattr(solver, side)),
    )


def _closed_day(search: Search) -> tuple[Message, Case] | None:
    """Finds a day that was always a business day, and may now be closed."""
    calendar = search.versions.new.product.calendars.own
    cases = search.samples(search.everything)

    def is_closed(day: object) -> bool:
        return isinstance(day, date) and calendar.covers(day) and not calendar.is_open(day)

    old_days = [case.was.value for case in cases]
    if not any(old_days) or any(map(is_closed, old_days)):
        return None
    for case in cases:
        if isinstance(day := case.now.value, date) and is_closed(day):
            rule = search.versions.new.local
            return say("odd-answer.closed", rule=rule, day=day, closed=calendar.why_closed(day)), case
    return None


def _failure(versions: Versions, case: Case) -> Message:
    reason = _reason(versions, case)
    value = reason.parameters.get("value")
    if reason.code == "bad-value.out-of-bounds" and isinstance(value, Decimal) and value < 0:
        return say("odd-answer.negative", rule=versions.new.local, value=value)
    return say("odd-answer.none", rule=versions.new.local, reason=reason.problem)


def _reason(versions: Versions, case: Case) -> Message:
    """Runs the new rule again, to learn why it has no answer."""
    new = versions.new
    try:
        new.product.term(new.local).value(new.defaults() | dict(case.inputs))
    except KisokuError as error:
        return error.reason if isinstance(error, RuleFailed) else error.message
    return say("general.text", text="")
