"""Reads the sources, and what they import through a catalog. Nothing is downloaded."""

import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Problem
from ontopress.formats.decoding import read_content
from ontopress.formats.graph import Graph, Resource
from ontopress.formats.graph.document import Document
from ontopress.formats.graph.names import OWL, STANDARD_PREFIXES, is_built_in
from ontopress.formats.graph.prefixes import local_name, namespace_of
from ontopress.formats.owl.kinds import Kind, declared_kinds
from ontopress.formats.owl.obo.identifiers import file_beside
from ontopress.formats.reading import ONTOLOGY_ENDINGS, plain_name, read_document, read_file
from ontopress.formats.sheets.table import SHEET_ENDINGS, is_sheet
from ontopress.project.project import CATALOG_FILE, SOURCE_ENDINGS, Project
from ontopress.project.sheet_sources import UnreadTemplate, read_sheet_source, read_templates, template_names
from ontopress.project.xml_catalogs import Catalogs, import_key

STANDARD_NAMESPACES = frozenset(STANDARD_PREFIXES.values())
# A large ontology keeps one catalog at the top of its folders.
_FOLDERS_ABOVE = 3
_OPENING_BYTES = 1 << 20
_HEADER_WORD = r"(?:versionIRI|Ontology\b|data-version:|\nontology:)"
# On these hosts many bodies publish, each in a folder of its own.
_PUBLISHER = re.compile(
    r"\w+://(purl\.obolibrary\.org/obo/[a-z0-9]+|(?:w3id\.org|purl\.org(?:/net)?|www\.w3\.org/(?:ns|\d+))/[^/#.]+|[^/#]+)"
)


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
    def identity(self) -> tuple[int, int]:
        return _identity(self.path)

    @cached_property
    def headers(self) -> list[Resource]:
        """The file's own header comes first: one that says more than its type, and that it does not import."""
        found = self.graph.typed(OWL.Ontology)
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
        declared = self.graph.view(declared_kinds).items()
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

    @cached_property
    def vocabularies(self) -> Counter[str]:
        """How many classes and properties the file has in each namespace."""
        found = Counter(namespace_of(iri) for iri in self.terms if self.kinds[iri] != {Kind.INDIVIDUAL})
        # Editors declare the outside annotation properties that a file uses, and say no more of them.
        is_bare = not any(len(self.graph.about(iri)) > 1 for iri in self.terms)
        return Counter({each: count for each, count in found.items() if not is_bare or each not in STANDARD_NAMESPACES})


def _identity(path: Path) -> tuple[int, int]:
    """The same by whatever link or spelling a file is reached."""
    status = path.stat()
    return status.st_dev, status.st_ino


def imports_in(graph: Graph) -> list[str]:
    return [value for _, _, value in graph.using(OWL.imports) if isinstance(value, str)]


def lies_under(iri: str, other: str) -> bool:
    """Whether the IRI goes on from the other, after a mark."""
    stem = import_key(other).rstrip(":")
    return bool(stem) and iri.startswith(stem) and iri[len(stem) :][:1] in ("/", "#", ":") and import_key(iri) != stem


def publisher_of(iri: str) -> str:
    """The part of the IRI that tells whose it is."""
    return match[1] if (match := _PUBLISHER.match(iri.lower())) else iri.partition(":")[0]


class SourceFiles(NamedTuple):
    """`resolved` has the file that meets each import, by the import's key."""

    files: list[SourceFile]
    resolved: Mapping[str, SourceFile]

    def imported_by(self, file: SourceFile) -> list[SourceFile]:
        return [self.resolved[key] for key in map(import_key, file.imports) if key in self.resolved]


def read_sources(project: Project) -> SourceFiles:
    files = _read_all(project, project.sources)
    resolved = _follow_imports(project, files)
    templates = {file: file.document.rows for file in files if isinstance(file.document, UnreadTemplate)}
    if not templates:
        return SourceFiles(files, resolved)
    names = template_names(project, [file.document for file in files if file not in templates], label_lenders(project))
    documents = read_templates(project, {file.path: rows for file, rows in templates.items()}, names)
    read = {file: replace(file, document=document) for file, document in zip(templates, documents, strict=True)}
    return SourceFiles(
        [read.get(file, file) for file in files], {key: read.get(file, file) for key, file in resolved.items()}
    )


def read_source(
    project: Project,
    path: Path,
    beside: Sequence[Document] = (),
    with_files: Sequence[Path] = (),
    content: bytes | None = None,
) -> Document:
    """One source, or the `content` that it is about to have. A sheet uses the prefixes and labels of the documents
    `beside` it, and of `with_files` and their imports."""
    document = _read(project, path, beside, content)
    if not isinstance(document, UnreadTemplate):
        return document
    lenders = label_lenders(replace(project, label_files=(*project.label_files, *map(Path.absolute, with_files))))
    (document,) = read_templates(project, {path: document.rows}, template_names(project, beside, lenders))
    return replace(
        document, prefixes={prefix: iri for each in reversed(lenders) for prefix, iri in each.prefixes.items()}
    )


