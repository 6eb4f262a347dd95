import csv
import io
import json

import pytest
from rdflib.query import Result

from asking.kennel import BODY, CONTRADICTION
from pinning import UP, pinned_project
from support import EX, run, write_ontology, write_project

PIZZA = "https://raw.githubusercontent.com/owlcs/pizza-ontology/refs/heads/master/pizza.owl#"


@pytest.fixture
def ask(tmp_path):
    def ask(question, *options, body=BODY):
        return run("query", question, "--project", write_project(tmp_path, body), *options)

    return ask


def iris(*names):
    return [EX + name for name in names]


@pytest.mark.parametrize(
    "name", ["K_0042", ":K_0042", f"<{EX}K_0042>", "'guide dog'", "'Opaskoira'", "K:0042", "guide dog"]
)
def test_a_term_is_found_by_any_of_its_names(ask, name):
    assert ask(name, "--format", "json").json == {
        "equivalent": iris("K_0042"),
        "superclasses": iris("Animal", "Dog", "Pet"),
        "subclasses": [],
        "instances": iris("rex"),
        "satisfiable": True,
    }


def test_an_expression_as_text_and_as_a_table(ask):
    question = "Animal and owner some Person"
    assert ask(question).out == (
        "Equivalent (1)\n  :Pet\nSuperclasses (1)\n  :Animal\n"
        'Subclasses (1)\n  :K_0042 ("guide dog")\nInstances (1)\n  :rex\n'
    )
    assert ["subclasses", EX + "K_0042", "guide dog"] in csv.reader(io.StringIO(ask(question, "--format", "csv").out))


def test_a_class_may_have_the_name_of_a_keyword(ask):
    assert ask("Copy or Dog", "--format", "json").json["subclasses"] == iris("Copy", "Dog", "K_0042")


def test_sparql_sees_every_parent_and_type_unless_it_is_for_the_stated(ask):
    question = "SELECT ?above { { :K_0042 rdfs:subClassOf ?above } { :rex a ?above } FILTER isIRI(?above) }"
    assert ask(question).out == "above\n:Animal\n:Dog\n:Pet\n(3 rows)\n"
    assert ask("ASK { :K_0042 rdfs:subClassOf :Animal }", "--stated").out == "no\n"


@pytest.mark.parametrize("form", ["json", "csv"])
def test_another_tool_reads_the_results(ask, form):
    question = "SELECT ?label ?age ?none { :K_0042 rdfs:label ?label . :rex :age ?age } ORDER BY DESC(STR(?label))"
    read = Result.parse(io.BytesIO(ask(question, "--stated", "--format", form).out.encode()), format=form)
    assert [(str(label), str(age), none) for label, age, none in read] == [
        ("opaskoira", "3", None),
        ("guide dog", "3", None),
    ]


def test_ask_and_construct(ask):
    assert ask("ASK { :rex a :Pet }", "--format", "json").json == {"head": {}, "boolean": True}
    assert ":rex a :Pet ." in ask("CONSTRUCT WHERE { :rex a :Pet }").out


def test_a_query_comes_from_a_file(ask, tmp_path):
    (tmp_path / "q.rq").write_text("\ufeff# Who?\r\nSELECT ?x {\r\n?x a }", "utf-8")
    assert "q.rq:3: error: SPARQL syntax" in ask(tmp_path / "q.rq").err
    assert ask("missing.rq").code == 2


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ("Anmal", "did you mean :Animal?"),
        ("owner some 'guide dgo'", "did you mean 'guide dog', which is :K_0042?"),
        ("Animal and", "<query>"),
        ("INSERT DATA { :a :b :c }", "a query only reads"),
        (" ", "is empty"),
        ("xsd:integer[> 5]", "a datatype, not a class"),
    ],
)
def test_a_malformed_query_is_refused(ask, question, said):
    result = ask(question)
    assert (result.code, result.out) == (2, "")
    assert said in result.err


def test_a_misspelt_name_in_sparql_is_remarked_on(ask):
    err = ask("SELECT ?x { ?x rdfs:subclassOf :Anmal }", "--stated").err
    assert "did you mean rdfs:subClassOf?" in err
    assert "did you mean :Animal?" in err


@pytest.mark.parametrize("question", ["Dog", "SELECT ?x { ?x a :Dog }"])
def test_there_is_no_answer_without_a_verdict(ask, question):
    for result in (ask(question, body=BODY + CONTRADICTION), ask(question, "--reasoner", "none")):
        assert (result.code, result.out) == (2, "")
        assert "there is no answer" in result.err


@pytest.mark.parametrize("is_imported", [True, False])
def test_a_pin_counts_only_if_it_is_imported(tmp_path, is_imported):
    body = ":Dog a owl:Class ; rdfs:subClassOf up:Pet ." + (f" <{EX}> owl:imports <{UP}> ." if is_imported else "")
    pinned_project(
        tmp_path, body, {"v.ttl": "up:Pet a owl:Class ; rdfs:subClassOf up:Animal . up:Animal a owl:Class ."}
    )
    result = run("query", "ASK { ex:Dog rdfs:subClassOf up:Animal }", "--project", tmp_path, "--format", "json")
    assert result.json["boolean"] is is_imported


def test_a_missing_import_is_remarked_on(ask):
    assert f"no copy of the import <{UP}>" in ask("Dog", body=f"{BODY} <{EX}> owl:imports <{UP}> .").err


def test_the_pizzas_with_fish_are_those_of_a_class_that_is_defined_so(shared, tmp_path):
    pizza = shared / "data/ontologies/pizza/pizza.owl"
    found = run("query", "Pizza and hasTopping some FishTopping", pizza, "--format", "json").json["subclasses"]
    fishy = f"[ owl:onProperty <{PIZZA}hasTopping> ; owl:someValuesFrom <{PIZZA}FishTopping> ]"
    added = f":Fishy a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( <{PIZZA}Pizza> {fishy} ) ] ."
    question = f"SELECT ?class {{ ?class rdfs:subClassOf <{EX}Fishy> }}"
    classified = run(
        "query", question, pizza, write_ontology(tmp_path / "o.ttl", added), "--reasoner", "hermit", "--format", "json"
    )
    assert found == [each["class"]["value"] for each in json.loads(classified.out)["results"]["bindings"]]
    assert {PIZZA + "FruttiDiMare", PIZZA + "Napoletana"} <= set(found)
