"""Adds a release to the archive, all or nothing."""

from collections.abc import Mapping
from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.formats.file_paths import name_fault
from ontopress.saving.folders import add_folder


def store(folder: Path, files: Mapping[str, bytes]) -> None:
    """Only the holder of the project's lock may call this."""
    for name in files:
        if fault := next(filter(None, map(name_fault, name.split("/"))), None):
            raise OntopressError(f"{name} cannot be archived for every system: {fault}", mend="give it another name")
    add_folder(folder, files)
