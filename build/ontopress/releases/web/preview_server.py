"""The servers of `serve`: loopback only, one folder only, and the negotiation of the published rules.

With `--watch`, pages come from the last save, reload themselves, and show what failed.
"""

import contextlib
import errno
import html
import json
import os
import secrets
import shutil
import sys
import threading
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from urllib.parse import quote, unquote

from ontopress.errors import OntopressError, Place
from ontopress.releases.archive.manifest import CHECKSUMS, MANIFEST
from ontopress.releases.web.negotiation import MEDIA_TYPES, PAGE, Variant, choose, content_type, variants

_LOOPBACK = "127.0.0.1"


class PreviewServer(ThreadingHTTPServer):
    # On Windows it would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, folder: Path, port: int, handler: "type[PreviewHandler] | None" = None) -> None:
        if not folder.is_dir():
            raise OntopressError(
                "there is no such folder", Place.of(folder), "run `ontopress build` or `ontopress publish` first"
            )
        self.root = folder.resolve()
        try:
            super().__init__((_LOOPBACK, port), handler or PreviewHandler)
        except OSError as error:
            cause = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
            raise OntopressError(f"cannot listen on port {port}: {cause}", mend="choose another with --port") from None

    def server_bind(self) -> None:
        # HTTPServer's own would ask the name service for this machine's name.
        TCPServer.server_bind(self)

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_address[1]}/"

    def inside(self, path: Path) -> Path | None:
        """Where the path leads once links are followed, if that is in the folder and not hidden."""
        try:
            real = path.resolve(strict=True)
            parts = real.relative_to(self.root).parts
        except (OSError, ValueError, RuntimeError):
            return None
        return None if any(part.startswith(".") for part in parts) else real

    def file(self, path: Path) -> Path | None:
        return real if (real := self.inside(path)) and real.is_file() else None

    def offered(self, folder: Path) -> list[Variant]:
        """A folder with a manifest has the ontology in several forms, and any other has a page at most."""
        found = [Variant(PAGE, MEDIA_TYPES["html"])]
        if manifest := self.file(folder / MANIFEST):
            with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
                found = variants(json.loads(manifest.read_bytes())["name"])
        return [variant for variant in found if self.file(folder / variant.file)]


class PreviewHandler(BaseHTTPRequestHandler):
    server: PreviewServer
    timeout = 60

    def handle(self) -> None:
        # A browser drops the connection whenever its user moves on.
        with contextlib.suppress(ConnectionError):
            super().handle()

    def do_GET(self) -> None:
        self.answer_request()

    def do_HEAD(self) -> None:
        self.answer_request()

    def answer_request(self) -> None:
        address, mark, query = self.path.partition("?")
        segments = [segment for segment in unquote(address).split("/") if segment]
        path = self.server.inside(self.server.root.joinpath(*segments)) if self.is_plain(address) else None
        if path and path.is_dir() and not address.endswith("/"):
            target = f"/{quote('/'.join(segments))}/{mark}{quote(query, safe='%&=+')}"
            self._answer(HTTPStatus.MOVED_PERMANENTLY, {"Location": target})
        elif path and path.is_dir() and (offered := self.server.offered(path)):
            self._negotiate(path, offered)
        elif path and path.is_file() and not address.endswith("/"):
            self._send(path, {})
        else:
            self._answer(HTTPStatus.NOT_FOUND, {})

    @staticmethod
    def is_plain(address: str) -> bool:
        """On Windows a backslash or a colon starts another share or drive."""
        segments = unquote(address).split("/")
        return address.startswith("/") and not any(each[:1] == "." or {*each} & {"\\", ":"} for each in segments)

    def log_message(self, format: str, *args: object) -> None:
        """A line for every file of every page would bury the address."""

    def _negotiate(self, folder: Path, offered: list[Variant]) -> None:
        chosen = choose(", ".join(self.headers.get_all("Accept", [])), offered)
        if chosen:
            self._send(folder / chosen.file, {"Vary": "Accept", "Content-Location": quote(chosen.file)})
        else:
            choices = ", ".join(variant.media_type for variant in offered)
            self._answer(HTTPStatus.NOT_ACCEPTABLE, {"Vary": "Accept"}, f": this address has {choices}")

    def _send(self, path: Path, headers: dict[str, str]) -> None:
        ending = "txt" if path.name == CHECKSUMS else path.suffix[1:].lower()
        try:
            file = path.open("rb")
        except OSError:
            self._answer(HTTPStatus.FORBIDDEN, {})
            return
        with file:
            media_type = MEDIA_TYPES.get(ending, "application/octet-stream")
            if self.start(HTTPStatus.OK, headers, media_type, os.fstat(file.fileno()).st_size):
                shutil.copyfileobj(file, self.wfile)

    def _answer(self, status: HTTPStatus, headers: dict[str, str], detail: str = "") -> None:
        body = f"{status.phrase}{detail}\n".encode()
        if self.start(status, headers, "text/plain", len(body)):
            self.wfile.write(body)

    def start(self, status: HTTPStatus, headers: dict[str, str], media_type: str, length: int) -> bool:
        """Sends the head, and tells whether a body is to follow."""
        self.send_response(status)
        always = {"Content-Length": str(length), "Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff"}
        for name, value in (headers | {"Content-Type": content_type(media_type)} | always).items():
            self.send_header(name, value)
        self.end_headers()
        return self.command != "HEAD"


