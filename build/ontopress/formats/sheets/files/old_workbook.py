"""The .xls workbooks of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from ontopress.errors import Place
from ontopress.formats.sheets.files.grid import Merged, grid_rows, value_text
from ontopress.formats.sheets.files.rows import Row


def read_old_workbook(content: bytes, place: Place) -> list[Row]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [row for sheet in book.sheets() if not sheet.visibility for row in _rows(sheet, book, place)]


def _rows(sheet: Any, book: Any, place: Place) -> Iterator[Row]:
    texts: dict[int, dict[int, str]] = {}
    for number, cells in enumerate(sheet.get_rows(), 1):
        if found := {column: text for column, cell in enumerate(cells, 1) if (text := _text(cell, book))}:
            texts[number] = found
    merged = (Merged(left + 1, top + 1, bottom) for top, bottom, left, _ in sheet.merged_cells)
    return grid_rows(texts, merged, sheet.name, place)


def _text(cell: Any, book: Any) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return value_text(bool(cell.value))
        case xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return value_text(moment.time() if cell.value < 1 else moment)
        case xlrd.XL_CELL_NUMBER:
            return value_text(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        case _:
            return value_text(cell.value)
