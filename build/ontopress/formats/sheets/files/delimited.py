"""CSV and TSV, with whichever delimiter the spreadsheet program chose."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import islice

from ontopress.errors import OntopressError, Place
from ontopress.formats.limits import MAX_FILE_BYTES
from ontopress.formats.sheets.files.rows import Row, clean, fold

_DELIMITERS = ",;\t|"
_SAMPLE_ROWS = 50
_SAMPLE_CHARACTERS = 100_000
# Excel does not count this line as a row.
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
# An apostrophe in front keeps a spreadsheet program from taking the text for a formula
# (https://owasp.org/www-community/attacks/CSV_Injection). In '-' it is a quotation mark.
_LIKE_A_FORMULA = re.compile(r"\s*'*[=+@-]")
_GUARDED = re.compile(r"'(?![=+@-]'(?:\W|$))'*[=+@-]")


def find_delimiter(text: str, headers: Collection[str]) -> str:
    if declared := DECLARED_DELIMITER.match(text):
        return declared[1]
    csv.field_size_limit(MAX_FILE_BYTES)
    sample = text[:_SAMPLE_CHARACTERS].replace("\0", "")
    return max(_DELIMITERS, key=lambda each: _fitness(sample, each, headers))


def read_delimited(text: str, delimiter: str, place: Place) -> list[Row]:
    if "\0" in (text := text.rstrip("\0\x1a")):
        raise OntopressError("this is not a text file", place, 'save the sheet as "CSV UTF-8" or as xlsx')
    csv.field_size_limit(MAX_FILE_BYTES)
    if declared := DECLARED_DELIMITER.match(text):
        text = text[declared.end() :]
    records = _records(text, delimiter, place)
    rows = (Row(number, tuple([each and _cell(each) for each in record])) for number, record in enumerate(records, 1))
    return [row for row in rows if any(row.cells)]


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


def _cell(text: str) -> str:
    text = clean(text)
    return text[1:] if text.startswith("'") and _GUARDED.match(text) else text


def _fitness(sample: str, delimiter: str, headers: Collection[str]) -> tuple[int, ...]:
    """The right delimiter shows the expected headers, and splits most rows, into equally many cells."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
    split = [record for record in islice(filter(None, reader), _SAMPLE_ROWS) if len(record) > 1]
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
        cut_off = "end of data" in str(error)
        raise OntopressError(
            "a quotation mark in this row is never closed, or the file is cut off"
            if cut_off
            else "a quoted cell in this row goes on after its closing quotation mark",
            place.at(len(records) + 1),
            'put the whole cell in quotation marks, and double those inside it: "a ""b"" c"',
        ) from None
    return records
