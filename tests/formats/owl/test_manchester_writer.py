import subprocess
import sys

import pytest

from ontopress.errors import OntopressError
from ontopress.formats.graph.names import OWL, RDF, RDFS
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.reading import read_file
from ontopress.formats.writing import write_owl
from owl_samples import AXIOMS, SOME, graph_in, outline_of, restriction, turtle
from support import EX, run

ENTITIES = (*OWL.all("Class ObjectProperty DatatypeProperty AnnotationProperty NamedIndividual"), RDFS.Datatype)
COMPARE_WITH_THE_OWL_API = """
import sys, jpype
from ontopress.reasoning.engines.owlapi import start_java
start_java()
def logic(name):
    manager = jpype.JClass("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
    ontology = manager.loadOntologyFromOntologyDocument(jpype.JClass("java.io.File")(name))
    return set(map(str, ontology.getLogicalAxioms()))
ours, theirs = map(logic, sys.argv[1:])
print(len(theirs) > 200, ours ^ theirs)
"""


def written(statements):
    return write_owl(turtle(statements), Prefixes({"": EX}), "o.omn", ".omn")


def undeclared(graph):
    return {each for each in outline_of(graph) if each[1] != RDF.type or each[2] not in ENTITIES}


@pytest.mark.parametrize("triples", [triples for _, _, triples in AXIOMS], ids=range(len(AXIOMS)))
def test_each_construct_comes_back(triples):
    back = graph_in(written(triples).content)
    assert undeclared(back) == undeclared(turtle(triples))
    assert outline_of(turtle(triples)) <= outline_of(back)


def test_the_layout_and_the_names_that_gain_a_declaration():
    result = written(f': a owl:Ontology . :A a owl:Class ; rdfs:label "a"@en ; rdfs:subClassOf :B, {SOME} .')
    assert result.content.decode().partition("\n\n")[2] == (
        f"Ontology: <{EX}>\n\nAnnotationProperty: rdfs:label\n\nObjectProperty: :r\n\n"
        'Class: :A\n    Annotations:\n        rdfs:label "a"@en\n    SubClassOf:\n        :B,\n        :r some :B\n\n'
        "Class: :B\n"
    )
    assert result.changes[0].endswith("were not declared so: :B and :r")


def test_a_declared_property_gains_no_second_kind():
    back = graph_in(written(":r a owl:ObjectProperty . :d a owl:DatatypeProperty ; rdfs:subPropertyOf :r .").content)
    assert back.linked(EX + "r", RDF.type) == [OWL.ObjectProperty]


def test_what_the_syntax_cannot_hold_is_named():
    statements = ":A rdfs:subClassOf [ owl:onProperties ( :d :e ) ; owl:someValuesFrom xsd:int ] ."
    with pytest.raises(OntopressError, match=r"o\.omn"):
        written(statements)


def test_general_axioms_come_back():
    only = restriction(":r", "owl:allValuesFrom :B")
    statements = f"{SOME} rdfs:subClassOf {only} . {only} owl:disjointWith :C . [ owl:inverseOf :r ] rdfs:domain :C ."
    assert undeclared(graph_in(written(statements).content)) == undeclared(turtle(statements))
    assert b"DisjointClasses: :r some :B, not (:r only :B)" in written(statements).content
    apart = graph_in(written(f"{SOME} owl:disjointWith [ owl:complementOf {only} ] .").content)
    assert [predicate for _, predicate, _ in apart.using(OWL.disjointWith, RDFS.subClassOf)] == [OWL.disjointWith]


@pytest.mark.parametrize("name", ["pizza/pizza.owl", "gist/gistCore.ttl", "prov/prov-o.ttl"])
def test_a_real_ontology_keeps_its_statements(shared, tmp_path, name):
    source = shared / "data/ontologies" / name
    assert run("convert", source, tmp_path / "o.omn").code == 0
    before, after = (undeclared(read_file(path).graph) for path in (source, tmp_path / "o.omn"))
    assert after <= before
    # What is stated of both its terms is read once.
    assert all((value, predicate, subject) in after for subject, predicate, value in before - after)


def test_the_owl_api_finds_the_same_axioms(shared, tmp_path):
    source = shared / "data/ontologies/pizza/pizza.owl"
    assert run("convert", source, tmp_path / "o.omn").code == 0
    command = [sys.executable, "-c", COMPARE_WITH_THE_OWL_API, tmp_path / "o.omn", source]
    assert subprocess.run(command, check=True, capture_output=True, text=True).stdout == "True set()\n"
