"""Notices when a product's underlyings come and go from one file to the next."""

from collections.abc import Set

from kisoku.messages import say
from kisoku.reconcile.listing import Board
from kisoku.reconcile.report import COME_OR_GONE, Report, Subject


class Underlyings:
    """An underlying that goes is taken as delisted. If the same contracts return, its absence was a break."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._before: dict[str, set[str]] = {}  # the contracts of each underlying in the file before
        self._gone: dict[str, tuple[Subject, Set[str]]] = {}  # when each went, and its contracts then
        self._changes: dict[Subject, str] = {}  # each with the code of its notice

    def check(self, board: Board) -> None:
        now = {code: set(listed) for code, listed in board.listed.items() if code}
        if not now:  # that is reported as missing contracts
            return
        for code in sorted(now.keys() ^ self._before.keys()) if self._before else ():
            at = Subject(board.day, board.product.id, code)
            if code not in now:
                self._gone[code] = at, self._before[code]
                self._changes[at] = "reconcile.gone-underlyings"
            elif code in self._gone and now[code] & self._gone[code][1]:
                went, _ = self._gone.pop(code)
                del self._changes[went]
                detail = say("reconcile.underlying-returned", day=board.day)
                self._report.add_break(went, "missing underlying", board.product.underlying_codes, detail)
            else:
                self._changes[at] = "reconcile.new-underlyings"
        self._before = now

    def finish(self) -> None:
        """Reports the changes that no later file took back."""
        for at, code in self._changes.items():
            self._report.set_aside(COME_OR_GONE, [(at.product, at.underlying)])
            self._report.note(code, at.dated("reconcile.by-day"))
