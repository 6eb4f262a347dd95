import subprocess
import sys

import pytest
import rdflib

import ontopress
from pinning import pinned_project
from support import EX, write_ontology, write_project


def test_every_public_name_is_there_and_importing_loads_no_library():
    assert all(getattr(ontopress, name).__module__.startswith("ontopress.") for name in ontopress.__all__)
    script = "import sys, ontopress; print({'rdflib', 'pyoxigraph', 'click', 'mkdocs'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"


def test_load_gives_an_rdflib_graph_with_literals_as_written(tmp_path):
    graph = ontopress.load(str(write_ontology(tmp_path / "o.ttl", ':a :p "007"^^xsd:integer .')))
    assert str(graph.value(rdflib.URIRef(EX + "a"), rdflib.URIRef(EX + "p"))) == "007"


def test_check_and_build_report_and_print_nothing(tmp_path, capfd):
    write_project(tmp_path, ":Empty a owl:Class ; rdfs:subClassOf owl:Nothing .")
    report = ontopress.check(project=tmp_path)
    (error,) = (finding for finding in report.findings if finding.severity is ontopress.Severity.ERROR)
    assert (error.rule, error.term, error.place.line) == ("unsatisfiable", EX + "Empty", 3)
    assert ontopress.build(project=tmp_path, out=tmp_path / "out").fails()
    assert not (tmp_path / "out").exists()
    assert not ontopress.build(project=tmp_path, out=tmp_path / "out", fail_on="none", name="x").fails("none")
    assert {"x.ttl", "index.html"} <= {path.name for path in (tmp_path / "out").iterdir()}
    assert capfd.readouterr() == ("", "")


def test_diff_convert_and_validate(tmp_path):
    old = write_ontology(tmp_path / "old.ttl", ':Work a owl:Class ; rdfs:label "a" .')
    write_project(tmp_path, ':Work a owl:Class ; rdfs:label "b" . :Item a owl:Class .')
    assert ontopress.convert(tmp_path / "modules/o.ttl", tmp_path / "new.rdf") == 0
    changes = ontopress.diff(old, tmp_path / "new.rdf")
    assert (changes.bump, changes.added, list(changes.changed)) == ("minor", (EX + "Item",), [EX + "Work"])
    record = write_ontology(tmp_path / "record.ttl", "<urn:x:1> a :Wrok .", header="")
    assert [finding.rule for finding in ontopress.validate(record, project=tmp_path).findings] == ["unknown-term"]


def test_translate(tmp_path):
    theirs = "https://up.example/v/"
    body = ":Book a owl:Class ; owl:equivalentClass up:Text ."
    project = pinned_project(
        tmp_path / "p", body, {"v.ttl": "up:Text a owl:Class . up:size a owl:DatatypeProperty ."}, ""
    )
    record = write_ontology(tmp_path / "r.ttl", f"<urn:x:1> a <{theirs}Text> ; <{theirs}size> 3 .", header="")
    found = ontopress.translate(record, to="ex", out=tmp_path / "out", project=project)
    assert (found.records, found.statements, found.translated, found.left) == (1, 2, 1, {theirs + "size": 1})
    assert "Book" in (tmp_path / "out/r.ttl").read_text("utf-8")


def test_bad_input_raises_one_kind_of_error_with_its_place(tmp_path):
    with pytest.raises(ontopress.OntopressError) as caught:
        ontopress.check(write_ontology(tmp_path / "o.ttl", ":A a"))
    assert caught.value.problems[0].place.line == 3
