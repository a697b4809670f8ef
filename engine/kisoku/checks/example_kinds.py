"""Runs each kind of worked example, and compares its answer with the one expected."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from kisoku.errors import KisokuError, NotOnRecord, did_you_mean
from kisoku.explain import RuleCall, Step, contract_steps, session_steps, strike_steps, term_step, traced
from kisoku.language.literals import read_number, read_value
from kisoku.language.trace import Trace
from kisoku.language.values import Period, Type, show
from kisoku.market.contracts.listing import Contract, contracts
from kisoku.market.data import ACTION_INPUTS, CorporateAction, Opening
from kisoku.market.exchange import Exchange
from kisoku.market.sessions.session import ANSWER, read_moment, session_at
from kisoku.market.strikes.replay import Replay, Strike, opening_ladder
from kisoku.market.strikes.runs import runs, unfolded
from kisoku.market.term import MissingInput
from kisoku.messages import Message, say
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.rulebook.rule_reader import typed
from kisoku.rulebook.yaml_tree import Items, Map, Text, Tree

NOT_ON_RECORD = "not on record"


class Case(NamedTuple):
    exchange: Exchange
    subject: str
    day: date
    given: Mapping[str, Tree]
    expected: Tree
    contract: str | None = None

    def inputs(self, needed: Iterable[str] | None = None, optional: Iterable[str] = ()) -> dict[str, str]:
        for name, value in self.given.items():
            if needed is not None and name not in (known := [*needed, *optional]):
                message = say("bad-example.no-input", name=name, known=known)
                raise KisokuError(message.with_fix(did_you_mean(name, known)))
            if not isinstance(value, Text):
                raise KisokuError(say("bad-example.input-not-single", name=name))
        if missing := [name for name in needed or () if name not in self.given]:
            raise KisokuError(say("bad-example.missing-input", name=missing[0]))
        return {str(name): str(value) for name, value in self.given.items()}

    def expected_text(self) -> Text:
        if not isinstance(self.expected, Text):
            raise KisokuError(say("bad-example.expected-not-single"))
        return self.expected


class Result(NamedTuple):
    """`wrong` is None for a pass, and otherwise says how the answer differs from the one expected.

    `steps` explains a pass, to show which rules it has tested. Only `kisoku test` asks for that.
    """

    wrong: Message | None
    steps: Callable[[], Iterable[Step]] = list


def _differs(expected: str, given: str) -> Result:
    return Result(say("example-fails.value", expected=expected, given=given.rstrip(".")))


def _wrong_contracts(absent: Iterable[object], extra: Iterable[str] = ()) -> Result:
    wrong = [say("example-fails.to-trade", name=name) for name in absent]
    wrong += [say("example-fails.not-to-trade", name=name) for name in extra]
    return Result(say("example-fails.contracts", contracts=wrong))


def _rule(case: Case) -> Result:
    call = RuleCall(case.exchange, case.subject, case.day, case.contract)
    expected = case.expected_text()

    def steps() -> list[Step]:
        trace = Trace()
        with suppress(NotOnRecord):
            call.run(case.inputs(), trace)
        return traced(trace)

    try:
        value = call.run(case.inputs())
    except NotOnRecord:
        if expected != NOT_ON_RECORD:
            raise
        return Result(None, steps)
    if expected == NOT_ON_RECORD or isinstance(value, str):
        same = expected.split() == str(value).split()
    else:
        wanted = typed(expected, call.kind)
        same = value == wanted or (isinstance(wanted, Period) and wanted.choices == {value})
    return Result(None, steps) if same else _differs(expected, show(value, call.kind))


def _contracts(case: Case) -> Result:
    """Checks a list of all the contracts that trade on the day, or a mapping of some contracts' days."""
    case.inputs(())
    case.exchange.product(case.subject, case.day)
    found = {each.contract: each for each in contracts(case.exchange, case.subject, case.day, case.day)}
    if not isinstance(case.expected, Map):
        single = [] if case.expected == "none" else [case.expected]
        names = case.expected if isinstance(case.expected, Items) else single
        absent = [name for name in names if str(name) not in found]
        if (extra := [name for name in found if name not in names]) or absent:
            return _wrong_contracts(absent, extra)
        return Result(None, lambda: _listing_steps(found.values()))
    expected = case.expected
    for name, days in expected.items():
        if name not in found:
            return _wrong_contracts([name])
        known = ("first_trading_day", *CONTRACT_DAYS)
        if not isinstance(days, Map) or not all(key in known and isinstance(days[key], Text) for key in days):
            raise KisokuError(say("bad-example.contract-keys", name=name, keys=known))
        for which, day in days.items():
            if (real := getattr(found[name], which)) != (None if day == "none" else typed(day, Type.DATE)):
                given = real or "none"
                return Result(say("example-fails.day", which=which, name=name, expected=day, given=given))
    return Result(
        None, lambda: (step for name in expected for step in _day_steps(found[name], expected[name]))
    )


