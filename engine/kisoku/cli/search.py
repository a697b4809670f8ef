"""The command that finds clauses, rules and products by words."""

import click

from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output
from kisoku.writers.answers.search import hits_sheet


@click.command("search")
@click.argument("words", nargs=-1, required=True, metavar="WORDS")
@click.option(
    "--kind", type=click.Choice(["clause", "rule", "product"]), help="Show only this kind of result."
)
@click.option(
    "--limit",
    type=int,
    default=20,
    metavar="NUMBER",
    help="The largest number of results to show. The default is 20.",
)
@shared.on_option
@shared.books_options()
@shared.output_options
def search_command(
    books: Rulebooks, words: tuple[str, ...], kind: str | None, limit: int, on: str | None, out: Output
) -> None:
    """Find clauses, rules and products, in English or Japanese.

    \b
    Examples:
      kisoku search exercise price interval
      kisoku search TOPIX options tick --kind rule
      kisoku search 呼値
    """
    hits = books.search(" ".join(words), on=on, kind=kind, limit=limit)
    out.send(hits_sheet(hits), hits.notices)
