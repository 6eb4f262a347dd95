import pytest

from ontopress.project.merge import load
from ontopress.project.project import open_project
from ontopress.reasoning.asking import Inquiry
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.reasoner import Reasoner
from ontopress.upstream.vocabularies import Upstream
from support import write_ontology


@pytest.fixture(scope="module")
def reasoner_process():
    """A module's tests share one Java, which is slow to start."""
    with ReasonerProcess(time_limit=300) as process:
        yield process


@pytest.fixture
def verdict_on(reasoner_process, tmp_path):
    """The verdict on some Turtle and some files."""

    def verdict(body="", files=(), reasoner="auto"):
        own = [write_ontology(tmp_path / "o.ttl", body)] if body else []
        project = open_project(files=[*files, *own], reasoner=reasoner)
        return Reasoner(load(project), Upstream(), project.settings, reasoner_process).alone

    return verdict


@pytest.fixture
def inquiry_into(reasoner_process, tmp_path):
    def inquiry(body="", files=(), reasoner="auto"):
        project = open_project(files=files or [write_ontology(tmp_path / "o.ttl", body)], reasoner=reasoner)
        return Inquiry(load(project), project.settings, reasoner_process)

    return inquiry
