"""Folders are written aside and moved into place, and only what ontopress wrote is ever replaced."""

import contextlib
import errno
import os
import random
import shutil
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from filelock import FileLock

from ontopress.errors import OntopressError, Place
from ontopress.saving.files import uninterrupted
from ontopress.saving.swap import OUTPUT_INVENTORY, swap_in

# What Windows Explorer leaves in any folder. Those of macOS begin with a dot.
_LEFT_BY_EXPLORER = ("thumbs.db", "desktop.ini")
_NEW, _OLD, _LOCK = "new", "old", "lock"
_SECONDS_TO_TAKE_THE_LOCK = 60


def refuse_foreign_folder(out: Path) -> None:
    refuse_unwritable(out)
    if not out.is_dir() or (out / OUTPUT_INVENTORY).is_file():
        return
    if any(not each.name.startswith(".") and each.name.lower() not in _LEFT_BY_EXPLORER for each in out.iterdir()):
        raise OntopressError(
            "this folder holds files that ontopress did not make, so it is left alone",
            Place.of(out),
            "name a new or empty folder with --out",
        )


def refuse_unwritable(out: Path) -> None:
    # Path.resolve and Path.exists differ between Python versions on a loop of links and on a closed folder.
    target = Path(os.path.realpath(out))
    nearest = next((each for each in (target, *target.parents) if os.path.lexists(each)), target)
    if not os.path.lexists(nearest):
        cause = "there is no such drive"
    elif nearest.is_symlink():
        cause = "this link leads round in a circle"
    elif not nearest.is_dir():
        cause = "this is a file, not a folder"
    elif not os.access(nearest, os.W_OK | os.X_OK):
        cause = "this folder cannot be written to"
    else:
        return
    raise OntopressError(cause, Place.of(out if nearest == target else nearest), "name another folder with --out")


@contextlib.contextmanager
def draft_of(out: Path) -> Iterator[Path]:
    """An empty folder, whose content replaces the last output in `out` if the block ends well."""
    refuse_foreign_folder(out)
    out = out.resolve()
    with staging_folder(out) as draft:
        yield draft
        _take_turn(draft.parent)
        with uninterrupted():
            swap_in(draft, out, draft.parent / _OLD)


@contextlib.contextmanager
def staging_folder(out: Path) -> Iterator[Path]:
    """An empty, hidden folder from which a rename reaches `out`. It is removed after, as are those of killed runs."""
    out = out.resolve()
    work = _work_folder(out, f".{out.name[:40]}.draft-{os.urandom(4).hex()}")
    try:
        # The system drops the lock however its holder ends, while a process id may be used again.
        with FileLock(work / _LOCK):
            for other in _other_drafts(work):
                if not _is_in_use(other):
                    shutil.rmtree(other, ignore_errors=True)
            (work / _NEW).mkdir(parents=True)
            yield work / _NEW
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _work_folder(out: Path, name: str) -> Path:
    """Beside the output if a rename can cross from there, and otherwise hidden in it."""
    out.parent.mkdir(parents=True, exist_ok=True)
    if not out.exists():
        work = out.parent / name
    elif is_mount(out):
        work = out / name
    else:
        # Only trying tells whether Windows lets a folder be written to.
        with contextlib.suppress(OSError):
            (out.parent / name).mkdir()
            return out.parent / name
        work = out / name
    work.mkdir()
    return work


def _other_drafts(work: Path) -> list[Path]:
    prefix = work.name.rpartition("-")[0] + "-"
    return [each for each in work.parent.iterdir() if each.name.startswith(prefix) and each != work]


def _is_in_use(work: Path) -> bool:
    try:
        # Its folders are made under the lock. Without them it may be about to take the lock.
        if not (work / _NEW).exists() and not (work / _OLD).exists():
            return time.time() - work.stat().st_mtime < _SECONDS_TO_TAKE_THE_LOCK
        with FileLock(work / _LOCK, timeout=0):
            return False
    except TimeoutError:
        return True
    except OSError:
        return False


def _take_turn(work: Path) -> None:
    """Two runs may draft at once, but only one moves its files. It shows that by its folder for the old ones."""
    (work / _OLD).mkdir()
    while any((other / _OLD).exists() and _is_in_use(other) for other in _other_drafts(work)):
        (work / _OLD).rmdir()
        time.sleep(random.uniform(0.01, 0.1))
        (work / _OLD).mkdir()


def is_mount(folder: Path) -> bool:
    """Whether nothing can be moved into the folder from beside it by renaming."""
    # Path.is_mount raises on Windows before Python 3.12.
    if os.path.ismount(folder):
        return True
    # A bind mount looks like any folder, but Linux refuses to cross it before it looks for the file.
    absent = f".{os.urandom(8).hex()}"
    try:
        (folder.parent / absent).rename(folder / absent)
    except OSError as error:
        return error.errno == errno.EXDEV
    return False


def add_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Makes a new folder of these files appear by one rename, and its parent with it if that is new too."""
    parent = folder.parent.resolve()
    try:
        with staging_folder(parent) as draft:
            for name, content in files.items():
                path = draft / folder.name / name
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("xb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
            if parent.exists():
                (draft / folder.name).rename(parent / folder.name)
            else:
                draft.rename(parent)
    except OSError as error:
        raise OntopressError(f"cannot store the folder: {error.strerror}", Place.of(folder)) from None


def merge_into(draft: Path, out: Path) -> None:
    """Moves the draft's files into the folder, and leaves the others there."""
    if not out.exists():
        draft.rename(out)
        return
    # A listing may skip entries while others are moved, and a million names are too many to hold.
    while any(draft.iterdir()):
        with os.scandir(draft) as entries:
            for entry in entries:
                if entry.is_dir():
                    merge_into(Path(entry.path), out / entry.name)
                else:
                    Path(entry.path).replace(out / entry.name)
    draft.rmdir()
