"""Grades and citations: by case, by date and by product."""

import re
from datetime import date
from decimal import Decimal

import pytest

import kisoku
from support import change, proposal, rows, run, write

ADJUSTMENT = "securities-options.strikes.adjustment"
FEE = """\
- add: topix-futures.fee
  now:
    inputs: {lots: whole number, member: yes/no}
    value: lots * 30
    grades:
      - {when: lots > 500, grade: assumed, because: The schedule stops at 500 lots.}
      - {when: lots > 100 and member, grade: observed, because: Seen on members' invoices.}
  cite: Invented Rules, Rule 1
"""


def shown(path, day):
    (row,) = rows("show", path, "--on", day)
    return row


def terms(before, after, unit_before=100, unit_after=100, **more):
    return dict(
        shares_before=before, shares_after=after, unit_before=unit_before, unit_after=unit_after, **more
    )


@pytest.mark.parametrize(
    ("inputs", "grade"),
    [
        ({"lots": 100}, "text"),
        ({"lots": 101, "member": "no"}, "text"),
        ({"lots": 101, "member": "yes"}, "observed"),
        ({"lots": 101}, "observed"),  # that case cannot be ruled out
        ({"lots": 501, "member": "yes"}, "assumed"),
    ],
)
def test_the_first_case_that_holds_gives_the_grade(tmp_path, inputs, grade):
    books = kisoku.load(proposals=proposal(tmp_path, FEE))
    found = books.answer("topix-futures.fee", inputs, on="2047-03-01")
    (step,) = books.explain("topix-futures.fee", inputs, on="2047-03-01")
    assert (found.value, found.grade, step.grade) == (inputs["lots"] * 30, grade, grade)
    for text in (" ".join(found.notices), str(step)):
        assert ("assumed" in text) is ("stops at 500" in text) is (grade == "assumed")


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("lots > 500", "lots + 500", "wrong-type"),
        ("lots > 500", "lost > 500", "unknown-name"),
        ("lots > 500", "fee > 500", "circular"),
        ("grade: assumed", "grade: guessed", "bad-value"),
        (", because: The schedule stops at 500 lots.", "", "missing-key"),
    ],
)
def test_a_faulty_case_is_found(tmp_path, old, new, code):
    assert [each.code for each in kisoku.validate(proposal(tmp_path, FEE.replace(old, new)))] == [code]


@pytest.mark.parametrize(
    ("rule", "inputs", "grade"),
    [
        ("strike", terms(1, 3, strike=1000), "observed"),
        ("strike", terms(4, 1, strike=1000), "public"),
        ("strike", terms(10, 11, strike=1000), "assumed"),
        ("strike", terms(7, 2, strike=1025), "assumed"),
        ("trading_units", terms(4, 1, trading_units=1), "public"),
        ("trading_units", terms(1, 2, trading_units=Decimal("0.25")), "assumed"),
        ("special_setting", terms(4, 1), "public"),
        ("special_setting", terms(10, 1, 1000, 100), "public"),
        ("special_setting", terms(2, 1, 1000, 100), "assumed"),
    ],
)
def test_adjustments_are_graded_by_case(rule, inputs, grade):
    assert kisoku.load().answer(f"{ADJUSTMENT}.{rule}", inputs, on="2026-01-05").grade == grade


def test_a_listing_says_when_a_missing_wednesday_is_assumed():
    # Friday 2028-02-11 is a holiday too, but no Friday contract has that date.
    books = kisoku.load()
    notices = {
        day: [each for each in books.contracts("nikkei225-mini-options", on=day).notices if "assum" in each]
        for day in ("2025-12-16", "2026-11-24", "2026-12-02", "2027-02-16")
    }
    assert notices["2025-12-16"] == notices["2026-11-24"] == notices["2027-02-16"] == []
    (notice,) = notices["2026-12-02"]
    assert "2026-12-30" in notice
    for day, grade in (("2025-12-16", "observed"), ("2026-12-02", "assumed")):
        last = [
            each for each in books.contracts("nikkei225-mini-options", on=day) if each.cycle == "wednesday"
        ]
        assert [step.grade for step in books.explain(last[-1]) if "gives_way" in step.rule] == [grade]


def test_a_listing_names_the_contracts_on_an_assumed_case(tmp_path):
    restate = """\
    - restate: djia-futures.contracts.last_trading_day
      grades: [{when: 3rd Friday of month is closed in hong_kong, grade: assumed, because: Invented.}]
    - restate: petroleum-futures.contracts.last_trading_day
      grades: [{when: month = 2047-06, grade: assumed, because: Invented.}]
    """
    file = proposal(tmp_path, restate)
    assert run("contracts", "djia-futures", "--on", "2047-03-01", "--with", file).status == 0
    ran = run("contracts", "petroleum-futures", "--on", "2047-03-01", "--with", file)
    assert "The listing of petroleum-futures 2047-06 depends on an assumption" in ran.words


