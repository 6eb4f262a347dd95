"""Ctrl-C ends a run with one word, at whatever moment it comes."""

import subprocess
import sys

import pytest

from support import write_ontology

SCRIPT = """
import signal, sys

module, manner = sys.argv.pop(1), sys.argv.pop(1)
signal.signal(signal.SIGINT, signal.default_int_handler)

def press():
    signal.raise_signal(signal.SIGINT)

class InAFinalizer:
    __del__ = lambda self: press()

def at_import(event, arguments):
    if event == "import" and arguments[0] == module:
        if manner == "in a finalizer":
            InAFinalizer()
            import time; [time.sleep(0.01) for _ in range(500)]
        try:
            press()
        except KeyboardInterrupt:
            raise ImportError("initialization failed") if manner == "as another error" else KeyboardInterrupt

sys.addaudithook(at_import)
if manner == "at exit":
    import atexit; atexit.register(press)
from ontopress.cli import main
main()
"""


@pytest.mark.needs("signals")
@pytest.mark.parametrize(
    ("module", "manner"),
    [
        ("ontopress.cli.interruption", "plain"),
        ("click", "plain"),
        ("pyoxigraph", "plain"),
        ("pyoxigraph", "as another error"),
        ("pyoxigraph", "in a finalizer"),
        ("", "at exit"),
    ],
)
def test_there_is_no_trace(tmp_path, module, manner):
    source = write_ontology(tmp_path / "o.ttl", "")
    command = [sys.executable, "-c", SCRIPT, module, manner, "convert", source, tmp_path / "o.nt"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr.strip()) == (130, "interrupted")
