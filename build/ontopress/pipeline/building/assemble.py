"""Stamp and write: the machine-readable files of a build or a release, and what its manifest says of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ontopress.cache import checksum
from ontopress.formats.decoding import read_bytes
from ontopress.model.findings import Severity
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.examine import Examination
from ontopress.pipeline.building.product_files import (
    WrittenFile,
    full_files,
    has_reasoned_file,
    makers_beside,
    product_makers,
    write_files,
    write_made,
)
from ontopress.pipeline.building.site_content import basis, portable_path, site_input_files
from ontopress.profiles.tables import table_files
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.release.archive import manifest
from ontopress.release.archive.releases import ArchivedRelease, unvouched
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


def with_manifest(
    description: manifest.Manifest, stamped: Stamped, written: dict[str, WrittenFile], folder: Path
) -> Release:
    checksums = {name: each.sha256 for name, each in written.items()}
    everything = written | write_files(manifest.manifest_files(description, checksums), folder)
    sizes = {name: each.size for name, each in everything.items()}
    return Release(stamped.ontology, stamped.edition, stamped.changelog, sizes, stamped.archived)


def described(
    examination: Examination, stamped: Stamped, overrides: tuple[manifest.Override, ...] = (), adopted: str = ""
) -> manifest.Manifest:
    """The manifest without its list of files. `adopted` is the file of a release that was published elsewhere."""
    ontology, report, earlier = stamped.ontology, examination.report, stamped.earlier
    counts = {f"{severity}s": report.count(severity) for severity in Severity}
    prior = earlier[-1] if earlier and earlier[-1].version == stamped.edition.prior_version else None
    return manifest.Manifest(
        name=ontology.name,
        ontology=ontology.iri,
        **stamped.edition._asdict(),
        prior_manifest=prior.manifest_checksum if prior else "",
        earlier_manifests={each.version: each.manifest_checksum for each in unvouched(earlier) if each is not prior},
        adopted=adopted,
        inputs=_inputs(examination, [] if adopted else table_files(examination.project)),
        engines=tuple(manifest.EngineUsed(*each) for each in examination.verdict.engines),
        not_reasoned="" if has_reasoned_file(examination) else examination.verdict.why_no_hierarchy,
        checked=report.checked,
        skipped=tuple(manifest.SkippedRule(rule, each.reason) for each in report.skipped for rule in each.rules),
        findings=counts | {"waived": sum(finding.waived for finding in report.findings)},
        overrides=overrides,
    )


def _inputs(examination: Examination, tables: list[Path]) -> manifest.Inputs:
    project, ontology = examination.project, examination.ontology
    return manifest.Inputs(
        tuple(manifest.InputFile(*source) for source in ontology.sources),
        tuple(manifest.InputFile(project.relative(path), checksum(read_bytes(path))) for path in tables),
        tuple(_pin(project, pin) for pin in project.settings.upstream),
        tuple(manifest.MergedImport(**each._asdict()) for each in ontology.imports),
    )


def _pin(project: Project, pin: UpstreamSettings) -> manifest.UpstreamPin:
    files = (
        manifest.UpstreamFile(file.url, file.sha256.lower(), portable_path(project, file.path)) for file in pin.files
    )
    return manifest.UpstreamPin(pin.name, pin.version, tuple(files), pin.credit)
