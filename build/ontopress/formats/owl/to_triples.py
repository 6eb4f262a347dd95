"""From OWL constructs to triples (https://www.w3.org/TR/owl2-mapping-to-rdf/).

Where the mapping leaves a choice, the triples are the OWL API's. Only what the file declares is declared.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import cast

from ontopress.errors import Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl import rdf_spelling as rdf
from ontopress.formats.owl.constructs import Construct, OwlOntology, Part
from ontopress.formats.owl.rdf_spelling import SWRL

TRUE = Literal("true", "", XSD.boolean)

# A Python list stands for an RDF list.
_Value = Part | list[Part]


def graph_of(ontology: OwlOntology, place: Place) -> Graph:
    triples = Triples(place)
    triples.header(ontology)
    for axiom in ontology.axioms:
        triples.axiom(axiom)
    return Graph(triples.places)


class Triples:
    """Each triple is placed at the line of its axiom."""

    def __init__(self, place: Place) -> None:
        self.places: dict[Triple, Place | None] = {}
        self._place = place

    def header(self, ontology: OwlOntology) -> None:
        if ontology.iri is None and not ontology.imports and not ontology.annotations:
            return
        node = ontology.iri or fresh_blank()
        self._go_to(ontology.line)
        self._add(node, RDF.type, OWL.Ontology)
        if ontology.version_iri:
            self._add(node, OWL.versionIRI, ontology.version_iri)
        for each in ontology.imports:
            self._go_to(each.line)
            self._add(node, OWL.imports, each.parts[0])
        for each in ontology.annotations:
            self._go_to(each.line)
            self._annotate(node, [each])

    def axiom(self, axiom: Construct) -> None:
        self._go_to(axiom.line)
        name, parts, annotations = axiom.name, axiom.parts, axiom.annotations
        if name in ("AnnotationAssertion", "DataPropertyAssertion", "ObjectPropertyAssertion"):
            predicate, subject, value = parts
            if isinstance(predicate, Construct):
                predicate, subject, value = predicate.parts[0], value, subject
            self._state(subject, cast(str, predicate), value, annotations)
        elif name in rdf.GROUPS and len(parts) != 2:
            kind, predicate = rdf.GROUPS[name]
            self._annotate(self._node_with(kind, (predicate, list(parts))), annotations)
        elif name in rdf.LINKS:
            for one, other in pairwise(parts if len(parts) > 1 else parts * 2):
                if isinstance(one, Construct) and one.name == "ObjectPropertyChain":
                    self._state(other, OWL.propertyChainAxiom, list(one.parts), annotations)
                elif name == "InverseObjectProperties" and isinstance(one, Construct):
                    # A second owl:inverseOf on the node for "inverse of p" could not be told from the first.
                    self._state(one.parts[0], OWL.equivalentProperty, other, annotations)
                else:
                    self._state(one, rdf.LINKS[name], other, annotations)
        elif name.startswith("Negative"):
            target = OWL.targetValue if isinstance(parts[2], Literal) else OWL.targetIndividual
            said = zip((OWL.assertionProperty, OWL.sourceIndividual, target), parts, strict=True)
            self._annotate(self._node_with(OWL.NegativePropertyAssertion, *said), annotations)
        elif name == "DLSafeRule":
            self._annotate(self._node_with(SWRL.Imp, (SWRL.body, parts[0]), (SWRL.head, parts[1])), annotations)
        else:
            self._state(*_main_triple(axiom), annotations)

    def _go_to(self, line: int) -> None:
        if line != self._place.line:
            self._place = Place(self._place.file, line)

    def _add(self, subject: Resource, predicate: str, value: _Value) -> None:
        self.places.setdefault((subject, predicate, self._node(value)), self._place)

    def _state(
        self, subject: Part, predicate: str, value: _Value, annotations: Sequence[Construct], kind: str = OWL.Axiom
    ) -> None:
        self._add(cast(Resource, self._node(subject)), predicate, value)
        if annotations:
            # An expression is spelt out again, so that every blank node stays part of one tree.
            said = zip(rdf.REIFICATION, (subject, predicate, value), strict=True)
            self._annotate(self._node_with(kind, *said), annotations)

    def _annotate(self, node: Resource, annotations: Sequence[Construct]) -> None:
        for each in annotations:
            self._state(node, cast(str, each.parts[0]), each.parts[1], each.annotations, OWL.Annotation)

    def _node_with(self, kind: str | None, *statements: tuple[str, _Value]) -> Blank:
        node = fresh_blank()
        if kind:
            self.places[node, RDF.type, kind] = self._place
        for predicate, value in statements:
            self.places[node, predicate, self._node(value)] = self._place
        return node

    def _node(self, part: _Value) -> Node:
        if isinstance(part, (str, tuple)):
            return part
        if isinstance(part, Construct):
            return self._expression(part.name, part.parts)
        return self._list(part) if isinstance(part, list) else Literal(str(part), "", XSD.nonNegativeInteger)

    def _list(self, members: Sequence[Part], kind: str | None = None) -> Resource:
        head: Resource = RDF.nil
        for member in reversed(members):
            head = self._node_with(kind, (RDF.first, member), (RDF.rest, head))
        return head

    def _expression(self, name: str, parts: tuple[Part, ...]) -> Resource:
        if name in rdf.BOOLEANS:
            kind, predicate = rdf.BOOLEANS[name]
            return self._node_with(kind, (predicate, parts[0] if name.endswith("ComplementOf") else list(parts)))
        if name in rdf.ATOMS:
            kind, predicates = rdf.ATOMS[name]
            return self._node_with(kind, *zip(predicates, parts, strict=True))
        match name:
            case "ObjectInverseOf":
                return self._node_with(None, (OWL.inverseOf, parts[0]))
            case "DatatypeRestriction":
                return self._node_with(RDFS.Datatype, (OWL.onDatatype, parts[0]), (OWL.withRestrictions, [*parts[1:]]))
            case "FacetRestriction":
                return self._node_with(None, (str(parts[0]), parts[1]))
            case "Body" | "Head":
                return self._list(parts, SWRL.AtomList)
            case "BuiltInAtom":
                return self._node_with(SWRL.BuiltinAtom, (SWRL.builtin, parts[0]), (SWRL.arguments, [*parts[1:]]))
            case "Variable":
                self._add(str(parts[0]), RDF.type, SWRL.Variable)
                return str(parts[0])
        return self._node_with(OWL.Restriction, *_restriction(name, parts))


def _restriction(name: str, parts: tuple[Part, ...]) -> list[tuple[str, _Value]]:
    short = name.removeprefix("Object").removeprefix("Data")
    if short == "HasSelf":
        return [(OWL.onProperty, parts[0]), (OWL.hasSelf, TRUE)]
    if short in rdf.FILLERS:
        on: tuple[str, _Value] = (OWL.onProperty, parts[0]) if len(parts) == 2 else (OWL.onProperties, [*parts[:-1]])
        return [on, (rdf.FILLERS[short], parts[-1])]
    count, on_property, *filler = parts
    qualifier = OWL.onClass if name.startswith("Object") else OWL.onDataRange
    return [(OWL.onProperty, on_property), (rdf.COUNTS[short][len(filler)], count), *((qualifier, f) for f in filler)]


def _main_triple(axiom: Construct) -> tuple[Part, str, _Value]:
    first, *rest = axiom.parts
    if axiom.name == "Declaration" and isinstance(first, Construct):
        return first.parts[0], RDF.type, rdf.DECLARATIONS[first.name]
    match axiom.name:
        case "ClassAssertion":
            return rest[0], RDF.type, first
        case "DisjointUnion":
            return first, OWL.disjointUnionOf, rest
        case "HasKey":
            return first, OWL.hasKey, [key for keys in rest for key in cast(Construct, keys).parts]
    return first, RDF.type, rdf.PROPERTY_TYPES[axiom.name]
