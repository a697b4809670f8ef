"""Strikes and product specifications, in the form in which the commands and pages show them."""

from datetime import date
from typing import Any

from kisoku.api.common import as_number, exact
from kisoku.api.rulebooks import Rulebooks
from kisoku.explain import PartlyAnswered, selection
from kisoku.explain.selection import StrikeAnswer
from kisoku.explain.specification import Specification, specification
from kisoku.market.data import Closes


@exact
def find_strikes(
    books: Rulebooks, product: str, *, strike: str | None = None, explain: bool = False, **asked: Any
) -> StrikeAnswer:
    """Takes the arguments of `Rulebooks.strikes`. A partial answer is returned, with its error."""
    try:
        answer = StrikeAnswer(books.strikes(product, **asked))
    except PartlyAnswered as error:
        answer = StrikeAnswer(error.partial, error)
    answer = answer._replace(adjustable=selection.is_adjustable(books.exchange, product))
    if strike is not None:
        answer = selection.only_strike(answer, as_number(strike), strike)
    since = date.min if strike else books.day(asked.get("start") or asked.get("on"))
    return selection.with_steps(books.exchange, answer, since) if explain else answer


@exact
def find_ladder(books: Rulebooks, product: str, *, explain: bool = False, **asked: Any) -> StrikeAnswer:
    """Takes the arguments of `Rulebooks.ladder`."""
    answer = StrikeAnswer(books.ladder(product, **asked))
    return selection.with_steps(books.exchange, answer) if explain else answer


@exact
def one_underlying(books: Rulebooks, product: str, closes: Closes, asked: str) -> str:
    return selection.one_underlying(books.exchange, product, closes, asked)


@exact
def find_specification(books: Rulebooks, product: str, day: date) -> Specification:
    return specification(books.exchange, product, day)
