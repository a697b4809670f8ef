"""Each kind of amendment, drafted with the forms alone. All are invented."""

import pytest

import kisoku
from kisoku.rulebook.findings import Document
from support import SHARED
from visitor import Visitor

DAY = "2027-03-01"
PUT = "Put in the draft"
NEAR, FAR = "Near ladder", "Far ladder"
MONTHS = "January February March April May June July August September October November December"


def form(tab, name, chosen, typed, within=""):
    """Opens a form from the list of drafts or from a draft, and fills it in."""
    tab.press(name).choose(chosen).fill(typed, within)
    if "This starts a new draft" in tab.text:
        tab.fill({"Effective date": DAY})
    return tab


def rule(tab, product, name, typed):
    return form(tab, "Change a rule", {"Product": product, "Rule": name}, typed)


def wider(tab, product, width):
    return form(tab, "Change a strike ladder", {"Product": product}, {"Strikes on each side": width}, NEAR)


def citation_only(tab):
    chosen = {"Product": "Nikkei 225 Options", "Rule": "Strikes on each side, near ladder"}
    form(tab, "Change a citation", chosen, {"Citation": "Enforcement Rules, Rule 11(4)(1)b and c"}).press(PUT)


def daily_expiries(tab):
    for day in ("Monday", "Tuesday", "Thursday"):
        typed = {
            "Weekday": day,
            "If that day is closed": "List no contract that week",
            "Number of contracts": 2,
        }
        form(tab, "Add a cycle of contracts", {"Product": "Nikkei 225 mini Options"}, typed)
        tab.fill({earlier: False for earlier in ("monday", "tuesday") if f"2 {earlier}" in tab.text}).press(
            PUT
        )


def end_of_month(tab):
    typed = {"In certain months": True, **dict.fromkeys(MONTHS.split(), True), "Number of contracts": 3}
    typed |= {"SQ day": "last business day of month", "Name of the cycle": "End of month"}
    form(tab, "Add a cycle of contracts", {"Product": "TOPIX Options"}, typed).press(PUT)


def interval_by_index_level(tab):
    for ladder in ("far", "initial"):
        rule(tab, "Nikkei 225 Options", f"Strike interval, {ladder} ladder", {}).press(
            "Make it a table of bands"
        )
        tab.fill({"Bands by": "close", "Upper edge, row 1": 50000, "Then, row 2": 500}).press(PUT)


def new_contracts_only(tab):
    typed = {"New value": "2 business days after sq_day", "Applies to": "New contracts only"}
    rule(tab, "mini-TOPIX Futures", "Final settlement day", typed).press(PUT)


def new_futures(tab):
    typed = {"Name of the new product": "micro-TOPIX Futures", "Short name": "topix-micro-futures"}
    typed |= {"Multiplier": 100, "Citation": "Business Regulations, Rule 7(1)(1)"}
    form(tab, "List a new product", {"Copy the rules of": "Nikkei 225 micro Futures"}, typed).press(PUT)


def new_tick_band(tab):
    for product in ("Nikkei 225 Options", "Nikkei 225 mini Options"):
        rule(tab, product, "Tick size", {"Citation": "Outline of Specifications for Index Options, I.6(3)"})
        tab.press("Add a row below row 2").fill({"Upper edge, row 2": 3000, "Then, row 3": 10}).press(PUT)


def phased(tab):
    wider(tab, "TOPIX Options", 12).fill({"Title of the draft": "Phased ladder"}).press(PUT)
    wider(tab, "JPX-Nikkei Index 400 Options", 12).fill({"Later start": "2027-06-01"}).press(PUT)


def published(tab):
    wider(tab, "TOPIX Options", 12).press(PUT).fill({"Published on": "2027/1/15"}).press("Save and check")


def share_of_the_close(tab):
    wider(tab, "Nikkei 225 Options", "close * 10% / 125 rounded up to 1").press(PUT)


def sunset(tab):
    rule(tab, "Securities Options", "Price limit rate", {"New value": "30%", "Last day": "2027-06-30"}).press(
        PUT
    )


def third_ladder(tab):
    typed = {"Name of the ladder": "front", "Interval": "12.5", "Strikes on each side": 8}
    typed |= {"On a day that I describe": True}
    typed |= {"First day of the ladder": "2nd Friday of (1 month before month), or earlier if closed"}
    form(tab, "Add a strike ladder", {"Product": "TOPIX Options"}, typed).press(PUT)


# Each kind, with one rule that it changes, a day, and what the rule must then say.
KINDS = {
    citation_only: ("nikkei225-options.strikes.near.each_side", DAY, "Rule 11(4)(1)b"),
    daily_expiries: ("nikkei225-mini-options.contracts.cycles.thursday.skip", DAY, "nominal_date is closed"),
    end_of_month: ("topix-options.contracts.total", DAY, "= 22"),
    interval_by_index_level: ("nikkei225-options.strikes.far.interval", DAY, "close from 50,000: 500"),
    new_contracts_only: ("topix-mini-futures.contracts.settlement_day", DAY, "new contracts"),
    new_futures: ("topix-micro-futures.multiplier", DAY, "= 100"),
    new_tick_band: (
        "nikkei225-mini-options.tick_size",
        DAY,
        "above 300, up to 3,000: 5; price above 3,000: 10",
    ),
    phased: ("jpx400-options.strikes.near.top_up_at", "2027-05-31", "= 7"),
    published: ("topix-options.strikes.near.top_up_at", DAY, "= 11"),
    share_of_the_close: ("nikkei225-options.strikes.near.top_up_at", DAY, "= each_side - 1"),
    sunset: ("securities-options.price_limit_rate", "2027-06-30", "= 30%"),
    third_ladder: ("topix-options.strikes.tiers.front.top_up_at", DAY, "= 7"),
}


