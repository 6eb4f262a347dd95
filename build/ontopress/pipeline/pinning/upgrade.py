"""Moves a pin to another version, and says what that does to the project."""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from ontopress.checks.evidence.mentions import Mentions
from ontopress.editing.file_changes import FileChanges
from ontopress.errors import OntopressError, Place
from ontopress.formats.graph import Graph
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.writing import serialize
from ontopress.model.findings import Finding, Skipped
from ontopress.model.ontology import Ontology
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import only_in
from ontopress.pipeline.pinning.new_pins import IncomingFile, PinChanges, extracts, obtain, terms_in_use
from ontopress.profiles.crosswalk import read_crosswalk
from ontopress.profiles.tables import read_tables
from ontopress.project.pins import pin_named
from ontopress.project.project import Project
from ontopress.project.project_file import suggestion
from ontopress.project.settings import UpstreamSettings
from ontopress.project.sources import imports_in
from ontopress.project.xml_catalogs import import_key
from ontopress.releases.diff.compare import Change, compare
from ontopress.releases.versions import Step
from ontopress.upstream.vocabularies import Vocabulary, cached_upstream


@dataclass(frozen=True)
class Upgrade:
    """`removed`, `deprecated` and `changed` have only upstream terms that the project uses; `users` says who does.

    `changed_unused` are the other terms whose meaning changes, which other people's records may use.
    `unmapped` are new terms to which nothing is mapped. `reworded` counts all terms whose wording alone changed.
    `deleted` are the files in imports/ that no pin names any more.
    """

    old: UpstreamSettings
    new: UpstreamSettings
    prefixes: Prefixes
    removed: tuple[str, ...]
    deprecated: Mapping[str, Sequence[str]]
    changed: Mapping[str, Sequence[Change]]
    changed_unused: Mapping[str, Sequence[Change]]
    users: Mapping[str, Sequence[str]]
    unmapped: tuple[str, ...]
    reworded: int
    new_findings: Sequence[Finding]
    gone_findings: Sequence[Finding]
    skipped: Sequence[Skipped]
    changes: FileChanges
    deleted: Sequence[str] = ()


def upgrade(
    project: Project,
    name: str,
    targets: Sequence[str],
    *,
    dry_run: bool = False,
    timeout: float = 30,
    progress: Progress = silent,
) -> Upgrade:
    pending, old = PinChanges(project), _pin_to_move(project, name)
    with tempfile.TemporaryDirectory() as scratch:
        incoming = [obtain(each, Path(scratch), timeout, progress, old.columns is not None) for each in targets]
        before = examine(project, progress)
        new = _entry(old, incoming, project, before)
        if old.extracted_from:
            incoming = [_extract(old, incoming, before, Path(scratch))]
        trial = structs.replace(
            new, files=tuple(structs.replace(each.pinned_file, url="", path=str(each.path)) for each in incoming)
        )
        pins = tuple(trial if pin is old else pin for pin in project.settings.upstream)
        tried = replace(project, settings=structs.replace(project.settings, upstream=pins))
        was = _whole(before.upstream.vocabularies, old, before, project)
        now = _whole(cached_upstream(tried, before.ontology.prefixes).vocabularies, trial, before, project)
        if not any(map(now.owns, now.declared)):
            raise OntopressError(
                f"this has no term in the namespaces of {old.name}",
                Place(targets[0]),
                "check that it is the right file",
            )
        after = examine(tried, progress)
        new = structs.replace(new, files=tuple(pending.place(each, old) for each in incoming))
    pending.record([new])
    found = _effects(old, new, was, now, before, after, pending)
    if not dry_run:
        pending.apply()
    return found


def _pin_to_move(project: Project, name: str) -> UpstreamSettings:
    if pin := pin_named(name, project.settings.upstream):
        return pin
    names = [each.name for each in project.settings.upstream]
    mend = suggestion(name, names) if names else "run `ontopress pin`"
    raise OntopressError(f'no vocabulary is pinned as "{name}"', project.place("upstream"), mend)


