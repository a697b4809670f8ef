"""Serves the workbench on this computer alone."""

import errno
import socket
import sys
from collections.abc import Callable
from pathlib import Path

from waitress.server import create_server

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.web.app import create_app

_HOST = "127.0.0.1"


def serve(rulebooks: Path | None, port: int, announce: Callable[[str], None]) -> None:
    """Gives `announce` the address once it can be opened, then runs until interrupted."""
    app = create_app(rulebooks)
    with _listening(port) as listener:
        if sys.stderr.isatty():
            # The first page is slow, and the browser has no page yet to show progress on. A terminal does.
            app.test_client().get("/")
        server = create_server(app, sockets=[listener], ident="Kisoku")
        announce(f"http://{_HOST}:{listener.getsockname()[1]}/")
        server.run()


def _listening(port: int) -> socket.socket:
    """Binds the port here, because on Windows waitress's own options let two programs share a port."""
    listener = socket.socket()
    if sys.platform == "win32":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
    else:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((_HOST, port))
        listener.listen()
    except OSError as error:
        listener.close()
        code = "pages.port-busy" if error.errno == errno.EADDRINUSE else "pages.port-unusable"
        raise KisokuError(say(code, port=port, reason=error.strerror)) from None
    return listener
