"""Writes a graph in one of OWL's own syntaxes, and proves the result by reading it again."""

from typing import NamedTuple

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Blank, Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import STANDARD_PREFIXES
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.owl.from_triples.axioms import ontology_of
from ontopress.formats.owl.functional.reader import read_functional
from ontopress.formats.owl.functional.writer import write_functional
from ontopress.formats.owl.owlxml.reader import read_owlxml
from ontopress.formats.owl.owlxml.writer import write_owlxml
from ontopress.formats.owl.rdf_spelling import SWRL
from ontopress.formats.owl.to_triples import graph_of
from ontopress.formats.rdfxml.writer import control_characters
from ontopress.formats.verifying import require_same

_SYNTAXES = {
    ".ofn": ("functional syntax", write_functional, read_functional),
    ".owx": ("OWL/XML", write_owlxml, read_owlxml),
}
_MOST_LISTED = 10


class OwlFile(NamedTuple):
    """`respelt` are triples that come back as others with the same meaning, since RDF has several ways to say it."""

    content: bytes
    respelt: list[Triple]


def write_owl(graph: Graph, prefixes: Prefixes, name: str, ending: str) -> OwlFile:
    """The graph's blank nodes must have canonical names."""
    syntax, write, read = _SYNTAXES[ending]
    ontology, left = ontology_of(graph)
    if problems := _unwritable(graph, left, prefixes, syntax) or (
        ending == ".owx" and control_characters(graph, prefixes, syntax)
    ):
        raise OntopressError.listing(problems)
    own = {prefix: iri for prefix, iri in prefixes.namespaces.items() if STANDARD_PREFIXES.get(prefix) != iri}
    text = write(ontology, prefixes, dict(sorted((own | prefixes.used_by(graph.iris)).items())))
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
    require_same(canonical(graph_of(ontology, Place(name))), parsed, name)
    return OwlFile(text.encode(), [t for t in changed if isinstance(t[0], str) or not graph.pointing_to(t[0])])


def _unwritable(graph: Graph, left: list[Triple], prefixes: Prefixes, syntax: str) -> list[Problem]:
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
