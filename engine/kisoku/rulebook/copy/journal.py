"""Changes several files of a folder and its log together, even if the process is killed half-way.

A change is written out in full in a work folder, with a plan. Then its files are renamed into place, its line
is added to the log, and the plan is removed. The change counts from its first rename. Whoever next opens the
folder and finds a plan finishes the change if it had begun, and otherwise throws it away.
"""

import json
import os
import shutil
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from errno import EEXIST
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple, TypeVar

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.rulebook.copy.log import LOG, log_bytes, read_log, with_line
from kisoku.rulebook.folder import inside

WORK = ".kisoku-work"
_STAGE = f"{WORK}/change"
_PLAN = f"{_STAGE}/plan.json"
_WAIT_SECONDS = 120
_Result = TypeVar("_Result")


class Change(NamedTuple):
    """Files are named from the top of the folder. `moves` come first, and `writes` of None delete."""

    line: str
    moves: Mapping[str, str] = {}
    writes: Mapping[str, bytes | None] = {}


class _Rename(NamedTuple):
    """No rename overwrites anything, so each can be undone."""

    source: str
    target: str
    digest: str

    def is_done(self, folder: Path) -> bool:
        if self.source.startswith(_STAGE):  # its target may still hold the file that it replaces
            return not inside(folder, self.source).exists()
        return self._holds(folder, self.target)

    def _holds(self, folder: Path, name: str) -> bool:
        path = inside(folder, name)
        return path.is_file() and _digest(path.read_bytes()) == self.digest

    def do(self, folder: Path) -> None:
        if self.is_done(folder):
            return
        target = inside(folder, self.target)
        if os.path.lexists(target) or not self._holds(folder, self.source):  # changed by hand since the plan
            raise OSError(EEXIST, os.strerror(EEXIST), str(target))
        _make_folder(target.parent)
        _rename(inside(folder, self.source), target)

    def undo(self, folder: Path) -> None:
        source = inside(folder, self.source)
        if self._holds(folder, self.target) and not os.path.lexists(source):
            _rename(inside(folder, self.target), source)


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def _rename(source: Path, target: Path) -> None:
    for _ in range(10):
        with suppress(PermissionError):  # Windows refuses while a reader or a virus scanner has the file open
            source.replace(target)
            return
        time.sleep(0.1)
    source.replace(target)


def _make_folder(path: Path) -> None:
    """Gives it its parent's permissions, so that all who may adopt into a shared folder can use it."""
    if not path.is_dir():
        _make_folder(path.parent)
        path.mkdir(exist_ok=True)
        with suppress(OSError):
            shutil.copymode(path.parent, path)


def _stage(folder: Path, name: str, data: bytes) -> str:
    with (folder / _STAGE / name).open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    return f"{_STAGE}/{name}"


def read_whole(folder: Path, read: Callable[[], _Result]) -> _Result:
    """Runs `read` on a folder that is between changes. It writes only to finish an interrupted one."""

    def is_as_before(log: bytes) -> bool:
        return not (folder / _PLAN).exists() and log_bytes(folder) == log

    for _ in range(20):
        if (folder / _PLAN).exists():
            time.sleep(0.02)  # a running writer soon finishes, and a reader may not be allowed to lock
            continue
        log = log_bytes(folder)
        try:
            result = read()
        except (KisokuError, OSError):
            if is_as_before(log):
                raise
        else:
            if is_as_before(log):
                return result
    with locked(folder):
        return read()


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keeps other writers out, and recovers from an interrupted change. The lock ends with its process."""
    from filelock import FileLock, Timeout

    lock = FileLock(folder / WORK / "lock", mode=folder.stat().st_mode & 0o666)
    try:
        try:
            _make_folder(folder / WORK)
            lock.acquire(timeout=_WAIT_SECONDS)
            if not (ignore := folder / WORK / ".gitignore").exists() or not ignore.stat().st_size:
                ignore.write_bytes(b"*\n")
            _recover(folder)
        except Timeout:
            raise KisokuError(say("log.busy", folder=folder)) from None
        except OSError as error:
            code = "log.unfinished" if (folder / _PLAN).exists() else "files.cannot-write"
            raise KisokuError(say(code, path=folder, reason=error.strerror)) from None
        yield
    finally:
        lock.release()


def commit(folder: Path, change: Change) -> None:
    """Makes all of a change or none of it. The caller holds the lock."""
    try:
        try:
            _make_folder(folder / _STAGE)
            renames = list(_staged(folder, change))
            plan = json.dumps({"renames": renames, "line": change.line}).encode()
            _rename(folder / _stage(folder, "plan", plan), folder / _PLAN)
        except OSError:
            _clear(folder)
            raise
        _finish(folder, renames, change.line)
    except OSError as error:
        paths = (str(each) for each in (error.filename, error.filename2) if each and WORK not in str(each))
        message = say("files.cannot-write", path=next(paths, folder), reason=error.strerror)
        fix = say("files.fix-close-it") if isinstance(error, PermissionError) else None
        raise KisokuError(message.with_fix(fix)) from None


def _staged(folder: Path, change: Change) -> Iterator[_Rename]:
    for source, target in change.moves.items():
        yield _Rename(source, target, _digest((folder / source).read_bytes()))
    for number, (name, data) in enumerate(change.writes.items()):
        if (folder / name).exists() and name not in change.moves:
            yield _Rename(name, f"{_STAGE}/old-{number}", _digest((folder / name).read_bytes()))
        if data is not None:
            yield _Rename(_stage(folder, f"new-{number}", data), name, _digest(data))


def _finish(folder: Path, renames: Sequence[_Rename], line: str) -> None:
    """Makes the renames and adds the line. If that fails, it undoes them and raises the error."""
    try:
        for rename in renames:
            rename.do(folder)
        staged = folder / _stage(folder, "log", with_line(log_bytes(folder), line))
        with suppress(OSError):
            shutil.copymode(folder / LOG, staged)
        _rename(staged, folder / LOG)
    except OSError:
        for rename in reversed(renames):
            rename.undo(folder)
        _clear(folder)
        raise
    _clear(folder)


def _recover(folder: Path) -> None:
    if (folder / _PLAN).exists():
        try:
            plan = json.loads((folder / _PLAN).read_bytes())
            renames, line = [_Rename(*map(str, each)) for each in plan["renames"]], str(plan["line"])
        except (ValueError, TypeError, KeyError):
            raise KisokuError(say("log.bad-plan", path=folder, work=folder / WORK)) from None
        if renames and renames[0].is_done(folder) and line not in read_log(folder).document.lines:
            try:
                _finish(folder, renames, line)
            except OSError:
                if (folder / _PLAN).exists():  # the renames could not be undone either
                    raise
    _clear(folder)


def _clear(folder: Path) -> None:
    (folder / _PLAN).unlink(missing_ok=True)  # first, so that no plan is left without its files
    shutil.rmtree(folder / _STAGE, ignore_errors=True)
