"""Reads the sources, and what they import through a catalog. Nothing is downloaded."""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem
from ontopress.formats.decoding import read_content
from ontopress.formats.graph import Graph, Resource
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL, RDF, is_built_in
from ontopress.formats.graph.prefixes import Prefixes, namespace_of
from ontopress.formats.owl.kinds import Kind, declared_kinds
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name, read_file
from ontopress.formats.sheets.table import SHEET_ENDINGS, is_sheet
from ontopress.project.project import CATALOG_FILE, SOURCE_ENDINGS, Project
from ontopress.project.xml_catalogs import Catalogs, import_key

# A large ontology keeps one catalog at the top of its folders.
_FOLDERS_ABOVE = 3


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
        return imports_in(self.graph)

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


def imports_in(graph: Graph) -> list[str]:
    return [value for _, _, value in graph.using(OWL.imports) if isinstance(value, str)]


def lies_under(iri: str, other: str) -> bool:
    """Whether the IRI goes on from the other, after a mark."""
    stem = import_key(other).rstrip(":")
    return bool(stem) and iri.startswith(stem) and iri[len(stem) :][:1] in ("/", "#", ":") and import_key(iri) != stem


class SourceFiles(NamedTuple):
    """`resolved` has the file that meets each import, by the import's key."""

    files: list[SourceFile]
    resolved: Mapping[str, SourceFile]

    def imported_by(self, file: SourceFile) -> list[SourceFile]:
        return [self.resolved[key] for key in map(import_key, file.imports) if key in self.resolved]


def read_sources(project: Project) -> SourceFiles:
    files = _read_all(project, project.sources)
    resolved = {name: file for file in reversed(files) for name in file.names}
    pinned = {import_key(iri) for pin in project.settings.upstream for iri in pin.imports}
    catalogs, folders = Catalogs(), [project.root, *(file.path.parent for file in files)]
    for file in files if project.reads_catalogs else ():
        for iri in file.imports:
            if (key := import_key(iri)) in resolved or key in pinned:
                continue
            above = file.path.parents[: _FOLDERS_ABOVE + 1]
            near = [each for each in above if not project.file or each == above[0] or each.is_relative_to(project.root)]
            if path := catalogs.copy_of(iri, (each / CATALOG_FILE for each in dict.fromkeys([*folders, *near]))):
                if (copy := next((each for each in files if path.samefile(each.path)), None)) is None:
                    files.append(copy := SourceFile(path, read_file(path, iri), iri))
                resolved = dict.fromkeys([key, *copy.names], copy) | resolved
    return SourceFiles(files, resolved)


def _is_sheet(path: Path) -> bool:
    ending = plain_name(path).suffix.lower()
    return ending in SHEET_ENDINGS or (
        ending not in ONTOLOGY_ENDINGS and path.is_file() and is_sheet(path, read_content(path))
    )


def _read_all(project: Project, paths: list[Path]) -> list[SourceFile]:
    documents: dict[Path, Document] = {}
    problems: list[Problem] = []
    # Sheets come last, since they use the prefixes that the RDF files declare.
    for path in sorted(paths, key=_is_sheet):
        try:
            # After a fault in an RDF file, a sheet would only echo it as unknown prefixes.
            if not _is_sheet(path) or all(each.place and each.place.column for each in problems):
                documents[path] = read_source(project, path, documents.values())
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return [SourceFile(path, documents[path]) for path in paths]


def read_source(project: Project, path: Path, beside: Iterable[Document] = ()) -> Document:
    """A sheet uses the prefixes of the project file, of the documents beside it, and of the project's RDF sources."""
    settings = project.settings.ontology
    if not _is_sheet(path):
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
    return [path for path in paths if not _is_sheet(path)]
