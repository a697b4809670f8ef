"""Gathers a product's main terms on one day, as an exchange's contract specification lists them."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from kisoku.errors import NotOnRecord
from kisoku.explain.listings import list_contracts
from kisoku.explain.rules import RuleEntry, list_rules
from kisoku.market.contracts.listing import Contract
from kisoku.market.exchange import Exchange, Product
from kisoku.market.term import Term
from kisoku.rulebook.rules import Table
from kisoku.rulebook.schema import rule_spec

Line = tuple[str, list[RuleEntry | None]]


class Section(NamedTuple):
    """`lines` has a name and some rules for each cycle, session or ladder. `rules` has the rest."""

    topic: str
    lines: list[Line]
    rules: list[RuleEntry]


class Specification(NamedTuple):
    """`citations` lists each one once, in the order in which they are first used."""

    name: str
    sections: list[Section]
    contracts: list[Contract]
    citations: list[str]
    notices: list[str]


def specification(exchange: Exchange, product_id: str, day: date) -> Specification:
    product, rows = exchange.product(product_id, day), list_rules(exchange, product_id, day)
    unshown = {row.rule: row for row in rows}

    def section(topic: str, lines: Mapping[str, Iterable[Term[Any]]], others: Iterable[Term[Any]]) -> Section:
        """Each rule is shown once. The helper rules that a shown rule uses come after it."""
        cells = {name: list(terms) for name, terms in lines.items()}
        filled = [(name, [unshown.get(term.path) for term in terms]) for name, terms in cells.items()]
        inside = [term for line in cells.values() for term in line if term]
        # A table has no room in a line, so it stays to be shown with the rest.
        tables = [term for term in inside if isinstance(term.rule.body, Table)]
        for path in {term.path for term in inside} - {term.path for term in tables}:
            unshown.pop(path, None)
        terms = [*(term for term in others if term), *tables]
        used = (
            product.term(local) for term in (*terms, *inside) for local in product.rule_set.reach(term.local)
        )
        wanted = [*terms, *(term for term in used if not rule_spec(term.path))]
        return Section(topic, filled, [unshown.pop(term.path) for term in wanted if term.path in unshown])

    sections = [each for each in (section(*parts) for parts in _parts(product)) if each.lines or each.rules]
    contracts, notices = list[Contract](), [*rows.notices]
    with suppress(NotOnRecord):  # the terms may be on record before the contracts are
        contracts = listed = list_contracts(exchange, [product_id], day, day)
        notices += listed.notices
    shown = (
        row for each in sections for row in (*(row for _, line in each.lines for row in line), *each.rules)
    )
    citations = list(dict.fromkeys(row.cite for row in shown if row))
    return Specification(product.name.text, sections, contracts, citations, list(dict.fromkeys(notices)))


def _parts(product: Product) -> list[tuple[str, dict[str, list[Term[Any]]], list[Term[Any]]]]:
    contracts, strikes, sessions = product.contracts, product.strikes, product.sessions
    cycles, ladders = list(contracts.cycles), list(filter(None, strikes.ladders))
    described = product.name, product.like, product.notice, product.kind, product.code
    not_prices = {term.local for term in (*described, product.underlying_codes)}
    # The other rules that the schema lists directly under a product, such as its tick and its limits.
    known = (product.term(local) for local in product.rules if "." not in local)
    prices = [term for term in known if rule_spec(term.path) and term.local not in not_prices]
    of_cycles: list[Term[Any]] = []
    for cycle in cycles:
        of_cycles += [*cycle.days.values(), cycle.skip, cycle.gives_way_to]
    inside = (product.term(local) for ladder in ladders for local in ladder.rules)
    wide = strikes.wide.interval, strikes.wide.range
    return [
        ("product", {}, [product.kind, product.code, product.multiplier]),
        (
            "contracts",
            {each.key: [each.months or each.weekday, each.count, each.period] for each in cycles},
            [contracts.total, *contracts.days.values(), *of_cycles],
        ),
        ("sessions", {name: [*hours.times] for name, hours in sessions.by_name.items()}, []),
        ("prices", {}, prices),
        (
            "strikes",
            {each.key: [each.interval, each.each_side, each.top_up_at] for each in ladders},
            [strikes.interval_change_date, *inside, *wide],
        ),
    ]
