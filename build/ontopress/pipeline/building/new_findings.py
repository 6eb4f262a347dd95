"""Tells the findings that a release already had from the new ones.

An archive records only the waived findings, and by the rules of its day. So the release is checked again, once.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import msgspec
from msgspec import structs

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.checks.evidence.novelty import Topic, are_new, topics
from ontopress.errors import OntopressError
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Report
from ontopress.pipeline.building.examine import Examination, examine_loaded
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.project import Project
from ontopress.release import versions
from ontopress.release.archive.releases import ArchivedRelease, archived_releases
from ontopress.upstream.vocabularies import cached_upstream


def release_named(project: Project, version: str) -> ArchivedRelease | None:
    """By default the last one, if there is any."""
    releases = archived_releases(project)
    if not version:
        return releases[-1] if releases else None
    if found := next((each for each in releases if each.version in (version, versions.plain(version))), None):
        return found
    mend = f"use one of {', '.join(each.version for each in releases)}" if releases else "nothing is archived yet"
    if Path(version).is_file():
        mend = "put the files before --new"
    raise OntopressError(f'there is no archived release "{version}"', mend=mend)


def with_new_first(examination: Examination, release: ArchivedRelease, progress: Progress = silent) -> Report:
    report = examination.report
    earlier = _topics(examination, release, progress) if report.findings else []
    marked = [
        replace(each, new=is_new)
        for each, is_new in zip(report.findings, are_new(report.findings, earlier), strict=True)
    ]
    return replace(report, findings=tuple(sorted(marked, key=lambda each: not each.new)), since=release.version)


def only_new(report: Report) -> Report:
    """A lack of a verdict stays, since it may hide new findings."""
    kept = tuple(each for each in report.findings if each.new or each.rule == NO_VERDICT)
    old = len(report.findings) - len(kept)
    remark = f"{old:,} finding{'s' * (old != 1)} that {report.since} already had {'is' if old == 1 else 'are'} left out"
    return replace(report, findings=kept, remarks=(*report.remarks, *[remark] * bool(old)))


def _topics(now: Examination, release: ArchivedRelease, progress: Progress) -> list[Topic]:
    settings = now.project.settings
    inputs = (settings.checks, settings.upstream, now.upstream.missing, [(w.rule, w.terms) for w in settings.waiver])
    rules = [checksum(path.read_bytes()) for _, paths in _custom_rules(now.project) for path in paths]
    key = result_key("topics", release.manifest_checksum, msgspec.json.encode(inputs).decode(), *rules)
    if (known := recall(key)) is None:
        progress(f"Checking {release.version}, to tell which findings are new")
        known = [each for finding in _examined(now, release).findings for each in topics(finding)]
        remember(key, known)
    return list(known)


def _custom_rules(project: Project) -> Iterator[tuple[str, list[Path]]]:
    checks = project.settings.checks
    for key, patterns in (("sparql", checks.sparql), ("shacl", checks.shacl)):
        yield key, project.files(patterns, "checks", key)


def _examined(now: Examination, release: ArchivedRelease) -> Report:
    """The release with its own tables and pins, by the project's rules of today."""
    from ontopress.pipeline.building.archived_project import archived_project

    then, today = archived_project(release), now.project
    ontology = release.ontology
    ontology = replace(ontology, prefixes=Prefixes(ontology.prefixes.namespaces, now.ontology.prefixes.namespaces))
    pinned = structs.replace(today.settings, upstream=then.settings.upstream, columns=then.settings.columns)
    upstream = cached_upstream(replace(today, settings=pinned), ontology.prefixes)
    if upstream.missing or (release.manifest.adopted and not upstream.pins):
        upstream, pinned = now.upstream, today.settings
    rules = {key: tuple(map(str, paths)) for key, paths in _custom_rules(today)}
    checks = structs.replace(today.settings.checks, **rules)
    settings = structs.replace(then.settings, checks=checks, waiver=today.settings.waiver, upstream=pinned.upstream)
    return examine_loaded(replace(then, settings=settings), ontology, upstream).report
