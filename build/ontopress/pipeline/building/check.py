"""Checks the sources, and compares the findings with those of a release."""

from dataclasses import replace

from ontopress.errors import OntopressError
from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import only_new, release_named, with_new_first
from ontopress.project.project import Project


def check(project: Project, new_since: str | None = None, progress: Progress = silent) -> Examination:
    """With `new_since`, only the findings that this release did not have. An empty one is the last release."""
    release = release_named(project, new_since or "")
    examination = examine(project, progress)
    report = examination.report
    if release is None:
        remarks = [] if new_since is None else ["No release is archived, so every finding is new"]
        return replace(examination, report=replace(report, remarks=(*report.remarks, *remarks)))
    try:
        report = with_new_first(examination, release, progress)
    except OntopressError:
        # A damaged archive is among the findings, which are worth seeing in any order.
        if new_since is not None:
            raise
    return replace(examination, report=report if new_since is None else only_new(report))
