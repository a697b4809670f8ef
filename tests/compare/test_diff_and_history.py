"""show, history and diff."""

import pytest

from support import change, proposal, rows, run


def brief(found):
    return [(row["rule"], row["change"], row["was"], row["now"], row["effective"]) for row in found]


def test_the_strike_revision_is_two_rows():
    assert brief(rows("diff", "2026-02-13", "2026-02-16")) == [
        ("nikkei225-options.strikes.near.each_side", "changed", "16", "24", "2026-02-16"),
        ("nikkei225-options.strikes.near.top_up_at", "changed", "15", "23", "2026-02-16"),
    ]


def test_the_contract_revision_touches_two_products():
    products = {row["rule"].split(".")[0] for row in rows("diff", "2025-05-23", "2025-05-26")}
    assert products - {"shanghai-rubber-futures"} == {"topix-futures", "nikkei225-mini-options"}


def test_the_earliest_text_is_first_recorded_and_not_added():
    assert {row["change"] for row in rows("diff", "2025-03-31", "2025-04-01")} == {"first recorded"}


def test_an_inherited_rule_with_its_own_citation_is_dated_from_when_the_product_took_it():
    found = rows("diff", "2025-03-31", "2025-04-01", "securities-options.contracts.cycles.monthly.months")
    assert [row["effective"] for row in found] == ["2025-04-01"]


def test_a_rule_first_recorded_and_then_amended_in_the_span_is_changed():
    found = brief(rows("diff", "2024-01-04", "2026-06-01", "topix-futures.contracts.total"))
    assert found == [("topix-futures.contracts.total", "changed", "5", "13", "2025-05-26")]


def test_a_shared_change_is_one_row_and_shows_under_each_product(tmp_path):
    rule = "contracts.settlement_day"
    slower = change(
        f"shared.index-options.{rule}", "1 business day after sq_day", "2 business days after sq_day"
    )
    span = ("diff", "2047-02-01", "2047-03-01", "--with", proposal(tmp_path, slower))
    assert [row["rule"] for row in rows(*span)] == [f"shared.index-options.{rule}"]
    assert [row["rule"] for row in rows(*span, "topix-options")] == [f"topix-options.{rule}"]


def test_history_gives_every_version():
    assert brief(rows("history", "topix-futures.contracts.cycles.quarterly.count")) == [
        ("topix-futures.contracts.cycles.quarterly.count", "first recorded", "", "5", "2025-04-01"),
        ("topix-futures.contracts.cycles.quarterly.count", "repealed", "5", "", "2025-05-26"),
    ]


def test_every_rule_has_a_citation_and_a_grade():
    found = rows("show", "--on", "2026-04-13")
    assert all(row["cite"] for row in found)
    assert {row["grade"] for row in found} == {"text", "public", "observed", "assumed", "unknown"}


def test_a_product_shows_the_rules_that_it_inherits():
    found = {row["rule"]: row["value"] for row in rows("show", "topix-futures", "--on", "2025-04-01")}
    assert found["topix-futures.contracts.last_trading_day"] == "1 business day before sq_day"
    assert found["topix-futures.contracts.cycles.quarterly.months"] == "March, June, September, December"


@pytest.mark.parametrize(
    ("path", "day", "said"),
    [
        ("topix-options.strikes.nearr", "2026-01-05", "Did you mean 'strikes.near'?"),
        ("securities-options", "2025-01-06", "on record from 2025-04-01"),
        ("topix-futures.contracts.cycles.quarterly", "2026-01-05", "repealed on 2025-05-26"),
    ],
)
def test_a_path_with_nothing_to_show_says_why(path, day, said):
    ran = run("show", path, "--on", day)
    assert ran.status == 2
    assert said in ran.words


@pytest.mark.parametrize(
    "command", [["show"], ["products"], ["contracts"], ["history"], ["diff", "2025-04-01", "2026-04-13"]]
)
def test_tables_fit_80_columns(command):
    assert max(map(len, run(*command).out.splitlines())) <= 80


def test_a_change_that_was_undone_in_the_span_is_not_hidden(tmp_path):
    rule = "topix-options.strikes.initial.each_side"
    there = proposal(tmp_path, change(rule, 6, 7), name="there.yaml")
    back = proposal(tmp_path, change(rule, 7, 6), "2047-04-01")
    ran = run("diff", "2047-01-04", "2047-05-01", "--with", there, "--with", back)
    assert "the same on both dates, but changed in between" in ran.out
    assert rule in ran.err
