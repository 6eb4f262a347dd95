"""Archives releases that were published before ontopress: reads each file, checks it, and keeps its bytes."""

import contextlib
import datetime
import re
import shutil
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox
from msgspec import structs

from ontopress.checks.runner import rules_for
from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_bytes
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import same_graph
from ontopress.formats.graph.document import triples_of
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.writing import serialize
from ontopress.model.findings import Finding, Report
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Judged
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.assemble import described, with_manifest
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.product_files import SYNTAXES, write_files
from ontopress.pipeline.building.site_content import site_input_files, try_site
from ontopress.pipeline.releasing.diff import changes_since
from ontopress.pipeline.releasing.editions import Stamped
from ontopress.project.merge import load
from ontopress.project.project import CATALOG_FILE, Project
from ontopress.project.settings import TranslateSettings
from ontopress.project.sources import read_source
from ontopress.releases import versions
from ontopress.releases.archive.manifest import encode
from ontopress.releases.archive.releases import (
    VERSION_FORMS,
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
from ontopress.releases.stamp import DATES, stated_edition, version_folders, version_iri
from ontopress.saving.files import locked

# N-Triples is Turtle too, so it is tried only for a file that is named so.
_PLAIN_SYNTAXES = {"ttl": ox.RdfFormat.TURTLE, "rdf": ox.RdfFormat.RDF_XML, "jsonld": ox.RdfFormat.JSON_LD}
# As ISO 8601 writes a day, and as the OBO format does.
_DAYS = (r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)", r"(?P<day>\d\d):(?P<month>\d\d):(?P<year>\d{4})")
FINDINGS = "findings.json"
# These judge today's archive, element tables and waivers.
_OF_TODAY = frozenset(rule.id for rule in rules_for(Judged.PROJECT, Judged.WAIVERS))


@dataclass(frozen=True)
class PublishedFile:
    """`graph` is what the file states, and no more. `project` has the file in place of its sources."""

    path: Path
    content: bytes
    archived_name: str
    graph: Graph
    project: Project
    ontology: Ontology
    edition: Edition

    @property
    def version(self) -> str:
        return self.edition.version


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
        published = [_read_published(project, current, file, version, date) for file in dict.fromkeys(files)]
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
    examination = _examined(file, archived)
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
        FINDINGS: _findings_file(project, examination.report),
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


def _read_published(
    project: Project, current: Ontology, path: Path, version: str | None, date: datetime.date | None
) -> PublishedFile:
    """`current` is the ontology as the project's sources have it."""
    content, as_then = read_bytes(path), _with_file(project, current, path, current.namespaces)
    ontology = load(as_then)
    if not ontology.terms:
        as_then = _with_file(project, current, path, ())
        ontology = load(as_then)
        _refuse_stranger(ontology, current, path)
    stated = stated_edition(ontology)
    version = _version(version or stated.version, path)
    day = date.isoformat() if date else _stated_day(ontology) or versions.day_of(version)
    if not day:
        raise OntopressError("the header gives no date of issue", Place.of(path), "give it with --date YYYY-MM-DD")
    graph = read_source(as_then, path).graph
    name = _archived_name(current.name, path, content, graph)
    edition = stated._replace(version=version, date=day)
    return PublishedFile(path, content, name, graph, _for_its_site(as_then, ontology), ontology, edition)


def _with_file(project: Project, current: Ontology, path: Path, namespaces: tuple[str, ...]) -> Project:
    """The file keeps its own ontology IRI, and its imports stay imports. Today's translation does not fit it."""
    settings = project.settings
    ontology = structs.replace(
        settings.ontology, name=current.name, iri=None, namespaces=namespaces, languages=current.languages
    )
    prefixes = {**current.prefixes.used_by(current.graph.iris), **settings.prefixes}
    settings = structs.replace(settings, ontology=ontology, prefixes=prefixes, translate=TranslateSettings())
    return replace(project, settings=settings, given=(path.absolute(),), reads_catalogs=False)


def _for_its_site(project: Project, ontology: Ontology) -> Project:
    """Today's pages and examples were not written for it, and it may lack some of today's core terms."""
    site = project.settings.site
    core = tuple(name for name in site.core if ontology.prefixes.expand(name) in ontology.terms)
    site = structs.replace(site, core=core, pages=(), examples=())
    return replace(project, settings=structs.replace(project.settings, site=site))


def _refuse_stranger(ontology: Ontology, current: Ontology, path: Path) -> None:
    """An ontology that has moved to another namespace since is known by its IRI, or by the names of its terms."""
    names, today = ({local_name(iri) for iri in each.terms} for each in (ontology, current))
    if ontology.iri != current.iri and len(names & today) * 2 <= len(names):
        raise OntopressError(
            f"this is no release of {current.name}: it is <{ontology.iri}>, and has none of the project's terms",
            Place.of(path),
            "check that this is the right file; another vocabulary is pinned with `ontopress pin`",
        )


def _version(text: str, path: Path) -> str:
    if versions.is_releasable(version := versions.plain(text)):
        return version
    cause = f'"{text}" is not a version that can be archived' if text else "the header gives no version"
    raise OntopressError(cause, Place.of(path), f"give one with --version: {VERSION_FORMS}")


def _stated_day(ontology: Ontology) -> str:
    for predicate in DATES:
        days = []
        for text in ontology.graph.literals(ontology.iri, predicate):
            for match in filter(None, (re.match(pattern, text.text.strip()) for pattern in _DAYS)):
                with contextlib.suppress(ValueError):
                    days.append(datetime.date(**{part: int(each) for part, each in match.groupdict().items()}))
        if days:
            return max(days).isoformat()
    return ""


def _archived_name(name: str, path: Path, content: bytes, graph: Graph) -> str:
    """The file answers for its own syntax if a strict parser, with no base and no other file, reads it as we do."""
    syntaxes = {"nt": ox.RdfFormat.N_TRIPLES} if path.suffix.lower() == ".nt" else _PLAIN_SYNTAXES
    for ending, syntax in syntaxes.items():
        with contextlib.suppress(SyntaxError, ValueError, OntopressError):
            if same_graph(Graph(triples_of(ox.parse(content, syntax))), graph):
                return f"{name}.{ending}"
    endings = "".join(path.suffixes[-2:] if path.suffix.lower() == ".gz" else path.suffixes[-1:])
    return f"{name}-original{re.sub(r'[^a-z0-9.]', '', endings.lower())}"


def _examined(file: PublishedFile, archived: Path) -> Examination:
    """The file is named by its place in the archive, and not by where it lay on this machine."""
    examination = examine(file.project)
    was, now = Place.of(file.path.absolute()).file, Place.of(archived).file
    inner = file.project.relative(archived)

    def moved(place: Place | None) -> Place | None:
        return place._replace(file=now) if place and place.file == was else place

    def told_anew(finding: Finding) -> Finding:
        details = tuple(
            each._replace(text=each.text.replace(was, inner), place=moved(each.place)) for each in finding.details
        )
        message, mend = finding.message.replace(was, inner), finding.mend.replace(was, inner)
        return replace(finding, message=message, mend=mend, place=moved(finding.place), details=details)

    report, ontology = examination.report, examination.ontology
    skipped = (each._replace(rules=tuple(r for r in each.rules if r not in _OF_TODAY)) for each in report.skipped)
    report = replace(
        report,
        findings=tuple(told_anew(each) for each in report.findings if each.rule not in _OF_TODAY),
        skipped=tuple(each for each in skipped if each.rules),
        checked=tuple(rule for rule in report.checked if rule not in _OF_TODAY),
    )
    sources = tuple(each._replace(path=inner) for each in ontology.sources)
    modules = tuple(
        each._replace(name=ontology.name, title=ontology.name if each.title in file.path.name else each.title)
        for each in ontology.modules
    )
    warnings = tuple((rule, each._replace(cause=each.cause.replace(was, inner))) for rule, each in ontology.warnings)
    ontology = replace(ontology, sources=sources, modules=modules, warnings=warnings)
    return replace(examination, report=report, ontology=ontology)


def _findings_file(project: Project, report: Report) -> bytes:
    findings = [
        {
            "rule": each.rule,
            "severity": each.severity,
            "term": each.term,
            "message": each.message,
            "file": project.relative(each.place.file) if each.place else None,
            "line": each.place.line if each.place else None,
            "waived": each.waived,
        }
        for each in report.findings
    ]
    return encode({"findings": findings})
