"""The JSON Schema: the shape of a file, and the type of each rule that the engine itself reads."""

import json
import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property, lru_cache, reduce
from operator import getitem
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kisoku import limits
from kisoku.errors import did_you_mean, nearest
from kisoku.language.values import Type
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.inputs import Bounds, Input
from kisoku.rulebook.yaml_tree import Map, Tree

if TYPE_CHECKING:
    from jsonschema import Draft7Validator, ValidationError

FORMAT = 1
SECTIONS = ("calendars", "cycles", "shared")
DESCRIBING_SECTIONS = ("examples", "regulations", "relations", "names", "price_units", "terms")
NEEDS_A_PERSON = "needs_a_person"
GROUP_KEYS = ("cite", "grade", "inputs")
EXTENT_KEYS = ("until", "applies_to")
BODY_KEYS = ("value", "bands", "reasons", "note", "unknown")


def shipped(name: str) -> Path:
    """Returns a folder that is inside the wheel, and at the top of a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "data" / name if (package / "data").is_dir() else package.parents[1] / name


@cache
def _schema() -> dict[str, Any]:
    schema: dict[str, Any] = json.loads((shipped("schemas") / "rulebook.schema.json").read_bytes())
    return schema


@dataclass(frozen=True)
class RuleSpec:
    """What the schema requires of one rule. `inputs` is None where the rule may declare its own."""

    kind: Type
    bounds: Bounds
    inputs: Mapping[str, Input] | None
    is_list: bool
    description: str
    has_phrases: bool = False  # whether a list's entry may be several words


class _Node:
    """The part of the schema that describes one rule or one group of rules."""

    def __init__(self, node: dict[str, Any]) -> None:
        target = _schema()["definitions"][node["$ref"].rsplit("/", 1)[1]] if "$ref" in node else {}
        self.says: dict[str, Any] = target | node
        self.is_free = bool(self.says.get("x-free"))  # the rulebook may put what it likes here
        self.known = [key for key in self.says.get("properties", ()) if key not in GROUP_KEYS]
        self._names = re.compile(self.says.get("propertyNames", {}).get("pattern", ""))
        self._members: dict[str | None, _Node | None] = {}

    def member(self, name: str) -> "_Node | None":
        """Returns what the group has under a name, or None if it can have nothing there."""
        key = name if name in self.known else None
        if key not in self._members:
            node = self.says["properties"][key] if key else self.says.get("additionalProperties")
            self._members[key] = _Node(node) if node else None
        return self._members[key] if self._names.search(name) else None

    @cached_property
    def spec(self) -> RuleSpec | None:
        node = self.says
        if "x-type" not in node:
            return None
        most = node.get("x-at-most")
        bounds = Bounds(
            whole=node.get("x-whole", False),
            at_least=Decimal(node["x-at-least"]) if "x-at-least" in node else None,
            above=Decimal(node["x-above"]) if "x-above" in node else None,
            at_most=Decimal(getattr(limits, most)) if most else None,
            one_of=tuple(node.get("x-one-of", ())),
        )
        inputs = None
        if "x-inputs" in node:
            inputs = {name: _given_input(name, kind) for name, kind in node["x-inputs"].items()}
        is_list, has_phrases = node.get("x-list", False), node.get("x-phrases", False)
        return RuleSpec(Type(node["x-type"]), bounds, inputs, is_list, node["description"], has_phrases)


@cache
def _top() -> _Node:
    return _Node(_schema())


def _walk(path: str) -> Iterator[tuple[str, _Node, _Node | None]]:
    """Gives each part of a path with its group's node and its own, until the schema says no more."""
    parts, group = path.split("."), _top()
    for part in parts if parts[0] in ("exchange", *SECTIONS) else ["products", *parts]:
        node = group.member(part)
        yield part, group, node
        if node is None or node.is_free:
            return
        group = node


@lru_cache(maxsize=65536)
def _node_at(path: str) -> _Node | None:
    *_, (_, _, node) = _walk(path)
    return node


def rule_spec(path: str) -> RuleSpec | None:
    return node.spec if (node := _node_at(path)) else None


def _given_input(name: str, kind: str) -> Input:
    return Input(name, Type(kind), Bounds(above=Decimal(0)) if kind == Type.NUMBER else Bounds())


def is_group(path: str) -> bool:
    """Tells whether the schema has a group of the engine's rules at a path."""
    node = _node_at(path)
    return bool(node and node.says.get("type") == "object" and not node.is_free)


def misplaced(path: str) -> Message | None:
    """Says why no rule can stand at a path. Returns None if one can."""
    from difflib import get_close_matches

    for part, group, node in _walk(path):
        known = group.known
        if node is None:
            fix = say("unknown-key.fix-use", known=known) if known else None
            fix = did_you_mean(part, known) or _own_fix(group.says.get("propertyNames", {})) or fix
            return say("unknown-key.rule-name", name=part).with_fix(fix)
        if node.is_free:
            # Any name will do for one's own rule, but a near miss of the engine's would be silently unused.
            if near := get_close_matches(part, known, 1, 0.88):
                return say("unknown-key.near-miss", name=part, meant=near[0])
            return _badly_named(path.split(".")[2 if path.startswith("shared.") else 1 :])
    return None if rule_spec(path) else say("unknown-key.group", path=path)


