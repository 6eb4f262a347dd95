"""Gathers what the site of a build shows."""

from pathlib import Path

from ontopress.pipeline.assemble import Release
from ontopress.pipeline.examine import Examination
from ontopress.site.content import SiteContent


def document(examination: Examination, release: Release, folder: Path) -> None:
    from ontopress.site.render import render_site

    content = SiteContent(
        examination.project,
        release.ontology,
        release.edition,
        inferred=examination.verdict.inferred,
        upstream=examination.upstream,
        known_issues=tuple(finding for finding in examination.report.findings if finding.waived),
        downloads={name: len(content) for name, content in release.files.items()},
    )
    render_site(content, folder)
