"""Contract listings. Expected days are the exchange's own, or counted by hand from a calendar."""

import csv
from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import kisoku
from support import ROOT, SHARED, as_json, change, needs_shared, proposal, rows, run

# The numbers of contracts that Business Regulations, Rules 7(2) and 15(2) state.
STATED = {
    "nikkei225-futures": 19,
    "nikkei225-mini-futures": 16,
    "nikkei225-micro-futures": 4,
    "topix-futures": 13,
    "djia-futures": 4,
    "taiex-futures": 5,
    "china50-futures": 4,
    "nikkei-vi-futures": 8,
    "petroleum-futures": 6,
    "nikkei225-options": 27,
    "nikkei225-mini-options": 3 + 4 + 4,
    "topix-options": 19,
}
days = st.dates(date(2025, 5, 26), date(2060, 12, 31))


def listed(product, day, *more):
    return {row["contract"]: row for row in rows("contracts", product, "--on", day, *more)}


@pytest.fixture(scope="module")
def books():
    return kisoku.load()


@given(st.sampled_from(sorted(STATED)), days)
def test_counts_are_as_stated_and_last_days_are_business_days(books, product, day):
    is_open = books.exchange.is_open
    assume(is_open(day))
    contracts = books.contracts(product, on=day)
    assert len(contracts) == STATED[product]
    for contract in contracts:
        assert contract.first_trading_day <= day <= contract.last_trading_day < contract.sq_day
        assert is_open(contract.first_trading_day)
        assert is_open(contract.last_trading_day)
    assert all(a.last_trading_day < b.last_trading_day for a, b in pairwise(contracts))


@given(st.sampled_from(sorted(STATED)), days, st.integers(0, 400))
def test_a_span_agrees_with_a_day_in_it(books, product, start, offset):
    day = start + timedelta(offset)
    span = books.contracts(product, start=start, end=start + timedelta(400))
    assert [c for c in span if c.first_trading_day <= day <= c.last_trading_day] == books.contracts(
        product, on=day
    )


def test_a_contract_trades_through_its_last_day_and_its_successor_starts_the_next():
    assert list(listed("topix-mini-futures", "2025-06-12")) == ["2025-06", "2025-09", "2025-12"]
    assert list(listed("topix-mini-futures", "2025-06-13")) == ["2025-09", "2025-12", "2026-03"]


@pytest.mark.parametrize(
    ("day", "count"), [("2025-12-30", 8), ("2026-01-05", 9), ("2026-03-31", 9), ("2026-04-01", 8)]
)
def test_dividend_futures_are_nine_from_january_to_march(day, count):
    assert len(listed("nikkei-dividend-futures", day)) == count


def test_a_raised_count_lists_on_the_effective_date():
    before, after = listed("topix-futures", "2025-05-23"), listed("topix-futures", "2025-05-26")
    assert (len(before), len(after)) == (5, 13)
    assert {after[name]["first_trading_day"] for name in after.keys() - before.keys()} == {"2025-05-26"}


def test_a_lowered_count_delists_nothing_and_waits_for_room(tmp_path):
    path = "jpx400-futures.contracts"
    changes = change(f"{path}.total", 5, 3) + change(f"{path}.cycles.quarterly.count", 5, 3)
    changes += change(f"{path}.cycles.quarterly.period", "1 year 3 months", "9 months")
    fewer = ("--with", proposal(tmp_path, changes, "2027-04-01"))
    counts = [
        len(listed("jpx400-futures", day, *fewer)) for day in ("2027-04-01", "2027-07-01", "2027-10-01")
    ]
    assert counts == [5, 4, 3]
    assert listed("jpx400-futures", "2028-01-04", *fewer)["2028-09"]["first_trading_day"] == "2027-12-10"


def test_a_wednesday_gives_way_where_only_the_friday_moves():
    contracts = listed("nikkei225-mini-options", "2026-12-21")
    assert "2026-12-30" not in contracts
    assert contracts["2027-01-01"]["last_trading_day"] == "2026-12-29"


def test_inferred_and_provisional_days_are_marked():
    contracts = as_json("contracts", "taiex-futures", "--from", "2025-04-01", "--to", "2026-06-01")
    marks = {row["contract"]: (row["inferred"], row["provisional"]) for row in contracts}
    assert (marks["2025-06"], marks["2026-06"], marks["2027-03"]) == (
        (True, False),
        (False, False),
        (False, True),
    )


