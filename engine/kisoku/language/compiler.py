"""Checks the types in an expression's tree and turns it into a closure, in one pass."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from operator import itemgetter
from typing import Any, Protocol

from kisoku.errors import ExpressionError, NotOnRecord, did_you_mean
from kisoku.language import arithmetic, dates
from kisoku.language.compiled import (
    CALENDARS,
    TRACE,
    Compiled,
    Env,
    Operation,
    Run,
    Term,
    check_scale,
    combined,
    common_type,
    expect,
    fits,
    literal,
)
from kisoku.language.literals import NUMBER_WORDS, read_value
from kisoku.language.syntax import parse
from kisoku.language.tree import Node, Trees
from kisoku.language.values import TEMPORAL, Duration, Period, Type, Value
from kisoku.messages import say

_OPERATORS = arithmetic.OPERATORS | dates.OPERATORS
_LITERALS = {kind.name: kind for kind in Type}


class Scope(Protocol):
    """The names that an expression may use."""

    traced: bool

    def input(self, name: str) -> Type | None: ...

    def rule(self, name: str) -> Compiled | None: ...

    def unused_input(self, rule: str, name: str) -> Type | None:
        """Returns the type of an input that a rule declares but no longer uses."""

    def check_argument(self, rule: str, name: str, value: Value) -> None: ...

    def choices(self, name: str) -> Collection[str]: ...

    def names(self) -> Collection[str]: ...

    def calendars(self) -> Collection[str]: ...


def compile_expression(text: str, scope: Scope, trees: Trees) -> Compiled:
    try:
        return _compile(parse(text, trees), scope)
    except ExpressionError as error:
        if error.span and error.code in ("syntax", "unknown-name"):
            for words in NUMBER_WORDS.finditer(text):
                if words.start() <= error.span[0] <= words.end() + 1:
                    raise ExpressionError(say("bad-value.in-words", text=words[0]), words.span()) from None
        raise


def meaning(text: str, trees: Trees) -> object:
    """Returns a key that is equal for expressions that differ only in spacing, brackets or spelling."""

    def of(node: Node) -> object:
        if node.kind in _LITERALS:
            return node.kind, _literal(node)[1]
        return node.kind, node.text if node.kind == "NAME" else node.text.lower(), *map(of, node.children)

    try:
        return of(parse(text, trees))
    except ExpressionError:
        return " ".join(text.split())


def not_on_record(reason: Callable[[], str]) -> Compiled:
    def run(env: Env) -> Any:
        raise NotOnRecord(reason())

    return Compiled(Type.UNKNOWN, run, Term("not_on_record"), may_be_unknown=True)


def _compile(node: Node, scope: Scope) -> Compiled:
    try:
        if node.kind in _LITERALS:
            return literal(*_literal(node))
        return _FORMS.get(node.kind, _operation)(node, scope)
    except ExpressionError as error:
        error.span = error.span or node.span
        raise


def _literal(node: Node) -> tuple[Type, Value]:
    kind = _LITERALS[node.kind]
    if kind is Type.TEXT:
        return kind, node.text[1:-1]
    if kind is Type.DURATION and " or " in node.text:
        kind = Type.PERIOD
    return kind, read_value(node.text, kind)


def _name(node: Node, scope: Scope) -> Compiled:
    name = node.text
    if kind := scope.input(name):
        return Compiled(kind, itemgetter(name), Term("input", (), name), {name: kind}, input_name=name)
    if rule := scope.rule(name):
        return rule
    fix = did_you_mean(name, scope.names())
    if name.lower() in ("yes", "no", "true", "false"):
        fix = say("unknown-name.fix-yes-or-no")
    elif name in scope.calendars():
        fix = say("unknown-name.fix-is-calendar")
    raise ExpressionError(say("unknown-name.rule-or-input", name=name).with_fix(fix), node.span)


def _call(node: Node, scope: Scope) -> Compiled:
    target, *arguments = node.children
    rule = _name(target, scope)
    given: dict[str, Compiled] = {}
    for argument in arguments:
        name, value = argument.children[0], _compile(argument.children[1], scope)
        wanted = None if scope.input(target.text) else rule.inputs.get(name.text)
        wanted = wanted or scope.unused_input(target.text, name.text)
        if rule.kind is Type.UNKNOWN:  # what is not on record is so for any input
            wanted = wanted or value.kind
        if wanted is None or name.text in given:
            code = "unknown-name.input-twice" if wanted else "unknown-name.not-an-input"
            inputs = list(rule.inputs) or [say("types.none")]
            raise ExpressionError(say(code, name=name.text, rule=target.text, inputs=inputs), name.span)
        if not fits(value.kind, wanted):
            message = say("wrong-type.argument", name=name.text, wanted=wanted.noun, given=value.kind.noun)
            raise ExpressionError(message, argument.span)
        if value.literal is not None:
            try:
                scope.check_argument(target.text, name.text, value.literal)
            except ExpressionError as error:
                error.span = argument.span
                raise
        given[name.text] = value
    run, runs = rule.run, [(name, value.run) for name, value in given.items()]
    renamed = {name: value.input_name for name, value in given.items()}
    rest = replace(
        rule,
        inputs={name: kind for name, kind in rule.inputs.items() if name not in given},
        edges=frozenset((outer, edge) for name, edge in rule.edges if (outer := renamed.get(name, name))),
    )
    needs = Term("call", (rest, *given.values()))
    call = combined(rule.kind, lambda env: run(env | {n: r(env) for n, r in runs}), needs)
    return replace(call, term=Term("call", (rule, *given.values()), tuple(given)))


def _choice(node: Node, scope: Scope) -> Compiled:
    parts = test, then, otherwise = tuple(_compile(child, scope) for child in node.children)
    expect("if", test.kind, Type.YES_NO)
    holds, first, second = test.run, then.run, otherwise.run
    kind = common_type(then.kind, otherwise.kind)
    return combined(kind, lambda env: first(env) if holds(env) else second(env), Term("choice", parts))


def _connective(node: Node, scope: Scope) -> Compiled:
    parts = tuple(_compile(child, scope) for child in node.children)
    left, right = parts[0].run, parts[1].run
    if node.kind == "either" and all(part.kind in (Type.DURATION, Type.PERIOD) for part in parts):
        return combined(Type.PERIOD, lambda env: Period.of(left(env), right(env)), Term("period", parts))
    if node.kind == "either" and parts[0].kind is Type.DATE:
        raise ExpressionError(say("wrong-type.or-between-dates"))
    for part in parts:
        expect("or" if node.kind == "either" else "and", part.kind, Type.YES_NO)
    if node.kind == "either":
        return combined(Type.YES_NO, lambda env: left(env) or right(env), Term("either", parts))
    return combined(Type.YES_NO, lambda env: left(env) and right(env), Term("both", parts))


def _calendar(node: Node, scope: Scope) -> Compiled:
    for name in node.children:
        if name.text not in scope.calendars():
            message = say("unknown-name.calendar", name=name.text, known=scope.calendars())
            raise ExpressionError(message.with_fix(did_you_mean(name.text, scope.calendars())), name.span)
    names = tuple(name.text for name in node.children)
    term = Term("calendar", (), names)
    return Compiled(Type.TEXT, lambda env: env[CALENDARS](names), term, calendars=frozenset(names or [""]))


def _in_list(node: Node, scope: Scope) -> Compiled:
    name = node.children[1]
    target = _name(name, scope)
    if target.entries is None and target.kind is not Type.UNKNOWN:
        raise ExpressionError(say("wrong-type.needs-list", name=name.text), name.span)
    return _one_of(node._replace(kind="one_of"), scope)


def _one_of(node: Node, scope: Scope) -> Compiled:
    """A choice that is a list stands for each of its entries."""
    value, *choices = (_compile(child, scope) for child in node.children)
    lists = [choice for choice in choices if choice.entries is not None]
    if lists:
        expect("is one of", value.kind, Type.TEXT)
    entries = [literal(Type.TEXT, entry) for each in lists for entry in each.entries or ()]
    test = _applied(node.kind, [], [], [value, *(c for c in choices if c not in lists), *entries], scope)
    if not (lists and scope.traced):
        return test

    def run(env: Env) -> Any:
        for each in lists:  # so that the list, with its citation and grade, is a step of the answer
            each.run(env)
        return test.run(env)

    return replace(test, run=run)


def _operation(node: Node, scope: Scope) -> Compiled:
    words, calendar, operands = [], [], []
    for child in node.children:
        if child.kind == "calendars":
            calendar.append(_calendar(child, scope))
        elif child.kind.isupper() and child.kind != "NAME" and child.kind not in _LITERALS:
            words.append(child.text)
        else:
            operands.append(_compile(child, scope))
    return _applied(node.kind, words, calendar, operands, scope)


def _applied(
    form: str, words: list[str], calendar: list[Compiled], operands: list[Compiled], scope: Scope
) -> Compiled:
    parts = (*calendar, *operands)
    unknown = next((operand for operand in operands if operand.kind is Type.UNKNOWN), None)
    if unknown:
        return combined(Type.UNKNOWN, unknown.run, Term("unknown_operand", parts, unknown))
    operation = _OPERATORS[form](words, [operand.kind for operand in operands])
    is_traced = scope.traced and operation.explain
    run = _traced(operation, parts) if is_traced else _closure(operation.apply, parts)
    edges = _compared(operands, scope) if form in ("compare", "one_of") else []
    for operand in operands if operation.kind in TEMPORAL else ():
        if isinstance(operand.literal, Duration):
            dates.check_units(operation.kind, operand.literal)
    compiled = combined(operation.kind, run, Term(form, parts, tuple(words)), edges)
    return replace(compiled, is_ratio=True) if "/" in words else compiled


def _compared(operands: Sequence[Compiled], scope: Scope) -> list[tuple[str, Decimal]]:
    """Checks a comparison's literals, and returns the numbers that it compares an input with."""
    edges = []
    for other in operands[1:]:
        check_scale(operands[0], other.kind, other.literal)
        check_scale(other, operands[0].kind, operands[0].literal if other.literal is None else None)
    for name in filter(None, (operand.input_name for operand in operands)):
        choices = scope.choices(name)
        for value in (operand.literal for operand in operands):
            if isinstance(value, Decimal):
                edges.append((name, value))
            elif isinstance(value, str) and choices and value not in choices:
                message = say("bad-value.never-equal", name=name, value=value, choices=choices)
                raise ExpressionError(message.with_fix(did_you_mean(value, choices)))
    return edges


