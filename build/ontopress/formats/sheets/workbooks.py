"""Workbooks: reads xlsx, xls and ods, and writes xlsx. A cell is read as the text that it stands for."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring

import openpyxl
import xlrd
from openpyxl.styles import Alignment, Font
from openpyxl.utils.cell import range_boundaries
from openpyxl.xml.functions import tostring

from ontopress.errors import OntopressError, Place
from ontopress.formats.limits import MAX_UNPACKED_BYTES, MAX_WORKSHEET_CELLS
from ontopress.formats.sheets.rows import MAX_CELL_CHARACTERS, NOT_CALCULATED, SAVE_AS, Row, clean, column_letters

_FORMULA = re.compile(rb"<(?:\w+:)?f[ />]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
# How Excel writes control characters (ECMA-376, ST_Xstring); openpyxl leaves them so.
_ESCAPED = re.compile(r"_x(00[01][0-9A-F])_")
_PICTURES = ("xl/media/", "Pictures/")
# The stream that holds an xlsx workbook with a password.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_EPOCH = datetime.datetime(1980, 1, 1)
_WIDEST_COLUMN = 60
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "style", "table", "text")
)
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_PLAIN_NUMBER = re.compile(r"(\d+)(?:[.,](\d+))?")
_FIXED_DIGITS = re.compile(r"(0+)(?:\.(0+))?")


class _MergedCell(NamedTuple):
    """A cell that is merged downwards holds for each of its rows."""

    column: int
    top: int
    bottom: int


def read_workbook(content: bytes, place: Place) -> tuple[list[Row], str]:
    """The rows of the visible worksheets, and the kind of workbook: xlsx, xls or ods."""
    try:
        kind = _zipped_kind(content, place) if content.startswith(b"PK") else "xls"
        if kind == "xls" and _ENCRYPTED in content:
            raise _has_password(place)
        return {"xlsx": _read_xlsx, "xls": _read_xls, "ods": _read_ods}[kind](content, place), kind
    except OntopressError:
        raise
    except Exception as error:  # the libraries let out whatever a damaged part makes zipfile or XML raise
        if "encrypted" in str(error):
            raise _has_password(place) from None
        raise OntopressError(
            f"the workbook is damaged, cut off or no workbook at all ({str(error)[:100]})",
            place,
            "open it in a spreadsheet program, and save it as xlsx again",
        ) from None


def _zipped_kind(content: bytes, place: Place) -> str:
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
        raise OntopressError("a binary workbook (.xlsb) or a file of Numbers cannot be read", place, SAVE_AS)
    return "ods" if "content.xml" in names else "xlsx"


def _has_password(place: Place) -> OntopressError:
    return OntopressError("the workbook has a password", place, "save a copy without one")


def _read_xlsx(content: bytes, place: Place) -> list[Row]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
        # openpyxl warns of each feature that it would lose on saving.
        warnings.simplefilter("ignore")
        sheets = [sheet for sheet in _xlsx_worksheets(content, results=True) if sheet.sheet_state == "visible"]
        return [row for sheet in sheets for row in _xlsx_rows(sheet, archive, content, place)]


def _xlsx_worksheets(content: bytes, results: bool) -> list[Any]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        # The size that a worksheet declares is often wrong, either way.
        sheet.reset_dimensions()
    return sheets


def _xlsx_rows(sheet: Any, archive: zipfile.ZipFile, content: bytes, place: Place) -> Iterator[Row]:
    # In read-only mode openpyxl tells neither merged cells nor whether there are formulas.
    markup = archive.read(sheet._worksheet_path)
    texts: dict[int, dict[int, str]] = {}
    calculated = set()
    for cell in _xlsx_cells(sheet, place):
        if cell.value is not None or cell.data_type == "str":
            calculated.add((cell.row, cell.column))
            if text := _xlsx_text(cell):
                texts.setdefault(cell.row, {})[cell.column] = text
    if _FORMULA.search(markup):
        twin = next(each for each in _xlsx_worksheets(content, results=False) if each.title == sheet.title)
        for cell in _xlsx_cells(twin, place):
            if cell.data_type == "f" and (cell.row, cell.column) not in calculated:
                texts.setdefault(cell.row, {})[cell.column] = NOT_CALCULATED
    return _grid_rows(texts, _xlsx_merged(markup), sheet.title, place)


def _xlsx_cells(sheet: Any, place: Place) -> Iterator[Any]:
    spanned = 0
    for cells in sheet.iter_rows():
        spanned += len(cells) or 1
        _refuse_span(spanned, place)
        yield from cells


def _xlsx_merged(markup: bytes) -> Iterator[_MergedCell]:
    for reference in _MERGED.findall(markup):
        column, top, _, bottom = (int(each or 0) for each in range_boundaries(reference.decode()))
        yield _MergedCell(column, top, bottom)


def _xlsx_text(cell: Any) -> str:
    if isinstance(cell.value, str):
        return clean(_ESCAPED.sub(lambda match: chr(int(match[1], 16)), cell.value))
    return _value_text(cell.value, cell.number_format or "")


def _read_xls(content: bytes, place: Place) -> list[Row]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [row for sheet in book.sheets() if not sheet.visibility for row in _xls_rows(sheet, book, place)]


def _xls_rows(sheet: Any, book: Any, place: Place) -> Iterator[Row]:
    texts: dict[int, dict[int, str]] = {}
    for number, cells in enumerate(sheet.get_rows(), 1):
        if found := {column: text for column, cell in enumerate(cells, 1) if (text := _xls_text(cell, book))}:
            texts[number] = found
    merged = (_MergedCell(left + 1, top + 1, bottom) for top, bottom, left, _ in sheet.merged_cells)
    return _grid_rows(texts, merged, sheet.name, place)


def _xls_text(cell: Any, book: Any) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return _value_text(bool(cell.value))
        case xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _value_text(moment.time() if cell.value < 1 else moment)
        case xlrd.XL_CELL_NUMBER:
            return _value_text(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        case _:
            return _value_text(cell.value)


def _read_ods(content: bytes, place: Place) -> list[Row]:
    """OpenDocument 1.3, part 3, section 9. The libraries read an error as an empty cell, and hide what is merged."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        root = fromstring(archive.read("content.xml"))
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(properties.get(f"{_TABLE}display") == "false" for properties in style)
    }
    tables = root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    return [
        row for table in tables if table.get(f"{_TABLE}style-name") not in hidden for row in _ods_rows(table, place)
    ]