@pytest.mark.parametrize("rule", ["earliest_last_day", "strike_check"])
def test_the_five_day_count_is_assumed_before_its_text(rule):
    before, after = (shown(f"jpx400-options.flexible.{rule}", day) for day in ("2024-12-30", "2025-01-06"))
    assert (before["grade"], after["grade"]) == ("assumed", "text")
    assert (before["value"], before["since"]) == (after["value"], after["since"])
    inputs = ("application_day=2024-09-02", "--on", "2024-09-02")
    more = ("strike=100", "additional=yes", "last_trading_day=2024-09-06") if rule == "strike_check" else ()
    assert "five business days" in run("eval", f"jpx400-options.flexible.{rule}", *inputs, *more).err


@pytest.mark.parametrize("day", ["2023-11-13", "2024-12-30", "2025-03-31"])
def test_no_rule_is_text_before_every_document_that_it_cites(day):
    held = {
        "Index Options": "2023-11-11",
        "Operational Rules": "2023-11-11",
        "Enforcement Rules": "2025-01-01",
    }
    held |= {"Business Regulations": "2025-04-01", "Securities Options": "2025-11-17"}
    for row in rows("show", "--on", day):
        dates = [since for title, since in held.items() if title in row["cite"]]
        assert row["grade"] in ("assumed", "unknown") or min(dates, default=day) <= day, row


def test_no_product_cites_another_products_outline():
    books = kisoku.load()
    for product in books.products(on="2026-06-01"):
        own = (
            "Securities" if "securities" in product.product else "Index" if product.kind == "options" else ""
        )
        for row in books.show(product.product, on="2026-06-01"):
            assert set(re.findall(r"Specifications for (\w+) Options", row.cite)) <= {own}, row


def test_a_shared_rule_with_several_citations_is_still_one_rule(tmp_path):
    rule = "flexible.too_soon"
    stricter = change(
        f"shared.flexible-contracts.{rule}",
        "last_trading_day < earliest_last_day",
        "last_trading_day <= earliest_last_day",
    )
    books = kisoku.load(proposals=proposal(tmp_path, stricter))
    for product, cite in (
        ("reit-futures", "Rule 7(1)(1)b and Rule 7(3)"),
        ("reit-options", "Index Options, I.3"),
    ):
        assert cite in books.show(f"{product}.{rule}", on="2047-02-01")[0].cite
        assert books.show(f"{product}.{rule}", on="2047-03-01")[0].cite == "Invented Rules, Rule 1"


def test_no_observation_is_graded_text():
    for row in kisoku.load().show(on="2026-06-01"):
        if re.search(r"\b(seen|in practice|observed)\b", f"{row.value} {row.source.about}", re.IGNORECASE):
            assert row.grade != "text", row
    assert shown("jpx400-options.notes.wide_strikes_allowed", "2026-06-01")["grade"] == "text"


@pytest.mark.parametrize(
    ("rule", "given", "said"),
    [
        ("topix-futures.flexible.latest_last_day", "application_day=2025-03-31", "start on 2025-04-01"),
        ("securities-options.positions.report_due", "reached_on=2019-05-07", "start on 2025-04-01"),
        ("topix-options.contracts.sq_day", "month=2023-10", "start on 2023-11-11"),
        ("topix-options.flexible.earliest_last_day", "application_day=2024-05-07", "before 2025-01-01"),
        ("topix-futures.flexible.latest_last_day", "application_day=2025-04-01", None),
        ("topix-options.contracts.sq_day", "month=2023-11", None),
    ],
)
def test_an_input_from_before_the_rules_gets_a_notice(rule, given, said):
    ran = run("eval", rule, given, "--on", "2026-01-05")
    assert ran.status == 0
    assert said in ran.words if said else " before " not in ran.err


def test_the_unit_of_an_input_is_plain_wherever_it_is_asked_for():
    known = ("trading_unit=10", "listed_securities=2000000", "holders=3000", "tracks_indicator=yes")
    ask = ("eval", "securities-options.selection.trust")
    assert "monthly_volume (number, 0 or more; in securities, not trading units)" in run(*ask, *known).words
    assert "The clause counts" in run(*ask).words
    assert "counted in securities, not trading units" in run(*ask, *known, "monthly_volume=2500").words


