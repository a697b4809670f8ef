"""Agreement and behaviour checks, and the verdicts on the sample proposals."""

import re

import pytest

from support import SHARED, as_json, change, needs_shared, proposal, rows, run, write

LAST_DAY = "1 business day before sq_day"
SQ_DAY = "2nd Friday of month, or earlier if closed"
BASE_VALUE = "close rounded to nearest interval, ties up"
MINI = "topix-mini-futures.contracts"
NEAR = "nikkei225-options.strikes.near"


def findings(*files, status=1):
    return as_json("validate", *files, status=status)


def test_the_shipped_rulebooks_are_sound_and_every_rule_is_reached():
    assert findings("--strict", status=0) == []
    assert rows("test", "--strict") == []


@needs_shared
@pytest.mark.parametrize(
    ("name", "codes", "said"),
    [
        ("wider-ladder", [], "Sound|0 errors"),
        ("more-contracts", [], "Sound|0 errors"),
        ("trigger-forgotten", ["warning late-trigger"], "added only when a side is down to 23"),
        ("on-a-holiday", ["warning closed-date"], "2027-03-22 is not a business day"),
        ("period-forgotten", ["error period-disagrees"], "trade for 1 year 3 months, not 9 months"),
        ("stale", ["error stale-was"] * 2, "has been 24 since 2026-02-16, not 16.*2026-02-16.yaml:"),
        ("collides-with-later", ["error collision"] * 2, "2026-02-16 expects .* to be 16.*2026-02-16.yaml:"),
        ("misspelt", ["error unknown-rule"], "Did you mean 'strikes.near.each_side'"),
        ("changes-nothing", ["error no-change"], "is already 24"),
        ("same-rule-twice", ["error changed-twice"], "twice.yaml:13:11.*twice.yaml:5:11"),
        ("impossible-date", ["error bad-value"], "'2027-17-03' is not a date"),
        ("words-for-number", ["error bad-value"], "in digits"),
        ("no-citation", ["error no-citation"] * 2, "Add 'cite:'"),
    ],
)
def test_the_sample_proposals_get_their_verdicts(name, codes, said):
    file, status = SHARED / "proposals" / f"{name}.yaml", int(any("error" in code for code in codes))
    found = [each for each in findings(file, status=status) if each["code"] != "past-date"]
    assert [f"{each['severity']} {each['code']}" for each in found] == codes
    assert all(each["file"] == str(file) and each["mend"] for each in found)
    assert re.search(said, run("validate", file).words)


@pytest.mark.parametrize(
    ("changes", "code", "witness"),
    [
        (change(f"{MINI}.total", 3, 4), "total-disagrees", None),
        (
            change(f"{MINI}.cycles.quarterly.period", "9 months", "1 year"),
            "period-disagrees",
            "2047-12 would trade",
        ),
        (
            change("nikkei225-mini-options.contracts.cycles.friday.period", "5 or 6 weeks", "5 weeks"),
            "period-disagrees",
            "would trade",
        ),
        (
            change("nikkei225-mini-options.contracts.cycles.wednesday.period", "4 weeks", "4 or 5 weeks"),
            "period-disagrees",
            "would trade",
        ),
        (change(f"{NEAR}.top_up_at", 23, 24), "trigger-too-high", None),
        (
            change(f"{MINI}.last_trading_day", LAST_DAY, "3rd day of month"),
            "closed-day",
            "2047-03, 2047-03-03",
        ),
        (
            change(f"{MINI}.last_trading_day", LAST_DAY, "1 business day after sq_day"),
            "out-of-order",
            "2047-03",
        ),
        (
            change(
                f"{MINI}.next_contract_starts",
                "1 business day after last_trading_day",
                "3 business days after last_trading_day",
            ),
            "count-not-met",
            "on 2047-03-08",
        ),
        (change(f"{MINI}.sq_day", SQ_DAY, "5th Friday of month"), "rule-fails", "month = "),
        (
            "- {repeal: nikkei225-mini-options.contracts.cycles.wednesday.gives_way_to, cite: x}",
            "same-last-day",
            "nikkei225-mini-options 20",
        ),
        (
            "- {repeal: nikkei225-mini-options.contracts.cycles.friday.skip, cite: x}",
            "same-last-day",
            "2047-",
        ),
        (f"- {{add: {MINI}.cycles.quarterly.skip, now: yes, cite: x}}", "count-not-met", "on 2047-03-01"),
        (f"- {{repeal: {MINI}.sq_day, cite: x}}", "repeal-in-use", None),
        (
            "- {move: topix-futures, contract: 2047-03, last_trading_day: 2047-03-07, cite: x}",
            "no-change",
            "2047-03",
        ),
        (change("topix-futures.code", "TPX", 225), "bad-value", None),
        (
            change("topix-options.strikes.base_value", BASE_VALUE, "close rounded to nearest 10"),
            "bad-value",
            "gives 10,110",
        ),
        ("- {closed: 2047-02-28, cite: x}", "changes-the-past", "2047-02-28"),
        (
            "- {move: topix-futures, contract: 2047-03, last_trading_day: 2047-02-27, cite: x}",
            "changes-the-past",
            "2047-03",
        ),
        (
            "- {move: topix-futures, contract: 2047-04, last_trading_day: 2047-04-10, cite: x}",
            "unknown-name",
            "2047-04",
        ),
    ],
)
def test_faults_are_reported_in_the_proposal_with_a_witness(tmp_path, changes, code, witness):
    file = proposal(tmp_path, changes)
    found = next(each for each in findings(file) if each["code"] == code)
    assert (found["file"], found["severity"]) == (str(file), "error")
    assert witness in found["witness"] if witness else found["see_also"]


