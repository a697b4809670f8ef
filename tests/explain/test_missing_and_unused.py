"""An answer says which inputs had no effect, and does not deny what the sources only leave out."""

import pytest

import kisoku
from support import ROOT, run, write

DAY = "2026-02-16"


@pytest.fixture(scope="module")
def books():
    return kisoku.load()


def test_an_unused_input_gets_a_note_and_the_same_answer():
    ask = "eval", "topix-options.tick_size", "price=10", "--on", DAY
    plain, more = run(*ask), run(*ask, "trading_unit=100")
    assert (more.status, more.out) == (0, plain.out) == (0, "0.1\n")
    assert "trading_unit had no effect" in more.words and "no effect" not in plain.words


@pytest.mark.parametrize(
    ("rule", "inputs", "unused"),
    [
        ("topix-options.tick_size", {"price": 10, "trading_unit": 100}, [["trading_unit"]]),
        ("securities-options.tick_size", {"price": 3000, "trading_unit": 100}, []),  # lower prices use it
        ("nikkei225-mini-options.contracts.last_trading_day", {"nominal_date": "2026-02-20"}, []),
    ],
)
def test_only_an_input_that_cannot_matter_is_called_unused(books, rule, inputs, unused):
    notices = books.answer(rule, inputs, on=DAY).notices
    assert [each.parameters["names"] for each in notices if each.code == "explain.unused"] == unused


def test_an_unused_column_gets_a_note_and_a_remark_does_not(tmp_path):
    file = write(tmp_path / "prices.csv", "price,Trading Unit,memo\n10,100,mine\n")
    ran = run("eval", "topix-options.tick_size", "--input", file, "--on", DAY)
    assert ran.status == 0
    assert "The column Trading Unit of" in ran.words and "memo" not in ran.err


@pytest.mark.parametrize("question", ["evaluate", "show", "history"])
@pytest.mark.parametrize("rule", ["tick_size", "sessions", "position_limit"])
def test_a_rule_that_only_other_products_have_is_not_on_record(books, question, rule):
    with pytest.raises(kisoku.NotOnRecord):
        getattr(books, question)(f"nikkei-total-return-futures.{rule}")


def test_a_mistyped_rule_is_still_a_mistake(books):
    with pytest.raises(kisoku.KisokuError) as raised:
        books.evaluate("topix-options.tick_sise")
    assert raised.value.message.code == "rulebook.no-rule"


def test_a_group_that_starts_later_is_not_yet_on_record(tmp_path):
    added = "{add: topix-futures.fees, now: {low: 1, high: 2}, cite: Invented Rules}"
    file = write(tmp_path / "p.yaml", f"format: 1\ntitle: Fees\neffective: 2047-03-01\nchanges: [{added}]\n")
    with pytest.raises(kisoku.NotOnRecord, match="on record from 2047-03-01"):
        kisoku.load(proposals=file).evaluate("topix-futures.fees", on=DAY)


@pytest.mark.parametrize(
    ("contract", "said"), [("2026-03", "start too late"), ("2026-11", "require no strike")]
)
def test_a_strike_is_denied_only_if_the_closes_cover_the_whole_contract(contract, said):
    closes = "--closes", ROOT / "examples/invented-closes.csv"
    ran = run("strikes", "nikkei225-options", *closes, "--on", DAY, "--contract", contract, "--strike", 42125)
    assert ran.status == 2
    assert said in ran.words


@pytest.mark.parametrize(
    ("day", "code"), [("2026-10-19", "lookup.no-contract"), ("2026-10-20", "listing.may-trade")]
)
def test_a_contract_that_may_have_started_is_not_denied(books, day, code):
    with pytest.raises(kisoku.KisokuError) as raised:
        books.contracts("gold-pocket-futures", on=day, contract="2027-12")
    assert raised.value.message.code == code
