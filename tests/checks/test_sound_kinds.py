"""Kinds of amendment that exchanges really make, on the shipped rulebooks. Their files are in ../shared."""

from datetime import date
from decimal import Decimal

import pytest

import kisoku
from orchard import by_day, closes, market
from support import SHARED, needs_shared

pytestmark = needs_shared
DAY = "2027-03-01"


def adopted(name):
    """test_verdicts.py checks that each of these files has no finding."""
    return kisoku.load(proposals=[SHARED / "proposals" / "sound" / f"{name}.yaml"])


def added_on(day, books, product, close, contract):
    data = market({"": closes({"2025-01-01": close}, day)})
    found = by_day(books.strikes(product, data, contract=contract, on=day))
    return {rule: strikes for (listed_on, rule), strikes in found.items() if listed_on == day}


def test_daily_expiries_give_one_expiry_on_every_business_day():
    books, first, last = adopted("daily-expiries"), date(2027, 3, 2), date(2035, 12, 28)
    found = books.contracts("nikkei225-mini-options", start=DAY, end=last)
    assert [each.sq_day for each in found if each.sq_day <= last] == books.exchange.business_days(first, last)


def test_end_of_month_adds_three_contracts_and_leaves_the_others():
    before, after = (
        side.contracts("topix-options", on=DAY) for side in (kisoku.load(), adopted("end-of-month"))
    )
    assert [each for each in after if each.cycle != "end-of-month"] == before
    assert [(each.contract, str(each.sq_day)) for each in after if each.cycle == "end-of-month"] == [
        ("2027-03-end-of-month", "2027-03-31"),
        ("2027-04-end-of-month", "2027-04-30"),
        ("2027-05-end-of-month", "2027-05-31"),
    ]


@pytest.mark.parametrize(("close", "lowest", "interval"), [(49999, 46000, 250), (50000, 42000, 500)])
def test_the_interval_goes_by_the_index_level(close, lowest, interval):
    found = adopted("interval-by-index-level").ladder("nikkei225-options", close, on=DAY)
    assert [row.strike for row in found if row.rule == "initial"] == [
        lowest + interval * n for n in range(33)
    ]


def test_a_share_of_the_close_reaches_a_tenth_of_it():
    found = added_on(DAY, adopted("share-of-the-close"), "nikkei225-options", 40000, "2027-04")
    assert found == {"near": [*range(36125, 37000, 250), *range(43125, 44000, 250)]}


def test_a_third_ladder_starts_a_month_before_expiry():
    found = added_on("2027-03-12", adopted("third-ladder"), "topix-options", 3000, "2027-04")
    assert found == {"front": [Decimal("2912.5") + 25 * step for step in range(8)]}


def test_a_new_future_lists_four_contracts():
    found = adopted("new-futures").contracts("topix-micro-futures", on=DAY)
    assert [each.contract for each in found] == ["2027-03", "2027-04", "2027-05", "2027-06"]


def test_a_new_tick_band_starts_above_3000():
    books = adopted("new-tick-band")
    ticks = (books.evaluate("nikkei225-mini-options.tick_size", {"price": p}, on=DAY) for p in (3000, 3010))
    assert list(ticks) == [5, 10]
