"""Finds a project, or stands one up around loose files."""

import glob
import os
import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from ontopress.errors import OntopressError, Place
from ontopress.formats import reading
from ontopress.formats.decoding import read_text
from ontopress.formats.file_paths import common_folder, name_fault, path_from
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.column_map import ColumnMap
from ontopress.project.project_file import line_of, read_settings
from ontopress.project.settings import NAME_PATTERN, ReasonerChoice, Settings
from ontopress.saving.files import recover
from ontopress.saving.swap import OUTPUT_INVENTORY

PROJECT_FILE = "ontopress.toml"
CATALOG_FILE = "catalog-v001.xml"
ARCHIVE_FOLDER = "releases"
IMPORTS_FOLDER = "imports"
# What a wildcard takes. A .json file beside the modules is more often a context or a setting than a source.
SOURCE_ENDINGS = tuple(ending for ending in reading.SOURCE_ENDINGS if ending != ".json")


@dataclass(frozen=True)
class Project:
    """`file` is None for loose files. `given` are files that stand in for the sources that the settings name.

    `label_files` only lend their labels to ROBOT templates. `skips_unknown_labels` is for the commands that come
    before the imports with those labels are there.
    """

    root: Path
    settings: Settings
    file: Path | None = None
    text: str = ""
    given: tuple[Path, ...] = ()
    # What the file says, whatever --version does.
    version_in_file: str | None = None
    reads_catalogs: bool = True
    label_files: tuple[Path, ...] = ()
    skips_unknown_labels: bool = False
    # Where the releases are, for a copy of the project that has none of its own.
    archive: Path | None = None

    @property
    def sources(self) -> list[Path]:
        return list(self.given) or self.files(
            self.settings.ontology.sources, "ontology", "sources", only=SOURCE_ENDINGS
        )

    def files(self, patterns: Sequence[str], *key: str, only: tuple[str, ...] = ()) -> list[Path]:
        """What the patterns under `key` name, in their order. A wildcard takes only the given endings."""
        found: list[Path] = []
        for pattern in patterns:
            matches = self._matching(pattern, only)
            if not matches:
                raise OntopressError(f'no file matches "{pattern}"', self.place(*key), f"correct {'.'.join(key)}")
            found += matches
        return list(dict.fromkeys(found))

    def _matching(self, pattern: str, only: tuple[str, ...] = ()) -> list[Path]:
        if (self.root / pattern).is_file():
            return [self.root / pattern]
        # Path.glob would take hidden files, and refuses absolute patterns.
        names = glob.glob(pattern, root_dir=self.root, recursive=True)  # noqa: PTH207
        paths = [self.root / name for name in sorted(name.replace(os.sep, "/") for name in names)]
        # Excel leaves ~$ files beside an open workbook.
        paths = [path for path in paths if path.is_file() and path.name != CATALOG_FILE and path.name[:2] != "~$"]
        paths = [path for path in paths if not self._is_product(path)]
        return [path for path in paths if not only or reading.plain_name(path).suffix.lower() in only]

    def _is_product(self, path: Path) -> bool:
        """A wide pattern would take a pinned file, or what is in the archive or an output folder, for a source."""
        if any(self.root / file.path == path for pin in self.settings.upstream for file in pin.files):
            return True
        folders = [folder for folder in path.parents if folder.is_relative_to(self.root) and folder != self.root]
        return any(folder == self.root / ARCHIVE_FOLDER or (folder / OUTPUT_INVENTORY).exists() for folder in folders)

    def column_map(self, sheet: Path) -> ColumnMap | None:
        """The map that lists the sheet. A file given in place of the sources takes the project's only map."""
        maps = [columns for columns in self.settings.columns.values() if columns.files]
        for columns in maps:
            if any(sheet.resolve() == path.resolve() for each in columns.files for path in self._matching(each)):
                return columns
        return maps[0] if len(maps) == 1 and sheet in self.given else None

    def place(self, *key: str | int) -> Place | None:
        """Where a key or value stands in the project file, such as `place("waiver", 2, "rule")`."""
        return Place.of(self.file, line_of(self.text, key)) if self.file else None

    def iri(self, name: str, prefixes: Prefixes, *key: str | int) -> str:
        """The IRI for a CURIE or IRI that the project file has under `key`."""
        if (iri := prefixes.expand(name)) is None:
            raise OntopressError(
                f'"{name}" is neither an IRI nor a name with a known prefix',
                self.place(*key, name),
                "write it as prefix:name, and declare the prefix under [prefixes]",
            )
        return iri

    def relative(self, path: Path | str) -> str:
        """The path from the project's folder, which is the same on every machine."""
        return path_from(self.root, Path(path))


def open_project(
    folder: Path | None = None,
    files: Sequence[Path] = (),
    *,
    name: str | None = None,
    version: str | None = None,
    base: str | None = None,
    reasoner: str | None = None,
) -> Project:
    # A shell's wildcard takes the catalog too.
    files = [path for path in files if path.name != CATALOG_FILE] or files
    given = tuple(dict.fromkeys(Path(os.path.normpath(path.absolute())) for path in files))
    file = None if given and folder is None else _project_file(folder)
    root = file.parent if file else common_folder(given)
    if done := recover(root):
        print(done, file=sys.stderr)
    if file is None:
        project = Project(root, Settings(), given=given)
    else:
        text = read_text(file)
        settings = read_settings(text, Place.of(file))
        project = Project(root, settings, file, text, given, settings.release.version)
    if name is not None:
        refuse_bad_name(name, name_fault(f"{name}-reasoned.jsonld") or (name_fault(name) if os.name == "nt" else None))
    ontology, release = project.settings.ontology, project.settings.release
    ontology = structs.replace(ontology, name=name or ontology.name, base=base or ontology.base)
    release = structs.replace(release, version=version or release.version)
    checks = project.settings.checks
    if reasoner is not None:
        if reasoner not in list(ReasonerChoice):
            raise OntopressError(f'there is no reasoner "{reasoner}"', mend=f"use one of {', '.join(ReasonerChoice)}")
        checks = structs.replace(checks, reasoner=ReasonerChoice(reasoner))
    settings = structs.replace(project.settings, ontology=ontology, release=release, checks=checks)
    return replace(project, settings=settings)


def file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFC", text)).strip(".-") or "ontology"


def refuse_bad_name(name: str, fault: str | None) -> None:
    """`fault` is why some system cannot have a file that is named after it."""
    if not re.match(NAME_PATTERN, name):
        raise OntopressError(f'"{name}" cannot be a file name', mend="use letters, digits, dots and hyphens")
    if fault:
        raise OntopressError(f'"{name}" cannot be a file name: {fault}', mend="choose another name")


def _project_file(folder: Path | None) -> Path:
    start = Path(os.path.normpath((folder or Path()).absolute()))
    for candidate in (start, start / PROJECT_FILE, start / "ontology" / PROJECT_FILE):
        if candidate.is_file():
            return candidate
    raise OntopressError(
        f"there is no {PROJECT_FILE} in {folder or 'this folder'} or in its ontology/",
        mend="name the files, give --project DIR, or start a project with `ontopress init`",
    )
