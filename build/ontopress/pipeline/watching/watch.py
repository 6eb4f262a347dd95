"""Checks and builds a project on every save.

This process stays warm and makes only the pages that are asked for. Another one writes the whole build meanwhile, and
is stopped by the next save.
"""

import contextlib
import time
from collections.abc import Callable, Generator, Iterator
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.model.findings import Report
from ontopress.pipeline.building.assemble import Release, stamped_build
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.site_content import built_content
from ontopress.pipeline.watching.background_build import BackgroundBuild
from ontopress.pipeline.watching.watched_files import State, state_of
from ontopress.project.project import Project, open_project
from ontopress.release.archive.manifest import CHECKSUMS
from ontopress.release.web.server_rules import NGINX_FILE
from ontopress.saving.folders import refuse_foreign_folder
from ontopress.site.render import page_preview

_SECONDS_BETWEEN_LOOKS = 0.05
# An editor may save in several steps.
_SECONDS_TO_SETTLE = 0.03


class Checked(NamedTuple):
    """`make_page` renders a page by its path. It is None if the checks failed."""

    report: Report
    make_page: Callable[[str], bytes | None] | None


class Failed(NamedTuple):
    """The sources could not be read, or the build could not be written."""

    message: str


class Written(NamedTuple):
    """The folder holds the build of the last save."""


def prepare_folder(out: Path) -> None:
    refuse_foreign_folder(out)
    if (out / NGINX_FILE).exists():
        raise OntopressError(
            "this is a web root, and --watch would put a build in its place",
            Place.of(out),
            "name another folder, or leave out --watch",
        )
    out.mkdir(parents=True, exist_ok=True)


def watch(project: Project, out: Path, fail_on: str = "error") -> Generator[Checked | Failed | Written, None, None]:
    """Never ends by itself."""
    imported: list[Path] = []
    with contextlib.closing(BackgroundBuild(out, fail_on)) as writer:
        while True:
            # Taken before reading, so that a save in the middle of a check is not missed.
            before = state_of(project, imported)
            try:
                project = open_project(project.file)
                before = _with_later(before, state_of(project, imported))
                examination = examine(project)
                imported = [project.root / source.path for source in examination.ontology.sources]
                before = _with_later(before, state_of(project, imported))
                passes = not examination.report.fails(fail_on)
                yield Checked(examination.report, _page_maker(examination, out) if passes else None)
                if passes:
                    writer.start(project)
            except (OntopressError, OSError) as error:
                yield Failed(str(error))
            yield from _until_saved(partial(state_of, project, imported), before, writer)


def _with_later(before: State, later: State) -> State:
    """The files of the later look, each as it was first seen."""
    return {path: before.get(path, signature) for path, signature in later.items()}


def _until_saved(look: Callable[[], State], before: State, writer: BackgroundBuild) -> Iterator[Failed | Written]:
    while True:
        began = time.monotonic()
        if (now := look()) != before:
            break
        # Looking takes at most a sixth of the time, however many files there are.
        pause = max(_SECONDS_BETWEEN_LOOKS, 5 * (time.monotonic() - began))
        if (outcome := writer.outcome()) is not None:
            yield Failed(outcome) if outcome else Written()
        time.sleep(pause)
    writer.stop()
    while now != before:
        time.sleep(_SECONDS_TO_SETTLE)
        before, now = now, look()


def _page_maker(examination: Examination, out: Path) -> Callable[[str], bytes | None]:
    stamped = stamped_build(examination)

    @lru_cache(maxsize=1)
    def pages(sizes: tuple[tuple[str, int], ...]) -> Callable[[str], bytes | None]:
        release = Release(stamped.ontology, stamped.edition, stamped.changelog, dict(sizes))
        return page_preview(built_content(examination, release))

    # With no build to take the downloads from, the first pages come from the folder.
    return lambda path: pages(sizes)(path) if (sizes := _download_sizes(out)) else None


def _download_sizes(out: Path) -> tuple[tuple[str, int], ...]:
    """Those of the last build that was written, since the new files are not made yet."""
    try:
        names = [line.partition("  ")[2] for line in (out / CHECKSUMS).read_text("utf-8").splitlines()]
        return tuple((name, (out / name).stat().st_size) for name in (*names, CHECKSUMS))
    except OSError:
        return ()
