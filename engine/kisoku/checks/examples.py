"""Runs the worked examples, and finds the rules and bands that none of them reaches."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePath
from typing import NamedTuple

from kisoku.checks.example_kinds import KINDS, NOT_ON_RECORD, Case, Result
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.language.values import Type
from kisoku.market.exchange import Exchange
from kisoku.market.views import DESCRIPTIVE_KEYS
from kisoku.messages import say
from kisoku.rulebook.findings import Fault, Finding, Place, in_order
from kisoku.rulebook.record import Record
from kisoku.rulebook.revision import Revision
from kisoku.rulebook.rule_reader import typed
from kisoku.rulebook.rules import Heading, Note, Reasons, Rule, Table, Unknown, split_path
from kisoku.rulebook.schema import rule_spec
from kisoku.rulebook.yaml_tree import Map


class Unreached(NamedTuple):
    rule: str
    part: str  # a band or a reason, or '' for the whole rule
    place: Place


@dataclass
class ExampleRun:
    passes: list[Result] = field(default_factory=list)
    failures: list[Finding] = field(default_factory=list)


@dataclass(frozen=True)
class ExampleReport:
    passed: int
    failures: list[Finding]
    unreached: list[Unreached]


def example_report(record: Record) -> ExampleReport:
    run = run_examples(record)
    steps = (step for each in run.passes for step in each.steps())
    reached = {(step.source.original, branch) for step in steps for branch in (None, *step.branches)}
    return ExampleReport(len(run.passes), in_order(run.failures), list(_unreached(record, reached)))


def run_examples(record: Record, since: date = date.min) -> ExampleRun:
    """Runs each example on the rules up to its own revision, so a later amendment cannot spoil it."""
    run = ExampleRun()
    documents = {revision.document for heading, revision in record.revisions if heading.day >= since}
    for heading, revision in record.revisions:
        if revision.document in documents and revision.examples:
            exchange = Exchange(_up_to(record, heading))
            replaced = record.supplements.own_products if heading.supplement else ()
            for example in (each for each in revision.examples if _owner_of(each) not in replaced):
                for case in example.get("cases", [example]):
                    _run_case(run, exchange, example, case, heading, revision)
    return run


def _owner_of(example: Map) -> str:
    return split_path(next(str(example[kind]) for kind in KINDS if kind in example))[0]


def _up_to(record: Record, heading: Heading) -> Record:
    """Returns the record of the files up to one, with all their phases and ends.

    The files of one dated folder count as one revision.
    """
    starts = [each for each, _ in record.revisions if each.step == "start"]
    folder = PurePath(heading.place.document.name).parent
    in_folder = folder.name.startswith(str(heading.day))
    later = {
        other.place.document
        for other in starts[starts.index(heading) + 1 :]
        if other.day > heading.day
        or not (heading.as_of or (in_folder and PurePath(other.place.document.name).parent == folder))
    }
    # Cutting the record short is quicker than applying it again, where the two come to the same.
    if all((each.day > heading.day) == (each.place.document in later) for each, _ in record.revisions):
        return record.until(heading.day)
    return record.without(later)


def _run_case(
    run: ExampleRun, exchange: Exchange, example: Map, case: Map, heading: Heading, revision: Revision
) -> None:
    kind, expected = next(kind for kind in KINDS if kind in example), case["expected"]
    try:
        dated = case.get("date") or example.get("date")
        day: date = typed(dated, Type.DATE) if dated else heading.day
        if any(step.planned <= day < step.day for step, _ in (revision.file or revision).steps):
            return  # the revision has been postponed past it
        if "contract" in example and kind != "rule":
            raise KisokuError(say("bad-example.contract-without-rule"))
        inputs = {**example.get("input", {}), **case.get("input", {})}
        result = KINDS[kind](
            Case(exchange, str(example[kind]), day, inputs, expected, example.get("contract"))
        )
    except Fault as fault:
        run.failures.append(fault.finding)
        return
    except NotOnRecord as error:
        result = Result(
            None if expected == NOT_ON_RECORD else say("example-fails.answer", reason=error.message)
        )
    except KisokuError as error:
        message = say("bad-example.example", name=example["name"], reason=error.message)
        run.failures.append(Finding(message, expected.place))
        return
    if result.wrong:
        message = say("example-fails.example", name=example["name"], reason=result.wrong)
        witness = say("witness.on-day", subject=example[kind], day=day)
        run.failures.append(Finding(message, expected.place, witness=witness))
    else:
        run.passes.append(result)


def _unreached(record: Record, reached: set[tuple[Rule, int | None]]) -> Iterator[Unreached]:
    """Yields each version of a rule that no example runs. Notes, names and unknowns have nothing to run."""
    for rule in dict.fromkeys(rule.original for rules in record.timeline for _, rule in rules.stated_rules()):
        only_describes = rule_spec(rule.path) and rule.path.rpartition(".")[2] in DESCRIPTIVE_KEYS
        is_setting = rule.path.startswith(("exchange.", "calendars."))
        if only_describes or is_setting or isinstance(rule.body, Note | Unknown):
            continue
        if (rule, None) not in reached:
            yield Unreached(rule.path, "", rule.place)
            continue
        parts: list[tuple[str, Place]] = []
        if isinstance(rule.body, Table):
            parts = [(say("checks.the-band", range=band.words), band.place) for band in rule.body.bands]
        elif isinstance(rule.body, Reasons):
            answers = [*(answer for _, answer in rule.body.reasons), rule.body.otherwise]
            parts = [(say("checks.the-answer", answer=answer), answer.place) for answer in answers]
        yield from (Unreached(rule.path, *part) for at, part in enumerate(parts) if (rule, at) not in reached)
