"""Fills the cache with the pinned files, all or nothing."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import read_bytes
from ontopress.pipeline import Progress, silent
from ontopress.project.pins import Copy, checked_pins, copies, file_checksum
from ontopress.project.project import Project
from ontopress.project.project_file import KeyPath
from ontopress.project.settings import UpstreamSettings
from ontopress.saving.files import replace_file
from ontopress.upstream.download import DownloadError, UnreachableError, download

_BY_HAND = "get the files another way and run `ontopress fetch --from DIR`"
_OTHER_FILE = "get the pinned version of the file; or, if this is the one you want, pin its checksum"


class Fetched(NamedTuple):
    """`added` counts the pin's files that the cache lacked, or held damaged."""

    pin: UpstreamSettings
    added: int


def fetch(
    project: Project, source: Path | None = None, timeout: float = 30, progress: Progress = silent
) -> list[Fetched]:
    pins = checked_pins(project)
    files, checksum_of = _files_in(source) if source else [], cache(file_checksum)
    wanted: dict[Copy, KeyPath] = {}
    for number, pin in enumerate(pins):
        for position, copy in enumerate(copies(pin, project.root)):
            if not copy.is_cached():
                wanted.setdefault(copy, ("upstream", number, "files", position))
    if lost := next((copy for copy in wanted if copy.in_project), None):
        cause = f"{Place.of(lost.path)} {'differs from its pinned checksum' if lost.path.exists() else 'is missing'}"
        raise OntopressError(cause, project.place(*wanted[lost], "path"), "restore it from version control")
    contents: dict[Copy, bytes] = {}
    problems: list[Problem] = []
    for count, (copy, where) in enumerate(wanted.items(), 1):
        progress(f"{'Copying' if source else 'Downloading'} {copy.name} ({count} of {len(wanted)})")
        url_place, checksum_place = (project.place(*where, key) for key in ("url", "sha256"))
        try:
            if source is None:
                origin, contents[copy] = copy.url, download(copy.url, timeout, lambda news: progress(f"  {news}"))
            elif path := _likeliest(copy, files, checksum_of):
                origin, contents[copy] = str(path), read_bytes(path)
            else:
                cause = f"{source} holds no {copy.name}, and no other file with its checksum"
                raise OntopressError(cause, url_place, f"save {copy.url} there")
            if (found := checksum(contents[copy])) != copy.sha256:
                cause = f"{origin} has the SHA-256 checksum {found}, not the pinned {copy.sha256}"
                raise OntopressError(cause, checksum_place, _OTHER_FILE)
        except OntopressError as error:
            problems += error.problems
        except UnreachableError as error:
            # The other files would most likely keep the user waiting for the same failure.
            problems.append(Problem(f"cannot download {copy.url}: {error}", url_place, f"try later, or {_BY_HAND}"))
            break
        except DownloadError as error:
            problems.append(Problem(f"cannot download {copy.url}: {error}", url_place, f"correct it, or {_BY_HAND}"))
    if problems:
        raise OntopressError.listing(problems)
    for copy, content in contents.items():
        replace_file(copy.path, content)
    return [Fetched(pin, sum(copy in contents for copy in copies(pin, project.root))) for pin in pins]


def _files_in(source: Path) -> list[Path]:
    if not source.is_dir():
        cause = "this is a file, not a folder" if source.exists() else "there is no such folder"
        raise OntopressError(cause, Place.of(source), "give --from the folder that holds the pinned files")
    found = []
    for parent, folders, names in os.walk(source):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        found += [Path(parent, name) for name in sorted(names)]
    return found


def _likeliest(copy: Copy, files: list[Path], checksum_of: Callable[[Path], str | None]) -> Path | None:
    """The file with the pinned checksum; failing that, one that only has the right name."""
    named = [path for path in files if path.name.casefold() == copy.name.casefold() and path.is_file()]
    return next((path for path in (*named, *files) if checksum_of(path) == copy.sha256), next(iter(named), None))
