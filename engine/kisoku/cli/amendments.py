"""The commands that draft an amendment and check it."""

from pathlib import Path
from typing import Any

import click

from kisoku.api import amendments
from kisoku.api.common import as_values
from kisoku.api.validation import fails, try_examples, validate, validate_and_fix
from kisoku.cli import options as shared
from kisoku.cli.output import Output, echo, notify
from kisoku.messages import say
from kisoku.writers.answers.findings import examples_sheet, finding_lines, findings_sheet, fixed_lines, tally

_files_argument = click.argument("files", nargs=-1, type=shared.FILE, metavar="[PROPOSAL]...")
# The options that cannot be used with --from, because the document gives their values.
_NOT_WITH_DOCUMENT = {
    "pairs": "--set",
    "more": "PATH=VALUE",
    "phases": "--phase",
    "applies_to": "--applies-to",
    **{name: f"--{name}" for name in ("restate", "cite", "grade", "until")},
}


@click.command("draft")
@click.option(
    "--from",
    "document",
    type=shared.FILE,
    metavar="FILE",
    help="Read the changes from this Word file, which has tracked changes.",
)
@shared.regulation_option
@click.option("--effective", metavar="DATE", help="The date on which the amendment takes effect.")
@click.option(
    "--set",
    "pairs",
    multiple=True,
    metavar="PATH=VALUE",
    help="A rule and its new value. You can repeat this option.",
)
@click.argument("more", nargs=-1, metavar="[PATH=VALUE]...")
@click.option(
    "--phase",
    "phases",
    nargs=2,
    multiple=True,
    metavar="DATE PATH=VALUE",
    help="A change that takes effect on a later date.",
)
@click.option(
    "--restate",
    multiple=True,
    metavar="PATH",
    help="Give this rule or group the new citation, and keep its value.",
)
@click.option("--cite", metavar="TEXT", help="The regulation's title and the clause that is amended.")
@click.option(
    "--grade",
    metavar="GRADE",
    help="The kind of source, if it is not the regulation's text: public, observed or assumed.",
)
@click.option("--title", default="", metavar="TEXT", help="A short title for the amendment.")
@click.option("--why", metavar="TEXT", help="The reason for the amendment.")
@click.option("--drafted-by", metavar="NAME", help="The drafter's name, for the report.")
@click.option("--published", metavar="DATE", help="The date on which the amendment was announced.")
@click.option("--until", metavar="DATE", help="The last day of a temporary amendment.")
@click.option(
    "--applies-to",
    type=click.Choice(["new contracts"]),
    help="Contracts that are already listed keep the earlier rules.",
)
@shared.path_option("--output", help="Save the proposal in this new file, instead of showing it.")
@shared.rulebooks_option
@shared.proposals_option
def draft_command(document: Path | None, regulation: str | None, output: Path | None, **asked: Any) -> None:
    """Write a proposal, from a Word file or from new values.

    Without --from, you must give --effective and --cite. A PATH is the name of a rule, as 'kisoku show'
    gives it.

    \b
    Examples:
      kisoku draft --from amendment.docx --output wider.yaml
      kisoku draft --effective 2027-03-01 --output wider.yaml \\
          --set nikkei225-options.strikes.near.each_side=32 \\
          --set nikkei225-options.strikes.near.top_up_at=31 \\
          --cite "Enforcement Rules, Rule 10(4)(1)b and c"
    """
    if document:
        from kisoku.cli.documents import draft_from_document

        if stray := [each for each in asked["more"] if "=" not in each]:
            raise click.UsageError(say("documents.stray-words", words=stray))
        if flags := [flag for name, flag in _NOT_WITH_DOCUMENT.items() if asked.pop(name)]:
            raise click.UsageError(say("documents.with-from", flags=flags))
        draft_from_document(document, output, regulation=regulation, **asked)
        return
    if regulation:
        raise click.UsageError(say("documents.needs-from"))
    if missing := next((name for name in ("effective", "cite") if asked[name] is None), None):
        raise click.UsageError(say("documents.missing-option", flag=f"--{missing}"))
    values = as_values((*asked.pop("pairs"), *asked.pop("more")), "PRODUCT.RULE=32")
    text, findings = amendments.write_draft(values=values, file=output, **asked)
    if output:
        notify(say("output.wrote", file=output))
    else:
        echo(text.encode("utf-8", "replace"), nl=False)
    if findings:
        notify(*finding_lines(findings), say("commands.draft-findings", tally=tally(findings)), wrap=False)


@click.command("validate")
@_files_argument
@shared.strict_option
@click.option(
    "--fix", is_flag=True, help="Correct the mistakes that have one clear fix. This edits the proposal files."
)
@shared.path_option("--against", help="Also compare the proposal with the tracked changes in this Word file.")
@shared.regulation_option
@shared.rulebooks_option
@shared.proposals_option
@shared.output_options
def validate_command(
    files: tuple[Path, ...],
    strict: bool,
    fix: bool,
    against: Path | None,
    regulation: str | None,
    rulebooks: Path | None,
    proposals: tuple[Path, ...],
    out: Output,
) -> None:
    """Check proposals for mistakes. Without a proposal, check the rulebooks.

    Several proposals are checked as if all of them were adopted. The exit status is 1 if there is an error.

    \b
    Examples:
      kisoku validate wider.yaml
      kisoku validate wider.yaml --fix
      kisoku validate wider.yaml --against amendment.docx
    """
    if regulation and not against:
        raise click.UsageError(say("documents.needs-from"))
    if fix:
        fixed, findings = validate_and_fix(files, rulebooks=rulebooks, assuming=proposals)
        notify(*fixed_lines(fixed), wrap=False)
    if against:
        from kisoku.api.documents import validate_against

        findings = validate_against(
            files, against, rulebooks=rulebooks, assuming=proposals, regulation=regulation
        )
    elif not fix:
        findings = validate([*proposals, *files], rulebooks=rulebooks)
    out.send(findings_sheet(findings), findings.notices, failed=fails(findings, strict=strict))


@click.command("test")
@_files_argument
@click.option("--strict", is_flag=True, help="Also fail if a rule, or a row of a table, has no example.")
@shared.rulebooks_option
@shared.proposals_option
@shared.output_options
def test_command(
    files: tuple[Path, ...], strict: bool, rulebooks: Path | None, proposals: tuple[Path, ...], out: Output
) -> None:
    """Run the examples that are written in the rulebooks and in any proposals.

    It also lists the rules that no example tests.

    \b
    Example:
      kisoku test --rulebooks my-rules
    """
    report = try_examples([*proposals, *files], rulebooks=rulebooks)
    out.send(examples_sheet(report), failed=report.failures or (strict and report.unreached))
