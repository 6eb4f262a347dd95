"""A pinned file, and its copy in the cache."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ontopress.cache import cache_folder, checksum
from ontopress.errors import OntopressError, Place, Problem, nearest
from ontopress.formats.decoding import read_bytes
from ontopress.formats.reading import SHEET_ENDINGS
from ontopress.project.project import Project
from ontopress.project.settings import PinnedFile, UpstreamSettings

_LONGEST_NAME = 100


class Copy(NamedTuple):
    """`name` is what the file is called in messages."""

    url: str
    sha256: str
    name: str

    @classmethod
    def of(cls, file: PinnedFile, is_sheet: bool = False) -> "Copy":
        last_step = re.split(r"[?#]", file.url)[0].rstrip("/").rpartition("/")[2]
        # The end is kept, since it tells the file's kind.
        name = re.sub(r"[^A-Za-z0-9._-]+", "-", unquote(last_step))[-_LONGEST_NAME:].strip(".-")
        ending = ".csv" if is_sheet and not name.lower().endswith(SHEET_ENDINGS) else ""
        return cls(file.url, file.sha256.lower(), (name or "vocabulary") + ending)

    @property
    def path(self) -> Path:
        return cache_folder() / "upstream" / f"{self.sha256}-{self.name}"

    @property
    def is_sheet(self) -> bool:
        return self.name.lower().endswith(SHEET_ENDINGS)

    def is_cached(self) -> bool:
        """A damaged copy counts as none."""
        return file_checksum(self.path) == self.sha256


def copies(pin: UpstreamSettings) -> list[Copy]:
    return [Copy.of(file, pin.columns is not None) for file in pin.files]


def file_checksum(path: Path) -> str | None:
    """None if the file cannot be read."""
    try:
        return checksum(read_bytes(path)) if path.is_file() else None
    except (OntopressError, OSError):
        return None


def pin_of(iri: str, pins: Iterable[UpstreamSettings]) -> UpstreamSettings | None:
    """The pin with the longest namespace that the IRI is in."""
    matches = [(len(namespace), pin) for pin in pins for namespace in pin.namespaces if iri.startswith(namespace)]
    return max(matches, key=lambda match: match[0])[1] if matches else None


def title(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip()


def file_place(project: Project, pin: int, file: int, key: str) -> Place | None:
    """Where a key of a pinned file stands in the project file."""
    return project.place("upstream", pin, "files", file, key)


def checked_pins(project: Project) -> tuple[UpstreamSettings, ...]:
    """The project's pins, once each column map that they name is known to exist."""
    maps, problems = project.settings.columns, []
    for number, pin in enumerate(project.settings.upstream):
        if pin.columns is not None and pin.columns not in maps:
            guess = nearest(pin.columns, maps)
            problems.append(
                Problem(
                    f'{pin.name} names the column map "{pin.columns}", but there is none of that name',
                    project.place("upstream", number, "columns"),
                    f'did you mean "{guess}"?' if guess else f"add a [columns.{pin.columns}] table, or drop the key",
                )
            )
    if problems:
        raise OntopressError.listing(problems)
    return project.settings.upstream
