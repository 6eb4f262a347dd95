"""Comparing, releasing and publishing versions."""

import datetime
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ontopress.api import AnyPath, folder_of, paths_of, project_of
from ontopress.errors import OntopressError, Problem
from ontopress.model.findings import Finding, Report, Skipped
from ontopress.pipeline.asking.test import TestRun
from ontopress.pipeline.releasing import adopt as adopting
from ontopress.pipeline.releasing import diff as diffing
from ontopress.pipeline.releasing import publish as publishing
from ontopress.pipeline.releasing import release as releasing
from ontopress.pipeline.releasing import review as reviewing
from ontopress.releases.diff.compare import Diff


@dataclass(frozen=True)
class Changes:
    """`bump` is "major", "minor", "patch" or "none". `changed` has each term's changes in words.

    `lost` and `gained` are what followed from only one side. `unproved` says why those could not be compared.
    """

    bump: str
    added: tuple[str, ...]
    removed: tuple[str, ...]
    deprecated: tuple[str, ...]
    changed: Mapping[str, tuple[str, ...]]
    lost: tuple[tuple[str, str, str], ...] = ()
    gained: tuple[tuple[str, str, str], ...] = ()
    unproved: str = ""


@dataclass(frozen=True)
class Released:
    """Nothing was stored if there are `refusals`, or in a dry run. `changes` is None for a first release."""

    version: str
    folder: Path
    report: Report
    changes: Changes | None = None
    refusals: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Reviewed:
    """Waived findings are neither `new` nor `mended`."""

    changes: Changes
    new: tuple[Finding, ...]
    mended: tuple[Finding, ...]
    skipped: tuple[Skipped, ...]
    tests: TestRun
    retranslated: tuple[reviewing.Retranslated, ...]


def diff(
    old: AnyPath | None = None, new: AnyPath | None = None, *, project: AnyPath | None = None, base: str | None = None
) -> Changes:
    """Each side is a file, a folder, a version or a git revision; by default the last release and the sources."""
    before, after = (None if side is None else os.fspath(side) for side in (old, new))
    return _changes(diffing.diff(before, after, folder=folder_of(project), base=base).diff)


def review(base: AnyPath | None = None, *, project: AnyPath | None = None) -> Reviewed:
    """What the sources change since `base`: a git revision, a version or a folder; by default the last release."""
    found = reviewing.review(project_of(project), None if base is None else os.fspath(base))
    changes = _changes(found.comparison.diff)
    return Reviewed(changes, found.new, found.mended, found.skipped, found.tests, found.retranslated)


def release(
    version: str,
    *,
    project: AnyPath | None = None,
    date: datetime.date | None = None,
    reasoner: str | None = None,
    dry_run: bool = False,
    allow_small_step: str | None = None,
    allow_removal: str | None = None,
) -> Released:
    """`allow_small_step` and `allow_removal` are the reasons for setting those refusals aside."""
    if any(reason is not None and not reason.strip() for reason in (allow_small_step, allow_removal)):
        raise OntopressError("give the reason in words; it is recorded in the manifest")
    found = releasing.release(
        project_of(project, reasoner=reasoner),
        version,
        date=date,
        dry_run=dry_run,
        allow_small_step=allow_small_step,
        allow_removal=allow_removal,
    )
    changes = None if found.diff is None else _changes(found.diff)
    return Released(version, found.folder, found.report, changes, found.refusals, found.warnings)


def adopt(
    *files: AnyPath, project: AnyPath | None = None, version: str | None = None, date: datetime.date | None = None
) -> tuple[Released, ...]:
    """Archives releases that were published before ontopress, a file each. The oldest comes first."""
    adopted = adopting.adopt(project_of(project), paths_of(files), version=version, date=date)
    return tuple(Released(each.entry.edition.version, each.kept_as.parent, each.report) for each in adopted)


def publish(*, project: AnyPath | None = None, out: AnyPath = "out") -> publishing.Published:
    """Writes the web root, with every archived release."""
    return publishing.publish(project_of(project), Path(out))


def _changes(found: Diff) -> Changes:
    changed = {term: tuple(change.text for change in changes) for term, changes in found.changed.items()}
    lost, gained = (tuple(side.statements) for side in (found.lost, found.gained))
    return Changes(str(found.step), found.added, found.removed, found.deprecated, changed, lost, gained, found.unproved)
