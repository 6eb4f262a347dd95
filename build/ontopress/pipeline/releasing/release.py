"""Checks, stamps and archives a version."""

import contextlib
import datetime
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from ontopress.checks.release_rules import REMOVED_WITHOUT_DEPRECATION
from ontopress.errors import OntopressError, Problem
from ontopress.model.findings import Report
from ontopress.model.history import Edition
from ontopress.model.ontology import Ontology
from ontopress.phrases import counted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.asking.test import TestRun, run_tests
from ontopress.pipeline.building.assemble import Release, assemble_release
from ontopress.pipeline.building.examine import examine
from ontopress.pipeline.building.site_content import document, try_site
from ontopress.pipeline.releasing.diff import changes_since, short_name
from ontopress.pipeline.releasing.editions import stamp_release
from ontopress.project.project import Project
from ontopress.releases import versions
from ontopress.releases.archive.manifest import Override, UnreadableError
from ontopress.releases.archive.releases import (
    ArchivedRelease,
    archive_folder,
    archived_releases,
    predecessors,
    refuse_date,
    store,
)
from ontopress.releases.diff.compare import Diff
from ontopress.releases.stamp import version_folders
from ontopress.saving.files import locked

_SMALL_STEP = "version-step"
# The hosts that are kept for examples (RFC 2606).
_PLACEHOLDER = re.compile(r"https?://(?:[^/]+\.)?(example\.(?:org|com|net))(?:[/:#]|$)", re.IGNORECASE)


@dataclass(frozen=True)
class ReleaseOutcome:
    """`release` is None if there are refusals. `diff` is None if there is no earlier release to compare with."""

    folder: Path
    report: Report
    tests: TestRun
    diff: Diff | None
    refusals: tuple[Problem, ...] = ()
    overrides: tuple[Override, ...] = ()
    release: Release | None = None
    warnings: tuple[Problem, ...] = ()
    not_reasoned: str = ""


def release(
    project: Project,
    version: str,
    *,
    date: datetime.date | None = None,
    dry_run: bool = False,
    allow_small_step: str | None = None,
    allow_removal: str | None = None,
    progress: Progress = silent,
) -> ReleaseOutcome:
    """`allow_small_step` and `allow_removal` are the reasons for setting those refusals aside."""
    if project.file is None or project.given:
        raise OntopressError("only a project's own sources can be released", mend="start one with `ontopress init`")
    version = versions.plain(version)
    folder = archive_folder(project) / version
    with contextlib.nullcontext() if dry_run else locked(project.root):
        releases = predecessors(project, version)
        day = _date(project, version, date)
        # archive-altered reports it below.
        with contextlib.suppress(UnreadableError):
            refuse_date(day, releases)
        examination = replace(examine(_as_version(project, version), progress), project=project)
        ontology, report = examination.ontology, _with_removals_allowed(examination.report, allow_removal)
        tests, diff = run_tests(project, ontology, examination.upstream, progress), None
        # archive-altered has reported it, and if that is waived, stamping meets it again.
        with contextlib.suppress(UnreadableError):
            diff = changes_since(project, ontology, releases[-1], progress) if releases else None
        refusals, overrides = list(_failed_checks(report)), list(_removal_overrides(report))
        if tests.failed:
            refusals.append(
                Problem(f"{counted(len(tests.failed), 'test')} failed", mend="mend the ontology or the test")
            )
        if diff and (small := _small_step(ontology, releases[-1].version, version, diff)):
            if allow_small_step:
                overrides.append(Override(_SMALL_STEP, allow_small_step))
            else:
                refusals.append(small)
        if refusals:
            return ReleaseOutcome(folder, report, tests, diff, tuple(refusals))
        progress("Writing the release")
        stamped = stamp_release(project, ontology, releases, diff, version, day)
        # Refuses now a version that could not be published beside the others.
        editions = [each.manifest.edition for each in archived_releases(project)]
        version_folders([*editions, stamped.edition], project, ontology.iri)
        with tempfile.TemporaryDirectory() as scratch:
            draft = ArchivedRelease(Path(scratch, "archive", version))
            made = assemble_release(replace(examination, report=report), stamped, tuple(overrides), draft.folder)
            progress("Trying the site")
            try:
                try_site(draft, made.changelog, project)
            except OntopressError:
                # The same fault, told with its place in the maintainer's own files.
                document(examination, made, Path(tempfile.mkdtemp(dir=scratch)))
                raise
            if not dry_run:
                store(folder, draft.files)
            warnings = (*_placeholders(project, ontology, stamped.edition), *_unproved(diff), *_postdated(day))
            return ReleaseOutcome(
                folder, report, tests, diff, (), tuple(overrides), made, warnings, draft.manifest.not_reasoned
            )