def _own_fix(node: Mapping[str, Any]) -> Message | None:
    """Returns the fix that a part of the schema gives for itself, if it has one."""
    return say("general.text", text=node["x-mend"]) if "x-mend" in node else None


def _badly_named(parts: list[str]) -> Message | None:
    for part in parts:
        if part in (*GROUP_KEYS, *BODY_KEYS, "about", "by", "otherwise"):
            return say("unknown-key.reserved-name", name=part)
        if not re.fullmatch(r"[a-z][a-z0-9_]*", part) or part in ("yes", "no"):
            return say("unknown-key.bad-name", name=part)
    return None


@cache
def _validator() -> "Draft7Validator":
    from jsonschema import Draft7Validator

    return Draft7Validator(_linked(deepcopy(_schema())))


def _linked(schema: dict[str, Any]) -> dict[str, Any]:
    """Puts each definition where it is referred to, as looking them up was half the cost of a check."""
    references, pending = [], list[Any]([schema])
    while pending:
        node = pending.pop()
        if isinstance(node, dict | list):
            pending += node.values() if isinstance(node, dict) else node
            references += [node] if isinstance(node, dict) and "$ref" in node else []
    for node in references:
        words = {"description": node["description"]} if "description" in node else {}
        while "$ref" in node:  # what stands beside a reference has no effect
            target = reduce(getitem, node["$ref"].split("/")[1:], schema)
            node.clear()
            node.update(target | words)
    return schema


def shape_faults(tree: Tree) -> Iterator[tuple[tuple[str | int, ...], Finding]]:
    """Yields a finding for each place where a tree breaks the schema, with the keys that lead to it."""
    errors = list(_validator().iter_errors(tree))
    strange = {tuple(error.absolute_path) for error in errors if error.validator == "additionalProperties"}
    for error in errors:
        keys = tuple(error.absolute_path)
        for finding in _translated(error, misspelt=keys in strange):
            yield keys, finding


def _translated(error: "ValidationError", *, misspelt: bool) -> Iterator[Finding]:
    node: Any = error.instance
    schema: Any = error.schema
    wanted: Any = error.validator_value
    keys = [key for key in error.absolute_path if isinstance(key, str)]
    key = f"'{keys[-1]}'" if keys else say("rulebook.the-file")
    if error.validator == "additionalProperties":
        known = list(schema["properties"])
        for name in (name for name in node if name not in known):
            fix = did_you_mean(name, known) or say("unknown-key.fix-use", known=known)
            if name in EXTENT_KEYS and keys == ["changes"]:
                fix = say("unknown-key.fix-no-extent")
            if name == "<<":
                fix = say("unknown-key.fix-merge")
            if node[name] == "" and "{" in name.place.source_line:
                fix = say("unknown-key.fix-comma")
            yield Finding(say("unknown-key.key", name=name).with_fix(fix), name.place)
    elif error.validator == "required":
        yield from _missing(node, wanted, schema, misspelt=misspelt)
    elif error.validator == "minLength" and keys[-1:] == ["cite"]:
        yield no_citation(node)
    elif error.validator == "minLength" or node == "":
        yield Finding(say("missing-key.no-value", key=key), node.place)
    elif error.validator == "type":
        shape = wanted if isinstance(wanted, str) else wanted[0]
        message = say(f"wrong-shape.not-{shape}", key=key)
        yield Finding(message.with_fix(say("wrong-shape.fix-layout")), node.place)
    elif error.validator == "enum":
        choices = [choice for choice in wanted if isinstance(choice, str)]
        message = say("bad-value.key", key=key, choices=choices)
        yield Finding(message.with_fix(did_you_mean(str(node), choices)), node.place)
    else:
        code = "wrong-shape.not-allowed" if isinstance(node, str) else "wrong-shape.incomplete"
        yield Finding(say(code, text=node, key=key).with_fix(_own_fix(schema)), node.place)


def _missing(node: Map, wanted: list[str], schema: dict[str, Any], *, misspelt: bool) -> Iterator[Finding]:
    for name in (name for name in wanted if name not in node):
        if misspelt and any(nearest(key, [name]) for key in node if key not in schema.get("properties", ())):
            continue
        if name == "cite":
            yield no_citation(node)
        else:
            about = schema.get("properties", {}).get(name, {}).get("description", "")
            yield Finding(say("missing-key.key", name=name, about=about), node.place)


def no_citation(node: Tree) -> Finding:
    return Finding(say("no-citation.missing"), node.place)
