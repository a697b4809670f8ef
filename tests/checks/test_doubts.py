"""The doubts: slips are named, and amendments that are meant are left alone.

The cases are in `amendments/`. Each starts with `CODE | TITLE`, and has indented lines of these kinds:

    PATH = VALUE              a change, with its `was` and its citation filled in
    PATH ~ OLD -> NEW ~ ...   the same, with pieces of the old value replaced
    cite TEXT                 another citation for those changes
    + ENTRY                   an entry of `changes`
    @ KEY: VALUE              a key of the file
"""

import re
from datetime import date
from functools import cache
from pathlib import Path

import pytest
import yaml

import kisoku
from kisoku.rulebook.findings import Document
from kisoku.rulebook.writing import body_data

DAY = "2027-03-01"
pytestmark = pytest.mark.usefixtures("before_2027")


def cases(name):
    text = (Path(__file__).with_name("amendments") / name).read_text(encoding="utf-8")
    found = re.findall(r"^([a-z-]+) \| (.*)\n((?:  .*\n)+)", text, re.MULTILINE)
    return [pytest.param(*case, id=case[1]) for case in found]


@cache
def rule(path):
    return kisoku.load().exchange.rules(date.fromisoformat(DAY)).rule(path)


def one_line(data):
    class Plain(yaml.SafeDumper):
        yaml_implicit_resolvers = {}  # noqa: RUF012

    Plain.add_multi_representer(dict, Plain.represent_dict)
    Plain.add_multi_representer(str, lambda dumper, text: dumper.represent_str(str(text)))
    return yaml.dump(data, Dumper=Plain, default_flow_style=True, sort_keys=False, width=10**6).split("\n")[0]


def written(title, lines):
    head, changes = [f"format: 1\ntitle: '{title}'\neffective: {DAY}"], []
    lines = [line[2:] for line in lines.splitlines()]
    cite = next((line[5:] for line in lines if line.startswith("cite ")), None)
    for line in lines:
        if line[0] == "@":
            head.append(line[2:])
        elif line[0] == "+":
            changes.append(f"  - {line[2:]}")
        elif not line.startswith("cite "):
            path, sign, now = line.split(" ", 2)
            was = one_line(body_data(rule(path).body))
            if sign == "~":
                pieces, now = now.split(" ~ "), was
                for old, _, new in (piece.partition(" ->") for piece in pieces):
                    assert old in now, (old, now)
                    now = now.replace(old, new.strip())
            changes.append(
                f"  - rule: {path}\n    was: {was}\n    now: {now}\n    cite: {cite or rule(path).cite}"
            )
    return Document("proposal.yaml", "\n".join([*head, *(["changes:", *changes] if changes else [])]) + "\n")


@pytest.mark.parametrize(("code", "title", "lines"), cases("slips.txt"))
def test_a_slip_is_named(code, title, lines):
    found = kisoku.validate(written(title, lines))
    assert code in [each.code for each in found], found


@pytest.mark.parametrize(("code", "title", "lines"), cases("sound.txt"))
def test_an_amendment_that_is_meant_is_left_alone(code, title, lines):
    found = kisoku.validate(written(title, lines))
    assert [str(each) for each in found if each.code != "terms-change"] == []


def codes(title, changes, earlier=""):
    """Returns the codes of a proposal's findings. `earlier` is the body of another, a month before."""
    files = [Document("proposal.yaml", f"format: 1\ntitle: {title}\neffective: {DAY}\nchanges:\n{changes}\n")]
    if earlier:
        files.append(
            Document("earlier.yaml", f"format: 1\ntitle: Invented\neffective: 2027-02-01\n{earlier}\n")
        )
    return {each.code for each in kisoku.validate(files)} - {"terms-change"}


def test_a_currency_is_read_from_the_rulebooks():
    crowns = "price_units: {nikkei225-options: crowns}\nterms:\n  crown: {also: [NOK]}"
    change = "- {rule: nikkei225-options.strikes.near.interval, was: 125, now: 50, cite: x}"
    title = "Near interval of Nikkei 225 Options from NOK {} to NOK {}"
    assert "title-disagrees" not in codes(title.format(125, 50), change, crowns)
    assert "title-disagrees" in codes(title.format(50, 125), change, crowns)


@pytest.mark.parametrize(
    ("title", "expected"), [("A closed day", set()), ("台北 is closed", {"title-disagrees"})]
)
def test_a_calendar_may_have_a_japanese_name(title, expected):
    was = rule("calendars.taiwan.name").text
    renamed = f"changes:\n- {{rule: calendars.taiwan.name, was: {was}, now: 台北, cite: x}}"
    assert codes(title, "- {closed: 2027-11-16, calendar: shanghai, cite: x}", renamed) == expected


def test_a_temporary_product_may_end_before_the_last_phase():
    changes = """
    - add: tea-futures
      now: {name: Tea Futures, like: [second-friday-futures], multiplier: 100,
            contracts: {cycles: {quarterly: {count: 3}}}}
      until: 2027-06-30
      cite: x
    - {rule: securities-options.dcb_halt, was: 30 seconds, now: 60 seconds, effective: 2027-09-01, cite: x}
    """
    assert codes("Two changes", changes) == set()
