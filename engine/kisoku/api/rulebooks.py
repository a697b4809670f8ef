"""The loaded rulebooks, and the questions that they answer.

Each question imports its own modules when it is asked, so that a command loads only what it uses.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from kisoku.api.common import Day, Number, as_date, as_number, as_span, exact
from kisoku.checks.known import known_record
from kisoku.checks.loading import Files, Folder, Proposals, read_files, sound_record
from kisoku.explain.dating import dating_notices
from kisoku.explain.listings import ProductEntry, list_contracts, list_products, only_contract
from kisoku.language.trace import Trace
from kisoku.language.values import Value
from kisoku.market.contracts.listing import Contract
from kisoku.market.exchange import Exchange
from kisoku.messages import Rows
from kisoku.rulebook.copy.withdrawn import withdrawn_since, withdrawn_under
from kisoku.rulebook.names import Names, names_of
from kisoku.rulebook.rules import Heading

if TYPE_CHECKING:
    from kisoku.api.data_files import DataFile, DataFiles
    from kisoku.compare.clauses import ClauseChange
    from kisoku.compare.diff import Difference
    from kisoku.explain.clauses import ClauseEntry
    from kisoku.explain.evaluation import Answer, RuleCall
    from kisoku.explain.rules import RuleEntry
    from kisoku.explain.search.hits import Hit
    from kisoku.explain.steps import Step
    from kisoku.market.data import Closes, MarketData
    from kisoku.market.sessions.session import Session
    from kisoku.market.strikes.replay import Strike
    from kisoku.readers.read_options import ReadOptions


@exact
def load(
    rulebooks: Folder = None,
    *,
    proposals: Proposals = (),
    rules_of: Day | None = None,
    known_on: Day | None = None,
) -> Rulebooks:
    """The shipped rulebooks, or those in a folder, with any proposals as if they were adopted.

    `known_on` leaves out the revisions that were published after that day.
    """
    days = (None if day is None else as_date(day) for day in (rules_of, known_on))
    return Rulebooks(read_files(rulebooks, proposals), *days)


class Rulebooks:
    """Where a day is left out, it is today at the exchange."""

    @exact
    def __init__(self, files: Files, rules_of: date | None = None, known_on: date | None = None) -> None:
        self.files = files
        record = sound_record(files.documents, files.proposals)
        record, notices = known_record(record, known_on) if known_on else (record, ())
        withdrawn = withdrawn_since(files.audit, known_on) if known_on else ()
        self.exchange = Exchange(record, rules_of, (*notices, *withdrawn))

    @property
    @exact
    def name(self) -> str:
        """The exchange's name."""
        return self.exchange.about.name.text

    @property
    def names(self) -> Names:
        """The plain name and unit of each rule."""
        return names_of(self.exchange.record)

    @property
    def zone(self) -> str:
        return self.exchange.zone

    @property
    def folder(self) -> Path:
        return self.files.folder

    @property
    def notices(self) -> list[str]:
        """Names the files that were left out or altered, and says if the copy is behind."""
        return [*self.files.notices]

    @property
    def left_out(self) -> list[str]:
        """Names the revisions that `known_on` left out. Each answer's own notices say the same."""
        return [*self.exchange.notices]

    @property
    def revisions(self) -> list[Heading]:
        """Each dated step: the start of every file, its later phases, and the end of what is temporary."""
        return [heading for heading, _ in self.exchange.record.revisions]

    @exact
    def day(self, on: Day | None) -> date:
        return self.exchange.today() if on is None else as_date(on)

    def on_record_from(self, product: str) -> date:
        return self.exchange.first_day(product)

    @exact
    def products(self, *, on: Day | None = None) -> Rows[ProductEntry]:
        return list_products(self.exchange, self.day(on))

    @exact
    def contracts(
        self,
        *products: str,
        on: Day | None = None,
        start: Day | None = None,
        end: Day | None = None,
        contract: str | None = None,
    ) -> Rows[Contract]:
        """Each contract that trades on a day or in a span."""
        rows = list_contracts(self.exchange, products, *as_span(on, start, end, self.exchange.today))
        return only_contract(rows, contract) if contract else rows

    @exact
    def moves(self, contracts: Sequence[Contract], on: Day | None) -> Mapping[tuple[str, str, str], int]:
        """How often amendments up to a day have moved each of the contracts' days."""
        from kisoku.compare.moves import count_moves

        return count_moves(contracts, self.exchange, self.day(on))

    @exact
    def closes(
        self, file: DataFiles, options: ReadOptions | None = None, *, actions: DataFiles | None = None
    ) -> Closes:
        return self.market_data(file, actions, options).closes

    def market_data(
        self, closes: DataFiles | Closes, actions: DataFiles | None, options: ReadOptions | None
    ) -> MarketData:
        """Reads closes and corporate actions into a value that `strikes` takes in place of the files."""
        from kisoku.api.data_files import read_market

        return read_market(self.exchange, closes, actions, options)

    @exact
    def strikes(
        self,
        product: str,
        closes: DataFiles | Closes | MarketData,
        *,
        actions: DataFiles | None = None,
        opening: DataFile | None = None,
        contract: str | None = None,
        underlying: str | None = None,
        on: Day | None = None,
        start: Day | None = None,
        end: Day | None = None,
        options: ReadOptions | None = None,
    ) -> Rows[Strike]:
        """The strikes of the same contracts, on its last trading day or at the end of the span.

        `opening` is a settlement file, whose strikes the replay starts from. Where some underlyings lack a
        close, the KisokuError that names them has the others' strikes in its `partial`.
        """
        from kisoku.api.data_files import with_opening
        from kisoku.explain.strikes import list_strikes
        from kisoku.market.data import MarketData

        span = as_span(on, start, end, self.exchange.today)
        self.exchange.first_day(product)  # refuses an unknown product before any file is read
        data = closes if isinstance(closes, MarketData) else self.market_data(closes, actions, options)
        data = data if opening is None else with_opening(data, self.exchange, product, opening)
        return list_strikes(self.exchange, product, span, data, contract=contract, underlying=underlying)

    @exact
    def ladder(
        self,
        product: str,
        close: Number,
        *,
        quarter_end: Number | None = None,
        on: Day | None = None,
        contract: str | None = None,
        underlying: str | None = None,
    ) -> Rows[Strike]:
        """The strikes that a new contract opens with. Some ladders depend on `contract` or `underlying`."""
        from kisoku.explain.ladder import list_ladder

        level, day = None if quarter_end is None else as_number(quarter_end), self.day(on)
        rows = list_ladder(self.exchange, product, day, as_number(close), level, contract, underlying)
        return Rows(rows, [*rows.notices, *dating_notices(self.exchange, day)])

    @exact
    def evaluate(
        self,
        rule: str,
        inputs: Mapping[str, object] | None = None,
        *,
        on: Day | None = None,
        contract: str | None = None,
    ) -> Value:
        """One rule's value. Inputs are text, as a rulebook writes them, or Python values but not floats."""
        return self._call(rule, self.day(on), contract).run(inputs or {})

    @exact
    def answer(
        self,
        rule: str,
        inputs: Mapping[str, object] | None = None,
        *,
        on: Day | None = None,
        contract: str | None = None,
    ) -> Answer:
        """The same value, with its grade, whether it is provisional, and the notices that go with it."""
        day = self.day(on)
        found = self._call(rule, day, contract).answer(inputs or {})
        return replace(found, notices=(*dating_notices(self.exchange, day), *found.notices))

    def _call(self, rule: str, day: date, contract: str | None) -> RuleCall:
        from kisoku.explain.evaluation import RuleCall

        return RuleCall(self.exchange, rule, day, contract)

    @exact
    def session(self, product: str, at: datetime | str | None = None) -> Session:
        """The state of trading at a moment, which is on the exchange's clock unless it has an offset."""
        from kisoku.explain.sessions import find_session
        from kisoku.market.sessions.session import read_moment

        moment = read_moment(datetime.now(UTC) if at is None else at, self.exchange.zone)
        as_date(moment)  # refuses a year that is out of range
        return find_session(self.exchange, product, moment)

    @exact
    def explain(
        self,
        answer: str | Contract | Strike | Session,
        inputs: Mapping[str, object] | None = None,
        *,
        on: Day | None = None,
        contract: str | None = None,
    ) -> list[Step]:
        """The steps behind a contract, a strike, a session, or a rule's value for some inputs."""
        from kisoku.explain.reasons import strike_steps
        from kisoku.explain.sessions import session_steps
        from kisoku.explain.steps import contract_steps, traced, with_names
        from kisoku.market.strikes.replay import Strike

        if isinstance(answer, Contract):
            steps = contract_steps(answer)
        elif isinstance(answer, Strike):
            steps = strike_steps(self.exchange, [answer])[0][1]
        elif isinstance(answer, str):
            self._call(answer, self.day(on), contract).run(inputs or {}, trace := Trace())
            steps = traced(trace)
        else:
            steps = session_steps(answer)
        return with_names(steps, self.exchange.record)

    @exact
    def known_path(self, path: str) -> str:
        from kisoku.explain.rules import known_path

        return known_path(self.exchange.record, path)

    @exact
    def show(self, path: str = "", *, on: Day | None = None, contract: str | None = None) -> Rows[RuleEntry]:
        """The consolidated rules. Under a product, those that it inherits are there too."""
        from kisoku.explain.rules import list_rules

        return list_rules(self.exchange, path, self.day(on), contract)

    @exact
    def search(
        self, words: str, *, on: Day | None = None, kind: str | None = None, limit: int | None = 20
    ) -> Rows[Hit]:
        """The clauses, rules and products that some words are about, the best first."""
        from kisoku.explain.search.hits import search

        return search(self.exchange, words, self.day(on), kind, limit)

    @exact
    def history(self, path: str = "") -> Rows[Difference]:
        """Every version of each rule, oldest first."""
        from kisoku.compare.diff import history

        rows = history(self.exchange.record, path := self.known_path(path))
        return Rows(rows, [*self.exchange.notices, *withdrawn_under(self.files.audit, path, rows)])

    @exact
    def diff(self, before: Day, after: Day, path: str = "") -> Rows[Difference]:
        """A row for each rule that differs between two dates."""
        from kisoku.compare.diff import list_changes

        days = as_date(before), as_date(after)
        rows = list_changes(self.exchange.record, *days, self.known_path(path))
        return Rows(rows, [*rows.notices, *dating_notices(self.exchange, max(days))])

    @exact
    def clause(self, reference: str = "", *, on: Day | None = None) -> Rows[ClauseEntry]:
        """Each clause at or under a reference, such as 'Rule 10(4)'. With none, every clause."""
        from kisoku.explain.clauses import list_clauses

        return list_clauses(self.exchange, reference, self.day(on))

    @exact
    def diff_by_clause(self, before: Day, after: Day, path: str = "") -> Rows[ClauseChange]:
        """The same comparison as `diff`, with a row for each clause, in its regulation's order."""
        from kisoku.compare.clauses import clauses_between

        days = as_date(before), as_date(after)
        rows = clauses_between(self.exchange.record, *days, self.known_path(path))
        return Rows(rows, [*rows.notices, *dating_notices(self.exchange, max(days))])
