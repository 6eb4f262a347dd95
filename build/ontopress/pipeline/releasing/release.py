"""Checks, stamps and archives a version."""

import contextlib
import datetime
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ontopress.checks.release_rules import REMOVED_WITHOUT_DEPRECATION
from ontopress.errors import OntopressError, Place, Problem
from ontopress.model.findings import Report
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.assemble import Release, assemble_release
from ontopress.pipeline.building.document import document, document_archived
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.project import Project
from ontopress.release import versions
from ontopress.release.archive.manifest import Override, UnreadableError
from ontopress.release.archive.releases import ArchivedRelease, archive_folder, archived_releases
from ontopress.release.archive.storing import locked, store
from ontopress.release.diff.changes import Diff
from ontopress.release.editions import changes_since, stamp_release
from ontopress.release.web.version_folders import version_folders

_SMALL_STEP = "version-step"


@dataclass(frozen=True)
class Outcome:
    """`release` is None if there are refusals. `diff` is None if there is no earlier release to compare with."""

    folder: Path
    report: Report
    diff: Diff | None
    refusals: tuple[Problem, ...] = ()
    overrides: tuple[Override, ...] = ()
    release: Release | None = None


def release(
    project: Project,
    version: str,
    *,
    date: datetime.date | None = None,
    dry_run: bool = False,
    allow_small_step: str | None = None,
    allow_removal: str | None = None,
    progress: Progress = silent,
) -> Outcome:
    """`allow_small_step` and `allow_removal` are the reasons for setting those refusals aside."""
    folder = archive_folder(project) / version
    with contextlib.nullcontext() if dry_run else locked(project.root):
        releases = archived_releases(project)
        _refuse_version(project, version, releases)
        examination = examine(project, progress)
        ontology, report = examination.ontology, _with_removals_allowed(examination.report, allow_removal)
        diff = None
        # archive-altered has reported it, and if that is waived, stamping meets it again.
        with contextlib.suppress(UnreadableError):
            diff = changes_since(project, ontology, releases[-1]) if releases else None
        refusals, overrides = list(_failed_checks(report)), list(_removal_overrides(report))
        if diff and (small := _small_step(ontology, releases[-1].version, version, diff)):
            if allow_small_step:
                overrides.append(Override(_SMALL_STEP, allow_small_step))
            else:
                refusals.append(small)
        if refusals:
            return Outcome(folder, report, diff, tuple(refusals))
        progress("Writing the release")
        stamped = stamp_release(project, ontology, releases, diff, version, _date(project, version, date))
        # Refuses now a version that could not be published beside the others.
        version_folders([*(each.manifest.edition for each in releases), stamped.edition], project, ontology.iri)
        made = assemble_release(replace(examination, report=report), stamped, tuple(overrides))
        progress("Trying the site")
        _try_site(examination, made, releases)
        if not dry_run:
            store(folder, made.files)
        return Outcome(folder, report, diff, (), tuple(overrides), made)


def _try_site(examination: Examination, made: Release, earlier: Sequence[ArchivedRelease]) -> None:
    """An archived release cannot be mended, so one whose pages fail would stop `publish` for good."""
    with tempfile.TemporaryDirectory() as scratch:
        trial = ArchivedRelease(Path(scratch, "archive", made.edition.version))
        store(trial.folder, made.files)
        try:
            document_archived(trial, earlier, Path(tempfile.mkdtemp(dir=scratch)))
        except OntopressError:
            # The same fault, told with its place in the maintainer's own files.
            document(examination, made, Path(tempfile.mkdtemp(dir=scratch)))
            raise


def _refuse_version(project: Project, version: str, releases: Sequence[ArchivedRelease]) -> None:
    if project.file is None or project.given:
        raise OntopressError("only a project's own sources can be released", mend="start one with `ontopress init`")
    if not versions.is_releasable(version):
        raise OntopressError(
            f'"{version}" is not a version that can be released',
            mend="write it as MAJOR.MINOR.PATCH, like 1.2.0, or like 1.2.0-rc.1 for a preview",
        )
    for each in releases:
        if versions.order(each.version) == versions.order(version):
            raise OntopressError(
                f"the release {each.version} already exists, and a release never changes",
                Place.of(each.folder),
                f"choose a version above {releases[-1].version}; `ontopress diff` names the lowest that will do",
            )
    last = releases[-1].version if releases else project.settings.release.prior_version or ""
    if versions.is_releasable(last) and versions.order(version) <= versions.order(last):
        raise OntopressError(
            f"{version} is {'lower than' if version != last else 'already'} the last release, {last}",
            Place.of(releases[-1].folder) if releases else project.place("release", "prior-version"),
            f"choose a version above {last}",
        )


def _date(project: Project, version: str, given: datetime.date | None) -> str:
    settings = project.settings.release
    # The one place where ontopress reads the clock. The archive keeps what it said.
    return (given or (settings.date if settings.version == version else None) or datetime.date.today()).isoformat()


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
    if versions.step_taken(last, version) >= needed:
        return None
    why = diff.reasons[0]
    example = "the ontology" if why.terms[0] == ontology.iri else ontology.curie(why.terms[0])
    return Problem(
        f"{version} is too small a step from {last}; the change needs a {needed} step, since {why.text} ({example})",
        mend=f'release {versions.next_version(last, diff.step)}, or give --allow-small-step "REASON"; '
        "`ontopress diff` lists every change",
    )
