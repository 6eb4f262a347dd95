"""Writes a graph in a syntax of RDF or of OWL, and proves the result by parsing it again."""

import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import filterfalse
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Blank, Graph, Literal, Triple, has_blank
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.iris import is_well_formed
from ontopress.formats.graph.names import OWL, RDF, STANDARD_PREFIXES, is_built_in
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.json_ld import jsonld_pieces
from ontopress.formats.owl.axioms import SWRL, AnnotatedAxiom, Expr, OwlDocument, essence, iris_in
from ontopress.formats.owl.document_reader import document_of
from ontopress.formats.owl.functional_syntax import functional_text, read_functional, write_functional
from ontopress.formats.owl.manchester_reader import parse_manchester
from ontopress.formats.owl.manchester_writer import write_manchester
from ontopress.formats.owl.obo.graphs_json import write_obographs
from ontopress.formats.owl.obo.writer import write_obo
from ontopress.formats.owl.owl_xml import read_owlxml, write_owlxml
from ontopress.formats.owl.to_triples import as_triples
from ontopress.formats.rdfxml.writer import control_characters, nameless_predicates, rdfxml_pieces
from ontopress.formats.turtle.writer import ntriples_pieces, turtle_pieces
from ontopress.formats.verifying import Verifier, require_same
from ontopress.phrases import listed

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
# These give back the very triples.
OWL_SYNTAXES = {
    ".ofn": ("functional syntax", write_functional, read_functional),
    ".owx": ("OWL/XML", write_owlxml, read_owlxml),
}
OBO_GRAPHS = ".obographs.json"
OWL_ENDINGS = (*OWL_SYNTAXES, ".omn", ".obo", OBO_GRAPHS)
_MOST_LISTED = 10


def ending_of(name: str) -> str:
    """The ending that names a file's syntax."""
    return OBO_GRAPHS if name.lower().endswith(OBO_GRAPHS) else Path(name).suffix.lower()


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
    if (ending := ending_of(name)) in OWL_ENDINGS:
        return write_owl(graph, prefixes, name, ending).content
    write, syntax = SYNTAXES[ending]
    content = io.BytesIO()
    content.writelines(map(str.encode, write(graph, prefixes)))
    verifier.verify(content.getvalue(), syntax, name)
    return content.getvalue()


class OwlFile(NamedTuple):
    """`respelt` are triples that come back as others with the same meaning, since RDF has several ways to say it.

    `left_out` are no part of OWL. `changes` say in words what else the syntax made different.
    """

    content: bytes
    respelt: Sequence[Triple] = ()
    left_out: Sequence[Triple] = ()
    changes: Sequence[str] = ()


def write_owl(graph: Graph, prefixes: Prefixes, name: str, ending: str) -> OwlFile:
    """In the syntax of one of the `OWL_ENDINGS`. Only those of `OWL_SYNTAXES` refuse a graph that is not all OWL."""
    graph = canonical(graph)
    document, left = document_of(graph)
    own = {prefix: iri for prefix, iri in prefixes.namespaces.items() if STANDARD_PREFIXES.get(prefix) != iri}
    document = replace(document, prefixes=dict(sorted((own | prefixes.used_by(graph.iris)).items())))
    if ending in OWL_SYNTAXES:
        return _exact(graph, document, _outermost(left), prefixes, name, ending)
    if ending == ".omn":
        text, changes = _manchester(document, prefixes, name)
    elif ending == OBO_GRAPHS:
        text, changes = write_obographs(document)
    else:
        with _reading_back(name):
            text, changes = write_obo(document, prefixes, Place(name))
    return OwlFile(text.encode(), [], _outermost(left), changes)


def _exact(
    graph: Graph, document: OwlDocument, left: list[Triple], prefixes: Prefixes, name: str, ending: str
) -> OwlFile:
    syntax, write, read = OWL_SYNTAXES[ending]
    if problems := _no_axioms(graph, left, prefixes, syntax) or (
        ending == ".owx" and control_characters(graph, prefixes, syntax)
    ):
        raise OntopressError.listing(problems)
    text = write(document, prefixes)
    with _reading_back(name):
        parsed = canonical(read(text, Place(name), None).graph)
    if parsed.places.keys() == graph.places.keys():
        return OwlFile(text.encode(), [])
    changed = [triple for triple in graph if triple not in parsed]
    # Only what is spelt with blank nodes has another spelling, and the type that marks a built-in of a rule.
    plain = [triple for triple in changed if not has_blank(triple) and triple[2] != SWRL.Builtin]
    require_same(Graph({triple: graph.place(triple) for triple in plain}), Graph(), name)
    require_same(canonical(as_triples(document, Place(name)).graph), parsed, name)
    return OwlFile(text.encode(), _respelt(graph, changed))


