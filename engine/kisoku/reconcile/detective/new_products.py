"""Works out the contract rules of a whole new product, from a code that appears in the files."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from kisoku.language.values import MONTHS, Month
from kisoku.market.contracts.cycles import Name
from kisoku.market.exchange import Exchange
from kisoku.market.views import PATHS
from kisoku.reconcile.detective.cycles import cycle_guesses
from kisoku.reconcile.detective.days import LAST_DAY, fresh_rules, giving_days
from kisoku.reconcile.detective.guess import Edit, Guess, Supposed, list_of, text
from kisoku.reconcile.detective.inquiry import FILES_AHEAD, Conclusion, equally_good, search
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.detective.verdict import verdict_on
from kisoku.reconcile.filed import Filed
from kisoku.reconcile.names import name_of
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import Report

_LAST_DAY = PATHS.contracts.last_trading_day.local


def new_products(
    exchange: Exchange, codes: Mapping[tuple[str, str], Sequence[Filed]]
) -> Iterator[Conclusion]:
    """`codes` are those that no product has and the first file lacked. A single contract may be a mistake."""
    for (kind, code), files in codes.items():
        together = (other[0] for other in codes.values() if other[0].day == files[0].day)
        if sum(len(filed.contracts[""]) for filed in together) > 1 and (
            found := _new_product(exchange, kind, code, files[: FILES_AHEAD + 1])
        ):
            yield found


def _new_product(exchange: Exchange, kind: str, code: str, files: Sequence[Filed]) -> Conclusion | None:
    day, owner = files[0].day, f"{code.lower()}-{kind}"
    names = ((name_of(each.month), each.last_trading_day) for each in files[0].contracts[""])
    days: dict[Name, date] = {name: last for name, last in names if isinstance(name, Month) and last}
    if not days or owner in exchange.product_ids:
        return None
    about = {"code": code, "name": f"{code} {kind}", "kind": kind}
    named = Guess(day, tuple(Edit(key, text(value), 0) for key, value in about.items()))
    nothing, check = Supposed(exchange, owner, []), ProductCheck(Report(), exchange, {})
    first, ahead = (
        Trial(check, nothing.supposing(named), some, strikes=False) for some in (files[:1], files)
    )
    # A cycle of every month lets the engine work out the days, before the real cycle is known.
    cycle = PATHS.contracts.cycles["any"]
    probe = Guess(day, (Edit(cycle.count.local, text(1), 0), Edit(cycle.months.local, list_of(MONTHS), 0)))
    rules = (probe.plus(edit) for edit in fresh_rules(first.product(Guess(day)), _LAST_DAY, days))
    fitting = [each.edits[-1] for each in giving_days(first, rules, LAST_DAY, days)]
    if not fitting or first.cost(best := search(first, Guess(day, (fitting[0],)), cycle_guesses)):
        return None
    guesses = [*equally_good(first, best), *(best.plus(edit) for edit in fitting[1:])]
    verdicts = sorted((verdict_on(ahead, each) for each in guesses), key=lambda each: ahead.rank(each.guess))
    others = [
        named.plus(*each.guess.edits) for each in verdicts[1:] if len(each.left) == len(verdicts[0].left)
    ]
    return Conclusion(nothing, verdicts[0]._replace(guess=named.plus(*verdicts[0].guess.edits)), others)
