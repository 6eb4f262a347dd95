"""Gathers what a site shows: that of a build from the sources, and that of a release from the archive."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ontopress.formats.graph import Blank, Graph
from ontopress.pipeline.building.archived_project import archived_project
from ontopress.pipeline.building.assemble import Release, known_issues
from ontopress.pipeline.building.examine import Examination
from ontopress.release.archive.releases import ArchivedRelease
from ontopress.release.archive.site_inputs import SITE_INPUTS
from ontopress.site.content import SiteContent
from ontopress.upstream.vocabularies import cached_upstream


def document(examination: Examination, release: Release, folder: Path) -> None:
    content = SiteContent(
        examination.project,
        release.ontology,
        release.edition,
        inferred=examination.verdict.inferred,
        upstream=examination.upstream,
        known_issues=known_issues(examination.report),
        downloads=_sizes(release.files),
        changelog=release.changelog,
    )
    site_renderer()(content, folder)


def document_archived(release: ArchivedRelease, earlier: Sequence[ArchivedRelease], folder: Path) -> None:
    """Other people's vocabularies are not archived. Their labels show if the cache holds what the release pinned."""
    project, ontology = archived_project(release), release.ontology
    reasoned = release.graph(f"{ontology.name}-reasoned.ttl").without(ontology.graph.places)
    content = SiteContent(
        project,
        ontology,
        release.manifest.edition,
        inferred=Graph(triple for triple in reasoned.places if not any(isinstance(node, Blank) for node in triple)),
        upstream=cached_upstream(project, ontology.prefixes),
        known_issues=release.record.findings(project.root),
        downloads=_sizes(release.files),
        changelog=[each.entry for each in (release, *reversed(earlier))],
    )
    site_renderer()(content, folder)


def _sizes(files: Mapping[str, bytes]) -> dict[str, int]:
    return {name: len(files[name]) for name in sorted(files) if not name.startswith(f"{SITE_INPUTS}/")}


def site_renderer() -> Callable[[SiteContent, Path], None]:
    """MkDocs is slow to import, so it is imported only for a site."""
    from ontopress.site.render import render_site

    return render_site
