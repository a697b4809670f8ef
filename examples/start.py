"""Installs Kisoku in the folder .venv, and runs the example that the README shows."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
STEPS = (
    "draft --from amendment.docx --rulebooks rules --output proposal.yaml",
    "validate proposal.yaml --against amendment.docx --rulebooks rules",
    "impact proposal.yaml --rulebooks rules",
)


def run(*command: object, folder: Path = ROOT) -> None:
    if status := subprocess.run([str(part) for part in command], cwd=folder, check=False).returncode:
        sys.exit(status)


def install() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036, because this runs before pip can check it
        sys.exit("Kisoku needs Python 3.11 or later. You can download it from python.org.")
    print("Installing Kisoku. The first time, this takes about a minute.", flush=True)
    run(sys.executable, "-m", "venv", ".venv")
    run(PROGRAMS / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", ".")


def show_example(kisoku: object) -> None:
    """Works in a copy, so that the example can be run again."""
    with tempfile.TemporaryDirectory() as place:
        copy = shutil.copytree(ROOT / "examples" / "word", Path(place) / "word")
        for step in STEPS:
            print(f"\n$ kisoku {step}", flush=True)
            run(kisoku, *step.split(), folder=copy)


if __name__ == "__main__":
    install()
    show_example(PROGRAMS / "kisoku")
    activate = f'"{PROGRAMS / "activate"}"'
    print("\nKisoku is installed. To use it, first type this line in each new terminal:")
    print(f"  {activate}" if os.name == "nt" else f"  . {activate}")
    print("Then follow docs/amending.md, or type 'kisoku serve' to work in a browser.")
