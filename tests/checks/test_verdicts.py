"""Whole proposals get their verdicts: the samples in ../shared, and each shipped revision."""

import shutil

import pytest

import kisoku
from kisoku.rulebook.findings import DOUBTS
from support import ROOT, SHARED, needs_shared

pytestmark = pytest.mark.usefixtures("before_2027")
SHIPPED = ROOT / "rulebooks" / "ose"
PLAIN_AMENDMENTS = ("2025-05-26", "2026-02-16", "2026-04-13")  # these have no other warning either
SLIPS = {
    "bands-swapped": "table-shape",
    "day-that-months-lack": "odd-answer",
    "divides-by-zero": "odd-answer",
    "edge-off-tick": "off-step",
    "goes-negative": "odd-answer",
    "initial-forgotten": "relation-broken",
    "minutes-for-seconds": "odd-unit",
    "near-off-the-far-grid": "relation-broken",
    "near-wider-than-far": "relation-broken",
    "options-without-strikes": "incomplete-product",
    "percent-sign-dropped": "odd-unit",
    "sibling-forgotten": "left-behind",
    "tenfold-band": "odd-size",
    "tenfold-width": "odd-size",
    "title-contradicts": "title-disagrees",
    "title-names-another-product": "title-disagrees",
    "twelve-hour-clock": "odd-time",
    "wrong-clause": "wrong-clause",
    "year-mistyped": "odd-date",
}


def samples(kind):
    return [pytest.param(file, id=file.stem) for file in sorted((SHARED / "proposals" / kind).glob("*.yaml"))]


@needs_shared
@pytest.mark.parametrize("file", samples("slips"))
def test_each_sample_slip_is_named(file):
    codes = {each.code for each in kisoku.validate(file)}
    assert codes & ({SLIPS[file.stem]} if file.stem in SLIPS else DOUBTS)


@needs_shared
@pytest.mark.parametrize("file", samples("sound"))
def test_each_sound_sample_has_no_finding(file):
    assert kisoku.validate(file) == []


@pytest.mark.parametrize("day", sorted({entry.name[:10] for entry in SHIPPED.glob("2*")})[1:])
def test_no_shipped_revision_earns_a_doubt_as_a_proposal(day, tmp_path):
    def from_that_day(folder, names):
        return [name for name in names if name[0].isdigit() and name[:10] >= day]

    shutil.copytree(SHIPPED, tmp_path / "rules", ignore=from_that_day)
    files = [
        file for file in sorted(SHIPPED.rglob("*.yaml")) if file.relative_to(SHIPPED).parts[0][:10] == day
    ]
    found = kisoku.validate(files, rulebooks=tmp_path / "rules")
    assert [str(each) for each in found if each.code in DOUBTS or each.severity == "error"] == []
    if day in PLAIN_AMENDMENTS:
        own = [each.code for each in found if each.place.document.name == str(SHIPPED / f"{day}.yaml")]
        assert own == ["past-date"]
