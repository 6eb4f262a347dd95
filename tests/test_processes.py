"""In a process of its own, since the test runner's threads rule out forking."""

import subprocess
import sys

import pytest

SCRIPT = """
import os
from ontopress.processes import side_by_side
from ontopress.errors import OntopressError, Place, Problem

os.sched_getaffinity = lambda _: {0, 1}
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


@pytest.mark.needs("linux", "fork")
def test_results_keep_their_order_and_failures_come_through():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[:3] == ["[0, 1, 2, 3, 4] True", "a:1: error: one", "error: two"]
    assert "ended early" in done.stdout.splitlines()[3]


@pytest.mark.needs("linux", "fork")
def test_a_process_that_is_free_takes_the_jobs_behind_a_long_one():
    script = SCRIPT.partition("results =")[0] + (
        "reading, writing = os.pipe()\n"
        "print(side_by_side([lambda: os.read(reading, 1), int, lambda: os.write(writing, b'x')]))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True, timeout=60)
    assert done.stdout == "[b'x', 0, 1]\n"


@pytest.mark.parametrize("lack", ["vars(os).pop('fork', None)", "os.fork = lambda: os.close(-1)"])
def test_without_another_process_the_jobs_run_in_this_one(lack):
    script = f"import os; {lack}\n" + SCRIPT.partition("def fail")[0]
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout == "[0, 1, 2, 3, 4] False\n"
