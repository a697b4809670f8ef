"""Runs every doubt over a file, and keeps one finding for each mistake."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.answers import answer_doubts
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.citations import citation_doubts
from kisoku.checks.doubts.clocks import clock_doubts, session_doubts
from kisoku.checks.doubts.dates import date_doubts
from kisoku.checks.doubts.descriptions import description_doubts
from kisoku.checks.doubts.formulas import formula_doubts
from kisoku.checks.doubts.left_behind import left_behind_doubts
from kisoku.checks.doubts.lists import list_doubts
from kisoku.checks.doubts.new_figures import new_figure_doubts
from kisoku.checks.doubts.products import product_doubts
from kisoku.checks.doubts.relations import relation_doubts
from kisoku.checks.doubts.sizes import digit_doubts, size_doubts
from kisoku.checks.doubts.sq_days import sq_day_doubts
from kisoku.checks.doubts.tables import edge_doubts, order_doubts, rank_doubts, swap_doubts
from kisoku.checks.doubts.titles.direction import direction_doubts
from kisoku.checks.doubts.titles.numbers import number_doubts
from kisoku.checks.doubts.titles.subjects import subject_doubts
from kisoku.checks.doubts.units import unit_doubts
from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.record import Record

_OfChange = Callable[[Amendment, Change], Iterable[Finding]]
_OfFile = Callable[[Amendment], Iterable[Finding]]

# One mistyped value may trigger several of these. The first that notices it describes it best.
_OF_A_VALUE: Sequence[_OfChange] = (
    unit_doubts,
    clock_doubts,
    swap_doubts,
    size_doubts,
    new_figure_doubts,
    order_doubts,
    rank_doubts,
    edge_doubts,
    digit_doubts,
)
_OF_A_RULE: Sequence[_OfChange] = (formula_doubts, list_doubts, citation_doubts)
_OF_THE_FILE: Sequence[_OfFile] = (
    *(number_doubts, direction_doubts, subject_doubts, date_doubts, product_doubts, answer_doubts),
    # These ask for other rules to be brought into line with a change, so they must know if it is doubted.
    *(relation_doubts, session_doubts, left_behind_doubts, sq_day_doubts, description_doubts),
)


def doubt_findings(record: Record, documents: Sequence[Document]) -> list[Finding]:
    """The record must be well formed, because doubts need rules that can be read and run."""
    return [finding for document in documents for finding in _merged(_doubts(Amendment(record, document)))]


def _doubts(amendment: Amendment) -> Iterator[Finding]:
    for change in amendment.changes:
        for doubt in _OF_A_VALUE:
            if found := _tried(amendment, doubt(amendment, change)):
                yield from found
                break
        for doubt in _OF_A_RULE:
            yield from _tried(amendment, doubt(amendment, change))
    for of_file in _OF_THE_FILE:
        yield from _tried(amendment, of_file(amendment))


def _tried(amendment: Amendment, doubts: Iterable[Finding]) -> list[Finding]:
    """Runs one search until it ends, or until a rule has no answer. The other checks report that."""
    found: list[Finding] = []
    with suppress(KisokuError):
        for each in doubts:
            found.append(each)
            amendment.note(each)
    return found


def _merged(findings: Iterable[Finding]) -> list[Finding]:
    """The same mistake in the changes of several products is one finding, with all of its places."""
    first: dict[object, Finding] = {}
    for each in findings:
        key = each.code, each.message, each.place if each.edit else None
        kept = first.setdefault(key, each)
        if each.place not in (kept.place, *(place for _, place in kept.others)):
            first[key] = replace(kept, others=(*kept.others, (say("place.also"), each.place)))
    return list(first.values())