def _follow_imports(project: Project, files: list[SourceFile]) -> dict[str, SourceFile]:
    """The file that meets each import. Those that the catalogs lead to are added to `files`."""
    resolved = {name: file for file in reversed(files) for name in file.names}
    templates = {file.stem.partition(".")[0]: file for file in files if isinstance(file.document, UnreadTemplate)}
    pinned = {import_key(iri) for pin in project.settings.upstream for iri in pin.imports}
    catalogs, folders = Catalogs(), [project.root, *(file.path.parent for file in files)]
    for file in files if project.reads_catalogs else ():
        above = file.path.parents[: _FOLDERS_ABOVE + 1]
        near = [each for each in above if not project.file or each == above[0] or each.is_relative_to(project.root)]
        asked = [each / CATALOG_FILE for each in dict.fromkeys([*folders, *near])]
        for iri in file.imports:
            if (key := import_key(iri)) in resolved or key in pinned:
                continue
            # A template takes the place of the module that ROBOT made from it.
            made_from = templates.get(local_name(key).partition(".")[0])
            if made_from and publisher_of(iri) == publisher_of(file.iri):
                resolved[key] = made_from
                continue
            path = catalogs.copy_of(iri, asked) or _beside(file, iri)
            if path := path or _with_that_iri(iri, catalogs.local_files(asked), files):
                identity = _identity(path)
                if (copy := next((each for each in files if each.identity == identity), None)) is None:
                    document = _read(project, path, []) if _is_sheet(path) else read_file(path, iri)
                    files.append(copy := SourceFile(path, document, iri))
                resolved = dict.fromkeys([key, *copy.names], copy) | resolved
    return resolved


def _beside(importer: SourceFile, iri: str) -> Path | None:
    """In OBO, `import: other.obo` names a file."""
    name = file_beside(iri) if plain_name(importer.path).suffix.lower() == ".obo" else None
    # Path.is_file raises on a name that is too long.
    return path if name and os.path.isfile(path := importer.path.parent / name) else None  # noqa: PTH113


def _with_that_iri(iri: str, catalogued: list[Path], already_read: list[SourceFile]) -> Path | None:
    """The file whose ontology IRI or version IRI it is, although the catalog has it under another."""
    # A catalog may name gigabytes, so a file is parsed only if its header seems to have the IRI's most telling step.
    steps = re.split("[/#:]", import_key(iri))
    step = re.escape(next((each for each in reversed(steps) if re.search(r"\d", each)), steps[-1]))
    header = re.compile(rf"(?s){_HEADER_WORD}.{{0,200}}{step}|{step}.{{0,200}}{_HEADER_WORD}")
    read = {each.identity for each in already_read}
    for path in (path for path in catalogued if _identity(path) not in read):
        with suppress(OntopressError, OSError), path.open("rb") as file:
            opening = file.read(_OPENING_BYTES).replace(b"\0", b"").decode(errors="replace")
            if header.search(opening) and import_key(iri) in SourceFile(path, read_file(path, iri)).names:
                return path
    return None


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
                documents[path] = _read(project, path, list(documents.values()))
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return [SourceFile(path, documents[path]) for path in paths]


def _read(project: Project, path: Path, beside: Sequence[Document], content: bytes | None = None) -> Document:
    base = project.settings.ontology.base
    if not _is_sheet(path):
        return read_file(path, base) if content is None else read_document(content, path, base)
    replaced = [read_file(each, base) for each in _replaced_sources(project) if not _is_sheet(each)]
    return read_sheet_source(project, path, read_content(path) if content is None else content, [*beside, *replaced])


def _replaced_sources(project: Project) -> list[Path]:
    """Where files stand in for the project's sources, a sheet among them still uses the names that those give."""
    paths: list[Path] = []
    for pattern in project.settings.ontology.sources if project.file and project.given else ():
        # The given files may stand in for a source that is not there.
        with suppress(OntopressError):
            paths += project.files([pattern], only=SOURCE_ENDINGS)
    return paths


def label_lenders(project: Project) -> list[Document]:
    """The files that are not merged, but lend their labels to the templates, with their imports."""
    paths = [path for path in (*project.label_files, *_replaced_sources(project)) if path not in project.given]
    if not paths:
        return []
    lending = replace(project, given=tuple(dict.fromkeys(paths)), file=None, label_files=(), skips_unknown_labels=True)
    return [file.document for file in read_sources(lending).files]
