"""withdraw."""

import shutil

import pytest

import kisoku
from copies import FEE, LIMIT, adding, contents, edit
from kisoku.api import record
from support import proposal, run, write

NAME = "2047-03-01.yaml"


def test_a_withdrawn_revision_is_out_of_force_and_keeps_its_text_and_history(copy):
    copy.adopt(FEE, 10, 11)
    text = (copy.folder / NAME).read_bytes()
    assert copy.withdraw(NAME, "--by", "officer").status == 0
    assert (copy.value(FEE), copy.findings()) == ("10", [])
    assert (copy.folder / "withdrawn" / NAME).read_bytes() == text
    assert record.find_revision(NAME, copy.folder).document.text == text.decode()
    adopted, withdrawn = record.log(copy.folder)
    assert (adopted.can_withdraw, withdrawn.action, withdrawn.revision) == (False, "withdraw", NAME)
    assert (withdrawn.title, withdrawn.by, withdrawn.why) == (adopted.title, "officer", "A mistake")
    books = kisoku.load(copy.folder)
    assert [len(books.history(path).notices) for path in ("", "tea-futures", FEE, LIMIT)] == [1, 1, 1, 0]


def test_it_can_be_adopted_again_under_a_new_name(copy):
    copy.adopt(FEE, 10, 11)
    copy.withdraw(NAME)
    assert copy.run("adopt", copy.folder / "withdrawn" / NAME).status == 0
    assert (copy.value(FEE), copy.findings()) == ("11", [])
    assert copy.withdraw(NAME).status == 2
    assert copy.withdraw("2047-03-01-2.yaml").status == 0
    assert [row.revision for row in record.log(copy.folder)] == [NAME] * 2 + ["2047-03-01-2.yaml"] * 2
    assert (copy.value(FEE), copy.findings()) == ("10", [])


@pytest.mark.parametrize(
    ("day", "later"),
    [
        ("2047-06-03", f"- {{rule: {FEE}, was: 11, now: 10, cite: Rule 6}}"),
        ("2047-03-01", f"- {{rule: {FEE}, was: 11, now: 12, cite: Rule 6}}"),
        ("2047-06-03", "- {add: tea-futures.total, now: fee + deposit, cite: Rule 6}"),
        ("2047-06-03", "- {repeal: tea-futures.deposit, cite: Rule 6}"),
        ("2047-02-01", "- {postpone: 2047-03-01, to: 2047-04-01, cite: Notice 1}"),
    ],
)
def test_a_revision_that_another_depends_on_is_refused_and_the_other_named(copy, day, later):
    first = copy.propose(FEE, 10, 11)
    write(first, first.read_text() + "  - {add: tea-futures.deposit, now: 5, cite: Rule 5}\n")
    record.adopt(first, copy.folder)
    second, _ = record.adopt(proposal(copy.place, later, day), copy.folder)
    copy.adopt(LIMIT, 500, 600, "2047-09-02")
    before = contents(copy.folder)
    with pytest.raises(record.Refused) as refusal:
        record.withdraw(NAME, copy.folder, why="A mistake")
    assert [each.split()[0] for each in refusal.value.message.parameters["dependents"]] == [second.name]
    assert (copy.withdraw(NAME).status, contents(copy.folder)) == (1, before)
    assert [copy.withdraw(name).status for name in (second.name, NAME)] == [0, 0]
    assert (copy.value(FEE), copy.value(LIMIT)) == ("10", "600")


@pytest.mark.parametrize("typed", ["2047-03-01", "２０４７-０３-０１.yaml", "rules\\2047-03-01.yaml"])
def test_a_revision_is_named_as_people_type_it(copy, monkeypatch, typed):
    monkeypatch.chdir(copy.place)
    copy.adopt(FEE, 10, 11)
    assert (copy.withdraw(typed).status, copy.value(FEE)) == (0, "10")


