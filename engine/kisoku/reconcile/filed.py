"""Gathers a settlement file's rows into contracts, as the exchange names them. It needs no rules."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeVar

from kisoku.readers.settlement import Issue, SettlementFile

# One contract's strikes, by the letter that the exchange gives each series once it has adjusted them.
Strikes = Mapping[str, frozenset[Decimal]]
NO_STRIKES = frozenset[Decimal]()
MOST_DAYS_TO_MATURITY = 36_500  # more is a fault in the file

_Value = TypeVar("_Value")


class Listed(NamedTuple):
    """One contract as a file shows it. Its rows can disagree, so its days are sets.

    `close` is the one that most rows have, and `rows` is how many have it.
    """

    month: str
    last_trading_days: frozenset[date | None]
    days_to_maturity: frozenset[int]
    close: Decimal | None
    rows: int
    puts: Strikes
    calls: Strikes
    no_strike_at: int = 0  # the line of an option that lacks its strike

    @property
    def last_trading_day(self) -> date | None:
        return next(iter(self.last_trading_days))

    @property
    def strikes(self) -> Strikes:
        return self.puts if self.puts is self.calls else united([self.puts, self.calls])

    def sq_days(self, day: date) -> list[date | None]:
        """The days that its days until maturity lead to, from the file's day. None for an absurd number."""
        return [
            day + timedelta(count) if abs(count) < MOST_DAYS_TO_MATURITY else None
            for count in sorted(self.days_to_maturity)
        ]


class Filed(NamedTuple):
    """One product in one day's file: its contracts by underlying, and the whole file's closes by code."""

    day: date
    contracts: Mapping[str, Sequence[Listed]]
    closes: Mapping[str, Decimal]

    def only(self, underlyings: Iterable[str]) -> "Filed":
        return self._replace(
            contracts={code: self.contracts[code] for code in underlyings if code in self.contracts}
        )


def regular_contracts(file: SettlementFile) -> dict[tuple[str, str], list[Listed]]:
    """Each kind and code, with one entry for each of its contract months and last trading days."""
    groups: dict[tuple[str, str, str, date | None], list[Issue]] = {}
    for issue in file.issues:
        if not issue.flexible:
            key = issue.product_kind, issue.code, issue.contract_month, issue.last_trading_day
            groups.setdefault(key, []).append(issue)
    found: dict[tuple[str, str], list[Listed]] = {}
    for (kind, code, *_), issues in groups.items():
        found.setdefault((kind, code), []).append(_listed(file, issues))
    return found


def _listed(file: SettlementFile, issues: list[Issue]) -> Listed:
    sides: dict[str, dict[str, frozenset[Decimal]]] = {"PUT": {}, "CAL": {}}
    further: dict[tuple[str, str], list[Decimal]] = {}
    closes, maturities, no_strike_at = dict[Decimal, int](), set(), 0
    for issue in issues:
        run = file.runs.get(issue.line)
        if issue.underlying_price and issue.underlying_price > 0:
            closes[issue.underlying_price] = closes.get(issue.underlying_price, 0) + (len(run) if run else 1)
        if issue.days_to_maturity is not None:
            maturities.add(issue.days_to_maturity)
        if issue.kind == "FUT":
            continue
        if run and issue.adjusted not in sides[issue.kind]:
            sides[issue.kind][issue.adjusted] = run  # the usual case, which needs no new set
        elif run:
            further.setdefault((issue.kind, issue.adjusted), []).extend(run)
        elif issue.strike and issue.strike > 0:
            further.setdefault((issue.kind, issue.adjusted), []).append(issue.strike)
        else:
            no_strike_at = no_strike_at or issue.line
    for (kind, letter), strikes in further.items():
        sides[kind][letter] = _shared(sides[kind].get(letter, NO_STRIKES).union(strikes))
    puts, calls, close = sides["PUT"], sides["CAL"], max(closes, key=closes.__getitem__, default=None)
    return Listed(
        month=issues[0].contract_month,
        last_trading_days=_shared(frozenset([issues[0].last_trading_day])),
        days_to_maturity=_shared(frozenset(maturities)),
        close=close,
        rows=closes[close] if close else 0,
        puts=puts,
        calls=puts if puts == calls else calls,
        no_strike_at=no_strike_at,
    )


# Every file's contracts are kept until the end, so equal sets are kept once.
@lru_cache(maxsize=4096)
def _shared(values: frozenset[_Value]) -> frozenset[_Value]:
    return values


def merged(parts: Sequence[Listed]) -> Listed:
    """One contract whose rows disagree on its name or its last trading day."""
    return parts[0]._replace(
        last_trading_days=frozenset().union(*(part.last_trading_days for part in parts)),
        days_to_maturity=frozenset().union(*(part.days_to_maturity for part in parts)),
        close=usual_close(parts),
        puts=united(part.puts for part in parts),
        calls=united(part.calls for part in parts),
    )


def united(several: Iterable[Strikes]) -> Strikes:
    found: dict[str, frozenset[Decimal]] = {}
    for strikes in several:
        for letter, series in strikes.items():
            found[letter] = found.get(letter, NO_STRIKES) | series
    return found


def strikes_in(strikes: Strikes, letters: Iterable[str] | None = None) -> frozenset[Decimal]:
    """The strikes of all the series together, or of those with some letters."""
    series = [strikes.get(letter, NO_STRIKES) for letter in (strikes if letters is None else letters)]
    return series[0] if len(series) == 1 else NO_STRIKES.union(*series)


def usual_close(contracts: Iterable[Listed]) -> Decimal | None:
    """The close that most rows have."""
    votes = Counter[Decimal]()
    for each in contracts:
        if each.close:
            votes[each.close] += each.rows
    return max(votes, key=votes.__getitem__, default=None)


def growing_letters(strikes: Strikes, ladder_size: int) -> list[str]:
    """The letters of the series that gains strikes: after a special setting, only the newest does."""
    if len(strikes) == 1:
        return list(strikes)
    letters = sorted(strikes, key=lambda letter: (len(letter), letter))
    if "" in strikes and len(letters) > 1:
        # Strikes with no letter are a special setting. If they are too few for that, they are additions.
        return [""] if len(strikes[""]) >= ladder_size else ["", letters[-1]]
    return letters[-1:]
