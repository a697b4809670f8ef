"""A reader says what it leaves out. Every figure is invented."""

import io
import struct
import zipfile
from datetime import date, timedelta

import pytest
from openpyxl import load_workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from file_samples import source, workbook, zipped
from kisoku.readers.settlement import read_settlement
from support import rows, run

CLEAN = "date,close\n2026-02-02,700\n2026-02-04,710\n"
TICKS = "eval", "nikkei225-options.tick_size", "--on", "2026-02-16", "--input"
ACTIONS = "date,underlying,action,ratio\n"


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def save(content, name="data.csv"):
        (tmp_path / name).write_bytes(source(content).data)
        return name

    return save


def closes(*arguments):
    return [tuple(row.values()) for row in rows("closes", *arguments)]


def changed(change, **sheets):
    """A workbook, saved again after a change to it."""
    book = load_workbook(io.BytesIO(workbook(**sheets)))
    change(book)
    book.save(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    "value",
    [
        *("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#GETTING_DATA", "#SPILL!"),
        *(
            "#CALC!",
            "#ERROR!",
            "#WERT!",
            "#¡REF!",
            "#NV",
            "#N/D",
            "#ЗНАЧ!",
            "#N/A Invalid Security",
            "Err:502",
        ),
    ],
)
@pytest.mark.parametrize("row", ["2026-02-03,9980,{}", "{},9980,705", "2026-02-03,{},705"])
def test_a_row_with_an_error_value(saved, value, row):
    ran = run("closes", saved(f"date,code,close\n2026-02-02,9980,700\n{row.format(value)}\n"))
    assert (ran.status, ran.out.splitlines()[-1]) == (0, "1 close from 2026-02-02 to 2026-02-02.")
    assert "error value is left out: line 3" in ran.err and value in ran.err


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CLEAN + "2026-02-03,\n2026-02-05,休場\n", "no close is left out: line 4 (2026-02-03), line 5"),
        (CLEAN.replace("\n", "\n#REF!,#REF!\n", 1), "error value is left out: line 2"),
        (CLEAN + "# 2026-02-03,705\n", "without a date, is left out: line 4"),
        (CLEAN + ",2026-02-03,705\n", "without a date, is left out: line 4"),
        ("2026-01-30,690\n" + CLEAN, "above the table is left out: line 1"),
        ("date,code,close\n2026-02-02,9980,700\n2026-02-02,9981,-\n", "no close at all for: 9981"),
    ],
)
def test_rows_of_closes(saved, content, note):
    ran = run("closes", saved(content))
    assert ran.status == 0 and note in ran.err


def test_titles_and_footnotes_need_no_note(saved):
    assert run("closes", saved(f"Closes of 2026\n{CLEAN}Invented for 1 test\n")).err == ""


def test_sheets_that_are_not_read(saved):
    table = [["date", "close"], [date(2026, 2, 2), 700]]
    sheets = {"Now": table, "Sums": [["all", 9]], "Old": [table[0], [date(2026, 1, 30), 690]]}
    file = saved(changed(lambda book: setattr(book["Old"], "sheet_state", "hidden"), **sheets))
    notes = run("closes", file).err
    assert "with figures is not read: 'Sums'" in notes and "hidden sheet is not read: 'Old'" in notes
    assert closes(file, "--sheet", "Old") == [("2026-01-30", "", "690")]
    sheets["Now"] = [["Nothing here"]]
    file = saved(changed(lambda book: setattr(book["Old"], "sheet_state", "hidden"), **sheets))
    assert "hidden sheet is not read: 'Old'" in run("closes", file).err


