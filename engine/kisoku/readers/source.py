"""Holds a data file's bytes, from disk or an upload, and unpacks them within the size limit."""

import io
import zlib
from dataclasses import dataclass, field
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.files import read_bytes, too_large
from kisoku.limits import DATA_FILE_BYTES
from kisoku.messages import say

_GZIP = b"\x1f\x8b"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")


@dataclass(frozen=True)
class Source:
    """A file's name and content. If it is `in_folder`, the user did not name it, so it may be anything."""

    name: str
    data: bytes = field(repr=False)
    in_folder: bool = False

    @classmethod
    def from_path(cls, path: Path | str) -> "Source":
        return cls(str(path), read_bytes(Path(path), DATA_FILE_BYTES)).unpacked()

    @property
    def is_zip(self) -> bool:
        """Whether it is a zip file. After `unpacked`, that means that it is a workbook."""
        return self.data.startswith(_ZIP)

    def unpacked(self) -> "Source":
        """Returns the file inside a gzip or zip file. Its content decides, as its name may be wrong."""
        if len(self.data) > DATA_FILE_BYTES:
            raise too_large(self.name, DATA_FILE_BYTES)
        source = self._gunzipped() if self.data.startswith(_GZIP) else self
        if source.is_zip:
            source = source._unzipped()
        # A workbook that came out of an archive needs its own size check.
        return source._unzipped() if source is not self and source.is_zip else source

    def _gunzipped(self) -> "Source":
        import gzip

        try:
            with gzip.GzipFile(fileobj=io.BytesIO(self.data)) as file:
                data = file.read(DATA_FILE_BYTES + 1)
        except (EOFError, OSError, zlib.error):
            raise KisokuError(say("sources.damaged", file=self.name)) from None
        if len(data) > DATA_FILE_BYTES:
            raise too_large_unzipped(self.name)
        return Source(self.name, data)

    def _unzipped(self) -> "Source":
        import zipfile

        try:
            with zipfile.ZipFile(io.BytesIO(self.data)) as archive:
                # zipfile never returns more than the declared size, and unpacks no more than is asked for...
                if sum(member.file_size for member in archive.infolist()) > DATA_FILE_BYTES:
                    raise too_large_unzipped(self.name)
                # ...except by methods that neither Windows nor Excel writes.
                methods = {member.compress_type for member in archive.infolist()}
                if methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                    raise KisokuError(say("sources.odd-zip", file=self.name))
                names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX" not in n]
                if "[Content_Types].xml" in names:
                    return self
                if len(names) != 1:
                    raise KisokuError(say("sources.not-one-file", file=self.name))
                with archive.open(names[0]) as file:
                    return Source(self.name, file.read(archive.getinfo(names[0]).file_size + 1))
        except (zipfile.BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error):
            raise KisokuError(say("sources.damaged", file=self.name)) from None


def too_large_unzipped(name: str) -> KisokuError:
    return too_large(say("sources.unzipped", file=name), DATA_FILE_BYTES)
