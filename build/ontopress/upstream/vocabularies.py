"""The pinned vocabularies, as far as the cache holds them. Nothing is parsed until a graph is asked for."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import msgspec

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Blank, Graph, Literal, Spot, Triple, has_blank
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import DC, DCT, OWL, RDFS, SKOS, is_built_in
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.owl.kinds import Kind, declared_kinds
from ontopress.formats.reading import read_file
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.model.habits import REPLACEMENTS, habits_of
from ontopress.model.hierarchy import reached
from ontopress.model.ontology import Ontology
from ontopress.project.pins import Copy, checked_pins, copies, pin_of
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.project.sources import SourceFile, imports_in
from ontopress.project.xml_catalogs import import_key

_NAMESPACES_NAMED = 3
_NOTES_AND_HISTORY = frozenset(
    {
        *SKOS.all("note changeNote editorialNote historyNote scopeNote example altLabel hiddenLabel"),
        *DCT.all("created modified issued date"),
        *(DC.date, RDFS.seeAlso, RDFS.isDefinedBy, OWL.versionInfo),
    }
)


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """`columns` and `prefixes` are for reading a vocabulary that comes as sheets."""

    pin: UpstreamSettings
    files: Sequence[Copy]
    columns: ColumnMap | None = None
    prefixes: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def digest(self) -> str:
        """Stands for everything that the graph depends on."""
        files = [(copy.url, copy.sha256, copy.name) for copy in self.files]
        prefixes = sorted(self.prefixes.items()) if any(copy.is_sheet for copy in self.files) else None
        return checksum(msgspec.json.encode([files, self.pin.namespaces, self.columns, prefixes]))

    @cached_property
    def graph(self) -> Graph:
        """Without notes and history. A place is a line of a pinned file, by its plain name."""
        key = result_key("upstream", self.digest)
        if (packed := recall(key)) is not None:
            return Graph({(_node(s), p, _node(o)): tuple(spot) for (s, p, o), spot in packed})
        graph = _with_own_blank_nodes(_without_notes(self.whole_graph()), self.digest)
        remember(key, list(graph.places.items()))
        return graph

    def whole_graph(self) -> Graph:
        return Graph.union(_read_copy(copy, self.pin, self.columns, self.prefixes) for copy in self.files)

    @cached_property
    def names(self) -> set[str]:
        """The keys of the imports that it meets: by its pin, its ontology IRI or its version IRI."""
        return _stated_names(self.pin) | SourceFile(Path(), Document(self.graph)).names


@dataclass(frozen=True)
class Upstream:
    """`missing` are the pinned vocabularies that are not in the cache, or are damaged there."""

    vocabularies: tuple[Vocabulary, ...] = ()
    missing: tuple[UpstreamSettings, ...] = ()

    @cached_property
    def digest(self) -> str:
        """Identifies the cached content without loading it."""
        return checksum(" ".join(each.digest for each in self.vocabularies).encode())

    @cached_property
    def namespaces(self) -> tuple[str, ...]:
        """Those of the cached vocabularies."""
        return tuple(namespace for each in self.vocabularies for namespace in each.pin.namespaces)

    @cached_property
    def ontology(self) -> Ontology:
        """All the cached vocabularies as one."""
        return Ontology(Graph.union(each.graph for each in self.vocabularies), namespaces=self.namespaces)

    @cached_property
    def pins(self) -> tuple[UpstreamSettings, ...]:
        return (*(each.pin for each in self.vocabularies), *self.missing)

    def pin_for(self, iri: str) -> UpstreamSettings | None:
        """The pinned vocabulary that the IRI belongs to, cached or not."""
        return pin_of(iri, self.pins)

    def describes(self, iri: str) -> bool:
        return bool(self.ontology.graph.about(iri))

    @cached_property
    def imports_met(self) -> set[str]:
        """An import is met by a pin that was pinned from it, or whose file has that ontology IRI or version IRI."""
        named = {name for pin in self.pins for name in _stated_names(pin)}
        return named.union(*(each.names for each in self.vocabularies))

    def imported_by(self, ontology: Ontology) -> "Upstream":
        """Only the pins that the ontology's owl:imports lead to."""
        keys = self._import_keys(ontology)
        cached = tuple(each for each in self.vocabularies if keys and not keys.isdisjoint(each.names))
        return Upstream(cached, tuple(pin for pin in self.missing if not keys.isdisjoint(_stated_names(pin))))

    def unmet_imports(self, ontology: Ontology) -> list[tuple[str, Place | None]]:
        """Those of the ontology, and those of the pinned vocabularies that it imports."""
        graphs = [each.graph for each in self.imported_by(ontology).vocabularies]
        theirs = [(triple[2], graph.place(triple)) for graph in graphs for triple in graph.using(OWL.imports)]
        met, unmet = self.imports_met | ontology.merged_ontologies, dict[str, Place | None]()
        for iri, place in (*ontology.unresolved_imports, *theirs):
            if isinstance(iri, str) and import_key(iri) not in met:
                unmet.setdefault(iri, place)
        return list(unmet.items())

    def _import_keys(self, ontology: Ontology) -> set[str]:
        asked = [import_key(iri) for iri, _ in ontology.unresolved_imports]
        links: dict[str, list[str]] = {}
        for each in self.vocabularies if asked else ():
            for name in each.names:
                links.setdefault(name, []).extend(map(import_key, imports_in(each.graph)))
        return reached(asked, links)

    def remarks(self, ontology: Ontology) -> list[str]:
        """What the Mappings rules could not look at, even with every copy in the cache."""
        targets = sorted({link.target for link in ontology.mappings})
        unverified = Counter(
            namespace_of(target) for target in targets if not self.pin_for(target) and not _is_merged(target, ontology)
        )
        if not unverified:
            return []
        named = [f"{count} in {_short(ontology, each)}" for each, count in unverified.most_common(_NAMESPACES_NAMED)]
        if len(unverified) > _NAMESPACES_NAMED:
            named.append("and others")
        return [
            f"{unverified.total():,} of {len(targets):,} mapping targets unverified, "
            f"since their vocabularies are not pinned: {', '.join(named)}"
        ]


