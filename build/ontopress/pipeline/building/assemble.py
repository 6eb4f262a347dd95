"""Stamp and write: the machine-readable files of a build or a release, in memory."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ontopress.cache import checksum
from ontopress.checks.release_rules import REMOVED_WITHOUT_DEPRECATION
from ontopress.cores import side_by_side
from ontopress.formats.decoding import read_bytes
from ontopress.formats.writing import serialize
from ontopress.model.findings import Finding, Report, Severity
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.archived_project import basis, element_tables, site_inputs
from ontopress.pipeline.building.examine import Examination
from ontopress.profiles.shapes import shapes_file
from ontopress.release.archive import manifest
from ontopress.release.archive.site_inputs import RECORD, make_record
from ontopress.release.changelog import changelog_file
from ontopress.release.editions import Stamped, stamp_build
from ontopress.release.products import products

_Writing = Callable[[], dict[str, bytes]]


@dataclass(frozen=True)
class Release:
    """`ontology` is stamped. `files` has each file's content by name, the manifest and the checksums included."""

    ontology: Ontology
    edition: Edition
    changelog: Sequence[ChangelogEntry]
    files: dict[str, bytes]


def assemble(examination: Examination) -> Release:
    """What `build` writes."""
    project, ontology = examination.project, examination.ontology
    tables = element_tables(project, ontology)
    stamped = stamp_build(project, ontology, basis(project, ontology, tables))
    # Copied, so that neither a renamed prefix nor a newer ontopress gives a version IRI other bytes.
    copied = stamped.archived.products if stamped.archived else {}
    files = copied | _made([*([] if copied else _products(examination, stamped)), lambda: _full(examination, stamped)])
    overrides = stamped.archived.manifest.overrides if stamped.archived else ()
    return _with_manifest(examination, stamped, tables, overrides, files)


def assemble_release(examination: Examination, stamped: Stamped, overrides: tuple[manifest.Override, ...]) -> Release:
    """What `release` archives."""
    project, ontology = examination.project, examination.ontology
    tables = element_tables(project, ontology)
    settings, copies = site_inputs(project, tables)
    record = make_record(
        project,
        ontology,
        stamped.entry,
        known_issues=known_issues(examination.report),
        change_notes=stamped.change_notes,
        settings=settings,
        basis=basis(project, ontology, tables),
    )
    files = _made(_products(examination, stamped)) | copies | {RECORD: manifest.encode(record)}
    return _with_manifest(examination, stamped, tables, overrides, files)


def known_issues(report: Report) -> tuple[Finding, ...]:
    """A removal that was allowed is news for the changelog, and no fault of the ontology as it stands."""
    return tuple(each for each in report.findings if each.waived and each.rule != REMOVED_WITHOUT_DEPRECATION)


def _products(examination: Examination, stamped: Stamped) -> list[_Writing]:
    """In an order that gives two cores even shares."""
    project, ontology = examination.project, stamped.ontology
    name, prefixes, inferred = ontology.name, ontology.prefixes, examination.verdict.inferred
    return [
        lambda: serialize(ontology.graph, prefixes, [f"{name}.{ending}" for ending in ("ttl", "rdf", "jsonld", "nt")]),
        lambda: serialize(ontology.graph | inferred, prefixes, [f"{name}-reasoned.ttl", f"{name}-reasoned.rdf"]),
        lambda: products(project, ontology, stamped.edition) | changelog_file(ontology, stamped.changelog),
        lambda: shapes_file(project, ontology),
    ]


def _full(examination: Examination, stamped: Stamped) -> dict[str, bytes]:
    ontology, full = stamped.ontology, examination.full
    names = [f"{ontology.name}-full.ttl", f"{ontology.name}-full.rdf"]
    return {} if full is None else serialize(ontology.graph | full, ontology.prefixes, names)


def _made(writings: Sequence[_Writing]) -> dict[str, bytes]:
    return {name: content for files in side_by_side(writings) for name, content in files.items()}


def _with_manifest(
    examination: Examination,
    stamped: Stamped,
    tables: list[Path],
    overrides: tuple[manifest.Override, ...],
    files: dict[str, bytes],
) -> Release:
    ontology, report = stamped.ontology, examination.report
    counts = {f"{severity}s": report.count(severity) for severity in Severity}
    described = manifest.Manifest(
        name=ontology.name,
        ontology=ontology.iri,
        **stamped.edition._asdict(),
        prior_manifest=stamped.earlier[-1].manifest_checksum if stamped.earlier else "",
        inputs=_inputs(examination, tables),
        checked=report.checked,
        skipped=tuple(manifest.SkippedRule(rule, each.reason) for each in report.skipped for rule in each.rules),
        findings=counts | {"waived": sum(finding.waived for finding in report.findings)},
        overrides=overrides,
    )
    return Release(ontology, stamped.edition, stamped.changelog, files | manifest.manifest_files(described, files))


def _inputs(examination: Examination, tables: list[Path]) -> manifest.Inputs:
    project = examination.project
    return manifest.Inputs(
        tuple(manifest.InputFile(*source) for source in examination.ontology.sources),
        tuple(manifest.InputFile(project.relative(path), checksum(read_bytes(path))) for path in tables),
        tuple(
            manifest.UpstreamPin(
                pin.name, pin.version, tuple(manifest.UpstreamFile(file.url, file.sha256.lower()) for file in pin.files)
            )
            for pin in project.settings.upstream
        ),
    )
