"""Recognises a file's text, however git or an editor has saved it."""

import re
from base64 import b64encode
from hashlib import sha256

_SCHEMA_LINE = re.compile(r"\A# *yaml-language-server:.*\n")
_HASH_LENGTH = 4


def plain_lines(text: str) -> list[str]:
    """Drops the line that points an editor to the schema, and the spaces that end lines and the file."""
    return [line.rstrip(" \t") for line in _SCHEMA_LINE.sub("", text).rstrip(" \t\n").split("\n")]


def fingerprint(text: str) -> str:
    """Takes text that `decode` has read, so that its encoding and line endings make no difference."""
    return sha256("\n".join(plain_lines(text)).encode("utf-8", "replace")).hexdigest()


def line_hashes(text: str) -> list[str]:
    """Gives a short hash of each line. They tell which lines were edited, with no need for the old text."""
    digests = (sha256(line.encode("utf-8", "replace")).digest() for line in plain_lines(text))
    return [b64encode(digest).decode()[:_HASH_LENGTH] for digest in digests]


def split_hashes(hashes: str) -> list[str]:
    return [hashes[at : at + _HASH_LENGTH] for at in range(0, len(hashes), _HASH_LENGTH)]
