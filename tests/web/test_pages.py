"""What each page answers. Closes, settlement files and the Harbour Exchange are invented."""

import csv
import html
import io
import re
from urllib.parse import urlsplit

import openpyxl
import pytest

from kisoku.web import progress
from kisoku.web.app import create_app
from support import rows, write

HARBOUR = """
    format: 1
    title: An invented exchange
    as_of: 2020-01-01
    exchange: {cite: Rule 1, name: Harbour Exchange, time_zone: Europe/London, calendar: harbour}
    calendars:
      harbour: {cite: Rule 2, name: Harbour, holidays: XJPX, weekend: [Saturday, Sunday]}
    cycles:
      quarterly: {cite: Rule 3, months: [March, June, September, December]}
    products:
      tide-futures:
        cite: Rule 4
        name: Tide Futures
        kind: futures
        code: TIDE
        contracts:
          last_trading_day: 2nd Thursday of month, or earlier if closed
          sq_day: 1 business day after last_trading_day
          cycles: {quarterly: {count: {value: 2, cite: Rule 5}, period: 6 months}}
"""
SETTLEMENT = [
    "Issue Name,Contract Month,Strike Price,Settlement Price,Underlying Price,Days until Maturity,Name",
    "FUT_TIDE_300613,203006,,1,1000,11,x",
    "FUT_TIDE_300912,203009,,1,1000,102,x",
]


@pytest.fixture
def harbour(tmp_path):
    return create_app(write(tmp_path / "2020-01-01.yaml", HARBOUR).parent).test_client()


def links(reply):
    return [html.unescape(link) for link in re.findall(r'href="(/[^"#]*)', reply.text)]


def table(reply):
    return list(csv.DictReader(io.StringIO(reply.data.decode("utf-8-sig"))))


def upload(client, data, **fields):
    fields = {"product": "nikkei225-options", "closes": (io.BytesIO(data), "closes.csv"), **fields}
    return client.post("/market/strikes", data=fields).location


def test_home_gives_the_revisions_and_how_far_they_are_checked(client, words):
    text = words(client.get("/"))
    assert "2026-02-16 amendment Wider JPY 125 strike ladder" in text
    assert "Strikes on each side, near ladder Nikkei 225 Options 16 24 strikes" in text
    assert "2023-11-11 earliest text on record" in text
    assert f"Up to {rows('show', 'exchange.checked_until')[0]['value']}" in text


def test_rules_are_those_of_the_date_and_band_tables_are_tables(client, words):
    before, after = (client.get(f"/rules/nikkei225-options?on={day}") for day in ("2026-02-13", "2026-02-16"))
    assert "near.each_side 16 " in words(before)
    assert "near.each_side 24 strikes Enforcement Rules, Rule 10(4)(1)b and c text 2026-02-16" in words(after)
    assert re.search(r"<td>from 25,000, below 30,000</td>\s*<td[^>]*>13,000</td>", after.text)


def test_a_search_finds_inherited_rules_under_a_products_name(client, words):
    found = table(client.get("/rules?q=ＴＯＰＩＸ+options+base+value+ties&on=2026-02-16&format=csv"))
    assert "topix-options.strikes.base_value" in [row["rule"] for row in found]
    assert not [row for row in found if row["rule"].startswith("nikkei")]
    assert "No rule has all" in words(client.get("/rules?q=zebra"))


@pytest.mark.parametrize(("close", "reach"), [("29,999.99", "13,000"), ("30000", "15,000")])
def test_a_rule_can_be_tried(client, words, close, reach):
    text = words(client.get(f"/rules/nikkei225-options.strikes.wide.range?in.quarter_end_close={close}"))
    assert f"Answer: {reach}" in text
    assert "is in the band" in text


def test_a_repealed_rule_keeps_its_history(client, words):
    reply = client.get("/rules/topix-futures.contracts.cycles.quarterly.count?on=2025-05-26")
    assert reply.status_code == 404
    assert "2025-05-26 repealed 5" in words(reply)


