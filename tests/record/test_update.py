"""update, and the notice for a copy that is behind."""

import io
import shutil
import subprocess
import zipfile

import pytest

import kisoku
from copies import FEE, LIMIT, adding, contents, edit
from kisoku.api import record
from kisoku.checks.loading import read_files
from kisoku.rulebook.copy import origin
from kisoku.rulebook.copy.fingerprints import fingerprint
from support import ROOT, change, proposal, rows, run, write

TEA, DEPOSIT = "2030-01-01/tea.yaml", "tea-futures.deposit"
RELEASE_COMMITS = {1: "39ada2c01a784cdde8c84e994443c103788a5395"}


def done(copy, **asked):
    return {each.file: each.change for each in record.update(copy.folder, **asked).files}


def notices(folder):
    return [each.code for each in kisoku.load(folder).notices]


def is_sound(copy):
    return (list(kisoku.validate(rulebooks=copy.folder)), notices(copy.folder)) == ([], [])


def test_a_new_copy_has_nothing_to_update(copy):
    before = contents(copy.folder)
    assert (copy.update().status, contents(copy.folder), notices(copy.folder)) == (0, before, [])


def test_a_copy_that_is_behind_earns_a_notice_and_no_warning(copy):
    edit(copy.shipped / TEA, "fee: 10", "fee: 20")
    assert notices(copy.folder) == ["update.behind"]
    ran = copy.run("validate", "--strict")
    assert (ran.status, "kisoku update" in ran.err, copy.value(FEE)) == (0, True, "10")


def test_an_update_shows_and_makes_the_changes_and_keeps_adoptions(copy):
    copy.adopt(LIMIT, 500, 600)
    write(copy.folder / "notes/mine.txt", "mine")
    edit(copy.shipped / TEA, "fee: 10", "fee: 20")
    write(copy.shipped / "2031-01-06/deposit.yaml", adding("2031-01-06", DEPOSIT, 5))
    before = contents(copy.folder)
    shown = [list(row.values())[:6] for row in rows("update", copy.folder, "--dry-run")]
    assert contents(copy.folder) == before
    assert shown == [
        ["file", "replaced", TEA, "", "", ""],
        ["file", "added", "2031-01-06/deposit.yaml", "", "", ""],
        ["rule", "changed", FEE, "10", "20", "2030-01-01"],
        ["rule", "added", DEPOSIT, "", "5", "2031-01-06"],
    ]
    assert copy.update("--by", "officer", "--why", "New release").status == 0
    assert [copy.value(rule) for rule in (FEE, LIMIT, DEPOSIT)] == ["20", "600", "5"]
    assert is_sound(copy) and (copy.folder / "notes/mine.txt").exists()
    last = record.log(copy.folder)[-1]
    assert (last.action, last.by, last.why) == ("update", "officer", "New release")
    assert not record.update(copy.folder).is_needed


def test_a_correction_of_a_date_is_shown_with_the_days_that_it_changes(copy):
    file = proposal(copy.shipped, change(FEE, 10, 11), "2031-02-03", "2031-02-03.yaml")
    copy.update()
    file.unlink()
    proposal(copy.shipped, change(FEE, 10, 11), "2031-01-06", "2031-01-06.yaml")
    changed = [row for row in rows("update", copy.folder) if row["kind"] == "rule"]
    assert [list(row.values())[2:7] for row in changed] == [[FEE, "10", "11", "2031-01-06", "2031-02-02"]]


def test_files_that_are_no_longer_shipped_go_and_moved_ones_move(copy):
    write(copy.shipped / "2031-01-06/deposit.yaml", adding("2031-01-06", DEPOSIT, 5))
    copy.update()
    shutil.rmtree(copy.shipped / "2031-01-06")
    (copy.shipped / TEA).rename(copy.shipped / "2030-01-01/futures.yaml")
    assert done(copy) == {
        "2030-01-01/futures.yaml": "added",
        TEA: "removed",
        "2031-01-06/deposit.yaml": "removed",
    }
    assert is_sound(copy) and not (copy.folder / "2031-01-06").exists()


def test_an_edited_file_stands_for_the_same_file_under_its_new_name(copy):
    edit(copy.folder / TEA, "limit: 500", "limit: 700")
    (copy.shipped / TEA).rename(renamed := copy.shipped / "2030-01-01/futures.yaml")
    assert done(copy) == {TEA: "kept"}
    edit(renamed, "fee: 10", "fee: 20")
    assert done(copy, merge=True) == {TEA: "merged"}
    assert (copy.value(FEE), copy.value(LIMIT)) == ("20", "700")


