"""The whole job, in Chromium. The first test runs the real command. The amendments are invented."""

import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest

from support import rows, run
from word_samples import docx

EACH_SIDE = "nikkei225-options.strikes.near.each_side"
# The first Friday of next June, a month with no holidays. A date decades ahead would earn a warning.
YEAR = date.today().year + 1
FRIDAY = date(YEAR, 6, 1) + timedelta((4 - date(YEAR, 6, 1).weekday()) % 7)
DAY = str(FRIDAY)
PROPOSAL = f"""\
format: 1
title: An invented wider ladder
effective: {DAY}
changes:
  - rule: {EACH_SIDE}
    was: 16
    now: 32
    cite: Enforcement Rules, Rule 10(4)(1)b and c
"""


@pytest.fixture
def my_rules(tmp_path_factory):
    """A new copy in the same place for each test, so that what the engine has worked out is used again."""
    folder = tmp_path_factory.getbasetemp() / "browser-rules"
    shutil.rmtree(folder, ignore_errors=True)
    assert run("init", folder).status == 0
    return folder


def after(days):
    return str(FRIDAY + timedelta(days))


def press(tab, name, role="button"):
    with tab.expect_navigation():
        tab.get_by_role(role, name=name, exact=True).first.click()


def shown(tab):
    return " ".join(tab.inner_text("main").split())


def verdict(tab, words):
    tab.locator("#verdict:not([aria-busy]) .tally", has_text=words).first.wait_for()


def downloaded(tab, name, role="link"):
    with tab.expect_download() as download:
        tab.get_by_role(role, name=name, exact=True).first.click()
    return Path(download.value.path()).read_text(encoding="utf-8-sig")


def tab_to(tab, label):
    """Presses Tab until the focus is on a control with those words."""
    words = "(each => (each.labels?.[0] ?? each).innerText.trim())(document.activeElement)"
    for _ in range(60):
        tab.keyboard.press("Tab")
        if tab.evaluate(words) == label:
            return
    raise AssertionError(f"The keyboard does not reach {label!r}")


def enter(tab):
    with tab.expect_navigation():
        tab.keyboard.press("Enter")


def adopt(tab):
    press(tab, "Review and adopt")
    tab.get_by_label("Reviewed by").fill("The reviewer")
    tab.get_by_label("Reason").fill("Members asked for it.")
    with tab.expect_navigation():
        tab.get_by_role("button", name="Adopt").click()
    assert "Adopted." in shown(tab)


def contracts(folder, product, on=DAY):
    return {row["contract"]: row for row in rows("contracts", product, "--on", on, "--rulebooks", folder)}


def test_a_ladder_is_widened_and_adopted_in_eight_steps_from_the_home_page(tab, serve_command, my_rules):
    tab.goto(serve_command("--rulebooks", my_rules))
    near = tab.get_by_role("group", name="Near ladder")
    steps = [
        lambda: press(tab, "Nikkei 225 Options", "link"),
        lambda: near.get_by_label("Strikes on each side").fill("32"),
        lambda: tab.get_by_label("Effective date").fill(DAY),
        lambda: press(tab, "Put in the draft"),
        lambda: press(tab, "Review and adopt"),
        lambda: tab.get_by_label("Reviewed by").fill("The reviewer"),
        lambda: tab.get_by_label("Reason").fill("Members asked for it."),
        lambda: press(tab, "Adopt"),
    ]
    for step in steps:
        step()
    changed = rows("diff", after(-1), DAY, "--rulebooks", my_rules)
    assert [(row["was"], row["now"]) for row in changed] == [("24", "32"), ("23", "31")]

    # Going back leads to pages that say what became of the draft.
    for _ in range(2):
        tab.go_back()
        assert "This draft has been adopted" in shown(tab)


def test_a_weekly_cycle_is_added_by_keyboard_alone(tab, serve, my_rules):
    tab.goto(serve(my_rules))
    tab_to(tab, "Add a cycle of contracts")
    enter(tab)
    tab_to(tab, "Product")
    tab.keyboard.type("TOPIX Options")
    tab.locator("#details:not([inert])", has_text="6 serial").wait_for()
    tab.wait_for_load_state("networkidle")
    for label, keys in (("Weekday", "Tuesday"), ("Number of contracts", "2"), ("Effective date", DAY)):
        tab_to(tab, label)
        tab.keyboard.type(keys)
    enter(tab)
    assert "Sound" in shown(tab)
    tab_to(tab, "Review and adopt")
    enter(tab)
    for label, keys in (("Reviewed by", "The reviewer"), ("Reason", "Members asked for it.")):
        tab_to(tab, label)
        tab.keyboard.type(keys)
    enter(tab)
    weeklies = [
        name for name, row in contracts(my_rules, "topix-options").items() if row["cycle"] == "tuesday"
    ]
    assert weeklies == [after(4), after(11)]


