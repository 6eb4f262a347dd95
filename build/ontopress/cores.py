"""Spreads independent jobs over the machine's cores, where that is safe. The results are the same either way."""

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
    count = min(len(jobs), _usable_cores())
    if count < 2:
        return [job() for job in jobs]
    children: list[tuple[int, BinaryIO]] = []
    try:
        for number in range(1, count):
            reading, writing = os.pipe()
            if (child := os.fork()) == 0:
                os.close(reading)
                _work(jobs[number::count], writing)
            os.close(writing)
            children.append((child, os.fdopen(reading, "rb")))
        shares = [[job() for job in jobs[::count]], *(_results(pipe) for _, pipe in children)]
    finally:
        for child, pipe in children:
            pipe.close()
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
    return [shares[number % count][number // count] for number in range(len(jobs))]


def _usable_cores() -> int:
    """Forking shares the loaded ontology for free, but is safe only on Linux and with no other thread."""
    threads = Path("/proc/self/task")
    if sys.platform != "linux" or not threads.is_dir() or len(list(threads.iterdir())) > 1:
        return 1
    return min(len(os.sched_getaffinity(0)), _MAX_PROCESSES)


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
