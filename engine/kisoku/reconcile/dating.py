"""Finds the day of a settlement file. No row states it, but each gives its days until maturity."""

from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from statistics import mode

from kisoku.errors import KisokuError
from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.exchange import Product
from kisoku.messages import say
from kisoku.readers.settlement import SettlementFile
from kisoku.reconcile.codes import CodeBook
from kisoku.reconcile.filed import MOST_DAYS_TO_MATURITY
from kisoku.reconcile.names import name_in

_WEEK = timedelta(7)


def day_of(book: CodeBook, file: SettlementFile) -> date:
    """The day in its name, unless nearly all of its contracts agree on another."""
    voters = _voters(book, file)
    votes = Counter(day for day, _ in voters)
    day, count = votes.most_common(1)[0] if votes else (None, 0)
    if day and 2 * count > len(voters):
        if file.day is None:
            return day
        # If only one product differs, by a few days, its SQ days are as likely to be wrong as the name.
        alone = len({code for vote, code in voters if vote == day}) == 1 and abs(day - file.day) <= _WEEK
        if count > max(10 * votes[file.day], 2) and not alone:
            return day
    if file.day is None:
        raise KisokuError(say("reconcile.undated", file=file.name))
    return file.day


def _voters(book: CodeBook, file: SettlementFile) -> list[tuple[date, str]]:
    """The day that each contract counts from, with its code."""
    one_each = {(issue.code, issue.contract_month, issue.product_kind): issue for issue in file.issues}
    counting = [
        (issue, issue.last_trading_day, issue.days_to_maturity)
        for issue in one_each.values()
        if issue.last_trading_day and issue.days_to_maturity is not None and not issue.flexible
        if 0 <= issue.days_to_maturity < MOST_DAYS_TO_MATURITY
    ]
    if not counting:
        return []
    # A rough day is enough to look the codes up.
    rough = mode(last - timedelta(days) for _, last, days in counting)
    codes, voters = book.on(rough), []
    for issue, last, days in counting:
        found = codes.find(issue.product_kind, issue.code)
        if day := found and _counted_from(found[0].product, issue.contract_month, last, days):
            voters.append((day, issue.code))
    return voters


@lru_cache(maxsize=4096)
def _counted_from(product: Product, contract_month: str, last_trading_day: date, days: int) -> date | None:
    """Days are counted to the SQ day, or else to the last trading day. None where the rules can't say."""
    name = name_in(product, contract_month, last_trading_day)
    with suppress(KisokuError):  # a year outside the calendar, say
        for cycle in cycles_of(product):
            if name and cycle.has(name):
                return (cycle.day(name, "sq_day") or last_trading_day) - timedelta(days)
    return None
