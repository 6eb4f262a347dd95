"""The three products that an OBO project publishes: full, base and simple, with their classes relaxed and reduced."""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import chain
from typing import NamedTuple

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, is_built_in
from ontopress.model.habits import OBO_IN_OWL
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology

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
    graph = ontology.graph | Graph(_relaxed_parents(ontology.graph))
    classes = _class_hierarchy(graph, inferred)
    if variant is OboVariant.SIMPLE:
        graph = _pruned(graph, _beyond_own_terms(graph, ontology))
    graph = _reduced(graph, ontology, classes, own_only=variant is OboVariant.SIMPLE)
    if variant is OboVariant.BASE:
        graph = _pruned(graph, _about_others(graph, ontology))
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
        if predicate == RDFS.subClassOf and (relationship := _relationship_at(graph, value)):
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


class Relationship(NamedTuple):
    """`property some target`, both of them names."""

    property: str
    target: str


def _class_hierarchy(stated: Graph, inferred: Graph) -> Hierarchy:
    links = []
    for one, predicate, other in chain(stated.places, inferred.places):
        if isinstance(one, str) and isinstance(other, str) and not (is_built_in(one) or is_built_in(other)):
            if predicate == RDFS.subClassOf:
                links.append((one, other))
            elif predicate == OWL.equivalentClass:
                links += [(one, other), (other, one)]
    return Hierarchy.of(links)


def _relaxed_parents(graph: Graph) -> Iterator[Triple]:
    """The parts of each equivalence, and of each intersection among the parents, as parents and relationships.

    Most readers of OBO files look at nothing else.
    """
    for term, predicate, definition in graph.using(OWL.equivalentClass, RDFS.subClassOf):
        is_relaxed = predicate == RDFS.subClassOf and OWL.intersectionOf not in graph.about(definition)
        if isinstance(term, str) and isinstance(definition, Blank) and not is_relaxed:
            for part in _parts(graph, definition):
                if isinstance(part, str):
                    yield term, RDFS.subClassOf, part
                elif relationship := _relationship_at(graph, part) or _counted_relationship(graph, part):
                    yield term, RDFS.subClassOf, (node := fresh_blank())
                    yield node, RDF.type, OWL.Restriction
                    yield node, OWL.onProperty, relationship.property
                    yield node, OWL.someValuesFrom, relationship.target


def _parts(graph: Graph, definition: Node) -> list[Node]:
    parts = [definition]
    for part in parts:
        members = graph.members(graph.value(part, OWL.intersectionOf)) if isinstance(part, Blank) else None
        parts += [each for each in members or () if each not in parts]
    return parts


def _relationship_at(graph: Graph, node: Node, filler: str = OWL.someValuesFrom) -> Relationship | None:
    property_, target = graph.value(node, OWL.onProperty), graph.value(node, filler)
    is_plain = isinstance(node, Blank) and isinstance(property_, str) and isinstance(target, str)
    return Relationship(str(property_), str(target)) if is_plain else None


def _counted_relationship(graph: Graph, node: Node) -> Relationship | None:
    """At least one, or exactly two, is also some."""
    counts = graph.literals(node, OWL.minQualifiedCardinality, OWL.qualifiedCardinality)
    return _relationship_at(graph, node, OWL.onClass) if any(each.text.strip(" +-0") for each in counts) else None


def _reduced(graph: Graph, ontology: Ontology, classes: Hierarchy, own_only: bool) -> Graph:
    """Each class with its nearest parents, inferred ones too, and no relationship that follows from the others."""
    links = list(classes.direct_links(ontology.owns if own_only else lambda _: True))
    nearest = {(one, RDFS.subClassOf, other) for one, other, is_same in links if not is_same}
    same = [(one, OWL.equivalentClass, other) for one, other, is_same in links if is_same and one < other]
    named = (each for each in graph.using(RDFS.subClassOf) if isinstance(each[0], str) and isinstance(each[2], str))
    redundant = [each for each in named if each not in nearest and each[2] != OWL.Nothing]
    kept = _pruned(graph, [*redundant, *_redundant_relationships(graph, ontology, classes)])
    return kept | Graph([*nearest, *(each for each in same if each[::-1] not in graph)])


def _redundant_relationships(graph: Graph, ontology: Ontology, classes: Hierarchy) -> Iterator[Triple]:
    """They go one at a time, so that of two that follow from each other one stays."""
    stated: dict[str, dict[Relationship, list[Triple]]] = {}
    for triple in graph.using(RDFS.subClassOf):
        if isinstance(triple[0], str) and (relationship := _relationship_at(graph, triple[2])):
            stated.setdefault(triple[0], {}).setdefault(relationship, []).append(triple)

    annotated = {target for _, _, target in graph.using(OWL.annotatedTarget)}

    def follows(term: str, wanted: Relationship) -> bool:
        is_transitive = (wanted.property, RDF.type, OWL.TransitiveProperty) in ontology.graph
        seen, pending = {term}, [term]
        while pending:
            for each in (each for above in classes.above(pending.pop()) for each in stated.get(above, ())):
                if wanted.property in ontology.ancestors(each.property):
                    if wanted.target in classes.above(each.target):
                        return True
                    if is_transitive and each.target not in seen:
                        seen.add(each.target)
                        pending.append(each.target)
        return False

    for term, relationships in stated.items():
        for relationship in sorted(relationships):
            triples = relationships.pop(relationship)
            if follows(term, relationship):
                yield from triples
            else:
                relationships[relationship] = triples
                # Of a relationship that is stated twice, the copy with annotations stays.
                yield from sorted(triples, key=lambda each: each[2] not in annotated)[1:]


def _pruned(graph: Graph, triples: Iterable[Triple]) -> Graph:
    """Also without their annotations, and without the blank nodes that only they led to."""

    def likeness(subject: Node, predicate: Node, value: Node) -> object:
        """An annotation may point to a copy of the expression that it is about."""
        return subject, predicate, _relationship_at(graph, value) or (Blank if isinstance(value, Blank) else value)

    notes: dict[object, list[Resource]] = {}
    for note, _, source in graph.using(OWL.annotatedSource):
        for predicate in graph.objects(note, OWL.annotatedProperty):
            for target in graph.objects(note, OWL.annotatedTarget):
                notes.setdefault(likeness(source, predicate, target), []).append(note)
    gone = set(pending := list(triples))
    while pending:
        subject, predicate, value = triple = pending.pop()
        ended = []
        if (key := likeness(*triple)) in notes:
            twins = ((subject, predicate, each) for each in graph.objects(subject, predicate))
            if all(each in gone for each in twins if likeness(*each) == key):
                ended += notes[key]
        if isinstance(value, Blank) and gone.issuperset(graph.leading_to_blanks[value]):
            ended.append(value)
        pending += (new := [each for node in ended for each in graph.statements(node) if each not in gone])
        gone.update(new)
    return graph.without(gone)
