"""Fills the cache with the pinned files, all or nothing."""

import os
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.decoding import read_bytes
from ontopress.pipeline import Progress, silent
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.saving.files import replace_file
from ontopress.upstream.download import DownloadError, UnreachableError, download
from ontopress.upstream.pins import Copy, checked_pins, copies, file_checksum, file_place

_BY_HAND = "get the files another way and run `ontopress fetch --from DIR`"


class Fetched(NamedTuple):
    """`added` counts the pin's files that the cache lacked, or held damaged."""

    pin: UpstreamSettings
    added: int


class _OfflineFolder:
    """Holds the pinned files, for a machine that has no network."""

    def __init__(self, path: Path) -> None:
        if not path.is_dir():
            cause = "this is a file, not a folder" if path.exists() else "there is no such folder"
            raise OntopressError(cause, Place.of(path), "give --from the folder that holds the pinned files")
        self.path = path
        self._checksums: dict[Path, str | None] = {}

    @cached_property
    def _files(self) -> list[Path]:
        found = []
        for parent, folders, names in os.walk(self.path):
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            found += [Path(parent, name) for name in sorted(names)]
        return found

    def content(self, copy: Copy) -> tuple[Path, bytes] | None:
        """The file with the pinned checksum; failing that, one that only has the right name."""
        named = [path for path in self._files if path.name.casefold() == copy.name.casefold() and path.is_file()]
        for path in (*named, *self._files):
            if path not in self._checksums:
                self._checksums[path] = file_checksum(path)
            if self._checksums[path] == copy.sha256:
                return path, read_bytes(path)
        return (named[0], read_bytes(named[0])) if named else None


def fetch(
    project: Project, source: Path | None = None, timeout: float = 30, progress: Progress = silent
) -> list[Fetched]:
    pins = checked_pins(project)
    folder = _OfflineFolder(source) if source else None
    wanted: dict[Copy, tuple[int, int]] = {}
    for number, pin in enumerate(pins):
        for position, copy in enumerate(copies(pin, project.root)):
            if not copy.is_cached():
                if copy.in_project:
                    raise _lost(copy, file_place(project, number, position, "path"))
                wanted.setdefault(copy, (number, position))
    contents: dict[Copy, bytes] = {}
    problems: list[Problem] = []
    for count, (copy, where) in enumerate(wanted.items(), 1):
        progress(f"{'Copying' if folder else 'Downloading'} {copy.name} ({count} of {len(wanted)})")
        url_place, checksum_place = (file_place(project, *where, key) for key in ("url", "sha256"))
        try:
            origin, content = _copied(copy, folder, url_place) if folder else _downloaded(copy, timeout, progress)
            contents[copy] = _verified(copy, content, origin, checksum_place)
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


def _lost(copy: Copy, place: Place | None) -> OntopressError:
    cause = "differs from its pinned checksum" if copy.path.exists() else "is missing"
    return OntopressError(f"{Place.of(copy.path)} {cause}", place, "restore it from version control")


def _downloaded(copy: Copy, timeout: float, progress: Progress) -> tuple[str, bytes]:
    return copy.url, download(copy.url, timeout, lambda news: progress(f"  {news}"))


def _copied(copy: Copy, folder: _OfflineFolder, place: Place | None) -> tuple[str, bytes]:
    if (found := folder.content(copy)) is None:
        raise OntopressError(
            f"{folder.path} holds no {copy.name}, and no other file with its checksum", place, f"save {copy.url} there"
        )
    return str(found[0]), found[1]


def _verified(copy: Copy, content: bytes, origin: str, place: Place | None) -> bytes:
    if (found := checksum(content)) != copy.sha256:
        raise OntopressError(
            f"{origin} has the SHA-256 checksum {found}, not the pinned {copy.sha256}",
            place,
            "get the pinned version of the file; or, if this is the one you want, pin its checksum",
        )
    return content
