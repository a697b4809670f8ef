"""Makes requests take turns, and tells a waiting page whether the workbench is still at work."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

from flask import Blueprint, Response, jsonify

pages = Blueprint("progress", __name__)

ADDRESS = "/progress"
_TURN = Lock()  # requests share the workbench's memory, so only one runs at a time
_current = {"words": ""}


@contextmanager
def turn() -> Iterator[None]:
    with _TURN:
        try:
            yield
        finally:
            report("")


def report(words: str) -> None:
    """Says what the current request is doing, and how far it has got."""
    _current["words"] = words


@pages.get(ADDRESS)
def show() -> Response:
    """This request does not wait for its turn."""
    return jsonify(busy=_TURN.locked(), words=_current["words"])
