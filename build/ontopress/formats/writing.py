"""Writes a graph in a syntax of RDF or of OWL, and proves the result by parsing it again."""

import io
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import RDF, STANDARD_PREFIXES
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.json_ld import jsonld_pieces
from ontopress.formats.owl.axioms import SWRL
from ontopress.formats.owl.document_reader import document_of
from ontopress.formats.owl.functional_syntax import read_functional, write_functional
from ontopress.formats.owl.owl_xml import read_owlxml, write_owlxml
from ontopress.formats.owl.to_triples import as_triples
from ontopress.formats.rdfxml.writer import control_characters, nameless_predicates, rdfxml_pieces
from ontopress.formats.turtle.writer import ntriples_pieces, turtle_pieces
from ontopress.formats.verifying import Verifier, require_same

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
OWL_SYNTAXES = {
    ".ofn": ("functional syntax", write_functional, read_functional),
    ".owx": ("OWL/XML", write_owlxml, read_owlxml),
}
_MOST_LISTED = 10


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


class OwlFile(NamedTuple):
    """`respelt` are triples that come back as others with the same meaning, since RDF has several ways to say it."""

    content: bytes
    respelt: list[Triple]


def write_owl(graph: Graph, prefixes: Prefixes, name: str, ending: str) -> OwlFile:
    """The graph's blank nodes must have canonical names."""
    syntax, write, read = OWL_SYNTAXES[ending]
    document, left = document_of(graph)
    if problems := _no_axioms(graph, left, prefixes, syntax) or (
        ending == ".owx" and control_characters(graph, prefixes, syntax)
    ):
        raise OntopressError.listing(problems)
    own = {prefix: iri for prefix, iri in prefixes.namespaces.items() if STANDARD_PREFIXES.get(prefix) != iri}
    text = write(replace(document, prefixes=dict(sorted((own | prefixes.used_by(graph.iris)).items()))), prefixes)
    try:
        parsed = canonical(read(text, Place(name), None).graph)
    except OntopressError as error:
        raise OntopressError(f"{name} would not parse, so it was not written: {error.problems[0].cause}") from None
    if parsed.places.keys() == graph.places.keys():
        return OwlFile(text.encode(), [])
    changed = [triple for triple in graph if triple not in parsed]
    # Only what is spelt with blank nodes has another spelling, and the type that marks a built-in of a rule.
    plain = [t for t in changed if Blank not in (type(t[0]), type(t[2])) and t[2] != SWRL.Builtin]
    require_same(Graph({triple: graph.place(triple) for triple in plain}), Graph(), name)
    require_same(canonical(as_triples(document, Place(name)).graph), parsed, name)
    return OwlFile(text.encode(), [t for t in changed if isinstance(t[0], str) or not graph.pointing_to(t[0])])


def _no_axioms(graph: Graph, left: list[Triple], prefixes: Prefixes, syntax: str) -> list[Problem]:
    """The parts of a value that cannot be written are not listed beside the statement that has it."""
    values = {value for _, _, value in left}
    outer = [triple for triple in left if triple[0] not in values or isinstance(triple[0], str)] or left
    firsts = list({triple[0] if isinstance(triple[0], Blank) else triple: triple for triple in outer}.values())
    problems = [
        Problem(
            f"{syntax} cannot hold {prefixes.sketch(triple)}, which is no axiom of OWL 2",
            graph.place(triple),
            "mend the statement, or convert to an RDF syntax such as Turtle, which holds any",
        )
        for triple in firsts[:_MOST_LISTED]
    ]
    if more := len(firsts[_MOST_LISTED:]):
        problems.append(Problem(f"and {more:,} more that {syntax} cannot hold"))
    return problems


def unwritable(graph: Graph, prefixes: Prefixes) -> list[Problem]:
    """What one syntax lets a source say, but the Turtle or the RDF/XML of a release could not hold."""
    kinds = {value[1:] for _, _, value in graph.places if type(value) is Literal}
    faults = {kind: fault for kind in kinds if (fault := _fault_in(*kind))}
    literals = [
        Problem(f"this {prefixes.curie(triple[1])} has {fault[0]}", graph.place(triple), fault[1])
        for triple in (graph if faults else ())
        if isinstance(triple[2], Literal) and (fault := faults.get(triple[2][1:]))
    ]
    return [*nameless_predicates(graph, prefixes), *control_characters(graph, prefixes), *literals]


def _fault_in(language: str, datatype: str) -> tuple[str, str] | None:
    if datatype in (RDF.langString, RDF.dirLangString):
        return "the datatype of a text in some language, but no language", "give it a language tag instead"
    try:
        ox.Literal("", language=language or None)
    except ValueError:
        return f'the language tag "{language}", which strict parsers refuse', 'write it like "en" or "sv-FI"'
    return None
