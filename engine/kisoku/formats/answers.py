"""The columns of the answers that both the commands and the web pages give."""

from collections.abc import Sequence

from kisoku.formats.sheet import Sheet
from kisoku.market.replay import Strike

CONTRACT_COLUMNS = (
    *("product", "contract", "cycle", "first_trading_day", "last_trading_day", "sq_day", "settlement_day"),
    *("inferred", "provisional"),
)
DIFF_COLUMNS = ("rule", "change", "was", "now", "effective", "cite")
STRIKE_COLUMNS = ("product", "underlying", "contract", "strike", "listed_on", "rule", "complete")


def strikes_sheet(strikes: Sequence[Strike], *, adjustable: bool) -> Sheet:
    """Only a product that corporate actions can adjust has a column for the size of its contracts."""
    columns = (*STRIKE_COLUMNS, "trading_units") if adjustable else STRIKE_COLUMNS
    return Sheet(columns, [row[: len(columns)] for row in strikes], title="Strikes")
