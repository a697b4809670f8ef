"""The commands that list products and contracts."""

import click

from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output
from kisoku.writers.answers.contracts import contracts_sheet, products_sheet


@click.command("products")
@shared.on_option
@shared.books_options()
@shared.output_options
def products_command(books: Rulebooks, on: str | None, out: Output) -> None:
    """List the products, with the names that other commands use.

    \b
    Example:
      kisoku products --on 2026-02-16
    """
    rows = books.products(on=on)
    out.send(products_sheet(rows), rows.notices)


@click.command("contracts")
@click.argument("products", nargs=-1, metavar="[PRODUCT]...", shell_complete=shared.product_names)
@shared.span_options
@click.option("--contract", metavar="NAME", help="Show only this contract, such as 2026-03.")
@shared.explain_option
@shared.books_options()
@shared.output_options
def contracts_command(
    books: Rulebooks, products: tuple[str, ...], explain: bool, out: Output, **asked: str | None
) -> None:
    """List the contracts that trade on a date or in a period.

    Each has its first and last trading day, SQ day and settlement day. Without PRODUCT, all products are
    listed. To save the dates for a calendar program, use --output with a name that ends in .ics.

    \b
    Examples:
      kisoku contracts nikkei225-options --on 2026-02-16
      kisoku contracts djia-futures --on 2026-03-02 --contract 2026-03 --explain
    """
    rows = books.contracts(*products, **asked)
    steps = [books.explain(row) for row in rows] if explain else None
    out.send(
        contracts_sheet(rows, lambda: books.moves(rows, asked["end"] or asked["on"]), steps), rows.notices
    )
