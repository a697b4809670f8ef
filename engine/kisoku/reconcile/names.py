"""Finds our name for the contract that a settlement file's row belongs to."""

from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from kisoku.errors import KisokuError
from kisoku.language.values import Month
from kisoku.market.contracts.cycles import Name, cycles_of
from kisoku.market.exchange import Product
from kisoku.rulebook.contract_names import SuffixedMonth, try_name

_ONE_DAY = timedelta(1)

name_of = lru_cache(maxsize=4096)(try_name)


@lru_cache(maxsize=4096)
def name_in(product: Product, contract_month: str, filed: date | None) -> Name | None:
    """The file's own name, unless the `filed` last trading day is that of a series with a suffix."""
    name, cycles = name_of(contract_month), cycles_of(product)
    day = filed or (name if isinstance(name, date) else None)
    if name is None or day is None or not any(cycle.suffix for cycle in cycles):
        return name
    distances: dict[Name, timedelta] = {}
    for cycle in cycles:
        own = cycle.contract(cycle.number_near(name))
        is_meant = own == name if isinstance(own, date) else Month(*own[:2]) == Month(name.year, name.month)
        with suppress(KisokuError):  # a year outside the calendar, say
            if is_meant and cycle.has(own):
                distances[own] = abs(cycle.ends(own)[0] - day)
    nearest = min(distances, key=distances.__getitem__, default=name)
    # A row that is named by a date may be a stray weekly, so it must end close to the series' own day.
    if isinstance(nearest, SuffixedMonth) and (not isinstance(name, date) or distances[nearest] <= _ONE_DAY):
        return nearest
    return name