PageMaker = Callable[[str], bytes | None]

_EVENTS = "/.watch/"
_SECONDS_BETWEEN_SIGNS_OF_LIFE = 15
# A browser keeps only a few connections to a host, so a hidden tab lets go of its own.
_RELOADER = """<script>{
let saves;
const listen = () => {
  saves?.close();
  if (!document.hidden) (saves = new EventSource("%s")).onmessage = () => { saves.close(); location.reload(); };
};
document.addEventListener("visibilitychange", listen);
listen();
}</script>"""
_FAILURE = """<div id="build-failure" role="alert" lang="en" style="position: fixed; inset: 0; z-index: 1000;
overflow: auto; padding: 1rem 2rem; background: #fff; color: #111; border-top: .5rem solid #b3261e">
<h1 style="font: bold 1.4rem sans-serif; color: #b3261e">The build failed</h1>
<p style="font: 1rem sans-serif">Mend this and save. The page then comes back by itself.</p>
<pre style="font: .9rem/1.5 monospace; white-space: pre-wrap; background: none; color: inherit">%s</pre></div>"""
_BARE_PAGE = '<!doctype html><html lang="en"><meta charset="utf-8"><title>ontopress</title><body>%s</body></html>'


class LiveServer(PreviewServer):
    """Nothing is answered until `show` is first called."""

    def __init__(self, folder: Path, port: int) -> None:
        super().__init__(folder, port, _LiveHandler)
        self.changed = threading.Condition()
        # Differs from one run to the next, so that a page that was left open reloads.
        self.state = ""
        self.failure = ""
        self.is_written = False
        self._make_page: PageMaker = lambda _: None
        self._one_page_at_a_time = threading.Lock()

    def show(self, make_page: PageMaker) -> None:
        """The folder is out of date from now until `written`."""
        with self.changed:
            self._make_page, self.failure, self.is_written, self.state = make_page, "", False, secrets.token_hex(8)
            self.changed.notify_all()

    def fail(self, findings: str) -> None:
        with self.changed:
            self.failure, self.is_written, self.state = findings, True, secrets.token_hex(8)
            self.changed.notify_all()

    def written(self) -> None:
        with self.changed:
            self.is_written = True
            self.changed.notify_all()

    def await_folder(self) -> None:
        with self.changed:
            self.changed.wait_for(lambda: self.is_written)

    def data(self, name: str) -> bytes | None:
        """What the tree and the search load, as the last save has it."""
        return self._made(self._make_page, name)

    def _made(self, make_page: PageMaker, name: str) -> bytes | None:
        # The whole build meets the same fault, and tells of it.
        with self._one_page_at_a_time, contextlib.suppress(OntopressError):
            return make_page(name)
        return None

    def page(self, name: str) -> tuple[HTTPStatus, bytes]:
        """With the script that reloads it."""
        with self.changed:
            self.changed.wait_for(lambda: self.state)
            state, failure, make_page = self.state, self.failure, self._make_page
        content = self._made(make_page, name)
        if content is None:
            self.await_folder()
            file = self.file(self.root / name)
            if file is None and not failure:
                return HTTPStatus.NOT_FOUND, _with_additions(_BARE_PAGE.encode() % b"Not Found", state, "")
            content = file.read_bytes() if file else _BARE_PAGE.encode() % b""
        return HTTPStatus.OK, _with_additions(content, state, failure)


def _with_additions(page: bytes, state: str, failure: str) -> bytes:
    added = (_FAILURE % html.escape(failure) if failure else "") + _RELOADER % (_EVENTS + state)
    before, end, after = page.rpartition(b"</body>")
    return before + added.encode(errors="replace") + end + after if end else page + added.encode(errors="replace")


class _LiveHandler(PreviewHandler):
    server: LiveServer

    def answer_request(self) -> None:
        address = self.path.partition("?")[0]
        name = unquote(address).removeprefix("/") + (PAGE if address.endswith("/") else "")
        if address.startswith(_EVENTS):
            self._announce_change(address.removeprefix(_EVENTS))
        elif name.endswith(".html") and self.is_plain(address) and (address[-1] != "/" or self._wants_page()):
            status, content = self.server.page(name)
            if self.start(status, {}, MEDIA_TYPES["html"], len(content)):
                self.wfile.write(content)
        elif name.startswith("assets/") and self.is_plain(address) and (data := self.server.data(name)):
            if self.start(HTTPStatus.OK, {}, MEDIA_TYPES["js"], len(data)):
                self.wfile.write(data)
        else:
            # A page must not wait for what it is drawn with.
            is_drawn = name.startswith("assets/") or MEDIA_TYPES.get(name.rpartition(".")[2], "").startswith("image/")
            if not (is_drawn and self.is_plain(address) and self.server.file(self.server.root / name)):
                self.server.await_folder()
            super().answer_request()

    def _wants_page(self) -> bool:
        chosen = choose(", ".join(self.headers.get_all("Accept", [])), variants(""))
        return chosen is not None and chosen.file == PAGE

    def _announce_change(self, seen: str) -> None:
        """As server-sent events. The comments in between show when the reader has gone."""
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", "text/event-stream")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        while True:
            with self.server.changed:
                if self.server.changed.wait_for(lambda: self.server.state != seen, _SECONDS_BETWEEN_SIGNS_OF_LIFE):
                    break
            self.wfile.write(b":\n\n")
        self.wfile.write(b"data: changed\n\n")
