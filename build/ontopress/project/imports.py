"""Reads the sources, and what they import through catalog-v001.xml. Nothing is downloaded."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote, urlsplit

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Resource
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL, RDF
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.rdfxml.xml_parser import SEPARATOR, GuardedXml
from ontopress.formats.reading import SHEET_ENDINGS, read_file
from ontopress.project.project import CATALOG_FILE, SOURCE_ENDINGS, Project


@dataclass(frozen=True)
class SourceFile:
    """`imported_as` is set for a file that only an import brought in."""

    path: Path
    document: Document
    imported_as: str | None = None

    @cached_property
    def headers(self) -> list[Resource]:
        """The file's own header comes first: one that says more than its type, and that it does not import."""
        graph = self.document.graph
        found = [subject for subject, _, kind in graph.using(RDF.type) if kind == OWL.Ontology]
        return sorted(found, key=lambda each: (each in self.imports, -len(graph.statements(each))))

    @cached_property
    def imports(self) -> list[str]:
        return [iri for _, _, iri in self.document.graph.using(OWL.imports) if isinstance(iri, str)]

    @cached_property
    def names(self) -> set[str]:
        """The IRIs by which an import may ask for this file."""
        # A bare declaration of what the file imports is not a copy of it.
        stubs = [iri for iri in self.imports if len(self.document.graph.statements(iri)) < 2]
        headers = [header for header in self.headers if isinstance(header, str) and header not in stubs]
        versions = [iri for header in headers for iri in self.document.graph.linked(header, OWL.versionIRI)]
        return {import_key(iri) for iri in (*headers, *versions, *filter(None, [self.imported_as]))}


def import_key(iri: str) -> str:
    """People import an ontology with and without the end of its namespace."""
    return iri.rstrip("#/")


def read_sources(project: Project) -> tuple[list[SourceFile], set[str]]:
    """The files, and the keys of the imports that they satisfy."""
    files = _read_all(project, project.sources)
    resolved = {name for file in files for name in file.names}
    needs_catalog = project.reads_catalogs and any(file.imports for file in files)
    catalog = _catalogs([project.root, *(file.path.parent for file in files)]) if needs_catalog else {}
    for file in files:
        for iri in file.imports:
            path = catalog.get(import_key(iri))
            if import_key(iri) not in resolved and path and path.is_file():
                if not any(path.samefile(each.path) for each in files):
                    files.append(SourceFile(path, read_file(path, iri), iri))
                    resolved |= files[-1].names
                resolved.add(import_key(iri))
    return files, resolved


def _read_all(project: Project, paths: list[Path]) -> list[SourceFile]:
    documents: dict[Path, Document] = {}
    problems: list[Problem] = []
    # Sheets come last, since they use the prefixes that the RDF files declare.
    for path in sorted(paths, key=lambda path: path.suffix.lower() in SHEET_ENDINGS):
        try:
            # After a fault in an RDF file, a sheet would only echo it as unknown prefixes.
            if path.suffix.lower() not in SHEET_ENDINGS or all(each.place and each.place.column for each in problems):
                documents[path] = read_source(project, path, documents.values())
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return [SourceFile(path, documents[path]) for path in paths]


def read_source(project: Project, path: Path, beside: Iterable[Document] = ()) -> Document:
    """A sheet uses the prefixes of the project file, of the documents beside it, and of the project's RDF sources."""
    settings = project.settings.ontology
    if path.suffix.lower() not in SHEET_ENDINGS:
        return read_file(path, settings.base)
    others = [*beside, *(read_file(each, settings.base) for each in _replaced_rdf_sources(project))]
    declared = {prefix: iri for each in reversed(others) for prefix, iri in each.prefixes.items()}
    known = Prefixes(project.settings.prefixes, declared).namespaces
    sheet = read_file(path, settings.base or next(iter(settings.namespaces), None), known, project.column_map(path))
    return replace(sheet, prefixes={**declared, **sheet.prefixes})


def _replaced_rdf_sources(project: Project) -> list[Path]:
    paths: list[Path] = []
    for pattern in project.settings.ontology.sources if project.file and project.given else ():
        # The given files may stand in for a source that is not there.
        with suppress(OntopressError):
            paths += project.files([pattern], only=SOURCE_ENDINGS)
    return [path for path in paths if path.suffix.lower() not in SHEET_ENDINGS]


def _catalogs(folders: list[Path]) -> Mapping[str, Path]:
    entries: dict[str, Path] = {}
    for folder in reversed(dict.fromkeys(folders)):
        if (folder / CATALOG_FILE).is_file():
            entries |= _catalog(folder / CATALOG_FILE)
    return entries


def _catalog(path: Path) -> dict[str, Path]:
    entries: dict[str, Path] = {}

    def entry(name: str, attributes: dict[str, str]) -> None:
        if name.rpartition(SEPARATOR)[2] == "uri" and "name" in attributes and "uri" in attributes:
            scheme, _, rest = attributes["uri"].partition(":")
            if not rest or scheme == "file":
                target = unquote(urlsplit("file:" + rest).path if rest else scheme)
                entries.setdefault(import_key(attributes["name"]), Path(os.path.normpath(path.parent / target)))

    xml = GuardedXml(read_text(path), Place.of(path))
    xml.expat.StartElementHandler = entry
    xml.parse()
    return entries