def test_changed_terms_of_a_trading_contract_are_a_warning(tmp_path):
    file = proposal(tmp_path, change(f"{MINI}.last_trading_day", LAST_DAY, "2 business days before sq_day"))
    (found,) = findings(file, status=0)
    assert (found["code"], found["line"]) == ("terms-change", 7)
    assert (
        found["witness"]
        == "topix-mini-futures 2047-03: its last trading day moves from 2047-03-07 to 2047-03-06"
    )
    assert run("validate", "--strict", file).status == 1


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (change("topix-options.multiplier", "10,000", "5,000"), "changes the multiplier of contracts"),
        ("- {repeal: topix-options, cite: x}", "ends contracts that already trade"),
    ],
)
def test_resizing_or_ending_trading_contracts_is_a_warning(tmp_path, changes, said):
    (found,) = findings(proposal(tmp_path, changes), status=0)
    assert said in found["message"]


def test_a_closed_day_is_one_warning_that_names_the_products(tmp_path):
    (found,) = findings(proposal(tmp_path, "- {closed: 2047-03-15, cite: Invented notice}"), status=0)
    assert "It affects nikkei225-mini-options, djia-futures" in found["message"]


def test_all_findings_come_in_one_run(tmp_path):
    changes = (
        change(f"{NEAR}.interval", 125, 0) + change(f"{MINI}.total", 3, 4) + change("topix-options.cod", 1, 2)
    )
    changes += change("jpx400-options.strikes.far.each_side", 7, 9)
    found = [(each["line"], each["code"]) for each in findings(proposal(tmp_path, changes, "2047-03-02"))]
    assert found == [
        *((3, "closed-date"), (7, "bad-value"), (11, "total-disagrees")),
        *((13, "unknown-rule"), (18, "stale-was"), (19, "late-trigger")),
    ]


def test_two_sound_proposals_can_collide(tmp_path):
    files = [proposal(tmp_path, change(f"{NEAR}.interval", 125, now), name=f"{now}.yaml") for now in (50, 25)]
    assert [findings(file, status=0) for file in files] == [[], []]
    (found,) = findings(*files)
    assert (found["code"], found["file"], found["see_also"]) == (
        "collision",
        str(files[0]),
        f"{files[1]}:6:10",
    )


