"""Files of corporate actions and of a rule's inputs. Every figure is invented."""

from datetime import date, time
from decimal import Decimal

import pytest

import kisoku
from file_samples import source, workbook
from kisoku.api.data_files import read_market
from kisoku.errors import KisokuError
from kisoku.market.data import CorporateAction
from kisoku.readers.actions import read_actions
from kisoku.readers.input_rows import read_input_rows
from kisoku.readers.read_options import ReadOptions

HEADER = "date,underlying,action,ratio\n"
TYPES = {
    "price": "number",
    "rate": "percentage",
    "day": "date",
    "month": "month",
    "at": "time",
    "late": "yes/no",
}


def action(*figures):
    return [CorporateAction(date(2026, 3, 30), "9990", *map(Decimal, figures))]


@pytest.mark.parametrize(
    ("written", "figures"),
    [
        *[(f"split,{ratio}", (1, 4)) for ratio in ("4", "1:4", "01:04:00", "4-for-1", "1株→4株")],
        *[(f"Reverse split,{ratio}", (10, 1)) for ratio in ("10", "0.1", "10:1", "1-for-10")],
        *[(f"{name},0.96", ("0.96", 1)) for name in ("Spin-off", "スピンオフ", "ﾊﾟｰｼｬﾙｽﾋﾟﾝｵﾌ")],
        ("trading_unit,1000 to 100", (1, 1, 1000, 100)),
        ("併合,10\n2026-03-30,9990,trading_unit,1000:100", (10, 1, 1000, 100)),
    ],
)
def test_spellings_of_an_action(written, figures):
    assert read_actions(source(f"{HEADER}2026-03-30,9990,{written}\n")) == action(*figures)


def test_an_ex_date_with_a_time_zone_is_a_day_of_the_exchange():
    """15:00 UTC on the 29th is midnight in Japan, at the start of the 30th."""
    closes = source("date,code,close\n2026-03-27,9990,4000\n2026-03-30,9990,1000\n")
    data = read_market(kisoku.load().exchange, closes, source(f"{HEADER}2026-03-29T15:00:00Z,9990,split,4\n"))
    assert data.actions == action(1, 4)


@pytest.mark.parametrize(("ratio", "codes"), [("100", ["actions.unit-as-ratio"]), ("1000 to 100", [])])
def test_a_trading_unit_that_is_one_number_gets_a_note(ratio, codes):
    read_actions(source(f"{HEADER}2026-03-30,9990,trading_unit,{ratio}\n"), notes=(notes := []))
    assert [each.parameters["note"].code for each in notes] == codes


def test_the_ex_date_is_chosen_among_other_dates():
    content = "基準日;権利落ち日;コード;種別;比率\n2026/3/31;2026/3/30;9990;株式分割;1,5\n出所: 架空\n"
    assert read_actions(source(content.encode("cp932"))) == action(1, "1.5")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + "2026-03-30,9990,merger,2", "line 2: 'merger' is not an action"),
        (HEADER + "2026-03-30,9990,split,4:1", "line 2: .* leaves fewer shares"),
        (HEADER + "2026-03-30,9990,split,0", "line 2: .* above zero"),
        (HEADER + "2026-03-30,,split,2", "line 2: the underlying is missing"),
        (HEADER + "2026-03-30,9990,split,2\n" * 2, "line 3: line 2 already has a split"),
        (HEADER + "2026-02-30,ABC,split,1:4", "line 2: '2026-02-30' is not a date"),
        (HEADER + "TBD,9990,splt,1:4", "line 2: 'splt' is not an action"),
        (f"record {HEADER}2026-03-31,9990,split,2", "no column for the ex-date"),
        ("基準日,コード,種別,比率\n2026-03-31,9990,分割,2", "no column for the ex-date"),
    ],
)
def test_a_faulty_action_is_never_skipped(content, message):
    with pytest.raises(KisokuError, match=message):
        read_actions(source(content))


@pytest.mark.parametrize(
    "content",
    [
        "Cases\n\nID;Price (JPY);RATE;Day;Month;At;Late\na;1.250,50;4,5%;13.03.2026;Mrz 26;15:15:00;WAHR\n",
        workbook(
            A=[
                ["Cases"],
                [],
                ["ID", *TYPES],
                ["a", 1250.5, "4.5%", date(2026, 3, 13), date(2026, 3, 1), time(15, 15), True],
            ]
        ),
    ],
    ids=["German CSV", "xlsx"],
)
def test_inputs_come_in_one_spelling_and_other_columns_are_kept(content):
    table = read_input_rows(source(content), TYPES)
    (row,) = table.rows
    assert (table.columns, row.line, row.cells[0], row.problem) == (["ID", *TYPES], 4, "a", None)
    assert list(row.inputs.values()) == ["1250.5", "4.5%", "2026-03-13", "2026-03", "15:15", "yes"]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ("price;note\n1.250;a\n", "--decimal-mark"),
        ("price\n1.250\n", "--decimal-mark"),
        ("price;note\n1,5;a\n2.5;b\n3.5;c\n", "--decimal-mark"),
        ("day\n03/04/2026\n", "--date-order"),
        ("price,note\n1,250,a\n", "3 cells where 2"),
    ],
)
def test_a_doubtful_row_carries_its_problem(content, problem):
    assert problem in read_input_rows(source(content), TYPES).rows[0].problem


def test_quotes_or_a_flag_settle_a_single_column():
    assert read_input_rows(source('price\n"1,250"\n'), TYPES).rows[0].inputs == {"price": "1250"}
    table = read_input_rows(source("price\n1.250\n"), TYPES, ReadOptions(decimal_mark="comma"))
    assert table.rows[0].inputs == {"price": "1250"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"cost\n5\n", "Give the columns these headings: price, rate"),
        (b"price,Price\n5,6\n", "more than one column for 'price'"),
        ("price,note\n5,Заметка\n".encode("cp1251"), "line 2: .*--encoding"),
    ],
)
def test_an_unusable_file_of_inputs(content, message):
    with pytest.raises(KisokuError, match=message):
        read_input_rows(source(content), TYPES)
