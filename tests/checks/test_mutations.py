"""Alters the shipped rules one value at a time, and counts how many slips `validate` catches.

The test tries a seeded sample. `python tests/checks/test_mutations.py` tries them all, and lists
those that are missed.
"""

import random
import re
import shutil
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

import yaml

import kisoku

RULEBOOKS = Path(__file__).resolve().parents[2] / "rulebooks/ose"
# Words for people, names, and declarations: none of them is a rule's value.
NOT_VALUES = {
    *("format", "title", "as_of", "effective", "examples", "exchange"),
    *("cite", "grade", "about", "note", "unknown"),
    *("name", "kind", "code", "underlying_codes", "notice", "like", "inputs", "say", "otherwise"),
    *("rule", "add", "repeal", "restate", "was", "grades"),
    *("regulations", "summary", "names", "terms", "price_units", "relations", "supplement", "unit", "why"),
    *("add_clause", "reword_clause", "delete_clause"),
}
PAIRS = [
    *(("before", "after"), ("earlier", "later"), ("up", "down")),
    *(("yes", "no"), ("and", "or"), ("greater", "lesser")),
    *(("first", "last"), ("Friday", "Thursday"), ("Wednesday", "Tuesday"), ("Saturday", "Monday")),
    *(("March", "April"), ("June", "July"), ("December", "November"), ("January", "February")),
    *(("<", "<="), (">", ">="), ("+", "-"), ("*", "/"), ("=", "!=")),
]
SWAPS = dict(PAIRS) | {second: first for first, second in PAIRS}
TOKEN = re.compile(
    r'"[^"]*"|\d{4}-\d\d-\d\d|\d\d?:\d\d|\d[\d,]*\d(\.\d+)?|\d(\.\d+)?|[A-Za-z_][\w.]*|[<>!]?=|[<>+*/-]'
)


def altered(token):
    if re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?:\d\d", token):
        return token[:-1] + str(int(token[-1]) + (1 if token[-1] < "8" else -1))
    if token[0].isdigit():
        number = Decimal(token.replace(",", ""))
        return str(number + Decimal(1).scaleb(number.as_tuple().exponent))
    return SWAPS.get(token)


def values(node):
    if isinstance(node, yaml.ScalarNode):
        yield node
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from values(item)
    else:
        for key, value in node.value:
            yield from () if key.value in NOT_VALUES else values(value)


def mutants():
    """Each number, date and time moved by one in its last place; each word or sign turned to its opposite."""
    for file in sorted(file for file in RULEBOOKS.rglob("*.yaml") if "clauses" not in file.name):
        text = file.read_text(encoding="utf-8")
        for node in values(yaml.compose(text, yaml.SafeLoader)):
            start = node.start_mark.index + bool(node.style)
            for token in TOKEN.finditer(text, start, node.end_mark.index):
                if new := altered(token[0]):
                    yield file.relative_to(RULEBOOKS), token.start(), token[0], new


def survivors(chosen, folder):
    shutil.copytree(RULEBOOKS, folder)
    assert kisoku.validate(rulebooks=folder) == []
    for name, at, old, new in chosen:
        text = (folder / name).read_text(encoding="utf-8")
        (folder / name).write_text(text[:at] + new + text[at + len(old) :], encoding="utf-8")
        if not kisoku.validate(rulebooks=folder):
            line = text.count("\n", 0, at)
            yield f"{name}:{line + 1}: {old} to {new} in: {text.splitlines()[line].strip()[:70]}"
        (folder / name).write_text(text, encoding="utf-8")


def test_at_least_95_percent_of_altered_values_are_caught(tmp_path):
    sample = random.Random(1).sample(list(mutants()), 40)
    missed = list(survivors(sample, tmp_path / "rules"))
    assert len(missed) <= 2, "\n".join(missed)


if __name__ == "__main__":
    every = [mutant for mutant in mutants() if not sys.argv[1:] or mutant[0].match(sys.argv[1])]
    with tempfile.TemporaryDirectory() as scratch:
        missed = list(survivors(every, Path(scratch, "rules")))
    print(*missed, f"Caught {len(every) - len(missed)} of {len(every)}.", sep="\n")
