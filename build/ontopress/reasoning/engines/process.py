"""Runs tasks in a process of their own, which a time limit can end with Java in it."""

import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from pathlib import Path

from ontopress.reasoning.engines.messages import Answer, Task, pack, unpack

# The verdict is known by then, so one hard explanation may not use up the whole limit.
_SHARE_FOR_AN_EXPLANATION = 1 / 8


class ReasonerProcess:
    """It works while the caller does. Answers are collected in the order in which the tasks were given."""

    def __init__(self, time_limit: float) -> None:
        self.time_limit = time_limit
        self._waiting: deque[bytes] = deque()
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Lets Java start while the first task is still being prepared."""
        if self._process is not None:
            return
        # -P keeps the working folder, which is the user's, off the import path.
        command = [sys.executable, "-P", "-m", "ontopress.reasoning.engines.worker"]
        package_home = str(Path(__file__).parents[3])
        paths = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), package_home]))
        self._process = process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("ONTOPRESS_DEBUG") else subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": paths},
            start_new_session=True,
        )
        self._outgoing: queue.Queue[bytes] = queue.Queue()
        self._incoming: queue.Queue[tuple[float, bytes]] = queue.Queue()
        self._free_since = time.monotonic()
        self._threads = [
            threading.Thread(target=_feed, args=(process, self._outgoing), daemon=True),
            threading.Thread(target=_drain, args=(process, self._incoming), daemon=True),
        ]
        for thread in self._threads:
            thread.start()
        for line in self._waiting:
            self._outgoing.put(line)

    def give(self, task: Task) -> None:
        self.start()
        self._free_since = self._free_since if self._waiting else time.monotonic()
        self._waiting.append(json.dumps(pack(task)).encode() + b"\n")
        self._outgoing.put(self._waiting[-1])

    def collect(self) -> Answer:
        """The answer to the oldest task. It is not `final` if the time ran out or HermiT failed."""
        self.start()
        answer = Answer()
        deadline = limit = self._free_since + self.time_limit
        while not answer.final and not answer.failure:
            try:
                arrived, line = self._incoming.get(timeout=max(0, deadline - time.monotonic()))
            except queue.Empty:
                arrived, line = float("inf"), b""
            if arrived > deadline:
                answer = answer._replace(failure=f"it did not finish within the time limit of {self.time_limit:g} s")
                break
            news = unpack(json.loads(line)) if line.endswith(b"\n") else Answer(failure="its process ended early")
            answer = answer._replace(failure=news.failure) if news.failure else news
            self._free_since = arrived
            if answer.classified:
                deadline = min(limit, arrived + self.time_limit * _SHARE_FOR_AN_EXPLANATION)
        self._waiting.popleft()
        if answer.failure:
            self.stop()
        return answer

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.wait()
            self._outgoing.put(b"")
            for thread in self._threads:
                thread.join()
            self._process = None


def _feed(process: "subprocess.Popen[bytes]", lines: "queue.Queue[bytes]") -> None:
    assert process.stdin is not None
    with contextlib.suppress(OSError), process.stdin:
        while line := lines.get():
            process.stdin.write(line)
            process.stdin.flush()


def _drain(process: "subprocess.Popen[bytes]", lines: "queue.Queue[tuple[float, bytes]]") -> None:
    assert process.stdout is not None
    with process.stdout:
        for line in process.stdout:
            lines.put((time.monotonic(), line))
    lines.put((time.monotonic(), b""))
