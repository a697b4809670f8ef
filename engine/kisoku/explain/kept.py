"""Finds the rules that an older contract keeps after a change for new contracts, and gives their notices."""

from collections.abc import Collection, Iterator
from datetime import date

from kisoku.errors import KisokuError
from kisoku.market.contracts.cycles import Name, cycles_of, read_name
from kisoku.market.contracts.kept import kept_on, listed_before, open_lives
from kisoku.market.contracts.listing import listing_eras
from kisoku.market.exchange import Exchange, Product, era_index
from kisoku.messages import Message, say

_BRIEF = 60  # the longest value that a notice gives in full, in characters


def kept_notices(
    exchange: Exchange, product: Product, day: date, asked: Collection[str], *, by_contract: bool = False
) -> Iterator[Message]:
    """Names the contracts that keep another version of the `asked` rules, or of any that those use.

    An answer that is not already `by_contract` is for new contracts, and the notice says how to ask for one.
    """
    if not any(era.kept for era in exchange.eras(product.id)):
        return
    for before, older, lives in kept_on(listing_eras(exchange, product.id), day):
        used = {local for side in (product, older) for local, _ in side.rules_behind(asked)}
        if rules := [_kept_rule(older, local) for local in older.terms_unlike(product) if local in used]:
            code = "listing.kept" if lives else "listing.kept-unnamed"
            names = [str(each.name) for each in lives]
            message = say(code, product=product.id, contracts=names, day=before, rules=rules)
            fix = say("listing.fix-name-contract") if lives else say("listing.for-new-contracts")
            yield message if by_contract else message.with_fix(fix)


def _kept_rule(product: Product, local: str) -> Message:
    if (rule := product.rules.get(local)) is None:
        return say("listing.kept-none", rule=local)
    code = "listing.kept-value" if len(rule.text) <= _BRIEF else "listing.kept-rule"
    return say(code, rule=local, value=rule.text)


def contract_named(exchange: Exchange, product: Product, day: date, typed: str) -> Name:
    """Reads a contract's name, and refuses one that the product does not have."""
    name, eras = read_name(typed), listing_eras(exchange, product.id)
    is_regular = any(cycle.has(name) for cycle in cycles_of(product))
    if not (is_regular or any(life.name == name for life in open_lives(eras, day))):
        raise KisokuError(say("lookup.not-its-contract", product=product.id, name=name))
    return name


def product_of_contract(exchange: Exchange, product: Product, day: date, name: Name) -> Product:
    """Returns the version of a product's rules that one contract has on a day."""
    eras = exchange.eras(product.id)
    kept = eras[era_index(eras, day)].kept
    listing = listing_eras(exchange, product.id) if kept else []
    return next((older for before, older in kept if listed_before(listing, name, before)), product)


def contract_notices(product: Product, own: Product, name: Name, asked: Collection[str]) -> Iterator[Message]:
    """Gives a notice if a contract's answer comes from rules that it has kept."""
    unlike = own.terms_unlike(product)
    used = {local for side in (product, own) if unlike for local, _ in side.rules_behind(asked)}
    if rules := [local for local in unlike if local in used]:
        yield say("listing.contract-keeps", contract=name, rules=rules)
