"""The manual's examples run, and its links and finding codes are real."""

import doctest
import re
import shlex
import shutil
import tomllib
from datetime import date
from pathlib import Path

import pytest

from kisoku.market.exchange import Exchange
from kisoku.rulebook.findings import WARNINGS
from support import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w*)\n(.*?)```", re.DOTALL)


def text(page):
    return page.read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(console|pycon)", text(p))], ids=lambda p: p.name
)
def test_examples_give_what_the_page_shows(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    inside = re.search(r"<!-- in: (\S+) -->", text(page))
    monkeypatch.chdir(tmp_path / inside[1] if inside else tmp_path)
    monkeypatch.setattr(Exchange, "today", lambda self: date(2026, 8, 7))
    for name, language, body in BLOCK.findall(text(page)):
        if name:
            Path(name).write_text(body, encoding="utf-8")
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(body, {}, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(examples).failed == 0
        for entry in re.split(r"^\$ kisoku ", body, flags=re.MULTILINE)[1:] if language == "console" else ():
            command, _, shown = entry.replace("\\\n", "").partition("\n")
            ran = run(*shlex.split(command))
            assert ran.status == int(
                bool(re.search(r"^[1-9][0-9]* (errors?|breaks?|changes need)\b", shown, re.MULTILINE))
            ), ran.words
            printed = (ran.out + ran.err).replace("\\", "/")
            lines = (r"(.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
            assert re.match("".join(lines), printed), printed


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


@pytest.mark.parametrize("page", ["CONTRIBUTING.md", "docs/architecture.md"])
def test_the_files_named_for_contributors_exist(page):
    paths = re.findall(r"`(\w+/[\w/.-]*)`", text(ROOT / page))
    assert paths
    assert [p for p in paths if not ((ROOT / p).exists() or (ROOT / "engine/kisoku" / p).exists())] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text(PAGES[0])] == []


def test_the_finding_codes_are_those_of_the_source():
    listed = dict(
        re.findall(r"^\| `([a-z-]+)` \| (error|warning)", text(ROOT / "docs/findings.md"), re.MULTILINE)
    )
    assert listed.keys() == tomllib.loads(text(ROOT / "engine/kisoku/messages/en/findings.toml")).keys()
    assert {code for code, kind in listed.items() if kind == "warning"} == WARNINGS


def test_the_workbench_has_the_labels_that_its_page_quotes():
    files = [file for kind in ("html", "py", "toml") for file in (ROOT / "engine/kisoku").rglob(f"*.{kind}")]
    source = " ".join(map(text, files))
    labels = re.findall(r'"([^"]+)"', " ".join(text(ROOT / "docs/workbench.md").split()))
    assert labels
    assert [label for label in labels if label not in source] == []
