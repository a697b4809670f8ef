"""Works out one of a contract's days. Many products and revisions share a rule, and so share its answers."""

from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache, partial
from typing import Any

from kisoku.language.compiled import Compiled
from kisoku.language.trace import Trace
from kisoku.language.values import Month
from kisoku.market.calendars.calendar import Calendars
from kisoku.market.calendars.partial import LeftOut, confirmed_days
from kisoku.market.calendars.watch import Watch
from kisoku.market.term import Term
from kisoku.rulebook.contract_names import Name

Doubts = tuple[str, ...]


def name_inputs(name: Name, **more: date) -> dict[str, Any]:
    """The inputs for a rule about one contract."""
    weekly = {"nominal_date": name} if isinstance(name, date) else {}
    return {"month": Month(name.year, name.month), **weekly, **more}


@dataclass
class _Answers:
    days: dict[Name, date] = field(default_factory=dict)
    doubts: dict[Name, Doubts] = field(default_factory=dict)
    confirmed_before: int = date.max.year  # from this year on, an answer is likely to have doubts


@lru_cache(maxsize=1024)
def _answers(rule: Compiled, calendars: Calendars) -> _Answers:
    return _Answers()


class DayRule:
    """The rule for a last trading day, an SQ day or the like, with the calendars that it runs on."""

    def __init__(self, term: Term[date], calendars: Calendars) -> None:
        self._term, self._calendars = term, calendars
        self._known = _answers(term.compiled, calendars)
        self._confirmed = partial(confirmed_days, calendars)

    def day(self, name: Name, trace: Trace | None = None) -> date:
        if trace is not None:
            return self._term.value(name_inputs(name), trace)
        if (day := self._known.days.get(name)) is None:
            day = self._known.days[name] = self._if_confirmed(name) or self._term.value(name_inputs(name))
        return day

    def _if_confirmed(self, name: Name) -> date | None:
        """Finds a day from confirmed days alone, if it can. Then `doubts` need not run the rule again."""
        known = self._known
        if name.year >= known.confirmed_before:
            return None
        try:
            day = self._term.value(name_inputs(name), None, self._confirmed)
        except LeftOut:
            known.confirmed_before = name.year
            return None
        doubt = self._calendars.own.doubt(day)
        known.doubts[name] = (doubt,) if doubt else ()
        return day

    def doubts(self, name: Name) -> Doubts:
        """Why the day may yet turn out otherwise. However it is found, the exchange must be open on it."""
        day = self.day(name)
        if name not in self._known.doubts:
            watch = Watch()
            self._term.value(name_inputs(name), None, watch.over(self._calendars))
            watch.consult(self._calendars.own, day)
            self._known.doubts[name] = tuple(watch.doubts)
        return self._known.doubts[name]
