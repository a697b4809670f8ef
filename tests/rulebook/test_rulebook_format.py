"""The rulebook format: raw values, every form of change, errors, files as Notepad saves them, and limits."""

import re
import textwrap
from datetime import date, time
from decimal import Decimal

import pytest

import kisoku
from kisoku import limits
from kisoku.rulebook.findings import Document
from support import ROOT, change, proposal, run

MANUAL = (ROOT / "docs" / "rulebook-format.md").read_text(encoding="utf-8")
SAMPLES = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
MARCH, APRIL, MAY = "2047-03-01", "2047-04-01", "2047-05-01"
WIDTH = "nikkei225-options.strikes.near.each_side"
FARM = """
    shared:
      base: {fee: 1, levy: 1}
      dear: {like: [base], fee: 2}
      plain: {like: [base], duty: 3}
    products:
      rice: {name: Rice, like: [dear, plain]}
      beans: {name: Beans, like: [base], levy: 5}
"""


def file(body, day=MARCH, name=None):
    """The body starts on line 5."""
    head = f"format: 1\ntitle: Invented\neffective: {day}\ncite: Invented Rules\n"
    return Document(name or f"{day}.yaml", head + textwrap.dedent(body).lstrip("\n"))


def changes(*entries, day=APRIL, name=None):
    """One to a line, from line 6."""
    return file("changes:\n" + "".join(f"- {{{entry}, cite: Notice}}\n" for entry in entries), day, name)


def product(*lines):
    """One to a line, from line 8."""
    return file("products:\n  tea:\n    name: Tea\n" + "".join(f"    {line}\n" for line in lines))


def value(path, *files, on=MAY):
    return kisoku.load(proposals=files).evaluate(path, on=on)


def found(*files):
    # The invented products are bare on purpose.
    findings = (each for each in kisoku.validate(files) if each.code != "incomplete-product")
    return [(finding.code, finding.file, finding.line) for finding in findings]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample[:40])
def test_the_manuals_samples_are_sound(sample):
    files = [
        Document("sample", sample)
        if sample.startswith("format")
        else file(f"changes:\n{sample}", "2027-02-01")
    ]
    files += [Document("first", SAMPLES[0])] * ("postpone" in sample)
    assert [
        str(each)
        for each in kisoku.validate(files)
        if each.code not in ("past-date", "terms-change", "incomplete-product")
    ] == []


