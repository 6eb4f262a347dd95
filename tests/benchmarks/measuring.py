"""Times whole processes, and finds the peak memory of each with its children. Linux only."""

import os
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

_PAGE = os.sysconf("SC_PAGE_SIZE")


@dataclass
class Job:
    """`prepare` runs before each round, off the clock. `rounds` limits those of a long job."""

    name: str
    command: Sequence[object]
    environment: dict[str, str] = field(default_factory=dict)
    prepare: Callable[[], object] = lambda: None
    exit_codes: tuple[int, ...] = (0,)
    rounds: int | None = None
    seconds: list[float] = field(default_factory=list)
    peak_bytes: int = 0

    @property
    def median(self):
        return statistics.median(self.seconds)

    def run(self):
        self.prepare()
        with tempfile.TemporaryFile() as output:
            started = time.perf_counter()
            process = subprocess.Popen(
                [str(each) for each in self.command], env=os.environ | self.environment, stdout=output, stderr=output
            )
            done = threading.Event()
            watcher = threading.Thread(target=self._watch, args=(process.pid, done))
            watcher.start()
            process.wait()
            self.seconds.append(time.perf_counter() - started)
            done.set()
            watcher.join()
            if process.returncode not in self.exit_codes:
                output.seek(0)
                raise SystemExit(f"{self.name} failed:\n{output.read().decode()[-2000:]}")

    def _watch(self, pid, done):
        while not done.wait(0.02):
            self.peak_bytes = max(self.peak_bytes, _resident(pid))


def _resident(pid):
    try:
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * _PAGE
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return own + sum(map(_resident, children))
