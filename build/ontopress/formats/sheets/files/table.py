"""The rows of a CSV or TSV file or a workbook. What a file holds decides how it is read, and not its ending."""

import io
import re
import zipfile
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Literal, NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import Encoding, decode_with_encoding, read_content
from ontopress.formats.limits import MAX_UNPACKED_BYTES
from ontopress.formats.sheets.files.delimited import find_delimiter, read_delimited
from ontopress.formats.sheets.files.rows import Row
from ontopress.formats.sheets.recognition import COMPOUND_FILE, ZIP

_Workbook = Literal["xlsx", "xls", "ods"]

_SAVE_AS = 'in the spreadsheet program choose File > Save as, and then "Excel Workbook (.xlsx)" or "CSV UTF-8"'
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
_PICTURES = ("xl/media/", "Pictures/")
# The stream that holds an xlsx workbook with a password.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class TableFile(NamedTuple):
    """`rows` are those that are not empty, of every visible worksheet, with cleaned cells.

    `encoding` and `delimiter` are those of a file of the kind "text".
    """

    rows: list[Row]
    kind: Literal["text"] | _Workbook
    encoding: Encoding = Encoding()
    delimiter: str = ","


def read_table(path: Path, headers: Collection[str] = ()) -> list[Row]:
    return open_table(read_content(path), Place.of(path), headers).rows


def open_table(content: bytes, place: Place, headers: Collection[str] = ()) -> TableFile:
    """`headers` are some that the table is likely to have, in lower case. They help to tell its delimiter."""
    if content.startswith((ZIP, COMPOUND_FILE)):
        try:
            kind = _zipped_kind(content, place) if content.startswith(ZIP) else _compound_kind(content, place)
            return TableFile(_reader(kind)(content, place), kind)
        except (OntopressError, ImportError):
            raise
        except Exception as error:  # the libraries let out whatever a damaged part makes zipfile or XML raise
            if "encrypted" in str(error):
                raise _has_password(place) from None
            raise OntopressError(
                f"the workbook is damaged, cut off or no workbook at all ({str(error)[:100]})",
                place,
                "open it in a spreadsheet program, and save it as xlsx again",
            ) from None
    text, encoding = decode_with_encoding(content, place)
    if _MARKUP.match(text):
        raise OntopressError("this is a web page or an XML file, not a workbook or CSV", place, _SAVE_AS)
    delimiter = find_delimiter(text, headers)
    return TableFile(read_delimited(text, delimiter, place), "text", encoding, delimiter)


def _reader(kind: _Workbook) -> Callable[[bytes, Place], list[Row]]:
    if kind == "ods":
        from ontopress.formats.sheets.files.opendocument import read_opendocument

        return read_opendocument
    if kind == "xls":
        from ontopress.formats.sheets.files.old_workbook import read_old_workbook

        return read_old_workbook
    from ontopress.formats.sheets.files.workbook import read_workbook

    return read_workbook


def _compound_kind(content: bytes, place: Place) -> _Workbook:
    if _ENCRYPTED in content:
        raise _has_password(place)
    return "xls"


def _zipped_kind(content: bytes, place: Place) -> _Workbook:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than the size that an entry declares.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            cause = f"the workbook unpacks past the limit of {MAX_UNPACKED_BYTES >> 20} MiB"
            raise OntopressError(cause, place, "split it into modules")
        names = archive.namelist()
        for name in names:
            if not name.startswith(_PICTURES) and b"<!ENTITY" in archive.read(name).replace(b"\0", b""):
                raise OntopressError("the workbook declares XML entities, which no spreadsheet program writes", place)
        if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _has_password(place)
    if "xl/workbook.bin" in names or "Index/Document.iwa" in names:
        raise OntopressError("a binary workbook (.xlsb) or a file of Numbers cannot be read", place, _SAVE_AS)
    return "ods" if "content.xml" in names else "xlsx"


def _has_password(place: Place) -> OntopressError:
    return OntopressError("the workbook has a password", place, "save a copy without one")
