"""Finds pinned files in a folder, for machines that have no network."""

import os
from functools import cached_property
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import read_bytes
from ontopress.upstream.pins import Copy, file_checksum


class Folder:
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
