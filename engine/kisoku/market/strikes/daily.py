"""One contract's strikes, and the one daily step that adds to them. The replay and reconciling share it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from kisoku import limits
from kisoku.errors import NotOnRecord
from kisoku.market.contracts.cycles import Name
from kisoku.market.contracts.lives import Life
from kisoku.market.data import CorporateAction
from kisoku.market.exchange import Exchange, product_on
from kisoku.market.strikes.grid import too_many_strikes
from kisoku.market.strikes.ladders import Ladder, Span, TopUp
from kisoku.market.strikes.rules import CLOSE, UNDERLYING, StrikeRules, Tier, ladder_inputs, strike_rules
from kisoku.market.term import Inputs
from kisoku.messages import say


@dataclass(slots=True)
class DailyRules:
    """The rules for one contract on one day. A tier is `forced` on its first day, when it is set in full.

    An opening ladder may be asked for with only the contract's name, or with no contract.
    """

    rules: StrikeRules
    contract: Life | Name | None = None
    tier: Tier | None = None
    forced: bool = False
    underlying: str = ""
    _ladder: Ladder | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def life(self) -> Life | None:
        return self.contract if isinstance(self.contract, Life) else None

    def inputs(self, close: Decimal) -> Inputs:
        return ladder_inputs(close, self.contract, self.underlying)

    def ladder(self, close: Decimal) -> Ladder:
        """The tier's ladder. It is worked out only once, unless it depends on the close."""
        assert self.tier
        if self._ladder is None or CLOSE in self.tier.goes_by:
            self._ladder = self.tier.at(self.inputs(close))
        return self._ladder

    def for_underlying(self, code: str) -> "DailyRules":
        if UNDERLYING not in self.rules.goes_by:
            return self
        return DailyRules(self.rules, self.contract, self.tier, self.forced, code)

    def on_later_days(self) -> "DailyRules":
        return replace(self, forced=False) if self.forced else self


class Addition(NamedTuple):
    """Strikes that were listed together, and why. `rule` is what the column of that name shows."""

    strikes: Sequence[Decimal]
    day: date | None
    rule: str
    today: DailyRules | None = None  # None for the strikes of a settlement file
    close: Decimal | None = None
    ladder: Ladder | None = None
    top_up: TopUp | None = None
    quarter_end_close: Decimal | None = None
    action: CorporateAction | None = None
    adjusted_from: tuple[Decimal, Decimal] | None = None  # the strike and the trading units before

    @property
    def rules(self) -> StrikeRules | None:
        return self.today.rules if self.today else None

    @property
    def life(self) -> Life | None:
        return self.today.life if self.today else None

    @property
    def inputs(self) -> Inputs | None:
        """The inputs from which the ladder's numbers were worked out."""
        return self.today.inputs(self.close) if self.today and self.close is not None else None


@dataclass(slots=True)
class Series:
    """The strikes of one contract size, which is in the underlying's `trading_units`.

    `whole` is false if the contract has older strikes that are not known. After a split those could be at any
    price, so no later addition is certain, and the series is `stalled`. `adjusted` is the lowest and the
    highest of the strikes that it had at its last split.
    """

    whole: bool = True
    stalled: bool = False
    trading_units: Decimal = Decimal(1)
    strikes: dict[Decimal, Addition] = field(default_factory=dict)
    ordered: list[Decimal] = field(default_factory=list)
    adjusted: Span | None = None

    @classmethod
    def from_file(cls, strikes: Iterable[Decimal], *, is_adjusted: bool) -> "Series":
        """Makes a series from a settlement file, which does not say when or why a strike was listed.

        The file also does not say which strikes were added after a split, so all are taken as adjusted.
        """
        ordered = sorted(strikes)
        span = (ordered[0], ordered[-1]) if ordered and is_adjusted else None
        opening = Addition(ordered, None, "opening")
        return cls(strikes=dict.fromkeys(ordered, opening), ordered=ordered, adjusted=span)

    def add(self, additions: Iterable[Addition]) -> None:
        for addition in additions:
            for strike in addition.strikes:
                self.strikes.setdefault(strike, addition)
        if len(self.strikes) > limits.STRIKES_PER_CONTRACT:
            raise too_many_strikes()
        if len(self.strikes) > len(self.ordered):
            self.ordered = sorted(self.strikes)

    def adjust(self, rules: StrikeRules, action: CorporateAction, day: date) -> None:
        """Changes the contract size and the strikes, as a corporate action requires."""
        terms, today = rules.view.adjustment, DailyRules(rules)
        units, adjusted = self.trading_units, {}
        self.stalled |= not self.whole and action.is_split
        self.trading_units = terms.trading_units.value(action.inputs(trading_units=units))
        for strike, addition in self.strikes.items():
            new = terms.strike.value(action.inputs(strike=strike))
            moved = Addition([new], day, "adjusted", today, action=action, adjusted_from=(strike, units))
            adjusted[new] = addition if new == strike else moved
        self.strikes, self.ordered = adjusted, sorted(adjusted)
        if action.is_split and adjusted:
            self.adjusted = self.ordered[0], self.ordered[-1]


def daily_rules(exchange: Exchange, product_id: str, life: Life, day: date) -> DailyRules:
    """Chooses the version of the rules, and the tier, that govern a contract on a day."""
    eve, eras = exchange.day_before(day), exchange.eras(product_id)
    before, rules = (strike_rules(product_on(eras, each, life.first)) for each in (eve, day))
    if rules is None:
        raise NotOnRecord(say("strikes.no-rules", product=product_id, day=day))
    previous, tier = before.tier_on(life, eve) if before else None, rules.tier_on(life, day)
    if tier is None:
        return DailyRules(rules, life)
    # A revision can move a tier's first day into the past.
    took_over = previous is not None and previous.name != tier.name
    return DailyRules(rules, life, tier, took_over or eve < rules.tier_starts(life).get(tier, eve))


def daily_step(
    today: DailyRules,
    day: date | None,
    listed: Series | None,
    close: Decimal,
    special: CorporateAction | None = None,
    quarter_end_close: Decimal | None = None,
) -> Sequence[Addition]:
    """Says what is added to the `listed` strikes, which are None on a contract's first day, and why.

    `close` is that of the day before. It and the strikes are already adjusted for any corporate action.
    `special` is an action with a special setting. A tier always gives an addition, which may be empty.
    """
    if listed is None:
        return _first_strikes(today, day, close, quarter_end_close)
    additions = []
    if special:
        ladder = today.rules.special.at(today.inputs(close))
        additions.append(
            Addition(ladder.opening(close), day, "special", today, close, ladder, action=special)
        )
        listed = replace(listed, strikes=dict(listed.strikes))
        listed.add(additions)
    if today.tier and not listed.stalled:
        ladder = today.ladder(close)
        strikes, top_up = ladder.top_up(listed, close, forced=today.forced)
        additions.append(Addition(strikes, day, today.tier.name, today, close, ladder, top_up))
    return additions


def _first_strikes(
    today: DailyRules, day: date | None, close: Decimal, quarter_end_close: Decimal | None
) -> list[Addition]:
    rules, life, inputs = today.rules, today.life, today.inputs(close)
    first = rules.first_ladder(life, day) if life and day else rules.initial
    ladder = first.at(inputs)
    additions = [Addition(ladder.opening(close), day, first.name, today, close, ladder)]
    if rules.has_wide and quarter_end_close is not None:
        wide = rules.wide(inputs, quarter_end_close)
        additions.append(Addition(wide, day, "wide", today, close, quarter_end_close=quarter_end_close))
    return additions
