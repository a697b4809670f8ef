"""What the workbench refuses, and how it starts."""

import io
import re
import socket
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import pytest

from kisoku.readers.source import Source
from kisoku.web.app import create_app
from kisoku.web.workbench import Memory
from support import change, proposal, run, write

TRIGGER = change("nikkei225-options.strikes.near.top_up_at", 23, 22)


@pytest.mark.parametrize(
    "host", ["other.example", "localhost.other.example", "127.0.0.1.other.example:80", ""]
)
@pytest.mark.parametrize("path", ["/", "/static/editor.js", "/nowhere"])
def test_a_foreign_host_is_refused(client, host, path):
    reply = client.get(path, environ_overrides={"HTTP_HOST": host})
    assert (reply.status_code, reply.mimetype) == (403, "text/plain")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}, 303),
        ({"Referer": "http://localhost/amend"}, 303),
        ({}, 303),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://localhost:9"}, 403),
        ({"Origin": "null"}, 403),
        ({"Referer": "http://localhost.other.example/"}, 403),
        ({"Referer": "http://["}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_only_its_own_pages_may_write(client, headers, status):
    assert client.post("/amend", data={"text": "title: x"}, headers=headers).status_code == status


def adoption(client, tmp_path):
    key = client.post("/amend/check", data={"text": proposal(tmp_path, TRIGGER).read_text()}).json["draft"]
    return f"/amend/adopt?draft={key}"


def test_adopting_needs_a_confirmed_post_from_its_own_page_and_happens_once(own, my_rules, tmp_path):
    address, yes = adoption(own, tmp_path), {"confirmed": "yes"}
    assert own.get(address + "&confirmed=yes").status_code == 200
    assert own.post(address).status_code == 400
    assert own.post(address, data=yes, headers={"Origin": "http://other.example"}).status_code == 403
    assert list(my_rules.glob("2047*")) == []
    assert [own.post(address, data=yes).status_code for _ in range(2)] == [303, 400]
    assert [file.name for file in my_rules.glob("2047*")] == ["2047-03-01.yaml"]


def test_nothing_is_adopted_into_the_shipped_rulebooks(client, tmp_path, words):
    address = adoption(client, tmp_path)
    assert "kisoku serve --rulebooks" in words(client.get(address))
    reply = client.post(address, data={"confirmed": "yes"})
    assert reply.status_code == 400
    assert "Nothing was adopted" in words(reply)


@pytest.mark.parametrize("path", ["/", "/amend", "/nowhere", "/static/base.css"])
def test_the_policy_allows_nothing_inline_or_from_elsewhere(client, path):
    with client.get(path) as reply:
        policy = dict(part.split(" ", 1) for part in reply.headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}


def test_rulebook_text_stays_text_and_only_web_addresses_are_links(own, my_rules):
    text = """\
format: 1
title: <i id=mark>
effective: 2047-03-01
changes:
  - rule: topix-futures.name
    was: TOPIX Futures
    now: </textarea><i id=mark>
    cite: <i id=mark> javascript:void(0) https://rules.example/1
"""
    faulty = own.post(
        "/amend", data={"text": text.replace("was: TOPIX", "was: <i id=mark>")}, follow_redirects=True
    )
    write(my_rules / "2047-03-01.yaml", text)
    pages = (
        "/",
        "/rules?on=2047-03-01",
        "/compare?before=2047-01-01&after=2047-03-01",
        "/market",
        "/rules?q=<i id=mark>",
    )
    rule = own.get("/rules/topix-futures.name?on=2047-03-01")
    for reply in (faulty, rule, *map(own.get, pages)):
        assert "&lt;i id=mark&gt;" in reply.text
        assert "<i id=mark" not in reply.text
    assert set(re.findall(r'href="([^/#][^"]*)"', rule.text)) == {"https://rules.example/1"}


def test_no_request_chooses_a_file_on_disk(client, tmp_path, japanese_closes):
    closes, draft = tmp_path / "closes.csv", proposal(tmp_path, TRIGGER)
    closes.write_bytes(japanese_closes)
    for path, query in (
        ("/market/strikes", {"product": "nikkei225-options", "closes": closes}),
        ("/reconcile", {"files": tmp_path}),
        ("/amend/proposal", {"draft": draft}),
    ):
        assert client.get(path, query_string=query).status_code == 410
    assert client.get("/static/../app.py").status_code == 404
    client.post("/reconcile", data={"files": (io.BytesIO(b"x"), draft.as_posix())}, follow_redirects=True)
    assert TRIGGER.splitlines()[0] in draft.read_text()


def test_too_large_an_upload_or_draft_is_told_the_limit(client, words):
    too_long = {"CONTENT_LENGTH": str(100 * 1024 * 1024 + 1)}
    reply = client.post("/reconcile", data={"files": (io.BytesIO(b"x"), "a.csv")}, environ_overrides=too_long)
    assert reply.status_code == 413
    assert "at most 100 MB" in words(reply)
    assert "limit of 2 MB" in client.post("/amend/check", data={"text": "x" * 2_100_000}).json["verdict"]


@pytest.mark.parametrize("bounds", [(25, 100), (1000, 2)])
def test_a_full_memory_forgets_what_was_used_longest_ago(bounds):
    memory = Memory(*bounds)
    first, second = (memory.keep([Source(name, b"0123456789")]) for name in "ab")
    memory.recall(first)
    third = memory.keep([Source("c", b"0123456789")])
    assert [bool(memory.recall(key)) for key in (first, second, third)] == [True, False, True]


def test_an_edit_on_disk_shows_on_the_next_request(own, my_rules, words):
    file, address = my_rules / "2026-02-16.yaml", "/rules/nikkei225-options.strikes.near.top_up_at"
    text = file.read_text(encoding="utf-8")
    assert "15 23" in words(own.get(address))
    file.write_text(text.replace("was: 15", "was: 14"), encoding="utf-8")
    for client in (own, create_app(my_rules).test_client()):
        for path in ("/", address, "/amend", "/reconcile"):
            reply = client.get(path)
            assert reply.status_code == 503
            assert str(file) in words(reply)
            assert "not 14" in words(reply)
    file.write_text(text.replace("now: 23", "now: 22"), encoding="utf-8")
    assert "15 22" in words(own.get(address))


def test_a_busy_port_or_a_missing_folder_is_a_clear_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ran = run("serve", "--port", port)
    assert ran.status == 2
    assert f"Port {port} is in use" in ran.err
    ran = run("serve", "--port", 0, "--rulebooks", tmp_path / "missing")
    assert (ran.status, ran.out) == (2, "")
    assert "There is no folder" in ran.err


def test_a_cold_server_answers_many_at_once(serve_command):
    address = serve_command() + "/rules/nikkei225-options.tick_size?on=2026-02-16&in.price=305"
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def fetch(_):
        with opener.open(address) as reply:
            return reply.read().decode()

    with ThreadPoolExecutor(8) as pool:
        assert all("Answer: <strong>5</strong>" in page for page in pool.map(fetch, range(8)))
