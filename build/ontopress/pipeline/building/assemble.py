"""Stamp and write: the files of a build or a release, their manifest, and how remade ones differ from the archived."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ontopress.cache import checksum
from ontopress.formats.decoding import read_bytes
from ontopress.formats.graph import Graph, Triple
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.reading import ONTOLOGY_ENDINGS, read_file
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
from ontopress.pipeline.building.site_content import archived_tables, portable_path, site_input_files
from ontopress.pipeline.releasing.editions import Stamped, stamp_build
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.releases.archive import manifest
from ontopress.releases.archive.manifest import CHECKSUMS, MANIFEST
from ontopress.releases.archive.releases import ArchivedRelease, unvouched


@dataclass(frozen=True)
class Release:
    """`ontology` is stamped. `files` has each file's size by name, the manifest and the checksums included.

    `archived` is set if this very edition is in the archive. `notes` say, by file, what its syntax could not hold.
    """

    ontology: Ontology
    edition: Edition
    changelog: Sequence[ChangelogEntry]
    files: Mapping[str, int]
    archived: ArchivedRelease | None = None
    notes: Mapping[str, Sequence[str]] = field(default_factory=dict)


def stamped_build(examination: Examination) -> Stamped:
    return stamp_build(examination.project, examination.ontology)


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
    notes = {name: each.notes for name, each in written.items() if each.notes}
    return Release(stamped.ontology, stamped.edition, stamped.changelog, sizes, stamped.archived, notes)


def described(
    examination: Examination, stamped: Stamped, overrides: tuple[manifest.Override, ...] = (), adopted: str = ""
) -> manifest.Manifest:
    """The manifest without its list of files. `adopted` is the file of a release that was published elsewhere."""
    ontology, report, earlier = stamped.ontology, examination.report, stamped.earlier
    counts = {f"{severity}s": report.count(severity) for severity in Severity}
    prior = next((each for each in earlier if each.version == stamped.edition.prior_version), None)
    return manifest.Manifest(
        name=ontology.name,
        ontology=ontology.iri,
        **stamped.edition._asdict(),
        prior_manifest=prior.manifest_checksum if prior else "",
        earlier_manifests={each.version: each.manifest_checksum for each in unvouched(earlier) if each is not prior},
        adopted=adopted,
        inputs=_inputs(examination, [] if adopted else archived_tables(examination.project)),
        engines=tuple(manifest.EngineUsed(*each) for each in examination.verdict.engines),
        not_reasoned="" if has_reasoned_file(examination) else examination.verdict.why_no_hierarchy,
        checked=report.checked,
        skipped=tuple(manifest.SkippedRule(rule, each.reason) for each in report.skipped for rule in each.rules),
        findings=counts | {"waived": report.count_waived()},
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


class Difference(NamedTuple):
    """`gained` and `lost` are triples."""

    name: str
    how: str
    gained: tuple[Triple, ...] = ()
    lost: tuple[Triple, ...] = ()
    is_error: bool = False


class Remade(NamedTuple):
    """`same` are the products that came out byte for byte as archived."""

    version: str
    same: tuple[str, ...]
    differences: tuple[Difference, ...]

    @property
    def fails(self) -> bool:
        return any(each.is_error for each in self.differences)


def compare_products(archived: ArchivedRelease, folder: Path, made: Collection[str]) -> Remade:
    kept = archived.products
    names = sorted({*made, *kept} - {MANIFEST, CHECKSUMS})
    same = [name for name in names if name in made and name in kept and kept[name] == (folder / name).read_bytes()]
    differences = [each for name in names if name not in same for each in _difference(archived, folder, name, made)]
    return Remade(archived.version, tuple(same), tuple(differences))


def _difference(archived: ArchivedRelease, folder: Path, name: str, made: Collection[str]) -> Iterator[Difference]:
    stem = archived.manifest.name
    is_ontology = name.removeprefix("obo/").startswith((f"{stem}.", f"{stem}-"))
    # A .json product is in OBO Graphs, which is written but not read, and an .xml one is a table or a catalog.
    is_graph = is_ontology and name.endswith(ONTOLOGY_ENDINGS) and not name.endswith((".json", ".xml"))
    if name not in archived.manifest.files:
        # NAME-full is never archived.
        if not name.startswith(f"{stem}-full."):
            yield Difference(name, "new; the archive does not have it")
    elif name not in made:
        if not archived.manifest.adopted:
            yield Difference(name, "archived, but no longer made", is_error=is_graph)
    elif is_graph:
        yield _of_triples(name, archived.graph(name), canonical(read_file(folder / name).graph))
    else:
        yield Difference(name, _of_lines(archived.content(name), (folder / name).read_bytes()))


def _of_triples(name: str, was: Graph, now: Graph) -> Difference:
    gained, lost = (tuple(one.without(other.places)) for one, other in ((now, was), (was, now)))
    if not gained and not lost:
        return Difference(name, "the same triples, written otherwise")
    return Difference(name, f"other triples: {len(gained):,} added, {len(lost):,} removed", gained, lost, True)


def _of_lines(was: bytes, now: bytes) -> str:
    before, after = was.splitlines(), now.splitlines()
    pairs = enumerate(zip(before, after, strict=False), 1)
    first = next((number for number, (one, other) in pairs if one != other), min(len(before), len(after)) + 1)
    added, removed = (Counter(after) - Counter(before)).total(), (Counter(before) - Counter(after)).total()
    return f"other text from line {first:,}: {added:,} lines added, {removed:,} removed"
