"""Opens a .docx file within the limits, and says what to do with a file of another kind."""

import io
import posixpath
import zipfile
import zlib
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.readers.source import Source
from kisoku.readers.word.marked import OWN_AUTHOR

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"  # both an old .doc and a locked .docx
_LOCKED = ("EncryptedPackage".encode("utf-16-le"), "EncryptionInfo".encode("utf-16-le"))
_DAMAGE = (zipfile.BadZipFile, EOFError, OSError, RuntimeError, ValueError, KeyError, zlib.error)


def too_large(name: str, what: str, limit: int) -> KisokuError:
    return KisokuError(say(f"word.over-{what}", file=name, limit=limit, megabytes=limit // limits.MEGABYTE))


def refuse_other_kinds(source: Source) -> None:
    """The content decides, because a name may be wrong."""
    data, name = source.data, source.name
    if len(data) > limits.DOCUMENT_FILE_BYTES:
        raise too_large(name, "size", limits.DOCUMENT_FILE_BYTES)
    if data.startswith(_COMPOUND_FILE):
        is_locked = any(stream in data for stream in _LOCKED) or name.lower().endswith(".docx")
        is_old = "WordDocument".encode("utf-16-le") in data or not is_locked
        raise KisokuError(say("word.old-doc" if is_old else "word.locked", file=name))
    if b"%PDF-" in data[:1024]:
        raise KisokuError(say("word.pdf", file=name))
    if data.startswith(b"{\\rtf") or b"<?mso-application" in data[:1024]:
        raise KisokuError(say("word.other-kind", file=name))
    if posixpath.basename(name.replace("\\", "/")).startswith("~$"):
        raise KisokuError(say("word.owner-file", file=name))
    if not data.strip():
        raise KisokuError(say("word.empty", file=name))


class Package:
    """The XML parts of a Word file. Names come without their namespaces, which differ between editions."""

    def __init__(self, source: Source) -> None:
        self.name = source.name
        self._unread_bytes, self._unread_elements = limits.DOCUMENT_XML_BYTES, limits.DOCUMENT_ELEMENTS
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(source.data))
        except _DAMAGE:
            raise self._damaged() from None
        members = self._archive.infolist()
        if sum(member.file_size for member in members) > limits.DOCUMENT_UNPACKED_BYTES:
            raise too_large(self.name, "unpacked", limits.DOCUMENT_UNPACKED_BYTES)
        if any(member.flag_bits & 1 for member in members):
            raise KisokuError(say("word.locked", file=self.name))
        # Only these methods never unpack more than is asked for.
        if {member.compress_type for member in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise self._damaged()
        self._members = {member.filename.replace("\\", "/").lower(): member for member in members}
        main = next(iter(self._targets("", "officeDocument")), "word/document.xml")
        root = self._parsed(main)
        body = None if root is None else root.find("body")
        if body is None:
            raise KisokuError(say("word.other-kind", file=self.name))
        self.body, self._main = body, main

    def parts(self, kind: str) -> list[Element]:
        """The parts of one kind that the document uses, such as `numbering` or `header`."""
        names = self._targets(self._main, kind) or [f"word/{kind}.xml"]
        return [part for name in dict.fromkeys(names) if (part := self._parsed(name)) is not None]

    @property
    def own_title(self) -> str:
        """The title of a file that Kisoku wrote. Other files often keep the title of their template."""
        core = self._parsed("docProps/core.xml")
        is_own = core is not None and any((each.text or "").startswith(OWN_AUTHOR) for each in core)
        return core.findtext("title", "").strip() if core is not None and is_own else ""

    @property
    def is_last_saved_by_kisoku(self) -> bool:
        core = self._parsed("docProps/core.xml")
        return core is not None and core.findtext("lastModifiedBy") == OWN_AUTHOR

    def _targets(self, part: str, kind: str) -> list[str]:
        folder, name = posixpath.split(part)
        links = self._parsed(posixpath.join(folder, "_rels", f"{name}.rels"))
        return [
            posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            for link in (() if links is None else links)
            if link.get("Type", "").endswith(f"/{kind}")
        ]

    def _parsed(self, name: str) -> Element | None:
        member = self._members.get(name.lower())
        if member is None:
            return None
        self._unread_bytes -= member.file_size
        if self._unread_bytes < 0:
            raise too_large(self.name, "text", limits.DOCUMENT_XML_BYTES)
        try:
            with self._archive.open(member) as file:
                data = file.read(member.file_size + 1)
            self._unread_elements -= data.count(b"<") - data.count(b"</")
            if self._unread_elements < 0:
                raise too_large(self.name, "elements", limits.DOCUMENT_ELEMENTS)
            return self._tree(data)
        except (*_DAMAGE, LookupError, expat.ExpatError):
            raise self._damaged() from None

    def _tree(self, data: bytes) -> Element:
        builder, parser, depth = TreeBuilder(), expat.ParserCreate(), 0

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            if (depth := depth + 1) > limits.DOCUMENT_DEPTH:
                raise too_large(self.name, "depth", limits.DOCUMENT_DEPTH)
            builder.start(_local(tag), {_local(key): value for key, value in attributes.items()})

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            builder.end(_local(tag))

        def refuse(*_: object) -> None:
            raise self._damaged()

        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = builder.data
        parser.StartDoctypeDeclHandler = refuse  # Word writes none, and its entities can grow without end
        parser.Parse(data, True)
        return builder.close()

    def _damaged(self) -> KisokuError:
        return KisokuError(say("word.damaged", file=self.name))


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def setting(element: Element | None, path: str) -> str | None:
    """The value of a property. One that is there without a value is switched on."""
    found = None if element is None else element.find(path)
    return None if found is None else found.get("val", "true")


def whole_number(text: str | None, default: int) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 7 else default


class Styles:
    """Finds a property where it is set directly, or else in a style and those that it is based on."""

    def __init__(self, package: Package) -> None:
        styles = (style for part in package.parts("styles") for style in part.iter("style"))
        self._styles = {style.get("styleId"): style for style in styles}

    def setting(self, name: str | None, path: str) -> str | None:
        for _ in range(20):  # styles may be based on one another in a circle
            if name is None or (style := self._styles.get(name)) is None:
                break
            if (value := setting(style, path)) is not None:
                return value
            name = setting(style, "basedOn")
        return None
