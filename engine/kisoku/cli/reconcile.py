"""The command that checks the exchange's settlement files against the rules."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from kisoku.api.inputs import SPELLING
from kisoku.api.reconciliation import draft_suspicions, reconcile
from kisoku.api.rulebooks import Rulebooks
from kisoku.cli import options as shared
from kisoku.cli.output import Output, note, notify
from kisoku.cli.progress import show_progress
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.writers.answers.breaks import breaks_sheet, summary_lines


@click.command("reconcile")
@click.argument("files", nargs=-1, required=True, type=shared.FILE, metavar="FILE...")
@shared.actions_option
@click.option(
    "--draft",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Save the suspected amendments in this new file, as a proposal.",
)
@shared.books_options()
@shared.output_options
@partial(shared.reading_options, names=SPELLING)
def reconcile_command(
    books: Rulebooks, files: tuple[Path, ...], draft: Path | None, out: Output, **reading: Any
) -> None:
    """Check the exchange's settlement files against the rules.

    Give the daily files, or folders of them. To check a day's new strikes, also give the file of the previous
    business day.

    A listing that does not follow the rules is called a "break". If a change to a rule would explain the
    listings, it is shown as a "suspected amendment". In both cases the exit status is 1.

    \b
    Examples:
      kisoku reconcile rb_e20260213.csv rb_e20260216.csv
      kisoku reconcile downloads/ --draft observed.yaml
    """
    if draft and (draft.exists() or (out.file and out.file.resolve() == draft.resolve())):
        raise KisokuError(say("suspicions.file-exists", file=draft))
    found = reconcile(books, files, progress=_progress, **reading)
    findings = draft_suspicions(books, found, draft)[1] if draft and found.suspicions else []
    out.send(breaks_sheet(found, offer_draft=not draft), found.notices)
    if out.is_redirected:
        notify(*summary_lines(found, offer_draft=not draft), wrap=False)
    if draft and found.suspicions:
        notify(say("suspicions.wrote", file=draft), *(str(each) for each in findings if not each.accepted))
    elif draft:
        note(say("suspicions.nothing-to-draft"))
    if found.breaks:
        click.get_current_context().exit(1)


def _progress(done: int, total: int) -> None:
    show_progress("Checking files" if done < total else "Looking for amendments", done, total)
