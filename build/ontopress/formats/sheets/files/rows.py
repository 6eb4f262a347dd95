"""A row of a sheet, and the text of its cells without what editors add unseen."""

import re
import unicodedata
from typing import NamedTuple

# Stands in a cell whose formula the workbook holds no result for.
NOT_CALCULATED = "#NOT-CALCULATED!"
# What a cell of a workbook can hold.
MAX_CELL_CHARACTERS = 32_767
UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

_LINE_END = re.compile(r"\r+\n?")
_UNSEEN = str.maketrans(dict.fromkeys("\u00a0\u2007\u202f", " ") | dict.fromkeys("\u200b\u2060\ufeff", ""))


class Row(NamedTuple):
    """`number` is the one that a spreadsheet program shows. `worksheet` is empty outside a workbook."""

    number: int
    cells: tuple[str, ...]
    worksheet: str = ""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def clean(text: str) -> str:
    """Trimmed and composed, with plain spaces and line ends."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_UNSEEN))
    return (_LINE_END.sub("\n", text) if "\r" in text else text).strip()


def fits_workbook(text: str) -> bool:
    """_x000D_ would be read as the escape that it looks like."""
    return len(text) <= MAX_CELL_CHARACTERS and not re.search(r"_x[0-9A-Fa-f]{4}_|x005F_", text)


def fold(text: str) -> str:
    """The form in which headers and keywords are compared."""
    return " ".join(clean(text).casefold().split())


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
