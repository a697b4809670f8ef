"""One product's rules, compiled when first needed."""

from collections import deque
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, reduce
from typing import Any

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.compiled import TRACE, Compiled, Env
from kisoku.language.values import Type, Value
from kisoku.messages import say
from kisoku.rulebook.bodies import compile_body, compile_test
from kisoku.rulebook.findings import Fault
from kisoku.rulebook.inputs import Input
from kisoku.rulebook.interning import interned, kept_on_argument
from kisoku.rulebook.rules import ASSUMED, GRADES, Rule
from kisoku.rulebook.schema import rule_spec

_VARIANTS = 16  # closures that are kept for one rule


class RuleSet:
    """One owner's rules. `aliases` send one path to another, as to a cycle's own SQ day."""

    def __init__(
        self, owner: str, rules: dict[str, Rule], calendars: tuple[str, ...], aliases: Mapping[str, str]
    ) -> None:
        self.owner = owner
        self.rules = rules
        self.calendars = calendars
        self.aliases = aliases
        self.uses: dict[str, set[str]] = {}
        self._compiled: dict[tuple[str, bool], Compiled] = {}
        self._inputs: dict[str, dict[str, Input]] = {}
        self._depths: dict[str, int] = {}
        self._open: list[str] = []
        self._may_be_assumed: dict[str, bool] = {}

    def with_aliases(self, aliases: Mapping[str, str]) -> "RuleSet":
        return RuleSet(self.owner, self.rules, self.calendars, {**self.aliases, **aliases})

    def aliased(self, local: str) -> str:
        """Returns the path of the rule that answers for this one."""
        return self.aliases.get(local, local)

    def groups(self, prefix: str) -> list[str]:
        """Lists the names directly under a group."""
        below = (local[len(prefix) + 1 :] for local in self.rules if local.startswith(prefix + "."))
        return list(dict.fromkeys(rest.split(".")[0] for rest in below))

    def declared(self, local: str) -> Mapping[str, Input]:
        spec = rule_spec(f"{self.owner}.{local}")
        return self.rules[local].inputs if spec is None or spec.inputs is None else spec.inputs

    def reach(self, local: str) -> list[str]:
        """Lists a rule, then all the rules that it uses."""
        self.compiled(local)
        found, seen = [local], {local}
        for name in found:
            found += sorted(self.uses.get(name, set()) - seen)
            seen |= self.uses.get(name, set())
        return found

    @cached_property
    def assumes(self) -> bool:
        """Whether any of the rules is assumed, in whole or in some case."""
        return any(map(_assumes, self.rules.values()))

    def may_be_assumed(self, local: str) -> bool:
        """Tells whether one rule, or any that it uses, is assumed in some case."""
        if local not in self._may_be_assumed:
            self._may_be_assumed[local] = any(_assumes(self.rules[name]) for name in self.reach(local))
        return self._may_be_assumed[local]

    def inputs(self, local: str) -> dict[str, Input]:
        """Returns the inputs that a caller may have to give, with those of the rules that it uses."""
        if local not in self._inputs:
            needed = self.compiled(local).inputs
            own = {name: spec for name, spec in self.declared(local).items() if name in needed}
            found = dict(own)
            for used in sorted(self.uses.get(local, ())):
                for name, spec in self.inputs(used).items():
                    # Where two rules differ on a default, neither may stand in for the other's.
                    if (
                        name in needed
                        and name not in own
                        and found.setdefault(name, spec).default != spec.default
                    ):
                        found[name] = replace(found[name], default=None)
            self._inputs[local] = found
        return dict(self._inputs[local])

    def compiled(self, local: str, *, traced: bool = False) -> Compiled:
        """Returns a rule compiled, or raises Fault if it has errors."""
        if (local, traced) not in self._compiled:
            if local in self._open:
                raise self._circular(self._open[self._open.index(local) :])
            self._open.append(local)
            try:
                self._compiled[local, traced] = self._compile(local, traced)
            finally:
                self._open.pop()
        return self._compiled[local, traced]

    def _compile(self, local: str, traced: bool) -> Compiled:
        rule, path = self.rules[local], f"{self.owner}.{local}"
        if len(self._open) > limits.RULE_CALL_DEPTH:
            raise Fault(say("limit.rule-depth", limit=limits.RULE_CALL_DEPTH), rule.place)
        compiled = self._body(local, traced)
        tests = [compile_test(case.when, _Scope(self, local, traced=False)) for case in rule.grades]
        if tests:
            calendars = compiled.calendars.union(*(test.calendars for test in tests))
            compiled = replace(compiled, calendars=calendars)
        self._depths[local] = 1 + max((self._depths[used] for used in self.uses.get(local, ())), default=0)
        if self._depths[local] > limits.RULE_CALL_DEPTH:
            raise Fault(say("limit.rule-depth", limit=limits.RULE_CALL_DEPTH), rule.place)
        if compiled.steps + sum(test.steps for test in tests) > limits.RULE_STEPS:
            raise Fault(say("limit.rule-steps", limit=limits.RULE_STEPS), rule.place)
        return _traced(path, rule, compiled, tests) if traced else compiled

    def _body(self, local: str, traced: bool) -> Compiled:
        """Takes the closure of another product or revision, if the rule's names mean the same there."""
        rule, path, scope = self.rules[local], f"{self.owner}.{local}", _Scope(self, local, traced)
        known = _closures(rule.original).setdefault((local, traced, self.calendars), deque(maxlen=_VARIANTS))
        for owner, used, compiled in known:
            # "Not on record" names the rule by its path, which starts with the product.
            is_fit = owner == self.owner or not compiled.may_be_unknown
            if is_fit and all(scope.rule(name) is meaning for name, meaning in used.items()):
                return compiled
        scope = _Scope(self, local, traced)
        known.appendleft((self.owner, scope.used, compiled := compile_body(path, rule, scope)))
        return compiled

    def _circular(self, loop: list[str]) -> Fault:
        newest = max(sorted(loop), key=lambda local: self.rules[local].revision.day)
        at = loop.index(newest)
        chain = reduce(
            lambda used, user: say("circular.uses", user=user, used=used),
            reversed([*loop[at:], *loop[:at], newest]),
        )
        rest = sorted(set(loop) - {newest})
        others = ((say("place.rule", path=local), self.rules[local].place) for local in rest)
        return Fault(say("circular.rule", chain=chain), self.rules[newest].place, *others)


