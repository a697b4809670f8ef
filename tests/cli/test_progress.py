"""A slow command shows a bar on a terminal, and clears it before its answer."""

import os
import subprocess
import sys
from contextlib import suppress

import pytest

from support import ROOT

pty = pytest.importorskip("pty")
SLOWED = """
import time
from kisoku.api import rulebooks
from kisoku.cli import main, output, progress

products, progress._SECONDS_UNSHOWN = rulebooks.Rulebooks.products, 0

def slow(*arguments, **keywords):
    output.note("A first line must not end the progress.")
    while not progress._current()._shown:
        time.sleep(0.01)
    progress._SECONDS_UNSHOWN = 60
    return products(*arguments, **keywords)

rulebooks.Rulebooks.products = slow
main()
"""


def test_the_bar_returns_after_a_note_and_is_cleared_before_the_answer():
    ours, theirs = pty.openpty()
    command = [sys.executable, "-c", SLOWED, "products", "--rulebooks", "examples/invented-exchange"]
    environment = os.environ | {"TERM": "xterm"}
    shown = b""
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment, cwd=ROOT) as process:
        os.close(theirs)
        with suppress(OSError):  # which is how a terminal says that the program has ended
            while piece := os.read(ours, 4096):
                shown += piece
    os.close(ours)
    bar, _, answer = shown.decode().rpartition("\x1b[2K")
    assert process.returncode == 0
    assert "Working" in bar.partition("A first line")[2]
    assert "Working" not in answer and answer.startswith("product")
