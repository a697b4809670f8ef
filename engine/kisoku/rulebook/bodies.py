"""Compiles each form of rule, and checks it against the type and bounds that the schema gives it."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from kisoku.errors import ExpressionError, NotOnRecord
from kisoku.language.compiled import Compiled, Env, Term, common_type, expect, fits, literal
from kisoku.language.compiler import Scope, compile_expression, not_on_record
from kisoku.language.literals import narrow, read_value, try_value
from kisoku.language.tables import compile_reasons, compile_table
from kisoku.language.text_tables import compile_text_table
from kisoku.language.values import Type
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Fault
from kisoku.rulebook.inputs import Bounds
from kisoku.rulebook.rules import Listing, Note, Reasons, Rule, Table, Unknown
from kisoku.rulebook.schema import RuleSpec, rule_spec
from kisoku.rulebook.table_keys import checked_key
from kisoku.rulebook.yaml_tree import Text, reported_at

_PLAIN = re.compile(r"[^\s()*+<>=_]+( [^\s()*+<>=_]+)?")
_NAMES_ITS_RULE = ("rulebook.unknown", "rulebook.unknown-case", "rulebook.unknown-case-because")


def _compile(text: Text, scope: Scope) -> Compiled:
    return compile_expression(text, scope, text.place.document.trees)


def compile_body(path: str, rule: Rule, scope: Scope) -> Compiled:
    spec, name, body = rule_spec(path), path.rsplit(".", 1)[1], rule.body
    if isinstance(body, Unknown):
        # The engine would take the absence of these for an answer.
        if spec and (spec.is_list or spec.bounds.one_of or name == "next_contract_starts"):
            raise Fault(say("bad-value.unknown", name=name), body.reason.place)
        reason = " ".join(body.reason.split())
        return not_on_record(cache(lambda: say("rulebook.unknown", path=path, reason=reason)))
    if isinstance(body, Listing) or (spec and spec.kind is Type.TEXT):
        return _plain_text(name, rule, spec)
    if isinstance(body, Note):
        compiled = literal(Type.TEXT, rule.text)
    elif isinstance(body, Table):
        compiled = _table(name, body, scope, spec)
    elif isinstance(body, Reasons):
        compiled = _reasons(body, scope)
    else:
        compiled = _expression(name, body, scope, spec)
    with reported_at(rule.place):
        return _checked_against_spec(name, _naming_unknowns(path, compiled), spec)


def _plain_text(name: str, rule: Rule, spec: RuleSpec | None) -> Compiled:
    if spec and isinstance(rule.body, Listing) and not spec.is_list:
        raise Fault(say("wrong-type.not-a-list", name=name), rule.place)
    if isinstance(rule.body, Table | Reasons) or (isinstance(rule.body, Note) and name != "notice"):
        raise Fault(say("wrong-type.plain-text", name=name), rule.place)
    seen: set[str] = set()
    for entry in rule.entries if spec else ():
        assert spec
        if entry in seen:
            raise Fault(say("bad-value.listed-twice", entry=entry), entry.place)
        seen.add(entry)
        if spec.is_list and re.search("[,\uff0c\u3001]", entry):
            raise Fault(say("wrong-type.is-a-list", name=name), entry.place)
        is_phrase = spec.has_phrases and any(map(str.isalpha, entry))
        if spec.is_list and len(entry.split()) > 1 and not is_phrase:
            raise Fault(say("wrong-type.several-entries", entry=entry), entry.place)
        with reported_at(entry):
            spec.bounds.check(name, str(entry))
    is_list = isinstance(rule.body, Listing) or (spec and spec.is_list)
    entries = tuple(" ".join(narrow(entry).split()) for entry in rule.entries) if is_list else None
    return replace(literal(Type.TEXT, rule.text), entries=entries)


def _expression(name: str, text: Text, scope: Scope, spec: RuleSpec | None) -> Compiled:
    with reported_at(text):
        if spec is None:
            return _compile(text, scope)
        compiled = _value_or_formula(text, scope, spec.kind)
        if not fits(compiled.kind, spec.kind):
            wanted = Type.DURATION if spec.kind is Type.PERIOD else spec.kind
            fix = say("wrong-type.fix-give-unit") if wanted is Type.DURATION else None
            raise ExpressionError(_wrong_type(name, wanted, compiled, spec).with_fix(fix))
        spec.bounds.check(name, compiled.literal)
        return compiled


def _wrong_type(name: str, wanted: Type, compiled: Compiled, spec: RuleSpec) -> Message:
    nouns = {"wanted": wanted.noun, "given": compiled.kind.noun}
    return say("wrong-type.rule", name=name, description=spec.description, **nouns)


def _value_or_formula(text: Text, scope: Scope, kind: Type) -> Compiled:
    # Plain values may be written in more ways than the grammar has, such as 2026/2/16.
    with suppress(ExpressionError):
        if (value := try_value(text, kind)) is not None:
            return literal(kind, value)
    try:
        return _compile(text, scope)
    except ExpressionError as error:
        # '24 strikes' and 'JPY 125' were meant as plain values, so the grammar's complaint would not help.
        if error.code == "syntax" and _PLAIN.fullmatch(narrow(text)):
            read_value(text, kind)
        raise


def _table(name: str, table: Table, scope: Scope, spec: RuleSpec | None) -> Compiled:
    with reported_at(table.by):
        by = _compile(table.by, scope)
    key = checked_key(table, by, scope)
    kind, answers = Type.UNKNOWN, []
    for band in table.bands:
        answers.append(_expression(name, band.then, scope, spec))
        with reported_at(band.then):
            kind = common_type(kind, answers[-1].kind)
    label, bands = narrow(table.by), table.bands
    with reported_at(table.by):
        if bands[0].names:
            names = [tuple(map(str, band.names)) for band in bands]
            return compile_text_table(key, label, names, answers, kind, traced=scope.traced)
        return compile_table(key, label, [band.range for band in bands], answers, kind, traced=scope.traced)


def compile_test(when: Text, scope: Scope) -> Compiled:
    with reported_at(when):
        test = _compile(when, scope)
        expect("when", test.kind, Type.YES_NO)
    return test


def _reasons(body: Reasons, scope: Scope) -> Compiled:
    tests = [(compile_test(when, scope), " ".join(answer.split())) for when, answer in body.reasons]
    with reported_at(body.otherwise):
        return compile_reasons(tests, " ".join(body.otherwise.split()), traced=scope.traced)


def _naming_unknowns(path: str, compiled: Compiled) -> Compiled:
    """Adds the rule's path to a 'not on record' that its expression raises."""
    if not compiled.may_be_unknown:
        return compiled

    def run(env: Env) -> Any:
        try:
            return compiled.run(env)
        except NotOnRecord as error:
            raise NotOnRecord(_with_path(path, error.args[0])) from None

    return replace(compiled, run=run)


