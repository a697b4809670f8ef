"""Puts the settlement files in date order, and reads and checks them one at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.explain import dating_notices
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Exchange
from kisoku.messages import Message, say
from kisoku.readers.folders import FoundFile
from kisoku.readers.settlement import day_in_name, read_listings
from kisoku.reconcile.codes import CodeBook
from kisoku.reconcile.dating import day_of
from kisoku.reconcile.reconciler import Reconciler
from kisoku.reconcile.result import Reconciliation


@dataclass
class _File:
    """`day` comes from the file's name until it `is_read`, and then from its rows."""

    found: FoundFile
    day: date | None
    is_read: bool = False
    may_be_other: bool = False  # an undated file in a folder need not be a settlement file

    @classmethod
    def of(cls, found: FoundFile) -> "_File":
        is_note = found.in_folder and found.name.lower().endswith(".txt")
        day = None if is_note else day_in_name(found.name)
        return cls(found, day, may_be_other=found.in_folder and day is None)

    @property
    def name(self) -> str:
        return self.found.name


class ReconcileRun:
    """One reconciliation. `progress` is told how many files are done, and of how many."""

    def __init__(
        self,
        exchange: Exchange,
        files: Sequence[FoundFile],
        actions: Sequence[CorporateAction],
        notes: list[Message],
        progress: Callable[[int, int], None] | None,
    ) -> None:
        self._book, self._actions, self._notes = CodeBook(exchange), actions, notes
        self._progress = progress or (lambda done, total: None)
        # Of two files for one day, the same one must come first in whatever order they are named.
        ordered = sorted(files, key=lambda each: each.file.name if isinstance(each.file, Path) else "")
        self._files = list(map(_File.of, ordered))
        self._listed_codes: set[str] = set()

    def result(self) -> Reconciliation:
        self._read_days([each for each in self._files if not each.day])
        reconciler = self._check_in_order()
        if reconciler is None:  # one name had the wrong day, so none of the others is trusted
            self._read_days([each for each in self._files if not each.is_read])
            reconciler = self._check_in_order()
        if reconciler is None:
            raise KisokuError(say("reconcile.file-changed"))
        for each in self._files:
            if each.day is None:
                reconciler.report.note("reconcile.unreadable", each.name)
            elif each.day != day_in_name(each.name):
                case = say("reconcile.file-of", file=each.name, day=each.day)
                reconciler.report.note("reconcile.dated-by-rows", case)
        found = reconciler.result()
        last = dating_notices(self._book.exchange, found.days[-1]) if found.days else ()
        unused = self._unused_actions(found.days)
        return replace(found, notices=[*dict.fromkeys(self._notes), *found.notices, *unused, *last])

    def _read_days(self, files: list[_File]) -> None:
        """Reads some files only to learn their days."""
        for done, each in enumerate(files):
            self._progress(done, len(files))
            each.is_read = True
            try:
                each.day = day_of(self._book, read_listings(each.found.read()))
            except KisokuError:
                if not each.may_be_other:
                    raise

    def _check_in_order(self) -> Reconciler | None:
        """Checks every file. Returns None as soon as one is for another day than was expected."""
        queue = sorted((each for each in self._files if each.day), key=lambda each: each.day or date.min)
        if not queue:
            raise KisokuError(say("reconcile.no-files"))
        reconciler = Reconciler(self._book, self._actions)
        self._book.last_day = queue[-1].day or date.min
        for done, each in enumerate(queue):
            self._progress(done, len(queue))
            file = read_listings(each.found.read(), self._notes)
            if self._actions:
                self._listed_codes.update(issue.code for issue in file.issues)
            expected, each.day, each.is_read = each.day, day_of(self._book, file), True
            if each.day != expected:
                return None
            try:
                reconciler.add(file, each.day)
            except KisokuError as error:
                # The error keeps its class, which callers may test, and gains the file's name.
                if error.message.parameters.get("file") != each.name:
                    error.message = say("reconcile.while-checking", file=each.name, cause=error.message)
                    error.args = (error.message,)
                raise
            del file  # so that two files are never in memory together
        self._progress(len(queue), len(queue))
        return reconciler

    def _unused_actions(self, days: Sequence[date]) -> Iterator[Message]:
        within = [each for each in self._actions if days and days[0] < each.day <= days[-1]]
        outside = [each for each in self._actions if each not in within]
        unlisted = [each for each in within if each.underlying not in self._listed_codes]
        for code, unused in ("reconcile.actions-outside", outside), ("reconcile.actions-unlisted", unlisted):
            if cases := [say("market.on-day", subject=each.underlying, day=each.day) for each in unused]:
                yield say(code, cases=cases)
