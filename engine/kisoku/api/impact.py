"""What a proposal would do, and what past amendments did.

The comparison is imported only when it is run, as the rows of `diff` do not need it.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from kisoku.api.common import Day, as_date, exact
from kisoku.api.data_files import DataFiles, read_market
from kisoku.api.rulebooks import Rulebooks
from kisoku.checks.loading import Folder, Proposals, as_list, read_files
from kisoku.compare.model import Effect, Impact
from kisoku.errors import KisokuError
from kisoku.explain.strikes import left_out_message
from kisoku.market.data import Closes
from kisoku.messages import say
from kisoku.rulebook.findings import InvalidRulebooks, errors_in

if TYPE_CHECKING:
    from kisoku.readers.read_options import ReadOptions


@exact
def assess_proposal(
    proposals: Proposals,
    *,
    rulebooks: Folder = None,
    closes: DataFiles | Closes | None = None,
    options: "ReadOptions | None" = None,
    assuming: Proposals = (),
    actions: DataFiles | None = None,
    product: str | None = None,
    underlying: str | None = None,
) -> Impact:
    """Compares the rulebooks with and without the proposals. Both sides hold those in `assuming`.

    `product` is the one whose underlying the closes are of. Raises InvalidRulebooks for any error.
    """
    from kisoku.checks.validation import validate_files
    from kisoku.compare.comparison import Comparison
    from kisoku.compare.impact import proposal_impact

    own, assuming = as_list(proposals), as_list(assuming)
    if not own:
        raise KisokuError(say("compare.no-proposal"))
    files = read_files(rulebooks, [*assuming, *own])
    findings = validate_files(files)
    if errors_in(findings):
        raise InvalidRulebooks(findings)
    if closes is None and (product or underlying or actions):
        raise KisokuError(say("compare.needs-closes"))
    exchange = Rulebooks(files).exchange
    compared = read_files(rulebooks, own).proposals if assuming else files.proposals
    data = None if closes is None else read_market(exchange, closes, actions, options)
    found = proposal_impact(Comparison(exchange.record, compared), data, product, underlying)
    notices = [*files.notices, *found.notices]
    return replace(found, findings=findings, notices=notices, amendment=exact(found.amendment))


def refuse_partial(effects: Iterable[Effect]) -> None:
    """Raises if a backtest left out an underlying. Call it after the answer has been given."""
    for effect in effects:
        if effect.backtest and effect.backtest.left_out:
            raise KisokuError(left_out_message(effect.backtest.left_out))


@exact
def compare_dates(books: Rulebooks, before: Day, after: Day, path: str = "") -> Impact:
    """Returns the redline between two dates, with what each day's amendments did in the market."""
    from kisoku.compare.impact import impact_between

    rows, (first, last) = books.diff(before, after, path), sorted((as_date(before), as_date(after)))
    found = impact_between(books.exchange, rows, first, last, books.known_path(path))
    return replace(found, amendment=exact(found.amendment))
