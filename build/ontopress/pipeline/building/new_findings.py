"""Tells the findings that a release already had from the new ones.

Findings are matched by what they are about, since lines move and wording changes. An archive records only the waived
findings, and by the rules of its day, so the release is checked again, once.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, compress
from pathlib import Path

import msgspec
from msgspec import structs

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.checks.runner import RULES
from ontopress.errors import OntopressError
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Finding, Report
from ontopress.model.rules import About
from ontopress.phrases import counted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine_loaded
from ontopress.project.project import Project
from ontopress.release import versions
from ontopress.release.archive.releases import ArchivedRelease, archived_releases
from ontopress.upstream.vocabularies import cached_upstream

# The rule, the term, another term and the aspect, as one text that can be kept in the cache.
Topic = str

_LARGEST_PAIRED = 20


def topics(finding: Finding) -> list[Topic]:
    """One for each part that could be mended by itself, so that a fault that has only shrunk is not new."""
    about = _about(finding)
    term, related = finding.term or "", () if about is About.THE_TERM else finding.related
    if about is About.THE_GROUP and related:
        members = sorted({term, *related})
        parts = [" ".join(each) for each in combinations(members, 2)] if len(members) <= _LARGEST_PAIRED else members
    else:
        parts = [f"{term} {each}" for each in sorted(set(related))] or [term]
    aspects = finding.aspect.split() if about is About.EACH_LANGUAGE else []
    return [f"{finding.rule} {part} {aspect}" for part in parts for aspect in aspects or [finding.aspect]]


def _about(finding: Finding) -> About:
    """A project's own rules declare nothing."""
    return RULES[finding.rule].about if finding.rule in RULES else About.EACH_RELATED_TERM


def are_new(findings: Sequence[Finding], earlier: Iterable[Topic]) -> list[bool]:
    """An earlier finding accounts for one of today's, so a second fault of the same kind in a term is new."""
    left = Counter(earlier)
    new = []
    for finding in findings:
        parts = topics(finding)
        # A term that had no such text at all lacked it in every language.
        had_none = _about(finding) is About.EACH_LANGUAGE and left[f"{finding.rule} {finding.term} "] > 0
        new.append(not had_none and any(left[each] < 1 for each in parts))
        left.subtract(parts)
    return new


def only_in(findings: Sequence[Finding], others: Iterable[Finding]) -> list[Finding]:
    """`only_in(after, before)` are the findings that come, and `only_in(before, after)` those that go."""
    return list(compress(findings, are_new(findings, (each for other in others for each in topics(other)))))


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
    remark = f"{counted(old, 'finding')} that {report.since} already had {'is' if old == 1 else 'are'} left out"
    return replace(report, findings=kept, remarks=(*report.remarks, remark) if old else report.remarks)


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
    then, today = release.project, now.project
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
