"""Counts how often amendments have moved a contract's days, so that a calendar program keeps the latest."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from kisoku.errors import KisokuError
from kisoku.market.contracts.listing import Contract, contracts
from kisoku.market.exchange import Exchange
from kisoku.rulebook.revision import CONTRACT_DAYS

_DAYS = ("first_trading_day", *CONTRACT_DAYS)


def count_moves(rows: Sequence[Contract], exchange: Exchange, day: date) -> Counter[tuple[str, str, str]]:
    """Counts by product, contract and column, over the amendments in force on `day`."""
    moves = Counter[tuple[str, str, str]]()
    later = {(row.product, row.contract): row for row in rows}
    latest_first = sorted(rows, key=lambda row: row.first_trading_day, reverse=True)
    starts = {row.product: row.first_trading_day for row in latest_first}
    for earlier in _before_each_amendment(exchange, day) if rows else ():
        for product, start in starts.items():
            with suppress(KisokuError):  # it was not yet on record
                for was in contracts(earlier, product, start, day):
                    if now := later.get(key := (product, was.contract)):
                        moves.update(
                            (*key, name) for name in _DAYS if getattr(was, name) != getattr(now, name)
                        )
                        later[key] = was
    return moves


def _before_each_amendment(exchange: Exchange, day: date) -> Iterator[Exchange]:
    """Gives the exchange as it was before each amendment, the latest first."""
    revisions = exchange.record.revisions
    for count, (heading, _) in reversed(list(enumerate(revisions))):
        if count and not heading.as_of and heading.day <= (exchange.rules_of or day):
            yield Exchange(
                exchange.record.without([each for each, _ in revisions[count:]]), exchange.rules_of
            )
