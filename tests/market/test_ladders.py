"""Further tiers, and ladders that vary. The exchange is invented, and the strikes are worked by hand."""

from datetime import date
from decimal import Decimal
from random import Random

import pytest

import kisoku
from kisoku.market.data import CorporateAction
from kisoku.market.strikes import replay
from kisoku.market.strikes.daily import daily_step
from orchard import (
    ORCHARD,
    add,
    amend,
    books_with,
    by_day,
    closes,
    drafted,
    findings,
    market,
    repeal,
)
from support import rows, run

APPLE, SHARE = "apple-options.strikes", "share-options.strikes"
FRONT = "{interval: 10, each_side: 2, top_up_at: 1, starts: 1st Monday of month}"
FOLLOWS = amend(f"{APPLE}.near.top_up_at", 1, "each_side - 1")
# The June contract trades from 2030-03-08 to 2030-06-13, and its near ladder starts on 2030-04-12.
JUNE = {"contract": "2030-06", "on": "2030-06-13"}
OPENING = {
    ("2030-03-08", "initial"): [800, 900, 1000, 1100, 1200],
    ("2030-04-12", "near"): [950, 1050],
}


def june(books, moves=None):
    return books.strikes("apple-options", market({"": closes({"2030-01-02": 1000, **(moves or {})})}), **JUNE)


def test_a_further_tier_takes_over_on_its_day_and_the_one_before_it_stops(tmp_path):
    books = books_with(drafted(tmp_path, add(f"{APPLE}.tiers.front", FRONT)))
    found = june(books, {"2030-06-05": 1100})
    assert by_day(found) == OPENING | {
        ("2030-06-03", "front"): [980, 990, 1010, 1020],
        ("2030-06-06", "front"): [1030, 1040, 1060, 1070, 1080, 1090, 1110, 1120],  # and no 1,150
    }
    steps = books.explain(next(row for row in found if row.strike == 980))
    assert str(steps[0]) == (
        "[Rule 3; revision of 2030-02-01] First day of the front ladder: "
        "strikes.tiers.front.starts = 2030-06-03. Monday 2030-06-03 is the day, so the front ladder applies."
    )
    near = books.explain(next(row for row in found if row.strike == 950))
    assert [step.value for step in near[:2]] == ["2030-04-12", "2030-06-03"]


def test_tiers_follow_their_days_and_not_the_order_in_which_they_are_written(tmp_path):
    middle = "{interval: 100, each_side: 3, top_up_at: 2, starts: 1st day of (2 months before month)}"
    books = books_with(
        drafted(tmp_path, add(f"{APPLE}.tiers.front", FRONT), add(f"{APPLE}.tiers.mid", middle))
    )
    assert by_day(june(books)) == OPENING | {
        ("2030-04-01", "mid"): [700, 1300],
        ("2030-06-03", "front"): [980, 990, 1010, 1020],
    }


def test_a_repealed_tier_hands_its_contracts_back(tmp_path):
    first = drafted(tmp_path, add(f"{APPLE}.tiers.front", FRONT))
    second = drafted(tmp_path, repeal(f"{APPLE}.tiers.front"), on="2030-06-07")
    assert by_day(june(books_with(first, second), {"2030-06-06": 1100}))["2030-06-07", "near"] == [1150]
    found = rows("impact", second, "--with", first, "--rulebooks", ORCHARD)
    assert ("front", "repealed", "5", "") in {
        (row["subject"], row["change"], row["was"], row["now"]) for row in found if row["detail"] == "strikes"
    }


def test_a_tier_counts_from_each_contracts_own_days(tmp_path):
    tier = FRONT.replace("1st Monday of month", "2 business days before contracts.last_trading_day")
    weeklies = add("apple-options.contracts.cycles.friday", "{count: 2, gives_way_to: [monthly]}")
    notice = "- {move: apple-options, contract: 2030-06, last_trading_day: 2030-06-11, cite: Notice 1}\n"
    books = books_with(drafted(tmp_path, add(f"{APPLE}.tiers.last", tier), weeklies, notice))
    found = books.strikes("apple-options", market({"": closes({"2030-01-02": 1000})}), on="2030-06-11")
    found += books.strikes("apple-options", market({"": closes({"2030-01-02": 1000})}), on="2030-06-20")
    assert {(row.contract, str(row.listed_on)) for row in found if row.rule == "last"} == {
        ("2030-06", "2030-06-07"),
        ("2030-06-14", "2030-06-11"),  # it no longer ends with the monthly contract
        ("2030-06-21", "2030-06-18"),
    }