@lru_cache(maxsize=1024, typed=True)  # a comparison meets the same reason in thousands of samples
def _with_path(path: str, reason: str) -> Message:
    if isinstance(reason, Message) and reason.code in _NAMES_ITS_RULE:
        return reason
    return say(
        "rulebook.unknown-case-because" if reason else "rulebook.unknown-case", path=path, reason=reason
    )


def _checked_against_spec(name: str, compiled: Compiled, spec: RuleSpec | None) -> Compiled:
    if spec is None:
        return compiled
    if not fits(compiled.kind, spec.kind):
        raise ExpressionError(_wrong_type(name, spec.kind, compiled, spec))
    given = spec.inputs
    for needed, kind in compiled.inputs.items():
        if given is not None and (needed not in given or given[needed].kind is not kind):
            fix = say("unknown-name.fix-can-use", inputs=given) if given else None
            raise ExpressionError(say("unknown-name.never-given", name=name, needed=needed).with_fix(fix))
    if compiled.literal is not None or spec.bounds == Bounds():
        return compiled
    run, check = compiled.run, spec.bounds.check

    def checked(env: Env) -> Any:
        value = run(env)
        check(name, value)
        return value

    term = Term("bounded", (compiled,), spec.bounds)
    return replace(compiled, run=checked, term=term, input_name=None)