def test_securities_options_have_no_sq_day_and_can_borrow_later_rules():
    assert listed("securities-options", "2025-04-01", "--rules-of", "2025-11-17")["2025-04"]["sq_day"] == ""


def test_a_product_that_an_amendment_brought_in_has_no_earlier_contracts():
    ran = run("contracts", "banks-options", "--on", "2026-04-10", "--format", "json")
    assert (ran.status, ran.out) == (0, "[]\n")
    assert "They start on 2026-04-13" in ran.err
    assert listed("banks-options", "2026-04-13")["2026-06"]["first_trading_day"] == "2026-04-13"


def test_notices_close_a_day_and_move_a_contract(tmp_path):
    notices = """
        - {closed: 2027-06-11, cite: Invented notice 1}
        - {move: djia-futures, contract: 2027-09, last_trading_day: 2027-09-15, cite: Invented notice 2}
    """
    noticed = ("--with", proposal(tmp_path, notices, "2027-03-01"))
    assert listed("topix-futures", "2027-02-26", *noticed)["2027-06"]["last_trading_day"] == "2027-06-10"
    assert listed("topix-futures", "2027-03-01", *noticed)["2027-06"]["last_trading_day"] == "2027-06-09"
    moved = listed("djia-futures", "2027-03-01", *noticed)["2027-09"]
    assert (moved["last_trading_day"], moved["sq_day"]) == ("2027-09-15", "2027-09-16")


def test_the_explanation_names_the_holiday_the_clause_and_the_revision():
    ran = run("contracts", "djia-futures", "--on", "2026-03-02", "--contract", "2026-03", "--explain")
    assert "2026-03-20 is closed in Osaka (Vernal Equinox Day), so it moves earlier, to Thursday" in ran.words
    assert "Business Regulations, Rule 7(1)(2); as of 2025-04-01; observed" in ran.words
    assert len(ran.out.splitlines()) < 20


