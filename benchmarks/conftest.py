"""Collects each benchmark's figure, and prints them as ratios at the end of the run."""

import pytest

SECONDS = {}
BYTES = {}
SIZES = ("underlyings", "years", "revisions")


@pytest.fixture
def measure(benchmark):
    """Runs the work under a name. The fastest round counts, since noise only ever adds time."""

    def run(name, work, rounds=7, runs=1):
        result = benchmark.pedantic(work, rounds=rounds, warmup_rounds=1)
        SECONDS[name] = benchmark.stats.stats.min / runs
        return result

    run.memory = BYTES
    return run


def figures():
    """Work, peer, measured ratio, target. Lower is faster."""
    time = SECONDS
    yield "one compiled rule", "zen-engine", lambda: time["rule kisoku"] / time["rule zen"], 1
    peers = ("day quantlib", "day exchange_calendars")
    yield (
        "one business day back",
        "the faster of QuantLib and exchange_calendars",
        lambda: time["day kisoku"] / min(time[peer] for peer in peers),
        0.2,
    )
    yield (
        "cold `kisoku contracts`",
        "a process that builds XTKS",
        lambda: time["cold kisoku"] / time["cold peer"],
        0.6,
    )
    yield "a year's strikes", "the plain replay", lambda: time["year kisoku"] / time["year plain"], 1.5
    yield (
        "`validate` of a one-rule proposal",
        "the cold command",
        lambda: time["validate"] / time["cold kisoku"],
        1,
    )
    for size in SIZES:
        for what, table in (("time", SECONDS), ("memory", BYTES)):
            work = f"ten times the {size}: {what}"
            yield work, "the usual size", lambda s=size, t=table: t[f"{s} 10"] / t[f"{s} 1"], 12


def pytest_terminal_summary(terminalreporter):
    write = terminalreporter.write_line
    write("\n| Work | Beside | Ratio | Target | Met |\n|---|---|--:|--:|---|")
    for work, peer, ratio, target in figures():
        try:
            write(f"| {work} | {peer} | {ratio():.2f} | {target} | {'yes' if ratio() <= target else 'no'} |")
        except KeyError:
            write(f"| {work} | {peer} | not run | {target} | |")
