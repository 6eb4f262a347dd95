"""Finds or makes a cell for each new statement of a sheet: in the term's rows, a new row, or a new column."""

from contextlib import suppress

from ontopress.editing.sheets.term_sheet import Cell, TermSheet, union_members
from ontopress.editing.source_text import UneditableError
from ontopress.editing.syntaxes.located import in_standard_order
from ontopress.errors import OntopressError
from ontopress.formats.graph import Graph, Literal, Node, Triple
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.sheets.column_map import ColumnRule, Condition
from ontopress.formats.sheets.columns import Column, Worksheet
from ontopress.formats.sheets.files.rows import Row, fold
from ontopress.formats.sheets.headers import Field, Holds, parse_header
from ontopress.formats.sheets.keywords import PLAIN_HEADERS, TYPE_WORDS

_PLAIN_NAMES = {iri: name for name, iri in PLAIN_HEADERS.items()}
_TYPE_WORDS = {types[0]: word for word, types in reversed(TYPE_WORDS.items()) if len(types) == 1}
_RETIRED_TYPES = OWL.all("DeprecatedClass DeprecatedProperty")


class NewCells:
    def __init__(self, sheet: TermSheet, missing: Graph) -> None:
        self._sheet, self._grid, self._missing = sheet, sheet.grid, missing

    def write(self) -> None:
        rule = self._sheet.map.deprecated
        for term in (each for each in self._missing.descriptions if isinstance(each, str)):
            triples = in_standard_order(self._missing, term)
            is_retired = rule is not None and any(triple[1] == OWL.deprecated for triple in triples)
            if rule and is_retired and rule.retype and term in self._sheet.rows:
                triples = [triple for triple in triples if triple[2] not in _RETIRED_TYPES]
            if term not in self._sheet.rows:
                self._new_row(term)
            for triple in triples:
                # Before each statement, since a column may count only in a deprecated row, and a row may be new.
                for sheet, row in self._sheet.rows[term] if is_retired else ():
                    self._meet(sheet, row, rule.when if rule else {})
                if not (is_retired and triple[1] == OWL.deprecated):
                    self._state(term, triple)

    def _state(self, term: str, triple: Triple) -> None:
        if self._put_in_a_row(term, triple):
            return
        sheet = self._sheet.rows[term][0][0]
        if not any(column.field and self._suits(column.field, triple) for column in self._sheet.columns[sheet]):
            self._plain_column(sheet, triple)
            if self._put_in_a_row(term, triple):
                return
        sheet, row = self._new_row(term)
        for column in self._sheet.columns[sheet]:
            if column.field and self._suits(column.field, triple):
                self._meet(sheet, row, column.rule.when)
                break
        if not self._put_in_a_row(term, triple):
            raise UneditableError(f"its column map has no column for {self._sheet.name(triple[1])}")

    def _put_in_a_row(self, term: str, triple: Triple) -> bool:
        """A column of its own comes before one that takes any predicate, and an empty cell before a shared one."""
        cells = sorted(
            self._sheet.cells_of(term), key=lambda each: (not each.column.field, bool(self._sheet.text(each)))
        )
        for cell in cells:
            field, text, rule = self._sheet.field(cell), self._sheet.text(cell), cell.column.rule
            if not cell.column.field and not text and not isinstance(triple[2], Literal):
                self._grid.write(cell.row, cell.column.predicate_index, self._sheet.name(triple[1]))
            elif field is None or not self._suits(field, triple):
                continue
            separator = rule.separator or (None if isinstance(triple[2], Literal) or rule.union else " | ")
            if not text or separator:
                self._grid.write(
                    cell.row, cell.column.index, text + ((text and separator) or "") + self._text(cell, triple)
                )
                return True
        return False

    @staticmethod
    def _suits(field: Field, triple: Triple) -> bool:
        if field.predicate != triple[1]:
            return False
        if isinstance(value := triple[2], Literal):
            return field.holds is not Holds.LINKS and (field.language, field.datatype) == value[1:]
        return field.holds is not Holds.TEXT

    def _text(self, cell: Cell, triple: Triple) -> str:
        value = triple[2]
        if isinstance(value, Literal):
            return value.text
        samples = (row.cell(cell.column.index) for row in cell.sheet.rows)
        like = next((each for each in samples if each and "[" not in each), self._id_like(cell.sheet))
        if isinstance(value, str):
            is_keyword = triple[1] == RDF.type and ":" not in like and value in _TYPE_WORDS
            return _TYPE_WORDS[value] if is_keyword else self._sheet.name(value, ":" if triple[1] == RDF.type else like)
        if members := union_members(self._missing, value):
            return f"[{', '.join(self._sheet.name(each, like) for each in members)}]"
        raise UneditableError("a cell cannot hold such a class expression")

    def _id_like(self, sheet: Worksheet) -> str:
        names = (row.cell(sheet.id_index) for row in reversed(sheet.rows))
        return next(filter(None, names), ":")

    def _plain_column(self, sheet: Worksheet, triple: Triple) -> None:
        """Takes into use an empty column with the right header, or adds one. A column map allows neither."""
        if sheet.map.headers:
            return
        headers = self._grid.current(sheet.header).cells
        for index, header in enumerate((*headers, self._header(triple[1], triple[2]))):
            with suppress(OntopressError):
                if index != sheet.id_index and self._suits(field := parse_header(header, self._sheet.names), triple):
                    self._grid.write(sheet.header, index, header)
                    self._sheet.columns[sheet].append(Column(index, ColumnRule(), lambda _: True, {}, field))
                    return

    def _header(self, predicate: str, value: Node) -> str:
        name = _PLAIN_NAMES.get(predicate) or self._sheet.name(predicate)
        if self._suits(parse_header(name, self._sheet.names), ("", predicate, value)):
            return name
        if not isinstance(value, Literal):
            return f"{name}^^iri"
        return (
            f"{name}@{value.language}"
            if value.language
            else f"{name}^^{self._sheet.name(value.datatype) if value.datatype else 'string'}"
        )

    def _new_row(self, term: str) -> tuple[Worksheet, Row]:
        """On the worksheet of the term, or of one that it names."""
        related = (term, *(value for _, _, value in self._missing.statements(term)))
        homes = (sheet for each in related for sheet, _ in self._sheet.rows.get(each, ()))
        title = next(homes, self._sheet.worksheets[0]).header.worksheet
        sheet = next(each for each in reversed(self._sheet.worksheets) if each.header.worksheet == title)
        row = self._grid.new_row(title)
        self._grid.write(row, sheet.id_index, self._sheet.name(term, self._id_like(sheet)))
        self._meet(sheet, row, sheet.map.keep)
        self._sheet.rows.setdefault(term, []).append((sheet, row))
        return sheet, row

    def _meet(self, sheet: Worksheet, row: Row, condition: Condition) -> None:
        headers = [fold(cell) for cell in sheet.header.cells]
        for header, values in condition.items():
            self._grid.write(row, headers.index(fold(header)), values if isinstance(values, str) else values[0])
