"""Real downloads and settlement files, which are kept outside the repository."""

from datetime import date
from decimal import Decimal

import pytest

from kisoku.readers.actions import read_actions
from kisoku.readers.closes.reader import read_closes
from kisoku.readers.settlement import read_settlement
from kisoku.readers.source import Source
from support import SHARED, needs_shared

pytestmark = needs_shared


def file(name):
    return Source.from_path(SHARED / "market-data" / name)


@pytest.mark.parametrize(
    "name", ["investing", "nikkei-english", "nikkei-japanese", "stooq", "tradingview-topix", "yahoo"]
)
def test_a_download_agrees_with_the_clean_closes(name):
    closes = read_closes(file(f"downloads/{name}.csv"))
    found = closes.series[""]
    lines = file("closes/topix.csv" if "topix" in name else "closes/nikkei225.csv").data.decode().split()
    clean = {date.fromisoformat(line[:10]): Decimal(line[11:]) for line in lines[1:]}
    shared = {day: close for day, close in clean.items() if min(found) <= day <= max(found)}
    assert len(shared) > 300
    assert {day: round(found[day], 2) for day in shared} == shared  # two sites add binary noise
    assert closes.warnings == []


def test_a_download_with_placeholders_on_holidays():
    found = read_closes(file("downloads/fred.csv")).series[""]
    assert found[date(1989, 12, 29)] == Decimal("38915.87")
    assert date(2020, 1, 1) not in found


def test_the_splits_explain_every_jump_of_a_security():
    actions = read_actions(file("splits.csv"))
    closes = read_closes(file("closes/securities.csv"), actions=actions)
    assert (len(actions), len(closes.series), closes.warnings) == (18, 195, [])


def test_the_two_editions_of_a_settlement_file_agree():
    english, japanese = (read_settlement(file(f"settlement/{p}20260317.csv.gz")) for p in ("rb_e", "rb"))
    assert english.issues == japanese.issues
    assert len(english.issues) == file("settlement/rb20260317.csv.gz").data.count(b"\n") - 3
    assert english.issues[0].underlying_price == Decimal("53700.39")
