"""Says which shipped files a copy was made from, and whether Kisoku now ships others.

`init` and `update` write the list into the copy. `releases/` has the same list for each release. Those lists
identify a copy that has none of its own.
"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.rulebook.copy.fingerprints import fingerprint, line_hashes
from kisoku.rulebook.findings import Document
from kisoku.rulebook.folder import is_inside, rulebook_folder
from kisoku.rulebook.schema import shipped

ORIGIN = "shipped.txt"
SCHEMAS = "schemas/"
RELEASES = Path(__file__).with_name("releases")

_HEADER = """\
# The shipped files that this copy was made from. 'kisoku update' needs this list. Do not edit it.
# Each line has a file's shipped name, its name here if that differs, its hash, and a hash of each line.
"""
_EDITION = re.compile(r"^release ([0-9]{1,6}), rulebooks ([0-9a-f]+)$", re.MULTILINE)
_ROW = re.compile(r"^([^#\t\n][^\t\n]*)\t([^\t\n]*)\t([0-9a-f]{64})\t(\S*)$", re.MULTILINE)


class Copied(NamedTuple):
    """One shipped file as it was copied. `file` is its name in the copy, and `hashes` are of its lines."""

    file: str
    fingerprint: str
    hashes: str


class Origin(NamedTuple):
    """`edition` is a hash of all the rulebooks that were shipped then. `files` are by their shipped names."""

    release: int
    edition: str
    files: Mapping[str, Copied]

    @property
    def text(self) -> str:
        rows = (
            f"{name}\t{'' if each.file == name else each.file}\t{each.fingerprint}\t{each.hashes}\n"
            for name, each in sorted(self.files.items())
        )
        return f"{_HEADER}release {self.release}, rulebooks {self.edition}\n{''.join(rows)}"


@dataclass(frozen=True)
class Shipment:
    """The text of each file that is shipped, by its name in a copy."""

    texts: Mapping[str, str]

    @classmethod
    def read(cls, *, schemas: bool = True) -> "Shipment":
        folders = {"": rulebook_folder(None)} | ({SCHEMAS: shipped("schemas")} if schemas else {})
        files = {
            prefix + file.relative_to(folder).as_posix(): file
            for prefix, folder in folders.items()
            for file in sorted(folder.rglob("*.json" if prefix else "*.yaml"))
            if not file.name.startswith((".", "~"))
        }
        return cls({name: Document.read(file).text for name, file in files.items()})

    @cached_property
    def fingerprints(self) -> dict[str, str]:
        return {name: fingerprint(text) for name, text in self.texts.items()}

    @cached_property
    def edition(self) -> str:
        rulebooks = sorted(each for each in self.fingerprints.items() if not each[0].startswith(SCHEMAS))
        return sha256("".join(map("".join, rulebooks)).encode()).hexdigest()[:16]

    @cached_property
    def release(self) -> int:
        """The number of the last release, or of the next one if the rulebooks have changed since."""
        last = releases()[-1]
        return last.release + (last.edition != self.edition)

    def copied(self, name: str, file: str | None = None) -> Copied:
        return Copied(file or name, self.fingerprints[name], "".join(line_hashes(self.texts[name])))

    @property
    def origin(self) -> Origin:
        return Origin(self.release, self.edition, {name: self.copied(name) for name in self.texts})


def read_origin(path: Path) -> Origin | None:
    with suppress(KisokuError):
        text = Document.read(path).text
        rows = {name: Copied(file or name, *rest) for name, file, *rest in _ROW.findall(text)}
        # A file with two editions is left from an unfinished git merge.
        if len(editions := _EDITION.findall(text)) == 1 and all(is_inside(row.file) for row in rows.values()):
            return Origin(int(editions[0][0]), editions[0][1], rows)
    return None


def releases() -> list[Origin]:
    return sorted(filter(None, map(read_origin, RELEASES.glob("*.txt"))), key=lambda each: each.release)


def origin_of(folder: Path, texts: Mapping[str, str]) -> Origin | None:
    """Returns None for rulebooks that are no copy of the shipped ones. `texts` are the folder's revisions."""
    if listed := read_origin(folder / ORIGIN):
        return listed
    known = releases()
    if not any(_has_many(texts, each.files) for each in known):
        return None
    fingerprints = {name: fingerprint(text) for name, text in texts.items()}
    current = Shipment.read()

    def unedited(files: Mapping[str, str]) -> int:
        return sum(fingerprints.get(name) == each for name, each in files.items())

    # In a tie the oldest release wins, so that a missing file counts as new, not as deleted on purpose.
    counts = [unedited({name: row.fingerprint for name, row in each.files.items()}) for each in known]
    if unedited(current.fingerprints) > max(counts):
        return current.origin
    return known[counts.index(max(counts))]


def _has_many(texts: Mapping[str, str], names: Iterable[str]) -> bool:
    """Says whether the folder has more than a third of a release's files."""
    found = [name in texts for name in names]
    return 3 * sum(found) > len(found)


def behind_notices(folder: Path, texts: Mapping[str, str]) -> list[Message]:
    origin = origin_of(folder, texts)
    if not origin:
        return []
    current = Shipment.read(schemas=False)
    is_behind = origin.edition != current.edition and origin.release <= current.release
    return [say("update.behind", folder=folder)] if is_behind else []
