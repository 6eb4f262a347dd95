"""Replaces the last output with a new one, by steps of which any may be the last before a kill.

1. The inventory lists both the old files and the new, so the next run knows them all as ours.
2. A notice says that the folder is unfinished.
3. All the old files leave before any new one comes. The checksums leave first and come last.
4. The notice goes, and the inventory lists the new files alone.

The user's own files are never moved.
"""

import os
import sys
import time
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from ontopress.errors import OntopressError, Place

# Lists the files of the last run in an output folder. Anything else there is the user's.
OUTPUT_INVENTORY = ".ontopress-files"
UNFINISHED = "ONTOPRESS-UNFINISHED.txt"

_NOTICE = b"A run of ontopress was stopped while it was filling this folder, so files are missing. Run it again.\n"
_SIGNS_OF_A_WHOLE = ("SHA256SUMS", "manifest.json", "index.html")
# A virus scanner or the search indexer of Windows holds each new file for a moment.
_PAUSES = (0.1, 0.3, 1.0, 2.0) if sys.platform == "win32" else ()


def swap_in(new: Path, out: Path, aside: Path) -> None:
    """`aside` is an empty folder, which gets the old files. After an error `out` is as it was."""
    files = _files_in(new)
    if not out.exists():
        (new / OUTPUT_INVENTORY).write_bytes(_inventory(files))
        _move(new, out)
        return
    inventory = out / OUTPUT_INVENTORY
    before = inventory.read_bytes() if inventory.is_file() else None
    ours = {line.decode(errors="surrogateescape") for line in (before or b"").splitlines()}
    plan = _SwapPlan(new, out, ours - {UNFINISHED})
    moves = [(out / name, aside / str(number)) for number, name in enumerate(sorted(plan.leaving, key=_rank))]
    moves += [(new / name, out / name) for name in sorted(plan.coming, key=_rank, reverse=True)]
    (aside / UNFINISHED).write_bytes(_NOTICE)
    if not (out / UNFINISHED).exists():
        moves.insert(0, (aside / UNFINISHED, out / UNFINISHED))
    _put(_inventory({*ours, *files, UNFINISHED}), inventory, aside)
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            _move(source, target)
            done.append((source, target))
    except OSError as error:
        for each, moved_to in reversed(done):
            _move(moved_to, each)
        _put(before, inventory, aside)
        raise OntopressError(
            f"this cannot be replaced, so the folder was left as it was: {error.strerror}",
            Place.of(target if target.is_relative_to(out) and not source.is_relative_to(out) else source),
            "close the programs that have it open, and see that you may write there",
        ) from None
    (out / UNFINISHED).unlink()
    _put(_inventory(files), inventory, aside)


class _SwapPlan:
    """What leaves and what comes: whole folders where they hold nothing of the user's, and else single files."""

    def __init__(self, new: Path, out: Path, ours: set[str]) -> None:
        self._new, self._out, self._ours = new, out, ours
        self._our_folders = {str(folder) for name in ours for folder in PurePosixPath(name).parents}
        self.leaving: list[str] = []
        self.coming: list[str] = []
        self._merge("")

    def _merge(self, folder: str) -> None:
        staying = []
        for name in _names_in(self._out, folder):
            is_wanted = os.path.lexists(self._new / name)
            if self._is_all_ours(name):
                self.leaving.append(name)
            elif _is_folder(self._out / name) and (self._new / name).is_dir():
                staying.append(self._out / name)
                self._merge(f"{name}/")
            elif is_wanted:
                raise OntopressError("ontopress did not make this file", Place.of(self._out / name), "move it away")
            elif _is_folder(self._out / name) and name in self._our_folders:
                self._merge(f"{name}/")
        for name in _names_in(self._new, folder) if (self._new / folder).is_dir() else ():
            # Where letter case is ignored, the folder that stays may be spelt otherwise.
            if not ((self._out / name).is_dir() and any(map((self._out / name).samefile, staying))):
                self.coming.append(name)

    def _is_all_ours(self, name: str) -> bool:
        if not _is_folder(self._out / name):
            return name in self._ours
        return name in self._our_folders and all(map(self._is_all_ours, _names_in(self._out, f"{name}/")))


def _names_in(root: Path, folder: str) -> list[str]:
    return [folder + entry.name for entry in (root / folder).iterdir()]


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def _rank(name: str) -> tuple[int, int, str]:
    last = name.rpartition("/")[2]
    return (*_SIGNS_OF_A_WHOLE, last).index(last), name.count("/"), name


def _files_in(folder: Path) -> list[str]:
    found = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return [path.relative_to(folder).as_posix() for path in found]


def _inventory(names: Iterable[str]) -> bytes:
    return "".join(f"{name}\n" for name in sorted(names)).encode(errors="surrogateescape")


def _put(content: bytes | None, path: Path, aside: Path) -> None:
    if content is None:
        path.unlink()
    else:
        (aside / path.name).write_bytes(content)
        _move(aside / path.name, path)


def _move(source: Path, target: Path) -> None:
    for pause in _PAUSES:
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    source.replace(target)
