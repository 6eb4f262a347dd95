"""`fetch`, from a folder and from a server of the test's own on loopback."""

import contextlib
import hashlib
import socket
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ontopress.project.pins import Copy
from ontopress.project.settings import PinnedFile
from ontopress.upstream import download
from support import run, snapshot, write_project

VOCABULARY = b"<https://up.example/v/A> a <http://www.w3.org/2002/07/owl#Class> .\n"
OTHER = VOCABULARY.replace(b"/A>", b"/B>")


def pinned(folder, *files):
    """The first file's url is on line 5 of the project file, and the next one's on line 8."""
    settings = '[[upstream]]\nname = "Up"\nnamespaces = ["https://up.example/v/"]\n'
    for url, content in files:
        settings += f'[[upstream.files]]\nurl = "{url}"\nsha256 = "{hashlib.sha256(content).hexdigest()}"\n'
    return write_project(folder / "project", ":C a owl:Class .", settings)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.hits[self.path] += 1
        route = self.path.split("/")[1]
        if route == "flaky":
            route = "ok" if server.hits[self.path] == 3 else "503"
        with contextlib.suppress(ConnectionError):
            self.answer(route)

    def answer(self, route):
        if route == "silent":
            self.server.done.wait()
            return
        self.send_response(int(route) if route.isdigit() else 200)
        if route == "302":
            self.send_header("Location", self.server.location)
        elif route in ("ok", "cut"):
            self.send_header("Content-Length", len(VOCABULARY))
        elif route == "huge":
            self.send_header("Content-Length", 2**40)
        elif route == "chunked":
            self.send_header("Transfer-Encoding", "chunked")
        self.end_headers()
        while route in ("endless", "trickle") and not self.server.done.wait(0.005):
            self.wfile.write(b"#" * (4096 if route == "endless" else 1))
        self.wfile.write({"ok": VOCABULARY, "cut": VOCABULARY[:9], "chunked": b"40\r\nabc"}.get(route, b""))

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(download, "PAUSES", (0, 0))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.hits, server.done = Counter(), threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.done.set()
        server.shutdown()


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_file_is_downloaded_once(tmp_path, server, cache):
    project = pinned(tmp_path, (f"{server.url}/ok/v.ttl", VOCABULARY))
    first, second = run("fetch", "--project", project), run("fetch", "--project", project)
    assert (first.code, second.code) == (0, 0)
    assert "Downloading v.ttl (1 of 1)" in first.err
    assert "Up: 1 file fetched" in first.out
    assert "Up: 1 file already cached" in second.out
    assert list(snapshot(cache).values()) == [VOCABULARY]
    assert server.hits.total() == 1


def test_a_passing_failure_is_tried_again(tmp_path, server, cache):
    result = run("fetch", "--project", pinned(tmp_path, (f"{server.url}/flaky/v.ttl", VOCABULARY)))
    assert result.code == 0
    assert result.err.count("503 Service Unavailable; trying again") == 2
    assert list(snapshot(cache).values()) == [VOCABULARY]


@pytest.mark.parametrize(
    ("route", "tries", "cause"),
    [
        ("404", 1, "answered 404 Not Found"),
        ("403", 1, "answered 403 Forbidden"),
        ("ok", 1, f"checksum {hashlib.sha256(VOCABULARY).hexdigest()}, not the pinned"),
        ("huge", 1, "larger than the limit"),
        ("endless", 1, "larger than the limit"),
        ("500", 3, "(tried 3 times)"),
        ("cut", 3, "broke off after 9 of"),
        ("chunked", 3, "broke off"),
    ],
)
def test_a_failure_leaves_nothing_in_the_cache(tmp_path, server, cache, monkeypatch, route, tries, cause):
    monkeypatch.setattr(download, "MAX_FILE_BYTES", 10_000)
    project = pinned(tmp_path, (f"{server.url}/ok/v.ttl", VOCABULARY), (f"{server.url}/{route}/w.ttl", OTHER))
    result = run("fetch", "--project", project)
    assert result.code == 2
    assert cause in result.err
    assert f"ontopress.toml:{9 if route == 'ok' else 8}: error" in result.err
    assert server.hits[f"/{route}/w.ttl"] == tries
    assert not cache.exists()


@pytest.mark.parametrize(("route", "causes"), [("silent", ["silent for"]), ("trickle", ["took more", "silent for"])])
def test_a_slow_server_is_given_up(tmp_path, server, cache, monkeypatch, route, causes):
    monkeypatch.setattr(download, "_TIMEOUTS_PER_TRANSFER", 2)
    project = pinned(tmp_path, (f"{server.url}/{route}/v.ttl", VOCABULARY), (f"{server.url}/ok/w.ttl", OTHER))
    result = run("fetch", "--project", project, "--timeout", "0.1")
    assert result.code == 2
    assert any(cause in result.err for cause in causes)
    assert "/ok/w.ttl" not in server.hits
    assert not cache.exists()


