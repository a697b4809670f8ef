"""Lists a product's contracts as rows, from the first rules on record for it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.contracts.days import Doubts
from kisoku.market.contracts.lives import MARGIN, Life, lives
from kisoku.market.contracts.provisional import doubts_about
from kisoku.market.exchange import Era, Exchange, product_in, product_on
from kisoku.market.views import ProductView
from kisoku.rulebook.findings import Fault
from kisoku.rulebook.rules import Heading


@dataclass(frozen=True, slots=True)
class Contract:
    """A row of `contracts`. It is `inferred` if its first day is before the rules on record, or not in them.

    It is `provisional` if one of its days rests on a calendar day that is not confirmed. `doubts` say which.
    """

    product: str
    contract: str
    cycle: str
    first_trading_day: date
    last_trading_day: date
    sq_day: date | None
    settlement_day: date | None
    inferred: bool
    provisional: bool
    life: Life = field(repr=False, compare=False)

    @property
    def doubts(self) -> Doubts:
        return doubts_about(self.life)


def _earliest_era(exchange: Exchange, product_id: str) -> Era | None:
    """The first rules that give a product regular contracts, without any amendment of that same day."""
    whole = Exchange(exchange.record) if exchange.rules_of else exchange
    era = next((era for era in whole.eras(product_id) if cycles_of(era.product)), None)
    unamended = exchange.record.on(era.start).unamended if era else None
    if era and unamended and product_id in unamended.stated:
        with suppress(Fault, KeyError):  # the earliest text may lean on what the amendment adds
            if cycles_of(product := product_in(unamended, product_id)):
                return Era(era.start, product)
    return era


def first_listing(exchange: Exchange, product_id: str) -> Heading | None:
    """The revision that first gives a product regular contracts."""
    return _revision_of(_earliest_era(exchange, product_id))


def _revision_of(era: Era | None) -> Heading | None:
    if era is None or era.product is None:
        return None
    count = cycles_of(era.product)[0].view.count.rule.revision
    # A product can be born with counts that it takes from an older shared set.
    like = era.product.like
    return like.rule.revision if like and count.day != era.start else count


def contracts_known_from(exchange: Exchange, product_id: str) -> date:
    """The first day for which the record says what trades.

    What an amendment brought in is known not to have traded before. The earliest text held says nothing.
    """
    first, listing = exchange.first_day(product_id), first_listing(exchange, product_id)
    named = ProductView(exchange.record.on(first).rule_set(product_id)).name.rule.revision
    return max(first if named.as_of else date.min, listing.day if listing and listing.as_of else date.min)


def listing_eras(exchange: Exchange, product_id: str) -> list[Era]:
    """A product's eras, with its earliest text taken back in time to infer first trading days."""
    eras, earliest = exchange.eras(product_id), _earliest_era(exchange, product_id)
    first = _revision_of(earliest)
    if exchange.rules_of or not (first and first.as_of and earliest):
        return eras
    later = [era for era in eras if era.start >= earliest.start and era != earliest]
    return [earliest._replace(start=date.min), *later]


def contracts(exchange: Exchange, product_id: str, start: date, end: date) -> list[Contract]:
    """Each contract that trades in a span, with its days as they stand at the end of it."""
    first = first_listing(exchange, product_id)
    if first is None:
        return []
    return contracts_in(listing_eras(exchange, product_id), first.day, start, end)


def may_have_started(exchange: Exchange, product_id: str, day: date) -> list[Contract]:
    """The contracts that may or may not trade on a day, because their first day is not on record."""
    product = product_on(exchange.eras(product_id), day)
    if not (product and product.contracts.next_contract_may_start):
        return []
    coming = contracts(exchange, product_id, day, day + MARGIN)
    return [each for each in coming if each.life.may_start <= day < each.first_trading_day]


def contracts_in(eras: Sequence[Era], on_record: date, start: date, end: date) -> list[Contract]:
    """Each contract that trades in a span. First trading days before `on_record` are marked inferred."""
    return [_contract(life, on_record) for life in lives(eras, start, end)]


def _contract(life: Life, on_record: date) -> Contract:
    _, sq_day, settlement_day = (None, None, None) if life.cut_short else life.days
    inferred = life.first < on_record or life.may_start < life.first
    # Far ahead, the last trading day alone is enough, and the rules need not be run again.
    provisional = bool(life.cycle.product.calendars.own.doubt(life.last) or doubts_about(life))
    names = life.cycle.product.id, str(life.name), life.cycle.name
    return Contract(*names, life.first, life.last, sq_day, settlement_day, inferred, provisional, life)
