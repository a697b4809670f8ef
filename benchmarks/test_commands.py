"""Whole commands, each in a new process, as people wait for them. The proposals are invented."""

import itertools
import subprocess
import sys

from kisoku.web.app import create_app

ONE_RULE = """\
format: 1
title: Wider near ladder for Nikkei 225 Options
effective: 2030-04-01
changes:
  - rule: nikkei225-options.strikes.near.each_side
    was: 24
    now: 32
    cite: Enforcement Rules, Rule 10(4)(1)b and c
"""
CLOSURE = """\
format: 1
title: The market is closed on an SQ day
effective: 2030-04-01
changes:
  - closed: 2030-06-14
    cite: Invented notice
"""


def test_whole_commands(measure_in_turn, command, tmp_path):
    one_rule, closure = tmp_path / "one-rule.yaml", tmp_path / "closure.yaml"
    one_rule.write_text(ONE_RULE, encoding="utf-8")
    closure.write_text(CLOSURE, encoding="utf-8")
    peer = [sys.executable, "-c", "import exchange_calendars; exchange_calendars.get_calendar('XTKS')"]
    works = {
        "cold": command("contracts", "nikkei225-options", "--on", "2026-02-16"),
        "cold peer": lambda: subprocess.call(peer),
        "validate one": command("validate", one_rule),
        "validate all": command("validate"),
        "impact": command("impact", closure),
    }
    printed = measure_in_turn(works, rounds=15)
    assert "27 contracts" in printed["cold"]
    assert printed["cold peer"] == 0
    assert "late-trigger" in printed["validate one"]
    assert "Sound" in printed["validate all"]
    assert "2030-06-12" in printed["impact"]


def test_the_workbenchs_findings_after_an_edit(measure, tmp_path, monkeypatch):
    monkeypatch.setenv("KISOKU_DRAFTS", str(tmp_path))
    client, widths = create_app().test_client(), itertools.count(32)

    def edit():
        text = ONE_RULE.replace("now: 32", f"now: {next(widths)}")  # new each round, so nothing is remembered
        return client.post("/amend/check", data={"text": text}).json["verdict"]

    assert "late-trigger" in measure("workbench", edit)
