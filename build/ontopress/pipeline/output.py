"""Output is written aside and moved into place, and only what ontopress wrote is ever replaced."""

import contextlib
import os
import shutil
import signal
import threading
from collections.abc import Iterator
from pathlib import Path

from ontopress.errors import OntopressError, Place
from ontopress.project.project import OUTPUT_INVENTORY


def refuse_foreign_folder(out: Path) -> None:
    _refuse_unwritable(out)
    is_ours = (out / OUTPUT_INVENTORY).is_file()
    if out.is_dir() and not is_ours and any(not each.name.startswith(".") for each in out.iterdir()):
        raise OntopressError(
            "this folder holds files that ontopress did not make, so it is left alone",
            Place.of(out),
            "name a new or empty folder with --out",
        )


def _refuse_unwritable(out: Path) -> None:
    # Path.resolve and Path.exists differ between Python versions on a loop of links and on a closed folder.
    target = Path(os.path.realpath(out))
    nearest = next(each for each in (target, *target.parents) if os.path.lexists(each))
    if nearest.is_symlink():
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
    out.parent.mkdir(parents=True, exist_ok=True)
    beside = os.access(out.parent, os.W_OK) and not out.is_mount()
    home = out.parent if beside or not out.exists() else out
    prefix = f".{out.name}.draft-"
    _sweep(home, prefix)
    work = home / f"{prefix}{os.getpid()}-{threading.get_ident()}"
    (work / "new").mkdir(parents=True)
    try:
        yield work / "new"
        with _uninterrupted():
            _move_in(work / "new", out, work / "old")
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _files_in(folder: Path) -> list[str]:
    found = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return sorted(path.relative_to(folder).as_posix() for path in found)


def _move_in(new: Path, out: Path, old: Path) -> None:
    (new / OUTPUT_INVENTORY).write_bytes("".join(f"{name}\n" for name in _files_in(new)).encode())
    if not out.exists():
        new.rename(out)
        return
    ours = (
        set((out / OUTPUT_INVENTORY).read_text("utf-8").splitlines()) if (out / OUTPUT_INVENTORY).is_file() else set()
    )
    tops = {name.partition("/")[0] for name in ours}
    replaced = [each for each in out.iterdir() if each.name in tops or (new / each.name).exists()]
    for entry in replaced:
        for name in [f"{entry.name}/{inner}" for inner in _files_in(entry)] if entry.is_dir() else [entry.name]:
            if name not in ours and name != OUTPUT_INVENTORY:
                if (new / name).exists():
                    raise OntopressError("ontopress did not make this file", Place.of(out / name), "move it away")
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(out / name, new / name, follow_symlinks=False)
    old.mkdir()
    moves = [(each, old / each.name) for each in replaced] + [(each, out / each.name) for each in new.iterdir()]
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except OSError:
        for source, target in reversed(done):
            target.rename(source)
        raise


def _sweep(home: Path, prefix: str) -> None:
    """Removes the drafts of runs that were killed."""
    for entry in home.iterdir() if os.name == "posix" else ():
        process = entry.name.removeprefix(prefix).partition("-")[0]
        if entry.name.startswith(prefix) and process.isdigit():
            try:
                os.kill(int(process), 0)
            except ProcessLookupError:
                shutil.rmtree(entry, ignore_errors=True)
            except (PermissionError, OverflowError):
                continue


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Past this point finishing is quicker and safer than stopping."""
    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {each: signal.signal(each, signal.SIG_IGN) for each in signals}
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
