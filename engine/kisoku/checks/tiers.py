"""Checks the days on which each contract's ladders apply."""

from collections.abc import Iterator, Sequence
from datetime import date

from kisoku.checks.locating import at_newest, witness_of
from kisoku.market.contracts.lives import Life
from kisoku.market.exchange import Product
from kisoku.market.strikes.rules import StrikeRules, strike_rules
from kisoku.messages import say
from kisoku.rulebook.findings import Finding


def tier_findings(product: Product, listed: Sequence[Life], start: date) -> Iterator[Finding]:
    rules = strike_rules(product)
    if rules is None:
        return
    for life in listed:
        for tier, change in rules.tier_starts(life).items():
            # A further tier may be meant for some contracts only.
            if change > life.last and not tier.view.is_named:
                witness = witness_of("witness.ends-early", life, last=life.last, day=change)
                rule = product.strikes.interval_change_date.rule
                yield at_newest(say("out-of-order.change-date"), [rule], witness)
        rules.first_ladder(life, life.first)
        day = rules.quarter_end(life.name, life.first)
        if day and (day >= life.first or not product.calendars.own.is_open(day)):
            witness = witness_of("witness.needs-close", life, first=life.first, day=day)
            yield at_newest(say("out-of-order.quarter-end"), [product.strikes.wide.quarter_end.rule], witness)
    if any(tier.view.is_named for tier in rules.tiers) and any(life.first > start for life in listed):
        yield from _idle_tiers(rules, listed, start)


def _idle_tiers(rules: StrikeRules, listed: Sequence[Life], start: date) -> Iterator[Finding]:
    """Finds a tier that no contract is ever in: it starts too late, or another has always taken its place."""
    used = set()
    for life in listed:
        days = (max(day, life.first, start) for day in (life.first, *rules.tier_starts(life).values()))
        used |= {rules.tier_on(life, day) for day in days if day <= life.last}
    life = next(life for life in listed if life.first > start)
    starts = rules.tier_starts(life)
    for tier in (tier for tier in rules.tiers if tier not in used):
        first = max(starts.get(tier, life.first), life.first)
        other = rules.tier_on(life, first) if first <= life.last else None
        causes = [each.view.starts.rule for each in (other, tier) if each and each.view.starts]
        if other is None:
            witness = witness_of("witness.ends-early", life, last=life.last, day=first)
            yield at_newest(say("out-of-order.tier-too-late", tier=tier.name), causes, witness)
        elif tier.view.is_named or other.view.is_named:
            witness = witness_of("witness.contract-on-day", life, day=first)
            message = say("out-of-order.tier-hidden", tier=tier.name, other=other.name)
            yield at_newest(message, [*causes, tier.view.each_side.rule], witness)
