"""Reading text however it was saved, and writing files atomically."""

import codecs
import os
import re
from collections.abc import Iterator
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.limits import MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Kana and everyday kanji start with 81 to 9F; 92 inside a word is a Western apostrophe.
# Half-width kana come in runs, and accented letters don't.
_JAPANESE = re.compile(rb"[\x81-\x91\x93-\x9f]|(?<![A-Za-z])\x92|\x92(?![a-z])|[\x80-\xff]{3}")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x82\x83][\x40-\xff]|[\xc2\xc3][\x80-\xbf]|[\x01-\x08]")


def too_large(name: str, limit: int) -> KisokuError:
    return KisokuError(f"{name} is over the limit of {limit // MEGABYTE} MB. Split it into smaller files.")


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > limit:
                raise too_large(str(path), limit)
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise KisokuError(f"There is no file {path}. Check its name and folder.") from None
    except OSError as error:
        reason = "it is a folder" if path.is_dir() else error.strerror
        raise KisokuError(f"Cannot read {path}: {reason}.") from None
    if len(data) > limit:
        raise too_large(str(path), limit)
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text of a file, with every line ending in a plain newline."""
    for candidate in (encoding,) if encoding else _encodings(data):
        try:
            text = data.decode(candidate)
        except UnicodeError:
            continue
        except LookupError:
            raise KisokuError(f"There is no encoding '{candidate}'. Try utf-8, cp932 or cp1252.") from None
        if "\0" not in text:
            return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    tried = encoding or "UTF-8, UTF-16 or code page 932 or 1252"
    raise KisokuError(f"{name} is not text in {tried}. Save it again as UTF-8.")


def _encodings(data: bytes) -> Iterator[str]:
    """The encodings that the file may be in, likeliest first."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            yield encoding
            return
    head = data[:4096]
    if b"\0" in head:
        yield "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
        return
    yield "utf-8"
    # Much Western text also decodes as code page 932, into rare kanji, so success alone proves nothing.
    if _JAPANESE.search(data):
        yield "cp932"
    if not _NOT_WESTERN.search(data):
        yield "cp1252"


def write_atomically(path: Path, data: bytes, *, overwrite: bool = True) -> None:
    """Readers see the old file or the whole new one. Without `overwrite`, raises FileExistsError."""
    scratch = path.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            scratch.replace(path)
        else:
            _claim(scratch, path)
    except FileExistsError:
        raise
    except OSError as error:
        raise KisokuError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if scratch.exists():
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