def _as_version(project: Project, version: str) -> Project:
    """As with --version, by which the checks know the release that the sources follow."""
    settings = structs.replace(project.settings, release=structs.replace(project.settings.release, version=version))
    return replace(project, settings=settings, version_in_file=None)


def _unproved(diff: Diff | None) -> Iterator[Problem]:
    if diff and diff.unproved:
        yield Problem(diff.unproved, mend="read `ontopress diff` to see that nothing else is lost")


def _postdated(day: str) -> Iterator[Problem]:
    if day > datetime.date.today().isoformat():
        yield Problem(
            f"the release is dated {day}, which is in the future, and no later one can have an earlier date",
            mend="if that is a slip, delete the release's folder before you commit it, and release again",
        )


def _date(project: Project, version: str, given: datetime.date | None) -> str:
    settings = project.settings.release
    if stated := given or (settings.date if versions.plain(settings.version or "") == version else None):
        return stated.isoformat()
    # The one place where the clock bears on what ontopress writes. The archive keeps what it said.
    return versions.day_of(version) or datetime.date.today().isoformat()


def _placeholders(project: Project, ontology: Ontology, edition: Edition) -> Iterator[Problem]:
    addresses = [
        *((f"the namespace {each}", each, ("ontology", "namespaces")) for each in ontology.namespaces),
        (f"the ontology's IRI {ontology.iri}", ontology.iri, ("ontology", "iri")),
        (f"the version IRI {edition.version_iri}", edition.version_iri, ("release", "version-iri")),
        (f"the address {project.settings.release.url}", project.settings.release.url or "", ("release", "url")),
    ]
    for what, address, key in addresses:
        if match := _PLACEHOLDER.match(address):
            yield Problem(
                f"{what} is at {match[1]}, a placeholder where nobody can publish",
                project.place(*key),
                "put an address of your own in the project file and the sources before others rely on this one",
            )
            return


def _with_removals_allowed(report: Report, reason: str | None) -> Report:
    findings = tuple(
        replace(each, waiver_reason=reason) if reason and each.rule == REMOVED_WITHOUT_DEPRECATION else each
        for each in report.findings
    )
    return replace(report, findings=findings)


def _removal_overrides(report: Report) -> Iterator[Override]:
    """A waiver in the project file is a recorded reason too."""
    terms: dict[str, list[str]] = {}
    for finding in report.findings:
        if finding.rule == REMOVED_WITHOUT_DEPRECATION and finding.waived and finding.term:
            terms.setdefault(finding.waiver_reason, []).append(finding.term)
    for reason, removed in terms.items():
        yield Override(REMOVED_WITHOUT_DEPRECATION, reason, tuple(removed))


def _failed_checks(report: Report) -> Iterator[Problem]:
    others = tuple(each for each in report.findings if each.rule != REMOVED_WITHOUT_DEPRECATION)
    if replace(report, findings=others).fails():
        yield Problem("the checks found errors", mend="mend them, or waive them with a reason in the project file")
    for skipped in report.skipped:
        yield Problem(f"a release needs every check, and some were skipped: {skipped.reason}")
    # Whatever severity the project gives the rule.
    if any(each.rule == REMOVED_WITHOUT_DEPRECATION and not each.waived for each in report.findings):
        yield Problem(
            "a term is removed without having been deprecated",
            mend='deprecate it in this release, or give --allow-removal "REASON"',
        )


def _small_step(ontology: Ontology, last: str, version: str, diff: Diff) -> Problem | None:
    needed = versions.step_needed(diff.step, last)
    if (
        versions.is_on_calendar(last) != versions.is_on_calendar(version)
        or versions.step_taken(last, version) >= needed
    ):
        return None
    why = diff.reasons[0]
    example = short_name(why.terms[0], ontology)
    if lost := diff.lost.words.get(why.terms[0]):
        example += f" has lost the {lost[0].replace(': ', ' ', 1).partition(';')[0]}"
    return Problem(
        f"{version} is too small a step from {last}; the change needs a {needed} step, since {why.text} ({example})",
        mend=f'release {versions.next_version(last, diff.step)}, or give --allow-small-step "REASON"; '
        "`ontopress diff` lists every change",
    )
