"""Writes cells into an xlsx workbook's own XML (ECMA-376, 18.3).

Loading and saving it with openpyxl would drop the results of its formulas, its charts and its pictures.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Mapping
from html import escape
from xml.etree import ElementTree

from ontopress.editing.source_text import Splice, UneditableError, spliced
from ontopress.formats.sheets.files.rows import column_letters

_ROW = re.compile(r"<(?:\w+:)?row\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?row>)", re.DOTALL)
_CELL = re.compile(r"<(?:\w+:)?c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_END_OF_ROWS = re.compile(r"</(\w+:|)sheetData>")
_REFERENCE = re.compile(r"""\br=["']([A-Z]*)(\d+)["']""")
_STYLE = re.compile(r"""\ss=["']\d+["']""")
# Both are optional hints, which new cells would make wrong.
_DIMENSION = re.compile(r"<(?:\w+:)?dimension\b[^>]*/>")
_SPANS = re.compile(r"""\sspans=["'][^"']*["']""")


def with_workbook_cells(content: bytes, worksheets: Mapping[str, Mapping[int, Mapping[int, str]]]) -> bytes:
    """`worksheets` has the new texts by title, row number and column index."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as target:
        rows = {part: worksheets[title] for title, part in _parts(source).items() if title in worksheets}
        for entry in source.infolist():
            part = source.read(entry)
            target.writestr(entry, _with_rows(part.decode(), rows[entry.filename]) if entry.filename in rows else part)
    return packed.getvalue()


def _parts(archive: zipfile.ZipFile) -> dict[str, str]:
    try:
        book, links = (
            ElementTree.fromstring(archive.read(f"xl/{each}")) for each in ("workbook.xml", "_rels/workbook.xml.rels")
        )
    except KeyError:
        raise UneditableError("the parts of the workbook are not where Excel puts them") from None
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(targets[value]).lstrip("/")
        for sheet in book.iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _reference(attributes: str) -> re.Match[str]:
    if (found := _REFERENCE.search(attributes)) is None:
        raise UneditableError("the workbook does not number its cells; save it once with a spreadsheet program")
    return found


def _with_rows(markup: str, rows: Mapping[int, Mapping[int, str]]) -> str:
    if (end := _END_OF_ROWS.search(markup)) is None:
        raise UneditableError("the worksheet has no rows")
    present = {int(_reference(row[1])[2]): row for row in _ROW.finditer(markup, 0, end.start())}
    splices = [Splice(*each.span(), "") for each in _DIMENSION.finditer(markup)]
    for number, cells in sorted(rows.items()):
        if row := present.get(number):
            span, attributes, inner = row.span(), _SPANS.sub("", row[1]), row[2] or ""
        else:
            at = next((each.start() for later, each in present.items() if later > number), end.start())
            span, attributes, inner = (at, at), f' r="{number}"', ""
        splices.append(
            Splice(*span, f"<{end[1]}row{attributes}>{_with_cells(inner, number, cells, end[1])}</{end[1]}row>")
        )
    return spliced(markup, splices)


def _with_cells(markup: str, number: int, cells: Mapping[int, str], prefix: str) -> str:
    present = {_reference(cell[1])[1]: cell for cell in _CELL.finditer(markup)}
    written = {letters: cell[0] for letters, cell in present.items()}
    for index, text in cells.items():
        old = present.get(letters := column_letters(index))
        if old and f"<{prefix}f" in (old[2] or ""):
            raise UneditableError(f"the cell {letters}{number} is a formula")
        style = _STYLE.search(old[1]) if old else None
        opening = f'<{prefix}c r="{letters}{number}"{style[0] if style else ""}'
        value = f'<{prefix}is><{prefix}t xml:space="preserve">{escape(text, False)}</{prefix}t></{prefix}is>'
        written[letters] = f'{opening} t="inlineStr">{value}</{prefix}c>' if text else f"{opening}/>"
    return "".join(written[letters] for letters in sorted(written, key=lambda letters: (len(letters), letters)))
