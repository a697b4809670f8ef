"""Shows on a terminal that a command is still working."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Timer
from typing import Any

import click

_SECONDS_UNSHOWN = 1
_KEY = "kisoku.progress"


class _Bar:
    """A bar on standard error. It appears when the command has printed nothing for a second."""

    def __init__(self) -> None:
        self._state: dict[str, Any] = {"description": "Working", "total": None}
        self._shown: Any = None
        self.start()

    def start(self) -> None:
        self._timer = Timer(_SECONDS_UNSHOWN, self._show)
        self._timer.start()

    def _show(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
        console = Console(stderr=True)
        bar = Progress(
            *columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False
        )
        bar.add_task(**self._state)
        bar.start()
        self._shown = bar

    def update(self, **state: Any) -> None:
        self._state |= state
        if self._shown:
            self._shown.update(self._shown.task_ids[0], **self._state)

    def clear(self) -> None:
        self._timer.cancel()
        self._timer.join()
        if self._shown:
            self._shown.stop()
            self._shown = None


def start_progress(context: click.Context) -> None:
    if sys.stderr.isatty() and not context.resilient_parsing:
        bar = context.meta[_KEY] = _Bar()
        context.call_on_close(bar.clear)


def show_progress(words: str, done: int, total: int) -> None:
    """Says what the command is doing, and how far it has got."""
    if bar := _current():
        bar.update(description=words, completed=done, total=total)


@contextmanager
def progress_hidden() -> Iterator[None]:
    """Removes the bar while something is printed. It returns if the work goes on."""
    if bar := _current():
        bar.clear()
    yield
    if bar:
        bar.start()


def end_progress() -> None:
    """For a command that waits, and so has no progress to show."""
    if bar := click.get_current_context().meta.pop(_KEY, None):
        bar.clear()


def _current() -> _Bar | None:
    context = click.get_current_context(silent=True)
    return context.meta.get(_KEY) if context else None
