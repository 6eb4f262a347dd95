"""Which parts of a sheet hold terms, and what is said of the worksheets that are not read."""

from itertools import groupby

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.sheets.cell_iris import shortened
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.columns import Remarks, Worksheet, id_headers
from ontopress.formats.sheets.files.blocks import split_at_headers
from ontopress.formats.sheets.files.rows import Row, fold
from ontopress.formats.sheets.headers import is_header_row, is_like_a_header

_TOP_ROWS = 10


def find_worksheets(rows: list[Row], columns: ColumnMap, place: Place, remarks: Remarks) -> list[Worksheet]:
    """One for each header row with an id column."""
    chosen, mapped = _chosen(rows, columns, place), set(map(fold, columns.headers))

    def is_header(cell: str) -> bool:
        return fold(cell) in mapped or is_like_a_header(cell)

    blocks = {title: split_at_headers(group, id_headers(columns), is_header) for title, group in chosen.items()}
    unread = [group for title, group in chosen.items() if not blocks[title]]
    if len(unread) == len(chosen):
        raise _no_id_column(rows, columns, place)
    for group in unread:
        if columns.worksheets:
            raise _no_id_column(group, columns, place)
        _remark_on_unread(group, columns, place, remarks)
    are_several = len(chosen) - len(unread) > 1
    return [
        Worksheet(block, columns, place.file, title if are_several else "", remarks)
        for title, found in blocks.items()
        for block in found
    ]


def _chosen(rows: list[Row], columns: ColumnMap, place: Place) -> dict[str, list[Row]]:
    by_title = {title: list(group) for title, group in groupby(rows, lambda row: row.worksheet)}
    if not columns.worksheets or "" in by_title:
        return by_title
    titles = {fold(title): title for title in by_title}
    if missing := [title for title in columns.worksheets if fold(title) not in titles]:
        raise OntopressError(
            f'the column map names the worksheet "{missing[0]}", which is missing, hidden or empty',
            place,
            "the workbook has " + (", ".join(f'"{title}"' for title in by_title) or "no rows"),
        )
    return {titles[fold(title)]: by_title[titles[fold(title)]] for title in columns.worksheets}


def _remark_on_unread(rows: list[Row], columns: ColumnMap, place: Place, remarks: Remarks) -> None:
    """An error if the worksheet surely holds terms, a warning if it is any other table, and nothing for prose."""
    title, wanted, header = rows[0].worksheet, columns.id or "id", _likely_header(rows)
    if title.startswith("#") or header is None or header is rows[-1]:
        return
    guess = _likely_id(header, rows, wanted)
    lack = f'no "{wanted}" column' + (f', though "{guess}" may be it' if guess else "")
    mend = f'head the names of its terms "{wanted}"; to leave the worksheet unread, hide it or begin its name with "#"'
    if not columns.headers and is_header_row(header.cells):
        cause = f'the worksheet "{title}" has headers for terms, but {lack}'
        remarks.problems.append(Problem(cause, place.at(header.number), mend))
    else:
        cause = f'the worksheet "{title}" is not read: it has {lack}'
        remarks.warnings.append(("worksheet-not-read", Problem(cause, place.at(header.number), mend)))


def _likely_header(rows: list[Row]) -> Row | None:
    wide = [row for row in rows[:_TOP_ROWS] if sum(map(bool, row.cells)) > 1]
    return max(wide, key=lambda row: sum(map(is_like_a_header, row.cells)), default=None)


def _likely_id(header: Row, rows: list[Row], wanted: str) -> str | None:
    """A slip for the header that is wanted, or else the first unknown one with single words under it."""
    below = rows[rows.index(header) + 1 :]
    names = (
        cell
        for index, cell in enumerate(header.cells)
        if cell and not is_like_a_header(cell)
        if sum(len(row.cell(index).split()) == 1 for row in below) * 2 > len(below)
    )
    guess = nearest(wanted, header.cells) or next(names, None)
    return guess and shortened(guess)


def _no_id_column(rows: list[Row], columns: ColumnMap, place: Place) -> OntopressError:
    if not rows:
        return OntopressError("the sheet is empty", place, "begin it with a row of headers, such as id, type, label@en")
    wanted, header = columns.id or "id", _likely_header(rows) or rows[0]
    guess = _likely_id(header, rows, wanted)
    return OntopressError(
        f'no row has the header "{wanted}", so the terms cannot be found',
        place.at(header.number),
        (f'is it "{guess}"? ' if guess else "")
        + f'head their column "{wanted}", or name it as `id` in a column map of the project file',
    )
