"""Reading the user's closes and corporate actions with the exchange's calendar and clock."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from kisoku.api.common import exact
from kisoku.formats.source import Source
from kisoku.market.closes import Closes, CorporateAction
from kisoku.market.exchange import Exchange

if TYPE_CHECKING:
    from kisoku.formats.table_reader import ReadOptions

DataFile = str | os.PathLike[str] | Source


def as_source(file: DataFile) -> Source:
    return file.unpacked() if isinstance(file, Source) else Source.from_path(Path(file))


@exact
def read_market(
    exchange: Exchange,
    closes: DataFile | Closes,
    actions: DataFile | None = None,
    options: "ReadOptions | None" = None,
) -> tuple[Closes, list[CorporateAction]]:
    from kisoku.formats.actions import read_actions
    from kisoku.formats.closes import read_closes
    from kisoku.formats.table_reader import ReadOptions

    options = options or ReadOptions()
    # The columns and the sheet that were named are those of the closes.
    spelling = ReadOptions(options.date_order, options.decimal_mark)
    events = [] if actions is None else read_actions(as_source(actions), spelling)
    if not isinstance(closes, Closes):
        closes = read_closes(
            as_source(closes), options, is_open=exchange.is_open, zone=exchange.zone, actions=events
        )
    return closes, events
