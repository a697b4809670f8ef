"""The fields for one rule's value, which may be a table: filled from a rule, and read back as a value."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise, zip_longest
from typing import Any

from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.language.literals import narrow
from kisoku.language.values import TEMPORAL
from kisoku.messages import say
from kisoku.record.forms.fields import FieldError, Fields, Values
from kisoku.rulebook.rules import Body, Reasons, Table, Unknown, body_text
from kisoku.rulebook.writing import body_data, yaml_text

Row = dict[str, str]
COLUMNS = {
    "bands": ("low_edge", "low", "high_edge", "high", "then"),
    "names": ("names", "then"),
    "reasons": ("when", "say"),
}


@dataclass
class ValueFields:
    """`shape` is bands, names, reasons or value.

    `value` is what a table goes by, or the answer when no reason holds. A table of names has an `otherwise`.
    Bands that are `chained` have one field for each boundary, so that they can leave no gap.
    """

    shape: str
    value: str
    rows: list[Row] = field(default_factory=list)
    otherwise: str = ""
    chained: bool = False

    @property
    def edge_keys(self) -> tuple[tuple[str, str], tuple[str, str]]:
        """The choices for a lower and an upper edge. Dates and times have words of their own."""
        if any(row["low_edge"] == "after" or row["high_edge"] == "before" for row in self.rows):
            return ("from", "after"), ("before", "up_to")
        return ("from", "above"), ("below", "up_to")

    @classmethod
    def of(cls, body: Body) -> "ValueFields":
        data = body_data(body)
        if isinstance(body, Table) and body.bands[0].names:
            rows = [{"names": ", ".join(b.names), "then": one_line(b.then)} for b in body.bands if b.names]
            return cls("names", data["by"], rows, data.get("otherwise", ""))
        if isinstance(body, Table):
            is_temporal = any(band.kind in TEMPORAL for band in body.bands)
            form = cls("bands", data["by"], [_band_row(band, is_temporal) for band in data["bands"]])
            if form.rows[1:] and not form.rows[-1]["high"]:
                form.rows[-1]["high_edge"] = form.rows[-2]["high_edge"]
            chained = replace(form, chained=True)._joined()
            return chained if [*map(_band, chained.rows)] == [*map(_band, form.rows)] else form
        if isinstance(body, Reasons):
            return cls("reasons", data["otherwise"], data["reasons"])
        return cls("value", "" if isinstance(body, Unknown) else body_text(body))

    @classmethod
    def posted(cls, fields: Fields) -> "ValueFields":
        names = COLUMNS.get(shape := fields.text("shape"), ())
        cells = zip_longest(*map(fields.all, names), fillvalue="")
        rows = [dict(zip(names, row, strict=True)) for row in cells]
        value = next(iter(fields.lists.get("value", ())), "").strip()
        chained = shape == "bands" and bool(fields.text("chained"))
        return cls(shape if names else "value", value, rows, fields.text("otherwise"), chained)._joined()

    def fields(self) -> Values:
        columns = {name: [row[name] for row in self.rows] for name in COLUMNS.get(self.shape, ())}
        single = {"shape": self.shape, "value": self.value, "otherwise": self.otherwise}
        return {**single, "chained": "yes" if self.chained else "", **columns}

    def _joined(self) -> "ValueFields":
        """Starts each band where the one before it ends."""
        rows, above = [{**row} for row in self.rows], self.edge_keys[0][1] if self.chained else ""
        for before, row in pairwise(rows if self.chained else ()):
            row["low_edge"], row["low"] = above if before["high_edge"] == "up_to" else "from", before["high"]
        return replace(self, rows=rows)

    def rearranged(self, action: str, by: str = "") -> "ValueFields":
        """`action` is add:ROW, remove:ROW or shape:SHAPE. A new table goes `by` that input."""
        what, _, which = action.partition(":")
        if what == "shape":
            return self._reshaped(which, by)
        rows, at = [{**row} for row in self.rows], -1
        with suppress(ValueError):
            at = int(which)
        if what == "add" and at in range(len(rows)):
            edges = {key: rows[at][key] for key in ("low_edge", "high_edge") if key in rows[at]}
            rows.insert(at + 1, dict.fromkeys(rows[at], "") | edges)
            if self.chained and rows[at + 2 :]:  # a band in the middle is split in two
                rows[at + 1]["high"], rows[at]["high"] = rows[at]["high"], ""
        elif what == "remove" and at in range(len(rows)) and rows[1:]:
            gone = rows.pop(at)
            if self.chained and at in (0, len(rows)):  # the table keeps its ends
                side, neighbour = ("high", rows[-1]) if at else ("low", rows[0])
                neighbour |= {key: gone[key] for key in (side, f"{side}_edge")}
        return replace(self, rows=rows)._joined()

    def _reshaped(self, shape: str, by: str) -> "ValueFields":
        value = self.value if self.shape == "value" else next((row.get("then", "") for row in self.rows), "")
        if shape == "bands":
            row = {"low_edge": "from", "low": "", "high_edge": "below", "high": ""}
            return ValueFields(shape, by, [row | {"then": value}, row | {"then": ""}], chained=True)
        if shape == "names":
            return ValueFields(shape, "", [{"names": "", "then": ""}], value)
        return ValueFields("value", value)

    def typed(self) -> str:
        """Returns the new value, as `draft` takes it. Empty rows are left out."""
        if self.shape == "value":
            return self.value
        if self.shape == "reasons":
            reasons = [row for row in self.rows if any(row.values())]
            return yaml_text({"reasons": _not_empty(reasons), "otherwise": self.value})
        if not self.value:
            raise FieldError("value", say("forms.needed"))
        if self.shape == "names":
            named = [_named_band(row) for row in self.rows if any(row.values())]
            rest = {"otherwise": self.otherwise} if self.otherwise else {}
            return yaml_text({"by": self.value, "bands": _not_empty(named), **rest})
        filled = [row for row in self.rows if row["high"] or row["then"] or (row["low"] and not self.chained)]
        for number, row in enumerate(filled[:-1] if self.chained else (), 1):
            if not row["high"]:
                raise FieldError("rows", say("forms.band-needs-edge", row=number))
        rows = replace(self, rows=filled)._joined().rows
        return yaml_text({"by": self.value, "bands": _not_empty([*map(_band, rows)])})


def _not_empty(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    if not rows:
        raise KisokuError(say("record.no-rows"))
    return rows


def _band_row(band: dict[str, Any], is_temporal: bool) -> Row:
    low = next((key for key in ("above", "after") if key in band), "from")
    high = "up_to" if "up_to" in band else "before" if is_temporal else "below"
    cells = low, band.get(low, ""), high, band.get(high, ""), band["then"]
    return dict(zip(COLUMNS["bands"], cells, strict=True))


def _band(row: Row) -> Row:
    edges = {row[f"{side}_edge"]: row[side] for side in ("low", "high") if row[side]}
    return {**edges, "then": row["then"]}


def _named_band(row: Row) -> dict[str, Any]:
    names = [name.strip() for name in re.split("[,、]", narrow(row["names"])) if name.strip()]
    return {"is": names if names[1:] else "".join(names), "then": row["then"]}
