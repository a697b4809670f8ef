"""The `kisoku` command."""

import gc
import io
import os
import sys
from collections import Counter
from importlib import import_module
from typing import Any, cast

import click

from kisoku.api.common import findings_of
from kisoku.cli.menu import MODULES, SECTIONS
from kisoku.cli.output import named, note, notify
from kisoku.cli.progress import start_progress
from kisoku.errors import KisokuError, did_you_mean
from kisoku.messages import say


class _Commands(click.Group):
    """Imports a command's module only when the command is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in MODULES:
            return None
        module = import_module(f"kisoku.cli.{MODULES[cmd_name]}")
        return cast(click.Command, getattr(module, f"{cmd_name}_command"))

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        size = max(map(len, MODULES))
        formatter.write("\nCommands:")
        for heading, listed in SECTIONS.items():
            formatter.write(f"\n {heading}\n")
            with formatter.indentation():
                formatter.write_dl([(name.ljust(size), summary) for name, _, summary in listed])

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in MODULES and not args[0].startswith("-") and not ctx.resilient_parsing:
            ctx.fail(say("commands.no-command", name=args[0]).with_fix(did_you_mean(args[0], MODULES)))
        name, command, rest = super().resolve_command(ctx, args)
        if command and not ctx.resilient_parsing:
            _check_flags(click.Context(command, ctx, name), rest)
        return name, command, rest

    def invoke(self, ctx: click.Context) -> Any:
        start_progress(ctx)
        try:
            result = super().invoke(ctx)
            sys.stdout.flush()
        except KisokuError as error:
            if findings := findings_of(error):
                from kisoku.writers.answers.findings import finding_lines

                notify(*finding_lines(findings), say("commands.nothing-done"), wrap=False)
                ctx.exit(1)
            notify(named(say("commands.error", problem=error.message)), wrap=False)
            ctx.exit(2)
        except BrokenPipeError:
            # The reader has closed the pipe, as with `| head`. Python would complain when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except OSError as error:
            file = error.filename or "Output"
            notify(say("commands.system-error", file=file, reason=error.strerror), wrap=False)
            ctx.exit(2)
        return result


def _check_flags(ctx: click.Context, arguments: list[str]) -> None:
    """Refuses a repeated flag. Left to itself, click keeps the last value and says nothing."""
    try:
        values, _, order = ctx.command.make_parser(ctx).parse_args(list(arguments))
    except click.UsageError:
        return  # the command's own parsing reports it
    for option, count in Counter(order).items():
        if not isinstance(option, click.Option) or option.multiple or option.is_flag or option.count:
            continue
        flag = option.opts[0]
        if count > 1:
            ctx.fail(
                say("commands.flag-twice" if count == 2 else "commands.flag-repeated", flag=flag, count=count)
            )
        if values.get(option.name or "") == "":
            note(say("commands.empty-value", flag=flag))


@click.group("kisoku", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kisoku", message="kisoku %(version)s")
def commands() -> None:
    """Kisoku shows what an exchange's rules require on any date, and what an amendment would change.

    Write dates like 2026-02-16. For help with one command, add --help after its name.

    \b
    Example:
      kisoku contracts nikkei225-options --on 2026-02-16
    """


def main() -> None:
    gc.set_threshold(1_000_000)  # a run makes many small objects and few cycles
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page lacks most characters
    try:
        commands(prog_name="kisoku")
    except Exception as error:
        if os.environ.get("KISOKU_DEBUG"):
            raise
        notify(say("commands.own-fault", error=repr(error)))
        sys.exit(2)
    finally:
        gc.freeze()  # or Python would search every object for cycles on its way out
