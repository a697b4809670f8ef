"""The command that compares two dates."""

import click

from kisoku.api.rulebooks import Rulebooks
from kisoku.cli.options import books_options, output_options, product_names
from kisoku.cli.output import Output, sheet_of
from kisoku.cli.redline import redline
from kisoku.formats.answers import DIFF_COLUMNS


@click.command("diff")
@click.argument("before", metavar="DATE")
@click.argument("after", metavar="DATE")
@click.argument("path", default="", shell_complete=product_names)
@books_options(dated=False)
@output_options
def diff_command(books: Rulebooks, before: str, after: str, path: str, out: Output) -> None:
    """Show what changed between two dates.

    \b
    Example:
      kisoku diff 2026-02-13 2026-02-16
    """
    rows = books.diff(before, after, path)
    out.send(
        sheet_of(rows, DIFF_COLUMNS, "Changes"),
        lambda: redline(rows) if rows else ["No rule changed."],
        rows.notices,
    )