def _closure(apply: Callable[..., Any], parts: Sequence[Compiled]) -> Run:
    """Builds the closure. Common shapes are spelt out, as each call saved is a tenth of a rule's time."""
    runs = [part.run for part in parts]
    first, last, constant, name = runs[0], runs[-1], parts[-1].literal, parts[0].input_name
    if len(parts) == 1:
        return lambda env: apply(first(env))
    if len(parts) == 3:
        middle = runs[1]
        return lambda env: apply(first(env), middle(env), last(env))
    if len(parts) > 3:
        return lambda env: apply(*[run(env) for run in runs])
    if constant is None:
        return lambda env: apply(first(env), last(env))
    if name is None:
        return lambda env: apply(first(env), constant)
    return lambda env: apply(env[name], constant)


def _traced(operation: Operation, parts: Sequence[Compiled]) -> Run:
    def run(env: Env) -> Any:
        assert operation.explain
        operands = [part.run(env) for part in parts]
        result = operation.apply(*operands)
        env[TRACE].explain(partial(operation.explain, result, *operands))
        return result

    return run


_FORMS: dict[str, Callable[[Node, Scope], Compiled]] = {
    "NAME": _name,
    "call": _call,
    "choice": _choice,
    "one_of": _one_of,
    "in_list": _in_list,
    "either": _connective,
    "both": _connective,
    "not_on_record": lambda node, scope: not_on_record(lambda: "".join(n.text[1:-1] for n in node.children)),
}
