"""The log, who and why in answers, and the warning history-altered."""

import getpass
import shutil
import subprocess
from datetime import UTC, datetime, timedelta

import pytest

import kisoku
from copies import FEE, LIMIT, adding, contents, edit
from kisoku.api import record
from support import rows, run, write

SIGNED = ("--by", "起案者", "--reviewed-by", "reviewer", "--why", "Board decision 12")
NAME = "2047-03-01.yaml"


def log(copy):
    return rows("log", "--rulebooks", copy.folder)


def test_an_adoption_is_logged_on_the_exchanges_clock(copy):
    assert log(copy) == []
    copy.adopt(FEE, 10, 11, "2047-03-01", *SIGNED)
    (row,) = log(copy)
    assert list(row) == ["at", "action", "revision", "title", "by", "reviewed_by", "why"]
    at = datetime.fromisoformat(row.pop("at"))
    assert list(row.values()) == ["adopt", NAME, "An invented amendment", *SIGNED[1::2]]
    assert at.utcoffset() == timedelta(hours=9)
    assert abs(at - datetime.now(UTC)) < timedelta(hours=1)
    assert "起案者" in (copy.folder / "log.jsonl").read_text(encoding="utf-8")


def test_the_name_is_the_login_and_the_reason_the_proposals_unless_given(copy, monkeypatch):
    monkeypatch.setattr(getpass, "getuser", lambda: "drafter")
    file = copy.propose(FEE, 10, 11)
    edit(file, "changes:", "why: Costs rose\nchanges:")
    copy.run("adopt", file)
    assert [(row["by"], row["reviewed_by"], row["why"]) for row in log(copy)] == [
        ("drafter", "", "Costs rose")
    ]


@pytest.mark.parametrize("flags", [("--by", " "), ("--why", "x" * 10_001)])
def test_a_blank_name_or_an_endless_reason_is_refused(copy, flags):
    before = contents(copy.folder)
    assert copy.run("adopt", copy.propose(FEE, 10, 11), *flags).status == 2
    assert contents(copy.folder) == before


def test_what_people_type_stays_one_line_of_text(copy, tmp_path):
    copy.adopt(FEE, 10, 11, "2047-03-01", "--by", "=A1", "--why", 'one\n{"at": 2}\u2028\x1b[2J\udc80')
    assert [(row.by, row.why) for row in record.log(copy.folder)] == [("=A1", 'one {"at": 2} \x1b[2J?')]
    assert log(copy)[0]["by"] == "'=A1"
    assert "\x1b" not in copy.run("log").out
    assert copy.run("log", "--output", tmp_path / "log.xlsx").status == 0
    assert copy.findings() == []


def test_the_log_only_grows(copy):
    copy.adopt(FEE, 10, 11)
    first = (copy.folder / "log.jsonl").read_bytes()
    copy.withdraw(NAME)
    lines = (copy.folder / "log.jsonl").read_bytes().splitlines(keepends=True)
    assert (len(lines), lines[0]) == (2, first)


def test_history_and_explanations_say_who_and_why(copy):
    copy.adopt(FEE, 10, 11, "2047-03-01", *SIGNED)
    history = rows("history", FEE, "--rulebooks", copy.folder)
    assert [(row["by"], row["reviewed_by"], row["why"]) for row in history] == [("", "", ""), SIGNED[1::2]]
    explain = ("eval", FEE, "--explain", "--on")
    for command in (("history",), ("history", FEE), (*explain, "2047-03-01")):
        assert all(word in copy.run(*command).words for word in SIGNED[1::2])
    assert "reviewer" in rows(*explain, "2047-03-01", "--rulebooks", copy.folder)[0]["explanation"]
    assert "reviewer" not in copy.run(*explain, "2047-02-28").words


@pytest.mark.parametrize(
    ("alter", "code"),
    [
        (lambda file: edit(file, "now: 11", "now: 12"), "edited"),
        (lambda file: edit(file, "adopted: 20", "adopted: 19"), "edited"),
        (lambda file: file.unlink(), "deleted"),
        (lambda file: file.rename(file.with_name("2047-03-01-fee.yaml")), "renamed"),
        (lambda file: edit(file.with_name("log.jsonl"), "reviewer", "another"), "line-edited"),
        (lambda file: edit(file.with_name("log.jsonl"), '"reviewer"', "reviewer"), "line-unreadable"),
    ],
)
def test_an_alteration_is_a_warning_and_a_notice_on_every_answer(copy, alter, code):
    copy.adopt(FEE, 10, 11, "2047-03-01", *SIGNED)
    alter(copy.folder / NAME)
    assert copy.findings() == [f"history-altered.{code}"]
    assert [copy.run("validate", *flags).status for flags in ((), ("--strict",))] == [0, 1]
    for notices in (kisoku.load(copy.folder).notices, record.log(copy.folder).notices):
        assert notices[0].parameters["warning"].code == f"history-altered.{code}"
    copy.adopt(LIMIT, 500, 600, "2047-04-01")  # a later adoption neither fails nor hides it
    assert copy.findings() == [f"history-altered.{code}"]


