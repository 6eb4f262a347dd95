"""Adds a release to the archive: one run at a time, and all or nothing."""

import contextlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from ontopress.cache import checksum
from ontopress.errors import OntopressError, Place
from ontopress.formats.file_paths import is_mount, name_fault


@contextlib.contextmanager
def locked(root: Path) -> Iterator[None]:
    """The system drops the lock when its holder ends, however it ends, and the project gets no lock file."""
    with contextlib.ExitStack() as stack:
        try:
            if not _lock_folder(root, stack):
                _lock_elsewhere(root, stack)
        except (BlockingIOError, TimeoutError):
            raise OntopressError(
                "another release of this project is under way", Place.of(root), "wait for it to end"
            ) from None
        yield


def _lock_folder(root: Path, stack: contextlib.ExitStack) -> bool:
    """Windows and some network drives cannot."""
    if sys.platform == "win32":
        return False
    try:
        import fcntl
    except ImportError:
        return False
    handle = os.open(root, os.O_RDONLY)
    stack.callback(os.close, handle)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise
    except OSError:
        return False
    return True


def _lock_elsewhere(root: Path, stack: contextlib.ExitStack) -> None:
    from filelock import FileLock

    name = f"ontopress-{checksum(os.fsencode(root.resolve()))[:16]}.lock"
    stack.enter_context(FileLock(Path(tempfile.gettempdir(), name), timeout=0))


def store(folder: Path, files: Mapping[str, bytes]) -> None:
    """The folder appears by one rename. Only the holder of the lock may call this."""
    for name in files:
        if fault := next(filter(None, map(name_fault, name.split("/"))), None):
            raise OntopressError(f"{name} cannot be archived for every system: {fault}", mend="give it another name")
    archive = folder.parent.resolve()
    # Beside the archive, so that a killed run leaves nothing in it. The next run clears it away.
    draft = (archive if is_mount(archive) else archive.parent) / ".release-draft"
    shutil.rmtree(draft, ignore_errors=True)
    try:
        for name, content in files.items():
            path = draft / folder.name / name
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        if archive.exists():
            (draft / folder.name).rename(archive / folder.name)
        else:
            draft.rename(archive)
    except OSError as error:
        raise OntopressError(f"cannot store the release: {error.strerror}", Place.of(folder)) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
