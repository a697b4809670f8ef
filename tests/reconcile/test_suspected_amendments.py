"""An invented exchange amends its rules in secret. Reconciling must find them from the files alone."""

import random
from datetime import date

import pytest
import yaml

import kisoku
from beacon import BEACON, close, row, settlement_file
from kisoku.api.reconciliation import draft_suspicions, reconcile
from kisoku.readers.source import Source
from orchard import add
from support import change, proposal, rows, run

# New monthly contracts start on Friday 13 June 2031.
DAYS = EVE, DAY, NEXT, LATER = "2031-06-12", "2031-06-13", "2031-06-16", "2031-06-17"
EXTRA = "reconcile.aside-extra"
NEAR, FINE = "lamp-options.strikes.near", "share-options.strikes.ladders.fine"
BANDS = "{{by: strike, bands: [{}, {{from: 5000, then: 500}}]}}".format
OLD_BANDS = BANDS("{below: 1000, then: 50}, {from: 1000, below: 5000, then: 100}")
NEAR_FROM = "2nd Friday of ({} months before month), or earlier if closed".format
LAST_DAY = "3 business days before last business day of month"
SQ_DAY = "2nd Friday of month, or earlier if closed"


def amend(path, was, now, more=""):
    return change(path, was, now) + more


def width(ladder, was, now):
    return amend(f"{ladder}.each_side", was, now) + amend(f"{ladder}.top_up_at", was - 1, now - 1)


def count(now, period):
    cycle = "lamp-futures.contracts.cycles.quarterly"
    total = amend("lamp-futures.contracts.total", 4, now)
    return amend(f"{cycle}.count", 4, now) + amend(f"{cycle}.period", "1 year", period) + total


def bands(now):
    rule = "share-options.strike_interval"
    return amend(rule, OLD_BANDS, BANDS(now)), {rule: yaml.load(BANDS(now), yaml.BaseLoader)}


def weekly(day, number, gives_way_to):
    days = f"weekday: {day}, sq_day: 'nominal_date, or earlier if closed'"
    return add(
        f"lamp-options.contracts.cycles.{day.lower()}",
        f"{{count: {number}, {days}, gives_way_to: {gives_way_to}}}",
    )


@pytest.fixture(scope="module")
def books():
    return kisoku.load(BEACON)


def listed(folder, changes, days=DAYS, effective=DAY):
    secret = kisoku.load(BEACON, proposals=proposal(folder, changes, effective, "secret.yaml"))
    return [settlement_file(secret, day) for day in days]


def cleared(books, found, files, folder):
    """Checks that the draft is sound and explains the files, and returns its new values."""
    text, findings = draft_suspicions(books, found, folder / "draft.yaml")
    assert [str(each) for each in findings if each.severity == "error"] == []
    again = reconcile(kisoku.load(BEACON, proposals=[*books.files.proposals, folder / "draft.yaml"]), files)
    assert again.breaks == []
    changes = yaml.load(text, yaml.BaseLoader)["changes"]
    assert {each["grade"] for each in changes} == {"observed"}
    return {next(iter(each.values())): each.get("now") for each in changes}


