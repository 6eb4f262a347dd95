"""What one syntax lets a source say, but the Turtle or the RDF/XML of a release could not hold."""

import pyoxigraph as ox

from ontopress.errors import Problem
from ontopress.formats.graph import Graph, Literal
from ontopress.formats.graph.names import RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.rdfxml.writer import control_characters, nameless_predicates


def unwritable(graph: Graph, prefixes: Prefixes) -> list[Problem]:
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
