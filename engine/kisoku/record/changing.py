"""What `adopt`, `withdraw` and `update` share: the user's folder and name, the lock, and names for files."""

import getpass
import re
from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path, PurePosixPath
from typing import TypeVar
from zoneinfo import ZoneInfo

from kisoku import limits
from kisoku.checks.loading import Files, Folder, read_files
from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.market.exchange import Exchange
from kisoku.messages import Message, say
from kisoku.rulebook.copy.journal import Change, commit, locked
from kisoku.rulebook.copy.log import LOG
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.folder import in_file_order, name_in, rulebook_folder
from kisoku.rulebook.record import own_record
from kisoku.rulebook.revision import read_revision

_Result = TypeVar("_Result")
_MERGE_RULE = f"/{LOG} merge=union".encode()


class Refused(KisokuError):
    """The change would leave the rulebooks with the errors in `findings`, so it was not made."""

    def __init__(self, message: Message, findings: Iterable[Finding]) -> None:
        super().__init__(message)
        self.findings = list(findings)


def is_installed(folder: Path) -> bool:
    path = folder.resolve()
    package = Path(__file__).resolve().parents[1]
    return path.is_relative_to(package) or not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


def own_folder(rulebooks: Folder) -> Path:
    if rulebooks is None:
        raise KisokuError(say("record.no-folder"))
    folder = rulebook_folder(Path(rulebooks))
    if is_installed(folder):
        raise KisokuError(say("record.installed", folder=folder))
    return folder


def login_name() -> str:
    """Returns "" where the system gives none."""
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def log_text(text: str | None) -> str:
    """Makes a name or a reason fit for one line of the log."""
    words = one_line(text or "").encode("utf-8", "replace").decode()
    if len(words) > limits.LOG_CHARACTERS:
        raise KisokuError(say("log.too-long", start=words[:30], most=limits.LOG_CHARACTERS))
    return words


def signer(by: str | None) -> str:
    if name := log_text(login_name() if by is None else by):
        return name
    raise KisokuError(say("log.no-name"))


def now(files: Files | None) -> datetime:
    """The time on the exchange's clock. `files` must have no errors. With None, this computer's clock."""
    zone = ZoneInfo(Exchange(own_record(files.documents)).zone) if files else None
    return datetime.now(UTC).astimezone(zone).replace(microsecond=0)


def change_folder(folder: Path, prepare: Callable[[Files], tuple[Change | None, _Result]]) -> _Result:
    """Prepares a change and commits it. If the folder has changed meanwhile, it is prepared again.

    The first try holds no lock, so that a refusal leaves no trace and a long check keeps nobody waiting.
    """
    files = read_files(folder, ())
    change, result = prepare(files)
    if change is None:
        return result
    with locked(folder):
        if (latest := read_files(folder, ())) != files:
            change, result = prepare(latest)
        if change:
            commit(folder, change._replace(writes={**change.writes, **git_settings(folder)}))
    return result


def git_settings(folder: Path) -> dict[str, bytes]:
    """Gives the file that tells git to keep both sides' lines when it merges the log, unless it is there."""
    path = folder / ".gitattributes"
    old = path.read_bytes() if path.is_file() else b""
    if LOG.encode() in old:
        return {}
    return {path.name: old + (b"\n" if old and not old.endswith(b"\n") else b"") + _MERGE_RULE + b"\n"}


def with_texts(files: Files, texts: Mapping[str, str | None]) -> Files:
    """Returns the folder as it would be read with these revisions written or, for None, taken out."""
    kept = [each for each in files.documents if name_in(files.folder, each) not in texts]
    new = [Document(str(files.folder / name), text) for name, text in texts.items() if text is not None]
    return Files(files.folder, in_file_order(files.folder, [*kept, *new]), (), [])


def titled(name: str, document: Document) -> str:
    heading = read_revision(document).heading
    return say("log.titled", revision=name, title=heading.title) if heading and heading.title else name


def free_name(name: str, taken: Iterable[str]) -> str:
    """Returns `name` or, if that is taken, adds the next number to it: 2027-03-01-2.yaml."""
    path = PurePosixPath(name)
    stem = str(path.with_suffix("")).casefold()
    # What follows the stem in each name that starts with it: "-2" in 2027-03-01-2.yaml.
    endings = [each.casefold().removeprefix(stem) for each in taken if each.casefold().startswith(stem)]
    numbered = [re.match(r"-([0-9]{1,6})([./]|$)", ending) for ending in endings]
    number = max((int(found[1]) if found else 1 for found in numbered), default=0)
    return str(path.with_stem(f"{path.stem}-{number + 1}")) if number else name


def names_in_use(files: Files) -> list[str]:
    """Lists every file in the folder and every name in its log, which is never given to another revision."""
    paths = (path for top in files.folder.glob("[!.]*") for path in (top, *top.rglob("*")))
    logged = (entry.revision for entry in files.audit.log.entries)
    return [*(path.relative_to(files.folder).as_posix() for path in paths), *logged]
