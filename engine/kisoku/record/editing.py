"""Small edits to a proposal's text: its day of adoption, a fix, an accepted warning, a change to fill in."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.messages import say
from kisoku.record.rewriting import entries_of, read_data, readable_tree, with_data
from kisoku.rulebook.findings import Document, Fault, Finding
from kisoku.rulebook.yaml_tree import Map, read_tree


def heading(text: str) -> dict[str, str]:
    """Reads the title, the effective date and the reason, as far as they can be read."""
    try:
        data = read_data(text)
    except KisokuError:
        return {}
    return {
        key: one_line(data[key]) for key in ("title", "effective", "why") if isinstance(data.get(key), str)
    }


def with_adoption(document: Document, day: date) -> str:
    """Writes the day of adoption just before the file's own date, in whatever way the file is laid out."""
    tree, lines = read_tree(document)[0], list(document.lines)
    assert isinstance(tree, Map)
    key = tree.key("effective" if "effective" in tree else "as_of")
    place = tree["adopted"].place if "adopted" in tree else key.place
    before, rest = lines[place.line - 1][: place.column - 1], lines[place.line - 1][place.column - 1 :]
    if "adopted" in tree:  # it was adopted before, perhaps into another folder
        choices = [rest.replace(tree["adopted"], str(day), 1)]
    else:  # on a line of its own, or inside braces
        choices = [f"adopted: {day}{joint}{rest}" for joint in ("\n" + " " * len(before), ", ")]
    for choice in choices:
        lines[place.line - 1] = before + choice
        with suppress(Fault):
            dated = Document(document.name, "\n".join(lines))
            if read_tree(dated)[0] == {**tree, "adopted": str(day)}:
                return dated.text
    raise KisokuError(say("record.cannot-date", file=document.name))


def with_blank(text: str, keys: Sequence[str]) -> str:
    """Adds a change whose keys are left to be filled in. Each has its space, so that a value can be typed."""
    data = read_data(text)
    entries_of(data, "changes").append(dict.fromkeys((*keys, "cite"), ""))
    lines = with_data(text, data).split("\n")
    tree = readable_tree("\n".join(lines))
    for value in (*tree.values(), *tree["changes"][-1].values()):
        if value == "" and lines[value.place.line - 1].endswith(":"):
            lines[value.place.line - 1] += " "
    return "\n".join(lines)


def with_fix(text: str, finding: Finding) -> str:
    """Makes the edit that a finding carries. The text must be the one that was validated."""
    document = finding.place.document
    if finding.edit is None:
        raise KisokuError(say("record.no-edit", code=finding.code))
    if Document(document.name, text) != document:
        raise KisokuError(say("record.edited-since", file=document.name))
    return "\n".join(finding.edit.applied(document.lines))


def with_accepted(text: str, finding: Finding, why: str) -> str:
    """Records under `accept` that a warning was read and is intended."""
    if finding.severity == "error" or finding.code == "unused-accept":
        raise KisokuError(say("record.cannot-accept", code=finding.code))
    if not why.strip():
        raise KisokuError(say("record.accept-needs-why"))
    data = read_data(text)
    entries = entries_of(data, "accept")
    if earlier := next((each for each in entries if each.get("code") == finding.code), None):
        earlier["why"] = one_line(why)
    else:
        entries.append({"code": finding.code, "why": one_line(why)})
    return with_data(text, data)


def without_accepted(text: str, code: str) -> str:
    data = read_data(text)
    data["accept"] = [each for each in entries_of(data, "accept") if each.get("code") != code]
    if not data["accept"]:
        del data["accept"]
    return with_data(text, data)