def test_a_new_product_is_listed(tab, serve, my_rules):
    tab.goto(serve(my_rules))
    press(tab, "List a new product", "link")
    tab.get_by_label("Copy the rules of").select_option(label="mini-TOPIX Futures")
    tab.get_by_label("Name of the new product").fill("Tea Index Futures")
    tab.get_by_label("Multiplier").fill("100")
    tab.get_by_label("Number of quarterly contracts").fill("2")
    tab.get_by_label("Trading period of quarterly contracts").fill("6 months")
    tab.get_by_label("Citation").fill("Business Regulations, Rule 7(1)(1)")
    tab.locator(".dated [type=date]").first.fill(DAY)  # the calendar beside the effective date
    press(tab, "Put in the draft")
    assert "Sound" in shown(tab)
    adopt(tab)
    assert list(contracts(my_rules, "tea-index-futures")) == [f"{YEAR}-06", f"{YEAR}-09"]


def test_the_market_is_closed_on_an_sq_day(tab, serve, my_rules):
    tab.goto(serve(my_rules))
    press(tab, "Close or open a day", "link")
    tab.get_by_label("Day to close or open").fill(after(7))  # the second Friday
    tab.get_by_label("Move them all later").check()
    days = " ".join(map(after, (6, 7, 10, 6, 10, 11)))  # its three days now, and with the notice
    assert f"TOPIX Futures {YEAR}-06 {days}" in shown(tab)
    tab.get_by_label("Citation").fill("Invented Notice 1")
    tab.get_by_label("Effective date").fill(DAY)
    press(tab, "Put in the draft")
    tab.get_by_text("This is intended, because…").first.click()
    tab.get_by_label("Why it is intended").first.fill("The notice moves them.")
    enter(tab)
    verdict(tab, "0 errors, 0 warnings")
    adopt(tab)
    for product in ("topix-futures", "nikkei225-options"):
        row = contracts(my_rules, product)[f"{YEAR}-06"]
        assert (row["last_trading_day"], row["sq_day"]) == (after(6), after(10))


def test_a_word_file_is_uploaded_reviewed_adopted_found_in_the_log_and_withdrawn(tab, serve, my_rules):
    more = "[-twenty-four (24)-]{+thirty-two (32)+}"
    marked = docx(
        "Enforcement Rules\nRule 10. Strikes\n4. Strikes are added.\n(1) Nikkei 225 Options",
        f"b. At JPY 125, they are added until there are {more} on each side.",
        f"c. With [-twenty-three (23)-]{{+thirty-one (31)+}} or fewer, they go up to {more}.",
        "{+Supplementary Provisions+}",
        f"{{+These revisions shall take effect on June {FRIDAY.day}, {YEAR}.+}}",
    )
    tab.goto(serve(my_rules))
    press(tab, "Start from a Word file", "link")
    file = {"name": "改正.docx", "mimeType": "application/octet-stream", "buffer": marked}
    tab.get_by_label("A Word file").set_input_files(file)
    press(tab, "Open as a new draft")
    verdict(tab, "Sound")
    adopt(tab)

    def width():
        return rows("eval", EACH_SIDE, "--on", DAY, "--rulebooks", my_rules)[0]["value"]

    assert width() == "32"
    press(tab, "Log", "link")
    assert "The reviewer Members asked for it." in shown(tab)
    press(tab, f"Withdraw {DAY}.yaml", "link")
    tab.get_by_label("Reason").fill("Adopted too soon.")
    press(tab, "Withdraw")
    assert "Adopted too soon." in shown(tab)
    assert width() == "24"


def test_compare_two_dates_by_keyboard(tab, serve):
    tab.goto(serve() + "/compare")
    tab.get_by_label("Earlier date").focus()
    tab.keyboard.type("2026/2/13")
    tab.keyboard.press("Tab")
    tab.keyboard.type("2026-02-16")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    tab.reload()
    row = tab.locator("table.redline tr", has_text="each_side")
    marks = [row.locator(tag) for tag in ("del", "ins")]
    assert [mark.inner_text() for mark in marks] == ["16", "24"]
    lines = [mark.evaluate("mark => getComputedStyle(mark).textDecorationLine") for mark in marks]
    assert lines == ["line-through", "underline"]
    assert "33 to 49 strikes" in shown(tab)  # 2 × 16 + 1, and 2 × 24 + 1


def test_progress_is_shown_while_the_workbench_is_busy_and_goes_after_a_download(tab, serve):
    tab.goto(serve() + "/market?product=topix-futures&on=2026-02-16")
    tab.route(
        "**/progress", lambda route: route.fulfill(json={"busy": True, "words": "Checking file 2 of 9…"})
    )
    assert "2026-03-12" in downloaded(tab, "CSV")
    tab.get_by_text("Checking file 2 of 9…").wait_for()
    tab.unroute("**/progress")
    tab.locator("#progress").wait_for(state="hidden")


