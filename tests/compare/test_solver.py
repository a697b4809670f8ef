"""Holds the solver's formulas, and the proofs made from them, to the evaluator."""

import gc
import subprocess
import sys
from decimal import Decimal
from itertools import product
from random import Random

import pytest
import z3

import kisoku
from kisoku.api.common import exact
from kisoku.compare.answers.search import Search
from kisoku.compare.answers.versions import Versions
from kisoku.language.compiled import subterms
from support import ROOT, change, proposal, rows

FJORD = ROOT / "tests" / "exchanges" / "fjord"
INPUTS = (
    "{x: number, n: {type: whole number, at_least: 0}, on_time: yes/no, at: time,"
    " side: {type: text, one_of: [buy, sell]}, due: date, term: month}"
)
NUMBERS = ["-7.5", "-2", "0", "0.25", "1", "2", "2.5", "3", "5", "7.5", "10", "11"]
GRID = [
    {"x": x, "n": n, "on_time": flag, "side": side, "at": at, "due": due, "term": due[:7]}
    for x, n in product(NUMBERS, "0125")
    for flag, side, at, due in (
        ("yes", "buy", "09:00", "2033-01-31"),
        ("no", "buy", "15:00", "2033-02-01"),
        ("no", "sell", "12:00", "2033-02-02"),
        ("yes", "sell", "12:01", "2033-03-01"),
    )
]
KEYS = [
    ("at", "from: 12:00, before: 9:00", "from: 9:00, before: 12:00"),
    ("at", "up_to: 12:00", "after: 12:00"),
    ("due", "up_to: 2033-02-01", "from: 2033-02-02"),
    ("term", "before: 2033-02", "after: 2033-01"),
    ("side", "is: buy", "is: sell"),
    ("side", "is: [sell]", None),
    ("term", "is: [February, June]", None),
]


def number(chance, depth):
    if not depth:
        return chance.choice(["x", "x", "n", "0", "2", "2.5", "5", "10"])
    a, b = (f"({number(chance, chance.randrange(depth))})" for _ in range(2))
    rounding = chance.choice(["down to {}", "up to {}", "to nearest {}", "to nearest {}, ties down"])
    return chance.choice(
        [
            *(f"{a} {sign} {b}" for sign in "+-*/"),
            f"{a} rounded {rounding.format(b)}",
            f"{a} rounded {rounding.format(5)}",
            f"{chance.choice(['greater of', 'lesser of', 'difference between'])} {a} and {b}",
            f"-{a}",
            f"if {condition(chance, depth - 1)} then {a} else {b}",
            f"if {condition(chance, depth - 1)} then {a} else not on record",
            f"fee(price = {a})",
        ]
    )


def condition(chance, depth):
    a, b = (f"({number(chance, depth)})" for _ in range(2))
    simple = [f"{a} {chance.choice(['<', '<=', '=', '!=', '>', '>='])} {b}"] * 3
    simple += [
        f"{a} is a multiple of {b}",
        f"{a} is one of (2, {b})",
        "on_time",
        'side = "buy"',
        "at <= 12:00",
        "side is one of sides",
    ]
    first, second = chance.choice(simple), chance.choice(simple)
    return chance.choice([first, first, f"not {first}", f"{first} and {second}", f"{first} or {second}"])


def body(chance):
    shape = chance.randrange(8)
    if shape > 5:
        by, first, second = chance.choice(KEYS)
        low, high = number(chance, 1), number(chance, 1)
        rest = f", {{{second}, then: '{high}'}}]" if second else f"], otherwise: '{high}'"
        return f"by: {by}, bands: [{{{first}, then: '{low}'}}{rest}"
    if shape == 0:
        reasons = ", ".join(
            f"{{when: '{condition(chance, 1)}', say: {say}}}" for say in chance.sample(["a", "b", "a; b"], 2)
        )
        return f"reasons: [{reasons}], otherwise: b"
    if shape == 1:
        edge = chance.choice([2, 5])
        low, high = number(chance, 1), number(chance, 1)
        bands = f"{{from: 0, below: {edge}, then: '{low}'}}, {{from: {edge}, then: '{high}'}}"
        return f"by: '{number(chance, 1)} ', bands: [{bands}]"
    return f"value: '{condition(chance, 1) if shape == 2 else number(chance, 3)}'"