AMENDMENTS = {
    "wider": (width(NEAR, 8, 12), {f"{NEAR}.each_side": "12", f"{NEAR}.top_up_at": "11"}),
    "wider by one": (width(NEAR, 8, 9), {f"{NEAR}.each_side": "9", f"{NEAR}.top_up_at": "8"}),
    "much wider": (width(NEAR, 8, 37), {f"{NEAR}.each_side": "37", f"{NEAR}.top_up_at": "36"}),
    "narrower": (width(NEAR, 8, 5), {f"{NEAR}.each_side": "5", f"{NEAR}.top_up_at": "4"}),
    "wider at the opening and after": (
        amend("lamp-options.strikes.initial.each_side", 8, 11) + width("lamp-options.strikes.far", 8, 11),
        {
            "lamp-options.strikes.initial.each_side": "11",
            "lamp-options.strikes.far.each_side": "11",
            "lamp-options.strikes.far.top_up_at": "10",
        },
    ),
    "finer": (amend(f"{NEAR}.interval", 50, 25), {f"{NEAR}.interval": "25"}),
    "coarser": (amend(f"{FINE}.interval", 25, 50), {f"{FINE}.interval": "50"}),
    "finer and wider": (
        amend(f"{NEAR}.interval", 50, 10) + width(NEAR, 8, 20),
        {f"{NEAR}.interval": "10", f"{NEAR}.each_side": "20", f"{NEAR}.top_up_at": "19"},
    ),
    "finer and narrower": (
        amend(f"{FINE}.interval", 25, 5) + amend(f"{FINE}.each_side", 10, 6),
        {f"{FINE}.interval": "5", f"{FINE}.each_side": "6"},
    ),
    "near ladder starts sooner": (
        amend("lamp-options.strikes.interval_change_date", NEAR_FROM(3), NEAR_FROM(4)),
        {"lamp-options.strikes.interval_change_date": NEAR_FROM(4)},
    ),
    "one band finer": bands("{below: 1000, then: 25}, {from: 1000, below: 5000, then: 100}"),
    "an edge moves": bands("{below: 3000, then: 50}, {from: 3000, below: 5000, then: 100}"),
    "underlyings join": (
        amend(f"{FINE}.underlyings", "[1001, 1002]", "[1001, 1002, 2002, 2003]"),
        {f"{FINE}.underlyings": ["1001", "1002", "2002", "2003"]},
    ),
    "one joins and one leaves": (
        amend(f"{FINE}.underlyings", "[1001, 1002]", "[1001, 2001]"),
        {f"{FINE}.underlyings": ["1001", "2001"]},
    ),
    "more contracts": (
        count(6, "1 year 6 months"),
        {
            "lamp-futures.contracts.cycles.quarterly.count": "6",
            "lamp-futures.contracts.total": "6",
            "lamp-futures.contracts.cycles.quarterly.period": "1 year 6 months",
        },
    ),
    "one contract fewer": (
        count(3, "9 months"),
        {
            "lamp-futures.contracts.cycles.quarterly.count": "3",
            "lamp-futures.contracts.total": "3",
            "lamp-futures.contracts.cycles.quarterly.period": "9 months",
        },
    ),
    "more months of share options": (
        amend("share-options.contracts.cycles.monthly.count", 2, 4),
        {"share-options.contracts.cycles.monthly.count": "4"},
    ),
    "an earlier last day": (
        amend("oil-futures.contracts.last_trading_day", LAST_DAY, LAST_DAY.replace("3", "5")),
        {"oil-futures.contracts.last_trading_day": LAST_DAY.replace("3", "5")},
    ),
    "a last day of another kind": (
        amend("oil-futures.contracts.last_trading_day", LAST_DAY, "20th day of month, or earlier if closed"),
        {"oil-futures.contracts.last_trading_day": "20th day of month, or earlier if closed"},
    ),
    "another SQ day": (
        amend("lamp-futures.contracts.sq_day", SQ_DAY, SQ_DAY.replace("2nd Friday", "3rd Wednesday")),
        {"lamp-futures.contracts.sq_day": SQ_DAY.replace("2nd Friday", "3rd Wednesday")},
    ),
    "a known cycle": (
        add("oil-futures.contracts.cycles.half-yearly", "{count: 3}"),
        {"oil-futures.contracts.cycles.half-yearly": {"count": "3"}},
    ),
    "a weekly cycle": (
        weekly("Wednesday", 3, "[monthly]"),
        {
            "lamp-options.contracts.cycles.wednesday": {
                "count": "3",
                "weekday": "Wednesday",
                "sq_day": "nominal_date, or earlier if closed",
                "gives_way_to": ["monthly"],
            }
        },
    ),
}


