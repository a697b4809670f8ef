"""Lists strikes from closes, with the notices that go with them."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.explain.closes import choose_closes, match_opening, unlikely_closes
from kisoku.explain.kept import kept_notices
from kisoku.explain.listings import list_contracts, refuse_if_may_trade
from kisoku.explain.strike_assumptions import strike_assumptions
from kisoku.market.contracts.cycles import read_name
from kisoku.market.contracts.listing import Contract
from kisoku.market.data import CorporateAction, MarketData, bare_code
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.replay import MissingClose, Replay, Strike
from kisoku.market.strikes.rules import StrikeRules, strike_rules
from kisoku.messages import Message, Rows, say

_REASONS_GIVEN = 8  # at most, for underlyings that are left out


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
    rules = strike_rules_on(exchange, owner, max(max(revised, default=end), start))
    chosen = trading if contract is None else _named(owner, trading, str(read_name(contract)))
    if opening and opening.day > start:
        raise KisokuError(say("strikes.opening-too-late", day=opening.day))
    if data.actions and not rules.view.adjustment.strike:
        raise KisokuError(say("strikes.no-adjustment-rules", product=owner))
    notices = [*closes.warnings, *trading.notices]
    notices += kept_notices(exchange, rules.product, end, rules.view.rules, by_contract=True)
    series = choose_closes(rules, closes, underlying, notices)
    notices += filter(None, [unlikely_closes(rules, series)])
    if opening:
        opening, series = match_opening(opening, series, chosen, closes.source, notices)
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
    if unmatched := actions.keys() - map(bare_code, [*closes.series, *series]):
        notices.append(say("strikes.actions-without-closes", underlyings=sorted(unmatched)))
    notices += _gap_notices(rows, [name for name in series if name not in left_out], chosen)
    if left_out:
        raise PartlyAnswered(Rows(rows, notices), left_out)
    return Rows(rows, notices)


def strike_rules_on(exchange: Exchange, owner: str, day: date) -> StrikeRules:
    if rules := strike_rules(exchange.product(owner, day)):
        return rules
    later = [era.start for era in exchange.eras(owner) if era.start > day and strike_rules(era.product)]
    fix = say("strikes.rules-start", day=later[0]) if later else say("strikes.name-an-option")
    raise NotOnRecord(say("strikes.no-rules", product=owner, day=exchange.rules_of or day).with_fix(fix))


def _named(owner: str, trading: Rows[Contract], name: str) -> list[Contract]:
    if found := [each for each in trading if each.contract == name]:
        return found
    refuse_if_may_trade(trading, name)
    code = "strikes.not-trading" if trading else "strikes.nothing-trading"
    raise KisokuError(say(code, product=owner, contract=name, known=[each.contract for each in trading[:30]]))


def _gap_notices(
    rows: Sequence[Strike], underlyings: list[str], contracts: Sequence[Contract]
) -> Iterator[Message]:
    """Says which strikes the closes were not enough to determine."""
    shown = {(row.underlying, row.contract) for row in rows}
    expected = ((name, each.contract) for name in underlyings for each in contracts)
    if blank := [" ".join(key).strip() for key in expected if key not in shown]:
        yield say("strikes.closes-too-late", contracts=blank)
    if resized := {row.underlying for row in rows if row.trading_units != 1}:
        yield say("strikes.resized", underlyings=sorted(resized))
    if partial := {(row.underlying, row.contract) for row in rows if not row.complete}:
        assumption = say("strikes.no-other-split") if any(name for name, _ in partial) else ""
        yield say("strikes.not-complete", count=len(partial), assumption=assumption)
