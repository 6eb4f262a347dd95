"""The unit of work: some records, and what a job made of each."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from ontopress.errors import OntopressError, Place, Problem
from ontopress.records.bulk.raw_record import RawRecord

Result = TypeVar("Result")
Job = Callable[[RawRecord], Result]
Batch = list[RawRecord]

_RECORDS = 50
_BYTES = 1 << 20


@dataclass(frozen=True, slots=True)
class Outcome(Generic[Result]):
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


def worked(job: Job[Result], batch: Batch) -> list[Outcome[Result]]:
    return [_outcome(job, record) for record in batch]


def _outcome(job: Job[Result], record: RawRecord) -> Outcome[Result]:
    problems = record.problems
    try:
        if not problems:
            return Outcome(record.place, record.name, job(record))
    except OntopressError as error:
        problems = tuple(problem._replace(place=problem.place or record.place) for problem in error.problems)
    except Exception as error:
        # One record in a million must not cost the night's run.
        if os.environ.get("ONTOPRESS_DEBUG"):
            raise
        cause = f"ontopress met a fault of its own in this record ({type(error).__name__}: {error})"
        problems = (Problem(cause, record.place, "run it on this record with ONTOPRESS_DEBUG=1, and report that"),)
    return Outcome(record.place, record.name, None, problems)
