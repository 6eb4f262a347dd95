"""Reads the cached copies of a vocabulary, and remembers what the checks, the reasoner and the site use of it."""

from collections.abc import Callable, Mapping
from typing import Any

from ontopress.cache import recall, remember, result_key
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Node, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.names import DC, DCT, OWL, RDFS, SKOS, is_built_in
from ontopress.formats.reading import read_file
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.model.habits import REPLACEMENTS, habits_of
from ontopress.model.kinds import Kind, declared_kinds
from ontopress.model.terms import Term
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
    if (packed := recall(key)) is None:
        packed = _packed(_apart(canonical(_useful(whole())), digest))
        remember(key, packed)
    return _unpacked(packed)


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
    return Graph({triple: Place(copy.name, place.line if place else None) for triple, place in graph.places.items()})


def _useful(graph: Graph) -> Graph:
    """Without notes and history. A label or definition stays if it would be shown, and is put on one line."""
    declared = declared_kinds(graph)
    logical = {iri for iri, kinds in declared.items() if kinds & {Kind.DATATYPE_PROPERTY, Kind.PROPERTY}}
    texts = {*habits_of(graph).labels, *habits_of(graph).definitions}
    kept: dict[Triple, Place | None] = {}
    for subject in graph.descriptions:
        term = Term(subject, declared[subject], graph) if isinstance(subject, str) and subject in declared else None
        shown = {*term.labels, *term.definitions} if term else set()
        for triple in graph.statements(subject):
            _, predicate, value = triple
            if term is None or isinstance(value, Blank):
                kept[triple] = graph.places[triple]
            elif isinstance(value, Literal) and predicate in texts:
                if value in shown:
                    kept[subject, predicate, value._replace(text=" ".join(value.text.split()))] = graph.places[triple]
            elif predicate not in _NOTES_AND_HISTORY:
                is_remark = isinstance(value, Literal) and not is_built_in(predicate) and predicate not in logical
                # A value of an individual may be a fact in terms of another vocabulary.
                if not is_remark or predicate in REPLACEMENTS or Kind.INDIVIDUAL in term.kinds:
                    kept[triple] = graph.places[triple]
    return Graph(kept)


def _apart(graph: Graph, digest: str) -> Graph:
    """Canonical names are the same in any graph, and a union must not fuse two graphs' blank nodes."""

    def renamed(node: Any) -> Any:
        return Blank(f"u{digest[:8]}{node.label}") if isinstance(node, Blank) else node

    return Graph({(renamed(s), p, renamed(o)): place for (s, p, o), place in graph.places.items()})


def _packed(graph: Graph) -> dict[str, list[Any]]:
    """Each node and place once, and the triples as columns of their numbers: JSON reads that fastest."""
    nodes: dict[Node, int] = {}
    places: dict[Place | None, int] = {}
    numbers = []
    for triple, place in graph.places.items():
        numbers += [nodes.setdefault(node, len(nodes)) for node in triple]
        numbers.append(places.setdefault(place, len(places)))
    return {"nodes": list(nodes), "places": list(places), "numbers": numbers}


def _unpacked(packed: Mapping[str, list[Any]]) -> Graph:
    nodes: list[Any] = [
        each if type(each) is str else Literal(*each) if len(each) > 1 else Blank(*each) for each in packed["nodes"]
    ]
    places = [Place(*each) for each in packed["places"]]
    numbers = packed["numbers"]
    subjects, predicates, values = (map(nodes.__getitem__, numbers[column::4]) for column in range(3))
    triples = zip(subjects, predicates, values, strict=True)
    return Graph(dict(zip(triples, map(places.__getitem__, numbers[3::4]), strict=True)))
