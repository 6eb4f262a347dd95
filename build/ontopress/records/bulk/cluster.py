"""Workers on a Dask cluster. They need ontopress, but none of the client's files."""

import logging
import pickle
import threading
import time
import zlib
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import lru_cache, partial
from typing import Any, Generic

from ontopress import __version__
from ontopress.errors import OntopressError
from ontopress.processes import WorkerLostError
from ontopress.records.bulk.workers import Batch, Job, RecordOutcome, Result, worked

_CONNECTING_SECONDS = 10
_SECONDS_WITHOUT_WORKERS = 60
_SECONDS_BETWEEN_LOOKS = 2
# A job fills its caches as it goes, and a worker's threads would gain nothing by sharing one interpreter.
_one_at_a_time = threading.Lock()


class Cluster(Generic[Result]):
    def __init__(self, job: Job[Result], address: str) -> None:
        self._address = address
        self._client = _connected(address)
        self._threads, self._looked = 0, 0.0
        # A task, and not scattered data, so that the scheduler can make it again when its worker is lost.
        self._job = self._client.submit(bytes, zlib.compress(pickle.dumps(job), 1), pure=False)

    @property
    def size(self) -> int:
        """Workers may come and go."""
        if time.monotonic() - self._looked > _SECONDS_BETWEEN_LOOKS:
            self._threads, self._looked = self._asked(lambda: sum(self._client.nthreads().values())), time.monotonic()
        return self._threads

    def submit(self, batch: Batch) -> Callable[[], list[RecordOutcome[Result]]]:
        # As bytes, since Dask would search a list for tasks.
        arguments = (__version__, self._job, pickle.dumps(batch))
        return partial(self._awaited, self._asked(lambda: self._client.submit(_work, *arguments, pure=False)))

    def recover(self) -> None:
        """Dask replaces its own workers."""

    def close(self) -> None:
        self._client.close()

    def _awaited(self, future: Any) -> list[RecordOutcome[Result]]:
        staffed = time.monotonic()
        while (done := self._asked(partial(_result_if_ready, future))) is None:
            if self.size:
                staffed = time.monotonic()
            elif time.monotonic() - staffed > _SECONDS_WITHOUT_WORKERS:
                cause = f"the cluster at {self._address} has had no worker for {_SECONDS_WITHOUT_WORKERS} seconds"
                raise OntopressError(cause, mend=f"start some with `dask worker {self._address}`")
        outcomes: list[RecordOutcome[Result]] = pickle.loads(done)
        return outcomes

    def _asked(self, question: Callable[[], Any]) -> Any:
        try:
            return question()
        except OntopressError:
            raise
        except (Exception, CancelledError) as error:
            raise OntopressError(
                f"the cluster at {self._address} failed: {type(error).__name__}: {' '.join(str(error).split())}",
                mend=f"see its log; the scheduler and every worker need ontopress {__version__}",
            ) from None


def _connected(address: str) -> Any:
    try:
        import distributed
    except ImportError as error:
        mend = 'install it: pip install "ontopress[cluster]"'
        raise OntopressError(f"--scheduler needs Dask, which cannot be loaded: {error}", mend=mend) from None
    if not address.strip():
        raise OntopressError("the scheduler's address is empty", mend="write it like tcp://127.0.0.1:8786")
    # What goes wrong is told once, as an error, and not again in Dask's words with a trace.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    client: Any = distributed.Client
    try:
        return client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
    except Exception as error:
        raise OntopressError(
            f"no Dask scheduler answers at {address}: {error}",
            mend="give the address that `dask scheduler` printed, such as tcp://127.0.0.1:8786",
        ) from None


def _result_if_ready(future: Any) -> bytes | None:
    from distributed import KilledWorker

    try:
        result: bytes = future.result(timeout=_SECONDS_BETWEEN_LOOKS)
    except TimeoutError:
        return None
    except KilledWorker:
        raise WorkerLostError("the cluster's workers ended early; they may be out of memory") from None
    return result


def _work(version: str, job: bytes, batch: bytes) -> bytes:
    if version != __version__:
        cause = f"a worker has ontopress {__version__}, and this machine has {version}"
        raise OntopressError(cause, mend="install the same version everywhere")
    with _one_at_a_time:
        return pickle.dumps(worked(_loaded(job), pickle.loads(batch)))


@lru_cache(2)
def _loaded(job: bytes) -> Job[Any]:
    loaded: Job[Any] = pickle.loads(zlib.decompress(job))
    return loaded