def test_a_width_that_is_a_share_of_the_close(tmp_path):
    share = amend(f"{APPLE}.near.each_side", 2, "close * 10% / interval rounded up to 1")
    books = books_with(drafted(tmp_path, share, FOLLOWS))
    found = june(books, {"2030-05-01": 1010})  # the base stays at 1,000, and 2.02 rounds up to 3
    assert by_day(found) == OPENING | {("2030-05-02", "near"): [850, 1150]}
    steps = {step.rule: step for step in books.explain(next(row for row in found if row.strike == 850))}
    assert steps[f"{APPLE}.near.top_up_at"].value == "2"
    assert steps[f"{APPLE}.near.each_side"].text == (
        "1,010 times 10% is 101. 101 divided by 50 is 2.02. 2.02 rounded up to a multiple of 1 is 3. "
        "Setting 3 on each side adds 850."
    )


def test_an_interval_by_the_close_changes_when_the_close_crosses_the_edge(tmp_path):
    table = "{by: close, bands: [{below: 1000, then: 25}, {from: 1000, then: 50}]}"
    books = books_with(drafted(tmp_path, amend(f"{APPLE}.near.interval", 50, table)))
    assert by_day(june(books, {"2030-05-01": 999})) == OPENING | {("2030-05-02", "near"): [975, 1025]}


@pytest.mark.parametrize(
    "rule",
    [
        "if (difference between strike and close) <= 60 then 25 else 100",
        "{by: strike / close, bands: [{below: 94%, then: 100}, {from: 94%, up_to: 106%, then: 25},"
        " {above: 106%, then: 100}]}",
    ],
)
def test_strikes_can_be_closer_together_near_the_money(tmp_path, rule):
    wider = amend(f"{APPLE}.initial.each_side", 2, 4)
    books = books_with(drafted(tmp_path, amend(f"{APPLE}.initial.interval", 100, rule), wider))
    found = [row.strike for row in books.ladder("apple-options", 1005, on="2030-03-01")]
    assert found == [800, 900, 950, 975, 1000, 1025, 1050, 1100, 1200]


def test_the_opening_ladder_asks_for_the_contract_only_where_it_needs_it(tmp_path):
    table = "{by: month, bands: [{is: [June, December], then: 3}], otherwise: 1}"
    file = drafted(tmp_path, amend(f"{APPLE}.initial.each_side", 2, table))
    command = "ladder", "apple-options", "--close", 1000, "--rulebooks", ORCHARD, "--with", file, "--on"
    assert len(rows(*command, "2030-01-31")) == 5
    assert [len(rows(*command, "2030-03-08", "--contract", name)) for name in ("2030-06", "2030-07")] == [
        7,
        3,
    ]
    refused = run(*command, "2030-03-08")
    assert (refused.status, "Give --contract" in refused.words) == (2, True)


def test_weeklies_can_have_a_narrower_ladder(tmp_path):
    weeklies = add("apple-options.contracts.cycles.friday", "{count: 2, gives_way_to: [monthly]}")
    narrower = amend(f"{APPLE}.initial.each_side", 2, 'if cycle = "friday" then 1 else 2')
    books = books_with(drafted(tmp_path, weeklies, narrower))
    found = books.strikes("apple-options", market({"": closes({"2030-01-02": 1000})}), on="2030-05-31")
    opened = [row.contract for row in found if row.rule == "initial"]
    assert (opened.count("2030-06-07"), opened.count("2030-06")) == (3, 5)
    assert len(books.ladder("apple-options", 1000, contract="2030-06-07", on="2030-05-31")) == 3


DENSE = (
    add("share-options.dense", "[1001]"),
    add("share-options.is_dense", "{inputs: {underlying: text}, value: underlying is one of dense}"),
    add(f"{SHARE}.fills_grid", "is_dense"),
    amend(f"{SHARE}.initial.interval", 100, "if is_dense then 50 else 100"),
    amend(f"{SHARE}.near.interval", 100, "if is_dense then 50 else 100"),
    amend(f"{SHARE}.near.each_side", 2, "if is_dense then 3 else 2"),
    amend(f"{SHARE}.near.top_up_at", 1, "each_side - 1"),
)


def test_a_list_that_is_amended_by_date_moves_an_underlying_to_another_ladder(tmp_path):
    joins = drafted(tmp_path, amend("share-options.dense", "[1001]", "[1001, 100A]"), on="2030-05-01")
    books = books_with(drafted(tmp_path, *DENSE), joins)
    data = market({code: closes({"2030-01-02": 1000}) for code in ("1001", "100A.T", "1003")})
    found = books.strikes("share-options", data, **JUNE)
    ordinary = {("2030-03-08", "initial"): [800, 900, 1000, 1100, 1200]}
    assert [by_day(row for row in found if row.underlying == code) for code in data.closes.series] == [
        {("2030-03-08", "initial"): [900, 950, 1000, 1050, 1100], ("2030-03-11", "near"): [850, 1150]},
        ordinary | {("2030-05-01", "near"): [850, 950, 1050, 1150]},
        ordinary,
    ]
    steps = books.explain(next(row for row in found if (row.underlying, row.strike) == ("100A.T", 850)))
    assert ("share-options.dense", date(2030, 5, 1)) in {(step.rule, step.revision) for step in steps}
    plain, named = (
        books.ladder("share-options", 1000, underlying=code, on="2030-05-01") for code in (None, "100a")
    )
    assert (plain[0].strike, named[0].strike) == (800, 900)
    assert "strikes.any-underlying" in {notice.code for notice in plain.notices}


