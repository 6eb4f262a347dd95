"""Ends a classification on which HermiT will not end. It goes by a count of steps, and not by the clock."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import jpype

# Nodes in one model, nodes in all models together, and choices taken back.
_LARGEST_MODEL = 20_000
_ALL_MODELS = 1_000_000
_BACKTRACKINGS = 300_000
# What each axiom adds to the limits on nodes, so that size alone does not reach them.
_NODES_FOR_AN_AXIOM = 2, 100
_SECONDS_BETWEEN_LOOKS = 0.05


class TooHardError(Exception):
    """HermiT took more steps than it was allowed."""


def step_counter() -> Any:
    return jpype.JClass("org.semanticweb.HermiT.monitor.CountingMonitor")()


@contextmanager
def limited_effort(reasoner: Any, counter: Any, axiom_count: int) -> Iterator[None]:
    """The sums are read once more at the end. Only a model that ends just past its limit can slip by unseen."""
    tableau, is_over = reasoner.getTableau(), threading.Event()
    in_one, in_all = (axiom_count * each for each in _NODES_FOR_AN_AXIOM)

    def is_spent() -> bool:
        return bool(
            tableau.getNumberOfAllocatedNodes() > _LARGEST_MODEL + in_one
            or counter.getOverallNumberOfNodes() > _ALL_MODELS + in_all
            or max(counter.getOverallNumberOfBacktrackings(), counter.getNumberOfBacktrackings()) > _BACKTRACKINGS
        )

    def watch() -> None:
        while not is_over.wait(_SECONDS_BETWEEN_LOOKS):
            if is_spent():
                reasoner.interrupt()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    except jpype.JClass("org.semanticweb.owlapi.reasoner.ReasonerInterruptedException"):
        raise TooHardError from None
    finally:
        is_over.set()
        watcher.join()
    if is_spent():
        raise TooHardError
