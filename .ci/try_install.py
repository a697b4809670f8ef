"""Run by an installed Kisoku's Python: everything that the package must carry is there and works."""

import subprocess
import sys
from pathlib import Path

import kisoku

package = Path(kisoku.__file__).parent
assert package.is_relative_to(sys.prefix), f"{package} is not the installed copy"
assert (package / "py.typed").is_file()

source = Path(__file__).resolve().parents[1] / "engine/kisoku"
for file in source.rglob("*.*"):
    if "__pycache__" not in file.parts:
        assert (package / file.relative_to(source)).is_file(), f"{file.name} is not in the package"


def run(*arguments: str) -> str:
    command = [str(Path(sys.executable).with_name("kisoku")), *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


assert "27 contracts" in run("contracts", "nikkei225-options", "--on", "2026-02-16")
run("init", "rules")
run("validate", "--strict", "--rulebooks", "rules")
run("diff", "2026-02-13", "2026-02-16", "--output", "report.html")
assert "each_side" in Path("report.html").read_text(encoding="utf-8")
print("It runs.")
