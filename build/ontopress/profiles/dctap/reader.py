"""Reads a DCTAP table, and joins it to the shapes of other tables and the classes of the ontology.

docs/reference/table-format.md says how each column is understood.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.graph.names import RDF, RDFS, XSD
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.rows import Block
from ontopress.model.findings import Severity
from ontopress.phrases import listed, quoted
from ontopress.profiles.constraints import Schema
from ontopress.profiles.dctap.statement_templates import (
    TYPES,
    Languages,
    NodeType,
    OneOf,
    Shape,
    ShapeName,
    TapColumn,
    Template,
    UnusableError,
    ValueConstraint,
    read_constraint,
    shape_ids,
)
from ontopress.profiles.element_table import RowCells, letters_of, repeated_columns, slip_for
from ontopress.profiles.elements import Column, Coverage, Element, ElementPath, Profile, Requirement

_COLUMNS = {letters_of(column): str(column) for column in TapColumn} | {"targetclass": str(TapColumn.TARGET)}
_OF_THE_SHAPE = (TapColumn.SHAPE, TapColumn.SHAPE_LABEL, TapColumn.TARGET)
_NEVER_FURTHER = [column for column in TapColumn if column is not TapColumn.NOTE]
# Spreadsheet programs write truth values in their own language.
_TRUTH = dict.fromkeys("true 1 yes y t x tosi sant wahr vrai verdadero vero waar".split(), True)  # noqa: SIM905
_TRUTH |= dict.fromkeys("false 0 no n f epatosi falskt falsch faux falso onwaar".split(), False)  # noqa: SIM905
_SEVERITIES = {"violation": Severity.ERROR, "info": Severity.NOTE} | {str(each): each for each in Severity}
_SEVERITIES |= {f"sh{word}": severity for word, severity in _SEVERITIES.items()}
_NODE_TYPES = {each.lower(): each for each in NodeType} | {"uri": NodeType.IRI, "blanknode": NodeType.BNODE}
_CONSTRAINT_TYPES = {each.lower(): each for each in TYPES} | {"uristem": "IRIstem", "regex": "pattern"}
# A whole IRI may hold the separators.
_TERM = re.compile(r"<[^<>]*>|[a-z]+://[^\s|]*?(?=[,;](?:\s|$|\w+://)|[\s|]|$)|[^\s,;|]+")
_Value = TypeVar("_Value")


def read_dctap(
    name: str, blocks: Sequence[Block], place: Place, prefixes: Prefixes, pinned: tuple[str, ...]
) -> Profile:
    """`pinned` are the namespaces of other people's vocabularies. Value shapes are not yet looked for."""
    rows = list(_rows(blocks, place, prefixes))
    if problems := [problem for row in rows for problem in row.problems]:
        raise OntopressError.listing(problems)
    by_shape: dict[str, list[_Row]] = {}
    for row in rows:
        by_shape.setdefault(row.shape, []).append(row)
    if not any(row.template for row in rows):
        raise OntopressError("the table has no row with a propertyID", place.at(blocks[0].header.number))
    shapes = _with_starts([_shape(ShapeName(place.file, key), each) for key, each in by_shape.items()])
    elements = [
        _element(row, row.template, shape, pinned)
        for shape in shapes
        for row in by_shape[shape.name.id]
        if row.template
    ]
    columns = tuple(dict.fromkeys(column for element in elements for column in element.cells))
    return Profile(name, columns, tuple(elements), prefixes.namespaces, shapes=tuple(shapes))


def _rows(blocks: Sequence[Block], place: Place, prefixes: Prefixes) -> Iterator["_Row"]:
    shape = "default"
    for block in blocks:
        columns = [_COLUMNS.get(letters_of(cell), cell) for cell in block.header.cells]
        header = place.at(block.header.number)
        problems = list(repeated_columns(columns, header))
        for column in columns:
            if (meant := slip_for(column, _NEVER_FURTHER)) and meant not in columns:
                problems.append(Problem(f'the column "{column}" is nearly "{meant}"', header, f'name it "{meant}"'))
        if problems:
            raise OntopressError.listing(problems)
        for cells in block.rows:
            row = _Row(columns, cells, place, prefixes)
            shape = row.read(shape)
            yield row


def _shape(name: ShapeName, rows: Sequence["_Row"]) -> Shape:
    label = next(filter(None, (row.cell(TapColumn.SHAPE_LABEL) for row in rows)), name.id)
    targets = tuple(dict.fromkeys(target for row in rows for target in row.targets))
    place = rows[0].place._replace(column=str(TapColumn.SHAPE))
    return Shape(name, label, place, targets, tuple(row.template for row in rows if row.template))


