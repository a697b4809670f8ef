"""Writing rules back as YAML that reads the same."""

import re
from typing import Any

import yaml

from kisoku.errors import KisokuError
from kisoku.language.values import show
from kisoku.rulebook.findings import Document, Fault
from kisoku.rulebook.rules import Band, Body, Listing, Note, Reasons, Rule, Table, Unknown
from kisoku.rulebook.yaml_tree import Items, Map, Tree, read_tree

_SCHEMA_LINE = re.compile(r"\A# *yaml-language-server:.*\n")


class _Row(dict[str, str]):
    """A mapping that is written on one line."""


class _Dumper(yaml.SafeDumper):
    """Every value is read as raw text, so none needs quotes to keep it from being a number."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(
    _Row, lambda dumper, row: dumper.represent_mapping("tag:yaml.org,2002:map", row, True)
)


def yaml_text(data: Any) -> str:
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110).removesuffix(
        "...\n"
    )


def with_schema(text: str, schema: str | None) -> str:
    """With the first line by which an editor finds the schema, or without one."""
    line = f"# yaml-language-server: $schema={schema}\n" if schema else ""
    return line + _SCHEMA_LINE.sub("", text)


def body_data(body: Body) -> Any:
    match body:
        case Table(by, bands):
            return {"by": _words(by), "bands": [_band(band) for band in bands]}
        case Reasons(reasons, otherwise):
            rows = [{"when": _words(when), "say": _words(say)} for when, say in reasons]
            return {"reasons": rows, "otherwise": _words(otherwise)}
        case Note(note):
            return {"note": _words(note)}
        case Unknown(reason):
            return {"unknown": _words(reason)}
        case Listing(entries):
            return [_words(entry) for entry in entries]
    return _words(body)


def _words(text: str) -> str:
    return " ".join(text.split())


def _band(band: Band) -> _Row:
    low, low_included, high, high_included = band.range
    edges = {"from" if low_included else "above": low, "up_to" if high_included else "below": high}
    stated = {key: show(edge, band.kind).replace(",", "") for key, edge in edges.items() if edge is not None}
    return _Row(stated, then=_words(band.then))


def typed_value(path: str, text: str, old: Rule) -> Any:
    """A new value as someone typed it. A note stays a note, and a list may be typed with commas alone."""
    text = text.strip()
    if not text:
        raise KisokuError(f"{path} is given no value. Write the new one after the equals sign.")
    # A pattern such as [0-9]??? is text, not a faulty list.
    is_list = text.startswith("[") and (text.endswith("]") or isinstance(old.body, Listing))
    if (
        is_list
        or text.startswith(("{", "- "))
        or re.match(r"(by|bands|reasons|note|unknown|value|inputs):", text)
    ):
        try:
            tree, findings = read_tree(Document(path, text))
            if findings:
                raise Fault(findings[0])
        except Fault as fault:
            raise KisokuError(f"The value of {path}: {fault.finding.message} {fault.finding.mend}") from None
        return _data(tree)
    if isinstance(old.body, Listing):
        return [entry.strip() for entry in text.split(",")]
    return {"note": _words(text)} if isinstance(old.body, Note) else _words(text)


def _data(tree: Tree) -> Any:
    if isinstance(tree, Map):
        return (_Row if "then" in tree else dict)({str(key): _data(value) for key, value in tree.items()})
    return [_data(item) for item in tree] if isinstance(tree, Items) else str(tree)
