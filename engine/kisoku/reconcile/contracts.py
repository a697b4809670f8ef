"""Checks what one file shows by itself: its contracts, their days, and a call for every put."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.listing import Contract
from kisoku.market.exchange import Product
from kisoku.market.term import Term
from kisoku.messages import Message, say
from kisoku.reconcile.filed import NO_STRIKES, Listed
from kisoku.reconcile.listing import Board
from kisoku.reconcile.names import name_of
from kisoku.reconcile.report import (
    COME_OR_GONE,
    MISSING_CONTRACT,
    UNEXPECTED_CONTRACT,
    WRONG_LAST_DAY,
    WRONG_SQ_DAY,
    Report,
    Subject,
)


def check_contracts(report: Report, board: Board) -> None:
    product, day = board.product, board.day
    if board.expected and not (product.code or product.underlying_codes):
        report.note("reconcile.no-code", product.id)
        return
    for underlying, listed in (board.listed or {"": {}}).items():
        # What rolls over each day has no month and no last day, so there is nothing to check.
        if not board.expected and board.in_force and all(map(_is_undated, listed.values())):
            continue
        report.count_contracts(product.id, underlying, listed)
        ends = _early_end(board, listed) if underlying else None
        if ends:
            report.set_aside(COME_OR_GONE, [(product.id, underlying)])
            report.note("reconcile.ends-early", Subject(ends, product.id, underlying).dated())
        for name, contract in board.expected.items():
            at = Subject(day, product.id, underlying, name)
            cut_short = ends and contract.last_trading_day > ends
            if name in listed:
                _check_sides(report, at, product, listed[name])
                if not cut_short:
                    _check_days(report, at, contract, listed[name])
            elif not cut_short:
                detail = say("reconcile.missing-contract", first=contract.life.first, last=contract.life.last)
                report.add_break(at, MISSING_CONTRACT, contract.life.listed_by.view.count, detail)
        for name in sorted(listed.keys() - board.expected.keys()):
            at = Subject(day, product.id, underlying, name)
            report.add_break(at, UNEXPECTED_CONTRACT, *_why_unexpected(board, name))


def _is_undated(listed: Listed) -> bool:
    return listed.last_trading_days == {None} and name_of(listed.month) is None


def _early_end(board: Board, listed: Mapping[str, Listed]) -> date | None:
    """The one last trading day to which all of an underlying's later contracts were brought forward."""
    days = {name: each.last_trading_days for name, each in listed.items() if name in board.expected}
    if all(board.expected[name].last_trading_day in filed for name, filed in days.items()):
        return None
    early = Counter(
        day
        for name, filed in days.items()
        for day in filed
        if day and day < board.expected[name].last_trading_day
    )
    for day, count in early.items():
        later = (filed for name, filed in days.items() if board.expected[name].last_trading_day > day)
        if count > 1 and all(filed == {day} for filed in later):
            return day
    return None


def _why_unexpected(board: Board, contract: str) -> tuple[Term[Any], Message]:
    name, cycles = name_of(contract), cycles_of(board.product)
    if not board.in_force or not cycles:
        code = "reconcile.no-regular-contracts" if board.in_force else "reconcile.not-in-force"
        return board.product.name, say(code)
    # `has` would need the calendar, and the contract may be outside its years.
    if own := next((cycle for cycle in cycles if name and cycle.fits(name)), None):
        return own.view.count, say("reconcile.beyond-count", count=own.count, cycle=own.name)
    return cycles[0].view.count, say("reconcile.in-no-cycle")


def _check_days(report: Report, at: Subject, contract: Contract, listed: Listed) -> None:
    last, sq_day = contract.life.last, contract.sq_day
    is_sq_day_right = not sq_day or listed.days_to_maturity == {(sq_day - at.day).days}
    if is_sq_day_right and listed.last_trading_days == {last}:
        return

    def detail(code: str, filed: Iterable[date | None], day: date) -> Message:
        caution = say("reconcile.unconfirmed") if contract.provisional else ""
        return say(code, filed=[each or say("reconcile.no-date") for each in filed], day=day, caution=caution)

    terms = contract.life.cycle.terms_for(contract.life.name)
    if wrong := sorted(listed.last_trading_days - {last}, key=str):
        why = detail("reconcile.wrong-last-day", wrong, last)
        report.add_break(at, WRONG_LAST_DAY, terms.last_trading_day, why)
    if sq_day and not listed.days_to_maturity:
        report.note("reconcile.no-maturity", at.name)
    elif sq_day and not is_sq_day_right:
        others = [each for each in listed.sq_days(at.day) if each != sq_day]
        why = detail("reconcile.wrong-sq-day", others, sq_day)
        report.add_break(at, WRONG_SQ_DAY, terms.sq_day, why)


def _check_sides(report: Report, at: Subject, product: Product, listed: Listed) -> None:
    if listed.puts is listed.calls:
        return
    for letter in sorted(listed.strikes):
        puts = listed.puts.get(letter, NO_STRIKES)
        for strike in sorted(puts ^ listed.calls.get(letter, NO_STRIKES)):
            has, lacks = ("put", "call") if strike in puts else ("call", "put")
            code = "reconcile.one-side-in-series" if letter else "reconcile.one-side"
            detail = say(code, has=has, lacks=lacks, letter=letter)
            report.add_break(at, f"missing {lacks}", product.kind, detail, strike)
