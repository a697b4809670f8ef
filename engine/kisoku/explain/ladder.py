"""Lists the strikes that a new contract opens with, from one close."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fnmatch import fnmatchcase

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.explain.strike_assumptions import strike_assumptions
from kisoku.explain.strikes import strike_rules_on
from kisoku.market.data import bare_code
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.replay import Strike, opening_ladder
from kisoku.market.strikes.rules import CYCLE, UNDERLYING, StrikeRules
from kisoku.market.term import MissingInput
from kisoku.messages import Message, Rows, say
from kisoku.readers.cells.text import security_code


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
    rules, notices = strike_rules_on(exchange, owner, day), []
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
    """Says which underlyings the ladder applies to, and refuses one that it does not apply to."""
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
