"""Helpers that the tests share."""

import csv
import io
import json
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from click.testing import CliRunner

from kisoku.cli import commands

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the exchange's data in ../shared")


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def words(self):
        """All the output, with line wrapping undone."""
        return " ".join(f"{self.out} {self.err}".split())


def run(*arguments):
    """Runs a command in this process. A crash is raised, not turned into a status."""
    result = CliRunner().invoke(commands, [str(argument) for argument in arguments], catch_exceptions=False)
    return Ran(result.exit_code, result.stdout, result.stderr)


def rows(*arguments, status=0):
    ran = run(*arguments, "--format", "csv")
    assert ran.status == status, ran.err or ran.out
    return list(csv.DictReader(io.StringIO(ran.out)))


def as_json(*arguments, status=0):
    ran = run(*arguments, "--format", "json")
    assert ran.status == status, ran.err or ran.out
    return json.loads(ran.out)


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def proposal(folder, changes, effective="2047-03-01", name="proposal.yaml"):
    """An invented proposal, with its first change on line 5. The date is a Friday far in the future."""
    head = f"format: 1\ntitle: An invented amendment\neffective: {effective}\nchanges:\n"
    return write(folder / name, head + textwrap.indent(textwrap.dedent(changes).lstrip("\n"), "  "))


def change(rule, was, now):
    """Four lines of a proposal."""
    return f"- rule: {rule}\n  was: {was}\n  now: {now}\n  cite: Invented Rules, Rule 1\n"
