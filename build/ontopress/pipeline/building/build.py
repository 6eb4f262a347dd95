"""The main job."""

from dataclasses import dataclass
from pathlib import Path

from ontopress.pipeline.building.assemble import Release, assemble
from ontopress.pipeline.building.document import document, site_renderer
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.output import draft_of, refuse_foreign_folder
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.project import Project


@dataclass(frozen=True)
class Build:
    """`release` is None if the checks failed, and then nothing was written."""

    examination: Examination
    release: Release | None = None
    has_site: bool = False


def build(
    project: Project,
    out: Path,
    *,
    docs: bool = True,
    fail_on: str = "error",
    strict: bool = False,
    progress: Progress = silent,
) -> Build:
    refuse_foreign_folder(out)
    examination = examine(project, progress, site_renderer if docs else lambda: None)
    if examination.report.fails(fail_on, strict):
        return Build(examination)
    progress("Writing the release")
    release = assemble(examination)
    with draft_of(out) as draft:
        if docs:
            progress("Building the site")
            document(examination, release, draft)
        for name, content in release.files.items():
            (draft / name).write_bytes(content)
    return Build(examination, release, docs)
