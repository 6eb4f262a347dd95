"""Spreads independent jobs over the machine's cores, where that is safe. The results are the same either way."""

import contextlib
import os
import pickle
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import BinaryIO, NoReturn, TypeVar

_Result = TypeVar("_Result")
_MAX_PROCESSES = 4


def side_by_side(jobs: Sequence[Callable[[], _Result]]) -> list[_Result]:
    """A job may run in a forked process, so it must tell all through its result, its exception or files."""
    count = min(len(jobs), usable_cores(), _MAX_PROCESSES) if may_fork() else 1
    if count < 2:
        return [job() for job in jobs]
    children: dict[int, tuple[int, BinaryIO]] = {}
    try:
        for number in range(1, count):
            # Where the system has no process to spare, this one does the share.
            with contextlib.suppress(OSError):
                _start(jobs[number::count], number, children)
        shares = [
            _results(children[number][1]) if number in children else [job() for job in jobs[number::count]]
            for number in range(count)
        ]
    finally:
        for child, pipe in children.values():
            pipe.close()
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
    return [shares[number % count][number // count] for number in range(len(jobs))]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def may_fork() -> bool:
    """Forking shares the loaded ontology for free, but is safe only on Linux and with no other thread."""
    threads = Path("/proc/self/task")
    return sys.platform == "linux" and hasattr(os, "fork") and threads.is_dir() and len(list(threads.iterdir())) == 1


def _start(jobs: Sequence[Callable[[], object]], number: int, children: dict[int, tuple[int, BinaryIO]]) -> None:
    """The child never takes Ctrl-C, which would unwind the parent's stack in it too. The parent ends it."""
    reading, writing = os.pipe()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM])
    try:
        if (child := os.fork()) == 0:
            os.close(reading)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])
            _work(jobs, writing)
        children[number] = child, os.fdopen(reading, "rb")
    except OSError:
        os.close(reading)
        raise
    finally:
        os.close(writing)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _work(jobs: Sequence[Callable[[], object]], writing: int) -> NoReturn:
    try:
        try:
            outcome: object = [job() for job in jobs]
        except Exception as error:
            outcome = error
        with os.fdopen(writing, "wb") as pipe:
            pickle.dump(outcome, pipe)
    finally:
        os._exit(0)


def _results(pipe: BinaryIO) -> list[_Result]:
    try:
        outcome: list[_Result] | Exception = pickle.load(pipe)
    except (EOFError, pickle.UnpicklingError):
        raise OSError(0, "a worker process ended early; the machine may be out of memory") from None
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
