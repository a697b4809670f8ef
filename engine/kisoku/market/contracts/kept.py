"""Finds the contracts that keep earlier rules, because a change applied only to new contracts."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.language.values import Month
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.contracts.lives import SETTLEMENT_REACH, Life, lives
from kisoku.market.exchange import Era, Product, era_index


class Kept(NamedTuple):
    """The version of a product that contracts keep if they were first listed before a day."""

    before: date
    product: Product
    lives: list[Life]


def _recent_lives(eras: Sequence[Era], day: date) -> list[Life]:
    try:
        return lives(eras, day - SETTLEMENT_REACH, day)
    except KisokuError:  # the calendar does not go back so far
        return lives(eras, day, day)


def open_lives(eras: Sequence[Era], day: date) -> list[Life]:
    """The contracts that trade on a day, or have expired and are not yet settled."""
    return [life for life in _recent_lives(eras, day) if life.last >= day or life.is_unsettled(day)]


def kept_in(era: Era, listed: Sequence[Life]) -> list[Kept]:
    """The versions that some of the contracts keep. Without regular contracts, any may still be in use."""
    found = [
        Kept(before, product, [life for life in listed if era.product_for(life.first) is product])
        for before, product in era.kept
    ]
    return [each for each in found if each.lives or not (listed or cycles_of(era.product))]


def kept_on(eras: Sequence[Era], day: date) -> list[Kept]:
    at = era_index(eras, day)
    return kept_in(eras[at], open_lives(eras, day)) if at >= 0 and eras[at].kept else []


def listed_before(eras: Sequence[Era], name: Name, day: date) -> bool:
    """Whether a contract was first listed before a day. It may have expired long before."""
    if any(life.name == name and life.first < day for life in _recent_lives(eras, day)):
        return True
    return (
        name if isinstance(name, date) else Month(name.year, name.month).last_day
    ) < day - SETTLEMENT_REACH / 2
