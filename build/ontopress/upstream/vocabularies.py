"""The pinned vocabularies, as far as the cache holds them. Nothing is parsed until a graph is asked for."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import msgspec

from ontopress.cache import checksum
from ontopress.errors import Place
from ontopress.formats.graph import Graph
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.project.source_file import SourceFile
from ontopress.project.xml_catalogs import import_key
from ontopress.upstream.graphs import pinned_graph, read_copy
from ontopress.upstream.pins import Copy, checked_pins, copies, pin_of

_NAMESPACES_NAMED = 3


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
        return pinned_graph(self.whole_graph, self.digest)

    def whole_graph(self) -> Graph:
        return Graph.union(read_copy(copy, self.pin, self.columns, self.prefixes) for copy in self.files)

    @cached_property
    def names(self) -> set[str]:
        """The keys of the imports that it meets by its ontology IRI or version IRI."""
        return SourceFile(Path(), Document(self.graph)).names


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
        if iri not in self._pins_by_iri:
            self._pins_by_iri[iri] = pin_of(iri, self.pins)
        return self._pins_by_iri[iri]

    @cached_property
    def _pins_by_iri(self) -> dict[str, UpstreamSettings | None]:
        return {}

    def describes(self, iri: str) -> bool:
        return bool(self.ontology.graph.about(iri))

    @cached_property
    def imports_met(self) -> set[str]:
        """An import is met by a pin that was pinned from it, or whose file has that ontology IRI or version IRI."""
        named = {name for pin in self.pins for name in _stated_names(pin)}
        return named.union(*(each.names for each in self.vocabularies))

    def unmet_imports(self, ontology: Ontology) -> list[tuple[str, Place | None]]:
        """Those of the ontology, and those of the pinned vocabularies that it imports."""
        unmet: dict[str, Place | None] = {}
        pending, followed = ontology.unresolved_imports, []
        for iri, place in pending:
            if (key := import_key(iri)) not in self.imports_met and key not in ontology.merged_ontologies:
                unmet.setdefault(iri, place)
            for each in self.vocabularies:
                if each not in followed and key in each.names | _stated_names(each.pin):
                    followed.append(each)
                    imports = each.graph.using(OWL.imports)
                    pending += [
                        (triple[2], each.graph.place(triple)) for triple in imports if isinstance(triple[2], str)
                    ]
        return list(unmet.items())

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
