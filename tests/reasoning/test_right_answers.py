"""What an engine once got wrong, with every engine."""

import pytest

from ontopress.formats.graph.names import RDF, RDFS
from support import EX

KILN = "https://example.org/kiln#"
MANY = "".join(f":K{number} a owl:Class ; rdfs:subClassOf :K{number // 2} .\n" for number in range(1, 1100))

pytestmark = pytest.mark.parametrize("reasoner", ["auto", "hermit", "fast"])


@pytest.mark.parametrize(
    ("case", "is_consistent", "empty"),
    [
        ("anything-as-filler", True, ["Odd"]),
        ("binary-value", True, []),
        ("forbidden-chain", False, []),
        ("reflexive-domain", True, ["Idea"]),
        ("valid-literals", True, []),
    ],
)
def test_cases(shared, verdict_on, reasoner, case, is_consistent, empty):
    answer = verdict_on(files=[shared / f"cases/answers/{case}.ttl"], reasoner=reasoner).answer
    assert (answer.consistent, answer.left_out) == (is_consistent, ())
    assert answer.unsatisfiable == tuple(KILN + name for name in empty)


def test_anything_as_a_filler_among_a_thousand_classes(shared, verdict_on, reasoner):
    answer = verdict_on(MANY, [shared / "cases/answers/anything-as-filler.ttl"], reasoner).answer
    assert (answer.unsatisfiable, answer.obstacles) == ((KILN + "Odd",), ())


def test_one_of_two_has_the_types_of_both_and_of_neither_alone(shared, verdict_on, reasoner):
    both = f"<{KILN}Active> rdfs:subClassOf :State . <{KILN}Finished> rdfs:subClassOf :State ."
    inferred = verdict_on(both, [shared / "cases/answers/one-of-two.ttl"], reasoner).inferred
    assert inferred.objects(KILN + "x", RDF.type) == [EX + "State"]


@pytest.mark.parametrize(
    "of_everything",
    [
        "owl:Thing rdfs:subClassOf :Physical .",
        ":near a owl:ReflexiveProperty ; rdfs:subPropertyOf :meets . :meets rdfs:range :Physical .",
        "owl:topObjectProperty rdfs:domain :Physical .",
        ":god a [ owl:onProperty owl:topObjectProperty ; owl:allValuesFrom :Physical ] .",
        ":s a :Star . [ owl:onProperty owl:topObjectProperty ; owl:someValuesFrom :Star ] rdfs:subClassOf :Physical .",
    ],
)
def test_what_is_said_of_everything_is_said_of_terms_that_no_axiom_names(verdict_on, reasoner, of_everything):
    inferred = verdict_on(f":Idea a owl:Class . :zero a owl:NamedIndividual . {of_everything}", [], reasoner).inferred
    assert (EX + "Idea", RDFS.subClassOf, EX + "Physical") in inferred
    assert (EX + "zero", RDF.type, EX + "Physical") in inferred


def test_a_class_that_needs_a_forbidden_chain(verdict_on, reasoner):
    body = """owl:bottomObjectProperty owl:propertyChainAxiom ( :in :in ) . :in a owl:ObjectProperty .
        :Doll rdfs:subClassOf [ owl:onProperty :in ; owl:someValuesFrom :Doll ] ."""
    assert verdict_on(body, reasoner=reasoner).answer.unsatisfiable == (EX + "Doll",)


@pytest.mark.parametrize(
    ("body", "is_consistent"),
    [
        (":d rdfs:range xsd:double . :x :d 1 .", False),
        (':d a owl:FunctionalProperty . :x :d "AQID"^^xsd:base64Binary, "010203"^^xsd:hexBinary .', False),
        (
            """:d rdfs:range [ owl:onDatatype xsd:float ;
                owl:withRestrictions ( [ xsd:minExclusive "INF"^^xsd:float ] ) ] .
            :x :d "INF"^^xsd:float .""",
            False,
        ),
        (":x a [ owl:onProperty :d ; owl:maxQualifiedCardinality 1 ; owl:onDataRange xsd:double ] ; :d 1, 2 .", True),
        (":x a [ owl:onProperty :d ; owl:qualifiedCardinality 1 ; owl:onDataRange xsd:double ] ; :d 1e0, 2e0 .", False),
        (
            """:x a [ owl:onProperty :d ; owl:maxQualifiedCardinality 1 ;
                owl:onDataRange [ owl:unionOf ( xsd:integer xsd:boolean ) ] ] ; :d 1, true .""",
            False,
        ),
        (':d rdfs:range xsd:token . :x :d "a 🏺" .', True),
        (
            """:d rdfs:range [ owl:onDatatype xsd:dateTime ;
                owl:withRestrictions ( [ xsd:maxExclusive "2024-05-01T10:15:30.0000002Z"^^xsd:dateTime ] ) ] .
            :x :d "2024-05-01T12:15:30.0000001+02:00"^^xsd:dateTime .""",
            True,
        ),
        (
            """:d a owl:FunctionalProperty .
            :x :d "2024-05-01T10:15:30.123456Z"^^xsd:dateTime, "2024-05-01T10:15:30.123457Z"^^xsd:dateTime .""",
            False,
        ),
    ],
)
def test_values_are_compared_as_xsd_says(verdict_on, reasoner, body, is_consistent):
    answer = verdict_on(":d a owl:DatatypeProperty . " + body, reasoner=reasoner).answer
    assert (answer.consistent, answer.left_out) == (is_consistent, ())


def test_a_chain_that_hermit_unfolds_without_end_is_left_out(verdict_on, reasoner):
    body = """[ owl:inverseOf :p ] owl:propertyChainAxiom ( [ owl:inverseOf :r ] :q ) .
        :r owl:propertyChainAxiom ( :q :p ) ; rdfs:domain :A . :p rdfs:domain :B ."""
    answer = verdict_on(body, reasoner=reasoner).answer
    assert (answer.consistent, len(answer.left_out)) == (True, 1)
