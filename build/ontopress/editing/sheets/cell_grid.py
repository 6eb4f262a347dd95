"""Writes cells into CSV, TSV and xlsx files, and leaves all else in them as it is."""

import io
import posixpath
import re
import zipfile
from collections.abc import Collection, Mapping
from functools import reduce
from html import escape
from xml.etree import ElementTree

from ontopress.editing.file_changes import (
    SourceText,
    Splice,
    UneditableError,
    deletions,
    line_start,
    newline_of,
    spliced,
)
from ontopress.errors import Place
from ontopress.formats.sheets.rows import Row, column_letters
from ontopress.formats.sheets.table import cell_spans, formula_safe, open_table
from ontopress.formats.spans import Span

_ROW = re.compile(r"<(?:\w+:)?row\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?row>)", re.DOTALL)
_CELL = re.compile(r"<(?:\w+:)?c\b([^>]*?)(?:/>|>(.*?)</(?:\w+:)?c>)", re.DOTALL)
_END_OF_ROWS = re.compile(r"</(\w+:|)sheetData>")
_REFERENCE = re.compile(r"""\br=["']([A-Z]*)(\d+)["']""")
_STYLE = re.compile(r"""\ss=["']\d+["']""")
# Both are optional hints, which new cells would make wrong.
_DIMENSION = re.compile(r"<(?:\w+:)?dimension\b[^>]*/>")
_SPANS = re.compile(r"""\sspans=["'][^"']*["']""")
_RANGE = re.compile(r"""(<(?:\w+:)?(?:table|autoFilter)\s(?:[^>]*?\s)?ref=["'])([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_TABLE_COLUMN = re.compile(r"""<(\w+:|)tableColumn\s(?:[^>]*?\s)?name=("[^"]*"|'[^']*')""")
_COLUMN_COUNT = re.compile(r"""tableColumns\s+count=["'](\d+)""")

# The new texts by row number and column index.
_NewCells = Mapping[int, Mapping[int, str]]


class CellGrid:
    """With `pads`, a new column gives every full row a cell, since many CSV readers refuse rows of unequal length."""

    def __init__(self, content: bytes, place: Place, headers: Collection[str], pads: bool = True) -> None:
        self._content, self._place, self._pads = content, place, pads
        self._removed: set[int] = set()
        self.table = open_table(content, place, headers)
        self.rows = self.table.rows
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

    def remove(self, row: Row) -> None:
        """In a workbook the row is only emptied, which moves no other."""
        self._removed.add(row.number)
        for index in range(len(row.cells)):
            self.write(row, index, "")

    def new_row(self, worksheet: str) -> Row:
        """At the end, where it moves no row that a formula or a reader refers to by number."""
        self._last[worksheet] += 1
        return Row(self._last[worksheet], (), worksheet)

    def content(self) -> bytes:
        """The file with the changes, which are then forgotten."""
        changed, removed, self._changed, self._removed = self._changed, self._removed, {}, set()
        if not changed:
            return self._content
        if self.table.kind == "xlsx":
            return _with_workbook_cells(self._content, changed)
        if self.table.kind != "text":
            raise UneditableError(f"ontopress does not write .{self.table.kind} files")
        source = SourceText(self._content, self._place)
        records = list(cell_spans(source.text, self.table.delimiter))
        splices = _cell_splices(source.text, records, self.table.delimiter, changed[""], self._pads)
        gone = [(line_start(source.text, records[at - 1][0][0]), records[at - 1][-1][1]) for at in removed]
        return source.encode(spliced(source.text, [*deletions(source.text, gone), *splices]))


def workbook_as_text(content: bytes, place: Place) -> str:
    """A line for each row, to stand for the workbook in a diff."""
    rows = open_table(content, place).rows
    return "".join(f"{row.worksheet}!{row.number}: {' | '.join(row.cells)}".replace("\n", "\\n") + "\n" for row in rows)


def _cell_splices(text: str, records: list[list[Span]], delimiter: str, rows: _NewCells, pads: bool) -> list[Splice]:
    """Rows and cells past the end are added."""
    newline, width = newline_of(text), max(map(len, records))
    always_quoted = all(text.startswith('"', start) for start, _ in max(records, key=len))

    def written(cell: str, was_quoted: bool) -> str:
        cell = formula_safe(cell)
        needs_quotes = was_quoted or any(mark in cell for mark in (delimiter, '"', "\n", "\r"))
        return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell

    new_width = max([width, *(index + 1 for cells in rows.values() for index in cells)])
    full = {number for number, spans in enumerate(records, 1) if len(spans) == width and spans[0][0] < spans[-1][1]}
    splices = []
    for number in sorted(full.union(rows) if pads and new_width > width else rows):
        cells = rows.get(number, {})
        spans = records[number - 1] if number <= len(records) else []
        for index, (start, end) in enumerate(spans):
            if index in cells:
                splices.append(Splice(start, end, written(cells[index], text.startswith('"', start))))
        indexes = range(len(spans), new_width if (pads and number in full) or not spans else max(cells) + 1)
        further = [written(cells.get(index, ""), always_quoted) for index in indexes]
        at = (spans or records[-1])[-1][1]
        if further:
            splices.append(Splice(at, at, (delimiter if spans else newline) + delimiter.join(further)))
    return splices