def test_a_filled_grid_adds_nothing_among_adjusted_strikes(tmp_path):
    books = books_with(drafted(tmp_path, *DENSE))
    levels = closes({"2030-01-02": 1000, "2030-05-01": 333, "2030-05-08": 350})
    split = CorporateAction(date(2030, 5, 1), "1001", shares_after=Decimal(3))
    assert by_day(books.strikes("share-options", market({"1001": levels}, [split]), **JUNE)) == {
        ("2030-05-01", "adjusted"): [283, 300, 317, 333, 350, 367, 383],  # three stand on each side of 333
        ("2030-05-09", "near"): [400, 450, 500],  # only two stand above 350, and neither is on the grid
    }


def test_an_underlying_whose_ladder_is_not_on_record_is_left_out_by_name(tmp_path):
    table = "{by: strike, bands: [{below: 5000, then: 100}, {from: 5000, then: not on record}]}"
    books = books_with(drafted(tmp_path, amend(f"{SHARE}.initial.interval", 100, table)))
    data = market({"1001": closes({"2030-01-02": 1000}), "1002": closes({"2030-01-02": 9000})})
    with pytest.raises(kisoku.KisokuError, match="leaves out 1002") as raised:
        books.strikes("share-options", data, **JUNE)
    assert {row.underlying for row in raised.value.partial} == {"1001"}


@pytest.mark.parametrize(
    ("changes", "code", "witness"),
    [
        (
            [amend(f"{APPLE}.near.each_side", 2, "if close = 1234.5 then 1 else 2")],
            "trigger-too-high.ladder",
            "1,234.5",
        ),
        (
            [amend(f"{APPLE}.near.each_side", 2, "if month = 2050-01 then 3 else 2")],
            "late-trigger.ladder",
            "2050-01",
        ),
        (
            [amend(f"{SHARE}.near.each_side", 2, 'if underlying = "1001" then 3 else 2')],
            "late-trigger.ladder",
            "1001",
        ),
        ([amend(f"{APPLE}.near.each_side", 2, "close * 10% / 50"), FOLLOWS], "rule-fails.no-answer", "close"),
        (
            [amend(f"{APPLE}.initial.each_side", 2, "(close - 900) rounded up to 1")],
            "rule-fails.no-answer",
            "close",
        ),
        ([amend(f"{APPLE}.initial.each_side", 2, "close * 0 + 2000")], "rule-fails.no-answer", "close"),
        ([amend(f"{APPLE}.initial.interval", 100, "strike - close + 9")], "bad-value.interval-formula", ""),
        (
            [amend(f"{APPLE}.initial.each_side", 2, 'if underlying = "1" then 3 else 2')],
            "unknown-name.one-underlying",
            "",
        ),
        (
            [amend(f"{APPLE}.initial.each_side", 2, 'if cycle = "montly" then 3 else 2')],
            "unknown-name.ladder-cycle",
            "",
        ),
        ([DENSE[0].replace("1001", "1001 1002"), *DENSE[1:]], "unknown-name.underlying", ""),
        (
            [add(f"{APPLE}.tiers.front", FRONT.replace("1st", "last"))],
            "out-of-order.tier-too-late",
            "ends on",
        ),
        (
            [add(f"{APPLE}.tiers.a", FRONT), add(f"{APPLE}.tiers.b", FRONT)],
            "out-of-order.tier-hidden",
            "2030",
        ),
        ([add(f"{APPLE}.tiers.front", FRONT.replace("at: 1", "at: 2"))], "trigger-too-high.ladder", ""),
        (
            [add(f"{APPLE}.tiers.front", "{interval: 10, each_side: 2, top_up_at: 1}")],
            "missing-rule.in-group",
            "",
        ),
        ([add(f"{APPLE}.tiers.wide.interval", 10)], "unknown-key.rule-name", ""),
    ],
)
def test_a_faulty_ladder_is_found_in_the_proposal_with_a_case(tmp_path, changes, code, witness):
    file = drafted(tmp_path, *changes)
    (found,) = findings(file)
    assert (found.full_message.code, found.file, witness in found.witness) == (code, str(file), True)


