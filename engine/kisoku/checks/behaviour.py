"""Runs a product's rules for ten years or more, and checks that what they list makes sense."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import islice, pairwise

from kisoku.checks.agreement import period_findings, total_findings
from kisoku.checks.contract_names import renaming_findings, suffix_fix
from kisoku.checks.kept import for_kept, kept_form_findings, still_kept
from kisoku.checks.ladders import ladder_findings
from kisoku.checks.locating import at_newest, day_name, day_rules, witness_of
from kisoku.checks.sessions import session_findings
from kisoku.checks.tiers import tier_findings
from kisoku.checks.transitions import transition_findings
from kisoku.compare import ListingComparison, Reach, Side, horizon_from, shorter_horizons
from kisoku.errors import KisokuError, NotOnRecord
from kisoku.limits import YEARS_AHEAD
from kisoku.market.contracts.cycles import TooFewContracts, cycles_of
from kisoku.market.contracts.lives import Life, lives
from kisoku.market.exchange import Era, Product
from kisoku.market.term import RuleFailed
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.revision import CONTRACT_DAYS


def behaviour_findings(eras: Sequence[Era], start: date, proposed: bool) -> list[Finding]:
    """Checks the last of the eras, which begins on `start`.

    Only what is `proposed` is run in run-off or past ten years, so that adopted rulebooks always open.
    """
    found: list[Finding] = []
    product = eras[-1].product
    try:
        kept = still_kept(eras, start)
        if unsound := list(kept_form_findings(eras[-1], kept)):
            return unsound
        for each in kept:
            for local in each.product.rules:
                _try_constant(each.product, local)
            was = eras[-2].product_for(each.lives[0].first) if eras[2:] else None
            tiers = islice(tier_findings(each.product, each.lives, start), 1)
            for findings in (iter(ladder_findings(was, each.product, start)), tiers):
                found += (for_kept(finding, each) for finding in _until_not_on_record(findings))
        if product:
            for local in product.rules:
                _try_constant(product, local)
            for check in (total_findings, session_findings):
                found += _until_not_on_record(check(product))
            # The first era may be the earliest text before its own day's amendments, which is never checked.
            found += ladder_findings(eras[-2].product if eras[2:] else None, product, start)
        if proposed and (renamed := renaming_findings(eras, start)):
            return [*found, *renamed]
        if len(eras) > 1:
            found += _until_not_on_record(transition_findings(eras, start, proposed=proposed))
        if product and (proposed or cycles_of(product)) and _lists_differently(product, eras, start):
            found += _listing_findings(product, eras, start, proposed)
    except RuleFailed as failure:
        code = "count-not-met.cycle" if isinstance(failure, TooFewContracts) else "rule-fails.no-answer"
        message = say(code, path=failure.rule.path, reason=failure.reason)
        found.append(at_newest(message, [failure.rule], say("witness.value", value=failure.witness)))
    except KisokuError as error:
        rules = next(era.product for era in reversed(eras) if era.product).rules.values()
        newest = max(rules, key=lambda rule: rule.revision.day)
        found.append(Finding(say("rule-fails.other", reason=error.message), newest.place))
    return found


def _until_not_on_record(findings: Iterator[Finding]) -> Iterator[Finding]:
    with suppress(NotOnRecord):
        yield from findings


def _try_constant(product: Product, local: str) -> None:
    compiled = product.rule_set.compiled(local)
    if compiled.literal is None and not compiled.inputs and not compiled.may_be_unknown:
        product.term(local).value()


def _lists_differently(product: Product, eras: Sequence[Era], start: date) -> bool:
    if len(eras) == 1:
        return True
    reached = Reach(eras[-2].product, product).rules
    relisted = ListingComparison(Side(eras[:-1]), Side(eras), start).may_differ
    return relisted or any(map(product.contracts.holds, reached)) or any(map(product.strikes.holds, reached))


def _listing_findings(
    product: Product, eras: Sequence[Era], start: date, proposed: bool
) -> Iterator[Finding]:
    counts = [cycle.view.count.rule for cycle in cycles_of(product)] or [product.name.rule]
    reason, usual = None, horizon_from(start, [])
    furthest = ListingComparison(Side(eras[:-1]), Side(eras), start).horizon() if proposed else usual
    for end in shorter_horizons(start, furthest):
        try:
            listed = lives(eras, start, end)
            checks = _days(listed), _order(listed), _counts(product, listed, start, end)
            newest = [life for life in listed if eras[-1].product_for(life.first) is product]
            others = tier_findings(product, newest, start), _moved(product, listed, start)
            # One witness of each kind is enough, and periods mean nothing while the days are wrong.
            found = [finding for check in (*checks, *others) for finding in islice(check, 1)]
        except NotOnRecord as error:
            reason = error.message
            continue
        yield from found or period_findings(product, listed, start)
        if reason and end < usual:
            years = {"years": end.year - start.year, "wanted": YEARS_AHEAD}
            yield at_newest(say("not-checked.years", product=product.id, reason=reason, **years), counts)
        return
    message = say("rule-fails.contracts", product=product.id, day=start, reason=reason)
    yield at_newest(message, counts, say("witness.value", value=start))


def _days(listed: Sequence[Life]) -> Iterator[Finding]:
    for life in listed:
        calendar = life.cycle.product.calendars.own
        days = [(which, day) for which in CONTRACT_DAYS if (day := life.cycle.day(life.name, which))]
        for which, day in days:
            if not calendar.is_open(day):
                message = say("closed-day.contract", which=day_name(which), closed=calendar.why_closed(day))
                witness = witness_of("witness.contract-day", life, day=day)
                yield at_newest(message, day_rules(life, which), witness)
        for (first, earlier), (second, later) in pairwise(days):
            if later < earlier:
                message = say("out-of-order.days", first=day_name(first), second=day_name(second))
                witness = witness_of("witness.days-reversed", life, earlier=earlier, later=later)
                yield at_newest(message, day_rules(life, first, second), witness)


def _order(listed: Sequence[Life]) -> Iterator[Finding]:
    latest: dict[object, Life] = {}
    for previous, life in zip([None, *listed], listed, strict=False):
        if previous and previous.last == life.last:
            rules = day_rules(life, "last_trading_day") + day_rules(previous, "last_trading_day")
            rules += [each.cycle.view.count.rule for each in (life, previous)]
            witness = witness_of("witness.same-last-day", life, other=previous.name, day=life.last)
            yield at_newest(say("same-last-day.contracts"), rules, witness)
        kind = (life.cycle.name,) if isinstance(life.name, date) else life.cycle.suffix
        if kind in latest and str(latest[kind].name) > str(life.name):
            other = latest[kind]
            rules = day_rules(life, "last_trading_day") + day_rules(other, "last_trading_day")
            witness = witness_of(
                "witness.two-last-days", life, day=life.last, other=other.name, its=other.last
            )
            yield at_newest(say("out-of-order.contracts"), rules, witness)
        latest[kind] = life


def _counts(product: Product, listed: Sequence[Life], start: date, end: date) -> Iterator[Finding]:
    cycles, calendar = cycles_of(product), product.calendars.own
    wanted = sum(cycle.count for cycle in cycles)
    firsts, lasts = sorted(life.first for life in listed), [life.last for life in listed]
    if not listed or any(cycle.allows_gaps for cycle in cycles):
        return
    eves = [(start - timedelta(1), listed[0]), *((life.last, life) for life in listed)]
    for before, life in eves:
        day = calendar.shift(before, 1)
        if day <= end and (trading := bisect_right(firsts, day) - bisect_left(lasts, day)) < wanted:
            rules = day_rules(life, "next_contract_starts", "last_trading_day")
            message = say("count-not-met.gap", trading=trading, wanted=wanted).with_fix(
                suffix_fix(cycles, life)
            )
            yield at_newest(message, rules, witness_of("witness.near", life, day=day))


def _moved(product: Product, listed: Sequence[Life], start: date) -> Iterator[Finding]:
    names = {str(life.name) for life in listed}
    for moved in product.contracts.moved:
        for rule in moved.rules.values():
            if rule.revision.day == start and (name := moved.key) not in names:
                message = say("unknown-name.contract", product=product.id, name=name, day=start)
                yield at_newest(message, [rule], say("witness.value", value=name))
