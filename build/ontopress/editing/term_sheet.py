"""A sheet of terms: its statements, and the cells that make them."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from ontopress.editing.cell_grid import CellGrid
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL
from ontopress.formats.sheets.cells import AnyOf, Value, cell_values
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.headers import Field, Holds, parse_header
from ontopress.formats.sheets.reader import read_rows
from ontopress.formats.sheets.rows import Row, fold
from ontopress.formats.sheets.term_names import TermNames
from ontopress.formats.sheets.worksheets import Remarks, SheetColumn, Worksheet, find_worksheets, id_headers

_NAME = re.compile(r"<[^<>]*>|[^\s|,;\[\]@^]+")
# A union, a name, or a keyword of several words.
_LINK = re.compile(r"\[[^\[\]]*\]|<[^<>]*>|[^\s|,;\[\]]*:[^\s|,;\[\]]*|[^\s|,;\[\]](?:[^\n|,;\[\]]*[^\s|,;\[\]])?")


class Cell(NamedTuple):
    sheet: Worksheet
    row: Row
    column: SheetColumn


class TermSheet:
    """`graph` lacks the defaults of a column map, which no cell holds."""

    def __init__(
        self, content: bytes, place: Place, base: str | None, prefixes: Mapping[str, str], columns: ColumnMap
    ) -> None:
        self.map, self.grid = columns, CellGrid(content, place, id_headers(columns))
        document = read_rows(self.grid.rows, place, base, prefixes, columns)
        self.worksheets = find_worksheets(self.grid.rows, columns, place, Remarks())
        self.names = TermNames(base, document.prefixes, prefixes)
        self.names.declare(row.cell(sheet.id_index) for sheet in self.worksheets for row in sheet.rows)
        self.columns = {sheet: sheet.columns(self.names) for sheet in self.worksheets}
        defaults = {
            sheet.place(row, column.index)
            for sheet, found in self.columns.items()
            for column in found
            if column.rule.default
            for row in sheet.rows
            if not sheet.text(row, column.index)
        }
        self.graph = canonical(
            Graph({triple: at for triple, at in document.graph.places.items() if at not in defaults})
        )

    @cached_property
    def rows(self) -> dict[Node | None, list[tuple[Worksheet, Row]]]:
        """The rows that count, by their term."""
        found: dict[Node | None, list[tuple[Worksheet, Row]]] = {}
        for sheet in self.worksheets:
            for row in filter(sheet.keeps, sheet.rows):
                found.setdefault(self.iri(sheet.text(row, sheet.id_index)), []).append((sheet, row))
        return found

    def cells_of(self, term: Node) -> Iterator[Cell]:
        for sheet, row in self.rows.get(term, ()):
            yield from (Cell(sheet, row, each) for each in self.columns[sheet] if each.applies(self.grid.current(row)))

    def cells_making(self, triple: Triple) -> list[Cell]:
        place = self.graph.place(triple)
        return [
            Cell(sheet, row, column)
            for sheet in self.worksheets
            for row in sheet.rows
            if place and row.number == place.line
            for column in self.columns[sheet]
            if sheet.place(row, column.index) == place
        ]

    def text(self, cell: Cell) -> str:
        return cell.sheet.text(self.grid.current(cell.row), cell.column.index)

    def field(self, cell: Cell) -> Field | None:
        if cell.column.field:
            return cell.column.field
        text = cell.sheet.text(self.grid.current(cell.row), cell.column.predicate_index)
        with suppress(OntopressError):
            found = parse_header(cell.column.translations.get(fold(text), text), self.names)
            return found._replace(holds=Holds.LINKS) if found.holds is Holds.EITHER else found
        return None

    def pieces(self, cell: Cell) -> Iterator[tuple[re.Match[str], list[Value]]]:
        """Each part of the cell's text with the values that it stands for."""
        field, rule, text = self.field(cell), cell.column.rule, self.text(cell)
        if field is None or not text:
            return
        whole = self._values(text, field, cell)
        pattern = _LINK
        if field.holds is Holds.TEXT or any(isinstance(each, Literal) for each in whole):
            pattern = re.compile(rf"(?s)(?:(?!{re.escape(rule.separator)}).)+" if rule.separator else r"(?s).+")
        if rule.union and len(whole) > 1:
            pattern, whole = re.compile(r"(?s).+"), [AnyOf(tuple(map(str, whole)))]
            yield from ((match, whole) for match in pattern.finditer(text))
        else:
            yield from ((match, self._values(match[0].strip(), field, cell)) for match in pattern.finditer(text))

    def _values(self, text: str, field: Field, cell: Cell) -> list[Value]:
        with suppress(OntopressError):
            return cell_values(text, field, self.names, cell.column.translations)
        return []

    def iri(self, name: str) -> str | None:
        with suppress(OntopressError):
            return self.names.iri(name)
        return None

    def name(self, iri: str, like: str = ":") -> str:
        """As a bare name or a whole IRI if `like` is one."""
        local = iri.removeprefix(self.names.base or "")
        if ":" not in like and self.iri(local) == iri and local != iri:
            return local
        if like.startswith("<") or self.iri(like) == like:
            return f"<{iri}>" if like.startswith("<") else iri
        return self.names.prefixes.curie(iri)

    def with_names(self, text: str, renamed: Mapping[str, str], bare: bool = True) -> str:
        def swapped(match: re.Match[str]) -> str:
            iri = self.iri(match[0]) if bare or ":" in match[0] else None
            return self.name(renamed[iri], match[0]) if iri and iri in renamed else match[0]

        return _NAME.sub(swapped, text)


def union_members(graph: Graph, node: Node) -> list[str]:
    return [each for each in graph.members(graph.value(node, OWL.unionOf)) or () if isinstance(each, str)]
