"""The README's first command runs the example that the README shows, and can be run twice."""

import re
import runpy
import shutil
import sysconfig

from support import ROOT

README = (ROOT / "README.md").read_text(encoding="utf-8")
START = runpy.run_path(str(ROOT / re.search(r"```sh\npython3 (\S+)\n", README)[1]))


def test_the_first_command_runs_what_the_readme_shows():
    assert list(START["STEPS"]) == re.findall(r"^\$ kisoku (.*)", README, re.MULTILINE)


def test_the_example_can_be_run_twice(capfd):
    for _ in range(2):
        START["show_example"](shutil.which("kisoku", path=sysconfig.get_path("scripts")))
        printed = capfd.readouterr().out
        assert "no errors and no warnings" in printed
        assert "making 3 instead of 2" in printed