def test_a_date_opens_its_explanation(client, words):
    market = client.get("/market?product=djia-futures&on=2026-03-02")
    assert "<svg" in market.text
    address = html.unescape(re.search(r'href="([^"]*)">2026-03-19<', market.text)[1])
    assert "Vernal Equinox Day" in words(client.get(address))


def test_downloads_are_what_the_commands_give(client, tmp_path, japanese_closes):
    day = ("--on", "2026-02-16")
    assert table(client.get("/market?on=2026-02-16&format=csv")) == rows("contracts", *day)
    assert table(client.get("/compare?before=2026-02-13&after=2026-02-16&format=csv")) == rows(
        "diff", "2026-02-13", "2026-02-16"
    )
    (tmp_path / "closes.csv").write_bytes(japanese_closes)
    strikes = rows(
        "strikes", "nikkei225-options", "--closes", tmp_path / "closes.csv", *day, "--contract", "2027-02"
    )
    address = upload(client, japanese_closes, contract="2027-02")
    assert table(client.get(address + "&format=csv")) == strikes
    sheet = openpyxl.load_workbook(io.BytesIO(client.get(address + "&format=xlsx").data)).active
    # 33 initial, 22 more from 25,000 to 55,000, and 3 added.
    assert (sheet.max_row - 1, sheet["D2"].value) == (58, 25000)


def test_an_address_outlives_its_upload(client, japanese_closes, words):
    address, restarted = upload(client, japanese_closes), create_app().test_client()
    gone = restarted.get(address)
    assert gone.status_code == 410
    assert "Upload the same files" in words(gone)
    upload(restarted, japanese_closes)
    assert restarted.get(address).status_code == 200


def test_an_ambiguous_file_names_the_field_that_settles_it(client, words):
    address = upload(client, b"date,close\n02/03/2026,40000\n03/03/2026,40100\n")
    reply = client.get(address)
    assert "“Date order”" in words(reply)
    assert '<details class="more" open>' in reply.text
    assert "40,000 on 2026-03-02" in words(client.get(address + "&date_order=dmy"))


def test_several_series_are_not_guessed_between_for_an_index(client, words):
    reply = client.get(upload(client, b"date,underlying,close\n2026-02-13,A,40000\n2026-02-13,B,3000\n"))
    assert reply.status_code == 400
    assert "Choose one with “Underlying”" in words(reply)


def test_the_opening_ladder_needs_no_file(client, words):
    text = words(client.get("/market/ladder?product=jpx400-options&on=2026-02-16&close=30100"))
    assert "17 strikes 26,000 26,500" in text  # eight of 500 each side of 30,000


@pytest.mark.parametrize(("kept", "says"), [(3, "No breaks in 1 day"), (2, "1 break in 1 day")])
def test_reconciling_shows_each_break_with_its_citation(harbour, words, kept, says):
    file = io.BytesIO("\n".join(SETTLEMENT[:kept]).encode()), "prices-2030-06-03.csv"
    address = harbour.post("/reconcile", data={"files": file}).location
    text, breaks = words(harbour.get(address)), table(harbour.get(address + "&format=csv"))
    assert says in text
    assert ("2030-09 Missing contract" in text and "Rule 5" in text) == (kept == 2)
    assert [row["contract"] for row in breaks] == ["2030-09"] * (kept == 2)


def test_the_workbench_says_how_far_it_has_got_while_it_reconciles(harbour, monkeypatch):
    report, seen = progress.report, []

    def watched(words):
        report(words)
        seen.append(harbour.application.test_client().get("/progress").json)

    file = io.BytesIO("\n".join(SETTLEMENT).encode()), "prices-2030-06-03.csv"
    address = harbour.post("/reconcile", data={"files": file}).location
    monkeypatch.setattr(progress, "report", watched)
    harbour.get(address)
    assert {"busy": True, "words": "Checking file 1 of 1…"} in seen
    assert harbour.get("/progress").json == {"busy": False, "words": ""}


