"""Finds products and contracts, with the notices that go with them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.explain.assumptions import contract_assumptions
from kisoku.explain.dating import dating_notices, temporary_notices
from kisoku.explain.kept import kept_notices
from kisoku.market.contracts.cycles import cycles_of, listing_rules, read_name
from kisoku.market.contracts.listing import (
    Contract,
    contracts,
    contracts_known_from,
    first_listing,
    may_have_started,
)
from kisoku.market.exchange import Exchange, era_index
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.revision import CONTRACT_DAYS


@dataclass(frozen=True)
class ProductEntry:
    """A row of `products`. `contracts` is how many regular contracts are listed at a time."""

    product: str
    name: str
    kind: str
    code: str
    contracts: int
    on_record_from: date


def list_products(exchange: Exchange, day: date) -> Rows[ProductEntry]:
    rows = []
    for owner in exchange.rules(day).products:
        product = exchange.product(owner, day)
        names = product.name.text, product.kind.text, product.code.text
        count = sum(cycle.count for cycle in cycles_of(product))
        rows.append(ProductEntry(owner, *names, count, exchange.first_day(owner)))
    return Rows(sorted(rows, key=lambda row: row.kind), dating_notices(exchange, day))


def list_contracts(
    exchange: Exchange, asked: Sequence[str], start: date, end: date, days: Sequence[str] = CONTRACT_DAYS
) -> Rows[Contract]:
    """Lists the contracts of the products asked for, or of every product from when it is on record."""
    rows, notices = list[Contract](), list[Message]()
    late: dict[date, list[str]] = {}  # the products whose record starts after `start`, by its first day
    if not asked:
        exchange.rules(start)  # refuses a day before the record
    every = exchange.rules(end).products if exchange.rules_of else exchange.product_ids
    for owner in dict.fromkeys(asked) or every:
        launch, eras = first_listing(exchange, owner), exchange.eras(owner)
        since = start if exchange.rules_of else max(start, contracts_known_from(exchange, owner))
        if since > start and asked:
            raise NotOnRecord(say("listing.too-early", product=owner, since=since, day=start))
        if since > start and launch:
            late.setdefault(since, []).append(owner)
        found = contracts(exchange, owner, since, end) if since <= end else []
        rows += found
        product = eras[max(era_index(eras, end), 0)].product
        if (found or asked) and product and product.notice.text:
            notices.append(say("listing.product-notice", product=owner, text=product.notice.text))
        if found and product:
            notices += _unsure_starts(exchange, owner, found, end)
            notices += kept_notices(exchange, product, end, product.contracts.rules, by_contract=True)
            notices += temporary_notices(listing_rules(product).rules.values())
        if asked and not found and launch and launch.day > end:
            notices.append(say("listing.no-contracts-yet", product=owner, day=launch.day))
        elif asked and not found:
            notices.append(say("listing.no-contracts", product=owner))
    for day, owners in late.items():
        code = "listing.many-left-out" if len(owners) > 3 else "listing.left-out"
        notices.append(say(code, day=day, products=owners))
    if start == end and exchange.is_open(start) is False:
        notices.append(
            say("listing.closed-day", day=start, closed=exchange.calendar(start).why_closed(start))
        )
    return Rows(rows, [*notices, *contract_assumptions(rows, days), *dating_notices(exchange, end)])


def _unsure_starts(exchange: Exchange, owner: str, found: Sequence[Contract], end: date) -> Iterator[Message]:
    if unsure := [each for each in found if each.life.may_start < each.first_trading_day]:
        spans = [_start_span(each) for each in unsure]
        yield say("listing.start-not-on-record", product=owner, spans=spans)
    if coming := may_have_started(exchange, owner, end):
        yield say("listing.may-have-started", product=owner, spans=[_start_span(each) for each in coming])


def _start_span(contract: Contract) -> Message:
    life = contract.life
    return say("listing.start-span", contract=contract.contract, earliest=life.may_start, latest=life.first)


def only_contract(rows: Rows[Contract], contract: str) -> Rows[Contract]:
    name = str(read_name(contract))
    if chosen := [row for row in rows if row.contract == name]:
        return Rows(chosen, rows.notices)
    refuse_if_may_trade(rows, name)
    raise KisokuError(say("lookup.no-contract", name=name))


def refuse_if_may_trade(rows: Rows[Contract], contract: str) -> None:
    """A contract that is not in the rows may still trade, if its first trading day is not on record."""
    for notice in rows.notices:
        if isinstance(notice, Message) and notice.code == "listing.may-have-started":
            for span in notice.parameters["spans"]:
                if span.parameters["contract"] == contract:
                    raise NotOnRecord(say("listing.may-trade", span=span))
