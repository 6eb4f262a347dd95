"""Runs tasks in a process of their own, which a time limit can end with Java in it."""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Self

from ontopress.reasoning.engines.messages import Answer, Task

# The verdict is known by then, so one hard explanation may not use up the whole limit.
_SHARE_FOR_AN_EXPLANATION = 1 / 8
_SECONDS_BETWEEN_NEWS = 1


class ReasonerProcess:
    """It works while the caller does. Answers are collected in the order in which the tasks were given.

    `on_wait` hears what the reasoner is doing while the caller waits, and an empty text when that is over.
    """

    def __init__(self, time_limit: float, on_wait: Callable[[str], None] = lambda _doing: None) -> None:
        self.time_limit, self._on_wait = time_limit, on_wait
        self._waiting: deque[bytes] = deque()
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stop()

    def start(self) -> None:
        """Lets Java start while a task is still being prepared."""
        if self._process is not None:
            return
        paths = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), str(Path(__file__).parents[3])]))
        self._process = subprocess.Popen(
            # -P keeps the working folder, which is the user's, off the import path.
            [sys.executable, "-P", "-m", "ontopress.reasoning.engines.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("ONTOPRESS_DEBUG") else subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": paths},
            # Either keeps Ctrl-C from it, the second on Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._outgoing: queue.Queue[bytes] = queue.Queue()
        self._incoming: queue.Queue[tuple[float, Answer]] = queue.Queue()
        self._free_since = time.monotonic()
        self._threads = [
            threading.Thread(target=_feed, args=(self._process, self._outgoing), daemon=True),
            threading.Thread(target=_drain, args=(self._process, self._incoming), daemon=True),
        ]
        for thread in self._threads:
            thread.start()
        for message in self._waiting:
            self._outgoing.put(message)

    def give(self, task: Task) -> None:
        self.start()
        self._free_since = self._free_since if self._waiting else time.monotonic()
        self._waiting.append(pickle.dumps(task))
        self._outgoing.put(self._waiting[-1])

    def collect(self) -> Answer:
        """The answer to the oldest task. It is not `final` if the time ran out or the process failed."""
        self.start()
        answer, began, has_waited = Answer(), self._free_since, False
        deadline = limit = began + self.time_limit
        while not answer.final and not answer.failure:
            try:
                patience = min(_SECONDS_BETWEEN_NEWS, max(0, deadline - time.monotonic()))
                arrived, news = self._incoming.get(timeout=patience)
            except queue.Empty:
                if (now := time.monotonic()) < deadline:
                    has_waited = True
                    self._on_wait(f"  {_doing(answer)}: {now - began:.0f} s of at most {self.time_limit:g} s")
                    continue
                arrived, news = float("inf"), answer
            if arrived > deadline:
                answer = answer._replace(failure=f"it did not finish within the time limit of {self.time_limit:g} s")
                break
            if news.failure and not news.final:
                answer = answer._replace(failure=news.failure)
            else:
                answer = news._replace(rulings=answer.rulings + news.rulings)
            self._free_since = arrived
            if answer.classified:
                deadline = min(limit, arrived + self.time_limit * _SHARE_FOR_AN_EXPLANATION)
        if has_waited:
            self._on_wait("")
        self._waiting.popleft()
        if not answer.final:
            self.stop()
        return answer

    def cancel(self) -> None:
        """Drops the tasks that were given and not collected."""
        if self._waiting:
            self._waiting.clear()
            self.stop()

    def stop(self) -> None:
        if (process := self._process) is None:
            return
        process.kill()
        process.wait()
        self._outgoing.put(b"")
        for thread in self._threads:
            thread.join()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        self._process = None


def _doing(answer: Answer) -> str:
    if answer.consistent is None:
        return "testing consistency"
    return "explaining" if answer.classified else "testing axioms" if answer.rulings else "classifying"


def _feed(process: "subprocess.Popen[bytes]", messages: "queue.Queue[bytes]") -> None:
    assert process.stdin is not None
    with contextlib.suppress(OSError), process.stdin:
        while message := messages.get():
            process.stdin.write(message)
            process.stdin.flush()


def _drain(process: "subprocess.Popen[bytes]", answers: "queue.Queue[tuple[float, Answer]]") -> None:
    assert process.stdout is not None
    # A process that is ended in mid-sentence can make unpickling fail in any way.
    with contextlib.suppress(Exception):
        while True:
            answer = pickle.load(process.stdout)
            answers.put((time.monotonic(), answer))
    answers.put((time.monotonic(), Answer(failure="its process ended early")))
