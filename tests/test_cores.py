"""In a process of its own, since the test runner's threads rule out forking."""

import os
import subprocess
import sys

import pytest

SCRIPT = """
import os
from ontopress.cores import side_by_side
from ontopress.errors import OntopressError, Place, Problem

results = side_by_side([lambda number=number: (number, os.getpid()) for number in range(5)])
print([number for number, _ in results], len({pid for _, pid in results}) > 1)

def fail():
    raise OntopressError.listing([Problem("one", Place("a", 1)), Problem("two")])

for job in (fail, lambda: os._exit(1)):
    try:
        side_by_side([int, job])
    except (OntopressError, OSError) as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores")
def test_results_keep_their_order_and_failures_come_through():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[:3] == ["[0, 1, 2, 3, 4] True", "a:1: error: one", "error: two"]
    assert "ended early" in done.stdout.splitlines()[3]
