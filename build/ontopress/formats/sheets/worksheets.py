"""Finds the parts of a sheet that hold terms, and their columns: by a column map, or by their plain headers."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.sheets.cells import (
    LANGUAGE_TAG,
    Field,
    has_language,
    is_for_notes,
    is_header_row,
    is_like_a_header,
    parse_header,
    ways_out,
)
from ontopress.formats.sheets.column_map import ColumnMap, ColumnRule, Condition
from ontopress.formats.sheets.rows import (
    MOST_TITLE_ROWS,
    Block,
    Row,
    clean,
    column_letters,
    fold,
    split_at_headers,
    without_totals,
)
from ontopress.formats.sheets.term_names import (
    ID_HEADERS,
    NAMESPACE_HEADER,
    PREFIX_TYPE,
    TYPES_BY_WORD,
    TermNames,
    shortened,
    squeezed,
)

RowTest = Callable[[Row], bool]
# Without the space it may be #Work or #REF!, which must not vanish in silence.
_NOTE = re.compile(r"#+(?:\s|$)")
_PREFIXED_NAME = re.compile(r"<?[\w.-]*:[^\s\d]\S*")


@dataclass(frozen=True, eq=False)
class SheetColumn:
    """It has a `field`, or takes one in each row from the cell at `predicate_index`."""

    index: int
    rule: ColumnRule
    applies: RowTest
    translations: Mapping[str, str]
    field: Field | None = None
    predicate_index: int = 0


@dataclass(frozen=True)
class Remarks:
    """`problems` stop the reading. `warnings` have their rule ids."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[tuple[str, Problem]] = field(default_factory=list)


def id_headers(columns: ColumnMap) -> tuple[str, ...]:
    return (fold(columns.id),) if columns.id else ID_HEADERS