@pytest.mark.parametrize("name", AMENDMENTS)
def test_an_amendment_is_found_and_its_draft_clears_it(books, tmp_path, name):
    changes, expected = AMENDMENTS[name]
    files = listed(tmp_path, changes)
    found = reconcile(books, files)
    (suspicion,) = found.suspicions
    assert (str(suspicion.day), suspicion.unexplained) == (DAY, 0)
    assert cleared(books, found, files, tmp_path) == expected


@pytest.fixture(scope="module")
def usual(books):
    return [settlement_file(books, day) for day in DAYS]


def with_strikes(books, file, strikes):
    """A file with further strikes of Lamp Options, each given with its contract."""
    day = date.fromisoformat(file.name[7:17])
    contracts = {each.contract: each for each in books.contracts("lamp-options", on=day)}
    lines = [
        row(side, "LMP", contracts[name], day, strike) for name, strike in strikes for side in ("PUT", "CAL")
    ]
    return with_rows(file, *(line for line in lines if line.encode() not in file.data))


def with_rows(file, *lines):
    return Source(file.name, file.data + "".join(f"{line}\n" for line in lines).encode())


def without(file, part):
    assert part.encode() in file.data
    return Source(file.name, b"\n".join(line for line in file.data.split(b"\n") if part.encode() not in line))


def count_of(found, code):
    return sum(
        count for counts in found.summary.values() for each, count in counts.items() if each.code == code
    )


def test_the_rules_on_record_raise_no_alarm(books, usual):
    found = reconcile(books, usual)
    assert (found.breaks, count_of(found, EXTRA)) == ([], 0)


@pytest.mark.parametrize("seed", range(8))
def test_scattered_strikes_are_put_down_to_discretion(books, usual, seed):
    chance, months = random.Random(seed), [f"2031-{month:02}" for month in range(7, 13)]
    prices = chance.sample(range(8000, 16000, 100), chance.randint(2, 12))
    strikes = [(month, price) for price in prices for month in chance.sample(months, chance.randint(1, 6))]
    found = reconcile(books, [usual[0], with_strikes(books, usual[1], strikes)])
    assert found.breaks == []
    assert count_of(found, EXTRA) > 0


def test_discretion_does_not_hide_an_amendment_and_is_counted_apart(books, tmp_path):
    """From a close of 11,650, twelve a side are 11,050 to 12,250, which is four more at each end.

    July and August have the lower four already. September has the hundreds, so it gains two at each end.
    """
    eve, day = listed(tmp_path, width(NEAR, 8, 12), DAYS[:2])
    found = reconcile(books, [eve, with_strikes(books, day, [("2031-07", 15000), ("2031-11", 7000)])])
    (suspicion,) = found.suspicions
    assert (suspicion.value, suspicion.explained, suspicion.unexplained) == ("12", 12, 2)
    assert count_of(found, EXTRA) == 2


def test_one_slip_by_the_exchange_does_not_hide_an_amendment(books, tmp_path):
    eve, day = listed(tmp_path, width(NEAR, 8, 14), DAYS[:2])
    (suspicion,) = reconcile(books, [eve, without(day, "_LMP_310710_12200,")]).suspicions
    assert (suspicion.value, suspicion.unexplained) == ("14", 1)


@pytest.mark.parametrize("part", ["_LMP_310710_12050,", "FUT_LMP_320311", "_2001_310710_"])
def test_one_missing_listing_is_a_break_and_no_amendment(books, usual, part):
    found = reconcile(books, [usual[0], without(usual[1], part)])
    assert (len(found.breaks), found.suspicions) == (1, [])


def test_where_several_values_fit_it_says_so_and_later_files_choose(books, tmp_path):
    """In June a third month and a third quarter both add March. In July only the month would add October."""
    rule = "share-options.contracts.cycles.quarterly.count"
    files = listed(tmp_path, amend(rule, 2, 3), [EVE, DAY, "2031-07-15"])
    (unsure,) = reconcile(books, files[:2]).suspicions
    assert (len(unsure.others), unsure.detail.parameters["others"].code) == (1, "suspicions.several-fit")
    (sure,) = reconcile(books, files).suspicions
    assert (sure.rule, sure.value, sure.others) == (rule, "3", ())


