"""The commands that calculate one answer: the value of a rule, or the session at a time."""

from pathlib import Path
from typing import Any

import click

from kisoku.api.common import as_values
from kisoku.api.evaluation import RuleToRun
from kisoku.api.inputs import ReadOptions
from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output, notify
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.writers.answers.values import rows_sheet, session_sheet, value_heading, value_sheet
from kisoku.writers.text import table


@click.command("eval")
@click.argument("rule", metavar="PRODUCT.RULE", shell_complete=shared.product_names)
@click.argument("pairs", nargs=-1, metavar="[NAME=VALUE]...")
@shared.path_option(
    "--input",
    "file",
    help="Calculate the rule for each row of this CSV or Excel file. Each input is a column.",
)
@shared.on_option
@shared.contract_option
@shared.explain_option
@shared.books_options()
@shared.output_options
@shared.reading_options
def eval_command(
    books: Rulebooks, file: Path | None, explain: bool, out: Output, options: ReadOptions, **asked: Any
) -> None:
    """Calculate one rule, such as a tick size or a price limit.

    Give each input as NAME=VALUE. To see which inputs a rule needs, give none.

    \b
    Examples:
      kisoku eval nikkei225-options.tick_size price=101 --on 2025-11-17
      kisoku eval nikkei225-options.tick_size --input prices.csv
    """
    rule = RuleToRun(books, asked["rule"], asked["on"], asked["contract"])
    given = as_values(asked["pairs"], "price=101")
    if file:
        found = rule.answer_file(given, file, options, explain)
        out.send(rows_sheet(found, explain), found.notices, failed=any(row.problem for row in found.rows))
    elif not given and rule.needs_inputs:
        rows = [(name, spec.words, spec.about) for name, spec in rule.inputs.items()]
        listing = "\n".join(table(("input", "type", "meaning"), rows, "  "))
        raise KisokuError(say("commands.needs-inputs", path=rule.path, table=listing))
    else:
        value, steps = rule.answer(given)
        if not out.is_redirected:
            notify(*value_heading(steps[-1], rule.product_name), wrap=False)
        out.send(value_sheet(value, steps if explain else None), value.notices)


@click.command("session")
@shared.product_argument
@click.option(
    "--at",
    metavar="TIME",
    help="A date and time. It is in the exchange's time zone, unless it ends in Z or an offset such as "
    "+01:00. The default is now.",
)
@shared.explain_option
@shared.books_options()
@shared.output_options
def session_command(books: Rulebooks, product: str, at: str | None, explain: bool, out: Output) -> None:
    """Show the trading session at a given time, and its trading day.

    \b
    Examples:
      kisoku session nikkei225-options --at 2026-02-14T02:00
      kisoku session topix-options --at 2026-02-16T06:42Z --explain
    """
    found = books.session(product, at)
    steps = books.explain(found) if explain else None
    out.send(session_sheet(product, found, books.zone, steps), found.notices)
