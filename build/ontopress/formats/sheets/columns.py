"""Finds the columns of one worksheet, by a column map or by their plain headers."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.sheets.cell_iris import TermNames, shortened
from ontopress.formats.sheets.column_map import ColumnMap, ColumnRule, Condition
from ontopress.formats.sheets.files.blocks import Block
from ontopress.formats.sheets.files.margins import NOTE, stray_terms, without_totals
from ontopress.formats.sheets.files.rows import Row, clean, column_letters, fold
from ontopress.formats.sheets.headers import (
    LANGUAGE_TAG,
    Field,
    has_language,
    is_for_notes,
    is_like_a_header,
    parse_header,
    ways_out,
)
from ontopress.formats.sheets.keywords import ID_HEADERS, NAMESPACE_HEADER, PREFIX_TYPE

RowTest = Callable[[Row], bool]


@dataclass(frozen=True, eq=False)
class Column:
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
        self._folded = [fold(cell) for cell in self.header.cells]
        self._empty = {fold(text) for text in columns.empty}
        self.rows = without_totals(
            [row for row in block.rows if not NOTE.match(row.cell(self.id_index))], self.id_index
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
        if index not in self._column_names:
            header = " ".join(self.header.cell(index).split()) or column_letters(index)
            self._column_names[index] = f"{self._title}!{header}" if self._title else header
        return Place(self._file, row.number, self._column_names[index])

    @cached_property
    def _column_names(self) -> dict[int, str]:
        return {}

    def report(self, error: OntopressError, row: Row, index: int) -> None:
        self.has_bad_headers |= row is self.header
        self._remarks.problems.extend(problem._replace(place=self.place(row, index)) for problem in error.problems)

    def columns(self, names: TermNames) -> list[Column]:
        found = []
        for index, predicate, rule in self._mapped() if self.map.headers else self._plain():
            applies = self._test(rule.when)
            translations = {fold(key): clean(value) for key, value in rule.values.items()}
            try:
                if rule.predicate_from is None:
                    found.append(Column(index, rule, applies, translations, parse_header(predicate, names)))
                elif (source := self._index(rule.predicate_from)) is not None:
                    found.append(Column(index, rule, applies, translations, predicate_index=source))
            except OntopressError as error:
                self.report(error, self.header, index)
        self._refuse_stray_cells()
        return found

    def _refuse_terms_among(self, title_rows: list[Row]) -> None:
        if stray := stray_terms(title_rows, self.rows, self.id_index):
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
