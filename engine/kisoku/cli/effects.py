"""The commands that show changes to the rules, with their effect in the market."""

from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Any

import click

from kisoku.api.clauses import proposal_by_clause, wording_between, wording_proposed
from kisoku.api.impact import assess_proposal, compare_dates, refuse_partial
from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output, notify
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.writers.answers.clauses import by_clause
from kisoku.writers.answers.effects import diff_sheet, notes_beside_rows, proposal_sheet
from kisoku.writers.answers.findings import finding_lines
from kisoku.writers.sheet import LAYOUTS


def _layout_option(command: shared.Command) -> shared.Command:
    @wraps(command)
    def run(out: Output, layout: str | None, **rest: Any) -> Any:
        if layout and out.extension != ".docx":
            raise KisokuError(say("output.layout-needs-word"))
        return command(out=replace(out, layout=layout), **rest)

    words = "The layout of a Word file: tracked changes (the default), or a table of new and old text."
    return click.option("--layout", type=click.Choice(LAYOUTS, case_sensitive=False), help=words)(run)


_by_option = click.option(
    "--by",
    type=click.Choice(["rule", "clause"], case_sensitive=False),
    help="List the changes by rule (the default) or by clause.",
)


@click.command("diff")
@click.argument("before", metavar="DATE")
@click.argument("after", metavar="DATE")
@shared.path_argument
@_by_option
@shared.books_options(dated=False)
@shared.output_options
@_layout_option
def diff_command(books: Rulebooks, before: str, after: str, path: str, by: str | None, out: Output) -> None:
    """Show what changed between two dates, and its effect.

    Add PATH to see only one product or rule. For a report, use --output with a name that ends in .html or
    .docx.

    \b
    Examples:
      kisoku diff 2026-02-13 2026-02-16
      kisoku diff 2025-05-23 2025-05-26 --by clause
      kisoku diff 2025-05-23 2025-05-26 --output changes.html
      kisoku diff 2026-02-13 2026-02-16 --output changes.docx --layout old-new
    """
    rows = books.diff(before, after, path)
    sheet = diff_sheet(rows, lambda: compare_dates(books, before, after, path))
    if by == "clause":
        clauses = books.diff_by_clause(before, after, path)
        out.send(by_clause(sheet, clauses), clauses.notices)
    else:
        wording = [] if path or _is_report(out) else wording_between(books, before, after)
        out.send(sheet, [*rows.notices, *wording])


@click.command("impact")
@click.argument("proposal", type=shared.FILE)
@shared.closes_option("Daily closing prices, to compare the strikes with and without the proposal")
@shared.actions_option
@click.option(
    "--product",
    metavar="PRODUCT",
    shell_complete=shared.product_names,
    help="The product that the closing prices are for, if the proposal changes several.",
)
@click.option("--underlying", metavar="NAME", help="Use only this underlying, if the file has several.")
@_by_option
@shared.rulebooks_option
@shared.proposals_option
@shared.output_options
@_layout_option
@shared.reading_options
def impact_command(
    proposal: Path,
    closes: tuple[Path, ...],
    proposals: tuple[Path, ...],
    by: str | None,
    out: Output,
    **asked: Any,
) -> None:
    """Show what a proposal would change in the market.

    For a report, use --output with a name that ends in .html or .docx.

    \b
    Examples:
      kisoku impact proposal.yaml
      kisoku impact proposal.yaml --closes closes.csv --output report.html
      kisoku impact proposal.yaml --output report.docx
    """
    impact = assess_proposal(proposal, closes=closes or None, assuming=proposals, **asked)
    notify(*finding_lines(impact.findings or ()), wrap=False)
    notes = notes_beside_rows(impact) if out.is_redirected else ()
    if by == "clause":
        clauses = proposal_by_clause(proposal, rulebooks=asked["rulebooks"], assuming=proposals)
        out.send(by_clause(proposal_sheet(impact), clauses), clauses.notices)
    else:
        wording = [] if _is_report(out) else wording_proposed(proposal, asked["rulebooks"])
        out.send(proposal_sheet(impact), [*impact.notices, *notes, *wording])
    refuse_partial(impact.effects)


def _is_report(out: Output) -> bool:
    """A report shows the clauses whatever --by says."""
    return out.extension in (".html", ".htm", ".docx")
