from contextlib import nullcontext

import pytest

from ontopress.reasoning.engines.process import ReasonerProcess


@pytest.fixture(scope="session")
def _one_java():
    with ReasonerProcess(time_limit=300) as process:
        yield process


@pytest.fixture(autouse=True)
def _shared_reasoner(_one_java, monkeypatch):
    """The commands share one Java, which is slow to start."""
    monkeypatch.setattr("ontopress.reasoning.asking.ReasonerProcess", lambda *_: nullcontext(_one_java))
