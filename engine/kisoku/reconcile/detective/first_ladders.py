"""Works out the ladders of a product that has just listed its first contracts, and has no strike rules."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from kisoku.market.contracts.cycles import cycles_of
from kisoku.market.exchange import Product
from kisoku.market.strikes.rules import strike_rules
from kisoku.market.views import PATHS, LadderView
from kisoku.reconcile.detective.guess import Edit, Guess, Supposed, text
from kisoku.reconcile.detective.inquiry import Conclusion
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.detective.verdict import Verdict
from kisoku.reconcile.filed import Listed
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import UNEXPECTED_STRIKE, Misfit

_Shape = tuple[Decimal, int]  # a ladder's interval, and its strikes on each side


def first_ladders(check: ProductCheck, rules: Supposed, contracts: Conclusion) -> Conclusion | None:
    """The ladders of a product that has just gained its first contracts, if they give exactly its strikes."""
    day = contracts.verdict.guess.day
    at, product = sum(filed.day < day for filed in check.files), rules.on(day)
    if not (product and at) or strike_rules(product) or cycles_of(contracts.rules.on(day)):
        return None
    trial = Trial(check, rules, check.files[at - 1 : at + 1], strikes=True)
    listed = {
        (code, name): each for code, own in trial.boards[-1].listed.items() for name, each in own.items()
    }
    by_expiry = sorted(listed.values(), key=lambda each: each.month)
    guess = Guess(day, tuple(_ladder_edits(product, list(dict.fromkeys(map(_shape, by_expiry))))))
    outcome = trial.outcome(guess)
    if not outcome or outcome.misfits or outcome.additions.keys() != listed.keys():
        return None
    strikes = (
        Misfit(UNEXPECTED_STRIKE, *key, strike) for key, each in listed.items() for strike in each.strikes[""]
    )
    return Conclusion(rules, Verdict(guess, dict.fromkeys(strikes, day), {}, {}))


def _shape(listed: Listed) -> _Shape | None:
    strikes = sorted(listed.strikes.get("", ()))
    gaps = {high - low for low, high in pairwise(strikes)}
    return (gaps.pop().normalize(), len(strikes) // 2) if len(gaps) == 1 else None


def _ladder_edits(product: Product, found: Sequence[_Shape | None]) -> Iterator[Edit]:
    """Where the nearest contracts have a ladder of their own, that is the near one."""
    view, shapes = product.strikes, list(filter(None, found))
    if len(shapes) != len(found) or len(shapes) > (2 if view.interval_change_date else 1):
        return
    ladders = {"initial": shapes[-1], "far": shapes[-1], "near": shapes[0]}
    if len(shapes) == 1:
        del ladders["far"]
    for name, (interval, each_side) in ladders.items():
        yield Edit(PATHS.strikes.child(LadderView, name).each_side.local, text(each_side))
        yield Edit(PATHS.strikes.child(LadderView, name).interval.local, text(f"{interval:f}"))
        if name != "initial":
            yield Edit(PATHS.strikes.child(LadderView, name).top_up_at.local, text(each_side - 1), 0)
    if len(shapes) > 1:
        yield Edit(view.initial.applies.local, text("listing_day < interval_change_date"), 0)
    if not view.base_value:
        yield Edit(view.base_value.local, text("close rounded to nearest interval, ties up"), 0)