def test_the_manual_states_the_limits():
    names = """YAML_DEPTH YAML_NODES PRODUCTS RULES_PER_PRODUCT SHARED_SETS PATH_PARTS TABLE_BANDS
        EXPRESSION_CHARACTERS EXPRESSION_DEPTH RULE_CALL_DEPTH RULE_STEPS NUMBER_DIGITS BUSINESS_DAY_STEPS
        CONTRACTS_PER_CYCLE STRIKES_EACH_SIDE"""
    real = [limits.RULEBOOK_FILE_BYTES // limits.MEGABYTE, *(getattr(limits, name) for name in names.split())]
    assert re.findall(r"\| ([0-9,]+) \|\n", MANUAL.split("## Limits")[1]) == [f"{limit:,}" for limit in real]


def test_values_are_read_as_written():
    rules = product("a: 15:15", "b: 0.1", "c: 09", "code: NO", "d: 1,000", "e: 010", "f: &x 7", "g: *x")
    values = [value(f"tea.{name}", rules) for name in ("a", "b", "c", "code", "d", "e", "g")]
    assert values == [time(15, 15), Decimal("0.1"), 9, "NO", 1000, 10, 7]


@pytest.mark.parametrize(
    ("line", "code", "column", "words"),
    [
        ("a: [1,000]", "yaml", 11, "cut in two"),
        ("a: {value: 2,500}", "yaml", 18, "cut in two"),
        ("a: {value: 1, cite: Rules, Rule 2}", "unknown-key", 32, "put quotes around"),
        ("cite: Notice #12", "yaml", 18, "this number would be lost"),
        ("name: Again", "repeated-key", 5, "given twice"),
        ("a: !!float 1", "yaml", 8, "no tags"),
        ("a: *nothing", "yaml", 8, "refers to nothing"),
        ("a: 1\u200b0", "yaml", 9, "U+200B"),
        ("\u3000grade: assumed", "yaml", 5, "full-width"),
        ("a\uff1a1", "yaml", 6, "full-width"),
        ("strikes: {special_underlyings: [7203 7267]}", "wrong-type", 37, "Put a comma between"),
        ("strikes: {special_underlyings: [7203, 7203]}", "bad-value", 43, "in the list twice"),
        ("contracts: {next_contract_starts: {unknown: x}}", "bad-value", 49, "cannot be unknown"),
        ("a:", "missing-key", 7, "has no value"),
        ("a: {value: 1, note: x}", "wrong-shape", 19, "not one rule"),
        ("about: Green tea", "unknown-key", 5, "cannot be the name of a rule"),
        ("tick_sise: 5", "unknown-key", 5, "Did you mean 'tick_size'?"),
        ("code: {value: T, inputs: {a: number}}", "unknown-key", 22, "would have no effect"),
        ("contracts: {inputs: {a: number}, total: 1}", "unknown-key", 17, "would have no effect"),
        ("like: {unknown: Not published}", "bad-value", 21, "cannot be unknown"),
        ("like: [index-option]", "unknown-name", 12, "Did you mean 'index-options'?"),
    ],
)
def test_a_fault_of_form_has_its_line_and_column(line, code, column, words):
    finding = kisoku.validate(product(line))[0]
    assert (finding.code, finding.line, finding.place.column) == (code, 8, column)
    assert words in str(finding)


@pytest.mark.parametrize("now", ["thirty-two", "32 strikes", "3,2", "3 2", "1e2"])
def test_the_error_text_names_the_file_and_underlines(tmp_path, now):
    path = proposal(tmp_path, change(WIDTH, 24, now))
    ran = run("validate", path)
    assert ran.status == 1
    assert ran.out.startswith(f"{path}:7:10: error [bad-value]\n")
    assert f"\n  '{now}' is not a number.\n" in ran.out
    assert f"7 |     now: {now}\n       |          {'^' * len(now)}\n  To fix: Write it in digits" in ran.out


def test_full_width_codes_are_read_as_plain_ones():
    assert value("tea.code", product("code: \uff12\uff12\uff15")) == "225"


def test_the_heading_is_checked():
    text = changes("add: topix-futures.fee, now: 1").text
    assert found(Document("a", text.replace("format: 1", "format: 2\nnovelty: x"))) == [
        ("newer-format", "a", 1)
    ]
    assert found(Document("a", text.replace("2047", "0247"))) == [("bad-value", "a", 3)]
    assert found(Document("a", text + "---\n" + text)) == [("yaml", "a", 8)]


def test_a_set_beats_the_sets_that_it_is_like():
    assert [value(path, file(FARM)) for path in ("rice.fee", "rice.duty", "beans.fee", "beans.levy")] == [
        2,
        3,
        1,
        5,
    ]


def test_like_can_change():
    files = file(FARM), changes("rule: beans.like, was: [base], now: [dear]")
    assert (value("beans.fee", *files, on=MARCH), value("beans.fee", *files)) == (1, 2)


def test_a_shared_change_warns_of_each_product_that_it_passes_by():
    shared = (
        "rule: shared.index-options.contracts.settlement_day, was: 1 business day after sq_day, now: sq_day"
    )
    assert "not-reached" not in [code for code, *_ in found(changes(shared))]
    passed = kisoku.validate(
        changes(
            shared.replace("index-options", "index-futures").replace(
                "settlement_day, was: 1 business day after sq_day, now: sq_day",
                "sq_day, was: 1 business day after last_trading_day, now: last_trading_day",
            )
        )
    )
    assert any("does not apply to topix-futures" in finding.message for finding in passed)
    both = changes("rule: shared.base.levy, was: 1, now: 2", "rule: beans.levy, was: 5, now: 6")
    assert found(file(FARM), both) == []
    (typo,) = kisoku.validate(changes("add: shared.index-option.fee, now: 1"))
    assert (typo.code, typo.mend) == ("not-reached", "Did you mean 'shared.index-options'?")


def test_an_inherited_rule_is_repealed_for_one_product_and_can_come_back():
    files = file(FARM), changes("repeal: beans.levy")
    assert value("rice.levy", *files) == 1
    with pytest.raises(kisoku.NotOnRecord, match="repealed"):
        value("beans.levy", *files)
    assert value("beans.levy", *files, changes("add: beans.levy, now: 9", day=MAY)) == 9


def test_a_repealed_rule_of_ones_own_blocks_no_later_shared_one():
    own = changes("add: beans.toll, now: 1", day="2047-03-04"), changes("repeal: beans.toll")
    assert value("beans.toll", file(FARM), *own, changes("add: shared.base.toll, now: 4", day=MAY)) == 4


def test_a_cycle_can_be_repealed_and_added_again():
    cycle, total = "topix-mini-futures.contracts.cycles.quarterly", "topix-mini-futures.contracts.total"
    again = changes(f"repeal: {cycle}", f"add: {cycle}, now: {{count: 2}}", f"rule: {total}, was: 3, now: 2")
    books = kisoku.load(proposals=again)
    listed = {
        on: [row.contract for row in books.contracts("topix-mini-futures", on=on)]
        for on in (MAY, "2047-07-01")
    }
    # Lowering a count delists nothing.
    assert listed == {MAY: ["2047-06", "2047-09", "2047-12"], "2047-07-01": ["2047-09", "2047-12"]}


def test_a_rule_becomes_a_group_by_repeal():
    assert (
        value("rice.duty.low", file(FARM), changes("repeal: rice.duty", "add: rice.duty, now: {low: 8}")) == 8
    )


@pytest.mark.parametrize(
    ("entries", "code"),
    [
        (["add: rice.duty.low, now: 1"], "already-exists"),
        (["add: topix-futures.kind, now: options"], "already-exists"),
        (["add: topix-futures.contracts, now: 1"], "unknown-key"),
        (["add: rice.a.B c, now: 1"], "unknown-key"),
        (["repeal: rice."], "bad-value"),
        (["add: rice.cite, now: 1"], "unknown-key"),
        (["add: rise.toll, now: 1"], "missing-rule"),
        (["add: shared.unused.levy, now: 1 +"], "syntax"),
        ([f"rule: {WIDTH}, was: 16, now: 32"], "stale-was"),
        (["rule: rice.fee, was: 2.0, now: (2)"], "no-change"),
        (["rule: topix-futures.contracts, was: 1, now: 2"], "unknown-rule"),
        (["rule: rice.fee, was: 2, now: 3", "repeal: rice"], "changed-twice"),
        (["repeal: rice.fee", "rule: rice.fee, was: 2, now: 3"], "unknown-rule"),
        (["repeal: shared.dear"], "repeal-in-use"),
        (["repeal: calendars.taiwan"], "repeal-in-use"),
        (["closed: 2047-04-02", "open: 2047-04-02"], "changed-twice"),
        (["closed: 2047-04-06"], "no-change"),
        (["closed: 2047-03-05"], "changes-the-past"),
        (["closed: 2047-04-02, calendar: osaka.days"], "bad-value"),
        (["closed: 2047-04-02, calendar: kobe"], "unknown-rule"),
        (["move: topix-futures.contracts, contract: 2047-06, sq_day: 2047-06-17"], "bad-value"),
        (["postpone: 2047-04-02, to: 2047-05-01"], "unknown-rule"),
        (["postpone: 2047-03-01, to: 2047-05-01"], "changes-the-past"),
    ],
)
def test_an_odd_change_is_refused_where_it_stands(entries, code):
    assert (code, f"{APRIL}.yaml", 5 + len(entries)) in found(file(FARM), changes(*entries))


@pytest.mark.parametrize(
    "section",
    ["names: {rice.fee: Handling fee}", "price_units: {rice: yen}", "terms: {paddy: {means: Raw rice.}}"],
)
def test_a_proposal_may_only_describe_rules(section):
    assert found(file(FARM), file(section, day=APRIL)) == []


def test_products_that_share_a_rule_each_run_it_with_their_own_rules():
    shared = changes(
        "add: shared.base.total, now: fee + levy",
        "add: shared.base.toll, now: if 2 > 1 then not on record else 1",
    )
    books = kisoku.load(proposals=[file(FARM), shared])
    # Rice has a fee of 2 and a levy of 1. Beans have a fee of 1 and a levy of 5.
    assert [books.evaluate(f"{name}.total", on=MAY) for name in ("rice", "beans")] == [3, 6]
    for name in ("rice", "beans"):
        with pytest.raises(kisoku.NotOnRecord, match=f"{name}.toll"):
            books.evaluate(f"{name}.toll", on=MAY)


def test_proposals_build_on_one_another_or_collide():
    first = changes("rule: rice.fee, was: 2, now: 3")
    assert value("rice.fee", changes("rule: rice.fee, was: 3, now: 4", day=MAY), first, file(FARM)) == 4
    rival = changes("rule: rice.fee, was: 2, now: 4", name="rival")
    (clash,) = kisoku.validate([file(FARM), first, rival])
    assert (clash.code, clash.file, clash.others[0][1].document.name) == ("collision", first.name, "rival")


def test_a_postponed_revision_waits():
    notice = changes(f"postpone: {APRIL}, to: {MAY}", day="2047-03-04")
    files = file(FARM), changes("rule: rice.fee, was: 2, now: 3"), notice
    assert [value("rice.fee", *files, on=on) for on in ("2047-04-30", MAY)] == [2, 3]
    assert found(*files, changes(f"postpone: 2047-03-04, to: {MAY}", day=MARCH, name="x")) == [
        ("bad-value", "x", 6)
    ]


def test_an_adopted_postponement_does_not_quietly_move_a_new_proposal(my_rules):
    folder = next(my_rules.rglob("2026-02-16.yaml")).parent
    for each in (file(FARM, APRIL), changes(f"postpone: {APRIL}, to: {MAY}", day=MARCH)):
        (folder / each.name).write_text(each.text, encoding="utf-8")
    (finding,) = kisoku.validate(changes("add: topix-futures.fee, now: 1", name="new"), rulebooks=my_rules)
    assert (finding.code, finding.file) == ("collision", "new")


def test_notices_move_a_contracts_days():
    def days(*files):
        (june,) = (
            c
            for c in kisoku.load(proposals=files).contracts("topix-futures", on=MAY)
            if c.contract == "2047-06"
        )
        return june.last_trading_day, june.sq_day

    # The second Friday is the 14th.
    closed = changes("closed: 2047-06-14")
    assert days(closed) == (date(2047, 6, 12), date(2047, 6, 13))
    assert days(closed, changes("open: 2047-06-14", day=MAY)) == (date(2047, 6, 13), date(2047, 6, 14))
    moved = changes("move: topix-futures, contract: 2047年06月, sq_day: 2047/6/17")
    assert days(moved) == (date(2047, 6, 14), date(2047, 6, 17))


CLEAN = f"""\
format: 1
title: 権利行使価格の拡大
effective: 2047-03-01
changes:
  - rule: {WIDTH}
    was: 16
    now: 32
    cite: 施行規則 第10条
  - add: topix-futures.fee
    now: 1,000 * rat
    cite: 施行規則 第11条
"""
VARIANTS = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": CLEAN.encode("utf-16-be"),
    "code page 932": CLEAN.replace("\n", "\r\n").encode("cp932"),
    "trailing blanks": CLEAN.replace("\n", " \t\n").encode(),
    "trailing full-width space": CLEAN.replace("16\n", "16\u3000\n").encode(),
    "tab after a colon": CLEAN.replace(": ", ":\t").encode(),
    "full-width digits": re.sub(r"(?<!format: )[0-9]", lambda d: chr(ord(d[0]) + 0xFEE0), CLEAN).encode(),
    "end markers": (CLEAN + "...\n---\n").encode(),
    "no last newline": CLEAN.rstrip().encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, variant):
    (tmp_path / "p.yaml").write_bytes(VARIANTS[variant])
    findings = kisoku.validate(tmp_path / "p.yaml")
    places = [(each.code, each.line, each.place.column) for each in findings if each.severity == "error"]
    assert places == [("stale-was", 6, 10), ("unknown-name", 10, 18)]
    assert findings[0].place.document.lines[1].split()[1] == "権利行使価格の拡大"


