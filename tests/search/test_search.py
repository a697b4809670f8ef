"""`search` finds things through synonyms, typos, Japanese and references, and says how it read the words."""

import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kisoku
from support import ROOT, rows, run, write

DAY = "2026-02-16"
FJORD = ROOT / "tests/exchanges/fjord"


@pytest.fixture(scope="module")
def books():
    return kisoku.load()


def names(hits):
    return [hit.name for hit in hits]


def codes(hits):
    return [notice.code for notice in hits.notices]


def test_the_command_gives_the_kind_the_name_and_the_text():
    found = rows("search", "nikkei", "225", "options", "near", "strikes", "each", "side", "--on", DAY)
    assert found[0] == {
        "kind": "rule",
        "name": "nikkei225-options.strikes.near.each_side",
        "text": "Nikkei 225 Options: Strikes on each side, near ladder: 24 strikes",
    }
    assert len(found) == 20


def test_the_values_are_those_of_the_day(books):
    (hit,) = books.search("nikkei225-options.strikes.near.each_side", on="2026-02-13")
    assert hit.text.endswith(": 16 strikes")
    assert "securities-options" not in names(books.search("securities options", on="2024-01-04", limit=None))


@pytest.mark.parametrize(
    ("japanese", "rule"),
    [
        ("限月", ".months"),
        ("権利行使価格", "strike"),
        ("呼値", ".tick_size"),
        ("制限値幅", ".price_limit"),
        ("取引最終日", ".last_trading_day"),
        ("建玉制限", ".position_limit"),
        ("立会", ".sessions."),
        ("祝日取引", ".holiday_trading."),
        ("取引単位", ".multiplier"),
    ],
)
def test_the_usual_japanese_terms_find_their_rules_and_clauses(books, japanese, rule):
    assert rule in books.search(japanese, on=DAY, kind="rule")[0].name
    assert books.search(japanese, on=DAY, kind="clause")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("tick sise", "tick size"), ("権利行使価各", "権利行使価格"), ("ＴＩＣＫ　ＳＩＺＥ", "tick size")],
)
def test_a_typo_finds_what_was_meant_and_says_so(books, typed, meant):
    found = books.search(typed, on=DAY)
    assert names(found)[:3] == names(books.search(meant, on=DAY))[:3] != []
    assert ("search.corrected" in codes(found)) == ("Ｔ" not in typed)


def test_a_shared_rule_is_shown_under_the_product_that_was_asked_about(books):
    hit = books.search("topix options upper price limit", on=DAY)[0]
    assert hit.name == "topix-options.upper_limit"
    assert hit.text.startswith("TOPIX Options: Upper price limit, in points:")
    assert books.search("upper price limit", on=DAY, kind="rule")[0].name.startswith("shared.")


def test_a_reference_finds_its_clause_and_the_rules_that_cite_it(books):
    found = names(books.search("第10条第4項第1号c", on=DAY))
    assert found[0] == "Enforcement Rules, Rule 10(4)(1)c"
    assert "nikkei225-options.strikes.near.top_up_at" in found
    assert books.search("Nikkei 225", on=DAY)[0].kind == "product"


def test_words_that_are_not_found_are_not_passed_over_in_silence(books):
    assert "search.lacking" in codes(books.search("zebra tick", on=DAY))
    for words in ("zebra", "zebra giraffe tick", "the", "((("):
        found = books.search(words, on=DAY)
        assert (found, codes(found)) == ([], ["search.nothing"])
    assert run("search", "zebra", "--on", DAY).status == 0


@pytest.mark.parametrize("more", [[], [" "], ["tick", "--limit", "0"], ["tick", "--kind", "rules"]])
def test_a_wrong_call_is_refused(more):
    assert run("search", *more).status == 2


def test_another_exchange_is_searched_with_its_own_terms(tmp_path):
    folder = shutil.copytree(FJORD, tmp_path / "fjord")
    asked = {"on": "2030-06-03", "kind": "rule"}
    assert kisoku.load(folder).search("取引最終日", **asked) == []
    terms = "terms:\n  last trading day: {japanese: 取引最終日, also: [siste handelsdag]}\n"
    write(folder / "2030-01-01-terms.yaml", f"format: 1\ntitle: Terms\nas_of: 2030-01-01\n{terms}")
    for words in ("取引最終日", "siste handelsdag"):
        assert kisoku.load(folder).search(words, **asked)[0].name.endswith(".last_trading_day")


def test_a_copy_without_the_terms_takes_the_shipped_ones_and_can_add_to_them(tmp_path):
    folder = tmp_path / "old"
    shutil.copytree(ROOT / "rulebooks/ose", folder, ignore=shutil.ignore_patterns("*terms*"))
    write(
        folder / "2026-01-05.yaml", "format: 1\ntitle: Ours\nas_of: 2026-01-05\nterms:\n  Tick: {also: pip}\n"
    )
    books = kisoku.load(folder)
    for words in ("呼値", "pip"):
        assert books.search(words, on=DAY, kind="rule")[0].name.endswith(".tick_size")


@settings(max_examples=40)
@given(st.text("第条項の値 Rule10().-|[]*\\²½İ\x00", min_size=1, max_size=20).filter(str.strip))
def test_any_text_can_be_searched(words):
    assert all(hit.text for hit in kisoku.load(FJORD).search(words, on="2030-06-03"))
