"""Reads the sources, and what they import through a catalog. Nothing is downloaded."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem
from ontopress.formats.decoding import read_content
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name, read_file
from ontopress.formats.sheets.recognition import SHEET_ENDINGS, is_sheet
from ontopress.project.project import CATALOG_FILE, SOURCE_ENDINGS, Project
from ontopress.project.source_file import SourceFile
from ontopress.project.xml_catalogs import Catalogs, import_key

# A large ontology keeps one catalog at the top of its folders.
_FOLDERS_ABOVE = 3


class Sources(NamedTuple):
    """`resolved` has the file that meets each import, by the import's key."""

    files: list[SourceFile]
    resolved: Mapping[str, SourceFile]

    def imported_by(self, file: SourceFile) -> list[SourceFile]:
        return [self.resolved[key] for key in map(import_key, file.imports) if key in self.resolved]

    def closure(self, file: SourceFile) -> list[SourceFile]:
        """The file, what it imports, and so on."""
        found = [file]
        for each in found:
            found += [other for other in dict.fromkeys(self.imported_by(each)) if other not in found]
        return found


def read_sources(project: Project) -> Sources:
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
    return Sources(files, resolved)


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
