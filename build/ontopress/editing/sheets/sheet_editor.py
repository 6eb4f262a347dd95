"""Changes to the statements of a sheet, as changes to its cells."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from ontopress.editing.file_changes import UneditableError
from ontopress.editing.sheets.cell_grid import CellGrid
from ontopress.editing.statement_edits import Editor, StatementEdits, Surroundings
from ontopress.editing.texts.text_editor import in_standard_order
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.sheets.cells import AnyOf, Field, Holds, Value, cell_values, parse_header
from ontopress.formats.sheets.column_map import ColumnMap, ColumnRule, Condition
from ontopress.formats.sheets.reader import read_rows
from ontopress.formats.sheets.rows import Row, fold
from ontopress.formats.sheets.term_names import LIST_PREDICATES, PLAIN_HEADERS, TYPE_WORDS, TermNames
from ontopress.formats.sheets.worksheets import Remarks, SheetColumn, Worksheet, find_worksheets, id_headers
from ontopress.model.habits import RETIRED_TYPES

_NAME = re.compile(r"<[^<>]*>|[^\s|,;\[\]@^]+")
# A union, a name, or a keyword of several words.
_LINK = re.compile(r"\[[^\[\]]*\]|<[^<>]*>|[^\s|,;\[\]]*:[^\s|,;\[\]]*|[^\s|,;\[\]](?:[^\n|,;\[\]]*[^\s|,;\[\]])?")
_SEPARATOR_AFTER = re.compile(r"\s*[|,;]?\s*")
_PLAIN_NAMES = {iri: name for name, iri in PLAIN_HEADERS.items()}
_TYPE_WORDS = {types[0]: word for word, types in reversed(TYPE_WORDS.items()) if len(types) == 1}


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


class SheetEditor(Editor):
    def __init__(self, sheet: TermSheet) -> None:
        self._sheet, self._grid, self.graph = sheet, sheet.grid, sheet.graph

    def intended(self, edits: StatementEdits) -> Graph:
        """A column map may say what becomes of a deprecated term, and then that holds."""
        graph, rule = edits.applied_to(self.graph), self._sheet.map.deprecated
        if rule is None:
            return graph
        settled = StatementEdits()
        kept = {
            RDF.type,
            OWL.deprecated,
            *(parse_header(each, self._sheet.names).predicate for each in rule.keep or ()),
        }
        for term in (triple[0] for triple in edits.added if triple[1] == OWL.deprecated):
            for triple in graph.statements(term):
                if rule.keep is not None and triple[1] not in kept:
                    settled.removed.add(triple)
                elif rule.retype and triple[1] == RDF.type and (triple[2] in OWL or triple[2] in RDF):
                    kind = OWL.DeprecatedClass if str(triple[2]).endswith("Class") else OWL.DeprecatedProperty
                    if str(triple[2]).endswith(("Class", "Property")):
                        settled.replaced[triple] = (term, RDF.type, kind)
        settled.carry_dependants(graph)
        return settled.applied_to(graph)

    def rewritten(self, edits: StatementEdits, after: Surroundings) -> bytes:
        if edits.renamed:
            self._rename(edits)
        for old, new in edits.replaced.items():
            for cell in self._sheet.cells_making(old) if old != new and new not in self.graph else ():
                self._replace(cell, old, new)
        for head, members in edits.extended.items():
            for cell in (
                each for triple in self.graph.statements(head)[:1] for each in self._sheet.cells_making(triple)
            ):
                text = self._sheet.text(cell)
                at = text.rfind("]") if "]" in text else len(text)
                more = "".join(f", {self._sheet.name(each)}" for each in members)
                self._grid.write(cell.row, cell.column.index, text[:at].rstrip() + more + text[at:])
        return self._grid.content()

    def _rename(self, edits: StatementEdits) -> None:
        """Rows that a column map passes over are renamed too, so that they are right when their time comes."""
        texts = {place for triple, place in self.graph.places.items() if isinstance(triple[2], Literal)}
        for sheet, columns in self._sheet.columns.items():
            for index, header in enumerate(() if sheet.map.headers else sheet.header.cells):
                self._grid.write(sheet.header, index, self._sheet.with_names(header, edits.renamed, bare=False))
            links = {each.index for each in columns if not each.field or each.field.holds is not Holds.TEXT}
            links |= {each.predicate_index for each in columns if not each.field}
            for row in sheet.rows:
                for index in (sheet.id_index, *links):
                    if row.cell(index) and (index == sheet.id_index or sheet.place(row, index) not in texts):
                        self._grid.write(row, index, self._sheet.with_names(row.cell(index), edits.renamed))

    def _replace(self, cell: Cell, old: Triple, new: Triple) -> None:
        text, before, after = self._sheet.text(cell), old[2], new[2]
        if isinstance(before, Literal) and isinstance(after, Literal):
            self._grid.write(cell.row, cell.column.index, text.replace(before.text, after.text))
        elif isinstance(before, str) and isinstance(after, str) and before != after:
            self._grid.write(cell.row, cell.column.index, self._sheet.with_names(text, {before: after}))
        if old[1] != new[1] and not cell.column.field and len(list(self._sheet.pieces(cell))) == 1:
            self._grid.write(cell.row, cell.column.predicate_index, self._sheet.name(new[1]))

    def with_added(self, missing: Graph) -> bytes:
        NewCells(self._sheet, missing).write()
        return self._grid.content()

    def without(self, surplus: Collection[Triple]) -> bytes:
        for subject, predicate, value in (triple for triple in surplus if isinstance(triple[0], str)):
            backwards = [cell for cell in self._sheet.cells_of(value) if cell.column.rule.both_ways]
            for cells, node in ((self._sheet.cells_of(subject), value), (backwards, subject)):
                for cell in cells:
                    if (field := self._sheet.field(cell)) and field.predicate == predicate:
                        self._take_out(cell, node, predicate in LIST_PREDICATES)
        return self._grid.content()

    def _take_out(self, cell: Cell, node: Node, is_list: bool) -> None:
        text = before = self._sheet.text(cell)
        for match, values in reversed(list(self._sheet.pieces(cell))):
            if is_list or any(self._is(value, node) for value in values):
                following = _SEPARATOR_AFTER.match(text, match.end())
                rest = text[following.end() if following else match.end() :]
                text = text[: match.start()] + rest if rest else text[: match.start()].rstrip(" \n|,;")
        if text != before:
            self._grid.write(cell.row, cell.column.index, text)
            if not text and not cell.column.field:
                self._grid.write(cell.row, cell.column.predicate_index, "")

    def _is(self, value: Value, node: Node) -> bool:
        if isinstance(value, AnyOf):
            return isinstance(node, Blank) and set(value.members) == set(union_members(self.graph, node))
        return value == node


class NewCells:
    """Finds or makes a cell for each new statement: in the term's rows, a new row, or a new column."""

    def __init__(self, sheet: TermSheet, missing: Graph) -> None:
        self._sheet, self._grid, self._missing = sheet, sheet.grid, missing

    def write(self) -> None:
        rule = self._sheet.map.deprecated
        for term in (each for each in self._missing.descriptions if isinstance(each, str)):
            triples = in_standard_order(self._missing, term)
            is_retired = rule is not None and any(triple[1] == OWL.deprecated for triple in triples)
            if rule and is_retired and rule.retype and term in self._sheet.rows:
                triples = [triple for triple in triples if triple[2] not in RETIRED_TYPES]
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
            return field.holds is not Holds.LINKS and (field.language, field.datatype) == value.kind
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
                    self._sheet.columns[sheet].append(SheetColumn(index, ColumnRule(), lambda _: True, {}, field))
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
