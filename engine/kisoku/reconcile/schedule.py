"""Says which of a product's contracts the rules expect on each day, working out many days at once."""

from collections.abc import Sequence
from datetime import date, timedelta

from kisoku.errors import KisokuError
from kisoku.market.contracts.listing import Contract, contracts_in, may_have_started
from kisoku.market.contracts.lives import listing_changes
from kisoku.market.exchange import Era, Exchange, Product
from kisoku.reconcile.filed import Filed
from kisoku.reconcile.names import name_of

_LONGEST_STRETCH = timedelta(732)


class Schedule:
    """Finding one day's contracts takes a search through years, so each search also covers the days
    that follow, up to the `last` one.
    """

    def __init__(self, exchange: Exchange, eras: Sequence[Era], last: date) -> None:
        self._exchange, self._eras, self._last = exchange, eras, last
        self._changes = [era.start for era, _ in listing_changes(eras)]
        self._stretch, self._contracts = (date.max, date.min), list[Contract]()

    def expected(self, product: Product, filed: Filed) -> dict[str, Contract]:
        """A contract whose first day is not on record is expected once the file has it."""
        day = filed.day
        if not self._stretch[0] <= day <= self._stretch[1]:
            self._work_out(day)
        due = [each for each in self._contracts if each.first_trading_day <= day <= each.last_trading_day]
        if due and product.contracts.next_contract_may_start:
            names = {str(name_of(each.month)) for listed in filed.contracts.values() for each in listed}
            due += [
                each for each in may_have_started(self._exchange, product.id, day) if each.contract in names
            ]
        return {each.contract: each for each in due}

    def _work_out(self, day: date) -> None:
        # A revision can move the days of contracts that already trade, so a stretch ends before one.
        revised = (start - timedelta(1) for start in self._changes if start > day)
        end = min(max(day, self._last), day + _LONGEST_STRETCH, *revised)
        try:
            self._contracts = contracts_in(self._eras, date.min, day, end)
        except KisokuError:  # an error on a later day is reported when its file is reached
            self._contracts = contracts_in(self._eras, date.min, day, end := day)
        self._stretch = day, end
