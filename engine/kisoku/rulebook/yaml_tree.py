"""Reads YAML as raw text with positions. Nothing is typed here, so 15:15, 0.1 and NO stay as written."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import accumulate, islice
from typing import Any

import yaml

from kisoku import limits
from kisoku.errors import ExpressionError
from kisoku.language.japanese import has_japanese, joined
from kisoku.messages import say
from kisoku.rulebook.findings import Document, Fault, Finding, Place
from kisoku.rulebook.yaml_loaders import FAST_LOADER, PortableLoader

# Besides what YAML forbids, the characters that it would count as line breaks and editors don't.
# And those that hide in a word, or make a line look other than it reads.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
# YAML takes these for letters, so a key indented with one would join the wrong group.
_WIDE_LAYOUT = re.compile(
    r"^ *+(?:-? *+([\u3000\xa0])[-\u3000\xa0 ]*+[\w-]++[:\uff1a]|(?:- +)?[a-z0-9_-]++(\uff1a|:[\u3000\xa0]))",
    re.M,
)
_THOUSANDS = re.compile(r"[0-9]{3}(?![0-9-])")  # inside brackets, YAML cuts 1,000 in two
_NUMBERED_COMMENT = re.compile(" #[0-9]")  # and it takes the end of 'Notice #12' for a comment
_WORD = re.compile(r"[^ \t\n]+")
_OPENING = re.compile(r"""(?:&\S+\s*)?["']?""")
_CHARACTERS_PER_VALUE = 50  # so that an alias of a long text counts for what it costs


class Text(str):
    place: Place
    style: str

    def place_of(self, span: tuple[int, int] | None) -> Place:
        """Returns where part of the text stands, even when it is quoted or folded over lines."""
        if span is None:
            return self.place
        document, line, column, _ = self.place
        line, column = (line + 1, 1) if self.style in ("|", ">") else (line, column + len(self.style))
        to_skip = len("".join(self[: span[0]].split()))
        doubled = {"'": "''|", '"': r"\\.|"}.get(self.style, "")
        for number in range(line, len(document.lines) + 1):
            for found in re.compile(doubled + r"\S").finditer(document.lines[number - 1], column - 1):
                if not to_skip:
                    return Place(document, number, found.start() + 1, max(span[1] - span[0], 1))
                to_skip -= 1
            column = 1
        return self.place


class Map(dict[str, Any]):
    place: Place

    def key(self, name: str) -> Text:
        return next(key for key in self if key == name and isinstance(key, Text))


class Items(list[Any]):
    place: Place


Tree = Text | Map | Items


def placed(value: str, place: Place, style: str = "") -> Text:
    text = Text(value)
    text.place, text.style = place, style
    return text


@contextmanager
def reported_at(where: Text | Place) -> Iterator[None]:
    """Turns an ExpressionError into a Fault at its place in the file."""
    try:
        yield
    except ExpressionError as error:
        raise Fault(error.message, where.place_of(error.span) if isinstance(where, Text) else where) from None


def read_tree(document: Document, end: int | None = None) -> tuple[Tree, list[Finding]]:
    """Reads up to `end`. Raises Fault where the text is not YAML at all."""
    if len(document.text) > limits.RULEBOOK_FILE_BYTES:
        raise Fault(
            say("limit.file-size", limit=limits.RULEBOOK_FILE_BYTES // limits.MEGABYTE), Place(document)
        )
    unchecked = "" if document.is_checked else document.text
    if found := _UNPRINTABLE.search(unchecked):
        raise Fault(say("yaml.invisible", point=ord(found[0])), _place_at(document, found.start()))
    if found := _WIDE_LAYOUT.search(unchecked):
        place = _place_at(document, found.start(found.lastindex or 0))
        raise Fault(say("yaml.wide-layout").with_fix(say("yaml.fix-wide")), place)
    # What the fast loader refuses is read again, so that the verdict and its words are the same without it.
    with suppress(yaml.YAMLError, ValueError):
        if FAST_LOADER is not PortableLoader:
            builder = _Builder(document, end, FAST_LOADER)
            return builder.root(), builder.findings
    try:
        builder = _Builder(document, end, PortableLoader)
        return builder.root(), builder.findings
    except yaml.MarkedYAMLError as error:
        raise _syntax_fault(document, error) from None
    except (yaml.YAMLError, ValueError):
        raise Fault(say("yaml.not-yaml"), Place(document)) from None


def top_level(document: Document, key: str) -> Any:
    """Returns the value of one of a file's own keys, or None. A file without the word is not parsed."""
    return _top_level(document).get(key) if re.search(rf"{key}[\"']? *:", document.text) else None


@lru_cache(maxsize=64)
def _top_level(document: Document) -> Map:
    with suppress(Fault):
        if isinstance(tree := read_tree(document)[0], Map):
            return tree
    return Map()


def _place_at(document: Document, offset: int) -> Place:
    text = document.text
    return Place(document, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))


def _is_plain(scalar: Any) -> bool:
    return bool(scalar.value and not scalar.anchor and scalar.value.isascii())


