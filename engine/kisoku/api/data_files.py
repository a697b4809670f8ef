"""Reads the user's closes, corporate actions and opening file into one value."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from kisoku.api.common import exact
from kisoku.market.data import Closes, CorporateAction, MarketData
from kisoku.market.exchange import Exchange
from kisoku.messages import Message
from kisoku.readers.source import Source

if TYPE_CHECKING:
    from kisoku.readers.read_options import ReadOptions

DataFile = str | os.PathLike[str] | Source
DataFiles = DataFile | Iterable[DataFile]
"""One file or folder, or several."""


def as_source(file: DataFile) -> Source:
    return file.unpacked() if isinstance(file, Source) else Source.from_path(Path(file))


def as_files(files: DataFiles | None) -> list[Path | Source]:
    given = [files] if isinstance(files, str | os.PathLike | Source) else files or ()
    return [file if isinstance(file, Source) else Path(file) for file in given]


def read_corporate_actions(
    exchange: Exchange,
    files: list[Path | Source],
    options: "ReadOptions | None",
    notes: list[Message],
    apart_from: list[Path | Source],
) -> list[CorporateAction]:
    """`apart_from` are the question's other files, which may be in the same folder as the actions."""
    if not files:
        return []
    from kisoku.readers.actions import read_actions
    from kisoku.readers.folders import find_files
    from kisoku.readers.read_options import NO_OPTIONS

    sources = (each.read() for each in find_files(files, notes, apart_from))
    return read_actions(sources, options or NO_OPTIONS, notes, zone=exchange.zone)


@exact
def read_market(
    exchange: Exchange,
    closes: DataFiles | Closes,
    actions: DataFiles | None = None,
    options: "ReadOptions | None" = None,
) -> MarketData:
    """Reads each file once. The closes' warnings also say what was left out of the actions."""
    from kisoku.readers.closes.reader import read_closes
    from kisoku.readers.folders import find_files
    from kisoku.readers.read_options import NO_OPTIONS

    notes: list[Message] = []
    close_files = [] if isinstance(closes, Closes) else as_files(closes)
    action_files = as_files(actions)
    events = read_corporate_actions(exchange, action_files, options, notes, close_files)
    if not isinstance(closes, Closes):
        closes = read_closes(
            (each.read() for each in find_files(close_files, notes, action_files)),
            options or NO_OPTIONS,
            is_open=exchange.is_open,
            zone=exchange.zone,
            actions=events,
        )
    return MarketData(replace(closes, warnings=[*notes, *closes.warnings]), events)


def with_opening(data: MarketData, exchange: Exchange, product: str, file: DataFile) -> MarketData:
    """Adds one product's strikes from a settlement file, for the replay to start from."""
    from kisoku.reconcile.opening import read_opening

    return replace(data, opening=read_opening(exchange, product, as_source(file)))
