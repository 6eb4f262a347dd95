"""What servers do besides sending a file, tried on one of the test's own on loopback."""

import contextlib
import email.utils
import gzip
import hashlib
import ssl
import threading
import time
import types
import zlib
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import trustme

from ontopress.upstream import download
from support import run, snapshot, write_project

FILE = b"<https://up.example/v/A> a <http://www.w3.org/2002/07/owl#Class> .\n"
PACKED = gzip.compress(FILE, mtime=0)
OK = (200, {}, FILE)


@contextlib.contextmanager
def serving(*answers, certificate=None):
    """Gives the answers in turn."""
    left = list(answers)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = left.pop(0) if len(left) > 1 else left[0]
            lines = [f"HTTP/1.0 {status} -", *(f"{name}: {value}" for name, value in headers.items())]
            self.wfile.write("\r\n".join([*lines, f"Content-Length: {len(body)}", "", ""]).encode() + body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            certificate.configure_cert(context)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http{'s' * bool(certificate)}://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    taken = []
    clock = types.SimpleNamespace(sleep=taken.append, time=time.time, monotonic=time.monotonic)
    monkeypatch.setattr(download, "time", clock)
    return taken


def got(*answers, name="v.ttl"):
    with serving(*answers) as address:
        return download.download(f"{address}/{name}", 5, lambda _: None)


@pytest.mark.parametrize(
    ("host", "is_trusted", "code"), [("127.0.0.1", True, 0), ("127.0.0.1", False, 2), ("other.example", True, 2)]
)
def test_fetch_over_https_with_an_authority_of_ones_own(tmp_path, monkeypatch, host, is_trusted, code):
    authority = trustme.CA()
    (authority if is_trusted else trustme.CA()).cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    with serving(OK, certificate=authority.issue_cert(host)) as address:
        settings = '[[upstream]]\nname = "Up"\nnamespaces = ["https://up.example/v/"]\n[[upstream.files]]\n'
        settings += f'url = "{address}/v.ttl"\nsha256 = "{hashlib.sha256(FILE).hexdigest()}"\n'
        result = run("fetch", "--project", write_project(tmp_path / "p", ":C a owl:Class .", settings))
    assert (result.code, "certificate is not trusted" in result.err) == (code, bool(code))
    assert list(snapshot(tmp_path / "cache").values()) == [FILE] * (not code)


@pytest.mark.parametrize(("asked", "waited"), [("7", 7), ("0", 0.5), ("soon", 0.5), ("-3", 0.5)])
def test_the_pause_that_a_server_asks_for_is_kept(pauses, asked, waited):
    assert got((429, {"Retry-After": asked}, b""), OK) == FILE
    assert pauses == [waited]


def test_a_pause_may_be_given_as_a_date(pauses):
    assert got((503, {"Retry-After": email.utils.formatdate(time.time() + 50, usegmt=True)}, b""), OK) == FILE
    assert 20 < pauses[0] <= 50


def test_a_long_pause_is_told_and_not_waited_for(pauses):
    with pytest.raises(download.UnreachableError, match="again in 3,600 s"):
        got((429, {"Retry-After": "3600"}, b""), OK)
    assert pauses == []


@pytest.mark.parametrize(
    ("name", "coding", "body", "file"),
    [
        ("v.ttl", "gzip", PACKED, FILE),
        ("v.ttl", "X-GZIP", PACKED * 2, FILE * 2),
        ("v.ttl", "deflate", zlib.compress(FILE), FILE),
        ("v.ttl", "UTF-8", FILE, FILE),
        ("v.ttl.gz", "gzip", PACKED, PACKED),
        ("v.ttl.gz", "gzip", gzip.compress(PACKED, mtime=0), PACKED),
    ],
    ids=["gzip", "two members", "deflate", "a mistaken header", "a packed file", "a packed file packed again"],
)
def test_compression_that_was_not_asked_for_is_undone(name, coding, body, file):
    assert got((200, {"Content-Encoding": coding}, body), name=name) == file


@pytest.mark.parametrize(
    ("coding", "body", "cause"),
    [("gzip", PACKED[:-12], "broke off"), ("gzip", gzip.compress(bytes(10**6)), "limit"), ("br", b"?", "as br")],
    ids=["cut off", "too large", "unknown"],
)
def test_compression_that_cannot_be_undone_gets_its_cause(monkeypatch, coding, body, cause):
    monkeypatch.setattr(download, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(download.DownloadError, match=cause):
        got((200, {"Content-Encoding": coding}, body))


def test_multiple_choices_are_listed():
    page = b'<a href="v.rdf">v.rdf</a> <a href="mailto:a@up.example">us</a>'
    with pytest.raises(download.DownloadError, match=r"300 Multiple Choices.*\(http\S*/v\.ttl, http\S*/v\.rdf\)"):
        got((300, {"Link": "<v.ttl>; rel=alternate"}, page), name="v")