def drafted(tab):
    return Document("drafted.yaml", tab.proposal)


def codes(tab):
    return {each.code for each in kisoku.validate(drafted(tab))} - {"past-date"}


def all_that_it_says(books, path):
    days = (*(() if path else ("2027-02-26",)), DAY, "2027-06-01", "2027-07-01")
    # The form lists the cycles that a weekly gives way to in the product's own order.
    rules = {
        (day, row.rule, *sorted(row.value.split(", ")), row.until, row.applies_to)
        for day in days
        for row in books.show(path, on=day)
    }
    return rules, [(heading.day, heading.published) for heading in books.revisions]


@pytest.mark.parametrize("steps", KINDS, ids=lambda steps: steps.__name__)
def test_each_kind_of_amendment_is_drafted_with_forms_alone(client, steps):
    steps(tab := Visitor(client))
    assert codes(tab) == set()
    books, (path, day, says) = kisoku.load(proposals=drafted(tab)), KINDS[steps]
    (row,) = books.show(path, on=day)
    assert says in f"= {row.value} {row.cite} {row.applies_to}"
    sample = SHARED / "proposals" / "sound" / f"{steps.__name__.replace('_', '-')}.yaml"
    if sample.is_file():
        # A copied product also takes the ticks, limits and hours that the sample leaves out.
        part = "topix-micro-futures.contracts" if steps is new_futures else ""
        assert all_that_it_says(books, part) == all_that_it_says(kisoku.load(proposals=sample), part)


def days_of(tab, product, contract):
    (row,) = kisoku.load(proposals=drafted(tab)).contracts(product, on="2027-03-02", contract=contract)
    return [str(day)[5:] for day in (row.last_trading_day, row.sq_day, row.settlement_day) if day]


@pytest.mark.parametrize(
    ("choice", "index", "share"),
    [
        ("Leave them to the rules", ["03-10", "03-11", "03-15"], "03-10"),
        ("Move them all later", ["03-11", "03-15", "03-16"], "03-11"),
    ],
)
def test_closing_an_sq_day_moves_every_contract_at_once(client, choice, index, share):
    """2027-03-12 is the second Friday."""
    tab = form(
        Visitor(client), "Close or open a day", {"Day to close": "2027-03-12"}, {"Citation": "Notice 1"}
    )
    assert "Choose what happens to the contracts" in tab.press(PUT).text
    tab.fill({choice: True}).press(PUT)
    assert codes(tab) == {"terms-change"}
    assert days_of(tab, "topix-futures", "2027-03") == days_of(tab, "nikkei225-options", "2027-03") == index
    assert days_of(tab, "securities-options", "2027-03")[0] == share


def test_a_holiday_is_opened_and_one_contract_is_moved(client):
    tab = form(
        Visitor(client), "Close or open a day", {"Day to close": "2027-03-22"}, {"Citation": "Notice 1"}
    )
    assert "This notice opens it" in tab.text
    chosen, typed = {"Product": "TOPIX Futures", "Contract": "2027-06"}, {"SQ day": "2027-06-14"}
    form(tab.press(PUT), "Move a contract’s days", chosen, typed | {"Citation": "Notice 1"}).press(PUT)
    assert "- open: 2027-03-22" in tab.proposal
    assert days_of(tab, "topix-futures", "2027-06") == ["06-11", "06-14", "06-15"]


def test_repealing_a_cycle_lowers_the_total(client):
    chosen = {"Product": "TOPIX Options", "Rule": "Contracts: cycles: serial"}
    tab = form(Visitor(client), "Repeal a rule", chosen, {"Citation": "Notice 1"}).press(PUT)
    assert tab.value("New value", "Total number of contracts") == "13"  # 19 less 6


def test_a_rule_of_ones_own_is_added_with_its_input(client):
    typed = {"Product": "TOPIX Futures", "Name of the rule": "Trading fee", "Value": "lots * 35"}
    typed |= {
        "Name of input 1": "lots",
        "Kind of input 1": "whole number",
        "Citation": "Invented Rules, Rule 1",
    }
    tab = form(Visitor(client), "Add a rule", {}, typed).press(PUT)
    assert (
        kisoku.load(proposals=drafted(tab)).evaluate("topix-futures.trading_fee", {"lots": 3}, on=DAY) == 105
    )


