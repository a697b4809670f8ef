"""Drafts a proposal from new values for rules, with each `was` filled in."""

import os
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from kisoku.checks.loading import Files
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError
from kisoku.explain.rules import known_path, list_rules
from kisoku.files import write_atomically
from kisoku.market.exchange import Exchange
from kisoku.messages import say
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.schema import FORMAT, shipped
from kisoku.rulebook.writing import body_data, typed_value, with_schema, yaml_text

# These findings mean that a value was mistyped, so the draft is not written.
_MISTYPED = (
    *("syntax", "unknown-name", "wrong-type", "bad-value"),
    *("wrong-shape", "unknown-key", "no-change", "limit"),
)


def draft(
    exchange: Exchange,
    day: date,
    values: Mapping[str, str],
    cite: str,
    title: str = "",
    *,
    phases: Mapping[date, Mapping[str, str]] = {},
    restate: Sequence[str] = (),
    grade: str | None = None,
    **keys: object,
) -> dict[str, Any]:
    """Returns the proposal as data for YAML. A new table or list is given in `values` as YAML.

    `phases` are further values for later days. `keys` are the file's own, such as `why` and `until`.
    """
    if not cite.strip():
        raise KisokuError(say("record.change-needs-cite"))
    if not (values or phases or restate):
        raise KisokuError(say("record.nothing-to-draft"))
    source = {"cite": cite, **({"grade": grade} if grade else {})}
    changes: list[dict[str, Any]] = []
    drafted: dict[str, Any] = {}  # a later phase starts from what an earlier one leaves
    for start, its_values in [(day, values), *sorted(phases.items())]:
        for path, value in its_values.items():
            old = list_rules(exchange, path, start)[0]
            if old.rule != path:
                raise KisokuError(say("record.group", path=path, rule=old.rule))
            was, now = drafted.get(path, body_data(old.source.body)), typed_value(path, value, old.source)
            drafted[path] = now
            phase = {"effective": str(start)} if start != day else {}
            changes.append({"rule": path, "was": was, "now": now, **source, **phase})
    for path in restate:
        list_rules(exchange, path, day)  # refuses a path with no rules on that day
        changes.append({"restate": known_path(exchange.record, path), **source})
    paths = (change.get("rule") or change["restate"] for change in changes)
    owners = list(dict.fromkeys(path.removeprefix("shared.").split(".")[0] for path in paths))
    title = title.strip() or str(say("record.title-amendment", owners=owners))
    given = {key: str(value) for key, value in keys.items() if value}
    return {"format": str(FORMAT), "title": title, "effective": str(day), **given, "changes": changes}


def save_draft(proposal: dict[str, Any], files: Files, file: Path | None) -> tuple[str, list[Finding]]:
    """Checks a proposal with those in `files`, and writes it to any `file`. Returns its text and findings."""
    document = as_document(proposal, files, file)
    findings = own_findings(document, files)
    if mistyped := [each for each in findings if each.code in _MISTYPED]:
        raise KisokuError("\n".join(each.full_message for each in mistyped))
    write_new(document, file)
    return document.text, findings


def as_document(proposal: dict[str, Any], files: Files, file: Path | None) -> Document:
    text = with_schema(yaml_text(proposal), _schema_link(files.folder, file))
    return Document(str(file or "draft"), text)


def own_findings(document: Document, files: Files) -> list[Finding]:
    checked = validate_files(files._replace(proposals=(*files.proposals, document)))
    return [each for each in checked if each.place.document == document]


def write_new(document: Document, file: Path | None) -> None:
    if file and file.suffix.lower() in (".doc", ".docx", ".xlsx", ".pdf"):
        raise KisokuError(say("record.not-yaml-name", file=file, name=file.with_suffix(".yaml")))
    try:
        if file:
            write_atomically(file, document.text.encode("utf-8", "replace"), overwrite=False)
    except FileExistsError:
        raise KisokuError(say("record.file-exists", file=file)) from None


def _schema_link(folder: Path, file: Path | None) -> str:
    """Returns the link by which a proposal saved as `file` finds its schema."""
    own = folder / "schemas" / "proposal.schema.json"
    if own.is_file():
        try:
            return Path(os.path.relpath(own, file.parent if file else ".")).as_posix()
        except ValueError:  # on another Windows drive
            return own.resolve().as_uri()
    return (shipped("schemas") / own.name).as_uri()
