"""What the manifest says of a build: what it was made from, whose work is in it, and what was checked."""

from pathlib import Path

from ontopress.cache import checksum
from ontopress.formats.decoding import read_bytes
from ontopress.model.findings import Severity
from ontopress.pipeline.building.archived_project import portable_path
from ontopress.pipeline.building.examine import Examination
from ontopress.pipeline.building.product_files import has_reasoned_file
from ontopress.profiles.tables import table_files
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.release.archive import manifest
from ontopress.release.archive.releases import unvouched
from ontopress.release.editions import Stamped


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
        engines=tuple(manifest.Engine(*each) for each in examination.verdict.engines),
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
