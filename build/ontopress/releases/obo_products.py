"""The three products that an OBO project publishes: full, base and simple."""

import re
from collections.abc import Iterator
from enum import StrEnum

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, is_built_in
from ontopress.model.habits import OBO_IN_OWL
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.releases.relaxing import class_hierarchy, pruned, reduced, relationship_at, relaxed_parents

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_SYMMETRIC = OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf sameAs")
_NOTES_WITH_IRIS = RDFS.all("seeAlso isDefinedBy")
_ENTITIES = (RDFS.Datatype, *OWL.all("Class ObjectProperty DatatypeProperty AnnotationProperty NamedIndividual"))
_NAMES = (RDFS.label, OBO_IN_OWL.hasDbXref, OBO_IN_OWL.shorthand)
# The header of an OBO file must define each subset and synonym type that its terms use.
_DEFINED_IN_HEADER = OBO_IN_OWL.all("SubsetProperty SynonymTypeProperty")


class OboVariant(StrEnum):
    """Each is the end of its file's name."""

    FULL = ""
    BASE = "-base"
    SIMPLE = "-simple"


def obo_graph(ontology: Ontology, inferred: Graph, variant: OboVariant) -> Graph:
    """What a product holds, still under the ontology's own header."""
    graph = ontology.graph | Graph(relaxed_parents(ontology.graph))
    classes = class_hierarchy(graph, inferred)
    if variant is OboVariant.SIMPLE:
        graph = pruned(graph, _beyond_own_terms(graph, ontology))
    graph = reduced(graph, ontology, classes, own_only=variant is OboVariant.SIMPLE)
    if variant is OboVariant.BASE:
        graph = pruned(graph, _about_others(graph, ontology))
    return graph if variant is OboVariant.FULL else graph | Graph(_introductions(graph, ontology, variant))


def with_product_header(graph: Graph, ontology: Ontology, edition: Edition, variant: OboVariant, ending: str) -> Graph:
    """An OBO file goes by the IRIs of its .owl twin. An import that could not be merged stays in NAME.owl alone."""
    home, named_as = _home(ontology), "owl" if ending == "obo" else ending
    file = f"{ontology.name}{variant}.{named_as}"
    iri = f"{home}.{named_as}" if variant is OboVariant.FULL else f"{home}/{file}"
    dropped = {OWL.versionIRI, OWL.priorVersion}
    if (variant, ending) != (OboVariant.FULL, "owl"):
        dropped.add(OWL.imports)
    said = graph.statements(ontology.iri)
    notes = [each for each in graph.using(OWL.annotatedSource) if each[2] == ontology.iri]
    header: list[Triple] = [(iri, predicate, value) for _, predicate, value in said if predicate not in dropped]
    header += [(note, predicate, iri) for note, predicate, _ in notes]
    if date := edition.version if _DATE.fullmatch(edition.version) else edition.date:
        header.append((iri, OWL.versionIRI, f"{home}/releases/{date}/{file}"))
    return graph.without([*said, *notes]) | Graph(header)


def _about_others(graph: Graph, ontology: Ontology) -> Iterator[Triple]:
    for subject in graph.descriptions:
        if isinstance(subject, str) and subject != ontology.iri and not ontology.owns(subject):
            for triple in graph.statements(subject):
                if not (triple[1] in _SYMMETRIC and ontology.owns(triple[2])):
                    yield triple
        elif _stands_alone(graph, subject) and not any(map(ontology.owns, graph.extract([subject]).iris)):
            yield from graph.statements(subject)


def _beyond_own_terms(graph: Graph, ontology: Ontology) -> Iterator[Triple]:
    def is_kept(predicate: str, value: Node) -> bool:
        if isinstance(value, Literal) or not is_built_in(predicate) or predicate in _NOTES_WITH_IRIS:
            return True
        if predicate == RDFS.subClassOf and (relationship := relationship_at(graph, value)):
            return ontology.owns(relationship.target)
        return ontology.owns(value) or (predicate == RDF.type and is_built_in(value))

    for subject in graph.descriptions:
        if ontology.owns(subject):
            yield from (each for each in graph.statements(subject) if not is_kept(*each[1:]))
        elif subject != ontology.iri and (isinstance(subject, str) or _stands_alone(graph, subject)):
            yield from graph.statements(subject)


def _stands_alone(graph: Graph, node: Resource) -> bool:
    """An axiom with no name for its subject, such as a general class axiom or a rule."""
    if not isinstance(node, Blank) or OWL.annotatedSource in graph.about(node):
        return False
    return all(each[1] == OWL.annotatedSource for each in graph.leading_to_blanks.get(node, ()))


def _introductions(graph: Graph, ontology: Ontology, variant: OboVariant) -> Iterator[Triple]:
    """OWL wants each borrowed term declared. In the simple product a borrowed relation also keeps its names."""
    relations = {value for _, _, value in graph.using(OWL.onProperty)}
    properties = {*graph.predicates, *relations}
    for iri in sorted(graph.iris - {ontology.iri}):
        said = [] if ontology.owns(iri) or is_built_in(iri) else ontology.graph.statements(iri)
        if any(value in _DEFINED_IN_HEADER for _, _, value in said):
            yield from (each for each in said if not isinstance(each[2], Blank))
        elif variant is OboVariant.BASE or iri in properties:
            yield from (each for each in said if each[1] == RDF.type and each[2] in _ENTITIES)
        if variant is OboVariant.SIMPLE and iri in relations:
            yield from (each for each in said if each[1] in _NAMES)


def _home(ontology: Ontology) -> str:
    """The address that NAME.owl begins with, such as http://purl.obolibrary.org/obo/pco."""
    if named := re.match(rf"(.*?//.*?/){re.escape(ontology.name)}\b", ontology.iri, re.IGNORECASE):
        return named[1] + ontology.name
    is_in_obo = any(each.startswith(OBO.iri) for each in ontology.namespaces)
    return OBO[ontology.name] if is_in_obo else f"{ontology.iri.rstrip('/#')}/{ontology.name}"
