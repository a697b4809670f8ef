"""The result of a reconciliation."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby

from kisoku.market.strikes.runs import runs
from kisoku.reconcile.detective.suspicion import Suspicion
from kisoku.reconcile.report import SUSPECTED_AMENDMENT, Break


@dataclass(frozen=True)
class Reconciliation:
    """`days` had a file that was checked. `compared` also had one for the business day before.

    `breaks` includes a row for each of the `suspicions`. `summary` has counts under headings: what was
    checked, and then all that is in `set_aside`.
    """

    breaks: list[Break]
    set_aside: dict[str, int]
    notices: list[str]
    days: list[date]
    compared: list[date]
    summary: dict[str, dict[str, int]]
    suspicions: list[Suspicion]

    def entries(self) -> list[tuple[Break, list[str]]]:
        """Groups the strikes that have the same fault. An entry has the first break, and runs of strikes.

        Suspected amendments come first, as they may explain the rest.
        """
        ordered = sorted(self.breaks, key=lambda row: row.kind != SUSPECTED_AMENDMENT)
        alike = (list(rows) for _, rows in groupby(ordered, key=lambda row: {**vars(row), "strike": None}))
        return [(rows[0], runs([row.strike for row in rows if row.strike is not None])) for rows in alike]
