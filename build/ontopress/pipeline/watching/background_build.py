"""Writes a whole build in a process of its own, which can be stopped at any time."""

import signal
import sys
from concurrent.futures import Future
from functools import partial
from pathlib import Path

from ontopress.errors import OntopressError
from ontopress.pipeline.building.build import build
from ontopress.processes import Pool, WorkerLostError, awaited
from ontopress.project.project import Project, open_project


class BackgroundBuild:
    def __init__(self, out: Path, fail_on: str) -> None:
        self._write = partial(_write, out, fail_on)
        self._pool: Pool[Path | None, None] | None = None
        self._build: Future[None] | None = None

    def start(self, project: Project) -> None:
        self.close()
        self._pool = Pool(self._write, 1)
        self._build = self._pool.submit(project.file)

    def outcome(self) -> str | None:
        """What went wrong, or an empty text if nothing did. Told once, when the process has done."""
        if self._build is None or not self._build.done():
            return None
        try:
            awaited(self._build)
        except WorkerLostError:
            return "error: the build ended early; `ontopress build` shows why"
        except (OntopressError, OSError) as error:
            return str(error)
        finally:
            self.close()
        return ""

    def stop(self) -> None:
        if self._pool and self._build:
            self._pool.stop()
        self._build = None

    def close(self) -> None:
        if self._pool:
            self._pool.close()
        self._pool = self._build = None


def _write(out: Path, fail_on: str, project_file: Path | None) -> None:
    """A file that was saved since the check is the next run's business."""
    signal.signal(signal.SIGTERM, _unwind)
    build(open_project(project_file), out, fail_on=fail_on)


def _unwind(number: int, _frame: object) -> None:
    """Removes the draft on the way out, which a second signal must not cut short."""
    signal.signal(number, signal.SIG_IGN)
    sys.exit()