class _Builder:
    """Builds a tree from events, because `compose` recurses in C before a depth limit could stop it."""

    def __init__(self, document: Document, end: int | None, loader: Any) -> None:
        self.document = document
        self.events: Iterator[Any] = iter(
            loader(document.text[:end].removesuffix("\n") + "\n").get_event, None
        )
        self.has_numbered_comments = bool(_NUMBERED_COMMENT.search(document.text))
        self.findings: list[Finding] = []
        self.anchors: dict[str, tuple[Tree, int, int]] = {}
        self.size = self.deepest = 0
        self.latest = Place(document)

    def root(self) -> Tree:
        trees = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                tree = self.node(next(self.events), 0, flow=False)
                if tree != "":
                    trees.append(tree)
        if len(trees) > 1:
            raise Fault(say("yaml.second-document"), trees[1].place)
        if not trees:
            raise Fault(say("yaml.empty"), Place(self.document))
        return trees[0]

    def place(self, event: Any) -> Place:
        start, end = event.start_mark, event.end_mark
        width = end.column - start.column if end.line == start.line else 0
        return Place(self.document, start.line + 1, start.column + 1, width if width > 0 else 200)

    def grow(self, place: Place, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise Fault(say("limit.file-depth", limit=limits.YAML_DEPTH), place)
        if self.size > limits.YAML_NODES:
            raise Fault(say("limit.file-values", limit=limits.YAML_NODES), place)

    def node(self, event: Any, depth: int, *, flow: bool) -> Tree:
        if self.document.is_checked and type(event) is yaml.ScalarEvent and _is_plain(event):
            # Most of a file is such values, and a file that has passed before has none of their faults.
            self.latest = self.place(event)
            return placed(event.value.strip(), self.latest, event.style or "")
        # The loaders differ on where a value left out of brackets stands, so it goes with what is before it.
        left_out = isinstance(event, yaml.ScalarEvent) and not (event.value or event.style or event.tag)
        place = self.latest = self.latest if left_out and flow else self.place(event)
        size_before = self.size
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise Fault(say("yaml.unknown-alias", name=event.anchor), place)
            tree, size, height = self.anchors[event.anchor or ""]
            self.grow(place, size, depth + height)
            return tree
        if event.tag:
            raise Fault(say("yaml.tag"), place)
        outer_deepest, self.deepest = self.deepest, depth
        self.grow(place, 1 + len(getattr(event, "value", "")) // _CHARACTERS_PER_VALUE, depth)
        if isinstance(event, yaml.ScalarEvent):
            tree = self.scalar(event, place, flow=flow)
        elif isinstance(event, yaml.SequenceStartEvent):
            tree = Items(self.children(event, depth))
        else:
            tree = self.mapping(self.children(event, depth))
        tree.place = place
        if event.anchor:
            self.anchors[event.anchor] = tree, self.size - size_before, self.deepest - depth
        self.deepest = max(self.deepest, outer_deepest)
        return tree

    def children(self, start: Any, depth: int) -> Iterator[Tree]:
        for event in self.events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            yield self.node(event, depth + 1, flow=bool(start.flow_style))

    def scalar(self, event: Any, place: Place, *, flow: bool) -> Text:
        if flow and not event.style and _THOUSANDS.match(event.value):
            before = place.source_line[max(place.column - 3, 0) : place.column - 1]
            if re.fullmatch(r"[0-9],", before):
                raise Fault(say("yaml.number-cut"), place)
        if self.has_numbered_comments and not event.style and (event.value or not flow):
            end = Place(self.document, event.end_mark.line + 1, event.end_mark.column + 2)
            if _NUMBERED_COMMENT.match(end.source_line, end.column - 2):
                raise Fault(say("yaml.number-in-comment"), end)
        if event.style == '"' and _UNPRINTABLE.search(event.value):
            raise Fault(say("yaml.control-character"), place)
        text, style = event.value.strip(), event.style or ""
        return placed(_unfolded(text, place, style) if has_japanese(text) else text, place, style)

    def mapping(self, children: Iterator[Tree]) -> Map:
        entries, keys = Map(), dict[str, Text]()
        for key, value in zip(children, children, strict=True):
            if not isinstance(key, Text):
                raise Fault(say("yaml.key-not-text"), key.place)
            if key in keys:
                first = ((say("place.first-given"), keys[key].place),)
                self.findings.append(Finding(say("repeated-key.key", key=key), key.place, first))
            else:
                keys[key], entries[key] = key, value
        return entries


def _syntax_fault(document: Document, error: yaml.MarkedYAMLError) -> Fault:
    """PyYAML's errors have no codes, so its own words are the only guide to the fix."""
    problem = error.problem or ""
    unclosed = "end of stream" in problem or "expected ':'" in problem or "expected ','" in problem
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
    place = Place(document, min(line, len(document.lines)), column)
    fix = None
    if re.match(r"[ -]*\t", place.source_line):
        fix = say("yaml.fix-tabs")
    elif re.search("[\u3000\uff1a\xa0]", place.source_line):
        fix = say("yaml.fix-wide")
    elif "mapping values" in problem:
        fix = say("yaml.fix-colon")
    elif unclosed:
        fix = say("yaml.fix-unclosed")
    return Fault(say("yaml.syntax", problem=problem).with_fix(fix), place)


def _unfolded(text: str, place: Place, style: str) -> str:
    """Returns a YAML value joined as its writer meant. The file's lines tell a fold from a typed space."""
    words = list(_WORD.finditer(text))
    first = "" if style in ("|", ">") else place.source_line[place.column - 1 :]
    counts = accumulate(
        (len(_WORD.findall(line)) for line in islice(place.document.lines, place.line, None)),
        initial=len(_WORD.findall(_OPENING.sub("", first, count=1))),
    )
    letters = list(text)
    for count in counts:
        if count >= len(words):
            break
        if count:
            letters[words[count - 1].end()] = "\n"
    whole = joined("".join(letters))
    return text if len(whole) == len(text) else whole
