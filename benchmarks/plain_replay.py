"""A year's strikes in plain Python, with Osaka's rules written in: what Kisoku's replay is measured against.

It is given the contracts' days, keeps Decimal, and gives the same rows. It does not explain itself, take
corporate actions or follow revisions.
"""

from bisect import bisect_left, bisect_right, insort
from datetime import date, timedelta
from decimal import Decimal

# (interval, each side) for the initial, far and near ladders; the wide interval; quarter-end level and range.
INDEX_OPTIONS = {
    "nikkei225-options": ((250, 16), (250, 16), (125, 24), 1000),
    "nikkei225-mini-options": ((125, 24), None, (125, 24), None),
    "topix-options": ((50, 6), (50, 6), (25, 9), 100),
    "jpx400-options": ((500, 8), (500, 8), (250, 8), None),
}
WIDE_RANGES = {
    1000: [(30000, 15000), (25000, 13000), (20000, 10000), (15000, 8000), (10000, 5000), (0, 0)],
    100: [(2000, 1000), (1500, 800), (1000, 500), (0, 0)],
}
EDGES = [500, 1000, 2000, 5000, 30000, 50000, 100000, 200000]
INTERVALS = [Decimal(step) for step in (25, 50, 100, 200, 500, 1000, 2500, 10000, 20000)]


def nearest(close, interval):
    return (close * 2 + interval) // (interval * 2) * interval


def ladder(base, interval, each_side):
    return [base + interval * step for step in range(-each_side, each_side + 1) if base + interval * step > 0]


def change_date(contract, closes):
    year, month = divmod(int(contract[:4]) * 12 + int(contract[5:7]) - 4, 12)
    day = date(year, month + 1, 8)
    day += timedelta((4 - day.weekday()) % 7)
    while min(closes) < day < max(closes) and day not in closes:
        day -= timedelta(1)
    return day


def index_strikes(product, contracts, days, closes):
    """`contracts` are (name, first day, last day). `days` are the business days that have a close."""
    initial, far, near, wide = INDEX_OPTIONS[product]
    rows = []
    for name, first, last in contracts:
        strikes = {}
        change = change_date(name, closes) if far else date.min
        for at in range(max(bisect_left(days, first), 1), bisect_right(days, last)):
            day, close = days[at], closes[days[at - 1]]
            interval, each_side = initial if day == first else near if day >= change else far
            base = nearest(close, interval)
            wanted = ladder(base, interval, each_side)
            if day == first and wide:
                month = day.year * 12 + day.month - 3
                year, month = divmod(month - (month + 1) % 3 + 1, 12)
                if before := bisect_left(days, date(year, month + 1, 1)):
                    reach = next(
                        reach for level, reach in WIDE_RANGES[wide] if closes[days[before - 1]] >= level
                    )
                    wanted += ladder(nearest(close, wide), wide, reach // wide) if reach else []
            for strike in wanted:
                if strike not in strikes:
                    strikes[strike] = day
        rows += [(product, "", name, strike, strikes[strike]) for strike in sorted(strikes)]
    return rows


def up(strike):
    return strike + INTERVALS[bisect_right(EDGES, strike)]


def down(strike):
    return strike - INTERVALS[bisect_left(EDGES, strike)]


def securities_strikes(underlying, contracts, days, closes):
    rows = []
    for name, first, last in contracts:
        ordered, listed_on = [], {}
        for at in range(max(bisect_left(days, first), 1), bisect_right(days, last)):
            close = closes[days[at - 1]]
            base = nearest(close, INTERVALS[bisect_right(EDGES, close)])
            low, high = down(down(base)), up(up(base))
            if not ordered:
                ordered.append(base)
                listed_on[base] = days[at]
            while ordered[-1] < high or ordered[0] > low:
                strike = up(ordered[-1]) if ordered[-1] < high else down(ordered[0])
                insort(ordered, strike)
                listed_on[strike] = days[at]
        rows += [("securities-options", underlying, name, strike, listed_on[strike]) for strike in ordered]
    return rows
