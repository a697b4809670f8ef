"""What a revision does to the contracts that already trade when it takes effect."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from kisoku.market.contracts import SETTLEMENT_REACH, Life, lives
from kisoku.market.cycles import Name, cycles_of
from kisoku.market.exchange import Era
from kisoku.market.product import Product
from kisoku.review.blame import DAY_NAMES, between, day_rules
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.revision import CONTRACT_DAYS


def transition_findings(eras: Sequence[Era], start: date) -> Iterator[Finding]:
    eve, old, new = start - timedelta(1), eras[-2].product, eras[-1].product
    if old is None or not cycles_of(old):
        return
    relisted, resized = cycles_of(new) is not cycles_of(old), _is_resized(old, new)
    if not (relisted or resized):
        return
    recent = lives(eras[:-1], eve - SETTLEMENT_REACH, eve)
    before = {life.name: life for life in recent if life.is_unsettled(start)}
    if new is None and (life := next((life for life in recent if life.last >= start), None)):
        message = "This ends contracts that already trade."
        witness = f"{old.id} {life.name} was to trade until {life.last}"
        yield between("terms-change", [old.rule("name")], message, "Check that this is meant.", witness)
    if not before or new is None:
        return
    if resized:
        message = "This changes the multiplier of contracts that already trade."
        witness = f"{old.id} {next(iter(before))} on {start}"
        yield between("terms-change", [new.rule("multiplier")], message, "Check that this is meant.", witness)
    if relisted:
        after = [
            life
            for life in lives(eras, min(life.first for life in before.values()), start)
            if life.name in before
        ]
        yield from _changed_days(before, after, start)
        yield from _stranded(new, after, start)


def _is_resized(old: Product, new: Product | None) -> bool:
    was, now = old.rules.get("multiplier"), new.rules.get("multiplier") if new else None
    return bool(was and now and not was.says(now.body))


def _stranded(product: Product, after: Sequence[Life], start: date) -> Iterator[Finding]:
    """A contract that has expired keeps its days, which a new closure may then fall on."""
    calendar = product.calendars.own
    for life in (life for life in after if life.last < start):
        for which, day in zip(CONTRACT_DAYS, life.days, strict=True):
            if day and day >= start and not calendar.is_open(day):
                message = f"An expired contract's {DAY_NAMES[which]} would be {calendar.why_closed(day)}."
                mend = "Give it new days with 'move', keeping its last_trading_day as it was."
                yield between(
                    "closed-day", day_rules(life, which), message, mend, f"{product.id} {life.name}, {day}"
                )


def _changed_days(before: dict[Name, Life], after: Sequence[Life], start: date) -> Iterator[Finding]:
    changes = []
    for life in after:
        yield from _idle_notice(before[life.name], life, start)
        for which in CONTRACT_DAYS:
            was, now = before[life.name].cycle.day(life.name, which), life.cycle.day(life.name, which)
            if was and now and was != now:
                witness = (
                    f"{life.cycle.product.id} {life.name}: its {DAY_NAMES[which]} moves from {was} to {now}"
                )
                changes.append((now < start, day_rules(life, which), witness))
                break
    if past := next((change for change in changes if change[0]), None):
        message = f"A contract's days would move to before {start}, when this takes effect."
        yield between(
            "changes-the-past",
            past[1],
            message,
            "Take effect before its new last day or after its old one, or give it later days with 'move'.",
            past[2],
        )
    elif changes:
        message = "This changes the days of contracts that already trade."
        yield between("terms-change", changes[0][1], message, "Check that this is meant.", changes[0][2])


def _idle_notice(was: Life, now: Life, start: date) -> Iterator[Finding]:
    rule = now.cycle.product.rules.get(f"contracts.moved.{now.name}.last_trading_day")
    days = [[life.cycle.day(life.name, which) for which in CONTRACT_DAYS] for life in (was, now)]
    if rule and rule.revision.day == start and days[0] == days[1]:
        message = f"This changes nothing: {now.name} already ends on {now.last}."
        yield between(
            "no-change",
            [rule],
            message,
            "Check the contract and its new date.",
            f"{now.cycle.product.id} {now.name}",
        )
