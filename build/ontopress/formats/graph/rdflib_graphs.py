"""Between our graphs and rdflib's, with every literal as written. rdflib is slow to import, and so is this."""

import rdflib

from ontopress.formats.graph import Blank, Graph, Literal, Node
from ontopress.formats.graph.names import XSD


def as_rdflib(graph: Graph) -> rdflib.Graph:
    converted = rdflib.Graph(bind_namespaces="core")
    for subject, predicate, value in graph:
        converted.add((as_term(subject), as_term(predicate), as_term(value)))
    return converted


def as_term(node: Node) -> rdflib.URIRef | rdflib.BNode | rdflib.Literal:
    if isinstance(node, Literal):
        return rdflib.Literal(node.text, node.language or None, node.datatype or None, normalize=False)
    return rdflib.BNode(node.label) if isinstance(node, Blank) else rdflib.URIRef(node)


def as_node(term: object) -> Node | None:
    if isinstance(term, rdflib.Literal):
        datatype = str(term.datatype or "")
        return Literal(str(term), term.language or "", "" if datatype == XSD.string else datatype)
    if isinstance(term, rdflib.BNode):
        return Blank(str(term))
    return str(term) if isinstance(term, rdflib.URIRef) else None
