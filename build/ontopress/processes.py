"""Runs work in other processes on this machine. The results are the same as if it ran here."""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import ChainMap
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from functools import partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any, BinaryIO, Generic, TypeVar

from ontopress.errors import OntopressError

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_MOST_SIDE_BY_SIDE = 4
_MOST_ON_WINDOWS = 61
_SECONDS_FOR_THREADS_TO_END = 0.5
# In a worker, the function that it was started with.
_work: Callable[[Any], Any]


class WorkerLostError(OntopressError):
    """A worker ended without an answer, and its pool takes no more tasks."""


class Pool(Generic[_Task, _Result]):
    """Processes that call `work` on each task. It reaches them once: by a fork, or else pickled."""

    def __init__(self, work: Callable[[_Task], _Result], size: int) -> None:
        self.size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._is_forked = may_fork()
        context = multiprocessing.get_context("fork" if self._is_forked else "spawn")
        self._executor = ProcessPoolExecutor(self.size, context, _begin, (work,))
        self._workers: set[BaseProcess] = set()
        self._unfinished: set[Future[_Result]] = set()

    def submit(self, task: _Task) -> Future[_Result]:
        """`awaited` gives the result."""
        try:
            with self._starting_workers() if len(self._workers) < self.size else contextlib.nullcontext():
                future: Future[_Result] = self._executor.submit(_call, task)
        except BrokenExecutor as error:
            future = Future()
            future.set_exception(error)
        self._unfinished.add(future)
        future.add_done_callback(self._unfinished.discard)
        return future

    def stop(self) -> None:
        """Ends the workers, and does not wait for them."""
        for worker in self._workers:
            worker.terminate()

    def close(self) -> None:
        if self._unfinished:
            self.stop()
        self._executor.shutdown()
        # The system lists the executor's threads a moment longer, and the next pool would then not fork.
        deadline = time.monotonic() + _SECONDS_FOR_THREADS_TO_END
        while self._is_forked and not may_fork() and time.monotonic() < deadline:
            time.sleep(0.001)

    @contextlib.contextmanager
    def _starting_workers(self) -> Iterator[None]:
        """A new process inherits a deaf ear, and so prints no trace if Ctrl-C comes while it imports."""
        others = set(multiprocessing.active_children())
        is_main = threading.current_thread() is threading.main_thread()
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if is_main else None
        try:
            yield
        finally:
            self._workers |= set(multiprocessing.active_children()) - others
            if handler is not None:
                signal.signal(signal.SIGINT, handler)


def awaited(future: Future[_Result]) -> _Result:
    try:
        return future.result()
    except BrokenExecutor:
        raise WorkerLostError("a worker process ended early; the machine may be out of memory") from None


def side_by_side(jobs: Sequence[Callable[[], _Result]]) -> list[_Result]:
    """Shares the jobs with forked processes, so a job must tell all through its result, its exception or files.

    A process that is free takes the next job, so the longest should come first. There may be up to 256.
    """
    count = min(len(jobs), usable_cores(), _MOST_SIDE_BY_SIDE) if may_fork() else 1
    if count < 2:
        return [job() for job in jobs]
    with contextlib.ExitStack() as stack:
        try:
            share = partial(_share, jobs, stack.enter_context(_tickets(range(count, len(jobs)))))
            pool = stack.enter_context(contextlib.closing(Pool(share, count - 1)))
            others = [pool.submit(number) for number in range(1, count)]
        except (OSError, NotImplementedError):
            # The system has no process or semaphore to spare.
            return [job() for job in jobs]
        results = ChainMap(share(0), *map(awaited, others))
    return [results[number] for number in range(len(jobs))]


def _tickets(numbers: range) -> BinaryIO:
    """A pipe with the numbers in it as bytes. Whichever process reads one has it alone."""
    reading, writing = os.pipe()
    with os.fdopen(writing, "wb") as pipe:
        pipe.write(bytes(numbers))
    return os.fdopen(reading, "rb", buffering=0)


def _share(jobs: Sequence[Callable[[], _Result]], tickets: BinaryIO, first: int) -> dict[int, _Result]:
    results = {first: jobs[first]()}
    while ticket := tickets.read(1):
        results[ticket[0]] = jobs[ticket[0]]()
    return results


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def may_fork() -> bool:
    """Forking shares the loaded ontology for free, but is safe only on Linux and with no other thread."""
    threads = Path("/proc/self/task")
    return sys.platform == "linux" and hasattr(os, "fork") and threads.is_dir() and len(list(threads.iterdir())) == 1


def _begin(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    # Ctrl-C and a hang-up reach every process of the terminal; the first one stops the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _call(task: object) -> Any:
    return _work(task)