@pytest.mark.parametrize(
    ("address", "status", "says"),
    [
        ("/rules?on=2020-01-01", 404, "before the rules on record"),
        ("/rules?on=2026-02-30", 400, "2026-02-30"),
        ("/rules/topix-option", 400, "Did you mean 'topix-options'?"),
        ("/rules/topix-options.tick_size?in.price=abc", 400, "price:"),
        ("/rules/topix-options.tick_size?in.price=", 400, "needs the input 'price'"),
        ("/rules?format=exe&endpoint=x&_scheme=x", 400, "csv or xlsx"),
        ("/compare?before=2026-01-01", 400, "Give both dates"),
        ("/market?product=topix-futures&on=2024-06-03", 404, "set “Rules of” to 2025-04-01"),
        ("/market?product=qqqq", 400, "The Rules page lists them"),
        ("/market/contract?product=topix-futures&on=2026-02-16&contract=2026-04", 400, "No contract"),
        ("/market/ladder?product=topix-options&close=-1", 400, "above zero"),
        ("/market/strike?strike=100", 410, "are gone"),
        ("/amend?rule=topix-options.nothing", 400, "There is no rule"),
        ("/amend/impact?draft=old", 410, "There is no draft"),
        ("/amend/check", 405, "Go back"),
    ],
)
def test_a_question_with_no_answer_says_why(client, words, address, status, says):
    reply = client.get(address)
    assert says in words(reply)
    assert reply.status_code == status


def crawl(client, per_page):
    """Follows links from the home page, up to so many for each kind of page."""
    waiting, seen, visits = ["/"], {"/"}, {}
    for address in waiting:
        kind = re.sub(r"^/rules/[^.]*(\.?).*", r"/rules/\1", urlsplit(address).path) + "?" * (
            "format=" in address
        )
        visits[kind] = visits.get(kind, 0) + 1
        if visits[kind] <= per_page:
            with client.get(address) as reply:
                assert reply.status_code == 200 or "Not on record" in reply.text, address
                found = [] if "format=" in address else [each for each in links(reply) if each not in seen]
            waiting += dict.fromkeys(found)
            seen.update(found)
    return set(visits)


def test_links_lead_to_pages_for_this_exchange_and_for_another(client, harbour):
    pages = {"/rules/", "/rules/.", "/compare", "/market/contract", "/market/ladder", "/amend", "/reconcile"}
    assert crawl(client, 12) > pages
    assert crawl(harbour, 40) > pages


def test_pages_answer_as_known_on_a_day_and_for_one_contract(tmp_path, words):
    write(tmp_path / "2020-01-01.yaml", HARBOUR + "        multiplier: 100\n")
    later = """
        format: 1
        title: Smaller tides
        why: Members <b>asked</b>.
        published: 2030-01-15
        effective: 2030-04-01
        applies_to: new contracts
        changes: [{rule: tide-futures.multiplier, was: 100, now: 75, cite: Rule 6}]
    """
    write(tmp_path / "2030-04-01.yaml", later)
    client, rule = create_app(tmp_path).test_client(), "/rules/tide-futures.multiplier?on=2030-04-01"
    assert "Why: Members <b>asked</b>." in words(client.get("/"))
    assert "75 Citation Rule 6" in words(client.get(rule))
    assert 'name="contract"' in client.get(rule).text
    for query in ("&contract=2030-06", "&known_on=2030-01-14"):
        assert "100 Citation Rule 4" in words(client.get(rule + query))
    for page in ("/rules?", "/market?product=tide-futures&", "/compare?before=2030-01-01&after=2031-01-01&"):
        reply = client.get(f"{page}known_on=2030-01-14")
        assert words(reply).count("published on 2030-01-15") == 1
        assert 'href="/market?known_on=2030-01-14"' in reply.text
        assert client.get(f"{page}known_on=soon").status_code == 400
