"""Checks the sources, and compares the findings with those of an earlier state."""

from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.new_findings import baseline, compared
from ontopress.project.project import Project


def check(project: Project, new_since: str | None = None, progress: Progress = silent) -> Examination:
    """With `new_since`, a version, a git revision or a folder, only the findings that this did not have.

    An empty one is the last release.
    """
    with baseline(project, new_since) as base:
        return compared(examine(project, progress), base, new_since is not None, progress)