def test_formulas_with_no_saved_value(saved):
    lines = [
        ["date", "close", "change"],
        [date(2026, 2, 2), 700, "=1"],
        [date(2026, 2, 3), "=B2"],
        ["=A3+1", 9],
    ]
    ran = run("closes", saved(workbook(A=lines)))
    assert "no saved value, so they could not be read: B3, A4." in ran.err and "1 close from" in ran.out
    ran = run("closes", saved(workbook(A=[lines[0], lines[2]])))
    assert ran.status == 2 and "B2" in ran.err
    found = rows(*TICKS, saved(workbook(A=[["price"], [50], ["=A2*9"], [400]])), status=1)
    assert [row["value"] for row in found] == ["1", "", "5"]
    assert "the formula in A3 has no saved value" in found[1]["error"]
    actions = saved(workbook(A=[ACTIONS.strip().split(","), ["=1", "=2", "=3", "=4"]]), "actions.xlsx")
    assert "A2, B2, C2, D2" in run("closes", saved(CLEAN), "--actions", actions).err


def test_formulas_with_a_saved_value_are_read(saved):
    lines = [["price", "note"], ["=25*2", '=""']]
    with zipfile.ZipFile(io.BytesIO(workbook(A=lines))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = parts["xl/worksheets/sheet1.xml"].replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
    sheet = sheet.replace(b"<v></v>", b"<v>50</v>", 1).replace(b'r="B2"', b'r="B2" t="str"')
    ran = run(*TICKS, saved(zipped(parts | {"xl/worksheets/sheet1.xml": sheet})), "--format", "csv")
    assert (ran.out.splitlines()[1], ran.err) == ("50,,1,", "")


def test_serial_dates_count_from_the_workbooks_own_first_day(saved):
    serial = (date(2026, 2, 2) - date(1904, 1, 1)).days
    lines = [["date", "close"], [serial, 700], [date(2026, 2, 3), 705]]
    file = saved(changed(lambda book: setattr(book, "epoch", CALENDAR_MAC_1904), A=lines))
    assert [row[0] for row in closes(file)] == ["2026-02-02", "2026-02-03"]


def test_rows_of_inputs(saved):
    ran = run(*TICKS, saved("old,7\nprice,note\n#REF!,a\n50,b\n"), "--close-column", "price")
    assert ran.status == 1 and "error value" in ran.words
    assert "above the table is left out: line 1" in ran.err and "--close-column is not used" in ran.err


@pytest.mark.parametrize("row", ["# 2026-02-03,9980,split,2", "later,998A,merger,"])
def test_rows_of_actions(saved, row):
    actions = saved(f"{ACTIONS}2026-01-05,9981,split,2\n{row}\n", "actions.csv")
    assert "is left out: line 3" in run("closes", saved(CLEAN), "--actions", actions).err


def test_a_header_alone_is_pointed_out(saved):
    assert "lists no action" in run("closes", saved(CLEAN), "--actions", saved(ACTIONS, "actions.csv")).err
    assert "no row under its header" in run(*TICKS, saved("price\n")).err


def test_a_first_action_without_a_date_is_not_taken_for_a_header(saved):
    ran = run("closes", saved(CLEAN), "--actions", saved(f"{ACTIONS}TBD,998A,split,2-for-1\n", "actions.csv"))
    assert ran.status == 2 and "line 2: the action has no date" in ran.err


def test_rows_of_a_settlement_file():
    header = (
        "Issue Name,Contract Month,Strike Price,Settlement Price,Underlying Price,Days until Maturity,Name"
    )
    text = f"{header}\nFUT_225_260611,202606,,41300,41250.5,87,A\n,,,41300,41250.5,178,A\n"
    read_settlement(source(text), notes := [])
    assert notes == ["data.csv: a row without an issue name and a contract month is left out: line 3."]


def as_float32(price):
    return repr(struct.unpack("f", struct.pack("f", price))[0])


@pytest.mark.parametrize(
    ("content", "warned"),
    [
        ("date,close\n2026-02-02,1733.4286\n", True),
        ("date,code,close\n2026-02-02,9980,1733.43\n", True),
        (f"date,code,close\n2026-02-02,9980,{as_float32(1733.4)}\n", False),
        (f"date,close\n2026-02-02,{as_float32(39123.47)}\n", False),
        ("Date,Code,AdjO,AdjC\n2026-02-02,99800,690,700\n", True),
        ("日付,調整後株価\n2026-02-02,700\n", True),
        ("Date,Code,C,AdjC\n2026-02-02,99800,700,350\n", False),
    ],
)
def test_adjusted_closes(saved, content, warned):
    ran = run("closes", saved(content))
    assert (ran.status, "adjusted" in ran.err) == (0, warned)


def test_an_adjusted_column_that_is_asked_for(saved):
    file = saved("Date,Close,Adj Close\n2026-02-02,700,650\n")
    assert "adjusted" in run("closes", file, "--close-column", "Adj Close").err


@pytest.mark.parametrize(("out_by", "week"), [(-1, "Sunday to Thursday"), (1, "Tuesday to Saturday")])
def test_dates_that_are_a_day_out(saved, out_by, week):
    days = [date(2026, 6, day) for day in (1, 2, 3, 4, 5, 8, 9, 10)]
    file = saved("date,close\n" + "".join(f"{day + timedelta(out_by)},{3000 + day.day}\n" for day in days))
    for command in (("closes", file), ("strikes", "topix-options", "--on", "2026-06-09", "--closes", file)):
        ran = run(*command)
        assert (ran.status, ran.out) == (2, "")
        assert f"dates run {week}" in ran.err and f"--shift-days {-out_by}" in ran.err
    right = [(str(day), "", str(3000 + day.day)) for day in days]
    assert closes(file, "--shift-days", -out_by) == right
    assert "closed is left out" in run("closes", file, "--shift-days", "0").err
    sound = saved("date,close\n2026-06-12,3012\n2026-06-15,3015\n", "sound.csv")
    assert closes(file, sound, "--shift-days", -out_by)[-2:] == closes(sound)


def test_one_stray_sunday_is_not_a_shift(saved):
    file = saved("date,close\n" + "".join(f"2026-06-{day:02},3000\n" for day in (1, 2, 3, 4, 5, 7, 8, 9)))
    assert len(closes(file)) == 7


@pytest.mark.parametrize(
    "content",
    [
        "Date,Code,O,H,L,C,Vo\n2026-02-02,99800,1,2,3,700,4\n2026-02-02,998A0,1,2,3,90,4\n",
        "Ticker,9980.T,9980.T,998A.T,998A.T\nPrice,Open,Close,Open,Close\nDate,,,,\n2026-02-02,1,700,2,90\n",
        "Date,9980.T,998A.T\n2026-02-02,700,90\n",
        ",9980,998A\n2026-02-02,700,90\n",
        "日付,9980 終値,9980 出来高,998A 終値,998A 出来高\n2026-02-02,700,5,90,6\n",
        workbook(
            A=[["Price", "Close", None], ["Ticker", 9980, "998A"], ["2026-02-02", 700, 90]], merged=("B1:C1",)
        ),
    ],
    ids=range(6),
)
def test_layouts_of_two_securities(saved, content):
    assert closes(saved(content)) == [("2026-02-02", "9980", "700"), ("2026-02-02", "998A", "90")]


def test_a_third_column_is_not_a_close_for_being_called_c(saved):
    assert "--close-column" in run("closes", saved("date,a,b,c\n2026-02-02,1,2,3\n")).err


@pytest.mark.parametrize(
    "content",
    [
        ',"North Day Foods","South Price Rail"\nMay-25,12.5,12.5\nApr-25,12.5,12.5\n',
        "Each date and close here is invented\nand none of them should be used\n",
        "name,staff\nNorth,12\n",
    ],
)
def test_a_file_of_something_else(saved, content):
    assert "has no table of closes" in run("closes", saved(content)).err


def test_columns_separated_by_spaces_are_still_read(saved):
    assert len(closes(saved(CLEAN.replace(",", "  ")))) == 2