def _stated_names(pin: UpstreamSettings) -> set[str]:
    return {import_key(iri) for iri in (*pin.namespaces, *pin.imports, *(file.url for file in pin.files)) if iri}


def _is_merged(iri: str, ontology: Ontology) -> bool:
    """Whether a merged import has the say on it."""
    is_theirs = any(iri.startswith(each.namespaces) for each in ontology.imports)
    return is_theirs or any(map(ontology.is_imported, ontology.graph.statements(iri)))


def _short(ontology: Ontology, namespace: str) -> str:
    prefix = ontology.prefixes.prefix_of(namespace)
    return f"{prefix}:" if prefix else f"<{namespace}>"


def cached_upstream(project: Project, prefixes: Prefixes) -> Upstream:
    vocabularies, missing = [], []
    for pin in checked_pins(project):
        files = copies(pin, project.root)
        if all(copy.is_cached() for copy in files):
            vocabularies.append(
                Vocabulary(pin, files, project.settings.columns.get(pin.columns or ""), prefixes.namespaces)
            )
        else:
            missing.append(pin)
    return Upstream(tuple(vocabularies), tuple(missing))


def _node(remembered: Any) -> Any:
    """JSON has a literal and a blank node as lists."""
    return remembered if type(remembered) is str else Literal(*remembered) if remembered[1:] else Blank(*remembered)


def _read_copy(copy: Copy, pin: UpstreamSettings, columns: ColumnMap | None, prefixes: Mapping[str, str]) -> Graph:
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
    return Graph({triple: (copy.name, spot[1] if spot else None, None) for triple, spot in graph.places.items()})


def _without_notes(graph: Graph) -> Graph:
    """Without notes and history. A label or definition stays if it would be shown, and is put on one line."""
    declared, habits = graph.view(declared_kinds), habits_of(graph)
    logical = {iri for iri, kinds in declared.items() if kinds & {Kind.DATATYPE_PROPERTY, Kind.PROPERTY}}
    telling = logical | {*REPLACEMENTS, *filter(is_built_in, graph.predicates)}
    rivals = {each: group[:at] for group in (habits.definitions, habits.labels) for at, each in enumerate(group)}
    kept: dict[Triple, Spot | None] = {}
    for triple, place in graph.places.items():
        subject, predicate, value = triple
        kinds = declared.get(subject) if isinstance(subject, str) else None
        if kinds is None or isinstance(value, Blank):
            kept[triple] = place
        elif isinstance(value, Literal) and predicate in rivals:
            if not any(each.language == value.language for each in graph.literals(subject, *rivals[predicate])):
                kept[subject, predicate, value.with_text(" ".join(value.text.split()))] = place
        # A value of an individual may be a fact in terms of another vocabulary.
        elif predicate not in _NOTES_AND_HISTORY and (
            isinstance(value, str) or predicate in telling or Kind.INDIVIDUAL in kinds
        ):
            kept[triple] = place
    return Graph(kept)


def _with_own_blank_nodes(graph: Graph, digest: str) -> Graph:
    """Canonical names are the same in any graph, and a union must not fuse two graphs' blank nodes."""
    named = canonical(graph)
    blanks = {node for triple in filter(has_blank, named.places) for node in triple if isinstance(node, Blank)}
    return named.relabelled({node: Blank(f"u{digest[:8]}{node.label}") for node in blanks}) if blanks else named
