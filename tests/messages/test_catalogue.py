"""Every message in the source is in the catalogue, with the parameters that its sentences use."""

import ast
import re
import tomllib

import pytest

from support import ROOT

SOURCE = ROOT / "engine" / "kisoku"


def catalogue():
    entries = {}
    for file in (SOURCE / "messages" / "en").glob("*.toml"):
        content = tomllib.loads(file.read_text(encoding="utf-8"))
        sections = content if file.stem == "findings" else {file.stem: content}
        entries |= {
            f"{name}.{key}": entry for name, section in sections.items() for key, entry in section.items()
        }
    return {code: entry for code, entry in entries.items() if not code.startswith("flags.")}


def fields(entry):
    return set(re.findall(r"(?<!\{)\{([a-z_]+)", "".join(entry)))


@pytest.fixture(scope="module")
def source_nodes():
    trees = ((file, ast.parse(file.read_text(encoding="utf-8"))) for file in SOURCE.rglob("*.py"))
    return [(file, node) for file, tree in trees for node in ast.walk(tree)]


def test_each_message_is_given_the_parameters_that_it_uses(source_nodes):
    entries, wrong = catalogue(), []
    for file, node in source_nodes:
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "say" and node.args:
            first, given = node.args[0], {keyword.arg for keyword in node.keywords}
            for code in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                if isinstance(code, ast.Constant):
                    needed = fields(entries.get(code.value, "{missing}")) | fields(
                        entries.get(f"{code.value}-on-page", "")
                    )
                    if code.value not in entries or not (None in given or needed <= given):
                        wrong.append(f"{file.name}:{node.lineno} {code.value}")
    assert wrong == []


def test_each_entry_is_used(source_nodes):
    """A code may be finished at run time, as in f'cells.not-a-{kind}'."""
    texts = {node.value for _, node in source_nodes if isinstance(node, ast.Constant)}
    joined = (node.values[0] for _, node in source_nodes if isinstance(node, ast.JoinedStr))
    starts = tuple(part.value for part in joined if isinstance(part, ast.Constant) and "." in part.value)
    codes = (code.removesuffix("-on-page") for code in catalogue())
    assert [code for code in codes if code not in texts and not code.startswith(starts)] == []
