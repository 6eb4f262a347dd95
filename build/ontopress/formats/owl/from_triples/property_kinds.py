"""Whether each property is an object, a data or an annotation property. OWL's syntaxes say so in every axiom."""

from collections.abc import Iterator

from ontopress.formats.graph import Graph, Literal, Node
from ontopress.formats.graph.names import OWL, RDF, RDFS, XSD
from ontopress.formats.owl.rdf_spelling import PROPERTY_TYPES

_DATATYPES = (RDFS.Literal, *RDF.all("PlainLiteral XMLLiteral langString HTML JSON"), *OWL.all("real rational"))
_DECLARED = (("Object", OWL.ObjectProperty), ("Data", OWL.DatatypeProperty), ("Annotation", OWL.AnnotationProperty))
_FILLERS = OWL.all("someValuesFrom allValuesFrom hasValue onDataRange")


def is_built_in_datatype(iri: str) -> bool:
    return iri in XSD or iri in _DATATYPES


def is_data(graph: Graph, node: Node) -> bool:
    """Whether it is a literal, a datatype or a data range."""
    if isinstance(node, Literal) or (isinstance(node, str) and is_built_in_datatype(node)):
        return True
    if any(kind in (RDFS.Datatype, OWL.DataRange) for kind in graph.objects(node, RDF.type)):
        return True
    if isinstance(node, str):
        return False
    about = graph.about(node)
    return OWL.onDatatype in about or OWL.datatypeComplementOf in about


def property_kinds(graph: Graph) -> dict[Node, str]:
    """As declared, else as used, else as its relatives. A property that is missing is an annotation property."""
    kinds: dict[Node, str] = {}
    for node, kind in _evidence(graph):
        kinds.setdefault(node, kind)
    known = list(kinds)
    for node in known:
        for link in (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith):
            for other in (
                *graph.objects(node, link),
                *([] if isinstance(node, Literal) else graph.subjects(link, node)),
            ):
                if other not in kinds:
                    kinds[other] = kinds[node]
                    known.append(other)
    return kinds


def _evidence(graph: Graph) -> Iterator[tuple[Node, str]]:
    node: Node
    for kind, declaration in _DECLARED:
        yield from ((node, kind) for node in graph.subjects(RDF.type, declaration))
    yield from ((OWL[f"{end}{kind}Property"], kind) for end in ("top", "bottom") for kind in ("Object", "Data"))
    for characteristic in sorted({*PROPERTY_TYPES.values()} - {OWL.FunctionalProperty}):
        yield from ((node, "Object") for node in graph.subjects(RDF.type, characteristic))
    for one, _, other in graph.using(OWL.inverseOf):
        yield from ((one, "Object"), (other, "Object"))
    for node, _, chain in graph.using(OWL.propertyChainAxiom):
        yield from ((each, "Object") for each in (node, *(graph.members(chain) or ())))
    for restriction, _, node in graph.using(OWL.onProperty):
        if any(is_data(graph, filler) for each in _FILLERS for filler in graph.objects(restriction, each)):
            yield node, "Data"
    logical = [
        *(node for _, _, node in graph.using(OWL.onProperty)),
        *graph.subjects(RDF.type, OWL.FunctionalProperty),
        *(node for node, _, end in graph.using(RDFS.domain, RDFS.range) if not isinstance(end, str)),
    ]
    for node in logical:
        yield node, "Data" if any(is_data(graph, each) for each in graph.objects(node, RDFS.range)) else "Object"
