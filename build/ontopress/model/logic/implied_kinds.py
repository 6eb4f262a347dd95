"""The kinds of terms that have no type, but whose use in an axiom shows what they are."""

from collections.abc import Callable

from ontopress.formats.graph import Graph, Node
from ontopress.formats.graph.names import OWL, RDF, RDFS, SKOS
from ontopress.model.kinds import Kind, Roles

_CLASS, _PROPERTY, _CONCEPT = Kind.CLASS, Kind.PROPERTY, Kind.INDIVIDUAL
# What the subject and the value of each predicate are.
_SIDES: dict[str, tuple[Kind | None, Kind | None]] = {
    **dict.fromkeys((RDFS.subClassOf, *OWL.all("equivalentClass disjointWith complementOf")), (_CLASS, _CLASS)),
    **dict.fromkeys(
        (RDFS.subPropertyOf, *OWL.all("equivalentProperty propertyDisjointWith inverseOf")), (_PROPERTY, _PROPERTY)
    ),
    **dict.fromkeys((RDFS.domain, RDFS.range), (_PROPERTY, _CLASS)),
    **dict.fromkeys((RDF.type, *OWL.all("someValuesFrom allValuesFrom onClass")), (None, _CLASS)),
    **dict.fromkeys(SKOS.all("broader narrower related"), (_CONCEPT, _CONCEPT)),
    **dict.fromkeys(SKOS.all("inScheme topConceptOf"), (_CONCEPT, None)),
    SKOS.hasTopConcept: (None, _CONCEPT),
    OWL.onProperty: (None, _PROPERTY),
}
# The same, where the value is a list.
_LIST_SIDES = {
    **dict.fromkeys(OWL.all("unionOf intersectionOf disjointUnionOf"), (_CLASS, _CLASS)),
    OWL.propertyChainAxiom: (_PROPERTY, _PROPERTY),
    OWL.hasKey: (_CLASS, _PROPERTY),
}


def implied_kinds(graph: Graph, roles: Roles, is_own: Callable[[str], bool]) -> dict[str, frozenset[Kind]]:
    found: dict[str, frozenset[Kind]] = {}

    typed = {subject for subject, description in graph.descriptions.items() if RDF.type in description}

    def note(node: Node, kind: Kind | None) -> None:
        if kind and isinstance(node, str) and node not in found and is_own(node):
            found[node] = (roles.of(node) if kind is _PROPERTY else None) or frozenset({kind})

    for predicate, (of_subject, of_value) in (_SIDES | _LIST_SIDES).items():
        for subject, _, value in graph.using(predicate):
            if subject not in typed:
                note(subject, of_subject)
            for each in graph.members(value) or () if predicate in _LIST_SIDES else (value,):
                if each not in typed:
                    note(each, of_value)
    return found