def _manchester(document: OwlDocument, prefixes: Prefixes, name: str) -> tuple[str, list[str]]:
    text = write_manchester(document, prefixes)
    with _reading_back(name):
        parsed = parse_manchester(text, Place(name), None)
    stated, read = ({essence(each): each.expr for each in side.axioms} for side in (document, parsed))
    added = [expr for key, expr in read.items() if key not in stated]
    lost = [expr for key, expr in stated.items() if key not in read and not _declares_built_in(expr)]
    if wrong := lost or [expr for expr in added if expr.op != "Declaration"]:
        axiom = functional_text(AnnotatedAxiom(wrong[0]), prefixes.curie)
        mend = "convert to functional syntax or OWL/XML, which hold every axiom"
        raise OntopressError(f"Manchester syntax cannot hold {axiom}, so {name} was not written", mend=mend)
    names = sorted({prefixes.curie(iri) for expr in added for iri in iris_in(expr)})
    declared = f"Manchester syntax declares every name that it uses; names that were not declared so: {listed(names)}"
    return text, [declared] if names else []


def _declares_built_in(axiom: Expr) -> bool:
    return axiom.op == "Declaration" and is_built_in(iris_in(axiom)[0])


@contextmanager
def _reading_back(name: str) -> Iterator[None]:
    try:
        yield
    except OntopressError as error:
        raise OntopressError(f"{name} would not read back, so it was not written: {error.problems[0].cause}") from None


def _respelt(graph: Graph, changed: list[Triple]) -> list[Triple]:
    """The outermost triples. It is no change that an annotated axiom shares an expression of which it had a copy."""
    notes = [node for node, _, target in graph.using(OWL.annotatedSource, OWL.annotatedTarget) if type(target) is Blank]
    annotated = {(graph.value(node, OWL.annotatedSource), graph.value(node, OWL.annotatedProperty)) for node in notes}
    outer = (triple for triple in changed if isinstance(triple[0], str) or triple[0] not in graph.leading_to_blanks)
    skipped = set(notes)
    return [triple for triple in outer if triple[0] not in skipped and triple[:2] not in annotated]


def _outermost(left: list[Triple]) -> list[Triple]:
    """The parts of a value that cannot be written are not listed beside the statement that has it."""
    values = {value for _, _, value in left}
    outer = [triple for triple in left if triple[0] not in values or isinstance(triple[0], str)] or left
    return list({triple[0] if isinstance(triple[0], Blank) else triple: triple for triple in outer}.values())


def _no_axioms(graph: Graph, firsts: list[Triple], prefixes: Prefixes, syntax: str) -> list[Problem]:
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
    kinds = {value.kind for _, _, value in graph.places if type(value) is Literal}
    faults = {kind: fault for kind in kinds if (fault := _fault_in(*kind))}
    literals = [
        Problem(f"this {prefixes.curie(triple[1])} has {fault[0]}", graph.place(triple), fault[1])
        for triple in (graph if faults else ())
        if isinstance(triple[2], Literal) and (fault := faults.get(triple[2].kind))
    ]
    return [*nameless_predicates(graph, prefixes), *control_characters(graph, prefixes), *literals]


def refused_iris(graph: Graph, name: str) -> list[Problem]:
    """Those that RDF/XML lets a source have, but that a strict parser would refuse in a file of this name."""
    iris = () if SYNTAXES[ending_of(name)][1] == ox.RdfFormat.RDF_XML else graph.iris
    mend = "percent-encode the odd character, as %5B for ["
    return [
        Problem(f"<{iri}> is not a valid IRI, so strict parsers would refuse {name}", graph.place_of(iri), mend)
        for iri in sorted(filterfalse(is_well_formed, iris))
    ]


def _fault_in(language: str, datatype: str) -> tuple[str, str] | None:
    if datatype in (RDF.langString, RDF.dirLangString):
        return "the datatype of a text in some language, but no language", "give it a language tag instead"
    try:
        ox.Literal("", language=language or None)
    except ValueError:
        return f'the language tag "{language}", which strict parsers refuse', 'write it like "en" or "sv-FI"'
    return None
