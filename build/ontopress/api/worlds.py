"""The reasoned ontology as an owlready2 World.

owlready2 makes a Python class of each term, with its parents for bases. So a term can have only one kind, its parents
must be of that kind, and they cannot go round in a circle.
"""

import io

import owlready2

from ontopress.api import AnyPath, project_of
from ontopress.formats.graph import Graph, Literal, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD, is_built_in
from ontopress.formats.owl.kinds import Kind
from ontopress.formats.turtle.writer import ntriples_pieces
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology
from ontopress.pipeline.asking.asked_ontology import reasoned_ontology

_PROPERTIES = {
    Kind.OBJECT_PROPERTY: OWL.ObjectProperty,
    Kind.DATATYPE_PROPERTY: OWL.DatatypeProperty,
    Kind.ANNOTATION_PROPERTY: OWL.AnnotationProperty,
}
_KINDS = (*_PROPERTIES.values(), OWL.Class, OWL.NamedIndividual)
_CHARACTERISTICS = OWL.all(
    "FunctionalProperty InverseFunctionalProperty TransitiveProperty SymmetricProperty AsymmetricProperty "
    "ReflexiveProperty IrreflexiveProperty"
)
_RETIRED = OWL.all("DeprecatedClass DeprecatedProperty")


def reasoned_world(
    *files: AnyPath, project: AnyPath | None = None, base: str | None = None, reasoner: str | None = None
) -> owlready2.World:
    """A new World with the reasoned ontology. It is given no owl:imports, since it would download them."""
    ontology = reasoned_ontology(project_of(project, files, base=base, reasoner=reasoner))
    triples = io.BytesIO("".join(ntriples_pieces(_as_python_classes_allow(ontology))).encode())
    world = owlready2.World()
    world.get_ontology(ontology.iri).load(fileobj=triples, format="ntriples")
    return world


def _as_python_classes_allow(ontology: Ontology) -> Graph:
    graph, kinds = ontology.graph, _kinds(ontology)
    dropped = list(graph.using(OWL.imports))
    added: list[Triple] = [(iri, RDF.type, kind) for iri, kind in kinds.items()]
    for triple in graph.using(RDF.type):
        term, _, kind = triple
        if kinds.get(str(term), OWL.NamedIndividual) != OWL.NamedIndividual and kind not in _CHARACTERISTICS:
            dropped.append(triple)
        if kind in _RETIRED:
            added.append((term, OWL.deprecated, Literal("true", "", XSD.boolean)))
    for link, same in ((RDFS.subClassOf, OWL.equivalentClass), (RDFS.subPropertyOf, OWL.equivalentProperty)):
        named = [(one, other) for one, _, other in graph.using(link) if isinstance(one, str) and isinstance(other, str)]
        dropped += [(one, link, other) for one, other in named]
        alike = Hierarchy.of(
            (one, other)
            for one, other in named
            if not is_built_in(other) and kinds.get(other, kinds.get(one)) == kinds.get(one)
        )
        added += [(one, same if is_same else link, other) for one, other, is_same in alike.direct_links(bool)]
    return graph.without(dropped) | Graph(added)


def _kinds(ontology: Ontology) -> dict[str, str]:
    """One for each term, also for those that are only linked to. owlready2 knows no rdfs:Class or rdf:Property."""
    graph, kinds = ontology.graph, dict[str, str]()
    for iri in sorted(iri for iri in graph.iris if not is_built_in(iri)):
        declared = [kind for kind in _KINDS if (iri, RDF.type, kind) in graph]
        roles = [kind for role, kind in _PROPERTIES.items() if role in ontology.roles.of(iri)]
        links = {predicate for _, predicate, _ in graph.pointing_to(iri)}.union(graph.about(iri))
        is_class = ontology.term(iri).kind is Kind.CLASS or not links.isdisjoint((RDFS.subClassOf, OWL.equivalentClass))
        if declared or roles or is_class:
            kinds[iri] = (*declared, *roles, OWL.Class)[0]
    return kinds