def _with_starts(shapes: list[Shape]) -> list[Shape]:
    """Plain DCTAP names no targets. There a shape is for the class in its row for rdf:type."""
    if any(shape.targets for shape in shapes):
        return shapes
    values = {name for shape in shapes for each in shape.templates for name in each.value_shapes if name != shape.name}
    filled = [shape for shape in shapes if shape.templates]
    first = next((shape for shape in filled if shape.name not in values), filled[0])
    found = [
        replace(shape, targets=_classes(shape)) if shape is first or shape.name not in values else shape
        for shape in shapes
    ]
    return [replace(each, is_start=True) if each.name == first.name and not each.targets else each for each in found]


def _classes(shape: Shape) -> tuple[str, ...]:
    constraints = (each.constraint for each in shape.templates if each.for_classes)
    return tuple(dict.fromkeys(iri for each in constraints if isinstance(each, OneOf) for iri in each.iris))


def _element(row: "_Row", template: Template, shape: Shape, pinned: tuple[str, ...]) -> Element:
    shown = (*_OF_THE_SHAPE, TapColumn.PROPERTY, TapColumn.LABEL, TapColumn.MANDATORY, *Column)
    cells = {str(Column.ELEMENT): template.name, "section": shape.label, str(Column.NOTE): row.cell(TapColumn.NOTE)}
    cells |= {column: text for column, text in row.cells.items() if column not in shown and column != "section"}
    if row.cell(TapColumn.REPEATABLE):
        cells[TapColumn.REPEATABLE] = "yes" if template.is_repeatable else "no"
    starts = shape.targets or _classes(shape) or (RDFS.Resource,)
    paths = [ElementPath((start, each)) for start in starts for each in template.properties]
    upstream = tuple(path for path in paths if any(term.startswith(pinned) for term in path.terms))
    own = tuple(path for path in paths if path not in upstream)
    requirement = Requirement.REQUIRED if template.is_mandatory else Requirement.OPTIONAL
    coverage = Coverage.EXACT if own else Coverage.NONE
    return Element(cells, template.place, requirement, coverage, paths=own, upstream_paths=upstream)


class _Row(RowCells):
    shape: str
    targets: tuple[str, ...]
    template: Template | None = None

    def cell(self, column: TapColumn) -> str:
        return self.cells.get(column, "")

    def read(self, shape_above: str) -> str:
        """A row that names no shape belongs to the one above."""
        if fenced := [column for column, text in self.cells.items() if text.startswith(("```", "~~~"))]:
            self.refuse(fenced[0], "this line is a Markdown fence", "remove the lines of ``` around the table")
            return shape_above
        self.shape, self.targets = self.cell(TapColumn.SHAPE) or shape_above, self._terms(TapColumn.TARGET)
        if properties := self._terms(TapColumn.PROPERTY):
            self.template = self._template(properties)
        elif any(self.cell(each) for each in _NEVER_FURTHER if each not in _OF_THE_SHAPE):
            self.refuse(TapColumn.PROPERTY, "the row has no property", "fill in propertyID, or remove the row")
        return self.shape

    def _template(self, properties: tuple[str, ...]) -> Template:
        node_types = self._node_types()
        constraint = self._constraint(node_types)
        shapes = shape_ids(self.cell(TapColumn.VALUE_SHAPE))
        datatypes = self._terms(TapColumn.DATATYPE)
        if isinstance(constraint, Languages):
            # To a cataloguer, a text in a language is a string too.
            datatypes = tuple(dict.fromkeys(RDF.langString if each == XSD.string else each for each in datatypes))
        return Template(
            name=self.cell(TapColumn.LABEL) or self.cell(TapColumn.PROPERTY),
            place=self.place._replace(column=str(TapColumn.PROPERTY)),
            properties=properties,
            is_mandatory=self._keyword(TapColumn.MANDATORY, _TRUTH, "true or false") is True,
            is_repeatable=self._keyword(TapColumn.REPEATABLE, _TRUTH, "true or false") is not False,
            severity=self._keyword(TapColumn.SEVERITY, _SEVERITIES, "Violation, Warning or Info") or Severity.ERROR,
            node_types=node_types,
            datatypes=datatypes,
            value_shapes=tuple(ShapeName(self.place.file, each) for each in shapes),
            constraint=constraint,
            for_classes=properties == (RDF.type,) and constraint is not None,
        )

    def _terms(self, column: TapColumn) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.term(column, name) for name in _TERM.findall(self.cell(column))))

    def _keyword(self, column: TapColumn, keywords: Mapping[str, _Value], wanted: str) -> _Value | None:
        text = self.cell(column)
        found = keywords.get(letters_of(text.removesuffix(".0")))
        if text and found is None:
            self.refuse(column, f"{quoted(text)} is not a value of {column}", f"write {wanted}")
        return found

    def _node_types(self) -> tuple[NodeType, ...]:
        text = self.cell(TapColumn.NODE_TYPE)
        words = re.findall(r"\w+", text.lower().replace("blank node", "bnode"))
        found = {_NODE_TYPES.get(word) for word in words if word != "or"}
        if None in found:
            self.refuse(TapColumn.NODE_TYPE, f"{quoted(text)} is not a node type", "write IRI, bnode or literal")
        return tuple(each for each in NodeType if each in found) if len(found) < len(NodeType) else ()

    def _constraint(self, node_types: Sequence[NodeType]) -> ValueConstraint | None:
        kind = self._keyword(TapColumn.CONSTRAINT_TYPE, _CONSTRAINT_TYPES, listed(TYPES, "or"))
        if not (text := self.cell(TapColumn.CONSTRAINT)):
            if kind:
                self.refuse(TapColumn.CONSTRAINT, f"the {kind} is not given", "fill it in, or remove its type")
            return None

        def iri_of(item: str) -> str | None:
            if not kind and "|" in item and NodeType.LITERAL in (node_types or NodeType):
                return None
            if kind == "IRIstem" or (node_types and NodeType.LITERAL not in node_types):
                return self.term(TapColumn.CONSTRAINT, item)
            is_text = self.cell(TapColumn.DATATYPE) or (node_types and NodeType.IRI not in node_types)
            return None if is_text or " " in item else self.prefixes.expand(item)

        try:
            return read_constraint(kind or "", text, iri_of)
        except UnusableError as error:
            self.refuse(TapColumn.CONSTRAINT, *error.args)
            return None


