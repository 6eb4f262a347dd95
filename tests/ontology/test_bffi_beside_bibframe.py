"""What bffi 0.7.0 does to BIBFRAME data, and that the suggested mends undo it."""

import re
from pathlib import Path

import pytest

from ontopress.formats.graph import Graph
from ontopress.formats.reading import read_file
from ontopress.model.ontology import Ontology
from ontopress.reasoning.engines.messages import Task
from ontopress.reasoning.engines.process import ReasonerProcess
from ontopress.reasoning.usable_axioms import view_of
from releasing import BFFI_0_7_0, bffi_as_released
from support import BFFI, run

BF = "http://id.loc.gov/ontologies/bibframe/"
pytestmark = pytest.mark.usefixtures("with_upstream")


def consistent_records(shared, modules):
    """The Library of Congress records that HermiT finds consistent with BIBFRAME and the modules."""
    vocabularies = [shared / "data/upstream/bibframe-2-4-0.rdf", *modules]
    schema = Graph.union(read_file(path).graph for path in vocabularies)
    records = sorted((shared / "data/records/bibframe").glob("*.xml"))
    process = ReasonerProcess(time_limit=300)
    try:
        for record in records:
            process.give(Task(view_of(Ontology(schema | read_file(record).graph)).axioms))
        verdicts = [process.collect().consistent for _ in records]
    finally:
        process.stop()
    assert len(records) == 9
    assert None not in verdicts
    return sum(verdicts)


def test_the_sources_pass_a_strict_check():
    result = run("check", "--project", BFFI, "--strict", "--fail-on", "warning")
    assert result.code == 0, result.out


def test_the_conflict_is_one_finding_with_every_term_caught(tmp_path):
    result = run("check", "--project", bffi_as_released(tmp_path), "--format", "json")
    (conflict,) = result.findings("upstream-conflict")
    assert {BF + name for name in ("content", "genreForm", "Text", "subject")} <= set(conflict["related"])
    assert BF + "title" not in conflict["related"]
    assert conflict["witness"]
    (deprecated,) = result.findings("mapping-target-deprecated")
    assert deprecated["term"].endswith(":descriptionLanguage")


def test_eight_of_nine_records_become_inconsistent(shared):
    assert consistent_records(shared, []) == 9
    assert consistent_records(shared, [BFFI_0_7_0 / "bffi.ttl"]) == 1


def test_the_suggested_mends_end_the_conflict(shared, tmp_path):
    project = bffi_as_released(tmp_path)
    (conflict,) = run("check", "--project", project, "--format", "json").findings("upstream-conflict")
    mends = [detail for detail in conflict["details"] if detail["text"].startswith("to mend, write ")]
    for mend in mends:
        link, target = mend["text"].split()[-2:]
        lines = Path(mend["file"]).read_text("utf-8").split("\n")
        lines[mend["line"] - 1], count = re.subn(
            rf"owl:equivalent\w+ {target}\b", f"{link} {target}", lines[mend["line"] - 1]
        )
        assert count == 1
        Path(mend["file"]).write_text("\n".join(lines), "utf-8")
    after = run("check", "--project", project, "--format", "json")
    assert (after.findings("upstream-conflict"), after.json["skipped"]) == ([], [])
    assert consistent_records(shared, (project / "modules").glob("*.ttl")) == 9
