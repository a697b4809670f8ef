"""The options that several commands share."""

from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click

from kisoku.api.rulebooks import load
from kisoku.cli.output import Output, name_rules_with, note
from kisoku.errors import KisokuError
from kisoku.messages import say

Command = Callable[..., Any]
FILE = click.Path(path_type=Path, readable=False)
_SEVERAL = "Give a file or a folder. You can repeat this option."


def _with(command: Command, *options: Callable[[Command], Command]) -> Command:
    for option in reversed(options):
        command = option(command)
    return command


def product_names(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    """Completes a product's id in the shell, and after a full stop its rules."""
    from kisoku.api import browsing

    try:
        books = load(ctx.params.get("rulebooks"))
        names = [row.rule for row in books.show(typed.split(".")[0])] if "." in typed else []
    except KisokuError:
        return []
    return [name for name in names or browsing.product_names(books) if name.startswith(typed)]


def path_option(*names: str, metavar: str = "FILE", **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, type=FILE, metavar=metavar, **settings)


product_argument = click.argument("product", shell_complete=product_names)
path_argument = click.argument("path", default="", shell_complete=product_names)
rulebooks_option = path_option(
    "--rulebooks", metavar="DIR", help="Use your own copy of the rulebooks, made by 'kisoku init'."
)
proposals_option = path_option(
    "--with",
    "proposals",
    multiple=True,
    metavar="PROPOSAL",
    help="Answer as if this proposal had been adopted. You can repeat this option.",
)
on_option = click.option(
    "--on", metavar="DATE", help="The date to ask about. The default is today, in the exchange's time zone."
)
_rules_of_option = click.option(
    "--rules-of", metavar="DATE", help="Use the rules that are in force on this date for every day."
)
_known_on_option = click.option(
    "--known-on", metavar="DATE", help="Ignore amendments that were published after this date."
)
contract_option = click.option(
    "--contract",
    metavar="NAME",
    help="Use the rules of this contract, such as 2027-06. Older contracts may keep earlier rules.",
)
explain_option = click.option(
    "--explain", is_flag=True, help="Show how the answer was reached, with the clause for each step."
)
actions_option = path_option(
    "--actions", multiple=True, help=f"Share splits and other corporate actions. {_SEVERAL}"
)
strict_option = click.option(
    "--strict", is_flag=True, help="Treat a warning as an error, unless the proposal accepts it."
)
name_for_log_option = click.option(
    "--by", metavar="NAME", help="Your name, for the log. The default is your login name."
)
regulation_option = click.option(
    "--regulation", metavar="TITLE", help="The regulation's title, if Kisoku cannot find it in the document."
)


def closes_option(purpose: str, *, required: bool = False) -> Callable[[Command], Command]:
    return path_option("--closes", multiple=True, required=required, help=f"{purpose}. {_SEVERAL}")


def span_options(command: Command) -> Command:
    start = click.option(
        "--from",
        "start",
        metavar="DATE",
        help="The first day of a period. Use it with --to, instead of --on.",
    )
    end = click.option("--to", "end", metavar="DATE", help="The last day of the period.")
    return _with(command, on_option, start, end)


def books_options(*, dated: bool = True, known: bool = True) -> Callable[[Command], Command]:
    """Gives the command `books`. Only one that answers for a day can take --rules-of."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(rulebooks: Path | None, proposals: tuple[Path, ...], **rest: Any) -> Any:
            days = {name: rest.pop(name, None) for name in ("rules_of", "known_on")}
            books = load(rulebooks, proposals=proposals, **days)
            note(*books.notices)
            name_rules_with(books.names.mention)
            try:
                return command(books=books, **rest)
            except KisokuError:
                note(*books.left_out)  # it may be why there is no answer
                raise

        dates = [*([_rules_of_option] if dated else []), *([_known_on_option] if known else [])]
        return _with(run, rulebooks_option, proposals_option, *dates)

    return decorate


def output_options(command: Command) -> Command:
    """Gives the command `out`."""

    @wraps(command)
    def run(style: str | None, output: Path | None, **rest: Any) -> Any:
        return command(out=Output(style, output), **rest)

    styles = click.Choice(["table", "csv", "json"], case_sensitive=False)
    style = click.option(
        "--format", "style", type=styles, help="The format of the answer. The default is a table."
    )
    return _with(
        run,
        style,
        path_option(
            "--output",
            help="Save the answer in a file. The end of the name, such as .xlsx or .csv, chooses the format.",
        ),
    )


_READING = {
    "date_order": (["dmy", "mdy", "ymd"], "The order of day, month and year in the file's dates."),
    "decimal_mark": (["point", "comma"], "Whether the file writes 1.5 (point) or 1,5 (comma)."),
    "date_column": ([], "The column that has the dates."),
    "close_column": ([], "The column that has the closing prices."),
    "underlying_column": ([], "The column that names the underlying."),
    "sheet": ([], "The sheet to read in an Excel file."),
    "encoding": ([], "The file's character encoding, such as cp932 (Shift JIS)."),
    "shift_days": (["-1", "0", "1"], "Add this many days to each date, if the file uses another time zone."),
}


def reading_options(command: Command, names: Sequence[str] = tuple(_READING)) -> Command:
    """Gives the command `options`, which say how to read an unclear `file`, `closes` or `actions`."""
    from kisoku.api.inputs import ReadOptions, flag_of

    @wraps(command)
    def run(**rest: Any) -> Any:
        options = ReadOptions(**{name: rest.pop(name) for name in names})
        if not any(map(rest.get, ("file", "closes", "actions"))):
            note(*(say("commands.flag-unused", flag=flag) for flag in options.given()))
        return command(options=options, **rest)

    def option(name: str) -> Callable[[Command], Command]:
        choices, words = _READING[name]
        if choices:
            return click.option(flag_of(name), type=click.Choice(choices), help=words)
        return click.option(flag_of(name), metavar="NAME", help=words)

    return _with(run, *map(option, names))
