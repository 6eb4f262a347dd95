"""The server of `serve --watch`: pages come from the last save, reload themselves, and show what failed."""

import contextlib
import html
import secrets
import threading
from collections.abc import Callable
from http import HTTPStatus
from pathlib import Path
from urllib.parse import unquote

from ontopress.errors import OntopressError
from ontopress.releases.web.negotiation import MEDIA_TYPES, PAGE, choose, variants
from ontopress.releases.web.preview_server import PreviewHandler, PreviewServer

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
