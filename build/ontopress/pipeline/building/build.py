"""The main job."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from ontopress.pipeline import Progress, silent
from ontopress.pipeline.building.assemble import Release, Remade, assemble, compare_products
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.site_content import document
from ontopress.project.project import Project
from ontopress.saving.folders import draft_of, refuse_foreign_folder


@dataclass(frozen=True)
class Build:
    """`release` is None if the checks failed or a remade product has other triples, and then nothing was written.

    `remade` is set where products were made anew and the archive has this very edition to hold them against.
    """

    examination: Examination
    release: Release | None = None
    has_site: bool = False
    remade: Remade | None = None


class _OtherTriplesError(Exception):
    """Leaves the draft, so that it is not moved into place."""


def build(
    project: Project,
    out: Path,
    *,
    docs: bool = True,
    fail_on: str = "error",
    strict: bool = False,
    remake: bool = False,
    progress: Progress = silent,
) -> Build:
    refuse_foreign_folder(out)
    examination = examine(project, progress)
    if examination.report.fails(fail_on, strict):
        return Build(examination)
    progress("Writing the release")
    try:
        with draft_of(out) as draft:
            release = assemble(examination, draft, remake)
            remade = compare_products(release.archived, draft, release.files) if remake and release.archived else None
            if remade and remade.fails:
                raise _OtherTriplesError
            if docs:
                progress("Building the site")
                _add_site(examination, release, draft)
    except _OtherTriplesError:
        return Build(examination, remade=remade)
    return Build(examination, release, docs, remade)


def _add_site(examination: Examination, release: Release, draft: Path) -> None:
    """MkDocs empties the folder that it is given."""
    with tempfile.TemporaryDirectory(dir=draft) as site:
        document(examination, release, Path(site))
        for entry in list(Path(site).iterdir()):
            if entry.name not in release.files:
                entry.rename(draft / entry.name)
