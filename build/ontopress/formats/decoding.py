"""Bytes to text, however an editor saved them.

The code page of a text that is not UTF-8 is judged by how its words come out in each. Statistical detectors need
paragraphs, while a sheet may have three words that are not ASCII, and is nearly always Western.
"""

import codecs
import errno
import gzip
import io
import os
import re
import select
import sys
import zlib
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple

from ontopress.errors import OntopressError, Place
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
    if evident is None and b"\0" not in content.rstrip(b"\0") and not _is_partly_utf8(content):
        encoding = Encoding(_code_page(content, place))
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


_WINDOWS, _MAC = "cp1252", "mac_roman"
# Only the first two are read: each of the others has look-alikes that a few words cannot tell from it.
_NAMES = {
    _WINDOWS: "Windows-1252",
    _MAC: "Mac Roman",
    "cp850": "a DOS code page",
    "cp1250": "a Central European code page",
    "cp1257": "a Baltic code page",
    "cp1251": "a Cyrillic code page",
    "cp1253": "a Greek code page",
}
_WORD = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_SAMPLE_WORDS = 2_000
# The first bytes of Western letters and punctuation in UTF-8. In a code page they spell Ã¤ and â€.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3](?:[\x80-\xbf]|\Z)|\xe2[\x80\x82\x84]")

_ALPHABETS = [
    frozenset(letters)
    for letters in (
        *("äöåšžéüß", "äöõüšž", "æøåéèêóòô", "áéíóúýðþæöø", "àâæçéèêëîïôœùûüÿ", "áéíóúüñ", "áâãàçéêíóôõúü"),
        *("àèéìíòóùúïüç", "áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ", "ąčęėįšųūž"),
        *("āčēģīķļņšūž", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ", "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ"),
    )
]
_LATIN = "A-Za-zÀ-ÖØ-öø-ž"
_CONSONANT = "b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ"
_IMPOSSIBLE = 10
_ODDITIES = [
    (re.compile(pattern), weight)
    for pattern, weight in (
        ("[\ufffd\uf8ff]", _IMPOSSIBLE),
        ("[ƒˆ˜¯¸¨¤¦¬˘˙˚˝˛ˇıﬁﬂ⁄◊∂∏∑∫√≈∆─-■‗]", 2),
        # Of all that is no letter, only apostrophes, dashes, dots and spaces stand inside a word.
        (rf"(?<=[{_LATIN}])(?:[^\w’‘´–—…·•°®™\xa0\xad]|[¹²³¼½¾ªº])+(?=[{_LATIN}])", 2),
        (rf"(?<=[{_LATIN}])[„‚¿¡‰§¶‡]", 2),
        (r"(?<=[a-zß-öø-ÿ])[ŠŽŒŸ]", 2),
        (r"(?<=[a-zß-öø-ÿа-яά-ώ])[À-ÖØ-ÞА-ЯΑ-Ω]|^[ß-öø-ÿš][A-Z]{2}|^[ŠŽŸ][A-Z][a-z]", 1),
        (r"[À-ÖØ-öø-ÿ]{5}", 3),
        (rf"[{_LATIN}](?=[^\W\d{_LATIN}ªº²³¹¼½¾])|[^\W\d{_LATIN}ªºµ²³¹¼½¾](?=[{_LATIN}])", 2),
    )
]
# How the letters of other code pages look in Windows-1252, where they could pass for something else.
_SHOWN_BY_WINDOWS = [
    (re.compile(pattern), weight)
    for pattern, weight in (
        # From a Mac: Ü and á; œ; å; then ö; ó and ñ; í.
        ("^[†‡][a-z]{2}|^Ïu|Œ(?![UuIiDdNnSsCc])", 2),
        (rf"(?<![^{_CONSONANT}])š(?![^{_CONSONANT}])|[a-z]{{2}}[–—][a-z]s?$|[a-z]i—$", 1),
        (rf"[{_CONSONANT}]’[b-dfgj-np-tvxz][a-z]{{3}}", 1),
        # Czech ř and ě, and Hungarian ő.
        ("ø[íá]|ìn[íá]|õ(?!e).*[áéíó]|[áéíó].*õ(?!e)", 1),
    )
]
_LETTERS = re.compile(r"[^\W\d_ªºµ²³¹¼½¾]+")


def _is_partly_utf8(content: bytes) -> bool:
    """Some well-formed UTF-8 proves nothing: ß“ and é » in Windows-1252 are that by chance."""
    if _SURELY_UTF8.search(content):
        return True
    for word in _words(content):
        text = word.decode("utf-8", "replace")
        if "\ufffd" not in text and _oddness(text) < min(_oddness_in(word, _WINDOWS), _oddness_in(word, _MAC)):
            return True
    return False


def _code_page(content: bytes, place: Place) -> str:
    """Windows-1252 unless another reads better; Mac Roman where that is plain; otherwise an error."""
    words = _words(content)
    odd = {page: sum(_oddness_in(word, page) for word in words) for page in _NAMES}
    best = min(odd, key=odd.__getitem__)
    # Only Mac programs end lines with a bare CR.
    has_mac_lines = b"\r" in content and b"\n" not in content
    if best == _WINDOWS and odd[best] <= len(words) + 1:
        return _WINDOWS
    reads_well_on_a_mac = best == _MAC and odd[_MAC] * 3 <= min(odd[_WINDOWS], len(words))
    if reads_well_on_a_mac and (odd[_WINDOWS] - odd[_MAC] > 1 or has_mac_lines):
        return _MAC
    word = max(words, key=lambda each: _oddness_in(each, _WINDOWS) - _oddness_in(each, best))
    cause = f'the file is not UTF-8, and its code page cannot be told: Windows-1252 gives "{_shown(word, _WINDOWS)}"'
    if best != _WINDOWS and not _oddness_in(word, best):
        cause += f', and {_NAMES[best]} "{_shown(word, best)}"'
    line = len(re.findall(rb"\r\n?|\n", content[: content.find(word)])) + 1
    raise OntopressError(cause, place.at(line), 'save it as UTF-8; in Excel, as "CSV UTF-8"')


def _words(content: bytes) -> list[bytes]:
    return list(dict.fromkeys(match[0] for match in islice(_WORD.finditer(content), _SAMPLE_WORDS)))


def _shown(word: bytes, page: str) -> str:
    return word.decode(page, "replace")


def _oddness_in(word: bytes, page: str) -> int:
    text = _shown(word, page)
    signs = _SHOWN_BY_WINDOWS if page == _WINDOWS else ()
    return _oddness(text) + sum(weight for pattern, weight in signs if pattern.search(text))


def _oddness(text: str) -> int:
    accents = ({letter for letter in word.lower() if not letter.isascii()} for word in _LETTERS.findall(text))
    of_no_language = sum(
        not any(letters <= alphabet for alphabet in _ALPHABETS) for letters in accents if len(letters) > 1
    )
    return of_no_language + sum(weight * len(pattern.findall(text)) for pattern, weight in _ODDITIES)
