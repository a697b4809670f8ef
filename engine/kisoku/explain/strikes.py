"""Lists strikes from closes, with the notices that go with them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fnmatch import fnmatchcase

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.explain.limited import kept_notices
from kisoku.explain.listings import list_contracts
from kisoku.explain.strike_assumptions import strike_assumptions
from kisoku.market.contracts.cycles import read_name
from kisoku.market.contracts.listing import Contract
from kisoku.market.data import Closes, CorporateAction, MarketData, Opening, Prices, bare_code
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.replay import MissingClose, Replay, Strike, opening_ladder
from kisoku.market.strikes.rules import CLOSE, CYCLE, UNDERLYING, StrikeRules, strike_rules
from kisoku.market.term import MissingInput
from kisoku.messages import Message, Rows, say
from kisoku.readers.cells.text import security_code

_USUAL_REACH = Decimal("0.015"), Decimal("0.5")  # of an opening ladder, as a share of the close
_REASONS_GIVEN = 8


class PartlyAnswered(KisokuError):
    """Some underlyings lack a close or a rule. `partial` has the others' strikes; `left_out` says why."""

    def __init__(self, partial: Rows[Strike], left_out: Mapping[str, str]) -> None:
        super().__init__(left_out_message(left_out))
        self.partial, self.left_out = partial, left_out


def left_out_message(left_out: Mapping[str, str]) -> Message:
    return say("strikes.left-out", underlyings=[*left_out], reasons=[*left_out.values()][:_REASONS_GIVEN])


def list_strikes(
    exchange: Exchange,
    owner: str,
    span: tuple[date, date],
    data: MarketData,
    *,
    contract: str | None = None,
    underlying: str | None = None,
) -> Rows[Strike]:
    """Replays the closes for each contract that trades in a span."""
    (start, end), closes, opening = span, data.closes, data.opening
    trading = list_contracts(exchange, [owner], start, end, ["last_trading_day"])
    revised = (era.start for era in exchange.eras(owner) if era.start <= end and era.product)
    rules = _rules_on(exchange, owner, max(max(revised, default=end), start))
    chosen = trading if contract is None else _named(owner, trading, str(read_name(contract)))
    if opening and opening.day > start:
        raise KisokuError(say("strikes.opening-too-late", day=opening.day))
    if data.actions and not rules.view.adjustment.strike:
        raise KisokuError(say("strikes.no-adjustment-rules", product=owner))
    notices = [*closes.warnings, *trading.notices]
    notices += kept_notices(exchange, rules.product, end, rules.view.rules, by_contract=True)
    series = _choose_closes(rules, closes, underlying, notices)
    notices += filter(None, [unlikely_closes(rules, series)])
    if opening:
        opening, series = _match_opening(opening, series, chosen, closes.source, notices)
    actions: dict[str, list[CorporateAction]] = {}
    for action in data.actions:
        actions.setdefault(bare_code(action.underlying), []).append(action)
    replay, rows, left_out = Replay(exchange, owner, chosen, end, opening), list[Strike](), {}
    for name, prices in series.items():
        source = closes.origins.get(name, closes.source)
        try:
            rows += replay.strikes(name, prices, source, actions.get(bare_code(name), ()))
        except (MissingClose, NotOnRecord) as error:
            if len(series) == 1:
                raise
            left_out[name] = error.message
    notices += strike_assumptions(exchange, rows, replay.adjustments)
    if strays := actions.keys() - map(bare_code, [*closes.series, *series]):
        notices.append(say("strikes.actions-without-closes", underlyings=sorted(strays)))
    notices += _gaps(rows, [name for name in series if name not in left_out], chosen)
    if left_out:
        raise PartlyAnswered(Rows(rows, notices), left_out)
    return Rows(rows, notices)


def list_ladder(
    exchange: Exchange,
    owner: str,
    day: date,
    close: Decimal,
    quarter_end: Decimal | None,
    contract: str | None = None,
    underlying: str | None = None,
) -> Rows[Strike]:
    """Lists the strikes that a new contract would open with."""
    rules, notices = _rules_on(exchange, owner, day), []
    if rules.has_wide and quarter_end is None:
        notices.append(say("strikes.quarter-end-assumed", close=close))
    if quarter_end is not None and not rules.has_wide:
        notices.append(say("strikes.quarter-end-unused", product=owner))
    code, level = security_code(underlying or ""), close if quarter_end is None else quarter_end
    notices += _underlying_notices(rules, code)
    code = code if rules.product.underlying_codes else ""
    try:
        rows = opening_ladder(exchange, owner, day, close, level, contract or "", code)
    except MissingInput:
        needs = "strikes.needs-trading-contract" if CYCLE in rules.goes_by else "strikes.needs-contract"
        raise KisokuError(say(needs, product=owner, day=day)) from None
    return Rows(rows, [*notices, *strike_assumptions(exchange, rows)])


def _underlying_notices(rules: StrikeRules, code: str) -> Iterator[Message]:
    """Says how far an opening ladder holds for the underlying that was asked about, or for any."""
    pattern = rules.product.underlying_codes
    if bare_code(code) in rules.special_underlyings:
        raise NotOnRecord(say("strikes.special", underlyings=[code]))
    if code and not pattern:
        yield say("strikes.one-underlying", product=rules.product.id)
    elif code and not fnmatchcase(bare_code(code), pattern.text):
        raise KisokuError(say("strikes.not-a-code", underlying=code, product=rules.product.id))
    if not code and rules.special_underlyings:
        yield say("strikes.not-for-special", path=rules.view.special_underlyings.path)
    if not code and UNDERLYING in rules.goes_by:
        yield say("strikes.any-underlying")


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


def _rules_on(exchange: Exchange, owner: str, day: date) -> StrikeRules:
    if rules := strike_rules(exchange.product(owner, day)):
        return rules
    later = [era.start for era in exchange.eras(owner) if era.start > day and strike_rules(era.product)]
    fix = say("strikes.rules-start", day=later[0]) if later else say("strikes.name-an-option")
    raise NotOnRecord(say("strikes.no-rules", product=owner, day=exchange.rules_of or day).with_fix(fix))


def _named(owner: str, trading: Sequence[Contract], name: str) -> list[Contract]:
    if found := [each for each in trading if each.contract == name]:
        return found
    code = "strikes.not-trading" if trading else "strikes.nothing-trading"
    raise KisokuError(say(code, product=owner, contract=name, known=[each.contract for each in trading[:30]]))


def _gaps(rows: Sequence[Strike], underlyings: list[str], contracts: Sequence[Contract]) -> Iterator[Message]:
    """Says what the replay could not tell."""
    shown = {(row.underlying, row.contract) for row in rows}
    expected = ((name, each.contract) for name in underlyings for each in contracts)
    if blank := [" ".join(key).strip() for key in expected if key not in shown]:
        yield say("strikes.closes-too-late", contracts=blank)
    if resized := {row.underlying for row in rows if row.trading_units != 1}:
        yield say("strikes.resized", underlyings=sorted(resized))
    if partial := {(row.underlying, row.contract) for row in rows if not row.complete}:
        assumption = say("strikes.no-other-split") if any(name for name, _ in partial) else ""
        yield say("strikes.not-complete", count=len(partial), assumption=assumption)


def _match_opening(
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


def _choose_closes(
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
