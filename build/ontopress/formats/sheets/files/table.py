"""The rows of a CSV, TSV or xlsx file."""

from collections.abc import Collection
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode, read_bytes
from ontopress.formats.sheets.files.delimited import read_delimited
from ontopress.formats.sheets.files.rows import Row

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_SAVE_AS = 'in the spreadsheet program choose File > Save as, and then "Excel Workbook (.xlsx)" or "CSV UTF-8"'


def read_table(path: Path, headers: Collection[str] = ()) -> list[Row]:
    """The rows that are not empty, of every visible worksheet, with cleaned cells.

    `headers` are some that the sheet is likely to have, in lower case. They help to tell its delimiter.
    """
    content, place, ending = read_bytes(path), Place.of(path), path.suffix.lower()
    if ending == ".ods" or (content.startswith(_ZIP) and b"opendocument.spreadsheet" in content[:200]):
        raise OntopressError("an OpenDocument spreadsheet (.ods) cannot be read", place, _SAVE_AS)
    if content.startswith(_ZIP):
        from ontopress.formats.sheets.files.workbook import read_workbook

        return read_workbook(content, place)
    if ending == ".xls" or content.startswith(_COMPOUND_FILE):
        raise OntopressError("a workbook in the old .xls format, or with a password, cannot be read", place, _SAVE_AS)
    if ending == ".xlsx":
        raise OntopressError("this is not an xlsx workbook, although its name says so", place, _SAVE_AS)
    return read_delimited(decode(content, place), place, headers)