def linked(profile: Profile, at_hand: Sequence[Profile]) -> Profile:
    """A valueShape means one of its own table, or else of one that goes with it. If none has it, it is a loose end."""
    linker = _Linker([shape for each in at_hand for shape in each.shapes])
    found = {shape.name: linker.linked(shape) for shape in profile.shapes}
    loose_ends, pending = list(linker.loose_ends), list(found.values())
    for shape in pending:
        for name in _value_shapes(shape):
            if name not in found:
                found[name] = linker.linked(linker.shapes[name])
                pending.append(found[name])
    used = {name.id for shape in linker.shapes.values() for name in _value_shapes(shape) if name != shape.name}
    own = pending[: len(profile.shapes)]
    for shape in own:
        if shape.templates and not (shape.targets or shape.is_start or shape.name.id in used):
            cause = f"the shape {shape.name.id} has no target and is no row's valueShape, so it judges nothing"
            loose_ends.append(Problem(cause, shape.place, "give its class in the column target"))
    return replace(profile, shapes=tuple(own), borrowed=tuple(pending[len(own) :]), loose_ends=tuple(loose_ends))


def with_sub_classes(profile: Profile, schema: Schema) -> Profile:
    """A target of the project's own stands for its sub-classes too. A table on another vocabulary was tried with SHACL
    and without that vocabulary, so it lists the sub-classes that it means."""

    def widened(shape: Shape) -> Shape:
        if any(template.for_classes for template in shape.templates):
            return shape
        below = {each for iri in shape.targets if schema.ontology.owns(iri) for each in schema.own_below(iri)}
        return replace(shape, targets=(*shape.targets, *sorted(below.difference(shape.targets))))

    return replace(profile, shapes=tuple(map(widened, profile.shapes)))


def kinship(file: str, other: str) -> int:
    """Monograph_Prefixes.tsv goes with Monograph_Work.tsv before Serial_Prefixes.tsv does."""
    return next((at for at, (one, two) in enumerate(zip(file, other, strict=False)) if one != two), len(file))


def _value_shapes(shape: Shape) -> list[ShapeName]:
    return [name for template in shape.templates for name in template.value_shapes]


class _Linker:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes = {shape.name: shape for shape in shapes}
        self.loose_ends: list[Problem] = []

    def linked(self, shape: Shape) -> Shape:
        return replace(shape, templates=tuple(map(self._linked, shape.templates)))

    def _linked(self, template: Template) -> Template:
        names = [found for name in template.value_shapes if (found := self._meant(name, template))]
        # A value that fits none of the others may fit the one that is missing.
        return replace(template, value_shapes=tuple(names) if len(names) == len(template.value_shapes) else ())

    def _meant(self, name: ShapeName, template: Template) -> ShapeName | None:
        if name in self.shapes:
            return name
        others = {each: kinship(each.table, name.table) for each in self.shapes if each.id == name.id}
        closest = [each for each in others if others[each] == max(others.values())]
        if len(closest) == 1:
            return closest[0]
        if closest:
            cause, mend = f"several other tables have a shape {name.id}", "copy the right one into this table"
        else:
            guess = nearest(name.id, (each.id for each in self.shapes))
            cause = f"there is no shape {name.id}"
            mend = "add the shape, or the table that has it" + (f"; or did you mean {guess}?" if guess else "")
        place = template.place._replace(column=str(TapColumn.VALUE_SHAPE))
        self.loose_ends.append(Problem(f"{cause}, so the values of {template.name} are not judged by it", place, mend))
        return None
