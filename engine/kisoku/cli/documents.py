"""Commands that read a regulation's own text, from Word or plain text."""

from pathlib import Path
from typing import Any

import click

from kisoku.api import documents
from kisoku.cli import options as shared
from kisoku.cli.output import Output, echo, note, notify
from kisoku.messages import say
from kisoku.writers.answers.documents import imported_sheet, marked_lines, marked_tally
from kisoku.writers.answers.findings import finding_lines, tally


@click.command("import")
@click.argument("file", type=shared.FILE)
@click.option("--on", metavar="DATE", help="The date of this copy, if its heading gives none.")
@shared.regulation_option
@shared.name_for_log_option
@shared.rulebooks_option
@shared.output_options
def import_command(file: Path, rulebooks: Path | None, out: Output, **asked: Any) -> None:
    """Store your copy of a regulation, and link its numbers to rules.

    \b
    Example:
      kisoku import enforcement-rules.docx --rulebooks my-rules
    """
    path, clauses = documents.import_regulation(file, rulebooks, **asked)
    out.send(imported_sheet(clauses), [*clauses.notices, say("documents.import-stored", file=path)])


def draft_from_document(file: Path, output: Path | None, **asked: Any) -> None:
    """The part of `draft` that `--from` asks for."""
    drafted = documents.draft_from(file, output=output, **asked)
    if not output:
        echo(drafted.text.encode("utf-8", "replace"), nl=False)
    notify(*marked_lines(drafted.changes), wrap=False)
    if drafted.findings:
        verdict = say("commands.draft-findings", tally=tally(drafted.findings))
        notify(*finding_lines(drafted.findings), verdict, wrap=False)
    note(*drafted.notices)
    notify(
        *([say("output.wrote", file=output)] if output else []),
        marked_tally(drafted.changes, drafted.effective),
    )
    if drafted.needs_person:
        click.get_current_context().exit(1)
