"""The examples follow the grammars of "OWL 2 Profiles"."""

import pytest

from ontopress.reasoning.owl_profiles import profiles_of
from single_rule import findings
from support import load_files, run, write_ontology

DECLARED = ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty .\n"
SOME = "[ owl:onProperty :p ; owl:someValuesFrom :B ]"
EXAMPLES = {
    ":A rdfs:subClassOf :B ; owl:disjointWith :C . :p rdfs:domain :A . :x a :A, owl:Thing ; :d 1 .": "EL QL RL DL",
    f":A rdfs:subClassOf {SOME} .": "EL QL DL",
    f"{SOME} rdfs:subClassOf :A .": "EL RL DL",
    "[ owl:onProperty :p ; owl:someValuesFrom owl:Thing ] rdfs:subClassOf :A .": "EL QL RL DL",
    f":A owl:equivalentClass {SOME} .": "EL DL",
    f":x a {SOME} .": "EL DL",
    ":p owl:inverseOf :q .": "QL RL DL",
    ":p rdfs:subPropertyOf [ owl:inverseOf :q ] .": "QL RL DL",
    ":p a owl:TransitiveProperty .": "EL RL DL",
    ":p a owl:ReflexiveProperty .": "EL QL DL",
    ":p a owl:FunctionalProperty .": "RL DL",
    ":A rdfs:subClassOf [ owl:complementOf :B ] .": "QL RL DL",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :B ] .": "RL DL",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 1 ] .": "RL DL",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ] .": "DL",
    ":A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] .": "DL",
    "[ owl:unionOf ( :B :C ) ] rdfs:subClassOf :A .": "RL DL",
    ":A owl:oneOf ( :x ) .": "EL DL",
    ":A owl:oneOf ( :x :y ) .": "DL",
    ":d rdfs:range xsd:boolean .": "RL DL",
    ":d rdfs:range owl:real .": "EL QL DL",
    ":x :p [ a :A ] .": "RL DL",
    ":p owl:propertyChainAxiom ( :p :q ) ; rdfs:range :A .": "RL DL",
    ":p owl:propertyChainAxiom ( :q :p :q ) .": "",
    ":p a owl:TransitiveProperty, owl:FunctionalProperty .": "",
    ":d rdfs:range xsd:date .": "",
    ":A rdfs:subClassOf rdf:List .": "",
}


@pytest.mark.parametrize("body", EXAMPLES)
def test_the_profiles_of_an_axiom(tmp_path, body):
    assert " ".join(profiles_of(load_files(write_ontology(tmp_path / "o.ttl", DECLARED + body)))) == EXAMPLES[body]


def test_each_axiom_outside_the_chosen_profile_is_a_finding(tmp_path):
    body = f"{DECLARED}:A rdfs:subClassOf {SOME} .\n:p owl:inverseOf :q .\n:d rdfs:range xsd:date ."
    found = findings("profile-violation", tmp_path, body, '[checks]\nprofile = "EL"')
    assert sorted(each.place.line for each in found) == [5, 6]
    assert findings("profile-violation", tmp_path, body) == []


def test_check_names_the_profiles(tmp_path):
    arguments = ("check", write_ontology(tmp_path / "o.ttl", f":A rdfs:subClassOf {SOME} ."), "--reasoner", "none")
    assert "within OWL 2 EL, QL and DL" in run(*arguments).out
    assert run(*arguments, "--format", "json").json["profiles"] == ["EL", "QL", "DL"]
