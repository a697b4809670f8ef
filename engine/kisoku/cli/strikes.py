"""The commands about strikes, and the closes that they come from."""

from pathlib import Path
from typing import Any

import click

from kisoku.api.answers import find_ladder, find_strikes
from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output
from kisoku.writers.answers.strikes import closes_sheet, ladder_sheet, strikes_sheet


@click.command("strikes")
@shared.product_argument
@shared.closes_option("The daily closing prices of the underlying", required=True)
@shared.actions_option
@shared.path_option("--opening", help="Start from the strikes in this settlement file.")
@click.option("--contract", metavar="NAME", help="Show only this contract, such as 2026-05.")
@click.option("--underlying", metavar="CODE", help="Show only this underlying, if the file has several.")
@click.option("--strike", metavar="PRICE", help="Show only this strike.")
@shared.span_options
@shared.explain_option
@shared.books_options()
@shared.output_options
@shared.reading_options
def strikes_command(books: Rulebooks, strike: str | None, out: Output, **asked: Any) -> None:
    """List the strikes that the rules require, from daily closing prices.

    --explain shows why strikes were added on the date or in the period that you ask about. To explain an
    older strike, also give --strike.

    \b
    Example:
      kisoku strikes nikkei225-options --closes closes.csv --on 2026-02-16 \\
          --contract 2026-05 --strike 54125 --explain
    """
    answer = find_strikes(books, strike=strike or None, **asked)
    if answer.strikes or not answer.error:
        out.send(strikes_sheet(answer), answer.strikes.notices)
    if answer.error:
        raise answer.error


@click.command("ladder")
@shared.product_argument
@click.option(
    "--close",
    required=True,
    metavar="PRICE",
    help="The closing price of the underlying on the business day before the contract starts.",
)
@click.option(
    "--quarter-end",
    metavar="PRICE",
    help="The closing price at the end of the quarter. It decides the wide strikes.",
)
@click.option("--contract", metavar="NAME", help="The contract, if the strikes depend on its month.")
@click.option("--underlying", metavar="CODE", help="The underlying, if the strikes depend on it.")
@shared.on_option
@shared.explain_option
@shared.books_options()
@shared.output_options
def ladder_command(books: Rulebooks, product: str, out: Output, **asked: Any) -> None:
    """List the strikes that a new contract starts with.

    \b
    Example:
      kisoku ladder nikkei225-options --close 31086.82 --quarter-end 30000
    """
    answer = find_ladder(books, product, **asked)
    out.send(ladder_sheet(product, answer), answer.strikes.notices)


@click.command("closes")
@click.argument("closes", nargs=-1, required=True, type=shared.FILE, metavar="FILE...")
@shared.actions_option
@shared.books_options(dated=False, known=False)
@shared.output_options
@shared.reading_options
def closes_command(books: Rulebooks, closes: tuple[Path, ...], out: Output, **reading: Any) -> None:
    """Show how Kisoku reads files of closing prices.

    Use it to check a file before you give it to another command. You can also give a folder.

    \b
    Example:
      kisoku closes closes.csv
    """
    found = books.closes(closes, **reading)
    out.send(closes_sheet(found), found.warnings)
