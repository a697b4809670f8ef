"""The exchange's settlement files against the rules."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from kisoku.api.common import exact
from kisoku.api.data_files import DataFile, as_source
from kisoku.api.listings import dating_notices
from kisoku.api.rulebooks import Rulebooks
from kisoku.errors import KisokuError
from kisoku.formats.actions import read_actions
from kisoku.formats.settlement import day_in_name, read_settlement, settlement_paths, undated_files
from kisoku.formats.source import Source
from kisoku.market.closes import CorporateAction
from kisoku.market.exchange import Exchange
from kisoku.review.reconcile.dating import day_of
from kisoku.review.reconcile.report import BREAK_COLUMNS, Reconciliation
from kisoku.review.reconcile.walk import Walk

__all__ = ["BREAK_COLUMNS", "Reconciliation", "reconcile"]


@dataclass
class _File:
    """`day` is what its name says, until its rows have been read."""

    file: DataFile
    name: str
    day: date | None
    stray: bool = False  # an undated file in a folder, which may be anything
    read: bool = False


@exact
def reconcile(
    books: Rulebooks,
    files: Iterable[DataFile],
    *,
    actions: DataFile | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Reconciliation:
    """Files or folders, in any order. `progress` is told how many files are done, and of how many."""
    exchange, queue = books.exchange, _queue(files)
    events = [] if actions is None else read_actions(as_source(actions))
    run = _Run(exchange, events, progress or (lambda done, total: None))
    walk = run.walk(run.dated(queue, lambda each: each.day is None))
    if walk is None:  # one name was wrong, so none is trusted
        walk = run.walk(run.dated(queue, lambda each: not each.read))
    if walk is None:
        raise KisokuError("A file changed while it was being read. Run this again.")
    for each in queue:
        if each.day is None:
            walk.report.note("Left out, as not readable as settlement files", each.name)
        elif each.day != day_in_name(each.name):
            walk.report.note("Dated by their rows, not by their names", f"{each.name} is of {each.day}")
    found = walk.result()
    last = dating_notices(exchange, found.days[-1]) if found.days else ()
    return replace(found, notices=[*found.notices, *last])


def _queue(files: Iterable[DataFile]) -> list[_File]:
    given = [files] if isinstance(files, str | Path | Source) else list(files)
    paths = [Path(file) for file in given if not isinstance(file, Source)]
    strays = {path: undated_files(path) for path in paths if path.is_dir()}
    named = settlement_paths(paths, required=lambda folder: not strays[folder])
    queue = [_File(file, file.name, day_in_name(file.name)) for file in given if isinstance(file, Source)]
    queue += [_File(path, str(path), day_in_name(path.name)) for path in named]
    others = dict.fromkeys(path for found in strays.values() for path in found if path not in named)
    return queue + [_File(path, str(path), None, stray=True) for path in others]


@dataclass
class _Run:
    exchange: Exchange
    actions: Sequence[CorporateAction]
    progress: Callable[[int, int], None]

    def dated(self, queue: list[_File], in_doubt: Callable[[_File], bool]) -> list[_File]:
        """In date order, having read those in doubt for their day alone."""
        doubtful = list(filter(in_doubt, queue))
        for done, each in enumerate(doubtful):
            self.progress(done, len(doubtful))
            each.read = True
            try:
                each.day = day_of(self.exchange, read_settlement(as_source(each.file)))
            except KisokuError:
                if not each.stray:
                    raise
        dated = sorted((each for each in queue if each.day), key=lambda each: each.day or date.min)
        if not dated:
            raise KisokuError("There is no settlement file to read. Their names are like rb_e20260317.csv.")
        return dated

    def walk(self, queue: list[_File]) -> Walk | None:
        """None on meeting a file that is of another day than was thought."""
        walk = Walk(self.exchange, self.actions)
        for done, each in enumerate(queue):
            self.progress(done, len(queue))
            file = read_settlement(as_source(each.file))
            thought, each.day, each.read = each.day, day_of(self.exchange, file), True
            if each.day != thought:
                return None
            try:
                walk.add(file, each.day)
            except KisokuError as error:
                if each.name not in str(error):
                    error.args = (f"While checking {each.name}: {error}",)
                raise
            del file  # before the next is read
        self.progress(len(queue), len(queue))
        return walk
