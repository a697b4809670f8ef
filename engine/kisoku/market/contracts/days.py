"""Works out one of a contract's days. Many products and revisions share a rule, and so share its answers."""

from datetime import date
from functools import lru_cache
from typing import Any

from kisoku.language.compiled import Compiled
from kisoku.language.trace import Trace
from kisoku.language.values import Month
from kisoku.market.calendars.calendar import Calendars
from kisoku.market.calendars.watch import Watch
from kisoku.market.term import Term
from kisoku.rulebook.contract_names import Name

Doubts = tuple[str, ...]


def name_inputs(name: Name, **more: date) -> dict[str, Any]:
    """The inputs for a rule about one contract."""
    weekly = {"nominal_date": name} if isinstance(name, date) else {}
    return {"month": Month(name.year, name.month), **weekly, **more}


@lru_cache(maxsize=1024)
def _answers(rule: Compiled, calendars: Calendars) -> tuple[dict[Name, date], dict[Name, Doubts]]:
    return {}, {}


class DayRule:
    """The rule for a last trading day, an SQ day or the like, with the calendars that it runs on."""

    def __init__(self, term: Term[date], calendars: Calendars) -> None:
        self._term, self._calendars = term, calendars
        self._days, self._doubts = _answers(term.compiled, calendars)

    def day(self, name: Name, trace: Trace | None = None) -> date:
        if trace is not None or name not in self._days:
            self._days[name] = self._term.value(name_inputs(name), trace)
        return self._days[name]

    def doubts(self, name: Name) -> Doubts:
        """Why the day may yet turn out otherwise. However it is found, the exchange must be open on it."""
        if name not in self._doubts:
            watch = Watch()
            self._days[name] = self._term.value(name_inputs(name), None, watch.over(self._calendars))
            watch.consult(self._calendars.own, self._days[name])
            self._doubts[name] = tuple(watch.doubts)
        return self._doubts[name]
