"""Tells when a file that a build reads has been saved, added or removed.

The files are asked after one by one. The system's own notices do not cross network drives or the folders that a
container shares, and would be needed for every folder below the project's, a virtual environment included.
"""

import contextlib
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.profiles.tables import FOLDER
from ontopress.project.project import ARCHIVE_FOLDER, CATALOG_FILE, Project
from ontopress.release.changelog import NOTES_FOLDER

State = dict[Path, tuple[int, int, int] | None]


def state_of(project: Project, others: Iterable[Path] = ()) -> State:
    """`others` are files that only reading the sources brings to light, such as imports."""
    return {path: _signature(path) for path in (*_named_files(project), *others)}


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
    for folder in (root / FOLDER, root / NOTES_FOLDER, root / ARCHIVE_FOLDER):
        # Editors keep their own files beside an open one.
        with contextlib.suppress(OSError):
            yield from (folder / name for name in os.listdir(folder) if not name.startswith((".", "~$")))  # noqa: PTH208
