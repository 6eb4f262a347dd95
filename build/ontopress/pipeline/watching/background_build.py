"""Writes a whole build in a process of its own, which can be stopped at any time."""

import contextlib
import gc
import multiprocessing
import signal
import sys
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.pipeline.building.build import build
from ontopress.project.project import Project, open_project


class BackgroundBuild:
    def __init__(self, out: Path, fail_on: str) -> None:
        self._out, self._fail_on = out, fail_on
        self._processes: list[BaseProcess] = []
        self._answer: Connection | None = None

    def start(self, project: Project) -> None:
        # Not forked, since the server has threads.
        context = multiprocessing.get_context("spawn")
        self._answer, sending = context.Pipe(duplex=False)
        process = context.Process(target=_write, args=(project.file, self._out, self._fail_on, sending))
        process.start()
        sending.close()
        self._processes = [*(each for each in self._processes if each.is_alive()), process]

    def outcome(self) -> str | None:
        """What went wrong, or an empty text if nothing did. Told once, when the process has done."""
        if self._answer is None:
            return None
        try:
            if not self._answer.poll():
                return None
            message: str = self._answer.recv()
        except (EOFError, OSError):
            message = "error: the build ended early; `ontopress build` shows why"
        self._hang_up()
        return message

    def stop(self) -> None:
        if self._answer is not None:
            self._processes[-1].terminate()
        self._hang_up()

    def close(self) -> None:
        self.stop()
        for process in self._processes:
            process.join()

    def _hang_up(self) -> None:
        if self._answer is not None:
            self._answer.close()
        self._answer = None


def _write(project_file: Path, out: Path, fail_on: str, answer: Connection) -> None:
    """Answers with what went wrong, or with nothing. A file that was saved since is the next run's business."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    gc.disable()
    try:
        build(open_project(project_file), out, fail_on=fail_on)
        message = ""
    except (OntopressError, OSError) as error:
        message = str(error)
    with contextlib.suppress(OSError):
        answer.send(message)
