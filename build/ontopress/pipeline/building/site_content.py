"""What a site shows: from the sources, on its way into the archive, and back from there."""

import json
import re
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import msgspec

from ontopress.checks.release_rules import REMOVED_WITHOUT_DEPRECATION
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_bytes
from ontopress.formats.graph import Blank, Graph
from ontopress.formats.sheets.table import formula_safe, open_table, write_delimited
from ontopress.model.findings import Finding, Report
from ontopress.model.history import ChangelogEntry
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.examine import Examination
from ontopress.pipeline.releasing.editions import Stamped, basis, translation_digest
from ontopress.profiles.crosswalk import CROSSWALK_FOLDER, crosswalk_files
from ontopress.profiles.tables import FOLDER, introduction_files, table_files
from ontopress.project.project import Project
from ontopress.releases.archive.manifest import INNER_PATH, encode
from ontopress.releases.archive.releases import ArchivedRelease
from ontopress.releases.archive.site_inputs import (
    RECORD,
    SITE_INPUTS,
    ArchivedChanges,
    ArchivedIssue,
    ArchivedModule,
    ReleaseRecord,
)
from ontopress.site.content import SiteContent
from ontopress.site.project_files import header_pictures, linked_files
from ontopress.site.render import render_site
from ontopress.upstream.vocabularies import cached_upstream

if TYPE_CHECKING:
    from ontopress.pipeline.building.assemble import Release

# The checks and the waivers have done their work by then.
_KEPT_TABLES = ("format", "ontology", "prefixes", "release", "mappings", "upstream", "columns", "site", "translate")
_TABLE_KEYS = ("element", "propertyid", "prefix", "property")
_TABLE_FOLDERS = (f"{SITE_INPUTS}/{FOLDER}/", f"{SITE_INPUTS}/{CROSSWALK_FOLDER}/")


def document(examination: Examination, release: "Release", folder: Path) -> None:
    render_site(built_content(examination, release), folder)


def built_content(examination: Examination, release: "Release") -> SiteContent:
    return SiteContent(
        examination.project,
        release.ontology,
        release.edition,
        inferred=examination.verdict.inferred,
        upstream=examination.upstream,
        known_issues=known_issues(examination.report),
        downloads=_downloads(release.files),
        changelog=release.changelog,
        tables=examination.tables,
    )


def archived_content(release: ArchivedRelease, changelog: Sequence[ChangelogEntry], today: Project) -> SiteContent:
    """Other people's vocabularies are not archived. Their labels show if the files that the release pinned are
    in the cache, or still in the project as it is `today`."""
    project, ontology = release.project, release.ontology
    # The waivers of the day of an adoption were not written for that release.
    issues = () if release.manifest.adopted else release.record.known_issues
    return SiteContent(
        project,
        ontology,
        release.manifest.edition,
        inferred=_inferred(release),
        upstream=cached_upstream(replace(project, root=today.root), ontology.prefixes),
        known_issues=tuple(each.finding(project.root) for each in issues),
        downloads=_downloads({name: (release.folder / name).stat().st_size for name in release.files}),
        changelog=changelog,
    )


def try_site(draft: ArchivedRelease, changelog: Sequence[ChangelogEntry], today: Project) -> None:
    """An archived release cannot be mended, so one whose pages fail would stop `publish` for good."""
    with tempfile.TemporaryDirectory() as folder:
        render_site(archived_content(draft.reopened(), changelog, today), Path(folder))


def known_issues(report: Report) -> tuple[Finding, ...]:
    """A removal that was allowed is news for the changelog, and no fault of the ontology as it stands."""
    return tuple(each for each in report.findings if each.waived and each.rule != REMOVED_WITHOUT_DEPRECATION)


def _inferred(release: ArchivedRelease) -> Graph:
    """An adopted release has no reasoned file, nor has one that got no verdict."""
    name = f"{release.manifest.name}-reasoned.ttl"
    if name not in release.manifest.files:
        return Graph()
    reasoned = release.graph(name).without(release.ontology.graph.places)
    return Graph(triple for triple in reasoned.places if not any(isinstance(node, Blank) for node in triple))