def _entry(
    old: UpstreamSettings, incoming: Sequence[IncomingFile], project: Project, before: Examination
) -> UpstreamSettings:
    """The name, credit and namespaces are the maintainer's, and stay. A sheet states no version."""
    first = incoming[0]
    version = "" if first.is_sheet else first.ontology.version
    # What was met by the old address is met by the pin still.
    addresses = {import_key(file.url) for file in old.files}
    graphs = (before.ontology.graph, *(each.graph for each in before.upstream.vocabularies))
    asked = [iri for graph in graphs for iri in imports_in(graph) if import_key(iri) in addresses]
    origin = (first.url or project.relative(first.path)) if old.extracted_from else ""
    return structs.replace(
        old, version=version, imports=tuple(dict.fromkeys((*old.imports, *asked))), extracted_from=origin
    )


def _extract(
    old: UpstreamSettings, incoming: Sequence[IncomingFile], before: Examination, scratch: Path
) -> IncomingFile:
    staying = (each for each in before.upstream.vocabularies if each.pin is not old)
    used = terms_in_use(before.ontology, staying, set(map(import_key, old.imports)))
    graph = Graph.union(extracts([each.ontology for each in incoming], used))
    ((name, content),) = serialize(graph, incoming[0].ontology.prefixes, [Path(old.files[0].path).name]).items()
    (scratch / name).write_bytes(content)
    return IncomingFile("", scratch / name, content)


def _whole(cached: Sequence[Vocabulary], pin: UpstreamSettings, before: Examination, project: Project) -> Ontology:
    vocabulary = next((each for each in cached if each.pin is pin), None)
    if vocabulary is None:
        mend = "restore it from version control" if pin.files[0].path else "run `ontopress fetch` first"
        raise OntopressError(
            f"there is no copy of the pinned {pin.name} to compare with", project.place("upstream"), mend
        )
    return Ontology(canonical(vocabulary.whole_graph()), namespaces=pin.namespaces, prefixes=before.ontology.prefixes)


def _in_tables(examination: Examination) -> set[str]:
    """The terms that the element tables and the crosswalks name."""
    project, prefixes = examination.project, examination.ontology.prefixes
    profiles = read_tables(project, prefixes)
    rows = (row.terms for row in read_crosswalk(project, prefixes, profiles))
    elements = [element for profile in profiles for element in profile.elements]
    paths = (path.terms for each in elements for path in (*each.paths, *each.upstream_paths))
    return set().union(*rows, *paths, *((*each.properties, *each.parents) for each in elements))


def _users(iri: str, ontology: Ontology, mentions: Mentions) -> list[str]:
    ends = (end for triple in mentions.of(iri) for end in (mentions.owner(triple[0]), triple[2]))
    return sorted({end for end in ends if isinstance(end, str) and ontology.owns(end)})


def _effects(
    old: UpstreamSettings,
    new: UpstreamSettings,
    was: Ontology,
    now: Ontology,
    before: Examination,
    after: Examination,
    pending: PinChanges,
) -> Upgrade:
    ontology, found = before.ontology, compare(was, now)
    used = ontology.graph.iris | _in_tables(before)
    terms = {iri: each for iri, each in found.changed.items() if iri in now.terms}
    in_meaning = {
        iri: grave for iri, each in terms.items() if (grave := [one for one in each if one.step > Step.PATCH])
    }
    removed = tuple(iri for iri in found.removed if iri in used)
    deprecated = {iri: now.term(iri).replacements for iri in found.deprecated if iri in used}
    changed = {iri: each for iri, each in in_meaning.items() if iri in used and iri not in deprecated}
    mentions = Mentions(ontology.graph)
    users = {iri: _users(iri, ontology, mentions) for iri in (*removed, *deprecated, *changed)}
    return Upgrade(
        old,
        new,
        ontology.prefixes,
        removed,
        deprecated,
        changed,
        {iri: each for iri, each in in_meaning.items() if iri not in used},
        users,
        tuple(iri for iri in found.added if iri not in ontology.graph.iris and not now.term(iri).deprecated),
        len(terms.keys() - in_meaning.keys() - set(found.deprecated)),
        only_in(after.report.findings, before.report.findings),
        only_in(before.report.findings, after.report.findings),
        after.report.skipped,
        pending.changes,
        pending.deleted,
    )
