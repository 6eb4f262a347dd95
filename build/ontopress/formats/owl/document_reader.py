"""A whole graph as OWL, for the writers: the logical axioms, and with them the header, declarations and annotations."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from ontopress.errors import OntopressError
from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.names import NAMES, OWL, RDF, RDFS
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl.axiom_reader import AXIOM_PREDICATES, LOOSE_PARTS, AxiomReader, check_part
from ontopress.formats.owl.axioms import SWRL, AnnotatedAxiom, Annotation, Expr, Expression, OwlDocument, Part, Variable
from ontopress.formats.owl.expression_reader import CONSTRUCTORS, NotOwlError
from ontopress.formats.owl.grammar import checked
from ontopress.formats.owl.kinds import BUILT_IN_KINDS, FILLERS, Kind, Roles
from ontopress.formats.owl.to_triples import ATOMS, ENTITY_TYPES, PROPERTY_TYPES, REIFICATION

_ENTITIES: dict[Node, str] = {kind: name for name, kind in ENTITY_TYPES.items()}
_ATOMS = {kind: name for name, (kind, _) in ATOMS.items()} | {SWRL.BuiltinAtom: "BuiltInAtom"}
_OF_ANNOTATION_PROPERTIES = {
    RDFS.subPropertyOf: "SubAnnotationPropertyOf",
    RDFS.domain: "AnnotationPropertyDomain",
    RDFS.range: "AnnotationPropertyRange",
}
_REIFYING = (OWL.Axiom, OWL.Annotation)
_AXIOM_NODES = (*OWL.all("AllDisjointClasses AllDisjointProperties AllDifferent NegativePropertyAssertion"), SWRL.Imp)
# A blank node with one of these types or predicates is no individual.
_STRUCTURES = frozenset([*_REIFYING, *_AXIOM_NODES, *OWL.all("Class Restriction DataRange"), RDF.List, RDFS.Datatype])
_PARTS = frozenset([*CONSTRUCTORS, *LOOSE_PARTS, *REIFICATION, OWL.inverseOf, *RDF.all("first rest langRange")])
_EVIDENT_TYPES = _STRUCTURES | {OWL.ObjectProperty, RDFS.Class}
_RESERVED = frozenset([*AXIOM_PREDICATES, *_PARTS, *({OWL[n] for n in NAMES[OWL.iri]} - {*BUILT_IN_KINDS})])
# An expression that is shared is written out at each use, which a hostile file could make endless.
_MAX_REPEATS = 100
_NO_AXIOM = ("it is no axiom of OWL 2", "")


def document_of(graph: Graph, roles: Roles | None = None) -> tuple[OwlDocument, list[Triple]]:
    """The ontology, and the triples that have no place in it. `roles` may come from a larger graph."""
    reader = _DocumentReader(graph, roles or Roles(graph))
    document = reader.document()
    return document, [triple for triple in graph if triple not in reader.held] if len(reader.held) < len(graph) else []


def _may_annotate(predicate: str) -> bool:
    return predicate not in _RESERVED and predicate not in SWRL


class _DocumentReader(AxiomReader):
    """Keeps what is stated, where a reasoner is given what is meant. `held` are the triples that have found a place."""

    fewest_members = 1

    def __init__(self, graph: Graph, roles: Roles) -> None:
        super().__init__(graph, roles)
        self.held: set[Triple] = set()
        self._steps_left = _MAX_REPEATS * (len(graph) + _MAX_REPEATS)
        self._reifiers: dict[Triple, list[Blank]] = {}
        self._axiom_nodes: list[Triple] = []
        self._headers: list[Resource] = []
        for node, _, kind in graph.using(RDF.type):
            if kind == OWL.Ontology:
                self._headers.append(node)
            elif isinstance(node, Blank) and kind in _AXIOM_NODES:
                self._axiom_nodes.append((node, RDF.type, kind))
            elif isinstance(node, Blank) and kind in _REIFYING:
                match [graph.objects(node, each) for each in REIFICATION]:
                    case [[str() | Blank() as source], [str() as predicate], [target]]:
                        self._reifiers.setdefault((source, predicate, target), []).append(node)

    def clash(self, reason: str, mend: str) -> None:
        """A syntax can hold a term that is used as two kinds of thing, though no reasoner can."""

    def is_annotation(self, *properties: Node) -> bool:
        return False

    def class_(self, node: Node, depth: int = 0) -> Expression:
        self._count_step(node)
        if OWL.onProperties in self.graph.about(node) and isinstance(node, Blank):
            first, *others = map(self.property, self.members(self.only(node, OWL.onProperties)) or [node])
            op, (_, *filler) = self.restrictions(node, str(first), "Data", depth + 1)[0]
            return self._checked(op, first, *others, *filler)
        return node if isinstance(node, str) else super().class_(node, depth)

    def data_range(self, node: Node, depth: int = 0) -> Expression:
        self._count_step(node)
        return node if isinstance(node, str) else super().data_range(node, depth)

    def individual(self, node: Node) -> Resource:
        return super().individual(self._value(node))

    def restrictions(self, node: Node, on: Node, family: str, depth: int) -> list[Expr]:
        """Where the property and its value clash, the value tells the family."""
        if (value := self.graph.value(node, OWL.hasValue)) is not None:
            family = "Object" if isinstance(value, str | Blank) else "Data"
        elif any(self.roles.is_data_range(filler) for each in FILLERS for filler in self.graph.objects(node, each)):
            family = "Data"
        if len(found := super().restrictions(node, on, family, depth)) > 1:
            raise NotOwlError(*_NO_AXIOM)
        return found

    def document(self) -> OwlDocument:
        graph = self.graph
        # Others are ontologies that this one imports or describes.
        imported = {iri for _, _, iri in graph.using(OWL.imports)}
        header = min(self._headers, key=lambda each: (each in imported, -len(graph.statements(each))), default=None)
        if header is None:
            return OwlDocument(None, None, list(self._axioms()))
        iri = header if isinstance(header, str) else None
        version_iri = next(iter(graph.linked(header, OWL.versionIRI)), None) if iri else None
        said = []
        for triple in graph.statements(header):
            _, predicate, value = triple
            if predicate == OWL.imports and isinstance(value, str):
                said.append(AnnotatedAxiom(Expr("Import", (value,))))
                self.held.add(triple)
            elif (predicate, value) in ((RDF.type, OWL.Ontology), (OWL.versionIRI, version_iri)):
                self.held.add(triple)
            elif _may_annotate(predicate):
                with suppress(NotOwlError):
                    said += [AnnotatedAxiom(Expr("Annotation", n[:2]), n.annotations) for n in self._notes(triple, 0)]
        return OwlDocument(iri, version_iri, [*said, *self._axioms()])

    def _axioms(self) -> Iterator[AnnotatedAxiom]:
        for triple in self._axiom_nodes:
            with suppress(NotOwlError):
                node = triple[0]
                axiom = self._rule(node) if triple[2] == SWRL.Imp else self._axiom_of(triple)
                yield AnnotatedAxiom(axiom, self._annotations(node, 0))
                self._hold_parts(node)
        stated: Counter[Expr] = Counter()
        for subject in self.graph.descriptions:
            for triple in self._main_triples(subject):
                if triple not in self.held:
                    with suppress(NotOwlError):
                        stated[self._axiom_of(triple)] += 1
                        self.held.add(triple)
                        self._hold_parts(*filter(self._is_structure, (subject, triple[2])))
        for triple, nodes in self._reifiers.items():
            for node in nodes:
                with suppress(NotOwlError):
                    is_new = (node, OWL.annotatedSource, triple[0]) not in self.held
                    if is_new and (axiom := self._axiom_of(triple)) in stated:
                        yield AnnotatedAxiom(axiom, self._annotations(node, 0))
                        stated[axiom] -= 1
                        self._hold_parts(node)
        yield from map(AnnotatedAxiom, stated.elements())

    def _main_triples(self, subject: Resource) -> list[Triple]:
        """Those that state an axiom. Of an expression, most only spell it."""
        triples = self.graph.statements(subject)
        if not self._is_structure(subject):
            return triples
        return [
            (subject, predicate, value)
            for _, predicate, value in triples
            if (value in PROPERTY_TYPES.values() if predicate == RDF.type else predicate in AXIOM_PREDICATES)
            and predicate not in (OWL.inverseOf, OWL.sameAs, OWL.differentFrom)
        ]

    def _axiom_of(self, triple: Triple) -> Expr:
        subject, predicate, value = triple
        if _may_annotate(predicate):
            with suppress(NotOwlError):
                if fact := self.axiom(triple):
                    return fact
            return Expr("AnnotationAssertion", (predicate, self._value(subject), self._value(value)))
        if isinstance(subject, str) and isinstance(value, str):
            if predicate == RDF.type and value in _ENTITIES:
                return Expr("Declaration", (Expr(_ENTITIES[value], (subject,)),))
            if predicate in _OF_ANNOTATION_PROPERTIES and self.roles.of(subject) == {Kind.ANNOTATION_PROPERTY}:
                return Expr(_OF_ANNOTATION_PROPERTIES[predicate], (subject, value))
        elif predicate == RDFS.range and isinstance(value, Blank) and self.roles.is_data_range(value):
            return self._checked("DataPropertyRange", self.property(subject), self.data_range(value))
        if axiom := self.axiom(triple):
            return axiom
        if predicate != RDF.type:
            raise NotOwlError(*_NO_AXIOM)
        return Expr("ClassAssertion", (self.class_(value), self._value(subject)))

    def _rule(self, rule: Resource) -> Expr:
        sides = []
        for side, predicate in (("Body", SWRL.body), ("Head", SWRL.head)):
            self.members(self.only(rule, predicate))
            atoms = []
            for kind, stated, arguments in self.atoms(rule, predicate):
                parts = [Expr("Variable", each) if isinstance(each, Variable) else each for each in arguments]
                atoms.append(self._checked(_ATOMS.get(kind, ""), *([] if stated is None else [stated]), *parts))
            sides.append(Expr(side, tuple(atoms)))
        return Expr("DLSafeRule", tuple(sides))

    def _annotations(self, node: Resource, depth: int) -> tuple[Annotation, ...]:
        if depth > MAX_NESTING:
            raise NotOwlError(*_NO_AXIOM)
        triples = (triple for triple in self.graph.statements(node) if _may_annotate(triple[1]))
        return tuple(each for triple in triples for each in self._notes(triple, depth))

    def _notes(self, triple: Triple, depth: int) -> list[Annotation]:
        """The annotation, once for each node that annotates it in turn."""
        value, reifiers = self._value(triple[2]), self._reifiers.get(triple, ())
        found = [Annotation(triple[1], value, self._annotations(node, depth + 1)) for node in reifiers]
        self.held.add(triple)
        self._hold_parts(*reifiers)
        return found or [Annotation(triple[1], value)]

    def _hold_parts(self, *nodes: Node) -> None:
        """The triples that spell these expressions, lists and rules, and those inside them."""
        pending = list(nodes)
        while pending:
            for triple in self.graph.statements(pending.pop()):  # type: ignore[arg-type]  # a literal has none
                _, predicate, value = triple
                is_type = predicate == RDF.type and (value in _EVIDENT_TYPES or value in SWRL)
                if (is_type or predicate in _PARTS or predicate in SWRL) and triple not in self.held:
                    with suppress(NotOwlError):
                        if predicate in LOOSE_PARTS:
                            check_part(self.graph, triple)
                        self.held.add(triple)
                    if self._is_structure(value):
                        pending.append(value)
                    elif predicate in SWRL or predicate == RDF.first:
                        marks = ((value, RDF.type, kind) for kind in (SWRL.Variable, SWRL.Builtin))
                        self.held.update(mark for mark in marks if mark in self.graph)  # type: ignore[misc]

    def _is_structure(self, node: Node) -> bool:
        if not isinstance(node, Blank):
            return False
        about = self.graph.about(node)
        return not _PARTS.isdisjoint(about) or any(t in _STRUCTURES or t in SWRL for t in about.get(RDF.type, ()))

    def _value(self, node: Node) -> Node:
        if self._is_structure(node):
            raise NotOwlError(*_NO_AXIOM)
        return node

    def _checked(self, op: str, *parts: Part) -> Expr:
        try:
            return checked(op, parts, None)
        except OntopressError:
            raise NotOwlError(*_NO_AXIOM) from None

    def _count_step(self, node: Node) -> None:
        self._steps_left -= 1
        if self._steps_left < 0:
            place = self.graph.place_of(node) if isinstance(node, str | Blank) else None
            raise OntopressError("shared expressions are repeated too often to be written out", place)