def test_a_failed_example_is_an_error_but_does_not_stop_answers(tmp_path):
    file = proposal(tmp_path, change("jpx400-options.strikes.initial.each_side", 8, 2))
    example = "examples:\n- {name: Five, ladder: jpx400-options, input: {close: 30000},"
    example += " expected: 29000 to 31500 by 500}"
    write(file, file.read_text() + example)
    (found,) = (each for each in findings(file) if each["severity"] == "error")
    assert (found["code"], found["line"]) == ("example-fails", 10)
    assert "the rules give 29,000 to 31,000 by 500" in found["message"]
    assert rows("test", file, status=1)[0]["result"] == "failed"
    assert len(rows("ladder", "jpx400-options", "--close", 30000, "--on", "2047-03-01", "--with", file)) == 5


def test_rules_and_bands_that_no_example_reaches_are_named(tmp_path):
    fee = """
        - add: topix-options.fee
          now: {inputs: {lots: number}, by: lots, bands: [{below: 10, then: 5}, {from: 10, then: 4}]}
          cite: Invented Rules, Rule 1
    """
    file = proposal(tmp_path, fee)
    assert [(row["rule"], row["detail"]) for row in rows("test", file)] == [
        ("topix-options.fee", "the whole rule")
    ]
    write(
        file,
        file.read_text() + "examples:\n- {name: Few, rule: topix-options.fee, input: {lots: 1}, expected: 5}",
    )
    assert [row["detail"] for row in rows("test", "--strict", file, status=1)] == ["the band from 10"]


def test_nothing_is_answered_from_rulebooks_with_an_error(my_rules):
    assert run("products", "--rulebooks", my_rules).status == 0
    revision = my_rules / "2026-02-16.yaml"
    revision.write_text(revision.read_text().replace("was: 16", "was: 17"))
    ran = run("contracts", "djia-futures", "--rulebooks", my_rules)
    assert (ran.status, ran.out) == (1, "")
    assert f"{revision}:8:10: error [stale-was]" in ran.err


def test_a_stale_table_is_shown_where_it_differs(tmp_path):
    bands = "[{below: 1000, then: 0}, {from: 1000, below: 1500, then: 500},"
    bands += " {from: 1500, below: 2000, then: 800}, {from: 2000, then: 900}]"
    stale = change("topix-options.strikes.wide.range", f"{{by: quarter_end_close, bands: {bands}}}", 0)
    (found,) = findings(proposal(tmp_path, stale))
    assert (
        "from 2,000: 1000' since 2023-11-11, not '...quarter_end_close from 2,000: 900'" in found["message"]
    )


def test_a_closure_on_an_expired_contracts_sq_day_asks_for_new_days(tmp_path):
    found = findings(proposal(tmp_path, "- {closed: 2047-03-08, cite: Invented notice}", "2047-03-08"))
    assert "An expired contract's SQ day would be closed" in " ".join(each["message"] for each in found)


@pytest.mark.parametrize(
    ("day", "first"), [("2020-06-03", "start on 2023-11-11"), ("2024-06-03", "from 2025-04-01")]
)
def test_a_proposal_before_the_record_is_told_the_first_date(tmp_path, day, first):
    found = findings(proposal(tmp_path, change(f"{MINI}.total", 3, 4), day))
    assert [first in each["message"] for each in found if each["severity"] == "error"] == [True]


def test_a_back_dated_proposal_answers_for_the_later_examples_that_it_spoils(tmp_path):
    file = proposal(tmp_path, change(f"{NEAR}.interval", 125, 100), "2025-06-02")
    assert {each["file"] for each in findings(file) if each["code"] == "example-fails"} == {str(file)}


@pytest.mark.parametrize(
    "changes",
    [
        "- {add: topix-options.contracts.cycles.wednesday, now: {count: 1, period: 1 week}, cite: x}\n"
        + change("topix-options.contracts.total", 19, 20),
        "- {add: tea-options, cite: x, now: {name: Tea, like: [index-options], multiplier: 100,\n"
        "   contracts: {cycles: {quarterly: {count: 3}}}, strikes: {initial: {interval: 50, each_side: 3},\n"
        "   near: {interval: 50, each_side: 3, top_up_at: 2}}}}",
    ],
)
def test_a_new_cycle_or_product_needs_only_what_is_new_about_it(tmp_path, changes):
    assert findings(proposal(tmp_path, changes), status=0) == []