def test_an_edited_revision_cannot_accept_its_own_alteration_or_pass_as_reviewed(copy):
    copy.adopt(FEE, 10, 11, "2047-03-01", *SIGNED)
    edit(copy.folder / NAME, "changes:", "accept: [{code: history-altered, why: Meant}]\nchanges:")
    assert copy.run("validate", "--strict").status == 1
    (step,) = kisoku.load(copy.folder).explain(FEE, on="2047-03-01")
    assert "log.edited-since" in [each.code for each in step.who_and_why]


def test_a_line_that_is_taken_out_of_the_log_is_missed(copy):
    copy.adopt(FEE, 10, 11)
    copy.adopt(LIMIT, 500, 600)
    file = copy.folder / "log.jsonl"
    file.write_bytes(file.read_bytes().split(b"\n", 1)[1])
    assert copy.findings() == ["history-altered.line-removed"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_saving_on_windows_is_no_alteration(copy, encoding):
    copy.adopt(FEE, 10, 11, "2047-03-01", *SIGNED)
    for name in contents(copy.folder).keys() - {".gitattributes"}:
        text = (copy.folder / name).read_text(encoding="utf-8")
        (copy.folder / name).write_bytes(text.rstrip().replace("\n", "\r\n").encode(encoding))
    copy.adopt(LIMIT, 500, 600, "2047-04-01", "--by", "drafter")
    assert (copy.findings(), kisoku.load(copy.folder).notices) == ([], [])
    assert [row["by"] for row in log(copy)] == ["起案者", "drafter"]
    assert record.update(copy.folder).files == []


def test_the_log_names_the_revisions_that_it_does_not_know(copy):
    write(copy.folder / "2040-01-02.yaml", adding("2040-01-02", "tea-futures.deposit", 5))
    assert (copy.findings(), record.unlogged(copy.folder)) == ([], ["2040-01-02.yaml"])
    assert [each.code for each in record.log(copy.folder).notices] == ["log.unlogged"]
    assert run("log").status == 0


def git(copy, *arguments):
    settings = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    return subprocess.run(["git", *settings, *arguments], cwd=copy.folder, capture_output=True).returncode


def on_two_branches(copy, ours, theirs):
    def commit():
        assert git(copy, "add", "--all") == git(copy, "commit", "--message", "A change") == 0

    git(copy, "init", "--initial-branch", "ours")
    commit()
    for branch, act in (("-b theirs", theirs), ("ours", ours)):
        assert git(copy, "checkout", *branch.split()) == 0
        act()
        commit()
    return git(copy, "merge", "theirs", "--message", "Merge")


needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


@needs_git
@pytest.mark.parametrize("has_attributes", [True, False])
def test_git_merges_the_logs_of_two_branches(copy, has_attributes):
    copy.adopt(FEE, 10, 11)
    if not has_attributes:  # git then leaves its markers in the log
        write(copy.folder / ".gitattributes", "log.jsonl text")
    status = on_two_branches(
        copy, lambda: copy.adopt(LIMIT, 500, 600, "2047-04-01"), lambda: copy.withdraw(NAME)
    )
    assert status == (not has_attributes)
    assert sorted(row["action"] for row in log(copy)) == ["adopt", "adopt", "withdraw"]
    assert (copy.findings(), copy.value(FEE), copy.value(LIMIT)) == ([], "10", "600")


@needs_git
def test_two_branches_that_take_one_name_merge_once_a_file_is_renamed(copy):
    on_two_branches(
        copy,
        lambda: copy.adopt(FEE, 10, 11, "2047-03-01", "--by", "ours"),
        lambda: copy.adopt(LIMIT, 500, 600, "2047-03-01", "--by", "theirs"),
    )
    git(copy, "checkout", "--theirs", NAME)
    (copy.folder / NAME).rename(copy.folder / "2047-03-01-2.yaml")
    git(copy, "checkout", "--ours", NAME)
    assert copy.findings() == []
    assert {row["by"]: row["revision"] for row in log(copy)} == {"ours": NAME, "theirs": "2047-03-01-2.yaml"}
    assert copy.withdraw("2047-03-01-2.yaml").status == 0
    assert (copy.findings(), copy.value(FEE), copy.value(LIMIT)) == ([], "11", "500")