def test_amendments_of_several_days_are_phases_of_one_draft(books, tmp_path):
    later = f"  effective: {LATER}\n"
    second = amend(f"{NEAR}.each_side", 12, 20, later) + amend(f"{NEAR}.top_up_at", 11, 19, later)
    files = listed(tmp_path, width(NEAR, 8, 12) + second + count(6, "1 year 6 months"))
    found = reconcile(books, files)
    assert [(str(each.day), each.value) for each in found.suspicions] == [
        (DAY, "6"),
        (DAY, "12"),
        (LATER, "20"),
    ]
    assert cleared(books, found, files, tmp_path)[f"{NEAR}.each_side"] == "20"


def test_a_change_that_is_taken_back_is_two_amendments(books, tmp_path):
    rule, days = f"{FINE}.each_side", [EVE, DAY, "2031-06-24", "2031-06-25"]
    files = listed(tmp_path, amend(rule, 10, 16, "  until: 2031-06-24\n"), days)
    found = reconcile(books, files)
    assert [(str(each.day), each.rule) for each in found.suspicions] == [(DAY, rule), (days[-1], rule)]
    cleared(books, found, files, tmp_path)


def test_a_ladder_that_is_wider_for_one_day_is_discretion(books, tmp_path):
    found = reconcile(books, listed(tmp_path, amend(f"{FINE}.each_side", 10, 16, f"  until: {DAY}\n")))
    assert found.breaks == []
    assert count_of(found, EXTRA) > 0


def test_a_draft_ends_where_a_later_revision_starts_from_the_rule_on_record(tmp_path):
    recorded = proposal(tmp_path, width(NEAR, 8, 10), "2031-09-01", "recorded.yaml")
    books, files = kisoku.load(BEACON, proposals=recorded), listed(tmp_path, width(NEAR, 8, 12))
    cleared(books, reconcile(books, files), files, tmp_path)
    assert "until: 2031-08-31" in (tmp_path / "draft.yaml").read_text(encoding="utf-8")


def test_a_last_day_for_new_contracts_only(books, tmp_path):
    rule, now = "oil-futures.contracts.last_trading_day", LAST_DAY.replace("3", "5")
    changes = amend(rule, LAST_DAY, now, "  applies_to: new contracts\n")
    files = listed(tmp_path, changes, ["2031-06-25", "2031-06-26", "2031-07-30", "2031-08-29"], "2031-06-26")
    found = reconcile(books, files)
    assert cleared(books, found, files, tmp_path) == {rule: now}
    assert "applies_to: new contracts" in (tmp_path / "draft.yaml").read_text(encoding="utf-8")


def test_a_lower_count_is_dated_from_the_contract_that_never_came(books, tmp_path):
    files = listed(tmp_path, count(2, "6 months"), ["2031-10-01", "2031-10-02"], "2031-04-01")
    found = reconcile(books, files)
    (suspicion,) = found.suspicions
    assert (str(suspicion.day), str(suspicion.effective), suspicion.value) == ("2031-10-01", DAY, "2")
    cleared(books, found, files, tmp_path)


def test_several_weekly_cycles_at_once(books, tmp_path):
    files = listed(tmp_path, weekly("Monday", 2, "[monthly]") + weekly("Wednesday", 2, "[monthly, monday]"))
    added = cleared(books, reconcile(books, files), files, tmp_path).values()
    assert {(each["weekday"], each["count"]) for each in added} == {("Monday", "2"), ("Wednesday", "2")}


