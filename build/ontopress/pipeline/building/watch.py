"""Checks and builds a project on every save.

This process stays warm and makes only the pages that are asked for. Another one writes the whole build meanwhile, and
is stopped by the next save.
"""

import contextlib
import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import Future
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place
from ontopress.model.findings import Report
from ontopress.model.ontology import Ontology
from ontopress.pipeline.building.assemble import Release, stamped_build
from ontopress.pipeline.building.build import build
from ontopress.pipeline.building.examine import Examination, examine
from ontopress.pipeline.building.site_content import built_content
from ontopress.processes import Pool, WorkerLostError, awaited
from ontopress.profiles.crosswalk import CROSSWALK_FOLDER
from ontopress.profiles.tables import FOLDER
from ontopress.project.project import ARCHIVE_FOLDER, CATALOG_FILE, Project, open_project
from ontopress.releases.archive.manifest import CHECKSUMS
from ontopress.releases.changelog import NOTES_FOLDER
from ontopress.releases.web.negotiation import NGINX_FILE
from ontopress.saving.folders import refuse_foreign_folder
from ontopress.site.addresses import term_path
from ontopress.site.content import SiteContent
from ontopress.site.render import page_preview

_SECONDS_BETWEEN_LOOKS = 0.05
# An editor may save in several steps.
_SECONDS_TO_SETTLE = 0.03

State = dict[Path, tuple[int, int, int] | None]


class Checked(NamedTuple):
    """`make_page` renders a page by its path. It is None if the checks failed."""

    report: Report
    make_page: Callable[[str], bytes | None] | None


class Failed(NamedTuple):
    """The sources could not be read, or the build could not be written."""

    message: str


class FolderWritten(NamedTuple):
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


def watch(
    project: Project, out: Path, fail_on: str = "error"
) -> Generator[Checked | Failed | FolderWritten, None, None]:
    """Never ends by itself."""
    imported: list[Path] = []
    earlier: Ontology | None = None
    gone: dict[str, str] = {}
    with contextlib.closing(BackgroundBuild(out, fail_on)) as writer:
        while True:
            # Taken before reading, so that a save in the middle of a check is not missed.
            before = _state_of(project, imported)
            try:
                project = open_project(project.file)
                before = _with_later(before, _state_of(project, imported))
                examination = examine(project)
                imported = [project.root / source.path for source in examination.ontology.sources]
                before = _with_later(before, _state_of(project, imported))
                passes = not examination.report.fails(fail_on)
                gone, earlier = _gone(gone, earlier or examination.ontology, examination.ontology), examination.ontology
                yield Checked(examination.report, _page_maker(examination, out, gone) if passes else None)
                if passes:
                    writer.start(project)
            except (OntopressError, OSError) as error:
                yield Failed(str(error))
            yield from _until_saved(partial(_state_of, project, imported), before, writer)


def _with_later(before: State, later: State) -> State:
    """The files of the later look, each as it was first seen."""
    return {path: before.get(path, signature) for path, signature in later.items()}


def _until_saved(
    look: Callable[[], State], before: State, writer: "BackgroundBuild"
) -> Iterator[Failed | FolderWritten]:
    while True:
        began = time.monotonic()
        if (now := look()) != before:
            break
        # Looking takes at most a sixth of the time, however many files there are.
        pause = max(_SECONDS_BETWEEN_LOOKS, 5 * (time.monotonic() - began))
        if (outcome := writer.outcome()) is not None:
            yield Failed(outcome) if outcome else FolderWritten()
        time.sleep(pause)
    writer.stop()
    while now != before:
        time.sleep(_SECONDS_TO_SETTLE)
        before, now = now, look()


def _gone(gone: Mapping[str, str], earlier: Ontology, now: Ontology) -> dict[str, str]:
    """The pages of the terms that any save has taken away, each with the new term that it seems to have become."""
    lost, new = earlier.terms.keys() - now.terms.keys(), now.terms.keys() - earlier.terms.keys()
    by_labels = {tuple(now.terms[iri].labels): iri for iri in sorted(new) if now.terms[iri].labels}
    only = min(new) if len(lost) == len(new) == 1 else ""
    successors = {iri: by_labels.get(tuple(earlier.terms[iri].labels), only) for iri in lost}
    followed = {path: successors.get(iri, iri) for path, iri in gone.items()}
    return followed | {term_path(earlier.terms[iri], earlier): successors[iri] for iri in lost}


