import datetime
import inspect
import subprocess
import sys

import click
import pytest
import rdflib

import ontopress
from ontopress.cli import app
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


PETS = """:Animal a owl:Class . :Pet a owl:Class ; rdfs:subClassOf :Animal . :Companion owl:equivalentClass :Pet .
:Dog a owl:Class ; rdfs:label "dog"@en ; rdfs:subClassOf :Pet . :Companion a owl:Class .
:rex a :Dog ; :age "007"^^xsd:integer . :age a owl:DatatypeProperty ."""


def test_every_command_but_serve_is_a_function():
    commands = set(app.commands.list_commands(click.Context(app.commands))) - {"serve"}
    assert {name for name in commands if inspect.isfunction(getattr(ontopress, name, None))} == commands


def test_the_reasoned_ontology_in_rdflib_and_owlready2(tmp_path, capfd):
    write_project(tmp_path, PETS + f" <{EX}> owl:imports <https://absent.invalid/o> .")
    graph, names = ontopress.reasoned_graph(project=tmp_path), rdflib.Namespace(EX)
    assert {names.Animal, names.Pet, names.Companion} <= set(graph.objects(names.Dog, rdflib.RDFS.subClassOf))
    assert (names.rex, rdflib.RDF.type, names.Animal) in graph
    world = ontopress.reasoned_world(project=tmp_path)
    assert issubclass(world[EX + "Dog"], world[EX + "Companion"])
    assert (list(world[EX + "Animal"].instances()), world[EX + "rex"].age) == ([world[EX + "rex"]], [7])
    world.close()
    assert capfd.readouterr() == ("", "")


def test_owlready2_takes_terms_of_two_kinds_and_undeclared_parents(tmp_path, capfd):
    body = """:p a owl:ObjectProperty, owl:AnnotationProperty ; rdfs:subPropertyOf <urn:x:q>, rdfs:seeAlso .
    <urn:x:q> rdfs:label "q" . :old a owl:ObjectProperty, owl:DeprecatedProperty ; owl:equivalentProperty :p .
    :Plain a rdfs:Class . :text a rdf:Property ; rdfs:range xsd:string ."""
    world = ontopress.reasoned_world(write_ontology(tmp_path / "o.ttl", body))
    assert {each.iri for each in world.object_properties()} == {EX + "p", EX + "old", "urn:x:q"}
    assert ([each.name for each in world.classes()], [each.name for each in world.data_properties()]) == (
        ["Plain"],
        ["text"],
    )
    assert (world[EX + "old"].deprecated, capfd.readouterr()) == ([True], ("", ""))
    world.close()


def test_query_explain_and_test(tmp_path):
    write_project(tmp_path, PETS)
    assert ontopress.query("Pet", project=tmp_path).subclasses == (EX + "Dog",)
    (row,) = ontopress.query("SELECT ?x ?age ?no { ?x a :Animal ; :age ?age }", project=tmp_path).rows
    assert (row["x"], str(row["age"]), "no" in row) == (rdflib.URIRef(EX + "rex"), "007", False)
    assert ontopress.query("ASK { :rex a :Animal }", project=tmp_path, stated=True).boolean is False
    assert len(ontopress.query("CONSTRUCT WHERE { ?x :age ?y }", project=tmp_path).graph) == 1
    explanation = ontopress.explain("Dog SubClassOf Animal", project=tmp_path)
    assert (explanation.follows, sorted(each.place.line for each in explanation.because)) == (True, [3, 4])
    write_ontology(tmp_path / "tests/right.ttl", ":Dog rdfs:subClassOf :Animal .", header="")
    write_ontology(tmp_path / "tests/wrong.ttl", ":Pet rdfs:subClassOf :Dog .", header="")
    assert [each.passed for each in ontopress.test(project=tmp_path).outcomes] == [True, False]


def test_a_project_from_its_start_to_its_second_release(tmp_path, capfd):
    assert tmp_path / "ontopress.toml" in ontopress.init(tmp_path, name="library", base=EX).written
    here, module = {"project": tmp_path}, tmp_path / "modules/core.ttl"
    assert ontopress.release("0.1.0", **here).refusals == ()
    before = module.read_bytes()
    assert "+library:Volume" in ontopress.rename("Book", "Volume", dry_run=True, **here).diff
    assert module.read_bytes() == before
    assert module in ontopress.rename("Book", "Volume", **here).files
    assert module in ontopress.deprecate("Volume", dry_run=True, **here).files
    module.write_text(module.read_text("utf-8") + 'library:Map a owl:Class ; rdfs:label " Map"@en .\n', "utf-8")
    new = ontopress.check(new=True, **here)
    assert new.count("warning") == sum(each.severity == "warning" for each in new.findings) > 0
    assert (ontopress.fix(**here).files, list(ontopress.fmt(**here).changed)) == ((module,), [module])
    assert ontopress.localize("sv", out=tmp_path / "sv.csv", **here).files == (tmp_path / "sv.csv",)
    assert ontopress.review(**here).changes.added == (EX + "Map", EX + "Volume")
    assert ontopress.release("0.1.1", **here).refusals
    second = ontopress.release("1.0.0", **here)
    assert (second.changes.deprecated, second.folder.is_dir()) == ((EX + "Book",), True)
    assert ontopress.publish(out=tmp_path / "www", **here).latest == "1.0.0"
    assert capfd.readouterr() == ("", "")


def test_pin_upgrade_fetch_and_adopt(tmp_path):
    def theirs(version, body):
        header = f'<https://up.example/v/> a owl:Ontology ; owl:versionInfo "{version}" .\n'
        return write_ontology(tmp_path / version / "v.ttl", f"@prefix up: <https://up.example/v/> . {body}", header)

    here = {"project": write_project(tmp_path / "p", ":A a owl:Class ; rdfs:subClassOf <https://up.example/v/B> .")}
    assert ontopress.pin(theirs("1", "up:B a owl:Class ."), name="up", **here).versions == {"up": "1"}
    assert ontopress.fetch(**here) == {"up": 0}
    moved = ontopress.upgrade("up", theirs("2", "up:C a owl:Class ."), dry_run=True, **here)
    assert (moved.new_version, moved.removed) == ("2", ("https://up.example/v/B",))
    old = write_ontology(tmp_path / "old.ttl", ":A a owl:Class .")
    (adopted,) = ontopress.adopt(old, version="0.1.0", date=datetime.date(2020, 1, 1), **here)
    assert adopted.folder == tmp_path / "p/releases/0.1.0"