class Worksheet:
    """The rows under one header row. What is wrong with the headers is added to `remarks`."""

    def __init__(self, block: Block, columns: ColumnMap, file: str, title: str, remarks: Remarks) -> None:
        self.header, self.id_index, self.map = block.header, block.key_index, columns
        self._file, self._title, self._remarks = file, title, remarks
        self._column_name = cache(self._named_column)
        self._folded = [fold(cell) for cell in self.header.cells]
        self._empty = {fold(text) for text in columns.empty}
        self.rows = without_totals(
            [row for row in block.rows if not _NOTE.match(row.cell(self.id_index))], self.id_index
        )
        self._steering = {self.id_index}
        self.has_bad_headers = False
        self._refuse_terms_among(block.titles)
        self._refuse_header_without_id()
        self.prefix_rows = self._take_prefix_rows()
        self.keeps = self._test(columns.keep)
        self.deprecates = self._test(columns.deprecated.when) if columns.deprecated else lambda _: False

    def text(self, row: Row, index: int) -> str:
        text = row.cell(index)
        return "" if text and self._empty and fold(text) in self._empty else text

    def place(self, row: Row, index: int) -> Place:
        return Place(self._file, row.number, self._column_name(index))

    def _named_column(self, index: int) -> str:
        header = " ".join(self.header.cell(index).split()) or column_letters(index)
        return f"{self._title}!{header}" if self._title else header

    def report(self, error: OntopressError, row: Row, index: int) -> None:
        self.has_bad_headers |= row is self.header
        self._remarks.problems.extend(problem._replace(place=self.place(row, index)) for problem in error.problems)

    def columns(self, names: TermNames) -> list[SheetColumn]:
        found = []
        for index, predicate, rule in self._mapped() if self.map.headers else self._plain():
            applies = self._test(rule.when)
            translations = {fold(key): clean(value) for key, value in rule.values.items()}
            try:
                if rule.predicate_from is None:
                    found.append(SheetColumn(index, rule, applies, translations, parse_header(predicate, names)))
                elif (source := self._index(rule.predicate_from)) is not None:
                    found.append(SheetColumn(index, rule, applies, translations, predicate_index=source))
            except OntopressError as error:
                self.report(error, self.header, index)
        self._refuse_stray_cells()
        return found

    def _refuse_terms_among(self, title_rows: list[Row]) -> None:
        if stray := _stray_terms(title_rows, self.rows, self.id_index):
            cause = f"this row looks like a term, but stands above the header in row {self.header.number}"
            cause += f", like {len(stray) - 1:,} more" if len(stray) > 1 else ""
            mend = 'move the header row to the top; if this is a title, begin this cell with "# "'
            self.report(OntopressError(cause, mend=mend), stray[0], self.id_index)

    def _refuse_header_without_id(self) -> None:
        """The rows under it would be read by the header above."""
        for at, row in enumerate(self.rows):
            others = [cell for index, cell in enumerate(row.cells) if cell and index != self.id_index]
            if any(map(has_language, others)) and sum(map(is_like_a_header, others)) * 2 > len(others):
                name = self.header.cells[self.id_index]
                cause = f'this row looks like another header row, but has no "{name}" column'
                self.report(OntopressError(cause, mend=f'head the names of its terms "{name}"'), row, self.id_index)
                del self.rows[at:]
                return

    def _take_prefix_rows(self) -> list[tuple[Row, int]]:
        if "type" not in self._folded or NAMESPACE_HEADER not in self._folded:
            return []
        kind, namespace = self._folded.index("type"), self._folded.index(NAMESPACE_HEADER)
        self._steering.add(namespace)
        declarations = [(row, namespace) for row in self.rows if fold(row.cell(kind)) == PREFIX_TYPE]
        self.rows = [row for row in self.rows if fold(row.cell(kind)) != PREFIX_TYPE]
        return declarations

    def _plain(self) -> list[tuple[int, str, ColumnRule]]:
        found = []
        for index, header in enumerate(self.header.cells):
            if header[:1] in ("", "#") or index in self._steering or not any(self.text(r, index) for r in self.rows):
                continue
            if is_for_notes(header):
                cause, mend = f'the column "{shortened(header)}" is not read', ways_out(shortened(header))
                self._remarks.warnings.append(("column-not-read", Problem(cause, self.place(self.header, index), mend)))
            else:
                found.append((index, header, ColumnRule()))
        return found

    def _mapped(self) -> list[tuple[int, str, ColumnRule]]:
        found = []
        for wanted, entry in self.map.headers.items():
            rule = ColumnRule(entry) if isinstance(entry, str) else entry
            pattern = re.escape(fold(wanted)).replace(r"\{n\}", r"\d+")
            pattern = pattern.replace(r"\{lang\}", f"(?P<lang>{LANGUAGE_TAG})", 1)
            matches = {
                index: match for index, each in enumerate(self._folded) if (match := re.fullmatch(pattern, each))
            }
            if not matches and not rule.optional:
                self._missing(wanted)
            for index, match in matches.items():
                predicate = (rule.predicate or wanted).replace("{lang}", match.groupdict().get("lang", "{lang}"))
                found.append((index, predicate, rule))
        return found

    def _refuse_stray_cells(self) -> None:
        """A map passes over the columns that it does not name, but in a CSV a long row has slipped."""
        if self.map.headers and self.header.worksheet:
            return
        width = len(self.header.cells)
        unnamed = [] if self.map.headers else [index for index in range(width) if not self.header.cells[index]]
        for row in filter(self.keeps, self.rows):
            stray = [index for index in (*unnamed, *range(width, len(row.cells))) if self.text(row, index)]
            if stray:
                mend = (
                    "give the column a header (# for notes); in a CSV, put quotation marks around a cell with a comma"
                )
                self.report(OntopressError("this cell is under no header", mend=mend), row, stray[0])

    def _test(self, condition: Condition) -> RowTest:
        allowed = {}
        for header, values in condition.items():
            if (index := self._index(header)) is not None:
                allowed[index] = {fold(value) for value in ([values] if isinstance(values, str) else values)}
                self._steering.add(index)
        return lambda row: all(fold(self.text(row, index)) in values for index, values in allowed.items())

    def _index(self, header: str) -> int | None:
        if fold(header) in self._folded:
            return self._folded.index(fold(header))
        self._missing(header)
        return None

    def _missing(self, header: str) -> None:
        self.has_bad_headers = True
        guess = nearest(header, self.header.cells)
        self._remarks.problems.append(
            Problem(
                f'the column map names the column "{header}", which {self._title or "the sheet"} does not have',
                Place(self._file, self.header.number),
                f'did you mean "{guess}"?' if guess else "add the column, or correct the map",
            )
        )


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
    wide = [row for row in rows[:MOST_TITLE_ROWS] if sum(map(bool, row.cells)) > 1]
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


def _stray_terms(above: Sequence[Row], below: Sequence[Row], id_index: int) -> list[Row]:
    """The rows above the header that are terms and no title, as when the header was sorted with the rest."""
    seen = {(index, cell) for row in (below if above else ()) for index, cell in enumerate(row.cells) if cell}

    def is_term(row: Row) -> bool:
        name = row.cell(id_index)
        cells = [(index, cell) for index, cell in enumerate(row.cells) if cell and index != id_index]
        if len(name.split()) != 1 or _NOTE.match(name) or not cells:
            return False
        return bool(_PREFIXED_NAME.fullmatch(name)) or any(
            each in seen or squeezed(each[1]) in TYPES_BY_WORD for each in cells
        )

    return list(filter(is_term, above))
