"""The one place where ontopress opens a connection."""

import contextlib
import email.utils
import http.client
import os
import re
import ssl
import string
import time
import urllib.error
import urllib.request
import zlib
from collections.abc import Callable
from typing import IO, Any
from urllib.parse import quote, urljoin, urlsplit

import truststore

from ontopress import __version__
from ontopress.formats.decoding import GZIP
from ontopress.formats.limits import MAX_FILE_BYTES

PAUSES = (0.5, 2.0)
LONGEST_PAUSE = 60
# A whole transfer may take this many time-outs, so that a trickle cannot hold the run for ever.
_TIMEOUTS_PER_TRANSFER = 20
_CHUNK_BYTES = 64 * 1024
_SECONDS_BETWEEN_REPORTS = 2
_MOST_CHOICES = 8
_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)
_HEADERS = {
    "User-Agent": f"ontopress/{__version__}",
    # A vocabulary's own IRI often serves a web page unless it is asked for RDF.
    "Accept": "text/turtle, application/rdf+xml;q=0.9, */*;q=0.5",
}


class DownloadError(Exception):
    """Trying again would not help."""


class UnreachableError(DownloadError):
    """The network or the server failed, and may work later. `pause` is how many seconds it asked us to wait."""

    def __init__(self, cause: str, pause: float = 0) -> None:
        super().__init__(cause)
        self.pause = pause


def download(url: str, timeout: float, report: Callable[[str], None]) -> bytes:
    _refuse_other_schemes(url, "the address")
    for pause in PAUSES:
        try:
            return _attempt(url, timeout, report)
        except UnreachableError as error:
            if error.pause > LONGEST_PAUSE:
                raise UnreachableError(f"{error}, and asks to be tried again in {error.pause:,.0f} s") from None
            report(f"{error}; trying again" + (f" in {error.pause:.0f} s, as it asks" if error.pause else ""))
            time.sleep(max(pause, error.pause))
    try:
        return _attempt(url, timeout, report)
    except UnreachableError as error:
        raise UnreachableError(f"{error} (tried {len(PAUSES) + 1} times)") from None


def _refuse_other_schemes(url: str, what: str) -> None:
    if not url.lower().startswith(("http://", "https://")):
        raise DownloadError(f"{what} is not http or https")


class _WebRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, req: Any, fp: IO[bytes], code: int, msg: str, headers: Any, newurl: str) -> Any:
        # Closed unread, since urllib would read a body of any size.
        fp.close()
        _refuse_other_schemes(newurl, "the address that it redirects to")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def _attempt(url: str, timeout: float, report: Callable[[str], None]) -> bytes:
    try:
        request = urllib.request.Request(quote(url, safe=string.punctuation), headers=_HEADERS)
        opener = urllib.request.build_opener(_WebRedirects, urllib.request.HTTPSHandler(context=_system_trust()))
        with opener.open(request, timeout=timeout) as response:
            content = _body(response, timeout * _TIMEOUTS_PER_TRANSFER, report)
            return _decoded(content, response.headers.get("Content-Encoding", ""), url)
    except urllib.error.HTTPError as error:
        with contextlib.closing(error):
            raise _refusal(error) from None
    except (ValueError, http.client.InvalidURL) as error:
        raise DownloadError(f"the address is malformed ({error})") from None
    except http.client.HTTPException:
        raise UnreachableError("the transfer broke off") from None
    except OSError as error:
        cause = error.reason if isinstance(error, urllib.error.URLError) else error
        if isinstance(cause, ssl.SSLCertVerificationError):
            raise DownloadError(
                f"the server's certificate is not trusted ({getattr(cause, 'verify_message', cause)}); if its "
                "authority is your own, add that to the system's certificates, or name its file in SSL_CERT_FILE"
            ) from None
        if isinstance(cause, TimeoutError):
            raise UnreachableError(f"the server was silent for {timeout:g} s") from None
        raise UnreachableError(f"the connection failed: {getattr(cause, 'strerror', None) or cause}") from None


