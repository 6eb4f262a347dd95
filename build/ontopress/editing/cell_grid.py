"""Writes cells into CSV, TSV and xlsx files, and leaves all else in them as it is."""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Iterator, Mapping
from html import escape
from xml.etree import ElementTree

from ontopress.editing.file_changes import SourceText, Splice, UneditableError, newline_of, spliced
from ontopress.errors import Place
from ontopress.formats.sheets.rows import Row, column_letters
from ontopress.formats.sheets.table import DECLARED_DELIMITER, formula_safe, open_table
from ontopress.formats.spans import Span

_ROW = re.compile(r"<(?:\w+:)?row\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?row>)", re.DOTALL)
_CELL = re.compile(r"<(?:\w+:)?c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_END_OF_ROWS = re.compile(r"</(\w+:|)sheetData>")
_REFERENCE = re.compile(r"""\br=["']([A-Z]*)(\d+)["']""")
_STYLE = re.compile(r"""\ss=["']\d+["']""")
# Both are optional hints, which new cells would make wrong.
_DIMENSION = re.compile(r"<(?:\w+:)?dimension\b[^>]*/>")
_SPANS = re.compile(r"""\sspans=["'][^"']*["']""")


class CellGrid:
    def __init__(self, content: bytes, place: Place, headers: Collection[str]) -> None:
        self._content, self._place, self._headers = content, place, headers
        self._table = open_table(content, place, headers)
        self.rows = self._table.rows
        self._last = {row.worksheet: row.number for row in self.rows}
        self._changed: dict[str, dict[int, dict[int, str]]] = {}

    def cell(self, row: Row, index: int) -> str:
        return self._changed.get(row.worksheet, {}).get(row.number, {}).get(index, row.cell(index))

    def current(self, row: Row) -> Row:
        width = max([len(row.cells) - 1, *self._changed.get(row.worksheet, {}).get(row.number, ())]) + 1
        return row._replace(cells=tuple(self.cell(row, index) for index in range(width)))

    def write(self, row: Row, index: int, text: str) -> None:
        if text != self.cell(row, index):
            self._changed.setdefault(row.worksheet, {}).setdefault(row.number, {})[index] = text

    def new_row(self, worksheet: str) -> Row:
        """At the end, where it moves no row that a formula or a reader refers to by number."""
        self._last[worksheet] += 1
        return Row(self._last[worksheet], (), worksheet)

    def content(self) -> bytes:
        if not self._changed:
            return self._content
        if self._table.kind == "xlsx":
            return _with_workbook_cells(self._content, self._changed)
        if self._table.kind != "text":
            raise UneditableError(f"ontopress does not write .{self._table.kind} files")
        source = SourceText(self._content, self._place)
        return source.encode(_with_text_cells(source.text, self._table.delimiter, self._changed[""]))


def workbook_as_text(content: bytes, place: Place) -> str:
    """A line for each row, to stand for the workbook in a diff."""
    rows = open_table(content, place).rows
    return "".join(f"{row.worksheet}!{row.number}: {' | '.join(row.cells)}".replace("\n", "\\n") + "\n" for row in rows)


def _with_text_cells(text: str, delimiter: str, rows: Mapping[int, Mapping[int, str]]) -> str:
    """`rows` has the new texts by row number and column index. Rows and cells past the end are added."""
    records, newline = list(_records(text, delimiter)), newline_of(text)
    width = max(map(len, records))
    always_quoted = all(text.startswith('"', start) for start, _ in max(records, key=len))

    def written(cell: str, was_quoted: bool) -> str:
        cell = formula_safe(cell)
        needs_quotes = was_quoted or any(mark in cell for mark in (delimiter, '"', "\n", "\r"))
        return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell

    # A new column gives every full row a cell, since many CSV readers refuse rows of different lengths.
    new_width = max([width, *(index + 1 for cells in rows.values() for index in cells)])
    full = {number for number, spans in enumerate(records, 1) if len(spans) == width and spans[0][0] < spans[-1][1]}
    splices = []
    for number in sorted(full.union(rows) if new_width > width else rows):
        cells = rows.get(number, {})
        spans = records[number - 1] if number <= len(records) else []
        for index, (start, end) in enumerate(spans):
            if index in cells:
                splices.append(Splice(start, end, written(cells[index], text.startswith('"', start))))
        indexes = range(len(spans), new_width if number in full or not spans else max(cells) + 1)
        further = [written(cells.get(index, ""), always_quoted) for index in indexes]
        at = (spans or records[-1])[-1][1]
        if further:
            splices.append(Splice(at, at, (delimiter if spans else newline) + delimiter.join(further)))
    return spliced(text, splices)


def _records(text: str, delimiter: str) -> Iterator[list[Span]]:
    mark = re.escape(delimiter)
    cell = re.compile(rf' *("(?:[^"]|"")*+"(?=[{mark}\r\n]|\Z)|[^{mark}\r\n]*)({mark}|\r\n?|\n|\Z)')
    declared = DECLARED_DELIMITER.match(text)
    record: list[Span] = []
    for match in cell.finditer(text, declared.end() if declared else 0, len(text.rstrip("\0\x1a"))):
        if record or match[0]:
            record.append(match.span(1))
            if match[2] != delimiter:
                yield record
                record = []


def _with_workbook_cells(content: bytes, worksheets: Mapping[str, Mapping[int, Mapping[int, str]]]) -> bytes:
    """Edits the workbook's own XML (ECMA-376, 18.3). Saving it with openpyxl would drop results, charts and pictures.

    `worksheets` has the new texts by title, row number and column index.
    """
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
