"""Drafts the proposal that would record suspected amendments."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import Any

from kisoku.checks.loading import Files
from kisoku.checks.validation import validate_files
from kisoku.market.exchange import Exchange
from kisoku.messages import say
from kisoku.reconcile.detective.guess import GRADE
from kisoku.reconcile.detective.suspicion import Suspicion
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record
from kisoku.rulebook.schema import FORMAT
from kisoku.rulebook.writing import body_data, yaml_text


def observed_draft(exchange: Exchange, files: Files, suspicions: Sequence[Suspicion]) -> dict[str, Any]:
    """Returns the proposal as data for YAML. Amendments of later days are its later phases."""
    ordered = sorted(suspicions, key=lambda each: each.effective)
    first, names = ordered[0].effective, list(dict.fromkeys(each.product_name for each in ordered))
    proposal: dict[str, Any] = {
        "format": str(FORMAT),
        "title": str(say("suspicions.title", products=names)),
        "effective": str(first),
        "why": str(say("suspicions.why", details=[each.detail for each in ordered])),
    }
    if first < exchange.today():
        proposal["accept"] = [{"code": "past-date", "why": str(say("suspicions.already-in-force"))}]
    changes = proposal["changes"] = list[dict[str, Any]]()
    source = {"cite": str(say("suspicions.cite", exchange=exchange.about.name.text)), "grade": GRADE}
    for day, group in groupby(ordered, key=lambda each: each.effective):
        keys, own = source | ({"effective": str(day)} if day != first else {}), list(group)
        changes += [change | keys for each in own for change in each.changes]
        if any(each.changes_cycles for each in own):
            changes += [change | keys for change in _periods(files, proposal, day)]
    return proposal


def _periods(files: Files, proposal: dict[str, Any], day: date) -> list[dict[str, Any]]:
    """A new count changes how long contracts trade. The validator's finding gives the new period."""
    files = files._replace(proposals=(*files.proposals, Document("draft", yaml_text(proposal))))
    messages = (each.full_message for each in validate_files(files))
    periods = {
        each.parameters["path"]: each.parameters["real"]
        for each in messages
        if each.code == "period-disagrees.cycle"
    }
    rules = Record(files.documents, files.proposals).on(day)
    found = ((path, rules.rule(path), real) for path, real in periods.items())
    return [
        {"rule": path, "was": body_data(rule.body), "now": str(real)} for path, rule, real in found if rule
    ]
