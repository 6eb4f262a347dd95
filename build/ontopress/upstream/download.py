"""The one place where ontopress opens a connection."""

import http.client
import ssl
import string
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from typing import IO
from urllib.parse import quote

from ontopress import __version__
from ontopress.formats.limits import MAX_FILE_BYTES

PAUSES = (0.5, 2.0)
# A whole transfer may take this many time-outs, so that a trickle cannot hold the run for ever.
_TIMEOUTS_PER_TRANSFER = 20
_CHUNK_BYTES = 64 * 1024
_SECONDS_BETWEEN_REPORTS = 2
_PASSING_STATUSES = (408, 425, 429, 500, 502, 503, 504)
_HEADERS = {
    "User-Agent": f"ontopress/{__version__}",
    # A vocabulary's own IRI often serves a web page unless it is asked for RDF.
    "Accept": "text/turtle, application/rdf+xml;q=0.9, */*;q=0.5",
}


class DownloadError(Exception):
    """Trying again would not help."""


class UnreachableError(DownloadError):
    """The network or the server failed, and may work later."""


def download(url: str, timeout: float, report: Callable[[str], None]) -> bytes:
    _refuse_other_schemes(url, "the address")
    for pause in PAUSES:
        try:
            return _attempt(url, timeout, report)
        except UnreachableError as error:
            report(f"{error}; trying again")
            time.sleep(pause)
    try:
        return _attempt(url, timeout, report)
    except UnreachableError as error:
        raise UnreachableError(f"{error} (tried {len(PAUSES) + 1} times)") from None


def _refuse_other_schemes(url: str, what: str) -> None:
    if not url.lower().startswith(("http://", "https://")):
        raise DownloadError(f"{what} is not http or https")


class _WebRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(
        self,
        req: urllib.request.Request,
        fp: IO[bytes],
        code: int,
        msg: str,
        headers: http.client.HTTPMessage,
        newurl: str,
    ) -> urllib.request.Request | None:
        # Closed unread, since urllib would read a body of any size.
        fp.close()
        _refuse_other_schemes(newurl, "the address that it redirects to")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def _attempt(url: str, timeout: float, report: Callable[[str], None]) -> bytes:
    try:
        request = urllib.request.Request(quote(url, safe=string.punctuation), headers=_HEADERS)
        with urllib.request.build_opener(_WebRedirects).open(request, timeout=timeout) as response:
            return _body(response, timeout * _TIMEOUTS_PER_TRANSFER, report)
    except urllib.error.HTTPError as error:
        error.close()
        raise _refusal(error.code) from None
    except (ValueError, http.client.InvalidURL) as error:
        raise DownloadError(f"the address is malformed ({error})") from None
    except http.client.HTTPException:
        raise UnreachableError("the transfer broke off") from None
    except OSError as error:
        cause = error.reason if isinstance(error, urllib.error.URLError) else error
        if isinstance(cause, ssl.SSLCertVerificationError):
            raise DownloadError(f"the server's certificate is not trusted ({cause.verify_message})") from None
        if isinstance(cause, TimeoutError):
            raise UnreachableError(f"the server was silent for {timeout:g} s") from None
        raise UnreachableError(f"the connection failed: {getattr(cause, 'strerror', None) or cause}") from None


def _refusal(status: int) -> DownloadError:
    if status < http.client.BAD_REQUEST:
        return DownloadError("it redirects in a loop, or to an address that is not http or https")
    answer = f"the server answered {status} {http.client.responses.get(status, '')}".strip()
    return UnreachableError(answer) if status in _PASSING_STATUSES else DownloadError(answer)


def _body(response: http.client.HTTPResponse, seconds: float, report: Callable[[str], None]) -> bytes:
    announced = response.length
    too_large = DownloadError(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    if announced and announced > MAX_FILE_BYTES:
        raise too_large
    content = bytearray()
    start = reported = time.monotonic()
    while chunk := response.read1(_CHUNK_BYTES):
        content += chunk
        now = time.monotonic()
        if len(content) > MAX_FILE_BYTES:
            raise too_large
        if now - start > seconds:
            raise UnreachableError(f"the transfer took more than {seconds:g} s")
        if now - reported > _SECONDS_BETWEEN_REPORTS:
            reported = now
            report(f"{len(content):,} of {announced:,} bytes" if announced else f"{len(content):,} bytes")
    if announced and len(content) < announced:
        raise UnreachableError(f"the transfer broke off after {len(content):,} of {announced:,} bytes")
    return bytes(content)
