"""Reads the cached copies of a vocabulary, and remembers what the checks, the reasoner and the site use of it."""

from collections.abc import Callable, Mapping
from typing import Any

from ontopress.cache import recall, remember, result_key
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import DC, DCT, OWL, RDFS, SKOS, is_built_in
from ontopress.formats.reading import read_file
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.model.habits import REPLACEMENTS, habits_of
from ontopress.model.kinds import Kind, declared_kinds
from ontopress.project.settings import UpstreamSettings
from ontopress.upstream.pins import Copy

_NOTES_AND_HISTORY = frozenset(
    {
        *SKOS.all("note changeNote editorialNote historyNote scopeNote example altLabel hiddenLabel"),
        *DCT.all("created modified issued date"),
        *(DC.date, RDFS.seeAlso, RDFS.isDefinedBy, OWL.versionInfo),
    }
)


def pinned_graph(whole: Callable[[], Graph], digest: str) -> Graph:
    key = result_key("upstream", digest)
    if (packed := recall(key)) is not None:
        return _unpacked(packed)
    graph = _useful(whole())
    if any(isinstance(subject, Blank) or isinstance(value, Blank) for subject, _, value in graph.places):
        graph = _apart(canonical(graph), digest)
    remember(key, _packed(graph))
    return graph


def read_copy(copy: Copy, pin: UpstreamSettings, columns: ColumnMap | None, prefixes: Mapping[str, str]) -> Graph:
    base = pin.namespaces[0] if copy.is_sheet or not copy.url else copy.url
    try:
        graph = read_file(copy.path, base, prefixes, columns).graph
    except OntopressError as error:
        raise OntopressError.listing(
            problem._replace(
                cause=f"{problem.cause} (in the pinned copy of {pin.name})",
                place=problem.place._replace(file=copy.name) if problem.place else Place(copy.name),
            )
            for problem in error.problems
        ) from None
    lines = {place: Place(copy.name, place.line if place else None) for place in set(graph.places.values())}
    return Graph(dict(zip(graph.places, map(lines.__getitem__, graph.places.values()), strict=True)))


def _useful(graph: Graph) -> Graph:
    """Without notes and history. A label or definition stays if it would be shown, and is put on one line."""
    declared, habits = declared_kinds(graph), habits_of(graph)
    logical = {iri for iri, kinds in declared.items() if kinds & {Kind.DATATYPE_PROPERTY, Kind.PROPERTY}}
    telling = logical | {*REPLACEMENTS, *filter(is_built_in, graph.predicates)}
    rivals = {each: group[:at] for group in (habits.definitions, habits.labels) for at, each in enumerate(group)}
    kept: dict[Triple, Place | None] = {}
    for triple, place in graph.places.items():
        subject, predicate, value = triple
        kinds = declared.get(subject) if isinstance(subject, str) else None
        if kinds is None or isinstance(value, Blank):
            kept[triple] = place
        elif isinstance(value, Literal) and predicate in rivals:
            if not any(each.language == value.language for each in graph.literals(subject, *rivals[predicate])):
                kept[subject, predicate, Literal(" ".join(value.text.split()), *value[1:])] = place
        # A value of an individual may be a fact in terms of another vocabulary.
        elif predicate not in _NOTES_AND_HISTORY and (
            isinstance(value, str) or predicate in telling or Kind.INDIVIDUAL in kinds
        ):
            kept[triple] = place
    return Graph(kept)


def _apart(graph: Graph, digest: str) -> Graph:
    """Canonical names are the same in any graph, and a union must not fuse two graphs' blank nodes."""

    def renamed(node: Any) -> Any:
        return Blank(f"u{digest[:8]}{node.label}") if isinstance(node, Blank) else node

    return Graph({(renamed(s), p, renamed(o)): place for (s, p, o), place in graph.places.items()})


def _packed(graph: Graph) -> dict[str, list[Any]]:
    """Each node and place once, and the triples as columns of their numbers: JSON reads that fastest."""
    cells = [node for triple in graph.places for node in triple]
    nodes = {node: number for number, node in enumerate(dict.fromkeys(cells))}
    places = {place: number for number, place in enumerate(dict.fromkeys(graph.places.values()))}
    return {
        "nodes": list(nodes),
        "places": list(places),
        "triples": list(map(nodes.__getitem__, cells)),
        "lines": list(map(places.__getitem__, graph.places.values())),
    }


def _unpacked(packed: Mapping[str, list[Any]]) -> Graph:
    nodes: list[Any] = [
        each if type(each) is str else Literal(*each) if len(each) > 1 else Blank(*each) for each in packed["nodes"]
    ]
    places = [Place(*each) for each in packed["places"]]
    numbers = packed["triples"]
    subjects, predicates, values = (map(nodes.__getitem__, numbers[column::3]) for column in range(3))
    triples = zip(subjects, predicates, values, strict=True)
    return Graph(dict(zip(triples, map(places.__getitem__, packed["lines"]), strict=True)))
