"""Archives releases that were published before ontopress."""

import datetime
import shutil
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.formats.writing import serialize
from ontopress.model.findings import Report
from ontopress.model.history import ChangelogEntry
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.assemble import described, with_manifest
from ontopress.pipeline.building.product_files import SYNTAXES, write_files
from ontopress.pipeline.building.site_content import site_input_files, try_site
from ontopress.pipeline.releasing.diff import changes_since
from ontopress.pipeline.releasing.editions import Stamped
from ontopress.pipeline.releasing.published_file import FINDINGS, PublishedFile, examined, findings_file, read_published
from ontopress.project.merge import load
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.releases import versions
from ontopress.releases.archive.releases import (
    ArchivedRelease,
    archive_folder,
    archived_releases,
    in_order,
    refuse_altered,
    refuse_taken,
    store,
)
from ontopress.releases.changelog import changelog_entry, changelog_file, maintainer_notes
from ontopress.releases.products import import_catalog
from ontopress.releases.stamp import version_folders, version_iri
from ontopress.saving.files import locked


class Adopted(NamedTuple):
    """`kept_as` is the published file in the archive. The entry's `since` is the release before it there."""

    file: Path
    kept_as: Path
    entry: ChangelogEntry
    report: Report


def adopt(
    project: Project,
    files: Sequence[Path],
    *,
    version: str | None = None,
    date: datetime.date | None = None,
    progress: Progress = silent,
) -> list[Adopted]:
    """The oldest first. All the files are archived, or none."""
    if len(files) > 1 and (version or date):
        raise OntopressError("--version and --date hold for one file", mend="adopt that file in a run of its own")
    with locked(project.root), tempfile.TemporaryDirectory() as scratch:
        releases = archived_releases(project)
        refuse_altered(releases)
        current = load(project)
        published = [read_published(project, current, file, version, date) for file in dict.fromkeys(files)]
        published.sort(key=lambda each: (versions.is_on_calendar(each.version), versions.order(each.version)))
        if len({versions.is_on_calendar(each.version) for each in published}) > 1:
            published.sort(key=lambda each: each.edition.date)
        _refuse_twins(published)
        for each in published:
            refuse_taken(project, each.version, releases, "leave this file out, or name its version with --version")
        adopted, drafts = [], []
        for each in published:
            progress(f"Checking and archiving {each.version}")
            drafts.append(ArchivedRelease(Path(scratch, each.version)))
            adopted.append(_draft(project, each, releases, drafts[-1].folder))
            releases = in_order([*releases, drafts[-1]])
            try_site(drafts[-1], [drafts[-1].entry], project)
        version_folders([each.manifest.edition for each in releases], project, current.iri)
        _store_all(project, drafts)
        return adopted


def _refuse_twins(published: Sequence[PublishedFile]) -> None:
    for one, other in pairwise(published):
        if versions.order(one.version) == versions.order(other.version):
            raise OntopressError(
                f"this is the version {other.version}, and so is {Place.of(one.path)}",
                Place.of(other.path),
                "give one file for each release; its other syntaxes are made from it",
            )


def _draft(project: Project, file: PublishedFile, releases: Sequence[ArchivedRelease], folder: Path) -> Adopted:
    earlier, edition = _earlier(file, releases), file.edition
    if not edition.version_iri or edition.version_iri in {each.manifest.version_iri for each in releases}:
        edition = edition._replace(version_iri=version_iri(project, file.ontology, edition.version))
    if earlier and edition.prior_iri in ("", earlier[-1].manifest.version_iri):
        edition = edition._replace(prior_version=earlier[-1].version, prior_iri=earlier[-1].manifest.version_iri)
    archived = archive_folder(project) / edition.version / file.archived_name
    examination = examined(file, archived)
    ontology = examination.ontology
    diff = changes_since(file.project, ontology, earlier[-1].reopened()) if earlier else None
    notes = maintainer_notes(project, ontology, edition.version)
    stamped = Stamped(
        project, ontology, changelog_entry(edition, notes, diff, earlier[-1].version if earlier else ""), earlier
    )
    others = [name for ending in SYNTAXES if (name := f"{ontology.name}.{ending}") != file.archived_name]
    files = {
        file.archived_name: file.content,
        **serialize(file.graph, ontology.prefixes, others),
        CATALOG_FILE: import_catalog(ontology, edition, project.settings.release.url).encode(),
        FINDINGS: findings_file(project, examination.report),
        **changelog_file(ontology, stamped.changelog),
        **site_input_files(examination, stamped, with_tables=False),
    }
    with_manifest(
        described(examination, stamped, adopted=file.archived_name), stamped, write_files(files, folder), folder
    )
    return Adopted(file.path, archived, stamped.entry, examination.report)


def _earlier(file: PublishedFile, releases: Sequence[ArchivedRelease]) -> list[ArchivedRelease]:
    """The releases that it comes after. One above those that ontopress made would get round their checks."""

    def is_earlier(release: ArchivedRelease) -> bool:
        if versions.is_on_calendar(release.version) == versions.is_on_calendar(file.version):
            return versions.order(release.version) < versions.order(file.version)
        return release.manifest.date < file.edition.date

    made_here = [each for each in releases if not each.manifest.adopted]
    if made_here and is_earlier(made_here[-1]):
        raise OntopressError(
            f"{file.version} is later than {made_here[-1].version}, which ontopress released",
            Place.of(file.path),
            f"put its changes in the sources, and run `ontopress release {file.version}`",
        )
    return list(filter(is_earlier, releases))


def _store_all(project: Project, drafts: Sequence[ArchivedRelease]) -> None:
    """The oldest first, so that a run that is killed leaves no release without those that it vouches for."""
    with ExitStack() as undo:
        for draft in drafts:
            store(folder := archive_folder(project) / draft.version, draft.files)
            undo.callback(shutil.rmtree, folder, ignore_errors=True)
        undo.pop_all()
