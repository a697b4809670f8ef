"""Writes a document's new numbers into a rule, in the rule's own style."""

import re
from collections.abc import Mapping
from datetime import time
from decimal import Decimal
from typing import Any

from kisoku.language.number_words import ordinal_ending
from kisoku.messages.words import counted, plain, spelled
from kisoku.readers.word.figures import Figure, find_figures
from kisoku.record.documents.on_record.amounts import EDGE, Amount
from kisoku.rulebook.rules import Note, Reasons, Rule, Table
from kisoku.rulebook.writing import body_data

_DAYS = re.compile(r"^( (?:business |calendar )?day)s?\b")


def as_rule_text(new: Figure, amount: Amount, old: Figure) -> str | None:
    """Writes a document's new number as the rule needs it, or returns None if it is of another kind."""
    own, value = amount.figure, new.value
    if new.kind != old.kind or value is None:
        return None
    if new.kind == "duration" and own.kind == "duration":
        return _duration(new)
    if new.kind == "duration":  # the rule holds only the count
        (count, span), *more = (part for length in new.lengths for part in length)
        value = count if not more and span == old.lengths[0][0][1] else None
    if isinstance(value, Decimal):
        digits = plain(value, "," if "," in own.text else "")
        if own.is_ordinal:
            return digits + ordinal_ending(int(value))
        return f"{digits}%" if own.kind == "percentage" else digits
    return spelled(value) if isinstance(value, time) or new.kind == "date" else None


def _duration(figure: Figure) -> str:
    """Writes a choice with one unit as rules do: "5 or 6 weeks"."""
    choices = [" ".join(counted(count, span) for count, span in length) for length in figure.lengths]
    return re.sub(r"^([0-9]+) (\w+?)s? or ([0-9]+ \2s)$", r"\1 or \3", " or ".join(choices))


def with_amounts(rule: Rule, new: Mapping[Amount, str]) -> Any:
    """Returns the rule's value, as data for YAML, with new text for some of its numbers."""
    data, by_spot = body_data(rule.body), {amount.spot: text for amount, text in new.items()}

    def replaced(text: str, row: int, *, by_value: bool = False) -> str:
        text = " ".join(text.split())
        for figure in reversed(find_figures(text)):
            if (now := by_spot.get((row, figure.value if by_value else figure.start))) is not None:
                text = text[: figure.start] + now + _agreeing(text[figure.end :], now)
        return text

    if isinstance(rule.body, Table):
        for row, band in enumerate(data["bands"]):
            for key, text in band.items():
                if key == "then":
                    band[key] = replaced(text, row)
                elif isinstance(text, str) and (edge := find_figures(text)):
                    band[key] = by_spot.get((EDGE, edge[0].value), text).replace(",", "")
        if "otherwise" in data:
            data["otherwise"] = replaced(data["otherwise"], len(data["bands"]))
    elif isinstance(rule.body, Reasons):
        for row, reason in enumerate(data["reasons"]):
            reason.update({key: replaced(text, row, by_value=True) for key, text in reason.items()})
        data["otherwise"] = replaced(data["otherwise"], len(data["reasons"]), by_value=True)
    elif isinstance(rule.body, Note):
        data["note"] = replaced(data["note"], 0)
    else:
        data = replaced(data, 0)
    return data


def _agreeing(rest: str, count: str) -> str:
    """Makes "1 day" or "2 days" of the words after a new count."""
    return _DAYS.sub(r"\1" if count == "1" else r"\1s", rest) if count.isdigit() else rest
