"""Triples that mean something only together with others (https://www.w3.org/TR/owl2-mapping-to-rdf/).

Where those are missing no axiom is read, and that must not pass in silence.
"""

from ontopress.formats.graph import Blank, Graph, Node, Resource, Triple
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.graph.standard_terms import FACETS
from ontopress.model.logic.expression_reader import CONSTRUCTORS, QUALIFIED_COUNTS, RESTRICTING, NotOwlError

_COUNTS = (*QUALIFIED_COUNTS, *QUALIFIED_COUNTS.values())
# What else the subject must have: one of some predicates, and how a message names them.
_COMPANIONS = {
    **dict.fromkeys(RESTRICTING, ((OWL.onProperty,), "owl:onProperty")),
    **dict.fromkeys(OWL.all("onClass onDataRange"), (_COUNTS, "a qualified cardinality")),
    OWL.withRestrictions: ((OWL.onDatatype,), "owl:onDatatype"),
}
# Or one of some types.
_TYPES = {
    **dict.fromkeys(
        OWL.all("members distinctMembers"), OWL.all("AllDisjointClasses AllDisjointProperties AllDifferent")
    ),
    **dict.fromkeys(
        OWL.all("sourceIndividual assertionProperty targetIndividual targetValue"), (OWL.NegativePropertyAssertion,)
    ),
}
_AXIOM_PREDICATES = frozenset(
    {
        *RDFS.all("subClassOf subPropertyOf domain range"),
        *OWL.all("equivalentClass disjointWith disjointUnionOf hasKey equivalentProperty propertyDisjointWith"),
        *OWL.all("inverseOf propertyChainAxiom sameAs differentFrom"),
        RDF.type,
    }
)
LOOSE_PARTS = frozenset({*_COMPANIONS, *_TYPES, *FACETS, OWL.onProperties, OWL.annotatedProperty})


def check_part(graph: Graph, triple: Triple) -> None:
    """Raises `NotOwlError` if the triple is part of nothing."""
    subject, predicate, value = triple
    if predicate == OWL.annotatedProperty:
        if value in _AXIOM_PREDICATES:
            _check_annotated(graph, subject, value)
    elif predicate in _TYPES:
        if not any(each in _TYPES[predicate] for each in graph.objects(subject, RDF.type)):
            names = " or ".join(f"owl:{each.partition('#')[2]}" for each in _TYPES[predicate])
            raise NotOwlError("its subject lacks the type that gives it a meaning", f"give it the type {names}")
    elif predicate in FACETS:
        if not any(link == RDF.first for _, link, _ in graph.pointing_to(subject)):
            raise NotOwlError("a facet counts only in the list of owl:withRestrictions", "move it into that list")
    elif predicate == OWL.onProperties:
        if not _is_reported_where_used(graph, subject):
            raise NotOwlError("OWL 2 has no datatypes for several properties at once", "use owl:onProperty")
    else:
        companions, name = _COMPANIONS[predicate]
        if not any(each in graph.about(subject) for each in companions) and not _is_reported_where_used(graph, subject):
            raise NotOwlError(f"it means nothing without {name}", f"add {name}, or remove it")


def _is_reported_where_used(graph: Graph, node: Resource) -> bool:
    """An axiom that uses an unnamed class without any constructor is left out as a whole."""
    has_constructor = any(each in graph.about(node) for each in CONSTRUCTORS)
    return isinstance(node, Blank) and not has_constructor and bool(graph.pointing_to(node))


def _check_annotated(graph: Graph, note: Resource, predicate: Node) -> None:
    source, target = graph.value(note, OWL.annotatedSource), graph.value(note, OWL.annotatedTarget)
    if not isinstance(source, str) or target is None:
        return
    stated = graph.objects(source, str(predicate))
    # An unnamed target is usually a copy of the stated one.
    if target not in stated and not (isinstance(target, Blank) and any(isinstance(each, Blank) for each in stated)):
        raise NotOwlError("it annotates an axiom that is not stated", "state the axiom too, or remove the annotation")