def unwritten_content(examination: Examination) -> SiteContent:
    """What the site of a build would show, but for the downloads."""
    stamped = stamped_build(examination)
    return built_content(examination, Release(stamped.ontology, stamped.edition, stamped.changelog, {}))


def _page_maker(examination: Examination, out: Path, gone: Mapping[str, str]) -> Callable[[str], bytes | None]:
    content = unwritten_content(examination)

    @lru_cache(maxsize=1)
    def pages(sizes: tuple[tuple[str, int], ...]) -> Callable[[str], bytes | None]:
        return page_preview(replace(content, downloads=dict(sizes)), gone)

    # With no build to take the downloads from, the first pages come from the folder.
    return lambda path: pages(sizes)(path) if (sizes := _download_sizes(out)) else None


def _download_sizes(out: Path) -> tuple[tuple[str, int], ...]:
    """Those of the last build that was written, since the new files are not made yet."""
    try:
        names = [line.partition("  ")[2] for line in (out / CHECKSUMS).read_text("utf-8").splitlines()]
        return tuple((name, (out / name).stat().st_size) for name in (*names, CHECKSUMS))
    except OSError:
        return ()


class BackgroundBuild:
    """Writes a whole build in a process of its own, which can be stopped at any time."""

    def __init__(self, out: Path, fail_on: str) -> None:
        self._write = partial(_write, out, fail_on)
        self._pool: Pool[Path | None, None] | None = None
        self._build: Future[None] | None = None

    def start(self, project: Project) -> None:
        self.close()
        self._pool = Pool(self._write, 1)
        self._build = self._pool.submit(project.file)

    def outcome(self) -> str | None:
        """What went wrong, or an empty text if nothing did. Told once, when the process has done."""
        if self._build is None or not self._build.done():
            return None
        try:
            awaited(self._build)
        except WorkerLostError:
            return "error: the build ended early; `ontopress build` shows why"
        except (OntopressError, OSError) as error:
            return str(error)
        finally:
            self.close()
        return ""

    def stop(self) -> None:
        if self._pool and self._build:
            self._pool.stop()
        self._build = None

    def close(self) -> None:
        if self._pool:
            self._pool.close()
        self._pool = self._build = None


def _write(out: Path, fail_on: str, project_file: Path | None) -> None:
    """A file that was saved since the check is the next run's business."""
    signal.signal(signal.SIGTERM, _unwind)
    build(open_project(project_file), out, fail_on=fail_on)


def _unwind(number: int, _frame: object) -> None:
    """Removes the draft on the way out, which a second signal must not cut short."""
    signal.signal(number, signal.SIG_IGN)
    sys.exit()


def _state_of(project: Project, others: Iterable[Path] = ()) -> State:
    """`others` are files that only reading the sources brings to light, such as imports.

    The files are asked after one by one. The system's own notices do not cross network drives or the folders that a
    container shares, and would be needed for every folder below the project's, a virtual environment included.
    """
    return {path: _signature(path) for path in (*_named_files(project), *others)}


def watched_files(project: Project, ontology: Ontology) -> list[Path]:
    return [*_named_files(project), *(project.root / source.path for source in ontology.sources)]


def _signature(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _named_files(project: Project) -> Iterator[Path]:
    settings, root = project.settings, project.root
    yield from filter(None, [project.file, root / CATALOG_FILE])
    yield from (root / file.path for pin in settings.upstream for file in pin.files if file.path)
    site, checks = settings.site, settings.checks
    logo = [site.logo] if site.logo else []
    for pattern in (*settings.ontology.sources, *site.pages, *site.examples, *logo, *checks.sparql, *checks.shacl):
        # The build tells of a pattern that matches nothing.
        with contextlib.suppress(OntopressError):
            yield from project.files([pattern])
    for folder in (root / FOLDER, root / CROSSWALK_FOLDER, root / NOTES_FOLDER, root / ARCHIVE_FOLDER):
        # Editors keep their own files beside an open one.
        with contextlib.suppress(OSError):
            yield from (folder / name for name in os.listdir(folder) if not name.startswith((".", "~$")))  # noqa: PTH208