def test_a_file_that_the_user_moved_is_updated_where_it_is(copy):
    (copy.folder / TEA).rename(copy.folder / "2030-01-01/茶.yaml")
    edit(copy.shipped / TEA, "fee: 10", "fee: 20")
    assert (done(copy), copy.value(FEE), is_sound(copy)) == ({"2030-01-01/茶.yaml": "replaced"}, "20", True)


def test_a_deleted_file_stays_deleted_until_it_is_restored(copy):
    write(copy.shipped / "2031-01-06.yaml", adding("2031-01-06", DEPOSIT, 5))
    copy.update()
    (copy.folder / "2031-01-06.yaml").unlink()
    edit(copy.shipped / "2031-01-06.yaml", "now: 5", "now: 6")
    assert (done(copy), copy.value(DEPOSIT)) == ({"2031-01-06.yaml": "kept"}, "")
    assert (copy.update("--restore", "2031-01-06.yaml").status, copy.value(DEPOSIT)) == (0, "6")
    assert copy.update("--restore", "../shipped").status == 2


def test_an_edited_file_is_kept_and_said_to_lack_a_correction_until_it_is_merged(copy):
    edit(copy.folder / TEA, "limit: 500", "limit: 700  # ours")
    edit(copy.shipped / TEA, "fee: 10", "fee: 20")
    mine = (copy.folder / TEA).read_bytes()
    for _ in range(2):
        assert [each.code for each in record.update(copy.folder).notices] == ["update.lacks-can-merge"]
    assert ((copy.folder / TEA).read_bytes(), is_sound(copy)) == (mine, True)
    assert copy.update("--merge").status == 0
    assert (copy.folder / TEA).read_bytes() == mine.replace(b"fee: 10", b"fee: 20")


def test_an_edited_file_is_merged_where_the_update_needs_its_changes(copy):
    edit(copy.folder / TEA, "limit: 500", "limit: 700")
    edit(copy.shipped / TEA, "fee: 10", "fee: 10\n    deposit: 5")
    proposal(copy.shipped, change(DEPOSIT, 5, 6), "2031-01-06", "2031-01-06.yaml")
    assert done(copy) == {TEA: "merged", "2031-01-06.yaml": "added"}
    assert (copy.value(LIMIT), copy.value(DEPOSIT)) == ("700", "6")


@pytest.mark.parametrize("mine", ["fee: 15", "# fee: 10", "fee: 10\n    deposit: 1"])
def test_edits_of_the_same_lines_are_never_merged_and_restoring_sets_them_aside(copy, mine):
    edit(copy.folder / TEA, "fee: 10", mine)
    edit(copy.shipped / TEA, "fee: 10", "fee: 20")
    text = (copy.folder / TEA).read_bytes()
    assert (done(copy, merge=True), (copy.folder / TEA).read_bytes()) == ({TEA: "kept"}, text)
    assert (done(copy, restore=[TEA]), copy.value(FEE)) == ({TEA: "restored"}, "20")
    assert (copy.folder / "set-aside" / TEA).read_bytes() == text


def test_an_adoption_keeps_its_name_when_a_shipped_file_takes_it(copy):
    copy.adopt(LIMIT, 500, 600)
    write(copy.shipped / "2047-03-01.yaml", adding("2047-03-01", DEPOSIT, 5))
    assert done(copy) == {"2047-03-01-2.yaml": "added"}
    edit(copy.shipped / "2047-03-01.yaml", "now: 5", "now: 6")
    assert done(copy) == {"2047-03-01-2.yaml": "replaced"}
    copy.adopt(DEPOSIT, 6, 7)
    assert (copy.value(LIMIT), copy.value(DEPOSIT), is_sound(copy)) == ("600", "7", True)
    assert [copy.withdraw(name).status for name in ("2047-03-01-2.yaml", "2047-03-01.yaml")] == [2, 0]