@kept_on_argument
def _closures(rule: Rule) -> dict[object, deque[tuple[str, dict[str, Compiled], Compiled]]]:
    """What a rule has been compiled to so far, each time with the owner and the rules that it used."""
    return {}


@interned(4096)
def rule_set(owner: str, rules: tuple[tuple[str, Rule], ...], calendars: tuple[str, ...]) -> RuleSet:
    """Returns the same object for the same rules, so that what a revision leaves alone is checked once."""
    return RuleSet(owner, dict(rules), calendars, {})


@lru_cache(maxsize=4096)
def prefixes_of(local: str) -> tuple[str, ...]:
    """The groups in which a rule's names are looked for, the nearest first: 'a.b.', 'a.' and '' for a.b.c."""
    groups = local.split(".")[:-1]
    return tuple("".join(f"{group}." for group in groups[:count]) for count in range(len(groups), -1, -1))


class _Scope:
    """Resolves the names in one rule: inputs first, then rules, from the nearest group outwards."""

    def __init__(self, rules: RuleSet, local: str, traced: bool) -> None:
        self._rules, self._local, self.traced = rules, local, traced
        self._prefixes = prefixes_of(local)
        self.used: dict[str, Compiled] = {}

    @cached_property
    def _inputs(self) -> Mapping[str, Input]:
        return self._rules.declared(self._local)

    def input(self, name: str) -> Type | None:
        return self._inputs[name].kind if name in self._inputs else None

    def choices(self, name: str) -> Collection[str]:
        return self._inputs[name].bounds.one_of if name in self._inputs else ()

    def calendars(self) -> Collection[str]:
        return self._rules.calendars

    def names(self) -> Collection[str]:
        near = (
            local.removeprefix(p)
            for p in self._prefixes
            for local in self._rules.rules
            if local.startswith(p)
        )
        return [*self._inputs, *near]

    def rule(self, name: str) -> Compiled | None:
        target = self._target(name)
        if target is None:
            return None
        compiled = self.used[name] = self._rules.compiled(target, traced=self.traced)
        self._rules.uses.setdefault(self._local, set()).add(target)
        return compiled

    def unused_input(self, rule: str, name: str) -> Type | None:
        target = None if rule in self._inputs else self._target(rule)
        rules, used = self._rules.rules, self._rules.reach(target) if target else ()
        # Within one revision, passing an input that nothing uses is a slip.
        amended = (local for local in used if rules[local].revision is not rules[self._local].revision)
        declared = map(self._rules.declared, amended)
        return next((inputs[name].kind for inputs in declared if name in inputs), None)

    def check_argument(self, rule: str, name: str, value: Value) -> None:
        if (target := self._target(rule)) and (spec := self._rules.inputs(target).get(name)):
            spec.bounds.check(name, value)

    def _target(self, name: str) -> str | None:
        paths = [prefix + name for prefix in self._prefixes]
        found = [
            local
            for path in paths
            for local in (self._rules.aliased(path), path)
            if local in self._rules.rules
        ]
        return next((local for local in found if local != self._local), self._local) if found else None


def _assumes(rule: Rule) -> bool:
    return rule.grade == ASSUMED or any(case.grade == ASSUMED for case in rule.grades)


def _may_hold(test: Compiled, case: Rule, otherwise: Rule, env: Env) -> bool:
    """Tests a graded case. One that cannot be tested, as for want of an input, holds if it is weaker."""
    try:
        return bool(test.run(env))
    except (KeyError, KisokuError, ArithmeticError, ValueError):
        return GRADES.index(case.grade) > GRADES.index(otherwise.grade)


def _traced(path: str, rule: Rule, compiled: Compiled, tests: Sequence[Compiled]) -> Compiled:
    cases = list(zip(tests, map(rule.in_case, rule.grades), strict=True))
    otherwise = rule.in_case(None) if cases else rule

    def run(env: Env) -> Any:
        value = None
        graded = next((case for test, case in cases if _may_hold(test, case, otherwise, env)), otherwise)
        env[TRACE].enter((path, graded), compiled.kind)
        try:
            value = compiled.run(env)
        finally:
            env[TRACE].leave(value)
        return value

    return replace(compiled, run=run, literal=None, input_name=None)