def test_an_amendment_is_postponed(own, my_rules):
    wider(tab := Visitor(own), "TOPIX Options", 12).fill({"Effective date": "2047-03-01"}).press(PUT)
    (my_rules / "2047-03-01.yaml").write_text(tab.proposal, encoding="utf-8")
    typed = {"Amendment": "2047-03-01 Strike ladder of TOPIX Options", "Its new date": "2047-04-01"}
    tab = form(Visitor(own), "Postpone an amendment", {}, typed | {"Citation": "Notice 1"}).press(PUT)
    books, path = kisoku.load(my_rules, proposals=drafted(tab)), "topix-options.strikes.near.each_side"
    assert [books.evaluate(path, on=day) for day in ("2047-03-29", "2047-04-01")] == [9, 12]


@pytest.mark.parametrize(
    "product", ["TOPIX Options", "Securities Options", "Nikkei 225 mini Options", "DJIA Futures"]
)
def test_a_copy_of_a_product_has_its_contracts_and_no_errors(client, product):
    typed = {"Name of the new product": "Tea", "Citation": "Invented Rules, Rule 1"}
    tab = form(Visitor(client), "List a new product", {"Copy the rules of": product}, typed).press(PUT)
    books = kisoku.load(proposals=drafted(tab))
    source = next(row.product for row in books.products(on=DAY) if row.name == product)
    copy, original = (
        [row.contract for row in books.contracts(each, on="2028-03-01")] for each in ("tea", source)
    )
    assert copy == original != []


def test_a_rule_of_a_new_product_is_changed_where_the_draft_adds_it(client):
    typed = {"Name of the new product": "Tea Options", "Citation": "Invented Rules, Rule 1"}
    tab = form(Visitor(client), "List a new product", {"Copy the rules of": "TOPIX Options"}, typed).press(
        PUT
    )
    wider(tab, "Tea Options", 12).press(PUT)
    rule(tab, "Tea Options", "Tick size", {"Then, row 1": "0.05"}).press(PUT)
    assert "changes:" not in tab.proposal
    temporary = rule(Visitor(client, tab.address), "Tea Options", "Tick size", {"Last day": "2027-06-30"})
    assert "cannot be temporary" in temporary.fill({"Then, row 1": "0.01"}).press(PUT).text
    assert tab.value("Trigger for adding strikes, near ladder") == "11"
    assert (
        str(kisoku.load(proposals=drafted(tab)).evaluate("tea-options.tick_size", {"price": 1}, on=DAY))
        == "0.05"
    )


def test_a_new_product_with_no_contracts_is_never_called_sound(client):
    typed = {"Name of the new product": "Tea Futures", "Citation": "Invented Rules, Rule 1"}
    tab = form(Visitor(client), "List a new product", {"Copy the rules of": "mini-TOPIX Futures"}, typed)
    assert "would have no contracts" in tab.fill({"Number of quarterly": ""}).press(PUT).text
    tab.fill({"Number of quarterly": 3}).press(PUT)
    tab.fill({"Number of quarterly": "", "Trading period of quarterly": "", "Total number": ""})
    assert "Sound" not in tab.press("Save and check").text


def test_bands_leave_no_gap_when_one_is_split_or_removed(client):
    tab = rule(Visitor(client), "Nikkei 225 Options", "Tick size", {"Citation": "Invented Rules, Rule 1"})
    assert "Row 1 has no upper edge" in tab.press("Add a row below row 1").press(PUT).text
    tab.fill({"Upper edge, row 1": 100, "Kind of upper edge, row 1": "below", "Then, row 2": 2}).press(PUT)
    assert (
        "{below: 100, then: 1}\n        - {from: 100, up_to: 300, then: 2}\n        - {above: 300,"
        in tab.proposal
    )
    tab.press("Change the table").press("Remove row 3").press(PUT)
    assert tab.proposal.partition("now:")[2].count("then:") == 2
    assert "{from: 100, then: 2}" in tab.proposal


@pytest.mark.parametrize(
    ("typed", "label", "says"),
    [
        ({"Number of contracts": "two"}, "Number of contracts", "two"),
        ({"Number of contracts": "1.5"}, "Number of contracts", "not a whole number"),
        ({"Weekday": "Wednesday"}, "Name of the cycle", "already has a cycle"),
        ({"Name of the cycle": "quarterly"}, "Name of the cycle", "already in use"),
        ({"Name of the cycle": "月曜"}, "Name of the cycle", "English letters"),
        ({"Citation": " "}, "Citation", "needs a citation"),
        ({"Effective date": "2027-02-30"}, "Effective date", "2027-02-30"),
        ({"Last day": "soon"}, "Last day", "soon"),
    ],
)
def test_a_refusal_stands_beside_its_field_and_loses_nothing(client, typed, label, says):
    given = {"Weekday": "Monday", "Number of contracts": "2", "Trading period": "2 weeks", **typed}
    tab = form(Visitor(client), "Add a cycle of contracts", {"Product": "Nikkei 225 mini Options"}, {})
    tab.fill(given).press(PUT)
    field = tab.field(label)
    assert (
        says
        in next(each for each in tab.page.all("span") if each.get("id") == field.get("aria-describedby")).text
    )
    assert [tab.value(name) for name in given] == [value.strip() for value in given.values()]
    assert "Your drafts" not in Visitor(client).text