@pytest.mark.parametrize(
    ("typed", "why", "code"),
    [
        ("2047-03-01", "Why", "log.which-revision"),
        ("2047-03-02.yaml", "Why", "log.no-revision"),
        ("../tea-futures.fee-11.yaml", "Why", "log.no-revision"),
        ("", "Why", "log.no-revision"),
        ("2030-01-01/tea.yaml", "Why", "log.withdraw-shipped"),
        (NAME, " ", "log.no-reason"),
    ],
)
def test_a_wrong_request_changes_nothing(copy, typed, why, code):
    copy.adopt(FEE, 10, 11)
    copy.adopt(LIMIT, 500, 600)
    before = contents(copy.place)
    with pytest.raises(kisoku.KisokuError) as error:
        record.withdraw(typed, copy.folder, why=why)
    assert (error.value.message.code, contents(copy.place)) == (code, before)
    assert run("withdraw", NAME, "--why", "Why").status == 2


def test_a_revision_from_before_the_log_can_be_withdrawn(copy):
    write(copy.folder / NAME, adding("2047-03-01", "tea-futures.deposit", 5))
    assert copy.withdraw(NAME).status == 0
    assert [(row.action, row.title) for row in record.log(copy.folder)] == [
        ("withdraw", "Adds tea-futures.deposit")
    ]
    assert (copy.value("tea-futures.deposit"), copy.findings()) == ("", [])


@pytest.mark.parametrize("alter", [lambda file: file.unlink(), lambda file: write(file, "title: [")])
def test_withdrawing_settles_a_revision_that_was_deleted_or_spoilt(copy, alter):
    copy.adopt(FEE, 10, 11)
    alter(copy.folder / NAME)
    assert (copy.withdraw(NAME).status, copy.findings()) == (0, [])


def test_nothing_is_withdrawn_while_errors_could_hide_what_depends_on_it(copy):
    copy.adopt(FEE, 10, 11)
    copy.adopt(FEE, 11, 12, "2047-06-03")
    edit(copy.folder / "2047-06-03.yaml", "title: ", "title: [")
    assert [copy.withdraw(name).status for name in (NAME, "2047-06-03.yaml", NAME)] == [1, 0, 0]


@pytest.mark.parametrize(
    ("alter", "code"),
    [
        (lambda kept: edit(kept, "now: 11", "now: 12"), "withdrawn-edited"),
        (lambda kept: kept.unlink(), "withdrawn-deleted"),
        (lambda kept: shutil.move(kept, kept.parents[1]), "returned"),
    ],
)
def test_a_withdrawn_text_is_watched_too(copy, alter, code):
    copy.adopt(FEE, 10, 11)
    copy.withdraw(NAME)
    alter(copy.folder / "withdrawn" / NAME)
    assert copy.findings() == [f"history-altered.{code}"]


def test_a_dry_run_only_checks(copy):
    copy.adopt(FEE, 10, 11)
    before = contents(copy.folder)
    assert record.withdraw(NAME, copy.folder, dry_run=True).title == "An invented amendment"
    assert contents(copy.folder) == before


def test_answers_about_the_past_say_what_a_withdrawal_took_from_them(copy):
    for name in ("exchange", "tea"):
        edit(copy.folder / f"2030-01-01/{name}.yaml", "as_of: 2030", "as_of: 2020")
    (copy.folder / "2030-01-01").rename(copy.folder / "2020-01-01")
    file = copy.propose(FEE, 10, 11, "2021-03-01")
    edit(file, "changes:", "published: 2021-02-01\nchanges:")
    record.adopt(file, copy.folder)
    notices = record.withdraw("2021-03-01.yaml", copy.folder, why="A mistake").notices
    assert [each.code for each in notices] == ["log.was-in-force"]
    known = (kisoku.load(copy.folder, known_on=day) for day in ("2021-01-31", "2021-02-01", "2199-01-01"))
    assert ["log.known-then" in [each.code for each in books.left_out] for books in known] == [
        False,
        True,
        False,
    ]