def _ods_rows(table: Element, place: Place) -> Iterator[Row]:
    texts: dict[int, dict[int, str]] = {}
    merged = []
    number, spanned = 1, 0
    for row in table.iter(f"{_TABLE}table-row"):
        found: dict[int, str] = {}
        column, height = 1, _ods_count(row, "rows-repeated")
        for cell in (each for each in row if each.tag in _CELLS):
            width = _ods_count(cell, "columns-repeated")
            if cell.tag == _CELLS[0] and (text := _ods_text(cell)):
                _refuse_span(spanned + (column + width) * height, place)
                found |= dict.fromkeys(range(column, column + width), text)
                if (rows := _ods_count(cell, "rows-spanned")) > 1:
                    merged.append(_MergedCell(column, number, number + rows - 1))
            column += width
        if found:
            spanned += max(found) * height
            texts |= {each: dict(found) for each in range(number, number + height)}
        number += height
    return _grid_rows(texts, merged, table.get(f"{_TABLE}name") or "Sheet", place)


def _ods_count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _ods_text(cell: Element) -> str:
    shown = clean("\n".join("".join(_ods_pieces(paragraph)) for paragraph in cell.iterfind(f"{_TEXT}p")))
    match cell.get(f"{_OFFICE}value-type"):
        case "boolean":
            return cell.attrib[f"{_OFFICE}boolean-value"]
        case "date":
            return cell.attrib[f"{_OFFICE}date-value"].removesuffix("T00:00:00")
        case "float" | "percentage" | "currency" if not shown.startswith(("#", "Err:")):
            number, digits = float(cell.attrib[f"{_OFFICE}value"]), _PLAIN_NUMBER.fullmatch(shown)
            # 1,000 may be shown for a thousand, so the zeros count only if the digits are the value's.
            is_as_shown = digits and float(f"{digits[1]}.{digits[2] or 0}") == number
            return shown.replace(",", ".") if is_as_shown else _value_text(number)
        case None if f"{_TABLE}formula" in cell.attrib and cell.find(f"{_TEXT}p") is None:
            return NOT_CALCULATED
        case _:
            return shown or clean(cell.get(f"{_OFFICE}string-value", ""))


def _ods_pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag == f"{_TEXT}s":
            yield " " * min(int(child.get(f"{_TEXT}c", 1)), MAX_CELL_CHARACTERS)
        elif child.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
            yield "\t" if child.tag == f"{_TEXT}tab" else "\n"
        elif child.tag != f"{_OFFICE}annotation":
            yield from _ods_pieces(child)
        yield child.tail or ""


def _grid_rows(
    texts: dict[int, dict[int, str]], merged: Iterable[_MergedCell], title: str, place: Place
) -> Iterator[Row]:
    """`texts` has the cells that are not empty, by row and column, both counted from 1."""
    spanned = 0
    for column, top, bottom in merged:
        if text := texts.get(top, {}).get(column):
            spanned += bottom - top
            _refuse_span(spanned, place)
            for number in range(top + 1, bottom + 1):
                if number in texts:
                    texts[number].setdefault(column, text)
    for number, found in sorted(texts.items()):
        yield Row(number, tuple(found.get(column, "") for column in range(1, max(found) + 1)), title)


def _refuse_span(cells: int, place: Place) -> None:
    if cells > MAX_WORKSHEET_CELLS:
        raise OntopressError(
            f"a worksheet spans more than the limit of {MAX_WORKSHEET_CELLS:,} cells",
            place,
            "delete the unused rows and columns",
        )


def _value_text(value: object, number_format: str = "") -> str:
    match value:
        case None:
            return ""
        case bool(truth):
            return str(truth).lower()
        case int(number) | float(number):
            return _number(number, number_format)
        case datetime.datetime() as moment:
            return moment.isoformat().removesuffix("T00:00:00")
        case other:
            return clean(str(other))


def _number(number: float, number_format: str) -> str:
    """With the 15 digits that a spreadsheet keeps, and the zeros that it shows in 007 or 1.10."""
    whole, _, fraction = f"{Decimal(number if isinstance(number, int) else f'{number:.15g}'):f}".partition(".")
    if shown := _FIXED_DIGITS.fullmatch(number_format):
        whole, fraction = whole.zfill(len(shown[1])), fraction.ljust(len(shown[2] or ""), "0")
    return f"{whole}.{fraction}" if fraction else whole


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