def _system_trust() -> ssl.SSLContext:
    """An employer's own authority is in the system's store, which Python by itself does not read on a Mac."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if file := os.environ.get("SSL_CERT_FILE"):
        # As in OpenSSL, a file that cannot be used adds nothing.
        with contextlib.suppress(OSError):
            context.load_verify_locations(file)
    return context


def _refusal(error: urllib.error.HTTPError) -> DownloadError:
    status = error.code
    if status == http.client.MULTIPLE_CHOICES:
        choices = _choices(error)
        return DownloadError(
            "the server answered 300 Multiple Choices: it has several files at this address; name one of them"
            + (f" ({', '.join(choices)})" if choices else ", as a browser lists them there")
        )
    if status < http.client.BAD_REQUEST:
        return DownloadError("it redirects in a loop, or to an address that is not http or https")
    answer = f"the server answered {status} {http.client.responses.get(status, '')}".strip()
    if status not in _PASSING_STATUSES:
        return DownloadError(answer)
    return UnreachableError(answer, _asked_pause(error.headers.get("Retry-After", "").strip()))


def _choices(error: urllib.error.HTTPError) -> list[str]:
    """The addresses in Location, in Link and on the page."""
    names = [error.headers.get("Location", ""), *re.findall(r"<([^>]*)>", error.headers.get("Link", ""))]
    addresses = []
    with contextlib.suppress(OSError, ValueError, http.client.HTTPException):
        names += re.findall(r"""href=["']([^"']*)""", error.read1(_CHUNK_BYTES).decode(errors="replace"))
    for name in filter(None, names):
        with contextlib.suppress(ValueError):
            addresses.append(quote(urljoin(error.url, name), safe=string.punctuation))
    return [each for each in dict.fromkeys(addresses) if each.startswith("http")][:_MOST_CHOICES]


def _asked_pause(retry_after: str) -> float:
    """Seconds, or a date (RFC 9110, section 10.2.3)."""
    if re.fullmatch(r"[0-9]+", retry_after):
        return float(retry_after)
    try:
        return max(0.0, email.utils.parsedate_to_datetime(retry_after).timestamp() - time.time())
    except (ValueError, OverflowError):
        return 0


def _decoded(content: bytes, coding: str, url: str) -> bytes:
    """Some servers compress what they send although it was not asked for. The checksum is that of the file."""
    coding = coding.strip().lower()
    if coding in ("br", "zstd", "compress"):
        raise DownloadError(f"the server sent the file compressed as {coding}, which was not asked for")
    if not (coding == "deflate" or (coding in ("gzip", "x-gzip") and content.startswith(GZIP))):
        return content
    file, rest = b"", content
    while rest:
        # The window's extra 32 takes a header of either gzip or zlib. A gzip may have several members.
        unpacker = zlib.decompressobj(zlib.MAX_WBITS + 32)
        try:
            file += unpacker.decompress(rest, MAX_FILE_BYTES + 1 - len(file))
        except zlib.error:
            raise UnreachableError("the compressed file arrived damaged") from None
        if len(file) > MAX_FILE_BYTES:
            raise _too_large()
        if not unpacker.eof:
            raise UnreachableError("the transfer broke off")
        rest = unpacker.unused_data.lstrip(b"\0")
    # Apache gives a file named .gz this header too, and there the packed form is the file.
    return content if urlsplit(url).path.endswith(".gz") and not file.startswith(GZIP) else file


def _too_large() -> DownloadError:
    return DownloadError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")


def _body(response: http.client.HTTPResponse, seconds: float, report: Callable[[str], None]) -> bytes:
    announced = response.length
    if announced and announced > MAX_FILE_BYTES:
        raise _too_large()
    content = bytearray()
    start = reported = time.monotonic()
    while chunk := response.read1(_CHUNK_BYTES):
        content += chunk
        now = time.monotonic()
        if len(content) > MAX_FILE_BYTES:
            raise _too_large()
        if now - start > seconds:
            raise UnreachableError(f"the transfer took more than {seconds:g} s")
        if now - reported > _SECONDS_BETWEEN_REPORTS:
            reported = now
            report(f"{len(content):,} of {announced:,} bytes" if announced else f"{len(content):,} bytes")
    if announced and len(content) < announced:
        raise UnreachableError(f"the transfer broke off after {len(content):,} of {announced:,} bytes")
    return bytes(content)
