"""Ticks, limits, orders and the rest, as users reach them. Band edges are in the rulebooks' examples."""

import re
from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

import kisoku
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.readers.settlement import read_settlement
from kisoku.readers.source import Source
from support import ROOT, SHARED, needs_shared, rows, run

DAY = "2026-04-13"
CLAUSES = (ROOT / "docs/clauses.md").read_text(encoding="utf-8")
PATHS = set(re.findall(r"`([a-z0-9-]+-(?:options|futures)\.[\w.-]+)`", CLAUSES))


@pytest.fixture(scope="module")
def books():
    return kisoku.load()


def value(rule, inputs, on=DAY):
    return rows("eval", rule, *inputs.split(), "--on", on)[0]["value"]


@pytest.mark.parametrize(
    ("rule", "inputs", "on", "expected"),
    [
        ("nikkei225-options.tick_size", "price=101", "2025-11-14", "5"),
        ("nikkei225-options.tick_size", "price=101", "2025-11-17", "1"),
        ("topix-options.tick_size", "price=0.3", DAY, "0.1"),
        ("securities-options.tick_size", "price=49 trading_unit=100", DAY, "0.1"),
        ("securities-options.tick_size", "price=49 trading_unit=1", DAY, "1"),
        ("nikkei225-options.price_limit", "reference_price=200 base_price=32200", DAY, "2570"),
        ("securities-options.price_limit", "reference_price=40 base_price=1234", DAY, "308.5"),
        ("nikkei225-options.dcb_range", "reference_price=150", "2025-11-14", "50"),
        ("nikkei225-options.dcb_range", "reference_price=600", "2025-11-17", "125"),
        ("securities-options.dcb_range", "reference_price=600", DAY, "150"),
        # 0.7% of 87,654,321 is 613,580.2 shares, or 6,135.8 contracts.
        (
            "securities-options.position_limit",
            "listed_shares=87654321 annual_volume=8000000 contract_unit=100",
            DAY,
            "6100",
        ),
    ],
)
def test_the_named_rules_take_their_named_inputs(rule, inputs, on, expected):
    assert value(rule, inputs, on) == expected


def test_a_trading_unit_is_asked_for_only_where_it_matters(books):
    assert books.evaluate("securities-options.tick_size", {"price": 3000}, on=DAY) == 5
    with pytest.raises(KisokuError, match="needs the input 'trading_unit'"):
        books.evaluate("securities-options.tick_size", {"price": 999}, on=DAY)
    order = "price=5000 condition=GFD reference_price=5000 base_price=8000"
    assert value("securities-options.order_check", order) == "accepted"


def test_an_order_is_given_every_reason_for_its_refusal():
    order = [
        "price=7541",
        "condition=fok",
        "phase=closing auction",
        "reference_price=4000",
        "base_price=32200",
    ]
    (row,) = rows("eval", "nikkei225-options.order_check", *order, "--on", DAY)
    assert row["value"].split("; ") == [
        "the price is off tick",
        "the price is above the upper limit",
        "FOK cannot be used in an auction",
    ]


@pytest.mark.parametrize("product", ["banks-options", "reit-options"])
@pytest.mark.parametrize(
    ("rule", "inputs"),
    [
        ("tick_size", {"price": 10}),
        ("price_limit", {"reference_price": 10, "base_price": 500}),
        ("lower_limit", {"reference_price": 10, "base_price": 500}),
        ("upper_limit", {"reference_price": 10, "base_price": 500}),
        ("dcb_range", {"reference_price": 10}),
        ("order_check", {"price": 10, "condition": "GFD", "reference_price": 10, "base_price": 500}),
    ],
)
def test_banks_and_reit_prices_are_not_on_record(books, product, rule, inputs):
    with pytest.raises(NotOnRecord, match="not on record"):
        books.evaluate(f"{product}.{rule}", inputs, on=DAY)