@pytest.mark.parametrize("day", ["2047-02-01", "2047-03-01", "2047-04-01"])
def test_an_adoption_that_is_now_shipped_stops_the_update_until_it_is_withdrawn(copy, day):
    copy.adopt(FEE, 10, 11)
    proposal(copy.shipped, change(FEE, 10, 11), day, f"{day}.yaml")
    before = contents(copy.folder)
    with pytest.raises(record.Refused) as refusal:
        record.update(copy.folder)
    assert "your own 2047-03-01.yaml" in refusal.value.message.fix
    assert (copy.update().status, contents(copy.folder)) == (1, before)
    assert (copy.withdraw("2047-03-01.yaml").status, copy.update().status) == (0, 0)
    assert (copy.value(FEE), is_sound(copy)) == ("11", True)


def test_errors_that_are_there_already_stop_an_update_unless_it_fixes_them(copy):
    proposal(copy.folder, change(FEE, 20, 30), name="2047-03-01.yaml")
    edit(copy.shipped / TEA, "fee: 10", "fee: 15")
    with pytest.raises(record.Refused) as refusal:
        record.update(copy.folder)
    assert refusal.value.message.code == "update.faulty-already"
    edit(copy.shipped / TEA, "fee: 15", "fee: 20")
    assert (copy.update().status, copy.value(FEE)) == (0, "30")


def test_an_older_kisoku_does_not_take_a_copy_back(copy):
    edit(copy.folder / "shipped.txt", "\nrelease ", "\nrelease 9")
    edit(copy.shipped / TEA, "fee: 10", "fee: 9")
    assert (notices(copy.folder), copy.update().status, copy.value(FEE)) == ([], 2, "10")


def test_another_exchange_is_neither_behind_nor_updated(tmp_path):
    folder = shutil.copytree(ROOT / "tests/exchanges/fjord", tmp_path / "fjord")
    assert (notices(folder), run("update", folder).status) == ([], 2)


def test_a_plain_copy_of_todays_rulebooks_is_not_behind(my_rules):
    (my_rules / "shipped.txt").unlink()
    assert (notices(my_rules), record.update(my_rules).is_needed) == ([], False)


def test_init_copies_every_shipped_file_and_each_is_a_revision(my_rules):
    """An update is tried out on the revisions alone, so a new kind of shipped file needs a look at it."""
    shipped = contents(ROOT / "rulebooks/ose").keys()
    assert shipped <= contents(my_rules).keys()
    assert shipped == read_files(my_rules, ()).by_name.keys()


def test_the_releases_are_numbered_in_order():
    files = sorted(origin.RELEASES.iterdir(), key=lambda file: int(file.stem))
    assert [each.release for each in origin.releases()] == [*range(1, len(files) + 1)]


@pytest.mark.parametrize(("number", "commit"), RELEASE_COMMITS.items())
def test_a_copy_of_a_release_becomes_what_ships_today(tmp_path, my_rules, number, commit):
    command = ["git", "-C", ROOT, "archive", "--format=zip", commit, "rulebooks/ose", "schemas"]
    archive = shutil.which("git") and subprocess.run(command, capture_output=True).stdout
    if not archive:
        pytest.skip("needs the repository's history")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(tmp_path)
    old = tmp_path / "rulebooks/ose"
    (tmp_path / "schemas").rename(old / "schemas")
    listed = {name: each.fingerprint for name, each in origin.releases()[number - 1].files.items()}
    assert {name: fingerprint(data.decode()) for name, data in contents(old).items()} == listed
    assert notices(old) == ["update.behind"]
    # The user has a revision of their own, and a comment in every file.
    write(old / "2047-03-01.yaml", mine := adding("2047-03-01", "topix-futures.fee", 5))
    for name in (name for name in listed if name.endswith(".yaml") and (my_rules / name).exists()):
        write(old / name, (old / name).read_text(encoding="utf-8") + "# Checked\n")
    write(old / "shipped.txt", "Not Kisoku's list")
    assert run("update", old, "--merge").status == 0
    assert (old / "set-aside/shipped.txt").read_text(encoding="utf-8") == "Not Kisoku's list"
    assert (notices(old), (old / "2047-03-01.yaml").read_text(encoding="utf-8")) == ([], mine)

    def prints(folder):
        texts = {
            name: data.decode() for name, data in contents(folder).items() if name.endswith(("yaml", "json"))
        }
        return {name: fingerprint(text.replace("# Checked\n", "")) for name, text in texts.items()}

    assert prints(old) == prints(my_rules) | {"2047-03-01.yaml": fingerprint(mine)}
