"""Tells a sheet from other files and gives its rows, whether it is a workbook, CSV or TSV.

What a file holds decides how it is read, and not its ending.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.decoding import Encoding, decode_with_encoding, read_content
from ontopress.formats.limits import MAX_FILE_BYTES
from ontopress.formats.sheets.rows import (
    MOST_TITLE_ROWS,
    SAVE_AS,
    Block,
    Row,
    clean,
    fold,
    split_at_headers,
    without_totals,
)
from ontopress.formats.sheets.template_columns import is_template

SHEET_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_HEAD_BYTES = 4096
# A row of headers, below at most ten lines of titles. No RDF or OWL syntax has such a line.
_ID_HEADER = re.compile(
    rb"""(?ix) (?:[^\r\n]*+[\r\n]++){0,10}?
    (?:[\w@:^"\ ()-]*+[,;\t|])* \ *"?(?:id|iri|uri|curie)"?\ * (?:[,;\t|][^\r\n<>{}]*+)? (?:[\r\n]|\Z)"""
)
_RDF_OPENING = re.compile(
    rb"""(?imx) \A\s*[<{\[]
    | ^[ \t]* (?: @?(?:prefix|base):?\s+(?:\S*:\s*)?< | (?:prefix|ontology)\s*\( | ontology:\s*< | format-version: )"""
)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
_DELIMITERS = ",;\t|"
_SAMPLE_ROWS = 50
_SAMPLE_CHARACTERS = 100_000
# Excel does not count this line as a row.
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
# An apostrophe in front keeps a spreadsheet program from taking the text for a formula
# (https://owasp.org/www-community/attacks/CSV_Injection). In '-' it is a quotation mark.
_LIKE_A_FORMULA = re.compile(r"\s*'*[=+@-]")
_GUARDED = re.compile(r"'(?![=+@-]'(?:\W|$))'*[=+@-]")
_QUOTED = re.compile(r'"(?:[^"]++|"")*+"')
_NEVER_CLOSED = "a quotation mark in this row is never closed, or the file is cut off"
_HOW_TO_QUOTE = 'put the whole cell in quotation marks, and double those inside it: "a ""b"" c"'


class TableFile(NamedTuple):
    """`rows` are those that are not empty, of every visible worksheet, with cleaned cells.

    `kind` is xlsx, xls, ods or text. `encoding` and `delimiter` are those of a text.
    """

    rows: list[Row]
    kind: str
    encoding: Encoding = Encoding()
    delimiter: str = ","


def is_sheet(path: Path, content: bytes) -> bool:
    """By its ending; or else by being a workbook, or text with a row of headers, such as Excel's "Unicode text"."""
    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    if ending in SHEET_ENDINGS or content.startswith(COMPOUND_FILE):
        return True
    if content.startswith(ZIP):
        return b"xl/" in content or b"opendocument.spreadsheet" in content
    # Without its zeros and its mark, the ASCII of UTF-16 reads as that of any other encoding.
    head = content[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _RDF_OPENING.search(head):
        return False
    return bool(_ID_HEADER.match(head)) or (ending in (".txt", ".tab") and _is_tabulated(head))


def _is_tabulated(head: bytes) -> bool:
    """For a sheet whose id column a column map names."""
    lines = [line for line in head.splitlines() if line and not line.startswith((b"#", b'"#'))][:10]
    return sum(b"\t" in line.strip() and not line.rstrip().endswith(b".") for line in lines) * 2 > len(lines)


def read_table(path: Path, headers: Collection[str] = ()) -> list[Row]:
    return open_table(read_content(path), Place.of(path), headers).rows


def read_blocks(path: Path, keys: Sequence[str], headers: Collection[str]) -> list[Block]:
    """At least one block, of all the worksheets that have a key column, without a last row of totals.

    A header row has one of `keys`. `headers` are the others that it may have. Both are in lower case.
    """
    rows = read_table(path, {*keys, *headers})
    blocks = [
        block._replace(rows=without_totals(block.rows, block.key_index))
        for _, worksheet in groupby(rows, lambda row: row.worksheet)
        for block in split_at_headers(list(worksheet), keys, lambda cell: fold(cell).partition("@")[0] in headers)
    ]
    if not blocks:
        guess = nearest(keys[0], [cell for row in rows[:MOST_TITLE_ROWS] for cell in row.cells])
        raise OntopressError(
            f'the table has no column "{keys[0]}"',
            Place.of(path, rows[0].number if rows else 1),
            (f'is it "{guess}"? ' if guess else "") + "put the names of the columns in a row above the others",
        )
    return blocks


def open_table(content: bytes, place: Place, headers: Collection[str] = ()) -> TableFile:
    """`headers` are some that the table is likely to have, in lower case. They help to tell its delimiter."""
    if content.startswith((ZIP, COMPOUND_FILE)):
        # Importing openpyxl takes longer than reading most ontologies.
        from ontopress.formats.sheets.workbooks import read_workbook

        return TableFile(*read_workbook(content, place))
    text, encoding = decode_with_encoding(content, place)
    if _MARKUP.match(text):
        raise OntopressError("this is a web page or an XML file, not a workbook or CSV", place, SAVE_AS)
    csv.field_size_limit(MAX_FILE_BYTES)
    delimiter = _find_delimiter(text, headers)
    return TableFile(_read_delimited(text, delimiter, place), "text", encoding, delimiter)


def _find_delimiter(text: str, headers: Collection[str]) -> str:
    if declared := DECLARED_DELIMITER.match(text):
        return declared[1]
    sample = text[:_SAMPLE_CHARACTERS].replace("\0", "")
    return max(_DELIMITERS, key=lambda each: _fitness(sample, each, headers))


def _read_delimited(text: str, delimiter: str, place: Place) -> list[Row]:
    if "\0" in (text := text.rstrip("\0\x1a")):
        raise OntopressError("this is not a text file", place, 'save the sheet as "CSV UTF-8" or as xlsx')
    if is_template(list(islice(_template_rows(text, delimiter), MOST_TITLE_ROWS + 2))):
        return list(_template_rows(text, delimiter, place))
    declared = DECLARED_DELIMITER.match(text)
    records = _records(text[declared.end() if declared else 0 :], delimiter, place)
    rows = (Row(number, tuple([each and _cell(each) for each in record])) for number, record in enumerate(records, 1))
    return [row for row in rows if any(row.cells)]


def cell_spans(text: str, delimiter: str) -> Iterator[list[tuple[int, int]]]:
    """Where the cells of each record stand, with their quotation marks."""
    mark = re.escape(delimiter)
    cell = re.compile(rf' *("(?:[^"]++|"")*+"(?=[{mark}\r\n]|\Z)|[^{mark}\r\n]*)({mark}|\r\n?|\n|\Z)')
    declared = DECLARED_DELIMITER.match(text)
    record: list[tuple[int, int]] = []
    for match in cell.finditer(text, declared.end() if declared else 0, len(text.rstrip("\0\x1a"))):
        if record or match[0]:
            record.append(match.span(1))
            if match[2] != delimiter:
                yield record
                record = []


def _template_rows(text: str, delimiter: str, place: Place | None = None) -> Iterator[Row]:
    """As ROBOT reads them: "" is one quotation mark also in a cell that is not quoted, and no-break spaces stay.

    Given a `place`, a quotation mark that is never closed is an error.
    """
    for number, spans in enumerate(cell_spans(text, delimiter), 1):
        cells = [text[start:end] for start, end in spans]
        if place and any(cell.startswith('"') and cell.count('"') % 2 for cell in cells):
            raise OntopressError(_NEVER_CLOSED, place.at(number), _HOW_TO_QUOTE)
        unquoted = (cell[1:-1] if _QUOTED.fullmatch(cell) else cell for cell in cells)
        row = Row(number, tuple(cell and _cell(cell.replace('""', '"'), keeps_spaces=True) for cell in unquoted))
        if any(row.cells):
            yield row


def write_delimited(rows: Iterable[Sequence[str]], delimiter: str) -> bytes:
    text = io.StringIO()
    # Every cell is quoted, or a program that splits at semicolons would find a formula in "a;=b".
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows(map(formula_safe, row) for row in rows)
    # Excel takes a file without the mark for a legacy code page.
    return text.getvalue().encode("utf-8-sig")


def survives_guard(text: str) -> bool:
    return _cell(formula_safe(text)) == text


def formula_safe(text: str) -> str:
    """The cell as a CSV must hold it for a spreadsheet program to show it as text. Reading takes the guard off."""
    return "'" + text if _LIKE_A_FORMULA.match(text) else text


def _cell(text: str, keeps_spaces: bool = False) -> str:
    text = clean(text, keeps_spaces)
    return text[1:] if text.startswith("'") and _GUARDED.match(text) else text


def _fitness(sample: str, delimiter: str, headers: Collection[str]) -> tuple[int, ...]:
    """The right delimiter shows the expected headers, and splits most rows, into equally many cells."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
    # A mapping set may open with hundreds of lines of metadata.
    records = (each for each in reader if each and (each[0][:1] != "#" or any(fold(cell) in headers for cell in each)))
    split = [record for record in islice(records, _SAMPLE_ROWS) if len(record) > 1]
    has_headers = any(fold(cell) in headers for record in split for cell in record)
    width, count = next(iter(Counter(map(len, split)).most_common(1)), (0, 0))
    return has_headers, len(split), count, width


def _records(text: str, delimiter: str, place: Place) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    records: list[list[str]] = []
    try:
        records.extend(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        if delimiter == "\t" and not re.search(r'(?m)(?:^|\t)"[^"\t\r\n]*(?:$|\t|\r)', text):
            # Many programs write TSV without quoting, so that a quotation mark is only a character.
            return [line.split("\t") for line in re.split(r"\r\n?|\n", text)]
        goes_on = "a quoted cell in this row goes on after its closing quotation mark"
        cause = _NEVER_CLOSED if "end of data" in str(error) else goes_on
        raise OntopressError(cause, place.at(len(records) + 1), _HOW_TO_QUOTE) from None
    return records
