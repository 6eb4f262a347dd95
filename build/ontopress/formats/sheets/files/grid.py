"""What workbooks of every format share: a cell's value as text, merged cells, and the limit on a worksheet."""

import datetime
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.limits import MAX_WORKSHEET_CELLS
from ontopress.formats.sheets.files.rows import Row, clean

_FIXED_DIGITS = re.compile(r"(0+)(?:\.(0+))?")


class Merged(NamedTuple):
    """A cell that is merged downwards holds for each of its rows."""

    column: int
    top: int
    bottom: int


def grid_rows(texts: dict[int, dict[int, str]], merged: Iterable[Merged], title: str, place: Place) -> Iterator[Row]:
    """`texts` has the cells that are not empty, by row and column, both counted from 1."""
    spanned = 0
    for column, top, bottom in merged:
        if text := texts.get(top, {}).get(column):
            spanned += bottom - top
            refuse_span(spanned, place)
            for number in range(top + 1, bottom + 1):
                if number in texts:
                    texts[number].setdefault(column, text)
    for number, found in sorted(texts.items()):
        yield Row(number, tuple(found.get(column, "") for column in range(1, max(found) + 1)), title)


def refuse_span(cells: int, place: Place) -> None:
    if cells > MAX_WORKSHEET_CELLS:
        raise OntopressError(
            f"a worksheet spans more than the limit of {MAX_WORKSHEET_CELLS:,} cells",
            place,
            "delete the unused rows and columns",
        )


def value_text(value: object, number_format: str = "") -> str:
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