@pytest.mark.parametrize("product", ["nikkei225-mini-options", "topix-options", "jpx400-options"])
def test_the_old_circuit_breaker_range_is_not_given_after_it_changed(books, product):
    assert books.evaluate(f"{product}.dcb_range", {"reference_price": 60}, on="2025-11-14") > 0
    with pytest.raises(NotOnRecord, match="changed on 2025-11-17"):
        books.evaluate(f"{product}.dcb_range", {"reference_price": 60}, on="2025-11-17")


def test_an_assumption_is_named_only_when_the_answer_rests_on_it():
    asked = ("eval", "nikkei225-options.lower_limit", "base_price=32200", "--on", DAY)
    assert "lowest_price) is assumed" in run(*asked, "reference_price=10").words
    assert "assumed" not in run(*asked, "reference_price=4000").words


def test_the_products_with_flexible_contracts_are_those_that_the_regulations_name(books):
    paths = {row.product: f"{row.product}.flexible.eligible" for row in books.products(on=DAY)}
    stated = books.exchange.rules(books.day(DAY)).rule
    eligible = {name for name, path in paths.items() if stated(path) and books.evaluate(path, on=DAY)}
    indices = ("nikkei225", "topix", "jpx400", "banks", "reit")
    assert eligible == {
        *(f"{index}-{kind}" for index in indices for kind in ("futures", "options")),
        *("nikkei-total-return-futures", "securities-options"),
    }


def test_the_amendment_of_ticks_names_real_products():
    changed = {row["rule"] for row in rows("diff", "2025-11-14", "2025-11-17") if row["change"] == "changed"}
    assert changed == {
        *(f"{name}-options.tick_size" for name in ("nikkei225", "nikkei225-mini")),
        *(f"{name}-options.dcb_range" for name in ("nikkei225", "nikkei225-mini", "topix", "jpx400")),
    }


@pytest.mark.parametrize("name", ["2024-11-05.yaml", "2025-11-17/index-option-ticks.yaml"])
def test_nothing_else_needs_an_amendment_of_hours_or_ticks(my_rules, name):
    next(my_rules.glob(f"**/{name}")).unlink()
    assert kisoku.validate(rulebooks=my_rules) == []


def test_every_path_on_the_clauses_page_exists(books):
    assert len(PATHS) > 25
    for path in PATHS:
        assert books.history(path), path


def test_every_note_has_a_clause_or_is_on_the_clauses_page(books):
    of_clauses = {path for row in books.clause(on=DAY) for path in row.paths}
    for product in ("nikkei225-options", "securities-options", "nikkei225-futures"):
        notes = books.show(f"{product}.notes", on=DAY)
        assert {row.rule for row in notes if row.source.path not in of_clauses} <= PATHS


@needs_shared
def test_settlement_prices_are_on_tick_in_the_numbers_that_the_manual_gives(books):
    indices = ("nikkei225", "topix", "jpx400", "banks", "reit")
    options = [r for r in books.products(on=DAY) if r.kind == "options" and r.product.startswith(indices)]
    products, counts, ticks, off = {row.code: row.product for row in options}, Counter(), {}, []
    finer = Counter()
    for path in sorted((SHARED / "market-data/settlement").glob("rb_e*")):
        file = read_settlement(Source.from_path(path))
        for issue in (issue for issue in file.issues if issue.kind != "FUT" and issue.code in products):
            name, price = products[issue.code], issue.settlement_price
            counts[name] += 1
            if name in ("banks-options", "reit-options"):
                continue
            rules = books.exchange.product(name, file.day)
            if (rules, price) not in ticks:
                ticks[rules, price] = rules.term("tick_size").value({"price": price})
            if price % ticks[rules, price]:
                off.append((file.day, issue.name, price))
            if name.startswith("nikkei") and price > 100 and price % Decimal(5):
                finer[file.day >= date(2025, 11, 17)] += 1
    assert off == []
    assert len(counts) == 6
    page = (ROOT / "docs/coverage.md").read_text(encoding="utf-8")
    checked = sum(count for name, count in counts.items() if name not in {"banks-options", "reit-options"})
    assert f"All {checked:,} prices" in page
    assert not finer[False]
    assert f"After it, {finer[True]:,} prices" in page
