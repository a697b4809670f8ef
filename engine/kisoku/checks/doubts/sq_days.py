"""Doubts a change that separates the SQ day of an option from that of its future."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from kisoku import limits
from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.errors import KisokuError
from kisoku.language.values import Month
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding


def sq_day_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Futures and options with one code settle at one special quotation, so they need the same day."""
    seen: set[str] = set()
    for change in (each for each in amendment.amended if not each.is_doubted):
        if parted := list(_parted(amendment, change, seen)):
            products, others, witnesses = zip(*parted, strict=True)
            message = say("sq-day-parts.products", products=list(products), others=list(others))
            yield Finding(message, change.place, witness=witnesses[0])


def _parted(amendment: Amendment, change: Change, seen: set[str]) -> Iterator[tuple[str, str, Message]]:
    """Yields the names of each two products whose SQ days come apart, and the first month that shows it."""
    products, before = amendment.names.products, {each.id: each for each in amendment.products_before}
    for _, new in change.products:
        if new.id in seen or not _moves_sq_day(change, new):
            continue
        product = products[new.id]
        for other in products.values():
            if product.code.text == other.code.text != "" and product.kind.text != other.kind.text:
                seen |= {product.id, other.id}
                was = before.get(product.id), before.get(other.id)
                if witness := _first_parting(change.day, (product, other), was):
                    yield product.name.text, other.name.text, witness


def _moves_sq_day(change: Change, product: Product) -> bool:
    contracts = product.contracts
    terms = [each.sq_day for each in (contracts, *contracts.cycles, *contracts.moved)]
    return change.local == product.code.local or any(
        term and change.local in product.rule_set.reach(term.local) for term in terms
    )


def _first_parting(
    day: date, now: tuple[Product, Product], was: tuple[Product | None, Product | None]
) -> Message | None:
    for month in (Month.of(day).plus(count) for count in range(12 * limits.YEARS_AHEAD)):
        ours, theirs = (_sq_days(product, month) for product in now)
        if ours and theirs and ours.isdisjoint(theirs) and min(*ours, *theirs) >= day:
            old = [_sq_days(product, month) for product in was]
            if not all(old) or not old[0].isdisjoint(old[1]):
                days = {"day": min(ours), "its": min(theirs)}
                return say("witness.sq-days", contract=month, product=now[0].id, other=now[1].id, **days)
    return None


def _sq_days(product: Product | None, month: Month) -> set[date]:
    with suppress(KisokuError):
        return {
            day
            for cycle in cycles_of(product)
            if cycle.months and cycle.fits(month) and (day := cycle.day(month, "sq_day"))
        }
    return set()
