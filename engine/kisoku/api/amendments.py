"""Drafts an amendment. `record.py` adopts it."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from kisoku.api.common import Day, as_date, as_values, exact
from kisoku.api.rulebooks import load
from kisoku.checks.loading import Folder, Proposal
from kisoku.record import drafts
from kisoku.rulebook.findings import Finding


@exact
def write_draft(
    effective: Day, rulebooks: Folder, proposals: Sequence[Proposal], file: Path | None, **change: Any
) -> tuple[str, list[Finding]]:
    """Drafts a proposal from the arguments of `drafts.draft`, and checks it together with `proposals`.

    `phases` pairs each later day with one PATH=VALUE.
    """
    books, by_day = load(rulebooks, proposals=proposals), dict[date, list[str]]()
    for day, pair in change.pop("phases", ()):
        by_day.setdefault(as_date(day), []).append(pair)
    change["phases"] = {day: as_values(pairs, "PRODUCT.RULE=32") for day, pairs in by_day.items()}
    change |= {key: as_date(change[key]) for key in ("published", "until") if change.get(key)}
    return drafts.save_draft(drafts.draft(books.exchange, as_date(effective), **change), books.files, file)
