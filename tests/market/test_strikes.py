"""Strike replays on invented closes. Expected strikes are worked by hand."""

import random
from datetime import date
from decimal import Decimal
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kisoku
from support import SHARED, change, needs_shared, proposal, rows, run, write


@cache
def business_days(first, last):
    return kisoku.load().exchange.business_days(date.fromisoformat(first), date.fromisoformat(last))


def closes(folder, first, last, level, moves=None, underlying=None):
    """A flat series that steps to a new level on each day in `moves`."""
    lines = ["date,underlying,close" if underlying else "date,close"]
    for day in business_days(first, last):
        level = (moves or {}).get(str(day), level)
        lines.append(",".join(map(str, filter(None, (day, underlying, level)))))
    return write(folder / "closes.csv", "\n".join(lines))


def strikes(product, file, day, contract, *more):
    found = rows("strikes", product, "--closes", file, "--on", day, "--contract", contract, *more)
    return {Decimal(row["strike"]): row for row in found}


def action(folder, what, day="2025-12-17"):
    return write(folder / "actions.csv", f"date,underlying,action,ratio\n{day},1111,{what}\n")


def added(found, day):
    return [strike for strike, row in found.items() if row["listed_on"] == day]


@pytest.mark.parametrize(("close", "count", "top"), [("31086.82", 55, "46000"), ("29,531.22", 52, "43000")])
def test_the_exchanges_two_worked_examples(close, count, top):
    ladder = rows("ladder", "nikkei225-options", "--close", close)
    assert (len(ladder), ladder[-1]) == (count, {"strike": top, "rule": "wide"})


def test_a_table_folds_runs_and_fits_80_columns():
    out = run("ladder", "nikkei225-options", "--close", "31086.82", "--explain").out
    assert "27,000 to 35,000 by 250" in out
    assert max(map(len, out.splitlines())) <= 80


def test_a_life_from_opening_through_the_change_date_and_a_revision(tmp_path):
    file = closes(tmp_path, "2024-12-02", "2026-02-16", 40000, {"2025-09-01": 40300})
    found = strikes("nikkei225-options", file, "2026-02-16", "2026-05")
    assert added(found, "2025-05-09") == sorted({*range(25000, 55001, 1000), *range(36000, 44001, 250)})
    assert added(found, "2025-09-02") == [44250]
    assert added(found, "2026-02-13") == list(range(38375, 42126, 250))  # 16 each side of 40,250
    assert added(found, "2026-02-16") == [*range(37375, 38126, 250), *range(42375, 43126, 250)]  # now 24
    assert {row["complete"] for row in found.values()} == {"true"}


def test_a_trigger_of_15_on_a_ladder_of_24_waits(tmp_path):
    late = (
        "--with",
        proposal(tmp_path, change("nikkei225-mini-options.strikes.near.top_up_at", 23, 15), "2026-03-02"),
    )
    file = closes(tmp_path, "2026-03-02", "2026-03-31", 40000, {"2026-03-17": 41000, "2026-03-24": 41125})
    found = strikes("nikkei225-mini-options", file, "2026-03-31", "2026-06", *late)
    assert added(found, "2026-03-18") == []  # 16 still stand above 41,000
    assert added(found, "2026-03-25") == list(range(43125, 44126, 125))


def test_banks_options_have_half_point_strikes(tmp_path):
    found = strikes(
        "banks-options", closes(tmp_path, "2026-04-10", "2026-04-10", "586.3"), "2026-04-13", "2026-06"
    )
    assert list(found) == [Decimal("567.5") + Decimal("2.5") * step for step in range(17)]


def test_a_contract_older_than_the_closes_is_not_complete(tmp_path):
    file = closes(tmp_path, "2026-01-05", "2026-01-06", 3000)
    found = strikes("topix-options", file, "2026-01-07", "2026-12")
    assert list(found) == list(range(2700, 3301, 50))
    assert {row["complete"] for row in found.values()} == {"false"}


@pytest.mark.parametrize(
    ("day", "missing"), [("2026-01-15", "2026-01-08"), ("2026-01-08", None), ("2026-01-20", "2026-01-08")]
)
def test_a_needed_close_that_is_missing_is_named(tmp_path, day, missing):
    file = closes(tmp_path, "2026-01-05", "2026-01-14", 3000)
    file.write_text(file.read_text().replace("2026-01-08,3000\n", ""))
    ran = run("strikes", "topix-options", "--closes", file, "--on", day)
    assert ran.status == (2 if missing else 0)
    assert not missing or f"has no close for {missing}" in ran.words


def test_closes_that_end_too_soon_say_how_far_they_reach(tmp_path):
    ran = run(
        "strikes",
        "topix-options",
        "--closes",
        closes(tmp_path, "2026-01-05", "2026-01-09", 3000),
        "--on",
        "2026-02-02",
    )
    assert "no close for 2026-01-13" in ran.words
    assert "ask about 2026-01-13 or earlier" in ran.words


@settings(max_examples=15)
@given(
    st.integers(0, 10**6), st.sampled_from(["topix-options", "nikkei225-mini-options", "securities-options"])
)
def test_strikes_only_accumulate_and_surround_the_close(tmp_path_factory, seed, product):
    walk, level, moves = random.Random(seed), 30000, {}
    days = business_days("2025-12-01", "2026-03-31")
    for day in days:
        level = moves[str(day)] = max(5000, level + walk.randint(-900, 900))
    file = closes(tmp_path_factory.mktemp("walk"), "2025-12-01", "2026-03-31", level, moves, "1111")
    first, second = sorted(walk.sample(range(1, len(days)), 2))
    earlier, later = (
        kisoku.load().strikes(product, file, start=days[first], end=days[at]) for at in (first, second)
    )
    assert {row[:6] for row in earlier} <= {row[:6] for row in later}
    for contract in {row.contract for row in earlier}:
        prices = [row.strike for row in earlier if row.contract == contract]
        assert min(prices) < moves[str(days[first - 1])] < max(prices)


