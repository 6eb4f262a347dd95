"""Writes cells into CSV or TSV text, and leaves every other character as it is."""

import re
from collections.abc import Iterator, Mapping

from ontopress.editing.source_text import Span, Splice, newline_of, spliced
from ontopress.formats.sheets.files.delimited import DECLARED_DELIMITER, formula_safe


def with_cells(text: str, delimiter: str, rows: Mapping[int, Mapping[int, str]]) -> str:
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
