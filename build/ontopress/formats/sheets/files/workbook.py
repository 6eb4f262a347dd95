"""xlsx workbooks. A cell is read as the text that it stands for, and is written as text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Font
from openpyxl.utils.cell import range_boundaries
from openpyxl.xml.functions import tostring

from ontopress.errors import Place
from ontopress.formats.sheets.files.grid import Merged, grid_rows, refuse_span, value_text
from ontopress.formats.sheets.files.rows import NOT_CALCULATED, Row, clean, column_letters

_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
# How Excel writes control characters (ECMA-376, ST_Xstring); openpyxl leaves them so.
_ESCAPED = re.compile(r"_x(00[01][0-9A-F])_")
_EPOCH = datetime.datetime(1980, 1, 1)
_WIDEST_COLUMN = 60


def read_workbook(content: bytes, place: Place) -> list[Row]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
        # openpyxl warns of each feature that it would lose on saving.
        warnings.simplefilter("ignore")
        sheets = [sheet for sheet in _worksheets(content, results=True) if sheet.sheet_state == "visible"]
        return [row for sheet in sheets for row in _rows(sheet, archive, content, place)]


def _worksheets(content: bytes, results: bool) -> list[Any]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        # The size that a worksheet declares is often wrong, either way.
        sheet.reset_dimensions()
    return sheets


def _rows(sheet: Any, archive: zipfile.ZipFile, content: bytes, place: Place) -> Iterator[Row]:
    # In read-only mode openpyxl tells neither merged cells nor whether there are formulas.
    markup = archive.read(sheet._worksheet_path)
    texts: dict[int, dict[int, str]] = {}
    calculated = set()
    for cell in _cells(sheet, place):
        if cell.value is not None or cell.data_type == "str":
            calculated.add((cell.row, cell.column))
            if text := _text(cell):
                texts.setdefault(cell.row, {})[cell.column] = text
    if _FORMULA.search(markup):
        twin = next(each for each in _worksheets(content, results=False) if each.title == sheet.title)
        for cell in _cells(twin, place):
            if cell.data_type == "f" and (cell.row, cell.column) not in calculated:
                texts.setdefault(cell.row, {})[cell.column] = NOT_CALCULATED
    return grid_rows(texts, _merged(markup), sheet.title, place)


def _cells(sheet: Any, place: Place) -> Iterator[Any]:
    spanned = 0
    for cells in sheet.iter_rows():
        spanned += len(cells) or 1
        refuse_span(spanned, place)
        yield from cells


def _merged(markup: bytes) -> Iterator[Merged]:
    for reference in _MERGED.findall(markup):
        column, top, _, bottom = (int(each or 0) for each in range_boundaries(reference.decode()))
        yield Merged(column, top, bottom)


def _text(cell: Any) -> str:
    if isinstance(cell.value, str):
        return clean(_ESCAPED.sub(lambda match: chr(int(match[1], 16)), cell.value))
    return value_text(cell.value, cell.number_format or "")


def write_workbook(rows: Sequence[Sequence[str]]) -> bytes:
    """The first row is the header."""
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "terms", "B2"
    wrapped, bold = Alignment(vertical="top", wrap_text=True), Font(bold=True)
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if text:
                cell: Any = sheet.cell(number, column, text)
                # The type keeps =1+1 text on opening; the format keeps it, and 007, text on editing.
                cell.data_type, cell.number_format, cell.alignment = "s", "@", wrapped
                if number == 1:
                    cell.font = bold
    for index, texts in enumerate(zip(*rows, strict=True)):
        dimensions = sheet.column_dimensions[column_letters(index)]
        dimensions.width, dimensions.number_format = min(max(map(len, texts)) + 4, _WIDEST_COLUMN), "@"
    sheet.auto_filter.ref = sheet.dimensions
    saved = io.BytesIO()
    book.save(saved)
    book.properties.creator, book.properties.created, book.properties.modified = "ontopress", _EPOCH, _EPOCH
    return _without_clock(saved, tostring(book.properties.to_tree()))


def _without_clock(saved: io.BytesIO, properties: bytes) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(
                entry, properties if name == "docProps/core.xml" else source.read(name), zipfile.ZIP_DEFLATED
            )
    return packed.getvalue()
