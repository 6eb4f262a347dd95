"""A graph as an OWL ontology. Every triple must find its place in an axiom, or the graph is refused."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from functools import partial

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.graph.standard_terms import FACETS, NAMES
from ontopress.formats.limits import MAX_NESTING
from ontopress.formats.owl import rdf_spelling as rdf
from ontopress.formats.owl.constructs import Construct, OwlOntology, Part
from ontopress.formats.owl.from_triples.expression_nodes import OPERATORS, Expressions, NotOwlError, made
from ontopress.formats.owl.rdf_spelling import SWRL

_ENTITIES = {kind: name for name, kind in rdf.DECLARATIONS.items()}
_CHARACTERISTICS = {
    kind: name.removesuffix("ObjectProperty") for name, kind in rdf.PROPERTY_TYPES.items() if "Object" in name
}
_PLAIN_LINKS = {
    RDFS.subClassOf: "SubClassOf",
    OWL.disjointWith: "DisjointClasses",
    OWL.inverseOf: "InverseObjectProperties",
    OWL.sameAs: "SameIndividual",
    OWL.differentFrom: "DifferentIndividuals",
}
_REIFYING = (OWL.Axiom, OWL.Annotation)
_AXIOM_NODES = (*OWL.all("AllDisjointClasses AllDisjointProperties AllDifferent NegativePropertyAssertion"), SWRL.Imp)
_STRUCTURES = frozenset([*_REIFYING, *_AXIOM_NODES, *OWL.all("Class Restriction DataRange"), RDF.List, RDFS.Datatype])
_OWL_ANNOTATIONS = {"versionInfo", "deprecated", "priorVersion", "backwardCompatibleWith", "incompatibleWith"}
_RESERVED = frozenset(
    [
        *RDF.all("type first rest"),
        *RDFS.all("subClassOf subPropertyOf domain range"),
        *(OWL[name] for name in NAMES[OWL.iri] - _OWL_ANNOTATIONS),
        *FACETS,
        RDF.langRange,
    ]
)


def ontology_of(graph: Graph) -> tuple[OwlOntology, list[Triple]]:
    """The ontology, with its axioms sorted by the term that they are about; and the triples that it cannot hold."""
    reader = _Axioms(graph)
    ontology = reader.header()
    ontology.axioms = sorted(reader.axioms(), key=_order)
    return ontology, [triple for triple in graph if triple not in reader.held] if len(reader.held) < len(graph) else []


def _order(axiom: Construct) -> tuple[bool, str, str]:
    about: Part = axiom.parts[axiom.name.endswith("Assertion")]
    if isinstance(about, Construct) and axiom.name == "Declaration":
        about = f"{about.name} {about.parts[0]}"
    return axiom.name != "Declaration", about if isinstance(about, str) else "~", ascii(axiom)


def _may_annotate(predicate: str) -> bool:
    return predicate not in _RESERVED and predicate not in SWRL


class _Axioms:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.terms = graph, Expressions(graph)
        self.held: set[Triple] = set()
        self.reifying: dict[Triple, list[Blank]] = {}
        for kind in _REIFYING:
            for node in graph.subjects(RDF.type, kind):
                source, predicate, target = (graph.value(node, each) for each in rdf.REIFICATION)
                if (
                    isinstance(node, Blank)
                    and isinstance(source, str | Blank)
                    and isinstance(predicate, str)
                    and target
                ):
                    self.reifying.setdefault((source, predicate, target), []).append(node)

    def header(self) -> OwlOntology:
        graph, ontology = self.graph, OwlOntology()
        # Others are ontologies that this one imports or describes.
        headers = graph.subjects(RDF.type, OWL.Ontology)
        header = min(
            headers,
            key=lambda each: (bool(graph.subjects(OWL.imports, each)), -len(graph.statements(each))),
            default=None,
        )
        if header is None:
            return ontology
        self.held.add((header, RDF.type, OWL.Ontology))
        if isinstance(header, str):
            ontology.iri, ontology.version_iri = header, next(iter(graph.linked(header, OWL.versionIRI)), None)
            self.held.update((header, OWL.versionIRI, iri) for iri in graph.linked(header, OWL.versionIRI)[:1])
        for iri in graph.linked(header, OWL.imports):
            ontology.imports.append(Construct("Import", (iri,)))
            self.held.add((header, OWL.imports, iri))
        for triple in graph.statements(header):
            if _may_annotate(triple[1]):
                ontology.annotations += self._attempt(partial(self._annotations_by, triple, 0))
        return ontology

    def axioms(self) -> Iterator[Construct]:
        for kind in _AXIOM_NODES:
            for node in self.graph.subjects(RDF.type, kind):
                if isinstance(node, Blank):
                    yield from self._attempt(partial(self._of_node, node, kind))
        stated: Counter[Construct] = Counter()
        for subject in self.graph.descriptions:
            for triple in self._axiom_triples(subject):
                if triple not in self.held:
                    stated.update(self._attempt(partial(self._of_main_triple, triple)))
        for triple, nodes in self.reifying.items():
            for node in nodes:
                if (node, OWL.annotatedSource, triple[0]) not in self.held:
                    for axiom in self._attempt(partial(self._annotated, triple, node, stated)):
                        stated[Construct(axiom.name, axiom.parts)] -= 1
                        yield axiom
        yield from stated.elements()

    def _attempt(self, read: Callable[[], list[Construct]]) -> list[Construct]:
        """The triples count as held only if the whole construct can be read."""
        self.terms.taken = []
        with suppress(NotOwlError):
            constructs = read()
            self.held.update(self.terms.taken)
            return constructs
        return []

    def _axiom_triples(self, subject: Resource) -> list[Triple]:
        triples = self.graph.statements(subject)
        if isinstance(subject, str):
            return triples
        if self.terms.is_expression(subject):
            return [t for t in triples if t[1] not in (*OPERATORS, OWL.inverseOf) and t[2] not in _STRUCTURES]
        kinds = self.graph.linked(subject, RDF.type)
        return [] if any(kind in _STRUCTURES or kind in SWRL for kind in kinds) else triples

    def _of_main_triple(self, triple: Triple) -> list[Construct]:
        self.terms.taken.append(triple)
        return [self._of_triple(*triple)]

    def _annotated(self, triple: Triple, node: Blank, stated: Container[Construct]) -> list[Construct]:
        if (axiom := self._of_triple(*triple)) not in stated:
            raise NotOwlError
        return [Construct(axiom.name, axiom.parts, self._annotations_of_reifier(node, 0))]

    def _annotations_of_reifier(self, node: Blank, depth: int) -> tuple[Construct, ...]:
        for predicate in (RDF.type, *rdf.REIFICATION):
            self.terms.one(node, predicate)
        return self._annotations(node, depth)

    def _annotations(self, node: Blank, depth: int) -> tuple[Construct, ...]:
        if depth > MAX_NESTING:
            raise NotOwlError
        triples = (triple for triple in self.graph.statements(node) if _may_annotate(triple[1]))
        return tuple(each for triple in triples for each in self._annotations_by(triple, depth))

    def _annotations_by(self, triple: Triple, depth: int) -> list[Construct]:
        self.terms.taken.append(triple)
        plain = made("Annotation", triple[1], self.terms.part(triple[2]))
        inner = [self._annotations_of_reifier(node, depth + 1) for node in self.reifying.get(triple, ())]
        return [Construct(plain.name, plain.parts, each) for each in inner] or [plain]

    def _of_node(self, node: Blank, kind: str) -> list[Construct]:
        terms, about = self.terms, self.graph.about(node)
        terms.taken.append((node, RDF.type, kind))
        if kind == SWRL.Imp:
            sides = (terms.atoms(side, terms.one(node, SWRL[side.lower()])) for side in ("Body", "Head"))
            axiom = made("DLSafeRule", *sides)
        elif kind == OWL.NegativePropertyAssertion:
            name, target = ("Data", OWL.targetValue) if OWL.targetValue in about else ("Object", OWL.targetIndividual)
            parts = (
                terms.part(terms.one(node, each)) for each in (OWL.assertionProperty, OWL.sourceIndividual, target)
            )
            axiom = made(f"Negative{name}PropertyAssertion", *parts)
        else:
            members = terms.members(terms.one(node, OWL.members if OWL.members in about else OWL.distinctMembers))
            names = {OWL.AllDisjointClasses: "DisjointClasses", OWL.AllDifferent: "DifferentIndividuals"}
            axiom = made(names.get(kind, f"Disjoint{terms.kind(*members)}Properties"), *map(terms.part, members))
        return [Construct(axiom.name, axiom.parts, self._annotations(node, 0))]

    def _of_triple(self, subject: Resource, predicate: str, value: Node) -> Construct:
        terms = self.terms
        first = terms.part(subject)
        if _may_annotate(predicate):
            kind = terms.kinds.get(predicate)
            fits = kind == ("Data" if isinstance(value, Literal) else "Object")
            return made(
                f"{kind}PropertyAssertion" if fits else "AnnotationAssertion", predicate, first, terms.part(value)
            )
        if predicate == RDF.type:
            if isinstance(subject, str) and isinstance(value, str) and value in _ENTITIES:
                return made("Declaration", made(_ENTITIES[value], subject))
            if isinstance(value, str) and value in _CHARACTERISTICS:
                kind = terms.kind(subject) if value == OWL.FunctionalProperty else "Object"
                return made(f"{_CHARACTERISTICS[value]}{kind}Property", first)
            return made("ClassAssertion", terms.part(value), first)
        if predicate == OWL.disjointUnionOf:
            return made("DisjointUnion", first, *terms.parts(value))
        if predicate == OWL.propertyChainAxiom:
            return made("SubObjectPropertyOf", made("ObjectPropertyChain", *terms.parts(value)), first)
        if predicate == OWL.hasKey:
            keys = terms.members(value)
            by_kind = ([terms.part(key) for key in keys if terms.kind(key) == kind] for kind in ("Object", "Data"))
            return made("HasKey", first, made("ObjectKeys", *next(by_kind)), made("DataKeys", *next(by_kind)))
        # OWL 1 let a named class be a union itself.
        second = terms.boolean(subject, predicate, value) if predicate in OPERATORS else terms.part(value)
        return made(self._link(subject, predicate, value, second), first, second)

    def _link(self, subject: Resource, predicate: str, value: Node, second: Part) -> str:
        terms = self.terms
        if predicate == OWL.equivalentClass or predicate in OPERATORS:
            return "DatatypeDefinition" if terms.is_data(second) or terms.is_data(subject) else "EquivalentClasses"
        kind = terms.kinds.get(subject, "Annotation")
        if predicate == RDFS.subPropertyOf:
            return f"Sub{'Object' if Blank in (type(subject), type(value)) else kind}PropertyOf"
        if predicate in (RDFS.domain, RDFS.range):
            if isinstance(second, Construct) and (predicate == RDFS.range or kind == "Annotation"):
                kind = "Data" if terms.is_data(second) else "Object"
            return f"{kind}Property{'Domain' if predicate == RDFS.domain else 'Range'}"
        if predicate in (OWL.equivalentProperty, OWL.propertyDisjointWith):
            relation = "Equivalent" if predicate == OWL.equivalentProperty else "Disjoint"
            return f"{relation}{terms.kind(subject, value)}Properties"
        if predicate not in _PLAIN_LINKS:
            raise NotOwlError
        return _PLAIN_LINKS[predicate]
