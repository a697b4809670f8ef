"""Chooses the closes that a product's strikes are calculated from, and matches an opening file to them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fnmatch import fnmatchcase

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.market.contracts.listing import Contract
from kisoku.market.data import Closes, Opening, Prices, bare_code
from kisoku.market.strikes.rules import CLOSE, UNDERLYING, StrikeRules
from kisoku.messages import say
from kisoku.readers.cells.text import security_code

_USUAL_REACH = Decimal("0.015"), Decimal("0.5")  # of an opening ladder, as a share of the close


def choose_closes(
    rules: StrikeRules, closes: Closes, asked: str | None, notices: list[str]
) -> dict[str, Prices]:
    """Picks the closes to replay, by the name that the answer gives their underlying."""
    series, file, codes = closes.series, closes.source, rules.product.underlying_codes
    if asked is not None and asked not in series:
        asked = security_code(asked)
    if list(series) == [""]:
        if asked and not codes:
            notices.append(say("strikes.underlying-unused", file=file))
        elif codes and closes.code and closes.code != asked:
            code = "strikes.code-overridden" if asked else "strikes.code-from-name"
            notices.append(say(code, file=file, underlying=asked, code=closes.code))
        series = {asked or closes.code: series[""]}
    elif asked is not None:
        if asked not in series:
            message = say("strikes.no-such-underlying", file=file, underlying=asked, known=[*series])
            raise KisokuError(message.with_fix(did_you_mean(asked, series)))
        series = {asked: series[asked]}
    if not codes:
        if len(series) > 1:
            raise KisokuError(say("strikes.several-underlyings", file=file, underlyings=[*series]))
        return {"": next(iter(series.values()))}
    if "" in series:
        raise KisokuError(say("strikes.no-underlying", file=file))
    uncoded = [name for name in series if not fnmatchcase(bare_code(name), codes.text)]
    if uncoded and (rules.special_underlyings or UNDERLYING in rules.goes_by):
        notices.append(say("strikes.not-codes", underlyings=uncoded))
    if special := [name for name in series if bare_code(name) in rules.special_underlyings]:
        if len(special) == len(series):
            raise NotOnRecord(say("strikes.special", underlyings=special))
        notices.append(say("strikes.special-left-out", underlyings=special))
    return {name: each for name, each in series.items() if name not in special}


def unlikely_closes(rules: StrikeRules, series: Mapping[str, Mapping[date, Decimal]]) -> str:
    """Warns of closes that may be another index's, as a ladder of fixed size suits only some levels."""
    prices, *others = series.values()
    if others or set(rules.initial.goes_by) - {CLOSE}:
        return ""
    close = prices[max(prices)]
    try:
        ladder = rules.initial.at({CLOSE: close})
    except KisokuError:  # the replay says so, if it needs the ladder at this close
        return ""
    if not ladder.uniform or not ladder.each_side:
        return ""
    reach = ladder.uniform * ladder.each_side
    if _USUAL_REACH[0] <= reach / close <= _USUAL_REACH[1]:
        return ""
    return say("strikes.unlikely-closes", close=close, reach=reach, share=reach / close)


def match_opening(
    opening: Opening, series: dict[str, Prices], contracts: Sequence[Contract], file: str, notices: list[str]
) -> tuple[Opening, dict[str, Prices]]:
    """Gives the opening the closes' names for the underlyings, and fills in its day in the closes."""
    day, filled, differing = opening.day, dict(series), []
    old = [each.contract for each in contracts if each.first_trading_day <= day]
    keys = {(name, contract): (bare_code(name), contract) for name in series for contract in old}
    strikes = {key: opening.strikes[filed] for key, filed in keys.items() if filed in opening.strikes}
    partial = [key for key, filed in keys.items() if filed in opening.partial]
    for name, closes in series.items():
        if filed := opening.closes.get(bare_code(name)):
            filled[name] = {day: filed, **closes}
            if (close := filled[name][day]) != filed:
                differing.append(say("strikes.close-against", underlying=name, close=close, filed=filed))
    notices += opening.notes
    if differing:
        notices.append(say("strikes.opening-differs", file=file, day=day, cases=differing))
    if lacking := [" ".join(key).strip() for key in keys if key not in strikes]:
        notices.append(say("strikes.opening-lacks", contracts=lacking))
    if partial:
        notices.append(
            say("strikes.opening-omits-size", contracts=[" ".join(key).strip() for key in partial])
        )
    adjusted = [key for key, filed in keys.items() if filed in opening.adjusted]
    return replace(opening, strikes=strikes, partial=partial, adjusted=adjusted), filled
