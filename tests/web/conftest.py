import html
import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from datetime import date, timedelta
from threading import Thread

import pytest
from werkzeug.serving import make_server

from kisoku.web.app import create_app


@pytest.fixture(autouse=True)
def _own_drafts(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("KISOKU_DRAFTS", str(tmp_path_factory.mktemp("drafts")))


@pytest.fixture
def client():
    """On the shipped rulebooks."""
    return create_app().test_client()


@pytest.fixture
def own(my_rules):
    """On a copy that can be edited."""
    return create_app(my_rules).test_client()


@pytest.fixture
def words():
    def read(reply):
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", reply.text.replace("<wbr>", ""))).split())

    return read


@pytest.fixture
def japanese_closes():
    """Invented, in code page 932: 40,000 on every weekday until 2026-02-12, then 41,000."""
    days = (date(2025, 9, 1) + timedelta(offset) for offset in range(169))
    rows = [
        f'"{day:%Y/%m/%d}","{41000 if day > date(2026, 2, 12) else 40000}.00","1"'
        for day in days
        if day.weekday() < 5
    ]
    return "\r\n".join(["データ日付,終値,始値", *rows, "この数値は架空のものです。"]).encode("cp932")


@pytest.fixture
def serve():
    """Serves the workbench from this process, which has already read the rules, and gives its address."""
    with ExitStack() as stack:

        def start(folder=None):
            server = make_server("127.0.0.1", 0, create_app(folder), threaded=True)
            Thread(target=server.serve_forever).start()
            stack.callback(server.shutdown)
            return f"http://127.0.0.1:{server.port}"

        yield start


@pytest.fixture
def serve_command():
    """Starts the real command on a free port, and gives its address."""
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-c", "from kisoku.cli import main; main()", "serve", "--port", "0"]
            process = subprocess.Popen([*command, *map(str, arguments)], stdout=subprocess.PIPE, text=True)
            stack.enter_context(process)
            stack.callback(process.terminate)
            return re.search(r"http://127\.0\.0\.1:[0-9]+", process.stdout.readline())[0]

        yield start


@pytest.fixture(scope="module")
def browser():
    lacking = pytest.fail if os.environ.get("KISOKU_REQUIRE_BROWSER") == "1" else pytest.skip
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        lacking("The browser tests need playwright: pip install playwright")
    system = [
        path for name in ("chromium", "chromium-browser", "google-chrome") if (path := shutil.which(name))
    ]
    with sync_playwright() as playwright:
        for path in [*system, None]:
            try:
                launched = playwright.chromium.launch(executable_path=path)
            except Error:
                continue
            yield launched
            launched.close()
            return
    lacking("The browser tests need Chromium: install it, or run 'playwright install chromium'")


@pytest.fixture
def tab(browser):
    """A script error, or anything that the content security policy blocks, fails the test."""
    context, faults = browser.new_context(), []
    page = context.new_page()
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    yield page
    context.close()
    assert faults == []
