"""Finds the product, and the underlying, that a settlement file's code stands for."""

from datetime import date
from fnmatch import fnmatchcase
from functools import cache
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.language.literals import narrow
from kisoku.market.contracts.listing import contracts_known_from, listing_eras
from kisoku.market.exchange import Exchange, Product, era_index
from kisoku.messages import say
from kisoku.reconcile.schedule import Schedule


class ProductStatus(NamedTuple):
    """A product on one day. If it is not in force, `product` is the nearest version, which has its code."""

    product: Product
    in_force: bool
    on_record_from: date | None  # None unless the day is before the product's record starts


class Codes:
    """Looks codes up among the products of one day."""

    def __init__(self, products: tuple[ProductStatus, ...]) -> None:
        self.products = {each.product.id: each for each in products}
        self.find = cache(self._find)
        self._exact: dict[str, list[ProductStatus]] = {}
        self._patterns: list[tuple[str, ProductStatus]] = []
        for each in products:
            if code := as_filed(each.product.code.text):
                self._exact.setdefault(code, []).append(each)
            if pattern := as_filed(each.product.underlying_codes.text):
                self._patterns.append((pattern, each))

    def _find(self, kind: str, code: str) -> tuple[ProductStatus, str] | None:
        """The product and the underlying of a code. A product's own code is never an underlying's."""
        named = self._exact.get(code)
        alike = named or [each for pattern, each in self._patterns if fnmatchcase(code, pattern)]
        alike = [each for each in alike if each.product.kind.text == kind]
        in_force = [each for each in alike if each.in_force]
        # Users may have written a product of their own before the shipped rulebooks had it.
        own = [each for each in in_force if not each.product.name.rule.revision.supplement]
        in_force = own or in_force
        if len(in_force) > 1:
            first, second = (each.product for each in in_force[:2])
            place = (second.code if named else second.underlying_codes).rule.place
            raise KisokuError(
                say("reconcile.shared-code", code=code, first=first.id, second=second.id, place=place)
            )
        return ((in_force or alike)[0], "" if named else code) if alike else None


class CodeBook:
    """Every product's codes and contracts, day by day. `last_day` is the last that will be asked for."""

    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange
        self._whole = whole = Exchange(exchange.record) if exchange.rules_of else exchange
        self._known_from = {owner: contracts_known_from(whole, owner) for owner in whole.product_ids}
        self._codes, self.last_day = cache(Codes), date.min
        self.schedule = cache(lambda owner: Schedule(exchange, listing_eras(exchange, owner), self.last_day))

    def on(self, day: date) -> Codes:
        return self._codes(
            tuple(self._status(owner, self.exchange.rules_of or day) for owner in self._known_from)
        )

    def _status(self, owner: str, day: date) -> ProductStatus:
        eras, known = self._whole.eras(owner), self._known_from[owner]
        at = era_index(eras, day)
        product = next(era.product for era in reversed(eras[: max(at, 0) + 1]) if era.product)
        return ProductStatus(
            product, at >= 0 and eras[at].product is not None, known if known > day else None
        )

    def other_venue(self, code: str) -> str:
        """The name of the other exchange whose rows have this code, if the rulebooks give one."""
        for venue in self.exchange.about.other_venues:
            if any(fnmatchcase(code, as_filed(pattern)) for pattern in venue.codes.entries):
                return venue.name.text or venue.key
        return ""


def as_filed(code: str) -> str:
    """A rulebook's code as a settlement file writes it."""
    return narrow(code).strip().upper()
