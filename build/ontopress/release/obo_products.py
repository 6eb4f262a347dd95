"""The three products that an OBO project publishes: full, base and simple."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontopress.formats.graph import Blank, Graph, Literal, Node, Resource, Triple
from ontopress.formats.graph.document import fresh_blank
from ontopress.formats.graph.names import OBO, OWL, RDF, RDFS, is_built_in
from ontopress.model.habits import OBO_IN_OWL
from ontopress.model.hierarchy import Hierarchy
from ontopress.model.history import Edition
from ontopress.model.kinds import DECLARATIONS
from ontopress.model.ontology import Ontology

FOLDER = "obo"
VARIANTS = ("", "-base", "-simple")

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_SYMMETRIC = OWL.all("equivalentClass equivalentProperty disjointWith propertyDisjointWith inverseOf sameAs")
_NOTES_WITH_IRIS = RDFS.all("seeAlso isDefinedBy")
# The header of an OBO file must define each subset and synonym type that its terms use.
_DEFINED_IN_HEADER = OBO_IN_OWL.all("SubsetProperty SynonymTypeProperty")


class _Relationship(NamedTuple):
    """`property some target`, both of them names."""

    property: str
    target: str


def obo_graph(ontology: Ontology, inferred: Graph, edition: Edition, variant: str) -> Graph:
    """`ontology` is stamped. Only the full product keeps an import that could not be merged."""
    graph = ontology.graph | Graph(_relaxed(ontology.graph))
    classes = Hierarchy.of(_links(graph | inferred, RDFS.subClassOf, OWL.equivalentClass))
    if variant == "-simple":
        graph = _reduced(_without(graph, _beyond_own_terms(graph, ontology)), ontology, classes, own_only=True)
    else:
        graph = _reduced(graph, ontology, classes, own_only=False)
    if variant == "-base":
        graph = _without(graph, _about_others(graph, ontology))
    if variant:
        graph |= _introductions(graph, ontology, with_names=variant == "-simple")
    return _with_own_header(graph, ontology, edition, variant)


def _links(graph: Graph, parent: str, same: str) -> Iterator[tuple[str, str]]:
    for one, predicate, other in graph.places:
        if predicate in (parent, same) and isinstance(one, str) and isinstance(other, str) and not is_built_in(other):
            yield one, other
            if predicate == same:
                yield other, one


def _relaxed(graph: Graph) -> Iterator[Triple]:
    """Each part of an equivalence as a parent too, since most readers of OBO files look at parents alone."""
    for term, _, definition in graph.using(OWL.equivalentClass):
        if isinstance(term, str) and isinstance(definition, Blank):
            for part in _parts(graph, definition):
                if isinstance(part, str):
                    yield term, RDFS.subClassOf, part
                elif relationship := _relationship(graph, part) or _counted_relationship(graph, part):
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


def _relationship(graph: Graph, node: Node, filler: str = OWL.someValuesFrom) -> _Relationship | None:
    property_, target = graph.value(node, OWL.onProperty), graph.value(node, filler)
    is_plain = isinstance(node, Blank) and isinstance(property_, str) and isinstance(target, str)
    return _Relationship(str(property_), str(target)) if is_plain else None


def _counted_relationship(graph: Graph, node: Node) -> _Relationship | None:
    """At least one, or exactly two, is also some."""
    counts = graph.literals(node, OWL.minQualifiedCardinality, OWL.qualifiedCardinality)
    return _relationship(graph, node, OWL.onClass) if any(each.text.strip(" +-0") for each in counts) else None


def _reduced(graph: Graph, ontology: Ontology, classes: Hierarchy, own_only: bool) -> Graph:
    """Each class with its nearest parents, inferred ones too, and no relationship that follows from the others."""
    links = list(classes.direct_links(ontology.owns if own_only else lambda _: True))
    nearest = {(one, RDFS.subClassOf, other) for one, other, is_same in links if not is_same}
    same = [(one, OWL.equivalentClass, other) for one, other, is_same in links if is_same and one < other]
    named = (each for each in graph.using(RDFS.subClassOf) if isinstance(each[0], str) and isinstance(each[2], str))
    redundant = [each for each in named if each not in nearest and each[2] != OWL.Nothing]
    kept = _without(graph, [*redundant, *_redundant_relationships(graph, ontology, classes)])
    return kept | Graph([*nearest, *(each for each in same if each[::-1] not in graph)])


def _redundant_relationships(graph: Graph, ontology: Ontology, classes: Hierarchy) -> Iterator[Triple]:
    """They go one at a time, so that of two that follow from each other one stays."""
    stated: dict[str, dict[_Relationship, list[Triple]]] = {}
    for triple in graph.using(RDFS.subClassOf):
        if isinstance(triple[0], str) and (relationship := _relationship(graph, triple[2])):
            stated.setdefault(triple[0], {}).setdefault(relationship, []).append(triple)

    def follows(term: str, wanted: _Relationship) -> bool:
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
                yield from sorted(triples, key=lambda each: -len(graph.leading_to_blanks[Blank(*each[2])]))[1:]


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
        if predicate == RDFS.subClassOf and (relationship := _relationship(graph, value)):
            return ontology.owns(relationship.target)
        return ontology.owns(value) or (predicate == RDF.type and is_built_in(value))

    for subject in graph.descriptions:
        if ontology.owns(subject):
            yield from (each for each in graph.statements(subject) if not is_kept(*each[1:]))
        elif subject != ontology.iri and (isinstance(subject, str) or _stands_alone(graph, subject)):
            yield from graph.statements(subject)


def _stands_alone(graph: Graph, node: Resource) -> bool:
    """An axiom with no name for its subject, such as a general class axiom or a rule."""
    is_pointed_to = any(each[1] != OWL.annotatedSource for each in graph.leading_to_blanks.get(node, ()))  # type: ignore[call-overload]
    return isinstance(node, Blank) and not is_pointed_to and OWL.annotatedSource not in graph.about(node)


def _introductions(graph: Graph, ontology: Ontology, with_names: bool) -> Graph:
    """OWL wants each borrowed term declared. In the simple product a property also keeps its name and its ids."""
    whole, found = ontology.graph, list[Triple]()
    borrowed = [iri for iri in graph.iris if iri != ontology.iri and not ontology.owns(iri)]
    used = {*graph.predicates, *(value for _, _, value in graph.using(OWL.onProperty))}
    for iri in borrowed:
        types = [each for each in whole.statements(iri) if each[1] == RDF.type and each[2] in DECLARATIONS]
        kinds = [each for each in whole.statements(iri) if each[2] in _DEFINED_IN_HEADER]
        if iri in used or kinds or not with_names:
            found += [*kinds, *(each for each in types if with_names or str(each[2]).endswith(_ENTITIES))]
        if kinds or (with_names and iri in used):
            naming = (RDFS.label, OBO_IN_OWL.hasDbXref, OBO_IN_OWL.shorthand, OBO_IN_OWL.hasScope)
            found += [
                each for each in whole.statements(iri) if each[1] in naming or (kinds and each[1] == RDFS.comment)
            ]
    return Graph(found)


_ENTITIES = ("#Class", "#ObjectProperty", "#DatatypeProperty", "#AnnotationProperty", "#NamedIndividual", "#Datatype")


def _without(graph: Graph, triples: Iterable[Triple]) -> Graph:
    """Also without their annotations, and without the blank nodes that only they led to."""

    def likeness(subject: Node, predicate: Node, value: Node) -> object:
        """An annotation may point to a copy of the expression that it is about."""
        return subject, predicate, _relationship(graph, value) or (Blank if isinstance(value, Blank) else value)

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


def _with_own_header(graph: Graph, ontology: Ontology, edition: Edition, variant: str) -> Graph:
    home, file = _home(ontology), f"{ontology.name}{variant}.owl"
    iri = f"{home}/{file}" if variant else f"{home}.owl"
    dropped = (OWL.versionIRI, OWL.priorVersion, *([OWL.imports] if variant else []))
    said = graph.statements(ontology.iri)
    notes = [each for each in graph.using(OWL.annotatedSource) if each[2] == ontology.iri]
    header: list[Triple] = [(iri, predicate, value) for _, predicate, value in said if predicate not in dropped]
    header += [(note, predicate, iri) for note, predicate, _ in notes]
    if date := edition.version if _DATE.fullmatch(edition.version) else edition.date:
        header.append((iri, OWL.versionIRI, f"{home}/releases/{date}/{file}"))
    return graph.without([*said, *notes]) | Graph(header)


def _home(ontology: Ontology) -> str:
    """The address that NAME.owl begins with, such as http://purl.obolibrary.org/obo/pco."""
    if named := re.match(rf"(.*?//.*?/){re.escape(ontology.name)}(?![\w])", ontology.iri, re.IGNORECASE):
        return named[1] + ontology.name
    is_in_obo = any(each.startswith(OBO.iri) for each in ontology.namespaces)
    return OBO[ontology.name] if is_in_obo else f"{ontology.iri.rstrip('/#')}/{ontology.name}"
