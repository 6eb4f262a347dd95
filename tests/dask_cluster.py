"""A real Dask cluster on loopback. Its workers have neither the test's folder nor its cache."""

import os
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

import pytest

from support import ROOT

# Dask locks files with fcntl, or on Windows with msvcrt. Where both are taken away, it cannot be imported.
needs_dask = pytest.mark.needs(*["fcntl"] * (sys.platform != "win32"))

_SCHEDULER = """
import asyncio, distributed
async def main():
    async with distributed.Scheduler(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0") as it:
        print(it.address, flush=True)
        await it.finished()
asyncio.run(main())
"""
_WORKER = """
import asyncio, distributed, sys
async def main():
    options = dict(host="127.0.0.1", nthreads=1, dashboard=False, dashboard_address="127.0.0.1:0", death_timeout=60)
    async with distributed.Worker(sys.argv[1], **options) as it:
        print(it.address, flush=True)
        await it.finished()
asyncio.run(main())
"""


class DaskCluster(NamedTuple):
    address: str
    workers: list[subprocess.Popen]


@contextmanager
def dask_cluster(folder, workers=2):
    """`folder` is an empty one for the cluster to work in."""
    folder.mkdir(parents=True, exist_ok=True)
    own = {"ONTOPRESS_CACHE": str(folder / "cache"), "DASK_TEMPORARY_DIRECTORY": str(folder)}
    environment = os.environ | own | {"PYTHONPATH": str(ROOT / "build")}
    started = []

    def start(*arguments):
        command = [sys.executable, "-c", *arguments]
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
        started.append(subprocess.Popen(command, cwd=folder, env=environment, **options))
        return started[-1]

    try:
        address = start(_SCHEDULER).stdout.readline().strip()
        assert address.startswith("tcp://127.0.0.1:"), "the scheduler did not start"
        team = [start(_WORKER, address) for _ in range(workers)]
        assert all(worker.stdout.readline() for worker in team), "a worker did not start"
        yield DaskCluster(address, team)
    finally:
        for process in reversed(started):
            process.kill()
            process.communicate()
