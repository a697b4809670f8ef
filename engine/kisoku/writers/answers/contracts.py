"""Lays out products and contracts."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from kisoku.market.contracts.listing import Contract
from kisoku.messages import say
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.writers.answers.steps import step_lines, with_explanations
from kisoku.writers.sheet import Moves, Sheet, sheet_of
from kisoku.writers.text import table, wrapped

if TYPE_CHECKING:
    from kisoku.explain.steps import Step


def products_sheet(products: Sequence[object]) -> Sheet:
    brief = sheet_of(products, ("product", "code", "name"), "")
    columns = ("product", "name", "kind", "code", "contracts", "on_record_from")
    return sheet_of(products, columns, "Products", text=table(brief.columns, brief.rows))


def contracts_sheet(rows: Sequence[Contract], moves: Moves, steps: list[list["Step"]] | None = None) -> Sheet:
    columns = ("product", "contract", "cycle", "first_trading_day", *CONTRACT_DAYS, "inferred", "provisional")
    lines = _tables(rows) if steps is None else _explained(rows, steps)
    return with_explanations(sheet_of(rows, columns, "Contracts", text=lines, moves=moves), steps)


def _tables(contracts: Sequence[Contract]) -> Iterator[str]:
    headers = ("contract", "cycle", "first day", "last day", "SQ day", "settlement")
    for index, (product, group) in enumerate(groupby(contracts, key=lambda row: row.product)):
        rows = []
        for row in group:
            first = f"{row.first_trading_day}{'*' if row.inferred else ''}"
            last = f"{row.last_trading_day}{'?' if row.provisional else ''}"
            rows.append((row.contract, row.cycle, first, last, row.sq_day, row.settlement_day))
        if index:
            yield ""
        yield say("answers.contracts", product=product, count=len(rows))
        yield from table(headers, rows)
    notes = [say("answers.inferred")] if any(row.inferred for row in contracts) else []
    if any(row.provisional for row in contracts):
        notes.append(say("answers.provisional"))
    if notes:
        yield from ["", *notes]


def _explained(contracts: Sequence[Contract], steps: list[list["Step"]]) -> Iterator[str]:
    for row, its_steps in zip(contracts, steps, strict=True):
        code = "answers.life-provisional" if row.provisional else "answers.life"
        first, last = row.first_trading_day, row.last_trading_day
        yield from wrapped(say(code, product=row.product, contract=row.contract, first=first, last=last))
        yield from step_lines(its_steps)
        yield ""
