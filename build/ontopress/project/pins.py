"""A pinned file, and its copy in the cache."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ontopress.cache import cache_folder, checksum
from ontopress.errors import OntopressError, Problem, nearest
from ontopress.formats.decoding import read_bytes
from ontopress.formats.sheets.table import SHEET_ENDINGS
from ontopress.project.project import Project
from ontopress.project.settings import PinnedFile, UpstreamSettings

_LONGEST_NAME = 100


class Copy(NamedTuple):
    """`name` is what the file is called in messages. `in_project` is set for a file that the project itself keeps."""

    url: str
    sha256: str
    name: str
    in_project: Path | None = None

    @classmethod
    def of(cls, file: PinnedFile, is_sheet: bool = False, root: Path = Path()) -> "Copy":
        if file.path:
            return cls("", file.sha256.lower(), Path(file.path).name, root / file.path)
        last_step = re.split(r"[?#]", file.url)[0].rstrip("/").rpartition("/")[2]
        # The end is kept, since it tells the file's kind.
        name = re.sub(r"[^A-Za-z0-9._-]+", "-", unquote(last_step))[-_LONGEST_NAME:].strip(".-")
        ending = ".csv" if is_sheet and not name.lower().endswith(SHEET_ENDINGS) else ""
        return cls(file.url, file.sha256.lower(), (name or "vocabulary") + ending)

    @property
    def path(self) -> Path:
        return self.in_project or cache_folder() / "upstream" / f"{self.sha256}-{self.name}"

    @property
    def is_sheet(self) -> bool:
        return self.name.lower().endswith(SHEET_ENDINGS)

    def is_cached(self) -> bool:
        """A damaged copy counts as none. Git on Windows changes line ends, which is no damage."""
        found = file_checksum(self.path)
        if found and found != self.sha256 and self.in_project:
            return checksum(read_bytes(self.path).replace(b"\r\n", b"\n")) == self.sha256
        return found == self.sha256


def copies(pin: UpstreamSettings, root: Path) -> list[Copy]:
    return [Copy.of(file, pin.columns is not None, root) for file in pin.files]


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


def pin_named(name: str, pins: Iterable[UpstreamSettings]) -> UpstreamSettings | None:
    return next((pin for pin in pins if pin.name.casefold() == name.casefold()), None)


def title(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip()


def checked_pins(project: Project) -> tuple[UpstreamSettings, ...]:
    """The project's pins, once each file has one address and each column map that they name is known to exist."""
    maps, problems = project.settings.columns, []
    for number, pin in enumerate(project.settings.upstream):
        for position, file in enumerate(pin.files):
            if bool(file.url) == bool(file.path):
                place = project.place("upstream", number, "files", position, "sha256")
                problems.append(
                    Problem(f"a file of {pin.name} needs either a url or a path", place, "give one of them")
                )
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
