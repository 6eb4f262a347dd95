"""The .ods workbooks of LibreOffice (OpenDocument 1.3, part 3, section 9).

The libraries for them read a cell that shows an error as an empty one, and do not tell which cells are merged.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from ontopress.errors import Place
from ontopress.formats.sheets.files.grid import Merged, grid_rows, refuse_span, value_text
from ontopress.formats.sheets.files.rows import MAX_CELL_CHARACTERS, NOT_CALCULATED, Row, clean

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "style", "table", "text")
)
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_PLAIN_NUMBER = re.compile(r"(\d+)(?:[.,](\d+))?")


def read_opendocument(content: bytes, place: Place) -> list[Row]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        root = fromstring(archive.read("content.xml"))
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(properties.get(f"{_TABLE}display") == "false" for properties in style)
    }
    tables = root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    return [row for table in tables if table.get(f"{_TABLE}style-name") not in hidden for row in _rows(table, place)]


def _rows(table: Element, place: Place) -> Iterator[Row]:
    texts: dict[int, dict[int, str]] = {}
    merged = []
    number, spanned = 1, 0
    for row in table.iter(f"{_TABLE}table-row"):
        found: dict[int, str] = {}
        column, height = 1, _count(row, "rows-repeated")
        for cell in (each for each in row if each.tag in _CELLS):
            width = _count(cell, "columns-repeated")
            if cell.tag == _CELLS[0] and (text := _text(cell)):
                refuse_span(spanned + (column + width) * height, place)
                found |= dict.fromkeys(range(column, column + width), text)
                if (rows := _count(cell, "rows-spanned")) > 1:
                    merged.append(Merged(column, number, number + rows - 1))
            column += width
        if found:
            spanned += max(found) * height
            texts |= {each: dict(found) for each in range(number, number + height)}
        number += height
    return grid_rows(texts, merged, table.get(f"{_TABLE}name") or "Sheet", place)


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _text(cell: Element) -> str:
    shown = clean("\n".join("".join(_pieces(paragraph)) for paragraph in cell.iterfind(f"{_TEXT}p")))
    match cell.get(f"{_OFFICE}value-type"):
        case "boolean":
            return cell.attrib[f"{_OFFICE}boolean-value"]
        case "date":
            return cell.attrib[f"{_OFFICE}date-value"].removesuffix("T00:00:00")
        case "float" | "percentage" | "currency" if not shown.startswith(("#", "Err:")):
            number, digits = float(cell.attrib[f"{_OFFICE}value"]), _PLAIN_NUMBER.fullmatch(shown)
            # 1,000 may be shown for a thousand, so the zeros count only if the digits are the value's.
            is_as_shown = digits and float(f"{digits[1]}.{digits[2] or 0}") == number
            return shown.replace(",", ".") if is_as_shown else value_text(number)
        case None if f"{_TABLE}formula" in cell.attrib and cell.find(f"{_TEXT}p") is None:
            return NOT_CALCULATED
        case _:
            return shown or clean(cell.get(f"{_OFFICE}string-value", ""))


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag == f"{_TEXT}s":
            yield " " * min(int(child.get(f"{_TEXT}c", 1)), MAX_CELL_CHARACTERS)
        elif child.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
            yield "\t" if child.tag == f"{_TEXT}tab" else "\n"
        elif child.tag != f"{_OFFICE}annotation":
            yield from _pieces(child)
        yield child.tail or ""