def test_pasted_text_reads_the_same_and_tabs_are_named():
    assert found(Document("p", "\ufeff" + CLEAN.replace("\n", "\r\n"))) == found(Document("p", CLEAN))
    assert found(Document("p", "---\n" + CLEAN))[0] == ("stale-was", "p", 7)
    (tab,) = kisoku.validate(Document("p", CLEAN.replace("    was", "\twas")))
    assert (tab.line, tab.mend) == (6, "Indent with spaces, not tabs.")


BOMB = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
PAST_A_LIMIT = {
    "2 MB": lambda: file("#" * 2_100_000),
    "30 levels": lambda: file("a: " + "[" * 100_000),
    "30 levels.": lambda: file("a: " + "[" * 31 + "]" * 31),
    "50,000 values": lambda: file("a0: &a0 x\n" + BOMB),
    "50,000 values.": lambda: file(f"a: &a {'x' * 500_000}\nb: [*a, *a, *a, *a, *a]"),
    "1,000 products": lambda: file("products:\n" + "".join(f"  p{n}: {{name: P}}\n" for n in range(1001))),
    "1,000 products,": lambda: changes(*(f"add: p{n}.name, now: P" for n in range(1000))),
    "2,000 rules": lambda: product(*(f"r{n}: 1" for n in range(2000))),
    "50 shared sets": lambda: product(f"like: [{', '.join(f's{n}' for n in range(51))}]"),
    "12 parts": lambda: changes(f"add: topix-futures{'.a' * 12}, now: 1"),
    "500 bands": lambda: product(f"a: {{by: 1, bands: [{'{then: 1}, ' * 501}]}}"),
    "4,000 characters": lambda: product("a: " + "x" * 4001),
    "40 levels": lambda: product("a: " + "(" * 1500 + "1" + ")" * 1500),
    "12 deep": lambda: product(*(f"r{n}: r{n + 1}" for n in range(12)), "r12: 1"),
    "20,000 steps": lambda: product(*(f"r{n}: " + " + ".join([f"r{n + 1}"] * 9) for n in range(9)), "r9: 1"),
    "24 digits": lambda: product("a: " + "1" * 25),
    "50 errors": lambda: product(*(f"r{n}: q" for n in range(60))),
    "limit of 200": lambda: changes(
        "rule: topix-mini-futures.contracts.cycles.quarterly.count, was: 3, now: 201"
    ),
    "limit of 1,000": lambda: changes(f"rule: {WIDTH}, was: 24, now: 1001"),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_refusal_names_its_limit(limit):
    findings = kisoku.validate(PAST_A_LIMIT[limit]())
    assert any(finding.code == "limit" and limit in finding.message for finding in findings)
