"""The day of a settlement file. No row states it, but each counts the days from it to a maturity."""

from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from statistics import mode

from kisoku.errors import KisokuError
from kisoku.market.cycles import cycles_of
from kisoku.market.exchange import Exchange
from kisoku.review.reconcile.codes import Codes
from kisoku.review.reconcile.listing import kind_of, name_of
from kisoku.review.settlement import Issue, SettlementFile

_LONGEST = 36_500


def day_of(exchange: Exchange, file: SettlementFile) -> date:
    """The day in its name, unless nearly all of its contracts agree on another."""
    votes = _votes(exchange, file)
    day, count = votes.most_common(1)[0] if votes else (None, 0)
    if day and 2 * count > votes.total() and (file.day is None or count > max(10 * votes[file.day], 2)):
        return day
    if file.day is None:
        raise KisokuError(
            f"{file.name} has no date in its name, and its rows don't settle one. "
            "Put the day in the name, like rb_e20260317.csv."
        )
    return file.day


def _votes(exchange: Exchange, file: SettlementFile) -> Counter[date]:
    one_each = {(issue.code, issue.contract_month, issue.kind == "FUT"): issue for issue in file.issues}
    counting = [
        (issue, issue.last_trading_day, timedelta(issue.days_to_maturity))
        for issue in one_each.values()
        if issue.last_trading_day and issue.days_to_maturity is not None and not issue.flexible
        if 0 <= issue.days_to_maturity < _LONGEST
    ]
    if not counting:
        return Counter()
    codes = Codes(exchange, mode(last - days for _, last, days in counting))
    maturities = ((_maturity(codes, issue, last), days) for issue, last, days in counting)
    return Counter(maturity - days for maturity, days in maturities if maturity)


def _maturity(codes: Codes, issue: Issue, last_trading_day: date) -> date | None:
    """The SQ day, or the last trading day where there is none. None where the rules can't say."""
    found, name = codes.find(kind_of(issue), issue.code), name_of(issue.contract_month)
    if found is None or name is None:
        return None
    with suppress(KisokuError):  # a year outside the calendar, say
        for cycle in cycles_of(found[0].product):
            if cycle.has(name):
                return cycle.day(name, "sq_day") or last_trading_day
    return None
