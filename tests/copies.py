"""A small invented exchange that stands for the shipped rulebooks, and commands that run as processes."""

import multiprocessing
import os
import signal
import sys
from pathlib import Path

import kisoku
from kisoku.rulebook.copy import origin
from support import change, proposal, run, write

FEE, LIMIT = "tea-futures.fee", "tea-futures.limit"
FIRST = {
    "2030-01-01/exchange.yaml": """\
format: 1
title: An invented exchange
as_of: 2030-01-01
exchange: {cite: Rule 1, name: Tea Exchange, time_zone: Asia/Tokyo, calendar: tea}
calendars:
  tea: {cite: Rule 2, name: Tea, weekend: [Saturday, Sunday]}
cycles:
  yearly: {cite: Rule 3, months: [March]}
""",
    "2030-01-01/tea.yaml": """\
format: 1
title: Tea futures
as_of: 2030-01-01
products:
  tea-futures:
    cite: Rule 4
    name: Tea Futures
    kind: futures
    fee: 10
    contracts:
      last_trading_day: 2nd Thursday of month, or earlier if closed
      cycles: {yearly: {count: 1}}
    limit: 500
""",
}


def adding(day, rule, value):
    head = f"format: 1\ntitle: Adds {rule}\neffective: {day}\nchanges:\n"
    return f"{head}- {{add: {rule}, now: {value}, cite: Rule 5}}\n"


def ship(folder, patch=setattr):
    patch(origin, "rulebook_folder", lambda _: Path(folder))


class Copy:
    """A copy that `init` made of the invented exchange. `shipped` can then be changed, as by a release."""

    def __init__(self, place, monkeypatch):
        self.place, self.shipped, self.folder = place, place / "shipped", place / "rules"
        for name, text in FIRST.items():
            write(self.shipped / name, text)
        ship(self.shipped, monkeypatch.setattr)
        assert run("init", self.folder).status == 0

    def run(self, *arguments):
        return run(*arguments, "--rulebooks", self.folder)

    def propose(self, rule, was, now, day="2047-03-01"):
        return proposal(self.place, change(rule, was, now), day, f"{rule}-{now}.yaml")

    def adopt(self, rule, was, now, day="2047-03-01", *flags):
        ran = self.run("adopt", self.propose(rule, was, now, day), *flags)
        assert ran.status == 0, ran.words

    def withdraw(self, name, *flags):
        return self.run("withdraw", name, "--why", "A mistake", *flags)

    def update(self, *flags):
        return run("update", self.folder, *flags)

    def findings(self):
        return [each.full_message.code for each in kisoku.validate(rulebooks=self.folder)]

    def value(self, rule, day="2048-01-01"):
        return self.run("eval", rule, "--on", day).out.strip()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def contents(folder):
    """Every file but those of the work folder, which holds the lock."""
    files = (path for path in folder.rglob("*") if path.is_file() and ".kisoku-work" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def processes():
    """A fork server, where there is one, saves each process the time to import Kisoku."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["kisoku.cli.record", "filelock", "jsonschema", "lark", "pytest", "z3"])
    return context


def run_killed(arguments, shipped, folder, step):
    """Kills its own process just before it changes the folder for the `step`th time."""
    steps = []

    def watch(event, values):
        writes = event == "open" and values[2] & (os.O_WRONLY | os.O_RDWR)
        changes = writes or event in ("os.rename", "os.remove", "os.mkdir", "os.rmdir", "os.link")
        # rmtree names a file from an open folder.
        if changes and (str(folder) in str(values[0]) or event == "os.remove"):
            steps.append(event)
            if len(steps) == step:
                os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

    ship(shipped)
    sys.addaudithook(watch)
    sys.exit(run(*arguments).status)


def run_together(arguments, shipped, barrier):
    """Has every process finish its checks before any of them takes the lock."""
    from kisoku.record import changing

    locked = changing.locked

    def after_the_others(folder):
        barrier.wait(120)
        return locked(folder)

    ship(shipped)
    changing.locked = after_the_others
    sys.exit(run(*arguments).status)
