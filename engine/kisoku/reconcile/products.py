"""Checks one product from file to file: its contracts, and then its strikes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.rules import strike_rules
from kisoku.reconcile.contracts import check_contracts
from kisoku.reconcile.filed import Filed
from kisoku.reconcile.listing import Board
from kisoku.reconcile.pairs import PairCheck
from kisoku.reconcile.report import NO_STRIKE_RULES, SPECIAL, Report


@dataclass
class ProductCheck:
    """`closes` are those that wide strikes may need, by underlying and day. `files` are for the detective."""

    report: Report
    exchange: Exchange
    actions: Mapping[str, Sequence[CorporateAction]]
    closes: dict[tuple[str, date], Decimal] = field(default_factory=dict)
    files: list[Filed] = field(default_factory=list)
    _earlier: Board | None = None
    _latest: Board | None = None

    def check(self, board: Board) -> None:
        self.move_to(board)
        if not board.on_record_from:
            check_contracts(self.report, board)
            self.check_strikes(board)

    def move_to(self, board: Board) -> None:
        """Moves on to a board's day. If a day has two boards, the next day is compared with the first."""
        if not self._latest or self._latest.day != board.day:
            self._earlier, self._latest = self._latest, board
            if board.in_force and not board.on_record_from:
                self.files.append(board.filed)

    def check_strikes(self, board: Board) -> None:
        report, owner, rules = self.report, board.product.id, strike_rules(board.product)
        if board.product.kind.text != "options":
            return
        board.required = {
            underlying: {name: each.strikes for name, each in listed.items() if name in board.expected}
            for underlying, listed in board.listed.items()
        }
        if rules is None:
            if any(board.required.values()):
                report.set_aside(NO_STRIKE_RULES, [owner])
                report.note("reconcile.no-strike-rules", owner)
            return
        report.set_aside(SPECIAL, ((owner, code) for code in rules.special_underlyings & board.listed.keys()))
        if self._earlier:
            PairCheck(report, self.exchange, self._earlier, board, rules, self.actions, self.closes).run()
        for underlying in (board.listed or [""]) if rules.has_wide else ():
            if close := board.close(underlying):
                self.closes.setdefault((underlying, board.day), close)
