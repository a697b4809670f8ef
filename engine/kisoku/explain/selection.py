"""Picks out the strike or underlying that was asked about, and explains the strikes picked."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.explain.reasons import strike_steps
from kisoku.explain.steps import Step, with_names
from kisoku.market.data import Closes
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.replay import Strike
from kisoku.messages import Message, Rows, say
from kisoku.readers.cells.text import security_code

StrikeGroups = list[tuple[list[Strike], list[Step]]]


class StrikeAnswer(NamedTuple):
    """Show the strikes, if there are any, and then raise `error`, which says what is missing from them."""

    strikes: Rows[Strike]
    error: KisokuError | None = None
    adjustable: bool = False  # whether corporate actions can change the size of the product's contracts
    groups: StrikeGroups | None = None  # of strikes that were listed together, with their steps
    new_groups: StrikeGroups | None = None  # those that were listed in the span asked about


def only_strike(answer: StrikeAnswer, price: Decimal, typed: str) -> StrikeAnswer:
    rows = Rows((row for row in answer.strikes if row.strike == price), answer.strikes.notices)
    code = "lookup.no-strike" if _is_complete(answer.strikes) else "lookup.no-strike-known"
    missing = None if rows else KisokuError(say(code, strike=typed))
    return answer._replace(strikes=rows, error=answer.error or missing)


def _is_complete(strikes: Rows[Strike]) -> bool:
    """Whether the closes start early enough to give every strike of every contract."""
    codes = {notice.code for notice in strikes.notices if isinstance(notice, Message)}
    return codes.isdisjoint(("strikes.not-complete", "strikes.closes-too-late"))


def with_steps(exchange: Exchange, answer: StrikeAnswer, since: date = date.min) -> StrikeAnswer:
    groups = [
        (rows, with_names(steps, exchange.record)) for rows, steps in strike_steps(exchange, answer.strikes)
    ]
    new = [(rows, steps) for rows, steps in groups if (rows[0].listed_on or date.min) >= since]
    return answer._replace(groups=groups, new_groups=new)


def is_adjustable(exchange: Exchange, owner: str) -> bool:
    return any(era.product and era.product.strikes.adjustment.strike for era in exchange.eras(owner))


def one_underlying(exchange: Exchange, owner: str, closes: Closes, asked: str) -> str:
    """Unless one is asked for, picks the first. For an index it picks none, since a guess could be wrong."""
    if not asked and any(era.product and era.product.underlying_codes for era in exchange.eras(owner)):
        asked = next(iter(closes.series))
    return asked if asked in closes.series else security_code(asked)
