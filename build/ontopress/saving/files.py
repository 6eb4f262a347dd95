"""Replaces one file whole, or several together.

A set of files has a journal, which lets the next run finish or undo what a killed one began:

1. The journal names each file and its draft.
2. The drafts are written. Until they all are, the next run deletes them.
3. The journal is renamed. From then on, the next run moves in the drafts that are left.
"""

import contextlib
import hashlib
import json
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError, Place

_DRAFTING, _MOVING = ".ontopress-drafting", ".ontopress-moving"
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


class _Step(NamedTuple):
    """`path` leads from the journal's folder. `before` is the checksum of what the file held, if it existed."""

    path: str
    before: str | None
    is_removal: bool
    process: int

    def target(self, root: Path) -> Path:
        return root / self.path

    def draft(self, root: Path) -> Path:
        return _draft_name(self.target(root), self.process)


def replace_file(path: Path, content: bytes) -> None:
    """Puts the content in place whole, or leaves the file as it was."""
    _refuse_read_only(path)
    try:
        _put(path.resolve(), content)
    except OSError as error:
        raise OntopressError(f"cannot write the file: {error.strerror}", Place.of(path)) from None


def replace_files(contents: Mapping[Path, bytes | None], root: Path) -> None:
    """Changes all the files or none. None removes a file. The journal lies in `root`, the project's folder."""
    if not contents:
        return
    for path in contents:
        _refuse_read_only(path)
    root = root.resolve()
    # A link is written through, but it is the link that is removed.
    new = {path.absolute() if content is None else path.resolve(): content for path, content in contents.items()}
    old = {path: _content(path) for path in new}
    steps = {path: _Step(_way(root, path), _digest(old[path]), new[path] is None, os.getpid()) for path in new}
    moved: list[Path] = []
    path = root
    with locked(root, "change"), uninterrupted():
        _recover(root)
        try:
            _write(root / _DRAFTING, json.dumps(list(steps.values())).encode())
            for path, content in new.items():
                if content is not None:
                    _write_draft(path, content)
            (root / _DRAFTING).replace(root / _MOVING)
            for path, step in steps.items():
                _move_in(step, root)
                moved.append(path)
            (root / _MOVING).unlink()
        except OSError as error:
            for each in moved:
                _take_back(each, old[each], new[each])
            if (root / _MOVING).exists():
                (root / _MOVING).replace(root / _DRAFTING)
            _recover(root)
            cause = f"cannot write the file, so nothing was changed: {error.strerror}"
            raise OntopressError(cause, Place.of(path), "close it in other programs, and try again") from None


def recover(root: Path) -> str | None:
    """Finishes or undoes the change that a killed run left in the project's folder, and says which it did."""
    if not any(os.path.lexists(root / name) for name in (_DRAFTING, _MOVING)):
        return None
    with locked(root, "change"), uninterrupted():
        return _recover(root.resolve())


def _recover(root: Path) -> str | None:
    if (root / _MOVING).exists():
        steps = _read_journal(root / _MOVING)
        left = [step for step in steps if (step.target(root) if step.is_removal else step.draft(root)).exists()]
        for step in left:
            if _digest(_content(step.target(root))) != step.before:
                raise OntopressError(
                    "an edit was stopped before it reached this file, and the file has been changed since",
                    Place.of(step.target(root)),
                    "delete the file"
                    if step.is_removal
                    else f"take what you need from {Place.of(step.draft(root))}, and then delete that draft",
                )
        for step in left:
            _move_in(step, root)
        (root / _MOVING).unlink()
        return "An edit that had been stopped halfway is now finished."
    if (root / _DRAFTING).exists():
        # A journal that was cut off has no drafts yet.
        with contextlib.suppress(OntopressError):
            for step in _read_journal(root / _DRAFTING):
                with contextlib.suppress(OSError):
                    step.draft(root).unlink()
        (root / _DRAFTING).unlink()
        return "An edit had been stopped before it changed any file. Its drafts are now removed."
    return None


def _read_journal(journal: Path) -> list[_Step]:
    try:
        return [_Step(str(path), *rest) for path, *rest in json.loads(journal.read_bytes())]
    except (ValueError, TypeError):
        mend = "see whether your last edit is whole, and delete this file"
        raise OntopressError("the journal of a stopped edit is damaged", Place.of(journal), mend) from None


def _move_in(step: _Step, root: Path) -> None:
    if step.is_removal:
        step.target(root).unlink(missing_ok=True)
    else:
        step.draft(root).replace(step.target(root))


def _take_back(path: Path, old: bytes | None, new: bytes | None) -> None:
    """The draft comes back first, so that a kill meanwhile still leaves a change that can be finished."""
    with contextlib.suppress(OSError):
        if new is not None:
            _write_draft(path, new)
        if old is None:
            path.unlink()
        else:
            _put(path, old, "undo")


def _refuse_read_only(path: Path) -> None:
    # The superuser may write to anything, but a file that nobody may write to is meant to stay.
    if path.is_file() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise OntopressError("the file is read-only, so nothing was changed", Place.of(path), "make it writable")


def _put(target: Path, content: bytes, mark: str = "") -> None:
    draft = _draft_name(target, f"{os.getpid()}-{threading.get_ident()}{mark}")
    try:
        _write(draft, content, like=target)
        draft.replace(target)
    finally:
        with contextlib.suppress(FileNotFoundError, NotADirectoryError):
            draft.unlink()


def _write_draft(target: Path, content: bytes) -> None:
    _write(_draft_name(target, os.getpid()), content, like=target)


def _write(path: Path, content: bytes, like: Path | None = None) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    if like and like.exists():
        path.chmod(like.stat().st_mode)


def _draft_name(target: Path, mark: int | str) -> Path:
    # Long names may begin alike, and a file system allows no longer one.
    short = target.name if len(target.name) <= 50 else _digest(os.fsencode(target.name))
    return target.with_name(f".{short}.{mark}.part")


def _way(root: Path, path: Path) -> str:
    return str(path.relative_to(root) if path.is_relative_to(root) else path)


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Holds off Ctrl-C and a hang-up, where finishing is quicker and safer than stopping."""
    signals = _STOP_SIGNALS if threading.current_thread() is threading.main_thread() else ()
    handlers = {each: signal.signal(each, signal.SIG_IGN) for each in signals}
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, signal.SIG_DFL if handler is None else handler)


@contextlib.contextmanager
def locked(root: Path, doing: str = "release") -> Iterator[None]:
    """The system drops the lock when its holder ends, however it ends, and the project gets no lock file."""
    with contextlib.ExitStack() as stack:
        try:
            if not _lock_folder(root, stack):
                _lock_elsewhere(root, stack)
        except (BlockingIOError, TimeoutError):
            raise OntopressError(
                f"another {doing} of this project is under way", Place.of(root), "wait for it to end"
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

    name = f"ontopress-{hashlib.sha256(os.fsencode(root.resolve())).hexdigest()[:16]}.lock"
    stack.enter_context(FileLock(Path(tempfile.gettempdir(), name), timeout=0))
