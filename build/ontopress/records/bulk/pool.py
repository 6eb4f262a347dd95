"""Workers on this machine."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any, Generic

from ontopress.cores import may_fork
from ontopress.errors import OntopressError
from ontopress.records.bulk.batches import Batch, Job, Outcome, Result, worked

_MOST_ON_WINDOWS = 61
# A record's graph is gone after its turn, so the collector need seldom look.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
# In a worker, the one job that it was started with.
_jobs: list[Job[Any]] = []


class Pool(Generic[Result]):
    def __init__(self, job: Job[Result], size: int) -> None:
        self.size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        context = multiprocessing.get_context("fork" if may_fork() else "spawn")
        self._executor = ProcessPoolExecutor(self.size, context, _begin, (job,))
        self._submitted = 0

    def submit(self, batch: Batch) -> Callable[[], list[Outcome[Result]]]:
        # Each of the first batches may start a process.
        self._submitted += 1
        try:
            with _deaf_to_interrupts() if self._submitted <= self.size else nullcontext():
                return partial(_awaited, self._executor.submit(_work, batch))
        except BrokenExecutor:
            raise _ended_early() from None

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A process that is started meanwhile inherits this, and so prints no trace if Ctrl-C comes while it imports."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _awaited(future: Future[list[Outcome[Result]]]) -> list[Outcome[Result]]:
    try:
        return future.result()
    except BrokenExecutor:
        raise _ended_early() from None


def _ended_early() -> OntopressError:
    return OntopressError("a worker process ended early; the machine may be out of memory", mend="try --jobs 1")


def _begin(job: Job[Any]) -> None:
    # Ctrl-C reaches every process of the terminal; the first one stops the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _jobs.append(job)
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(batch: Batch) -> list[Outcome[Any]]:
    return worked(_jobs[0], batch)
