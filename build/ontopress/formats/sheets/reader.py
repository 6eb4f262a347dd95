"""A sheet as a source module: a row or several to a term, a column to a predicate."""

import re
from collections.abc import Collection, Mapping, Sequence

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.iris import FORBIDDEN_IN_IRI, is_absolute
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.cells import (
    AnyOf,
    Field,
    Holds,
    Value,
    any_of,
    cell_values,
    parse_header,
    refuse_spreadsheet_error,
)
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.formats.sheets.rows import Row, clean, fold
from ontopress.formats.sheets.term_names import LIST_PREDICATES, TermNames
from ontopress.formats.sheets.worksheets import Remarks, SheetColumn, Worksheet, find_worksheets

_TRUE = Literal("true", "", XSD.boolean)
_LITERAL_TYPES = (RDFS.Literal, *RDF.all("langString PlainLiteral XMLLiteral HTML"), *OWL.all("real rational"))
# A plain tuple is an RDF list.
_Object = Value | tuple[Value, ...]


def read_rows(
    rows: list[Row], place: Place, base: str | None, prefixes: Mapping[str, str], columns: ColumnMap
) -> Document:
    """`base` is the namespace of bare names. An error lists every bad cell."""
    remarks = Remarks()
    worksheets = find_worksheets(rows, columns, place, remarks)
    declared = _declared_prefixes(worksheets)
    names = TermNames(base, declared, prefixes)
    names.declare(row.cell(sheet.id_index) for sheet in worksheets for row in sheet.rows)
    reading = _SheetReading(names)
    for sheet in worksheets:
        reading.read(sheet)
    reading.finish(columns, place, remarks.problems)
    if remarks.problems:
        raise OntopressError.listing(dict.fromkeys(remarks.problems))
    return Document(reading.statements.graph(), declared, warnings=tuple(remarks.warnings))


def _declared_prefixes(worksheets: list[Worksheet]) -> dict[str, str]:
    declared: dict[str, str] = {}
    for sheet in worksheets:
        for row, index in sheet.prefix_rows:
            prefix, namespace = row.cell(sheet.id_index).removesuffix(":"), row.cell(index).strip("<>")
            if not is_absolute(namespace) or FORBIDDEN_IN_IRI.search(namespace):
                sheet.report(OntopressError(f'the namespace "{namespace}" is not an absolute IRI'), row, index)
            elif prefix not in Prefixes({prefix: namespace}).namespaces:
                sheet.report(OntopressError(f'"{prefix}" cannot be a prefix'), row, sheet.id_index)
            elif declared.setdefault(prefix, namespace) != namespace:
                sheet.report(OntopressError(f"the prefix {prefix}: already stands for {declared[prefix]}"), row, index)
    return declared


class _SheetReading:
    def __init__(self, names: TermNames) -> None:
        self.names = names
        self.statements = _RowStatements()
        self.deprecated: dict[str, Place] = {}
        self.blank_cells: list[tuple[str, Worksheet, Row, SheetColumn]] = []
        self.blank_rows: dict[str, Place] = {}

    def read(self, sheet: Worksheet) -> None:
        columns = sheet.columns(self.names)
        for row in filter(sheet.keeps, sheet.rows):
            applying = [column for column in columns if not column.rule.when or column.applies(row)]
            filled = [(column, text) for column in applying if (text := sheet.text(row, column.index))]
            if not filled and not sheet.text(row, sheet.id_index):
                continue
            term = self._term(sheet, row)
            for column, text in filled:
                self._read_cell(term, sheet, row, column, text)
            if term:
                self.blank_cells += [(term, sheet, row, column) for column in applying if column.rule.default]
                if sheet.deprecates(row):
                    self.deprecated.setdefault(term, sheet.place(row, sheet.id_index))
                if not filled and not sheet.has_bad_headers:
                    self.blank_rows.setdefault(term, sheet.place(row, sheet.id_index))

    def _term(self, sheet: Worksheet, row: Row) -> str:
        """Empty if the id is bad. The row is still read, for its other bad cells."""
        try:
            if not (name := sheet.text(row, sheet.id_index)):
                raise OntopressError(
                    "the row has no id", mend="name the term in each of its rows, or put # here for a row of notes"
                )
            refuse_spreadsheet_error(name)
            return self.names.iri(name)
        except OntopressError as error:
            sheet.report(error, row, sheet.id_index)
            return ""

    def _read_cell(self, term: str, sheet: Worksheet, row: Row, column: SheetColumn, text: str) -> None:
        if (field := column.field or self._field_in_row(sheet, row, column)) is None:
            return
        values: list[Value] = []
        for piece in _pieces(text, column.rule.separator, field):
            try:
                values += cell_values(piece, field, self.names, column.translations)
            except OntopressError as error:
                sheet.report(error, row, column.index)
        iris = [each for each in values if isinstance(each, str)]
        if column.rule.union and iris and iris == values:
            values = [any_of(iris)]
        place = sheet.place(row, column.index)
        self.statements.add(term, field.predicate, values, place)
        for other in iris if column.rule.both_ways else ():
            self.statements.add(other, field.predicate, [term], place)

    def _field_in_row(self, sheet: Worksheet, row: Row, column: SheetColumn) -> Field | None:
        text = sheet.text(row, column.predicate_index)
        if not (text := column.translations.get(fold(text), text)):
            return None
        try:
            refuse_spreadsheet_error(text)
            field = parse_header(text, self.names)
        except OntopressError as error:
            sheet.report(error, row, column.predicate_index)
            return None
        return field._replace(holds=Holds.LINKS) if field.holds is Holds.EITHER else field

    def finish(self, columns: ColumnMap, place: Place, problems: list[Problem]) -> None:
        """What depends on all the rows of a term."""
        for term, sheet, row, column in self.blank_cells:
            if column.field and not self.statements.values(term, column.field.predicate):
                try:
                    self._read_cell(term, sheet, row, column, self._default(term, column))
                except OntopressError as error:
                    sheet.report(error, sheet.header, column.index)
        if deprecation := columns.deprecated:
            try:
                keep = deprecation.keep and [parse_header(name, self.names).predicate for name in deprecation.keep]
                for term, marked_at in self.deprecated.items():
                    self.statements.deprecate(term, marked_at, keep, deprecation.retype)
            except OntopressError as error:
                problems += [Problem(f"deprecated.keep: {each.cause}", place, each.mend) for each in error.problems]
        for term, named_at in self.blank_rows.items():
            if term not in self.statements:
                cause = f"nothing is said of {self.names.prefixes.curie(term)}"
                mend = 'give it a type under the header "type", or begin a heading or a note with "# "'
                problems.append(Problem(cause, named_at, mend))

    def _default(self, term: str, column: SheetColumn) -> str:
        if isinstance(default := column.rule.default, str):
            return clean(default)
        types = self.statements.values(term, RDF.type)
        return next((clean(default[kind]) for kind in default if self.names.types(kind)[-1] in types), "")


