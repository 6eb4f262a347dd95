"""The settings that `init --from` proposes for existing files: what would otherwise be guessed on each run."""

import datetime
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.file_paths import name_fault, path_from
from ontopress.formats.graph.names import OBO, OWL
from ontopress.formats.reading import ONTOLOGY_ENDINGS
from ontopress.formats.sheets.table import SHEET_ENDINGS, read_table
from ontopress.formats.sheets.template_columns import is_template
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted, listed
from ontopress.project.merge import load
from ontopress.project.ownership import extracts_among
from ontopress.project.project import PROJECT_FILE, Project, open_project
from ontopress.project.sources import read_sources
from ontopress.releases import versions
from ontopress.releases.stamp import version_spellings

FIRST_VERSION = "0.1.0"
# Sources may leave the place of the version for a release script to fill.
_PLACEHOLDER = re.compile(r"x\.[xy]\.[xz]", re.IGNORECASE)
_OBO_NAMESPACE = re.compile(rf"{re.escape(OBO.iri)}([A-Za-z][A-Za-z0-9]*)_")
# Where the Ontology Development Kit and its forerunners keep things, from the top of a project and from its edit file.
_EDIT_FOLDERS = (".", "src/ontology", "ontology", "src")
_TEMPLATE_FOLDERS = ("templates", "../templates")


@dataclass(frozen=True)
class Proposal:
    """Without `version_iri`, the header's own stays as it is. `must_pin` is set if an import has no copy."""

    name: str
    iri: str
    namespaces: Sequence[str]
    languages: Sequence[str]
    sources: Sequence[str]
    prefixes: Mapping[str, str]
    version: str
    version_iri: str | None
    base: str | None = None
    is_obo: bool = False
    must_pin: bool = False
    notes: Sequence[str] = ()


def proposal_for(folder: Path, files: Sequence[Path], name: str | None, base: str | None) -> Proposal:
    """The files stay where they are."""
    notes: list[str] = []
    files = [_edit_file_in(path) if path.is_dir() else path for path in files]
    templates = [each for path in files if _is_edit_file(path) for each in _templates_near(path)]
    project = replace(open_project(None, [*files, *templates], name=name, base=base), skips_unknown_labels=True)
    project = _without_extracts(project, notes)
    if templates:
        notes.append(
            f"{counted(len(templates), 'ROBOT template')} found; each takes the place of the module of its name"
        )
    ontology = load(project)
    obo = _OBO_NAMESPACE.fullmatch(next(iter(ontology.namespaces), ""))
    name, iri = usable_name(ontology.name), ontology.iri
    if obo and any(map(_is_edit_file, files)):
        # An edit file has an IRI of its own, which is not the one that is released.
        iri = OBO[f"{obo[1].lower()}.owl"]
    if obo and not ontology.version:
        version, pattern = datetime.date.today().isoformat(), None
        notes.append(f"the sources state no version, so {PROJECT_FILE} begins at today's date")
    else:
        version, pattern = _own_version(ontology, notes)
    if obo and not ontology.graph.linked(ontology.iri, OWL.versionIRI):
        pattern = OBO[f"{obo[1].lower()}/releases/{{version}}/{obo[1].lower()}.owl"]
    prefixes = {prefix: each for each in ontology.namespaces if (prefix := ontology.prefixes.prefix_of(each))}
    return Proposal(
        name,
        iri,
        ontology.namespaces,
        ontology.languages,
        [path_from(folder.resolve(), path.resolve()) for path in project.given],
        {obo[1]: obo[0]} | {key: each for key, each in prefixes.items() if each != obo[0]} if obo else prefixes,
        version,
        pattern,
        base,
        bool(obo),
        bool(ontology.unresolved_imports),
        notes,
    )


def _is_edit_file(path: Path) -> bool:
    return path.stem.endswith(("-edit", "_edit")) and path.suffix.lower() in ONTOLOGY_ENDINGS and path.is_file()


def _edit_file_in(folder: Path) -> Path:
    for each in _EDIT_FOLDERS:
        if len(found := sorted(filter(_is_edit_file, (folder / each).glob("[!.]*")))) > 1:
            cause = f"there are several edit files: {listed(path.name for path in found)}"
            raise OntopressError(cause, Place.of(folder / each), "name the one that you edit")
        if found:
            return found[0]
    raise OntopressError("this folder has no edit file like NAME-edit.owl", Place.of(folder), "name the files in it")


def _templates_near(edit_file: Path) -> list[Path]:
    found = []
    for path in (path for each in _TEMPLATE_FOLDERS for path in sorted((edit_file.parent / each).glob("[!.~]*"))):
        # Any other table there is none of ours, and need not be readable.
        with suppress(OntopressError):
            if path.suffix.lower() in SHEET_ENDINGS and is_template(read_table(path, ("id", "label"))):
                found.append(path)
    return found


def _without_extracts(project: Project, notes: list[str]) -> Project:
    """A wildcard takes the copies of other people's ontologies too. Where a catalog leads to them, they are imports."""
    extracts = {file.path for file in extracts_among(read_sources(project))} if len(project.given) > 1 else set()
    own = tuple(path for path in project.given if path not in extracts)
    if not own or own == project.given:
        return project
    imported = [file.path for file in read_sources(replace(project, given=own)).files if file.imported_as]
    if left_out := [path for path in project.given if any(map(path.samefile, imported))]:
        notes.append(f"the catalog leads to {listed(path.name for path in left_out)}, so `sources` does not list them")
    return replace(project, given=tuple(path for path in project.given if path not in left_out))


def usable_name(name: str) -> str:
    """A guessed name, made fit for every system."""
    return f"ontology-{name[:40].rstrip('.')}" if name_fault(name) else name


def _own_version(ontology: Ontology, notes: list[str]) -> tuple[str, str | None]:
    """The version and the pattern of its IRI. Without a pattern, the header's version IRI stays as it is."""
    version, stated = ontology.version, ontology.graph.linked(ontology.iri, OWL.versionIRI)
    if not versions.is_safe(version) or not re.search(r"\d", version):
        notes.append(f"the sources state no version number, so {PROJECT_FILE} begins at {FIRST_VERSION}")
        blank = next((_PLACEHOLDER.sub("{version}", each) for each in stated if _PLACEHOLDER.search(each)), None)
        return FIRST_VERSION, blank or usual_pattern(ontology.iri)
    if not versions.is_releasable(version):
        notes.append(f"the version {version} can be built, but `release` takes a number like 2.1.0 or a date")
    if not stated:
        return version, usual_pattern(ontology.iri)
    if (pattern := _pattern_of(stated[0], version)) is None:
        notes.append(f"{stated[0]} does not show the version {version}; set version-iri before the next release")
    return version, pattern


def _pattern_of(version_iri: str, version: str) -> str | None:
    host = re.match(r"(?:[^/]*//[^/]*)?", version_iri)
    start = host.end() if host else 0
    for slot, spelling in version_spellings(version).items():
        alone = re.compile(rf"(?<!\d)(?<!\d[.-]){re.escape(spelling)}(?![.-]?\d)")
        # A version like 3 may stand elsewhere in the IRI by chance, and one like 2025-03-01 does not.
        if found := list(alone.finditer(version_iri, start)):
            start = found[-1 if spelling.isdigit() and len(spelling) < 4 else 0].start()
            return version_iri[:start] + alone.sub(slot, version_iri[start:])
    return None


def usual_pattern(iri: str) -> str:
    stem = iri.partition("#")[0]
    return stem.rstrip("/") + "/{version}/" if "//" in stem else stem.rstrip(":") + ":{version}"
