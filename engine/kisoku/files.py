"""Reading text however it was saved, and writing files atomically."""

import codecs
import os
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


def decode(data: bytes, name: str) -> str:
    """The text of a file, with every line ending in a plain newline."""
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise KisokuError(f"{name} is not text in UTF-8, UTF-16 or code page 932. Save it again as UTF-8.")


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    head = data[:4096]
    if b"\0" in head:
        return ("utf-16-le",) if head[1::2].count(0) > head[::2].count(0) else ("utf-16-be",)
    return ("utf-8", "cp932")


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
