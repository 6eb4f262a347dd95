"""Writes a graph in an RDF syntax, and proves the result by parsing it again."""

import io
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

import pyoxigraph as ox

from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.jsonld.writer import jsonld_pieces
from ontopress.formats.rdfxml.writer import rdfxml_pieces
from ontopress.formats.turtle.writer import ntriples_pieces, turtle_pieces
from ontopress.formats.verifying import Verifier

_Writer = Callable[[Graph, Prefixes], Iterable[str]]

SYNTAXES: dict[str, tuple[_Writer, ox.RdfFormat]] = {
    ".ttl": (turtle_pieces, ox.RdfFormat.TURTLE),
    ".rdf": (rdfxml_pieces, ox.RdfFormat.RDF_XML),
    ".owl": (rdfxml_pieces, ox.RdfFormat.RDF_XML),
    ".xml": (rdfxml_pieces, ox.RdfFormat.RDF_XML),
    ".jsonld": (jsonld_pieces, ox.RdfFormat.JSON_LD),
    ".json": (jsonld_pieces, ox.RdfFormat.JSON_LD),
    ".nt": (lambda graph, _: ntriples_pieces(graph), ox.RdfFormat.N_TRIPLES),
}
# Written by formats/owl/writing.py, which is slow to import.
OWL_ENDINGS = (".owx", ".ofn")


def serialize(graph: Graph, prefixes: Prefixes, names: Iterable[str]) -> dict[str, bytes]:
    """The graph as each named file, in the syntax that the name's ending stands for."""
    return dict(serialized(graph, prefixes, names))


def serialized(
    graph: Graph, prefixes: Prefixes, names: Iterable[str], additions: Mapping[str, Graph] | None = None
) -> Iterator[tuple[str, bytes]]:
    """The same, one file at a time, so that large ones need not all be held.

    A file named in `additions` holds those triples too, and shares what work it can with the others.
    """
    named = canonical(graph)
    verifier = Verifier(named)
    for name in names:
        if additions and name in additions:
            whole = canonical(graph | additions[name])
            yield name, _verified(whole, prefixes, name, verifier.extended(whole, additions[name]))
        else:
            yield name, _verified(named, prefixes, name, verifier)


def _verified(graph: Graph, prefixes: Prefixes, name: str, verifier: Verifier) -> bytes:
    write, syntax = SYNTAXES[Path(name).suffix.lower()]
    content = io.BytesIO()
    content.writelines(map(str.encode, write(graph, prefixes)))
    verifier.verify(content.getvalue(), syntax, name)
    return content.getvalue()
