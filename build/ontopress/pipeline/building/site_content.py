"""Gathers what a site shows: that of a build from the sources, and that of a release from the archive."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ontopress.formats.graph import Blank, Graph
from ontopress.model.history import ChangelogEntry
from ontopress.pipeline.building.archived_project import archived_project
from ontopress.pipeline.building.assemble import Release, known_issues
from ontopress.pipeline.building.examine import Examination
from ontopress.project.project import Project
from ontopress.release.archive.releases import ArchivedRelease
from ontopress.release.archive.site_inputs import SITE_INPUTS
from ontopress.site.content import SiteContent
from ontopress.site.render import render_site
from ontopress.upstream.vocabularies import cached_upstream


def document(examination: Examination, release: Release, folder: Path) -> None:
    render_site(built_content(examination, release), folder)


def built_content(examination: Examination, release: Release) -> SiteContent:
    return SiteContent(
        examination.project,
        release.ontology,
        release.edition,
        inferred=examination.verdict.inferred,
        upstream=examination.upstream,
        known_issues=known_issues(examination.report),
        downloads=_downloads(release.files),
        changelog=release.changelog,
    )


def archived_content(release: ArchivedRelease, changelog: Sequence[ChangelogEntry], today: Project) -> SiteContent:
    """Other people's vocabularies are not archived. Their labels show if the files that the release pinned are
    in the cache, or still in the project as it is `today`."""
    project, ontology = archived_project(release), release.ontology
    return SiteContent(
        project,
        ontology,
        release.manifest.edition,
        inferred=_inferred(release),
        upstream=cached_upstream(replace(project, root=today.root), ontology.prefixes),
        known_issues=release.record.findings(project.root),
        downloads=_downloads({name: (release.folder / name).stat().st_size for name in release.files}),
        changelog=changelog,
    )


def _inferred(release: ArchivedRelease) -> Graph:
    """An adopted release has no reasoned file, nor has one that got no verdict."""
    name = f"{release.manifest.name}-reasoned.ttl"
    if name not in release.manifest.files:
        return Graph()
    reasoned = release.graph(name).without(release.ontology.graph.places)
    return Graph(triple for triple in reasoned.places if not any(isinstance(node, Blank) for node in triple))


def _downloads(sizes: Mapping[str, int]) -> dict[str, int]:
    return {name: sizes[name] for name in sorted(sizes) if not name.startswith(f"{SITE_INPUTS}/")}
