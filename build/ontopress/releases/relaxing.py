"""Relaxes and reduces the classes of a graph, as OBO projects do before they publish."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import OWL, RDF, RDFS, is_built_in
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.ontology import Ontology


class Relationship(NamedTuple):
    """`property some target`, both of them names."""

    property: str
    target: str


def class_hierarchy(stated: Graph, inferred: Graph) -> Hierarchy:
    links = []
    for one, predicate, other in chain(stated.places, inferred.places):
        if isinstance(one, str) and isinstance(other, str) and not (is_built_in(one) or is_built_in(other)):
            if predicate == RDFS.subClassOf:
                links.append((one, other))
            elif predicate == OWL.equivalentClass:
                links += [(one, other), (other, one)]
    return Hierarchy.of(links)


def relaxed_parents(graph: Graph) -> Iterator[Triple]:
    """The parts of each equivalence, and of each intersection among the parents, as parents and relationships.

    Most readers of OBO files look at nothing else.
    """
    for term, predicate, definition in graph.using(OWL.equivalentClass, RDFS.subClassOf):
        is_relaxed = predicate == RDFS.subClassOf and OWL.intersectionOf not in graph.about(definition)
        if isinstance(term, str) and isinstance(definition, Blank) and not is_relaxed:
            for part in _parts(graph, definition):
                if isinstance(part, str):
                    yield term, RDFS.subClassOf, part
                elif relationship := relationship_at(graph, part) or _counted_relationship(graph, part):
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


def relationship_at(graph: Graph, node: Node, filler: str = OWL.someValuesFrom) -> Relationship | None:
    property_, target = graph.value(node, OWL.onProperty), graph.value(node, filler)
    is_plain = isinstance(node, Blank) and isinstance(property_, str) and isinstance(target, str)
    return Relationship(str(property_), str(target)) if is_plain else None


def _counted_relationship(graph: Graph, node: Node) -> Relationship | None:
    """At least one, or exactly two, is also some."""
    counts = graph.literals(node, OWL.minQualifiedCardinality, OWL.qualifiedCardinality)
    return relationship_at(graph, node, OWL.onClass) if any(each.text.strip(" +-0") for each in counts) else None


def reduced(graph: Graph, ontology: Ontology, classes: Hierarchy, own_only: bool) -> Graph:
    """Each class with its nearest parents, inferred ones too, and no relationship that follows from the others."""
    links = list(classes.direct_links(ontology.owns if own_only else lambda _: True))
    nearest = {(one, RDFS.subClassOf, other) for one, other, is_same in links if not is_same}
    same = [(one, OWL.equivalentClass, other) for one, other, is_same in links if is_same and one < other]
    named = (each for each in graph.using(RDFS.subClassOf) if isinstance(each[0], str) and isinstance(each[2], str))
    redundant = [each for each in named if each not in nearest and each[2] != OWL.Nothing]
    kept = pruned(graph, [*redundant, *_redundant_relationships(graph, ontology, classes)])
    return kept | Graph([*nearest, *(each for each in same if each[::-1] not in graph)])


def _redundant_relationships(graph: Graph, ontology: Ontology, classes: Hierarchy) -> Iterator[Triple]:
    """They go one at a time, so that of two that follow from each other one stays."""
    stated: dict[str, dict[Relationship, list[Triple]]] = {}
    for triple in graph.using(RDFS.subClassOf):
        if isinstance(triple[0], str) and (relationship := relationship_at(graph, triple[2])):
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


def pruned(graph: Graph, triples: Iterable[Triple]) -> Graph:
    """Also without their annotations, and without the blank nodes that only they led to."""

    def likeness(subject: Node, predicate: Node, value: Node) -> object:
        """An annotation may point to a copy of the expression that it is about."""
        return subject, predicate, relationship_at(graph, value) or (Blank if isinstance(value, Blank) else value)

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
