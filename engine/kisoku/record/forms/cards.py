"""Shows a draft as fields: a card for each change, with each finding beside the field that it is about."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.market.views import PATHS
from kisoku.record.draft_store import digest
from kisoku.record.rewriting import read_data, readable_tree
from kisoku.rulebook.findings import Document, Finding, Place
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.rulebook.rule_reader import read_body
from kisoku.rulebook.rules import Body, body_text
from kisoku.rulebook.schema import SECTIONS
from kisoku.rulebook.writing import yaml_text
from kisoku.rulebook.yaml_tree import Items, Map, Text, Tree

Address = tuple[str | int, ...]

HEADING_KEYS = ("title", "effective", "published", "until", "applies_to", "drafted_by", "why")
DATE_KEYS = ("effective", "published", "until", "closed", "open", "postpone", "to", *CONTRACT_DAYS)
# The fields that each kind of change always has, whether or not it gives them.
_KINDS = {
    "rule": ("cite", "effective", "until", "applies_to"),
    "add": ("cite", "effective", "until", "applies_to"),
    "repeal": ("cite", "effective", "until", "applies_to"),
    "restate": ("cite", "grade", "about", "effective", "until"),
    "closed": ("closed", "about", "cite"),
    "open": ("open", "about", "cite"),
    "move": (*CONTRACT_DAYS, "cite"),
    "postpone": ("postpone", "to", "cite"),
    "reword_clause": ("about", "effective", "until"),
    "add_clause": ("text", "effective", "until"),
    "delete_clause": ("about", "effective", "until"),
}
_NOT_FIELDS = (*_KINDS, "contract", "was", "now")
_NOT_SHOWN = ("inputs", "grades")


class Shown(NamedTuple):
    """A value in the draft. It stands in for a rule when old and new tables are compared."""

    body: Body

    @property
    def text(self) -> str:
        return body_text(self.body)


@dataclass
class Entry:
    """One field. It has the `path` of the rule whose value it holds, or else the `key` of a detail."""

    address: Address
    name: str
    key: str
    path: str
    value: str
    place: Place | None
    is_list: bool = False
    table: Shown | None = None
    findings: list[Finding] = field(default_factory=list)

    @property
    def posted_as(self) -> str:
        """Ends in a hash of the value shown, so that a field left alone never undoes another tab's edit."""
        return f"{self.name}-{digest(self.value)}"

    @property
    def is_date(self) -> bool:
        return not self.path and self.key in DATE_KEYS


@dataclass
class Card:
    """`kind` is the change's first key, or `heading`, or the name of a section that has no form."""

    address: Address
    name: str
    kind: str
    path: str
    place: Place | None
    contract: str = ""
    was: Shown | None = None
    entries: list[Entry] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def member(self) -> str:
        """Says `cycle` or `ladder`, where the change is to a whole one."""
        group, strikes = self.path.partition(".")[2].rpartition(".")[0], PATHS.strikes
        ladders = strikes.named_tiers.local, strikes.named_ladders.local
        return "cycle" if group == PATHS.contracts.cycles.local else "ladder" if group in ladders else ""

    def holds(self, finding: Finding) -> bool:
        return finding in self.findings or any(finding in each.findings for each in self.entries)

    def entry(self, key: str) -> Entry | None:
        return next((each for each in self.entries if each.key == key and not each.path), None)


def cards_of(text: str, findings: Sequence[Finding] = ()) -> list[Card]:
    """The first card is the heading. It also takes the findings that belong to no other."""
    tree = readable_tree(text if text.strip() else yaml_text(read_data(text)))
    head = Card((), "heading", "heading", "", None)
    head.entries = [_detail(head, tree, key) for key in HEADING_KEYS]
    cards, seen = [head], list[str]()
    for card, node in _cards(tree):
        seen.append(card.name)  # two changes may be alike, until the drafter removes one
        card.name = "c" + digest(card.name, seen.count(card.name))
        _fill(card, node)
        cards.append(card)
    for finding in findings:
        _holder(cards, tree, finding).findings.append(finding)
    return cards


def _cards(tree: Map) -> Iterator[tuple[Card, Tree]]:
    for key, node in tree.items():
        if key == "changes" and isinstance(node, Items):
            for at, change in enumerate(node):
                yield _change_card(at, change), change
        elif key in (*SECTIONS, "products") and isinstance(node, Map):
            for name, rules in node.items():
                path = f"{key}.{name}".removeprefix("products.")
                yield Card((str(key), str(name)), path, "new", path, node.key(name).place), rules
        elif key != "accept" and not isinstance(node, Text):
            yield Card((str(key),), key, "section", str(key), tree.key(key).place), node