def test_a_restatement_keeps_the_value_and_what_it_does_not_mention(tmp_path):
    file = proposal(tmp_path, "- {restate: topix-options.price_limit_step, grade: text}\n")
    assert kisoku.validate(file) == []
    books = kisoku.load(proposals=file)
    before, after = (
        books.show("topix-options.price_limit_step", on=day)[0] for day in ("2047-02-28", "2047-03-01")
    )
    assert (before.grade, after.grade) == ("public", "text")
    assert (after.value, after.cite, after.since) == (before.value, before.cite, before.since)
    assert after.source.authority.endswith("revision of 2047-03-01")


@pytest.mark.parametrize(
    ("entry", "code"),
    [
        ("{restate: topix-options.price_limit_step, grade: public}", "no-change"),
        ("{restate: topix-options.price_limit_stop, grade: text}", "unknown-rule"),
        ("{restate: topix-options.price_limit_step, now: 1}", "unknown-key"),
    ],
)
def test_a_faulty_restatement_is_found(tmp_path, entry, code):
    assert [each.code for each in kisoku.validate(proposal(tmp_path, f"- {entry}\n"))] == [code]


def test_a_later_restatement_leaves_a_proposed_value_with_its_own_citation(tmp_path):
    file = proposal(
        tmp_path, change("shared.index-options.strike_setting_time", "08:00", "07:30"), "2024-06-03"
    )
    (row,) = kisoku.load(proposals=file).show("topix-options.strike_setting_time", on="2026-01-05")
    assert (row.value, row.cite) == ("07:30", "Invented Rules, Rule 1")


def strike_notices(tmp_path, *actions):
    books = kisoku.load()
    days = books.exchange.business_days(date(2026, 2, 10), date(2026, 3, 18))
    closes = write(
        tmp_path / "c.csv", "date,underlying,close\n" + "".join(f"{day},9980,1200\n" for day in days)
    )
    head = "date,underlying,action,ratio\n"
    file = write(tmp_path / "a.csv", head + "".join(f"{day},9980,{terms}\n" for day, terms in actions))
    found = books.strikes("securities-options", closes, actions=file, on="2026-03-19", contract="2026-04")
    return re.findall(r"Strikes of (.*?) depend on an assumption\. \S+\.(\w+) is", "\n".join(found.notices))


@pytest.mark.parametrize(
    ("actions", "assumed"),
    [
        ([("2026-03-02", "split,1:2")], []),
        ([("2026-03-02", "consolidation,2:1")], []),
        ([("2026-03-02", "split,5:6")], [("9980 from 2026-03-02", "strike")]),
        (
            [("2026-03-02", "consolidation,2:1"), ("2026-03-02", "trading_unit,1000 to 100")],
            [("9980 from 2026-03-02", "special_setting")],
        ),
        (
            [("2026-03-02", "split,5:6"), ("2026-03-09", "split,1:2")],
            [("9980 from 2026-03-02", "strike"), ("9980 from 2026-03-09", "trading_units")],
        ),
    ],
)
def test_strikes_say_which_adjustments_are_assumed(tmp_path, actions, assumed):
    assert strike_notices(tmp_path, *actions) == assumed


def test_a_ladder_says_when_it_rests_on_an_assumed_case(tmp_path):
    case = "{when: close > 5000, grade: assumed, because: Invented.}"
    file = proposal(tmp_path, f"- {{restate: shared.index-options.strikes.base_value, grades: [{case}]}}\n")
    books = kisoku.load(proposals=file)
    for close, said in ((5000, False), (5001, True)):
        notices = books.ladder("topix-options", close, on="2047-03-01").notices
        assert any("depend on an assumption" in each for each in notices) is said


def test_a_file_of_inputs_gets_each_notice_once_with_its_lines(tmp_path):
    file = write(tmp_path / "lots.csv", "lots,member\n600,no\n5,no\n700,no\n")
    ran = run(
        "eval", "topix-futures.fee", "--input", file, "--on", "2047-03-01", "--with", proposal(tmp_path, FEE)
    )
    assert ran.words.count("stops at 500") == 1
    assert "Lines 2, 4 of" in ran.words


@pytest.mark.parametrize(("contract", "assumed"), [("2025-03", True), ("2025-06", False)])
def test_the_change_of_ladder_is_assumed_only_where_it_falls_before_its_text(tmp_path, contract, assumed):
    books = kisoku.load()
    days = books.exchange.business_days(date(2024, 10, 1), date(2025, 1, 31))
    lines = "".join(f"{day},{25000 + 40 * number}\n" for number, day in enumerate(days))
    closes = write(tmp_path / "c.csv", "date,close\n" + lines)
    found = books.strikes("jpx400-options", closes, on="2025-01-31", contract=contract)
    assert any(row.rule == "far" and row.listed_on.year == 2024 for row in found)
    assert any("interval_change_date is assumed" in notice for notice in found.notices) is assumed
