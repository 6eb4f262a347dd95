"""Finds the header rows of a table, so that each row is read by the header that stands over it."""

from collections.abc import Callable, Collection, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place, nearest
from ontopress.formats.sheets.files.margins import without_totals
from ontopress.formats.sheets.files.rows import Row, fold
from ontopress.formats.sheets.files.table import read_table

_MOST_TITLE_ROWS = 10


class Block(NamedTuple):
    """A header row with the rows under it. `key_index` is the column that names each row."""

    header: Row
    key_index: int
    rows: list[Row]
    titles: list[Row]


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
        guess = nearest(keys[0], [cell for row in rows[:_MOST_TITLE_ROWS] for cell in row.cells])
        raise OntopressError(
            f'the table has no column "{keys[0]}"',
            Place.of(path, rows[0].number if rows else 1),
            (f'is it "{guess}"? ' if guess else "") + "put the names of the columns in a row above the others",
        )
    return blocks


def split_at_headers(rows: list[Row], keys: Sequence[str], is_header: Callable[[str], bool]) -> list[Block]:
    """The blocks of one worksheet. A header that only repeats the one before begins none."""
    keyed = {at: index for at, row in enumerate(rows) if (index := _key_index(row, keys)) is not None}
    if not keyed:
        return []
    # A title may have a cell like "URI" too.
    first = next(iter(keyed))
    near = (at for at in keyed if at <= first + _MOST_TITLE_ROWS)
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


def _key_index(row: Row, keys: Sequence[str]) -> int | None:
    # Folding every cell of a long sheet takes time.
    longest = max(map(len, keys)) + 4
    cells = [fold(cell) if 0 < len(cell) <= longest else "" for cell in row.cells]
    return next((cells.index(key) for key in keys if key in cells), None)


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
