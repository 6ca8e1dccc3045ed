"""Fetching pinned files from a folder, and from a server on loopback."""

import shutil
import time
from contextlib import suppress
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import pytest

from scorebind.specs.loading import resolve


class Handler(BaseHTTPRequestHandler):
    """Serves `source` under /v1/. The server's `fault` spoils the last file to be fetched."""

    def do_GET(self):
        self.server.asked.append(self.path)
        file = self.server.source / self.path.removeprefix("/v1/")
        fault = self.server.fault if file.name == "tune.dtd" else None
        if self.server.refusals:
            status, after = self.server.refusals.pop(0)
            self.answer(status, b"", **{} if after is None else {"Retry-After": after})
        elif self.path.startswith("/moved/"):
            self.answer(302, b"", Location=self.path.replace("/moved/", "/v1/"))
        elif not self.path.startswith("/v1/") or not file.is_file() or fault == "absent":
            self.answer(404, b"")
        elif fault == "to a file":
            self.answer(302, b"", Location=file.as_uri())
        elif fault == "slow":
            self.answer(200, b"", length=10**6)
            while not self.server.done.wait(0.02):
                self.send(b" ")
        else:
            data = {"altered": b"other", "huge": b" " * 9000}.get(fault, file.read_bytes())
            self.answer(500 if fault == "broken" else 200, data, len(data) + (fault == "short"))

    def answer(self, status, data, length=0, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": length, **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.send(data)

    def send(self, data):
        with suppress(ConnectionError):
            self.wfile.write(data)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(project, tunes, monkeypatch):
    """The publisher of tunes-1.0, whose files are not yet in the project."""
    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.source, server.asked, server.fault = project / "source", [], None
        server.refusals = []  # the first answers: each a status, and a Retry-After or None
        server.url, server.done = f"http://127.0.0.1:{server.server_port}", Event()
        spec = tunes / "spec.toml"
        spec.write_text(f'url = "{server.url}/{{commit}}/"\ncommit = "v1"\n{spec.read_text()}')
        shutil.rmtree(tunes / "upstream")
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.done.set()
        server.shutdown()


def test_fetch_gets_only_what_is_absent_or_changed(server, tunes, run):
    assert "fetched 2 of 2" in run("fetch", "tunes-1.0").out
    assert server.asked == ["/v1/parts/bars.mod", "/v1/tune.dtd"]
    assert "up to date" in run("fetch", "tunes-1.0").out
    (tunes / "upstream/tune.dtd").write_text("spoilt")
    run("fetch", "tunes-1.0")
    assert server.asked[2:] == ["/v1/tune.dtd"]
    assert resolve("tunes-1.0")[1].files[0] == tunes / "upstream/tune.dtd"


def test_from_another_address(server, run):
    run("fetch", "tunes-1.0", "--from", f"{server.url}/moved")
    assert server.asked[0] == "/moved/parts/bars.mod"
    assert resolve("tunes-1.0")[1].files


@pytest.mark.parametrize("source", ["store", "store/tunes-1.0"])
def test_from_a_folder(server, run, source):
    shutil.copytree("source", "store/tunes-1.0")
    run("fetch", "tunes-1.0", "--from", source)
    assert resolve("tunes-1.0")[1].files
    assert server.asked == []


def test_the_spec_that_lends_types_is_fetched_too(server, tunes, run):
    borrower = shutil.copytree(tunes, tunes.with_name("tunes-0.9")) / "spec.toml"
    borrower.write_text(f'types_from = "tunes-1.0"\n{borrower.read_text()}')
    run("fetch", "tunes-0.9")
    assert (tunes / "upstream/tune.dtd").is_file()


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("absent", "the server says 404"),
        ("broken", "the server says 500"),
        ("altered", "is not the file that tunes-1.0 pins: its SHA-256 is"),
        ("short", "cut short"),
        ("huge", "over 5,000 bytes"),
        ("slow", "more than 2 seconds"),
        ("to a file", "the server says 302"),
    ],
)
def test_a_failure_leaves_nothing(server, tunes, run, monkeypatch, fault, message):
    monkeypatch.setenv("SCOREBIND_MAX_EXPANSION", "5000")
    server.fault = fault
    error = run("fetch", "tunes-1.0", "--timeout", 2 if fault == "slow" else 30, status=2).err
    assert message in error and "/v1/tune.dtd" in error
    assert sorted(path.name for path in tunes.iterdir()) == [
        ".gitattributes",
        "grammar.json",
        "spec.toml",
    ]


@pytest.fixture
def waits(monkeypatch):
    """The seconds of each wait, which only moves the clock."""
    asked, clock = [], time.monotonic
    monkeypatch.setattr(time, "sleep", asked.append)
    monkeypatch.setattr(time, "monotonic", lambda: clock() + sum(asked))
    return asked


@pytest.mark.parametrize(
    "refusals, expected",
    [
        ([(429, "7"), (503, " 0 ")], [7, 0]),
        ([(503, None)] * 4, [1, 2, 4, 8]),
        ([(429, "soon"), (429, "-5"), (429, "nan"), (429, "")], [1, 2, 4, 8]),
        ([(429, "Wed, 21 Oct 2015 07:28:00 GMT"), (503, "Sun Nov  6 08:49:37 1994")], [0, 0]),
    ],
)
def test_a_busy_server_is_asked_again(server, run, waits, refusals, expected):
    server.refusals += refusals
    assert "fetched 2 of 2" in run("fetch", "tunes-1.0").out
    assert waits == expected


def test_it_may_name_the_time_for_that(server, run, waits):
    server.refusals.append((503, formatdate(time.time() + 3600, usegmt=True)))
    run("fetch", "tunes-1.0", "--timeout", 4000)
    assert waits == [pytest.approx(3600, abs=100)]


@pytest.mark.parametrize(
    "refusals, expected, message",
    [
        ([(503, None)] * 9, [1, 2, 4, 8], "503 Service Unavailable, also after 5 tries"),
        ([(429, "20")] * 9, [20], "waiting 20 seconds more would pass the 30 allowed (--timeout)"),
        ([(429, "9" * 5000)], [], "would pass the 30 allowed"),
        ([(500, "1")], [], "the server says 500"),
    ],
)
def test_the_retries_are_bounded(server, run, waits, refusals, expected, message):
    server.refusals += refusals
    assert message in run("fetch", "tunes-1.0", status=2).err
    assert waits == expected and len(server.asked) == len(expected) + 1


def test_a_failure_in_writing_leaves_nothing(server, tunes, run):
    (tunes / "upstream").mkdir()
    (tunes / "upstream/parts").write_text("in the way")
    run("fetch", "tunes-1.0", status=2)
    assert [path.name for path in (tunes / "upstream").iterdir()] == ["parts"]


def test_no_usable_source(tunes, run):
    shutil.rmtree(tunes / "upstream")
    assert "has no url" in run("fetch", "tunes-1.0", status=2).err
    assert "neither a folder nor" in run("fetch", "tunes-1.0", "--from", "gone", status=2).err
    assert "no such file" in run("fetch", "tunes-1.0", "--from", ".", status=2).err