def _with_workbook_cells(content: bytes, worksheets: Mapping[str, _NewCells]) -> bytes:
    """Edits the workbook's own XML (ECMA-376, 18.3). Saving it with openpyxl would drop results, charts and pictures.

    `worksheets` has the new texts by title.
    """
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as target:
        new: dict[str, str] = {}
        for title, part in _worksheet_parts(source).items():
            if rows := worksheets.get(title):
                new[part] = _with_ranges(_with_rows(source.read(part).decode(), rows), rows)
                for table in _linked_parts(source, part, "table").values():
                    new[table] = _with_table(source.read(table).decode(), rows)
        for entry in source.infolist():
            target.writestr(entry, new.get(entry.filename) or source.read(entry))
    return packed.getvalue()


def _worksheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    if not (parts := _linked_parts(archive, "xl/workbook.xml", "worksheet")):
        raise UneditableError("the parts of the workbook are not where Excel puts them")
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    return {
        sheet.get("name", ""): parts[link]
        for sheet in sheets
        for key, link in sheet.items()
        if key.endswith("}id") and link in parts
    }


def _linked_parts(archive: zipfile.ZipFile, part: str, kind: str) -> dict[str, str]:
    """The parts of one kind that a part refers to, by the ids of its links."""
    folder, name = posixpath.split(part)
    if (links := f"{folder}/_rels/{name}.rels") not in archive.namelist():
        return {}
    return {
        link.get("Id", ""): posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        for link in ElementTree.fromstring(archive.read(links))
        if link.get("Type", "").endswith(f"/{kind}")
    }


def _columns(first: str, last: str) -> range:
    start, end = (
        reduce(lambda number, letter: number * 26 + ord(letter) - ord("@"), each, 0) for each in (first, last)
    )
    return range(start - 1, end)


def _with_ranges(markup: str, rows: _NewCells) -> str:
    """A table or a filter takes in the cells that touch it, as it does when they are typed."""

    def grown(match: re.Match[str]) -> str:
        columns, top, bottom = _columns(match[2], match[4]), int(match[3]), int(match[5])
        while rows.get(top, {}).get(columns.stop):
            columns = range(columns.start, columns.stop + 1)
        while any(index in columns for index in rows.get(bottom + 1, ())):
            bottom += 1
        return f"{match[1]}{match[2]}{top}:{column_letters(columns.stop - 1)}{bottom}"

    return _RANGE.sub(grown, markup)


def _with_table(markup: str, rows: _NewCells) -> str:
    """Excel calls a workbook damaged unless a table lists its columns as their headers have them."""
    before, after = _RANGE.search(markup), _RANGE.search(grown := _with_ranges(markup, rows))
    listed = list(_TABLE_COLUMN.finditer(grown))
    if before is None or after is None or not listed:
        return markup
    if after[5] != before[5] and re.search(r"""totalsRowCount=["'][1-9]""", markup):
        raise UneditableError("a new row would stand below the totals of a table")
    columns, headers = _columns(after[2], after[4]), rows.get(int(after[3]), {})
    end = grown.index(f"</{listed[0][1]}tableColumns>")
    last_id = max(map(int, re.findall(r"""\bid=["'](\d+)""", grown[listed[0].start() : end])), default=0)
    splices = [Splice(*each.span(1), str(len(columns))) for each in _COLUMN_COUNT.finditer(grown)]
    for at, index in ((at, index) for at, index in enumerate(columns) if headers.get(index)):
        name = f'"{escape(headers[index])}"'
        if at < len(listed):
            splices.append(Splice(*listed[at].span(2), name))
        else:
            splices.append(Splice(end, end, f'<{listed[0][1]}tableColumn id="{last_id + at}" name={name}/>'))
    return spliced(grown, splices)


def _reference(attributes: str) -> re.Match[str]:
    if (found := _REFERENCE.search(attributes)) is None:
        raise UneditableError("the workbook does not number its cells; save it once with a spreadsheet program")
    return found


def _with_rows(markup: str, rows: _NewCells) -> str:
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
