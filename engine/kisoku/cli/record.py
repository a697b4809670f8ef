"""The commands that make and change a user's own rulebooks, and show their log."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from kisoku.api import record
from kisoku.cli import options as shared
from kisoku.cli.output import Output, echo, note, notify
from kisoku.messages import say
from kisoku.writers.answers.findings import finding_lines
from kisoku.writers.answers.record import log_sheet, update_sheet
from kisoku.writers.text import safe

_folder_argument = click.argument("folder", type=shared.FILE, metavar="DIR")


@contextmanager
def _showing_refusal() -> Iterator[None]:
    try:
        yield
    except record.Refused as refusal:
        notify(*finding_lines(refusal.findings), wrap=False)
        notify(refusal.message)
        click.get_current_context().exit(1)


@click.command("init")
@_folder_argument
def init_command(folder: Path) -> None:
    """Make your own copy of the rulebooks, in the folder DIR.

    You need a copy to adopt amendments. To use it, add --rulebooks DIR to a command.

    \b
    Example:
      kisoku init my-rules
    """
    record.init(folder)
    echo(safe(say("commands.copied", folder=folder)))


@click.command("adopt")
@click.argument("proposal", type=shared.FILE)
@shared.name_for_log_option
@click.option("--reviewed-by", metavar="NAME", help="The name of the reviewer, for the log.")
@click.option(
    "--why", metavar="TEXT", help="The reason, for the log. The default is the reason in the proposal."
)
@shared.strict_option
@shared.rulebooks_option
def adopt_command(proposal: Path, rulebooks: Path | None, **asked: Any) -> None:
    """Add a proposal to your copy of the rulebooks.

    Kisoku checks the proposal first, and refuses it if it has errors. The log records who adopted it,
    when and why.

    \b
    Example:
      kisoku adopt wider.yaml --rulebooks my-rules \\
          --reviewed-by "Head of Compliance" --why "Board decision 12"
    """
    path, warnings = record.adopt(proposal, rulebooks, **asked)
    notify(*finding_lines(warnings), wrap=False)
    echo(safe(say("commands.adopted", file=path)))


@click.command("withdraw")
@click.argument("revision")
@click.option("--why", required=True, metavar="TEXT", help="The reason, for the log.")
@shared.name_for_log_option
@shared.rulebooks_option
def withdraw_command(revision: str, rulebooks: Path | None, why: str, by: str | None) -> None:
    """Withdraw a proposal that was adopted. Its text and history are kept.

    REVISION is the name of its file, as 'kisoku log' shows it.

    \b
    Example:
      kisoku withdraw 2027-03-01.yaml --rulebooks my-rules --why "Wrong date"
    """
    with _showing_refusal():
        done = record.withdraw(revision, rulebooks, why=why, by=by)
    notify(*finding_lines(done.warnings), wrap=False)
    code = "log.withdrawn" if done.kept_as else "log.withdrawn-lost"
    echo(safe(say(code, revision=done.revision, file=done.kept_as)))
    note(*done.notices)


@click.command("log")
@shared.rulebooks_option
@shared.output_options
def log_command(rulebooks: Path | None, out: Output) -> None:
    """List who changed your copy of the rulebooks, when and why.

    \b
    Example:
      kisoku log --rulebooks my-rules
    """
    rows = record.log(rulebooks)
    out.send(log_sheet(rows), rows.notices)


@click.command("update")
@_folder_argument
@click.option("--dry-run", is_flag=True, help="Only show what would change.")
@click.option("--merge", is_flag=True, help="Also update the files that you edited, and keep your edits.")
@click.option(
    "--restore",
    multiple=True,
    metavar="FILE",
    help="Replace this file with Kisoku's version. Yours is saved in another file.",
)
@shared.name_for_log_option
@click.option("--why", metavar="TEXT", help="The reason, for the log.")
@shared.output_options
def update_command(folder: Path, dry_run: bool, out: Output, **asked: Any) -> None:
    """Update your copy in DIR to the rulebooks of this version of Kisoku.

    Everything that you added or edited is kept. If the result would have errors, nothing is changed.

    \b
    Examples:
      kisoku update my-rules --dry-run
      kisoku update my-rules
    """
    if out.file:  # a report that cannot be written should stop the update, so it is written first
        with _showing_refusal():
            out.send(update_sheet(record.update(folder, dry_run=True, **asked)))
    with _showing_refusal():
        result = record.update(folder, dry_run=dry_run, **asked)
    if not out.file:
        out.send(update_sheet(result))
    notify(*finding_lines(result.warnings), wrap=False)
    code = "update.done" if result.done else "update.dry-run" if result.is_needed else "update.up-to-date"
    echo(safe(say(code, folder=folder)), err=out.is_redirected)
    note(*result.notices)
