"""The pinned vocabularies, as far as the cache holds them."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

from ontopress.cache import cache_folder
from ontopress.formats.blank_nodes import canonical
from ontopress.formats.graph import Graph
from ontopress.formats.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.model.ontology import Ontology
from ontopress.project.project import Project
from ontopress.project.settings import PinnedFile, UpstreamSettings


@dataclass(frozen=True)
class Vocabulary:
    pin: UpstreamSettings
    graph: Graph


@dataclass(frozen=True)
class Upstream:
    """`missing` are the pinned vocabularies that are not in the cache."""

    vocabularies: tuple[Vocabulary, ...] = ()
    missing: tuple[UpstreamSettings, ...] = ()

    @cached_property
    def ontology(self) -> Ontology:
        """All the cached vocabularies as one."""
        namespaces = tuple(namespace for each in self.vocabularies for namespace in each.pin.namespaces)
        return Ontology(Graph.union(each.graph for each in self.vocabularies), namespaces=namespaces)

    def pin_for(self, iri: str) -> UpstreamSettings | None:
        """The pinned vocabulary that the IRI belongs to, cached or not."""
        pins = (*(each.pin for each in self.vocabularies), *self.missing)
        return next((pin for pin in pins if iri.startswith(pin.namespaces)), None)


def cached_path(file: PinnedFile) -> Path:
    return cache_folder() / "upstream" / file.sha256.lower() / PurePosixPath(urlsplit(file.url).path).name


def cached_upstream(project: Project, prefixes: Prefixes) -> Upstream:
    vocabularies, missing = [], []
    for pin in project.settings.upstream:
        if all(cached_path(file).is_file() for file in pin.files):
            columns = project.settings.columns.get(pin.columns or "")
            graphs = [read_file(cached_path(file), file.url, prefixes.namespaces, columns).graph for file in pin.files]
            vocabularies.append(Vocabulary(pin, canonical(Graph.union(graphs))))
        else:
            missing.append(pin)
    return Upstream(tuple(vocabularies), tuple(missing))
