"""Lists the rules in force on a day, and the names of the products and calendars that they belong to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.explain.dating import dating_notices
from kisoku.explain.kept import contract_named, contract_notices, kept_notices, product_of_contract
from kisoku.language.literals import narrow
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.rules import strike_rules
from kisoku.market.views import ProductView
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.in_force import InForce, lineage
from kisoku.rulebook.names import NamedRow, Names, names_of
from kisoku.rulebook.paths import check_path, rules_under
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_product, is_shared, is_under, split_path


@dataclass(frozen=True)
class RuleEntry(NamedRow):
    """`since` is the day on which the rule took this value, or returned to it."""

    rule: str
    value: str
    cite: str
    grade: str
    since: date
    source: Rule = field(repr=False, compare=False)
    names: Names = field(repr=False, compare=False)

    @property
    def until(self) -> date | None:
        return self.source.extent.until

    @property
    def applies_to(self) -> str | None:
        return self.source.extent.applies_to

    @property
    def of_product(self) -> bool:
        return is_product(split_path(self.rule)[0])


def known_path(record: Record, path: str) -> str:
    """Tidies a path as someone typed it, and refuses one that was never on record."""
    path = narrow(path).strip().removeprefix("products.").rstrip(".")
    check_path(record, path)
    return path


def list_rules(exchange: Exchange, path: str, day: date, contract: str | None = None) -> Rows[RuleEntry]:
    """Lists the rules for new contracts, or those that one `contract` has."""
    path = known_path(exchange.record, path)
    if contract:
        return _contract_rules(exchange, path, day, contract)
    if rows := _entries(exchange, rules_under(exchange.rules(day), path), day):
        return Rows(rows, [*_kept_under(exchange, path, day), *dating_notices(exchange, day)])
    steps, day = exchange.record.steps, exchange.rules_of or day
    in_force = [at for at, rules in enumerate(steps) if rules_under(rules, path)]
    if earlier := [at for at in in_force if steps[at].day <= day]:
        message = say("lookup.repealed", path=path, day=steps[earlier[-1] + 1].day)
        raise NotOnRecord(message.with_fix(next(_kept_under(exchange, path, day), None)))
    raise NotOnRecord(say("explain.too-early", path=path, first=steps[in_force[0]].day, day=day))


def _kept_under(exchange: Exchange, path: str, day: date) -> Iterator[Message]:
    """Names the contracts that keep other versions of the rules under a path, in any product."""
    rules, (owner, prefix) = exchange.rules(day), split_path(path)
    for name in rules.products if exchange.record.earlier_contracts else ():
        if not owner or owner in lineage(rules.stated, name):
            versions = [version for era in exchange.eras(name) for _, version in era.kept]
            product = exchange.product(name, day)
            asked = {
                local for each in (product, *versions) for local in each.rules if is_under(local, prefix)
            }
            yield from kept_notices(exchange, product, day, asked) if versions else ()


def _contract_rules(exchange: Exchange, path: str, day: date, contract: str) -> Rows[RuleEntry]:
    owner, prefix = split_path(path)
    if not (owner and is_product(owner)):
        raise KisokuError(say("lookup.contract-needs-product"))
    product = exchange.product(owner, day)
    name = contract_named(exchange, product, day, contract)
    own = product_of_contract(exchange, product, day, name)
    rules = {**product.rules, **{local: own.rules.get(local) for local in own.terms_unlike(product)}}
    asked = [local for local in rules if is_under(local, prefix)]
    by_path = {f"{owner}.{local}": rule for local in asked if (rule := rules[local])}
    if rows := _entries(exchange, by_path, day):
        return Rows(rows, [*contract_notices(product, own, name, asked), *dating_notices(exchange, day)])
    if not asked:
        return list_rules(exchange, path, day)  # which says why there are none
    raise NotOnRecord(say("explain.not-for-contract", path=path, contract=name))


def _entries(exchange: Exchange, rules: Mapping[str, Rule], day: date) -> list[RuleEntry]:
    """Makes a row of each rule. The rules of a group stay together, where the group first appears."""
    order: dict[tuple[str, ...], int] = {}

    def key(row: RuleEntry) -> list[int]:
        parts = tuple(row.rule.split("."))
        return [order.setdefault(parts[:count], len(order)) for count in range(1, len(parts) + 1)]

    return sorted((rule_entry(exchange, path, rule, day) for path, rule in rules.items()), key=key)


def rule_entry(exchange: Exchange, path: str, rule: Rule, day: date) -> RuleEntry:
    since = exchange.record.ended_by(path, exchange.rules(day)) or rule.revision
    return RuleEntry(path, rule.text, rule.cite, rule.grade, since.day, rule, names_of(exchange.record))


def products_using(exchange: Exchange, entry: RuleEntry, day: date) -> list[str]:
    """Lists the products that take a rule from a shared set."""
    rules, (owner, local) = exchange.rules(day), split_path(entry.rule)
    users = (each for each in rules.products if is_shared(owner) and owner in lineage(rules.stated, each))
    taken = {each: rule.original for each in users if (rule := rules.rule(f"{each}.{local}"))}
    return [each for each, rule in taken.items() if rule is entry.source.original]


def owner_names(exchange: Exchange, day: date) -> dict[str, str]:
    """Gives each product, calendar, cycle and shared set, with its name where it has one."""
    rules = exchange.rules(day)
    return {
        owner: owner if owner.startswith("shared.") else _name(rules, owner) or owner
        for owner in rules.stated
    }


def product_names(exchange: Exchange, *, with_strikes: bool) -> dict[str, str]:
    """Gives every product ever on record its latest name, so that a choice survives a change of date."""
    return {
        owner: _name(rules, owner)
        for rules in exchange.record.timeline
        for owner in rules.products
        if not with_strikes or any(strike_rules(era.product) for era in exchange.eras(owner))
    }


def _name(rules: InForce, owner: str) -> str:
    name = ProductView(rules.rule_set(owner)).name
    return name.text if name else ""
