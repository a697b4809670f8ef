"""A rule's value as lines that people can read and amend in a document, and those lines as a value again."""

import re
from collections.abc import Sequence
from typing import Any

from kisoku.language.japanese import one_line
from kisoku.messages.words import sentence_case
from kisoku.rulebook.rules import Band, Body, Listing, Note, Reasons, Table, Unknown

_EDGE = re.compile(r"(from|above|after|up to|below|before|exactly) (\S+)")
_PREFIXES = {"Note: ": "note", "Not on record: ": "unknown"}
_LIST, _OTHERWISE = "List: ", "Otherwise: "


def value_lines(body: Body) -> list[str]:
    """Each row starts with a capital, or the reader would take it for the rest of a broken line."""
    match body:
        case Table(by, bands):
            lines = [f"By {by}:", *(f"{_case(band)}: {band.then}" for band in bands)]
        case Reasons(reasons, otherwise):
            lines = [*(f"When {when}: {answer}" for when, answer in reasons), _OTHERWISE + otherwise]
        case Note(note):
            lines = [f"Note: {note}"]
        case Unknown(reason):
            lines = [f"Not on record: {reason}"]
        case Listing(entries):
            lines = [_LIST + "; ".join(entries)]
        case _:
            lines = [body]
    return [one_line(line) for line in lines]


def _case(band: Band) -> str:
    return "Is " + " or ".join(band.names) if band.names else sentence_case(band.words)


def value_from(lines: Sequence[str]) -> Any:
    """Returns the value as data for YAML, or None if the lines are not in the form of `value_lines`."""
    first, *rest = lines
    if rest:
        by = re.fullmatch("By (.+):", first)
        return _table(by[1], rest) if by else _reasons(lines)
    for prefix, key in _PREFIXES.items():
        if first.startswith(prefix):
            return {key: first.removeprefix(prefix)}
    if first.startswith(_LIST.strip()):
        return [entry.strip() for entry in first.removeprefix(_LIST.strip()).split(";") if entry.strip()]
    return first


def _table(by: str, lines: Sequence[str]) -> dict[str, Any] | None:
    table: dict[str, Any] = {"by": by, "bands": []}
    for line in lines:
        case, _, answer = line.partition(": ")
        if answer and line.startswith(_OTHERWISE) and "otherwise" not in table:
            table["otherwise"] = answer
        elif answer and (edges := _edges(case[:1].lower() + case[1:])) is not None:
            table["bands"].append({**edges, "then": answer})
        else:
            return None
    return table


def _edges(case: str) -> dict[str, Any] | None:
    if case.startswith("is "):
        names = case.removeprefix("is ").split(" or ")
        return {"is": names if names[1:] else names[0]}
    edges: dict[str, Any] = {}
    for part in () if case == "any" else case.split(", "):
        if not (edge := _EDGE.fullmatch(part)):
            return None
        keys = ("from", "up_to") if edge[1] == "exactly" else (edge[1].replace(" ", "_"),)
        if edges.keys() & keys:
            return None
        edges |= dict.fromkeys(keys, edge[2].replace(",", ""))
    return edges


def _reasons(lines: Sequence[str]) -> dict[str, Any] | None:
    found = [re.fullmatch(r'When ((?:"[^"]*"|[^"])+?): (.+)', line) for line in lines[:-1]]
    reasons = [{"when": each[1], "say": each[2]} for each in found if each]
    if len(reasons) < len(found) or not lines[-1].startswith(_OTHERWISE):
        return None
    return {"reasons": reasons, "otherwise": lines[-1].removeprefix(_OTHERWISE)}
