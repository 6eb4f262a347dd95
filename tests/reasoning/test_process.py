"""The reasoner's process ends when it should, and its answers are remembered."""

import io
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from benchmarks.hard_ontologies import pigeonholes
from ontopress.cli import options
from ontopress.formats.graph.names import RDF
from ontopress.pipeline import Waiting
from ontopress.pipeline.building.build import build
from ontopress.pipeline.building.examine import examine
from ontopress.project.project import open_project
from ontopress.reasoning.engines.process import ReasonerProcess
from support import run, write_ontology, write_project

HARD = "https://example.org/hard/"


def workers(mark):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if (
                b"engines.worker" in (process / "cmdline").read_bytes()
                and mark.encode() in (process / "environ").read_bytes()
            ):
                found.append(process.name)
        except OSError:
            continue
    return found


def eventually(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.1)
    return False


@pytest.mark.needs("linux")
def test_a_time_out_is_no_verdict_fails_the_build_and_ends_java(tmp_path, monkeypatch):
    monkeypatch.setenv("TEST_MARK", str(tmp_path))
    write_project(tmp_path, pigeonholes(), "[checks]\ntime-limit = 2")
    result = run("build", "--project", tmp_path, "--out", tmp_path / "out", "--fail-on", "none")
    assert result.code == 1
    assert "error[no-verdict]" in result.out
    assert "time limit of 2 s" in result.out
    assert not (tmp_path / "out").exists()
    assert workers(str(tmp_path)) == []


def test_a_waived_time_out_releases_no_inferences_and_shows_progress_on_a_terminal(tmp_path, monkeypatch):
    settings = '[checks]\ntime-limit = 3\n[[waiver]]\nrule = "no-verdict"\nreason = "Too hard."'
    write_project(tmp_path, pigeonholes(), settings)
    steps = []
    built = build(open_project(tmp_path), tmp_path / "out", docs=False, progress=steps.append)
    assert built.examination.verdict.why_no_hierarchy == "the reasoner gave no verdict"
    assert list((tmp_path / "out").glob("*.ttl")) and not list((tmp_path / "out").glob("*-reasoned.*"))
    waiting = next(step for step in steps if isinstance(step, Waiting))
    for is_terminal in (True, False):
        monkeypatch.setattr(sys, "stderr", shown := io.StringIO())
        shown.isatty = lambda answer=is_terminal: answer
        options.progress(waiting)
        assert ("testing consistency" in shown.getvalue()) == is_terminal


def test_when_hermit_gives_up_on_consistency_that_stays_unproved_and_the_rest_is_kept(tmp_path, monkeypatch):
    # The real number of steps takes a while, and Python runs a module of this name as it starts.
    (tmp_path / "sitecustomize.py").write_text("import ontopress.reasoning.engines.hermit as h; h._BACKTRACKINGS = 100")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    body = pigeonholes(9) + ":x a :Bird . :Bird rdfs:subClassOf :Animal . :Odd rdfs:subClassOf :P0H0, :P1H0 ."
    examination = examine(open_project(write_project(tmp_path / "project", body)))
    messages = {finding.rule: finding.message for finding in examination.report.findings}
    assert "gave up" in messages["no-verdict"]
    assert ":Odd can have no member" in messages["unsatisfiable"]
    assert (f"{HARD}x", RDF.type, f"{HARD}Animal") in examination.verdict.inferred
    assert not examination.verdict.why_no_hierarchy


@pytest.mark.needs("linux")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_java_does_not_outlive_the_command(tmp_path, name):
    write_project(tmp_path, pigeonholes())
    command = [sys.executable, "-m", "ontopress", "check", "--project", tmp_path]
    # A remembered answer would start no Java.
    environment = os.environ | {"TEST_MARK": str(tmp_path), "ONTOPRESS_CACHE": str(tmp_path / "cache")}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as check:
        assert eventually(lambda: workers(str(tmp_path)))
        check.send_signal(getattr(signal, name))
        assert "Traceback" not in check.communicate()[1]
    assert eventually(lambda: not workers(str(tmp_path)))


def test_editing_a_label_does_not_start_java_but_editing_an_axiom_does(tmp_path, monkeypatch):
    starts = []
    start = ReasonerProcess.start
    monkeypatch.setattr(ReasonerProcess, "start", lambda self: starts.append(1) or start(self))
    body = ':Cached a owl:Class ; rdfs:subClassOf :A, :{} ; rdfs:label "{}" .\n:A owl:disjointWith :B .'

    def check(text):
        starts.clear()
        findings = run("check", write_ontology(tmp_path / "o.ttl", text), "--format", "json").findings("unsatisfiable")
        return bool(starts), [finding["line"] for finding in findings]

    assert check(body.format("B", "old")) == (True, [3])
    assert check("\n\n" + body.format("B", "new")) == (False, [5])
    assert check(body.format("C", "new")) == (True, [])


def test_a_damaged_cache_entry_is_not_believed(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTOPRESS_CACHE", str(tmp_path / "cache"))
    path = write_ontology(tmp_path / "o.ttl", ":x a owl:Nothing .")
    first = run("check", path, "--format", "json")
    for entry in (tmp_path / "cache/results").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"false", b"true"))
    assert first.findings("inconsistent")
    assert run("check", path, "--format", "json").json == first.json