def _pieces(text: str, separator: str | None, field: Field) -> list[str]:
    if separator is None:
        return [text]
    # A separator inside a union or an IRI in angle brackets belongs to it.
    enclosed = r"\[[^\[\]]*\]|<[^<>]*>|" if field.holds is not Holds.TEXT else ""
    mark = re.escape(separator)
    return [piece.strip() for piece in re.findall(rf"(?s)((?:{enclosed}(?!{mark}).)*+)(?:{mark}|$)", text)]


class _RowStatements:
    """A statement that several rows make counts once, at the first of them; so does a union in another order."""

    def __init__(self) -> None:
        self._about: dict[str, dict[str, dict[object, tuple[_Object, Place]]]] = {}

    def __contains__(self, term: str) -> bool:
        return term in self._about

    def add(self, term: str, predicate: str, values: Sequence[Value], place: Place) -> None:
        objects: Sequence[_Object] = [tuple(values)] if values and predicate in LIST_PREDICATES else values
        for each in objects:
            key = frozenset(each.members) if isinstance(each, AnyOf) else each
            self._about.setdefault(term, {}).setdefault(predicate, {}).setdefault(key, (each, place))

    def values(self, term: str, predicate: str) -> Collection[object]:
        return self._about.get(term, {}).get(predicate, {}).keys()

    def deprecate(self, term: str, place: Place, keep: Collection[str] | None, retype: bool) -> None:
        about = self._about.get(term, {})
        if retype:
            types = about.get(RDF.type, {})
            for key, (_, typed_at) in list(types.items()):
                if retired := _retired_type(key):
                    del types[key]
                    types.setdefault(retired, (retired, typed_at))
        if keep is not None:
            self._about[term] = {each: about[each] for each in about if each in keep or each == RDF.type}
        self.add(term, OWL.deprecated, [_TRUE], place)

    def graph(self) -> Graph:
        places: dict[Triple, Place | None] = {}
        for term, about in self._about.items():
            for predicate, objects in about.items():
                for value, place in objects.values():
                    places[term, predicate, _node(value, place, places)] = place
        return Graph(places)


def _retired_type(kind: object) -> str | None:
    if kind in (OWL.Class, RDFS.Class):
        return OWL.DeprecatedClass
    return OWL.DeprecatedProperty if (kind in OWL or kind in RDF) and str(kind).endswith("Property") else None


def union_type(members: Sequence[Node]) -> str:
    return RDFS.Datatype if all(member in XSD or member in _LITERAL_TYPES for member in members) else OWL.Class


def _node(value: _Object, place: Place, places: dict[Triple, Place | None]) -> Node:
    if isinstance(value, str | Literal):
        return value
    if isinstance(value, AnyOf):
        union = fresh_blank()
        places[union, RDF.type, union_type(value.members)] = place
        places[union, OWL.unionOf, _node(value.members, place, places)] = place
        return union
    head: Resource = RDF.nil
    for member in reversed(value):
        cell = fresh_blank()
        places[cell, RDF.first, _node(member, place, places)] = places[cell, RDF.rest, head] = place
        head = cell
    return head
