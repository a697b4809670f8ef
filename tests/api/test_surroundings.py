"""What a caller or a machine must not change: the YAML loader, decimal contexts, threads, the time zone."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import kisoku
from kisoku.rulebook import yaml_tree
from kisoku.rulebook.findings import Document, Fault
from kisoku.rulebook.yaml_loaders import PortableLoader
from support import ROOT, change, proposal, run, write

LOADERS = [PortableLoader, *([yaml.CSafeLoader] if yaml.__with_libyaml__ else [])]
SAMPLE = 'a: b\nc:\n  - d\n  - {e: f,\n     g: [h, i]}\nj: >\n  k\nl: "m"\nn: o\n  p\n'
PIECES = [
    "x",
    "日",
    ": ",
    ":",
    " ",
    "\t",
    "\n",
    "\n  ",
    "- ",
    "?",
    ",",
    "[",
    "]",
    "{",
    "}",
    "#",
    '"',
    "|",
    "&a ",
]


@pytest.mark.parametrize("loader", LOADERS)
@pytest.mark.parametrize(
    ("line", "cite"),
    [
        ("- {add: topix-futures.memo, now: 1, cite: https://x.example/n?id=7}", "https://x.example/n?id=7"),
        ("- add: topix-futures.memo\t\n  now:\t1\t# one\n  cite: Rule\t9\t", "Rule 9"),
        ("- {add: topix-futures.memo,\n\t\t now: 1, cite: Why?}", "Why?"),
        ("- add: topix-futures.memo\n  now: 1\n  cite: >\t# folded\n    Rule 9", "Rule 9"),
        ("- add: topix-futures.memo\n\tnow: 1\n  cite: Rule 9", None),
    ],
)
def test_a_proposal_gets_one_verdict_from_either_loader(tmp_path, monkeypatch, loader, line, cite):
    monkeypatch.setattr(yaml_tree, "FAST_LOADER", loader)
    file = proposal(tmp_path, line + "\n")
    if cite is None:
        assert [(each.line, each.mend) for each in kisoku.validate(file)] == [
            (6, "Indent with spaces, not tabs.")
        ]
    else:
        assert kisoku.load(proposals=file).show("topix-futures.memo", on="2047-03-01")[0].cite == cite


def with_places(tree):
    if isinstance(tree, dict):
        return tree.place, [(with_places(key), with_places(value)) for key, value in tree.items()]
    return tree.place, list(map(with_places, tree)) if isinstance(tree, list) else tree


@pytest.mark.skipif(len(LOADERS) < 2, reason="needs PyYAML's C loader")
@settings(max_examples=1500)
@given(st.lists(st.tuples(st.integers(0, len(SAMPLE)), st.sampled_from(PIECES)), min_size=1, max_size=3))
def test_the_two_loaders_read_damaged_text_alike(insertions):
    text, verdicts = SAMPLE, []
    for at, piece in insertions:
        text = text[:at] + piece + text[at:]
    for loader in LOADERS:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(yaml_tree, "FAST_LOADER", loader)
            try:
                verdicts.append(with_places(yaml_tree.read_tree(Document("a.yaml", text))[0]))
            except Fault as fault:
                verdicts.append(fault.finding)
    assert verdicts[0] == verdicts[1]


HOSTILE = """
import decimal
for context in (decimal.DefaultContext, decimal.getcontext()):
    context.prec, context.rounding, context.Emax, context.Emin = 2, decimal.ROUND_DOWN, 3, -3
    context.traps.update(dict.fromkeys(context.traps, True))
"""
CALLS = """
import sys, kisoku
file, closes, book = sys.argv[1:]
books, day = kisoku.load(proposals=file), "2047-03-01"
print(books.evaluate("topix-futures.share", {"lots": 200}, on=day))
limit = "topix-options.price_limit", {"reference_price": "12.345", "base_price": "2315.67"}
strikes = books.strikes("nikkei225-mini-options", closes, on="2026-02-16", contract="2026-04")
for found in (
    kisoku.validate(file), books.answer(*limit, on=day), [*map(str, books.explain(*limit, on=day))],
    books.answer("topix-futures.rate", on=day), books.show(on=day), books.history(),
    books.diff("2024-01-04", day),
    [row[:8] for row in strikes], strikes.notices, [*map(str, books.explain(strikes[-1]))],
    [row[:8] for row in books.ladder("topix-options", "2324.56", on=day)], books.closes(book).series,
    books.contracts("djia-futures", on=day), books.session("topix-options", "2026-02-16T09:00"),
):
    print(ascii(found))
