"""Finds the records in files and folders, one at a time and always in the same order."""

import os
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from ontopress.errors import Place
from ontopress.formats.decoding import read_bytes
from ontopress.records.bulk.contexts import Contexts
from ontopress.records.bulk.raw_record import RawRecord
from ontopress.records.bulk.unpacking import ENDINGS_IN_WORDS, holds_records, unpacked


def raw_records(paths: Sequence[Path]) -> Iterator[RawRecord]:
    """What cannot be read comes as a record with problems. A file that is named twice comes once."""
    for path in _distinct(paths):
        if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises where the folder above is closed
            yield from _in_file(path, path.name, is_named=True)
            continue
        is_empty = True
        for record in _in_folder(path, ""):
            is_empty = False
            yield record
        if is_empty:
            yield RawRecord(Place.of(path), path.name).refused("this folder holds no record", ENDINGS_IN_WORDS)


def _distinct(paths: Sequence[Path]) -> Iterator[Path]:
    """Judged by the paths alone, since remembering every file that was read would take memory."""
    named: dict[Path, Path] = {}
    for path in paths:
        named.setdefault(Path(os.path.normpath(path.absolute())), path)
    for whole, path in named.items():
        if not any(_is_found_from(folder, whole) for folder in whole.parents if folder in named):
            yield path


def _is_found_from(folder: Path, path: Path) -> bool:
    way = [each for each in (path, *path.parents) if folder in each.parents]
    if any(each.name.startswith(".") or (each.is_dir() and each.is_symlink()) for each in way):
        return False
    return path.is_dir() or (path.is_file() and holds_records(path.name))


def _in_folder(folder: Path, way: str) -> Iterator[RawRecord]:
    try:
        names = sorted(os.listdir(folder))  # noqa: PTH208 - a million paths take ten times the room of their names
    except OSError as error:
        yield RawRecord(Place.of(folder), way.rstrip("/")).refused(f"cannot read the folder: {error.strerror}")
        return
    contexts = Contexts(partial(_beside, folder))
    for name in names:
        if name.startswith("."):
            continue
        if not (path := folder / name).is_dir():
            if holds_records(name):
                yield from _in_file(path, way + name, False, contexts)
        elif not path.is_symlink():
            yield from _in_folder(path, f"{way}{name}/")


def _in_file(path: Path, name: str, is_named: bool, contexts: Contexts | None = None) -> Iterator[RawRecord]:
    whole = RawRecord(Place.of(path), name)
    try:
        with path.open("rb") as file:
            yield from unpacked(file, whole, contexts or Contexts(partial(_beside, path.parent)), is_named)
    except FileNotFoundError:
        yield whole.refused("there is no such file")
    except OSError as error:
        yield whole.refused(f"cannot read the file: {error.strerror}")


def _beside(folder: Path, name: str) -> bytes | None:
    return read_bytes(folder / name) if os.path.isfile(folder / name) else None  # noqa: PTH113 - any text may come
