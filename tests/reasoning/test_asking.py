"""Questions to an ontology. test_judges.py puts random ones."""

import pytest

from ontopress.formats.graph.names import XSD
from ontopress.formats.owl.axioms import Expr
from ontopress.reasoning.engines.process import ReasonerProcess
from support import EX, load_files, write_ontology

DECLARED = ":of a owl:ObjectProperty . :holds a owl:ObjectProperty . :age a owl:DatatypeProperty . "
PETS = (
    DECLARED
    + """:Dog rdfs:subClassOf :Pet .
    :Pet rdfs:subClassOf :Animal, [ owl:onProperty :of ; owl:someValuesFrom :Person ] .
    :Animal owl:disjointWith :Person .
    :holds owl:inverseOf :of . :of rdfs:domain [ owl:unionOf ( :Dog :Cat ) ] . :Cat rdfs:subClassOf :Pet .
    :age rdfs:range xsd:integer . :rex a :Dog ; :age 3 . :Dog owl:hasKey ( :age ) ."""
)


@pytest.fixture
def axioms(tmp_path):
    return lambda body: load_files(write_ontology(tmp_path / "question.ttl", DECLARED + body)).axioms


def names(iris):
    return sorted(each.rpartition("/")[2].rpartition("#")[2] for each in iris)


def test_an_axiom_follows_from_a_minimal_set_with_its_lines(inquiry_into, axioms):
    inquiry = inquiry_into(PETS)
    yes, no = inquiry.follows(axioms(":Dog owl:disjointWith :Person . :Pet owl:disjointWith :Stranger ."), explain=True)
    assert (yes.holds, sorted(inquiry.place(each.triple).line for each in yes.why)) == (True, [3, 4, 5])
    assert (no.holds, no.why, no.failure) == (False, (), "")


@pytest.mark.parametrize(
    ("question", "holds"),
    [
        (":rex :of [ a :Person ] .", True),
        ("[] a :Person ; :holds [ a :Animal ; :age 3 ] .", True),
        ("[] a :Person ; :holds [ a :Cat ] .", False),
        ("[] a :Person ; owl:differentFrom :rex .", True),
        ("[] a :Dog ; owl:differentFrom :rex .", False),
        (":Dog owl:hasKey ( :age ) .", True),
    ],
)
def test_unnamed_individuals_say_that_there_is_such_a_one(inquiry_into, axioms, question, holds):
    assert [each.holds for each in inquiry_into(PETS).follows(axioms(question))] == [holds]


@pytest.mark.parametrize(
    ("ontology", "question", "reasoner", "failure"),
    [
        (PETS, "_:a :of _:b . _:b :of _:a .", "auto", "in a circle"),
        (PETS, ":age rdfs:range xsd:date .", "auto", "xsd:date is not among the datatypes"),
        (PETS, ':rex :age "many"^^xsd:integer .', "auto", "not a value"),
        (PETS, ":Pet owl:hasKey ( :age ) .", "auto", "key"),
        (PETS + ":rex a :Person .", ":Dog rdfs:subClassOf :Cat .", "auto", "the ontology is inconsistent"),
        (PETS, ":Dog rdfs:subClassOf :Pet .", "none", "switched off"),
    ],
)
def test_without_a_verdict_nothing_is_said_to_hold(inquiry_into, axioms, ontology, question, reasoner, failure):
    (answer,) = inquiry_into(ontology, reasoner=reasoner).follows(axioms(question))
    assert answer.holds is None
    assert failure in answer.failure


def test_a_record_that_contradicts_the_ontology_is_explained(inquiry_into, axioms):
    inquiry = inquiry_into(PETS)
    record = axioms("[] a :Person ; :of :ann .")
    wrong = inquiry.consistent_with(record)
    assert (wrong.holds, set(record) < set(wrong.why), len(wrong.why)) == (False, True, 7)
    dated = inquiry.consistent_with(axioms(':tom :of :ann ; :age "2020-01-01"^^xsd:date .'))
    assert (dated.holds, [each.triple[1] for each in dated.left_out]) == (True, [EX + "age"])


def test_the_relatives_of_an_expression_on_pizza(shared, inquiry_into):
    inquiry = inquiry_into(files=[shared / "data/ontologies/pizza/pizza.owl"])
    pizza = inquiry.verdict.ontology.namespaces[0]
    with_fish = Expr("ObjectSomeValuesFrom", (pizza + "hasTopping", pizza + "FishTopping"))
    found = inquiry.relatives(Expr("ObjectIntersectionOf", (pizza + "Pizza", with_fish)))
    assert names(found.subclasses) == ["Cajun", "Capricciosa", "FourSeasons", "FruttiDiMare", "Napoletana", "Siciliana"]
    assert names(found.superclasses) == ["DomainConcept", "Food", "NonVegetarianPizza", "Pizza"]
    assert (found.equivalent, found.is_complete) == ((), True)
    assert names(inquiry.relatives(pizza + "Country").instances) == ["America", "England", "France", "Germany", "Italy"]
    empty = inquiry.relatives(Expr("ObjectIntersectionOf", (pizza + "Pizza", pizza + "PizzaBase")))
    assert (empty.is_satisfiable, names(empty.equivalent)) == (False, ["CheeseyVegetableTopping", "IceCream"])


def test_domains_and_ranges_follow_by_cases_and_through_inverses(inquiry_into):
    found = inquiry_into(PETS).consequences()
    assert names(found.domains(EX + "of")) == names(found.ranges(EX + "holds")) == ["Animal", "Pet"]
    assert (names(found.types(EX + "rex")), found.ranges(EX + "age")) == (["Animal", "Dog", "Pet"], {XSD.integer})
    assert (found.is_complete, found.failure) == (True, "")


def test_without_a_reasoner_the_stated_links_remain(inquiry_into):
    found = inquiry_into(PETS + ":holds rdfs:domain :Person .", reasoner="none").consequences()
    assert (names(found.types(EX + "rex")), names(found.ranges(EX + "of"))) == (["Animal", "Dog", "Pet"], ["Person"])
    assert (found.domains(EX + "of"), found.is_complete, "switched off" in found.failure) == (set(), False, True)


def test_a_question_that_was_put_before_starts_no_java(inquiry_into, axioms, monkeypatch):
    def answers():
        inquiry = inquiry_into(PETS)
        return inquiry.follows(axioms(":rex a :Animal ."), explain=True), inquiry.consequences().domains(EX + "of")

    first = answers()
    monkeypatch.delattr(ReasonerProcess, "give")
    assert answers() == first


def test_an_expression_that_keeps_a_fact_from_use_gets_no_answer(inquiry_into, axioms):
    inquiry = inquiry_into(':mark a owl:DatatypeProperty . :jug :mark "\U0001f3fa" .')
    short = "[ a rdfs:Datatype ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:length 1 ] ) ]"
    (axiom,) = axioms(
        f":mark a owl:DatatypeProperty . :A rdfs:subClassOf [ owl:onProperty :mark ; owl:someValuesFrom {short} ] ."
    )
    assert "U+1F3FA" in inquiry.relatives(axiom.expr.args[1]).failure
