"""The whole job, in Chromium, against the real command."""

from pathlib import Path

from support import rows

EACH_SIDE = "nikkei225-options.strikes.near.each_side"
PROPOSAL = f"""\
format: 1
title: An invented wider ladder
effective: 2047-03-01
changes:
  - rule: {EACH_SIDE}
    was: 16
    now: 32
    cite: Invented Rules, Rule 1
"""


def press(tab, name, role="button"):
    with tab.expect_navigation():
        tab.get_by_role(role, name=name, exact=True).first.click()


def shown(tab):
    return " ".join(tab.inner_text("main").split())


def verdict(tab, words):
    tab.locator("#verdict:not([aria-busy]) .tally", has_text=words).wait_for()


def downloaded(tab, name, role="link"):
    with tab.expect_download() as download:
        tab.get_by_role(role, name=name, exact=True).first.click()
    return Path(download.value.path()).read_text(encoding="utf-8-sig")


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


def test_a_faulty_draft_is_mended_weighed_adopted_and_found_in_the_history(tab, serve, my_rules):
    address = serve("--rulebooks", my_rules)
    tab.goto(address + "/amend")
    tab.get_by_label("The draft", exact=True).fill(PROPOSAL)
    verdict(tab, "1 error")
    line = tab.locator("#backdrop > div").nth(5)
    assert line.get_attribute("class") == "at-error"
    assert "has been 24 since 2026-02-16" in line.inner_text()

    press(tab, "See the impact")
    assert "The draft has errors" in shown(tab)
    assert tab.input_value("#text") == PROPOSAL
    tab.get_by_role("button", name="Go to line 6").click()
    tab.keyboard.type("    was: 24")
    verdict(tab, "0 errors, 1 warning")  # the trigger was forgotten

    tab.get_by_label("Product").select_option(label="Nikkei 225 Options")
    tab.get_by_label("Rule", exact=True).select_option(label="strikes.near.top_up_at")
    tab.get_by_label("New value").fill("31")
    tab.get_by_label("Citation").fill("Invented Rules, Rule 2")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    verdict(tab, "Sound")
    assert downloaded(tab, "Download the proposal", "button").startswith(PROPOSAL.replace("16", "24"))

    press(tab, "See the impact")
    assert "49 to 65 strikes" in shown(tab)
    assert "An invented wider ladder" in downloaded(tab, "Download the report")
    press(tab, "Adopt…", "link")
    tab.get_by_role("button", name="Adopt").click()
    assert not (my_rules / "2047-03-01.yaml").exists()
    tab.get_by_label("I have read the changes").check()
    press(tab, "Adopt")
    assert "Adopted." in shown(tab)

    press(tab, EACH_SIDE, "link")
    assert tab.locator("table.history tbody tr").first.inner_text().split()[:4] == [
        "2047-03-01",
        "changed",
        "24",
        "32",
    ]
    assert rows("history", EACH_SIDE, "--rulebooks", my_rules)[-1]["now"] == "32"
    press(tab, "Amend", "link")
    assert tab.input_value("#text") == ""


def test_a_draft_survives_a_reload_and_the_servers_forgetting_it(tab, serve):
    address = serve()
    tab.goto(address + "/amend")
    tab.fill("#text", PROPOSAL)
    verdict(tab, "1 error")
    tab.route("**/amend/check", lambda route: route.abort())
    tab.fill("#text", PROPOSAL + "title: [")
    verdict(tab, "could not be checked")
    tab.unroute("**/amend/check")
    for again in (tab.url, address + "/amend?draft=forgotten", address + "/amend"):
        tab.goto(again)
        assert tab.input_value("#text") == PROPOSAL + "title: ["
        verdict(tab, "1 error")


def test_a_band_table_is_edited_as_a_table(tab, serve):
    tab.goto(serve() + "/rules/nikkei225-options.strikes.wide.range")
    press(tab, "Amend this rule", "link")
    tab.get_by_label("Add a row below").last.click()
    tab.keyboard.type("50,000")
    tab.get_by_label("Then").last.fill("20000")
    tab.reload()
    assert tab.get_by_label("Lower edge", exact=True).last.input_value() == "50,000"
    assert "Not in the draft yet" in shown(tab)
    tab.get_by_label("Citation").fill("Invented Rules, Rule 1")
    tab.get_by_label("Effective date").fill("2047-03-01")
    press(tab, "Put in the draft")
    verdict(tab, "1 error")  # the last two bands overlap
    tab.get_by_label("Upper edge", exact=True).nth(5).fill("50000")
    press(tab, "Put in the draft")
    verdict(tab, "Sound")
    text = tab.input_value("#text")
    assert text.count("- rule:") == 1
    assert "{from: 30000, below: 50000, then: 15000}\n        - {from: 50000, then: 20000}" in text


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


def test_no_page_is_wider_than_a_phone(tab, serve):
    address = serve()
    tab.set_viewport_size({"width": 390, "height": 800})
    for path in (
        *("/", "/rules", "/rules/securities-options", "/rules/nikkei225-options.order_check", "/reconcile"),
        *("/compare?before=2025-05-01&after=2026-03-01", "/market?product=topix-options&on=2026-02-16"),
        *("/market/strikes", "/amend?rule=securities-options.strike_interval"),
    ):
        assert tab.goto(address + path).status == 200
        assert tab.evaluate("document.documentElement.scrollWidth") <= 390, path
