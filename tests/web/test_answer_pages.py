"""The search, clause, specification, session and eval pages, and what the reconcile page offers."""

import shutil

import pytest

from kisoku.web.app import create_app
from support import SHARED, change, needs_shared, proposal
from visitor import Visitor


def test_a_search_from_the_home_page_leads_to_a_clause_and_its_history(client):
    tab = Visitor(client, "/").fill({"Search the clauses": "第10条第4項第1号b"}).press("Search")
    tab.press("Enforcement Rules, Rule 10(4)(1)b")
    assert "until there are 24 consecutive" in tab.text
    assert "2026-02-16" in tab.text.partition("How it has changed")[2]
    assert "until there are 16 consecutive" in tab.fill({"Date": "2026-02-13"}).press("Show").text


def test_a_clause_that_was_amended_twice_shows_each_amendment(own, my_rules):
    wider = change("nikkei225-options.strikes.near.each_side", 24, 32)
    proposal(
        my_rules,
        wider.replace("Invented Rules, Rule 1", "Enforcement Rules, Rule 10(4)(1)b"),
        name="2047-03-01.yaml",
    )
    table = list(Visitor(own, "/clauses?ref=Rule 10(4)(1)b").page.all("tbody"))[-1]
    amendments = [
        [each.text for each in (row.children[1], *row.all("del", "ins"))] for row in table.all("tr")
    ]
    assert amendments == [["2047-03-01", "24", "32"], ["2026-02-16", "16", "24"]]


@pytest.mark.parametrize(
    ("day", "near"), [("2026-02-13", "Near 125 yen 16 15"), ("2026-02-16", "Near 125 yen 24 23")]
)
def test_a_specification_gives_the_terms_of_its_date_with_their_sources(client, day, near):
    text = Visitor(client, f"/specification?product=nikkei225-options&on={day}").text
    for term in (
        near,
        "Day 08:45 15:40 15:45",
        "1,000 yen per point",
        "2026-03 2026-03-12",
        "Rule 10(4)(1)a",
    ):
        assert term in text


def test_every_product_has_a_specification(client):
    tab = Visitor(client, "/specification")
    for option in list(tab.field("Product").all("option"))[1:]:
        reply = client.get(f"/specification?product={option.get('value')}&on=2026-08-03")
        assert reply.status_code == 200 and "Sources" in reply.text, option.text


def test_the_session_page_says_which_trading_day_a_night_counts_towards(client):
    asked = {"Product": "TOPIX Options", "Date": "2026-02-14", "Time at the exchange": "02:00"}
    tab = Visitor(client, "/session").fill(asked).press("Show")
    assert (
        "is open" in tab.text and "Session night" in tab.text and "Trading day Monday 2026-02-16" in tab.text
    )
    assert tab.fill({"Time at the exchange": "25:70"}).press("Show").reply.status_code == 400


def test_a_rule_is_worked_out_for_one_case_and_for_a_file(client):
    tab = Visitor(client, "/eval").fill({"Product": "Nikkei 225 Options", "Date": "2026-02-16"})
    tab.press("List its rules").fill({"Rule": "Tick size"}).press("Show")
    assert "Tick size: 5 yen" in tab.fill({"Price": "305"}).press("Calculate").text
    tab.fill({"File of cases": ("prices.csv", b"price,desk\n300,<b>a\n305,b\nmany,c\n")}).press(
        "Answer every row"
    )
    assert "2 of 3 rows answered" in tab.text and "300 <b>a 1 305 b 5" in tab.text
    assert tab.press("CSV").reply.text.splitlines()[2].startswith("305,b,5,")


@needs_shared
def test_reconciling_says_what_it_checked_and_opens_a_suspected_amendment(my_rules):
    for revision in (
        each for each in my_rules.iterdir() if each.name[:1] == "2" and each.name >= "2026-02-16"
    ):
        shutil.rmtree(revision) if revision.is_dir() else revision.unlink()
    client = create_app(my_rules).test_client()
    files = [
        (SHARED / "market-data" / "settlement" / f"rb_e202602{day}.csv.gz").open("rb") for day in (13, 16)
    ]
    tab = Visitor(client, client.post("/reconcile", data={"files": files}).location)
    assert "Checked" in tab.text and "1 suspected amendment in 2 days" in tab.text
    assert tab.press("Open it as a draft").value("New value", "Strikes on each side, near") == "24"
