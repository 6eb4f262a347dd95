"""Fills the cache with the pinned files, all or nothing."""

from pathlib import Path
from typing import NamedTuple

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place, Problem
from ontopress.pipeline.progress import Progress, silent
from ontopress.project.project import Project
from ontopress.project.settings import UpstreamSettings
from ontopress.saving.files import replace_file
from ontopress.upstream.download import DownloadError, UnreachableError, download
from ontopress.upstream.folder import Folder
from ontopress.upstream.pins import Copy, checked_pins, copies, file_place

_BY_HAND = "get the files another way and run `ontopress fetch --from DIR`"


class Fetched(NamedTuple):
    """`added` counts the pin's files that the cache lacked, or held damaged."""

    pin: UpstreamSettings
    added: int


def fetch(
    project: Project, source: Path | None = None, timeout: float = 30, progress: Progress = silent
) -> list[Fetched]:
    pins = checked_pins(project)
    folder = Folder(source) if source else None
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


def _copied(copy: Copy, folder: Folder, place: Place | None) -> tuple[str, bytes]:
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
