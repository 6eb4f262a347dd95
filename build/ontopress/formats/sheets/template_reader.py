"""A ROBOT template as a source: its rows become the axioms that ROBOT makes of them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.graph import Graph
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL, RDFS, is_built_in
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.formats.owl.axioms import Annotation, Expr, Part
from ontopress.formats.owl.grammar import CHARACTERISTICS, entities_in
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.owl.to_triples import Triples
from ontopress.formats.sheets import template_cells as cells
from ontopress.formats.sheets.cells import refuse_spreadsheet_error
from ontopress.formats.sheets.rows import Row, fold
from ontopress.formats.sheets.template_columns import ANNOTATING, RobotTemplate, TemplateColumn, find_templates
from ontopress.formats.sheets.template_names import INDIVIDUALS, KnownTerm, TemplateNames
from ontopress.formats.sheets.term_names import shortened, squeezed
from ontopress.phrases import listed

# What OWL calls an entity of each kind.
_ENTITIES = {
    Kind.CLASS: "Class",
    Kind.OBJECT_PROPERTY: "ObjectProperty",
    Kind.DATATYPE_PROPERTY: "DataProperty",
    Kind.ANNOTATION_PROPERTY: "AnnotationProperty",
    Kind.DATATYPE: "Datatype",
    Kind.INDIVIDUAL: "NamedIndividual",
}
_TYPES = {
    squeezed(prefix + word): kind
    for kind, entity in _ENTITIES.items()
    for word in (kind, entity)
    for prefix in ("", "owl:", OWL.iri)
} | dict.fromkeys(("rdfs:datatype", RDFS.Datatype.casefold()), Kind.DATATYPE)
# For a column whose meaning depends on the row: the column that chooses, and what each word there makes of it.
_CHOICES = {
    "C": ("CLASS_TYPE", {"subclass": "SC", "equivalent": "C", "disjoint": "DC"}),
    "P": ("PROPERTY_TYPE", {"subproperty": "SP", "equivalent": "EP", "disjoint": "DP", "inverse": "IP"}),
    "I": ("INDIVIDUAL_TYPE", {"named": "I", "same": "SI", "different": "DI"}),
}
_ROLES = {"SP": "Sub{}PropertyOf", "EP": "Equivalent{}Properties", "DP": "Disjoint{}Properties"}
_ENDS = {"DOMAIN": "{}PropertyDomain", "RANGE": "{}PropertyRange"}
# The axiom that each kind of column makes for each kind of term.
_AXIOMS: dict[Kind, dict[str, str]] = {
    Kind.CLASS: {"SC": "SubClassOf", "EC": "EquivalentClasses", "C": "EquivalentClasses", "DC": "DisjointClasses"},
    Kind.OBJECT_PROPERTY: {kind: name.format("Object") for kind, name in (_ROLES | _ENDS).items()}
    | {"IP": "InverseObjectProperties"},
    Kind.DATATYPE_PROPERTY: {kind: name.format("Data") for kind, name in (_ROLES | _ENDS).items()},
    Kind.ANNOTATION_PROPERTY: {
        kind: name.format("Annotation") for kind, name in ({"SP": _ROLES["SP"]} | _ENDS).items()
    },
    Kind.DATATYPE: {"EC": "DatatypeDefinition"},
    Kind.INDIVIDUAL: {"TI": "ClassAssertion", "SI": "SameIndividual", "DI": "DifferentIndividuals"},
}


class _RowTerm(NamedTuple):
    """`choices` has what the row makes of its C, P and I columns."""

    iri: str
    kind: Kind
    choices: dict[str, str]


def template_terms(rows: Sequence[Row], names: TemplateNames) -> list[KnownTerm]:
    """The terms that a template gives ids to, by which it and the others may name them. Faults are passed over."""
    found = []
    with suppress(OntopressError):
        for template in find_templates(rows, Place(""))[0]:
            labels, marks = (cells.columns_of(each, template, names) for each in (RDFS.label, OWL.deprecated))
            for row in template.rows:
                with suppress(OntopressError):
                    iri = names.identifier(_text(template, row, "ID"))
                    texts = [text for column in labels for text, _ in column.pieces(row.cell(column.index))]
                    is_deprecated = any(fold(row.cell(column.index)) in ("true", "1") for column in marks)
                    found.append(KnownTerm(iri, texts, [_kind(template, row, iri, names)], is_deprecated))
    return found


def read_template(rows: Sequence[Row], place: Place, names: TemplateNames, skips_faults: bool = False) -> Document:
    """`names` must know the `template_terms` of this template. An error lists every bad cell."""
    templates, unread = find_templates(rows, place)
    reading = _TemplateReading(names)
    for template in templates:
        for row in template.rows:
            reading.read(template, row)
    if reading.problems and not skips_faults:
        raise OntopressError.listing(dict.fromkeys(reading.problems))
    reading.declare_terms_in_use()
    mend = 'give it a row of template strings; to leave it unread, hide it or begin its name with "#"'
    for row in unread:
        cause = f'the worksheet "{row.worksheet}" is not read: it has no template strings'
        reading.warnings.append(("worksheet-not-read", Problem(cause, place.at(row.number), mend)))
    return Document(Graph(reading.triples.places), warnings=tuple(reading.warnings))


def _text(template: RobotTemplate, row: Row, kind: str) -> str:
    return row.cell(column.index) if (column := template.first(kind)) else ""


def _kind(template: RobotTemplate, row: Row, iri: str, names: TemplateNames) -> Kind:
    """With no TYPE, a term is what the other sources say, or else a class. A TYPE that is no keyword is its class."""
    if column := template.first("TYPE"):
        for text, _ in column.pieces(row.cell(column.index)):
            return _TYPES.get(squeezed(text), Kind.INDIVIDUAL)
    return next((kind for kind in _ENTITIES if kind in names.kinds(iri)), Kind.CLASS)


class _TemplateReading:
    def __init__(self, names: TemplateNames) -> None:
        self.names, self.triples = names, Triples()
        self.problems: list[Problem] = []
        self.warnings: list[tuple[str, Problem]] = []
        self._own: set[str] = set()
        self._in_use: dict[tuple[str, str], Place] = {}

    def read(self, template: RobotTemplate, row: Row) -> None:
        filled = [(column, text) for column in template.columns if (text := row.cell(column.index))]
        if not filled or (term := self._term(template, row)) is None:
            return
        parts: dict[Part, Place] = {}
        notes_on_parts: list[Annotation] = []
        for column, text in filled:
            place = template.place(row, column.index)
            with self._reporting(place, template.place(template.strings, column.index)):
                refuse_spreadsheet_error(text)
                notes = self._notes(template, row, column)
                for value, _ in column.pieces(text):
                    axiom = self._axiom(term, column, value, place)
                    if axiom and term.choices.get("C" if column.kind == "CI" else column.kind) == "C":
                        parts.setdefault(axiom.args[1], place)
                        notes_on_parts += notes
                    elif axiom:
                        self._state(axiom, place, notes)
        if parts:
            whole = Expr("ObjectIntersectionOf", tuple(parts)) if len(parts) > 1 else next(iter(parts))
            axiom = Expr("EquivalentClasses", (term.iri, whole))
            self._state(axiom, next(iter(parts.values())), list(dict.fromkeys(notes_on_parts)))

    def declare_terms_in_use(self) -> None:
        """ROBOT declares them all. In a project, a slip in an own id stays undeclared, for the checks to find."""
        own = set(map(namespace_of, self._own)) if self.names.declared_beside else set()
        for (entity, iri), place in self._in_use.items():
            kinds = self.names.kinds(iri)
            is_lacking = iri not in self.names.declared_beside and (kinds or namespace_of(iri) not in own)
            if is_lacking and not is_built_in(iri) and (not kinds or entity in map(_ENTITIES.get, kinds)):
                self.triples.axiom(Expr("Declaration", (Expr(entity, (iri,)),)), place)

    @contextmanager
    def _reporting(self, place: Place, string_place: Place | None = None) -> Iterator[None]:
        try:
            yield
        except OntopressError as error:
            at = string_place if isinstance(error, cells.TemplateStringError) else place
            self.problems += (problem._replace(place=at) for problem in error.problems)

    def _term(self, template: RobotTemplate, row: Row) -> _RowTerm | None:
        ids = template.first("ID")
        key = ids if ids and row.cell(ids.index) else [*cells.columns_of(RDFS.label, template, self.names), ids][0]
        assert key is not None  # a template has ID or LABEL
        name, place = row.cell(key.index), template.place(row, key.index)
        with self._reporting(place):
            refuse_spreadsheet_error(name)
            if not name or (ids and key is not ids and not self.names.find(name)):
                mend = 'give it an id, or put "# " in that cell for a row of notes'
                self.warnings.append(("row-not-read", Problem("the row has no id, and is not read", place, mend)))
                return None
            iri = self.names.identifier(name) if key is ids else self.names.iri(name)
            kind = _kind(template, row, iri, self.names)
            self._own.add(iri)
            self.triples.axiom(Expr("Declaration", (Expr(_ENTITIES[kind], (iri,)),)), place)
            return _RowTerm(iri, kind, {each: self._choice(template, row, each) for each in _CHOICES})
        return None

    def _choice(self, template: RobotTemplate, row: Row, kind: str) -> str:
        chooser, meanings = _CHOICES[kind]
        if column := template.first(chooser):
            for word, _ in column.pieces(row.cell(column.index)):
                if fold(word) in meanings:
                    return meanings[fold(word)]
                if not (kind == "P" and _characteristic(word)):
                    cause, guess = f'"{shortened(word)}" is not a {chooser}', nearest(word, meanings)
                    mend = f'did you mean "{guess}"?' if guess else f"write {listed(meanings, 'or')}"
                    self.problems.append(Problem(cause, template.place(row, column.index), mend))
        return next(iter(meanings.values()))

    def _notes(self, template: RobotTemplate, row: Row, column: TemplateColumn) -> list[Annotation]:
        found = []
        for note in column.notes:
            place = template.place(row, note.index)
            with self._reporting(place, template.place(template.strings, note.index)):
                refuse_spreadsheet_error(text := row.cell(note.index))
                inner = tuple(self._notes(template, row, note)) if text else ()
                for value, _ in note.pieces(text):
                    found.append(Annotation(*cells.annotation(note, value, self.names, place), inner))
                    self._in_use.setdefault(("AnnotationProperty", found[-1].predicate), place)
        return found

    def _axiom(self, term: _RowTerm, column: TemplateColumn, text: str, place: Place) -> Expr | None:
        """None for a cell that only steers the others, or that does not apply to this kind of term."""
        names, kind = self.names, "C" if column.kind == "CI" else column.kind
        if kind != "I" or column.rest == "%":
            kind = term.choices.get(kind, kind)
        if kind in (*ANNOTATING, "LABEL"):
            predicate, value = cells.annotation(column, text, names, place)
            return Expr("AnnotationAssertion", (predicate, term.iri, value))
        if kind == "TYPE":
            if squeezed(text) in _TYPES:
                return None
            if not names.find(text) and (guess := nearest(text, map(str, _ENTITIES))):
                raise OntopressError(f'"{shortened(text)}" is not a type', mend=f'did you mean "{guess}"?')
            kind = "TI"
        if kind == "CHARACTERISTIC" or (kind == "PROPERTY_TYPE" and _characteristic(text)):
            return Expr(_characteristic_axiom(text, term.kind), (term.iri,))
        if kind == "ID" or kind.endswith("_TYPE"):
            return None
        if kind == "I" and term.kind is Kind.INDIVIDUAL:
            return cells.assertion(column, term.iri, text, names)
        if (name := _AXIOMS[term.kind].get(kind)) is None:
            cause = f"this cell is not read: its column does not apply to {term.kind.with_article}"
            self.warnings.append(
                ("column-not-read", Problem(cause, place, "empty the cell, or correct the row's TYPE"))
            )
            return None
        if kind in ("SI", "DI") or term.kind is Kind.ANNOTATION_PROPERTY:
            other: Part = names.iri(text, INDIVIDUALS if kind in ("SI", "DI") else [term.kind])
        elif kind.endswith("P"):
            other = cells.property_expression(column, text, names, term.kind)
        else:
            other = cells.class_expression(column, text, names, name.startswith(("DataPropertyR", "Datatype")))
        return Expr(name, (other, term.iri) if kind == "TI" else (term.iri, other))

    def _state(self, axiom: Expr, place: Place, notes: Sequence[Annotation]) -> None:
        self.triples.axiom(axiom, place, tuple(notes))
        for entity in entities_in(axiom):
            self._in_use.setdefault(entity, place)


def _characteristic(text: str) -> str | None:
    return next((each for each in CHARACTERISTICS if squeezed(each) == squeezed(text)), None)


def _characteristic_axiom(text: str, kind: Kind) -> str:
    if (word := _characteristic(text)) is None:
        words = [re.sub(r"\B(?=[A-Z])", " ", each).lower() for each in CHARACTERISTICS]
        raise OntopressError(f'"{shortened(text)}" is not a characteristic', mend=f"write {listed(words, 'or')}")
    if kind is not Kind.OBJECT_PROPERTY and (kind, word) != (Kind.DATATYPE_PROPERTY, "Functional"):
        raise OntopressError(
            f"{kind.with_article} cannot be {fold(text)}", mend="empty the cell, or correct the row's TYPE"
        )
    return word + _ENTITIES[kind]
