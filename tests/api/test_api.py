"""The Python API, and the command as a process."""

import decimal
import os
import subprocess
import sys
from datetime import date
from decimal import Decimal

import pytest

import kisoku
from kisoku.cli import commands
from support import ROOT, change, proposal, rows, run, write

FJORD = ROOT / "tests/exchanges/fjord"
COMMAND = [sys.executable, "-m", "kisoku"]


def process(*arguments, **environment):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, env=os.environ | environment)


def test_the_promised_names():
    assert kisoku.__all__ == [
        "InvalidRulebooks",
        "KisokuError",
        "NotOnRecord",
        "Rulebooks",
        "load",
        "validate",
    ]


def test_answers_are_typed_and_ignore_the_callers_decimal_context():
    books = kisoku.load()
    with decimal.localcontext(prec=2):
        ladder = books.ladder("nikkei225-mini-options", Decimal("31086.82"), on=date(2026, 1, 5))
    assert (ladder[0].strike, type(ladder[0].strike)) == (28125, Decimal)
    assert books.evaluate("topix-futures.contracts.sq_day", {"month": "2026-03"}, on="2026-01-05") == date(
        2026, 3, 13
    )


def test_errors_are_told_apart(tmp_path):
    with pytest.raises(kisoku.KisokuError, match="float is not exact"):
        kisoku.load().ladder("topix-options", 2000.1)
    with pytest.raises(kisoku.NotOnRecord):
        kisoku.load().contracts(on="2020-01-06")
    stale = proposal(tmp_path, change("topix-options.strikes.near.interval", 20, 10))
    with pytest.raises(kisoku.InvalidRulebooks) as raised:
        kisoku.load(proposals=stale)
    assert raised.value.findings == kisoku.validate(stale) != []


@pytest.mark.parametrize("name", commands.list_commands(None))
def test_each_commands_help_has_an_example(name):
    assert f"  kisoku {name}" in run(name, "--help").out.split("Example")[1]


def test_version_completion_and_a_mistyped_command():
    assert run("--version").out.startswith("kisoku 0.")
    typed = {"_KISOKU_COMPLETE": "bash_complete", "COMP_WORDS": "kisoku contracts topix-m", "COMP_CWORD": "2"}
    assert process(**typed).stdout.split() == [b"plain,topix-mini-futures"]
    assert "Did you mean 'contracts'?" in run("contract").err


def test_a_closed_pipe_is_quiet():
    arguments = ["contracts", "--from", "2026-01-05", "--to", "2036-01-04"]
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", 0)


def test_a_code_page_932_console_gets_plain_text(tmp_path):
    file = proposal(tmp_path, "- {add: topix-options.memo, now: {note: 規則 é €}, cite: Invented Rules}")
    done = process(
        "show",
        "topix-options.memo",
        "--on",
        "2047-03-01",
        "--with",
        file,
        PYTHONIOENCODING="cp932",
        NO_COLOR="1",
    )
    assert done.returncode == 0
    assert "規則" in done.stdout.decode("cp932")
    assert b"\x1b" not in done.stdout + done.stderr


def test_a_files_text_cannot_steer_the_terminal(tmp_path):
    file = write(tmp_path / "prices.csv", "strike,memo\n500,\x1b]0;title\x07\n")
    ran = run("eval", "securities-options.strike_interval", "--input", file)
    assert ran.status == 0
    assert "\x1b" not in ran.out
    assert "title" in ran.out


def test_a_damaged_or_unwritable_cache_costs_only_time(tmp_path):
    ask = ("ladder", "cod-options", "--close", 505, "--on", "2031-01-02", "--rulebooks", FJORD)
    first = process(*ask, KISOKU_CACHE=str(tmp_path))
    (entry,) = tmp_path.iterdir()
    assert b"ties up" in entry.read_bytes()
    entry.write_bytes(entry.read_bytes().replace(b"ties up", b"ties down")[:-9])
    assert process(*ask, KISOKU_CACHE=str(tmp_path)).stdout == first.stdout != b""
    assert process(*ask, KISOKU_CACHE=str(entry / "inside")).stdout == first.stdout


def test_output_goes_by_extension_and_spares_the_inputs(tmp_path):
    for extension, start in {
        "csv": b"\xef\xbb\xbfproduct",
        "json": b"[",
        "xlsx": b"PK",
        "ics": b"BEGIN:VCAL",
    }.items():
        assert run("contracts", "djia-futures", "--output", tmp_path / f"a.{extension}").out == ""
        assert (tmp_path / f"a.{extension}").read_bytes().startswith(start)
    closes = write(tmp_path / "closes.csv", (ROOT / "examples/invented-closes.csv").read_text())
    assert run("closes", closes, "--output", closes).status == 2
    assert closes.read_text().startswith("Invented")


def test_eval_marks_a_bad_row_and_answers_the_rest(tmp_path):
    file = write(tmp_path / "strikes.csv", "Strike\n499\nabc\n500\n")
    found = rows("eval", "securities-options.strike_interval", "--input", file, status=1)
    assert [row["value"] for row in found] == ["25", "", "50"]
    assert found[1]["error"].startswith("line 3: strike: 'abc' is not a number")


def loaded_by(*arguments):
    script = "import atexit, sys; from kisoku.cli import main; atexit.register(lambda: print(*sys.modules))"
    return subprocess.check_output([sys.executable, "-c", f"{script}; main()", *arguments], text=True).split()


def test_a_command_imports_only_what_it_uses():
    kisoku.load()  # fills the cache, so that the checks do not run
    unused = tuple(f"kisoku.{name}" for name in ("market.strikes", "market.sessions", "readers", "compare"))
    assert [name for name in loaded_by("contracts", "djia-futures") if name.startswith(unused)] == []
    assert "kisoku.api.rulebooks" not in loaded_by("--help")


def test_a_warm_cache_spares_the_checks_and_their_libraries(tmp_path):
    script = (
        "import sys, kisoku; kisoku.load(sys.argv[1]).contracts('cod-futures', on='2031-01-02');"
        "print(*(name in sys.modules for name in ('kisoku.checks.checker', 'lark', 'jsonschema')))"
    )
    command, env = [sys.executable, "-c", script, FJORD], os.environ | {"KISOKU_CACHE": str(tmp_path)}
    cold, warm = (subprocess.check_output(command, env=env, text=True).split() for _ in range(2))
    assert (cold, warm) == (["True"] * 3, ["False"] * 3)
