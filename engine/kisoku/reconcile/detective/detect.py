"""Finds the suspected amendments of one product."""

from collections.abc import Mapping
from datetime import date

from kisoku.reconcile.detective.first_ladders import first_ladders
from kisoku.reconcile.detective.guess import Supposed
from kisoku.reconcile.detective.inquiry import Conclusion, Inquiry
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.products import ProductCheck
from kisoku.reconcile.report import Misfit


def conclusions_about(owner: str, check: ProductCheck) -> list[Conclusion]:
    """Contracts come first, since the strikes of a contract that the rules lack are not checked."""
    misfits: Mapping[Misfit, date] = check.report.misfits[owner]
    inquiry = Inquiry(check, Supposed(check.exchange, owner))
    of_contracts = {each: day for each, day in misfits.items() if not each.strike}
    found = list(inquiry.conclusions(of_contracts, strikes=False))
    if found and (ladders := first_ladders(check, inquiry.rules, found[0])):
        found.append(ladders)
        inquiry.rules = inquiry.rules.supposing(ladders.verdict.guess)
    if found:
        misfits = Trial(check, inquiry.rules, check.files, strikes=True).before.misfits
    found += inquiry.conclusions({each: day for each, day in misfits.items() if each.strike}, strikes=True)
    # What one amendment explains is not left unexplained by another.
    explained = {misfit for each in found for misfit in each.verdict.explained}
    return [each._replace(verdict=each.verdict.without(explained)) for each in found]
