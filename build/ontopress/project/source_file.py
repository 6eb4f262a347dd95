"""A file that was read, and what it tells of itself."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ontopress.formats.graph import Graph, Resource
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL, RDF, is_built_in
from ontopress.formats.graph.prefixes import namespace_of
from ontopress.formats.reading import plain_name
from ontopress.model.kinds import Kind, declared_kinds
from ontopress.project.xml_catalogs import import_key


@dataclass(frozen=True, eq=False)
class SourceFile:
    """`imported_as` is set for a file that only a catalog led to."""

    path: Path
    document: Document
    imported_as: str | None = None

    @property
    def graph(self) -> Graph:
        return self.document.graph

    @property
    def stem(self) -> str:
        return plain_name(self.path).stem

    @cached_property
    def headers(self) -> list[Resource]:
        """The file's own header comes first: one that says more than its type, and that it does not import."""
        found = [subject for subject, _, kind in self.graph.using(RDF.type) if kind == OWL.Ontology]
        return sorted(found, key=lambda each: (each in self.imports, -len(self.graph.statements(each))))

    @property
    def iri(self) -> str:
        """Empty if the file names no ontology."""
        return next((each for each in self.headers[:1] if isinstance(each, str)), "")

    @cached_property
    def imports(self) -> list[str]:
        return [iri for _, _, iri in self.graph.using(OWL.imports) if isinstance(iri, str)]

    @cached_property
    def names(self) -> set[str]:
        """The IRIs by which an import may ask for this file."""
        # A bare declaration of what the file imports is not a copy of it.
        stubs = [iri for iri in self.imports if len(self.graph.statements(iri)) < 2]
        headers = [header for header in self.headers if isinstance(header, str) and header not in stubs]
        versions = [iri for header in headers for iri in self.graph.linked(header, OWL.versionIRI)]
        return {import_key(iri) for iri in (*headers, *versions, *filter(None, [self.imported_as]))}

    @cached_property
    def kinds(self) -> dict[str, frozenset[Kind]]:
        """What the file declares, less the standard's own names."""
        declared = declared_kinds(self.graph).items()
        return {iri: kinds for iri, kinds in declared if iri not in self.headers and not is_built_in(iri)}

    @cached_property
    def terms(self) -> list[str]:
        """Editors declare every outside term that a file uses, and say no more of it. Such terms are left out."""
        described = [iri for iri in self.kinds if len(self.graph.about(iri)) > 1]
        return described or list(self.kinds)

    @cached_property
    def described(self) -> Counter[str]:
        """How many subjects the file has in each namespace."""
        subjects = (each for each in self.graph.descriptions if isinstance(each, str))
        return Counter(namespace_of(each) for each in subjects if each not in self.headers and not is_built_in(each))


def lies_under(iri: str, other: str) -> bool:
    """Whether the IRI goes on from the other, after a mark."""
    stem = import_key(other).rstrip(":")
    return bool(stem) and iri.startswith(stem) and iri[len(stem) :][:1] in ("/", "#", ":") and import_key(iri) != stem