def _listing_steps(listed: Iterable[Contract]) -> Iterator[Step]:
    for contract in listed:
        yield from map(term_step, contract.life.cycle.view.listing_terms)
        yield from contract_steps(contract, ())[1:]


def _day_steps(contract: Contract, days: Collection[str]) -> Iterator[Step]:
    yield from contract_steps(contract, [which for which in days if which in CONTRACT_DAYS])[1:]
    life = contract.life
    if "first_trading_day" in days and life.replaces:
        life.cycle.day(life.replaces, "next_contract_starts", trace := Trace())
        yield from traced(trace)


def _compare_strikes(case: Case, strikes: Sequence[Strike]) -> Result:
    expected, found = case.expected_text(), sorted({row.strike for row in strikes})
    if expected == NOT_ON_RECORD or unfolded(expected) != found:
        return _differs(expected, "; ".join(runs(found)) or "none")
    return Result(None, lambda: (step for _, steps in strike_steps(case.exchange, strikes) for step in steps))


def _ladder(case: Case) -> Result:
    inputs = case.inputs(["close"], ["quarter_end", "contract", "underlying"])
    close, level = (read_number(inputs.get(name, inputs["close"])) for name in ("close", "quarter_end"))
    names = inputs.get("contract", ""), inputs.get("underlying", "")
    try:
        strikes = opening_ladder(case.exchange, case.subject, case.day, close, level, *names)
    except MissingInput:
        raise KisokuError(say("bad-example.missing-input", name="contract")) from None
    return _compare_strikes(case, strikes)


def _strikes(case: Case) -> Result:
    """Checks what one day adds to a contract: to the strikes `listed`, or on its first day."""
    inputs = case.inputs(
        ["contract", "close"], ["listed", "quarter_end", "underlying", "adjusted", *ACTION_INPUTS]
    )
    exchange, day, name = case.exchange, case.day, inputs["contract"]
    exchange.product(case.subject, day)
    trading = [each for each in contracts(exchange, case.subject, day, day) if each.contract == name]
    if not trading or not exchange.is_open(day):
        return Result(say("example-fails.trading", name=name, day=day))
    if ("listed" in inputs) == (trading[0].first_trading_day == day):
        raise KisokuError(say("bad-example.listed", day=trading[0].first_trading_day))
    eve, close = exchange.day_before(day), read_number(inputs["close"])
    level = read_number(inputs.get("quarter_end", inputs["close"]))
    past_year = exchange.business_days(eve.replace(year=eve.year - 1, day=1), eve)
    closes = dict.fromkeys(past_year, level) | {eve: close}
    terms = {key: read_number(inputs[key]) for key in ACTION_INPUTS if key in inputs}
    if min([close, *terms.values()]) <= 0:
        raise KisokuError(say("bad-example.not-positive"))
    underlying = inputs.get("underlying", "")
    adjusted = [(underlying, name)] if read_value(inputs.get("adjusted", "no"), Type.YES_NO) else []
    opening = Opening(eve, {(underlying, name): unfolded(inputs.get("listed", "none"))}, adjusted=adjusted)
    replay = Replay(exchange, case.subject, trading, day, opening)
    actions = [CorporateAction(day, underlying, **terms)] if terms else []
    rows = replay.strikes(underlying, closes, say("checks.the-example"), actions)
    return _compare_strikes(case, [row for row in rows if row.listed_on == day])


def _session(case: Case) -> Result:
    """Checks the parts of a session that a mapping gives. 'none' stands for one that is empty."""
    moment = read_moment(case.inputs(["at"])["at"], case.exchange.zone)
    found, expected = session_at(case.exchange, case.subject, moment), case.expected
    if expected == NOT_ON_RECORD:
        code = "example-fails.session" if found.session else "example-fails.no-session"
        return Result(say(code, expected=expected, session=found.session))
    parts = expected if isinstance(expected, Map) else {}
    if not parts or not all(key in ANSWER and isinstance(value, Text) for key, value in parts.items()):
        raise KisokuError(say("bad-example.session-keys", keys=ANSWER))
    for key, wanted in parts.items():
        kind, real = {"open": Type.YES_NO, "trading_day": Type.DATE}.get(key, Type.TEXT), getattr(found, key)
        if real != (None if wanted == "none" else typed(wanted, kind)):
            given = "none" if real is None else real
            return Result(say("example-fails.session-part", key=key, expected=wanted, at=moment, given=given))
    return Result(None, lambda: session_steps(found))


KINDS: dict[str, Callable[[Case], Result]] = {
    "rule": _rule,
    "contracts": _contracts,
    "ladder": _ladder,
    "strikes": _strikes,
    "session": _session,
}
