"""Stamp and write: the machine-readable files of a build or a release."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ontopress.checks.release_rules import REMOVED_WITHOUT_DEPRECATION
from ontopress.model.findings import Finding, Report
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.archived_project import basis, site_inputs
from ontopress.pipeline.building.examine import Examination
from ontopress.pipeline.building.product_files import (
    Written,
    full_files,
    makers_beside,
    product_makers,
    write_files,
    write_made,
)
from ontopress.pipeline.building.provenance import described
from ontopress.profiles.tables import table_files
from ontopress.release.archive import manifest
from ontopress.release.archive.releases import ArchivedRelease
from ontopress.release.archive.site_inputs import RECORD, make_record
from ontopress.release.editions import Stamped, stamp_build


@dataclass(frozen=True)
class Release:
    """`ontology` is stamped. `files` has each file's size by name, the manifest and the checksums included.

    `archived` is set if this very edition is in the archive.
    """

    ontology: Ontology
    edition: Edition
    changelog: Sequence[ChangelogEntry]
    files: Mapping[str, int]
    archived: ArchivedRelease | None = None


def stamped_build(examination: Examination) -> Stamped:
    project, ontology = examination.project, examination.ontology
    return stamp_build(project, ontology, basis(project, ontology))


def assemble(examination: Examination, folder: Path, remake: bool = False) -> Release:
    """Writes what `build` offers beside the site. `remake` takes no product from the archive."""
    stamped = stamped_build(examination)
    archived = stamped.archived
    # Copied, so that neither a renamed prefix nor a newer ontopress gives a version IRI other bytes.
    copied = write_files(archived.products, folder) if archived and not remake else {}
    makers = (
        makers_beside(archived, examination, stamped) if archived and copied else product_makers(examination, stamped)
    )
    written = copied | write_made([*makers, partial(full_files, examination, stamped)], folder, leaving=copied)
    overrides = archived.manifest.overrides if archived else ()
    return with_manifest(described(examination, stamped, overrides), stamped, written, folder)


def assemble_release(
    examination: Examination, stamped: Stamped, overrides: tuple[manifest.Override, ...], folder: Path
) -> Release:
    """Writes what `release` archives."""
    written = write_files(site_input_files(examination, stamped), folder)
    written |= write_made(product_makers(examination, stamped), folder)
    return with_manifest(described(examination, stamped, overrides), stamped, written, folder)


def site_input_files(examination: Examination, stamped: Stamped, with_tables: bool = True) -> dict[str, bytes]:
    project, ontology = examination.project, examination.ontology
    tables = table_files(project) if with_tables else []
    settings, copies = site_inputs(project, ontology, tables)
    record = make_record(
        project,
        ontology,
        stamped.entry,
        known_issues=known_issues(examination.report),
        change_notes=stamped.change_notes,
        settings=settings,
        basis=basis(project, ontology),
    )
    return copies | {RECORD: manifest.encode(record)}


def known_issues(report: Report) -> tuple[Finding, ...]:
    """A removal that was allowed is news for the changelog, and no fault of the ontology as it stands."""
    return tuple(each for each in report.findings if each.waived and each.rule != REMOVED_WITHOUT_DEPRECATION)


def with_manifest(
    description: manifest.Manifest, stamped: Stamped, written: dict[str, Written], folder: Path
) -> Release:
    checksums = {name: each.sha256 for name, each in written.items()}
    everything = written | write_files(manifest.manifest_files(description, checksums), folder)
    sizes = {name: each.size for name, each in everything.items()}
    return Release(stamped.ontology, stamped.edition, stamped.changelog, sizes, stamped.archived)
