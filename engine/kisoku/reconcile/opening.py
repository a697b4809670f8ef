"""Reads one product's strikes from a settlement file, for a replay to start from."""

from statistics import median

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.market.data import Opening
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.rules import ladder_inputs, strike_rules
from kisoku.messages import Message, say
from kisoku.readers.settlement import read_listings
from kisoku.readers.source import Source
from kisoku.reconcile.codes import CodeBook
from kisoku.reconcile.dating import day_of
from kisoku.reconcile.filed import growing_letters, strikes_in
from kisoku.reconcile.listing import Board, listing_of


def read_opening(exchange: Exchange, owner: str, source: Source) -> Opening:
    file = read_listings(source, notes := list[Message]())
    book = CodeBook(exchange)
    board = listing_of(book, file, day := day_of(book, file)).boards[owner]
    if since := board.on_record_from:
        raise NotOnRecord(
            say("reconcile.opening-too-early", file=file.name, day=day, product=owner, since=since)
        )
    if board.expected and not board.listed:
        raise KisokuError(say("reconcile.opening-lacks-product", file=file.name, product=owner))
    strikes, partial, adjusted = {}, set(), set()
    for underlying, contracts in board.listed.items():
        for name, listed in contracts.items():
            series = listed.strikes
            size = _ladder_size(board, underlying, name) if len(series) > 1 else 0
            letters = growing_letters(series, size)
            strikes[underlying, name] = strikes_in(series, letters)
            if any(letters):
                adjusted.add((underlying, name))
            if len(letters) < len(series):
                partial.add((underlying, name))
    closes = {name: close for name in board.listed or [""] if (close := board.close(name))}
    return Opening(day, strikes, closes, partial, notes, adjusted)


def _ladder_size(board: Board, underlying: str, contract: str) -> int:
    """How many strikes a contract would open with. With no close in the file, its middle strike is used."""
    rules, strikes = strike_rules(board.product), board.listed[underlying][contract].strikes
    close = board.close(underlying, contract) or median(strikes_in(strikes))
    if rules is None or contract not in board.expected:
        return 0
    return rules.initial.at(ladder_inputs(close, board.expected[contract].life, underlying)).size
