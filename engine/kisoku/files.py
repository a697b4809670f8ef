"""Reads text however it was saved, and writes files atomically."""

import codecs
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.limits import MEGABYTE
from kisoku.messages import say

# These encodings leave the mark in the text, so that it can be written back.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Kana and everyday kanji start with 81 to 9F; 92 inside a word is a Western apostrophe.
# Half-width kana come in runs, and accented letters don't.
_JAPANESE = re.compile(rb"[\x81-\x91\x93-\x9f]|(?<![A-Za-z])\x92|\x92(?![a-z])|[\x80-\xff]{3}")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x82\x83][\x40-\xff]|[\xc2\xc3][\x80-\xbf]|[\x01-\x08]")
_SAMPLE_BYTES = 256 * 1024


class NotText(KisokuError):
    """A file in none of the encodings that were tried."""


def too_large(name: str, limit: int) -> KisokuError:
    return KisokuError(say("files.too-large", name=name, limit=limit // MEGABYTE))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            if size > limit:
                raise too_large(str(path), limit)
            data = file.read(size + 1)  # asking for the whole limit would allocate it, for every small file
            if len(data) > size:  # a pipe, or a file that is still growing
                data += file.read(limit - size)
    except FileNotFoundError:
        raise KisokuError(say("files.missing", path=path)) from None
    except OSError as error:
        code = "files.is-folder" if path.is_dir() else "files.cannot-read"
        raise KisokuError(say(code, path=path, reason=error.strerror)) from None
    if len(data) > limit:
        raise too_large(str(path), limit)
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Returns the text of a file, with every line ending in a plain newline."""
    text = _decoded(data, name, encoding)[0]
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def saved_like(data: bytes, text: str, name: str) -> bytes:
    """Encodes a file's new text as `data` was: with the same encoding, byte-order mark and line endings."""
    from difflib import SequenceMatcher

    old, encoding = _decoded(data, name, None)
    body = old.lstrip("\ufeff").removesuffix("\x1a")
    head, _, tail = old.partition(body)
    parts, lines = re.split(r"(\r\n|\r|\n)", body), text.split("\n")
    own_ends = parts[1::2]
    ends = [own_ends[0] if own_ends else "\n"] * len(lines)
    for was, now, count in SequenceMatcher(None, parts[::2], lines, autojunk=False).get_matching_blocks():
        kept = own_ends[was : was + count]
        ends[now : now + len(kept)] = kept
    joined = "".join(line + end for line, end in zip(lines, [*ends[:-1], ""], strict=True))
    try:
        return (head + joined + tail).encode(encoding)
    except UnicodeError:
        raise KisokuError(say("files.cannot-encode", name=name, encoding=encoding)) from None


def _decoded(data: bytes, name: str, encoding: str | None) -> tuple[str, str]:
    """Returns a file's text as it stands, and its encoding."""
    read_to = 0
    for candidate in (encoding,) if encoding else _encodings(data):
        try:
            text = data.decode(candidate)
        except UnicodeError as error:
            read_to = max(read_to, getattr(error, "start", 0))
            continue
        except (LookupError, ValueError):
            raise KisokuError(say("files.no-encoding", encoding=candidate)) from None
        if "\0" not in text:
            return text, candidate
    line = data.count(b"\n", 0, read_to or max(data.find(b"\0"), 0)) + 1
    raise NotText(
        say(
            "files.not-in-encoding" if encoding else "files.not-text", name=name, line=line, encoding=encoding
        )
    )


def _encodings(data: bytes) -> Iterator[str]:
    """Yields the encodings that the file may be in, likeliest first."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            yield encoding
            return
    head = data[:4096]
    if head.count(0) * 20 > len(head):  # a stray zero byte is damage, not UTF-16
        yield "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
        return
    yield "utf-8"
    # Much Western text also decodes as code page 932, into rare kanji, so success alone proves nothing.
    sample = _non_ascii_sample(data)
    if _JAPANESE.search(sample):
        yield "cp932"
    if not _NOT_WESTERN.search(sample):
        yield "cp1252"


def _non_ascii_sample(data: bytes) -> bytes:
    """Returns the part where the file stops being ASCII. Searching all of a large file takes seconds."""
    try:
        data.decode("ascii")
    except UnicodeDecodeError as error:
        return data[max(error.start - 1, 0) : error.start + _SAMPLE_BYTES]
    return b""


def write_atomically(path: Path, data: bytes, *, overwrite: bool = True) -> None:
    """Writes a whole file or none of it. Without `overwrite`, an existing file raises FileExistsError."""
    target = Path(os.path.realpath(path))  # through a link, rather than over it
    scratch = target.parent / f".{os.urandom(6).hex()}.tmp"
    try:
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            with suppress(OSError):
                shutil.copymode(target, scratch)
            scratch.replace(target)
        else:
            _claim(scratch, target)
    except FileExistsError:
        raise
    except FileNotFoundError:
        raise KisokuError(say("files.no-folder", path=path)) from None
    except OSError as error:
        # Windows refuses to replace a file that Excel has open.
        fix = say("files.fix-close-it") if isinstance(error, PermissionError) else None
        raise KisokuError(say("files.cannot-write", path=path, reason=error.strerror).with_fix(fix)) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def _claim(scratch: Path, path: Path) -> None:
    try:
        os.link(scratch, path)
    except FileExistsError:
        raise
    except OSError:
        # Some network and FAT drives have no hard links: reserve the name, then fill it.
        path.touch(exist_ok=False)
        scratch.replace(path)