def _downloads(sizes: Mapping[str, int]) -> dict[str, int]:
    return {name: sizes[name] for name in sorted(sizes) if not name.startswith(f"{SITE_INPUTS}/")}


def site_input_files(examination: Examination, stamped: Stamped, with_tables: bool = True) -> dict[str, bytes]:
    """What a release keeps so that its site can be made again, by the names in the archive."""
    project, ontology = examination.project, examination.ontology
    settings, copies = _site_inputs(project, ontology, archived_tables(project) if with_tables else [])
    record = ReleaseRecord(
        basis=basis(project, ontology),
        settings=settings,
        namespaces=ontology.namespaces,
        languages=ontology.languages,
        prefixes=tuple(ontology.prefixes.namespaces.items()),
        mapping_predicates=dict(ontology.mapping_predicates),
        modules=tuple(ArchivedModule(*each) for each in ontology.modules),
        terms_in_use=tuple(iri for iri, term in ontology.terms.items() if not term.deprecated),
        known_issues=tuple(ArchivedIssue.of(each, project) for each in known_issues(examination.report)),
        changes=ArchivedChanges.of(stamped.entry),
        change_notes=dict(stamped.change_notes),
        foreign_terms=tuple(sorted(ontology.foreign_terms)),
        translation=translation_digest(project),
        mapping_sets=ontology.mapping_sets,
        reading_warnings=tuple((rule, problem.cause) for rule, problem in ontology.warnings),
    )
    return copies | {RECORD: encode(record)}


def _site_inputs(project: Project, ontology: Ontology, tables: list[Path]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The settings, with paths that lead to the copies, and the copies by their names in the archive."""
    site = project.settings.site
    pages = project.files(site.pages, "site", "pages", only=(".md",))
    logo = project.files([site.logo], "site", "logo")[:1] if site.logo else []
    linked = [file for page in pages for file in linked_files(project, page)]
    introductions = [file for table in tables for file in introduction_files(table)]
    examples = project.files(site.examples, "site", "examples")
    shown = (*tables, *introductions, *pages, *logo, *linked, *examples, *header_pictures(project, ontology).values())
    names = {path: _archived_name(project, path) for path in shown}
    everything = json.loads(msgspec.json.encode(project.settings))
    settings = {key: everything[key] for key in _KEPT_TABLES}
    settings["site"] |= {"pages": [names[page] for page in pages], "logo": names[logo[0]] if logo else None}
    settings["site"]["examples"] = [names[example] for example in examples]
    for file in (file for pin in settings["upstream"] for file in pin["files"]):
        file["path"] = portable_path(project, file["path"])
    # The sources are not archived, and their patterns may name folders of this machine.
    del settings["ontology"]["sources"]
    for columns in settings["columns"].values():
        columns.pop("files", None)
    copies = {f"{SITE_INPUTS}/{name}": read_bytes(path) for path, name in names.items()}
    return settings, copies | guarded_tables(copies)


def archived_tables(project: Project) -> list[Path]:
    return [*table_files(project), *crosswalk_files(project)]


def guarded_tables(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Those archived tables in which a spreadsheet program would run a cell as a formula, with such cells as text."""
    guarded = {}
    for name in files:
        if name.startswith(_TABLE_FOLDERS) and name.lower().endswith((".csv", ".tsv")):
            table = open_table(files[name], Place(name), _TABLE_KEYS)
            if any(cell[1:] and formula_safe(cell) != cell for row in table.rows for cell in row.cells):
                # Empty rows stay, since findings name rows by number.
                cells = {row.number: row.cells for row in table.rows}
                guarded[name] = write_delimited([cells.get(at + 1, ()) for at in range(max(cells))], table.delimiter)
    return guarded


def portable_path(project: Project, path: str) -> str:
    """A path of the project file as it leads from the project's folder, even if it was written in full."""
    return project.relative(project.root / path) if path else ""


def _archived_name(project: Project, path: Path) -> str:
    name = re.sub(r"(?<![^/])\.\.(?=/)", "__", project.relative(path))
    if not re.match(INNER_PATH, name):
        raise OntopressError("a file of this name cannot be archived for every system", Place.of(path), "rename it")
    return name
