"""The rows of a table: their cells without what editors add unseen, and the header that stands over each."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

# Stands in a cell whose formula the workbook holds no result for.
NOT_CALCULATED = "#NOT-CALCULATED!"
# What a cell of a workbook can hold.
MAX_CELL_CHARACTERS = 32_767
UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
SAVE_AS = 'in the spreadsheet program choose File > Save as, and then "Excel Workbook (.xlsx)" or "CSV UTF-8"'

_LINE_END = re.compile(r"\r+\n?")
_NO_BREAK = str.maketrans(dict.fromkeys("\u00a0\u2007\u202f", " "))
_INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u2060\ufeff", ""))
_TOTAL = re.compile(r"(?:(?:grand |sub)?totals?|sum|count|yhteensä|yht\.|summa|totalt|summe|gesamt):?", re.IGNORECASE)
_FIGURE = re.compile(r"-?\d[\d ,.]*%?")
MOST_TITLE_ROWS = 10


class Row(NamedTuple):
    """`number` is the one that a spreadsheet program shows. `worksheet` is empty outside a workbook."""

    number: int
    cells: tuple[str, ...]
    worksheet: str = ""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def clean(text: str, keeps_spaces: bool = False) -> str:
    """Trimmed and composed, with plain line ends. No-break spaces are made plain, unless it `keeps_spaces`."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE if keeps_spaces else _INVISIBLE | _NO_BREAK))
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


class Block(NamedTuple):
    """A header row with the rows under it. `key_index` is the column that names each row."""

    header: Row
    key_index: int
    rows: list[Row]
    titles: list[Row]


def split_at_headers(rows: list[Row], keys: Sequence[str], is_header: Callable[[str], bool]) -> list[Block]:
    """The blocks of one worksheet. A header that only repeats the one before begins none."""
    # Folding every cell of a long sheet takes time.
    longest = max(map(len, keys)) + 4
    short = {cell for row in rows for cell in row.cells if 0 < len(cell) <= longest}
    heads = {cell for cell in short if fold(cell) in keys}
    keyed = {at: _key_index(row, keys, heads) for at, row in enumerate(rows) if not heads.isdisjoint(row.cells)}
    if not keyed:
        return []
    # A title may have a cell like "URI" too.
    first = next(iter(keyed))
    near = (at for at in keyed if at <= first + MOST_TITLE_ROWS)
    start = next((at for at in near if any(map(is_header, _others(rows[at], keys)))), first)
    blocks = [Block(rows[start], keyed[start], [], rows[:start])]
    for at, row in enumerate(rows[start + 1 :], start + 1):
        block = blocks[-1]
        if at not in keyed or not _heads_rows(row, block, keys, is_header):
            block.rows.append(row)
            continue
        while block.rows and _is_heading(block.rows[-1], block.key_index):
            block.rows.pop()
        if _folded(row) != _folded(block.header):
            blocks.append(Block(row, keyed[at], [], []))
    return blocks


def _key_index(row: Row, keys: Sequence[str], heads: set[str]) -> int:
    cells = [fold(cell) if cell in heads else "" for cell in row.cells]
    return next(cells.index(key) for key in keys if key in cells)


def _others(row: Row, keys: Sequence[str]) -> list[str]:
    return [cell for cell in row.cells if cell and fold(cell) not in keys]


def _heads_rows(row: Row, block: Block, keys: Sequence[str], is_header: Callable[[str], bool]) -> bool:
    """A term may be called "id", or have it as its label. Its other cells are no headers."""
    earlier = _folded(block.header)
    if _folded(row) == earlier:
        return True
    others = _others(row, keys)
    known = sum(fold(cell) in earlier or is_header(cell) for cell in others)
    name = row.cell(block.key_index)
    if fold(name) not in keys:
        return known * 2 > len(others) and (not name or fold(name) in earlier or is_header(name))
    return known > 0 and known * 2 >= len(others) and all(each.cell(block.key_index) != name for each in block.rows)


def _is_heading(row: Row, key_index: int) -> bool:
    """A line such as "Properties" over a later header."""
    return sum(map(bool, row.cells)) == 1 and bool(row.cell(0) or row.cell(key_index))


def _folded(row: Row) -> list[str]:
    cells = list(map(fold, row.cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def without_totals(rows: list[Row], id_index: int) -> list[Row]:
    """A last row of nothing but a word like Total and figures is worked out from the others, so nothing is lost."""
    last = next((row for row in reversed(rows) if any(row.cells)), None)
    if last is None:
        return rows
    words = [cell for cell in last.cells if cell and cell != NOT_CALCULATED and not _FIGURE.fullmatch(cell)]
    others, name = [row for row in rows if row is not last], last.cell(id_index)
    is_term = name and (name not in words or any(row.cell(id_index) == name for row in others))
    return others if len(words) == 1 and _TOTAL.fullmatch(words[0]) and not is_term else rows