def test_a_split_adjusts_the_strikes_and_the_close_before_it(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 13000, {"2025-12-17": 3250}, "1111")
    found = strikes(
        "securities-options", file, "2025-12-19", "2026-02", "--actions", action(tmp_path, "split,4")
    )
    assert list(found) == [3000, 3125, 3250, 3375, 3500]
    assert {(row["listed_on"], row["rule"]) for row in found.values()} == {("2025-12-17", "adjusted")}


def test_after_a_special_setting_additions_follow_it_alone(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 300, {"2025-12-17": 1500, "2025-12-18": 1600}, "1111")
    actions = action(tmp_path, "consolidation,5")
    found = rows(
        "strikes",
        "securities-options",
        "--closes",
        file,
        "--actions",
        actions,
        "--on",
        "2025-12-19",
        "--contract",
        "2026-02",
    )
    assert [(row["strike"], row["trading_units"], row["rule"]) for row in found] == [
        *((str(strike), "0.2", "adjusted") for strike in range(1250, 1751, 125)),
        *((str(strike), "1", "special") for strike in range(1300, 1701, 100)),
        ("1800", "1", "near"),
    ]


def test_a_size_that_is_no_whole_number_of_shares_is_noted(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 300, {"2025-12-17": 900}, "1111.T")
    actions = action(tmp_path, "consolidation,3")
    found = kisoku.load().strikes(
        "securities-options", file, actions=actions, on="2025-12-19", contract="2026-02"
    )
    assert (found[0].strike, found[0].trading_units) == (750, Decimal("0.33333333"))
    assert "rounded is not on record" in " ".join(found.notices)


def test_an_underlying_with_special_rules_is_not_answered(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 3000, underlying="9990")
    was = (
        kisoku.load().show(path := "securities-options.strikes.special_underlyings", on="2025-12-01")[0].value
    )
    (special := tmp_path / "special.yaml").write_text(
        "format: 1\ntitle: Special rules\neffective: 2025-12-01\nchanges:\n"
        f"  - {{rule: {path}, was: [{was}], now: [{was}, 9990], cite: Invented Rules}}\n"
    )
    ran = run("strikes", "securities-options", "--closes", file, "--on", "2025-12-19", "--with", special)
    assert (ran.status, ran.out) == (2, "")
    assert "special strike rules that are not on record: 9990" in ran.words


@needs_shared
def test_why_54125_was_listed():
    file = SHARED / "market-data/closes/nikkei225.csv"
    day = ("--on", "2026-02-16", "--contract", "2026-05")
    assert added(strikes("nikkei225-options", file, *day[1::2]), "2026-02-16") == [
        *range(54125, 55376, 250),
        59875,
    ]
    ran = run("strikes", "nikkei225-options", "--closes", file, *day, "--strike", "54,125", "--explain")
    assert "56,941.97 rounded to the nearest 125 is 57,000" in ran.words
    assert "Enforcement Rules, Rule 10(4)(1)c; revision of 2026-02-16" in ran.words
    assert len(ran.out.splitlines()) < 25


def test_closes_that_are_already_adjusted_are_doubted(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 1000, underlying="1111")
    found = kisoku.load().strikes(
        "securities-options", file, actions=action(tmp_path, "split,3"), on="2025-12-19"
    )
    assert "does not move with a corporate action: 1111 2025-12-17" in " ".join(found.notices)


def test_nothing_is_claimed_of_a_contract_that_split_before_the_closes(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 1000, underlying="1111")
    found = kisoku.load().strikes(
        "securities-options", file, actions=action(tmp_path, "split,3", "2025-11-20"), on="2025-12-19"
    )
    assert {row.contract for row in found} == {"2026-02"}  # the only one listed since
    assert "No strike can be determined" in " ".join(found.notices)


def test_closes_of_another_index_or_of_a_name_are_doubted(tmp_path):
    file = closes(tmp_path, "2025-12-01", "2025-12-19", 3000, underlying="Motors")
    ask = ("--closes", file, "--on", "2025-12-19")
    assert "Check that these are the right closes" in run("strikes", "nikkei225-options", *ask).err
    assert "Check" not in run("strikes", "topix-options", *ask).err
    assert "may have their own: Motors" in run("strikes", "securities-options", *ask).err


def test_a_filled_hole_is_explained_as_one(tmp_path):
    file = closes(tmp_path, "2026-03-02", "2026-03-31", 40000, {"2026-03-17": 50000})
    ask = ("--closes", file, "--on", "2026-03-31", "--contract", "2026-06", "--strike", 44000, "--explain")
    assert "so the gap is filled too: 44,000" in run("strikes", "nikkei225-mini-options", *ask).words


def test_a_strike_has_only_its_columns_and_can_still_be_explained():
    books = kisoku.load()
    (row,) = (each for each in books.ladder("topix-options", 3000, on="2026-03-02") if each.strike == 3000)
    assert row == ("topix-options", "", "", 3000, None, "initial", True, 1)
    assert not hasattr(row, "setting")
    assert books.explain(row)[-1].rule == "topix-options.strikes.initial.each_side"