def test_a_refused_connection_points_to_the_way_without_a_network(tmp_path, server):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        project = pinned(tmp_path, (f"http://127.0.0.1:{deaf.getsockname()[1]}/v.ttl", VOCABULARY))
        result = run("fetch", "--project", project)
    assert result.code == 2
    assert "the connection failed" in result.err
    assert "--from DIR" in result.err


def test_a_redirect_is_followed_and_a_non_ascii_address_is_encoded(tmp_path, server):
    server.location = "/ok/v.ttl"
    assert run("fetch", "--project", pinned(tmp_path, (f"{server.url}/302/ä.ttl", VOCABULARY))).code == 0
    assert list(server.hits) == ["/302/%C3%A4.ttl", "/ok/v.ttl"]


@pytest.mark.parametrize("way", ["file", "redirect to file", "redirect to ftp", "loop"])
def test_only_the_web_is_asked(tmp_path, server, cache, way):
    (local := tmp_path / "v.ttl").write_bytes(VOCABULARY)
    locations = {"redirect to ftp": server.url.replace("http", "ftp") + "/v.ttl", "loop": "/302/v.ttl"}
    server.location = locations.get(way, local.as_uri())
    url = local.as_uri() if way == "file" else f"{server.url}/302/v.ttl"
    result = run("fetch", "--project", pinned(tmp_path, (url, VOCABULARY)))
    assert result.code == 2
    assert "not http or https" in result.err
    assert not cache.exists()


def test_a_damaged_copy_counts_as_missing_and_is_mended(tmp_path, server, cache):
    project = pinned(tmp_path, (f"{server.url}/ok/v.ttl", VOCABULARY))
    run("fetch", "--project", project)
    [copy] = (cache / "upstream").iterdir()
    copy.write_bytes(OTHER)
    assert "mapping-target-missing" in str(run("check", "--project", project, "--format", "json").json["skipped"])
    assert "1 file fetched" in run("fetch", "--project", project).out
    assert copy.read_bytes() == VOCABULARY


def test_a_folder_is_searched_by_name_and_by_checksum(tmp_path, server, cache):
    (tmp_path / "copies/deep").mkdir(parents=True)
    (tmp_path / "copies/v.ttl").write_bytes(VOCABULARY)
    (tmp_path / "copies/w.ttl").write_bytes(b"an older version")
    (tmp_path / "copies/deep/w (1).txt").write_bytes(OTHER)
    project = pinned(tmp_path, (f"{server.url}/ok/v.ttl", VOCABULARY), (f"{server.url}/ok/w.ttl", OTHER))
    assert run("fetch", "--project", project, "--from", tmp_path / "copies").code == 0
    assert sorted(snapshot(cache).values()) == [VOCABULARY, OTHER]
    assert not server.hits


def test_every_fault_of_a_folder_is_listed(tmp_path, server, cache):
    (tmp_path / "copies").mkdir()
    (tmp_path / "copies/v.ttl").write_bytes(VOCABULARY + b" ")
    project = pinned(tmp_path, (f"{server.url}/ok/v.ttl", VOCABULARY), (f"{server.url}/ok/w.ttl", OTHER))
    result = run("fetch", "--project", project, "--from", tmp_path / "copies")
    assert result.code == 2
    assert "v.ttl has the SHA-256 checksum" in result.err
    assert "holds no w.ttl" in result.err
    assert not cache.exists()
    assert "no such folder" in run("fetch", "--project", project, "--from", tmp_path / "none").err


def test_a_project_without_pins_has_nothing_to_fetch(tmp_path):
    result = run("fetch", "--project", write_project(tmp_path, ":C a owl:Class ."))
    assert (result.code, result.out.partition(":")[0]) == (0, "Nothing to fetch")


@pytest.mark.parametrize(
    ("ending", "name"),
    [
        ("/v.ttl?raw=1#top", "v.ttl"),
        ("/terms/", "terms"),
        ("/..", "vocabulary"),
        ("/..%2F..%2Fv.ttl", "v.ttl"),
        ("/a%00b%5Cc:d.rdf", "a-b-c-d.rdf"),
        ("/" + "n" * 400 + ".csv", "n" * 96 + ".csv"),
    ],
)
def test_any_address_gives_a_plain_name_inside_the_cache(cache, ending, name):
    copy = Copy.of(PinnedFile("A" * 64, "https://up.example" + ending))
    assert copy.path == cache / "upstream" / f"{'a' * 64}-{name}"
