"""Tells a ROBOT template from other sheets, and reads its template strings (https://robot.obolibrary.org/template)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.sheets.rows import MOST_TITLE_ROWS, Row, column_letters, without_totals
from ontopress.formats.sheets.term_names import shortened

ANNOTATING = ("A", "AT", "AL", "AI")
# Our own sheets may have these as headers.
_COMMON_WORDS = ("ID", "LABEL", "TYPE", "DOMAIN", "RANGE")
_WORDS = (*_COMMON_WORDS, "CLASS_TYPE", "PROPERTY_TYPE", "INDIVIDUAL_TYPE", "CHARACTERISTIC", "CI")
_WITH_PATTERN = ("C", "SC", "EC", "DC", "P", "SP", "EP", "DP", "IP", "TI", "SI", "DI", "DOMAIN", "RANGE", "CI")
_WITH_PROPERTY = (*ANNOTATING, "I")
_TEMPLATE_STRING = re.compile(
    r"(?P<depth>>*) *(?P<kind>[A-Z_]+)(?:\s+(?!SPLIT=)(?P<rest>.*?))?(?:\s*SPLIT=(?P<split>.*))?", re.DOTALL
)
_NOTE = re.compile(r"#+(?:\s|$)")


@dataclass(eq=False)
class TemplateColumn:
    """`kind` is the word that opens the template string, like SC or AL, and `rest` is the pattern or the property.

    `start` is where `rest` stands in the template string. `notes` are the > columns that annotate this one.
    """

    index: int
    kind: str
    rest: str = "%"
    start: int = 0
    split: str | None = None
    notes: list["TemplateColumn"] = field(default_factory=list)

    @property
    def property_and_ending(self) -> tuple[str, str]:
        """The ending is the language of AL, or the datatype of AT."""
        mark = {"AL": "@", "AT": "^^"}.get(self.kind)
        name, _, ending = self.rest.rpartition(mark) if mark and mark in self.rest else (self.rest, "", "")
        return name.removesuffix(" %").strip(), ending.strip()

    def pieces(self, cell: str) -> Iterator[tuple[str, int]]:
        """Each value in the cell, and where it starts."""
        start = 0
        for piece in cell.split(self.split) if self.split else [cell]:
            if value := piece.strip():
                yield value, start + piece.index(value)
            start += len(piece) + len(self.split or "")


class RobotTemplate:
    """One worksheet: a row of headers, a row of template strings, and a row for each term."""

    def __init__(self, rows: Sequence[Row], at: int, file: str, has_title: bool) -> None:
        self.strings, self._file = rows[at], file
        header = rows[at - 1] if at else Row(0, ())
        width = max(len(row.cells) for row in rows)
        names = (" ".join(header.cell(index).split()) or column_letters(index) for index in range(width))
        self._column_names = [f"{rows[at].worksheet}!{name}" if has_title else name for name in names]
        self.columns: list[TemplateColumn] = []
        self._read_strings()
        key = (self.first("ID") or self.first("LABEL") or self.columns[0]).index
        headings = (header.cells, self.strings.cells)
        terms = [row for row in rows[at + 1 :] if row.cells not in headings and not _NOTE.match(row.cell(key))]
        self.rows = without_totals(terms, key)
        # A cell past the last header has slipped there, and the cells before it are in the wrong columns.
        headed = max(map(len, headings))
        if not header.worksheet and (long := [row for row in self.rows if any(row.cells[headed:])]):
            mend = "give the column a header; in a CSV, put quotation marks around a cell with a comma"
            raise OntopressError.listing(
                Problem("this cell is under no header", self.place(row, headed), mend) for row in long
            )

    def first(self, kind: str) -> TemplateColumn | None:
        return next((column for column in self.columns if column.kind == kind), None)

    def all_columns(self) -> list[TemplateColumn]:
        """With those that annotate others."""
        found = list(self.columns)
        for column in found:
            found += column.notes
        return found

    def place(self, row: Row, index: int) -> Place:
        return Place(self._file, row.number, self._column_names[index])

    def _read_strings(self) -> None:
        problems = []
        annotated: list[TemplateColumn] = []
        for index, text in enumerate(self.strings.cells):
            try:
                if text:
                    depth, column = _column(index, text)
                    if depth > len(annotated) or (depth and annotated[0].kind == "ID"):
                        raise OntopressError(f'"{shortened(text)}" has no column to its left that it could annotate')
                    (annotated[depth - 1].notes if depth else self.columns).append(column)
                    annotated[depth:] = [column]
            except OntopressError as error:
                problems += [each._replace(place=self.place(self.strings, index)) for each in error.problems]
        if problems:
            raise OntopressError.listing(problems)


def is_template(rows: Sequence[Row]) -> bool:
    return any(_strings_at(worksheet) is not None for worksheet in _worksheets(rows))


def find_templates(rows: Sequence[Row], place: Place) -> tuple[list[RobotTemplate], list[Row]]:
    """A template for each worksheet that has template strings, and the first row of each other table."""
    found = [(worksheet, _strings_at(worksheet)) for worksheet in _worksheets(rows)]
    are_several = sum(at is not None for _, at in found) > 1
    others = [each[0] for each, at in found if at is None and each[1:] and not each[0].worksheet.startswith("#")]
    return [RobotTemplate(worksheet, at, place.file, are_several) for worksheet, at in found if at is not None], others


def _worksheets(rows: Sequence[Row]) -> Iterator[list[Row]]:
    return (list(worksheet) for _, worksheet in groupby(rows, lambda row: row.worksheet))


def _strings_at(rows: Sequence[Row]) -> int | None:
    """The row of template strings has ID or LABEL, and stands below the first row that has several cells."""
    headers: list[Row] = []
    for at, row in enumerate(rows[: MOST_TITLE_ROWS + 2]):
        cells = list(filter(None, row.cells))
        strings = [cell for cell in cells if (match := _TEMPLATE_STRING.fullmatch(cell)) and _is_known(match)]
        # A term's row may have the label "ID" and a definition like "A thing.", but it begins with its name.
        are_enough = 2 * len(strings) > len(cells) or (2 * len(strings) == len(cells) and strings[:1] == cells[:1])
        if ("ID" in cells or "LABEL" in cells) and are_enough:
            # Below two full rows it is one of an ordinary sheet's, or that sheet's second header.
            widths = [sum(map(bool, each.cells)) >= len(cells) for each in headers]
            is_headed = widths[-1:] == [True] and widths.count(True) == 1
            # A slip in one template string must not make the whole an ordinary sheet.
            is_likely = strings == cells or len(set(strings)) > 1 or any("%" in cell for cell in cells)
            if (is_headed and is_likely) or any(
                cell not in _COMMON_WORDS and (row.number > 1 or "%" in cell) for cell in strings
            ):
                return at
        if len(cells) > 1:
            headers.append(row)
    return None


def _is_known(match: re.Match[str]) -> bool:
    kind, rest = match["kind"], match["rest"]
    if match["depth"] and kind not in ANNOTATING:
        return False
    return kind in (*_WITH_PROPERTY, *_WITH_PATTERN) if rest else kind in _WORDS


def _column(index: int, text: str) -> tuple[int, TemplateColumn]:
    """With the number of > in front."""
    match = _TEMPLATE_STRING.fullmatch(text)
    if match is None or not _is_known(match):
        word, *rest = text.split(maxsplit=1)
        guess = nearest(word, (*_WITH_PROPERTY, *_WITH_PATTERN) if rest else _WORDS)
        raise OntopressError(
            f'"{shortened(text)}" is not a template string',
            mend=f'did you mean "{shortened(" ".join([guess, *rest]))}"?'
            if guess and guess != word
            else "write one like LABEL, A rdfs:comment or SC %, or empty the cell to leave the column unread",
        )
    if match["split"] == "":
        raise OntopressError("SPLIT= is not followed by the text to split at", mend="write it like SPLIT=|")
    split = match["split"] and match["split"].strip()
    return len(match["depth"]), TemplateColumn(index, match["kind"], match["rest"] or "%", match.start("rest"), split)
