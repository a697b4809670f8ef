"""Lays out a reconciliation: its breaks, and a summary of what was checked."""

from collections.abc import Iterator
from datetime import date
from itertools import chain

from kisoku.messages import say
from kisoku.reconcile.report import BREAK_COLUMNS
from kisoku.reconcile.result import Reconciliation
from kisoku.writers.sheet import Sheet, sheet_of
from kisoku.writers.text import wrapped


def breaks_sheet(found: Reconciliation, *, offer_draft: bool = False) -> Sheet:
    text = chain(_breaks(found), summary_lines(found, offer_draft=offer_draft))
    return sheet_of(found.breaks, BREAK_COLUMNS, "Breaks", text=text)


def _breaks(found: Reconciliation) -> Iterator[str]:
    for first, runs in found.entries():
        when, strikes = _span(first.date, first.last_seen), "; ".join(runs)
        subject = " ".join(filter(None, (first.product, first.underlying, first.contract)))
        yield from wrapped(f"{when}  {subject}: {first.kind} {strikes}", rest="  ")
        yield from wrapped(first.detail, "  ")
        yield from wrapped(f"[{first.cite}]", "  ") if first.cite else ()
        yield ""


def summary_lines(found: Reconciliation, *, offer_draft: bool = False) -> Iterator[str]:
    if days := found.days:
        breaks, suspected = len(found.breaks) - len(found.suspicions), len(found.suspicions)
        if suspected:
            code = "answers.breaks-and-suspected" if breaks else "answers.only-suspected"
        else:
            code = "answers.breaks" if breaks else "answers.breaks-none"
        yield say(code, breaks=breaks, suspected=suspected, days=days, span=_span(days[0], days[-1]))
    else:
        yield say("answers.breaks-no-days")
    yield say("answers.compared", days=found.compared)
    for heading, counts in found.summary.items():
        if any(counts.values()):
            yield f"{heading}:"
            yield from (f"{count:>7,}  {reason}" for reason, count in counts.items() if count)
        elif days:
            yield say("reconcile.group-empty", heading=heading)
    if found.suspicions:
        code = "suspicions.count" if offer_draft else "suspicions.count-drafted"
        yield from wrapped(say(code, suspicions=found.suspicions))


def _span(first: date, last: date) -> str:
    return str(first) if first == last else say("answers.span", first=first, last=last)
