"""Replaying a file of closes as if each side's rules had always been in force."""

from datetime import date
from pathlib import PurePath

from kisoku.api.strikes import list_strikes
from kisoku.errors import KisokuError
from kisoku.language.values import counted, show
from kisoku.market.closes import Closes
from kisoku.market.contracts import contracts
from kisoku.market.exchange import Exchange
from kisoku.market.ladders import strike_rules
from kisoku.review.impact.backtest import Run, day_counts, specimen
from kisoku.review.impact.model import Backtest, Effect


def run_backtest(
    old: Exchange, new: Exchange, effect: Effect, closes: Closes, underlying: str | None
) -> Backtest:
    sides = [Exchange(side.record, effect.day) for side in (old, new)]
    series = {underlying: closes.series[underlying]} if underlying in closes.series else closes.series
    dates = sorted({day for each in series.values() for day in each})
    # A close sets the next business day's strikes.
    start, end = (sides[1].calendar(day).shift(day, 1) for day in (dates[0], dates[-1]))
    notices: list[str] = []
    before, after = (_run(side, effect, (start, end), closes, underlying, notices) for side in sides)
    strikes = [*before.strikes, *after.strikes]
    if not strikes:
        raise KisokuError(
            f"The closes in {closes.source} list no strikes of {effect.product}. Add more days."
        )
    days = sorted({day for side in sides for day in side.business_days(start, end)})
    source, names = PurePath(closes.source).name, {strike.underlying for strike in strikes}
    if names == {""}:
        ((name, prices),) = series.items()
        caveats = [
            f"The closes {f'of {name} ' if name else ''}in {source} are taken to be those of the underlying "
            f"of {effect.name}. They run from {show(prices[dates[0]])} on {dates[0]} to "
            f"{show(prices[dates[-1]])} on {dates[-1]}."
        ]
    else:
        caveats = [
            f"The counts are totals over {counted(len(names), 'underlying')} in {source}. "
            "No split or other corporate action is applied."
        ]
    if partial := {strike.contract for strike in strikes if not strike.complete}:
        caveats.append(
            f"For {counted(len(partial), 'contract')} whose strikes began before these closes, only what the "
            "known days require is counted, so the totals may be low."
        )
    shown = specimen(before, after, series, end)
    return Backtest(day_counts(before, after, days), shown, [*caveats, *dict.fromkeys(notices)])


def _run(
    exchange: Exchange,
    effect: Effect,
    span: tuple[date, date],
    closes: Closes,
    underlying: str | None,
    notices: list[str],
) -> Run:
    owner = effect.product
    if owner not in exchange.rules(effect.day).stated or not strike_rules(
        exchange.product(owner, effect.day)
    ):
        return Run()
    if not (trading := contracts(exchange, owner, *span)):
        return Run()
    strikes = list_strikes(exchange, owner, span, closes, underlying=underlying)
    # The report says these two things in its own words, once for both sides.
    said = ("Not complete", "The rules were last checked")
    notices += [notice for notice in strikes.notices if not notice.startswith(said)]
    return Run(trading, strikes)
