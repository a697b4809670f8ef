"""Describes changes to contracts, in sentences and small tables."""

from collections.abc import Iterator, Sequence
from datetime import date

from kisoku.compare import model
from kisoku.compare.model import APPEARS, CUT_SHORT, RELABELLED, ContractChange, Listings
from kisoku.language.values import show
from kisoku.market.contracts.listing import Contract
from kisoku.messages import Message, say
from kisoku.writers.impact.block import Block

_DAYS = {
    "first_trading_day": "first day",
    "last_trading_day": "last day",
    "sq_day": "SQ day",
    "settlement_day": "settlement",
}
_KINDS = CUT_SHORT, model.MOVED, model.LOST, model.GAINED, model.EARLIER, model.LATER, RELABELLED


def _of(listings: Listings, kind: str) -> list[ContractChange]:
    return [change for change in listings.changes if change.change == kind]


def _opening_day(listings: Listings, day: date) -> date:
    """Returns the effective date, or the business day after it where that is when its contracts appear."""
    return next((each.now.first_trading_day for each in _of(listings, APPEARS) if each.now), day)


def _trading(contracts: Sequence[Contract], day: date) -> list[Contract]:
    return [each for each in contracts if each.first_trading_day <= day <= each.last_trading_day]


def contract_summary(listings: Listings, day: date) -> Iterator[Message]:
    if not listings.changes:
        yield say("impact.same-contracts", count=len(listings.after), until=listings.until)
    day, has_said_until = _opening_day(listings, day), False
    if appear := len(_of(listings, APPEARS)):
        was, now = (len(_trading(side, day)) for side in (listings.before, listings.after))
        yield say("impact.appear", count=appear, day=day, was=was, now=now)
    for kind in _KINDS:
        if names := list(dict.fromkeys(each.contract for each in _of(listings, kind))):
            many = len(names) > 4
            which = "impact.more-contracts" if appear else "impact.contracts"
            subject = say(which if many else "impact.named-contracts", names=names, count=len(names))
            clause = say(f"impact.clause-{kind.replace(' ', '-')}", contracts=subject, count=len(names))
            up_to = many and kind != CUT_SHORT and not has_said_until
            has_said_until |= up_to
            code = "impact.change-up-to" if up_to else "impact.change"
            yield say(code, clause=clause, until=listings.until)


def contract_blocks(listings: Listings, day: date, most: int) -> Iterator[Block]:
    """Contracts that already trade matter most, so they come first and get more room."""
    day = _opening_day(listings, day)
    if appear := _of(listings, APPEARS):
        pairs = ((each.was, each.now) for each in appear if each.now)
        rows = tuple(
            (now.contract, now.cycle, _last(now), was.first_trading_day if was else "never")
            for was, now in pairs
        )
        headers = ("contract", "cycle", "last day", "otherwise listed")
        yield Block("contracts", say("impact.lead-appears", day=day), headers, rows, _provisional(appear))
    for kind in _KINDS:
        changes = _of(listings, kind)
        trading = [each for each in changes if _already_trades(each, day)]
        room = most + 1 if len(changes) == most + 1 else most  # as short as saying that there is one more
        count = max(room, min(len(trading), 5 * most))
        shown = [*trading, *(each for each in changes if not _already_trades(each, day))][:count]
        if shown:
            left, live = len(changes) - len(shown), max(len(trading) - len(shown), 0)
            code = "impact.more-and-trading" if live else "impact.more"
            notes = [say(code, count=left, last=changes[-1].contract, trading=live)] if left else []
            lead = say(f"impact.lead-{kind.replace(' ', '-')}")
            yield Block("contracts", lead, *_table(kind, shown, day), (*notes, *_provisional(shown)))


def _already_trades(change: ContractChange, day: date) -> bool:
    return bool(change.was and change.was.first_trading_day < day)


def _table(
    kind: str, changes: Sequence[ContractChange], day: date
) -> tuple[tuple[str, ...], tuple[tuple[object, ...], ...]]:
    if kind in (model.GAINED, model.LOST):
        sides = filter(None, (each.now or each.was for each in changes))
        rows = tuple((each.contract, each.cycle, each.first_trading_day, _last(each)) for each in sides)
        return ("contract", "cycle", "first day", "last day"), rows
    moves = [row for change in changes for row in _moves(change, day)]
    headers = "contract", "label" if kind == RELABELLED else "day", "before", "after", ""
    width = 5 if any(row[4] for row in moves) else 4
    return headers[:width], tuple(row[:width] for row in moves)


def _moves(change: ContractChange, day: date) -> Iterator[tuple[object, ...]]:
    """Yields a row for each column that changes. Only the first has the contract's name and the remarks."""
    name, remarks = change.contract, [f"until {change.until}"] if change.until else []
    if change.was and _already_trades(change, day):
        remarks.insert(0, "already trading" if change.was.last_trading_day >= day else "not yet settled")
    for which, was, now in change.columns:
        mark = "?" if which in _DAYS and change.now and change.now.provisional else ""
        after = "none" if now is None else show(now) + mark
        yield name, _DAYS.get(which, which), "none" if was is None else was, after, ", ".join(remarks)
        name, remarks = "", []


def _last(contract: Contract) -> str:
    return f"{contract.last_trading_day}{'?' if contract.provisional else ''}"


def _provisional(changes: Sequence[ContractChange]) -> tuple[str, ...]:
    unsure = any(side.provisional for each in changes if (side := each.now or each.was))
    return (say("answers.provisional"),) if unsure else ()


def is_visible(listings: Listings) -> bool:
    """Whether a chart would show the change. A move of a few days is lost in it."""
    days = (pair for change in listings.changes if change.change != RELABELLED for pair in change.columns)
    return any(not (was and now) or abs(now - was).days > 7 for _, was, now in days)


def charted(listings: Listings, day: date, most: int = 40) -> tuple[list[Contract], list[Contract], str]:
    """Returns the contracts for a chart, after and before, and words that say which they are."""
    day, sides = _opening_day(listings, day), (listings.after, listings.before)
    changed = list(dict.fromkeys(each.contract for each in listings.changes if each.change != RELABELLED))
    names = [*changed[:6], *(each.contract for each in _of(listings, APPEARS))]
    names += [each.contract for side in sides for each in _trading(side, day)]
    wanted = list(dict.fromkeys(names))
    kept = set(wanted[:most])
    after, before = ([each for each in side if each.contract in kept] for side in sides)
    shown = len(kept.intersection(changed))
    code = "impact.charted-all" if shown == len(changed) else "impact.charted-some"
    which = say(code, day=day, shown=shown, changed=len(changed))
    if wanted[most:]:
        which = say("impact.charted-no-room", which=which, most=most, wanted=len(wanted), names=wanted[most:])
    return after, before, which
