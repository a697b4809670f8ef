"""Writes changed data back into a proposal's text. What did not change stays as typed, comments and all."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.rulebook.findings import Document, Fault
from kisoku.rulebook.schema import FORMAT
from kisoku.rulebook.writing import tree_data, yaml_text
from kisoku.rulebook.yaml_tree import Items, Map, Tree, read_tree

Data = dict[str, Any]
_COMMENT = re.compile(r"(?m)(?:^|\s)#")


def read_data(text: str) -> Data:
    """An empty text is a proposal that has yet to be filled in."""
    if not text.strip():
        return {"format": str(FORMAT), "title": "", "effective": ""}
    data: Data = tree_data(readable_tree(text))
    return data


def readable_tree(text: str) -> Map:
    with suppress(Fault):
        tree, repeated = read_tree(Document("draft", text))
        if isinstance(tree, Map) and not repeated:
            return tree
    raise KisokuError(say("record.layout"))


def entries_of(data: Data, key: str) -> list[Data]:
    """Returns a list such as `changes`, which is made if the proposal has none."""
    entries = data[key] = data.get(key) or []
    if not isinstance(entries, list) or not all(isinstance(each, dict) for each in entries):
        raise KisokuError(say("record.layout"))
    return entries


def with_data(text: str, data: Data) -> str:
    """If lines cannot be replaced one by one, the text is written again, unless that loses a comment."""
    if not text.strip():
        return yaml_text(data)
    text = Document("draft", text).text
    tree, lines = readable_tree(text), text.rstrip("\n").split("\n")
    if tree == data:
        return text
    with suppress(KisokuError, IndexError):
        spliced = "\n".join(_collection(tree, data, lines, 0, len(lines))) + "\n"
        if readable_tree(spliced) == data:
            return spliced
    rewritten = yaml_text(data)
    if len(_COMMENT.findall(text)) > len(_COMMENT.findall(yaml_text(tree_data(tree)))):
        raise KisokuError(say("record.layout"))
    return rewritten


class _Member(NamedTuple):
    """A key with its value, or an entry of a list. Its lines run from `start` to `end`.

    The blank lines and comments after it run to `gap`, where the next member starts.
    """

    key: str | None
    value: Tree
    start: int
    end: int
    gap: int


def _members(node: Map | Items, lines: Sequence[str], end: int) -> Iterator[_Member]:
    pairs: list[tuple[Any, Tree]] = (
        [*node.items()] if isinstance(node, Map) else [(None, each) for each in node]
    )
    starts = [(value if key is None else key).place.line - 1 for key, value in pairs]
    for (key, value), start, gap in zip(pairs, starts, [*starts[1:], end], strict=True):
        last = gap
        while last > start + 1 and lines[last - 1].lstrip()[:1] in ("", "#"):
            last -= 1
        yield _Member(key and str(key), value, start, last, gap)


def _collection(old: Map | Items, new: Any, lines: list[str], start: int, end: int) -> list[str]:
    """Returns the lines from `start` to `end`, with the members of `new` in place of those of `old`."""
    members = list(_members(old, lines, end))
    first = lines[members[0].start]
    indent = len(first) - len(first.lstrip())
    wanted = list(new.items()) if isinstance(new, dict) else [(None, each) for each in new]
    before = [each.key or repr(each.value) for each in members]
    after = [key or repr(value) for key, value in wanted]
    result = lines[start : members[0].start]
    gap: list[str] = []  # held back, so that what is added follows its neighbour directly
    for _, low, high, new_low, new_high in SequenceMatcher(None, before, after, False).get_opcodes():
        olds, news = members[low:high], wanted[new_low:new_high]
        for at in range(max(len(olds), len(news))):
            if at < len(olds):
                result += gap
                gap = lines[olds[at].end : olds[at].gap]
            if at < len(news):
                result += _member(olds[at] if at < len(olds) else None, news[at], lines, indent)
    return result + gap


def _member(old: _Member | None, new: tuple[str | None, Any], lines: list[str], indent: int) -> list[str]:
    key, value = new
    if old and old.key == key:
        if old.value == value:
            return lines[old.start : old.end]
        alike = isinstance(value, dict if isinstance(old.value, Map) else list)
        if value and alike and isinstance(old.value, Map | Items) and _is_block(old.value):
            if key:
                return _collection(old.value, value, lines, old.start, old.end)
            # An entry's first key shares its line with the dash.
            plain = [*lines]
            plain[old.start] = lines[old.start].replace("-", " ", 1)
            first, *rest = _collection(old.value, value, plain, old.start, old.end)
            return [f"{first[:indent]}-{first[indent + 1 :]}", *rest]
    written = yaml_text({key: value}) if key else textwrap.dedent(yaml_text({"_": [value]})[3:])
    return textwrap.indent(written, " " * indent).rstrip("\n").split("\n")


def _is_block(node: Map | Items) -> bool:
    place = node.place
    return bool(node) and place.source_line[place.column - 1 : place.column] not in "[{&*"