def test_the_halt_of_a_listed_product_is_noted():
    assert "halted since 2023-10-23" in run("contracts", "rnp-futures", "--on", "2026-01-05").err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["Nikkei 225 mini"], "nikkei225-mini-options, nikkei225-mini-futures"),
        (["nikei225-option"], "Did you mean 'nikkei225-options'?"),
        (["topix-futures", "--on", "2025-03-31"], "on record from 2025-04-01"),
        (["--on", "2020-01-06"], "start on 2023-11-11"),
        (
            ["nikkei225-futures", "--on", "2095-01-04"],
            "Osaka calendar is on record from 1949-01-01 to 2099-12-31",
        ),
        (["--on", "2026-02-30"], "'2026-02-30' is not a date"),
        (["--from", "2026-02-16"], "give --from and --to"),
        (["--from", "2026-02-16", "--to", "2026-01-05"], "Swap the two dates"),
        (["--from", "2026-02-16", "--to", "2090-01-05"], "at most 50 years"),
    ],
)
def test_what_cannot_be_answered_is_refused(arguments, said):
    ran = run("contracts", *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert said in ran.words


@pytest.mark.parametrize("day", ["2026/2/16", "20260216", "２０２６－０２－１６"])
def test_dates_may_be_written_in_other_ways(day):
    assert listed("topix-futures", day) == listed("topix-futures", "2026-02-16")


@needs_shared
def test_the_calendar_agrees_with_the_cabinet_office():
    with (SHARED / "market-data/syukujitsu.csv").open(encoding="cp932", newline="") as file:
        national = {date(*map(int, row[0].split("/"))) for row in list(csv.reader(file))[1:]}
    exchange, day = kisoku.load().exchange, date(2010, 1, 1)
    while day.year <= 2027:
        closed = (
            day.weekday() > 4 or day in national or f"{day:%m-%d}" in ("12-31", "01-01", "01-02", "01-03")
        )
        assert exchange.is_open(day) != closed, day
        day += timedelta(1)


def test_another_exchange_needs_only_yaml(tmp_path):
    harbour = ("--rulebooks", ROOT / "examples/invented-exchange")
    assert run("validate", "--strict", *harbour).status == run("test", "--strict", *harbour).status == 0
    # Tuesday 2020-04-28 is a holiday there, and its week runs from Sunday to Thursday.
    december = listed("pearl-options", "2020-05-03", *harbour)["2020-12"]
    assert [december[day] for day in ("first_trading_day", "last_trading_day", "settlement_day")] == [
        *("2020-04-30", "2020-12-29", "2021-01-03")
    ]
    closes = tmp_path / "closes.csv"
    closes.write_text("date,close\n2020-04-29,10.1\n2020-04-30,10.6\n")
    strikes = rows(
        "strikes",
        "pearl-options",
        "--closes",
        closes,
        "--on",
        "2020-05-03",
        "--contract",
        "2020-12",
        *harbour,
    )
    assert " ".join(row["strike"] for row in strikes) == "9.25 9.5 9.75 10 10.25 10.5 10.75 11 11.25"
    assert [row["listed_on"] for row in strikes] == ["2020-04-30"] * 7 + ["2020-05-03"] * 2


def test_a_closure_after_the_last_trading_day_moves_the_settlement(tmp_path):
    closed = ("--with", proposal(tmp_path, "- {closed: 2027-03-15, cite: Invented notice}", "2027-03-12"))
    found = rows("contracts", "topix-mini-futures", "--from", "2027-03-01", "--to", "2027-03-31", *closed)
    assert (found[0]["sq_day"], found[0]["settlement_day"]) == ("2027-03-12", "2027-03-16")


def test_an_expired_contract_holds_no_place_under_a_later_expiry(tmp_path):
    was, now = (
        "2nd Friday of month, or earlier if closed",
        "the third Friday of the month, or earlier if closed",
    )
    later = proposal(tmp_path, change("topix-mini-futures.contracts.sq_day", was, now), "2027-03-12")
    found = listed("topix-mini-futures", "2027-03-12", "--with", later)
    assert (list(found), found["2027-06"]["sq_day"]) == (["2027-06", "2027-09", "2027-12"], "2027-06-18")


def test_an_amendment_on_the_day_of_the_earliest_text_starts_only_what_it_adds(tmp_path):
    path = "topix-mini-futures.contracts"
    changes = change(f"{path}.total", 3, 4) + change(f"{path}.cycles.quarterly.count", 3, 4)
    changes += change(f"{path}.cycles.quarterly.period", "9 months", "1 year")
    found = rows(
        "contracts",
        "topix-mini-futures",
        "--on",
        "2025-04-01",
        "--with",
        proposal(tmp_path, changes, "2025-04-01"),
    )
    assert [row["first_trading_day"] for row in found] == [
        "2024-09-13",
        "2024-12-13",
        "2025-03-14",
        "2025-04-01",
    ]


def test_eval_gives_a_contracts_days_as_the_listing_does(tmp_path):
    notice = "- {move: topix-futures, contract: 2027-06, last_trading_day: 2027-06-09, cite: Invented notice}"
    moved = ("--with", proposal(tmp_path, notice, "2027-03-01"), "--on", "2027-04-01")
    assert (
        run("eval", "topix-futures.contracts.last_trading_day", "month=2027-06", *moved).out == "2027-06-09\n"
    )
    weekly = run("eval", "nikkei225-mini-options.contracts.last_trading_day", "nominal_date=2027-03-19")
    assert weekly.out == "2027-03-18\n"
    assert "provisional" in run("eval", "taiex-futures.contracts.last_trading_day", "month=2031-06").err


def test_a_proposal_not_yet_in_force_is_pointed_out():
    ran = run(
        "contracts", "topix-options", "--on", "2026-02-16", "--with", ROOT / "examples/topix-ladder.yaml"
    )
    assert "takes effect on 2030-04-01, after the rules asked about" in ran.err


def test_the_contracts_of_a_repealed_cycle_run_on_and_keep_their_sessions(tmp_path):
    repeal = proposal(tmp_path, "- {repeal: banks-options.contracts.cycles, cite: Invented}", "2027-03-01")
    assert list(listed("banks-options", "2027-03-15", "--with", repeal)) == ["2027-06", "2027-09"]
    states = [
        as_json("session", "banks-options", "--at", f"2027-{month}-15 10:00", "--with", repeal)
        for month in ("03", "09")
    ]
    assert [state["open"] for state in states] == [True, False]
