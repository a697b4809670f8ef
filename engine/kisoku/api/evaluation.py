"""Calculates one rule for a command or a page, with its steps and notices."""

from collections.abc import Mapping

from kisoku.api.common import Day, exact
from kisoku.api.data_files import DataFile, as_source
from kisoku.api.rulebooks import Rulebooks
from kisoku.explain import RuleCall, Step, dating_notices
from kisoku.explain.values import AnsweredRows, ShownValue, answer_rows, shown_value
from kisoku.language.trace import Trace
from kisoku.readers.read_options import ReadOptions


class RuleToRun:
    """A product's rule on one day. `derived` is true if it uses other rules."""

    @exact
    def __init__(self, books: Rulebooks, rule: str, on: Day | None, contract: str | None = None) -> None:
        day, self._zone = books.day(on), books.zone
        self._call = call = RuleCall(books.exchange, rule, day, contract)
        self._notices = list(dating_notices(books.exchange, day))
        self.path, self.inputs, self.needs_inputs = call.path, call.inputs, call.needs_inputs
        self.product_name = call.product.name.text
        self.derived = len(call.product.rule_set.reach(call.local)) > 1

    @exact
    def answer(self, given: Mapping[str, str]) -> tuple[ShownValue, list[Step]]:
        value = shown_value(self._call, given, trace := Trace())
        return value._replace(notices=[*self._notices, *value.notices]), self._call.steps(trace)

    @exact
    def answer_file(
        self, given: Mapping[str, str], file: DataFile, options: ReadOptions, explain: bool
    ) -> AnsweredRows:
        answered = answer_rows(self._call, given, as_source(file), options, self._zone, explain)
        return answered._replace(notices=[*self._notices, *answered.notices])
