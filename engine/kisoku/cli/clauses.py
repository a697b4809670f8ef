"""The command that shows the clauses of a regulation."""

import click

from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output
from kisoku.writers.answers.clauses import clauses_sheet


@click.command("clause")
@click.argument("words", nargs=-1, metavar="[REF]")
@shared.on_option
@shared.books_options()
@shared.output_options
def clause_command(books: Rulebooks, words: tuple[str, ...], on: str | None, out: Output) -> None:
    """Show what a clause says, and the rules that come from it.

    REF is the clause's number, written as you would cite it. If several regulations have that number, add
    the regulation's name. Without REF, the command lists the regulations and their main clauses.

    \b
    Examples:
      kisoku clause "Rule 10(4)(1)c" --on 2026-02-16
      kisoku clause "Rule 10, Paragraph 4"
      kisoku clause 第10条第4項
      kisoku clause "Securities Options, I.8(3)"
    """
    rows = books.clause(" ".join(words), on=on)
    is_contents = not words and not out.is_redirected
    out.send(
        clauses_sheet(rows, books.names, contents=is_contents),
        books.left_out if is_contents else rows.notices,
    )
