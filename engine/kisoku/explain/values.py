"""Calculates a rule's value as it is shown: for one set of inputs, or for a file of them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.explain.evaluation import RuleCall
from kisoku.explain.steps import Step
from kisoku.language.trace import Trace
from kisoku.language.values import Type, show
from kisoku.messages import Message, say
from kisoku.readers.cells.text import name_key
from kisoku.readers.read_options import ReadOptions
from kisoku.readers.source import Source


class ShownValue(NamedTuple):
    """`text` is for people, and `cell` for a spreadsheet."""

    text: str
    cell: object
    notices: Sequence[str]


class AnsweredRow(NamedTuple):
    """A bad row has a `problem` in place of a value. Its steps go as far as the rule got."""

    cells: Sequence[str]
    value: object
    problem: Message | None
    steps: list[Step]


class AnsweredRows(NamedTuple):
    columns: Sequence[str]
    rows: list[AnsweredRow]
    notices: Sequence[str]


def shown_value(call: RuleCall, given: Mapping[str, object], trace: Trace | None) -> ShownValue:
    answer = call.answer(given, trace)
    text = show(answer.value, call.kind)
    cell = text if call.kind is Type.PERCENTAGE else answer.value
    return ShownValue(text, cell, answer.notices)


def answer_rows(
    call: RuleCall, given: Mapping[str, str], file: Source, options: ReadOptions, zone: str, explain: bool
) -> AnsweredRows:
    """The `given` inputs hold for every row. A bad row does not stop the others."""
    from kisoku.readers.input_rows import read_input_rows  # one value needs no reader of tables

    call.read(given)
    types = {name: str(spec.kind) for name, spec in call.inputs.items()}
    read = read_input_rows(file, types, options, zone=zone)
    if twice := [name for name in given if name in read.columns]:
        raise KisokuError(say("lookup.input-twice", name=twice[0], file=file.name))
    defaults = {name: spec.default for name, spec in call.inputs.items() if spec.default is not None}
    notices, rows = list(read.notes), []
    unused = set(map(name_key, call.unused_inputs))
    if columns := [column for column in read.columns if name_key(column) in unused]:
        notices.append(say("lookup.columns-unused", names=columns, file=file.name, path=call.path))
    for name, default in defaults.items():
        if name not in given and any(name not in row.inputs for row in read.rows):
            value = show(default, call.inputs[name].kind)
            notices.append(say("lookup.default-used", file=file.name, name=name, value=value))
    lines_by_notice: dict[str, list[int]] = {}
    for row in read.rows:
        cell, problem, trace = None, row.problem, Trace() if explain else None
        try:
            if not problem:
                _, cell, its_notices = shown_value(call, {**defaults, **given, **row.inputs}, trace)
                for notice in its_notices:
                    lines_by_notice.setdefault(notice, []).append(row.line)
        except KisokuError as error:
            problem = error.message
        located = say("lookup.bad-row", line=row.line, problem=problem) if problem else None
        rows.append(AnsweredRow(row.cells, cell, located, call.steps(trace) if trace else []))
    for notice, lines in lines_by_notice.items():
        code = "lookup.every-row" if len(lines) == len(rows) else "lookup.some-rows"
        notices.append(say(code, lines=lines, file=file.name, notice=notice))
    if bad := [row for row in rows if row.problem]:
        notices.append(say("lookup.unanswered", bad=bad, rows=len(rows), file=file.name))
    return AnsweredRows(read.columns, rows, notices)