"""


def test_the_callers_decimal_contexts_have_no_effect(tmp_path):
    from openpyxl import Workbook

    added = """\
    - {add: topix-futures.share, now: {inputs: {lots: number}, value: lots / 3}, cite: Invented Rules}
    - add: topix-futures.rate
      now: {inputs: {part: {type: percentage, default: 12.345%}}, value: part / 7}
      cite: Invented Rules
    """
    book = Workbook()
    for row in (("date", "close"), (date(2026, 2, 12), 2 / 3 * 50000), (date(2026, 2, 13), 33400.25)):
        book.active.append(row)
    book.save(tmp_path / "closes.xlsx")
    files = proposal(tmp_path, added), ROOT / "examples/invented-closes.csv", tmp_path / "closes.xlsx"
    usual, hostile = (
        subprocess.run(
            [sys.executable, "-c", before + CALLS, *files],
            capture_output=True,
            text=True,
            env=os.environ | cache,
        )
        # With an empty cache, the checks of the rulebooks also run in the hostile context.
        for before, cache in (("", {}), (HOSTILE, {"KISOKU_CACHE": str(tmp_path / "cache")}))
    )
    assert (hostile.stderr, hostile.stdout) == ("", usual.stdout)
    assert hostile.stdout.startswith("66." + "6" * 47 + "7\n")


@pytest.fixture
def restless_threads():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(8) as pool:
        yield pool
    sys.setswitchinterval(interval)


def chain(tmp_path, name):
    """Rules that nothing has compiled yet, each using the one before."""
    steps = "".join(f"    step{number}: step{number - 1} + 1\n" for number in range(1, 10))
    added = f"- add: topix-futures.{name}\n  cite: Invented Rules\n  now:\n    step0: 1\n{steps}"
    return proposal(tmp_path, added, name=f"{name}.yaml")


def test_threads_may_each_load(tmp_path, restless_threads):
    def ask(file):
        books = kisoku.load(proposals=file)
        return kisoku.validate(file), books.evaluate(f"topix-futures.{file.stem}.step9", on="2047-03-01")

    for name in ("one", "two", "three"):
        assert list(restless_threads.map(ask, [chain(tmp_path, name)] * 8)) == [([], Decimal(10))] * 8


def test_one_rulebooks_serves_several_threads(tmp_path, restless_threads):
    for name in ("four", "five", "six"):
        books = kisoku.load(proposals=chain(tmp_path, name))

        def ask(_, books=books, name=name):
            steps = books.explain(f"topix-futures.{name}.step9", on="2047-03-01")
            return [step.value for step in steps], books.contracts("djia-futures", on="2071-01-05")[
                0
            ].contract

        expected = [str(number) for number in range(1, 11)], "2071-03"
        assert list(restless_threads.map(ask, range(8))) == [expected] * 8


@pytest.mark.parametrize("zone", ["localtime", "posixrules", "Factory"])
def test_a_machines_own_time_zone_is_refused_in_a_proposal(tmp_path, zone):
    (found,) = kisoku.validate(proposal(tmp_path, change("exchange.time_zone", "Asia/Tokyo", zone)))
    assert found.severity == "error"
    assert "a setting of each computer" in found.message


def test_a_folder_with_such_a_zone_still_opens_with_a_warning(my_rules):
    file = my_rules / "2023-11-11/exchange.yaml"
    write(file, file.read_text(encoding="utf-8").replace("Asia/Tokyo", "Factory"))
    assert [(each.severity, each.code) for each in kisoku.validate(rulebooks=my_rules)] == [
        ("warning", "local-zone")
    ]
    assert run("products", "--rulebooks", my_rules).status == 0
