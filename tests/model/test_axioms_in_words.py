"""From Turtle to axioms, and from axioms to words."""

import pytest

from ontopress.formats.graph.names import XSD
from ontopress.formats.graph.prefixes import local_name
from ontopress.formats.owl.kinds import Kind, built_in_kind
from ontopress.model.axiom_words import in_words
from support import load_files, write_ontology

DECLARED = ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . :A a owl:Class .\n"


@pytest.fixture
def read(tmp_path):
    return lambda body: load_files(write_ontology(tmp_path / "o.ttl", DECLARED + body))


@pytest.mark.parametrize(
    ("turtle", "words"),
    [
        (":A owl:disjointUnionOf ( :B :C ) .", "A is divided without overlap into B and C"),
        ("[] a owl:AllDisjointClasses ; owl:members ( :A :B :C ) .", "A, B and C are disjoint"),
        (":A owl:unionOf ( :B :C ) .", "A is equivalent to B or C"),
        (":A owl:hasKey ( :p :d ) .", "each A is identified by p and d"),
        (":p owl:propertyChainAxiom ( :q [ owl:inverseOf :q ] ) .", "q followed by (the inverse of q) implies p"),
        (":p owl:propertyChainAxiom ( :q ) .", "q is a sub-property of p"),
        (":p rdfs:range rdfs:Resource .", "p has the range Thing"),
        (":d a owl:FunctionalProperty .", "d has at most one value"),
        (':i :d "x"@fi .', 'i has d "x"@fi'),
        (
            "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty :p ; "
            "owl:targetIndividual :j .",
            "i does not have p j",
        ),
        (
            ":d rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] .",
            "d has the range integer ≥ 1",
        ),
    ],
)
def test_an_axiom_is_read_and_worded(read, turtle, words):
    assert [in_words(axiom.expr, local_name) for axiom in read(turtle).axioms] == [words]


@pytest.mark.parametrize(
    ("turtle", "reason"),
    [
        (":d rdfs:subPropertyOf :p .", "it mixes"),
        (':i :p "text" .', "a literal stands where a resource is expected"),
        (":d rdfs:range :A .", "a class stands where a datatype is expected"),
        (":A rdfs:subClassOf [ owl:onProperty :p ] .", "does not restrict it"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality -1 ] .", "not a usable whole number"),
        (":A rdfs:subClassOf [ owl:unionOf :B ] .", "a list is expected"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "contains itself"),
    ],
)
def test_what_is_no_axiom_is_kept_with_its_reason(read, turtle, reason):
    ontology = read(turtle)
    assert not ontology.axioms
    assert [reason in each.reason for each in ontology.unread] == [True]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", "(p at least 2) or (p only (not B))"),
        ("fi", "(p vähintään 2) tai (p vain (ei B))"),
        ("sv-FI", "(p minst 2) eller (p endast (inte B))"),
        ("de", "(p at least 2) or (p only (not B))"),
    ],
)
def test_an_expression_reads_in_three_languages_and_else_in_english(read, language, words):
    (axiom,) = read(
        ":A rdfs:subClassOf [ owl:unionOf ( [ owl:onProperty :p ; owl:minCardinality 2 ] "
        "[ owl:onProperty :p ; owl:allValuesFrom [ owl:complementOf :B ] ] ) ] ."
    ).axioms
    assert in_words(axiom.expr.args[1], local_name, language) == words


def test_a_facet_is_no_datatype():
    assert (built_in_kind(XSD.date), built_in_kind(XSD.minInclusive)) == (Kind.DATATYPE, None)
