"""Checks the sources, and compares the findings with those of an earlier state."""

import os
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace

from ontopress.errors import OntopressError
from ontopress.model.findings import NO_VERDICT, Finding, Report
from ontopress.phrases import counted
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import are_new, earlier_findings
from ontopress.pipeline.releasing.sides import ComparedSide, side_named
from ontopress.project.project import Project
from ontopress.releases.archive.releases import archived_releases


def check(project: Project, new_since: str | None = None, progress: Progress = silent) -> Examination:
    """With `new_since`, a version, a git revision or a folder, only the findings that this did not have.

    An empty one is the last release.
    """
    if new_since and os.path.isfile(new_since):  # noqa: PTH113
        raise OntopressError(f'there is no archived release "{new_since}"', mend="put the files before --new")
    with side_named(new_since, project) if new_since or archived_releases(project) else nullcontext() as base:
        return _compared(examine(project, progress), base, new_since is not None, progress)


def _compared(now: Examination, base: ComparedSide | None, only_new: bool, progress: Progress) -> Examination:
    """With the new findings first, or with those alone. A lack of a verdict stays, since it may hide new findings."""
    report, remark = now.report, "No release is archived, so every finding is new"
    if base:
        try:
            report = _marked(report, earlier_findings(now, base, progress) if report.findings else [], base.title)
        except OntopressError:
            # A damaged archive is among the findings, which are worth seeing in any order.
            if only_new:
                raise
    if base and only_new:
        kept = tuple(each for each in report.findings if each.new or each.rule == NO_VERDICT)
        old = len(report.findings) - len(kept)
        remark = f"{counted(old, 'finding')} that {base.title} already had {'is' if old == 1 else 'are'} left out"
        report, remark = replace(report, findings=kept), remark if old else ""
    return replace(now, report=replace(report, remarks=(*report.remarks, remark)) if only_new and remark else report)


def _marked(report: Report, earlier: Iterable[Finding], since: str) -> Report:
    news = are_new(report.findings, earlier)
    marked = (replace(each, new=is_new) for each, is_new in zip(report.findings, news, strict=True))
    return replace(report, findings=tuple(sorted(marked, key=lambda each: not each.new)), since=since)
