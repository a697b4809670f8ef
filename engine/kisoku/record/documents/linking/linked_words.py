"""Writes a clause's paragraphs as the rulebook holds them: one text, with its numbers linked to rules."""

import re
from collections.abc import Mapping, Sequence

from kisoku.record.documents.linking.links import Number
from kisoku.record.documents.on_record.amounts import Amount
from kisoku.record.documents.placing.placer import Passage
from kisoku.rulebook.clauses.bindings import Binding, escaped, pieces_of
from kisoku.rulebook.clauses.spelling import spelt_like
from kisoku.rulebook.clauses.values import value_words

_UNIT = re.compile(
    r"[\s-]*(?:%|percent|(?:year|month|week|hour|minute|second)s?|年間?|[かヶケカ箇]月間?|週間)$"
)


def linked_words(
    passages: Sequence[Passage], numbers: Mapping[Passage, Sequence[Number]]
) -> tuple[str, list[Number]]:
    """Returns the text, and the numbers that are linked in it."""
    words, linked, before = "", [], None
    for passage in passages:
        text, at = passage.paragraph.text, passage.start
        at += len(text[at:]) - len(text[at:].lstrip())
        words += _joint(before, passage) if before and words else ""
        for number in numbers.get(passage, ()):
            if field := _field(number):
                words, at = words + escaped(text[at : number.figure.start]) + field[1], field[0]
                linked.append(number)
        words, before = words + escaped(text[at:]), passage
    return words.strip(), linked


def _joint(before: Passage, after: Passage) -> str:
    """A clause's text is one paragraph, so a table's cells and rows are separated by signs."""
    last, cells = before.paragraph, after.paragraph.cells
    if not (last.cells and cells) or last.text[-1] in ".:;。" or len(last.text) > 120:
        return " "
    return " | " if last.cells[-1][:2] == cells[-1][:2] and last.cells != cells else "; "


def _field(number: Number) -> tuple[int, str] | None:
    """Returns where the number ends and its binding, if the rule's value would be written in this way."""
    figure, amounts = number.figure, number.amounts
    if not amounts or number.in_doubt:
        return None
    if number.formula:
        source, value = _formula(number.formula, amounts), str(figure.value)
    else:
        source, value = ", ".join(map(_source, amounts)), _value(amounts[0])
    for sample in (figure.text, _UNIT.sub("", figure.text)):
        if source and spelt_like(value, sample) == sample:
            return figure.start + len(sample), f"{{{source} as {sample}}}"
    return None


def _formula(formula: Binding, amounts: Sequence[Amount]) -> str | None:
    """Writes a formula with whole paths. Returns None if a term has no rule, or the first is subtracted."""
    words = []
    for term in formula.terms:
        own = [each for each in amounts if each.path.endswith(tuple(one.path for one in term.sources))]
        factor = f"{abs(term.factor)} * " if abs(term.factor) != 1 else ""
        if not own:
            return None
        words += ["+" if term.factor > 0 else "-", factor + ", ".join(map(_source, own))]
    if formula.constant:
        words += ["+" if formula.constant > 0 else "-", str(abs(formula.constant))]
    return " ".join(words[1:]) if words[0] == "+" else None


def _source(amount: Amount) -> str:
    return amount.path if amount.is_whole_rule else f"{amount.path}#{amount.pieces[0]}"


def _value(amount: Amount) -> str:
    rule = amount.rule
    return value_words(rule) if amount.is_whole_rule else pieces_of(rule.text)[amount.pieces[0] - 1][1]
