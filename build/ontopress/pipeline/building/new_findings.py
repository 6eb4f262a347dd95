"""Tells the findings that a release, a revision or a folder already had from the new ones.

Findings are matched by what they are about, since lines move and wording changes. An archive records only the waived
findings, and by the rules of its day, so the release is checked again, once.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, compress
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec import structs

from ontopress.cache import checksum, recall, remember, result_key
from ontopress.checks.release_rules import ARCHIVE_ALTERED
from ontopress.checks.runner import RULES
from ontopress.errors import Place
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.model.findings import NO_VERDICT, Finding, Severity
from ontopress.model.rules import About
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine_loaded
from ontopress.pipeline.releasing.sides import ComparedSide
from ontopress.project.project import Project
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.releases.archive.releases import releases_in_line
from ontopress.releases.diff.compare import renames

_LARGEST_PAIRED = 20


def _topics(finding: Finding) -> list[str]:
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


def are_new(findings: Sequence[Finding], earlier: Iterable[Finding]) -> list[bool]:
    """An earlier finding accounts for one of today's, so a second fault of the same kind in a term is new."""
    left = Counter(topic for each in earlier for topic in _topics(each))
    new = []
    for finding in findings:
        parts = _topics(finding)
        # A term that had no such text at all lacked it in every language.
        had_none = _about(finding) is About.EACH_LANGUAGE and left[f"{finding.rule} {finding.term} "] > 0
        new.append(not had_none and any(left[each] < 1 for each in parts))
        left.subtract(parts)
    return new


def only_in(findings: Sequence[Finding], others: Iterable[Finding]) -> list[Finding]:
    """`only_in(after, before)` are the findings that come, and `only_in(before, after)` those that go."""
    return list(compress(findings, are_new(findings, others)))


class _Remembered(NamedTuple):
    """As much of a finding as is needed to know it again, and to tell that it is mended."""

    term: str | None
    message: str
    place: Place | None
    related: tuple[str, ...]
    rule: str
    severity: Severity | None
    waiver_reason: str
    aspect: str


class _Checked(NamedTuple):
    """What is remembered of a base. `terms` are those that it has not deprecated."""

    findings: list[_Remembered]
    terms: list[str]


def earlier_findings(
    now: Examination, base: ComparedSide, progress: Progress = silent, process: ReasonerProcess | None = None
) -> list[Finding]:
    """Those of the base in short, with the new names of terms that are renamed since."""
    key = key_of_result("findings", now, base)
    if key and (known := recall(key)) is not None:
        checked = msgspec.convert(known, _Checked)
    else:
        progress(f"Checking {base.title}, to tell which findings are new")
        shown = (replace(each, place=base.shown(each.place)) for each in _findings(now, base, process))
        findings = [_Remembered(*(getattr(each, name) for name in _Remembered._fields)) for each in shown]
        checked = _Checked(findings, [iri for iri, term in base.ontology.terms.items() if not term.deprecated])
        if key and not any(each.rule == NO_VERDICT for each in findings):
            remember(key, msgspec.to_builtins(checked))
    live = {iri for iri, term in now.ontology.terms.items() if not term.deprecated}
    retired, added = set(checked.terms) - live, live.difference(checked.terms)
    renamed = renames(base.ontology, now.ontology, retired, added) if retired and added else {}
    return [
        replace(
            Finding(mend="", **each._asdict()),
            term=each.term and renamed.get(each.term, each.term),
            related=tuple(renamed.get(iri, iri) for iri in each.related),
        )
        for each in checked.findings
    ]


def key_of_result(kind: str, now: Examination, base: ComparedSide, *more: str) -> str | None:
    """Under which to remember what is found in the base. None for a folder or a file, which may change."""
    project, settings = now.project, now.project.settings
    if not (identity := base.release.manifest_checksum if base.release else base.commit):
        return None
    inputs = (settings.checks, settings.upstream, now.upstream.missing, [(w.rule, w.terms) for w in settings.waiver])
    rules = [checksum(path.read_bytes()) for _, paths in _custom_rules(project) for path in paths]
    where = [str(each) for each in (Path.cwd(), project.root, *project.given, settings.ontology.base)]
    last = [each.version for each in releases_in_line(project)[-1:] if base.commit]
    return result_key(kind, *more, identity, msgspec.json.encode(inputs).decode(), *rules, *where, *last)


def _custom_rules(project: Project) -> Iterator[tuple[str, list[Path]]]:
    checks = project.settings.checks
    for key, patterns in (("sparql", checks.sparql), ("shacl", checks.shacl)):
        yield key, project.files(patterns, "checks", key)


def _findings(now: Examination, base: ComparedSide, process: ReasonerProcess | None) -> list[Finding]:
    """The base with its own tables and pins. A release, which keeps no rules, is held to those of today."""
    then, today, ontology = base.project, now.project, base.ontology
    ontology = replace(ontology, prefixes=Prefixes(ontology.prefixes.namespaces, now.ontology.prefixes.namespaces))
    upstream, settings = base.upstream(today), then.settings
    if upstream.missing or (base.release and base.release.manifest.adopted):
        upstream, settings = now.upstream, structs.replace(settings, upstream=today.settings.upstream)
    if base.release:
        rules = {key: tuple(map(str, paths)) for key, paths in _custom_rules(today)}
        checks = structs.replace(today.settings.checks, **rules)
        settings = structs.replace(settings, checks=checks, waiver=today.settings.waiver)
    report = examine_loaded(replace(then, settings=settings), ontology, upstream, process=process).report
    # A revision is checked beside today's archive, whose damage is none of its own.
    return [each for each in report.findings if each.rule != ARCHIVE_ALTERED]
