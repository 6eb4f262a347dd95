"""Times whole processes, and finds the peak memory of each with its children. Linux only."""

import os
import re
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path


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
        return statistics.median(self.timed)

    @property
    def timed(self):
        """Sampling memory slows a process that uses every core, so that round counts only if it is the only one."""
        return self.seconds[1:] or self.seconds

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
        """A sample of a large process takes a while, so the pauses grow with it."""
        pause = 0.02
        while not self.seconds and not done.wait(pause):
            started = time.perf_counter()
            self.peak_bytes = max(self.peak_bytes, _in_memory(pid))
            pause = max(0.02, 30 * (time.perf_counter() - started))


def _in_memory(pid):
    """The proportional set size, in which a page that forked processes share counts once."""
    try:
        own = re.search(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())
        children = [
            each for task in Path(f"/proc/{pid}/task").iterdir() for each in (task / "children").read_text().split()
        ]
    except OSError:
        return 0
    return (int(own[1]) << 10 if own else 0) + sum(map(_in_memory, children))
