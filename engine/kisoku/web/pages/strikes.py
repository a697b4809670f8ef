"""Strikes replayed from uploaded closes, and why each was listed."""

from itertools import groupby
from typing import Any

from flask import Blueprint, request
from werkzeug.wrappers import Response

from kisoku.api.answers import find_ladder, find_strikes, one_underlying
from kisoku.api.common import as_number
from kisoku.api.rulebooks import Rulebooks
from kisoku.messages import Rows
from kisoku.web.page import Page, asked, go_to, posted, table_file
from kisoku.web.pages.market import books_and_day, market_page
from kisoku.web.uploads import READING, asked_files, asked_opening, read_options, uploads
from kisoku.web.workbench import bench
from kisoku.writers.answers.strikes import ladder_sheet, strikes_sheet

pages = Blueprint("strikes", __name__)


@pages.post("/market/strikes")
def upload() -> Response:
    question = posted("product", "on", "rules_of", "known_on", "contract", "underlying", *READING)
    keys = uploads("closes", "actions", "opening")
    if keys["closes"] != request.form.get("kept_closes") and request.form.get("kept_closes"):
        question["underlying"] = ""  # it was one of the other file's
    return go_to("strikes.show", **question, **keys)


@pages.get("/market/strikes")
def show() -> Response:
    page = market_page("strikes.html")
    page.add(on=asked("on"), reading=READING, by_contract=None, underlying="")
    with page.answering():
        if asked("closes"):
            books, product, contract = books_and_day()[0], asked("product"), asked("contract")
            question = _question(page, books)
            answer = find_strikes(books, product, **question)
            if answer.error:
                raise answer.error
            if asked("format"):
                chosen = Rows(row for row in answer.strikes if contract in ("", row.contract))
                name = product, question["underlying"], contract, question["on"]
                return table_file(strikes_sheet(answer._replace(strikes=chosen)), "strikes", *name)
            groups = {name: list(rows) for name, rows in groupby(answer.strikes, lambda row: row.contract)}
            whole = (name for name, strikes in groups.items() if strikes[0].complete)
            shown = contract if contract in groups else next(whole, next(iter(groups), ""))
            page.add(by_contract=groups, chosen=shown, notices=answer.strikes.notices)
    return page.render()


@pages.get("/market/strike")
def strike() -> Response:
    page = market_page("strike.html")
    with page.answering():
        books, price = books_and_day()[0], as_number(asked("strike"))
        question = _question(page, books)
        answer = find_strikes(
            books, asked("product"), contract=asked("contract"), strike=str(price), **question
        )
        page.add(notices=answer.strikes.notices)
        if answer.error:
            raise answer.error
        page.add(strike=answer.strikes[0], steps=books.explain(answer.strikes[0]))
    return page.render()


@pages.get("/market/ladder")
def ladder() -> Response:
    """What a new contract opens with, for those who have one close and no file."""
    page = market_page("ladder.html")
    page.add(strikes=())
    with page.answering():
        books, day = books_and_day()
        if asked("close"):
            product, level, file = asked("product"), asked("quarter_end") or None, asked("format")
            names = {name: asked(name) or None for name in ("contract", "underlying")}
            answer = find_ladder(
                books, product, close=asked("close"), quarter_end=level, on=day, explain=not file, **names
            )
            if file:
                return table_file(ladder_sheet(product, answer), "ladder", product, day)
            page.add(on=day, strikes=answer.strikes, groups=answer.groups, notices=answer.strikes.notices)
    return page.render()


def _question(page: Page, books: Rulebooks) -> dict[str, Any]:
    """Reads the closes, and asks about one underlying. The day is that of its last close, unless given."""
    options, actions = read_options(), asked_files("actions")
    data = books.market_data(bench().upload("closes"), actions, options)
    closes = data.closes
    page.add(closes=closes, underlyings=list(closes.series))
    underlying = one_underlying(books, asked("product"), closes, asked("underlying"))
    series = closes.series.get(underlying) or next(iter(closes.series.values()))
    day, origin = books.day(asked("on") or max(series)), closes.origins.get(underlying, closes.source)
    page.add(day=day, underlying=underlying, series=series, origin=origin)
    return {"closes": data, "opening": asked_opening(), "underlying": underlying or None, "on": day}
