"""Explains a rule's value or a contract in a few steps, each with its rule's citation."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from kisoku.explain.assumptions import passed_over
from kisoku.language.trace import Trace
from kisoku.language.values import show
from kisoku.market.contracts.days import name_inputs
from kisoku.market.contracts.listing import Contract
from kisoku.market.contracts.lives import Life
from kisoku.market.term import Term
from kisoku.messages import Message, say
from kisoku.rulebook.labels import NO_LABEL, Label, Labelled
from kisoku.rulebook.names import names_of
from kisoku.rulebook.record import Record
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.rulebook.rules import ASSUMED, Rule, split_path


@dataclass(frozen=True)
class Step(Labelled):
    """One rule with its value. `revision` is the date of the revision that the rule came from."""

    rule: str
    value: str
    text: str
    cite: str
    grade: str
    revision: date
    source: Rule = field(repr=False, compare=False)
    branches: tuple[int, ...] = field(default=(), repr=False, compare=False)
    label: Label = field(default=NO_LABEL, repr=False, compare=False)  # `with_names` gives it

    def __str__(self) -> str:
        title, value = self.name and f"{self.label.title}:", f"{split_path(self.rule)[1]} = {self.value}."
        return " ".join(
            filter(None, (f"[{self.source.authority}]", title, value, self.text, *self.who_and_why))
        )

    @property
    def who_and_why(self) -> list[Message]:
        """Who adopted the rule's value and why, where the log says so."""
        return self.source.revision.who_and_why if self.source.revision.adoption else []

    def saying(self, *sentences: str) -> "Step":
        """The same step with other text. The reason for its grade is added, unless the text has it."""
        parts = list(filter(None, sentences))
        if self.source.because not in " ".join(parts):
            parts.append(self.source.because)
        return replace(self, text=parts[0] if len(parts) == 1 else say("explain.sentences", parts=parts))


def with_names(steps: Iterable[Step], record: Record) -> list[Step]:
    """Adds each rule's plain name and unit, for steps that someone will read."""
    return [replace(step, label=names_of(record).of(step.rule, step.source)) for step in steps]


def _step(path: str, rule: Rule, value: str, sentences: Sequence[str], branches: Iterable[int] = ()) -> Step:
    step = Step(path, value, "", rule.cite, rule.grade, rule.revision.day, rule, tuple(branches))
    return step.saying(*sentences if any(sentences) else [rule.about])


def term_step(term: Term[Any], *sentences: str) -> Step:
    """Makes a step for a rule that needs no calculation."""
    rule, constant = term.rule, not (term.compiled.inputs or term.compiled.may_be_unknown)
    if rule.grades and constant:
        term.value(None, trace := Trace())
        rule = trace.steps[-1].rule[1]
    return _step(
        term.path, rule, show(term.value(), term.compiled.kind) if constant else rule.text, sentences
    )


def traced(trace: Trace) -> list[Step]:
    """Makes a step for each rule in a trace."""
    steps = []
    for entry in trace.steps:
        path, rule = entry.rule
        value = "not on record" if entry.value is None else show(entry.value, entry.kind)
        steps.append(_step(path, rule, value, entry.sentences, entry.branches))
    return list(dict.fromkeys(steps))


def contract_steps(contract: Contract, days: Iterable[str] = CONTRACT_DAYS) -> list[Step]:
    life, cycle, trace = contract.life, contract.life.listed_by, Trace()
    code = "explain.replaced" if life.replaces else "explain.made-room"
    counted = term_step(
        cycle.view.count,
        say(code, count=cycle.count, cycle=cycle.name, day=life.first, replaced=life.replaces),
        say("explain.inferred") if contract.inferred else "",
        say("explain.provisional", doubts=contract.doubts) if contract.doubts else "",
        say("explain.keeps-days", day=life.keeps_from) if life.keeps_from else "",
    )
    for which in days:
        life.cycle.day(life.name, which, trace)
    return [counted, *_passed_over_steps(life), *traced(trace)]


def _passed_over_steps(life: Life) -> Iterator[Step]:
    """A skipped contract is mentioned only if the skip is assumed."""
    for name, term in passed_over(life):
        term.value(name_inputs(name), trace := Trace())
        *used, last = traced(trace)
        if term is life.listed_by.view.gives_way_to:
            yield last.saying(say("explain.gives-way", contract=name))
        elif any(step.grade == ASSUMED for step in (*used, last)):
            yield from [*used, last.saying(say("explain.skipped", contract=name), last.text)]