def test_a_share_of_the_close_may_run_out_at_levels_that_no_index_has(tmp_path):
    width = amend(f"{APPLE}.near.each_side", 2, "close * 10% / interval rounded down to 1")
    interval = amend(f"{APPLE}.near.interval", 50, "close * 5% rounded to nearest 50")
    assert findings(drafted(tmp_path, width, interval, FOLLOWS)) == []


def test_worked_examples_take_the_contract_and_the_underlying(tmp_path):
    file = drafted(tmp_path, *DENSE)
    examples = """examples:
  - {name: a, ladder: share-options, input: {close: 1000, underlying: 1001}, expected: 900 to 1100 by 50}
  - name: b
    strikes: share-options
    input: {contract: 2030-03, close: 1000, listed: 700 to 1300 by 100, underlying: 1001}
    cases:
      - {expected: 850 to 1150 by 100}
      - {input: {adjusted: yes}, expected: none}
      - {input: {underlying: 1002}, expected: 850}
"""
    file.write_text(file.read_text() + examples)
    assert [
        (each.code, "expects 850, but the rules give none" in each.message) for each in findings(file)
    ] == [("example-fails", True)]


def test_impact_gives_the_closes_at_which_a_ladder_is_narrower_and_wider(tmp_path):
    file = drafted(tmp_path, amend(f"{APPLE}.near.each_side", 2, "close * 8% / 50 rounded up to 1"), FOLLOWS)
    found = rows("impact", file, "--rulebooks", ORCHARD)
    width = [row for row in found if row["topic"] == "answer" and row["subject"].endswith("each_side")]
    # Each strike is 625 of the close, and a ladder has at most 1,000 on a side.
    assert [(row["detail"].partition(", for example")[0], row["basis"]) for row in width] == [
        ("close up to 625", "proved"),
        ("close above 1,250, up to 625,000 (every input)", "proved"),
        ("close above 625,000", "proved"),
    ]
    assert {row["detail"]: row["now"] for row in found if row["topic"] == "ladder"}["strikes"] == "varies"
    assert "width now depends on the close" in run("impact", file, "--rulebooks", ORCHARD).words


def random_ladder(chance):
    edge = chance.choice([950, 1000, 1030])
    interval = chance.choice(
        [
            50,
            f"if close < {edge} then 20 else 50",
            f"if strike < {edge} then 25 else 100",
            "if (difference between strike and close) < 80 then 20 else 100",
        ]
    )
    width = chance.choice(
        [
            2,
            "close / 250 rounded up to 1",
            f"if close < {edge} then 5 else 1",
            "if close is a multiple of 7 then 4 else 2",
        ]
    )
    trigger = chance.choice(["each_side - 1", "each_side - 1", "greater of 0 and each_side - 3"])
    return f"interval: {interval}, each_side: {width}, top_up_at: {trigger}"


def every_day(series, today, days, prices, special):
    for day, close in zip(days, prices, strict=True):
        series.add(daily_step(today, day, series, close, special))
        today, special = today.on_later_days(), None


@pytest.mark.parametrize("seed", range(24))
def test_the_replay_gives_what_taking_every_day_gives(seed, tmp_path, monkeypatch):
    chance, owner = Random(seed), "share-options" if seed % 3 else "apple-options"
    changes = [
        repeal(f"{owner}.strikes.near"),
        add(f"{owner}.strikes.near", f"{{{random_ladder(chance)}}}"),
        add(
            f"{owner}.strikes.tiers.front",
            f"{{{random_ladder(chance)}, starts: 20 days before contracts.sq_day}}",
        ),
        *([add(f"{SHARE}.fills_grid", "yes")] if seed % 3 == 2 else []),
    ]
    books = kisoku.load(ORCHARD, proposals=[drafted(tmp_path, *changes)])
    level, prices, actions = 1000, closes({"2030-02-20": 0}), []
    for day in prices:
        step = chance.choice([-25, -10, -3, 0, 3, 10, 25] * 9 + [-250, 250])
        prices[day] = Decimal(level := min(max(level + step, 600), 1500))
        if seed % 3 and day.weekday() < 5 and chance.random() < 0.015:
            before, after = chance.choice([(1, 2), (1, 3), (2, 3)])
            actions.append(CorporateAction(day, "1001", Decimal(before), Decimal(after)))
            prices[day] = Decimal(level := level * before // after)
    data, span = market({"1001": prices}, actions), {"start": "2030-03-01", "end": "2030-12-31"}
    quick = books.strikes(owner, data, **span)
    monkeypatch.setattr(replay, "follow_closes", every_day)
    assert quick == books.strikes(owner, data, **span)
    assert {"near", "front"} <= {row.rule for row in quick}
