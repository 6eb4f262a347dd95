"""A table's cells, with the changes that wait to be written to them."""

from collections.abc import Collection

from ontopress.editing.sheets.delimited_cells import with_cells
from ontopress.editing.sheets.workbook_cells import with_workbook_cells
from ontopress.editing.source_text import SourceText, UneditableError
from ontopress.errors import Place
from ontopress.formats.sheets.files.rows import Row
from ontopress.formats.sheets.files.table import open_table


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
            return with_workbook_cells(self._content, self._changed)
        if self._table.kind != "text":
            raise UneditableError(f"ontopress does not write .{self._table.kind} files")
        source = SourceText(self._content, self._place)
        return source.encode(with_cells(source.text, self._table.delimiter, self._changed[""]))


def workbook_as_text(content: bytes, place: Place) -> str:
    """A line for each row, to stand for the workbook in a diff."""
    rows = open_table(content, place).rows
    return "".join(f"{row.worksheet}!{row.number}: {' | '.join(row.cells)}".replace("\n", "\\n") + "\n" for row in rows)
