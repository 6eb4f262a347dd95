"""From axioms to triples (https://www.w3.org/TR/owl2-mapping-to-rdf/). The reader of axioms uses the same tables.

Where the mapping leaves a choice, the triples are the OWL API's. Only what the file declares is declared, unless
a data property would otherwise be taken for an object property.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import cast

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import Document, fresh_blank
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.axioms import SWRL, UNQUALIFIED, Annotation, Expr, OwlDocument, Part
from ontopress.formats.owl.grammar import CHARACTERISTICS, as_written, entities_in
from ontopress.formats.owl.kinds import Kind, Roles

TRUE = Literal("true", "", XSD.boolean)
ENTITY_TYPES = {
    "Class": OWL.Class,
    "Datatype": RDFS.Datatype,
    "ObjectProperty": OWL.ObjectProperty,
    "DataProperty": OWL.DatatypeProperty,
    "AnnotationProperty": OWL.AnnotationProperty,
    "NamedIndividual": OWL.NamedIndividual,
}
PROPERTY_TYPES = {f"{name}ObjectProperty": OWL[f"{name}Property"] for name in CHARACTERISTICS} | {
    "FunctionalDataProperty": OWL.FunctionalProperty
}
# Axioms that are one triple for each part and the next.
_LINKS = {
    "SubClassOf": RDFS.subClassOf,
    "EquivalentClasses": OWL.equivalentClass,
    "DisjointClasses": OWL.disjointWith,
    "DatatypeDefinition": OWL.equivalentClass,
    "InverseObjectProperties": OWL.inverseOf,
    "SameIndividual": OWL.sameAs,
    "DifferentIndividuals": OWL.differentFrom,
    **{f"Sub{kind}PropertyOf": RDFS.subPropertyOf for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyDomain": RDFS.domain for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyRange": RDFS.range for kind in ("Object", "Data", "Annotation")},
    **{f"Equivalent{kind}Properties": OWL.equivalentProperty for kind in ("Object", "Data")},
    **{f"Disjoint{kind}Properties": OWL.propertyDisjointWith for kind in ("Object", "Data")},
}
# The same with other than two parts: a node of this type with a list. The OWL API writes owl:distinctMembers.
_GROUPS = {
    "DisjointClasses": (OWL.AllDisjointClasses, OWL.members),
    "DisjointObjectProperties": (OWL.AllDisjointProperties, OWL.members),
    "DisjointDataProperties": (OWL.AllDisjointProperties, OWL.members),
    "DifferentIndividuals": (OWL.AllDifferent, OWL.distinctMembers),
}
# Expressions that are a typed node with a list of their parts, or with their one part.
_BOOLEANS = {
    "ObjectIntersectionOf": (OWL.Class, OWL.intersectionOf),
    "ObjectUnionOf": (OWL.Class, OWL.unionOf),
    "ObjectOneOf": (OWL.Class, OWL.oneOf),
    "ObjectComplementOf": (OWL.Class, OWL.complementOf),
    "DataIntersectionOf": (RDFS.Datatype, OWL.intersectionOf),
    "DataUnionOf": (RDFS.Datatype, OWL.unionOf),
    "DataOneOf": (RDFS.Datatype, OWL.oneOf),
    "DataComplementOf": (RDFS.Datatype, OWL.datatypeComplementOf),
}
# Restrictions, by their names without Object or Data.
_FILLERS = {"SomeValuesFrom": OWL.someValuesFrom, "AllValuesFrom": OWL.allValuesFrom, "HasValue": OWL.hasValue}
COUNTS = {
    "MinCardinality": (OWL.minCardinality, OWL.minQualifiedCardinality),
    "MaxCardinality": (OWL.maxCardinality, OWL.maxQualifiedCardinality),
    "ExactCardinality": (OWL.cardinality, OWL.qualifiedCardinality),
}
# https://www.w3.org/submissions/SWRL/#5
ATOMS = {
    "ClassAtom": (SWRL.ClassAtom, SWRL.all("classPredicate argument1")),
    "DataRangeAtom": (SWRL.DataRangeAtom, SWRL.all("dataRange argument1")),
    "ObjectPropertyAtom": (SWRL.IndividualPropertyAtom, SWRL.all("propertyPredicate argument1 argument2")),
    "DataPropertyAtom": (SWRL.DatavaluedPropertyAtom, SWRL.all("propertyPredicate argument1 argument2")),
    "SameIndividualAtom": (SWRL.SameIndividualAtom, SWRL.all("argument1 argument2")),
    "DifferentIndividualsAtom": (SWRL.DifferentIndividualsAtom, SWRL.all("argument1 argument2")),
}
REIFICATION = OWL.all("annotatedSource annotatedProperty annotatedTarget")

# A Python list stands for an RDF list.
_Value = Part | list[Part]


def as_triples(document: OwlDocument, place: Place) -> Document:
    """Each triple is placed at the line of its axiom."""
    triples = Triples()
    if document.iri or document.imports or document.annotations:
        triples.header(document.iri, document.version_iri, place.at(document.line))
    for expr, annotations, line, _ in document.axioms:
        triples.axiom(expr, place.at(line), annotations)
    for iri, line in () if document.imports else _mistaken_data_properties(document, Graph(triples.places)):
        triples.axiom(Expr("Declaration", (Expr("DataProperty", (iri,)),)), place.at(line))
    return Document(Graph(triples.places), document.prefixes)


def _mistaken_data_properties(document: OwlDocument, graph: Graph) -> list[tuple[str, int]]:
    """Those that the triples alone would make object properties, each with the line of its first use."""
    undeclared: dict[str, int] = {}
    for axiom in document.axioms:
        for entity, iri in () if axiom.expr.op.startswith("Annotation") else entities_in(axiom.expr):
            if entity == "DataProperty" and (iri, RDF.type, OWL.DatatypeProperty) not in graph:
                undeclared.setdefault(iri, axiom.line)
    if not undeclared:
        return []
    roles = Roles(graph)
    mistaken = (
        iri for iri in undeclared if Kind.OBJECT_PROPERTY in roles.of(iri) - roles.declared.get(iri, frozenset())
    )
    return [(iri, undeclared[iri]) for iri in mistaken]


class Triples:
    """Gathers the triples of axioms. One that is stated twice keeps its first place."""

    def __init__(self) -> None:
        self.places: dict[Triple, Place | None] = {}
        self._place: Place | None = None
        self._ontology: Resource = fresh_blank()

    def header(self, iri: str | None, version_iri: str | None, place: Place) -> None:
        """Names the ontology that later imports and annotations belong to."""
        self._ontology, self._place = iri or self._ontology, place
        self._state(self._ontology, RDF.type, OWL.Ontology)
        if version_iri:
            self._state(self._ontology, OWL.versionIRI, version_iri)

    def axiom(self, axiom: Expr, place: Place | None, annotations: Sequence[Annotation] = ()) -> None:
        self._place = place
        op, args = axiom
        if op in ("AnnotationAssertion", "DataPropertyAssertion", "ObjectPropertyAssertion"):
            predicate, subject, value = args
            if isinstance(predicate, Expr):
                predicate, subject, value = predicate.args[0], value, subject
            self.places.setdefault(triple := cast(Triple, (subject, predicate, value)), place)
            if annotations:
                self._reify(triple, annotations, OWL.Axiom)
        elif op in _GROUPS and len(args) != 2:
            kind, predicate = _GROUPS[op]
            self._annotate(self._node_with(kind, (predicate, list(args))), annotations)
        elif op in _LINKS:
            for one, other in pairwise(args if len(args) > 1 else args * 2):
                if op == "InverseObjectProperties" and isinstance(one, Expr):
                    # A second owl:inverseOf on the node for "inverse of p" could not be told from the first.
                    self._state(one.args[0], OWL.equivalentProperty, other, annotations)
                else:
                    self._state(one, _LINKS[op], other, annotations)
        elif op.startswith("Negative"):
            target = OWL.targetValue if isinstance(args[2], Literal) else OWL.targetIndividual
            said = zip((OWL.assertionProperty, OWL.sourceIndividual, target), args, strict=True)
            self._annotate(self._node_with(OWL.NegativePropertyAssertion, *said), annotations)
        elif op == "DLSafeRule":
            self._annotate(self._node_with(SWRL.Imp, (SWRL.body, args[0]), (SWRL.head, args[1])), annotations)
        elif op == "Import":
            self._state(self._ontology, OWL.imports, args[0])
        elif op == "Annotation":
            self._state(self._ontology, str(args[0]), args[1], annotations, OWL.Annotation)
        else:
            self._state(*_main_triple(axiom), annotations)

    def _state(
        self,
        subject: Part,
        predicate: str,
        value: _Value,
        annotations: Sequence[Annotation] = (),
        kind: str = OWL.Axiom,
    ) -> None:
        triple = (cast(Resource, self._node(subject)), predicate, self._node(value))
        self.places.setdefault(triple, self._place)
        if annotations:
            # An expression is shared with the axiom, but a list is spelt out again.
            self._reify((*triple[:2], self._list(value)) if isinstance(value, list) else triple, annotations, kind)

    def _reify(self, triple: Triple, annotations: Sequence[Annotation], kind: str) -> None:
        node, places, place = fresh_blank(), self.places, self._place
        places[node, RDF.type, kind] = place
        places[node, OWL.annotatedSource, triple[0]] = place
        places[node, OWL.annotatedProperty, triple[1]] = place
        places[node, OWL.annotatedTarget, triple[2]] = place
        self._annotate(node, annotations)

    def _annotate(self, node: Resource, annotations: Sequence[Annotation]) -> None:
        for predicate, value, inner in annotations:
            self.places[triple := (node, predicate, value)] = self._place
            if inner:
                self._reify(triple, inner, OWL.Annotation)

    def _node_with(self, kind: str | None, *statements: tuple[str, _Value]) -> Blank:
        node = fresh_blank()
        if kind:
            self.places[node, RDF.type, kind] = self._place
        for predicate, value in statements:
            self.places[node, predicate, self._node(value)] = self._place
        return node

    def _node(self, part: _Value) -> Node:
        if isinstance(part, (str, Literal, Blank)):
            return part
        if isinstance(part, Expr):
            return self._expression(*part)
        return self._list(part) if isinstance(part, list) else Literal(str(part), "", XSD.nonNegativeInteger)

    def _list(self, members: Sequence[Part], kind: str | None = None) -> Resource:
        head: Resource = RDF.nil
        for member in reversed(members):
            head = self._node_with(kind, (RDF.first, member), (RDF.rest, head))
        return head

    def _expression(self, op: str, args: tuple[Part, ...]) -> Resource:
        if op in _BOOLEANS:
            kind, predicate = _BOOLEANS[op]
            return self._node_with(kind, (predicate, args[0] if op.endswith("ComplementOf") else list(args)))
        if op in ATOMS:
            kind, predicates = ATOMS[op]
            return self._node_with(kind, *zip(predicates, args, strict=True))
        match op:
            case "ObjectInverseOf":
                return self._node_with(None, (OWL.inverseOf, args[0]))
            case "DatatypeRestriction":
                return self._node_with(RDFS.Datatype, (OWL.onDatatype, args[0]), (OWL.withRestrictions, [*args[1:]]))
            case "Facet":
                return self._node_with(None, (str(args[0]), args[1]))
            case "Body" | "Head":
                return self._list(args, SWRL.AtomList)
            case "BuiltInAtom":
                return self._node_with(SWRL.BuiltinAtom, (SWRL.builtin, args[0]), (SWRL.arguments, [*args[1:]]))
            case "Variable":
                self._state(args[0], RDF.type, SWRL.Variable)
                return str(args[0])
        return self._node_with(OWL.Restriction, *_restriction(op, args))


def _restriction(op: str, args: tuple[Part, ...]) -> list[tuple[str, _Value]]:
    short = op.removeprefix("Object").removeprefix("Data")
    if short == "HasSelf":
        return [(OWL.onProperty, args[0]), (OWL.hasSelf, TRUE)]
    if short in _FILLERS:
        on: tuple[str, _Value] = (OWL.onProperty, args[0]) if len(args) == 2 else (OWL.onProperties, [*args[:-1]])
        return [on, (_FILLERS[short], args[-1])]
    (count, property_, filler), (plain, qualified) = args, COUNTS[short]
    if filler == UNQUALIFIED:
        return [(OWL.onProperty, property_), (plain, count)]
    qualifier = OWL.onClass if op.startswith("Object") else OWL.onDataRange
    return [(OWL.onProperty, property_), (qualified, count), (qualifier, filler)]


def _main_triple(axiom: Expr) -> tuple[Part, str, _Value]:
    first, *rest = axiom.args
    if axiom.op == "Declaration" and isinstance(first, Expr):
        return first.args[0], RDF.type, ENTITY_TYPES[first.op]
    match axiom.op:
        case "ClassAssertion":
            return rest[0], RDF.type, first
        case "SubPropertyChainOf":
            return rest[0], OWL.propertyChainAxiom, list(cast(Expr, first).args)
        case "DisjointUnion":
            return first, OWL.disjointUnionOf, rest
        case "HasKey":
            return first, OWL.hasKey, [cast(Expr, key).args[0] for key in as_written(axiom).args[1:]]
    return first, RDF.type, PROPERTY_TYPES[axiom.op]
