"""Collects each benchmark's figure, and prints them as ratios at the end of the run."""

import gc
import shutil
import subprocess
import sys
from math import inf
from pathlib import Path
from timeit import timeit

import pytest

SECONDS = {}
BYTES = {}
COLD = "a cold answer"
SIZES = ("files", "underlyings", "years", "revisions")


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KISOKU_CACHE", str(tmp_path_factory.mktemp("cache")))
        # An installed package has its bytecode, so a checkout gets to write its own.
        patch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path_factory.mktemp("bytecode")))
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        gc.freeze()  # or collections would keep walking the peers' objects
        yield


@pytest.fixture
def measure(benchmark):
    """Runs the work under a name. The fastest round counts, since noise only ever adds time."""

    def run(name, work, rounds=7, runs=1):
        result = benchmark.pedantic(work, rounds=rounds, warmup_rounds=1)
        SECONDS[name] = benchmark.stats.stats.min / runs
        return result

    run.memory = BYTES
    return run


@pytest.fixture
def measure_in_turn():
    """Runs each named piece of work once in every round, so that all meet the same quiet and busy spells."""

    def run(works, rounds):
        results = {name: work() for name, work in works.items()}  # this round only warms the caches
        for _ in range(rounds):
            for name, work in works.items():
                SECONDS[name] = min(SECONDS.get(name, inf), timeit(work, number=1))
        return results

    return run


@pytest.fixture
def command():
    """Makes a function that runs `kisoku` in a new process, as a user does, and returns what it printed."""
    program = shutil.which("kisoku", path=Path(sys.executable).parent)

    def make(*arguments):
        return lambda: subprocess.run([program, *arguments], capture_output=True, encoding="utf-8").stdout

    return make


def figures():
    """Yields the work, what it is measured beside, the ratio and the target. Lower is faster."""
    time = SECONDS

    def over(one, other, table=SECONDS):
        return lambda: table[one] / table[other]

    yield COLD, "a process that builds exchange_calendars' XTKS", over("cold", "cold peer"), 0.5
    yield "`validate` of a one-rule proposal", COLD, over("validate one", "cold"), 3
    yield "`validate` of all the rulebooks", COLD, over("validate all", "cold"), 8
    yield "`impact` of a closure", COLD, over("impact", "cold"), 8
    yield (
        "`reconcile` of nine settlement files, less start-up",
        "a process that reads them with `csv`",
        lambda: (time["reconcile"] - time["reconcile start-up"]) / time["reconcile csv"],
        3,
    )
    yield "the workbench's findings after an edit", COLD, over("workbench", "cold"), 0.5
    for size in SIZES:
        for what, table in (("time", SECONDS), ("memory", BYTES)):
            yield (
                f"ten times the {size}: {what}",
                "the usual size",
                over(f"{size} 10", f"{size} 1", table),
                12,
            )
    yield "one compiled rule", "zen-engine", over("rule kisoku", "rule zen"), 1
    yield "a year's strikes", "the plain replay", over("year kisoku", "year plain"), 1.5


def pytest_terminal_summary(terminalreporter):
    write = terminalreporter.write_line
    write("\nSeconds: " + ", ".join(f"{name} {seconds:.3f}" for name, seconds in SECONDS.items()))
    write("\n| Work | Beside | Ratio | Target | Met |\n|---|---|--:|--:|---|")
    for work, peer, ratio, target in figures():
        try:
            write(f"| {work} | {peer} | {ratio():.2f} | {target} | {'yes' if ratio() <= target else 'no'} |")
        except KeyError:
            write(f"| {work} | {peer} | not run | {target} | |")
