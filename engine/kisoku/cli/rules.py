"""The commands that show the rules themselves, and their history."""

import click

from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output
from kisoku.writers.answers.rules import history_sheet, rules_sheet


@click.command("show")
@shared.path_argument
@shared.on_option
@shared.contract_option
@shared.books_options()
@shared.output_options
def show_command(books: Rulebooks, path: str, on: str | None, contract: str | None, out: Output) -> None:
    """Show the rules in force, with their citations.

    PATH is a product, a group of rules or one rule. Without PATH, all the rules are shown.

    \b
    Example:
      kisoku show nikkei225-options.strikes --on 2026-02-16
    """
    rows = books.show(path, on=on, contract=contract)
    out.send(rules_sheet(rows), rows.notices)


@click.command("history")
@shared.path_argument
@shared.books_options(dated=False)
@shared.output_options
def history_command(books: Rulebooks, path: str, out: Output) -> None:
    """Show every version of a rule. Without PATH, list the revisions.

    \b
    Example:
      kisoku history nikkei225-options.strikes.near.each_side
    """
    rows = books.history(path)
    out.send(history_sheet(rows, None if path else books.revisions), rows.notices)
