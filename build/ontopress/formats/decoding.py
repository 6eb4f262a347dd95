"""Bytes to text, however an editor saved them."""

import codecs
import errno
import gzip
import io
import os
import re
import select
import sys
import zlib
from pathlib import Path
from typing import IO, NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.code_pages import code_page, is_partly_utf8
from ontopress.formats.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    "utf-32-le": codecs.BOM_UTF32_LE,
    "utf-32-be": codecs.BOM_UTF32_BE,
    "utf-8": codecs.BOM_UTF8,
    "utf-16-le": codecs.BOM_UTF16_LE,
    "utf-16-be": codecs.BOM_UTF16_BE,
}
GZIP = b"\x1f\x8b"
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")
_SECONDS_FOR_A_WRITER = 3
_WESTERN = ("ascii", "iso8859-1", "cp1252", "utf-8", "utf-16", "utf-32")


class Encoding(NamedTuple):
    """How a text was saved. `name` is Python's, and `mark` the byte-order mark, if there was one."""

    name: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Raises UnicodeEncodeError for a character that an old code page lacks."""
        return self.mark + text.encode(self.name)


def open_for_reading(path: Path) -> IO[bytes]:
    """As `open`, which would wait for ever at a named pipe that no program writes to."""
    if not path.is_fifo() or sys.platform == "win32":
        return path.open("rb")
    handle = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    file = os.fdopen(handle, "rb")
    try:
        is_ready = bool(select.select([handle], [], [], _SECONDS_FOR_A_WRITER)[0])
        os.set_blocking(handle, True)
        # With a writer, however slow, this waits for the first bytes. Without one it ends at once.
        if not is_ready and not file.peek(1):
            raise OSError(errno.ENXIO, "it is a named pipe, and no program writes to it")
    except BaseException:
        file.close()
        raise
    return file


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size <= MAX_FILE_BYTES:
            with open_for_reading(path) as file:
                # A pipe has no size to ask for.
                content = file.read(MAX_FILE_BYTES + 1) if not path.is_file() else file.read()
            if len(content) <= MAX_FILE_BYTES:
                return content
    except FileNotFoundError:
        raise OntopressError("there is no such file", Place.of(path)) from None
    except OSError as error:
        # Windows refuses to open a folder as it does a forbidden file.
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where the path is unusable)
            raise OntopressError("this is a folder, not a file", Place.of(path), "name the files in it") from None
        raise OntopressError(f"cannot read the file: {error.strerror}", Place.of(path)) from None
    raise OntopressError(
        f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB", Place.of(path), "split it into modules"
    )


def read_content(path: Path) -> bytes:
    """What the file holds, unpacked if it is gzipped. Checksums are taken of `read_bytes`."""
    return unpacked(read_bytes(path), Place.of(path))


def unpacked(content: bytes, place: Place) -> bytes:
    if not content.startswith(GZIP):
        return content
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as file:
            content = file.read(MAX_UNPACKED_BYTES + 1)
    except (EOFError, OSError, zlib.error) as error:
        fault = "cut off" if isinstance(error, EOFError) else "damaged"
        raise OntopressError(f"the gzipped file is {fault}", place, "download or pack it again") from None
    if len(content) > MAX_UNPACKED_BYTES:
        cause = f"the file unpacks past the limit of {MAX_UNPACKED_BYTES >> 20} MiB"
        raise OntopressError(cause, place, "split it into modules")
    return content


def read_text(path: Path) -> str:
    """The file's text. Line ends and Unicode forms stay as they are."""
    return decode(read_content(path), Place.of(path))


def decode(content: bytes, place: Place) -> str:
    return decode_with_encoding(content, place)[0]


def decode_with_encoding(content: bytes, place: Place) -> tuple[str, Encoding]:
    """The text, and what it takes to save it the same way again."""
    marked = next((Encoding(name, mark) for name, mark in _MARKS.items() if content.startswith(mark)), None)
    evident = marked.name if marked else _evident_encoding(content)
    encoding = marked or Encoding(evident or "utf-8")
    try:
        return content.decode(encoding.name).lstrip("\ufeff"), encoding
    except UnicodeDecodeError as error:
        failure = error
    if evident is None and b"\0" not in content.rstrip(b"\0") and not is_partly_utf8(content):
        encoding = Encoding(code_page(content, place))
        try:
            return content.decode(encoding.name), encoding
        except UnicodeDecodeError as error:
            failure = error
    line = len(re.findall(r"\r\n?|\n", content[: failure.start].decode(encoding.name, "replace"))) + 1
    if failure.end >= len(content):
        raise OntopressError("the file is cut off in the middle of a character", place.at(line))
    raise OntopressError(
        f"byte 0x{content[failure.start]:02X} is not {encoding.name.upper()}: the file mixes encodings, or is not text",
        place.at(line),
        "retype the character and save the file as UTF-8",
    )


def _evident_encoding(content: bytes) -> str | None:
    if len(content) >= 4 and content[1] == content[3] == 0 != content[0]:
        return "utf-16-le"
    if len(content) >= 4 and content[0] == content[2] == 0 != content[1]:
        return "utf-16-be"
    if declared := _XML_ENCODING.match(content):
        try:
            encoding = codecs.lookup(declared[1].decode()).name
            b"<".decode(encoding)
        except (LookupError, UnicodeError):
            return None
        # Editors re-save between the Western encodings and leave the declaration as it was.
        return None if encoding in _WESTERN else encoding
    return None