def _change_card(at: int, change: Tree) -> Card:
    keys = change.items() if isinstance(change, Map) else ()
    texts = {key: str(value) for key, value in keys if isinstance(value, Text)}
    kind = next((each for each in _KINDS if each in texts), "other")
    path, contract = texts.get(kind, "").removeprefix("products."), texts.get("contract", "")
    return Card(("changes", at), f"{kind} {path} {contract}", kind, path, change.place, contract)


def _fill(card: Card, node: Tree) -> None:
    if card.kind == "section" or not isinstance(node, Map):
        return
    if card.kind == "new":
        values = list(_values(card, card.address, card.path, node, card.place))
        card.entries = [
            *(each for each in values if each.path or each.key != "cite"),
            _detail(card, node, "cite"),
        ]
        return
    if card.kind in ("rule", "add"):
        place = node.key("now").place if "now" in node else None
        card.entries += _values(card, (*card.address, "now"), card.path, node.get("now", ""), place)
    with suppress(KisokuError, KeyError, TypeError, AttributeError):  # a wrong shape has its own finding
        card.was = Shown(read_body(node["was"]))
    given = (key for key, each in node.items() if isinstance(each, Text) and key not in _NOT_FIELDS)
    card.entries += (
        _detail(card, node, str(key)) for key in dict.fromkeys((*_KINDS.get(card.kind, ()), *given))
    )


def _detail(card: Card, node: Map, key: str) -> Entry:
    value, place = node.get(key, ""), node.key(key).place if key in node else None
    parts = value.values() if isinstance(value, dict) else value
    shown = one_line(value) if isinstance(value, str) else "; ".join(map(str, parts))
    return Entry((*card.address, key), f"{card.name}-{key}", key, "", shown, place)


def _values(card: Card, address: Address, path: str, node: Any, place: Place | None) -> Iterator[Entry]:
    """Yields a field for each rule at or under a node."""
    name = f"{card.name}-{digest(address[len(card.address) :])}"
    if not isinstance(node, Map):
        text = one_line(node) if isinstance(node, str) else ", ".join(map(str, node))
        yield Entry(address, name, str(address[-1]), path, text, place, isinstance(node, Items))
    elif "bands" in node or "reasons" in node:
        entry = Entry(address, name, "table", path, "", place)
        with suppress(KisokuError, KeyError, TypeError, AttributeError):
            entry.table = Shown(read_body(node))
        yield entry
    elif body := next((key for key in ("value", "note", "unknown") if key in node), None):
        yield from _values(card, (*address, body), path, node[body], place)
    else:
        for key in (key for key in node if key not in (*_NOT_SHOWN, "cite", "grade")):
            yield from _values(card, (*address, str(key)), f"{path}.{key}", node[key], node.key(key).place)


def _position(place: Place | None) -> tuple[int, int]:
    return (place.line, place.column) if place else (0, 0)


def _holder(cards: list[Card], tree: Map, finding: Finding) -> Card | Entry:
    """Finds the last field or card that starts at or before a finding, in the same part of the draft."""
    places = (finding.place, *(place for _, place in finding.others))
    own = Document("", tree.place.document.text).text
    place = next((each for each in places if each.document.text == own), None)
    if place is None:
        return cards[0]

    def has_started(start: Place | None) -> bool:
        return start is not None and _position(start) <= _position(place)

    top = next((key for key in reversed(tree) if has_started(tree.key(key).place)), "")
    started = [each for each in cards[1:] if each.address[0] == top and has_started(each.place)]
    if not started:
        return cards[0].entry(top) or cards[0]
    card = started[-1]
    entries = [each for each in card.entries if has_started(each.place)]
    entry = max(entries, key=lambda each: _position(each.place), default=None)
    node = tree[top][card.address[1]] if card.address[1:] else None
    keys = [key for key in node if has_started(node.key(key).place)] if isinstance(node, Map) else []
    if keys and keys[-1] in ("rule", "was"):  # a finding about a whole change goes beside its new value
        return card.entries[0] if card.entries and card.entries[0].path else card
    return entry if entry and keys and entry.address[2] == keys[-1] else card
