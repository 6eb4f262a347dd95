"""Runs a job on every record: here, on this machine's cores, or on a cluster. The outcomes are the same."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Generic, NamedTuple, Protocol, TypeVar

from ontopress.errors import OntopressError, Place, Problem
from ontopress.processes import Pool, WorkerLostError, awaited, usable_cores
from ontopress.records.bulk.raw_record import RawRecord

Result = TypeVar("Result")
Job = Callable[[RawRecord], Result]
Batch = list[RawRecord]

_RECORDS = 50
_BYTES = 1 << 20


@dataclass(frozen=True, slots=True)
class RecordOutcome(Generic[Result]):
    """`result` is None where the record has `problems`."""

    place: Place
    name: str
    result: Result | None
    problems: tuple[Problem, ...] = ()


def in_batches(records: Iterable[RawRecord]) -> Iterator[Batch]:
    batch: Batch = []
    size = 0
    for record in records:
        batch.append(record)
        size += len(record.content)
        if len(batch) == _RECORDS or size >= _BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def worked(job: Job[Result], batch: Batch) -> list[RecordOutcome[Result]]:
    return [_outcome(job, record) for record in batch]


def _outcome(job: Job[Result], record: RawRecord) -> RecordOutcome[Result]:
    problems = record.problems
    try:
        if not problems:
            return RecordOutcome(record.place, record.name, job(record))
    except OntopressError as error:
        problems = tuple(problem._replace(place=problem.place or record.place) for problem in error.problems)
    except Exception as error:
        # One record in a million must not cost the night's run.
        if os.environ.get("ONTOPRESS_DEBUG"):
            raise
        cause = f"ontopress met a fault of its own in this record ({type(error).__name__}: {error})"
        problems = (Problem(cause, record.place, "run it on this record with ONTOPRESS_DEBUG=1, and report that"),)
    return RecordOutcome(record.place, record.name, None, problems)


# Is told how many records are done.
Counting = Callable[[int], None]

# Fewer batches than this are done before a pool has started.
_WORTH_A_POOL = 4
# So many records in a row are not each at fault: the machine is.
_MOST_CRASHES_IN_A_ROW = 5
_Done = TypeVar("_Done", covariant=True)


class Workers(NamedTuple):
    """`jobs` is the number of processes, by default one a core. `scheduler` is the address of a Dask cluster."""

    jobs: int | None = None
    scheduler: str | None = None


class _Team(Protocol[_Done]):
    @property
    def size(self) -> int: ...

    def submit(self, batch: Batch) -> Callable[[], _Done]:
        """Gives a function that waits for the outcomes. That raises WorkerLostError if a worker ended without them."""

    def recover(self) -> None:
        """Is ready for more after a worker was lost."""

    def close(self) -> None: ...


class _LocalTeam(Generic[Result]):
    def __init__(self, job: Job[Result], size: int) -> None:
        self._work = partial(worked, job)
        self._pool = Pool(self._work, size)
        self.size = self._pool.size

    def submit(self, batch: Batch) -> Callable[[], list[RecordOutcome[Result]]]:
        return partial(awaited, self._pool.submit(batch))

    def recover(self) -> None:
        self._pool.close()
        self._pool = Pool(self._work, self.size)

    def close(self) -> None:
        self._pool.close()


def outcomes(
    job: Job[Result], records: Iterable[RawRecord], workers: Workers | None = None, counting: Counting | None = None
) -> Generator[RecordOutcome[Result], None, None]:
    """In the order of the records. The job and its results must be picklable, and the job must touch no file: it may
    run on another machine, and twice. Close the generator to stop the workers early."""
    done = 0
    with closing(_by_batch(job, in_batches(records), workers or Workers())) as batches:
        for batch in batches:
            yield from batch
            done += len(batch)
            if counting:
                counting(done)


def _by_batch(
    job: Job[Result], batches: Iterator[Batch], workers: Workers
) -> Generator[list[RecordOutcome[Result]], None, None]:
    if workers.scheduler is not None:
        from ontopress.records.bulk.cluster import Cluster

        yield from _in_order(Cluster(job, workers.scheduler), batches)
        return
    size = workers.jobs or usable_cores()
    first = deque(islice(batches, max(size, _WORTH_A_POOL)))
    is_few = len(first) < (2 if workers.jobs else _WORTH_A_POOL)
    size = min(size, len(first))
    batches = chain((first.popleft() for _ in range(len(first))), batches)
    if is_few or size == 1:
        yield from (worked(job, batch) for batch in batches)
    else:
        yield from _in_order(_LocalTeam(job, size), batches)


def _in_order(
    team: _Team[list[RecordOutcome[Result]]], batches: Iterator[Batch]
) -> Iterator[list[RecordOutcome[Result]]]:
    """Reads ahead only so far that no worker is idle."""
    with closing(team):
        pending: deque[tuple[Batch, Callable[[], list[RecordOutcome[Result]]]]] = deque()
        while True:
            wanted = max(0, 2 * team.size + 2 - len(pending))
            pending += [(batch, team.submit(batch)) for batch in islice(batches, wanted)]
            if not pending:
                return
            batch, wait = pending.popleft()
            try:
                yield wait()
            except WorkerLostError:
                team.recover()
                yield list(_one_by_one(team, batch))
                pending = deque((later, team.submit(later)) for later, _ in pending)


def _one_by_one(team: _Team[list[RecordOutcome[Result]]], batch: Batch) -> Iterator[RecordOutcome[Result]]:
    """Finds the records that end a worker, with no others under way."""
    crashes = 0
    for record in batch:
        try:
            yield from team.submit([record])()
            crashes = 0
        except WorkerLostError:
            if (crashes := crashes + 1) == _MOST_CRASHES_IN_A_ROW:
                raise
            team.recover()
            cause = "this record made a worker process end; it may need more memory than there is"
            problem = Problem(cause, record.place, "leave it out, or split it")
            yield RecordOutcome(record.place, record.name, None, (problem,))
