"""Settles which version a build or a release is, and what its history says."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import msgspec

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.errors import OntopressError
from ontopress.formats.graph.blank_nodes import canonical
from ontopress.model.habits import STANDARD_MAPPING_PREDICATES
from ontopress.model.history import ChangelogEntry, Edition
from ontopress.model.ontology import Ontology
from ontopress.pipeline.releasing.diff import changes_since, compare_sides, reasoner_process
from ontopress.pipeline.releasing.sides import ComparedSide
from ontopress.profiles.crosswalk import crosswalk_cells
from ontopress.profiles.tables import table_cells
from ontopress.project.project import Project
from ontopress.project.settings import ReleaseSettings
from ontopress.releases import versions
from ontopress.releases.archive.releases import ArchivedRelease, lineage, releases_in_line
from ontopress.releases.archive.site_inputs import ArchivedChanges
from ontopress.releases.changelog import changelog_entry, maintainer_notes, new_notes
from ontopress.releases.diff.compare import Diff
from ontopress.releases.stamp import notes_graph, stamp, stated_edition, version_iri


@dataclass(frozen=True)
class Stamped:
    """The ontology as it goes out. `earlier` are the releases before it, the oldest first.

    `archived` is set if this very edition is in the archive. `change_notes` are those that it adds.
    """

    project: Project
    ontology: Ontology
    entry: ChangelogEntry
    earlier: Sequence[ArchivedRelease] = ()
    archived: ArchivedRelease | None = None
    change_notes: Mapping[str, str] = field(default_factory=dict)

    @property
    def edition(self) -> Edition:
        return self.entry.edition

    @cached_property
    def changelog(self) -> list[ChangelogEntry]:
        """The newest first."""
        if self.archived:
            return archived_entries([*self.earlier, self.archived], self.project)
        return [self.entry, *archived_entries(self.earlier, self.project)] if self.edition.version else []


def stamp_build(project: Project, ontology: Ontology) -> Stamped:
    named = _named(project)
    if named is not None and not versions.is_safe(named):
        raise _unsafe(named, project, "version")
    releases = releases_in_line(project)
    if not releases:
        edition = _unarchived_edition(project, ontology)
        notes = maintainer_notes(project, ontology, edition.version)
        return Stamped(
            project, stamp(ontology, edition, as_worded=named is None), changelog_entry(edition, notes, None)
        )
    last = releases[-1]
    earlier_notes = notes_graph(ontology, *(each.record.change_notes for each in lineage(releases)))
    has_same_basis = basis(project, ontology) == last.record.basis and last.record.translation in (
        "",
        translation_digest(project),
    )
    if (has_same_basis or last.manifest.adopted) and not _asks_for_another(project, last):
        as_last = stamp(ontology, last.manifest.edition, earlier_notes)
        # An adopted file is as it was published, with or without a stamp.
        archived = stamp(last.ontology, last.manifest.edition) if last.manifest.adopted else last.ontology
        if _has_same_graph(as_last, archived):
            return Stamped(
                project, last.ontology if last.manifest.adopted else as_last, last.entry, releases[:-1], last
            )
    diff = changes_since(project, ontology, last)
    coming = _coming_version(project, releases, diff)
    edition = Edition(f"{coming}-dev", "", "", last.version, last.manifest.version_iri, development=True)
    entry = changelog_entry(edition, maintainer_notes(project, ontology, coming), diff, last.version)
    return Stamped(project, stamp(ontology, edition, earlier_notes), entry, releases)


def stamp_release(
    project: Project,
    ontology: Ontology,
    releases: Sequence[ArchivedRelease],
    diff: Diff | None,
    version: str,
    date: str,
) -> Stamped:
    prior = (releases[-1].version, releases[-1].manifest.version_iri) if releases else _prior(project, ontology)
    edition = Edition(version, _iri(project, ontology, version), date, *prior)
    notes = new_notes(ontology, diff, date) if diff and project.settings.release.change_notes else {}
    all_notes = notes_graph(ontology, notes, *(each.record.change_notes for each in lineage(releases)))
    entry = changelog_entry(edition, maintainer_notes(project, ontology, version), diff, prior[0] if diff else "")
    return Stamped(project, stamp(ontology, edition, all_notes), entry, releases, change_notes=notes)


def _unarchived_edition(project: Project, ontology: Ontology) -> Edition:
    """What the project file says, and for the rest what the header says, as far as it is of the same version."""
    settings, stated = project.settings.release, stated_edition(ontology)
    version = _named(project) or stated.version
    date = stated.date if stated.version in (version, "") else ""
    if settings.date and project.version_in_file in (settings.version, None):
        date = settings.date.isoformat()
    if settings.version is None and not (settings.version_iri and versions.is_safe(version)):
        return Edition(version, stated.version_iri, date, *_prior(project, ontology))
    return Edition(version, _iri(project, ontology, version), date, *_prior(project, ontology))


def _named(project: Project) -> str | None:
    """The version that the project file or --version names."""
    named = project.settings.release.version
    return named if named is None or versions.is_safe(named) else versions.plain(named)


def _iri(project: Project, ontology: Ontology, version: str) -> str:
    stated = stated_edition(ontology)
    if stated.version == version and stated.version_iri and not project.settings.release.version_iri:
        return stated.version_iri
    return version_iri(project, ontology, version)


def _prior(project: Project, ontology: Ontology) -> tuple[str, str]:
    if (prior := project.settings.release.prior_version) is None:
        return "", stated_edition(ontology).prior_iri
    if not versions.is_safe(prior):
        raise _unsafe(prior, project, "prior-version")
    return prior, version_iri(project, ontology, prior)


def _unsafe(version: str, project: Project, key: str) -> OntopressError:
    is_in_file = key != "version" or version == project.version_in_file
    return OntopressError(
        f'the version "{version}" cannot stand in a folder name and an IRI',
        project.place("release", key) if is_in_file else None,
        "use letters and digits, with single dots or hyphens between them, like 1.2.0",
    )


def _asks_for_another(project: Project, last: ArchivedRelease) -> bool:
    """The project file falls behind with every release, but --version is meant."""
    return project.settings.release.version != project.version_in_file and _named(project) != last.version


def _has_same_graph(one: Ontology, archived: Ontology) -> bool:
    return len(one.graph) == len(archived.graph) and canonical(one.graph).places.keys() == archived.graph.places.keys()


def _coming_version(project: Project, releases: Sequence[ArchivedRelease], diff: Diff) -> str:
    last, named = releases[-1].version, (_named(project) or "").removesuffix("-dev")
    if versions.is_releasable(named) and versions.is_on_calendar(named) == versions.is_on_calendar(last):
        is_meant = versions.order(named) > versions.order(last)
    else:
        is_meant = _asks_for_another(project, releases[-1])
    return named if is_meant else versions.next_version(last, diff.step) or f"after-{last}"


def archived_entries(releases: Sequence[ArchivedRelease], today: Project) -> list[ChangelogEntry]:
    """The newest first. An archived entry cannot know of a release that was adopted beneath it later."""
    entries = [releases[0].entry] if releases else []
    for before, release in pairwise(releases):
        # One of an older line, on the other hand, is none of its forerunners.
        is_outdated = release.entry.since != before.version and before.manifest.adopted
        entries.append(_compared_anew(before, release, today) if is_outdated else release.entry)
    return entries[::-1]


def _compared_anew(before: ArchivedRelease, release: ArchivedRelease, today: Project) -> ChangelogEntry:
    key = result_key("changes", before.manifest_checksum, release.manifest_checksum, today.settings.checks.reasoner)
    if (known := recall(key)) is not None:
        return msgspec.convert(known, ArchivedChanges).entry(release.manifest.edition)
    old, new = (ComparedSide(each.version, each.reopened()) for each in (before, release))
    with reasoner_process(today) as process:
        diff = compare_sides(old, new, today, process).diff
    entry = changelog_entry(release.manifest.edition, release.entry.notes, diff, before.version)
    if not diff.unproved:
        remember(key, msgspec.to_builtins(ArchivedChanges.of(entry)))
    return entry


def basis(project: Project, ontology: Ontology) -> str:
    """A digest of what shapes the products besides the graph. How a table is saved makes no difference."""
    settings, release = project.settings, project.settings.release
    parts = {
        "name": ontology.name,
        "namespaces": sorted(settings.ontology.namespaces),
        "url": release.url,
        "mappings": dict(ontology.mapping_predicates.items() - STANDARD_MAPPING_PREDICATES.items()),
        "upstream": sorted(file.sha256.lower() for pin in settings.upstream for file in pin.files),
        "tables": table_cells(project),
    }
    # Only where they are set, so that the digests in older archives still hold.
    for key in ("inferred", "formats", "style"):
        if getattr(release, key) != getattr(ReleaseSettings(), key):
            parts[key] = getattr(release, key)
    if ontology.mapping_sets:
        parts["mapping-sets"] = msgspec.to_builtins(ontology.mapping_sets)
    return checksum(json.dumps(parts, sort_keys=True).encode())


def translation_digest(project: Project) -> str:
    """What is not set is left out, so that a key which a later ontopress adds makes no difference."""
    parts = msgspec.to_builtins(project.settings.translate) | {"crosswalks": crosswalk_cells(project)}
    return checksum(msgspec.json.encode({key: value for key, value in parts.items() if value}, order="sorted"))
