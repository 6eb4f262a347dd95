"""Bytes to text, however an editor saved them."""

import codecs
import re
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.limits import MAX_FILE_BYTES

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")
_WESTERN = ("ascii", "iso8859-1", "cp1252", "utf-8", "utf-16", "utf-32")
# How the letters of Mac, DOS, Cyrillic and Greek code pages look in Windows-1252, and Western text does not.
_OTHER_CODE_PAGE = re.compile(r"[a-z][ŠŽŒŸ„‚†ƒ]+[a-z]|[À-ÖØ-öø-ÿ]{5}")


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size <= MAX_FILE_BYTES:
            with path.open("rb") as file:
                # A pipe has no size to ask for.
                content = file.read(MAX_FILE_BYTES + 1) if not path.is_file() else file.read()
            if len(content) <= MAX_FILE_BYTES:
                return content
    except FileNotFoundError:
        raise OntopressError("there is no such file", Place.of(path)) from None
    except IsADirectoryError:
        raise OntopressError("this is a folder, not a file", Place.of(path), "name the files in it") from None
    except OSError as error:
        raise OntopressError(f"cannot read the file: {error.strerror}", Place.of(path)) from None
    raise OntopressError(
        f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB", Place.of(path), "split it into modules"
    )


def read_text(path: Path) -> str:
    """The file's text. Line ends and Unicode forms stay as they are."""
    return decode(read_bytes(path), Place.of(path))


def decode(content: bytes, place: Place) -> str:
    encoding = _evident_encoding(content)
    try:
        return content.decode(encoding or "utf-8").lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
        # One well-formed multi-byte character shows that the file was meant as UTF-8.
        if encoding is None and content.decode("utf-8", "ignore").isascii():
            try:
                return _as_windows_1252(content, place)
            except UnicodeDecodeError:
                pass
        if error.end >= len(content):
            raise OntopressError("the file is cut off in the middle of a character", place.at(line)) from None
        raise OntopressError(
            f"byte 0x{content[error.start]:02X} is not {(encoding or 'utf-8').removesuffix('-sig').upper()}: "
            "the file mixes encodings, or is not text",
            place.at(line),
            "retype the character and save the file as UTF-8",
        ) from None


def _as_windows_1252(content: bytes, place: Place) -> str:
    text = content.decode("cp1252")
    if odd := _OTHER_CODE_PAGE.search(text):
        raise OntopressError(
            f'the file is not UTF-8, and "{odd[0]}" shows that it is not Windows-1252: its code page is unknown',
            place.at(len(re.findall(r"\r\n?|\n", text[: odd.start()])) + 1),
            'save it as UTF-8; in Excel, as "CSV UTF-8"',
        )
    return text


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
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
