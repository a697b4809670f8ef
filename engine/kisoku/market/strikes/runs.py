"""Writes and reads strikes as people do, in runs such as 54,000 to 60,000 by 125."""

import re
from collections.abc import Sequence
from decimal import Decimal

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.literals import read_number
from kisoku.language.values import show
from kisoku.market.strikes.grid import too_many_strikes
from kisoku.messages import say


def runs(strikes: Sequence[Decimal]) -> list[str]:
    """Writes sorted strikes. Three or more at one interval become a run."""
    found, start = [], 0
    while start < len(strikes):
        end = start + 1
        step = strikes[end] - strikes[start] if end < len(strikes) else None
        while end < len(strikes) and strikes[end] - strikes[end - 1] == step:
            end += 1
        if end - start < 3:
            found.append(show(strikes[start]))
            start += 1
        else:
            found.append(f"{show(strikes[start])} to {show(strikes[end - 1])} by {show(step)}")
            start = end
    return found


def unfolded(text: str) -> list[Decimal]:
    """The strikes that runs stand for. Runs are separated by semicolons, and 'none' is no strikes."""
    strikes: set[Decimal] = set()
    for part in () if text.strip() == "none" else text.split(";"):
        if run := re.fullmatch(r"(.+?) to (.+?) by (.+)", part.strip()):
            low, high, step = map(read_number, run.groups())
            if step <= 0 or high < low or (high - low) % step:
                raise KisokuError(say("market.uneven-run", text=part.strip()))
            if (high - low) / step > limits.STRIKES_PER_CONTRACT:
                raise too_many_strikes()
            strikes.update(low + step * count for count in range(int((high - low) / step) + 1))
        else:
            strikes.add(read_number(part))
    return sorted(strikes)