def test_yaml_is_checked_as_one_types_and_its_fix_is_applied_in_the_forms(tab, serve):
    tab.goto(serve() + "/amend/yaml")
    tab.get_by_label("The draft", exact=True).fill(PROPOSAL)
    verdict(tab, "1 error")
    line = tab.locator("#backdrop > div").nth(5)
    assert line.get_attribute("class") == "at-error"
    assert "has been 24 since 2026-02-16" in line.inner_text()
    tab.get_by_role("button", name="Go to line 6").click()
    tab.keyboard.type("    was: 24")
    verdict(tab, "0 errors, 1 warning")  # the trigger was forgotten
    press(tab, "Save and go to the forms")
    press(tab, "Apply this fix")
    verdict(tab, "Sound")
    assert downloaded(tab, "Download the proposal", "button").startswith(
        PROPOSAL.replace("was: 16", "was: 24")
    )
    press(tab, "See the impact")
    assert "49 to 65 strikes" in shown(tab)
    assert "An invented wider ladder" in downloaded(tab, "Report")


def test_a_band_is_added_and_what_is_typed_survives_a_reload_and_a_stopped_workbench(tab, serve):
    tab.goto(serve() + "/rules/nikkei225-options.strikes.wide.range")
    press(tab, "Amend this rule", "link")
    tab.get_by_label("Add a row below row 6").click()
    tab.get_by_label("Then, row 7").wait_for()
    with tab.expect_response(lambda reply: "50%2C000" in (reply.request.post_data or "")):
        tab.keyboard.type("50,000")
    tab.reload()
    assert tab.get_by_label("Upper edge, row 6", exact=True).input_value() == "50,000"

    tab.route("**/typed?*", lambda route: route.abort())
    tab.get_by_label("Then, row 7").fill("20000")
    tab.get_by_text("The workbench is not responding").wait_for()
    tab.unroute("**/typed?*")
    tab.reload()
    tab.locator("[name=then][value='20000']").wait_for()

    tab.get_by_label("Effective date").fill(DAY)
    press(tab, "Put in the draft")
    verdict(tab, "Sound")
    assert "+ from 30,000, below 50,000 15,000 + from 50,000 20,000" in shown(tab)


def test_closes_in_code_page_932_give_a_ladder_and_each_strike_its_reason(tab, serve, japanese_closes):
    tab.goto(serve() + "/market/strikes")
    tab.get_by_label("Product").select_option(label="Nikkei 225 Options")
    tab.get_by_label("Closes").set_input_files(
        {"name": "終値.csv", "mimeType": "text/csv", "buffer": japanese_closes}
    )
    press(tab, "Show strikes")
    press(tab, "2027-02", "link")
    assert "In use: 終値.csv" in shown(tab)
    assert tab.locator("svg.chart").is_visible()
    # It opened up to 44,000. Sixteen above 41,000 reach 45,000, which was already a wide strike.
    added = tab.locator("table.settings tr", has_text="2026-02-16")
    assert added.locator("a").all_inner_texts() == ["44,250", "44,500", "44,750"]
    assert "nikkei225-options,,2027-02,44250,2026-02-16,far,true" in downloaded(tab, "CSV")
    press(tab, "44,500", "link")
    assert "The close of 2026-02-13 is 41,000" in shown(tab)
    assert "Rule 10(4)(1)a" in shown(tab)


def test_no_page_is_wider_than_a_phone_and_every_field_has_a_label(tab, serve):
    address = serve()
    tab.set_viewport_size({"width": 390, "height": 800})
    unlabelled = """[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
        .filter((each) => !each.labels.length && !each.ariaLabel).map((each) => each.name)"""
    for path in (
        *("/", "/rules", "/rules/securities-options", "/rules/nikkei225-options.order_check", "/reconcile"),
        *("/compare?before=2025-05-01&after=2026-03-01", "/market?product=topix-options&on=2026-02-16"),
        *(
            "/market/strikes",
            "/amend",
            "/amend?rule=securities-options.strike_interval",
            "/amend/yaml",
            "/log",
        ),
        *("/clauses", "/clauses?ref=Rule 10(4)", "/search?q=tick", "/eval?rule=topix-options.order_check"),
        *(f"/{page}?product=securities-options" for page in ("specification", "session")),
        *(
            f"/amend/form/{kind}?product=topix-options"
            for kind in ("ladder", "tier", "cycle", "product", "move")
        ),
        *(f"/amend/form/{kind}?rule=topix-options.tick_size" for kind in ("citation", "repeal", "new-rule")),
        *("/amend/form/closure?day=2047-03-08", "/amend/form/clause?clause=Rule 10(4)(1)"),
    ):
        assert tab.goto(address + path).status == 200, path
        assert tab.evaluate("document.documentElement.scrollWidth") <= 390, path
        assert tab.evaluate(unlabelled) == [], path
