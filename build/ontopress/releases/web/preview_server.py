"""A preview server: loopback only, one folder only, and the negotiation of the published rules."""

import contextlib
import errno
import json
import os
import shutil
import sys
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
