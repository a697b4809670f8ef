"""The command that starts the workbench."""

import gc
import logging
from contextlib import suppress
from pathlib import Path

import click

from kisoku.cli.options import rulebooks_option
from kisoku.cli.output import echo, notify
from kisoku.cli.progress import end_progress
from kisoku.messages import say

_PORTS = click.IntRange(0, 65535)


@click.command("serve")
@click.option(
    "--port",
    type=_PORTS,
    default=8750,
    metavar="N",
    help="The port number. The default is 8750, and 0 chooses any free port.",
)
@rulebooks_option
def serve_command(port: int, rulebooks: Path | None) -> None:
    """Start the workbench, which you use in a browser on this computer.

    To adopt amendments there, name your own copy with --rulebooks.

    \b
    Example:
      kisoku serve --rulebooks my-rules
    """
    from kisoku.web.server import serve

    gc.set_threshold(50_000)  # a server runs for a long time, so it must collect more often than a command

    def announce(address: str) -> None:
        end_progress()
        echo(say("commands.serving", address=address))  # echo flushes
        notify(say("commands.open-browser"))

    # Requests are answered one at a time on purpose, and waitress would warn about the queue.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with suppress(KeyboardInterrupt):
        serve(rulebooks, port, announce)