def added(folder, rule):
    text = f"- add: cod-futures.trial\n  now: {{inputs: {INPUTS}, {rule}}}\n  cite: Rule 2\n"
    text += "- {add: cod-futures.sides, now: [sell, cross], cite: Rule 2}\n"
    return proposal(folder, text, "2032-03-01", "base.yaml")


def is_sound(*files):
    return all(each.severity != "error" for each in kisoku.validate(files, rulebooks=FJORD))


@exact
def agrees(rules, local, most):
    """For each sample, the formula allows the evaluator's answer and, unless it works on dates, no other."""
    versions = Versions(rules, rules, local)
    search = Search(versions, kisoku.load(FJORD).day("2027-03-01"))
    solver, terms = search._solver, subterms(versions.new.compiled)
    dated = (each for each in terms if any(part.kind.name in ("DATE", "MONTH") for part in each.term.parts))
    is_exact = all(each.term.form == "table" for each in dated)
    cases = search.samples(search.everything, most)
    for case in cases[:: len(cases) // most + 1]:
        given = [
            solver._variables[name] == solver.translator.constant(value)
            for name, value in case.inputs.items()
        ]
        same = (
            solver.gives(solver.now, case.now)
            if solver.now.value is not None or case.now.value is None
            else None
        )
        for formula, wanted in ((same, z3.sat), (~same, z3.unsat))[: 1 + is_exact]:
            check = z3.Solver(ctx=solver.translator.context)
            check.add(formula, *given)
            assert check.check() == wanted, (local, case.inputs, case.now)
    return len(cases)


@pytest.mark.parametrize("seed", range(4))
def test_the_formula_of_a_random_rule_gives_what_the_evaluator_gives(seed, tmp_path):
    chance, tried = Random(seed), 0
    for _ in range(25):
        if is_sound(file := added(tmp_path, body(chance))):
            books = kisoku.load(FJORD, proposals=[file])
            tried += agrees(books.exchange.product("cod-futures", books.day("2032-03-01")), "trial", 12)
    assert tried > 100


@pytest.mark.parametrize(("by", "first", "second"), KEYS)
def test_the_formula_of_each_kind_of_table_gives_what_the_evaluator_gives(by, first, second, tmp_path):
    rest = f", {{{second}, then: 2}}]" if second else "], otherwise: 2"
    books = kisoku.load(FJORD, proposals=[added(tmp_path, f"by: {by}, bands: [{{{first}, then: 1}}{rest}")])
    assert agrees(books.exchange.product("cod-futures", books.day("2032-03-01")), "trial", 40) > 1


@pytest.mark.parametrize("name", ["topix-options", "securities-options"])
def test_the_formula_of_each_shipped_rule_gives_what_the_evaluator_gives(name):
    books = kisoku.load()
    rules = books.exchange.product(name, books.day("2026-06-01"))
    with_inputs = [local for local in rules.rules if rules.rule_set.inputs(local)]
    assert sum(agrees(rules, local, 5) for local in with_inputs) > 100


def outcome(books, inputs):
    try:
        return books.evaluate("cod-futures.trial", inputs, on="2033-03-01")
    except kisoku.KisokuError as error:
        return type(error) is kisoku.NotOnRecord, "none"


def test_what_is_proved_the_same_is_the_same_on_a_grid_and_every_example_is_real(tmp_path):
    chance, verdicts = Random(7), []
    while len(verdicts) < 30:
        was = body(chance)
        old, new = chance.choice(
            [("2", "3"), ("<=", "<"), ("5", "10"), ("+", "-"), ("down", "up"), ("(x)", "(x + 0)")]
        )
        now = was.replace(old, new, 1)
        base, file = (
            added(tmp_path, was),
            proposal(tmp_path, change("cod-futures.trial", f"{{{was}}}", f"{{{now}}}"), "2033-03-01"),
        )
        if not is_sound(base, file):
            continue
        sides = [kisoku.load(FJORD, proposals=files) for files in ([base], [base, file])]
        found = [
            row
            for row in rows("impact", file, "--with", base, "--rulebooks", FJORD)
            if row["topic"] == "answer"
        ]
        differs = any(outcome(sides[0], inputs) != outcome(sides[1], inputs) for inputs in GRID)
        verdicts.append((found[0]["change"], found[0]["basis"]))
        assert not (differs and verdicts[-1] == ("same", "proved")), (was, now)
        for _, _, example in (row["detail"].partition("for example ") for row in found):
            if example:
                inputs = dict(pair.split(" = ") for pair in example.split(", "))
                assert outcome(sides[0], inputs) != outcome(sides[1], inputs)
    assert {("same", "proved"), ("changed", "proved")} <= set(verdicts)


def test_a_difference_at_one_odd_value_is_found(tmp_path):
    now = "if x * 8 = 9877 then 1 else 0"
    file = proposal(tmp_path, change("cod-futures.trial", "0 * x", now), "2033-03-01")
    found = rows("impact", file, "--with", added(tmp_path, "value: 0 * x"), "--rulebooks", FJORD)
    assert Decimal(9877) / 8 == Decimal("1234.625")
    assert (found[-1]["detail"], found[-1]["now"], found[-1]["basis"]) == (
        "x exactly 1,234.625",
        "1",
        "proved",
    )


def test_what_the_solver_cannot_decide_is_called_sampled_with_its_count(tmp_path):
    # No number that can be typed has a square of 2, and the solver knows of one that cannot.
    file = proposal(
        tmp_path, change("cod-futures.trial", "0 * x", "if x * x = 2 then 1 else 0"), "2033-03-01"
    )
    row = rows("impact", file, "--with", added(tmp_path, "value: 0 * x"), "--rulebooks", FJORD)[-1]
    assert (row["change"], row["basis"]) == ("same", "sampled")
    assert int(row["cases_tried"]) > 100


def test_the_answer_does_not_depend_on_when_garbage_is_collected(tmp_path):
    was = "if annual_volume < 10% * listed_shares then 0.7% else 1%"
    now = "if listed_shares / annual_volume > 8 then 0.7% else 1.2%"
    file = proposal(tmp_path, change("securities-options.positions.rate", was, now))
    usual, found = gc.get_threshold(), []
    try:
        for threshold in (0, 50):  # never, and often
            gc.set_threshold(threshold)
            found.append(rows("impact", file))
    finally:
        gc.set_threshold(*usual)
    assert found[0] == found[1] != []


def test_the_solver_is_not_imported_for_a_change_that_needs_none():
    program = (
        "import sys; from kisoku.api.impact import assess_proposal; "
        f"assess_proposal({str(ROOT / 'examples/topix-ladder.yaml')!r}); sys.exit('z3' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("command", ["history topix-options", "diff 2026-02-13 2026-02-16 --format csv"])
def test_the_rows_of_a_diff_do_not_import_the_comparison_of_markets(command):
    program = (
        f"import sys; from kisoku.cli import commands; commands({command.split()}, standalone_mode=False); "
        "sys.exit(any(name in sys.modules for name in ('kisoku.compare.effects', 'kisoku.compare.answers')))"
    )
    for _ in range(2):  # the first run may have to check the rulebooks, which does compare them
        ran = subprocess.run([sys.executable, "-c", program], check=False, capture_output=True)
    assert ran.returncode == 0, ran.stderr
