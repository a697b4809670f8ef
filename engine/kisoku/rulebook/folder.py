"""A folder of revisions on disk."""

import re
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.rulebook.findings import Document, Finding, Place
from kisoku.rulebook.schema import shipped

_DATED = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_SUFFIXES = (".yaml", ".yml")


def _natural(path: Path) -> list[list[tuple[int, str]]]:
    """So that 2027-03-01-2 follows 2027-03-01, and -10 follows -9."""
    names = (re.split(r"([0-9]{1,9})", name) for name in path.with_suffix("").parts)
    return [[(int(part), "") if part.isdecimal() else (0, part) for part in name] for name in names]


def rulebook_folder(folder: Path | str | None) -> Path:
    """The folder that holds the revisions. A folder with just one exchange inside stands for that one."""
    root = shipped("rulebooks") if folder is None else Path(folder)
    if not root.is_dir():
        raise KisokuError(f"There is no folder {root}. 'kisoku init {root}' makes one.")
    if not _holds_revisions(root):
        inner = [path for path in sorted(root.iterdir()) if path.is_dir() and _holds_revisions(path)]
        if len(inner) != 1:
            mend = (
                f"Name one of: {', '.join(map(str, inner))}."
                if inner
                else "'kisoku init' makes a copy to edit."
            )
            raise KisokuError(f"{root} holds no revisions, which are named like 2026-02-16.yaml. {mend}")
        return inner[0]
    return root


def _holds_revisions(folder: Path) -> bool:
    return any(_DATED.match(path.name) and _yaml_files(path) for path in folder.glob("*"))


def _yaml_files(path: Path) -> list[Path]:
    found = path.rglob("*") if path.is_dir() else [path]
    return [
        file for file in found if file.suffix.lower() in _SUFFIXES and not file.name.startswith((".", "~"))
    ]


def read_folder(folder: Path) -> tuple[list[Document], list[Finding]]:
    """The revisions in a folder, and warnings of files that are misnamed."""
    files: list[Path] = []
    left_out: list[tuple[Path, str, str]] = []
    for entry in sorted(folder.iterdir()):
        if not _DATED.match(entry.name):
            if entry.is_file() and _yaml_files(entry):
                left_out.append(
                    (entry, "is not a date", "If it is a proposal, adopt it or keep it elsewhere.")
                )
        elif entry.suffix.lower() == ".txt":
            left_out.append((entry, "ends in .txt", "If it is a revision, end its name in .yaml."))
        else:
            files += _yaml_files(entry)
    files.sort(key=lambda file: _natural(file.relative_to(folder)))
    documents = [Document.read(file) for file in files]
    warnings = [
        Finding("file-name", Place(Document(str(path), "")), f"This file is left out: its name {why}.", mend)
        for path, why, mend in left_out
    ]
    return documents, warnings
