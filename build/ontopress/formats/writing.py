"""Writes a graph in an RDF syntax, and proves the result by parsing it again."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.oxigraph import triples_of
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.jsonld.writer import write_jsonld
from ontopress.formats.rdfxml.writer import write_rdfxml
from ontopress.formats.turtle.writer import write_ntriples, write_turtle

_Writer = Callable[[Graph, Prefixes], str]

SYNTAXES: dict[str, tuple[_Writer, ox.RdfFormat]] = {
    ".ttl": (write_turtle, ox.RdfFormat.TURTLE),
    ".rdf": (write_rdfxml, ox.RdfFormat.RDF_XML),
    ".owl": (write_rdfxml, ox.RdfFormat.RDF_XML),
    ".xml": (write_rdfxml, ox.RdfFormat.RDF_XML),
    ".jsonld": (write_jsonld, ox.RdfFormat.JSON_LD),
    ".json": (write_jsonld, ox.RdfFormat.JSON_LD),
    ".nt": (lambda graph, _: write_ntriples(graph), ox.RdfFormat.N_TRIPLES),
}


def serialize(graph: Graph, prefixes: Prefixes, names: Iterable[str]) -> dict[str, bytes]:
    """The graph as each named file, in the syntax that the name's ending stands for."""
    graph = canonical(graph)
    files = {}
    for name in names:
        write, syntax = SYNTAXES[Path(name).suffix.lower()]
        files[name] = write(graph, prefixes).encode()
        _verify(files[name], syntax, graph, name)
    return files


def _verify(content: bytes, syntax: ox.RdfFormat, graph: Graph, name: str) -> None:
    try:
        # Lenient, because a malformed IRI is the checks' business.
        parsed = canonical(Graph(triples_of(ox.parse(content, syntax, lenient=True))))
    except SyntaxError as error:
        raise OntopressError(f"{name} would not parse, so it was not written: {error.msg}") from None
    if parsed.places.keys() != graph.places.keys():
        lost = next((triple for triple in graph if triple not in parsed), None)
        what = f"this statement with <{lost[1]}>" if lost else "the graph"
        raise OntopressError(
            f"{name} would not give back {what} unchanged, so it was not written", graph.place(lost) if lost else None
        )


def replace_file(path: Path, content: bytes) -> None:
    """Puts the content in place whole, or leaves the file as it was."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise OntopressError(f"cannot write the file: {error.strerror}", Place.of(path)) from None
