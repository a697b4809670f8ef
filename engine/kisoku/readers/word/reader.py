"""Reads a document of any kind that we take, and finds out how its changes are marked."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.files import NotText, decode, read_bytes
from kisoku.messages import say
from kisoku.readers.source import Source
from kisoku.readers.word.body import Body
from kisoku.readers.word.marked import DELETED, INSERTED, KEPT, UNDERLINED, MarkedText, Paragraph
from kisoku.readers.word.old_new import old_new_tables, retyped
from kisoku.readers.word.package import Package, refuse_other_kinds, too_large
from kisoku.readers.word.replacements import after_deletions, run_together
from kisoku.readers.word.typed import laid_out

_UNREAD = ("comments", "hidden", "attached", "pictures")


def read_document(file: Source | os.PathLike[str] | str) -> MarkedText:
    source = file if isinstance(file, Source) else _from_disk(Path(file))
    refuse_other_kinds(source)
    if source.is_zip:
        package = Package(source)
        body = Body(package)
        typed, seen, title = body.paragraphs, body.seen, package.own_title
    else:
        typed, seen, title = _lines(source), Counter(), ""
    _check_length(source.name, typed)
    paragraphs = laid_out(typed)
    _check_length(source.name, paragraphs)
    if not paragraphs:
        raise KisokuError(say("word.empty", file=source.name))
    marking, paragraphs = _with_marking(paragraphs, bool(seen["tracked"]))
    notices = [say(f"word.unread-{kind}", count=seen[kind]) for kind in _UNREAD if seen[kind]]
    return MarkedText(source.name, paragraphs, marking, source.is_zip, notices, title)


def _from_disk(path: Path) -> Source:
    if path.is_file() and path.stat().st_size > limits.DOCUMENT_FILE_BYTES:
        raise too_large(str(path), "size", limits.DOCUMENT_FILE_BYTES)
    return Source(str(path), read_bytes(path, limits.DOCUMENT_FILE_BYTES))


def _lines(source: Source) -> list[Paragraph]:
    try:
        text = decode(source.data, source.name)
    except NotText:
        if source.name.lower().endswith((".txt", ".md")):
            raise
        is_named_word = source.name.lower().endswith(".docx")
        raise KisokuError(
            say("word.damaged" if is_named_word else "word.other-kind", file=source.name)
        ) from None
    if len(text) > limits.DOCUMENT_CHARACTERS:
        raise too_large(source.name, "characters", limits.DOCUMENT_CHARACTERS)
    lines: list[Paragraph] = []
    is_open = False  # a deletion may run on over a line's end, though not over an empty line
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            line = "~~" + line if is_open else line
            lines.append(Paragraph(line, KEPT * len(line), number))
        elif is_open:
            break
        is_open = line.count("~~") % 2 == 1
    if is_open:
        raise KisokuError(say("word.open-mark", file=source.name, line=lines[-1].line))
    return lines


def _check_length(name: str, paragraphs: Sequence[Paragraph]) -> None:
    if len(paragraphs) > limits.DOCUMENT_PARAGRAPHS:
        raise too_large(name, "paragraphs", limits.DOCUMENT_PARAGRAPHS)
    if sum(len(paragraph.text) for paragraph in paragraphs) > limits.DOCUMENT_CHARACTERS:
        raise too_large(name, "characters", limits.DOCUMENT_CHARACTERS)
    if any(len(paragraph.text) > limits.PARAGRAPH_CHARACTERS for paragraph in paragraphs):
        raise too_large(name, "paragraph", limits.PARAGRAPH_CHARACTERS)


def _with_marking(paragraphs: list[Paragraph], is_tracked: bool) -> tuple[str, list[Paragraph]]:
    """Returns how the changes are marked, and the paragraphs with deletions and insertions only."""
    plain = _underlining_as(KEPT, paragraphs)
    if (compared := old_new_tables(plain)) is not None:
        return "table", compared
    if is_tracked:
        return "tracked", retyped([_beside_struck(each) for each in paragraphs])
    is_struck = any(DELETED in each.marks for each in paragraphs)
    # Without struck text, a paragraph that is underlined whole is taken for a heading.
    is_underlined = any(
        UNDERLINED in each.marks and (each.marks.strip(UNDERLINED) or (is_struck and each.text[-1] in ".。"))
        for each in paragraphs
    )
    if is_underlined or any(INSERTED in each.marks for each in paragraphs):
        marked = [each if _is_heading(each) else _underlining_as(INSERTED, [each])[0] for each in paragraphs]
        return "underlined", retyped(_underlining_as(KEPT, marked))
    if is_struck:
        return "struck", [run_together(after_deletions(each)) for each in plain]
    return "none", [run_together(each) for each in plain]


def _is_heading(paragraph: Paragraph) -> bool:
    is_short = len(paragraph.text) < 80 and paragraph.text[-1] not in ".。"
    return is_short and not paragraph.cells and not paragraph.marks.strip(UNDERLINED)


def _beside_struck(paragraph: Paragraph) -> Paragraph:
    """Among tracked changes, underlining is an insertion only where it follows deleted text."""
    pattern = rf"(?<={DELETED}){KEPT}?{UNDERLINED}+"
    marks = re.sub(pattern, lambda match: INSERTED * len(match[0]), paragraph.marks)
    return replace(paragraph, marks=marks.replace(UNDERLINED, KEPT))


def _underlining_as(mark: str, paragraphs: Sequence[Paragraph]) -> list[Paragraph]:
    return [replace(each, marks=each.marks.replace(UNDERLINED, mark)) for each in paragraphs]
