"""Explains why strikes were listed, in a few steps."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from kisoku.explain.steps import Step, term_step, traced
from kisoku.language.trace import Trace
from kisoku.language.values import show, with_weekday
from kisoku.market.contracts.lives import Life
from kisoku.market.exchange import Exchange
from kisoku.market.strikes.daily import Addition
from kisoku.market.strikes.intervals import STRIKE
from kisoku.market.strikes.ladders import Ladder
from kisoku.market.strikes.replay import Strike, why_listed
from kisoku.market.strikes.rules import UNDERLYING, StrikeRules
from kisoku.market.strikes.runs import runs
from kisoku.market.term import Inputs, Term
from kisoku.market.views import OwnLadderView
from kisoku.messages import say


def strike_steps(exchange: Exchange, strikes: Iterable[Strike]) -> list[tuple[list[Strike], list[Step]]]:
    """Groups the strikes that were listed together, and gives the steps that listed each group."""
    groups: dict[tuple[str, str, int], list[Strike]] = {}
    for row in strikes:
        groups.setdefault((row.underlying, row.contract, id(why_listed(row))), []).append(row)
    ordered = sorted(groups.values(), key=lambda rows: (*rows[0][:3], rows[0].listed_on or date.min))
    return [(rows, _addition_steps(exchange, rows)) for rows in ordered]


def _addition_steps(exchange: Exchange, rows: Sequence[Strike]) -> list[Step]:
    added, strikes, trace = why_listed(rows[0]), [row.strike for row in rows], Trace()
    rules, close, day, ladder = added.rules, added.close, added.day, added.ladder
    if rules and added.action and added.adjusted_from:
        (strike, units), terms = added.adjusted_from, rules.view.adjustment
        terms.strike.value(added.action.inputs(strike=strike), trace)
        terms.trading_units.value(added.action.inputs(trading_units=units), trace)
    if rules is None or close is None:
        return traced(trace)
    day_before, inputs = day and exchange.day_before(day), added.inputs or {}  # an opening ladder has no day
    source = say("explain.close-of" if day_before else "explain.close", day=day_before, close=round(close, 6))
    if ladder:
        base = added.top_up.base if added.top_up else ladder.base(close)
        steps = [*_choice_steps(rules, added), *_own_steps(added), *_base_steps(rules, added, base, source)]
        steps += _graded_intervals(added, strikes)
        if added.top_up and ladder.fills_grid:
            rules.view.fills_grid.value(inputs, trace)
        return _each_once([*steps, *traced(trace), *_ladder_steps(ladder, added, strikes)])
    if added.life and day:
        rules.quarter_end(added.life.name, day, trace)
    rules.wide(inputs, added.quarter_end_close or close, trace)
    *steps, last = traced(trace)
    return [*steps, last.saying(source, last.text, say("explain.wide-adds", runs=runs(strikes)))]


def _choice_steps(rules: StrikeRules, added: Addition) -> list[Step]:
    """Says why this ladder applies."""
    trace, life, day = Trace(), added.life, added.day
    if added.action:
        rules.view.adjustment.special_setting.value(added.action.inputs(), trace)
    elif life and day and added.top_up:
        return list(_tier_steps(rules, life, day))
    elif life and day:
        rules.first_ladder(life, day, trace)
    return traced(trace)


def _own_steps(added: Addition) -> Iterator[Step]:
    """Says that the underlying has a ladder of its own."""
    if added.ladder and added.inputs and isinstance(view := added.ladder.view, OwnLadderView):
        yield term_step(
            view.underlyings, say("explain.own-ladder", code=added.inputs[UNDERLYING], name=view.key)
        )


def _graded_intervals(added: Addition, strikes: Sequence[Decimal]) -> Iterator[Step]:
    """A ladder may reach into a band that has another grade than the one at the close."""
    assert added.ladder
    term = added.ladder.view.interval
    for strike in (min(strikes), max(strikes)) if term.rule.grades else ():
        term.value({**(added.inputs or {}), STRIKE: strike}, trace := Trace())
        yield from (step for step in traced(trace) if step.source.because)


def _tier_steps(rules: StrikeRules, life: Life, day: date) -> Iterator[Step]:
    """Gives the first day of the tier that applies, and that of the next one."""
    starts, tier = rules.tier_starts(life), rules.tier_on(life, day)
    assert tier
    later = [each for each in starts if starts[each] > day]
    following = sorted(later, key=lambda each: starts[each])[:1]
    for each in [tier, *following] if tier in starts else following:
        rules.tier_starts(life, trace := Trace(), only=[each])
        *steps, last = traced(trace)
        after = "explain.first-day-of-tier" if day == starts[each] else "explain.in-tier"
        code = after if each is tier else "explain.before-tier"
        yield from (*steps, last.saying(say(code, day=with_weekday(day), tier=tier.name)))


def _base_steps(rules: StrikeRules, added: Addition, base: Decimal, source: str) -> list[Step]:
    """Says how the close leads to the strike at the money."""
    ladder, inputs, close = added.ladder, added.inputs or {}, added.close
    assert ladder
    from_listed = added.top_up.from_listed if added.top_up else ladder.from_listed
    interval = ladder.view.interval.value({**inputs, STRIKE: close}, trace := Trace())
    found = rules.view.base_value.value({"close": close, "interval": interval}, trace)
    *steps, last = traced(trace)
    if found == base and not from_listed:
        return [*steps, last.saying(source, last.text)]
    steps += [term_step(rules.view.at_the_money)] if from_listed else []
    nearest = say("explain.nearest-strike", strike=base)
    return [*steps, replace(last, value=show(base), branches=()).saying(source, nearest)]


def _ladder_steps(ladder: Ladder, added: Addition, strikes: Sequence[Decimal]) -> Iterator[Step]:
    """Says how many strikes there were on each side, and which ones were then added."""
    top_up, trigger = added.top_up, ladder.top_up_at
    if top_up and not top_up.forced:
        more = say("explain.more-than", count=trigger)
        above, below = (more if count > trigger else count for count in (top_up.above, top_up.below))
        code = "explain.strikes-beside" if top_up.from_listed else "explain.consecutive-beside"
        counted = say(code, above=above, below=below, trigger=trigger)
        yield from _number_steps(ladder.view.top_up_at, added.inputs, counted)
    reach = set(ladder.grid.around(top_up.base, ladder.each_side) if top_up else strikes)
    within, gap = (runs([each for each in strikes if (each in reach) == side]) for side in (True, False))
    code = "explain.adds-at-least" if top_up and not top_up.whole else "explain.adds"
    adds = say(code, each_side=ladder.each_side, runs=within) if within else ""
    fills = say("explain.fills-gap", runs=gap) if gap else ""
    yield from _number_steps(ladder.view.each_side, added.inputs, adds, fills)


def _number_steps(term: Term[Decimal], inputs: Inputs | None, *sentences: str) -> list[Step]:
    """Gives one of a ladder's numbers, with its calculation if it varies."""
    if not (term.compiled.inputs or term.rule.grades):
        return [term_step(term, *sentences)]
    term.value(inputs, trace := Trace())
    *used, last = traced(trace)
    return [*used, last.saying(*trace.steps[-1].sentences, *sentences)]


def _each_once(steps: Sequence[Step]) -> list[Step]:
    """Leaves out a repeated step, and one whose words are the start of a later step for the same rule."""
    steps = list(dict.fromkeys(steps))
    return [
        step
        for at, step in enumerate(steps)
        if not any(step.rule == later.rule and later.text.startswith(step.text) for later in steps[at + 1 :])
    ]