def test_a_products_first_contracts_come_with_their_ladder(tmp_path):
    about = "{name: Wick, kind: options, code: LMW, like: [index]}"
    recorded = proposal(tmp_path, add("wick-options", about), "2031-01-02", "recorded.yaml")
    ladder, base = "interval: 200, each_side: 4", "base_value: 'close rounded to nearest interval, ties up'"
    strikes = f"{{{base}, initial: {{{ladder}}}, near: {{{ladder}, top_up_at: 3}}}}"
    changes = add("wick-options.contracts.cycles.quarterly", "{count: 2}") + add(
        "wick-options.strikes", strikes
    )
    secret = kisoku.load(BEACON, proposals=[recorded, proposal(tmp_path, changes, DAY, "secret.yaml")])
    # The first ladder is set from the close in the futures' rows of the day before.
    future = f"FUT_LMW_310612,203106,,1,{close('LMW', date.fromisoformat(EVE))},1,x"
    files = [
        with_rows(settlement_file(secret, EVE), future),
        *(settlement_file(secret, day) for day in DAYS[1:]),
    ]
    books = kisoku.load(BEACON, proposals=recorded)
    added = cleared(books, reconcile(books, files), files, tmp_path)
    assert added["wick-options.strikes"] == yaml.load(strikes, yaml.BaseLoader)


def test_a_wider_range_of_wide_strikes(tmp_path):
    wide = "{interval: 500, range: 2000, quarter_end: 1 business day before listing_day}"
    recorded = proposal(tmp_path, add("lamp-options.strikes.wide", wide), "2030-06-03", "recorded.yaml")
    wider = proposal(tmp_path, amend("lamp-options.strikes.wide.range", 2000, 3500), DAY, "secret.yaml")
    books, secret = (kisoku.load(BEACON, proposals=each) for each in ([recorded], [recorded, wider]))
    files = [settlement_file(secret, day) for day in DAYS[:2]]
    assert cleared(books, reconcile(books, files), files, tmp_path) == {
        "lamp-options.strikes.wide.range": "3500"
    }


def test_a_new_product(books, tmp_path):
    last = "3rd Wednesday of month, or earlier if closed"
    contracts = f"{{last_trading_day: '{last}', cycles: {{quarterly: {{count: 3}}}}}}"
    files = listed(
        tmp_path, add("wax-futures", f"{{name: Wax, kind: futures, code: WAX, contracts: {contracts}}}")
    )
    (product,) = cleared(books, reconcile(books, files), files, tmp_path).values()
    assert (product["code"], product["contracts"]) == ("WAX", yaml.load(contracts, yaml.BaseLoader))
    # Without the earlier file, the code is only not on record.
    assert reconcile(books, files[1:]).breaks == []


def test_the_summary_counts_what_was_checked_and_what_was_not(books, usual):
    others = (f"FUT_{code}_310630,203106,,1,,17,x" for code in ("PWA", "PWB", "TIN"))
    found = reconcile(books, [with_rows(usual[1], *others)])
    assert found.breaks == []
    # Four Lamp futures, six oil futures, six Lamp options, and four for each of six shares.
    assert count_of(found, "reconcile.checked-contracts") == 40
    assert count_of(found, "reconcile.aside-not-on-record") == found.set_aside["products not on record"] == 1
    (line,) = (each for each in found.notices if each.code == "reconcile.other-venue")
    assert line.parameters == {"venue": "Power Exchange", "codes": ["PWA", "PWB"]}


def test_the_command_writes_a_draft_that_validates_and_clears_the_row(tmp_path):
    folder, draft = tmp_path / "files", tmp_path / "draft.yaml"
    folder.mkdir()
    for file in listed(tmp_path, width(NEAR, 8, 12)):
        (folder / file.name).write_bytes(file.data)
    asked = "reconcile", folder, "--rulebooks", BEACON
    (found,) = rows(*asked, "--draft", draft, status=1)
    assert (found["date"], found["kind"]) == (DAY, "suspected amendment")
    assert (found["rule"], found["value"], found["unexplained"]) == (f"{NEAR}.each_side", "12", "0")
    assert run("validate", draft, "--rulebooks", BEACON).status == 0
    text = draft.read_bytes()
    assert (run(*asked, "--draft", draft).status, draft.read_bytes()) == (2, text)
    again = run(*asked, "--with", draft, "--draft", tmp_path / "nothing.yaml")
    assert (again.status, (tmp_path / "nothing.yaml").exists()) == (0, False)
